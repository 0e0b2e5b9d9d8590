package bigfloat

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

func TestFunctionsAgreeWithGP(t *testing.T) {
	const prec = 400
	n := func(x float64) Real { return New(x, prec) }
	z := Complex{n(-3.25), n(17.5)}
	cases := map[string]Complex{
		"Pi":                    Pi(prec).Complex(),
		"log(2)":                Ln2(prec).Complex(),
		"log(1+2^-300)":         n(1).Shift(-300).AddInt(1).Log().Complex(),
		"log(3*2^-9000)":        n(3).Shift(-9000).Log().Complex(),
		"exp(-12345.5)":         n(-12345.5).Exp().Complex(),
		"exp(0)":                n(0).Exp().Complex(),
		"agm(1,2^-90)":          AGM(n(1), n(1).Shift(-90)).Complex(),
		"exp(z)":                z.Exp(),
		"sqrt(z)":               z.Sqrt(),
		"sqrt(-z)":              z.Neg().Sqrt(),
		"1/gamma(z)":            InverseGammaJet(nil, z, 1)[0],
		"1/gamma(80)":           InverseGammaJet(nil, n(80).Complex(), 1)[0],
		"polcoef(1/gamma(x),5)": InverseGammaJet(nil, n(0).Complex(), 6)[5],
	}
	var script strings.Builder
	script.WriteString("default(realprecision,300); z=-3.25+17.5*I;\n")
	exact := func(x Real) *big.Rat { return x.Rat() }
	for want, got := range cases {
		fmt.Fprintf(&script, "if(abs((%v+I*(%v))/(%s)-1)>2^-%d, print(%q));\n", exact(got.Re), exact(got.Im), want, prec-6, want)
	}
	script.WriteString(`print("done")`)
	if lines := testenv.GP(t, script.String()); len(lines) != 1 {
		t.Errorf("inaccurate: %v", lines)
	}
}

func TestDecimal(t *testing.T) {
	for _, c := range []struct {
		x        Real
		error    int
		mantissa string
		exponent int
	}{
		{New(-1234.5678, 64), -40, "-1234.57", 0},
		{New(0.00125, 64), -60, "0.00125000", 0},
		{New(9.9999999, 64), -60, "10.0000", 0},
		{New(3.14159, 64), -12, "3.14", 0},
		{New(123456789, 64), -20, "1.23457", 8},
		{New(1, 64).Shift(100_000_000), 0, "3.68467", 30102999},
		{New(1e-30, 64), -90, "0", -24},
	} {
		if m, e := Decimal(c.x, c.error, 6); m != c.mantissa || e != c.exponent {
			t.Errorf("got %se%d, want %se%d", m, e, c.mantissa, c.exponent)
		}
	}
}

func TestRefineOutlastsCancellation(t *testing.T) {
	got := Refine(64, func(prec uint) Complex { return New(1, prec).Shift(-80).Exp().AddInt(-1).Complex() })
	if diff := got.Re.Shift(80).AddInt(-1); diff.Exponent() > -64 {
		t.Errorf("exp(2⁻⁸⁰) − 1 = %v", got.Re.Big())
	}
}
