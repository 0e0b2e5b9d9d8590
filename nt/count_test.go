package nt_test

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

func curveOver(q string, coefficients ...nt.Number) *nt.Curve {
	return nt.Must(nt.EllipticCurve(nt.Must(nt.GF(q)), coefficients...))
}

// mixedField returns a prime or an extension field of up to about maxBits bits.
func mixedField(source *rand.Rand, maxBits int) nt.Ring {
	bits, n := 2+source.IntN(maxBits-1), 1
	switch source.IntN(4) {
	case 0:
		p := []int{2, 2, 2, 3, 3, 5, 7, 11, 13, 17, 31}[source.IntN(11)]
		return nt.Must(nt.GF(fmt.Sprintf("%d^%d", p, 1+int(float64(bits)/math.Log2(float64(p))))))
	case 1:
		n = 2 + source.IntN(5)
	}
	p := new(big.Int)
	for !p.ProbablyPrime(0) {
		p.SetUint64(source.Uint64()).Lsh(p, 64).Add(p, new(big.Int).SetUint64(source.Uint64())).Rsh(p, uint(128-max(bits/n, 3)))
	}
	return nt.Must(nt.GF(fmt.Sprintf("%v^%d", p, n)))
}

// mixedCurve returns a curve in general form, as often as not of a special kind.
func mixedCurve(F nt.Ring, source *rand.Rand) *nt.Curve {
	random := func() nt.Number { return sampleElement(F, source) }
	for {
		var E *nt.Curve
		var err error
		switch source.IntN(10) {
		case 0:
			E, err = nt.EllipticCurve(F, 0, 0, random(), 0, random())
		case 1:
			E, err = nt.EllipticCurve(F, 0, 0, source.IntN(2)*2, random(), 0)
		case 2:
			cm := []string{"-3375", "8000", "54000", "287496", "-12288000", "16581375", "-32768", "-96^3", "-960^3", "-5280^3", "-640320^3", "0"}
			E, err = nt.EllipticCurveFromJ(F, cm[source.IntN(len(cm))])
		case 3: // a norm to a subfield
			j, d := sampleElement(F, source), 1+source.IntN(F.Degree())
			for F.Degree()%d != 0 {
				d--
			}
			size := new(big.Int).Exp(F.Characteristic(), big.NewInt(int64(d)), nil)
			e := new(big.Int).Sub(F.Order(), big.NewInt(1))
			E, err = nt.EllipticCurveFromJ(F, j.Pow(e.Div(e, size.Sub(size, big.NewInt(1)))))
		case 4: // full 2-torsion
			a, b := sampleElement(F, source), random()
			E, err = nt.EllipticCurve(F, 0, a.Add(b), 0, a.Mul(b), 0)
		default:
			E, err = nt.EllipticCurve(F, random(), random(), random(), random(), random())
		}
		if err != nil {
			continue
		}
		if source.IntN(2) == 0 {
			E = E.QuadraticTwist()
		}
		return nt.Must(E.ChangeCoordinates(1, random(), random(), random()))
	}
}

func TestRandomCurvesAgreeWithGP(t *testing.T) {
	curves, maxBits := 200, 72
	switch testenv.Level() {
	case 1:
		curves = 2000
	case 2:
		curves, maxBits = 20000, 96
	}
	o, source, methods := newOracle(t), rand.New(rand.NewPCG(20, 0)), map[nt.Method]int{}
	for range curves / 4 {
		F := mixedField(source, maxBits)
		o.over(F)
		for range 4 {
			E := mixedCurve(F, source)
			c, err := E.Count()
			if err != nil {
				t.Fatalf("%v: %v", E, err)
			}
			methods[c.Method]++
			o.let("E = ellinit(%s*one)", gpList(E.AInvariants()))
			o.claim("ellcard(E) == %v && (ellcard(E) %% %v == 1) == %d", c.Order, F.Characteristic(), map[bool]int{true: 1}[E.IsSupersingular()])
			P := E.RandomPoint()
			if !P.IsZero() {
				o.claim("ellorder(E, [%v, %v]*one) == %v", P.X(), P.Y(), P.Order())
			}
			o.claim("ellgroup(E) == %s", gpList(nt.Must(E.Group()).Structure()))
		}
	}
	t.Log(methods)
}

func TestLiftsOverLargerFields(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(21, 0))
	sizes := []string{"2^128", "2^129", "2^255", "3^64", "3^101", "5^65", "7^33", "13^32", "23^9"}
	if testenv.Level() > 0 {
		sizes = append(sizes, "2^1031", "3^400", "5^257", "11^100", "47^21")
	}
	for _, q := range sizes {
		F := nt.Must(nt.GF(q))
		E := nt.Must(nt.EllipticCurveFromJ(F, sampleElement(F, source)))
		o.over(F)
		o.claim("ellcard(ellinit(%s*one)) == %v", gpList(E.AInvariants()), nt.Must(E.Count(nt.Using(nt.CanonicalLift))).Order)
	}
}

