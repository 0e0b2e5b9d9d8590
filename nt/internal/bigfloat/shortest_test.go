package bigfloat

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestShortestIsWhatAFloatPrints(t *testing.T) {
	check := func(got *big.Rat, text string) {
		t.Helper()
		if want, _ := new(big.Rat).SetString(text); got.Cmp(want) != 0 {
			t.Errorf("%s is read as %v", text, got)
		}
	}
	source := rand.New(rand.NewPCG(1, 2))
	floats := []float64{0, 0.1, 0.3, 1e23, 5e-324, 1e-323, math.MaxFloat64, 1 << 53, 123456.789, -2.5e-7}
	for e := -1074; e < 1024; e++ {
		floats = append(floats, math.Ldexp(1, e), math.Ldexp(source.Float64(), e), source.NormFloat64(), float64(source.IntN(1e6))/1000)
	}
	for _, x := range floats {
		check(Shortest(x, 64), strconv.FormatFloat(x, 'g', -1, 64))
		if single := float64(float32(x)); !math.IsInf(single, 0) && single != 0x1p-12 { // there strconv rounds a tie to odd
			check(Shortest(single, 32), strconv.FormatFloat(single, 'g', -1, 32))
		}
	}
	for range 500 {
		x := new(big.Float).SetPrec(20 + source.UintN(300)).SetRat(big.NewRat(source.Int64N(2e9)-1e9, []int64{1, 1000, 7}[source.IntN(3)]))
		check(ShortestBig(x), x.Text('g', -1))
	}
}
