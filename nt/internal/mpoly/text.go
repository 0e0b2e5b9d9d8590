package mpoly

import (
	"cmp"
	"errors"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// coordinates are the letters that come first among the variables and last in a
// monomial, as in 6Ax².
const coordinates = "xyzwXYZW"

func rank(name string) int {
	if i := strings.IndexByte(coordinates, name[0]); i >= 0 {
		return i
	}
	return len(coordinates)
}

// compareNames is the default order of variables.
func compareNames(a, b string) int { return cmp.Or(rank(a)-rank(b), strings.Compare(a, b)) }

// Parse reads a polynomial, or an equation as its left side minus its right.
// The variables are ordered x, y, z, w, X, Y, Z, W, then the rest by name.
func Parse(r *ring.Ring, text string) (Poly, error) {
	return ring.Read(r, text, expr.ParseEquation, func(tree *expr.Node) (Poly, error) {
		vars := r.Variables(tree)
		slices.SortFunc(vars, compareNames)
		a, err := expr.Eval(tree, algebra{r.FractionField(), vars})
		if err != nil {
			return a, err
		}
		return a.In(vars).Convert(r), nil
	})
}

// Compact returns a in the variables that occur in it, in the order of Parse.
func (a Poly) Compact() Poly {
	vars := slices.DeleteFunc(slices.Clone(a.Vars), func(name string) bool { return a.DegreeIn(name) < 1 })
	slices.SortFunc(vars, compareNames)
	return a.In(vars)
}

type algebra struct {
	field *ring.Ring
	vars  []string
}

func (g algebra) Constant(q *big.Rat) (Poly, error) {
	c, err := g.field.Rat(q)
	if err != nil {
		return Poly{}, err
	}
	return Constant(c).In(g.vars), nil
}

func (g algebra) Variable(name string) (Poly, error) {
	if g.field.HasGenNamed(name) {
		generator, err := g.field.Named(name)
		return Constant(generator).In(g.vars), err
	}
	return Variable(g.field, name).In(g.vars), nil
}

func (algebra) Neg(x Poly) Poly             { return x.Neg() }
func (algebra) Sum(terms []Poly) Poly       { return Sum(terms...) }
func (algebra) Mul(x, y Poly) (Poly, error) { return x.Mul(y), nil }

func (algebra) Div(x, y Poly) (Poly, error) {
	if y.Degree() > 0 {
		return x, errors.New("it divides by a variable, so it is not a polynomial")
	}
	return x.Scale(y.Coeff(Exponents{}).Inv()), nil
}

func (g algebra) Pow(x Poly, e *big.Int) (Poly, error) {
	if e.Sign() < 0 {
		return g.Div(Constant(g.field.One()).In(g.vars), x.Pow(new(big.Int).Neg(e)))
	}
	return x.Pow(e), nil
}

// Format writes a term by term.
func (a Poly) Format() format.Sum {
	var sum format.Sum
	for _, t := range a.Terms {
		parameters, monomial := format.One, format.One
		for i, name := range a.Vars {
			if power := format.Power(name, int(t.Exp[i])); rank(name) < len(coordinates) {
				monomial = monomial.Times(power)
			} else {
				parameters = parameters.Times(power)
			}
		}
		sum = append(sum, t.Coeff.Terms().Times(parameters.Times(monomial))...)
	}
	return sum
}

// String writes a so that it parses back.
func (a Poly) String() string { return a.Format().String() }

// LaTeX typesets a. A monomial that divides every term is taken out, with the
// content, as in ψ₄ = 4y(x⁶ + …).
func (a Poly) LaTeX() string {
	if len(a.Terms) < 2 {
		return a.Format().LaTeX()
	}
	common, content := a.Terms[0].Exp, new(big.Int)
	for _, t := range a.Terms {
		for i := range a.Vars {
			common[i] = min(common[i], t.Exp[i])
		}
		if a.Ring == ring.ZZ {
			content = integer.GCD(content, t.Coeff.Rat().Num())
		}
	}
	if common.Total() == 0 {
		return a.Format().LaTeX()
	}
	scale := a.Ring.One()
	if content.Sign() != 0 {
		scale = a.Ring.BigInt(content)
	}
	rest := a.Map(a.Ring.FractionField(), func(t Term) Term {
		for i := range a.Vars {
			t.Exp[i] -= common[i]
		}
		return Term{t.Exp, t.Coeff.Div(scale)}
	})
	return Poly{a.Ring, a.Vars, []Term{{common, scale}}}.LaTeX() + rest.Format().Group().TeX
}
