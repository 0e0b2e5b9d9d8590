package cm

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/count"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

func field(p, n int) *ring.Ring { return finite.Default(nil, zz.Int(p), n) }

func factors(n *big.Int) []integer.Power { return integer.Factor(nil, n).Primes }

func counted(E *ec.Curve) *count.Result {
	return task.Must(count.Count(nil, E.Finite(), count.Options{}))
}

func curveWithJ(K *ring.Ring, j ff.Elem) *ec.Curve {
	return task.Must(ec.WithJ(K.FromLimbs(slices.Clone(j))))
}

var smallFields = [][2]int{{2, 1}, {2, 2}, {2, 3}, {2, 4}, {2, 7}, {3, 1}, {3, 2}, {3, 3}, {3, 4}, {5, 1}, {5, 2}, {5, 3}, {7, 1}, {7, 2}, {11, 2}, {13, 2}, {73, 1}, {433, 1}}

func TestEveryPossibleOrderIsBuiltAndNoOther(t *testing.T) {
	for _, q := range smallFields {
		K, exists := field(q[0], q[1]), map[int64]bool{}
		for j := range count.Elements(K.Field()) {
			for _, E := range curveWithJ(K, j).Twists() {
				exists[counted(E).Order.Int64()] = true
			}
		}
		for n := int64(1); n < 2*K.Field().Order().Int64()+4; n++ {
			var c *Construction
			err := task.Try(func() { c = WithOrder(nil, K, big.NewInt(n)) })
			if (err == nil) != exists[n] || err == nil && counted(c.Curve).Order.Int64() != n {
				t.Fatalf("order %d over %v: %v", n, K, err)
			}
		}
	}
}

func TestCurvesHaveTheirOrderInPARI(t *testing.T) {
	var script strings.Builder
	var want []string
	add := func(K *ring.Ring, n *big.Int) *Construction {
		c := WithOrder(nil, K, n)
		a := c.Curve.A()
		fmt.Fprintf(&script, "print(ellcard(ellinit([%v, %v, %v, %v, %v], %v)))\n", a[0], a[1], a[2], a[3], a[4], K.Field().Char())
		want = append(want, n.String())
		return c
	}
	r := rand.New(rand.NewPCG(1, 1))
	for i := range 90 {
		n := zz.Int(i + 1)
		if i >= 40 {
			n = zz.Sum(task.Below(r, integer.Pow(zz.Int(2), i-10)), zz.Int(1))
		}
		p, D := PrimeFor(nil, factors(n))
		if c := add(finite.Default(nil, p, 1), n); c.D != nil && c.D.Int64() != D {
			t.Errorf("order %v: the discriminant is %v, not %d", n, c.D, D)
		}
	}
	if c := add(field(10000019, 1), zz.Int(10000019)); c.Tried == 0 {
		t.Error("a large discriminant over a small field takes no search")
	}
	if got := testenv.GP(t, script.String()); !slices.Equal(got, want) {
		t.Errorf("got the orders %v, want %v", got, want)
	}
}

func TestDiscriminantIsFoundWithoutFactoringTheSquare(t *testing.T) {
	v := zz.Mul(integer.NextPrime(nil, integer.Pow(zz.Int(3), 90)), integer.NextPrime(nil, integer.Pow(zz.Int(5), 60)))
	for _, want := range []int{-3, -8, -100000007, -4 * 100049 * 70001} {
		if D, got := smallCore(nil, zz.Term(want, v, v), nil); D == nil || D.Int64() != int64(want) || got.Cmp(v) != 0 {
			t.Errorf("got %v, want %d", D, want)
		}
	}
}

// A curve has the ring of discriminant D exactly if its j is a root of that class polynomial.
func TestEndomorphismRingsAreThoseOfTheClassPolynomials(t *testing.T) {
	for _, q := range smallFields {
		K := field(q[0], q[1])
		F := K.Field()
		for j := range count.Elements(F) {
			if count.IsSupersingular(nil, F, j) {
				continue
			}
			e := EndomorphismRing(nil, F, j, counted(curveWithJ(K, j)).Trace, factors)
			D := zz.Term(1, e.D, e.Conductor, e.Conductor).Int64()
			if !ff.IsZero(ffpoly.FromBigs(F, classpoly.Polynomial(nil, D, classpoly.J, F.Char())).Eval(j)) {
				t.Fatalf("over %v, j = %v does not have the discriminant %d", K, F.Big(j), D)
			}
		}
	}
}

