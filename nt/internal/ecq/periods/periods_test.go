package periods

import (
	"fmt"
	"testing"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
)

const prec = 200

func near(t *testing.T, what string, z bigfloat.Complex, want []string) {
	t.Helper()
	ecqtest.Near(t, "Re "+what, z.Re, want[0], z.Exponent()-prec+8)
	ecqtest.Near(t, "Im "+what, z.Im, want[1], z.Exponent()-prec+8)
}

// The first curves have j = 0, j = 1728 and nearly double roots of each kind.
func TestLatticeAgreesWithGP(t *testing.T) {
	script := `N = 10^20; C = [[0,1], [0,-1], [1,0], [-1,0], [-3*N^2, 2*N^3+1], [-3*N^2, 2*N^3-1], [-3*N^2, -2*N^3+1], [-3*N^2, -2*N^3-1]];
		{foreach(concat(C, vector(16, i, vector(5, k, random(10^k) - 10^k/2))), c, localprec(170); E = ellinit(c);
			w = E.omega; v = ellwp(E, (3 + 5*I)/8, 1);
			row(E, w[1], if(E.disc > 0, 0, w[1]/2), abs(imag(w[2])), real(v[1]), imag(v[1]), real(v[2]), imag(v[2])))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		L := Of(m, prec)
		near(t, "ω₁ of "+m.String(), L.W1, []string{want[0], "0"})
		near(t, "ω₂ of "+m.String(), L.W2, want[1:])
		L = Of(m, 2*prec)
		value, slope, _ := L.P(nil, bigfloat.Complex{Re: bigfloat.New(0.375, prec), Im: bigfloat.New(0.625, prec)})
		near(t, "℘ of "+m.String(), value, want[3:])
		near(t, "℘′ of "+m.String(), slope, want[5:])
	})
}

func TestLogInvertsWeierstrass(t *testing.T) {
	script := `forell(E, 14, 60, E = ellinit(E[2]); row(E, ellratpoints(E, 30)))`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		L := Of(m, prec)
		for _, P := range ecqtest.Points(t, want[0]) {
			z := L.Log(nil, P)
			x, _ := L.X(nil, z)
			_, slope, _ := L.P(nil, z)
			ecqtest.Near(t, "x", x, P.X.String(), -prec/2)
			ecqtest.Near(t, "℘′", slope.Re, m.Eta(P).String(), -prec/2)
			if z.Re.Sign() < 0 || z.Re.Sub(L.W1.Re).Sign() >= 0 {
				t.Errorf("the logarithm of %v on %v is not reduced", P, m)
			}
		}
	})
}

// The curves have nearly double roots of each kind, and the points lie on both components,
// some of them very near a point of order 2.
func TestLogAgreesWithGP(t *testing.T) {
	script := `N = 10^15; {foreach([[0,0,1,-7,0], [0,0,1,7,0], [0,N,1,N^2,0], [0,N,1,-N^2,0], [0,-3*N,1,2*N^2,0], [0,0,1,-N^2,0],
		[0,N,1,0,0], [0,-N,1,0,0], [0,2*N,1,N^2,0], [0,-2*N,1,N^2,0]], c, localprec(300); E = ellinit(c);
		foreach([1, -1, 2, 3], n, P = ellmul(E, [0,0], n); z = ellpointtoz(E, P); w = E.omega[1];
			row(E, P, real(z) - w*floor(real(z)/w), abs(imag(z)))))}`
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		P := ecqtest.Points(t, want[0])[0]
		near(t, fmt.Sprint("the logarithm of ", P, " on ", m), Of(m, prec+Loss(m)).Log(nil, P), want[1:])
	})
}