func TestSatohStagesSatisfyTheirEquations(t *testing.T) {
	for _, q := range []string{"2^11", "3^7", "5^7", "7^4", "11^3"} {
		F := nt.Must(nt.GF(q))
		E := nt.Must(nt.EllipticCurveFromJ(F, "z + 1"))
		c := nt.Must(E.Count(nt.Using(nt.Satoh)))
		s, n, p := c.Satoh, F.Degree(), int(F.Characteristic().Int64())
		phi := nt.Must(nt.ModularPolynomial(p))
		for _, step := range s.Cycle {
			for i, J := range step.J {
				if value := phi.Eval(J, step.J[(i+1)%n]); value.Valuation() < step.Precision {
					t.Errorf("%s: Φ(J%d, next) = %v at %d digits", q, i, value, step.Precision)
				}
			}
		}
		product, j := s.Ring.One(), E.J()
		for i, step := range s.Conjugates {
			if !nt.Must(step.J.Residue()).Equal(j) || !step.J.Frobenius().Equal(s.Conjugates[(i+1)%n].J) {
				t.Errorf("%s: J%d = %v is not the lift of %v", q, i, step.J, j)
			}
			lifted := nt.Must(nt.EllipticCurve(s.Ring, step.A1, 0, 0, step.A4, step.A6))
			image := nt.Must(nt.EllipticCurve(s.Ring, step.A1, 0, 0, step.Alpha, step.Beta))
			if !lifted.J().Equal(step.J) || !image.J().Equal(s.Conjugates[(i+n-1)%n].J) || step.Kernel.Degree() != p/2 {
				t.Errorf("%s: the isogeny from conjugate %d does not lead to the one before", q, i)
			}
			product, j = product.Mul(step.CSquared), j.Frobenius()
		}
		if u := s.UnitRoot; !product.Equal(s.Product) || !u.Mul(u).Equal(s.Product) || !u.Mul(u.Sub(c.Trace)).Add(F.Order()).IsZero() {
			t.Errorf("%s: the unit root %v does not fit the product %v and the trace %v", q, u, product, c.Trace)
		}
	}
}

func TestCountRefuses(t *testing.T) {
	// A count that starts when it should be refused must fail, not run for hours.
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	big256 := curveOver("2^255 - 19", 2, 3)
	for _, c := range []struct {
		E      *nt.Curve
		method nt.Method
		want   string
	}{
		{big256, nt.AllPairs, "thousands of years over a field of 255 bits; use the method sea"},
		{big256, nt.Mestre, "would take"},
		{big256, nt.Satoh, "degree at least 3; use the method sea"},
		{big256, nt.CM, "class number 1"},
		{big256, nt.Supersingular, "it is ordinary"},
		{big256, nt.Subfield, "no proper subfield"},
		{big256, nt.Method(99), "Method(99) is not a method"},
		{curveOver("2^607 - 1", 2, 3), nt.Schoof, "use the method sea"},
		{curveOver("2^33 - 9", 2, 3), nt.SquareTable, "would not fit in memory"},
		{curveOver("2^255 - 19", 0, 3), nt.SEA, "j = 0 and j = 1728; use the method cm"},
		{curveOver("2^163", 1, 0, 0, 0, "z"), nt.SEA, "characteristic above 3; use the method canonical-lift"},
		{curveOver("2^163", 1, 0, 0, 0, 1), nt.Satoh, "outside GF(p^2); use the method cm"},
		{curveOver("2^5", 1, 0, 0, 0, 1), nt.LegendreSum, "characteristic 2"},
		{curveOver("2^409", 1, 0, 0, 0, "z"), nt.Satoh, "limit is a field of 320 bits; use the method canonical-lift"},
		{curveOver("29", 2, 3), nt.Mestre, "need not determine the trace; use the method square-table"},
		{curveOver("2^2203 - 1", 2, 3), nt.Auto, "no method can count"},
		{nt.Must(nt.EllipticCurve(nt.QQ, 2, 3)), nt.Auto, "Count needs a finite field"},
	} {
		if _, err := c.E.Count(nt.Using(c.method), nt.Context(ctx)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v: got the error %v, want %q", c.method, err, c.want)
		}
	}
}

func TestCountCanBeCancelled(t *testing.T) {
	for m, E := range map[nt.Method]*nt.Curve{
		nt.AllPairs: curveOver("65537", 2, 3), nt.LegendreSum: curveOver("2^31 - 1", 2, 3),
		nt.MestreLinear: curveOver("2^61 - 1", 2, 3), nt.Mestre: curveOver("2^89 - 1", 2, 3),
		nt.Satoh: curveOver("5^31", "z", 3), nt.CanonicalLift: curveOver("5^107", "z", 3),
	} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := E.Count(nt.Using(m), nt.Context(ctx), nt.OnProgress(func(string, float64) { cancel() }))
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("%v: got %v after it was cancelled", m, err)
		}
	}
}

