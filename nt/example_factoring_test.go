package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleIntegerFactorSteps() {
	fmt.Println(nt.Must(nt.IntegerFactorSteps("15 * (2^101 - 1)")))
	// Output:
}

func ExampleECMSteps() {
	fmt.Println(nt.Must(nt.ECMSteps("2^64 + 1", 10)))
	// Output:
}

func ExampleQuadraticSieveSteps() {
	fmt.Println(nt.Must(nt.QuadraticSieveSteps(87463)))
	// Output:
}

func ExamplePrimePi() {
	fmt.Println(nt.PrimePi("10^10"))
	// Output: 455052511 <nil>
}

func ExampleEachPrime() {
	last := 0
	for p := range nt.EachPrime("10^15", "10^18") {
		if p == last+2 {
			fmt.Println("twins:", last, p)
			break
		}
		last = p
	}
	// Output:
}
