package sieve

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// Each form is given a square at a random place, for rows short and long.
func TestRowAgreesWithEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 76))
	for trial := range 300 {
		d := []int64{1, 4, 9, 35, 576, 1 + random.Int64N(200)}[trial%6]
		lo := -random.Int64N([]int64{50, 3000, 3 * longRow}[trial%5%3])
		hi := random.Int64N(1 - lo)
		// For d = 1 the form is (u·m + v)² + (m − m₀)(m + w). A linear one has many squares.
		u, v, w, m0 := random.Int64N(4), random.Int64N(9)-4, random.Int64N(200)-100, lo+random.Int64N(hi-lo+1)
		a, b, c := u*u+1, 2*u*v+w-m0, v*v-m0*w
		if trial%7 == 0 {
			a, b, c = 0, 1+w*w, v
		}
		var got, want []int64
		for m := lo; m <= hi; m++ {
			value := a*m*m + b*m*d + c*d*d
			if root := int64(math.Sqrt(float64(value))); value >= 0 && root*root == value && integer.GCD64(uint64(max(m, -m)), uint64(d)) == 1 {
				want = append(want, m)
			}
		}
		for m := range New(big.NewInt(a), big.NewInt(b), big.NewInt(c)).Row(nil, d, lo, hi) {
			got = append(got, m)
		}
		if !slices.Equal(got, want) {
			t.Errorf("(%d, %d, %d) at d = %d in [%d, %d]: got %v, want %v", a, b, c, d, lo, hi, got, want)
		}
	}
}

// A square form must lose nothing, wherever a block starts.
func TestRowKeepsEveryValueOfASquare(t *testing.T) {
	w := wideWheel([]*big.Int{big.NewInt(1), big.NewInt(6), big.NewInt(9)})
	for _, first := range []int64{-1000, -1, 12345} {
		list := w.survivors(1, first, 2)
		for i, m := range list {
			if m != 64*w.size*first+int64(i) {
				t.Fatalf("from word %d, survivor %d is %d", first, i, m)
			}
		}
		if len(list) != int(128*w.size) {
			t.Errorf("from word %d, %d survive", first, len(list))
		}
	}
}
