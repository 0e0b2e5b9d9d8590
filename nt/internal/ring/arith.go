package ring

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Add returns a + b.
func (a Elem) Add(b Elem) Elem {
	a.ring.mustEqual(b.ring)
	return Elem{a.ring, a.ring.kind.Add(a.v, b.v)}
}

// Sub returns a − b.
func (a Elem) Sub(b Elem) Elem {
	a.ring.mustEqual(b.ring)
	return Elem{a.ring, a.ring.kind.Sub(a.v, b.v)}
}

// Mul returns ab.
func (a Elem) Mul(b Elem) Elem {
	a.ring.mustEqual(b.ring)
	return Elem{a.ring, a.ring.kind.Mul(a.v, b.v)}
}

// Neg returns −a.
func (a Elem) Neg() Elem { return Elem{a.ring, a.ring.kind.Neg(a.v)} }

// Sqr returns a².
func (a Elem) Sqr() Elem { return Elem{a.ring, a.ring.kind.Mul(a.v, a.v)} }

// AddInt returns a + n.
func (a Elem) AddInt(n int64) Elem {
	r := a.ring
	if r.integers != nil && !r.keeps(n) {
		return Elem{r, r.integers.AddInt(a.v, n)}
	}
	return Elem{r, r.kind.Add(a.v, r.Int(n).v)}
}

// SubInt returns a − n.
func (a Elem) SubInt(n int64) Elem {
	if n == math.MinInt64 {
		return a.Sub(a.ring.Int(n))
	}
	return a.AddInt(-n)
}

// MulInt returns n·a.
func (a Elem) MulInt(n int64) Elem {
	r := a.ring
	if r.integers != nil {
		return Elem{r, r.integers.MulInt(a.v, n)}
	}
	return Elem{r, r.kind.Mul(a.v, r.Int(n).v)}
}

// DivInt returns a/n.
func (a Elem) DivInt(n int64) Elem { return a.Div(a.ring.Int(n)) }

// InFractions returns a as an element of the ring of fractions.
func (a Elem) InFractions() Elem { return Elem{a.ring.fractions, a.v} }

// Inv returns 1/a. The inverse of an integer is in Q, whatever its value. Any
// other stays in a's ring if it can.
func (a Elem) Inv() Elem {
	r := a.ring
	inverse := Elem{r.fractions, r.kind.Inv(a.v)}
	if r == ZZ {
		return inverse
	}
	return r.Narrow(inverse)
}

// Div returns a/b, in the ring that holds 1/b.
func (a Elem) Div(b Elem) Elem {
	r := a.ring
	r.mustEqual(b.ring)
	if r.divider != nil {
		return Elem{r.fractions, r.divider.Div(a.v, b.v)}
	}
	inverse := b.Inv()
	if inverse.ring.HasFractions() {
		a = a.InFractions()
	}
	return a.Mul(inverse)
}

// Pow returns aᵉ.
func (a Elem) Pow(e int) Elem {
	if powerer, ok := a.ring.kind.(WordPowerer); ok && e >= 0 {
		return Elem{a.ring, powerer.PowWord(a.v, uint64(e))}
	}
	return a.PowBig(big.NewInt(int64(e)))
}

// PowBig returns aᵉ. It refuses a result that would pass expr.MaxBits.
func (a Elem) PowBig(e *big.Int) Elem {
	if e.Sign() < 0 {
		return a.Inv().PowBig(new(big.Int).Neg(e))
	}
	if powerer, ok := a.ring.kind.(WordPowerer); ok && e.IsUint64() {
		return Elem{a.ring, powerer.PowWord(a.v, e.Uint64())}
	}
	if powerer, ok := a.ring.kind.(Powerer); ok {
		return Elem{a.ring, powerer.Pow(a.v, e)}
	}
	return Power(a.ring.One(), a, e, Elem.Mul)
}

// Power returns xᵉ for e ≥ 0 in any monoid, by squaring and multiplying.
func Power[T any](one, x T, e *big.Int, mul func(T, T) T) T {
	if e.Sign() == 0 {
		return one
	}
	z := x
	for i := e.BitLen() - 2; i >= 0; i-- {
		task.Poll()
		z = mul(z, z)
		if e.Bit(i) == 1 {
			z = mul(z, x)
		}
	}
	return z
}

// Sqrt returns a square root, if there is one in a's ring: the non-negative
// one, or the first in the order of Cmp. It panics if a is too imprecise to tell.
func (a Elem) Sqrt() (Elem, bool) {
	root, ok := need[SquareRooter](a.ring, "a square root").Sqrt(a.v)
	if !ok {
		return Elem{}, false
	}
	return Elem{a.ring, root}, true
}

// IsSquare reports whether a has a square root in its ring.
func (a Elem) IsSquare() bool { return need[SquareRooter](a.ring, "a square root").IsSquare(a.v) }
