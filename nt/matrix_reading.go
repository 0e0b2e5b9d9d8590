package nt

// This file reads the arguments that stand for matrices. Each entry goes through convert.go.

import (
	"reflect"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func mustBeEntry(i, j int, x ring.Elem, err error) ring.Elem {
	if err != nil {
		panic(task.Faultf("entry (%d, %d): %w", i, j, err))
	}
	return x
}

// A grid is a matrix whose entries are not read yet.
type grid struct {
	rows, columns int
	entry         func(i, j int) Number
	flat          bool // whether it came from a flat slice
}

// gridOf returns x as a grid, if it is a slice, a TorsionMatrix or the text of a matrix.
func gridOf(x Number) (grid, bool) {
	switch x := x.(type) {
	case TorsionMatrix:
		if x.Modulus == nil {
			panic(task.Faultf("the matrix was never set"))
		}
		return gridOf([][]Number{{x.A, x.B}, {x.C, x.D}})
	case string:
		rows, columns, err := matrix.Split(x)
		task.Must(rows, err)
		return grid{rows: len(rows), columns: columns, entry: func(i, j int) Number { return strings.TrimSpace(rows[i][j]) }}, true
	}
	// The items of a []any are themselves interfaces.
	list := func(v reflect.Value) (reflect.Value, bool) {
		if v.Kind() == reflect.Interface {
			v = v.Elem()
		}
		return v, v.Kind() == reflect.Slice || v.Kind() == reflect.Array
	}
	all, ok := list(reflect.ValueOf(x))
	if !ok || all.Len() == 0 {
		return grid{}, ok
	}
	first, nested := list(all.Index(0))
	if !nested {
		return grid{1, all.Len(), func(_, j int) Number { return all.Index(j).Interface() }, true}, true
	}
	rows := make([]reflect.Value, all.Len())
	for i := range rows {
		rows[i], ok = list(all.Index(i))
		if !ok {
			panic(task.Faultf("row 0 is a slice, and row %d is not", i))
		}
		if rows[i].Len() != first.Len() {
			panic(task.Faultf("%w", matrix.Ragged(i, rows[i].Len(), first.Len())))
		}
	}
	return grid{rows: len(rows), columns: first.Len(), entry: func(i, j int) Number { return rows[i].Index(j).Interface() }}, true
}

// naturalMatrix returns x over the ring in which its entries combine with r, unless it is a plain number.
func naturalMatrix(r *ring.Ring, x Number) (m matrix.Matrix, flat, ok bool) {
	if M, ok := x.(Mat); ok {
		return M.inner(), false, true
	}
	if text, ok := x.(string); ok && !matrix.IsText(text) {
		return m, false, false
	}
	g, ok := gridOf(x)
	if !ok {
		return m, false, false
	}
	matrix.CheckSize(g.rows, g.columns, 0)
	entries, common := make([]ring.Elem, g.rows*g.columns), r
	for k := range entries {
		i, j := k/g.columns, k%g.columns
		a, err := natural(r, g.entry(i, j))
		entries[k] = mustBeEntry(i, j, a, err)
		common = task.Must(ring.Common(common, a.Ring()))
	}
	K := common.FractionField()
	m = matrix.Of(K, g.rows, g.columns, func(i, j int) ring.Elem { return task.Must(K.Convert(entries[i*g.columns+j])) })
	return m.Admit(common), g.flat, true
}

// with returns M and the operand over the ring in which they combine. A plain number is returned as a 1×1 matrix.
func (M Mat) with(x Number) (a, b matrix.Matrix, scalar bool) {
	r := M.inner().Ring()
	b, flat, ok := naturalMatrix(r, x)
	if flat {
		b = b.Transpose()
	}
	if !ok {
		_, c := operand(r, x)
		b = matrix.Scalar(c, 1)
	}
	a, b = matrix.Meet(M.m, b)
	return a, b, !ok
}

// withSquare is with, but a plain number becomes a multiple of the identity.
func (M Mat) withSquare(x Number) (a, b matrix.Matrix) {
	a, b, scalar := M.with(x)
	switch {
	case scalar && b.At(0, 0).IsExactZero():
		b = matrix.Zero(a.Ring(), a.Rows(), a.Columns())
	case scalar:
		b = matrix.Scalar(b.At(0, 0), a.MustBeSquare("a number beside a matrix is a multiple of the identity: that"))
	}
	return a, b
}
