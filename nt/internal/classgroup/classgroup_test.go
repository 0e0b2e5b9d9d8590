package classgroup

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// near returns the first order from n upwards in size.
func near(n zint.Int) qform.Order {
	for ; ; n = n.Add(zint.Of(n.Sign())) {
		if _, square := n.Abs().Sqrt(); n.Residue(4) < 2 && (n.Sign() < 0 || !square) {
			return qform.NewOrder(n)
		}
	}
}

func sampleOrders() (orders []qform.Order) {
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 56 + 100*testenv.Level() {
		size := zint.From(task.Below(r, new(big.Int).Lsh(big.NewInt(1), uint(3+i%60)))).Add(zint.Of(1))
		orders = append(orders, near(size.Times(1-i%2*2)))
	}
	primorial := zint.Of(4 * 3 * 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 * 41)
	for _, D := range []zint.Int{
		zint.Of(-3321607), zint.Of(-653329427), primorial, primorial.Neg(), // of high rank
		primorial.Times(-4 * 9 * 25 * 49), zint.Of(-3 << 50), zint.Of(5 << 40), zint.Of(-7 * 1000003 * 1000003 * 101), // with large conductors
		zint.Of[int64](1e18 + 4), zint.Of[int64](1e18 - 4), // with tiny regulators
		zint.Of(-4 * 5 * 73 * 1_000_000_000_039), zint.Of[int64](-2383747 * 1e8),
	} {
		orders = append(orders, near(D))
	}
	return orders
}

// checkLogs takes the logarithm of a known product of the generators.
func checkLogs(t *testing.T, G *Group, r *rand.Rand) {
	f, want := G.Order.Identity(), []*big.Int{}
	for i, g := range G.Generators {
		k := task.Below(r, G.Invariants[i])
		f, want = G.Order.Compose(f, G.Order.Pow(nil, g, new(big.Int).Sub(k, G.Invariants[i]))), append(want, k)
	}
	if got := G.Log(nil, f); fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("D = %v: the logarithm of %v is %v, not %v", G.Order.D, f, want, got)
	}
}

func TestGroupsAgreeWithPARI(t *testing.T) {
	var script strings.Builder
	orders, r := sampleOrders(), rand.New(rand.NewPCG(2, 2))
	for _, o := range orders {
		fmt.Fprintf(&script, "G = quadclassunit(%v); print(G.cyc); printf(\"%%.20f\\n\", G.reg)\n", o.D)
	}
	lines := testenv.GP(t, script.String())
	for i, o := range orders {
		G := New(nil, o, false)
		if got := strings.ReplaceAll(fmt.Sprint(G.Invariants), " ", ", "); got != lines[2*i] {
			t.Errorf("D = %v: got %s, want %s", o.D, got, lines[2*i])
		}
		checkLogs(t, G, r)
		if !o.IsReal() {
			continue
		}
		var want float64
		if _, err := fmt.Sscan(lines[2*i+1], &want); err != nil {
			t.Fatal(err)
		}
		if got := G.Regulator(nil, 60).Mid.Re.Float64(); math.Abs(got/want-1) > 1e-14 {
			t.Errorf("D = %v: the regulator is %v, not %v", o.D, want, got)
		}
	}
}

func TestRelationsAgreeWithCycles(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	for i := range 8 + 40*testenv.Level() {
		o := near(zint.Of(1e9 + r.IntN(1e9)))
		D, _ := o.D.Int64()
		sieved, listed := New(nil, o, i%2 == 0), &Group{Order: o, Narrow: i%2 == 0}
		listed.fromClassNumber(nil, D)
		if sieved.Sieve == nil || fmt.Sprint(sieved.Invariants) != fmt.Sprint(listed.Invariants) {
			t.Fatalf("D = %d: %v by relations, and %v by cycles", D, sieved.Invariants, listed.Invariants)
		}
		checkLogs(t, sieved, r)
		checkLogs(t, listed, r)
		if gap := sieved.Regulator(nil, 2000).Sub(listed.Regulator(nil, 2000)); gap.Upper().Exponent() > -1950 {
			t.Errorf("D = %d: the regulators differ by 2^%d", D, gap.Upper().Exponent())
		}
	}
}

func TestWorkingDoesNotDependOnThreads(t *testing.T) {
	o := near(zint.Of[int64](-1e10).Times(1e10))
	one, three := New(&task.Task{Workers: 1}, o, false), New(&task.Task{Workers: 3}, o, false)
	if !reflect.DeepEqual(one.Sieve, three.Sieve) || fmt.Sprint(one.Generators) != fmt.Sprint(three.Generators) {
		t.Error("the working differs")
	}
	for _, relation := range one.Sieve.Relations {
		f := o.Identity()
		for _, term := range relation.Terms {
			f = o.Compose(f, o.Pow(nil, one.Sieve.Generators[term.Index], big.NewInt(int64(term.Exponent))))
		}
		if !f.Equal(o.Identity()) {
			t.Fatalf("%v is no relation", relation)
		}
	}
}

func BenchmarkNew(b *testing.B) {
	for _, digits := range []int{9, 12, 15, 20, 30, 40, 50} {
		for _, sign := range []int{-1, 1} {
			o := near(zint.Of(10).Pow(digits - 1).Times(3 * sign).Add(zint.Of(12345)))
			b.Run(fmt.Sprint(sign*digits), func(b *testing.B) {
				for b.Loop() {
					if w := New(&task.Task{Workers: 1}, o, false).Sieve; w != nil {
						b.ReportMetric(float64(len(w.Relations)-len(w.Generators)), "spare")
						b.ReportMetric(float64(w.Dense), "dense")
					}
				}
			})
		}
	}
}
