package mpoly

// Kronecker's substitution. If the exponents are bounded, they are the digits of one
// number in a mixed radix. A product of monomials adds their numbers, and the order
// of the numbers is the lexicographic one.

import (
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

func (b *box) numbers(terms []Term) []int64 {
	numbers := make([]int64, len(terms))
	for i := range terms {
		numbers[i] = b.number(terms[i].Exp)
	}
	return numbers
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
	return Poly{f.Ring(), vars, b.terms(f.Coeffs())}
}

// terms returns those of a packed polynomial. The zero Elem stands for 0.
func (b *box) terms(c []ring.Elem) []Term {
	isTerm := func(c ring.Elem) bool { return c.Ring() != nil && !c.IsZero() }
	count := 0
	for _, coefficient := range c {
		if isTerm(coefficient) {
			count++
		}
	}
	terms := make([]Term, count)
	for n, coefficient := range c {
		if isTerm(coefficient) {
			count--
			terms[count].Exp, terms[count].Coeff = b.exponents(int64(n)), coefficient
		}
	}
	return terms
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
	if a.Ring.Properties().Bits > 0 {
		return 0
	}
	word := uint64(1) // the largest size that is one
	for i := range a.Terms {
		if n, ok := a.Terms[i].Coeff.Int64(); ok {
			word = max(word, integer.Abs64(n))
		} else {
			bits = max(bits, a.Terms[i].Coeff.Size())
		}
	}
	return max(bits, math.Log2(float64(word)))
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
	// A product of terms that outgrows a word is an allocation, and counts double.
	if packs(a.Ring, space.cells, pairs*float64(1+min(int(bits)/60, 1))) && space.cells*max(bits, float64(a.Ring.Properties().Bits)) < ring.MaxPolyBits/4 {
		return space.unpack(space.pack(a).Mul(space.pack(b)), vars)
	}
	checkProducts(pairs)
	mayBeHuge := min(pairs, space.cells)*bits > ring.MaxPolyBits
	if len(b.Terms) > 1 && space.cells <= min(cellsPerPair*pairs, maxCells/8) && !mayBeHuge {
		return Poly{a.Ring, vars, space.denseProduct(a.Terms, b.Terms)}
	}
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
	return merge(a.merged(terms[:len(terms)/2]), a.merged(terms[len(terms)/2:]), false)
}

// cellsPerPair is how many empty cells cost as much as looking up one product in a table.
const cellsPerPair = 4

// denseProduct multiplies term by term, and has a sum for each cell.
func (b *box) denseProduct(x, y []Term) []Term {
	numbers := b.numbers(x)
	sums := make([]ring.Elem, numbers[0]+b.number(y[0].Exp)+1)
	for j := range y {
		task.Poll()
		row := sums[b.number(y[j].Exp):]
		for i, n := range numbers {
			c := x[i].Coeff.Mul(y[j].Coeff)
			if row[n].Ring() != nil {
				c = row[n].Add(c)
			}
			row[n] = c
		}
	}
	return b.terms(sums)
}

// product multiplies term by term, and collects by the numbers of the monomials. If the coefficients
// may pass the limit, it counts their size as it goes: few of the cells in a box need be filled.
func (b *box) product(x, y []Term, mayBeHuge bool) []Term {
	numbers, sums, size := b.numbers(x), newTable(2*len(x)), 0.0
	for _, t := range y {
		task.Poll()
		shift := b.number(t.Exp)
		for i, n := range numbers {
			if c := x[i].Coeff.Mul(t.Coeff); sums.add(n+shift, c) && mayBeHuge {
				size += c.Size()
				zpoly.CheckBits(size)
			}
		}
	}
	return b.collected(sums)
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

func (a Poly) power(e int) Poly {
	if e == 1 {
		return a
	}
	return a.Pow(big.NewInt(int64(e)))
}

// divExact returns a/b over a field, for a multiple a of b in the same variables.
func (a Poly) divExact(b Poly) Poly {
	lead, inverse := b.Terms[0].Exp, b.Terms[0].Coeff.Inv()
	if len(b.Terms) == 1 || a.IsZero() {
		return Poly{a.Ring, a.Vars, a.times(Term{Exponents{}.plus(lead, -1), inverse})}
	}
	var quotient []Term
	space := newBox(a.degrees())
	if space.cells >= 1<<62 {
		for !a.IsZero() {
			q := Term{a.Terms[0].Exp.plus(lead, -1), a.Terms[0].Coeff.Mul(inverse)}
			quotient, a.Terms = append(quotient, q), merge(a.Terms, b.times(q), true)
		}
		return Poly{a.Ring, a.Vars, quotient}
	}
	// Each product of a term of b and one of the quotient lies in the box of a.
	rest, open, numbers := newTable(len(a.Terms)), queue(space.numbers(a.Terms)), space.numbers(b.Terms) // a list in order is a heap
	for i, n := range open {
		rest.add(n, a.Terms[i].Coeff)
	}
	for len(open) > 0 {
		top, shift := rest.find(open[0]).sum, open[0]-numbers[0]
		open = open.pop()
		if top.IsZero() {
			continue
		}
		task.Poll()
		q := top.Mul(inverse)
		quotient, q = append(quotient, Term{space.exponents(shift), q}), q.Neg()
		for i, n := range numbers[1:] {
			if rest.add(n+shift, b.Terms[i+1].Coeff.Mul(q)) {
				open = open.push(n + shift)
			}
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
