// Package bitpoly is arithmetic on polynomials over GF(2), up to their
// factorisation. The coefficients are packed 64 to a word, so a sum is an
// exclusive or, a product is carry-less, and a square only spreads the bits apart.
package bitpoly

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Poly has the coefficient of xⁱ in bit i. Its last word is not zero, and it never changes.
type Poly []uint64

// New returns the polynomial with the given words, which it keeps.
func New(words []uint64) Poly {
	for len(words) > 0 && words[len(words)-1] == 0 {
		words = words[:len(words)-1]
	}
	return words
}

// wordsFor returns how many words hold n bits.
func wordsFor(n int) int { return (n + 63) / 64 }

// Pack returns the polynomial whose coefficients, each 0 or 1, are c.
func Pack(c []uint64) Poly {
	words := make([]uint64, wordsFor(len(c)))
	PackInto(words, c)
	return New(words)
}

// PackInto sets the bits of words to the coefficients c, and the rest to zero.
func PackInto(words, c []uint64) {
	for i := range words {
		part := c[:min(64, len(c))]
		var word uint64
		for _, bit := range slices.Backward(part) {
			word = word<<1 | bit
		}
		words[i], c = word, c[len(part):]
	}
}

// Unpack returns the coefficients, least first.
func (a Poly) Unpack() []uint64 {
	c := make([]uint64, a.Degree()+1)
	UnpackInto(c, a)
	return c
}

// UnpackInto fills c with the first bits of words.
func UnpackInto(c, words []uint64) {
	for i := 0; i < len(c); i += 64 {
		word, part := words[i/64], c[i:min(i+64, len(c))]
		for j := range part {
			part[j], word = word&1, word>>1
		}
	}
}

// Degree returns the degree, which is −1 for 0.
func (a Poly) Degree() int { return limb.BitLen(a) - 1 }

// padded returns a copy of a in n words.
func (a Poly) padded(n int) []uint64 {
	z := make([]uint64, n)
	copy(z, a)
	return z
}

// Add returns a + b.
func (a Poly) Add(b Poly) Poly {
	z := a.padded(max(len(a), len(b)))
	limb.Xor(z[:len(b)], z, b)
	return New(z)
}

// Mul returns ab, by Karatsuba's method.
func (a Poly) Mul(b Poly) Poly {
	z := make([]uint64, len(a)+len(b))
	limb.Current().Carryless(z, a, b)
	return New(z)
}

// Sqr returns a², in linear time.
func (a Poly) Sqr() Poly {
	z := make([]uint64, 2*len(a))
	limb.Current().CarrylessSquare(z, a)
	return New(z)
}

// Shift returns a·xᵏ; for k < 0 the terms of negative degree are dropped.
func (a Poly) Shift(k int) Poly {
	if len(a) == 0 {
		return nil
	}
	z := make([]uint64, wordsFor(max(a.Degree()+1+k, 0)))
	if k >= 0 {
		limb.XorShifted(z, a, k)
	} else {
		limb.ShiftDown(z, a, -k)
	}
	return z
}

// reciprocal returns the first k+1 terms of 1/a, from the top: ⌊x^(n+k)/a⌋ for a of degree n.
// In characteristic 2, Newton's step from r ≈ 1/a is r²·a.
func (a Poly) reciprocal(k int) Poly {
	if k == 0 {
		return Poly{1}
	}
	top := a.Shift(k - a.Degree())
	return top.reciprocal(k / 2).Sqr().Mul(top).Shift(-k / 2 * 2)
}

// leastBlock is the fewest terms of a long quotient that one step of DivRem finds.
const leastBlock = 1023

// DivRem returns the quotient and remainder of a by b ≠ 0. The quotient comes in
// blocks as long as b, at two products each.
func (a Poly) DivRem(b Poly) (q, r Poly) {
	n := b.Degree()
	if a.Degree() < n {
		return nil, a
	}
	block := min(a.Degree()-n, max(n, leastBlock))
	inverse := b.reciprocal(block)
	q, r = make(Poly, wordsFor(a.Degree()-n+1)), slices.Clone(a)
	for r.Degree() >= n {
		task.Poll()
		// Throughout, a = qb + r.
		place := max(r.Degree()-n-block, 0)
		part := r.Shift(-n - place).Mul(inverse).Shift(-block)
		limb.XorShifted(q, part, place)
		limb.XorShifted(r, part.Mul(b), place)
		r = New(r)
	}
	return q, r
}

// Div returns the quotient of a by b ≠ 0.
func (a Poly) Div(b Poly) Poly {
	q, _ := a.DivRem(b)
	return q
}

// Rem returns the remainder of a by b ≠ 0.
func (a Poly) Rem(b Poly) Poly {
	_, r := a.DivRem(b)
	return r
}
