// Package ecz is Weierstrass equations over Z, and the group law on their
// rational points with as few gcds as possible.
package ecz

import (
	"fmt"
	"math/big"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ecword"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// Coeffs stand for y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆.
type Coeffs struct{ A1, A2, A3, A4, A6 zint.Int }

// An Equation has its invariants beside its coefficients. It is immutable.
type Equation struct {
	Coeffs
	B2, B4, B6, B8 zint.Int
	C4, C6, Disc   zint.Int
}

// Weights are those of a₁, a₂, a₃, a₄, a₆ under scaling.
var Weights = [5]int{1, 2, 3, 4, 6}

// List returns a₁, a₂, a₃, a₄, a₆.
func (a *Coeffs) List() [5]zint.Int { return [5]zint.Int{a.A1, a.A2, a.A3, a.A4, a.A6} }

func (a *Coeffs) String() string {
	return fmt.Sprintf("[%v,%v,%v,%v,%v]", a.A1, a.A2, a.A3, a.A4, a.A6)
}

// BInvariants returns b₂, b₄, b₆ and b₈.
func (a *Coeffs) BInvariants() (b2, b4, b6, b8 zint.Int) {
	b2 = a.A1.Sqr().Add(a.A2.Times(4))
	b4 = a.A1.Mul(a.A3).Add(a.A4.Times(2))
	b6 = a.A3.Sqr().Add(a.A6.Times(4))
	return b2, b4, b6, b2.Mul(b6).Sub(b4.Sqr()).Over(4)
}

// Equation computes the invariants.
func (a *Coeffs) Equation() Equation {
	if max(a.A4.BitLen(), a.A6.BitLen()) > 63 {
		return a.longEquation()
	}
	b2, b4, b6, b8 := a.BInvariants()
	c4 := b2.Sqr().Sub(b4.Times(24))
	c6 := b2.Mul(b4.Times(12).Sub(c4)).Sub(b6.Times(216))
	// Δ = −b₂²b₈ − 8b₄³ − 27b₆² + 9b₂b₄b₆, with b₄² = b₂b₆ − 4b₈ to save a product.
	disc := b6.Mul(b2.Mul(b4).Sub(b6.Times(27))).Sub(b8.Mul(c4.Sub(b4.Times(8))))
	return Equation{*a, b2, b4, b6, b8, c4, c6, disc}
}

// spares holds the temporaries of longEquation.
var spares = sync.Pool{New: func() any { return new([10]big.Int) }}

// longEquation is Equation in place, since for a few limbs an allocation costs more than a product.
func (a *Coeffs) longEquation() Equation {
	spare := spares.Get().(*[10]big.Int)
	operand := func(i int, x zint.Int) *big.Int {
		if k, ok := x.Int64(); ok {
			return spare[i].SetInt64(k)
		}
		return x.View()
	}
	a1, a2, a3, a4, a6 := operand(0, a.A1), operand(1, a.A2), operand(2, a.A3), operand(3, a.A4), operand(4, a.A6)
	u, v, w, term, word := &spare[5], &spare[6], &spare[7], &spare[8], &spare[9]
	// combine sets z = x + ky.
	combine := func(z, x *big.Int, k int64, y *big.Int) *big.Int { return z.Add(x, term.Mul(y, word.SetInt64(k))) }

	// An invariant of weight n has at most about n·size bits.
	size := 0
	for i, c := range a.List() {
		size = max(size, c.BitLen()/Weights[i]+3)
	}
	z, room := new([7]big.Int), make([]big.Word, 42*size/64+14)
	for i, weight := range [7]int{2, 4, 6, 8, 4, 6, 12} {
		n := weight*size/64 + 2
		z[i].SetBits(room[:0:n])
		room = room[n:]
	}
	b2 := combine(&z[0], bigint.Mul(u, a1, a1), 4, a2)
	b4 := combine(&z[1], bigint.Mul(u, a1, a3), 2, a4)
	b6 := combine(&z[2], bigint.Mul(u, a3, a3), 4, a6)
	b8 := z[3].Rsh(u.Sub(bigint.Mul(u, b2, b6), bigint.Mul(v, b4, b4)), 2)
	c4 := combine(&z[4], bigint.Mul(u, b2, b2), -24, b4)
	combine(&z[5], bigint.Mul(v, b2, u.Neg(combine(u, c4, -12, b4))), -216, b6)
	bigint.Mul(w, b6, combine(u, bigint.Mul(u, b2, b4), -27, b6))
	z[6].Sub(w, bigint.Mul(v, b8, combine(u, c4, -8, b4)))
	spares.Put(spare)
	return Equation{*a, zint.From(b2), zint.From(b4), zint.From(b6), zint.From(b8), zint.From(c4), zint.From(&z[5]), zint.From(&z[6])}
}

// Shift substitutes x + r for x and y + sx + t for y.
func (a *Coeffs) Shift(r, s, t zint.Int) Coeffs {
	h := a.A1.Mul(r).Add(a.A3)
	a3 := h.Add(t.Times(2))
	return Coeffs{
		a.A1.Add(s.Times(2)),
		a.A2.Add(r.Times(3)).Sub(s.Mul(s.Add(a.A1))),
		a3,
		a.A4.Add(r.Times(3).Add(a.A2.Times(2)).Mul(r)).Sub(t.Mul(a.A1)).Sub(s.Mul(a3)),
		a.A6.Add(r.Add(a.A2).Mul(r).Add(a.A4).Mul(r)).Sub(t.Mul(t.Add(h))),
	}
}

// Shrink divides each aᵢ by uⁱ, which must divide it.
func (a *Coeffs) Shrink(u zint.Int) Coeffs {
	return Coeffs{a.A1.Div(u), a.A2.Div(u.Pow(2)), a.A3.Div(u.Pow(3)), a.A4.Div(u.Pow(4)), a.A6.Div(u.Pow(6))}
}

// IsReduced reports whether a has the form that [Reduced] gives.
func (a *Coeffs) IsReduced() bool {
	return a.A1.BitLen() <= 1 && a.A1.Sign() >= 0 && a.A3.BitLen() <= 1 && a.A3.Sign() >= 0 && a.A2.BitLen() <= 1
}

// Reduced returns the coefficients with a₁, a₃ ∈ {0, 1} and a₂ ∈ {−1, 0, 1} whose
// invariants are c4 and c6. These must be the invariants of some equation over Z.
func Reduced(c4, c6 zint.Int) Coeffs {
	b2 := 6 - int(c6.Add(zint.Of(6)).Residue(12)) // −c₆ mod 12, in (−6, 6]
	b4 := zint.Of(b2 * b2).Sub(c4).Over(24)
	b6 := b4.Times(36 * b2).Sub(zint.Of(b2 * b2 * b2)).Sub(c6).Over(216)
	a1, a3 := zint.Of(b2&1), zint.Of(int(b6.Residue(2)))
	return Coeffs{a1, zint.Of(b2 >> 2), a3, b4.Sub(a1.Mul(a3)).Over(2), b6.Sub(a3).Over(4)}
}

// Integral clears the denominators of the coefficients num[i]/den[i]: a point
// (x, y) of that curve is (u²x, u³y) on the result.
func Integral(num, den [5]zint.Int) (a Coeffs, u zint.Int) {
	u = zint.Of(1)
	for i, d := range den {
		if d.IsOne() {
			continue
		}
		f := integer.FactorQuickly(d.View())
		for _, q := range append(f.Primes, f.Composites...) {
			power := zint.From(q.P).Pow((q.E + Weights[i] - 1) / Weights[i])
			u = u.Mul(power.Div(power.GCD(u)))
		}
	}
	if !u.IsOne() {
		for i, d := range den {
			num[i] = num[i].Mul(u.Pow(Weights[i]).Div(d))
		}
	}
	return Coeffs{num[0], num[1], num[2], num[3], num[4]}, u
}

// Size returns about the number of bits of an x-coordinate at which the terms
// of the equation balance. The roots of 4x³ + b₂x² + 2b₄x + b₆ are below 2^(Size+1).
func (e *Equation) Size() int {
	return max(e.B2.BitLen(), e.B4.BitLen()/2, e.B6.BitLen()/3) + 1
}

// Trace returns a_p for a prime below [ecword.Limit] that does not divide the discriminant.
func (e *Equation) Trace(p uint64) int {
	if p != 2 {
		return ecword.Trace(p, e.B2.Residue(p), e.B4.Residue(p), e.B6.Residue(p))
	}
	a1, a2, a3, a4, a6 := e.A1.Residue(2), e.A2.Residue(2), e.A3.Residue(2), e.A4.Residue(2), e.A6.Residue(2)
	ap := 2
	for i := range uint64(4) {
		x, y := i/2, i%2
		ap -= int(1+y*(1+a1*x+a3)+x*(1+a2+a4)+a6) % 2
	}
	return ap
}
