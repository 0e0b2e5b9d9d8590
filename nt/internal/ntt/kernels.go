package ntt

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// The kernels work modulo one prime p on values that are only partly reduced,
// after Harvey, "Faster arithmetic for number-theoretic transforms". Lengths
// are multiples of limb.Lanes. Each has its plain form here, beside the calls
// of the assembly.

// productShift and combineShift give, for each path, the power of 2 by which mul and combine divide.
var (
	productShift = [...]uint64{limb.Generic: 64, limb.AVX2: 0, limb.IFMA: 52}
	combineShift = [...]uint64{limb.Generic: 64, limb.AVX2: 0, limb.IFMA: 104}
)

// halve brings x from below 4p to below 2p.
func halve(x, twiceP uint64) uint64 {
	x -= twiceP
	return x + twiceP&uint64(int64(x)>>63)
}

// times returns xf below 2p, for a factor of the generic path.
func (f factor) times(x, p uint64) uint64 {
	quotient, _ := bits.Mul64(x, f.ratio)
	return x*f.w - quotient*p
}

// split takes the halves (a, b) of x, below 4p, to (a + fb, a − fb), below 4p.
func (q *prime) split(x []uint64, f factor) {
	switch half := len(x) / 2; q.path {
	case limb.IFMA:
		splitIFMA(&x[0], half, f.w, f.ratio, &q.p)
	case limb.AVX2:
		splitAVX2(&x[0], half, f.w, f.ratio, &q.p)
	default:
		splitGeneric(x[:half], x[half:], f, q.p)
	}
}

func splitGeneric(x, y []uint64, f factor, p uint64) {
	y = y[:len(x)]
	for i := range x {
		a, t := halve(x[i], 2*p), f.times(y[i], p)
		x[i], y[i] = a+t, a+2*p-t
	}
}

// merge takes the halves (a, b) of x, below 2p, to (a + b, f(a − b)), below 2p.
func (q *prime) merge(x []uint64, f factor) {
	switch half := len(x) / 2; q.path {
	case limb.IFMA:
		mergeIFMA(&x[0], half, f.w, f.ratio, &q.p)
	case limb.AVX2:
		mergeAVX2(&x[0], half, f.w, f.ratio, &q.p)
	default:
		mergeGeneric(x[:half], x[half:], f, q.p)
	}
}

func mergeGeneric(x, y []uint64, f factor, p uint64) {
	y = y[:len(x)]
	for i := range x {
		a, b := x[i], y[i]
		x[i], y[i] = halve(a+b, 2*p), f.times(a+2*p-b, p)
	}
}

// forwardBlock splits a node down to its leaves. Their order within 16 depends on the path.
func (q *prime) forwardBlock(r *roots, x []uint64, node int) {
	_ = r.w[(node+1)*len(x)/2-1]
	switch q.path {
	case limb.IFMA:
		forwardIFMA(&x[0], len(x), node, &r.w[0], &r.ratio[0], &q.p)
	case limb.AVX2:
		forwardAVX2(&x[0], len(x), node, &r.w[0], &r.ratio[0], &q.p)
	default:
		p := q.p
		for half := len(x) / 2; half > 2; half, node = half/2, 2*node {
			for i, j := 0, node; i < len(x); i, j = i+2*half, j+1 {
				splitGeneric(x[i:i+half], x[i+half:], factor{r.w[j], r.ratio[j]}, p)
			}
		}
		butterfly := func(a, b uint64, j int) (uint64, uint64) {
			a, b = halve(a, 2*p), factor{r.w[j], r.ratio[j]}.times(b, p)
			return a + b, a + 2*p - b
		}
		for j := node; len(x) >= 4; x, j = x[4:], j+1 {
			a, c := butterfly(x[0], x[2], j)
			b, d := butterfly(x[1], x[3], j)
			x[0], x[1] = butterfly(a, b, 2*j)
			x[2], x[3] = butterfly(c, d, 2*j+1)
		}
	}
}

