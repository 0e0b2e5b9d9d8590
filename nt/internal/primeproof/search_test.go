package primeproof

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/primecert"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func TestDiscriminantsAndTheirDegrees(t *testing.T) {
	var got []string
	for _, d := range slices.Concat(discriminants(nil, 0, 1000, 10), discriminants(nil, 1000, 2500, 10)) {
		got = append(got, fmt.Sprint(d.d, d.degree))
	}
	want := testenv.GP(t, `for(n = 3, 2500, if(isfundamental(-n), print(-n, " ", qfbclassno(-n) >> (omega(n) - 1))))`)
	if slices.Sort(got); !slices.Equal(got, slices.Sorted(slices.Values(want))) {
		t.Errorf("%d discriminants differ from the %d of gp", len(got), len(want))
	}
}

// A search with an empty list must extend it, and then meets only large class numbers.
func TestSearchBeyondTheFirstDiscriminants(t *testing.T) {
	for n, i := integer.Pow(big.NewInt(3), 42), 0; i < 12; i++ {
		n = integer.NextPrime(nil, n)
		s := newSearch(nil, n)
		s.list = nil
		o := s.findOrder(n)
		c := primecert.Certificate{Prime: n, Steps: []primecert.Step{{N: n, Curve: o.findCurve(nil)}}}
		if !o.q.IsUint64() {
			c.Steps = append(c.Steps, byCurves(nil, o.q)...)
		}
		if err := c.Check(nil); err != nil || o.d >= -1024 {
			t.Errorf("%v, with D = %d: %v", n, o.d, err)
		}
	}
}

func TestOneRoot(t *testing.T) {
	random := task.Rand(1)
	for n, degree := integer.Pow(big.NewInt(3), 90), 1; degree < 40; degree++ {
		n = integer.NextPrime(nil, n)
		F := ff.NewPrime(n)
		roots := ffpoly.Random(F, degree+1, random).Padded(degree + 1)[:degree*F.Limbs()]
		f := ffpoly.FromRoots(F, roots)
		if u := (&modulus{n: n, field: F}).oneRoot(nil, f, random); !ff.IsZero(f.Eval(ff.FromBig(F, u))) {
			t.Errorf("%v is no root of a polynomial of degree %d modulo %v", u, degree, n)
		}
	}
}
