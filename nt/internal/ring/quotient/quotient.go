// Package quotient is the ring R[x]/(h), for a monic h over any ring R. A value
// holds its remainder by h, over the fractions of R.
package quotient

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxDepth bounds how many generators a ring has. The cost of a product is
// exponential in it.
const MaxDepth = 16

// New returns R[gen]/(h). The leading coefficient of h must be a unit of R.
func New(h ring.Poly, gen string) (S *ring.Ring, err error) {
	defer task.Catch(&err)
	R := h.Ring()
	switch {
	case h.Degree() < 1:
		return nil, fmt.Errorf("the modulus is the constant %v over %s", h, R.Abridged())
	case len(R.GenNames()) >= MaxDepth:
		return nil, fmt.Errorf("the ring has too many generators: the limit is %d", MaxDepth)
	}
	monic := R.NarrowPoly(h.Monic())
	if R.Narrow(h.Lead().Inv().InFractions()).Ring() != R {
		return nil, fmt.Errorf("the leading coefficient %v of the modulus is no unit of %s: take the polynomial over %s",
			h.Lead(), R.Abridged(), R.FractionField().Abridged())
	}
	k := newKind(monic.OverField(), gen)
	if R.HasFractions() {
		return ring.New(k), nil
	}
	return ring.New(&integral{newKind(monic, gen), ring.New(k)}), nil
}

type kind struct {
	below   *ring.Ring
	h       ring.Poly // monic, over below
	slope   ring.Poly // h′, over the fractions
	gen     string
	modulus ring.Modulus
	isField func() bool
}

func newKind(h ring.Poly, gen string) *kind {
	k := &kind{below: h.Ring(), h: h, slope: h.Derivative().OverField(), gen: gen, modulus: ring.NewModulus(h)}
	k.isField = task.Lazy(func() bool { return k.below.IsField() && (h.Degree() == 1 || h.IsIrreducible(nil)) })
	return k
}

// An integral is a quotient over a ring that lacks fractions, such as Z[i].
type integral struct {
	*kind
	fractions *ring.Ring
}

func (k *integral) Fractions() *ring.Ring   { return k.fractions }
func (k *integral) Holds(x ring.Value) bool { return k.below.NarrowPoly(k.unbox(x)).Ring() == k.below }

func box(f ring.Poly) ring.Value { return f.Value() }

func (k *kind) unbox(x ring.Value) ring.Poly { return k.coefficients().PolyOf(x) }

func (k *kind) self() *kind { return k }

func kindOf(other ring.Kind) (*kind, bool) {
	o, ok := other.(interface{ self() *kind })
	if !ok {
		return nil, false
	}
	return o.self(), true
}

func (k *kind) Properties() ring.Properties {
	properties := k.below.Properties()
	properties.Bits *= k.h.Degree()
	properties.Domain = false
	return properties
}

func (k *kind) IsField() bool { return k.isField() }

// Same also compares the generators, lest x and y be added as if they were one.
func (k *kind) Same(other ring.Kind) bool {
	o, ok := kindOf(other)
	return ok && k.gen == o.gen && k.below.Equal(o.below) && k.h.Equal(o.h)
}

func (k *kind) Name() (text, tex string) {
	return fmt.Sprintf("%v[%s]/(%v)", k.below, k.gen, k.h.Terms(k.gen)), ring.QuotientTeX("", k)
}

func (k *kind) FullName() (text, tex string) {
	below, _ := k.below.FullName()
	return fmt.Sprintf("%s[%s]/(%v)", below, k.gen, k.h.Terms(k.gen)), ring.QuotientTeX("", k)
}

func (k *kind) coefficients() *ring.Ring { return k.below.FractionField() }

func (k *kind) FromInt64(n int64) ring.Value   { return box(k.coefficients().Int(n).Constant()) }
func (k *kind) FromBig(n *big.Int) ring.Value  { return box(k.coefficients().SharedInt(n).Constant()) }
func (k *kind) Add(x, y ring.Value) ring.Value { return box(k.unbox(x).Add(k.unbox(y))) }
func (k *kind) Sub(x, y ring.Value) ring.Value { return box(k.unbox(x).Sub(k.unbox(y))) }
func (k *kind) Neg(x ring.Value) ring.Value    { return box(k.unbox(x).Neg()) }
func (k *kind) Mul(x, y ring.Value) ring.Value { return box(k.modulus.Mul(k.unbox(x), k.unbox(y))) }
func (k *kind) IsZero(x ring.Value) bool       { return k.unbox(x).IsZero() }
func (k *kind) IsExactZero(x ring.Value) bool  { return k.unbox(x).Degree() < 0 }
func (k *kind) Equal(x, y ring.Value) bool     { return k.unbox(x).Equal(k.unbox(y)) }
func (k *kind) Terms(x ring.Value) format.Sum  { return k.unbox(x).Terms(k.gen) }

