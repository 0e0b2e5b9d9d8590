// Package mpoly is sparse polynomials in a few named variables over a ring.
package mpoly

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Limits on a polynomial, and on the products of terms in one sparse multiplication.
const (
	MaxVariables = 12
	MaxProducts  = 1 << 24
)

// Exponents holds the exponent of each variable, in the polynomial's order.
type Exponents [MaxVariables]int32

// A Term is a coefficient times a monomial.
type Term struct {
	Exp   Exponents
	Coeff ring.Elem
}

// A Poly is an immutable polynomial. Polynomials in different variables combine
// in the union of their variables.
type Poly struct {
	Ring  *ring.Ring
	Vars  []string
	Terms []Term // not zero, in decreasing lexicographic order
}

// New returns the sum of terms, whose memory it takes over.
func New(r *ring.Ring, vars []string, terms []Term) Poly {
	checkVariables(vars)
	inOrder := true
	for i := 1; i < len(terms) && inOrder; i++ {
		inOrder = terms[i-1].Exp.compare(&terms[i].Exp) > 0
	}
	if !inOrder {
		slices.SortFunc(terms, func(s, t Term) int { return t.Exp.compare(&s.Exp) })
		terms = collect(terms)
	}
	return Poly{r, vars, slices.DeleteFunc(terms, func(t Term) bool { return t.Coeff.IsZero() })}
}

// collect adds up neighbours that have the same monomial, in place.
func collect(terms []Term) []Term {
	sum := terms[:0]
	for _, t := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].Exp == t.Exp {
			sum[last].Coeff = sum[last].Coeff.Add(t.Coeff)
		} else {
			sum = append(sum, t)
		}
	}
	return sum
}

// compare is the lexicographic order. It takes two exponents at a time.
func (e *Exponents) compare(f *Exponents) int {
	for i := 0; i < MaxVariables; i += 2 {
		x, y := int64(e[i])<<32+int64(e[i+1]), int64(f[i])<<32+int64(f[i+1])
		if x != y {
			return cmp.Compare(x, y)
		}
	}
	return 0
}

func checkVariables(vars []string) {
	if len(vars) > MaxVariables {
		panic(task.Faultf("too many variables: the limit is %d", MaxVariables))
	}
}

// Constant returns c as a polynomial in no variable.
func Constant(c ring.Elem) Poly { return New(c.Ring(), nil, []Term{{Coeff: c}}) }

// Variable returns the named variable.
func Variable(r *ring.Ring, name string) Poly { return FromPoly(r.X(), name) }

// FromPoly returns a as a polynomial in the named variable.
func FromPoly(a ring.Poly, name string) Poly {
	var terms []Term
	for i := a.Degree(); i >= 0; i-- {
		if c := a.Coeff(i); !c.IsZero() {
			terms = append(terms, Term{Exponents{int32(i)}, c})
		}
	}
	return Poly{a.Ring(), []string{name}, terms}
}

// In returns a with vars, which include all that occur in it, as its variables.
func (a Poly) In(vars []string) Poly {
	if slices.Equal(a.Vars, vars) {
		return a
	}
	checkVariables(vars)
	terms := make([]Term, len(a.Terms))
	for i, t := range a.Terms {
		terms[i].Coeff = t.Coeff
		for j, name := range a.Vars {
			if t.Exp[j] == 0 {
				continue
			}
			k := slices.Index(vars, name)
			if k < 0 {
				panic(task.Faultf("%s is not among the variables (%s)", name, strings.Join(vars, ", ")))
			}
			terms[i].Exp[k] = t.Exp[j]
		}
	}
	return New(a.Ring, vars, terms)
}

// union joins two lists of variables. If both are in the default order, so is the
// result: the places of Eval's arguments then do not depend on how a polynomial
// was computed. Otherwise those of a come first.
func union(a, b []string) []string {
	if slices.Equal(a, b) {
		return a
	}
	all := slices.Clone(a)
	for _, name := range b {
		if !slices.Contains(all, name) {
			all = append(all, name)
		}
	}
	if len(all) > len(a) && slices.IsSortedFunc(a, compareNames) && slices.IsSortedFunc(b, compareNames) {
		slices.SortFunc(all, compareNames)
	}
	return all
}

// index returns the place of a variable that a must have.
func (a Poly) index(name string) int {
	i := slices.Index(a.Vars, name)
	if i < 0 {
		panic(task.Faultf("%q is not among the variables (%s)", name, strings.Join(a.Vars, ", ")))
	}
	return i
}

