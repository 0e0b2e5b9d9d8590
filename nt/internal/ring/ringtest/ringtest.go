// Package ringtest is the conformance suite: what must hold in every ring, and of
// every optional interface that its kind offers.
package ringtest

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const rounds = 12

type suite struct {
	*testing.T
	r      *ring.Ring
	source *rand.Rand
}

// Run checks the ring that build returns. It calls build twice, and the two rings must be equal.
func Run(t *testing.T, build func() *ring.Ring) {
	r := build()
	t.Run(ring.Abridge(r.String()), func(t *testing.T) {
		s := suite{t, r, rand.New(rand.NewPCG(1, 2))}
		s.properties(build())
		for range rounds {
			a, b, c := s.element(r), s.element(r), s.element(r)
			s.axioms(a, b, c)
			s.integers(a)
			s.inverse(a, b)
			s.powers(a)
			s.text(a)
			s.maps(a, b)
			s.optional(a, b)
		}
		s.polynomials()
	})
}

// integer returns one of any size up to three words, often at the edge of a word.
func (s suite) integer() *big.Int {
	n := new(big.Int)
	switch s.source.IntN(3) {
	case 0:
		n.SetInt64(s.source.Int64N(10))
	case 1:
		n.Lsh(big.NewInt(1), []uint{31, 32, 63, 64}[s.source.IntN(4)])
		n.Add(n, big.NewInt(s.source.Int64N(3)-1))
	default:
		n = task.Below(s.source, n.Lsh(big.NewInt(1), 1+s.source.UintN(192)))
	}
	if s.source.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

// element returns a sum of powers of the generator, or a fraction.
func (s suite) element(r *ring.Ring) ring.Elem {
	if ext, ok := r.Kind().(ring.Extension); ok {
		z := r.Zero()
		for range min(ext.Modulus().Degree(), 6) {
			z = z.Mul(r.Gen()).Add(task.Must(r.Convert(s.element(ext.Below()))))
		}
		return z
	}
	if den := s.integer(); den.Sign() != 0 && s.source.IntN(2) == 0 {
		if z, err := r.Rat(new(big.Rat).SetFrac(s.integer(), den)); err == nil {
			return z
		}
	}
	return r.BigInt(s.integer())
}

// same compares in the fractions, where both sides lie.
func (s suite) same(law string, x, y ring.Elem) {
	s.Helper()
	if !x.InFractions().Equal(y.InFractions()) {
		s.Fatalf("%s: %v is not %v", law, x, y)
	}
}

func (s suite) must(law string, holds bool, about ...any) {
	s.Helper()
	if !holds {
		s.Fatal(append([]any{law + " fails: "}, about...)...)
	}
}

// answers runs a question, and reports false if the ring refuses it with a Fault.
func answers(question func()) bool { return task.Try(question) == nil }

func (s suite) properties(twin *ring.Ring) {
	r, p := s.r, s.r.Properties()
	s.must("a ring equals its twin", r.Equal(twin) && twin.Equal(r))
	s.same("twins share values", twin.Int(5).Add(r.Int(2)), r.Int(7))
	s.must("1 ≠ 0", !r.One().IsZero() && r.Zero().IsExactZero() && r.One().IsOne())
	s.must("the characteristic is 0 in the ring", r.BigInt(p.Char).IsZero())
	s.must("a finite ring has a characteristic", !p.Finite || p.Char.Sign() > 0)
	s.must("it has names", r.String() != "" && r.LaTeX() != "")
	s.must("fractions have fractions", r.FractionField().HasFractions() && r.FractionField().Contains(r))
	_, inexact := r.Kind().(ring.Inexact)
	_, growing := r.Kind().(ring.Growing)
	s.must("an inexact ring is Inexact", p.Exact || inexact)
	s.must("an unbounded ring is Growing", p.Bits > 0 || growing)
	if !r.IsRational() {
		s.must("it is not taken for Q", !r.Equal(ring.QQ) && !ring.QQ.Equal(r) && !answers(func() { r.One().Rat() }))
	}
	err := task.Try(func() { r.Zero().Inv() })
	s.must("1/0 is a division by zero", errors.Is(err, expr.ErrDivisionByZero), err)
}

func (s suite) axioms(a, b, c ring.Elem) {
	before := a.String()
	s.same("a + b = b + a", a.Add(b), b.Add(a))
	s.same("ab = ba", a.Mul(b), b.Mul(a))
	s.same("sums associate", a.Add(b).Add(c), a.Add(b.Add(c)))
	s.same("products associate", a.Mul(b).Mul(c), a.Mul(b.Mul(c)))
	s.same("products distribute", a.Mul(b.Add(c)), a.Mul(b).Add(a.Mul(c)))
	s.same("a + 0 = a", a.Add(s.r.Zero()), a)
	s.same("1a = a", a.Mul(s.r.One()), a)
	s.same("a − b = a + (−b)", a.Sub(b), a.Add(b.Neg()))
	s.must("a − a = 0", a.Sub(a).IsZero(), a)
	s.must("equality is a zero difference", a.Equal(b) == a.Sub(b).IsZero(), a, b)
	s.must("a + 1 ≠ a", !s.r.IsExact() || !a.AddInt(1).Equal(a), a)
	s.must("results stay in the ring", a.Mul(b).Sub(c).Ring() == s.r)
	s.must("operands never change", a.String() == before, a)
}

func (s suite) integers(a ring.Elem) {
	r, m, n := s.r, s.integer(), s.integer()
	s.same("Z maps sums", r.BigInt(m).Add(r.BigInt(n)), r.BigInt(new(big.Int).Add(m, n)))
	s.same("Z maps products", r.BigInt(m).Mul(r.BigInt(n)), r.BigInt(new(big.Int).Mul(m, n)))
	for _, k := range []int64{0, 1, -1, 7, math.MaxInt64, math.MinInt64, m.Int64()} {
		image := r.SharedInt(big.NewInt(k))
		s.same("Int", r.Int(k), image)
		s.same("AddInt", a.AddInt(k), a.Add(image))
		s.same("SubInt", a.SubInt(k), a.Sub(image))
		s.same("MulInt", a.MulInt(k), a.Mul(image))
	}
}

func (s suite) inverse(a, b ring.Elem) {
	var inverse ring.Elem
	err := task.Try(func() { inverse = a.Inv() })
	if err == nil {
		s.same("a/a = 1", a.InFractions().Mul(inverse.InFractions()), s.r.One())
		s.same("b/a is b·(1/a)", b.Div(a), b.InFractions().Mul(inverse.InFractions()))
		s.same("a⁻² a² = 1", a.Pow(-2).InFractions().Mul(a.Sqr().InFractions()), s.r.One())
		return
	}
	if a.IsZero() || !s.r.IsExact() {
		return
	}
	var failure ring.NotInvertible
	s.must("a failed inverse carries a factor", errors.As(err, &failure), err)
	s.must("a field inverts all but 0", !s.r.FractionField().IsField(), a)
	if d := failure.Factor; d != nil {
		s.must("the factor divides the characteristic", d.BitLen() > 1 && new(big.Int).Mod(s.r.Char(), d).Sign() == 0, d)
	}
}

func (s suite) powers(a ring.Elem) {
	product := s.r.One()
	for e := range 6 {
		s.same("Pow", a.Pow(e), product)
		s.same("PowBig", a.PowBig(big.NewInt(int64(e))), product)
		product = product.Mul(a)
	}
}

func (s suite) text(a ring.Elem) {
	back, err := s.r.Parse(a.String())
	s.must("text reads back", err == nil, a, err)
	s.same("text reads back", back, a)
	tex := a.LaTeX()
	s.must("TeX is balanced", tex != "" && strings.Count(tex, "{") == strings.Count(tex, "}"), tex)
}

func (s suite) maps(a, b ring.Elem) {
	r := s.r
	x, y := ring.Meet(ring.ZZ.Int(3), a)
	s.same("an integer meets an element", x.Mul(y), a.MulInt(3))
	s.same("fractions narrow again", task.Must(r.Convert(a.InFractions())), a)
	ext, ok := r.Kind().(ring.Extension)
	if !ok {
		return
	}
	c, d := s.element(ext.Below()), s.element(ext.Below())
	up := func(c ring.Elem) ring.Elem { return task.Must(r.Convert(c)) }
	s.same("the ring below embeds", up(c).Mul(up(d)), up(c.Mul(d)))
	s.same("a constant descends", task.Must(ext.Below().Convert(up(c))), c)
	s.must("the generator is a root of the modulus", task.Must(r.Modulus().Convert(r)).Eval(r.Gen()).IsZero())
	s.same("Poly gives coordinates", task.Must(a.Poly().Convert(r.FractionField())).Eval(r.Gen().InFractions()), a)
	s.same("the norm is multiplicative", a.Mul(b).Norm(), a.Norm().Mul(b.Norm()))
	s.same("the trace is additive", a.Add(b).Trace(), a.Trace().Add(b.Trace()))
	k := s.element(r.Base())
	s.same("the norm of a constant", up(k).Norm(), k.Pow(r.Degree()))
	s.same("the trace of a constant", up(k).Trace(), k.MulInt(int64(r.Degree())))
}

// optional checks each answer that the ring gives; it may refuse.
func (s suite) optional(a, b ring.Elem) {
	r := s.r
	var (
		root ring.Elem
		ok   bool
	)
	if answers(func() { root, ok = a.Sqr().Sqrt() }) {
		s.must("a square has a root", ok && a.Sqr().IsSquare(), a)
		s.same("Sqrt", root.Sqr(), a.Sqr())
	}
	if answers(func() { a.Cmp(b) }) {
		s.must("Cmp is an order", a.Cmp(b) == -b.Cmp(a) && (a.Cmp(b) == 0) == a.Equal(b), a, b)
	}
	if answers(func() { a.Frobenius(1) }) {
		s.same("Frobenius is a homomorphism", a.Mul(b).Add(a).Frobenius(1), a.Frobenius(1).Mul(b.Frobenius(1).AddInt(1)))
	}
	if r.Properties().Finite {
		i, j := task.Below(s.source, r.Order()), task.Below(s.source, r.Order())
		s.must("Index follows Cmp", r.Index(i).Cmp(r.Index(j)) == i.Cmp(j), i, j)
		s.must("Random stays in the ring", r.Random(s.source).Ring() == r)
	}
}

func (s suite) poly(degree int) ring.Poly {
	c := make([]ring.Elem, degree+1)
	for i := range c {
		c[i] = s.element(s.r)
	}
	c[degree] = s.r.One()
	return s.r.Poly(c...)
}

func (s suite) polynomials() {
	r := s.r
	degrees := [][2]int{{0, 0}, {3, 1}, {12, 9}}
	if r.Properties().Finite && r.Degree() <= 3 {
		degrees = append(degrees, [2]int{60, 50}) // long enough for the fast division
	}
	for _, degree := range degrees {
		f, g, x := s.poly(degree[0]), s.poly(degree[1]), s.element(r)
		s.same("evaluation maps products", f.Mul(g).Eval(x), f.Eval(x).Mul(g.Eval(x)))
		s.same("evaluation maps differences", f.Sub(g).Eval(x), f.Eval(x).Sub(g.Eval(x)))
		s.must("Leibniz's rule", f.Mul(g).Derivative().Equal(f.Derivative().Mul(g).Add(f.Mul(g.Derivative()))))
		rest := g.Trunc(g.Degree())
		q, remainder := f.Mul(g).Add(rest).DivRem(g)
		s.must("division undoes a product", q.Equal(f) && remainder.Equal(rest))
		back, _, err := r.ParsePoly(g.Trunc(4).Terms(r.VariableName("")).String())
		s.must("a polynomial reads back", err == nil && back.Equal(g.Trunc(4)), g.Trunc(4), err)
	}
	if !r.IsExact() {
		return
	}
	f, g, x := s.poly(3), s.poly(2), s.element(r)
	linear := r.Poly(x.Neg(), r.One())
	s.same("the resultant with x − a", linear.Resultant(f), f.Eval(x))
	s.same("resultants multiply", linear.Mul(g).Resultant(f), f.Eval(x).Mul(g.Resultant(f)))
	var gcd ring.Poly
	if answers(func() { gcd = f.Mul(linear).GCD(g.Mul(linear)) }) {
		s.must("the gcd keeps a common factor", gcd.OverField().Eval(x.InFractions()).IsZero())
	}
	var roots []ring.Elem
	if answers(func() { roots = linear.Mul(g).Roots(nil) }) {
		found := false
		for _, root := range roots {
			found = found || root.Equal(x)
			s.must("a root is one", linear.Mul(g).Eval(root).IsZero(), root)
		}
		s.must("Roots finds every root", found, x)
	}
}
