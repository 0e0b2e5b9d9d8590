package matrix

// The forms of Hermite and Smith, over the rings in which every ideal has a generator that is
// plainly the best: Z and Z/n, where package linalg finds them, and fields and rings with a valuation,
// where the largest entry divides all others.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxLattice bounds the dimension of a lattice whose basis an algorithm keeps as a square of integers.
const MaxLattice = 2048

func checkLattice(question string, dimension int) {
	if dimension > MaxLattice {
		panic(task.Faultf("%s needs a lattice of dimension %d: the limit is %d", question, dimension, MaxLattice))
	}
}

func isResidues(r *ring.Ring) bool {
	_, ok := r.Kind().(ring.Residues)
	return ok && !r.IsFiniteField()
}

func isValuationRing(r *ring.Ring) bool { return r.Valued() != nil && !r.HasFractions() }

// Hermite returns Hermite's form by rows, with zero rows to make up those of a. Over Z/n it is
// Howell's form, which may have more rows, and over a field the reduced echelon form.
func (a Matrix) Hermite(t *task.Task) Matrix {
	switch r := a.ring; {
	case len(a.entries) == 0:
		return a
	case r == ring.ZZ:
		if h, ok := a.shortHermite(); ok {
			return h
		}
		rows, _ := a.cleared()
		return fromInts(r, linalg.Hermite(t, rows), a.columns).padded(a.rows)
	case isResidues(r):
		return howell(t, a).padded(a.rows)
	case isValuationRing(r):
		return a.localHermite(t, a.columns)
	case r.IsField():
		return a.Echelon(t).Matrix(a.rows)
	}
	panic(a.ring.Unable("Hermite's form"))
}

// HermiteTransform returns Hermite's form h and a u with ua = h. It is invertible over the ring of
// a, unless that is Z/n.
func (a Matrix) HermiteTransform(t *task.Task) (h, u Matrix) {
	checkLattice("the transformation", a.rows)
	t.Check()
	if isResidues(a.ring) {
		h = a.Hermite(t)
		u, _ = a.Transpose().Solve(t, h.Transpose())
		return h, u.Transpose()
	}
	if a.ring == ring.ZZ && a.rows*(a.rows+a.columns) > maxShortEntries {
		rows, _ := a.cleared()
		form, transform := linalg.HermiteTransform(t, rows)
		return fromInts(a.ring, form, a.columns), fromInts(a.ring, transform, a.rows)
	}
	both := a.adjoin(Identity(a.ring, a.rows))
	if isValuationRing(a.ring) {
		both = both.localHermite(t, a.columns)
	} else {
		both = both.Hermite(t)
	}
	return both.pickColumns(Indices(0, a.columns)), both.pickColumns(Indices(a.columns, both.columns))
}

// localHermite is Hermite over a ring with a valuation, for the first so many columns. A pivot is a
// power of the uniformizer, and an entry above it has no digits from there on.
func (a Matrix) localHermite(t *task.Task, columns int) Matrix {
	h, rank := a.InFractions().clone(), 0
	for j := range columns {
		p, ok, _ := h.findPivot(t, rank, j, j+1)
		if !ok {
			for i := rank; i < h.rows; i++ {
				h.set(i, j, h.ring.Zero().Value())
			}
			continue
		}
		h.swapRows(p.i, rank)
		v := h.At(rank, j).Valuation()
		power := uniformizerPower(h.ring, v)
		h.scaleRow(rank, power.Mul(h.ring.Elem(p.inverse)).Value())
		for i := range h.rows {
			kept := power
			if i != rank {
				kept = lowDigits(h.At(i, j), v)
				addMul(t, h.row(i)[j+1:], kept.Sub(h.At(i, j)).Div(power), h.row(rank)[j+1:])
			}
			h.set(i, j, kept.Value())
		}
		rank++
	}
	return h.narrow(a.ring)
}

func uniformizerPower(K *ring.Ring, v int) ring.Elem {
	return K.BigInt(K.Valued().Uniformizer()).Pow(v)
}

// lowDigits returns the sum of the digits of x below πᵛ.
func lowDigits(x ring.Elem, v int) ring.Elem {
	K := x.Ring()
	if x.Sub(x).Valuation() < v {
		panic(task.Faultf("precision exhausted: %v has no known residue modulo a pivot of valuation %d", x, v))
	}
	return K.AdmitPoly(x.Add(K.BigO(v)).Poly()).Eval(K.Gen())
}