func TestMethodNamesParseBack(t *testing.T) {
	for _, m := range append(nt.Methods(), nt.Auto) {
		if got, err := nt.ParseMethod(strings.ToUpper(strings.ReplaceAll(m.String(), "-", "_"))); got != m || err != nil {
			t.Errorf("%v parses as %v, %v", m, got, err)
		}
	}
	if _, err := nt.ParseMethod("guess"); err == nil || !strings.Contains(err.Error(), "canonical-lift") {
		t.Errorf("an unknown name gives %v", err)
	}
}

// The mean number of steps, in units of q^(1/4), follows from the semicircle law.
func TestEachOptimizationSavesWhatItShould(t *testing.T) {
	F, source := nt.Must(nt.GF("2^31 - 1")), rand.New(rand.NewPCG(22, 0))
	for o, want := range map[nt.Optimizations]float64{
		{}:                       3,
		{ExpectedTime: true}:     2 * math.Sqrt2,
		{MiddleOut: true}:        2 + 8/(3*math.Pi),
		{FastInverses: true}:     3 / math.Sqrt2,
		{Parity: true}:           3 / math.Sqrt2,
		{true, true, true, true}: 4 / math.Sqrt(3*math.Pi),
	} {
		const curves = 600
		var steps int
		for range curves {
			E := nt.Must(nt.EllipticCurve(F, source.Uint32(), source.Uint32()))
			first := nt.Must(E.Count(nt.Using(nt.Mestre), nt.Optimize(o))).Mestre[0]
			steps += first.BabySteps + first.GiantSteps
		}
		if got := float64(steps) / curves / math.Exp2(31.0/4); math.Abs(got/want-1) > 0.04 {
			t.Errorf("%+v: %.3f steps, not about %.3f", o, got, want)
		}
	}
}

func TestHasseSearchShowsItsMatch(t *testing.T) {
	E := curveOver("100003", 2, 3)
	for _, opt := range []nt.Option{{}, nt.Optimize(nt.Optimizations{}), nt.Using(nt.MestreLinear)} {
		P := E.RandomPoint()
		s := nt.Must(P.HasseSearch(opt))
		low, high := E.Field().HasseInterval()
		if !P.Mul(s.Multiple).IsZero() || s.Multiple.Cmp(low) < 0 || s.Multiple.Cmp(high) > 0 || len(s.Giants) != s.GiantSteps {
			t.Errorf("%v: %v", P, s)
		}
		for _, step := range append(s.Babies, s.Giants...) {
			if !P.Mul(step.K).Equal(step.Point) {
				t.Fatalf("%v·%v is not %v", step.K, P, step.Point)
			}
		}
	}
}

func TestOrdersOverExtensions(t *testing.T) {
	E := curveOver("7", 1, 2, 3, 4, 6)
	for n := 1; n <= 12; n++ {
		want := nt.Must(nt.Must(E.ChangeRing(nt.Must(nt.GF(fmt.Sprint("7^", n))))).Count()).Order
		if got := E.OrderOver(n); got.Cmp(want) != 0 {
			t.Errorf("%v points over the extension of degree %d, not %v", got, n, want)
		}
	}
	if text := failureOf(func() { E.OrderOver(0) }); !strings.Contains(text, "at least 1") {
		t.Errorf("degree 0 gives %q", text)
	}
}

func TestOrderIsTheCallersOwn(t *testing.T) {
	E := curveOver("1009", 2, 3)
	want := nt.Must(E.Count()).Order.SetInt64(0)
	E.Order().SetInt64(0)
	if got := E.Order(); got.Cmp(want) == 0 {
		t.Error("a caller changed the order that the curve remembers")
	}
}

func TestEveryMethodDisplaysItsWorking(t *testing.T) {
	ordinary := curveOver("5^3", "z", 1)
	special := map[nt.Method]*nt.Curve{nt.CM: curveOver("103", 0, 5), nt.Supersingular: curveOver("101", 0, 5), nt.Subfield: curveOver("101^2", 2, 3)}
	for _, m := range nt.Methods() {
		c := nt.Must(cmp.Or(special[m], ordinary).Count(nt.Using(m)))
		if text := c.String(); c.Method != m || !strings.HasPrefix(text, "#E = "+c.Order.String()) || strings.Count(text, "\n") < 4 {
			t.Errorf("%v shows\n%s", m, text)
		}
		if html := c.HTML(); !strings.Contains(html, c.Order.String()) || strings.Contains(html, "$$") {
			t.Errorf("%v shows\n%s", m, html)
		}
	}
}
