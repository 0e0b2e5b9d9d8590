package linalg

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Mul returns a·b.
func Mul(t *task.Task, a, b Ints) Ints { return Products(t, a, Transpose(b)) }

// Products returns a·bᵀ, the scalar products of the rows of a with those of b.
func Products(t *task.Task, a, b Ints) Ints {
	n, aBits, bBits := Width(a), MaxBits(a...), MaxBits(b...)
	size := aBits + bBits + bits.Len(uint(n)) + 1 // of a sum, with its sign
	if least := min(len(a), len(b), n); least == 0 || size <= 64 && least < 64 {
		return wordProducts(t, a, b)
	}
	// Each estimate is in nanoseconds for one term of one sum.
	pairs, words := float64((aBits/64+1)*(bBits/64+1)), float64(size/64+1)
	ends := 1/float64(n) + 0.5/float64(len(a)) + 0.5/float64(len(b))
	filled := density(a, aBits) * density(b, bBits)
	plain := 4 + filled*(20+0.4*pairs)
	paired := min(aBits, bBits) >= max(minPairedBits, 3*max(aBits, bBits)/4) && filled > 0.7 && min(len(a), len(b)) >= 4
	if paired {
		plain *= 0.6
	}
	byPlanes := 0.7*pairs + (40+3*pairs)*ends
	byResidues := residueTerm[limb.Current()]*words + (60+4*words*words)*ends + 3e4*words*words/float64(n*len(a)*len(b))
	switch {
	case byResidues < min(plain, byPlanes) && words <= maxResidueWords:
		return residueProducts(t, a, b, int(words))
	case byPlanes < plain:
		return planeProducts(t, newPlanes(a, aBits), newPlanes(b, bBits))
	}
	return plainProducts(t, a, b, paired)
}

// minPairedBits is the size from which a product costs much more than a sum.
const minPairedBits = 512

// plainProducts is Products by its definition or, if paired, with half the multiplications by Winograd's identity
//
//	x₀y₀ + x₁y₁ = (x₀ + y₁)(x₁ + y₀) − x₀x₁ − y₀y₁,
//
// in which the last two terms belong to one row each.
func plainProducts(t *task.Task, a, b Ints, paired bool) Ints {
	var sum, left, right, term big.Int
	pairs := 0
	if paired {
		pairs = Width(a) / 2
	}
	excesses := func(rows Ints) []big.Int {
		z := make([]big.Int, len(rows))
		for i, x := range rows {
			for k := range pairs {
				z[i].Add(&z[i], bigint.Mul(&term, x[2*k], x[2*k+1]))
			}
		}
		return z
	}
	z, aExcess, bExcess := NewInts(len(a), len(b)), excesses(a), excesses(b)
	symmetric := len(a) == len(b) && &a[0] == &b[0]
	for i, x := range a {
		for j, y := range b {
			t.Check()
			if symmetric && j < i {
				z[i][j].Set(z[j][i])
				continue
			}
			sum.Neg(sum.Add(&aExcess[i], &bExcess[j]))
			for k := range pairs {
				sum.Add(&sum, bigint.Mul(&term, left.Add(x[2*k], y[2*k+1]), right.Add(x[2*k+1], y[2*k])))
			}
			for k := 2 * pairs; k < len(x); k++ {
				if x[k].Sign() != 0 && y[k].Sign() != 0 {
					sum.Add(&sum, bigint.Mul(&term, x[k], y[k]))
				}
			}
			z[i][j].Set(&sum)
		}
	}
	return z
}

// residueTerm is the cost of one word of one term in residueProducts, on each path.
var residueTerm = [...]float64{limb.Generic: 1, limb.AVX2: 0.6, limb.IFMA: 0.2}

// density returns the share of the words that a would fill if all entries had the given size.
func density(a Ints, size int) float64 {
	words := 0
	for _, row := range a {
		for _, x := range row {
			words += len(x.Bits())
		}
	}
	return float64(words) / float64(len(a)*Width(a)*(size/64+1))
}

// maxResidueWords bounds the tables of residueProducts, which grow as its square.
const maxResidueWords = 512

// residueProducts is Products modulo m = 2^(64·words) − 1, by way of many
// primes. Montgomery's factor is then 1, and a negative is a complement.
func residueProducts(t *task.Task, a, b Ints, words int) Ints {
	flatten := func(a Ints) []uint64 {
		z := make([]uint64, len(a)*Width(a)*words)
		for i, x := range slices.Concat(a...) {
			entry := z[i*words:][:words]
			limb.SetBig(entry, x)
			if x.Sign() < 0 {
				invertBits(entry)
			}
		}
		return z
	}
	m := new(big.Int).Lsh(big.NewInt(1), uint(64*words))
	right := ntt.NewRing(m.Sub(m, big.NewInt(1))).NewMatrix(flatten(Transpose(b)), len(b))
	z := NewInts(len(a), len(b))
	t.Each((len(a)+bandRows-1)/bandRows, func(i int) {
		from, to := i*bandRows, min((i+1)*bandRows, len(a))
		sums := make([]uint64, (to-from)*len(b)*words)
		right.Apply(sums, flatten(a[from:to]))
		for k, x := range slices.Concat(z[from:to]...) {
			entry := sums[k*words : (k+1)*words : (k+1)*words]
			if entry[words-1]>>63 == 0 {
				limb.View(x, entry)
			} else {
				invertBits(entry)
				x.Neg(limb.View(x, entry))
			}
		}
	})
	return z
}

func invertBits(x []uint64) {
	for i := range x {
		x[i] = ^x[i]
	}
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
	z, n := roomyInts(len(a.rows), len(b.rows), a.depth+b.depth+1), a.columns
	sum := make([]uint64, a.depth+b.depth+1)
	var view, excess, term big.Int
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
			z[i][j].Sub(z[i][j], term.Lsh(&b.sums[j], a.bias))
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
