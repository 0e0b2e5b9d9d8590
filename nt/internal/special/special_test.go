package special_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/special"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

type function struct {
	gp    string // in z and w
	ours  func(z, w ball.Ball) ball.Ball
	upper bool // z is in the upper half-plane
}

func unary(gp string, f func(ball.Ball) ball.Ball) function {
	return function{gp: gp, ours: func(z, _ ball.Ball) ball.Ball { return f(z) }}
}

func long(gp string, f func(*task.Task, ball.Ball) ball.Ball) function {
	return unary(gp, func(z ball.Ball) ball.Ball { return f(nil, z) })
}

func modular(f function) function {
	f.upper = true
	return f
}

func theta(k int) function {
	return function{fmt.Sprintf("th(%d, w/8, z)", k), func(tau, z ball.Ball) ball.Ball { return special.Theta(nil, k, z.Shift(-3), tau) }, true}
}

var functions = []function{
	{gp: "z + w", ours: ball.Ball.Add}, {gp: "z*w", ours: ball.Ball.Mul}, {gp: "z/w", ours: ball.Ball.Div}, {gp: "z^w", ours: ball.Ball.Pow},
	{gp: "z*agm(1, w/z)", ours: func(z, w ball.Ball) ball.Ball { return special.AGM(nil, z, w) }},
	unary("z^2", ball.Ball.Square), unary("abs(z)", ball.Ball.Abs), unary("arg(z)", ball.Ball.Arg), unary("sqrt(z)", ball.Ball.Sqrt),
	unary("z^-37", func(z ball.Ball) ball.Ball { return z.PowInt(big.NewInt(-37)) }),
	unary("sqrtn(z, 7)", func(z ball.Ball) ball.Ball { return z.Root(7) }),
	unary("exp(z)", ball.Ball.Exp), unary("log(z)", ball.Ball.Log), unary("exp(Pi*I*z)", ball.Ball.ExpPiI),
	unary("sin(z)", ball.Ball.Sin), unary("cos(z)", ball.Ball.Cos), unary("tan(z)", ball.Ball.Tan),
	unary("sinh(z)", ball.Ball.Sinh), unary("cosh(z)", ball.Ball.Cosh), unary("tanh(z)", ball.Ball.Tanh),
	unary("asin(z)", ball.Ball.Asin), unary("acos(z)", ball.Ball.Acos), unary("atan(z)", ball.Ball.Atan),
	unary("asinh(z)", ball.Ball.Asinh), unary("acosh(z)", ball.Ball.Acosh), unary("atanh(z)", ball.Ball.Atanh),
	long("gamma(z)", special.Gamma), long("lngamma(z)", special.LogGamma), long("zeta(z)", special.Zeta),
	modular(long("ellj(z)", special.J)), modular(long("eta(z, 1)", special.Eta)), theta(1), theta(2), theta(3), theta(4),
}

// The θₖ are summed from their definition.
const prelude = `th(k, z, t) = {my(N = ceil(sqrt(getlocalbitprec()/imag(t)) + 2*abs(imag(z))/imag(t)) + 2, h = if(k <= 2, 1/2, 0));
	sum(n = -N, N, if(k == 1 || k == 4, (-1)^n, 1)*exp(Pi*I*((n + h)^2*t + 2*(n + h)*z)))/if(k == 1, I, 1)};
`

func exactly(z bigfloat.Complex) string {
	a, e := z.Re.Dyadic()
	b, f := z.Im.Dyadic()
	if b.Sign() == 0 {
		return fmt.Sprintf("(%v*2.^(%d))", a, e)
	}
	return fmt.Sprintf("(%v*2.^(%d) + %v*2.^(%d)*I)", a, e, b, f)
}

// sample returns a ball on an axis or off both, often near an integer, and a point at its edge.
func sample(source *rand.Rand, prec uint, upper bool) (z ball.Ball, edge bigfloat.Complex) {
	part := func() bigfloat.Real {
		x := bigfloat.New(source.NormFloat64(), prec).DivInt(3)
		if source.IntN(4) == 0 {
			return x.Shift(-source.IntN(40)).AddInt(source.IntN(9) - 4)
		}
		return x.Shift(source.IntN(10) - 3)
	}
	mid, radius := bigfloat.Complex{Re: part(), Im: part()}, ball.Size{}
	if source.IntN(2) == 0 {
		radius = ball.Pow2(-12 - source.IntN(int(prec)))
	}
	step, angle := radius.Real().WithPrec(2*prec+64), 2*math.Pi*source.Float64()
	switch shape := source.IntN(5); {
	case upper:
		mid.Im = mid.Im.Abs().Add(bigfloat.New(0.02, 53))
	case shape <= 2:
		z, step = ball.NewReal(mid.Re, radius), step.MulInt(2*source.IntN(2)-1)
		if edge = mid.Re.Add(step).Complex(); shape == 2 {
			return z.MulI(), edge.MulI()
		}
		return z, edge
	}
	turn := bigfloat.Complex{Re: bigfloat.New(0.999*math.Cos(angle), 53), Im: bigfloat.New(0.999*math.Sin(angle), 53)}
	return ball.New(mid, radius), mid.Add(turn.Scale(step))
}

// A ball must hold the value at the edge of its argument. With an exact argument it must be small too.
func TestBallsHoldTheValuesOfGP(t *testing.T) {
	source, script := rand.New(rand.NewPCG(1, 2)), new(strings.Builder)
	script.WriteString(prelude)
	var cases []string
	for prec, count := range []int{64: 8, 170: 8, 300: 3, 2200: 1} {
		for _, f := range functions {
			for range count * []int{1, 10, 60}[testenv.Level()] {
				fmt.Fprintf(script, "default(realbitprecision, %d);\n", 2*prec+200)
				z, atZ := sample(source, uint(prec), f.upper)
				w, atW := sample(source, uint(prec), false)
				name := fmt.Sprintf("%s at %d bits, z = %v ± 2^%d, w = %v", f.gp, prec, z.Mid.Complex128(), z.Radius.Exponent(), w.Mid.Complex128())
				var value ball.Ball
				if err := try(func() { value = f.ours(z, w) }); err != nil {
					if z.IsExact() && w.IsExact() {
						t.Errorf("%s: %v", name, err)
					}
					continue
				}
				if z.IsExact() && w.IsExact() && value.Accuracy() < prec-60 {
					t.Errorf("%s keeps %d bits", name, value.Accuracy())
				}
				cases = append(cases, name)
				fmt.Fprintf(script, "z = %s; w = %s; v = %s; print(abs(v - %s) <= %s + abs(v)/2^%d);\n",
					exactly(atZ), exactly(atW), f.gp, exactly(value.Mid), exactly(value.Radius.Real().Complex()), prec+30)
			}
		}
	}
	verdicts := testenv.GP(t, script.String())
	if len(verdicts) != len(cases) || len(cases) < 18*len(functions) {
		t.Fatalf("%d verdicts for %d cases", len(verdicts), len(cases))
	}
	for i, verdict := range verdicts {
		if verdict != "1" {
			t.Errorf("gp is outside the ball of %s", cases[i])
		}
	}
}

func try(f func()) (err error) {
	defer task.Catch(&err)
	f()
	return nil
}
