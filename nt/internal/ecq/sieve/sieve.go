// Package sieve finds where a binary form takes square values, by testing 64
// arguments at a time modulo small numbers.
package sieve

import (
	"iter"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The first denseModuli of the moduli are applied to every word, and the rest
// to the few words that survive.
var moduli = [...]int64{64, 63, 55, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79, 83, 89, 97, 101}

const (
	denseModuli = 16
	chunkWords  = 256
)

// A Sieve belongs to one form F(m, d) = Σ coeffs[i]·m^(n−i)·dⁱ. It is not safe
// for concurrent use.
type Sieve struct {
	coeffs []*big.Int
	// Bit b of patterns[i][d mod q][w mod q] is set if F(64w + b, d) is a square modulo q = moduli[i].
	patterns [len(moduli)][][]uint64
}

// New returns the sieve for a form.
func New(coeffs ...*big.Int) *Sieve { return &Sieve{coeffs: coeffs} }

func (s *Sieve) pattern(i int, d int64) []uint64 {
	q := moduli[i]
	if s.patterns[i] == nil {
		s.patterns[i] = make([][]uint64, q)
	}
	if d %= q; s.patterns[i][d] != nil {
		return s.patterns[i][d]
	}
	var square [128]bool
	for x := range q {
		square[x*x%q] = true
	}
	coeffs, power := make([]int64, len(s.coeffs)), int64(1)
	for k, c := range s.coeffs {
		coeffs[k], power = int64(integer.Mod64(c, uint64(q)))*power%q, power*d%q
	}
	var row [4]uint64 // the answers for 0 ≤ m < q + 64
	for m := range q {
		var value int64
		for _, c := range coeffs {
			value = value*m + c
		}
		for b := m; b < q+64 && square[value%q] && (m != 0 || d != 0); b += q {
			row[b/64] |= 1 << (b % 64)
		}
	}
	words := make([]uint64, q)
	for w := range q {
		start := 64 * w % q
		words[w] = row[start/64]>>(start%64) | row[start/64+1]<<(64-start%64)
	}
	s.patterns[i][d] = words
	return words
}

// window returns n words of a pattern from index first on, which it repeats as far as needed.
func (s *Sieve) window(i int, d, first int64, n int) []uint64 {
	pattern, start := s.pattern(i, d), int(residue(first, moduli[i]))
	for len(pattern) < start+n {
		pattern = append(pattern, pattern[:moduli[i]]...)
		s.patterns[i][d%moduli[i]] = pattern
	}
	return pattern[start : start+n]
}

// Row yields each m in [lo, hi] prime to d ≥ 1 at which F(m, d) is a square,
// with its square root. The degree must be at most 6.
func (s *Sieve) Row(t *task.Task, d, lo, hi int64) iter.Seq2[int64, *big.Int] {
	return func(yield func(int64, *big.Int) bool) {
		var buffer [chunkWords]uint64
		for first := lo >> 6; first <= hi>>6; first += chunkWords {
			t.Check()
			words := buffer[:min(chunkWords, hi>>6-first+1)]
			s.strike(words, d, first)
			for w, word := range words {
				if word == 0 {
					continue
				}
				index := first + int64(w)
				for i := denseModuli; i < len(moduli) && word != 0; i++ {
					word &= s.pattern(i, d)[residue(index, moduli[i])]
				}
				for ; word != 0; word &= word - 1 {
					m := 64*index + int64(bits.TrailingZeros64(word))
					if m < lo || m > hi || integer.GCD64(uint64(max(m, -m)), uint64(d)) != 1 {
						continue
					}
					if root, ok := integer.SquareRoot(s.value(m, d)); ok && !yield(m, root) {
						return
					}
				}
			}
		}
	}
}

func residue(n, q int64) int64 {
	r := n % q
	return r + q&(r>>63)
}

// strike fills words, which start at index first, from the dense moduli, four at a time.
func (s *Sieve) strike(words []uint64, d, first int64) {
	n := len(words)
	kept := s.window(0, d, first, n)
	for i := 0; i < denseModuli; i, kept = i+4, words {
		and5(words, kept, s.window(i, d, first, n), s.window(i+1, d, first, n), s.window(i+2, d, first, n), s.window(i+3, d, first, n))
	}
}

func and5(z, a, b, c, d, e []uint64) {
	a, b, c, d, e = a[:len(z)], b[:len(z)], c[:len(z)], d[:len(z)], e[:len(z)]
	for w := range z {
		z[w] = a[w] & b[w] & c[w] & d[w] & e[w]
	}
}

func (s *Sieve) value(m, d int64) *big.Int {
	value, power := new(big.Int), big.NewInt(1)
	for _, c := range s.coeffs {
		value.Add(value.Mul(value, big.NewInt(m)), new(big.Int).Mul(c, power))
		power.Mul(power, big.NewInt(d))
	}
	return value
}
