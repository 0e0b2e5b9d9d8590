package qform

// Let ω = (P₀ + √D)/2 with P₀ = D mod 2. The complete quotients of its continued fraction are
// (Pᵢ + √D)/Qᵢ, and the convergent p/q before the i-th gives θᵢ = p − qω̄, of norm (−1)ⁱQᵢ/2. The first
// later θ with Q = 2 is the fundamental unit. The period is symmetric, so the unit is known from its middle:
//
//	ε = 2θᵢ²/Qᵢ where Pᵢ₊₁ = Pᵢ, and ε = 2θᵢθᵢ₊₁/Qᵢ where Qᵢ₊₁ = Qᵢ.

import (
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// maxHalfBits bounds the sum of the lengths of the partial quotients in half a period. The unit has more bits than that.
const maxHalfBits = 1 << 25

// A Quotient is the complete quotient (P + √D)/Q, whose integer part is Floor.
type Quotient struct {
	P, Q, Floor zint.Int
	previous    zint.Int // the Q before, which is (D − P²)/Q
}

// Advance takes the two convergents before x, as columns with the later one first, to the next two.
func (x Quotient) Advance(m Matrix) Matrix {
	return Matrix{m.P.Mul(x.Floor).Add(m.Q), m.P, m.R.Mul(x.Floor).Add(m.S), m.R}
}

// FirstQuotient returns ω, for D > 0.
func (o Order) FirstQuotient() Quotient {
	return o.quotient(o.parity(), zint.Of(2), o.D.Sub(o.parity()).Over(2))
}

// NextQuotient returns the reciprocal of the fractional part of x.
func (o Order) NextQuotient(x Quotient) Quotient {
	P := x.Floor.Mul(x.Q).Sub(x.P)
	return o.quotient(P, x.previous.Add(x.Floor.Mul(x.P.Sub(P))), x.Q)
}

func (o Order) quotient(P, Q, previous zint.Int) Quotient {
	return Quotient{P, Q, floor(P.Add(o.root), Q), previous}
}

// A Unit is (X + Y√D)/2, of norm ±1.
type Unit struct {
	X, Y zint.Int
	Norm int
}

// halfPeriod returns the quotient in the middle of the period, and matrices whose product has the last two
// convergents before it. It makes no long product, so a period that is too long is refused early.
func (o Order) halfPeriod(t *task.Task, bar task.Bar) (middle Quotient, factors []Matrix, odd bool) {
	x, m := o.FirstQuotient(), Identity()
	for bits := 0; bits < maxHalfBits; bits += x.Floor.BitLen() {
		next := o.NextQuotient(x)
		if next.Q.Equal(x.Q) || bits > 0 && next.P.Equal(x.P) {
			return x, append(factors, m), next.Q.Equal(x.Q)
		}
		m, x = x.Advance(m), next
		if m.P.BitLen() > 54 {
			t.Check()
			if len(factors)%4096 == 0 {
				bar.Set(-1)
			}
			factors, m = append(factors, m), Identity()
		}
	}
	panic(task.Faultf("the fundamental unit has over 10⁷ digits: the Regulator of the ClassGroup is its logarithm"))
}

// FundamentalUnit returns the least unit above 1, for D > 0, in time quasi-linear in its length.
func (o Order) FundamentalUnit(t *task.Task) Unit {
	bar := t.Start("fundamental unit")
	defer bar.Done()
	x, factors, odd := o.halfPeriod(t, bar)
	var convergents chain
	for i, factor := range factors {
		t.Check()
		if i%4096 == 0 {
			bar.Set(float64(i) / float64(len(factors)))
		}
		convergents.push(factor)
	}
	m := convergents.product()
	theta := func(p, q zint.Int) Unit { return Unit{X: p.Add(p).Sub(q.Mul(o.parity())), Y: q} }
	left := theta(m.P, m.R)
	right, norm := left, 1
	if odd {
		m = x.Advance(m)
		right, norm = theta(m.P, m.R), -1
	}
	t.Check()
	return o.product(left, right, x.Q, norm)
}

// product returns 2uv/divisor, which has the given norm.
func (o Order) product(u, v Unit, divisor zint.Int, norm int) Unit {
	return Unit{u.X.Mul(v.X).Add(u.Y.Mul(v.Y).Mul(o.D)).Div(divisor), u.X.Mul(v.Y).Add(u.Y.Mul(v.X)).Div(divisor), norm}
}

// Pell returns the least x, y > 0 with x² − dy² = 1, for d > 0 that is no square.
func Pell(t *task.Task, d zint.Int) (x, y zint.Int) {
	o := NewOrder(d.Times(4))
	u := o.FundamentalUnit(t)
	if u.Norm < 0 {
		u = o.product(u, u, zint.Of(2), 1)
	}
	return u.X.Over(2), u.Y
}

// Log returns the logarithm of a unit above 1, which is a root of x² − Xx + Norm.
func (u Unit) Log(prec uint) ball.Ball {
	x := ball.FromInt(u.X.View(), prec)
	return x.Add(x.Square().AddInt(-4 * u.Norm).Sqrt()).Shift(-1).Log()
}
