package nt

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Mat is a matrix over a [Ring]. Make one with [Matrix]. Rows and columns are
// numbered from 0. The limits are 2²⁴ entries, and 512 MB of digits.
//
// A [Number] argument of its methods may be a Mat, or anything else that Matrix
// takes, except that a flat slice is a column. A plain number stands for that
// multiple of the identity.
type Mat struct {
	_ incomparable
	m matrix.Matrix
}

func mat(m matrix.Matrix) Mat { return Mat{m: m} }

func (M Mat) inner() matrix.Matrix {
	if M.m.Ring() == nil {
		panic(task.Faultf("the matrix was never set: make one with Matrix"))
	}
	return M.m
}

// Matrix returns a matrix over R. The rows are a slice of slices of numbers, a flat
// slice for one row, a [Mat], a [TorsionMatrix], or a string as gp, Sage or Go prints
// one: "[1, 2; 3, 4]", "[[1, 2], [3, 4]]" or "[1 2] [3 4]". Each entry is read as by [Ring.Elem].
func Matrix(R Ring, rows Number) (M Mat, err error) {
	defer task.Catch(&err)
	if M, ok := rows.(Mat); ok {
		return mat(M.inner().Map(R.inner(), func(x ring.Elem) ring.Elem { return task.Must(R.r.Accept(x)) })), nil
	}
	g, ok := gridOf(rows)
	if !ok {
		return M, fmt.Errorf("a value of type %T is no matrix: give a slice of rows, or a string such as \"[1, 2; 3, 4]\"", rows)
	}
	return MatrixOf(R, g.rows, g.columns, g.entry)
}

// MatrixOf returns the matrix over R of the given shape whose entries are entry(i, j), for
// i and j from 0. It calls that row by row. A nil function gives the zero matrix.
func MatrixOf(R Ring, rows, columns int, entry func(i, j int) Number) (M Mat, err error) {
	defer task.Catch(&err)
	if entry == nil {
		return mat(matrix.Zero(R.inner(), rows, columns)), nil
	}
	return mat(matrix.Of(R.inner(), rows, columns, func(i, j int) ring.Elem {
		x, err := R.Elem(entry(i, j))
		return mustBeEntry(i, j, x.v, err)
	})), nil
}

// IdentityMatrix returns the identity matrix of size n over R.
func IdentityMatrix(R Ring, n int) (M Mat, err error) {
	defer task.Catch(&err)
	return mat(matrix.Identity(R.inner(), n)), nil
}

// Ring returns the ring of the entries.
func (M Mat) Ring() Ring { return Ring{r: M.inner().Ring()} }

// NumRows returns the number of rows.
func (M Mat) NumRows() int { return M.inner().Rows() }

// NumColumns returns the number of columns.
func (M Mat) NumColumns() int { return M.inner().Columns() }

func checkIndices(what string, count int, indices ...int) {
	for _, i := range indices {
		if i < 0 || i >= count {
			panic(task.Faultf("there is no %s %d: the matrix has %d, numbered from 0", what, i, count))
		}
	}
}

// At returns the entry in row i and column j.
func (M Mat) At(i, j int) Element {
	checkIndices("row", M.NumRows(), i)
	checkIndices("column", M.NumColumns(), j)
	return element(M.m.At(i, j))
}

// Row returns row i.
func (M Mat) Row(i int) []Element {
	checkIndices("row", M.NumRows(), i)
	return mapSlice(M.m.Row(i), element)
}

// Column returns column j.
func (M Mat) Column(j int) []Element { return M.Submatrix(nil, []int{j}).Transpose().Row(0) }

// Rows returns all the entries, row by row.
func (M Mat) Rows() [][]Element { return mapSlice(matrix.Indices(0, M.NumRows()), M.Row) }

