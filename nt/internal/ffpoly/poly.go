// Package ffpoly is arithmetic on polynomials in one variable over a finite
// field, up to their factorisation.
//
// Polynomials are immutable values. Work that can be long takes a *task.Task,
// which may be nil; the rest follows the host's stop button.
package ffpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Poly is a polynomial over F. Nobody changes C once the Poly is made.
type Poly struct {
	F ff.Field
	C ff.Vec // the coefficients, least first; the last is not zero
}

// New returns the polynomial with coefficients c, least first. It keeps c.
func New(F ff.Field, c ff.Vec) Poly {
	return Poly{F, slices.Clip(ff.Trim(F, c))}
}

// Zero returns the polynomial 0.
func Zero(F ff.Field) Poly { return Poly{F: F} }

// One returns the polynomial 1.
func One(F ff.Field) Poly { return Poly{F, F.One()} }

// X returns the polynomial x.
func X(F ff.Field) Poly { return One(F).Shift(1) }

// FromElems returns the polynomial with a copy of the coefficients c, least first.
func FromElems(F ff.Field, c ...ff.Elem) Poly { return New(F, slices.Concat(c...)) }

// FromInts returns the polynomial with the integer coefficients c, least first.
func FromInts(F ff.Field, c ...int64) Poly {
	v := ff.NewVec(F, len(c))
	for i, a := range c {
		F.SetInt64(ff.At(F, v, i), a)
	}
	return New(F, v)
}

// FromBigs returns the polynomial with the integer coefficients c, least first.
func FromBigs(F ff.Field, c []*big.Int) Poly {
	v := ff.NewVec(F, len(c))
	for i, a := range c {
		F.SetBig(ff.At(F, v, i), a)
	}
	return New(F, v)
}

// FromRoots returns the product of x − r over the elements r of roots.
func FromRoots(F ff.Field, roots ff.Vec) Poly {
	w := F.Limbs()
	switch n := len(roots) / w; n {
	case 0:
		return One(F)
	case 1:
		return X(F).Sub(New(F, roots))
	default:
		return FromRoots(F, roots[:n/2*w]).Mul(FromRoots(F, roots[n/2*w:]))
	}
}

// Random returns a uniform polynomial of degree less than n.
func Random(F ff.Field, n int, r *rand.Rand) Poly {
	v := ff.NewVec(F, n)
	for i := range n {
		F.Random(ff.At(F, v, i), r)
	}
	return New(F, v)
}

// Len returns the number of coefficients, one more than the degree.
func (a Poly) Len() int { return len(a.C) / a.F.Limbs() }

// Degree returns the degree, which is −1 for the zero polynomial.
func (a Poly) Degree() int { return a.Len() - 1 }

// IsZero reports whether a is 0.
func (a Poly) IsZero() bool { return len(a.C) == 0 }

// IsOne reports whether a is 1.
func (a Poly) IsOne() bool { return ff.IsOne(a.F, a.C) }

// Equal reports whether a = b.
func (a Poly) Equal(b Poly) bool { return ff.Equal(a.C, b.C) }

// Coeff returns the coefficient of xⁱ for any i. The caller must not change it.
func (a Poly) Coeff(i int) ff.Elem {
	if i < 0 || i >= a.Len() {
		return ff.New(a.F)
	}
	return ff.At(a.F, a.C, i)
}

// Lead returns the leading coefficient. The caller must not change it.
func (a Poly) Lead() ff.Elem { return a.Coeff(a.Degree()) }

// Padded returns a new vector of the first n coefficients.
func (a Poly) Padded(n int) ff.Vec {
	v := ff.NewVec(a.F, n)
	copy(v, a.C)
	return v
}

// Add returns a + b.
func (a Poly) Add(b Poly) Poly {
	z := a.Padded(max(a.Len(), b.Len()))
	a.F.VecAdd(z[:len(b.C)], z[:len(b.C)], b.C)
	return New(a.F, z)
}

