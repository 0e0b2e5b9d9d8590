package mpoly

// Kronecker's substitution. If the exponents are bounded, they are the digits of one
// number in a mixed radix. A product of monomials adds their numbers, and the order
// of the numbers is the lexicographic one.

import (
	"cmp"
	"container/heap"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A box is the monomials with at most given exponents.
type box struct {
	strides [MaxVariables]int64
	cells   float64 // how many; the strides mean nothing unless that fits in them
}

func newBox(degrees Exponents) box {
	b := box{cells: 1}
	stride := int64(1)
	for i, d := range slices.Backward(degrees[:]) {
		b.strides[i], stride, b.cells = stride, stride*(int64(d)+1), b.cells*(float64(d)+1)
	}
	return b
}

func (b *box) number(e Exponents) (n int64) {
	for i, stride := range b.strides {
		n += int64(e[i]) * stride
	}
	return n
}

func (b *box) exponents(n int64) (e Exponents) {
	for i := 0; n > 0; i++ {
		e[i], n = int32(n/b.strides[i]), n%b.strides[i]
	}
	return e
}

// pack returns a ≠ 0 in one variable.
func (b *box) pack(a Poly) ring.Poly {
	c := slices.Repeat([]ring.Elem{a.Ring.Zero()}, int(b.number(a.Terms[0].Exp))+1)
	for _, t := range a.Terms {
		c[b.number(t.Exp)] = t.Coeff
	}
	return a.Ring.Poly(c...)
}

func (b *box) unpack(f ring.Poly, vars []string) Poly {
	var terms []Term
	for n := f.Degree(); n >= 0; n-- {
		if c := f.Coeff(n); !c.IsZero() {
			terms = append(terms, Term{b.exponents(int64(n)), c})
		}
	}
	return Poly{f.Ring(), vars, terms}
}

// degrees returns the highest exponent of each variable.
func (a Poly) degrees() (d Exponents) {
	for i := range a.Terms {
		for j, e := range a.Terms[i].Exp[:len(a.Vars)] {
			d[j] = max(d[j], e)
		}
	}
	return d
}

// coeffBits returns the size of the largest coefficient, or 0 if the ring bounds it.
func (a Poly) coeffBits() (bits float64) {
	for i := 0; i < len(a.Terms) && a.Ring.Properties().Bits == 0; i++ {
		bits = max(bits, a.Terms[i].Coeff.Size())
	}
	return bits
}

// totalBits returns the size of all coefficients.
func (a Poly) totalBits() (bits float64) {
	for _, t := range a.Terms {
		bits += t.Coeff.Size()
	}
	return bits
}

// A cell of a packed product costs about as much as pairsPerCell products of
// terms, and there are at most maxCells of them.
const (
	pairsPerCell = 6
	maxCells     = 1 << 23
)

// packs reports whether a product of so many pairs of terms is better taken in one variable.
func packs(r *ring.Ring, cells, pairs float64) bool {
	return r.MultipliesFast() && cells <= maxCells && pairsPerCell*cells <= pairs
}

// Mul returns ab.
func (a Poly) Mul(b Poly) Poly {
	vars := union(a.Vars, b.Vars)
	if a, b = a.In(vars), b.In(vars); len(a.Terms) < len(b.Terms) {
		a, b = b, a
	}
	if b.IsZero() {
		return b
	}
	ring.CheckSize(float64(a.Degree()+b.Degree()), 0)
	space, pairs := newBox(a.degrees().plus(b.degrees(), 1)), float64(len(a.Terms))*float64(len(b.Terms))
	bits := a.coeffBits() + b.coeffBits()
	if packs(a.Ring, space.cells, pairs) && space.cells*max(bits, float64(a.Ring.Properties().Bits)) < ring.MaxPolyBits/4 {
		return space.unpack(space.pack(a).Mul(space.pack(b)), vars)
	}
	checkProducts(pairs)
	mayBeHuge := min(pairs, space.cells)*bits > ring.MaxPolyBits
	if len(b.Terms) > 2 && space.cells < 1<<62 {
		return Poly{a.Ring, vars, space.product(a.Terms, b.Terms, mayBeHuge)}
	}
	if mayBeHuge {
		zpoly.CheckBits(a.totalBits()*float64(len(b.Terms)) + b.totalBits()*float64(len(a.Terms)))
	}
	return Poly{a.Ring, vars, a.merged(b.Terms)}
}

// merged returns the product of a with some terms, as a sum of its multiples.
func (a Poly) merged(terms []Term) []Term {
	if len(terms) == 1 {
		return a.times(terms[0])
	}
	return merge(a.merged(terms[:len(terms)/2]), a.merged(terms[len(terms)/2:]))
}

// product multiplies term by term, and collects by the numbers of the monomials. If the coefficients
// may pass the limit, it counts their size as it goes: few of the cells in a box need be filled.
func (b *box) product(x, y []Term, mayBeHuge bool) []Term {
	type cell struct {
		number int64
		sum    ring.Elem
	}
	numbers := make([]int64, len(x))
	for i := range x {
		numbers[i] = b.number(x[i].Exp)
	}
	cells, place := make([]cell, 0, 2*len(x)), make(map[int64]int32, 2*len(x))
	size := 0.0
	for _, t := range y {
		task.Poll()
		shift := b.number(t.Exp)
		for i, n := range numbers {
			c := x[i].Coeff.Mul(t.Coeff)
			if k, seen := place[n+shift]; seen {
				cells[k].sum = cells[k].sum.Add(c)
				continue
			}
			place[n+shift], cells = int32(len(cells)), append(cells, cell{n + shift, c})
			if mayBeHuge {
				size += c.Size()
				zpoly.CheckBits(size)
			}
		}
	}
	slices.SortFunc(cells, func(s, t cell) int { return cmp.Compare(t.number, s.number) })
	terms := make([]Term, 0, len(cells))
	for _, c := range cells {
		if !c.sum.IsZero() {
			terms = append(terms, Term{b.exponents(c.number), c.sum})
		}
	}
	return terms
}

func checkProducts(n float64) {
	if n > MaxProducts {
		panic(task.Faultf("the product is too large: the limit is %d products of terms", MaxProducts))
	}
}

// countsOfPower bounds the terms of aⁿ, by the choices among those of a and by its box.
func (a Poly) countsOfPower(n float64) (terms, cells float64) {
	terms, cells = 1, 1
	for i := 1; i < len(a.Terms); i++ {
		terms *= (n + float64(i)) / float64(i)
	}
	for _, d := range a.degrees() {
		cells *= n*float64(d) + 1
	}
	return min(terms, cells), cells
}

// Pow returns aᵉ for e ≥ 0, or refuses at once a power past the limits.
func (a Poly) Pow(e *big.Int) Poly {
	if a.Degree() < 1 {
		return Constant(a.Coeff(Exponents{}).PowBig(e)).In(a.Vars)
	}
	n, _ := e.Float64()
	if n == 1 {
		return a
	}
	half, _ := a.countsOfPower(n / 2)
	terms, cells := a.countsOfPower(n)
	ring.CheckSize(n*float64(a.Degree()), n*a.coeffBits())
	if !packs(a.Ring, cells, half*half) {
		checkProducts(half * half)
	}
	if a.Ring.Properties().Bits == 0 {
		zpoly.CheckBits(terms * n * (a.coeffBits() + math.Log2(float64(len(a.Terms)))))
	}
	if n > 2 && len(a.Terms) <= maxSteppedTerms && !packs(a.Ring, cells, n*terms) && terms < half*half/n {
		// Each product by a is linear in the size of the power, and a square is quadratic.
		z := a
		for range int(n) - 1 {
			z = z.Mul(a)
		}
		return z
	}
	return ring.Power(Constant(a.Ring.One()).In(a.Vars), a, e, Poly.Mul)
}

// maxSteppedTerms is the most terms of a polynomial whose powers may be found one after another.
const maxSteppedTerms = 8

func (a Poly) power(e int) Poly { return a.Pow(big.NewInt(int64(e))) }

// monomials is a heap with the highest on top.
type monomials []Exponents

func (h monomials) Len() int           { return len(h) }
func (h monomials) Less(i, j int) bool { return slices.Compare(h[i][:], h[j][:]) > 0 }
func (h monomials) Swap(i, j int)      { h[i], h[j] = h[j], h[i] }
func (h *monomials) Push(e any)        { *h = append(*h, e.(Exponents)) }

// Pop returns nothing, as the top is read beforehand.
func (h *monomials) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}

