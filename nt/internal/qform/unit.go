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

// Matrix returns the factor that takes the last two convergents, as columns, to the next two.
func (x Quotient) Matrix() Matrix { return Matrix{P: x.Floor, Q: one, R: one} }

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
	top := P.Add(o.root)
	return Quotient{P, Q, top.Sub(top.Mod(Q)).Div(Q), previous}
}

// A Unit is (X + Y√D)/2, of norm ±1.
type Unit struct {
	X, Y zint.Int
	Norm int
}

// middleOfPeriod visits the quotients before the middle of the period, and returns the one there.
func (o Order) middleOfPeriod(t *task.Task, visit func(i int, x Quotient)) (x Quotient, index int, odd bool) {
	x = o.FirstQuotient()
	for i, bits := 0, 0; bits < maxHalfBits; i++ {
		t.Check()
		bits += x.Floor.BitLen()
		next := o.NextQuotient(x)
		if next.Q.Equal(x.Q) || i > 0 && next.P.Equal(x.P) {
			return x, i, next.Q.Equal(x.Q)
		}
		visit(i, x)
		x = next
	}
	panic(task.Faultf("the fundamental unit has over 10⁷ digits: the Regulator of the ClassGroup is its logarithm"))
}

// FundamentalUnit returns the least unit above 1, for D > 0, in time quasi-linear in its length.
func (o Order) FundamentalUnit(t *task.Task) Unit {
	bar := t.Start("fundamental unit")
	defer bar.Done()
	// A first pass refuses a period that is too long before any long product is made.
	x, length, odd := o.middleOfPeriod(t, func(i int, _ Quotient) {
		if i%(1<<16) == 0 {
			bar.Set(-1)
		}
	})
	var convergents chain
	o.middleOfPeriod(t, func(i int, x Quotient) {
		if i%(1<<16) == 0 {
			bar.Set(float64(i) / float64(length))
		}
		convergents.push(x.Matrix())
	})
	m := convergents.product()
	theta := func(p, q zint.Int) Unit { return Unit{X: p.Add(p).Sub(q.Mul(o.parity())), Y: q} }
	left := theta(m.P, m.R)
	right, norm := left, 1
	if odd {
		right, norm = theta(m.P.Mul(x.Floor).Add(m.Q), m.R.Mul(x.Floor).Add(m.S)), -1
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
