package bigfloat

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Runs of ones and zeros bring remainders next to their divisors, and exact results must survive what is dropped.
func TestLongQuotientsAndRootsAtTheirEdges(t *testing.T) {
	source := rand.New(rand.NewPCG(5, 6))
	draw := func(bits int) *big.Int {
		words := make([]uint64, bits/64+1)
		for i, kind := 0, 0; i < len(words); i++ {
			if source.IntN(9) == 0 {
				kind = source.IntN(3)
			}
			words[i] = []uint64{source.Uint64(), 0, ^uint64(0)}[kind]
		}
		n := new(big.Int).Rsh(limb.Big(words), uint(64*len(words)-bits))
		return n.SetBit(n, bits-1, 1)
	}
	for _, path := range limb.Paths() {
		limb.Using(path, func() {
			for range 600 {
				prec := ShortBits + 1 + source.IntN([]int{200, 4000, 4000, 60000}[source.IntN(4)])
				split := 1 + source.IntN(prec-1)
				float := func(bits int) Real { return FromInt(draw(bits), uint(prec)).Shift(source.IntN(9) - bits) }
				x, y, half := float(split), float(prec-split), float(prec/2)
				if x.Mul(y).Div(y).Cmp(x) != 0 || half.Square().Sqrt().Cmp(half) != 0 {
					t.Fatalf("an exact result is lost at %d bits", prec)
				}
				x, y = float(prec), float(prec)
				wide := func(x Real) Real { return x.WithPrec(uint(3 * prec)) }
				q, root := wide(x.Div(y)), wide(x.Sqrt())
				// A result that is off by just over half a unit leaves these.
				ulp := func(x Real) Real { return Int(257, 64).Shift(x.Exponent() - prec - 9) }
				if q.Mul(y).Sub(x).Abs().Cmp(ulp(q).Mul(y)) > 0 || root.Square().Sub(x).Abs().Cmp(ulp(root).Mul(root).Shift(1)) > 0 {
					t.Fatalf("a result is not rounded to the nearest at %d bits", prec)
				}
			}
		})
	}
}
