package sparse

// This is Lanczos's method modulo m, as LaMacchia and Odlyzko use it in "Solving large sparse
// linear systems over finite fields". To solve Sx = b for the symmetric S = MᵀM, it makes
// w₀ = b, w₁, … orthogonal for S, each from the two before, and sums the projections of x on them.
// It breaks down if some wᵀSw is no unit, which for a large prime is rare.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Equation says that a sum of unknowns is zero. It lists j once for each time that
// unknown j is added, and ^j once for each time that it is subtracted.
type Equation []int32

// Column returns the unknown of a term, and its sign.
func Column(term int32) (j int, sign int64) {
	if term < 0 {
		return int(^term), -1
	}
	return int(term), 1
}

// MaxModulusBits leaves room in three limbs for a sum of 2²⁴ residues.
const MaxModulusBits = 3*64 - spareBits

const spareBits = 24

// Solve returns values modulo the odd m that satisfy the equations, with the unknown
// numbered unit equal to 1. An unknown that the equations do not determine is nil, or has an arbitrary
// value. If the method breaks down, or there is no solution, then any value may be wrong.
func Solve(t *task.Task, equations []Equation, unknowns, unit int, m *big.Int) []*big.Int {
	support := make([][]uint32, len(equations))
	for i, e := range equations {
		for _, term := range e {
			j, _ := Column(term)
			support[i] = append(support[i], uint32(j))
		}
		slices.Sort(support[i])
		support[i] = slices.Compact(support[i])
	}
	core, kept := prune(support, unknowns)

	// The unit's column goes to the right-hand side, and is left empty.
	var matrix signedMatrix
	transpose := make(signedMatrix, core.columns)
	r := newResidues(m)
	right, original := r.vector(2*len(kept)), make([]int, core.columns)
	for i, k := range kept {
		var row []int32
		for _, term := range equations[k] {
			j, sign := Column(term)
			at, _ := slices.BinarySearch(support[k], uint32(j))
			column, negative := int32(core.rows[i][at]), int32(1-sign)/2
			original[column] = j
			switch {
			case j != unit:
				row = append(row, column+negative*int32(core.columns))
				transpose[column] = append(transpose[column], int32(i)+negative*int32(len(kept)))
			case sign > 0:
				r.Sub(r.at(right, i), r.at(right, i), r.One)
			default:
				r.Add(r.at(right, i), r.at(right, i), r.One)
			}
		}
		matrix = append(matrix, row)
	}

	values, x := make([]*big.Int, unknowns), r.lanczos(t, matrix, transpose, right)
	for column, j := range original {
		values[j] = r.integer(r.at(x, column))
	}
	values[unit] = big.NewInt(1)
	substitute(equations, values, m)
	return values
}

// substitute finds each unknown that is the last one in an equation.
func substitute(equations []Equation, values []*big.Int, m *big.Int) {
	for progress := true; progress; {
		progress = false
		for _, e := range equations {
			open, coefficient, others := -1, int64(0), false
			for _, term := range e {
				if j, sign := Column(term); values[j] == nil {
					others = others || open >= 0 && open != j
					open, coefficient = j, coefficient+sign
				}
			}
			if others || coefficient == 0 {
				continue
			}
			inverse, sum := new(big.Int).ModInverse(big.NewInt(-coefficient), m), new(big.Int)
			if inverse == nil {
				continue
			}
			for _, term := range e {
				if j, sign := Column(term); j != open {
					sum.Add(sum, new(big.Int).Mul(values[j], big.NewInt(sign)))
				}
			}
			values[open], progress = sum.Mod(sum.Mul(sum, inverse), m), true
		}
	}
}

// A signedMatrix has entries ±1, with repeats. It acts on a vector followed by its negative,
// so a row is only a list of places to add up.
type signedMatrix [][]int32

// residues computes modulo a multiple of m that has two or three limbs, with spareBits to spare.
type residues struct {
	*limb.Mont
	m *big.Int
}

func newResidues(m *big.Int) residues {
	least := 65
	if m.BitLen() > 128-spareBits {
		least = 129
	}
	multiple := new(big.Int).Set(m)
	if m.BitLen() < least {
		multiple.Add(multiple.Lsh(m, uint(least-m.BitLen())), m)
	}
	return residues{limb.NewMont(multiple), m}
}

