package mpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// DegreeIn returns the degree in one variable, which is −1 for 0.
func (a Poly) DegreeIn(name string) int {
	i, degree := a.index(name), -1
	for _, t := range a.Terms {
		degree = max(degree, int(t.Exp[i]))
	}
	return degree
}

// CoeffIn returns the coefficient of name^e, a polynomial in the other variables.
func (a Poly) CoeffIn(name string, e int) Poly {
	i := a.index(name)
	var terms []Term
	for _, t := range a.Terms {
		if int(t.Exp[i]) == e {
			t.Exp[i] = 0
			terms = append(terms, t)
		}
	}
	return Poly{a.Ring, a.Vars, terms}.In(slices.Delete(slices.Clone(a.Vars), i, i+1))
}

// Derivative returns the partial derivative.
func (a Poly) Derivative(name string) Poly {
	i := a.index(name)
	return a.Map(a.Ring, func(t Term) Term {
		t.Coeff = t.Coeff.MulInt(int64(t.Exp[i]))
		t.Exp[i]--
		return t
	})
}

// Subs replaces a variable by b, by Horner's rule. The variable is dropped,
// unless b has it too.
func (a Poly) Subs(name string, b Poly) Poly {
	i := a.index(name)
	exponents := []int{0}
	for _, t := range a.Terms {
		exponents = append(exponents, int(t.Exp[i]))
	}
	slices.Sort(exponents)
	z, last := Poly{Ring: a.Ring}, a.DegreeIn(name)
	for _, e := range slices.Backward(slices.Compact(exponents)) {
		z, last = a.CoeffIn(name, e).Add(z.Mul(b.Pow(big.NewInt(int64(max(last-e, 0)))))), e
	}
	vars := slices.DeleteFunc(slices.Clone(a.Vars), func(v string) bool { return v == name && !slices.Contains(b.Vars, v) })
	return z.In(union(vars, b.Vars))
}

// Eval returns the value at one element for each variable.
func (a Poly) Eval(values ...ring.Elem) ring.Elem {
	sum := a.Ring.Zero()
	for _, t := range a.Terms {
		for i, x := range values {
			t.Coeff = t.Coeff.Mul(x.Pow(int(t.Exp[i])))
		}
		sum = sum.Add(t.Coeff)
	}
	return sum
}

// Homogenize fills every term up to the total degree with a new variable.
func (a Poly) Homogenize(name string) Poly {
	if slices.Contains(a.Vars, name) {
		panic(task.Faultf("%s is already a variable", name))
	}
	i, degree := len(a.Vars), a.Degree()
	return a.In(append(slices.Clone(a.Vars), name)).Map(a.Ring, func(t Term) Term {
		t.Exp[i] = int32(degree - t.Exp.Total())
		return t
	})
}

// Rem returns the remainder of a by b as polynomials in the named variable, in
// which b's leading coefficient must be a unit of the ring.
func (a Poly) Rem(b Poly, name string) Poly {
	degree := b.DegreeIn(name)
	lead := b.CoeffIn(name, degree)
	if lead.Degree() > 0 {
		panic(task.Faultf("the divisor's leading coefficient in %s is %v, not a constant", name, lead))
	}
	b = b.Scale(task.Must(a.Ring.Convert(lead.Coeff(Exponents{}).Inv())))
	a = a.In(union(a.Vars, b.Vars))
	for top := a.DegreeIn(name); top >= degree; top = a.DegreeIn(name) {
		a = a.Sub(a.CoeffIn(name, top).Mul(Variable(a.Ring, name).Pow(big.NewInt(int64(top - degree)))).Mul(b))
	}
	return a
}

// Univariate returns a as a polynomial in the one variable that occurs in it,
// with that variable's name, or "" for a constant.
func (a Poly) Univariate() (ring.Poly, string) {
	name := ""
	for _, v := range a.Vars {
		if a.DegreeIn(v) < 1 {
			continue
		}
		if name != "" {
			panic(task.Faultf("the polynomial has more than one variable: %s and %s", name, v))
		}
		name = v
	}
	c := slices.Repeat([]ring.Elem{a.Ring.Zero()}, a.Degree()+1)
	for _, t := range a.Terms {
		c[t.Exp.Total()] = t.Coeff
	}
	return a.Ring.Poly(c...), name
}
