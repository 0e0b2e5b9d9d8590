package linalg

// Elimination over Q. A minor that is non-zero modulo a prime is non-zero, so
// one elimination modulo p gives independent rows and columns. One regular system
// then writes the other columns in terms of those, and a product checks that on
// the other rows. Only the few primes that divide a certain minor fail the check.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Echelon is a reduced echelon form over Q.
type Echelon struct {
	Profile
	Numerators  Ints     // of the free columns of the non-zero rows
	Denominator *big.Int // positive, and the least that serves
}

// EchelonOf returns the reduced echelon form of a over Q. The work follows the
// size of the answer.
func EchelonOf(t *task.Task, a Ints) Echelon {
	if prefersBareiss(a) {
		e := bareiss(t, a, true)
		e.normalize()
		return e
	}
	var e Echelon
	for F := range primeFields(primeBits(len(a))) {
		e = Echelon{Profile: Residues(F, a).Echelon(t).Profile}
		rows := Pick(a, e.Independent)
		e.Numerators, e.Denominator = solve(t, columnsOf(rows, e.Pivots), columnsOf(rows, e.Free))
		if e.isEchelon() && e.spans(t, Pick(a, Complement(e.Independent, len(a)))) {
			break
		}
	}
	return e
}

// isEchelon reports whether each row is zero before its pivot.
func (e Echelon) isEchelon() bool {
	for i, row := range e.Numerators {
		if MaxBits(row[:e.Pivots[i]-i]) > 0 {
			return false
		}
	}
	return true
}

// spans reports whether the rows are combinations of those of e.
func (e Echelon) spans(t *task.Task, rows Ints) bool {
	if len(e.Pivots) == 0 {
		return MaxBits(rows...) == 0
	}
	var scaled big.Int
	for i, row := range Mul(t, columnsOf(rows, e.Pivots), e.Numerators) {
		for k, x := range row {
			if bigint.Mul(&scaled, rows[i][e.Free[k]], e.Denominator).Cmp(x) != 0 {
				return false
			}
		}
	}
	return true
}

func (e Echelon) negate() {
	e.Denominator.Neg(e.Denominator)
	for _, row := range e.Numerators {
		for _, x := range row {
			x.Neg(x)
		}
	}
}

// normalize makes the denominator positive and least, in place.
func (e Echelon) normalize() {
	if e.Denominator.Sign() < 0 {
		e.negate()
	}
	entries := append(slices.Concat(e.Numerators...), e.Denominator)
	g := new(big.Int)
	for _, x := range slices.Backward(entries) {
		if isOne(bigint.GCD(g, g, x)) {
			return
		}
	}
	for _, x := range entries {
		bigint.DivExact(x, x, g)
	}
}

// Rank returns the rank of a. A full rank is seen modulo one prime.
func Rank(t *task.Task, a Ints) int {
	if len(a) < Width(a) {
		a = Transpose(a) // which leaves fewer free columns to solve for
	}
	fields := newFieldSequence(primeBits(len(a)))
	if e := Residues(fields.next(), a).Echelon(t); len(e.Free) == 0 {
		return len(e.Pivots)
	}
	return len(EchelonOf(t, a).Pivots)
}
