package periods

import (
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// reduce returns w and τ, nearly in the fundamental domain, such that w and
// τw generate the same lattice as w1 and w2.
func reduce(w1, w2 bigfloat.Complex) (w, tau bigfloat.Complex) {
	for {
		shift := bigfloat.FromInt(w2.Div(w1).Re.Round(), w2.Prec())
		w2 = w2.Sub(w1.Scale(shift))
		if tau = w2.Div(w1); tau.Norm().Float64() > 0.99 {
			return w1, tau
		}
		w1, w2 = w2, w1.Neg()
	}
}

// circle returns exp(2πiz).
func circle(z bigfloat.Complex) bigfloat.Complex { return z.Mul(bigfloat.TwoPiI(z.Prec())).Exp() }

// P returns ℘(z) and ℘′(z), or ok = false if z is exactly a computed period.
// It sums the q-series for a reduced basis, gaining 7 bits or more a term.
func (L *Lattice) P(t *task.Task, z bigfloat.Complex) (value, slope bigfloat.Complex, ok bool) {
	prec := L.W1.Prec()
	w, tau := reduce(L.W1, L.W2)
	z = z.Div(w)
	z = z.Sub(tau.Scale(bigfloat.FromInt(z.Im.Div(tau.Im).Round(), prec)))
	z.Re = z.Re.Sub(bigfloat.FromInt(z.Re.Round(), prec))
	if z.IsZero() {
		return z, z, false
	}
	q, u := circle(tau), circle(z.WithPrec(prec+uint(max(-z.Exponent(), 0)))) // 1 − u cancels near 0

	// terms returns v/(1 − v)² and v(1 + v)/(1 − v)³.
	terms := func(v bigfloat.Complex) (even, odd bigfloat.Complex) {
		inverse := v.Neg().AddInt(1).Inv()
		even = v.Mul(inverse).Mul(inverse)
		return even, even.Mul(v.AddInt(1)).Mul(inverse)
	}
	value, slope = terms(u)
	value.Re = value.Re.Add(bigfloat.New(1, prec).DivInt(12))
	smallest := -int(prec) - max(u.Exponent(), -u.Exponent())
	for power, uInverse := q, u.Inv(); power.Exponent() > smallest; power = power.Mul(q) {
		t.Check()
		up, upOdd := terms(power.Mul(u))
		down, downOdd := terms(power.Mul(uInverse))
		constant, _ := terms(power)
		value, slope = value.Add(up).Add(down).Sub(constant.Shift(1)), slope.Add(upOdd).Sub(downOdd)
	}
	scale := bigfloat.TwoPiI(prec).Div(w)
	square := scale.Mul(scale)
	return value.Mul(square), slope.Mul(square).Mul(scale), true
}

// X returns the x-coordinate of the real point at z, or ok = false at a period.
func (L *Lattice) X(t *task.Task, z bigfloat.Complex) (x bigfloat.Real, ok bool) {
	value, _, ok := L.P(t, z)
	return value.Re.Sub(L.offset()), ok
}

// J returns j(τ), for 10⁻⁷ ≤ Im τ ≤ 10⁷. It is (256f + 1)³/f with
// f = Δ(2τ)/Δ(τ), after τ is moved to the fundamental domain.
func J(tau bigfloat.Complex) bigfloat.Complex {
	prec := tau.Prec() + 3*guard
	_, tau = reduce(bigfloat.New(1, prec).Complex(), tau.WithPrec(prec))
	q := circle(tau)
	f := euler(q.Mul(q)).Div(euler(q))
	for range 3 {
		f = f.Mul(f)
	}
	f = f.Mul(f).Mul(f).Mul(q)
	g := f.Shift(8).AddInt(1)
	return g.Mul(g).Mul(g).Div(f)
}

// euler returns ∏(1 − qⁿ), by the pentagonal number theorem.
func euler(q bigfloat.Complex) bigfloat.Complex {
	sum := bigfloat.New(1, q.Prec()).Complex()
	for term, power := q.Neg(), q; term.Exponent() > -int(q.Prec()); power = power.Mul(q) {
		partner := term.Mul(power) // from n(3n − 1)/2 to n(3n + 1)/2
		sum = sum.Add(term).Add(partner)
		term = partner.Mul(power).Mul(power).Mul(q).Neg()
	}
	return sum
}
