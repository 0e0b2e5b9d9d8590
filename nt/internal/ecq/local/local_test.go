package local

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// code is gp's number for a Kodaira symbol.
func code(k Kodaira) int {
	c := map[string]int{"I": 4 + k.N, "II": 2, "III": 3, "IV": 4}[k.Family]
	if k.Family == "I" && k.N == 0 {
		c = 1
	}
	if k.Star {
		return -c
	}
	return c
}

// Coefficients with random powers of p, or chosen c₄ and c₆, meet every branch
// of Tate's algorithm and every case of the root numbers.
func TestTateAgreesWithGP(t *testing.T) {
	count := []int{3000, 10000, 100000}[testenv.Level()]
	for _, p := range []int64{2, 3, 5, 7, 1000003} {
		script := fmt.Sprintf(`p = %d; r(k) = p^random(k) * (random(2000) - 1000);
			{for(i = 1, %d,
				E = ellinit(if(i%%3 == 0, [r(3), r(4), r(5), r(7), r(10)], i%%3 == 1, [r(7), r(10)], [0, r(4), 0, r(9), r(12)]));
				if(#E, E = ellchangecurve(E, [1, random(50), random(50), random(50)]);
					L = elllocalred(E, p); row(E, L[1], L[2], L[4], ellrootno(E, p), if(L[1], ellap(E, p), 0))))}`, p, count*4/int(min(p*p, 40)))
		failures := map[string]int{}
		ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
			d := Tate(nil, m, zint.Of(p))
			if got := fmt.Sprint(d.Exponent, code(d.Kodaira), d.Tamagawa, d.RootNumber, d.Ap); got != strings.Join(want, " ") {
				key := fmt.Sprint(d.Kodaira, d.Disc)
				if failures[key]++; failures[key] == 1 {
					t.Errorf("%v at %d, type and valuation %s: got %s, want %s", m, p, key, got, want)
				}
			}
		})
	}
}

func TestMinimalAgreesWithGP(t *testing.T) {
	script := `{for(i = 1, 200,
		E = ellinit(vector(5, k, (random(40) - 20) * (k > 3 || i%2)));
		if(#E, E = ellchangecurve(E, [1/(1 + random(60))/if(i%10, 1, nextprime(10^9)), random(50), random(50), random(50)]);
			row(E, ellminimalmodel(E)[1..5], ellglobalred(E)[1], ellglobalred(E)[3], ellrootno(E))))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		g := Reduce(nil, m)
		if got := fmt.Sprint(Minimal(nil, m), g.Conductor, g.Tamagawa, g.RootNumber); got != strings.Join(want, " ") {
			t.Errorf("%v: got %s, want %s", m, got, want)
		}
	})
}

// Every pair of small valuations of c₄ and c₆, with odd parts in every class
// modulo 16, or modulo 128 in a longer run.
func TestRootNumberAtTwoInEveryCase(t *testing.T) {
	script := fmt.Sprintf(`M = %d; {for(a = 0, 9, for(b = 0, 13, if(a < 4 || b < 6, forstep(x = 1, M, 2, forstep(y = 1, M, 2,
		E = ellinit([-27 * 2^a * (x + M*random(99)), -54 * 2^b * (y + M*random(99))]);
		if(#E, row(E, ellrootno(E, 2))))))))}`, []int{16, 32, 128}[testenv.Level()])
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		if got := Tate(nil, m, zint.Of(2)).RootNumber; fmt.Sprint(got) != want[0] {
			t.Fatalf("%v: got %d", m, got)
		}
	})
}
