package isolate

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

var hardPolynomials = []string{
	"x^2 + 1", "x^2 - 2", "3*x + 1", "x^5", "x^30 - 1", "(x^2 - 2)^3*(x - 1)^2*(x^2 + x + 1)^4*x",
	"prod(k = 1, 25, x - k)", "prod(k = 1, 20, x - k) - x^19/2^23", "polchebyshev(40)", "pollaguerre(20)", "polclass(-191)",
	"x^12 - 2*(10^20*x - 1)^2", "x^12 + 2*(10^20*x - 1)^2", "(3*x - 1)^7 - 1/10^400", "(x - 1)^2 + 1/10^200",
	"((x - 1)^2 - 1/10^90)*((x - 1)^3 - 1/10^30)*(x^2 + 7)", "((x^2 + 1)^3 + 1/10^150)*(x - 5)",
	"x^3 - 10^900*x + 1", "(x - 10^700)*(10^700*x - 1)*(x^2 - 3)", "prod(k = -9, 9, x - 4^k)", "prod(k = -8, 8, 8*x - k)",
	"sum(k = 0, 40, x^k/k!)", "x^20 - 1/10^1000",
}

func gpNumber(z bigfloat.Complex) string { return fmt.Sprintf("(%v + %v*I)", z.Re.Rat(), z.Im.Rat()) }

// gpRoots lists [midpoint, radius, count, whether it is real].
func gpRoots(roots []Root) string {
	var list []string
	for _, z := range roots {
		list = append(list, fmt.Sprintf("[%s, %v, %d, %v]", gpNumber(z.Mid), z.Radius.Real().Rat(), z.Count, z.IsReal()))
	}
	return "[" + strings.Join(list, ", ") + "]"
}

// Each of gp's roots must take a place in a ball, a real one if and only if it is real, and fill them all.
const matching = `true = 1; false = 0;
fills(R, B, real) = {my(room = [b[3] | b <- B]);
	foreach(R, r, my(k = select(i -> room[i] && abs(r - B[i][1]) <= B[i][2] + abs(r)/10^380 && (!real || B[i][4] == (imag(r) == 0)), [1..#B]));
		if(!#k, return(0)); room[k[1]]--); room == 0*room};
default(realprecision, 400);
`

func TestRootsAgreeWithGP(t *testing.T) {
	var script strings.Builder
	for _, text := range hardPolynomials {
		fmt.Fprintf(&script, "f = %s; print(Vecrev(f/content(f)));\n", text)
	}
	fmt.Fprintf(&script, "for(i = 1, %d, print(Vecrev(x^(2 + i%%17) + random(2*x^(1 + i%%17)*10^(i%%9)) - 10^(i%%9))));\n", []int{20, 200, 2000}[testenv.Level()])
	lines := testenv.GP(t, script.String())
	script.Reset()
	for i, line := range lines {
		var f zpoly.Poly
		for text := range strings.SplitSeq(strings.Trim(line, "[]"), ", ") {
			c, _ := new(big.Int).SetString(text, 10)
			f = append(f, c)
		}
		prec := []uint{64, 170, 900}[i%3]
		all, reals := Search{Prec: prec}.Exact(f), Search{Prec: prec, RealOnly: true}.Exact(f)
		for _, z := range append(all, reals...) {
			if z.Accuracy() < int(prec)-4 {
				t.Errorf("%.60s: a root has %d of %d bits", line, z.Accuracy(), prec)
			}
		}
		fmt.Fprintf(&script, "f = Polrev(%s); R = polroots(f); print(fills(R, %s, 1), fills([r | r <- R, imag(r) == 0], %s, 1), polsturm(f) == %d);\n",
			line, gpRoots(all), gpRoots(reals), CountReal(nil, f))
	}
	verdicts := testenv.GP(t, matching+script.String())
	for i, line := range lines {
		if verdicts[i] != "111" {
			t.Errorf("polynomial %d, %.60s: gp says %s", i, line, verdicts[i])
		}
	}
}

// withRoots multiplies out at 170 bits. Each root is Re, Im and their denominator.
func withRoots(roots ...[3]int64) (c []ball.Ball, text string) {
	c = []ball.Ball{ball.Int(1, 170)}
	var list []string
	for _, r := range roots {
		z := ball.FromRat(big.NewRat(r[0], r[2]), big.NewRat(r[1], r[2]), 170)
		c = append([]ball.Ball{{}}, c...)
		for k := range c[1:] {
			c[k] = c[k].Sub(c[k+1].Mul(z))
		}
		list = append(list, fmt.Sprintf("(%d + %d*I)/%d", r[0], r[1], r[2]))
	}
	return c, "[" + strings.Join(list, ", ") + "]"
}

func TestRootsOfRoundedAndComplexPolynomials(t *testing.T) {
	third, unit := [3]int64{1, 0, 3}, [3]int64{1, 1, 1}
	for _, test := range []struct {
		roots          [][3]int64
		distinct, bits int
	}{
		{[][3]int64{third}, 1, 160},
		{[][3]int64{third, {2, 0, 7}, {-5, 0, 1}, {0, 0, 1}}, 4, 150},
		{[][3]int64{third, third, {4, 0, 1}}, 2, 75},
		{[][3]int64{{1, 2, 3}, {1, 2, 3}, {1, 2, 3}, {1, -7, 5}}, 2, 45},
		{[][3]int64{unit, unit, unit, {0, 1, 1}, {0, 1, 1}, {3, 0, 1}}, 3, 160},
	} {
		c, text := withRoots(test.roots...)
		roots := Search{Prec: 170}.Approximate(c)
		for _, z := range roots {
			if z.Accuracy() < test.bits || len(roots) != test.distinct {
				t.Errorf("%s: %d roots, one with %d bits", text, len(roots), z.Accuracy())
			}
		}
		if verdict := testenv.GP(t, fmt.Sprintf("%sprint(fills(%s, %s, 0))", matching, text, gpRoots(roots))); verdict[0] != "1" {
			t.Errorf("%s: the roots are not in their balls", text)
		}
	}
}
