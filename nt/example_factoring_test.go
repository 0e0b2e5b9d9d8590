package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleIntegerFactorSteps() {
	fmt.Println(nt.Must(nt.IntegerFactorSteps("15 * (2^101 - 1)")))
	// Output:
	// number  method           bound  curves  splits as
	// 38029518006846882044901096161265  trial division    4096          3 · 5 · 2535301200456458802993406410751
	//  2535301200456458802993406410751  Pollard's rho
	//                                   elliptic curves    160       6
	//                                   quadratic sieve   2371          7432339208719 · 341117531003194129
	// The factorisation is 3 * 5 * 7432339208719 * 341117531003194129
}

func ExampleECMSteps() {
	fmt.Println(nt.Must(nt.ECMSteps("2^64 + 1", 10)))
	// Output:
	// Curves By^2 = x^3 + Ax^2 + x modulo 18446744073709551617, with the bounds 10 and 1000
	// σ                     A                  x(P)  stage     gcd
	// 6  15291912594578342120   1922870240901002887      2       1
	// 7   2011580120091113494  14789663615947891242      2  274177
	// 18446744073709551617 = 274177 · 67280421310721
}

func ExampleQuadraticSieveSteps() {
	fmt.Println(nt.Must(nt.QuadraticSieveSteps(87463)))
	// Output:
	// 9 relations over the primes up to 29. A square is made of 2:
	//   x  x^2 - n
	// 296  3^2 * 17
	// 316  3^6 * 17
	// So 6073 and 1377 have the same square modulo 87463, and their difference has the factor 587.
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
	// twins: 1000000000002371 1000000000002373
}
