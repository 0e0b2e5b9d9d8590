package ring

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An operation is one binary operation in each of the forms of an Elem.
type operation struct {
	integer func(z, x, y *big.Int) *big.Int
	rat     func(z, x, y *big.Rat) *big.Rat
	finite  func(F ff.Field, z, x, y ff.Elem)
	padic   func(x, y *padic.Elem) *padic.Elem
}

var (
	addition    = operation{(*big.Int).Add, (*big.Rat).Add, ff.Field.Add, (*padic.Elem).Add}
	product     = operation{(*big.Int).Mul, (*big.Rat).Mul, ff.Field.Mul, (*padic.Elem).Mul}
	subtraction = operation{(*big.Int).Sub, (*big.Rat).Sub, ff.Field.Sub,
		func(x, y *padic.Elem) *padic.Elem { return x.Add(y.Neg()) }}
)

func (op *operation) apply(a, b Elem) Elem {
	r := a.ring
	r.mustEqual(b.ring)
	switch {
	case r.finite != nil:
		z := ff.New(r.finite)
		op.finite(r.finite, z, a.limbs, b.limbs)
		return r.FromLimbs(z)
	case r.padic != nil:
		return r.FromPadic(op.padic(a.padic, b.padic))
	}
	task.Poll()
	z := new(big.Rat)
	if a.rat.IsInt() && b.rat.IsInt() {
		op.integer(z.Num(), a.rat.Num(), b.rat.Num()) // spares big.Rat's gcd
	} else {
		op.rat(z, a.rat, b.rat)
	}
	return Elem{ring: r, rat: z}
}

// Add returns a + b.
func (a Elem) Add(b Elem) Elem { return addition.apply(a, b) }

// Sub returns a − b.
func (a Elem) Sub(b Elem) Elem { return subtraction.apply(a, b) }

// Mul returns ab.
func (a Elem) Mul(b Elem) Elem { return product.apply(a, b) }

// Neg returns −a.
func (a Elem) Neg() Elem { return a.ring.Zero().Sub(a) }

// Sqr returns a².
func (a Elem) Sqr() Elem { return a.Mul(a) }

// AddInt returns a + n.
func (a Elem) AddInt(n int64) Elem { return a.Add(a.ring.Int(n)) }

// MulInt returns n·a.
func (a Elem) MulInt(n int64) Elem {
	if F := a.ring.finite; F != nil {
		return a.ring.FromLimbs(ff.Calc{F: F}.Times(n, a.limbs))
	}
	return a.Mul(a.ring.Int(n))
}

// DivInt returns a/n.
func (a Elem) DivInt(n int64) Elem { return a.Div(a.ring.Int(n)) }

// inField returns a as an element of the fraction field.
func (a Elem) inField() Elem {
	a.ring = a.ring.fractions
	return a
}

// Inv returns 1/a. The inverse of an integer is in Q, and that of a p-adic
// integer stays in its ring if it can.
func (a Elem) Inv() Elem {
	switch r := a.ring; {
	case r.padic != nil && !a.padic.IsExactZero():
		return r.FromPadic(a.padic.Inv())
	case a.IsZero():
		panic(errDivisionByZero)
	case r.finite != nil:
		z := ff.New(r.finite)
		r.finite.Inv(z, a.limbs)
		return r.FromLimbs(z)
	}
	return Elem{ring: QQ, rat: new(big.Rat).Inv(a.rat)}
}

// Div returns a/b, in the ring that holds 1/b.
func (a Elem) Div(b Elem) Elem {
	a.ring.mustEqual(b.ring)
	if b = b.Inv(); b.ring.IsField() {
		a = a.inField()
	}
	return a.Mul(b)
}

// Pow returns aᵉ.
func (a Elem) Pow(e int) Elem { return a.PowBig(big.NewInt(int64(e))) }

// PowBig returns aᵉ. A rational result is limited to expr.MaxBits.
func (a Elem) PowBig(e *big.Int) Elem {
	if e.Sign() < 0 {
		return a.Inv().PowBig(new(big.Int).Neg(e))
	}
	switch r := a.ring; {
	case r.finite != nil:
		z := ff.New(r.finite)
		r.finite.Pow(z, a.limbs, e)
		return r.FromLimbs(z)
	case r.padic != nil:
		return Power(r.One(), a, e, Elem.Mul)
	}
	return Elem{ring: a.ring, rat: task.Must(expr.PowRat(a.rat, e))}
}

// Power returns xᵉ for e ≥ 0 in any monoid, by squaring and multiplying.
func Power[T any](one, x T, e *big.Int, mul func(T, T) T) T {
	if e.Sign() == 0 {
		return one
	}
	z := x
	for i := e.BitLen() - 2; i >= 0; i-- {
		task.Poll()
		if z = mul(z, z); e.Bit(i) == 1 {
			z = mul(z, x)
		}
	}
	return z
}

// Sqrt returns a square root, if there is one in a's ring: the non-negative
// one, or the first in the order of Cmp. It panics if a p-adic number is too
// imprecise to tell.
func (a Elem) Sqrt() (Elem, bool) {
	switch r := a.ring; {
	case r.finite != nil:
		z := ff.New(r.finite)
		return r.FromLimbs(z), r.finite.Sqrt(z, a.limbs)
	case r.padic != nil:
		z, err := a.padic.Sqrt()
		if errors.Is(err, padic.ErrNotSquare) {
			return Elem{}, false
		}
		return r.FromPadic(task.Must(z, err)), true
	}
	num, isSquare := integer.SquareRoot(a.rat.Num())
	den, alsoSquare := integer.SquareRoot(a.rat.Denom())
	if !isSquare || !alsoSquare {
		return Elem{}, false
	}
	return Elem{ring: a.ring, rat: new(big.Rat).SetFrac(num, den)}, true
}

// IsSquare reports whether a has a square root in its ring.
func (a Elem) IsSquare() bool {
	if F := a.ring.finite; F != nil {
		return F.Legendre(a.limbs) >= 0
	}
	_, ok := a.Sqrt()
	return ok
}

// Frobenius applies, k times, x ↦ xᵖ or its p-adic lift. It fixes Q.
func (a Elem) Frobenius(k int) Elem {
	r := a.ring
	k = (k%r.Degree() + r.Degree()) % r.Degree()
	if r.finite != nil {
		z := ff.New(r.finite)
		r.finite.Frobenius(z, a.limbs, k)
		return r.FromLimbs(z)
	}
	for range k {
		a = r.FromPadic(a.padic.Frobenius())
	}
	return a
}

// Norm returns the product of a's conjugates, in the Base ring.
func (a Elem) Norm() Elem { return a.descend(ff.Field.Norm, (*padic.Elem).Norm) }

// Trace returns the sum of a's conjugates, in the Base ring.
func (a Elem) Trace() Elem { return a.descend(ff.Field.Trace, (*padic.Elem).Trace) }

func (a Elem) descend(finite func(F ff.Field, z, x ff.Elem), lifted func(*padic.Elem) *padic.Elem) Elem {
	base := a.ring.Base()
	switch {
	case base == a.ring:
		return a
	case base.padic != nil:
		return base.FromPadic(base.padic.Convert(lifted(a.padic)))
	}
	z := ff.New(base.finite)
	finite(a.ring.finite, z, a.limbs)
	return base.FromLimbs(z)
}
