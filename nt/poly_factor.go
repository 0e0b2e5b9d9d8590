package nt

import (
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A PolyFactorization writes a polynomial as a constant times powers of
// irreducible polynomials.
type PolyFactorization struct {
	Constant Element
	Factors  []PolyFactor // by increasing degree
}

// A PolyFactor is Poly^Exp.
type PolyFactor struct {
	Poly Poly
	Exp  int
}

// Factor returns the factorisation of f ≠ 0. The factors are monic over a field,
// and primitive over Z.
//
// Over a finite field it splits f by squarefree part, by degree and at random
// (Cantor–Zassenhaus). Over Z and Q it lifts a factorisation modulo a prime, and
// finds the factors that belong together by lattice reduction (van Hoeij), in polynomial time.
func (f Poly) Factor() PolyFactorization { return f.factor(nil) }

// FactorOver returns [Poly.Factor] of f over R, to which it goes as by
// [Poly.ChangeRing]. With f's own ring, it is the form that takes options.
func (f Poly) FactorOver(R Ring, opts ...Option) (z PolyFactorization, err error) {
	defer task.Catch(&err)
	return f.overRing(R).factor(newSettings(opts).task), nil
}

// overRing returns f over R, for a question that 0 cannot answer.
func (f Poly) overRing(R Ring) Poly {
	g := task.Must(f.ChangeRing(R))
	if g.IsZero() && !f.IsZero() {
		panic(task.Faultf("the polynomial is 0 over %v", R))
	}
	return g
}

func (f Poly) factor(t *task.Task) PolyFactorization {
	constant := f.inner().OverField().Lead()
	var factors []PolyFactor
	for _, g := range f.p.Factor(t) {
		factors = append(factors, PolyFactor{f.like(g.Poly), g.Exp})
		constant = constant.Div(g.Poly.OverField().Lead().Pow(g.Exp))
	}
	return PolyFactorization{element(task.Must(f.p.Ring().Convert(constant))), factors}
}

// IsIrreducible reports whether f is irreducible over the fraction field of its
// ring. Constants are not. Over a [QuotientRing] that is a field it is Ben-Or's test, or
// in characteristic 0 Trager's, which factors a norm.
func (f Poly) IsIrreducible() bool { return f.inner().IsIrreducible(nil) }

// Roots returns the distinct roots of f ≠ 0 in its own ring, in increasing order.
// Over GF(q) it splits gcd(f, x^q − x); over Z and Q it lifts the roots modulo a
// prime, and factors no integer.
//
// Over a p-adic ring the order is that of the digits, from the lowest, and each root
// has the digits that the coefficients determine. It panics if they leave the number
// of roots open, as at a repeated root: then see [Poly.RootsOver].
func (f Poly) Roots() []Element { return f.roots(nil) }

// RootsOver returns [Poly.Roots] of f over R, to which it goes as by
// [Poly.ChangeRing]. With f's own ring, it is the form that takes options.
//
// For f over Z or Q and a p-adic R, it finds every root to the full precision of R,
// also if roots are repeated or agree in more digits than R holds.
func (f Poly) RootsOver(R Ring, opts ...Option) (roots []Element, err error) {
	defer task.Catch(&err)
	t := newSettings(opts).task
	if found, ok := f.inner().ExactRoots(t, R.inner()); ok {
		return mapSlice(found, element), nil
	}
	return f.overRing(R).roots(t), nil
}

func (f Poly) roots(t *task.Task) []Element { return mapSlice(f.inner().Roots(t), element) }

// Poly multiplies the factorisation out.
func (z PolyFactorization) Poly() Poly {
	product := Poly{p: z.Constant.inner().Constant()}
	for _, f := range z.Factors {
		product = product.Mul(f.Poly.Pow(f.Exp))
	}
	return product
}

// term writes f as one factor of a product.
func (f PolyFactor) term() format.Term {
	t := f.Poly.inner().Terms(f.Poly.Variable()).Group()
	if e := strconv.Itoa(f.Exp); f.Exp != 1 {
		t.Text, t.TeX = t.Text+"^"+e, t.TeX+"^{"+e+"}"
	}
	return t
}

// String writes the power.
func (f PolyFactor) String() string {
	if f.Poly.p.Ring() == nil {
		return unset
	}
	return f.term().Text
}

// LaTeX typesets the power.
func (f PolyFactor) LaTeX() string {
	if f.Poly.p.Ring() == nil {
		return ""
	}
	return f.term().TeX
}

func (z PolyFactorization) terms() (sign string, terms []format.Term) {
	constant := z.Constant.inner().Terms().Group()
	if constant.Negative {
		sign = "-"
	}
	if constant.Text != "1" || len(z.Factors) == 0 {
		terms = append(terms, constant)
	}
	return sign, append(terms, mapSlice(z.Factors, PolyFactor.term)...)
}

// String writes the product so that it parses back.
func (z PolyFactorization) String() string {
	if z.Constant.v.Ring() == nil {
		return unset
	}
	sign, terms := z.terms()
	return sign + strings.Join(mapSlice(terms, func(t format.Term) string { return t.Text }), " * ")
}

// LaTeX typesets the product, in several lines if it is long.
func (z PolyFactorization) LaTeX() string {
	if z.Constant.v.Ring() == nil {
		return ""
	}
	sign, terms := z.terms()
	return sign + format.Product(terms)
}
