package zpoly

// For short coefficients, allocation costs more than arithmetic. So each is computed in a
// workspace that serves one call after another, and then copied to blocks that many share.

import (
	"math/big"
	"slices"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A workspace is a sum, which is 0 between calls, and integers with any values.
type workspace struct {
	sum
	result big.Int
	spare  [5]big.Int
	list   []big.Int
}

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// borrow returns a workspace. It must not be released in a deferred call, as a panic may leave a sum in it.
func borrow() *workspace      { return workspaces.Get().(*workspace) }
func (w *workspace) release() { workspaces.Put(w) }

// integers returns n more integers, until the next call.
func (w *workspace) integers(n int) []big.Int {
	if len(w.list) < n {
		w.list = make([]big.Int, n)
	}
	return w.list[:n]
}

const (
	shortWords  = 32  // the most words of a coefficient that shares its allocation with others
	blockLength = 256 // the most coefficients that share one
)

// A store has the memory for the coefficients of one polynomial. It moves on by indices, since
// to write a pointer is dear while the collector runs.
type store struct {
	values      []big.Int
	words       []big.Word
	value, word int // how many of them are taken
	left        int // how many coefficients are still to come
}

// newList returns a list of n coefficients and their store, in one allocation if they are few.
func newList(n int) ([]*big.Int, store) {
	switch {
	case n == 0 || n > 12:
		return make([]*big.Int, n), store{left: n}
	case n <= 3:
		block := new(shortList[[3]*big.Int, [3]big.Int, [9]big.Word])
		return block.list[:n:n], store{values: block.values[:], words: block.words[:], left: n}
	case n <= 6:
		block := new(shortList[[6]*big.Int, [6]big.Int, [18]big.Word])
		return block.list[:n:n], store{values: block.values[:], words: block.words[:], left: n}
	}
	block := new(shortList[[12]*big.Int, [12]big.Int, [4]big.Word])
	return block.list[:n:n], store{values: block.values[:], words: block.words[:], left: n}
}

type shortList[List, Values, Digits any] struct {
	list   List
	values Values
	words  Digits
}

// keep returns a copy of x.
func (s *store) keep(x *big.Int) *big.Int { return s.keepLimbs(limb.Words(x), x.Sign() < 0) }

// keepLimbs returns the integer with the given size and sign.
func (s *store) keepLimbs(limbs []uint64, negative bool) *big.Int {
	if s.value == len(s.values) {
		task.Poll()
		s.values, s.value = make([]big.Int, min(s.left, blockLength)), 0
	}
	z, n := &s.values[s.value], len(limbs)
	s.value++
	s.left--
	if n > shortWords {
		task.Poll()
		limb.View(z, slices.Clone(limbs))
	} else {
		if s.word+n > len(s.words) {
			s.words, s.word = make([]big.Word, min(s.left+1, blockLength)*(n+min(n/2, 1))), 0
		}
		words := s.words[s.word : s.word+n : s.word+n]
		for i, w := range limbs {
			words[i] = big.Word(w)
		}
		s.word += n
		z.SetBits(words)
	}
	if negative {
		z.Neg(z)
	}
	return z
}

// generate returns the polynomial whose n coefficients are set by set, in
// order. The integer that set gets has any value, and must not be kept.
func generate(n int, set func(z *big.Int, i int)) Poly {
	w := borrow()
	a := w.generate(n, set)
	w.release()
	return a
}

func (w *workspace) generate(n int, set func(z *big.Int, i int)) Poly {
	c, memory := newList(n)
	for i := range c {
		set(&w.result, i)
		c[i] = memory.keep(&w.result)
	}
	return New(c...)
}

// sums is generate for coefficients whose terms are given to a sum.
func sums(n int, terms func(s *sum, i int)) Poly {
	w := borrow()
	a := w.generate(n, func(z *big.Int, i int) {
		terms(&w.sum, i)
		w.take(z)
	})
	w.release()
	return a
}

// fill is generate for the start of a list.
func fill(c []*big.Int, set func(z *big.Int, i int)) {
	w, memory := borrow(), store{left: len(c)}
	for i := range c {
		set(&w.result, i)
		c[i] = memory.keep(&w.result)
	}
	w.release()
}

// workCopy returns a copy that the caller may change, with room for short coefficients to grow by so many bits.
func (a Poly) workCopy(growth int) Poly {
	room := min((a.Bits()+growth)/64+2, shortWords, 1<<16/max(len(a), 1))
	z, block, words := make(Poly, len(a)), make([]big.Int, len(a)), make([]big.Word, room*len(a))
	for i, c := range a {
		z[i] = block[i].SetBits(words[i*room : i*room : (i+1)*room]).Set(c)
	}
	return z
}
