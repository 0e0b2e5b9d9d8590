package periods

import (
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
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