// Sub returns a − b.
func (a Poly) Sub(b Poly) Poly {
	z := a.Padded(max(a.Len(), b.Len()))
	a.F.VecSub(z[:len(b.C)], z[:len(b.C)], b.C)
	return New(a.F, z)
}

// Neg returns −a.
func (a Poly) Neg() Poly { return Zero(a.F).Sub(a) }

// Scale returns c·a.
func (a Poly) Scale(c ff.Elem) Poly {
	z := make(ff.Vec, len(a.C))
	a.F.VecScale(z, a.C, c)
	return New(a.F, z)
}

// ScaleInt returns k·a.
func (a Poly) ScaleInt(k int64) Poly { return a.Scale(ff.Int(a.F, k)) }

// Monic returns a divided by its leading coefficient, or 0 if a is 0.
func (a Poly) Monic() Poly {
	if a.IsZero() || ff.IsOne(a.F, a.Lead()) {
		return a
	}
	c := ff.New(a.F)
	a.F.Inv(c, a.Lead())
	return a.Scale(c)
}

// Mul returns ab: in quasi-linear time, or in characteristic 2 by Karatsuba's method on packed bits.
func (a Poly) Mul(b Poly) Poly { return a.MulTrunc(b, a.Len()+b.Len()) }

// Sqr returns a².
func (a Poly) Sqr() Poly { return a.Mul(a) }

// MulTrunc returns ab mod xⁿ.
func (a Poly) MulTrunc(b Poly, n int) Poly {
	if a.IsZero() || b.IsZero() {
		return Zero(a.F)
	}
	z := ff.NewVec(a.F, min(n, a.Len()+b.Len()-1))
	a.F.PolyMul(z, a.C, b.C)
	return New(a.F, z)
}

// Pow returns aᵉ for e ≥ 0.
func (a Poly) Pow(e int) Poly {
	switch {
	case e == 0:
		return One(a.F)
	case e%2 == 1:
		return a.Pow(e - 1).Mul(a)
	}
	return a.Pow(e / 2).Sqr()
}

// Trunc returns a mod xⁿ.
func (a Poly) Trunc(n int) Poly { return New(a.F, a.C[:min(n, a.Len())*a.F.Limbs()]) }

// Shift returns a·xᵏ; for k < 0 the terms of negative degree are dropped.
func (a Poly) Shift(k int) Poly {
	w := a.F.Limbs()
	if k <= 0 || a.IsZero() {
		return Poly{a.F, a.C[min(max(-k*w, 0), len(a.C)):]}
	}
	z := make(ff.Vec, k*w+len(a.C))
	copy(z[k*w:], a.C)
	return Poly{a.F, z}
}

// Reverse returns the first n coefficients in the opposite order.
func (a Poly) Reverse(n int) Poly {
	z, c := ff.NewVec(a.F, n), a.Trunc(n).C
	ff.Reverse(a.F, z[len(z)-len(c):], c)
	return New(a.F, z)
}

// Derivative returns a′.
func (a Poly) Derivative() Poly {
	F, n := a.F, max(a.Degree(), 0)
	z := ff.NewVec(F, n)
	k := ff.New(F)
	for i := range n {
		F.Add(k, k, F.One())
		copy(z[i*len(k):], k)
	}
	F.VecMul(z, z, a.Shift(-1).C)
	return New(F, z)
}

// Eval returns a(x) as a new element, by Horner's rule.
func (a Poly) Eval(x ff.Elem) ff.Elem {
	z := ff.New(a.F)
	for i := len(a.C); i > 0; i -= len(z) {
		if i > 1024 {
			task.Poll()
		}
		a.F.Mul(z, z, x)
		a.F.Add(z, z, a.C[i-len(z):i])
	}
	return z
}

// Compose returns a(b), by halving a.
func (a Poly) Compose(b Poly) Poly {
	if a.Len() <= 1 {
		return a
	}
	h := a.Len() / 2
	return a.Shift(-h).Compose(b).Mul(b.Pow(h)).Add(a.Trunc(h).Compose(b))
}
