// Package padics makes the arithmetic of package padic into the rings Z_p and Q_p
// and their unramified extensions. A value holds a *padic.Elem.
package padics

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// New returns the integers of R, whose generator is called gen. Their
// FractionField is R itself.
func New(R *padic.Ring, gen string) *ring.Ring {
	field := numbers{R: R, residue: finite.New(R.Residue, gen), field: true}
	whole := field
	whole.field = false
	if R.Degree() == 1 {
		return ring.New(primeIntegers{whole, integers{ring.New(field)}})
	}
	below := New(padic.NewRing(R.Residue.Prime(), zpoly.FromInts(0, 1), R.Cap), "")
	fractions := ring.New(unramified{field, below.FractionField()})
	return ring.New(unramifiedIntegers{unramified{whole, below}, integers{fractions}})
}

// Of returns the p-adic arithmetic of r, or nil if r is not p-adic.
func Of(r *ring.Ring) *padic.Ring {
	k, _ := numbersOf(r.Kind())
	return k.R
}

// Residue returns the residue field of a p-adic ring.
func Residue(r *ring.Ring) *ring.Ring {
	k, _ := numbersOf(r.Kind())
	return k.residue
}

// Unwrap returns an element of a p-adic ring.
func Unwrap(a ring.Elem) *padic.Elem { return unbox(a.Value()) }

// Wrap returns x as an element of r, or of its fraction field if x may not be integral.
func Wrap(r *ring.Ring, x *padic.Elem) ring.Elem { return r.Narrow(r.FractionField().Elem(box(x))) }

func box(x *padic.Elem) ring.Value   { return ring.Value{Box: x} }
func unbox(x ring.Value) *padic.Elem { return x.Box.(*padic.Elem) }

// numbers is Q_p, and holds what the other three kinds share with it.
type numbers struct {
	R       *padic.Ring
	residue *ring.Ring
	field   bool
}

// integers marks Z_p and Z_q.
type integers struct{ fractions *ring.Ring }

func (k integers) Fractions() *ring.Ring { return k.fractions }
func (integers) Holds(x ring.Value) bool { return unbox(x).Valuation() >= 0 }

type primeIntegers struct {
	numbers
	integers
}

func (k numbers) shared() numbers { return k }

func numbersOf(kind ring.Kind) (numbers, bool) {
	k, ok := kind.(interface{ shared() numbers })
	if !ok {
		return numbers{}, false
	}
	return k.shared(), true
}

func (k numbers) Properties() ring.Properties {
	return ring.Properties{Char: new(big.Int), Domain: true, Bits: k.R.Cap * k.R.Degree() * k.R.P.BitLen()}
}

func (k numbers) IsField() bool { return k.field }

// sameNumbers reports whether other differs at most in precision and in having fractions.
func (k numbers) sameNumbers(other ring.Kind) (numbers, bool) {
	o, ok := numbersOf(other)
	return o, ok && k.R.P.Cmp(o.R.P) == 0 && k.R.Degree() == o.R.Degree() && (k.R.Degree() == 1 || k.R.Modulus.Equal(o.R.Modulus))
}

func (k numbers) Same(other ring.Kind) bool {
	o, ok := k.sameNumbers(other)
	return ok && k.field == o.field && k.R.Cap == o.R.Cap
}

func (k numbers) Receives(from *ring.Ring) bool {
	_, ok := k.sameNumbers(from.Kind())
	return ok
}

func (k numbers) Receive(a ring.Elem) ring.Value { return box(k.R.Convert(Unwrap(a))) }

// Send reduces modulo p into a finite field, and modulo pᵏ into Z/pᵏ.
func (k numbers) Send(x ring.Value, to *ring.Ring) (ring.Elem, bool) {
	if to.IsFiniteField() {
		residue := k.residue.FromLimbs(task.Must(unbox(x).Residue()))
		return task.Must(to.Convert(residue)), true
	}
	if _, ok := to.Kind().(ring.Residues); !ok || k.R.Degree() > 1 {
		return ring.Elem{}, false
	}
	digits, rest := integer.Remove(to.Char(), k.R.P)
	if rest.BitLen() > 1 {
		return ring.Elem{}, false
	}
	if known := unbox(x).Precision(); known < digits {
		panic(task.Faultf("precision exhausted: a number known modulo %v^%d has no value in %s", k.R.P, known, to.Abridged()))
	}
	return task.Must(to.Rat(k.Rat(x))), true
}

