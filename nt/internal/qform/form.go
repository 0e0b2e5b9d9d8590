// Package qform is the arithmetic of binary quadratic forms ax² + bxy + cy² whose discriminant
// D = b² − 4ac is no square: reduction, composition, class numbers, units and representations.
//
// A form with D < 0 is positive definite. The primitive forms of one discriminant, up to changes of
// variables of determinant 1, are the narrow class group of the quadratic order of that discriminant.
package qform

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

var one = zint.Of(1)

// A Form is Ax² + Bxy + Cy².
type Form struct{ A, B, C zint.Int }

// Of returns the form with the given coefficients.
func Of(a, b, c int64) Form { return Form{zint.Of(a), zint.Of(b), zint.Of(c)} }

// Words returns the coefficients of a form that is known to be small.
func (f Form) Words() (a, b, c int64) {
	a, _ = f.A.Int64()
	b, _ = f.B.Int64()
	c, _ = f.C.Int64()
	return a, b, c
}

// String writes (a, b, c).
func (f Form) String() string { return fmt.Sprintf("(%v, %v, %v)", f.A, f.B, f.C) }

// Discriminant returns b² − 4ac.
func (f Form) Discriminant() zint.Int { return f.B.Sqr().Sub(f.A.Mul(f.C).Times(4)) }

// Content returns gcd(a, b, c), which is 1 for a primitive form.
func (f Form) Content() zint.Int { return f.A.GCD(f.B).GCD(f.C) }

// Equal reports whether f and g have the same coefficients.
func (f Form) Equal(g Form) bool { return f.A.Equal(g.A) && f.B.Equal(g.B) && f.C.Equal(g.C) }

// Eval returns f(x, y).
func (f Form) Eval(x, y zint.Int) zint.Int {
	return f.A.Mul(x).Add(f.B.Mul(y)).Mul(x).Add(f.C.Mul(y).Mul(y))
}

// Opposite returns (a, −b, c), whose class is the inverse.
func (f Form) Opposite() Form { return Form{f.A, f.B.Neg(), f.C} }

// Mirror returns (−a, b, −c). It stands for the same ideal, with the other orientation.
func (f Form) Mirror() Form { return Form{f.A.Neg(), f.B, f.C.Neg()} }

// Shift returns f(x + ky, y).
func (f Form) Shift(k zint.Int) Form {
	ak := f.A.Mul(k)
	middle := f.B.Add(ak)
	return Form{f.A, middle.Add(ak), f.C.Add(middle.Mul(k))}
}

// swap returns f(−y, x).
func (f Form) swap() Form { return Form{f.C, f.B.Neg(), f.A} }

// Transform returns f(px + qy, rx + sy).
func (f Form) Transform(m Matrix) Form {
	return Form{f.Eval(m.P, m.R), f.polar(m.P, m.R, m.Q, m.S), f.Eval(m.Q, m.S)}
}

// polar returns f(x + u, y + v) − f(x, y) − f(u, v).
func (f Form) polar(x, y, u, v zint.Int) zint.Int {
	square := f.A.Mul(x).Mul(u).Add(f.C.Mul(y).Mul(v))
	return square.Add(square).Add(f.B.Mul(x.Mul(v).Add(y.Mul(u))))
}

// An Order holds what the forms of one discriminant share.
type Order struct {
	D    zint.Int
	root zint.Int // ⌊√|D|⌋
}

// NewOrder returns the order of a discriminant D, which is 0 or 1 modulo 4 and no square.
func NewOrder(D zint.Int) Order { return Order{D, sqrt(D.Abs())} }

func sqrt(n zint.Int) zint.Int {
	if k, ok := n.Int64(); ok {
		return zint.Of(int64(integer.Sqrt64(uint64(k))))
	}
	return zint.From(bigint.Sqrt(new(big.Int), n.View()))
}

// IsReal reports whether D > 0, so that the forms are indefinite.
func (o Order) IsReal() bool { return o.D.Sign() > 0 }

// parity returns D mod 2, which every b shares.
func (o Order) parity() zint.Int { return zint.Of(int64(o.D.Residue(2))) }

// Form returns the form that begins with a and b, where 4a divides b² − D.
func (o Order) Form(a, b zint.Int) Form { return Form{a, b, b.Sqr().Sub(o.D).Div(a.Times(4))} }

// Identity returns the reduced form that represents 1 as its first coefficient.
func (o Order) Identity() Form { return o.Reduce(o.Form(one, o.parity())) }

// Prime returns the form (p, b, c) with the least b ≥ 0, for a prime p < 2⁶². There is
// no such primitive form if p is inert or divides the conductor.
func (o Order) Prime(p uint64) (Form, bool) {
	b, ok := primeMiddle(o.D.Residue(4*p), p)
	if !ok {
		return Form{}, false
	}
	f := o.Form(zint.Of(int64(p)), zint.Of(int64(b)))
	return f, b%p != 0 || f.C.Residue(p) != 0
}

// primeMiddle returns the b from 0 to p with b² ≡ d modulo 4p, for a prime p and a discriminant d.
func primeMiddle(d, p uint64) (b uint64, ok bool) {
	if p == 2 {
		return d%2 + d%8/4*2, d%8 != 5
	}
	b, ok = integer.SqrtMod64(d%p, p)
	if b%2 != d%2 {
		b = p - b
	}
	return b, ok
}