func (r residues) vector(n int) []uint64         { return make([]uint64, n*r.N) }
func (r residues) at(v []uint64, i int) []uint64 { return v[i*r.N:][:r.N] }

func (r residues) integer(x []uint64) *big.Int {
	z := r.vector(1)
	z[0] = 1
	r.Mul(z, z, x)
	n := limb.Big(z)
	return n.Mod(n, r.m)
}

// negativeInverse returns −1/x, or nil.
func (r residues) negativeInverse(x []uint64) []uint64 {
	n, z := r.integer(x), r.vector(1)
	if n.ModInverse(n, r.m) == nil {
		return nil
	}
	limb.SetBig(z, n.Sub(r.m, n))
	r.Mul(z, z, r.R2)
	return z
}

// piece is the number of rows that are worth a thread.
const piece = 1024

// inPieces calls work on the ranges of limbs that make up a vector of n residues.
func (r residues) inPieces(t *task.Task, n int, work func(from, to int)) {
	t.Each((n+piece-1)/piece, func(i int) { work(i*piece*r.N, min((i+1)*piece, n)*r.N) })
}

// times sets z = Mv. It first fills the second half of v with the negative of the first.
func (r residues) times(t *task.Task, z []uint64, matrix signedMatrix, v []uint64) {
	half := len(v) / 2
	clear(v[half:])
	r.Sub(v[half:], v[half:], v[:half])
	r.inPieces(t, len(matrix), func(from, to int) {
		for i, row := range matrix[from/r.N : to/r.N] {
			sum := r.at(z[from:], i)
			if r.N == 2 {
				sum[0], sum[1] = sumOfPairs(v, row)
			} else {
				sum[0], sum[1], sum[2] = sumOfTriples(v, row)
			}
			r.Mul(sum, sum, r.One)
		}
	})
}

func sumOfPairs(v []uint64, row []int32) (low, high uint64) {
	for _, j := range row {
		x, carry := (*[2]uint64)(v[2*int(j):]), uint64(0)
		low, carry = bits.Add64(low, x[0], 0)
		high, _ = bits.Add64(high, x[1], carry)
	}
	return low, high
}

func sumOfTriples(v []uint64, row []int32) (low, middle, high uint64) {
	for _, j := range row {
		x, carry := (*[3]uint64)(v[3*int(j):]), uint64(0)
		low, carry = bits.Add64(low, x[0], 0)
		middle, carry = bits.Add64(middle, x[1], carry)
		high, _ = bits.Add64(high, x[2], carry)
	}
	return low, middle, high
}

// lanczos returns x with MᵀMx = Mᵀ·right, in one step for each column. It overwrites right, which has room for its negative.
func (r residues) lanczos(t *task.Task, matrix, transpose signedMatrix, right []uint64) []uint64 {
	bar := t.Start("Index calculus: linear algebra")
	defer bar.Done()
	n := len(transpose)
	size := n * r.N
	// While w is wᵢ, earlier is wᵢ₋₁, and a scale is −1/wᵀSw.
	x, b, w, earlier, next := r.vector(n), r.vector(n), r.vector(2*n), r.vector(2*n), r.vector(2*n)
	r.times(t, b, transpose, right)
	copy(w, b)
	square, toX, toW, toEarlier, earlierScale := r.vector(1), r.vector(1), r.vector(1), r.vector(1), r.vector(1)
	for step := range n {
		if step%64 == 0 {
			bar.Set(float64(step) / float64(n))
		}
		r.times(t, right, matrix, w)
		r.times(t, next, transpose, right)
		r.Dot(square, w, next, n, 0, 1)
		scale := r.negativeInverse(square)
		if scale == nil {
			break
		}
		r.Dot(toX, w, b, n, 0, 1)
		r.Mul(toX, toX, scale)
		r.Dot(toW, next, next, n, 0, 1)
		r.Mul(toW, toW, scale)
		r.Mul(toEarlier, square, earlierScale) // (Swᵢ)ᵀSwᵢ₋₁ is wᵢᵀSwᵢ
		r.inPieces(t, n, func(from, to int) {
			r.VecScale(x[from:to], w[from:to], toX, true)
			r.VecScale(next[from:to], w[from:to], toW, true)
			r.VecScale(next[from:to], earlier[from:to], toEarlier, true)
		})
		earlier, w, next, earlierScale = w, next, earlier, scale
	}
	r.Neg(x[:size], x)
	return x
}
