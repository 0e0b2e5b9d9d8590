package bigfloat

// A float needs no remainder. The last k words of a quotient depend only on the first k + 2 of the
// divisor, so a long division that drops the others as it goes does half the work. A square root ends
// with such a division. Both find a word more than they keep, which takes up what was dropped.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

const (
	maxShortDivision = 400 // the words of a quotient up to which that beats a recursive division
	divisionStride   = 12  // how many words of it are found with one length of the divisor
)

// divideWords sets q to (whole + a)/b, give or take 2 in its first word. The fractions a and b, which
// are below 1 and from 1/2, have their points after their last words, and q has it before its last.
func divideWords(s *limb.Scratch, q []uint64, whole uint64, a, b []uint64) {
	k := len(q)
	d := b[max(len(b)-k-2, 0):]
	x := s.Zeros(k + len(d))
	a = a[max(len(a)-len(x)+1, 0):]
	copy(x[len(x)-1-len(a):], a)
	x[len(x)-1] = whole
	if len(d) < 2 || k > maxShortDivision || limb.Current() == limb.Generic {
		var u, v, quotient big.Int
		limb.Adopt(&quotient, s.Take(k+2))
		limb.SetBig(q, bigint.Quo(&quotient, limb.View(&u, x), limb.View(&v, d)))
		return
	}
	for k > 0 {
		if idle := len(d) - k - 2; idle > 0 {
			x, d = x[idle:], d[idle:]
		}
		if !limb.Less(x[k:], d) {
			// The remainder was less than the divisor only in the words that are gone.
			for i := range k {
				q[i] = ^uint64(0)
			}
			return
		}
		next := max(k-divisionStride, 0)
		limb.Divide(q[next:k], x[next:], d)
		k, x = next, x[:next+len(d)]
	}
}

func (z *Real) divLong(x, y *Real, prec uint32) {
	s, n := limb.Borrow(), wordsFor(prec)+1
	q := make([]uint64, n+1)
	divideWords(s, q, 0, x.words(), y.words())
	s.Return()
	z.takeWords(q, x.exp-y.exp-64*n, x.sign*y.sign, prec)
}

// sqrtLong finds the upper h words of the root s with its remainder r. The rest is r/2s, to within 1/2s.
func (z *Real) sqrtLong(x *Real) {
	var view, upper, rest big.Int
	s, a, n := limb.Borrow(), x.words(), wordsFor(x.prec)+1
	h := n/2 + 1
	square, root, remainder := s.Zeros(2*n), make([]uint64, n+1), s.Take(h+1)
	copy(square[2*n-len(a):], a)
	if x.exp&1 == 1 { // the exponent that is left is even
		halve(square[2*n-len(a)-1:])
	}
	bigint.SqrtRem(limb.Adopt(&upper, s.Take(h)), limb.Adopt(&rest, s.Take(h+1)), limb.View(&view, square[2*(n-h):]))
	limb.SetBig(remainder, &rest)
	copy(square[2*(n-h):], remainder)
	divideWords(s, root[:n-h+1], remainder[h], square[:2*n-h], limb.Words(&upper))
	halve(root[:n-h+1])
	root[n] = addWords(root[n-h:n], limb.Words(&upper))
	s.Return()
	z.takeWords(root, (x.exp+1)>>1-64*n, 1, x.prec)
}

func halve(z []uint64) {
	for i := range len(z) - 1 {
		z[i] = z[i]>>1 | z[i+1]<<63
	}
	z[len(z)-1] >>= 1
}
