package nt_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleModularPolynomial() {
	phi := nt.Must(nt.ModularPolynomial(2))
	fmt.Println(phi)
	fmt.Println(phi.Coeff(1, 1), nt.Must(phi.Mod(2)))
	fmt.Println(phi.At(1728).Factor())
	// Output:
	// X^3 - X^2*Y^2 + 1488*X^2*Y - 162000*X^2 + 1488*X*Y^2 + 40773375*X*Y + 8748000000*X + Y^3 - 162000*Y^2 + 8748000000*Y - 157464000000000
	// 40773375 X^3 + X^2*Y^2 + X*Y + Y^3
	// (x - 287496)^2 * (x - 1728)
}

func ExampleAtkinModularPolynomial() {
	phi := nt.Must(nt.AtkinModularPolynomial(41))
	fmt.Println(phi.DegreeX(), phi.DegreeY(), phi.Coeff(0, 0), phi.Height())
	// Output: 42 2 64000000 2459875989719
}

func ExampleCanonicalModularPolynomial() {
	fmt.Println(nt.Must(nt.CanonicalModularPolynomial(3)))
	// Output: X^4 + 36*X^3 + 270*X^2 - X*Y + 756*X + 729
}

func ExampleJSeries() {
	fmt.Println(nt.Must(nt.JSeries(3)))
	// Output: q^-1 + 744 + 196884*q + 21493760*q^2 + O(q^3)
}

func ExampleCurve_ElkiesStep() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(131)), 1, 23))
	step := nt.Must(E.ElkiesStep(5))
	fmt.Println(step.Image.J(), step.P1, step.Kernel, step.Eigenvalue, step.Traces)
	// Output: 17 42 x^2 + 110*x + 61 3 [0]
}

func ExampleCurve_SchoofStep() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(131)), 1, 23))
	fmt.Println(nt.Must(E.SchoofStep(7)))
	// Output:
	// ℓ = 7 (Schoof)
	// degree of the modulus  24
	// found                  case 2: φ²P ≠ ±qP
	// t mod 7                1
}

func TestModularPolyValues(t *testing.T) {
	phi, F := nt.Must(nt.ModularPolynomial(5)), nt.Must(nt.GF(131))
	j := nt.Must(nt.EllipticCurve(F, 1, 23)).J()
	for _, f := range []nt.ModularPoly{phi, nt.Must(phi.Mod(131 * 4))} {
		if !f.Eval(j, 17).IsZero() || !f.Eval(17, j).IsZero() || f.Eval(18, j).IsZero() {
			t.Errorf("j = %v is not 5-isogenous to 17 alone of 17 and 18", j)
		}
	}
	if got, want := phi.Eval("1/2", 3), nt.Must(phi.MultiPoly().ChangeRing(nt.QQ)).Eval("1/2", 3); !got.Equal(want) {
		t.Errorf("Eval gives %v, want %v", got, want)
	}
	phi.Coeff(0, 0).SetInt64(0)
	if phi.Coeff(0, 0).Sign() == 0 || phi.Coeff(-1, 0).Sign() != 0 || phi.Coeff(2, 99).Sign() != 0 {
		t.Error("Coeff shares memory, or is not 0 out of range")
	}
}

func TestModularPolyErrors(t *testing.T) {
	phi := nt.Must(nt.ModularPolynomial(3))
	second := func(_ any, err error) error { return err }
	overQ, overF := nt.Must(nt.EllipticCurve(nt.QQ, 1, 1)), nt.Must(nt.EllipticCurve(nt.Must(nt.GF(7)), 1, 1))
	for want, err := range map[string]error{
		"must be a prime":       second(nt.ModularPolynomial(4)),
		"-3 is not":             second(nt.AtkinModularPolynomial(-3)),
		"the limit is level":    second(nt.ModularPolynomial(1_000_003)),
		"at least 2":            second(phi.Mod(0)),
		"known only modulo 6":   second(nt.Must(phi.Mod(6)).Mod(4)),
		"precision":             second(nt.JSeries(-1)),
		"finite field":          second(overQ.SchoofStep(3)),
		"is the characteristic": second(overF.SchoofStep(7)),
		"odd prime":             second(overF.ElkiesStep(2)),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestModularPolyTable(t *testing.T) {
	if html := nt.Must(nt.ModularPolynomial(3)).HTML(); !strings.Contains(html, "1855425871872000000000") {
		t.Errorf("Φ₃ is not shown in full: %s", html)
	}
	html := nt.Must(nt.ModularPolynomial(41)).HTML()
	if len(html) > 20_000 || !strings.Contains(html, "606 digits") {
		t.Errorf("Φ₄₁ takes %d bytes: %.500s", len(html), html)
	}
}
