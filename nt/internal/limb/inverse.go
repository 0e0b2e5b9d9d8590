package limb

import (
	"math/bits"
	"unsafe"
)

// Inversion follows Bernstein and Yang, "Fast constant-time gcd computation and
// modular inversion", without the constant time. A division step on (δ, f, g)
// with f odd looks only at δ and the lowest bit of g, so 62 steps are found
// from one word of each and applied to the long numbers as one matrix. Those
// are held in digits of 62 bits, the last one signed, which makes the division
// by 2⁶² a shift by one digit.

const mask62 = 1<<62 - 1

// digits62 leaves room for the cofactors, which grow by at most p in a round.
func digits62(limbs int) int { return (64*limbs+16)/62 + 1 }

// Inv sets z = R²/x, the inverse in Montgomery form, for a unit x.
func (m *Mont) Inv(z, x []uint64) {
	n := len(m.p62)
	var short [4 * (MaxShort + 1)]int64
	buffer := short[:]
	if 4*n > len(short) {
		s := Borrow()
		defer s.Return()
		buffer = unsafe.Slice((*int64)(unsafe.Pointer(&s.Zeros(4 * n)[0])), 4*n)
	}
	// Throughout, dx ≡ fR² and ex ≡ gR² modulo p.
	f, g, d, e := buffer[:n], buffer[n:2*n], buffer[2*n:3*n], buffer[3*n:4*n]
	copy(f, m.p62)
	to62(g, x[:m.N])
	copy(e, m.r2)
	for delta := 1; !isZero62(g); {
		var t transition
		delta, t = divisionSteps(delta, uint64(f[0]), uint64(g[0]))
		t.apply(f, g)
		t.applyMod(d, e, m.p62, m.negInv[0])
		if top := len(f) - 1; top > 0 && f[top] == f[top]>>63 && g[top] == g[top]>>63 {
			f[top-1] |= f[top] << 62
			g[top-1] |= g[top] << 62
			f, g = f[:top], g[:top]
		}
	}
	for d[n-1] >= 0 {
		addSigned62(d, m.p62, -1)
	}
	for d[n-1] < 0 {
		addSigned62(d, m.p62, 1)
	}
	from62(z[:m.N], d)
	if f[len(f)-1] < 0 {
		m.Neg(z[:m.N], z)
	}
}

// A transition takes (f, g) to (uf + vg, qf + rg)/2⁶².
type transition struct{ u, v, q, r int64 }

// divisionSteps does 62 steps on the low words, several at a time.
func divisionSteps(delta int, f, g uint64) (int, transition) {
	u, v, q, r := uint64(1), uint64(0), uint64(0), uint64(1)
	for left := 62; ; {
		zeros := bits.TrailingZeros64(g|1<<(left&63)) & 63
		g, u, v = g>>zeros, u<<zeros, v<<zeros
		delta += zeros
		if left -= zeros; left == 0 {
			return delta, transition{int64(u), int64(v), int64(q), int64(r)}
		}
		if delta > 0 {
			delta, f, g, u, v, q, r = -delta, g, -f, q, r, -u, -v
		}
		// No swap can come in the next 1−δ steps, so clear that many bits of g at once.
		k := g * f * (f*f - 2) & (1<<(min(1-delta, left, 6)&63) - 1)
		g, q, r = g+k*f, q+k*u, r+k*v
	}
}

// A signedSum is a 128-bit integer.
type signedSum struct{ hi, lo uint64 }

func (s signedSum) addMul(x, y int64) signedSum {
	s.hi, s.lo = MulAdd(s.hi-uint64(x>>63&y+y>>63&x), s.lo, uint64(x), uint64(y))
	return s
}

func (s signedSum) shift() signedSum { return signedSum{uint64(int64(s.hi) >> 62), s.hi<<2 | s.lo>>62} }

func (t transition) apply(f, g []int64) {
	var a, b signedSum
	g = g[:len(f)]
	for i := range f {
		a, b = a.addMul(t.u, f[i]).addMul(t.v, g[i]), b.addMul(t.q, f[i]).addMul(t.r, g[i])
		if i > 0 {
			f[i-1], g[i-1] = int64(a.lo&mask62), int64(b.lo&mask62)
		}
		a, b = a.shift(), b.shift()
	}
	f[len(f)-1], g[len(f)-1] = int64(a.lo), int64(b.lo)
}

// applyMod is apply modulo p: it adds the least multiples of p that make the divisions exact.
func (t transition) applyMod(d, e, p []int64, negInv uint64) {
	j := (t.u*d[0] + t.v*e[0]) * int64(negInv) << 2 >> 2
	k := (t.q*d[0] + t.r*e[0]) * int64(negInv) << 2 >> 2
	var a, b signedSum
	e, p = e[:len(d)], p[:len(d)]
	for i := range d {
		a = a.addMul(t.u, d[i]).addMul(t.v, e[i]).addMul(j, p[i])
		b = b.addMul(t.q, d[i]).addMul(t.r, e[i]).addMul(k, p[i])
		if i > 0 {
			d[i-1], e[i-1] = int64(a.lo&mask62), int64(b.lo&mask62)
		}
		a, b = a.shift(), b.shift()
	}
	d[len(d)-1], e[len(d)-1] = int64(a.lo), int64(b.lo)
}

func addSigned62(z, x []int64, sign int64) {
	top, carry := len(z)-1, int64(0)
	for i := range top {
		carry += z[i] + sign*x[i]
		z[i], carry = carry&mask62, carry>>62
	}
	z[top] += sign*x[top] + carry
}

func isZero62(x []int64) bool {
	for _, d := range x {
		if d != 0 {
			return false
		}
	}
	return true
}

func to62(z []int64, x []uint64) {
	for i := range z {
		z[i] = int64(BitsAt(x, 62*i) & mask62)
	}
}

func from62(z []uint64, x []int64) {
	for i := range z {
		j, shift := 64*i/62, 64*i%62
		z[i] = uint64(x[j])>>shift | uint64(x[j+1])<<(62-shift) // shift ≤ 60, so two digits are enough
	}
}

// BitsAt returns the 64 bits of x from the given one, with zeros past its end.
func BitsAt(x []uint64, bit int) (w uint64) {
	i, shift := bit>>6, uint(bit&63)
	if i < len(x) {
		w = x[i] >> shift
	}
	if i+1 < len(x) {
		w |= x[i+1] << 1 << (63 - shift)
	}
	return w
}
