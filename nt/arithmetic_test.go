package nt_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestArithmeticFunctionsAgreeWithPARI(t *testing.T) {
	o := newOracle(t)
	for n := 2; n <= 260; n++ {
		o.claim("sigma(%d, %d) == %v", n-1, n%4, nt.Must(nt.Sigma(n-1, n%4)))
		o.claim("polcyclo(%d) == %v", n-1, nt.Must(nt.CyclotomicPolynomial(n-1)))
		o.let("roots = [g | g <- [1..%d], gcd(g, %[1]d) == 1 && znorder(Mod(g, %[1]d)) == eulerphi(%[1]d)]", n)
		if g, err := nt.PrimitiveRoot(n); err == nil {
			o.claim("roots[1] == %v /* %d */", g, n)
		} else {
			o.claim("#roots == 0 /* %d */", n)
		}
		a, b := nt.Must(nt.ZZ.Elem(7*n-900)), (2*n-261)/10|1
		o.claim(`[(%v) \ (%d), (%[1]v) %% (%[2]d)] == [%v, %v]`, a, b, a.Quo(b), a.Mod(b))
		o.claim("[numerator((%v)/(%d)), denominator((%[1]v)/(%[2]d))] == [%v, %v]", a, b, a.Div(b).Numerator(), a.Div(b).Denominator())
	}
	o.claim("polcyclo(255255, 2) == %v", nt.Must(nt.CyclotomicPolynomial(255255)).Eval(2))
	// The least root modulo this prime is none modulo its square.
	o.claim("znprimroot(40487) == %v && znorder(Mod(%v, 40487^2)) == 40487*40486",
		nt.Must(nt.PrimitiveRoot(40487)), nt.Must(nt.PrimitiveRoot("40487^2")))
}

func TestRationalReconstructionAgreesWithEnumeration(t *testing.T) {
	for m := int64(1); m <= 130; m++ {
		want := map[int64]*big.Rat{}
		for d := int64(1); 2*d*d < m; d++ {
			for n := -m; n <= m; n++ {
				if inverse, err := nt.InvMod(d, m); err == nil && 2*n*n < m {
					want[(n+m)*inverse.Int64()%m] = big.NewRat(n, d)
				}
			}
		}
		for a := range m {
			if got, err := nt.RationalReconstruction(a-m, m); (err == nil) != (want[a] != nil) || err == nil && !got.Equal(want[a]) {
				t.Fatalf("%d modulo %d: got %v, %v, want %v", a, m, got, err, want[a])
			}
		}
	}
}

func TestCornacchiaAgreesWithEnumeration(t *testing.T) {
	for _, p := range nt.Must(nt.Primes(200)) {
		for _, m := range []int{p, 4 * p} {
			soluble := map[int]bool{}
			for x := 0; x*x < m; x++ {
				for y := 1; x*x+y*y <= m; y++ {
					if (m-x*x)%(y*y) == 0 {
						soluble[(m-x*x)/(y*y)] = true
					}
				}
			}
			for d := 1; d <= m+9; d++ {
				xy, err := nt.Cornacchia(d, m)
				if (err == nil) != soluble[d] {
					t.Fatalf("x² + %dy² = %d gives %v, %v", d, m, xy, err)
				} else if err != nil {
					continue
				}
				if x, y := int(xy[0].Int64()), int(xy[1].Int64()); x*x+d*y*y != m || x < 0 || y < 0 {
					t.Fatalf("x² + %dy² = %d gives %v", d, m, xy)
				}
			}
		}
	}
	for _, m := range []int{1, 4, 10, 16, 65} {
		if _, err := nt.Cornacchia(1, m); err == nil || !strings.Contains(err.Error(), "neither a prime nor") {
			t.Errorf("m = %d gives the error %v", m, err)
		}
	}
}

func TestPadicInverseKeepsOnlyRightDigits(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(7, 8))
	for i := range 90 {
		p := []int{2, 3, 7}[i%3]
		f, m := samplePoly(nt.ZZ, i%7, source), samplePoly(nt.ZZ, 1+i%5, source)
		if f.GCD(m).Degree() > 0 {
			continue
		}
		g := nt.Must(f.ChangeRing(nt.Must(nt.Zp(p, 60)))).PowMod(-2, m)
		o.let("exact = lift(Mod(%v, %v)^-2)", f, m)
		for j := range m.Degree() {
			c := g.Coeff(j)
			o.claim("polcoef(exact, %d) - (%v) == 0 && %d > 5 /* %v, %v */", j, c, c.Precision()-min(c.Valuation(), 0), f, m)
		}
	}
	R := nt.Must(nt.Zq(9, 5))
	f := nt.Must(nt.Polynomial(R, "zx^2 + 3x + 1"))
	if one := f.PowMod(-1, "x^3 + z").Mul(f).Mod("x^3 + z"); !one.Equal(1) || one.Coeff(0).Precision() < 4 {
		t.Errorf("f/f = %v", one)
	}
	if failure := failureOf(func() { f.PowMod(-1, f.Mul("x + 1")) }); !strings.Contains(failure, "shares a factor") {
		t.Errorf("got the failure %q", failure)
	}
}

