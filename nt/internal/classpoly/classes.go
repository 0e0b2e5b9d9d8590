package classpoly

import (
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// classes are the forms at which an invariant takes its conjugate values.
type classes struct {
	invariant Invariant
	shape     Shape
	order     qform.Order
	forms     []qform.Form // the reduced ones with b ≥ 0: the opposite form has the complex conjugate value
	degree    int
}

func newClasses(t *task.Task, D int64, invariant Invariant) *classes {
	c := &classes{invariant: invariant, shape: ShapeOf(D)}
	if invariant == Weber && D%4 != 0 {
		D *= 4
	}
	c.order = qform.NewOrder(zint.Of(D))
	for _, f := range qform.Reduced(t, D) {
		c.degree++
		if f.B.Sign() >= 0 {
			c.forms = append(c.forms, f)
		}
	}
	return c
}

// isAmbiguous reports whether a reduced form is equivalent to its opposite, so that its value is real.
func isAmbiguous(f qform.Form) bool { return f.B.IsZero() || f.B.Equal(f.A) || f.A.Equal(f.C) }

// normalise returns an equivalent form with A prime to 6, and 96 | B if B is even, or else 3 | B.
func normalise(f qform.Form) qform.Form {
	// These columns meet every point of the projective line over Z/6.
	for _, m := range [][4]int{
		{1, 0, 0, 1}, {0, -1, 1, 0}, {1, 0, 1, 1}, {1, 0, -1, 1}, {1, 0, 2, 1}, {1, 0, -2, 1},
		{2, 1, 1, 1}, {2, -1, -1, 1}, {1, 0, 3, 1}, {3, 2, 1, 1}, {3, 1, 2, 1}, {2, 1, 3, 2},
	} {
		g := f.Transform(qform.Matrix{P: zint.Of(m[0]), Q: zint.Of(m[1]), R: zint.Of(m[2]), S: zint.Of(m[3])})
		if inverse, ok := integer.InvMod64(g.A.Residue(48), 48); ok {
			target := 3 * g.B.Residue(2)
			half := (96 + target - g.B.Residue(96)) / 2
			return g.Shift(zint.Of(int(half * inverse % 48)))
		}
	}
	panic("a primitive form takes no value prime to 6")
}

// value returns the invariant at the class of f.
func (c *classes) value(e *evaluator, f qform.Form) ball.Ball {
	f, s := normalise(f), c.shape
	cube := func(z ball.Ball) ball.Ball { return z.Square().Mul(z) }
	if c.invariant != Weber {
		y := e.weber(0, f).PowInt(big.NewInt(8))
		gamma := y.Square().Sub(y.Inv().Shift(4))
		if c.invariant == J {
			return cube(gamma)
		}
		return gamma
	}
	u := e.weber(s.Function, f).PowInt(big.NewInt(int64(s.Power))).Shift(-(s.Halves + 1) / 2)
	if s.Halves%2 == 1 {
		u = u.Mul(e.rootTwo)
	}
	if a := f.A.Residue(8); s.signed && (a == 3 || a == 5) {
		u = u.Neg()
	}
	if s.Inverted {
		u = u.Inv()
	}
	if s.Cubed {
		return cube(u)
	}
	return u
}

// factors returns for each form the real polynomial whose roots are its value and that of its opposite.
func (c *classes) factors(t *task.Task, prec uint) []approximation {
	bar := t.Start("values at the classes")
	defer bar.Done()
	e, one := newEvaluator(t, c.order, prec), ball.Int(1, prec)
	factors := make([]approximation, len(c.forms))
	var done atomic.Int64
	t.Each(len(c.forms), func(i int) {
		u := c.value(e, c.forms[i])
		re, im := u.Re(), u.Im()
		if isAmbiguous(c.forms[i]) {
			factors[i] = approximate(prec, re.Neg(), one)
		} else {
			factors[i] = approximate(prec, re.Square().Add(im.Square()), re.Shift(1).Neg(), one)
		}
		bar.Set(float64(done.Add(1)) / float64(len(c.forms)))
	})
	return factors
}

func (c *classes) polynomial(t *task.Task) zpoly.Poly {
	return roundAll(c.degree, func(prec uint) [][]ball.Ball {
		return [][]ball.Ball{product(t, c.factors(t, prec), prec).coefficients(c.degree + 1)}
	})[0]
}

// A Value is that of an invariant at the class of a reduced form.
type Value struct {
	Form qform.Form
	ball.Ball
}

// Values returns the roots of the invariant's polynomial, at a working precision of prec bits.
func Values(t *task.Task, D int64, invariant Invariant, prec uint) (values []Value) {
	c := newClasses(t, D, invariant)
	e := newEvaluator(t, c.order, prec)
	for _, f := range c.forms {
		u := c.value(e, f)
		if isAmbiguous(f) {
			values = append(values, Value{f, u.Re()})
		} else {
			values = append(values, Value{f, u}, Value{f.Opposite(), u.Conj()})
		}
	}
	return values
}
