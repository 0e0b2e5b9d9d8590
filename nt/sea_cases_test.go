package nt_test

import (
	"errors"
	"fmt"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func ExampleEarlyAbort() {
	F := nt.Must(nt.GF("2^127 - 1"))
	for b := 3; ; b++ {
		count, err := nt.Must(nt.EllipticCurve(F, -3, b)).Count(nt.EarlyAbort(1))
		if _, early := errors.AsType[*nt.SmallFactorError](err); !early && nt.Must(count, err).Order.ProbablyPrime(0) {
			fmt.Println(b, count.Order)
			break
		}
	}
	// Output: 192 170141183460469231738365056381576295023
}

func ExampleTraceSteps() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(131)), 1, 23))
	fmt.Println(nt.Must(E.Count(nt.Using(nt.Schoof))).Primes)
	// Output:
	// ℓ  kind    degree  found                t ≡  mod  so far t ≡  mod
	// 2  Schoof       3  no point of order 2    1    2           1    2
	// 3  Schoof       4  case 1: φ²P = ±qP      0    3           3    6
	// 5  Schoof      12  case 1: φ²P = ±qP      0    5          15   30
	// 7  Schoof      24  case 2: φ²P ≠ ±qP      1    7          15  210
	// The product of the moduli, 210, exceeds 4√q, so t = 15.
}

// TestSEAOnReferenceCases forces SEA on the reference curves, including the
// supersingular, CM and subfield ones that Order would count otherwise.
func TestSEAOnReferenceCases(t *testing.T) {
	t.Setenv("HASSE_CACHE", t.TempDir())
	maxBits, counted := []int{130, 224, 1024}[testenv.Level()], 0
	for _, name := range referenceFiles {
		for _, row := range referenceCurves(t, name) {
			F := row.curve.Field()
			if F.Characteristic().BitLen() > 2 && F.Order().BitLen() <= maxBits && !row.specialJ() { // p > 3
				counted++
				row.check(t, nt.Using(nt.SEA))
			}
		}
	}
	t.Logf("%d curves counted", counted)
}
