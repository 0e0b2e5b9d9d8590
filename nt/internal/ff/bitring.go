package ff

import (
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A bitRing is GF(2)[z]/(f) for f of degree n, with the coefficients packed as bits.
type bitRing struct {
	path     limb.Path
	n, words int
	topMask  uint64   // the bits in use of a residue's last word
	f        []uint64 // in words+1 words
	tail     []uint64 // f − zⁿ, trimmed
	ratio    []uint64 // ⌊z²ⁿ/f⌋ − zⁿ; nil if the tail has degree at most n/2
}

func newBitRing(f Vec) *bitRing {
	n := len(f) - 1
	r := &bitRing{path: limb.Current(), n: n, words: (n + 63) / 64, topMask: ^uint64(0) >> (-n & 63)}
	r.f, r.tail = make([]uint64, r.words+1), make([]uint64, r.words)
	packBits(r.f, f)
	packBits(r.tail, f[:n])
	r.tail = r.tail[:(limb.BitLen(r.tail)+63)/64]
	if 2*(limb.BitLen(r.tail)-1) > n {
		r.ratio = make([]uint64, r.words)
		rest := make([]uint64, 2*r.words+1)
		limb.XorShifted(rest, r.tail, n)
		for top := limb.BitLen(rest) - 1; top >= n; top = limb.BitLen(rest) - 1 {
			limb.XorShifted(rest, r.f, top-n)
			r.ratio[(top-n)/64] |= 1 << ((top - n) % 64)
		}
	}
	return r
}

// packBits sets the bits of z to the coefficients c.
func packBits(z []uint64, c Vec) {
	clear(z)
	for i, bit := range c {
		z[i/64] |= bit << (i % 64)
	}
}

func (r *bitRing) mul(z, x, y []uint64) {
	w := r.words
	var short [6 * 9]uint64
	work := short[:]
	if 6*w > len(short) {
		s := limb.Borrow()
		defer s.Return()
		work = s.Take(6 * w)
	}
	if &x[0] == &y[0] {
		r.path.CarrylessSquare(work, x[:w])
	} else {
		r.path.Carryless(work, x[:w], y[:w])
	}
	r.reduce(z, work[:2*w], work[2*w:])
}

// reduce sets z to the residue of the product c, which it overwrites, with 4·words of work space.
func (r *bitRing) reduce(z, c, work []uint64) {
	w := r.words
	q, carry, t := work[:w], work[w:2*w], work[2*w:2*w+w+len(r.tail)]
	limb.ShiftDown(q, c, r.n)
	if r.ratio == nil {
		// The top folds down twice; the second time it is as short as the tail.
		r.path.Carryless(t, q, r.tail)
		limb.Xor(c[:w], c, t)
		q = q[:len(r.tail)]
		limb.ShiftDown(q, t, r.n)
	} else {
		// Barrett's quotient is exact for polynomials.
		r.path.Carryless(work[2*w:], q, r.ratio)
		limb.ShiftDown(carry, work[2*w:4*w], r.n)
		limb.Xor(q, q, carry)
	}
	r.path.Carryless(t, q, r.tail)
	limb.Xor(c[:min(len(q)+len(r.tail), w)], c, t)
	copy(z, c[:w])
	z[w-1] &= r.topMask
}

// invert reports whether x is a unit, and if so sets z to its inverse, by Euclid's algorithm.
func (r *bitRing) invert(z, x []uint64) bool {
	w, s := r.words, limb.Borrow()
	defer s.Return()
	// Throughout, a ≡ ux and b ≡ vx, and v has degree at most n − deg a.
	a, b, u, v := s.Copy(r.f), s.Copy(x[:w]), s.Zeros(w+1), s.Zeros(w+1)
	v[0] = 1
	na, nb := r.n+1, limb.BitLen(b)
	for ; nb > 1; a, b, u, v, na, nb = b, a, v, u, nb, na {
		if w > 256 {
			task.Poll()
		}
		for used := (r.n+1-na)/64 + 1; na >= nb; na = limb.BitLen(a) {
			a = a[:(na+63)/64]
			limb.XorShifted(a, b, na-nb)
			limb.XorShifted(u, v[:used], na-nb)
		}
	}
	if nb == 1 {
		copy(z, v[:w])
	}
	return nb == 1
}

// IsIrreducibleMod2 reports whether a polynomial over GF(2) of degree n ≥ 2 is
// irreducible, by Ben-Or's test on packed bits: it must be prime to
// z^(2^i) − z for each i ≤ n/2.
func IsIrreducibleMod2(t *task.Task, f Vec) bool {
	r := newBitRing(f)
	power, product, unused := make([]uint64, r.words), make([]uint64, r.words), make([]uint64, r.words)
	power[0], product[0] = 2, 1
	for i := 1; i <= r.n/2; i++ {
		t.Check()
		r.mul(power, power, power)
		power[0] ^= 2
		r.mul(product, product, power)
		power[0] ^= 2
		if (i&(i-1) == 0 || i == r.n/2) && !r.invert(unused, product) {
			return false
		}
	}
	return true
}
