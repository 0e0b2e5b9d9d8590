package limb

import (
	"sync"
	"unsafe"
)

// A Scratch lends working memory, so that a repeated operation allocates
// nothing. It belongs to one goroutine from [Borrow] to [Scratch.Return].
type Scratch struct {
	words []uint64
	used  int
}

var scratches = sync.Pool{New: func() any { return new(Scratch) }}

// Borrow returns an empty Scratch.
func Borrow() *Scratch { return scratches.Get().(*Scratch) }

// Return ends the use of s and of all that was taken from it.
func (s *Scratch) Return() {
	s.used = 0
	scratches.Put(s)
}

// Take returns n words with any content, aligned to a cache line.
func (s *Scratch) Take(n int) []uint64 {
	from := s.used
	s.used += (n + 7) &^ 7
	if s.used > len(s.words) {
		// Earlier slices keep the old array alive; next time all fit in one.
		s.words = Aligned(s.used + s.used/4)
	}
	return s.words[from : from+n : from+n]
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
