package ec

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
)

// byChords is the group law in the ring's own arithmetic.
func (E *Curve) byChords(P, Q Point) Point {
	if P.IsZero() {
		return Q
	}
	slope, ok := E.Slope(P, Q)
	if !ok {
		return Point{}
	}
	return E.AddAlong(slope, P, Q)
}

// checkMultiples holds the fast forms of the group law to the formulas, at (0, 0).
func checkMultiples(t *testing.T, n int, coefficient func() ring.Elem) {
	t.Helper()
	zero := coefficient().Ring().Zero()
	E, err := New(coefficient(), coefficient(), coefficient(), coefficient(), zero)
	if err != nil {
		return
	}
	P := Point{zero, zero}
	var want Point
	for i, got := range E.Multiples(n, P) {
		want = E.byChords(want, P)
		if !got.Equal(want) || !E.MulInt(int64(-i-1), P).Equal(E.Neg(want)) {
			t.Fatalf("on %v, %d·(0, 0) is not %v", E, i+1, want)
		}
		if want.IsZero() {
			continue
		}
		if lift, ok := E.LiftX(want.X); !ok || !lift.Equal(want) && !lift.Equal(E.Neg(want)) {
			t.Fatalf("on %v, %v does not lift to ±%v", E, want.X, want)
		}
	}
}

func TestRationalGroupLawWithDenominators(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for trial := range 60 {
		checkMultiples(t, 7, func() ring.Elem {
			den := ring.QQ.Int(1 + r.Int64N(1+int64(trial)))
			if trial%20 == 19 { // too long to be cleared
				den = den.Pow(100)
			}
			return ring.QQ.Int(r.Int64N(9) - 4).Div(den)
		})
	}
}

func TestMultiplesPassThroughZero(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, K := range []*ring.Ring{finite.New(ff.NewPrime(big.NewInt(101)), ""), finite.Default(nil, big.NewInt(2), 5), finite.Default(nil, big.NewInt(3), 3)} {
		for range 5 {
			checkMultiples(t, 600, func() ring.Elem { return K.Random(r) })
		}
	}
}
