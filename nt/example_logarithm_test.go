package nt_test

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt"
)

func ExampleElement_DiscreteLogSteps() {
	F := nt.Must(nt.GF("2^40 + 667"))
	fmt.Println(nt.Must(nt.Must(F.Elem(2026)).DiscreteLogSteps(2)))
	// Output:
	// 148 relations give logarithms to the base 2 modulo 549755814221
	// prime     logarithm
	//     2             1
	//     3  305016781470
	//     5  520555745574
	//     7  115314592331
	//    11  206064795188
	//    13  530706061147
	//    17  326836245003
	// ⋮
	//   383  528220771367
	// 66 of 74 rows are not shown: the field Index of the step has them all
	//
	// In the subgroup of prime order, each element is shifted to a fraction of those primes
	//               x         s  x · 2^s                                           log x
	// target  4104676  40038570  -7^2 * 17^-1 * 61 * 139^-1 * 241^-1 * 347  188371957016
	// base          4         0  2^2                                                   2
	//
	// The logarithm modulo each prime power
	//          ℓ^e  method                      digits, least first    k mod ℓ^e
	//            2  baby steps and giant steps  [1]                            1
	// 549755814221  index calculus              [94185978508]        94185978508
	// The logarithm is 643941792729 modulo 1099511628442.
}

func ExampleKnownInterval() {
	g := nt.Must(nt.Must(nt.GF("2^255 - 19")).Elem(2))
	fmt.Println(nt.Must(g.Pow("10^18 + 9").DiscreteLogSteps(g, nt.KnownInterval(0, "2^60"))))
	// Output:
	// ℓ^e    method                      digits, least first  k mod ℓ^e
	// 2^2    baby steps and giant steps  [1 0]                        1
	// 3      baby steps and giant steps  [1]                          1
	// 65147  baby steps and giant steps  [38723]                  38723
	//
	// The search of the interval
	//    candidates    from  in steps of  method               operations
	// 1474769245714  690193       781764  Pollard's kangaroos     2228224
	// The logarithm is 1000000000000000009 modulo 57896044618658097711785492504343953926634992332820282019728792003956564819948.
}
