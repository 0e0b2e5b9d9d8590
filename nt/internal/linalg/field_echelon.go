package linalg

// Elimination over a finite field. A matrix in reduced echelon form is known by
// its pivots and by its entries in the other columns, the free ones. To reduce
// a matrix: reduce its upper half, clear those pivots from the lower half, reduce
// that, and clear its pivots from the upper. Only free columns are ever written,
// so a square matrix takes n³/3 products, nearly all inside products of matrices.

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Profile says where a matrix has its rank.
type Profile struct {
	Pivots      []int // the columns that do not depend on earlier ones, rising
	Free        []int // the other columns, rising
	Independent []int // as many independent rows as there are pivots
}

// A LimbEchelon is a reduced echelon form over a finite field.
type LimbEchelon struct {
	Profile
	Rest  Limbs   // the free columns of the non-zero rows
	Minor ff.Elem // the determinant on the independent rows, which are rising, and the pivots
}

// Echelon returns the reduced echelon form of a, in O(rows·columns·rank) operations.
func (a Limbs) Echelon(t *task.Task) LimbEchelon {
	s := limb.Borrow()
	defer s.Return()
	var e LimbEchelon
	if isBinary(a.F) {
		e = newBits(a).eliminate(t, a.F)
	} else {
		e = a.eliminate(t, s)
	}
	order := SortingOrder(e.Pivots)
	if isOdd(order) {
		a.F.Neg(e.Minor, e.Minor)
	}
	rest := NewLimbs(a.F, e.Rest.Rows, e.Rest.Columns)
	for i, k := range order {
		copy(rest.Row(i), e.Rest.Row(k))
	}
	e.Rest = rest
	slices.Sort(e.Pivots)
	return e
}

// Det returns the determinant of a square matrix.
func (a Limbs) Det(t *task.Task) ff.Elem {
	if mod, ok := ff.WordMod(a.F); ok && a.Rows <= maxWordDet {
		return ff.Elem{wordDet(mod, append(make([]uint64, 0, maxWordDet*maxWordDet), a.Entries...), a.Rows)}
	}
	if e := a.Echelon(t); len(e.Free) == 0 {
		return e.Minor
	}
	return ff.New(a.F)
}

// maxWordDet is the most rows for wordDet.
const maxWordDet = 16

// wordDet returns the determinant of n rows modulo a prime, and overwrites them. An inverse costs as much
// as dozens of products, so rows are multiplied by the pivot, and that is undone once at the end.
func wordDet(mod limb.Mod, a []uint64, n int) uint64 {
	det, pivots, excess := mod.One, mod.One, mod.One
	for j := range n {
		top := a[j*n+j : (j+1)*n]
		for i := j + 1; i < n && top[0] == 0; i++ {
			for k, x := range a[i*n+j : (i+1)*n] {
				top[k] = mod.Add(top[k], x)
			}
		}
		if top[0] == 0 {
			return 0
		}
		// Each pivot so far has multiplied this row.
		det, excess, pivots = mod.Mul(det, top[0]), mod.Mul(excess, pivots), mod.Mul(pivots, top[0])
		for i := j + 1; i < n; i++ {
			row := a[i*n+j:][:len(top)]
			for k := 1; k < len(row); k++ {
				row[k] = mod.Sub(mod.Mul(row[k], top[0]), mod.Mul(row[0], top[k]))
			}
		}
	}
	return mod.Mul(det, mod.Inv(excess))
}

// Restrict returns a basis of the vectors that a linear form kills, in the span
// of the independent rows of a. It finds a kernel one equation at a time.
func (a Limbs) Restrict(form ff.Vec) Limbs {
	F, z := a.F, Limbs{F: a.F, Columns: a.Columns}
	var pivot ff.Vec
	value, pivotValue := ff.New(F), ff.New(F)
	for i := range a.Rows {
		F.Dot(value, a.Row(i), form)
		if pivot == nil && !ff.IsZero(value) {
			pivot = a.Row(i)
			copy(pivotValue, value)
			continue
		}
		z.Rows, z.Entries = z.Rows+1, append(z.Entries, a.Row(i)...)
		if row := z.Row(z.Rows - 1); !ff.IsZero(value) {
			F.Neg(value, value)
			F.VecScale(row, row, pivotValue)
			F.VecAddMul(row, pivot, value)
		}
	}
	return z
}

// SortingOrder returns the indices of distinct keys, by rising key.
func SortingOrder(keys []int) []int {
	order := Complement(nil, len(keys))
	slices.SortFunc(order, func(i, j int) int { return keys[i] - keys[j] })
	return order
}

