package ring

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Read parses text that is meant over r, and gives its tree to eval. Any failure names the text.
func Read[T any](r *Ring, text string, parse func(string) (*expr.Node, error), eval func(*expr.Node) (T, error)) (value T, err error) {
	tree, err := parse(r.respell(text))
	if err != nil {
		return value, err
	}
	defer func() {
		if err != nil {
			err = expr.Unreadable(text, err)
		}
	}()
	defer task.Catch(&err)
	if err := tree.CheckExponents(r.GenNames()...); err != nil {
		return value, err
	}
	return eval(tree)
}

// respell lets r and the rings below it rewrite text.
func (r *Ring) respell(text string) string {
	if speller, ok := r.kind.(Speller); ok {
		return speller.Respell(text)
	}
	if r.ext != nil {
		return r.ext.Below().respell(text)
	}
	return text
}

// Variables returns the names in tree, other than r's generators.
func (r *Ring) Variables(tree *expr.Node) []string {
	return slices.DeleteFunc(tree.Variables(), r.HasGenNamed)
}

// variable returns the one variable of tree, or "" if it has none.
func (r *Ring) variable(tree *expr.Node) (string, error) {
	names := r.Variables(tree)
	if len(names) > 1 && r.IsExtension() {
		return "", fmt.Errorf("it has more than one variable: %s; the %s", strings.Join(names, ", "), generatorsAre(r.GenNames(), " of "+r.Abridged()))
	}
	if len(names) > 1 {
		return "", fmt.Errorf("it has more than one variable: %s", strings.Join(names, ", "))
	}
	return strings.Join(names, ""), nil
}

// Parse reads an element.
func (r *Ring) Parse(text string) (Elem, error) {
	return Read(r, text, expr.Parse, func(tree *expr.Node) (Elem, error) {
		a, err := expr.Eval(tree, elemAlgebra{r.fractions})
		if err != nil {
			return a, err
		}
		return r.Convert(a)
	})
}

// An elemAlgebra evaluates in a field.
type elemAlgebra struct{ *Ring }

func (r elemAlgebra) Constant(q *big.Rat) (Elem, error)    { return r.Rat(q) }
func (r elemAlgebra) Variable(name string) (Elem, error)   { return r.Named(name) }
func (r elemAlgebra) Neg(x Elem) Elem                      { return x.Neg() }
func (r elemAlgebra) Sum(terms []Elem) Elem                { return Fold(terms, Elem.Add) }
func (r elemAlgebra) Mul(x, y Elem) (Elem, error)          { return x.Mul(y), nil }
func (r elemAlgebra) Div(x, y Elem) (Elem, error)          { return x.Div(y), nil }
func (r elemAlgebra) Pow(x Elem, e *big.Int) (Elem, error) { return x.PowBig(e), nil }

// BigOOf returns O(x) as a formula means it.
func (r *Ring) BigOOf(x Elem) (Elem, error) { return elemAlgebra{r}.BigO(x) }

func (r elemAlgebra) BigO(x Elem) (Elem, error) {
	if r.ext != nil && r.Valued() == nil && !r.IsExact() {
		return r.bigOBelow(x)
	}
	valued := r.Valued()
	if valued == nil {
		return Elem{}, fmt.Errorf("O(…) has no meaning in %s", r.Abridged())
	}
	if x.IsZero() || !x.Equal(r.SharedInt(valued.Uniformizer()).Pow(x.Valuation())) {
		return Elem{}, fmt.Errorf("O(…) must hold a power of %v", valued.Uniformizer())
	}
	return r.Ring.BigO(x.Valuation()), nil
}

// bigOBelow returns O(x) as a constant of an extension.
func (r elemAlgebra) bigOBelow(x Elem) (Elem, error) {
	below := r.ext.Below()
	c, err := below.Convert(x)
	if err != nil {
		return Elem{}, err
	}
	c, err = elemAlgebra{below}.BigO(c)
	if err != nil {
		return Elem{}, err
	}
	return r.Convert(c)
}

// Fold combines one or more values in a balanced tree.
func Fold[T any](values []T, op func(T, T) T) T {
	if len(values) == 1 {
		return values[0]
	}
	return op(Fold(values[:len(values)/2], op), Fold(values[len(values)/2:], op))
}

// A laurent is x^shift·frac + O(x^prec). The shift makes a term such as
// 3x^100000 cheap; prec is integer.Infinite unless the text has an O(…).
type laurent struct {
	num, den    Poly
	shift, prec int
}

// A laurentAlgebra evaluates functions of one variable over a field.
type laurentAlgebra struct {
	elemAlgebra
	name string
}

func (l laurentAlgebra) exact(c Elem, shift int, err error) (laurent, error) {
	if err != nil {
		return laurent{}, err
	}
	return laurent{c.Constant(), l.PolyFromInts(1), shift, integer.Infinite}, nil
}

func (l laurentAlgebra) Constant(q *big.Rat) (laurent, error) {
	c, err := l.Rat(q)
	return l.exact(c, 0, err)
}

func (l laurentAlgebra) Variable(name string) (laurent, error) {
	if name == l.name {
		return l.exact(l.One(), 1, nil)
	}
	c, err := l.Named(name)
	return l.exact(c, 0, err)
}

