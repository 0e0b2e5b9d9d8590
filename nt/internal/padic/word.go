package padic

// Roots, logarithms and exponentials in Z/pⁿ, where pⁿ fits a word. A series needs no
// guard digits here: the power of p in each term is counted apart from its unit.

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A wordRing is Z/m, for m = pⁿ.
type wordRing struct {
	ring *Ring
	p, m uint64
	n    int
}

// words returns Z/pⁿ, if r is Q_p and that fits a word.
func (r *Ring) words(n int) (wordRing, bool) {
	m := r.power(n).word
	return wordRing{r, r.P.Uint64(), m, n}, m != 0 && r.Degree() == 1
}

// mulAddWord returns xy + c mod m.
func mulAddWord(x, y, c, m uint64) uint64 {
	hi, lo := limb.MulAdd(0, c, x, y)
	if hi >= m {
		hi %= m
	}
	_, rest := bits.Div64(hi, lo, m)
	return rest
}

// wordPoly returns the constant x.
func wordPoly(x uint64) zpoly.Poly {
	c := new(constant)
	c.zero().SetUint64(x)
	return c.poly()
}

func (w wordRing) mul(x, y uint64) uint64       { return mulAddWord(x, y, 0, w.m) }
func (w wordRing) mulAdd(x, y, c uint64) uint64 { return mulAddWord(x, y, c, w.m) }

// pow returns xᵉ.
func (w wordRing) pow(x, e uint64) uint64 {
	z := uint64(1)
	for i := bits.Len64(e) - 1; i >= 0; i-- {
		if z != 1 {
			z = w.mul(z, z)
		}
		if e>>i&1 == 1 {
			z = w.mul(z, x)
		}
	}
	return z
}

// inverse returns 1/x, for a unit x.
func (w wordRing) inverse(x uint64) uint64 {
	z, _ := integer.InvMod64(x%w.m, w.m)
	return z
}

// split writes x ≠ 0 as pᵛ·u.
func (w wordRing) split(x uint64) (v int, u uint64) {
	for u = x; u%w.p == 0; u /= w.p {
		v++
	}
	return v, u
}

// power returns pᵏ.
func (w wordRing) power(k int) uint64 {
	if k >= w.n {
		return 0
	}
	return w.ring.power(k).word
}

// root is [Ring.unitRoot].
func (w wordRing) root(a, e, start uint64) uint64 {
	y, _ := integer.InvMod64(start, w.p)
	share := w.inverse(e)
	for known := 1; known < w.n; known *= 2 {
		defect := w.mulAdd(w.m-a, w.pow(y, e), 1)
		y = w.mulAdd(w.mul(y, share), defect, y)
	}
	return w.mul(a, w.pow(y, e-1))
}

// log returns log a for a unit a, from log(1 − x) = −Σ xⁱ/i at 1 − x = aᵖ⁻¹.
func (w wordRing) log(a uint64) uint64 {
	near := w.pow(a, w.p-1)
	if near == 1 {
		return 0
	}
	k, u := w.split(w.m - near + 1)
	var num, den, scaled uint64 = 0, 1, 1 // the sum so far is num/den, and scaled is uⁱ·den
	for i := 1; k*i-bits.Len(uint(i)) < w.n; i++ {
		v, d := w.split(uint64(i))
		scaled = w.mul(scaled, u)
		num = w.mulAdd(num, d, w.mul(scaled, w.power(k*i-v)))
		den, scaled = w.mul(den, d), w.mul(scaled, d)
	}
	return w.mul(w.m-num, w.inverse(w.mul(den, w.p-1)))
}

// exp returns exp(pᵏ·u), for k at which the series converges. At most (i − 1)/(p − 1) factors p divide i!.
func (w wordRing) exp(k int, u uint64) uint64 {
	var num, den, power uint64 = 1, 1, 1 // den is the unit in i!, and power is uⁱ
	for i, valuation := 1, 0; k*i-int(uint64(i-1)/(w.p-1)) < w.n; i++ {
		v, d := w.split(uint64(i))
		valuation += k - v
		power = w.mul(power, u)
		num, den = w.mulAdd(num, d, w.mul(power, w.power(valuation))), w.mul(den, d)
	}
	return w.mul(num, w.inverse(den))
}