// inverseBlock undoes forwardBlock, but for a factor len(x).
func (q *prime) inverseBlock(r *roots, x []uint64, node int) {
	_ = r.invW[(node+1)*len(x)/2-1]
	switch q.path {
	case limb.IFMA:
		inverseIFMA(&x[0], len(x), node, &r.invW[0], &r.invRatio[0], &q.p)
	case limb.AVX2:
		inverseAVX2(&x[0], len(x), node, &r.invW[0], &r.invRatio[0], &q.p)
	default:
		p := q.p
		butterfly := func(a, b uint64, j int) (uint64, uint64) {
			return halve(a+b, 2*p), factor{r.invW[j], r.invRatio[j]}.times(a+2*p-b, p)
		}
		node *= len(x) / 4
		for x, j := x, node; len(x) >= 4; x, j = x[4:], j+1 {
			a, b := butterfly(x[0], x[1], 2*j)
			c, d := butterfly(x[2], x[3], 2*j+1)
			x[0], x[2] = butterfly(a, c, j)
			x[1], x[3] = butterfly(b, d, j)
		}
		for half := 4; half < len(x); half *= 2 {
			node /= 2
			for i, j := 0, node; i < len(x); i, j = i+2*half, j+1 {
				mergeGeneric(x[i:i+half], x[i+half:], factor{r.invW[j], r.invRatio[j]}, p)
			}
		}
	}
}

// linear sets z = ax + by, below 2p, from values below 4p.
func (q *prime) linear(z, x, y []uint64, a, b factor) {
	x, y = x[:len(z)], y[:len(z)]
	switch {
	case len(z) == 0:
	case q.path == limb.IFMA:
		linearIFMA(&z[0], &x[0], &y[0], len(z), a.w, a.ratio, b.w, b.ratio, &q.p)
	case q.path == limb.AVX2:
		linearAVX2(&z[0], &x[0], &y[0], len(z), a.w, a.ratio, b.w, b.ratio, &q.p)
	default:
		for i, p := 0, q.p; i < len(z); i++ {
			z[i] = halve(a.times(x[i], p)+b.times(y[i], p), 2*p)
		}
	}
}

// mul sets z = xy/2^productShift, below 2p, from values below 4p.
func (q *prime) mul(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	switch q.path {
	case limb.IFMA:
		mulIFMA(&z[0], &x[0], &y[0], len(z), &q.p)
	case limb.AVX2:
		mulAVX2(&z[0], &x[0], &y[0], len(z), &q.p)
	default:
		for i, m := 0, q.mod; i < len(z); i++ {
			z[i] = m.Mul(x[i], y[i])
		}
	}
}

// addMul is mul that adds to z, which is below 2p.
func (q *prime) addMul(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	switch q.path {
	case limb.IFMA:
		addMulIFMA(&z[0], &x[0], &y[0], len(z), &q.p)
	case limb.AVX2:
		addMulAVX2(&z[0], &x[0], &y[0], len(z), &q.p)
	default:
		for i, m := 0, q.mod; i < len(z); i++ {
			z[i] = halve(z[i]+m.Mul(x[i], y[i]), 2*m.P)
		}
	}
}

// maxTerms is the most terms that combine can sum without overflow.
const maxTerms = 1024

// combine sets zⱼ = Σ cᵢ·rows[i·stride + j]/2^combineShift, below 2p, for
// entries below 2⁵² and products below 2⁵²p. Up to maxTerms, the sum is the least residue on the
// generic path, and lies between 0.49p and 1.51p with AVX2.
func (q *prime) combine(z, rows []uint64, stride int, c []uint64) {
	if len(c) > maxTerms {
		s := limb.Borrow()
		rest := s.Take(len(z))
		q.combine(z, rows, stride, c[:maxTerms])
		q.combine(rest, rows[maxTerms*stride:], stride, c[maxTerms:])
		q.linear(z, z, rest, q.one, q.one)
		s.Return()
		return
	}
	_ = rows[(len(c)-1)*stride+len(z)-1]
	switch q.path {
	case limb.IFMA:
		combineIFMA(&z[0], &rows[0], &c[0], stride, len(c), len(z), &q.p)
	case limb.AVX2:
		combineAVX2(&z[0], &rows[0], &c[0], stride, len(c), len(z), &q.p)
	default:
		for j := 0; j < len(z); j += 2 {
			h0, l0, h1, l1 := sumColumns(rows[j:], stride, c)
			z[j], z[j+1] = q.mod.Reduce(h0, l0), q.mod.Reduce(h1, l1)
		}
	}
}

// sumColumns returns the 128-bit sums Σ cᵢ·rows[i·stride + j] for j = 0 and 1.
func sumColumns(rows []uint64, stride int, c []uint64) (h0, l0, h1, l1 uint64) {
	at := 0
	for _, f := range c {
		h1, l1 = limb.MulAdd(h1, l1, rows[at+1], f)
		h0, l0 = limb.MulAdd(h0, l0, rows[at], f)
		at += stride
	}
	return h0, l0, h1, l1
}
