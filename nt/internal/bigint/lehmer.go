package bigint

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Lehmer's method is the foot of the recursion in euclid.go: the top 128 bits of
// a pair shorten it by about 60, through a matrix of words. That matrix is found
// in the same way, in two rounds from the top 64 bits.

// A wordMatrix is m₁₁, m₁₂, m₂₁, m₂₂, each below 2⁶³.
type wordMatrix struct{ a, b, c, d uint64 }

var identity = wordMatrix{1, 0, 0, 1}

func (m wordMatrix) times(n wordMatrix) wordMatrix {
	return wordMatrix{m.a*n.a + m.b*n.c, m.a*n.b + m.b*n.d, m.c*n.a + m.d*n.c, m.c*n.b + m.d*n.d}
}

// reduceWords returns the matrix that reduces (x, y) above 2ˢ.
func (e *euclid) reduceWords(x, y uint64, s int) wordMatrix {
	floor := uint64(1) << (s & 63)
	if s > 63 || min(x, y) < floor {
		return identity
	}
	m, symbol := identity, e.symbol
	for {
		q := (x - floor) / y
		x -= q * y
		m.b, m.d, symbol = m.b+q*m.a, m.d+q*m.c, symbol.after(0, q)
		if y-floor < x {
			break
		}
		q = (y - floor) / x
		y -= q * x
		m.a, m.c, symbol = m.a+q*m.b, m.c+q*m.d, symbol.after(1, q)
		if x-floor < y {
			break
		}
	}
	e.symbol = symbol
	return m
}

// A double is a number of two limbs.
type double struct{ hi, lo uint64 }

// topDouble returns the 128 bits of x below bit n ≥ 64.
func topDouble(x *big.Int, n int) double {
	w := limb.Words(x)
	if n < 128 {
		return double{limb.BitsAt(w, n-64), w[0] << (128 - n)}
	}
	return double{limb.BitsAt(w, n-64), limb.BitsAt(w, n-128)}
}

// cross returns ax − by modulo 2¹²⁸.
func cross(a uint64, x double, b uint64, y double) double {
	h, l := bits.Mul64(a, x.lo)
	hi, lo := bits.Mul64(b, y.lo)
	lo, borrow := bits.Sub64(l, lo, 0)
	return double{h + a*x.hi - hi - b*y.hi - borrow, lo}
}

// reduceDoubles returns a matrix that takes (x, y) most of the way down to 2ˢ, for s > 64.
func (e *euclid) reduceDoubles(x, y double, s int) wordMatrix {
	m := e.reduceWords(x.hi, y.hi, max(33, s-63))
	if m == identity {
		return m
	}
	x, y = cross(m.d, x, m.b, y), cross(m.a, y, m.c, x)
	p := bits.Len64(x.hi | y.hi)
	return m.times(e.reduceWords(x.hi<<(64-p)|x.lo>>p, y.hi<<(64-p)|y.lo>>p, max(33, s-p+1)))
}

// lehmer does the subtractions that the top of a pair of n bits decides, staying above 2ˢ, and reports whether there were any.
func (e *euclid) lehmer(n, s int) bool {
	var m wordMatrix
	switch x, y := &e.v[0], &e.v[1]; {
	case n <= 64 && e.gcdOnly:
		y.Set(x.SetUint64(limb.GCD(lowWord(x), lowWord(y))))
		return false
	case n < 64:
		m = e.reduceWords(lowWord(x), lowWord(y), s)
	default:
		m = e.reduceDoubles(topDouble(x, n), topDouble(y, n), max(64, s-(n-128))+1)
	}
	if m == identity {
		return false
	}
	x, y := pairLimbs(&e.v, 0)
	limb.MixSub(x, y, &[4]uint64{m.d, m.b, m.c, m.a})
	adoptPair(&e.v, x, y)
	for i := range e.rows {
		x, y := pairLimbs(&e.rows[i], 1)
		top := len(x) - 1
		carries := limb.MixAdd(x[:top], y[:top], &[4]uint64{m.a, m.c, m.b, m.d})
		x[top], y[top] = carries[0], carries[1]
		adoptPair(&e.rows[i], x, y)
	}
	return true
}

// pairLimbs returns the limbs of both numbers, padded to one length and then by extra, to be changed and adopted.
func pairLimbs(p *pair, extra int) (x, y []uint64) {
	n := max(length(&p[0]), length(&p[1])) + extra
	return padded(&p[0], n), padded(&p[1], n)
}

func adoptPair(p *pair, x, y []uint64) {
	limb.Adopt(&p[0], x)
	limb.Adopt(&p[1], y)
}

func padded(x *big.Int, n int) []uint64 {
	if cap(x.Bits()) < n {
		z := make([]uint64, n, 2*n)
		copy(z, limb.Words(x))
		return z
	}
	z := limb.Room(x, n)
	for i := length(x); i < n; i++ {
		z[i] = 0
	}
	return z
}