// divExact returns a/b over a field, for a multiple a of b in the same variables.
func (a Poly) divExact(b Poly) Poly {
	lead, inverse := b.Terms[0].Exp, b.Terms[0].Coeff.Inv()
	if len(b.Terms) == 1 {
		return Poly{a.Ring, a.Vars, a.times(Term{Exponents{}.plus(lead, -1), inverse})}
	}
	rest, open := make(map[Exponents]ring.Elem, len(a.Terms)), make(monomials, len(a.Terms))
	for i, t := range a.Terms {
		rest[t.Exp], open[i] = t.Coeff, t.Exp // a list in order is a heap
	}
	var quotient []Term
	for len(open) > 0 {
		top := Term{open[0], rest[open[0]]}
		heap.Pop(&open)
		if delete(rest, top.Exp); top.Coeff.IsZero() {
			continue
		}
		task.Poll()
		q := Term{top.Exp.plus(lead, -1), top.Coeff.Mul(inverse)}
		quotient = append(quotient, q)
		for _, t := range b.Terms[1:] {
			e := t.Exp.plus(q.Exp, 1)
			c, seen := rest[e]
			if !seen {
				c = a.Ring.Zero()
				heap.Push(&open, e)
			}
			rest[e] = c.Sub(t.Coeff.Mul(q.Coeff))
		}
	}
	return Poly{a.Ring, a.Vars, quotient}
}

// cleared returns an integral multiple of a, which is over Z or Q, and the factor.
func (a Poly) cleared() (Poly, ring.Elem) {
	den := big.NewInt(1)
	for _, t := range a.Terms {
		if _, d := t.Coeff.Fraction(); !t.Coeff.IsInteger() {
			den = integer.LCM(den, d)
		}
	}
	factor := a.Ring.SharedInt(den)
	return a.Scale(factor), factor
}
