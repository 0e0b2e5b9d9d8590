package bigint

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Long division guesses a digit of the quotient from the top of the divisor, takes off
// that multiple of the rest, and adds the divisor back if the guess was too large. With
// the top bit of the divisor set, that happens at most twice. The digit may be one limb,
// or half as long as the divisor and guessed by a division of that size (Burnikel and
// Ziegler, "Fast recursive division"). This file needs the kernels for ADX.

// recursionLimbs is the length of a quotient from which long digits pay.
var recursionLimbs = 44

// longDivide sets q and r to the quotient and remainder of |x| by |y|, for
// length(x) ≥ length(y) ≥ 2. Either may be nil, or an operand.
func longDivide(q, r, x, y *big.Int) {
	s := limb.Borrow()
	n, m := length(y), length(x)+1-length(y)
	work := s.Take(3*n + 2*m)
	d, rest, quotient, spare := work[:n], work[n:2*n+m], work[2*n+m:2*n+2*m], work[2*n+2*m:]
	shift := uint(bits.LeadingZeros64(limb.Words(y)[n-1]))
	limb.ShiftLeft(d, limb.Words(y), shift)
	rest[n+m-1] = limb.ShiftLeft(rest, limb.Words(x), shift)
	if min(m, n) < recursionLimbs {
		schoolbookDivide(quotient, rest, d)
	} else {
		for at := m; at > 0; {
			task.Poll()
			k := (at-1)%n + 1
			at -= k
			divideLimbs(quotient[at:at+k], rest[at:at+k+n], d, spare)
		}
	}
	if q != nil {
		q.Set(limb.View(new(big.Int), quotient))
	}
	if r != nil {
		z := limb.Room(r, n)
		limb.ShiftRight(z, rest[:n], shift)
		limb.Adopt(r, z)
	}
	s.Return()
}

// divideLimbs divides x, of len(q) + len(d) limbs, by d, which has its top bit set and is no shorter than q. The
// remainder stays in the low limbs of x. The quotient may need a bit above q, which is returned. Spare is as long as d.
func divideLimbs(q, x, d, spare []uint64) (top uint64) {
	k, n := len(q), len(d)
	switch {
	case k < recursionLimbs:
		return schoolbookDivide(q, x, d)
	case k == n:
		top = divideLimbs(q[k/2:], x[k/2:], d, spare)
		divideLimbs(q[:k/2], x[:k/2+n], d, spare)
		return top
	}
	top = divideLimbs(q, x[n-k:], d[n-k:], spare)
	ntt.MulLimbs(spare[:n], q, d[:n-k])
	owed := limb.Sub(x[:n], x, spare)
	if top != 0 {
		owed += limb.Sub(x[k:n], x[k:], d)
	}
	for owed != 0 {
		top -= limb.SubWord(q, 1)
		owed -= limb.Add(x[:n], x, d)
	}
	return top
}

// schoolbookDivide is divideLimbs by digits of one limb, for len(d) ≥ 2.
func schoolbookDivide(q, x, d []uint64) (top uint64) {
	if window := x[len(q):]; !limb.Less(window, d) {
		limb.Sub(window, window, d)
		top = 1
	}
	limb.Divide(q, x, d)
	return top
}