func (l laurentAlgebra) Neg(x laurent) laurent {
	x.num = x.num.Neg()
	return x
}

func (l laurentAlgebra) Sum(terms []laurent) laurent {
	slices.SortStableFunc(terms, func(x, y laurent) int { return x.shift - y.shift })
	return Fold(terms, func(x, y laurent) laurent {
		CheckSize(float64(y.shift-x.shift), y.num.CoeffBits(0))
		if x.den.Degree() > 0 || y.den.Degree() > 0 {
			x.num, y.num, x.den = x.num.MulChecked(y.den), y.num.MulChecked(x.den), x.den.MulChecked(y.den)
		}
		return laurent{x.num.Add(y.num.Shift(y.shift - x.shift)), x.den, x.shift, min(x.prec, y.prec)}
	})
}

var errInnerBigO = errors.New("O(…) may only be added, at the end")

func (l laurentAlgebra) Mul(x, y laurent) (laurent, error) {
	if min(x.prec, y.prec) != integer.Infinite {
		return x, errInnerBigO
	}
	z := laurent{x.num.MulChecked(y.num), x.den.MulChecked(y.den), x.shift + y.shift, x.prec}
	CheckSize(float64(max(z.shift, -z.shift)), 0)
	return z, nil
}

// inverse keeps a constant denominator at 1.
func (x laurent) inverse() laurent {
	if x.num.Degree() < 1 {
		return laurent{x.den.Scale(x.num.Lead().Inv()), x.num.ring.PolyFromInts(1), -x.shift, x.prec}
	}
	return laurent{x.den, x.num, -x.shift, x.prec}
}

func (l laurentAlgebra) Div(x, y laurent) (laurent, error) { return l.Mul(x, y.inverse()) }

func (l laurentAlgebra) Pow(x laurent, e *big.Int) (laurent, error) {
	if x.prec != integer.Infinite {
		return x, errInnerBigO
	}
	if e.Sign() < 0 {
		x, e = x.inverse(), new(big.Int).Neg(e)
	}
	shift := zz.Mul(e, big.NewInt(int64(x.shift)))
	degree, _ := shift.Float64()
	CheckSize(max(degree, -degree), 0)
	return laurent{x.num.PowChecked(e), x.den.PowChecked(e), int(shift.Int64()), x.prec}, nil
}

func (l laurentAlgebra) BigO(x laurent) (laurent, error) {
	switch {
	case x.num.Degree() != 0 || x.den.Degree() != 0:
	case !l.IsExact() && x.shift == 0:
		c, err := l.elemAlgebra.BigO(x.num.Lead())
		return l.exact(c, 0, err)
	case x.num.IsOne():
		return laurent{l.Poly(), x.den, x.shift, x.shift}, nil
	}
	return x, errors.New("O(…) must hold a power of the variable")
}

// parseFunction reads a function of one variable, and returns what finish makes
// of it, with the name of the variable if there is one.
func parseFunction[T any](r *Ring, text string, finish func(num, den Poly, prec int) (T, error)) (value T, name string, err error) {
	value, err = Read(r, text, expr.Parse, func(tree *expr.Node) (zero T, err error) {
		name, err = r.variable(tree)
		if err != nil {
			return zero, err
		}
		x, err := expr.Eval(tree, laurentAlgebra{elemAlgebra{r.fractions}, name})
		if err != nil {
			return zero, err
		}
		CheckSize(float64(max(x.shift, -x.shift)), x.num.CoeffBits(0))
		return finish(x.num.Shift(max(x.shift, 0)), x.den.Shift(max(-x.shift, 0)), x.prec)
	})
	return value, name, err
}

var errSeries = errors.New("with O(…) it is a power series")

// ParsePoly reads a polynomial, and the name of its variable if it has one.
func (r *Ring) ParsePoly(text string) (Poly, string, error) {
	return parseFunction(r, text, func(num, den Poly, prec int) (Poly, error) {
		if prec != integer.Infinite {
			return num, errSeries
		}
		if den.Degree() > 0 {
			var rest Poly
			num, rest = num.DivRem(den)
			if !rest.IsZero() {
				return num, errors.New("it is a rational function, not a polynomial")
			}
		}
		return num.Convert(r)
	})
}

// ParseFrac reads a rational function, and the name of its variable.
func (r *Ring) ParseFrac(text string) (Frac, string, error) {
	return parseFunction(r, text, func(num, den Poly, prec int) (Frac, error) {
		if prec != integer.Infinite {
			return Frac{}, errSeries
		}
		return NewFrac(num, den), nil
	})
}

// ParseSeries reads a rational function plus O(xⁿ), and the name of its variable.
func (r *Ring) ParseSeries(text string) (Series, string, error) {
	return parseFunction(r, text, func(num, den Poly, prec int) (Series, error) {
		if prec == integer.Infinite {
			return Series{}, errors.New("a power series ends with its precision, such as + O(x^20)")
		}
		if !r.IsExact() || !r.fractions.IsField() {
			return quotientSeries(num, den, prec), nil
		}
		return NewFrac(num, den).Series(prec), nil
	})
}
