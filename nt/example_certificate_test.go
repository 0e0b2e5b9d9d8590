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
	// digits  N                     a curve has sq points: s  N is prime if q is
	//     51  10000000…00000151                        63038  15863447…69668131
	//     46  15863447…69668131                   1605831605  98786494…50659947
	//     36  98786494…50659947                         1287  76757182…38679681
	//     33  76757182…38679681                     20455740  37523542…01277359
	//     26  37523542…01277359                       478953  78344936545186216153
	//     20  78344936545186216153                   2466464  31764070562131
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
