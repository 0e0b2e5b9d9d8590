// Package zmod is the ring Z/n.
//
// There are three forms of residue: a word for n < 2⁶⁴, which allocates nothing;
// Montgomery's form for a longer odd n; and a *big.Int for the rest. What is not
// plain arithmetic goes through the least residue, and is written once.
package zmod

import (
	"math/big"
	"math/rand/v2"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// maxMontgomeryBits is where the products and divisions of package bigint take over.
const maxMontgomeryBits = 1 << 13

// New returns Z/n, for n ≥ 2.
func New(n *big.Int) *ring.Ring {
	c := &common{n: new(big.Int).Set(n)}
	c.isPrime = task.Lazy(func() bool { return integer.IsPrime(c.n) })
	switch {
	case n.IsUint64():
		c.form = &word{c, n.Uint64()}
	case n.Bit(0) == 1 && n.BitLen() <= maxMontgomeryBits:
		c.form = &montgomery{c, limb.NewMont(n)}
	default:
		c.form = &long{c, bigint.NewDivisor(c.n)}
	}
	return ring.New(c.form)
}

// A form is one of the three kinds.
type form interface {
	ring.Kind
	ring.Residues
}

// common is embedded in each form.
type common struct {
	form    form
	n       *big.Int
	isPrime func() bool
	factors atomic.Value // the []integer.Power of n, once they are known
}

func (k *common) modulus() *big.Int { return k.n }
func (k *common) Order() *big.Int   { return k.n }
func (k *common) IsField() bool     { return k.isPrime() }

func (k *common) Properties() ring.Properties {
	return ring.Properties{Char: k.n, Finite: true, Exact: true, Bits: 64 * len(k.n.Bits())}
}

func (k *common) Same(other ring.Kind) bool {
	o, ok := other.(interface{ modulus() *big.Int })
	return ok && k.n.Cmp(o.modulus()) == 0
}

func (k *common) Name() (text, tex string) {
	text, tex = ring.PowerName(k.n, 1)
	return "Zmod(" + text + ")", `\mathbb{Z}/` + tex + `\mathbb{Z}`
}

func (k *common) Terms(x ring.Value) format.Sum       { return format.Int(k.form.Lift(x)) }
func (k *common) Cmp(x, y ring.Value) int             { return k.form.Lift(x).Cmp(k.form.Lift(y)) }
func (k *common) Index(i *big.Int) ring.Value         { return k.form.FromBig(new(big.Int).Set(i)) }
func (k *common) Random(source *rand.Rand) ring.Value { return k.Index(task.Below(source, k.n)) }

func (k *common) Pow(x ring.Value, e *big.Int) ring.Value {
	return k.form.FromBig(integer.PowMod(k.form.Lift(x), e, k.n))
}

func (k *common) IsUnit(x ring.Value) bool { return integer.GCD(k.form.Lift(x), k.n).BitLen() == 1 }

func (k *common) Inv(x ring.Value) ring.Value {
	a := k.form.Lift(x)
	inverse := bigint.ModInverse(new(big.Int), a, k.n)
	if inverse == nil {
		panic(ring.NotInvertible{Factor: integer.GCD(a, k.n), What: ring.Abridge(bigint.Text(a))}.Fault())
	}
	return k.form.FromBig(inverse)
}

func (k *common) liftAll(x []ring.Value) zpoly.Poly {
	c := make([]*big.Int, len(x))
	for i := range x {
		c[i] = k.form.Lift(x[i])
	}
	return zpoly.New(c...)
}

func (k *common) liftPoly(f ring.Poly) zpoly.Poly {
	c := make([]ring.Value, f.Degree()+1)
	for i := range c {
		c[i] = f.Coeff(i).Value()
	}
	return k.liftAll(c)
}

// MulPoly multiplies over Z.
func (k *common) MulPoly(x, y []ring.Value) []ring.Value {
	product := k.liftAll(x).Mul(k.liftAll(y))
	z := make([]ring.Value, len(product))
	for i, c := range product {
		z[i] = k.form.FromBig(c)
	}
	return z
}

// Resultant works over Z, where the lifts have the same degrees.
func (k *common) Resultant(a, b ring.Poly) ring.Elem {
	return a.Ring().SharedInt(k.liftPoly(a).Resultant(k.liftPoly(b)))
}
