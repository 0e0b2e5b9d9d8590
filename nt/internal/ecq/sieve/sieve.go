// Package sieve finds where a binary form takes square values, by testing 64
// arguments at a time modulo small numbers.
package sieve

import (
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	blockWords = 128
	// In a shorter row, each class of the wide wheel would have only a word or two.
	longRow = 1 << 16
)

// A Sieve belongs to one form F(m, d) = Σ coeffs[i]·m^(n−i)·dⁱ. It is not safe
// for concurrent use.
type Sieve struct {
	coeffs      []*big.Int
	short, long *wheel
}

// New returns the sieve for a form.
func New(coeffs ...*big.Int) *Sieve { return &Sieve{coeffs: coeffs, short: narrowWheel(coeffs)} }

// Row yields in order each m in [lo, hi] prime to d ≥ 1 at which F(m, d) is a
// square, with its square root.
func (s *Sieve) Row(t *task.Task, d, lo, hi int64) iter.Seq2[int64, *big.Int] {
	return func(yield func(int64, *big.Int) bool) {
		w := s.short
		if hi-lo >= longRow {
			if s.long == nil {
				s.long = wideWheel(s.coeffs)
			}
			w = s.long
		}
		word := func(m int64) int64 { return (m - residue(m, w.size)) / w.size >> 6 }
		for first, last := word(lo), word(hi); first <= last; first += blockWords {
			t.Check()
			for _, m := range w.survivors(d, first, int(min(blockWords, last-first+1))) {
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

// survivors lists in order the m that pass every test, in n words of each class from index first on.
func (w *wheel) survivors(d, first int64, n int) (list []int64) {
	var dense [denseModuli][]uint64
	for i := range dense {
		start, longestShift := int(residue(first, w.moduli[i])), int(min(w.size, w.moduli[i])-1)
		dense[i] = w.pattern(i, d, start+longestShift+n)[start:]
	}
	var buffer [blockWords]uint64
	words := buffer[:n]
	for _, r := range w.classesOf(d) {
		shifts := &w.shifts[r]
		kept := dense[0][shifts[0]:]
		for i := 0; i < denseModuli; i, kept = i+4, words {
			and5(words, kept, dense[i][shifts[i]:], dense[i+1][shifts[i+1]:], dense[i+2][shifts[i+2]:], dense[i+3][shifts[i+3]:])
		}
		for j, word := range words {
			if word == 0 {
				continue
			}
			index := first + int64(j)
			for i := denseModuli; i < allModuli && word != 0; i++ {
				word &= w.pattern(i, d, 0)[residue(index+int64(shifts[i]), w.moduli[i])]
			}
			for ; word != 0; word &= word - 1 {
				list = append(list, r+w.size*(64*index+int64(bits.TrailingZeros64(word))))
			}
		}
	}
	slices.Sort(list)
	return list
}

func residue(n, q int64) int64 {
	r := n % q
	return r + q&(r>>63)
}

// and5 keeps its slices in registers only if it is not inlined.
//
//go:noinline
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
