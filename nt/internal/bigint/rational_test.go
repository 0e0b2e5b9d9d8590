package bigint

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestRationals(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	size := func() int { return []int{1, 3, 10, 31, 32, 63, 64, 65, 130, 700}[r.IntN(10)] }
	for range 6000 {
		shared := signed(r, size())
		random := func() *big.Rat {
			num, den := signed(r, size()), signed(r, size())
			if r.IntN(2) == 0 {
				den.Mul(den, shared)
			} else if r.IntN(2) == 0 {
				num.Mul(num, shared)
			}
			if den.Sign() == 0 {
				return new(big.Rat)
			}
			want := new(big.Rat).SetFrac(num, den)
			if got := Frac(num, den); got.String() != want.String() {
				t.Fatalf("Frac gives %v, not %v", got, want)
			}
			return want
		}
		x, y := random(), random()
		if r.IntN(20) == 0 {
			y = x
		}
		operands := x.String() + " and " + y.String()
		check := func(name string, got, want *big.Rat) {
			if got.String() != want.String() {
				t.Fatalf("%s of %s is %v, not %v", name, operands, got, want)
			}
			got.Add(got, big.NewRat(1, 3)) // shows memory shared with an operand
		}
		check("the sum", AddRat(x, y), new(big.Rat).Add(x, y))
		check("the difference", SubRat(x, y), new(big.Rat).Sub(x, y))
		check("the shared difference", new(big.Rat).Set(SharedSum(x, y, -1)), new(big.Rat).Sub(x, y))
		if c, d := y.Num(), y.Denom(); c.IsInt64() && d.IsInt64() {
			check("the short sum", new(big.Rat).Set(SharedShortSum(x, c.Int64(), d.Int64())), new(big.Rat).Add(x, y))
		}
		check("the product", MulRat(x, y), new(big.Rat).Mul(x, y))
		if y.Sign() != 0 {
			check("the quotient", QuoRat(x, y), new(big.Rat).Quo(x, y))
		}
		if CmpRat(x, y) != x.Cmp(y) || operands != x.String()+" and "+y.String() {
			t.Fatalf("%s compare wrongly, or have changed", operands)
		}
	}
}
