package mpoly

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// DegreeIn returns the degree in one variable, which is −1 for 0.
func (a Poly) DegreeIn(name string) int {
	i, degree := a.index(name), -1
	for k := range a.Terms {
		degree = max(degree, int(a.Terms[k].Exp[i]))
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

// A slab is the coefficient of one power of a variable. It keeps all the variables.
type slab struct {
	exponent int
	Poly
}

// slabs returns the coefficients of the powers of variable i that occur, from the highest.
func (a Poly) slabs(i int) (slabs []slab) {
	// The keys sort by falling exponent, and then by place.
	keys := make([]int64, len(a.Terms))
	for k := range a.Terms {
		keys[k] = int64(-a.Terms[k].Exp[i])<<32 | int64(k)
	}
	slices.Sort(keys)
	terms, first := make([]Term, len(keys)), 0
	for k, key := range keys {
		terms[k] = a.Terms[uint32(key)]
		terms[k].Exp[i] = 0
		if k+1 == len(keys) || keys[k+1]>>32 != key>>32 {
			slabs, first = append(slabs, slab{int(-(key >> 32)), Poly{a.Ring, a.Vars, terms[first : k+1 : k+1]}}), k+1
		}
	}
	return slabs
}

// without returns a, in which the named variable does not occur, in its other variables.
func (a Poly) without(name string) Poly {
	return a.In(slices.DeleteFunc(slices.Clone(a.Vars), func(v string) bool { return v == name }))
}

// Subs replaces a variable by b, by Horner's rule. The variable is dropped,
// unless b has it too.
func (a Poly) Subs(name string, b Poly) Poly {
	z, last := Poly{Ring: a.Ring}, a.DegreeIn(name)
	vars := slices.DeleteFunc(slices.Clone(a.Vars), func(v string) bool { return v == name && !slices.Contains(b.Vars, v) })
	vars = union(vars, b.Vars)
	b = b.In(vars)
	for _, s := range append(a.slabs(a.index(name)), slab{0, z}) {
		z, last = s.In(vars).Add(z.Mul(b.power(max(last-s.exponent, 0)))), s.exponent
	}
	return z
}

// Eval returns the value at one element for each variable.
func (a Poly) Eval(values ...ring.Elem) ring.Elem {
	if a.IsZero() {
		return a.Ring.Zero()
	}
	if a.Ring.IsExact() {
		return horner(a.Terms, values, 0)
	}
	// Digits are counted term by term.
	sum := a.Ring.Zero()
	for _, t := range a.Terms {
		for i, x := range values {
			t.Coeff = t.Coeff.Mul(x.Pow(int(t.Exp[i])))
		}
		sum = sum.Add(t.Coeff)
	}
	return sum
}

// leading splits off the terms that have the first one's power of variable i.
func leading(terms []Term, i int) (first, rest []Term) {
	n := 1
	for n < len(terms) && terms[n].Exp[i] == terms[0].Exp[i] {
		n++
	}
	return terms[:n], terms[n:]
}

// gap returns by how much the power of variable i drops from the first terms to the rest.
func gap(first, rest []Term, i int) int {
	if len(rest) == 0 {
		return int(first[0].Exp[i])
	}
	return int(first[0].Exp[i] - rest[0].Exp[i])
}

// horner sums terms that agree in the variables before i, and leaves those out.
func horner(terms []Term, values []ring.Elem, i int) ring.Elem {
	if i == len(values) {
		return terms[0].Coeff
	}
	task.Poll()
	z := terms[0].Coeff.Ring().Zero()
	for len(terms) > 0 {
		first, rest := leading(terms, i)
		switch z = z.Add(horner(first, values, i+1)); gap(first, rest, i) {
		case 0:
		case 1:
			z = z.Mul(values[i])
		default:
			z = z.Mul(values[i].Pow(gap(first, rest, i)))
		}
		terms = rest
	}
	return z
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
	if c := lead.Coeff(Exponents{}); !c.IsOne() {
		b = b.Scale(task.Must(a.Ring.Convert(c.Inv())))
	}
	a = a.In(union(a.Vars, b.Vars))
	if a.isOnlyIn(name) && b.isOnlyIn(name) {
		x, _ := a.Univariate()
		y, _ := b.Univariate()
		return FromPoly(x.Rem(y), name).In(a.Vars)
	}
	b = b.In(a.Vars)
	if len(a.Vars) == 2 && a.isDense() && b.Degree() <= maxDenseDegree && a.Ring.IsExact() {
		return a.planeRem(b, a.index(name))
	}
	return join(pseudoRem(a.split(name), b.split(name)), a, name)
}

// maxDenseDegree is the degree up to which the zeros of a polynomial in two variables cost less than its monomials.
const maxDenseDegree = 16

// isDense reports whether a, which has two variables, fills enough of its box to be a list of polynomials in one.
func (a Poly) isDense() bool {
	d := a.degrees()
	return (int(d[0])+1)*(int(d[1])+1) <= 8*len(a.Terms)+maxDenseDegree*maxDenseDegree
}

// rows returns the coefficients of the powers of variable i, as polynomials in the other of two.
func (a Poly) rows(i int) []ring.Poly {
	d := a.degrees()
	rows, width := make([]ring.Poly, d[i]+1), int(d[1-i])+1
	c, lengths := slices.Repeat([]ring.Elem{a.Ring.Zero()}, len(rows)*width), make([]int, len(rows))
	for k := range a.Terms {
		e, f := a.Terms[k].Exp[i], int(a.Terms[k].Exp[1-i])
		c[int(e)*width+f], lengths[e] = a.Terms[k].Coeff, max(lengths[e], f+1)
	}
	for e := range rows {
		rows[e] = a.Ring.Poly(c[e*width:][:lengths[e]]...)
	}
	return rows
}

// planeRem is Rem in variable i of two, in which b is monic.
func (a Poly) planeRem(b Poly, i int) Poly {
	x, y := a.rows(i), b.rows(i)
	n := len(y) - 1
	for ; len(x) > n; x = x[:len(x)-1] {
		task.Poll()
		top := len(x) - 1
		for j, c := range y[:n] {
			if !c.IsZero() {
				x[top-n+j] = x[top-n+j].Sub(x[top].MulChecked(c))
			}
		}
		x[top] = ring.Poly{}
	}
	room := 0
	for _, row := range x {
		room += row.Degree() + 1
	}
	terms := make([]Term, 0, room)
	for e, row := range slices.Backward(x) {
		for f := row.Degree(); f >= 0; f-- {
			t := Term{Coeff: row.Coeff(f)}
			t.Exp[i], t.Exp[1-i] = int32(e), int32(f)
			terms = append(terms, t)
		}
	}
	return New(a.Ring, a.Vars, terms)
}

func (a Poly) isOnlyIn(name string) bool {
	i := a.index(name)
	return !slices.ContainsFunc(a.Terms, func(t Term) bool { return t.Exp.Total() != int(t.Exp[i]) })
}

// split returns all the coefficients of a in one variable, least first. They keep all the variables.
func (a Poly) split(name string) []Poly {
	c := slices.Repeat([]Poly{{Ring: a.Ring, Vars: a.Vars}}, a.DegreeIn(name)+1)
	for _, s := range a.slabs(a.index(name)) {
		c[s.exponent] = s.Poly
	}
	return c
}

// join undoes split, in the ring and the variables of like.
func join(c []Poly, like Poly, name string) Poly {
	var terms []Term
	i := like.index(name)
	for e, coefficient := range slices.Backward(c) {
		for _, t := range coefficient.Terms {
			t.Exp[i] = int32(e)
			terms = append(terms, t)
		}
	}
	return New(like.Ring, like.Vars, terms)
}

// pseudoRem returns the remainder by b of lead(b)^(deg a − deg b + 1)·a. It overwrites a.
func pseudoRem(a, b []Poly) []Poly {
	n, lead := len(b)-1, b[len(b)-1]
	monic := lead.Degree() == 0 && lead.Terms[0].Coeff.IsOne()
	for top := len(a) - 1; top >= n; top-- {
		for j := 0; j < top && !monic; j++ {
			a[j] = a[j].Mul(lead)
		}
		for j := 0; j < n && !a[top].IsZero(); j++ {
			a[top-n+j] = a[top-n+j].Sub(a[top].Mul(b[j]))
		}
		a[top], a = Poly{}, a[:top]
	}
	for len(a) > 0 && a[len(a)-1].IsZero() {
		a = a[:len(a)-1]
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
