// Package linalg is linear algebra on unboxed entries: integers, and the limbs
// of finite fields. Package lll reduces lattices, and package matrix serves
// every ring.
//
// An integer matrix is a slice of rows of equal length. No function changes its
// arguments, and a result may share entries with them.
package linalg

import "math/big"

// Ints is a matrix of integers, row by row.
type Ints = [][]*big.Int

// NewInts returns a zero matrix whose entries are distinct integers.
func NewInts(rows, columns int) Ints {
	entries, pointers := make([]big.Int, rows*columns), make([]*big.Int, rows*columns)
	for i := range entries {
		pointers[i] = &entries[i]
	}
	return cut(pointers, rows, columns)
}

// cut returns the rows that follow each other in entries.
func cut[T any](entries []T, rows, columns int) [][]T {
	a := make([][]T, rows)
	for i := range a {
		a[i] = entries[i*columns : (i+1)*columns : (i+1)*columns]
	}
	return a
}

// Identity returns a new identity matrix.
func Identity(n int) Ints {
	a := NewInts(n, n)
	for i := range a {
		a[i][i].SetInt64(1)
	}
	return a
}

// Width returns the number of columns, taken as 0 if there is no row.
func Width[T any](a [][]T) int {
	if len(a) == 0 {
		return 0
	}
	return len(a[0])
}

// Transpose returns the columns of a.
func Transpose[T any](a [][]T) [][]T {
	z := cut(make([]T, len(a)*Width(a)), Width(a), len(a))
	for i, row := range a {
		for j, x := range row {
			z[j][i] = x
		}
	}
	return z
}

// MaxBits returns the bit length of the largest entry of the rows.
func MaxBits(rows ...[]*big.Int) int {
	bits := 0
	for _, row := range rows {
		for _, x := range row {
			bits = max(bits, x.BitLen())
		}
	}
	return bits
}
