package ecz_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
)

// Coefficients with random powers of small primes make (0, 0) singular there, and the
// change of coordinates makes the equation far from minimal.
const curves = `r(k) = (random(200) - 100) * 2^random(k) * 3^random(k) * 101^random(k\2);
	curve(i) = my(E = ellinit([r(3), r(3), r(6), r(8), 0]), c = [1/(1 + i%%7), random(10^(i%%20)), random(50), random(50)]); \
		if(#E, [ellchangecurve(E, c), ellchangepoint([0, 0], c)], curve(i));
	show(P) = if(#P == 1, [], P);
	{%s}`

func point(t *testing.T, text string) ecq.Point {
	t.Helper()
	return append(ecqtest.Points(t, text), ecq.Point{})[0]
}

// same also holds the fractions to lowest terms.
func same(P, Q ecq.Point) bool { return fmt.Sprint(P) == fmt.Sprint(Q) }

func TestMultiplesAndSumsAgreeWithGP(t *testing.T) {
	script := fmt.Sprintf(curves, `for(i = 1, 60, [E, G] = curve(i); P = ellmul(E, G, 1 + i%3); Q = ellmul(E, G, random(19) - 9); n = random(41) - 20;
		row(E, show(P), show(Q), n, show(ellmul(E, P, n)), show(elladd(E, P, Q))))`)
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		P, Q := point(t, want[0]), point(t, want[1])
		n, _ := new(big.Int).SetString(want[2], 10)
		if got := m.Mul(n, P); !same(got, point(t, want[3])) {
			t.Errorf("%v·%v on %v: got %v, want %s", n, P, m, got, want[3])
		}
		if got := m.Add(P, Q); !same(got, point(t, want[4])) {
			t.Errorf("%v + %v on %v: got %v, want %s", P, Q, m, got, want[4])
		}
	})
}

// These have independent points and torsion, so every kind of common factor occurs.
func TestGroupLawOnTabulatedCurves(t *testing.T) {
	script := `{forell(C, 350, 400, E = ellinit(C[2]); S = ellratpoints(E, 200); if(#S,
		P = S[1 + random(#S)]; Q = S[1 + random(#S)]; n = if(ellorder(E, P), 10^30, 0) + random(30);
		row(E, P, Q, n, elladd(E, P, Q), ellmul(E, P, n), ellorder(E, P))))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		at := func(i int) ecq.Point { return point(t, strings.Replace(want[i], "[0]", "[]", 1)) }
		n, _ := new(big.Int).SetString(want[2], 10)
		if P := at(0); !same(m.Add(P, at(1)), at(3)) || !same(m.Mul(n, P), at(4)) || fmt.Sprint(m.Order(P)) != want[5] {
			t.Errorf("%v: gp has %v", m, want)
		}
	})
}

func TestInvariantsAtTheEdgeOfAWord(t *testing.T) {
	script := `{for(i = 1, 700, E = ellinit(vector(5, k, (-1)^random(2) * (2^random(i\10 + 1) - random(3))));
		if(#E, row(E, E[6..12])))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		if got := fmt.Sprintf("[%v,%v,%v,%v,%v,%v,%v]", m.B2, m.B4, m.B6, m.B8, m.C4, m.C6, m.Disc); got != want[0] {
			t.Errorf("%v: got %s, want %s", m, got, want[0])
		}
	})
}
