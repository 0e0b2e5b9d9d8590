package classpoly

// With ζ = e^(2πi/48), r = e^(πiτ/24), s = r²⁴ and E(x) = Π(1 − xⁿ), Weber's functions are
//
//	f = E(−s)/(r·E(s²)),   f₁ = E(s)/(r·E(s²)),   f₂ = √2·r²·E(s⁴)/E(s²).
//
// The shift τ → τ + 1 takes f to f₁/ζ, f₁ to f/ζ and f₂ to ζ²f₂. The swap τ → −1/τ fixes f and exchanges
// the others. The numbers f⁸, −f₁⁸ and −f₂⁸ are the roots of y³ − γ₂y − 16.
//
// Let τ be the root of a form (A, B, C) of discriminant −4m with A prime to 6 and 96 | B. Then a small
// power of f(τ) or f₁(τ), chosen by m modulo 8, depends only on the class and lies in the ring class
// field (Schertz, "Weber's class invariants revisited"). An odd D uses the forms of 4D.

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"slices"
	"strconv"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Function is the index of f, f₁ or f₂.
type Function int

// A Shape describes Weber's invariant for one discriminant: ±g(τ)^Power/√2^Halves, then its reciprocal
// if Inverted, then its cube if Cubed.
type Shape struct {
	Function        Function
	Power, Halves   int
	Inverted, Cubed bool
	signed          bool // the sign is the symbol (2/A)
	threefold       bool // D ≡ 5 modulo 8, so that three forms of 4D lie over each of D
}

var shapes = [8]Shape{
	{Function: 1, Power: 8, Halves: 6},
	{Power: 2, Halves: 1, signed: true},
	{Function: 1, Power: 2, Halves: 1, signed: true},
	{Power: 1},
	{Function: 1, Power: 4, Halves: 3, signed: true},
	{Power: 4, Halves: 2},
	{Function: 1, Power: 2, Halves: 1, signed: true},
	{Power: 1, Halves: 1, signed: true},
}

// ShapeOf returns the shape for D.
func ShapeOf(D int64) Shape {
	m := -D
	if D%4 == 0 {
		m /= 4
	}
	s := shapes[m%8]
	s.Inverted, s.threefold, s.Cubed = D&7 == 1, D&7 == 5, D%3 == 0
	return s
}

// LaTeX writes the invariant as a function of τ.
func (s Shape) LaTeX() string {
	power, halves := s.Power, s.Halves
	if s.Cubed {
		power, halves = 3*power, 3*halves
	}
	value := []string{`f(\tau)`, `f_1(\tau)`}[s.Function]
	if power > 1 {
		value += fmt.Sprintf("^{%d}", power)
	}
	constant := ""
	if halves > 1 {
		constant = strconv.Itoa(1 << (halves / 2))
	}
	if halves%2 == 1 {
		constant += `\sqrt{2}`
	}
	switch {
	case s.Inverted:
		value = constant + "/" + value
	case halves > 1 && halves%2 == 1:
		value += "/(" + constant + ")"
	case halves > 0:
		value += "/" + constant
	}
	if s.signed {
		return `\pm ` + value
	}
	return value
}

// squarings returns how often the invariant u is squared on the way to an eighth power of Weber's function.
func (s Shape) squarings() int { return 4 - bits.Len(uint(s.Power)) }

// scale returns the factor that then gives a root y of y³ − γ₂y − 16, or y³ if u is cubed. In the
// threefold case it gives 16/y instead.
func (s Shape) scale() int64 {
	if s.Inverted {
		return 1
	}
	c := int64(1) << (4 * s.Halves / s.Power)
	if s.Function == 1 {
		c = -c
	}
	if s.Cubed {
		return c * c * c
	}
	return c
}

// An evaluator holds the constants for the forms of one discriminant at one precision.
type evaluator struct {
	t             *task.Task
	order         qform.Order
	prec          uint
	root, rootTwo ball.Ball // √D and √2
}

func newEvaluator(t *task.Task, o qform.Order, prec uint) *evaluator {
	return &evaluator{t, o, prec, ball.FromInt(o.D.Neg().View(), prec).Sqrt().MulI(), ball.Int(2, prec).Sqrt()}
}

// weber returns the function g at the root (−B + √D)/2A of the form.
func (e *evaluator) weber(g Function, form qform.Form) ball.Ball {
	// The value is ζ^turns times g at the root of the form so far.
	turns := 0
	reduced := e.order.ReduceBy(form, func(m qform.Move) {
		if m.Swaps && g != 0 {
			g = 3 - g
		}
		k := int(m.Shift.Residue(48))
		if g == 2 {
			turns += 2 * k
			return
		}
		turns += 48 - k
		g ^= Function(k % 2)
	})
	a, b, _ := reduced.Words()
	tau := e.root.AddInt(int(-b)).DivInt(int(2 * a))
	turns %= 48

	// The root of unity goes into the one exponential, and changes its 24th power only by a sign.
	angle, negative := tau.AddInt(-turns), (turns%2 == 1) != (g == 0)
	if g == 2 {
		angle = tau.Shift(1).AddInt(turns)
	}
	r := angle.DivInt(24).ExpPiI()
	x := r.PowInt(big.NewInt(24))
	if negative {
		x = x.Neg()
	}
	single, double := e.euler(x)
	if g == 2 {
		return r.Mul(double).Div(single).Mul(e.rootTwo)
	}
	return single.Div(r.Mul(double))
}

// euler returns E(x) and E(x²) for |x| < 1/2, as Σ (−1)ⁿ·x^(n(3n−1)/2) over all integers n. Each power is
// the product of two or three earlier ones, in only the bits that reach the sum.
func (e *evaluator) euler(x ball.Ball) (single, double ball.Ball) {
	gain := -x.Upper().Log2() // the bits by which each power of x is below the last
	needed := func(exponent int) int { return int(e.prec) + 8 - int(math.Floor(gain*float64(exponent))) }
	single, double = ball.Int(1, e.prec), ball.Int(1, e.prec)
	var exponents []int
	var powers []ball.Ball
	for i := 0; ; i++ {
		n := i/2 + 1
		exponent, sign := n*(3*n-1)/2+i%2*n, 1-n%2*2
		if needed(exponent) < 0 {
			// What is left of either series is below a geometric one.
			tail := ball.Pow2(-int(e.prec))
			return single.Widen(tail), double.Widen(tail)
		}
		e.t.Check()
		power := x
		if i > 0 {
			power = nextPower(exponents, powers, exponent, uint(needed(exponent)+64))
		}
		exponents, powers = append(exponents, exponent), append(powers, power)
		single.SetAdd(&single, &power, sign)
		if needed(2*exponent) >= 0 {
			square := shorten(power, uint(needed(2*exponent)+64)).Square()
			double.SetAdd(&double, &square, sign)
		}
	}
}

func shorten(z ball.Ball, prec uint) ball.Ball { return z.WithPrec(min(prec, z.Prec())) }

// nextPower returns the power with the next pentagonal exponent. Every such exponent from 5 on is 2a + b for
// two earlier ones, and many are a + b (Enge, Hart and Johansson, "Short addition sequences for theta functions").
func nextPower(exponents []int, powers []ball.Ball, exponent int, prec uint) ball.Ball {
	for times := 1; times <= 2; times++ {
		for i, a := range exponents {
			k, found := slices.BinarySearch(exponents, exponent-times*a)
			if !found {
				continue
			}
			first := shorten(powers[i], prec)
			if times == 2 {
				first = first.Square()
			}
			return first.Mul(shorten(powers[k], prec))
		}
	}
	panic("a pentagonal number is no sum of earlier ones")
}
