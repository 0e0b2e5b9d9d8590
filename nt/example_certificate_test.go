package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleProvePrime() {
	certificate := nt.Must(nt.ProvePrime("10^50 + 151"))
	fmt.Println(certificate)
	fmt.Println(certificate.Verify())
	// Output:
	// A certificate for 100000000000000000000000000000000000000000000000151
	// digits  N                  a curve has sq points: s  N is prime if q is
	//     51  10000000…00000151                    337765  29606383…85377847
	//     45  29606383…85377847                     28246  10481619…88773151
	//     41  10481619…88773151                      1485  70583297…06923269
	//     37  70583297…06923269                    347322  20322150…83123747
	//     32  20322150…83123747                   1373642  14794356…55413697
	//     26  14794356…55413697                 422090088  35050235359801177
	// A test settles the numbers below 2^64. Verify() checks every step.
	// <nil>
}

func ExampleReadPrimeCertificate() {
	text := nt.Must(nt.ProvePrime("2^127 - 1")).PARI()
	fmt.Println(text)
	fmt.Println(nt.Must(nt.ReadPrimeCertificate(text)))
	fmt.Println(nt.Must(nt.ReadPrimeCertificate("[170141183460469231731687303715884105727, [2, 3, 7]]")).Verify())
	// Output:
	// [170141183460469231731687303715884105727, [2, 3, 7, 19, 43, 73, 127, 337]]
	// A certificate for 170141183460469231731687303715884105727
	// digits  N                  is prime if these primes of N - 1 are
	//     39  17014118…84105727  2, 3, 7, 19, 43, 73, 127, 337
	// A test settles the numbers below 2^64. Verify() checks every step.
	// the certificate is not valid: step 1: the factored part of N − 1 does not exceed the cube root of N
}
