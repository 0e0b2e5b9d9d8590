package matrix

// Over Z/n, elimination with unit pivots usually ends the work. Where it cannot go on, the rows
// are lifted to Z, and n·Zᵏ is added to their lattice. So every system is solved, and only a rank
// or an echelon form that does not exist is refused.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

type residues struct{ generic }

// lifts returns the least residues of a matrix over Z/n.
func (a Matrix) lifts() linalg.Ints {
	z, kind := make(linalg.Ints, a.rows), a.ring.Kind().(ring.Residues)
	for i := range z {
		task.Poll()
		z[i] = make([]*big.Int, a.columns)
		for j, x := range a.row(i) {
			z[i][j] = kind.Lift(x)
		}
	}
	return z
}

func (m residues) mul(t *task.Task, a, b Matrix) Matrix {
	if min(a.rows, a.columns, b.columns) < 24 {
		return m.generic.mul(t, a, b)
	}
	return fromInts(a.ring, linalg.Mul(t, a.lifts(), b.lifts()), b.columns)
}

// minPackedWords is the least side at which packed rows beat the arithmetic modulo one word.
const minPackedWords = 48

func (residues) det(t *task.Task, a Matrix) ring.Elem {
	r, factor := a.ring, a.ring.One()
	if n := r.Char(); !n.IsUint64() || a.rows >= minPackedWords {
		pivots, rest := linalg.ShrinkDet(t, a.lifts(), n)
		factor, a = r.SharedInt(pivots), fromInts(r, rest, len(rest))
	}
	return factor.Mul(eliminate(t, a).det(func(rest Matrix) ring.Elem { return r.SharedInt(linalg.Det(t, rest.lifts())) }))
}

func (residues) rank(t *task.Task, a Matrix) int {
	e := eliminate(t, a)
	rank, n := e.rank(), a.ring.Char()
	if e.obstacle == nil {
		return rank
	}
	for _, d := range linalg.SmithOf(t, e.remainder().lifts(), false).Divisors {
		switch g := bigint.GCD(new(big.Int), d, n); {
		case g.Cmp(one) == 0:
			rank++
		case g.Cmp(n) != 0:
			panic(undefined("rank", ring.NotInvertible{Factor: g, What: "an elementary divisor"}))
		}
	}
	return rank
}

// undefined is the refusal of a question whose answer differs between the factors of the ring.
func undefined(answer string, cause error) task.Fault {
	return task.Faultf("the %s needs pivots that are units: %w", answer, cause)
}

func (m residues) echelon(t *task.Task, a Matrix) Echelon {
	if e := eliminateInOrder(t, a); e.obstacle == nil {
		return e.echelon()
	}
	// Howell's form is the echelon form if there is one, and else its pivots divide n.
	return m.generic.echelon(t, howell(t, a))
}

func (residues) kernel(t *task.Task, a Matrix) Matrix {
	if e := eliminateInOrder(t, a); e.obstacle == nil {
		return e.echelon().kernel()
	}
	checkLattice("this kernel", a.rows+a.columns)
	return fromInts(a.ring, linalg.KernelMod(t, a.Transpose().lifts(), a.ring.Char()), a.columns).nonZeroRows().Transpose()
}

func (residues) solve(t *task.Task, a, b Matrix) (Matrix, bool) {
	if e := eliminateInOrder(t, a); e.obstacle == nil {
		return e.solve(b)
	}
	if b.columns == 0 {
		return Zero(a.ring, a.columns, 0), true
	}
	checkLattice("this system", a.rows+a.columns)
	x, ok := linalg.SolveMod(t, a.Transpose().lifts(), b.Transpose().lifts(), a.ring.Char())
	return fromInts(a.ring, x, a.columns).Transpose(), ok
}

// howell returns the non-zero rows of Howell's form.
func howell(t *task.Task, a Matrix) Matrix {
	checkLattice("Howell's form", a.columns)
	return fromInts(a.ring, linalg.HermiteMod(t, a.lifts(), a.ring.Char()), a.columns).nonZeroRows()
}

func (a Matrix) nonZeroRows() Matrix {
	var rows []int
	for i := range a.rows {
		if !(Matrix{a.ring, 1, a.columns, a.row(i)}).IsZero() {
			rows = append(rows, i)
		}
	}
	return a.pickRows(rows)
}
