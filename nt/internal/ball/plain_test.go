package ball

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
)

// A ball that is turned by i is not plain, and so takes the general formulas.
func TestPlainBallsHaveTheGeneralBounds(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	draw := func() Ball {
		prec := []uint{64, 175, 400}[source.IntN(3)]
		mid := bigfloat.New(source.NormFloat64(), prec).DivInt(3).Shift(source.IntN(3) * (source.IntN(600) - 300))
		if source.IntN(4) == 0 {
			return Exact(mid.Complex())
		}
		return NewReal(mid, NewSize(mid.Frexp()).Scale(1+source.Float64()).Shift(-4-source.IntN(2)*source.IntN(500)-source.IntN(10)))
	}
	for range 20000 {
		x, y := draw(), draw()
		if source.IntN(8) == 0 {
			y = x.Add(y.Shift(x.Exponent() - y.Exponent() - source.IntN(200)))
		}
		for name, pair := range map[string][2]Ball{
			"sum":        {x.Add(y), x.MulI().Add(y.MulI()).DivI()},
			"difference": {x.Sub(y), x.MulI().Sub(y.MulI()).DivI()},
			"product":    {x.Mul(y), x.MulI().Mul(y).DivI()},
			"quotient":   {x.Div(y), x.MulI().Div(y).DivI()},
			"root":       {x.Abs().Sqrt(), x.Abs().Neg().Sqrt().DivI()},
		} {
			got, want := pair[0], pair[1]
			excess := got.Radius.Log2() - want.Radius.Log2()
			if got.Mid.Re.Cmp(want.Mid.Re) != 0 || got.doubt != want.doubt || got.IsExact() != want.IsExact() || !got.IsExact() && math.Abs(excess) > 1e-9 {
				t.Fatalf("%s of %v and %v: got %v, want %v", name, x, y, got, want)
			}
		}
	}
}
