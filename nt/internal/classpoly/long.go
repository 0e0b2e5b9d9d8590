package classpoly

// One product of integers serves for polynomials of up to some 30 MB. Larger ones are cut into k and l blocks, which
// are the coefficients of polynomials in a new variable. Their product is interpolated from its values at k + l − 1
// small integers (Toom), where block by block would take kl products.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// blockBits is the most that a block takes when its coefficients are padded for a product. It is a little less
// than half of what package zpoly multiplies at once, since the values grow.
const blockBits = 125 << 20

// mul returns fg. The same slice twice is squared.
func mul(t *task.Task, f, g zpoly.Poly) zpoly.Poly {
	t.Check()
	length := max(blockBits/(f.Bits()+g.Bits()+256), 1)
	if min(len(f), len(g)) <= length {
		return f.Mul(g)
	}
	return mulBlocks(t, f, g, length)
}

// mulBlocks multiplies in blocks of at most the given length.
func mulBlocks(t *task.Task, f, g zpoly.Poly, length int) zpoly.Poly {
	fBlocks, gBlocks := blocksOf(f, length), blocksOf(g, length)
	values := make([]zpoly.Poly, len(fBlocks)+len(gBlocks)-1)
	n := len(values)
	t.Each(n, func(i int) {
		powers := make([]*big.Int, n)
		for k := range powers {
			powers[k] = integer.Pow(zz.Int(i-n/2), k)
		}
		left := zpoly.Combination(powers[:len(fBlocks)], fBlocks)
		right := left
		if len(f) != len(g) || &f[0] != &g[0] {
			right = zpoly.Combination(powers[:len(gBlocks)], gBlocks)
		}
		values[i] = left.Mul(right)
	})

	basis, denominator := lagrange(n)
	product := make(zpoly.Poly, (n+1)*length)
	t.Each(length, func(place int) {
		term := new(big.Int)
		for block := range n + 1 {
			// The upper half of one block of the product overlaps the lower half of the next.
			sum := new(big.Int)
			for i, value := range values {
				sum.Add(sum, term.Mul(value.Coeff(place), basis[i].Coeff(block)))
				if block > 0 {
					sum.Add(sum, term.Mul(value.Coeff(place+length), basis[i].Coeff(block-1)))
				}
			}
			product[block*length+place] = sum.Quo(sum, denominator)
		}
	})
	return zpoly.New(product...)
}

func blocksOf(f zpoly.Poly, length int) (blocks []zpoly.Poly) {
	for start := 0; start < len(f); start += length {
		blocks = append(blocks, f.Shift(-start).Trunc(length))
	}
	return blocks
}

// lagrange returns the polynomials that are the denominator at one of the n integers from −⌊n/2⌋ on, and 0 at the others.
func lagrange(n int) (basis []zpoly.Poly, denominator *big.Int) {
	denominator = integer.Factorial(uint64(n - 1))
	for i := range n {
		f := zpoly.FromInts(1)
		for k := range n {
			if k != i {
				f = f.Mul(zpoly.FromInts(int64(n/2-k), 1))
			}
		}
		basis = append(basis, f.Scale(new(big.Int).Quo(denominator, f.Eval(zz.Int(i-n/2)))))
	}
	return basis, denominator
}

// beside returns the task for a few products of the size of f that could run side by side. Long ones take all
// threads each and much memory, so they wait their turn.
func beside(t *task.Task, f zpoly.Poly) *task.Task {
	if 2*len(f)*f.Bits() > blockBits {
		return t.Inner()
	}
	return t
}
