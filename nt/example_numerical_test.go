package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleRealField() {
	R := nt.Must(nt.RealField(40))
	x := nt.Must(nt.Exp(R.Pi().Mul(nt.Must(nt.Sqrt(163, nt.Digits(40))))))
	fmt.Println(x)
	fmt.Println(x.Round())
	// Output:
	// 262537412640768743.9999999999992500725972
	// 262537412640768744
}

func ExampleComplexField() {
	I := nt.Must(nt.ComplexField(10)).Gen()
	fmt.Println(I.Pow(I).Re(), I.Mul(2).Add(1).Inv())
	// Output: 0.2078795764 0.2000000000 - 0.4000000000*I
}

func ExampleZeta() {
	fmt.Println(nt.Must(nt.Zeta(3, nt.Digits(20))))
	fmt.Println(nt.Must(nt.Zeta("1 + 1/10^20")))
	// Output:
	// 1.2020569031595942854
	// 100000000000000000000.577215665
}

func ExampleGamma() {
	fmt.Println(nt.Must(nt.Gamma("1/2", nt.Digits(15))).Pow(2))
	_, err := nt.Gamma(-2)
	fmt.Println(err)
	// Output:
	// 3.14159265358979
	// Gamma has a pole at 0 and at each negative integer
}

func ExamplePoly_ComplexRoots() {
	f := nt.Must(nt.Polynomial(nt.QQ, "(x - 1/3)^2*(x^2 + 2)"))
	fmt.Println(f.CountRealRoots(), nt.Must(f.ComplexRoots(nt.Digits(5))))
	// Output: 1 [0.33333 0.33333 -1.4142*I 1.4142*I]
}

func ExampleContinuedFraction() {
	c := nt.Must(nt.ContinuedFraction(nt.Must(nt.Pi())))
	fmt.Println(c.Terms[:5], c.Convergents()[:4], c.Complete)
	fmt.Println(nt.Must(nt.ContinuedFraction("415/93")))
	// Output:
	// [3 7 15 1 292] [3 22/7 333/106 355/113] false
	// [4; 2, 6, 7]
}

func ExampleAlgDep() {
	x := nt.Must(nt.Sqrt(2)).Add(nt.Must(nt.Sqrt(3)))
	fmt.Println(nt.Must(nt.AlgDep(x, 4)), "|", nt.Must(nt.RecognizeRational(0.142857143)))
	// Output: x^4 - 10*x^2 + 1 | 1/7
}
