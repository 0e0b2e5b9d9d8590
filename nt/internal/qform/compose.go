package qform

// Let g = gcd(a₁, a₂, (b₁ + b₂)/2), v₁ = a₁/g and v₂ = a₂/g. Dirichlet's composite of two forms is
// (v₁v₂, b₂ + 2v₂k, ·) for a certain k modulo v₁. Its coefficients are as long as D, but its value
// at (x, y) is that of the short form (v₂, b₂, gc₂) at (v₁x + ky, y), divided by v₁. Half of Euclid's
// algorithm on v₁ and k gives a basis in which both arguments are small, and in that basis the
// composite is nearly reduced. This is the idea of Shanks's NUCOMP.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// Compose returns a reduced form in the product of the classes of two primitive forms.
func (o Order) Compose(f, g Form) Form {
	if f.A.BitLen() < g.A.BitLen() {
		f, g = g, f
	}
	mean := f.B.Add(g.B).Over(2)
	common, u, _ := xgcd(g.A, f.A)
	k := u.Mul(mean.Sub(g.B))
	v, short := f.A, g
	if !common.IsOne() {
		shared, x, y := xgcd(mean, common)
		k = k.Mul(y).Sub(x.Mul(g.C))
		v, short = f.A.Div(shared), Form{g.A.Div(shared), g.B, g.C.Mul(shared)}
	}

	// The two outer terms of the short form balance where r⁴ = (v₁/v₂)²·|D|/4.
	bits := max(v.BitLen()-short.A.BitLen()+o.root.BitLen()-1, 0) / 2
	m := halfEuclid(v.Abs(), k.Mod(v.Abs()), bits)
	// The determinant of m is ±v₁, and dividing b by it keeps the orientation.
	det := m.P.Mul(m.S).Sub(m.Q.Mul(m.R))
	h := short.Transform(m)
	return o.Reduce(Form{h.A.Div(v), h.B.Div(det), h.C.Div(v)})
}

// xgcd returns d = gcd(a, b) = ua + vb, for b ≠ 0.
func xgcd(a, b zint.Int) (d, u, v zint.Int) {
	x, xFits := a.Int64()
	y, yFits := b.Int64()
	if xFits && yFits && x != 0 {
		g, s, t := integer.XGCD64(max(x, -x), max(y, -y))
		return zint.Of(g), zint.Of(s * int64(a.Sign())), zint.Of(t * int64(b.Sign()))
	}
	g, s, t := new(big.Int), new(big.Int), new(big.Int)
	bigint.XGCD(g, s, t, a.View(), b.View())
	return zint.From(g), zint.From(s), zint.From(t)
}

// halfEuclid runs Euclid's algorithm on v > k ≥ 0 to the first remainder of at most so many bits.
// The columns of the result are that remainder and a neighbour, each r over the y with r ≡ ky modulo v.
func halfEuclid(v, k zint.Int, bits int) Matrix {
	if r0, ok := v.Int64(); ok {
		r1, _ := k.Int64()
		y0, y1 := int64(0), int64(1)
		for r1>>bits != 0 {
			q := r0 / r1
			r0, r1, y0, y1 = r1, r0-q*r1, y1, y0-q*y1
		}
		return Matrix{zint.Of(r1), zint.Of(r0), zint.Of(y1), zint.Of(y0)}
	}
	if k.BitLen() <= bits {
		return Matrix{P: k, Q: v, R: one}
	}
	r, y := bigint.EuclidUntil(v.View(), k.View(), new(big.Int).Lsh(big.NewInt(1), uint(bits)))
	// With r = vx + ky, the coprime x and y extend to a basis, which gives the neighbour.
	first, below := zint.From(r), zint.From(y)
	_, s, t := xgcd(first.Sub(k.Mul(below)).Div(v), below)
	return Matrix{first, k.Mul(s).Sub(v.Mul(t)), below, s}
}

// Pow returns a reduced form in the n-th power of the class of a primitive form, for n of either sign.
func (o Order) Pow(t *task.Task, f Form, n *big.Int) Form {
	if n.Sign() == 0 {
		return o.Identity()
	}
	if n.Sign() < 0 {
		f, n = f.Opposite(), new(big.Int).Neg(n)
	}
	f = o.Reduce(f)
	power := f
	for i := n.BitLen() - 2; i >= 0; i-- {
		t.Check()
		power = o.Compose(power, power)
		if n.Bit(i) == 1 {
			power = o.Compose(power, f)
		}
	}
	return power
}
