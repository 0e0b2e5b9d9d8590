package sea

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func field(p int64, n int) ff.Field { return ffpoly.NewField(nil, big.NewInt(p), n) }

func primeField(bits int) ff.Field {
	return ff.NewPrime(integer.PrevPrime(nil, new(big.Int).Lsh(big.NewInt(1), uint(bits))))
}

func element(F ff.Field, i int64) ff.Elem {
	z := ff.New(F)
	F.SetIndex(z, big.NewInt(i))
	return z
}

func coefficients(E *ecff.Curve) [5]ff.Elem { return [5]ff.Elem{E.A1, E.A2, E.A3, E.A4, E.A6} }

// randomCurve returns a smooth curve: in short form with ab ≠ 0, or in general form.
func randomCurve(F ff.Field, stream uint64, short bool) *ecff.Curve {
	for r := task.Rand(stream); ; {
		var a [5]ff.Elem
		for i := range a {
			if a[i] = ff.New(F); !short || i > 2 {
				F.Random(a[i], r)
			}
		}
		E := ecff.New(F, a[0], a[1], a[2], a[3], a[4])
		if !ff.IsZero(E.Discriminant()) && (!short || !ff.IsZero(E.A4) && !ff.IsZero(E.A6)) {
			return E
		}
	}
}

func enumeratedTrace(E *ecff.Curve) *big.Int {
	q := E.F.Order().Int64()
	trace := q
	for i := range q {
		if P, ok := E.LiftX(element(E.F, i)); ok && P.Equal(E.Neg(P)) {
			trace--
		} else if ok {
			trace -= 2
		}
	}
	return big.NewInt(trace)
}

// gpTraces asks gp for the traces of curves.
func gpTraces(t *testing.T, curves []*ecff.Curve) (traces []*big.Int) {
	list := func(v []*big.Int) string { return strings.ReplaceAll(fmt.Sprint(v), " ", ",") }
	var script strings.Builder
	for _, E := range curves {
		F, Fp := E.F, E.F.Prime()
		var modulus []*big.Int
		for i := range F.Degree() + 1 {
			modulus = append(modulus, Fp.Big(ff.At(Fp, F.Modulus(), i)))
		}
		var a []string
		for _, x := range coefficients(E) {
			a = append(a, fmt.Sprintf("subst(Polrev(%s),'x,z)", list(F.Coords(x))))
		}
		fmt.Fprintf(&script, "z=ffgen(Mod(1,%v)*Polrev(%s)); print(%v+1-ellcard(ellinit(z^0*[%s])))\n",
			F.Char(), list(modulus), F.Order(), strings.Join(a, ","))
	}
	for _, line := range testenv.GP(t, script.String()) {
		trace, ok := new(big.Int).SetString(line, 10)
		if !ok {
			t.Fatalf("gp printed %q", line)
		}
		traces = append(traces, trace)
	}
	return traces
}

type method func(*ecff.Curve) (*Result, error)

func bySchoof(E *ecff.Curve) (*Result, error) { return Schoof(nil, E.F, coefficients(E)) }
func byElkies(E *ecff.Curve) (*Result, error) { return SchoofElkies(nil, E.F, E.A4, E.A6) }
func bySEA(E *ecff.Curve) (*Result, error)    { return Count(nil, E.F, E.A4, E.A6, Options{}) }

func describe(E *ecff.Curve) string {
	var a []*big.Int
	for _, x := range coefficients(E) {
		a = append(a, E.F.Big(x))
	}
	return fmt.Sprintf("%v over %v^%d", a, E.F.Char(), E.F.Degree())
}

func checkStep(t *testing.T, E *ecff.Curve, s Step, want *big.Int) {
	t.Helper()
	if s.Traces != nil && !slices.Contains(s.Traces, residue(want, s.Modulus)) {
		t.Errorf("%s: t = %v, but kind %d gives %v mod %d", describe(E), want, s.Kind, s.Traces, s.Modulus)
	}
}

// check compares the trace, and every step on the way, with the truth.
func check(t *testing.T, m method, E *ecff.Curve, want *big.Int) *Result {
	t.Helper()
	r, err := m(E)
	if err != nil {
		t.Fatalf("%s: %v", describe(E), err)
	}
	if r.Trace.Cmp(want) != 0 {
		t.Errorf("%s: trace %v, want %v", describe(E), r.Trace, want)
	}
	for _, s := range r.Steps {
		checkStep(t, E, s, want)
	}
	return r
}

