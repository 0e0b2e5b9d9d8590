// Package lift counts points over fields of small characteristic by lifting an
// ordinary curve to the unramified ring Z_q: Satoh's algorithm with its stages
// open, and a quasi-quadratic lift in the manner of Harley.
package lift

// A polynomial over Z_p is stored as planes: plane d holds digit d, in base
// P = pᵏ, of every coefficient. The digits are so short that products of planes
// and their sums fit one transform prime. A product then needs no Chinese
// remainders, and a change of precision or a division by P is a reslicing.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
)

// planes is a polynomial over Z_p, least digit first. Digits past the end are
// zero. Functions return new planes, or share their arguments unchanged.
type planes [][]uint64

func newPlanes(digits, length int) planes {
	a, all := make(planes, digits), make([]uint64, digits*length)
	for d := range a {
		a[d] = all[d*length : (d+1)*length : (d+1)*length]
	}
	return a
}

// valuation returns the number of zero planes at the low end.
func (a planes) valuation() int {
	v := 0
	for v < len(a) && ff.IsZero(a[v]) {
		v++
	}
	return v
}

// to returns a modulo Pᵐ.
func (a planes) to(m int) planes { return a[:min(m, len(a)):min(m, len(a))] }

// terms returns the coefficients from, …, to−1.
func (a planes) terms(from, to int) planes {
	part := make(planes, len(a))
	for d := range a {
		part[d] = a[d][from:to]
	}
	return part
}

// shifted returns Pᵛa, for polynomials of the given length.
func (a planes) shifted(v, length int) planes {
	if v == 0 {
		return a
	}
	zero, z := make([]uint64, length), make(planes, v, v+len(a))
	for d := range z {
		z[d] = zero
	}
	return append(z, a...)
}

// accumulate adds sign·b to a, digit by digit and without carries.
func (a planes) accumulate(sign int64, b planes) {
	for d, from := range b.to(len(a)) {
		to := a[d][:len(from)]
		for i, x := range from {
			to[i] += uint64(sign) * x
		}
	}
}

// A radix is the base P = pᵏ of the digits.
type radix struct {
	p, base uint64
	k       int
	magic   uint64 // x/P = (x·magic) >> (64 + shift), for x < 2⁶³
	shift   uint
}

// newRadix returns the largest base that suits polynomials of length n and a
// precision of p^precision.
func newRadix(p uint64, n, precision int) radix {
	r := radix{p: p, base: p, k: 1}
	for r.k < precision {
		next, digits := float64(r.base*p), max(3, precision/(r.k+1)+1)
		if next*next*float64((n+1)*digits) >= math.Exp2(ntt.SingleBits) {
			break
		}
		r.base, r.k = r.base*p, r.k+1
	}
	r.shift = uint(bits.Len64(r.base-1)) - 1
	r.magic, _ = bits.Div64(1<<r.shift, 0, r.base)
	r.magic++
	return r
}

// digits returns how many digits hold a precision of pᵉ.
func (r radix) digits(e int) int { return (e + r.k - 1) / r.k }

// carry brings signed digits, below 2⁶¹ in size, into [0, P), in place.
func (r radix) carry(a planes) planes {
	base, magic, shift := r.base, r.magic, r.shift&63
	borrow := 1 << 62 / base
	bias := borrow * base
	for d, plane := range a {
		if d == len(a)-1 {
			for i, x := range plane {
				q, _ := bits.Mul64(x+bias, magic)
				plane[i] = x + bias - q>>shift*base
			}
			break
		}
		next := a[d+1][:len(plane)]
		for i, x := range plane {
			q, _ := bits.Mul64(x+bias, magic)
			q >>= shift
			plane[i] = x + bias - q*base
			next[i] += q - borrow
		}
	}
	return a
}

// divideByP returns a/p, for a multiple of p.
func (r radix) divideByP(a planes) planes {
	z := newPlanes(len(a), len(a[0]))
	for d, plane := range a {
		for i, x := range plane {
			z[d][i] = x / r.p
			if d > 0 {
				z[d-1][i] += x % r.p * (r.base / r.p)
			}
		}
	}
	return z
}

// A scalar is the digits of an element of Z_p.
type scalar []uint64

// scalar returns the first m digits of any integer.
func (r radix) scalar(x *big.Int, m int) scalar {
	s, base := make(scalar, m), new(big.Int).SetUint64(r.base)
	rest, digit := new(big.Int).Set(x), new(big.Int)
	for d := 0; d < m && rest.Sign() != 0; d++ {
		rest.DivMod(rest, base, digit)
		s[d] = digit.Uint64()
	}
	return s
}

// integer returns Σ digit(d)·Pᵈ over d < m, where the digits may exceed P.
func (r radix) integer(m int, digit func(d int) uint64) *big.Int {
	x, base, word := new(big.Int), new(big.Int).SetUint64(r.base), new(big.Int)
	for d := m - 1; d >= 0; d-- {
		x.Mul(x, base).Add(x, word.SetUint64(digit(d)))
	}
	return x
}

// power returns pᵉ.
func (r radix) power(e int) *big.Int {
	x := new(big.Int).SetUint64(r.p)
	return x.Exp(x, big.NewInt(int64(e)), nil)
}
