package ntt

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// The transforms are truncated as in van der Hoeven, "The truncated Fourier
// transform and applications": a product of n coefficients needs only the first
// n leaves of the tree, so the cost does not jump at powers of two.

// grain is the least node; the number of leaves is a multiple of it.
const grain = 32

// cacheBlock is, for each path, the largest node that is done level by level.
var cacheBlock = [...]int{limb.Generic: 2048, limb.AVX2: 16384, limb.IFMA: 2048}

// A shape is the size of a tree and how many of its leaves are used: over half of them.
type shape struct{ size, leaves int }

// shapeFor returns the shape for polynomials of n coefficients.
func shapeFor(n int) shape {
	if n > 1<<maxLog {
		panic("the product would have more than 2^30 words")
	}
	size := max(1<<bits.Len(uint(n-1)), grain)
	// Nearly whole trees cost more to truncate than to complete.
	step := max(size/16, grain)
	return shape{size, (n + step - 1) / step * step}
}

// whole returns the shape of products modulo x^size − 1.
func whole(size int) shape { return shape{size, size} }

// forward evaluates a node at its first leaves. Its coefficients are x[:n] and
// then zeros, whatever x holds there.
func (q *prime) forward(r *roots, x []uint64, node, n, leaves int) {
	half := len(x) / 2
	if n <= half && half >= grain {
		if leaves > half {
			copy(x[half:], x[:n])
			q.forward(r, x[half:], 2*node+1, n, leaves-half)
		}
		q.forward(r, x[:half], 2*node, n, min(leaves, half))
		return
	}
	clear(x[n:])
	if leaves == len(x) && leaves <= cacheBlock[q.path] {
		q.forwardBlock(r, x, node)
		return
	}
	q.split(x, factor{r.w[node], r.ratio[node]})
	q.forward(r, x[:half], 2*node, half, min(leaves, half))
	if leaves > half {
		q.forward(r, x[half:], 2*node+1, half, leaves-half)
	}
}

// inverse finds the first coefficients of a node, times len(x), from as many of
// its leaves. The other coefficients are known: the rest of x holds them, also
// times len(x), or they are zero if zeros is set.
func (q *prime) inverse(r *roots, x []uint64, node, leaves int, zeros bool) {
	if leaves == len(x) && leaves <= cacheBlock[q.path] {
		q.inverseBlock(r, x, node)
		return
	}
	half := len(x) / 2
	low, high := x[:half], x[half:]
	w := factor{r.w[node], r.ratio[node]}
	if leaves >= half {
		// The children are low ± w·high, so the left one and the known part of high give that of the right one.
		q.inverse(r, low, 2*node, half, false)
		known := leaves - half
		if zeros {
			copy(high[known:], low[known:])
		} else {
			q.linear(high[known:], low[known:], high[known:], q.one, q.negated(w))
		}
		if known > 0 {
			q.inverse(r, high, 2*node+1, known, false)
		}
		q.merge(x, factor{r.invW[node], r.invRatio[node]})
		return
	}
	// Only the left child has leaves. Its known coefficients are (low + w·high)/2 at its scale.
	q.linear(low[leaves:], low[leaves:], high[leaves:], q.half, q.halved(w))
	q.inverse(r, low, 2*node, leaves, false)
	q.linear(low, low, high, q.two, q.negated(w))
}
