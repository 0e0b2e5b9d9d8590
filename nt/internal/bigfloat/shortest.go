package bigfloat

// A floating-point number from a user stands for the decimal that was typed: the one with the
// fewest digits that rounds to it, and of several the nearest.

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// maxDecimalBits bounds the binary exponent of a number that is read as a decimal.
const maxDecimalBits = 1 << 24

// Shortest returns the decimal that x stands for, as a float of size 32 or 64.
func Shortest(x float64, size int) *big.Rat {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		panic(task.Faultf("%v is not a finite number", x))
	}
	// No two decimals of 15 digits round to one float64.
	for power := 1.0; (size == 64 || x == 0) && max(math.Abs(x), 1)*power < 1e15; power *= 10 {
		if n := math.Round(x * power); n/power == x {
			return big.NewRat(int64(n), int64(power))
		}
	}
	prec, least := 53, -1074
	if size == 32 {
		prec, least = 24, -149
	}
	f, e := math.Frexp(x)
	unit := max(e-prec, least)
	return shortest(big.NewInt(int64(math.Ldexp(f, e-unit))), unit, math.Abs(f) == 0.5 && unit > least)
}

// ShortestBig returns the decimal that x stands for at its precision.
func ShortestBig(x *big.Float) *big.Rat {
	unit := x.MantExp(nil) - int(x.Prec())
	switch {
	case x.IsInf():
		panic(task.Faultf("an infinity is not a finite number"))
	case x.Sign() == 0:
		return new(big.Rat)
	case max(unit, -unit, int(x.Prec())) > maxDecimalBits:
		panic(task.Faultf("the number is too large or too small: the limit is %d bits", maxDecimalBits))
	}
	m, _ := new(big.Float).SetMantExp(x, -unit).Int(nil)
	return shortest(m, unit, false)
}

// shortest takes the float m·2^unit. If that is a power of two, the float before it may be nearer than the next.
func shortest(m *big.Int, unit int, nearerBelow bool) *big.Rat {
	if m.Sign() < 0 {
		q := shortest(zz.Neg(m), unit, nearerBelow)
		return q.Neg(q)
	}
	// A unit in the last place is from 10 to 100 times 10ᵏ, and a quarter of it is quarter/step times 10ᵏ.
	k := int(math.Floor(float64(unit)*math.Log10(2))) - 1
	power := bigint.Pow(new(big.Int), big.NewInt(10), uint(max(k, -k)))
	quarter, step := big.NewInt(1), power
	if k < 0 {
		quarter, step = step, quarter
	}
	quarter = new(big.Int).Lsh(quarter, uint(max(unit-2, 0)))
	step = new(big.Int).Lsh(step, uint(max(2-unit, 0)))

	x, reachUp, reachDown := zz.Term(4, m, quarter), zz.Term(2, quarter), zz.Term(2, quarter)
	if nearerBelow {
		reachDown = quarter
	}
	within := func(gap, reach *big.Int) bool { return gap.Cmp(reach) < 1-int(m.Bit(0)) } // a tie rounds to an even m
	for scale := 1000; ; scale /= 10 {
		grid := zz.Term(scale, step)
		n, below := bigint.QuoRem(new(big.Int), new(big.Int), x, grid)
		above := zz.Sub(grid, below)
		down, up := within(below, reachDown), within(above, reachUp)
		if !down && !up {
			continue
		}
		if !down || up && above.Cmp(below) < int(n.Bit(0)) {
			n.Add(n, big.NewInt(1))
		}
		if k < 0 {
			return bigint.Frac(zz.Term(scale, n), power)
		}
		return zz.Rat(zz.Term(scale, n, power))
	}
}
