package ecff

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// randomCurve leaves out each coefficient at times, to reach every branch of
// the formulas.
func randomCurve(F ff.Field, r *rand.Rand) *Curve {
	for {
		var a [5]ff.Elem
		for i := range a {
			if a[i] = ff.New(F); r.IntN(3) > 0 {
				F.Random(a[i], r)
			}
		}
		if E := New(F, a[0], a[1], a[2], a[3], a[4]); !ff.IsZero(E.Discriminant()) {
			return E
		}
	}
}

func eachCurve(curves int, sizes [][2]int64, test func(*Curve, *rand.Rand)) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, size := range sizes {
		F := ffpoly.NewField(nil, big.NewInt(size[0]), int(size[1]))
		for range curves {
			test(randomCurve(F, r), r)
		}
	}
}

var smallFields = [][2]int64{{2, 1}, {2, 2}, {2, 5}, {3, 1}, {3, 3}, {5, 1}, {5, 2}, {7, 1}, {59, 1}}

func allPoints(E *Curve) []Point {
	points, q := []Point{{}}, E.F.Order().Int64()
	for i := range q * q {
		P := Point{ff.New(E.F), ff.New(E.F)}
		E.F.SetIndex(P.X, big.NewInt(i/q))
		if E.F.SetIndex(P.Y, big.NewInt(i%q)); E.Contains(P) {
			points = append(points, P)
		}
	}
	return points
}

func TestMultiplesAgreeWithRepeatedAddition(t *testing.T) {
	eachCurve(8, smallFields, func(E *Curve, r *rand.Rand) {
		n := len(allPoints(E))
		if twist := len(allPoints(E.Twist())); int64(n+twist) != 2*E.F.Order().Int64()+2 {
			t.Fatalf("%v: %d points, and %d on the twist", E, n, twist)
		}
		P, sum := E.Random(r), Point{}
		batch := E.NewPoints(600)
		E.NewAdder().Progression(batch, sum, P)
		for k := range batch.Len() {
			if !E.Contains(sum) || !sum.Equal(batch.At(k)) {
				t.Fatalf("%v: step %d from %v is %v, or %v in a batch", E, k, P, sum, batch.At(k))
			}
			if k < 12 {
				long := new(big.Int).Mul(integer.Pow(big.NewInt(-3), 29*k), big.NewInt(int64(n)))
				if !E.MulInt(int64(k), P).Equal(sum) || !E.Mul(long.Add(long, big.NewInt(int64(k))), P).Equal(sum) {
					t.Fatalf("%v: wrong multiple %d of %v", E, k, P)
				}
			}
			sum = E.Add(sum, P)
		}
	})
}

func TestMulIsLinear(t *testing.T) {
	eachCurve(4, [][2]int64{{2, 67}, {3, 11}, {1<<61 - 1, 1}, {1<<61 - 1, 2}}, func(E *Curve, r *rand.Rand) {
		E, P := E.Sample(r, r.IntN(2) == 0)
		Q, k := E.Random(r), new(big.Int).Lsh(big.NewInt(r.Int64()), 9)
		if !E.Contains(P) || !E.Mul(k, E.Sub(P, Q)).Equal(E.Sub(E.Mul(k, P), E.Mul(k, Q))) {
			t.Fatalf("%v: %v(%v − %v)", E, k, P, Q)
		}
	})
}

func TestRandomIsUniform(t *testing.T) {
	eachCurve(2, smallFields[:4], func(E *Curve, r *rand.Rand) {
		points := allPoints(E)
		hits := make([]int, len(points))
		for range 400 * len(points) {
			P := E.Random(r)
			for i, Q := range points {
				if P.Equal(Q) {
					hits[i]++
				}
			}
		}
		for i, n := range hits {
			if n < 310 || n > 490 {
				t.Errorf("%v: %v came %d times, not about 400", E, points[i], n)
			}
		}
	})
}

func TestSearchFindsAMultipleExactlyWhenThereIsOne(t *testing.T) {
	eachCurve(150, [][2]int64{{2, 4}, {7, 1}, {101, 1}, {1009, 1}}, func(E *Curve, r *rand.Rand) {
		P := E.Random(r)
		span := Range{big.NewInt(r.Int64N(2000) + 1), big.NewInt(r.Int64N(3) + 1), r.Int64N(300) + 1}
		least := (&Search{Range: span}).Linear(nil, E, P)
		for o := range 8 {
			s := Search{Range: span, Tactics: Tactics{o&1 != 0, o&2 != 0, o&4 != 0}}
			M := s.Shanks(nil, E, P)
			if (M == nil) != (least == nil) ||
				M != nil && (!E.Mul(M, P).IsZero() || M.Cmp(least) < 0 || M.Cmp(span.At(span.Len)) >= 0) {
				t.Fatalf("%v, %v: %+v gave %v, and linear search %v", E, P, s, M, least)
			}
		}
		if least == nil {
			return
		}
		order := integer.Product(E.Order(nil, P, integer.Factor(nil, least).Primes))
		if want := (&Search{Range: Range{one, one, 2000}}).Linear(nil, E, P); order.Cmp(want) != 0 {
			t.Fatalf("%v: %v has order %v, not %v", E, P, want, order)
		}
		if k := r.Int64N(order.Int64()); E.Log(nil, E.MulInt(k, P), P, order.Int64()) != k {
			t.Fatalf("%v: wrong logarithm of %d·%v", E, k, P)
		}
	})
}