// A Smith form of a is U·a·V, which is zero but for the start of its diagonal.
type Smith struct {
	Divisors []ring.Elem // not zero, each dividing the next
	U, V     Matrix      // invertible over the ring of a; unset unless asked for
}

// Matrix returns the form of a matrix of a's shape.
func (s Smith) Matrix(a Matrix) Matrix {
	z := Zero(a.ring, a.rows, a.columns)
	for i, d := range s.Divisors {
		z.set(i, i, d.Value())
	}
	return z
}

// Smith returns Smith's form. The divisors are positive over Z, divide n over Z/n, are powers of
// the uniformizer over a ring with a valuation, and are 1 over a field.
func (a Matrix) Smith(t *task.Task, transform bool) Smith {
	if transform {
		checkLattice("the transformation", max(a.rows, a.columns))
	}
	switch r := a.ring; {
	case len(a.entries) > 0 && r == ring.ZZ:
		if !transform {
			if divisors, ok := a.shortDivisors(); ok {
				return Smith{Divisors: divisors}
			}
		}
		rows, _ := a.cleared()
		return a.smithOfIntegers(t, rows, transform)
	case len(a.entries) > 0 && isResidues(r):
		return a.smithOfIntegers(t, a.lifts(), transform)
	case len(a.entries) == 0 || isValuationRing(r):
		return a.localSmith(t, transform)
	case r.IsField():
		return a.fieldSmith(t, transform)
	}
	panic(a.ring.Unable("Smith's form"))
}

// smithOfIntegers maps the form over Z to the ring of a, which is Z or Z/n.
func (a Matrix) smithOfIntegers(t *task.Task, rows linalg.Ints, transform bool) (s Smith) {
	r, form := a.ring, linalg.SmithOf(t, rows, transform)
	if transform {
		s.U, s.V = fromInts(r, form.U, a.rows), fromInts(r, form.V, a.columns)
	}
	for i, d := range form.Divisors {
		g := bigint.GCD(new(big.Int), d, r.Char())
		if r.SharedInt(g).IsZero() {
			break
		}
		s.Divisors = append(s.Divisors, r.SharedInt(g))
		if transform && r != ring.ZZ {
			s.U.scaleRow(i, r.SharedInt(unitPart(d, g, r.Char())).Inv().Value())
		}
	}
	return s
}

// unitPart returns a unit u modulo n with d ≡ ug, for g = gcd(d, n).
func unitPart(d, g, n *big.Int) *big.Int {
	u, step := bigint.DivExact(new(big.Int), d, g), bigint.DivExact(new(big.Int), n, g)
	for bigint.GCD(new(big.Int), u, n).Cmp(one) != 0 {
		task.Poll()
		u.Add(u, step)
	}
	return u
}

// localSmith reads the form off an elimination. Its U is (L 0; M 1)⁻¹ with the pivots made
// powers of the uniformizer, and its V clears the rows of the pivots.
func (a Matrix) localSmith(t *task.Task, transform bool) (s Smith) {
	r, K := a.ring, a.ring.FractionField()
	e := eliminate(t, a)
	for k := range e.rank() {
		s.Divisors = append(s.Divisors, r.Narrow(uniformizerPower(K, e.work.At(k, k).Valuation())))
	}
	if !transform {
		return s
	}
	u, v := Identity(K, a.rows).pickRows(e.rows), Identity(K, a.columns).pickRows(e.columns) // v is transposed
	for k, inverse := range e.inverses {
		for i := k + 1; i < a.rows; i++ {
			addMul(t, u.row(i), e.work.At(i, k).Neg(), u.row(k))
		}
		for j := k + 1; j < a.columns; j++ {
			addMul(t, v.row(j), e.work.At(k, j).Mul(K.Elem(inverse)).Neg(), v.row(k))
		}
		u.scaleRow(k, s.Divisors[k].InFractions().Mul(K.Elem(inverse)).Value())
	}
	s.U, s.V = u.narrow(r), v.Transpose().narrow(r)
	return s
}

// fieldSmith takes for V the unit vectors of the echelon form's pivots, and then the kernel.
func (a Matrix) fieldSmith(t *task.Task, transform bool) (s Smith) {
	ones := []ring.Elem{a.ring.One()}
	if !transform {
		return Smith{Divisors: slices.Repeat(ones, a.Rank(t))}
	}
	h, u := a.HermiteTransform(t)
	e := h.Echelon(t)
	return Smith{slices.Repeat(ones, len(e.Pivots)), u, Identity(a.ring, a.columns).pickColumns(e.Pivots).Beside(e.kernel())}
}