// Submatrix returns the given rows and columns, in the given order. A nil slice stands for all.
func (M Mat) Submatrix(rows, columns []int) Mat {
	if rows == nil {
		rows = matrix.Indices(0, M.NumRows())
	}
	if columns == nil {
		columns = matrix.Indices(0, M.NumColumns())
	}
	checkIndices("row", M.NumRows(), rows...)
	checkIndices("column", M.NumColumns(), columns...)
	return mat(M.m.Pick(rows, columns))
}

// Augment returns the columns of M and then those of N.
func (M Mat) Augment(N Number) Mat { return mat(matrix.Matrix.Beside(M.withSquare(N))) }

// Stack returns the rows of M and then those of N. Here a flat slice is a row.
func (M Mat) Stack(N Number) Mat {
	if b, flat, _ := naturalMatrix(M.inner().Ring(), N); flat {
		N = mat(b)
	}
	return mat(matrix.Matrix.Above(M.withSquare(N)))
}

// Transpose returns the matrix whose rows are the columns of M.
func (M Mat) Transpose() Mat { return mat(M.inner().Transpose()) }

// ChangeRing returns M over S, by reduction, inclusion or lifting of its entries.
func (M Mat) ChangeRing(S Ring) (N Mat, err error) {
	defer task.Catch(&err)
	return mat(M.inner().Map(S.inner(), ring.Change(M.m.Ring(), S.r))), nil
}

// IsZero reports whether every entry is 0, as far as its digits tell.
func (M Mat) IsZero() bool { return M.inner().IsZero() }

// Equal reports whether M and N have the same shape and entries.
func (M Mat) Equal(N Number) bool {
	if _, b, scalar := M.with(N); scalar && M.NumRows() != M.NumColumns() {
		return M.IsZero() && b.IsZero()
	}
	return matrix.Matrix.Equal(M.withSquare(N))
}

// Add returns M + N.
func (M Mat) Add(N Number) Mat { return mat(matrix.Matrix.Add(M.withSquare(N))) }

// Sub returns M − N.
func (M Mat) Sub(N Number) Mat { return mat(matrix.Matrix.Sub(M.withSquare(N))) }

// Neg returns −M.
func (M Mat) Neg() Mat { return mat(M.inner().Neg()) }

// Mul returns M·N, in O(n³) operations.
func (M Mat) Mul(N Number) Mat {
	a, b, scalar := M.with(N)
	if scalar {
		return mat(a.Scale(b.At(0, 0)))
	}
	return mat(a.Mul(nil, b))
}

// Div returns M·N⁻¹.
func (M Mat) Div(N Number) Mat {
	a, b, scalar := M.with(N)
	if scalar {
		return mat(a).Mul(element(b.At(0, 0).Inv()))
	}
	return mat(a).Mul(mat(b.Inverse(nil)))
}

// Pow returns Mᵉ for an integer e of either sign, by squaring and multiplying.
func (M Mat) Pow(e Number) Mat { return mat(M.inner().Pow(nil, mustInt(e))) }

// String writes M on one line, so that [Matrix] reads it back, and gp too.
func (M Mat) String() string {
	if M.m.Ring() == nil {
		return unset
	}
	return M.m.String()
}

// LaTeX typesets M. Of a large matrix it shows the corners, and of long entries the ends.
func (M Mat) LaTeX() string {
	if M.m.Ring() == nil {
		return ""
	}
	return M.m.LaTeX()
}

// Format lets fmt print each entry with a verb of [Element.Format], such as %x or %.3f.
func (M Mat) Format(f fmt.State, verb rune) {
	if M.m.Ring() == nil || !strings.ContainsRune(integerVerbs+floatVerbs, verb) {
		formatText(f, verb, M.String())
		return
	}
	each := fmt.FormatString(f, verb)
	_, _ = fmt.Fprint(f, M.m.Text(func(x ring.Elem) string { return fmt.Sprintf(each, element(x)) }))
}

// MarshalText makes M a string in JSON, which [Matrix] reads back.
func (M Mat) MarshalText() ([]byte, error) { return []byte(M.String()), nil }
