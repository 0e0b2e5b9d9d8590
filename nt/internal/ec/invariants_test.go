package ec

import (
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// Over Z the invariants come from package ecz, in words or in place.
func TestIntegralInvariantsAgreeWithThoseOfAnyRing(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var a [5]ring.Elem
		for i := range a {
			a[i] = ring.QQ.Int(source.Int64N(2001) - 1000).Pow(1 + 2*source.IntN(2)*source.IntN(20))
		}
		E, err := New(a[0], a[1], a[2], a[3], a[4])
		if err != nil {
			t.Fatal(err)
		}
		list := func(E *Curve) []ring.Elem { return []ring.Elem{E.B2, E.B4, E.B6, E.B8, E.C4, E.C6, E.Disc} }
		for i, want := range list(withInvariants(a[0], a[1], a[2], a[3], a[4])) {
			if got := list(E)[i]; !got.Equal(want) {
				t.Fatalf("invariant %d of %v: got %v, want %v", i, E, got, want)
			}
		}
	}
}
