package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleInterpolate() {
	fmt.Println(nt.Must(nt.Interpolate(nt.QQ, []int{0, 1, 2, 3}, []int{0, 1, 5, 14})))
	// Output: 1/3*x^3 + 1/2*x^2 + 1/6*x
}

func ExampleElement_NthRoot() {
	for _, R := range []nt.Ring{nt.QQ, nt.Must(nt.GF(11)), nt.Must(nt.Qp(5, 4))} {
		if root, err := nt.Must(R.Elem(2)).NthRoot(3); err != nil {
			fmt.Println(err)
		} else {
			fmt.Println(root)
		}
	}
	// Output:
	// 2 is not a cube in QQ
	// 7
	// 3 + 2*5^2 + 2*5^3 + O(5^4)
}

func ExamplePoly_NthRoot() {
	f := nt.Must(nt.Polynomial(nt.ZZ, "8x^3 - 12x^2 + 6x - 1"))
	fmt.Println(nt.Must(f.NthRoot(3)))
	// Output: 2*x - 1
}

func ExampleSeries_NthRoot() {
	j := nt.Must(nt.PowerSeries(nt.QQ, "1 + 744q + 196884q^2 + O(q^3)"))
	fmt.Println(nt.Must(j.NthRoot(3)))
	// Output: 1 + 248*q + 4124*q^2 + O(q^3)
}

func ExamplePoly_RootsOver_padic() {
	f := nt.Must(nt.Polynomial(nt.ZZ, "(x - 1)^2 * (x - 10) * (3x - 1)"))
	for _, root := range nt.Must(f.RootsOver(nt.Must(nt.Qp(3, 4)))) {
		fmt.Println(root)
	}
	// Output:
	// 1 + O(3^4)
	// 1 + 3^2 + O(3^4)
	// 3^-1 + O(3^3)
}

func ExampleMultiPoly_Resultant() {
	circle := nt.Must(nt.MultiPolynomial(nt.ZZ, "x^2 + y^2 = 1"))
	fmt.Println(circle.Resultant("y = t*(x + 1)", "y"))
	// Output: t^2*x^2 + x^2 + 2*t^2*x + t^2 - 1
}

func ExampleMultiPoly_Discriminant() {
	fmt.Println(nt.Must(nt.MultiPolynomial(nt.ZZ, "x^3 + Ax + B")).Discriminant("x"))
	// Output: -4*A^3 - 27*B^2
}
