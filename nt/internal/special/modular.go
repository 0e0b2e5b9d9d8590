package special

// Translations and the inversion τ → −1/τ take τ to the fundamental domain, where q = e^(2πiτ)
// is below 0.005. The exponents of each series there are quadratic in the index, so p bits take
// O(√p) products.

import (
	"iter"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A move subtracts the integer shift, which gives tau, and then inverts unless it is the last.
type move struct {
	shift bigfloat.Real
	tau   ball.Ball
	last  bool
}

// reduction yields the moves that take τ to Im τ > 0.86.
func reduction(t *task.Task, tau ball.Ball, function string) iter.Seq[move] {
	return func(yield func(move) bool) {
		if side, known := tau.Side(); known && side <= 0 {
			panic(task.Faultf("%s takes τ in the upper half-plane", function))
		}
		for {
			t.Check()
			if tau.Im().MayBeZero() || tau.Radius.Exponent() > -8 {
				panic(ball.Imprecise(function))
			}
			shift := tau.Mid.Re.Nearest()
			tau = tau.Sub(ball.Exact(shift.Complex()))
			last := tau.Size().Float64() > 0.999
			if !yield(move{shift, tau, last}) || last {
				return
			}
			tau = tau.Inv().Neg()
		}
	}
}

// modulo returns the shift modulo n.
func (m move) modulo(n int64) int {
	shift := m.shift.Round()
	return int(shift.Mod(shift, big.NewInt(n)).Int64())
}

// nome returns e^(πiτ), or a bound in its place if it is far below the precision.
func nome(tau ball.Ball) ball.Ball {
	if prec := tau.Prec(); tau.Im().Lower().Float64() > float64(prec) {
		return ball.New(ball.Int(0, prec).Mid, ball.Pow2(-4*int(prec)))
	}
	return tau.ExpPiI()
}

// quadraticSeries returns the sums of the terms rⁿ·q^(n(n−1)/2) with even and with odd n ≥ 0, for
// |r| < 1.1 and |q| < 0.01. Each term is computed in the bits that reach the sum.
func quadraticSeries(t *task.Task, r, q ball.Ball) (even, odd ball.Ball) {
	prec := r.Prec()
	sums := [2]bigfloat.Complex{ball.Int(1, prec).Mid, r.Mid}
	term, ratio, step := r.Mid, r.Mid, q.Mid
	n := 2
	for ; ; n++ {
		bits := int(prec) + term.Exponent() + ratio.Exponent() + step.Exponent() + 3
		if bits < 0 {
			break
		}
		t.Check()
		if p := uint(bits + 16); p < prec && prec > bigfloat.ShortBits {
			term, ratio, step = term.WithPrec(p), ratio.WithPrec(p), step.WithPrec(p)
		}
		ratio.SetMul(&ratio, &step)
		term.SetMul(&term, &ratio)
		sums[n&1].SetAdd(&sums[n&1], &term, 1)
	}
	radius := r.Radius.Add(q.Radius).Shift(1).Add(ball.NewSize(float64(2*n+8), -int(prec)))
	if r.IsReal() {
		return like(q, sums[0], radius), like(q, sums[1], radius)
	}
	return ball.New(sums[0], radius), ball.New(sums[1], radius)
}

func wholeSeries(t *task.Task, r, q ball.Ball) ball.Ball {
	even, odd := quadraticSeries(t, r, q)
	return even.Add(odd)
}

// J returns the modular function j(τ) = 1/q + 744 + ….
func J(t *task.Task, tau ball.Ball) ball.Ball {
	for m := range reduction(t, tau, "EllipticJ") {
		tau = m.tau
	}
	if tau.Mid.Im.Float64() > 2e7 {
		panic(task.Faultf("the number is too large: τ is too near a cusp for EllipticJ"))
	}
	// With a and b the sums of q^(n²) over the even and the odd integers, θ₃(2τ) = a + b and
	// θ₄(2τ) = a − b. Then f = Δ(2τ)/Δ(τ) = θ₂⁴θ₃⁴/16θ₄⁸, where θ₂⁴ = 8ab(a² + b²), and j = (256f + 1)³/f.
	q := tau.Shift(1).ExpPiI()
	square := nomeSquared(q)
	even, odd := quadraticSeries(t, square.Mul(q.WithPrec(square.Prec())), square)
	a, b := odd.Mul(q).Shift(1).AddInt(1), even.Mul(q).Shift(1)
	cross, squares := a.Mul(b).Shift(1), a.Square().Add(b.Square())
	above := cross.Mul(squares).Mul(squares.Add(cross).Square())
	f := above.Div(squares.Sub(cross).Square().Square()).Shift(-2)
	g := f.Shift(8).AddInt(1)
	return g.Square().Mul(g).Div(f)
}

// nomeSquared returns q², or 0 with a bound if that is too small to matter, so that no power underflows.
func nomeSquared(q ball.Ball) ball.Ball {
	if prec := q.Prec(); q.Upper().Exponent() < -int(prec) {
		return like(q, ball.Int(0, prec).Mid, ball.Pow2(-2*int(prec)))
	}
	return q.Square()
}

// Eta returns Dedekind's η(τ) = q^(1/24)·Π(1 − qⁿ), by the pentagonal number theorem.
func Eta(t *task.Task, tau ball.Ball) ball.Ball {
	// η(τ + 1) = e^(πi/12)·η(τ) and η(−1/τ) = √(τ/i)·η(τ).
	turns, weight := 0, ball.Int(1, tau.Prec())
	for m := range reduction(t, tau, "DedekindEta") {
		tau, turns = m.tau, turns+m.modulo(24)
		if !m.last {
			weight = weight.Mul(tau.DivI().Sqrt())
		}
	}
	if tau.Mid.Im.Float64() > 4e8 {
		panic(task.Faultf("the number is too small: τ is too near a cusp for DedekindEta"))
	}
	root := tau.AddInt(turns % 24).DivInt(12).ExpPiI()
	var q ball.Ball
	if tau.Mid.Im.Exponent() > 20 {
		q = nome(tau.Shift(1))
	} else {
		q = root.PowInt(big.NewInt(24))
	}
	square := nomeSquared(q)
	cube := square.Mul(q)
	product := wholeSeries(t, q.Neg(), cube).Add(wholeSeries(t, square.Neg(), cube)).AddInt(-1)
	return root.Mul(product).Div(weight)
}

// Theta returns Jacobi's θₖ(z, τ) for k from 1 to 4, where θ₃(z, τ) = Σ e^(πin²τ + 2πinz).
func Theta(t *task.Task, k int, z, tau ball.Ball) ball.Ball {
	// The value is e^(πi·phase)/weight times that at the moved point.
	prec := tau.Prec()
	phase, weight := ball.Int(0, prec), ball.Int(1, prec)
	for m := range reduction(t, tau, "JacobiTheta") {
		tau = m.tau
		if shift := m.modulo(8); k <= 2 {
			phase = phase.Add(ball.Int(shift, prec).Shift(-2))
		} else if shift%2 == 1 {
			k = 7 - k
		}
		if m.last {
			break
		}
		moved := z.Div(tau)
		phase, weight = phase.Sub(moved.Mul(z)), weight.Mul(tau.DivI().Sqrt())
		if k == 1 {
			weight = weight.DivI()
		}
		z, k = moved, [...]int{1: 1, 2: 4, 3: 3, 4: 2}[k]
	}

	// θ(z + mτ) = ±e^(−πi(m²τ + 2mz))·θ(z).
	m := ball.Exact(z.Mid.Im.Div(tau.Mid.Im).Nearest().Complex())
	z = z.Sub(m.Mul(tau))
	phase = phase.Sub(m.Mul(m.Mul(tau).Add(z.Shift(1))))
	if k == 1 || k == 4 {
		phase = phase.Add(m)
	}
	if z.Radius.Exponent() > -8 || phase.Radius.Exponent() > -8 {
		panic(ball.Imprecise("JacobiTheta"))
	}
	return reducedTheta(t, k, z, tau, phase).Div(weight)
}

// reducedTheta returns e^(πi·phase)·θₖ(z, τ), for τ in the fundamental domain and |Im z| ≤ Im τ/2.
func reducedTheta(t *task.Task, k int, z, tau, phase ball.Ball) ball.Ball {
	if k == 1 && z.IsInt() || k == 2 && z.Shift(1).IsInt() && !z.IsInt() {
		return ball.Int(0, tau.Prec())
	}
	if z.Mid.Im.Sign() < 0 {
		value := reducedTheta(t, k, z.Neg(), tau, phase)
		if k == 1 {
			return value.Neg()
		}
		return value
	}
	q := nome(tau)
	step, first := nomeSquared(q), q
	if k <= 2 {
		first = step
	}
	// With w = e^(2πiz), the terms of positive index start with the ratio first·w, and the others with first/w.
	w, down := nome(z.Shift(1)), first
	switch {
	case w.MayBeZero() || first.MayBeZero():
		down = nome(tau.MulInt(2 - (k-1)/2).Sub(z.Shift(1)))
	case !z.IsZero():
		down = first.Div(w)
	default:
		w = ball.Int(1, w.Prec())
	}
	if k == 1 || k == 4 {
		w, down = w.Neg(), down.Neg()
	}
	below := wholeSeries(t, down, step)
	above := below
	if !z.IsZero() {
		above = wholeSeries(t, first.Mul(w), step)
	}
	if k >= 3 {
		return above.Add(below).AddInt(-1).Mul(phase.ExpPiI())
	}
	value := above.Mul(w).Add(below).Mul(phase.Add(tau.Shift(-2)).Sub(z).ExpPiI())
	if k == 1 {
		return value.MulI()
	}
	return value
}
