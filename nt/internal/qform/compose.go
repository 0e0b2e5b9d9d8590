package qform

// Let g = gcd(a₁, a₂, (b₁ + b₂)/2), v₁ = a₁/g and v₂ = a₂/g. Dirichlet's composite of two forms is
// (v₁v₂, b₂ + 2v₂k, ·) for a certain k modulo v₁. Its coefficients are as long as D, but its value
// at (x, y) is that of the short form (v₂, b₂, gc₂) at (v₁x + ky, y), divided by v₁. Half of Euclid's
// algorithm on v₁ and k gives a basis in which both arguments are small, and in that basis the
// composite is nearly reduced. This is the idea of Shanks's NUCOMP.

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Compose returns a reduced form in the product of the classes of two primitive forms.
func (o Order) Compose(f, g Form) Form {
	if f.A.BitLen() < g.A.BitLen() {
		f, g = g, f
	}
	if D, ok := o.D.Int64(); ok && -1<<wordBits < D && D < 0 && isShort(f) && isShort(g) {
		return composeWords(D, o.root.BitLen(), f, g)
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

	m := halfEuclid(v.Abs(), k.Mod(v.Abs()), balance(v.BitLen(), short.A.BitLen(), o.root.BitLen()))
	// The determinant of m is ±v₁, and dividing b by it keeps the orientation.
	det := m.P.Mul(m.S).Sub(m.Q.Mul(m.R))
	h := short.Transform(m)
	return o.Reduce(Form{h.A.Div(v), h.B.Div(det), h.C.Div(v)})
}

// balance returns the length of the r at which the outer terms of the short form are equal, from the lengths of
// v₁, v₂ and √|D|. There r⁴ = (v₁/v₂)²·|D|/4.
func balance(v1, v2, root int) int { return max(v1-v2+root-1, 0) / 2 }

// wordBits bounds the length of a discriminant for which no product in composeWords overflows.
const wordBits = 46

// isShort reports whether |b| ≤ a ≤ c, all in words.
func isShort(f Form) bool {
	a, b, c := f.Words()
	return 0 < a && a <= c && max(b, -b) <= a && f.B.BitLen() < 64
}

// composeWords is Compose for short definite forms. Searches in class groups spend their time here.
func composeWords(D int64, rootBits int, f, g Form) Form {
	v, b1, _ := f.Words()
	a, b, c := g.Words()
	mean := (b1 + b) / 2
	common, u, _ := integer.XGCD64(a, v)
	k := u * (mean - b) % v
	if common != 1 {
		shared, x, y := xgcdWords(mean, common)
		k = k*y - x*(c%v)
		v, a, c = v/shared, a/shared, c*shared
	}
	r, s, y, z := halfEuclidWords(v, (k%v+v)%v, balance(bits.Len64(uint64(v)), bits.Len64(uint64(a)), rootBits))
	a, b = (a*r*r+b*r*y+c*y*y)/v, (2*(a*r*s+c*y*z)+b*(r*z+s*y))/(r*z-s*y)
	for {
		// Gauss's reduction: b goes into (−a, a].
		b = a - ((a-b)%(2*a)+2*a)%(2*a)
		c = (b*b - D) / (4 * a)
		if a < c || a == c && b >= 0 {
			return Of(a, b, c)
		}
		a, b = c, -b
	}
}

func xgcdWords(a, b int64) (d, u, v int64) {
	d, u, v = integer.XGCD64(max(a, -a), max(b, -b))
	return d, u * (a>>63 | 1), v * (b>>63 | 1)
}

func halfEuclidWords(v, k int64, length int) (r, s, y, z int64) {
	r, s, y, z = k, v, 1, 0
	for r>>length != 0 {
		q := s / r
		r, s, y, z = s-q*r, r, z-q*y, y
	}
	return r, s, y, z
}

// xgcd returns d = gcd(a, b) = ua + vb, for b ≠ 0.
func xgcd(a, b zint.Int) (d, u, v zint.Int) {
	x, xFits := a.Int64()
	y, yFits := b.Int64()
	if xFits && yFits {
		g, s, t := xgcdWords(x, y)
		return zint.Of(g), zint.Of(s), zint.Of(t)
	}
	g, s, t := new(big.Int), new(big.Int), new(big.Int)
	bigint.XGCD(g, s, t, a.View(), b.View())
	return zint.From(g), zint.From(s), zint.From(t)
}

// halfEuclid runs Euclid's algorithm on v > k ≥ 0 to the first remainder of at most so many bits.
// The columns of the result are that remainder and a neighbour, each r over the y with r ≡ ky modulo v.
func halfEuclid(v, k zint.Int, length int) Matrix {
	if modulus, ok := v.Int64(); ok {
		residue, _ := k.Int64()
		r, s, y, z := halfEuclidWords(modulus, residue, length)
		return Matrix{zint.Of(r), zint.Of(s), zint.Of(y), zint.Of(z)}
	}
	if k.BitLen() <= length {
		return Matrix{P: k, Q: v, R: one}
	}
	r, y := bigint.EuclidUntil(v.View(), k.View(), new(big.Int).Lsh(big.NewInt(1), uint(length)))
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
	// An inverse is free, so the digits are those of (3n − n)/2, of which only a third are ±1.
	power, triple := f, zz.Term(3, n)
	for i := triple.BitLen() - 2; i > 0; i-- {
		t.Check()
		power = o.Compose(power, power)
		switch int(triple.Bit(i)) - int(n.Bit(i)) {
		case 1:
			power = o.Compose(power, f)
		case -1:
			power = o.Compose(power, f.Opposite())
		}
	}
	return power
}
