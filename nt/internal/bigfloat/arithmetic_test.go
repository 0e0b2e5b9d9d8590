package bigfloat

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// awkward draws a number whose bits come in runs, so that carries and cancellations are long.
func awkward(r *rand.Rand, prec uint) Real {
	n := new(big.Int)
	for length := 1 + r.IntN(int(prec)); n.BitLen() < length; {
		run := uint(1 + r.IntN(1<<r.IntN(8)))
		n.Lsh(n.Add(n, big.NewInt(1)), run)
		n.Sub(n, big.NewInt(r.Int64N(2)))
	}
	x := FromInt(n, prec)
	x = x.Shift(r.IntN(1<<r.IntN(10)) - x.exp)
	if r.IntN(2) == 0 {
		return x.Neg()
	}
	return x
}

var precisions = []uint{2, 53, 63, 64, 65, 128, 147, 192, 247, 248, 249, 255, 256, 257, 320, 700, 3400}

func TestArithmeticAgreesWithBigFloat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 20000 {
		x, y := awkward(r, precisions[r.IntN(len(precisions))]), awkward(r, precisions[r.IntN(len(precisions))])
		if r.IntN(8) == 0 {
			y = x.Add(y.Shift(-r.IntN(300)))
		}
		check := func(name string, got Real, prec uint, op func(z *big.Float) *big.Float) {
			want := op(new(big.Float).SetPrec(prec + 64))
			miss := new(big.Float).Sub(want, got.Big())
			fits := want.Acc() == big.Exact && want.MinPrec() <= prec
			if got.Prec() != prec || got.Span() > int(prec) || miss.Sign() != 0 && (fits || miss.MantExp(nil) > want.MantExp(nil)-int(prec)) {
				t.Fatalf("%s of %x and %x at %d bits is %x, not %x", name, x.Big(), y.Big(), prec, got.Big(), want)
			}
		}
		a, b, prec := x.Big(), y.Big(), max(x.Prec(), y.Prec())
		check("sum", x.Add(y), prec, func(z *big.Float) *big.Float { return z.Add(a, b) })
		check("difference", x.Sub(y), prec, func(z *big.Float) *big.Float { return z.Sub(a, b) })
		check("product", x.Mul(y), prec, func(z *big.Float) *big.Float { return z.Mul(a, b) })
		check("rounding", x.WithPrec(y.Prec()), y.Prec(), func(z *big.Float) *big.Float { return z.Set(a) })
		check("root", x.Abs().Sqrt(), x.Prec(), func(z *big.Float) *big.Float { return z.Sqrt(new(big.Float).Abs(a)) })
		if y.sign != 0 {
			check("quotient", x.Div(y), prec, func(z *big.Float) *big.Float { return z.Quo(a, b) })
		}
		q := x.Rat()
		if f, _ := a.Float64(); f != x.Float64() || x.Floor().Cmp(new(big.Int).Div(q.Num(), q.Denom())) != 0 || FromRat(q, x.Prec()).Cmp(x) != 0 {
			t.Fatalf("%x converts to %x, %v and %v", a, x.Float64(), x.Floor(), q)
		}
	}
}

func TestShortNumbersAllocateNothing(t *testing.T) {
	x := Int(7, 180).DivInt(3)
	if n := testing.AllocsPerRun(10, func() { Complex{x, x.Sqrt()}.Log().Exp().Inv() }); n > 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkFunctions(b *testing.B) {
	for _, digits := range []int{30, 1000, 10000} {
		prec := Bits(digits) + 32
		x, y := Int(2, prec).Sqrt(), Pi(prec)
		z := Complex{x, y}
		for _, c := range []struct {
			name string
			f    func()
		}{
			{"Add", func() { x.Add(y) }}, {"Mul", func() { x.Mul(y) }}, {"Div", func() { x.Div(y) }},
			{"Sqrt", func() { x.Sqrt() }}, {"Exp", func() { x.Exp() }}, {"Log", func() { y.Log() }},
			{"SinCos", func() { x.SinCos() }}, {"Arg", func() { z.Arg() }}, {"ComplexMul", func() { z.Mul(z) }},
		} {
			b.Run(c.name+"/"+big.NewInt(int64(digits)).String(), func(b *testing.B) {
				for b.Loop() {
					c.f()
				}
			})
		}
	}
}
