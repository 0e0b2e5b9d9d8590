package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleCurve_Order() {
	// The curve secp256k1, as published in SEC 2.
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF("2^256 - 2^32 - 977")), 0, 7))
	fmt.Printf("%X\n", E.Order())
	// Output: FFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141
}

func ExampleCurve_Count() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF("5^7")), "z", 1))
	c := nt.Must(E.Count(nt.Using(nt.Satoh)))
	fmt.Println(c.Order, c.Trace, len(c.Satoh.Conjugates))

	_, err := E.Count(nt.Using(nt.Supersingular))
	fmt.Println(err)
	// Output:
	// 78184 -58 7
	// the method for supersingular curves does not apply to this curve: it is ordinary; use the method mestre
}

func ExampleCurve_Group() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(7)), -1, 0))
	G := nt.Must(E.Group())
	fmt.Println(G)
	for _, P := range G.Generators() {
		fmt.Println(P.Order())
	}
	// Output:
	// Z/4 × Z/2
	// 4
	// 2
}

func ExampleCurve_FrobeniusPolynomial() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(7)), 0, 3))
	fmt.Println(E.FrobeniusPolynomial(), E.OrderOver(2))
	// Output: x^2 + 5*x + 7 39
}
