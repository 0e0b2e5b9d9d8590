package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleEllipticCurve() {
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	P, Q := nt.Must(E.Point(-3, 1)), nt.Must(E.Point(1, 3))
	fmt.Println(E)
	fmt.Println(P.Add(Q))
	// Output:
	// y^2 = x^3 - 5*x + 13 over QQ
	// (9/4, -29/8)
}

func ExampleGF() {
	K := nt.Must(nt.GF(23, "z^3 - z^2 - 2z + 1"))
	z := K.Gen()
	fmt.Println(K, z.Pow(3), z.Norm())
	_, err := nt.GF(15)
	fmt.Println(err)
	// Output:
	// GF(23^3) z^2 + 2*z + 22 22
	// 15 is not a prime power: 3 · 5
}

func ExamplePolynomial() {
	f := nt.Must(nt.Polynomial(nt.Must(nt.GF(7)), "x^4 + 1"))
	fmt.Println(f.Factor())
	// Output: (x^2 + 3*x + 1) * (x^2 + 4*x + 1)
}

func ExampleZp() {
	fmt.Println(nt.Must(nt.Must(nt.Zp(7, 4)).Elem("1/3")))
	// Output: 5 + 4*7 + 4*7^2 + 4*7^3 + O(7^4)
}

func ExamplePoly_HenselLift() {
	f := nt.Must(nt.Polynomial(nt.Must(nt.Zp(7, 5)), "x^2 - 2"))
	fmt.Println(nt.Must(f.HenselLift(3)))
	// Output: 3 + 7 + 2*7^2 + 6*7^3 + 7^4 + O(7^5)
}

func ExamplePowerSeries() {
	fmt.Println(nt.Must(nt.PowerSeries(nt.QQ, "1/(1 - x - x^2) + O(x^6)")))
	// Output: 1 + x + 2*x^2 + 3*x^3 + 5*x^4 + 8*x^5 + O(x^6)
}

func ExampleDivisionPolynomial() {
	fmt.Println(nt.Must(nt.DivisionPolynomial(3)))
	// Output: 3*x^4 + 6*A*x^2 + 12*B*x - A^2
}

func ExampleMultiPolynomial() {
	f := nt.Must(nt.MultiPolynomial(nt.QQ, "y^2 = x^3 - x"))
	fmt.Println(f.Homogenize("z"))
	// Output: -x^3 + x*z^2 + y^2*z
}

func ExampleXGCDSteps() {
	r := nt.Must(nt.XGCDSteps(240, 46))
	for _, s := range r.Steps {
		fmt.Println(s.Remainder, s.U, s.V)
	}
	// Output:
	// 240 1 0
	// 46 0 1
	// 10 1 -5
	// 4 5 -26
	// 2 14 -73
	// 0 -23 120
}

func ExampleQq() {
	K := nt.Must(nt.Qq(9, 3, "z^2 + 1"))
	fmt.Println(K.Gen().Div(3), "|", K.Gen().Frobenius())
	// Output: z*3^-1 + O(3^2) | 2*z + 2*z*3 + 2*z*3^2 + O(3^3)
}

func ExampleIsSquare() {
	for _, n := range []string{"-4", "0", "3^100", "3^100 + 1"} {
		fmt.Print(nt.Must(nt.IsSquare(n)), " ")
	}
	// Output: false true true false
}

func ExampleIsPrimePower() {
	for _, n := range []string{"-8", "1", "7", "6^20", "(2^61 - 1)^3"} {
		fmt.Print(nt.Must(nt.IsPrimePower(n)), " ")
	}
	// Output: false false true false true
}

func ExampleProjective() {
	fmt.Println(nt.Must(nt.Projective(nt.QQ, 2, 4, 8)), nt.Must(nt.Projective(nt.QQ, 6, 3, 0)))
	// Output: (1/4 : 1/2 : 1) (2 : 1 : 0)
}

func ExampleRequire() {
	q := 16
	fmt.Println(nt.Try(func() { nt.Require(q%2 == 1, "q is odd") }))
	// Output: this example does not meet a hypothesis: q is odd
}
