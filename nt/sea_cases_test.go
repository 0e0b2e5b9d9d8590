package nt_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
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
	for _, name := range []string{"awkward.jsonl", "standard.jsonl"} {
		data, err := os.ReadFile(filepath.Join(testenv.Root(t), "../shared/cases", name))
		if err != nil {
			t.Skip("the reference cases are not there")
		}
		for line := range bytes.Lines(data) {
			row := struct{ ID, P, Modulus, A1, A2, A3, A4, A6, Order string }{A1: "0", A2: "0", A3: "0", A4: "0", A6: "0"}
			if err := json.Unmarshal(line, &row); err != nil {
				t.Fatal(err)
			}
			F := nt.Must(nt.GF(row.P))
			if row.P == "2" || row.P == "3" {
				continue
			} else if row.Modulus != "" {
				F = nt.Must(nt.GF(row.P, row.Modulus))
			}
			E := nt.Must(nt.EllipticCurve(F, row.A1, row.A2, row.A3, row.A4, row.A6))
			if F.Order().BitLen() > maxBits || E.J().IsZero() || E.J().Equal(1728) {
				continue
			}
			count, err := E.Count(nt.Using(nt.SEA))
			if counted++; err != nil {
				t.Errorf("%s: %v", row.ID, err)
			} else if count.Order.Cmp(nt.Must(nt.Int(row.Order))) != 0 {
				t.Errorf("%s: order %v, want %s", row.ID, count.Order, row.Order)
			}
		}
	}
	t.Logf("%d curves counted", counted)
}
