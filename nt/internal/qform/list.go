package qform

import (
	"cmp"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// middles returns the b from 0 to 2a − 1 with b² ≡ D modulo 4a, in the memory of list. It needs a < 2³⁰.
func middles(list []int64, D, a int64) []int64 {
	list = list[:0]
	if a == 1 {
		return append(list, D&1)
	}
	var room integer.Factors64
	powers := room.Of(uint64(a))
	last := &powers[len(powers)-1]
	for _, q := range powers[:len(powers)-1] {
		if integer.Kronecker64(D, int64(q.P)) < 0 {
			return list
		}
	}
	root, ok := primeMiddle(integer.Residue64(D, 4*last.P), last.P)
	if !ok {
		return list
	}
	m := int64(last.P)
	list = append(list, int64(root))
	if root%last.P != 0 {
		list = append(list, 2*m-int64(root))
	}
	// The list has the roots for m. Each for mp lies over one of them, and p is at most √a.
	last.E--
	for _, q := range powers {
		for range q.E {
			lower, next := len(list), m*int64(q.P)
			for _, below := range list[:lower] {
				for b := below; b < 2*next; b += 2 * m {
					if (b*b-D)%(4*next) == 0 {
						list = append(list, b)
					}
				}
			}
			list, m = append(list[:0], list[lower:]...), next
		}
	}
	return list
}

// eachReduced visits the primitive reduced forms with from ≤ a ≤ to, in order of a, for |D| < 2⁶⁰.
func eachReduced(t *task.Task, D, from, to int64, visit func(a, b, c int64)) {
	root := int64(integer.Sqrt64(integer.Abs64(D)))
	roots := make([]int64, 0, 32)
	for a := from; a <= to; a++ {
		if a%256 == 0 {
			t.Check()
		}
		top := a
		if D > 0 {
			top = root
		}
		roots = middles(roots, D, a)
		for _, b := range roots {
			b = top - (top-b+2*a)%(2*a)
			c := (b*b - D) / (4 * a)
			reduced := D > 0 && 2*a-b <= root || D < 0 && (a < c || a == c && b >= 0)
			if reduced && integer.GCD64(integer.GCD64(uint64(a), integer.Abs64(b)), integer.Abs64(c)) == 1 {
				visit(a, b, c)
			}
		}
	}
}

// largestLead bounds the first coefficient of a reduced form.
func largestLead(D int64) int64 {
	if D < 0 {
		D /= -3
	}
	return int64(integer.Sqrt64(uint64(D)))
}

// Reduced returns the primitive reduced forms with a > 0, in order of a and then of b. It takes
// about √|D| square roots modulo primes.
func Reduced(t *task.Task, D int64) (all []Form) {
	eachReduced(t, D, 1, largestLead(D), func(a, b, c int64) { all = append(all, Of(a, b, c)) })
	slices.SortFunc(all, func(f, g Form) int { return cmp.Or(f.A.Cmp(g.A), f.B.Cmp(g.B)) })
	return all
}

// Cycles sorts the reduced forms of a discriminant D > 0 into their classes.
type Cycles struct {
	Leaders []Form // of each class, the form with the least a > 0; the identity is first
	order   Order
	narrow  bool
	class   map[[2]int32]int32 // by a > 0 and b
}

// NewCycles lists the classes of a discriminant 0 < D < 2⁶⁰, in time and memory O(√D). Unless they
// are to be narrow, a form is in the class of its [Form.Mirror].
func NewCycles(t *task.Task, o Order, narrow bool) *Cycles {
	D, _ := o.D.Int64()
	c := &Cycles{order: o, narrow: narrow, class: map[[2]int32]int32{}}
	bar := t.Start("cycles of reduced forms")
	defer bar.Done()
	// Of two neighbours in a cycle, one has |a| < √D/2. But in a narrow class its a may be negative.
	last := largestLead(D)
	if !narrow {
		last /= 2
	}
	eachReduced(t, D, 1, last, func(x, y, z int64) {
		leader := Of(x, y, z)
		if _, seen := c.class[key(leader)]; seen {
			return
		}
		bar.Set(float64(x) / float64(last))
		for f := leader; ; {
			t.Check()
			c.class[key(f)] = int32(len(c.Leaders))
			f = c.positive(o.Next(f).Result)
			if f.Equal(leader) {
				break
			}
		}
		c.Leaders = append(c.Leaders, leader)
	})
	return c
}

func key(f Form) [2]int32 {
	a, b, _ := f.Words()
	return [2]int32{int32(a), int32(b)}
}

// positive returns a reduced form with a > 0 in the class of the reduced form f.
func (c *Cycles) positive(f Form) Form {
	switch {
	case f.A.Sign() > 0:
		return f
	case c.narrow:
		return c.order.Next(f).Result
	}
	return f.Mirror()
}

// Leader returns the form that stands for the class of the primitive reduced form f.
func (c *Cycles) Leader(f Form) Form { return c.Leaders[c.class[key(c.positive(f))]] }
