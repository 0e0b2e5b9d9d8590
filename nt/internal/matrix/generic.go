package matrix

import (
	"math"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// generic is the method for any ring. It takes O(n³) operations, and O(n⁴) where it cannot divide.
type generic struct{}

func (generic) det(t *task.Task, a Matrix) ring.Elem {
	return a.ring.Narrow(eliminate(t, a).det(func(rest Matrix) ring.Elem { return rest.detWithoutUnits(t) }))
}

// detWithoutUnits returns the determinant of what an elimination has left.
func (a Matrix) detWithoutUnits(t *task.Task) ring.Elem {
	if a.ring.IsExact() && a.IsZero() {
		return a.ring.Zero()
	}
	size := sizeIn(a.ring)
	if size == nil {
		return a.Neg().berkowitz(t, a.ring.PolyFromInts(1)).Coeff(0)
	}
	// No digit is known, and Hadamard's bound says how small the determinant is.
	total := 0.0
	for i := range a.rows {
		largest := math.Inf(-1)
		for _, x := range a.row(i) {
			largest = max(largest, size(x))
		}
		if largest <= -integer.Infinite { // the row is exactly zero
			return a.ring.Zero()
		}
		total += largest
	}
	if rounded, ok := a.ring.Kind().(ring.Archimedean); ok {
		return a.ring.Elem(rounded.Blur(total + float64(a.rows)*math.Log2(float64(a.rows))/2))
	}
	return a.ring.BigO(-int(total))
}

func (generic) rank(t *task.Task, a Matrix) int {
	e := eliminate(t, a)
	if e.obstacle != nil {
		panic(undefined("rank", e.obstacle))
	}
	return e.rank()
}

// earliest returns an elimination whose pivots are in the earliest possible columns, or that met an
// obstacle. Taking the columns in order would lose digits, so where the ring has sizes that only
// finds the columns, on rows that are known to be independent.
func earliest(t *task.Task, a Matrix) *elimination {
	if sizeIn(a.ring) == nil {
		return eliminateInOrder(t, a)
	}
	e := eliminate(t, a)
	rank := e.rank()
	if !slices.ContainsFunc(e.columns[:rank], func(j int) bool { return j >= rank }) {
		return e
	}
	if first := eliminateOn(t, a, Indices(0, rank)); first.rank() == rank {
		return first
	}
	ordered := eliminateInOrder(t, a.pickRows(e.rows[:rank]))
	e = eliminateOn(t, a, ordered.columns[:ordered.rank()])
	if e.rank() != rank {
		panic(task.Faultf("precision exhausted: the digits do not tell which columns are independent"))
	}
	return e
}

// eliminateOn takes its pivots from the given columns. The result serves for solve and echelon.
func eliminateOn(t *task.Task, a Matrix, columns []int) *elimination {
	e := eliminate(t, a.pickColumns(columns))
	e.source, e.columns = a.InFractions(), append(linalg.Pick(columns, e.columns), linalg.Complement(columns, a.columns)...)
	return e
}

func (generic) echelon(t *task.Task, a Matrix) Echelon {
	e := earliest(t, a)
	if e.obstacle != nil {
		panic(undefined("echelon form", e.obstacle))
	}
	z, zero := e.echelon(), a.ring.Zero().Value()
	for i, pivot := range z.Pivots {
		for k := range pivot - i {
			z.Rest.set(i, k, zero)
		}
	}
	return z
}

func (m generic) kernel(t *task.Task, a Matrix) Matrix {
	if a.ring.IsExact() && min(a.rows, a.columns) > 0 {
		if e := eliminateInOrder(t, a); e.obstacle == nil {
			return e.echelon().kernel()
		}
	} else if a.ring.HasFractions() && sizeIn(a.ring) != nil {
		return m.echelon(t, a).kernel()
	}
	e := eliminate(t, a)
	if e.obstacle != nil {
		panic(undefined("kernel", e.obstacle))
	}
	// The largest pivots leave integers, so over a ring with a valuation this is a basis.
	return e.echelon().kernel().narrow(a.ring)
}

func (generic) solve(t *task.Task, a, b Matrix) (Matrix, bool) {
	e := earliest(t, a)
	if e.obstacle != nil {
		e = eliminate(t, a)
	}
	if e.obstacle == nil {
		return e.solve(b)
	}
	if a.rows == a.columns {
		return solveByCayleyHamilton(t, a.InFractions(), b.InFractions()), true
	}
	panic(undefined("solution", e.obstacle))
}

// solveByCayleyHamilton divides only by the determinant, which may be a unit though no
// entry is. If Σ cₖAᵏ = 0, then A⁻¹ = −Σ cₖAᵏ⁻¹/c₀ over k ≥ 1.
func solveByCayleyHamilton(t *task.Task, a, b Matrix) Matrix {
	f := a.CharPoly(t)
	var scale ring.Elem
	if err := task.Try(func() { scale = f.Coeff(0).Neg().Inv() }); err != nil {
		panic(task.Faultf("the determinant is no unit: %w", err))
	}
	x := b
	for k := a.rows - 1; k >= 1; k-- {
		x = a.Mul(t, x).Add(b.Scale(f.Coeff(k)))
	}
	return x.Scale(scale)
}