// Map returns the polynomial over r whose terms are the images of a's.
func (a Poly) Map(r *ring.Ring, image func(Term) Term) Poly {
	terms := make([]Term, len(a.Terms))
	for i, t := range a.Terms {
		terms[i] = image(t)
	}
	return New(r, a.Vars, terms)
}

// Convert applies r.Convert to each coefficient, and panics if one fails.
func (a Poly) Convert(r *ring.Ring) Poly {
	if r == a.Ring {
		return a
	}
	return a.Map(r, func(t Term) Term { return Term{t.Exp, task.Must(r.Convert(t.Coeff))} })
}

// IsZero reports whether a is 0.
func (a Poly) IsZero() bool { return len(a.Terms) == 0 }

// Coeff returns the coefficient of a monomial.
func (a Poly) Coeff(exp Exponents) ring.Elem {
	i, found := slices.BinarySearchFunc(a.Terms, exp, func(t Term, e Exponents) int { return slices.Compare(e[:], t.Exp[:]) })
	if !found {
		return a.Ring.Zero()
	}
	return a.Terms[i].Coeff
}

// Total returns the sum of the exponents.
func (e Exponents) Total() int {
	total := 0
	for _, n := range e {
		total += int(n)
	}
	return total
}

// Degree returns the total degree, which is −1 for 0.
func (a Poly) Degree() int {
	degree := -1
	for i := range a.Terms {
		total := 0
		for _, e := range a.Terms[i].Exp[:len(a.Vars)] {
			total += int(e)
		}
		degree = max(degree, total)
	}
	return degree
}

// Sum returns the sum of one or more polynomials.
func Sum(polys ...Poly) Poly {
	var vars []string
	for _, a := range polys {
		vars = union(vars, a.Vars)
	}
	lists := make([][]Term, len(polys))
	for i, a := range polys {
		lists[i] = a.In(vars).Terms
	}
	return Poly{polys[0].Ring, vars, ring.Fold(lists, func(x, y []Term) []Term { return merge(x, y, false) })}
}

// merge adds or subtracts two lists of terms that are in order.
func merge(x, y []Term, subtract bool) []Term {
	task.Poll()
	shared := 0 // terms are large, so those at the start that surely meet get no room of their own
	for shared < min(len(x), len(y)) && x[shared].Exp == y[shared].Exp {
		shared++
	}
	sum := make([]Term, len(x)+len(y)-shared)
	i, j, n := 0, 0, 0
	for i < len(x) || j < len(y) {
		order := 0
		switch {
		case j < shared:
		case j == len(y):
			order = 1
		case i == len(x):
			order = -1
		default:
			order = x[i].Exp.compare(&y[j].Exp)
		}
		t := &sum[n]
		switch {
		case order > 0:
			t.Exp, t.Coeff = x[i].Exp, x[i].Coeff
		case order < 0 && subtract:
			t.Exp, t.Coeff = y[j].Exp, y[j].Coeff.Neg()
		case order < 0:
			t.Exp, t.Coeff = y[j].Exp, y[j].Coeff
		case subtract:
			t.Exp, t.Coeff = x[i].Exp, x[i].Coeff.Sub(y[j].Coeff)
		default:
			t.Exp, t.Coeff = x[i].Exp, x[i].Coeff.Add(y[j].Coeff)
		}
		if order >= 0 {
			i++
		}
		if order <= 0 {
			j++
		}
		if order != 0 || !t.Coeff.IsZero() {
			n++
		}
	}
	return sum[:n]
}

// Add returns a + b.
func (a Poly) Add(b Poly) Poly { return a.combine(b, false) }

// Sub returns a − b.
func (a Poly) Sub(b Poly) Poly { return a.combine(b, true) }

func (a Poly) combine(b Poly, subtract bool) Poly {
	vars := union(a.Vars, b.Vars)
	return Poly{a.Ring, vars, merge(a.In(vars).Terms, b.In(vars).Terms, subtract)}
}

// Neg returns −a.
func (a Poly) Neg() Poly { return a.Scale(a.Ring.Int(-1)) }

// Scale returns c·a.
func (a Poly) Scale(c ring.Elem) Poly { return Poly{a.Ring, a.Vars, a.times(Term{Coeff: c})} }

// times returns the terms of s·a, which keep their order.
func (a Poly) times(s Term) []Term {
	terms := make([]Term, 0, len(a.Terms))
	for _, t := range a.Terms {
		if c := t.Coeff.Mul(s.Coeff); !c.IsZero() {
			terms = append(terms, Term{t.Exp.plus(s.Exp, 1), c})
		}
	}
	return terms
}

// plus returns e + k·f.
func (e Exponents) plus(f Exponents, k int32) Exponents {
	for i := range e {
		e[i] += k * f[i]
	}
	return e
}
