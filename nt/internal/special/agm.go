package special

import (
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// AGM returns the arithmetic-geometric mean in which each root is the one nearer to the
// arithmetic mean. It is a·AGM(1, b/a), cut where b/a is negative; there it is the limit from
// below, as in PARI. At p bits it takes O(log p) steps.
func AGM(t *task.Task, a, b ball.Ball) ball.Ball {
	prec := max(a.Prec(), b.Prec())
	switch {
	case a.IsReal() && b.IsReal() && a.Mid.Re.Sign() > 0 && b.Mid.Re.Sign() > 0 && !a.MayBeZero() && !b.MayBeZero():
		// The mean rises with a and b and is homogeneous, so its relative error is at most theirs.
		mean := bigfloat.AGM(a.Mid.Re.WithPrec(prec), b.Mid.Re.WithPrec(prec))
		relative := a.Radius.Div(a.Size()).Add(b.Radius.Div(b.Size())).Add(ball.Pow2(7 - int(prec)))
		return ball.NewReal(mean, ball.NewSize(mean.Frexp()).Mul(relative))
	case a.IsZero() || b.IsZero() || a.Add(b).IsZero():
		return ball.Int(0, prec)
	case a.MayBeZero() || b.MayBeZero() || a.Add(b).MayBeZero():
		panic(ball.Imprecise("AGM"))
	}
	ratio := b.Div(a)
	if _, known := ratio.Side(); !known && ratio.Mid.Re.Sign() < 0 {
		panic(ball.OnTheCut("AGM"))
	}
	x, y := ratio.AddInt(1).Shift(-1), ratio.Sqrt()
	if ratio.IsReal() {
		y = y.Conj()
	}
	for {
		t.Check()
		m, d := x.Add(y).Shift(-1), x.Sub(y).Shift(-1)
		if m.MayBeZero() || x.MayBeZero() {
			panic(ball.Imprecise("AGM"))
		}
		if d.Upper().Shift(2).Less(m.Lower()) {
			// The mean is m·f(d/m), where |f| < 1.02 and |f′| < 0.15. So its slope in x or y is below 0.61.
			mean := bigfloat.ComplexAGM(x.Mid.WithPrec(prec), y.Mid.WithPrec(prec))
			radius := x.Radius.Add(y.Radius).Scale(0.61).Add(m.Size().Shift(9 - int(prec)))
			if x.IsReal() && y.IsReal() {
				return ball.NewReal(mean.Re, radius).Mul(a)
			}
			return ball.New(mean, radius).Mul(a)
		}
		if d.MayBeZero() {
			panic(ball.Imprecise("AGM"))
		}
		x, y = m, nearerRoot(x.Mul(y), m)
	}
}

// nearerRoot returns the square root of z that is nearer to m.
func nearerRoot(z, m ball.Ball) ball.Ball {
	var root ball.Ball
	if z.Mid.Re.Sign() < 0 {
		root = z.Neg().Sqrt().MulI()
	} else {
		root = z.Sqrt()
	}
	if root.Mid.WithPrec(64).Mul(m.Mid.WithPrec(64).Conj()).Re.Sign() < 0 {
		return root.Neg()
	}
	return root
}