func TestLevelsAtLargePrimes(t *testing.T) {
	for _, c := range []struct {
		D, u, v int
		way     Way
	}{
		{-7, 1, 2 * 53, Splitting}, {-7, 53, 2 * 53, Splitting}, {-7, 53, 2 * 53 * 53, Walk}, {-11, 3, 27 * 101, Splitting},
		{-7, 1, 2 * 277 * 281, Relation}, {-7, 277, 2 * 277 * 281, Relation}, {-7, 281, 2 * 277 * 281, Relation},
		{-3, 283, 283 * 283, Relation}, {-4, 293, 293, Relation}, {-71, 2, 4 * 1000003 * 1000033, Relation}, {-100003, 1, 1000003, Relation},
	} {
		trace, p := zz.Int(1000), zz.Int(0)
		for quarter := new(big.Int); !integer.IsPrime(p) || quarter.Sign() != 0; {
			trace = zz.Sum(trace, zz.Int(1))
			p.DivMod(zz.Sub(zz.Mul(trace, trace), zz.Term(c.D, zz.Int(c.v), zz.Int(c.v))), zz.Int(4), quarter)
		}
		F := ff.NewPrime(p)
		j := oneRoot(nil, ffpoly.FromBigs(F, classpoly.Polynomial(nil, int64(c.D*c.u*c.u), classpoly.J, p)))
		e := EndomorphismRing(nil, F, j, trace, factors)
		if e.D.Int64() != int64(c.D) || e.Conductor.Int64() != int64(c.u) || e.Levels[len(e.Levels)-1].Way != c.way {
			t.Errorf("%+v: got %+v", c, e)
		}
	}
}

func orderOf(D *big.Int) qform.Order { return qform.NewOrder(zint.From(D)) }

// A relation of the curve's own ring closes, and one that holds only in a larger ring does not.
func TestRelationsInLargeClassGroups(t *testing.T) {
	K, r := field(1<<55-55, 1), rand.New(rand.NewPCG(2, 2))
	for tested := 0; tested < 2; {
		j := K.Random(r).Limbs()
		e := EndomorphismRing(nil, K.Field(), j, counted(curveWithJ(K, j)).Trace, factors)
		if e.Conductor.BitLen() < 3 {
			continue
		}
		tested++
		own, maximal := orderOf(zz.Term(1, e.D, e.Conductor, e.Conductor)), orderOf(e.D)
		if !closes(nil, K.Field(), j, e.separating(nil, K.Field().Char(), own, nil)) ||
			closes(nil, K.Field(), j, e.separating(nil, K.Field().Char(), maximal, []qform.Order{own})) {
			t.Errorf("the relations contradict the volcanoes: %+v", e)
		}
	}
}

func TestSupersingularGraphsAgreeWithPARI(t *testing.T) {
	var script strings.Builder
	for _, p := range []int{2, 3, 5, 7, 11, 13, 37, 47, 73, 101, 193, 431, 1009} {
		K := field(p, 2)
		F := K.Field()
		fmt.Fprintf(&script, "z = 'z; z = ffgen(Mod(1, %d)*Polrev([%v, %v, 1]), 'z);\n", p,
			F.Prime().Big(ff.At(F.Prime(), F.Modulus(), 0)), F.Prime().Big(ff.At(F.Prime(), F.Modulus(), 1)))
		for _, l := range []int{2, 3, 5, 13} {
			if l == p {
				continue
			}
			g := SupersingularGraph(nil, F, l)
			fmt.Fprintf(&script, "phi = polmodular(%d);\n", l)
			for i, j := range g.J {
				fmt.Fprintf(&script, "j = z^0*(%v); if(!ellissupersingular(j) || subst(phi, y, j)*z^0 != z^0", K.FromLimbs(j))
				for _, k := range g.Neighbours[i] {
					fmt.Fprintf(&script, "*(x - (%v))", K.FromLimbs(g.J[k]))
				}
				fmt.Fprintf(&script, ", print([%d, %d, j]))\n", p, l)
			}
		}
	}
	if wrong := testenv.GP(t, script.String()+"print(0)\n"); len(wrong) != 1 {
		t.Errorf("wrong at %.500v", wrong)
	}
}

func TestResultsDoNotDependOnThreads(t *testing.T) {
	results := func(t *task.Task) []any {
		p, D := PrimeFor(t, factors(integer.NextPrime(nil, integer.Pow(zz.Int(10), 25))))
		return []any{p, D, SupersingularGraph(t, field(60013, 2).Field(), 3), WithOrder(t, field(10000019, 1), zz.Int(10000021)).Curve.String()}
	}
	if !reflect.DeepEqual(results(&task.Task{Workers: 1}), results(&task.Task{Workers: 3})) {
		t.Error("the results differ")
	}
}

func BenchmarkSupersingularGraph(b *testing.B) {
	for _, l := range []int{2, 3, 7} {
		b.Run(fmt.Sprint(l), func(b *testing.B) {
			for b.Loop() {
				SupersingularGraph(&task.Task{Workers: 1}, field(1200007, 2).Field(), l)
			}
		})
	}
}
