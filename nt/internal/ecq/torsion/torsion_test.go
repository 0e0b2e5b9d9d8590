package torsion

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
)

// Kubert's families have every group that Mazur allows. Their isogenous curves have the same
// counts but fewer points, and the coordinates are changed by small and by large amounts.
func TestTorsionAgreesWithGP(t *testing.T) {
	script := fmt.Sprintf(`tate(b, c) = [1 - c, -b, -b, 0, 0];
		{family(t) = my(d = t^2/(t - (t-1)^2), m = (3*t - 3*t^2 - 1)/(t - 1), e = t*(8*t + 2)/(8*t^2 - 1), g = (10 - 2*t)/(t^2 - 9));
			[[t, 1], [0, t, 0, 3, 0], [0, t + 1, 0, t, 0], [t, 0, 1, 0, 0], tate(t, 0), tate(t, t), tate(t + t^2, t), tate(t^3 - t^2, t^2 - t),
			tate((2*t-1)*(t-1), (2*t-1)*(t-1)/t), tate(t^2*(t-1)*(t^2-t+1), t^2*(t-1)), tate(t*(d-1)*d, t*(d-1)),
			tate(m/(1-t)*(m+t-1)*(m+t), m/(1-t)*(m+t-1)), tate(t^2 - 1/16, 0), tate(g + g^2, g), tate((2*e-1)*(e-1), (2*e-1)*(e-1)/e)];}
		{for(i = 1, %d, foreach(family((1 + random(3^i))/(1 + random(2^i)) + 1/13), a, E = ellinit(a); if(#E,
			foreach(if(i < 3, ellisomat(E, , 1)[1], [a]), b, F = ellintegralmodel(ellinit(b));
				F = ellchangecurve(F, [1/(1 + random(6)), random(10^random(25)), random(9), random(9)]);
				row(F, elltors(F)[2])))))}`, []int{10, 30, 60}[testenv.Level()])
	seen := map[string]bool{}
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		G := Of(nil, m)
		seen[want[0]] = true
		if got := strings.ReplaceAll(fmt.Sprint(G.Invariants), " ", ","); got != want[0] {
			t.Fatalf("%v: got %s, want %s", m, got, want[0])
		}
		for i, P := range G.Generators {
			if m.Order(P) != G.Invariants[i] {
				t.Errorf("%v: %v does not have order %d", m, P, G.Invariants[i])
			}
		}
		if again := generatedBy(m, G.Generators); len(again.Points) != len(G.Points) || !slices.IsSortedFunc(G.Points, ecq.Point.Compare) {
			t.Errorf("%v: %v are not the sorted multiples of %v", m, G.Points, G.Generators)
		}
	})
	if len(seen) != 15 {
		t.Errorf("only the groups %v occurred", seen)
	}
}
