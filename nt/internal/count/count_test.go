package count

import (
	"math/big"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// eachClass calls test with one curve from each isomorphism class over each
// field of at most limit elements, and with its points as found by trying all
// pairs. The curves are moved to a general Weierstrass form.
func eachClass(t *testing.T, limit int64, test func(E *ec.Curve, points []ecff.Point)) {
	random := task.Rand(1)
	for q := int64(2); q <= limit; q++ {
		p, n, ok := integer.PrimePower(nil, big.NewInt(q))
		if !ok {
			continue
		}
		K := finite.New(ffpoly.NewField(nil, p, n), "z")
		var elements []ring.Elem
		for i := range q {
			elements = append(elements, K.Index(big.NewInt(i)))
		}
		classes := 0
		for _, j := range elements {
			for _, E := range task.Must(ec.WithJ(j)).Twists() {
				classes++
				E = ec.Change{U: K.One(), R: K.Random(random), S: K.Random(random), T: K.Random(random)}.Curve(E)
				C, points := E.Finite(), []ecff.Point{{}}
				for _, x := range elements {
					for _, y := range elements {
						if P := (ecff.Point{X: x.Limbs(), Y: y.Limbs()}); C.Contains(P) {
							points = append(points, P)
						}
					}
				}
				test(E, points)
			}
		}
		symbol := func(d int64) int { return integer.Kronecker(big.NewInt(d), big.NewInt(q)) }
		if want := int(2*q) + 3 + symbol(-4) + 2*symbol(-3); classes != want {
			t.Errorf("%d classes over GF(%d), not %d", classes, q, want)
		}
	}
}

func TestEveryMethodAgreesWithEnumeration(t *testing.T) {
	limit := int64(32)
	if testenv.Level() > 0 {
		limit = 128
	}
	ran := map[Method]int{}
	eachClass(t, limit, func(E *ec.Curve, points []ecff.Point) {
		C := E.Finite()
		for m := range methodCount {
			if (&counter{E: C, F: C.F}).obstacle(m) != nil {
				continue
			}
			ran[m]++
			if r, err := Count(nil, C, Options{Method: m, Record: true}); err != nil || r.Order.Int64() != int64(len(points)) || m != Auto && r.Method != m {
				t.Fatalf("%v over %v has %d points; %v gave %+v, %v", E, E.Ring, len(points), m, r, err)
			}
		}
		if got := IsSupersingular(nil, C.F, C.J()); got != (int64(len(points)-1)%C.F.Char().Int64() == 0) {
			t.Errorf("%v over %v has %d points, yet supersingular = %v", E, E.Ring, len(points), got)
		}
		if !slices.EqualFunc(Points(nil, C), points, ecff.Point.Equal) {
			t.Errorf("%v over %v: wrong list of points", E, E.Ring)
		}
	})
	for m := range methodCount {
		if ran[m] == 0 {
			t.Errorf("%v never ran", m)
		}
	}
	t.Log(ran)
}

func TestNoDrawIsUnlucky(t *testing.T) {
	defer task.Seed(0)
	eachClass(t, 64, func(E *ec.Curve, points []ecff.Point) {
		C := E.Finite()
		for seed := range 4 {
			task.Seed(uint64(seed))
			tactics := Tactics{ecff.Tactics{Balanced: seed&1 != 0, Centred: seed&2 != 0, Negation: len(points)&2 != 0}, len(points)&4 != 0}
			for _, m := range []Method{Auto, Mestre, CM, Subfield} {
				if (&counter{E: C, F: C.F}).obstacle(m) != nil {
					continue
				}
				if r, err := Count(nil, C, Options{Method: m, Tactics: &tactics}); err != nil || r.Order.Int64() != int64(len(points)) {
					t.Fatalf("%v over %v has %d points; %v with seed %d gave %+v, %v", E, E.Ring, len(points), m, seed, r, err)
				}
			}
		}
	})
}

func TestCheckRejectsAWrongTrace(t *testing.T) {
	F := ff.NewPrime(big.NewInt(1000003))
	E := ecff.Short(F, ff.Int(F, 3), ff.Int(F, 8))
	right := task.Must(Count(nil, E, Options{})).Trace.Int64()
	for _, trace := range []int64{right, -right, right + 1, 1000004} {
		c := &counter{E: E, F: F, random: task.Rand(0)}
		c.result.Trace = big.NewInt(trace)
		c.result.Order = ecff.Complement(F.Order(), c.result.Trace)
		if c.passesCheck() != (trace == right) {
			t.Errorf("the trace is %d, and the check of %d says %v", right, trace, trace != right)
		}
	}
}

// There are ⌊p/12⌋ + 0, 1, 1 or 2 supersingular j for p ≡ 1, 5, 7 or 11 mod 12.
func TestNumberOfSupersingularInvariants(t *testing.T) {
	for _, p := range []int64{37, 53, 67, 83} {
		F, found := ffpoly.NewField(nil, big.NewInt(p), 2), int64(0)
		for j := range Elements(F) {
			if IsSupersingular(nil, F, j) {
				found++
			}
		}
		if want := p/12 + map[int64]int64{5: 1, 7: 1, 11: 2}[p%12]; found != want {
			t.Errorf("%d supersingular invariants for p = %d, not %d", found, p, want)
		}
	}
}
