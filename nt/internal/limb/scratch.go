package limb

import (
	"sync"
	"unsafe"
)

// A Scratch lends working memory, so that a repeated operation allocates
// nothing. It belongs to one goroutine from [Borrow] to [Scratch.Return].
type Scratch struct {
	slots [][]uint64 // one for each call of Take, in order
	used  int
	large bool // whether a slot is too large to keep
}

// maxKept is the most words in a slot that outlives its use.
const maxKept = 1 << 22

var scratches = sync.Pool{New: func() any { return new(Scratch) }}

// Borrow returns an empty Scratch.
func Borrow() *Scratch { return scratches.Get().(*Scratch) }

// Return ends the use of s and of all that was taken from it.
func (s *Scratch) Return() {
	if s.used = 0; !s.large {
		scratches.Put(s)
	}
}

// Take returns n words with any content, aligned to a cache line.
func (s *Scratch) Take(n int) []uint64 {
	if s.used == len(s.slots) || len(s.slots[s.used]) < n {
		s.grow(n)
	}
	s.used++
	return s.slots[s.used-1][:n:n]
}

func (s *Scratch) grow(n int) {
	if s.used == len(s.slots) {
		s.slots = append(s.slots, nil)
	}
	if n > maxKept {
		s.large = true
	} else {
		n += n / 4
	}
	s.slots[s.used] = Aligned(n)
}

// Zeros is Take for words that are zero.
func (s *Scratch) Zeros(n int) []uint64 {
	z := s.Take(n)
	clear(z)
	return z
}

// Copy is Take for a copy of x.
func (s *Scratch) Copy(x []uint64) []uint64 {
	z := s.Take(len(x))
	copy(z, x)
	return z
}

// Aligned returns n new zero words that start on a cache line.
func Aligned(n int) []uint64 {
	z := make([]uint64, n+7)
	skip := int(-uintptr(unsafe.Pointer(&z[0])) % 64 / 8)
	return z[skip : skip+n : skip+n]
}
