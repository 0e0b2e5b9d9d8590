package nt_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func residueOf(a, n nt.Number) nt.Element { return nt.Must(nt.Must(nt.Zmod(n)).Elem(a)) }

// Each line is n, g, g^k and the least such k, from gp, which knows k and the order.
func TestLogarithmsWithLargePrimes(t *testing.T) {
	lines := testenv.GP(t, fmt.Sprintf(`setrand(1); P(b) = randomprime([2^(b-1), 2^b]);
		above(m) = my(k = 2); while(!isprime(k*m + 1), k += 2); k*m + 1;
		show(n, g = random(n)) = my(o = znorder(Mod(g, n)), k = random(o)); print(n, " ", g, " ", lift(Mod(g, n)^k), " ", k);
		forstep(b = 33, %d, %d, show(above(P(b))));
		show(above(P(33)^2)); show(above(P(33)*P(35))); l = P(60); p = above(l);
		show(p*above(P(50))); show(p*above(l*3^5)); show(P(20)*p^2); show(above(P(15)^3*2^60)^3); show(l^2*p); show(2^70)`,
		[]int{66, 90, 115}[testenv.Level()], []int{3, 1, 1}[testenv.Level()]))
	for _, line := range lines {
		v := strings.Fields(line)
		steps, err := residueOf(v[2], v[0]).DiscreteLogSteps(v[1])
		if err != nil || steps.Log.String() != v[3] {
			t.Errorf("%s: %v, %v", line, steps.Log, err)
		}
	}
}

func TestIndexCalculusStepsAreTrue(t *testing.T) {
	const p = "2^61 + 5967" // a safe prime, as the first claim checks
	run := func(p string, threads int) nt.DiscreteLogSteps {
		return nt.Must(residueOf(1000003, p).DiscreteLogSteps(nt.Must(nt.PrimitiveRoot(p)), nt.Threads(threads)))
	}
	steps := run(p, 1)
	run("2^40 + 667", 1) // so that the table is made again
	if !reflect.DeepEqual(steps, run(p, 3)) {
		t.Error("the steps depend on the threads")
	}
	c := steps.Steps[1].Index
	claims := []string{fmt.Sprintf("isprime(%v) && p == 2*%v + 1", c.Modulus, c.Modulus)}
	for i, q := range c.Primes {
		claims = append(claims, fmt.Sprintf("(Mod(%d, p)^%v / %d)^2 == 1", c.Generator, c.Logs[i], q))
	}
	for _, s := range []nt.SmoothShift{c.Target, c.Base} {
		claims = append(claims, fmt.Sprintf("g = Mod(%d, p); %v * g^%v == %v && (g^%v / %[2]v)^2 == 1", c.Generator, s.Element, s.Shift, s.Fraction, s.Log))
	}
	gpAgrees(t, "p = "+p+";", claims)
}

func TestLogarithmInThePrimeFieldOfAnExtension(t *testing.T) {
	g := nt.Must(nt.Must(nt.GF("(2^40 + 667)^2")).Elem(9))
	if s := nt.Must(g.Pow("10^11").DiscreteLogSteps(g)); s.Log.Int64() != 1e11 || s.Steps[0].Index == nil {
		t.Error(s)
	}
}

// The units modulo pq have two independent parts of order ℓ.
func TestLogarithmModuloOnePrimeIsNotEnough(t *testing.T) {
	line := testenv.GP(t, `l = nextprime(2^45); v = [k*l + 1 | k <- [2..400], isprime(k*l + 1)];
		g = chinese(Mod(3, v[1])^(v[1]\l), Mod(3, v[2])^(v[2]\l)); x = chinese(Mod(g, v[1])^12345678901, Mod(g, v[2])^7); print(g.mod, " ", lift(g), " ", lift(x))`)
	v := strings.Fields(line[0])
	if k, err := residueOf(v[2], v[0]).DiscreteLog(v[1]); err == nil || !strings.Contains(err.Error(), "not a power") {
		t.Errorf("%v, %v", k, err)
	}
}

func TestIntervalByEnumeration(t *testing.T) {
	for _, n := range []int{2, 13, 16, 91} {
		for a := range n {
			for _, ends := range [][2]int{{0, 0}, {-7, -1}, {5, 6}, {3, 300}, {-3, 1 << 40}, {1 << 50, 1 << 62}} {
				x, g, want := residueOf(a, n), residueOf(3, n), "none"
				for k := min(ends[1], ends[0]+n); k >= ends[0]; k-- {
					if g.Pow(k).Equal(x) {
						want = fmt.Sprint(k)
					}
				}
				k, err := x.DiscreteLog(g, nt.KnownInterval(ends[0], ends[1]))
				if err == nil && k.String() != want || err != nil && (want != "none" || !strings.Contains(err.Error(), "not a power")) {
					t.Errorf("%d modulo %d in %v: %v, %v, not %s", a, n, ends, k, err, want)
				}
			}
		}
	}
}