// everyJ yields a curve for each j ≠ 0, 1728, and its twist.
func everyJ(F ff.Field, visit func(E *ecff.Curve)) {
	for i := range F.Order().Int64() {
		if j := element(F, i); !ff.IsZero(j) && !ff.Equal(j, ff.Int(F, 1728)) {
			E := ecff.WithJ(F, j).Simple()
			visit(E)
			visit(E.Twist())
		}
	}
}

func smallFields(limit uint64) (fields []ff.Field) {
	for _, p := range integer.Primes(limit) {
		for q, n := p, 1; q <= limit; q, n = q*p, n+1 {
			fields = append(fields, field(int64(p), n))
		}
	}
	return fields
}

func TestSmallFields(t *testing.T) {
	for _, F := range smallFields([]uint64{49, 128, 700}[testenv.Level()]) {
		for i := range uint64(20) {
			E := randomCurve(F, i, false)
			check(t, bySchoof, E, enumeratedTrace(E))
		}
		if charAbove(F, 3) {
			everyJ(F, func(E *ecff.Curve) {
				want := enumeratedTrace(E)
				for _, m := range []method{bySchoof, byElkies, bySEA} {
					check(t, m, E, want)
				}
			})
		}
	}
}

// Small fields are full of repeated roots, supersingular curves and isogenies
// to j = 0. A count there stops after few primes, so this runs the jobs itself.
func TestEveryJobInSmallFields(t *testing.T) {
	fields := []ff.Field{field(101, 1), field(13, 2)}
	if testenv.Level() > 0 {
		fields = append(fields, field(431, 1), field(5, 3), field(19, 2))
	}
	kinds := map[Kind]int{}
	for _, F := range fields {
		everyJ(F, func(E *ecff.Curve) {
			c, want := newCurve(E), enumeratedTrace(E)
			parity := c.parityStep(nil)
			jobs := c.jobs(&parity)
			work := newSchedule(jobs)
			work.last[2] = &parity
			work.run(&task.Task{Workers: 1}, func(i int, s *Step) bool {
				if s != nil {
					checkStep(t, E, *s, want)
					kinds[s.Kind]++
				}
				return jobs[i].prime == 41
			})
		})
	}
	if len(kinds) != 5 {
		t.Errorf("the kinds of step met were %v", kinds)
	}
}

func TestRandomCurvesAgainstGP(t *testing.T) {
	fields := []ff.Field{field(65537, 3), field(1000003, 2), field(13, 11), field(5, 19), field(101, 9), field(1<<61-1, 2)}
	for _, bits := range []int{12, 20, 31, 50, 63, 64, 65, 80, 104, 128} {
		fields = append(fields, primeField(bits))
	}
	var curves []*ecff.Curve
	for _, F := range fields {
		for i := range []uint64{2, 10, 200}[testenv.Level()] {
			curves = append(curves, randomCurve(F, i, true))
		}
	}
	curves = append(curves, randomCurve(primeField(192), 1, true))
	for i, want := range gpTraces(t, curves) {
		E := curves[i]
		check(t, bySEA, E, want)
		if bits := E.F.Order().BitLen(); bits <= 31 || bits <= 50 && (i == 0 || curves[i-1].F != E.F) {
			check(t, bySchoof, E, want)
			check(t, byElkies, E, want)
		}
	}
}

func TestSchoofInSmallCharacteristic(t *testing.T) {
	var curves []*ecff.Curve
	for _, F := range []ff.Field{field(2, 23), field(2, 16), field(3, 13), field(3, 10)} {
		E := randomCurve(F, 1, false)
		supersingular := ecff.New(F, ff.New(F), ff.New(F), F.One(), E.A4, E.A6)
		curves = append(curves, E, supersingular)
	}
	for i, want := range gpTraces(t, curves) {
		check(t, bySchoof, curves[i], want)
	}
}

