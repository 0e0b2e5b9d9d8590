package zpoly

import (
	"encoding/binary"
	"iter"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/linalg/lll"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A knapsack is a lattice that holds every vector e of zeros and ones for which
// Σ eᵢxᵢ is small modulo m, for each list x that it has been fed.
//
// A vector of the lattice is scale·e, followed for each list by an entry close to
// 2ᵗ·(Σ eᵢxᵢ/m − an integer). The wanted vectors are short. So a last basis
// vector that is far from the span of the others has no part in them, and is dropped.
// As t grows only a few bits at a time, all entries fit words (van Hoeij and Novocin).
type knapsack struct {
	task  *task.Task
	count int // of the eᵢ
	shift int // the scale is 2^shift, so that it outweighs the errors of rounding
	rows  [][]int64
	bound int64 // on the square of a wanted vector, without the list that is being fed
}

func newKnapsack(t *task.Task, count int) *knapsack {
	k := &knapsack{task: t, count: count, shift: bits.Len(uint(count))}
	k.bound = int64(count) << (2 * k.shift)
	for i := range count {
		k.rows = append(k.rows, make([]int64, count))
		k.rows[i][i] = 1 << k.shift
	}
	return k
}

const (
	// digitBits is how much t grows in one step.
	digitBits = 6
	// feedBits is how far the last entries outgrow the scale before the lattice is reduced.
	feedBits = 32
)

// steps returns how many digits t may have, so that 2ᵗ·2^size/m stays below the scale.
func (k *knapsack) steps(m *big.Int, size int) int {
	return (m.BitLen() - 1 - size + k.shift) / digitBits
}

// canUse reports whether sums of so many bits modulo m tell more than the rounding hides.
func (k *knapsack) canUse(m *big.Int, size int) bool {
	return k.steps(m, size)*digitBits >= 2*k.shift+8
}

// feed adds the condition that Σ eᵢxᵢ has at most size bits modulo m. It yields after each reduction.
func (k *knapsack) feed(x Poly, m *big.Int, size int) iter.Seq[struct{}] {
	return func(yield func(struct{}) bool) {
		if k.satisfies(x, m, size) {
			return
		}
		// The entry of a wanted vector is at most the scale, and half a unit for each rounding.
		entry := int64(1)<<k.shift + int64(k.count+1)/2
		k.bound += entry * entry
		last := len(k.rows[0])
		for i := range k.rows {
			k.rows[i] = append(k.rows[i], 0)
		}
		k.rows = append([][]int64{make([]int64, last+1)}, k.rows...)
		k.rows[0][last] = 1
		digits, steps := newExpansion(x, m), k.steps(m, size)
		for step := 1; step <= steps; step++ {
			largest := k.refine(digits.next())
			if largest < k.shift+feedBits && (step < steps || largest <= k.shift+1) {
				continue
			}
			if k.reduce(); !yield(struct{}{}) || k.satisfies(x, m, size) {
				return
			}
		}
	}
}

// satisfies reports whether the whole lattice meets the condition, so that nothing is to be learned from it.
func (k *knapsack) satisfies(x Poly, m *big.Int, size int) bool {
	var sum, term, weight big.Int
	for _, row := range k.rows {
		sum.SetInt64(0)
		length := int64(0)
		for i, c := range row[:k.count] {
			sum.Add(&sum, term.Mul(x[i], weight.SetInt64(c>>k.shift)))
			length += max(c, -c) >> k.shift
		}
		if length == 0 || integer.Centered(&sum, m).BitLen() > size+bits.Len64(uint64(length)) {
			return false
		}
	}
	return true
}

// refine raises t by one digit in the last entries, and returns the bits of the largest.
func (k *knapsack) refine(digits []int64) int {
	var largest int64
	for _, row := range k.rows {
		var sum int64
		for i, digit := range digits {
			sum += row[i] >> k.shift * digit
		}
		entry := &row[len(row)-1]
		*entry = *entry<<digitBits + sum
		largest = max(largest, *entry, -*entry)
	}
	return bits.Len64(uint64(largest))
}

// reduce applies LLL, and drops the vectors that have no part in a short one.
func (k *knapsack) reduce() {
	basis := linalg.NewInts(len(k.rows), len(k.rows[0]))
	for i, row := range k.rows {
		for j, c := range row {
			basis[i][j].SetInt64(c)
		}
	}
	basis = lll.Reduce(k.task, basis, lll.Options{Bound: big.NewInt(k.bound)}).Basis
	if linalg.MaxBits(basis...)+digitBits+k.shift > 60 {
		panic("a reduced basis of short vectors has left no room in a word")
	}
	k.rows = k.rows[:len(basis)]
	for i, row := range basis {
		for j, c := range row {
			k.rows[i][j] = c.Int64()
		}
	}
}

// classes groups the i whose eᵢ agree in the whole lattice. It returns nil while
// there are more groups than vectors, as the groups are then not the wanted vectors.
func (k *knapsack) classes() (classes [][]int) {
	index := map[string]int{}
	for i := range k.count {
		var key []byte
		for _, row := range k.rows {
			key = binary.AppendVarint(key, row[i])
		}
		class, known := index[string(key)]
		if !known {
			class, classes = len(classes), append(classes, nil)
			index[string(key)] = class
		}
		if classes[class] = append(classes[class], i); len(classes) > len(k.rows) {
			return nil
		}
	}
	return classes
}

// An expansion yields the signed digits of fractions xᵢ/m, so that the digits so far are always within half a unit.
type expansion struct {
	rests   Poly // at most m/2 in size
	m, half *big.Int
	digits  []int64
}

func newExpansion(x Poly, m *big.Int) *expansion {
	rests := make(Poly, len(x))
	for i, c := range x {
		rests[i] = integer.Centered(c, m)
	}
	return &expansion{rests, m, new(big.Int).Rsh(m, 1), make([]int64, len(x))}
}

func (e *expansion) next() []int64 {
	var q, shifted big.Int
	for i, rest := range e.rests {
		bigint.DivMod(&q, rest, shifted.Add(shifted.Lsh(rest, digitBits), e.half), e.m)
		rest.Sub(rest, e.half)
		e.digits[i] = q.Int64()
	}
	return e.digits
}
