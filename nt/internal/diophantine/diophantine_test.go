package diophantine

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

func euclid(x *big.Rat) (terms []string) {
	for a, b := x.Num(), x.Denom(); b.Sign() != 0; a, b = b, zz.Mod(a, b) {
		terms = append(terms, zz.Div(a, b).String())
	}
	return terms
}

func TestExpansionIsWhatBothEndsShare(t *testing.T) {
	source := rand.New(rand.NewPCG(1, 2))
	random := func(bits int) *big.Int {
		return zz.Sum(task.Below(source, new(big.Int).Lsh(zz.Int(1), uint(source.IntN(bits)))), zz.Int(1))
	}
	for round := range 120 {
		bits := []int{8, 130, 3000}[round%3]
		low := zz.Frac(zz.Sub(random(bits), random(bits)), random(bits))
		want := euclid(low)
		if terms := Expand(nil, low, low); fmt.Sprint(terms) != fmt.Sprint(want) || Value(nil, terms).Cmp(low) != 0 {
			t.Fatalf("%v has the terms %v", low, terms)
		}
		high := new(big.Rat).Add(low, zz.Frac(zz.Int(1), random(3*bits)))
		other, n := euclid(high), 0
		for n < min(len(want), len(other)) && want[n] == other[n] {
			n++
		}
		if terms := Expand(nil, low, high); fmt.Sprint(terms) != fmt.Sprint(want[:n]) {
			t.Fatalf("%v and %v share %d terms, not %d", low, high, n, len(terms))
		}
	}
}

func TestSimplestAndLastConvergentByEnumeration(t *testing.T) {
	source := rand.New(rand.NewPCG(3, 4))
	for range 1000 {
		low := big.NewRat(source.Int64N(400)-200, 1+source.Int64N(60))
		high := new(big.Rat).Add(low, big.NewRat(1, 1+source.Int64N(500)))
		ceiling := func(q int64) *big.Rat {
			return zz.Frac(zz.Neg(zz.Div(zz.Term(int(-q), low.Num()), low.Denom())), big.NewInt(q))
		}
		q := int64(1)
		for ceiling(q).Cmp(high) > 0 {
			q++
		}
		if got := Simplest(nil, low, high); got.Denom().Int64() != q || got.Cmp(low) < 0 || got.Cmp(high) > 0 {
			t.Fatalf("from %v to %v the simplest is %v, not %v", low, high, ceiling(q), got)
		}

		var all []*big.Rat
		bound := big.NewInt(1 + source.Int64N(300))
		Convergents(nil, Expand(nil, high, high), func(p, q *big.Int) { all = append(all, zz.Frac(p, q)) })
		all = slices.DeleteFunc(all, func(c *big.Rat) bool { return c.Denom().Cmp(bound) > 0 })
		if got := LastConvergent(nil, high, bound); got.Cmp(all[len(all)-1]) != 0 {
			t.Fatalf("the last convergent of %v up to %v is not %v", high, bound, got)
		}
	}
}
