package funcfield

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Parse reads a rational expression in x and y.
func Parse(E *ec.Curve, text string) (Function, error) {
	return ring.Read(E.Ring, text, expr.Parse, func(tree *expr.Node) (Function, error) { return expr.Eval(tree, algebra{E}) })
}

// FromMultiPoly returns a polynomial in x and y as a function.
func FromMultiPoly(E *ec.Curve, p mpoly.Poly) (Function, error) {
	p = p.Compact()
	variables := make([]Function, len(p.Vars))
	for i, name := range p.Vars {
		f, err := algebra{E}.Variable(name)
		if err != nil {
			return f, err
		}
		variables[i] = f
	}
	terms := []Function{Constant(E, E.Ring.Zero())}
	for _, t := range p.Terms {
		term := Constant(E, t.Coeff)
		for i, v := range variables {
			term = term.Mul(v.Pow(big.NewInt(int64(t.Exp[i]))))
		}
		terms = append(terms, term)
	}
	return ring.Fold(terms, Function.Add), nil
}

// Quotient returns f/g, and refuses a g that is 0.
func Quotient(f, g Function) Function { return task.Must(algebra{}.Div(f, g)) }

type algebra struct{ E *ec.Curve }

func (g algebra) Constant(q *big.Rat) (Function, error) {
	c, err := g.E.Ring.Rat(q)
	if err != nil {
		return Function{}, err
	}
	return Constant(g.E, c), nil
}

func (g algebra) Variable(name string) (Function, error) {
	if generator, err := g.E.Ring.Named(name); err == nil {
		return Constant(g.E, generator), nil
	}
	x, y := g.E.Ring.Coordinates()
	switch name {
	case x:
		return X(g.E), nil
	case y:
		return Y(g.E), nil
	}
	return Function{}, fmt.Errorf("a function on a curve has the variables %s and %s, not %s", x, y, name)
}

func (algebra) Neg(f Function) Function                      { return f.Neg() }
func (algebra) Sum(terms []Function) Function                { return ring.Fold(terms, Function.Add) }
func (algebra) Mul(f, g Function) (Function, error)          { return f.Mul(g), nil }
func (algebra) Pow(f Function, e *big.Int) (Function, error) { return f.Pow(e), nil }

func (algebra) Div(f, g Function) (Function, error) {
	if g.IsZero() {
		return f, errors.New("division by zero: the denominator vanishes on the whole curve")
	}
	return f.Div(g), nil
}

// Terms writes f as one quotient, with the terms in y first.
func (f Function) Terms() format.Sum {
	a, b, d := f.Split()
	if f.E.Ring.IsRational() && !d.IsOne() { // with integer coefficients
		scale := f.E.Ring.One()
		for _, p := range []ring.Poly{a, b, d} {
			_, den := p.Scale(scale).Fraction()
			scale = scale.Mul(f.E.Ring.BigInt(den))
		}
		a, b, d = a.Scale(scale), b.Scale(scale), d.Scale(scale)
	}
	x, y := f.E.Ring.Coordinates()
	num := append(b.Terms(x).Times(format.Power(y, 1)), a.Terms(x)...)
	if d.IsOne() {
		return num
	}
	return format.Quotient(num, d.Terms(x))
}

// Term writes a rational place as its point, and another by its equations.
func (P Place) Term() format.Term {
	if P.Degree() == 1 {
		if point := P.Point(); !point.IsZero() {
			return format.Term{Text: point.String(), TeX: point.LaTeX()}
		}
		return format.Term{Text: "(O)", TeX: `(\mathcal{O})`}
	}
	x, y := P.U.Ring().Coordinates()
	u, v := P.U.Terms(x), P.V.Terms(x)
	if P.Inert {
		return format.Term{Text: "{" + u.String() + " = 0}", TeX: `\left\{` + u.LaTeX() + ` = 0\right\}`}
	}
	return format.Term{
		Text: "{" + u.String() + " = 0, " + y + " = " + v.String() + "}",
		TeX:  `\left\{` + format.Beside(u.LaTeX()+` = 0,\;`, y+" = "+v.LaTeX()) + `\right\}`,
	}
}

// Format writes the zeros of D, then its poles.
func (D Divisor) Format() format.Sum {
	var zeros, poles format.Sum
	for _, t := range D.Terms {
		if term := format.Int(big.NewInt(int64(t.N))).Times(t.Place.Term()); t.N > 0 {
			zeros = append(zeros, term...)
		} else {
			poles = append(poles, term...)
		}
	}
	return slices.Concat(zeros, poles)
}
