package height

import (
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
)

// The curves pass through (0, 0), which their coefficients make singular at many
// primes; the models are then moved, and mostly not minimal.
func TestHeightAgreesWithGP(t *testing.T) {
	script := `r(k) = (random(200) - 100) * 2^random(k) * 3^random(k) * 101^random(k\2);
		{for(i = 1, 250, localprec(200); E = ellinit([r(3), r(3), r(6), r(12), 0]);
			if(#E, P = ellmul(E, [0, 0], 1 + i%3); h = ellheight(E, P);
				c = [1/(1 + random(12)), random(10^(i%20)), random(50), random(50)];
				if(#P == 2, row(ellchangecurve(E, c), ellchangepoint(P, c), h))))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		ecqtest.Near(t, "height on "+m.String(), Of(nil, m, ecqtest.Points(t, want[0])[0], 150), want[1], -150)
	})
}

func TestRegulatorAgreesWithGP(t *testing.T) {
	script := `E = ellinit("5077a1"); G = E.gen; G[1] = elladd(E, G[1], ellmul(E, G[2], 40));
		row(E, G, matdet(ellheightmatrix(E, G)))`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		ecqtest.Near(t, "regulator", Regulator(nil, m, ecqtest.Points(t, want[0]), 200), want[1], -200)
	})
}

// Two roots of the cubic nearly meet, or the point is very near one of order 2.
func TestHeightNearSingularities(t *testing.T) {
	script := `N = 10^15; {foreach([[0,N,1,N^2,0], [0,N,1,-N^2,0], [0,-3*N,1,2*N^2,0], [0,N,1,1,0], [0,-N,1,1,0], [0,2*N,1,N^2,0],
		[0,-2*N,1,N^2,0]], c, localprec(400); E = ellinit(c); for(n = 1, 3, P = ellmul(E, [0,0], n); row(E, P, ellheight(E, P))))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		ecqtest.Near(t, "height on "+m.String(), Of(nil, m, ecqtest.Points(t, want[0])[0], 300), want[1], -300)
	})
}