// With complex multiplication by a small discriminant, the curve lies on a node
// of Atkin's equation at every Elkies prime.
func TestComplexMultiplication(t *testing.T) {
	var curves []*ecff.Curve
	for _, F := range []ff.Field{primeField(96), primeField(127), field(1000003, 4)} {
		for _, j := range []int64{-3375, 8000, 54000, 287496, -12288000, 16581375, -262537412640768000} {
			curves = append(curves, ecff.WithJ(F, ff.Int(F, j)).Simple())
		}
	}
	nodes := 0
	for i, want := range gpTraces(t, curves) {
		check(t, bySEA, curves[i], want)
		for _, l := range []int{29, 31, 41, 53} {
			c := newCurve(curves[i])
			s := c.fullStep(nil, c.smallEquation(nil, l))
			if checkStep(t, c.E, *s, want); s.Roots == 1 && s.Eigenvalue != 0 {
				nodes++
			}
		}
	}
	if nodes < 10 {
		t.Errorf("only %d nodes gave an eigenvalue", nodes)
	}
}

// The image and the kernel were confirmed with gp.
func TestElkiesQuantities(t *testing.T) {
	F := field(131, 1)
	s, err := ElkiesPrime(nil, F, ff.Int(F, 1), ff.Int(F, 23), 5)
	if err != nil {
		t.Fatal(err)
	}
	phi := s.Isogeny
	got := ffpoly.FromElems(F, phi.J, phi.A, phi.B, phi.P1)
	if !got.Equal(ffpoly.FromInts(F, 17, 105, 65, 42)) || !phi.Kernel.Equal(ffpoly.FromInts(F, 61, 110, 1)) {
		t.Errorf("j, A, B, p1 = %v, %v, %v, %v", F.Big(phi.J), F.Big(phi.A), F.Big(phi.B), F.Big(phi.P1))
	}
}

func TestStepsIgnoreThreads(t *testing.T) {
	E := randomCurve(primeField(112), 7, true)
	var results []*Result
	for _, threads := range []int{1, 2, 7} {
		r, err := Count(&task.Task{Workers: threads}, E.F, E.A4, E.A6, Options{})
		if err != nil {
			t.Fatal(err)
		}
		if results = append(results, r); !reflect.DeepEqual(r, results[0]) {
			t.Errorf("%d threads give other steps than one", threads)
		}
	}
}

func TestEarlyAbort(t *testing.T) {
	for _, F := range []ff.Field{field(11, 1), field(43, 1), primeField(40)} {
		aborted, kept := 0, 0
		for i := range uint64(60) {
			E := randomCurve(F, i, true)
			full, _ := bySEA(E)
			order := ecff.Complement(F.Order(), full.Trace)
			primes := integer.Factor(nil, order).Primes
			limit := int64(1 + i%2*3)
			wanted := new(big.Int).Quo(order, primes[len(primes)-1].P).Cmp(big.NewInt(limit)) <= 0
			_, err := Count(nil, F, E.A4, E.A6, Options{MaxCofactor: limit})
			if early, ok := errors.AsType[*SmallFactorError](err); !ok {
				kept++
			} else if aborted++; wanted || !integer.Divides(early.Factor, order) {
				t.Errorf("%s has order %v, but %v", describe(E), order, err)
			}
		}
		if kept == 0 || F.Order().BitLen() > 8 && aborted < 30 {
			t.Errorf("over %v, %d counts stopped and %d did not", F.Order(), aborted, kept)
		}
	}
}

func TestCancel(t *testing.T) {
	E := randomCurve(primeField(256), 1, true)
	ctx, cancel := context.WithCancel(context.Background())
	work := &task.Task{Context: ctx, Workers: 3, Report: func(host.Progress) { cancel() }}
	err := func() (err error) {
		defer task.Catch(&err)
		_, err = Count(work, E.F, E.A4, E.A6, Options{})
		return err
	}()
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRefusals(t *testing.T) {
	F, huge := field(101, 1), primeField(1279)
	for _, c := range []struct {
		m    method
		E    *ecff.Curve
		want string
	}{
		{bySEA, ecff.Short(F, ff.New(F), F.One()), "j = 0"},
		{byElkies, ecff.Short(F, F.One(), ff.New(F)), "1728"},
		{bySEA, randomCurve(field(3, 4), 1, true), "characteristic 3"},
		{bySEA, ecff.Short(huge, huge.One(), huge.One()), "hours"},
		{byElkies, ecff.Short(huge, huge.One(), huge.One()), "hours"},
		{bySchoof, ecff.Short(huge, huge.One(), huge.One()), "hours"},
	} {
		if _, err := c.m(c.E); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}