func (k *kind) Pow(x ring.Value, e *big.Int) ring.Value {
	return box(k.modulus.Pow(nil, k.unbox(x), e))
}

// Size allows for the growth in a reduction.
func (k *kind) Size(x ring.Value) float64 {
	return k.unbox(x).CoeffBits(1) + float64(max(k.unbox(x).Degree(), 0))*k.h.CoeffBits(1)
}

func (k *kind) Below() *ring.Ring  { return k.below }
func (k *kind) Base() *ring.Ring   { return k.below }
func (k *kind) Degree() int        { return k.h.Degree() }
func (k *kind) GenName() string    { return k.gen }
func (k *kind) Modulus() ring.Poly { return k.h }
func (k *kind) Gen() ring.Value    { return box(k.modulus.Reduce(k.coefficients().X())) }

func (k *kind) Poly(x ring.Value) ring.Poly   { return k.below.NarrowPoly(k.unbox(x)) }
func (k *kind) Embed(c ring.Value) ring.Value { return box(k.coefficients().Elem(c).Constant()) }

func (k *kind) Reduce(f ring.Poly) ring.Value { return box(k.modulus.Reduce(f)) }

func (k *kind) Descend(x ring.Value) (ring.Value, bool) {
	return k.unbox(x).Coeff(0).Value(), k.unbox(x).Shift(-1).IsZero()
}

// Receives takes R′[x]/(h′) if R′ maps into R and h divides the image of h′.
func (k *kind) Receives(from *ring.Ring) bool {
	o, ok := kindOf(from.Kind())
	if !ok || o.gen != k.gen || o.Degree() < k.Degree() || !k.below.Contains(o.below) {
		return false
	}
	h, err := o.h.Convert(k.coefficients())
	return err == nil && k.modulus.Reduce(h).IsZero()
}

func (k *kind) Receive(a ring.Elem) ring.Value {
	from, _ := kindOf(a.Ring().Kind())
	return box(k.modulus.Reduce(task.Must(from.unbox(a.Value()).Convert(k.coefficients()))))
}

// Trace is the top coefficient of a·h′ mod h, by Euler's lemma.
func (k *kind) Trace(x ring.Value) ring.Value {
	return k.modulus.Mul(k.unbox(x), k.slope).Coeff(k.Degree() - 1).Value()
}

func (k *kind) Frobenius(x ring.Value, times int) ring.Value {
	p := k.below.Char()
	if times < 0 || !integer.IsPrime(p) {
		name, _ := k.Name()
		panic(task.Faultf("the Frobenius map needs a prime characteristic, and %s has %v", ring.Abridge(name), p))
	}
	return k.Pow(x, integer.Pow(p, times))
}

func (k *kind) Order() *big.Int {
	q := k.below.Order()
	ring.CheckSize(0, integer.Log2(q)*float64(k.Degree()))
	return integer.Pow(q, k.Degree())
}

func (k *kind) Index(i *big.Int) ring.Value {
	q, rest := k.below.Order(), new(big.Int).Set(i)
	var c []ring.Elem
	for rest.Sign() > 0 {
		digit := new(big.Int)
		rest.DivMod(rest, q, digit)
		c = append(c, k.below.Index(digit))
	}
	return box(k.below.Poly(c...))
}

func (k *kind) Cmp(x, y ring.Value) int {
	if !k.below.Properties().Finite {
		name, _ := k.Name()
		panic(task.Faultf("the elements of %s have no order", ring.Abridge(name)))
	}
	return k.unbox(x).Cmp(k.unbox(y))
}

func (k *kind) Random(source *rand.Rand) ring.Value {
	c := make([]ring.Elem, k.Degree())
	for i := range c {
		c[i] = k.below.Random(source)
	}
	return box(k.below.Poly(c...).OverField())
}

// LocalParts factors h, over a finite field.
func (k *kind) LocalParts(t *task.Task, _ []*big.Int) (parts []ring.LocalPart) {
	R := k.below
	if !R.IsFiniteField() {
		panic(R.Unable("the group of units of a quotient ring"))
	}
	for _, f := range k.h.Factor(t) {
		t.Check()
		power := f.Poly.Pow(f.Exp)
		others := k.h.Div(power)
		_, inverse, _ := others.XGCD(power)
		parts = append(parts, ring.LocalPart{
			Idempotent: box(k.modulus.Reduce(others.Mul(inverse))),
			P:          R.Char(), Degree: R.Degree() * f.Poly.Degree(), Length: f.Exp,
		})
	}
	return parts
}

func (k *kind) MulPoly(x, y []ring.Value) []ring.Value { return k.modulus.MulPolys(x, y) }