// LiftFrom lifts an element of the residue field by its least coordinates.
func (k numbers) LiftFrom(a ring.Elem) (ring.Value, bool) {
	if !a.Ring().IsFiniteField() {
		return ring.Value{}, false
	}
	return box(k.R.FromResidue(task.Must(k.residue.Convert(a)).Limbs())), true
}

func (k numbers) Name() (text, tex string) {
	letter, q := "Z", "q"
	if k.field {
		letter = "Q"
	}
	if k.R.Degree() == 1 {
		q = "p"
	}
	text, tex = ring.PowerName(k.R.P, k.R.Degree())
	return fmt.Sprintf("%s%s(%s, %d)", letter, q, text, k.R.Cap), `\mathbb{` + letter + "}_{" + tex + "}"
}

func (k numbers) FullName() (text, tex string) {
	text, tex = k.Name()
	return text, tex + k.precisionTeX()
}

func (k numbers) precisionTeX() string { return fmt.Sprintf(`\text{, to %d digits}`, k.R.Cap) }

func (k numbers) FromInt64(n int64) ring.Value  { return box(k.R.FromInt(n)) }
func (k numbers) FromBig(n *big.Int) ring.Value { return box(k.R.FromPoly(zpoly.New(n))) }

func (numbers) Add(x, y ring.Value) ring.Value { return box(unbox(x).Add(unbox(y))) }
func (numbers) Sub(x, y ring.Value) ring.Value { return box(unbox(x).Sub(unbox(y))) }
func (numbers) Mul(x, y ring.Value) ring.Value { return box(unbox(x).Mul(unbox(y))) }
func (numbers) Neg(x ring.Value) ring.Value    { return box(unbox(x).Neg()) }
func (numbers) IsZero(x ring.Value) bool       { return unbox(x).IsZero() }
func (numbers) IsExactZero(x ring.Value) bool  { return unbox(x).IsExactZero() }
func (k numbers) Equal(x, y ring.Value) bool   { return k.IsZero(k.Sub(x, y)) }

func (numbers) Pow(x ring.Value, e *big.Int) ring.Value   { return box(unbox(x).Pow(e)) }
func (numbers) PowWord(x ring.Value, e uint64) ring.Value { return box(unbox(x).PowWord(e)) }

func (k numbers) Inv(x ring.Value) ring.Value {
	if k.IsExactZero(x) {
		panic(ring.ErrDivisionByZero)
	}
	return box(unbox(x).Inv())
}

func (k numbers) Uniformizer() *big.Int    { return k.R.P }
func (numbers) Valuation(x ring.Value) int { return unbox(x).Valuation() }
func (k numbers) BigO(n int) ring.Value    { return box(k.R.BigO(n)) }

func (k numbers) IsSquare(x ring.Value) bool {
	_, ok := k.Sqrt(x)
	return ok
}

func (k numbers) Frobenius(x ring.Value, times int) ring.Value {
	n := k.R.Degree()
	for range (times%n + n) % n {
		x = box(unbox(x).Frobenius())
	}
	return x
}

func (k numbers) Random(source *rand.Rand) ring.Value {
	if k.field {
		name, _ := k.Name()
		panic(task.Faultf("RandomElement needs a finite field, not %s: its integers have a uniform distribution too", name))
	}
	return box(k.R.Random(source))
}

// Poly sums the known digits of x.
func (k numbers) Poly(x ring.Value) ring.Poly {
	a := unbox(x)
	if a.IsZero() {
		return ring.QQ.Poly()
	}
	v := a.Valuation()
	scale := ring.QQ.SharedInt(integer.Pow(k.R.P, max(v, -v)))
	if v < 0 {
		scale = scale.Inv()
	}
	return ring.QQ.PolyFromZ(a.Unit()).Scale(scale)
}

func (k numbers) Rat(x ring.Value) *big.Rat { return new(big.Rat).Set(k.Poly(x).Coeff(0).Rat()) }

func (k numbers) Terms(x ring.Value) (sum format.Sum) {
	a, p := unbox(x), k.R.P.String()
	if a.IsExactZero() {
		return nil
	}
	for i, digit := range a.Digits() {
		if terms := k.residue.FromLimbs(digit).Terms(); len(terms) > 0 {
			sum = append(sum, terms.Group().Times(format.Power(p, a.Valuation()+i)))
		}
	}
	return append(sum, ring.BigOTerm(p, a.Precision()))
}
