package linalg

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxPlanePairs is the most products of words into which a product of two
// entries is split. Past it, math/big is as quick.
const maxPlanePairs = 32

// Mul returns a·b.
func Mul(t *task.Task, a, b Ints) Ints { return Products(t, a, Transpose(b)) }

// Products returns a·bᵀ, the scalar products of the rows of a with those of b.
func Products(t *task.Task, a, b Ints) Ints {
	n, aBits, bBits := Width(a), MaxBits(a...), MaxBits(b...)
	switch {
	case aBits+bBits+bits.Len(uint(n)) < 64:
		return wordProducts(t, a, b)
	case n >= 8 && (aBits/64+1)*(bBits/64+1) <= maxPlanePairs:
		return planeProducts(t, newPlanes(a, aBits), newPlanes(b, bBits))
	}
	z := NewInts(len(a), len(b))
	var term big.Int
	for i, x := range a {
		for j, y := range b {
			t.Check()
			for k := range x {
				z[i][j].Add(z[i][j], term.Mul(x[k], y[k]))
			}
		}
	}
	return z
}

// wordProducts is Products for sums that fit a word.
func wordProducts(t *task.Task, a, b Ints) Ints {
	z, left, right := NewInts(len(a), len(b)), toWords(a), toWords(b)
	for i, x := range left {
		t.Check()
		for j, y := range right {
			var sum int64
			for k, c := range y[:len(x)] {
				sum += x[k] * c
			}
			z[i][j].SetInt64(sum)
		}
	}
	return z
}

func toWords(a Ints) [][]int64 {
	z := cut(make([]int64, len(a)*Width(a)), len(a), Width(a))
	for i, row := range a {
		for j, x := range row {
			z[i][j] = x.Int64()
		}
	}
	return z
}

// planes holds a matrix with 2^bias added to each entry, which makes it
// positive. A row is the first words of its entries, then their second, and so on.
type planes struct {
	rows           [][]uint64
	sums           []big.Int // of each row, without the bias
	columns, depth int
	bias           uint
}

func newPlanes(a Ints, size int) planes {
	p := planes{sums: make([]big.Int, len(a)), columns: Width(a), depth: size/64 + 1, bias: uint(size)}
	p.rows = cut(make([]uint64, len(a)*p.columns*p.depth), len(a), p.columns*p.depth)
	bias, biased := new(big.Int).Lsh(big.NewInt(1), p.bias), new(big.Int)
	for i, row := range a {
		for j, x := range row {
			p.sums[i].Add(&p.sums[i], x)
			for k, word := range limb.Words(biased.Add(x, bias)) {
				p.rows[i][k*p.columns+j] = word
			}
		}
	}
	return p
}

// planeProducts uses Σ xy = Σ (x + α)(y + β) − β·Σ (x + α) − α·Σ y.
func planeProducts(t *task.Task, a, b planes) Ints {
	z, n := NewInts(len(a.rows), len(b.rows)), a.columns
	for j := range b.sums {
		b.sums[j].Lsh(&b.sums[j], a.bias)
	}
	sum := make([]uint64, a.depth+b.depth+1)
	var view, excess big.Int
	for i, x := range a.rows {
		t.Check()
		excess.Lsh(excess.SetInt64(int64(n)), a.bias)
		excess.Lsh(excess.Add(&excess, &a.sums[i]), b.bias)
		for j, y := range b.rows {
			// The three words carry the sum from one place to the next.
			var low, middle, high uint64
			for place := range sum {
				for k := max(0, place-b.depth+1); k <= min(place, a.depth-1); k++ {
					low, middle, high = addDot(low, middle, high, x[k*n:][:n], y[(place-k)*n:][:n])
				}
				sum[place], low, middle, high = low, middle, high, 0
			}
			z[i][j].Sub(limb.View(&view, sum), &excess)
			z[i][j].Sub(z[i][j], &b.sums[j])
		}
	}
	return z
}

// addDot adds Σ xᵢyᵢ to a number of three words.
func addDot(low, middle, high uint64, x, y []uint64) (_, _, _ uint64) {
	var carry uint64
	for i, c := range y[:len(x)] {
		hi, lo := bits.Mul64(x[i], c)
		low, carry = bits.Add64(low, lo, 0)
		middle, carry = bits.Add64(middle, hi, carry)
		high, _ = bits.Add64(high, 0, carry)
	}
	return low, middle, high
}