// isOdd reports whether a permutation is odd.
func isOdd(permutation []int) (odd bool) {
	p := slices.Clone(permutation)
	for i := range p {
		for p[i] != i {
			p[p[i]], p[i], odd = p[i], p[p[i]], !odd
		}
	}
	return odd
}

// Complement returns the numbers below n that are not among those given.
func Complement(indices []int, n int) []int {
	taken, rest := make([]bool, n), make([]int, 0, n-len(indices))
	for _, i := range indices {
		taken[i] = true
	}
	for i := range n {
		if !taken[i] {
			rest = append(rest, i)
		}
	}
	return rest
}

// Pick returns the elements of s at the given indices.
func Pick[T any](s []T, indices []int) []T {
	z := make([]T, len(indices))
	for k, i := range indices {
		z[k] = s[i]
	}
	return z
}

// plainRows is the most rows that are reduced one by one.
const plainRows = 10

// maxScalarRow is the most words for which a call of the vector kernels does not pay.
const maxScalarRow = 24

// eliminate is Echelon, with the pivots and the rest in the order of the independent rows.
// The rest is kept in out.
func (a Limbs) eliminate(t *task.Task, out *limb.Scratch) LimbEchelon {
	if a.Rows <= plainRows || a.Columns == 0 {
		return a.eliminatePlainly(t, out)
	}
	s := limb.Borrow()
	defer s.Return()
	F, half := a.F, a.Rows/2
	upper := a.band(0, half).eliminate(t, s)

	below := a.band(half, a.Rows)
	cleared := below.pickIn(s, upper.Free)
	cleared.addProduct(t, below.pickIn(s, upper.Pivots), upper.Rest, F.VecSub)
	lower := cleared.eliminate(t, s) // its columns are the free ones of upper

	rest := takeLimbs(out, F, upper.Rest.Rows+lower.Rest.Rows, len(lower.Free))
	top := rest.band(0, upper.Rest.Rows)
	upper.Rest.pickInto(top, lower.Free)
	top.addProduct(t, upper.Rest.pickIn(s, lower.Pivots), lower.Rest, F.VecSub)
	copy(rest.Entries[len(top.Entries):], lower.Rest.Entries)

	e := LimbEchelon{upper.Profile, rest, upper.Minor}
	e.Pivots, e.Free = append(e.Pivots, Pick(upper.Free, lower.Pivots)...), Pick(upper.Free, lower.Free)
	for _, i := range lower.Independent {
		e.Independent = append(e.Independent, half+i)
	}
	F.Mul(e.Minor, e.Minor, lower.Minor)
	return e
}

// eliminatePlainly is the method of Gauss and Jordan.
func (a Limbs) eliminatePlainly(t *task.Task, out *limb.Scratch) LimbEchelon {
	F, w := a.F, a.F.Limbs()
	work, c := takeLimbs(out, F, a.Rows, a.Columns), ff.New(F)
	e := LimbEchelon{Minor: slices.Clone(F.One())}
	e.Pivots, e.Independent = make([]int, 0, a.Rows), make([]int, 0, a.Rows)
	mod, isWord := ff.WordMod(F)
	width := a.Columns * w
	workRow := func(k int) ff.Vec { return work.Entries[k*width:][:width] }
	// The row by is zero before column j.
	clearColumn := func(row, by ff.Vec, j int) {
		switch row, by := row[j*w:], by[j*w:]; {
		case isWord && len(row) <= maxScalarRow:
			factor := row[0]
			for k, x := range by[:len(row)] {
				row[k] = mod.Sub(row[k], mod.Mul(factor, x))
			}
		case !ff.IsZero(row[:w]):
			F.Neg(c, row[:w])
			F.VecAddMul(row, by, c)
		}
	}
	for i := range a.Rows {
		t.Check()
		rank := len(e.Pivots)
		row := workRow(rank)
		copy(row, a.Row(i))
		for k, j := range e.Pivots {
			clearColumn(row, workRow(k), j)
		}
		first := slices.IndexFunc(row, func(word uint64) bool { return word != 0 })
		if first < 0 {
			continue
		}
		pivot := first / w
		F.Mul(e.Minor, e.Minor, row[pivot*w:][:w])
		F.Inv(c, row[pivot*w:][:w])
		F.VecScale(row, row, c)
		for k := range rank {
			clearColumn(workRow(k), row, pivot)
		}
		e.Pivots, e.Independent = append(e.Pivots, pivot), append(e.Independent, i)
	}
	e.Free = Complement(e.Pivots, a.Columns)
	e.Rest = work.band(0, len(e.Pivots)).pickIn(out, e.Free)
	return e
}
