package nt_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

// Each method for products, remainders and resultants is reached by some degree, spacing and size,
// and all must commute with giving values to the other variables.
func TestMultiPolysAgreeWithTheirValues(t *testing.T) {
	source := rand.New(rand.NewPCG(7, 8))
	for round := range 150 {
		R := []nt.Ring{nt.ZZ, nt.QQ, nt.Must(nt.GF(10007)), nt.Must(nt.Zmod(1000))}[round%4]
		spacing, power, others := []int{1, 1, 40}[source.IntN(3)], []int{1, 1, 9}[source.IntN(3)], 1+source.IntN(2)
		draw := func() nt.MultiPoly {
			degree := 1 + source.IntN(4)
			terms := []string{fmt.Sprint("x^", degree), "y"}
			for range 1 + source.IntN(8) {
				term := fmt.Sprintf("(%d)^%d*x^%d*y^%d", source.IntN(401)-200, power, source.IntN(degree), 2+spacing*source.IntN(3))
				terms = append(terms, term+strings.Repeat(fmt.Sprint("*z^", 1+spacing*source.IntN(2)), others-1))
			}
			return nt.Must(nt.MultiPolynomial(R, strings.Join(terms, " + ")))
		}
		at := func(f nt.MultiPoly) nt.Poly {
			for _, name := range f.Variables() {
				if name != "x" {
					f = f.Subs(name, map[string]int{"y": 3, "z": -2}[name])
				}
			}
			return nt.Must(nt.Polynomial(R, f.String()))
		}
		f, g := draw(), draw()
		for name, holds := range map[string]bool{
			"difference": at(f.Sub(g)).Equal(at(f).Sub(at(g))),
			"product":    at(f.Mul(g)).Equal(at(f).Mul(at(g))),
			"remainder":  at(f.Mul(f).Mod(g, "x")).Equal(at(f).Pow(2).Mod(at(g))),
			"resultant":  at(f.Resultant(g, "x")).Equal(at(f).Resultant(at(g))),
		} {
			if !holds {
				t.Errorf("the %s of %v and %v over %v", name, f, g, R)
			}
		}
	}
}

// The monomials are too many to be numbered in a word.
func TestDiscriminantInAHugeBox(t *testing.T) {
	const lead, constant = "(a^100000*b^100000 + c^100000*d^100000)", "(a + t^100000)"
	f := nt.Must(nt.MultiPolynomial(nt.ZZ, lead+"*x^2 + b*x + "+constant))
	if got := f.Discriminant("x"); !got.Equal("b^2 - 4*" + lead + "*" + constant) {
		t.Error(got)
	}
}
