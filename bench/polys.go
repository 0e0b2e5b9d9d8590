package main

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/internal/gp"
	"github.com/hasse-nt/hasse/nt"
)

func init() { suites["factor"] = factorSuite }

// gpInputs defines the families from which gp makes the inputs of both sides.
const gpInputs = `sd(n)=my(f=x); forprime(p=2,prime(n), f=polresultant(subst(f,x,x-y),y^2-p,y)); f;
rnd(d,b)=Pol(vector(d+1,i,(1+random(2^b))*(-1)^random(2)));
setrand(1);
`

// inputs returns the values of a vector of gp as text.
func inputs(vector string) ([]string, error) {
	return gp.Run(gpInputs + "foreach(" + vector + ",f,print(f))")
}

// A factoring is a row that factors polynomials over Z, or over GF(p) if p > 0.
type factoring struct {
	work   string
	p      int
	vector string
}

var factorings = []factoring{
	{"x¹⁰⁰⁰⁰ + x³ + 1 over GF(2)", 2, "[x^10000+x^3+1]"},
	{"dense, degree 10⁴ over GF(2)", 2, "[x^10000+Pol(vector(10000,i,random(2)))]"},
	{"100 of degree 100 over GF(2)", 2, "vector(100,j,x^100+Pol(vector(100,i,random(2))))"},
	{"100 of degree 8 over GF(101)", 101, "vector(100,j,x^8+rnd(7,20))"},
	{"20 of degree 100 over GF(3)", 3, "vector(20,j,x^100+rnd(99,20))"},
	{"Swinnerton-Dyer, degree 64", 0, "[sd(6)]"},
	{"Swinnerton-Dyer at x + 1, degree 64", 0, "[subst(sd(6),x,x+1)]"},
	{"Swinnerton-Dyer at x + 1, degree 128", 0, "[subst(sd(7),x,x+1)]"},
	{"x²⁴⁰ − 1", 0, "[x^240-1]"},
	{"(x + 1)¹²⁰ − 1", 0, "[(x+1)^120-1]"},
	{"100 quartics", 0, "vector(100,i,rnd(4,8))"},
	{"100 products of two cubics", 0, "vector(100,i,rnd(3,8)*rnd(3,8))"},
	{"20 products of three of degree 10", 0, "vector(20,i,prod(j=1,3,rnd(10,30)))"},
	{"10 of degree 100", 0, "vector(10,i,rnd(100,30))"},
	{"a product of two of degree 250", 0, "[rnd(250,100)*rnd(250,100)]"},
	{"a product of two quintics of 10⁴ bits", 0, "[rnd(5,10^4)*rnd(5,10^4)]"},
	{"(x − 1)(x − 2)…(x − 100)", 0, "[prod(i=1,100,x-i)]"},
	{"ψ₁₅ of [0,−1,1,0,0]", 0, "[elldivpol(ellinit([0,-1,1,0,0]),15)]"},
}

func factorSuite(t *table) error {
	for _, row := range factorings {
		if !t.wants(row.work) {
			continue
		}
		if err := row.measure(t); err != nil {
			return fmt.Errorf("%s: %w", row.work, err)
		}
	}
	return nil
}

func (row factoring) measure(t *table) error {
	texts, err := inputs(row.vector)
	if err != nil {
		return err
	}
	R, work := nt.ZZ, "[factor(f)|f<-v]"
	if row.p > 0 {
		R, work = nt.Must(nt.GF(row.p)), fmt.Sprintf("[factormod(f,%d)|f<-v]", row.p)
	}
	polys, results := make([]nt.Poly, len(texts)), make([]nt.PolyFactorization, len(texts))
	for i, text := range texts {
		polys[i] = nt.Must(nt.Polynomial(R, text))
	}
	ours := cpuTime(func() {
		for i, f := range polys {
			results[i] = f.Factor()
		}
	})
	// Both sides factor the same polynomials, so they agree if the degrees do.
	squares := 0
	for _, result := range results {
		for _, factor := range result.Factors {
			squares += factor.Poly.Degree() * factor.Poly.Degree()
		}
	}
	theirs, want, err := gpTime("v=["+strings.Join(texts, ",")+"]", work, "vecsum([norml2(apply(poldegree,m[,1]))|m<-r])")
	if err != nil {
		return err
	}
	if want != fmt.Sprint(squares) {
		return fmt.Errorf("the squares of the degrees add up to %d, and in gp to %s", squares, want)
	}
	t.compare("factor "+row.work, ours, "gp", theirs, 1)
	return nil
}