func TestIsogenousCurvesAgreeWithPARI(t *testing.T) {
	o := newOracle(t)
	lists := []string{"[0,-1,1,-10,-20]", "[0,-1,1,0,0]", "[0,-1,1,-7820,-263580]", "[0,0,1,-1,0]", "[-1,0]", "[4,0]", "[1,0]", "[-16,0]"}
	for _, a := range lists {
		for _, b := range lists {
			E, F := nt.Must(nt.EllipticCurve(nt.QQ, a)), nt.Must(nt.EllipticCurve(nt.QQ, b))
			bit := map[bool]int{true: 1}
			o.claim("(ellan(ellinit(%s), 200) == ellan(ellinit(%s), 200)) == %d", a, b, bit[E.IsIsogenous(F)])
			o.claim("(ellcard(ellinit(%s, 13)) == ellcard(ellinit(%s, 13))) == %d", a, b,
				bit[nt.Must(E.Reduce(13)).IsIsogenous(nt.Must(F.Reduce(13)))])
		}
	}
}

func TestFormsWithOptionsAgreeWithPARI(t *testing.T) {
	o, H := newOracle(t), nt.Must(nt.HilbertClassPolynomial(-71))
	for _, p := range nt.Must(nt.PrimesBetween(100, 140)) {
		F := nt.Must(nt.GF(p))
		o.claim("lift(polrootsmod(%v, %d))~ == %s", H, p, gpList(nt.Must(H.RootsOver(F))))
		o.claim("#factormod(%v, %d)~ == %d", H, p, len(nt.Must(H.FactorOver(F)).Factors))
		K := nt.Must(F.Extension(2))
		o.over(K)
		o.claim("fforder(z + 3) == %v", nt.Must(K.Gen().Add(3).OrderFromMultiple(6*(p*p-1))))
	}
}

func TestLongWorkCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	stop, F := nt.Context(ctx), nt.Must(nt.GF("2^127 - 1"))
	E, f := nt.Must(nt.EllipticCurve(F, 2, 3)), nt.Must(nt.Polynomial(F, "x^40 + x + 1"))
	nt.Must(E.Group())
	basis := nt.Must(nt.Must(nt.EllipticCurve(nt.Must(nt.GF(10007)), 1, 0)).TorsionBasis(139))
	for name, err := range map[string]error{
		"IsPrime":        errorOf(nt.IsPrime("2^4423 - 1", stop)),
		"IsPrimePower":   errorOf(nt.IsPrimePower("2^4423 - 1", stop)),
		"NextPrime":      errorOf(nt.NextPrime("2^2000", stop)),
		"PrevPrime":      errorOf(nt.PrevPrime("2^2000", stop)),
		"RandomPrime":    errorOf(nt.RandomPrime(2000, stop)),
		"Primes":         errorOf(nt.Primes(1e7, stop)),
		"PrimitiveRoot":  errorOf(nt.PrimitiveRoot("2^127 - 1", stop)),
		"Extension":      errorOf(F.Extension(30, stop)),
		"Embedding":      errorOf(nt.Must(F.Extension(2)).Embedding(nt.Must(F.Extension(4)), stop)),
		"DivisionPoly":   errorOf(E.DivisionPolynomial(101, stop)),
		"DivisionPoints": errorOf(E.Zero().DivisionPoints(11, stop)),
		"generic ψ":      errorOf(nt.DivisionPolynomial(20, stop)),
		"generic φ":      errorOf(nt.DivisionPhi(20, stop)),
		"generic ω":      errorOf(nt.DivisionOmega(20, stop)),
		"℘":              errorOf(E.WeierstrassSeries(100, stop)),
		"Coordinates":    errorOf(basis.Coordinates(basis.P().Mul(77), stop)),
		"Matrix":         errorOf(basis.Curve().Multiplication(77).Matrix(basis, stop)),
		"Cornacchia":     errorOf(nt.Cornacchia(3, "2^4423 - 1", stop)),
		"FactorOver":     errorOf(f.FactorOver(F, stop)),
		"RootsOver":      errorOf(f.RootsOver(F, stop)),
		"Generators":     errorOf(E.Generators(stop)),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("%s gives the error %v", name, err)
		}
	}
}

func ExampleRationalReconstruction() {
	x := nt.Must(nt.Must(nt.Zp(7, 10)).Elem("-22/5"))
	fmt.Println(nt.RationalReconstruction(x.Lift(), "7^10"))
	// Output: -22/5 <nil>
}

func ExampleComplex_Conjugate() {
	z := nt.Must(nt.ComplexNumber("3 + 4i", nt.Digits(3)))
	fmt.Println(z.Conjugate(), z.Abs().Inv(), z.Abs().Cmp(4), z.Abs().Cmp(5))
	// Output: 3.00 - 4.00*I 0.200 1 0
}

func ExampleMethod_MarshalText() {
	var job struct{ Method nt.Method }
	err := json.Unmarshal([]byte(`{"Method": "SEA"}`), &job)
	F := nt.Must(nt.GF(7))
	fmt.Println(string(nt.Must(json.Marshal([]any{job, F, nt.Must(nt.JSeries(1)), nt.Must(nt.DivisionPolynomial(2))}))), err)
	// Output: [{"Method":"sea"},"GF(7)","q^-1 + 744 + O(q)","2*y"] <nil>
}