func TestKangaroos(t *testing.T) {
	// The orders are a large prime, unknown, and hard to factor.
	for _, n := range []string{"2^127 + 8799", "(2^127 - 1) * (2^107 - 1)", "2^1279 - 1"}[:1+2*min(testenv.Level(), 1)] {
		g := residueOf(49, n)
		for _, k := range []int64{-1 << 36, 1 << 36} {
			in := nt.KnownInterval(-1<<36, 1<<36)
			steps := nt.Must(g.Pow(k).DiscreteLogSteps(g, in, nt.Threads(1)))
			if steps.Log.Int64() != k {
				t.Errorf("modulo %s, %d is found as %v", n, k, steps)
			}
		}
	}
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF("2^61 - 1")), 3, 127))
	P, in := E.RandomPoint(), nt.KnownInterval("10^30", "10^30 + 2^40")
	P = P.Mul(nt.Must(nt.Int("1000!")))
	Q := P.Mul("10^30 + 10^12")
	steps := nt.Must(Q.DiscreteLogSteps(P, in, nt.Threads(1)))
	if steps.Log.Cmp(nt.Must(nt.Int("10^30 + 10^12"))) != 0 || !reflect.DeepEqual(steps, nt.Must(Q.DiscreteLogSteps(P, in, nt.Threads(3)))) {
		t.Error(steps)
	}
}

// The modulus is too hard to factor, and 2 has the order 127·521 in it.
func TestKangaroosNoticeASmallOrder(t *testing.T) {
	g := residueOf(2, "(2^127 - 1) * (2^521 - 1)")
	if k, err := g.Pow(50000).DiscreteLog(g, nt.KnownInterval(0, 1<<38)); err != nil || k.Int64() != 50000 {
		t.Errorf("%v, %v", k, err)
	}
}

// The order of the base is a prime that a light search for the factors of p − 1 does not find.
func TestKangaroosNoticeAHiddenOrder(t *testing.T) {
	testenv.Extended(t)
	v := testenv.GP(t, `l = nextprime(2^36); r = nextprime(2^600); m = l*r*(2^127 - 1); k = 2; while(!ispseudoprime(k*m + 1), k += 2); print(k*m + 1); print(k*m/l)`)
	g := residueOf(3, v[0]).Pow(v[1])
	if k, err := g.Pow(123456789).DiscreteLog(g, nt.KnownInterval(0, 1<<39)); err != nil || k.Int64() != 123456789 {
		t.Errorf("%v, %v", k, err)
	}
}

// Over many intervals, the jumps must come to about twice the root of the width.
func TestKangaroosKeepTheirPace(t *testing.T) {
	g, jumps := residueOf(4, "2^127 + 8799"), 0
	const runs = 4
	for i := range runs {
		steps := nt.Must(g.Pow(1<<37/runs*i+1<<33).DiscreteLogSteps(g, nt.KnownInterval(0, 1<<37)))
		jumps += steps.Search.Operations
	}
	if mean := float64(jumps) / runs / 370728; mean < 0.5 || mean > 4 {
		t.Errorf("%.1f times the root", mean)
	}
}

func TestSmallPrimesThatDetermineTheLogarithm(t *testing.T) {
	p := testenv.GP(t, "l = 2^200; until(isprime(p), l = nextprime(l + 1); p = 2^5*3^20*1000003*l + 1); print(p)")[0]
	g := residueOf(nt.Must(nt.PrimitiveRoot(p)), p)
	for _, k := range []string{"0", "10^16", p + " - 10^16"} {
		steps, err := g.Pow(k).DiscreteLogSteps(g)
		if err != nil || steps.Log.Cmp(nt.Must(nt.Int(k))) != 0 || len(steps.Steps) != 4 || new(big.Int).Mod(steps.Log, steps.Steps[3].Prime).Cmp(steps.Steps[3].Residue) != 0 {
			t.Errorf("%s: %v, %v", k, steps, err)
		}
	}
	if k := nt.Must(g.Pow("(" + p + " - 1)/3 + 1").DiscreteLog(g)); k.Cmp(nt.Must(nt.Int("("+p+" - 1)/3 + 1"))) != 0 {
		t.Errorf("a logarithm that is 1 modulo the large prime is found as %v", k)
	}
	x := g.Pow("10^25")
	if k := nt.Must(x.DiscreteLog(g, nt.KnownInterval(0, "10^26"))); k.Cmp(nt.Must(nt.Int("10^25"))) != 0 {
		t.Error(k)
	}
	for want, err := range map[string]error{
		"unless KnownInterval": errorOf(x.DiscreteLog(g)), "is empty": errorOf(x.DiscreteLog(g, nt.KnownInterval(2, 1))),
		"limit is 2^72":  errorOf(g.Pow("3^150").DiscreteLog(g, nt.KnownInterval(0, "2^190"))),
		"is not a power": errorOf(x.DiscreteLog(g, nt.KnownInterval(0, "10^25 - 1"))),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v, where %q was expected", err, want)
		}
	}
}

func TestLogarithmsStop(t *testing.T) {
	x := residueOf(7, "2^127 + 8799") // a safe prime
	for _, opts := range [][]nt.Option{stopAt(t, "relations"), append(stopAt(t, "kangaroos"), nt.KnownInterval(0, "2^44"))} {
		if _, err := x.Pow("10^30").DiscreteLog(x, opts...); !errors.Is(err, context.Canceled) {
			t.Error(err)
		}
	}
}
