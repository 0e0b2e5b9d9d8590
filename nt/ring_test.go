package nt_test

import (
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestEveryKindOfNumber(t *testing.T) {
	type count uint8
	F := nt.Must(nt.GF(101))
	for _, x := range []nt.Number{
		3, int8(3), count(3), uint64(104), -98, 3e0, big.NewInt(3), *big.NewInt(3), big.NewRat(205, 102),
		"3", "0x68", "−98", "6/2", F.One().Mul(3), nt.Must(nt.QQ.Elem(3)), nt.Must(nt.Must(nt.Zp(101, 4)).Elem(104)),
	} {
		if a, err := F.Elem(x); err != nil || a.Lift().Int64() != 3 {
			t.Errorf("%T %v is %v, %v", x, x, a, err)
		}
	}
}

func TestValuesAreImmutable(t *testing.T) {
	n := big.NewInt(7)
	a, F := nt.Must(nt.ZZ.Elem(n)), nt.Must(nt.GF(n))
	f := nt.Must(nt.Polynomial(nt.QQ, []*big.Int{n, n}))
	for _, own := range []*big.Int{n, a.Lift(), a.Rat().Num(), F.Order(), F.Characteristic(), f.Coeff(0).Lift(), nt.Must(nt.Int(a))} {
		own.SetInt64(99)
	}
	if got := a.String() + " " + F.String() + " " + f.String(); got != "7 GF(7) 7*x + 7" {
		t.Errorf("got %s", got)
	}
}

func TestFiniteFieldsAgreeWithGP(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(11, 12))
	for _, F := range sampleRings()[2:] {
		o.over(F)
		o.let("order(a) = if(type(a) == \"t_FFELT\", fforder(a), znorder(a))")
		o.claim("order(one*(%v)) == %v - 1", F.PrimitiveElement(), F.Order())
		embedding := nt.Must(F.Embedding(nt.Must(F.Extension(2))))
		for range 8 {
			a, b := sampleElement(F, source), sampleElement(F, source)
			if a.IsZero() {
				continue
			}
			o.let("a = one*(%v); b = one*(%v)", a, b)
			o.claim("b/a == %v && a^-77 == %v && a^%v == %v", b.Div(a), nt.Must(a.PowSteps(-77)).Power, F.Characteristic(), a.Frobenius())
			o.claim("order(a) == %v && 2*issquare(a) - 1 == %d && minpoly(a) == %v", a.MultiplicativeOrder(), a.QuadraticCharacter(), a.MinimalPolynomial())
			if F.Degree() > 1 {
				o.claim("norm(a) == %v && trace(a) == %v", a.Norm(), a.Trace())
			}
			image := embedding.Eval(a).Mul(embedding.Eval(b)).Add(embedding.Eval(a))
			if !nt.Must(embedding.Preimage(image)).Equal(a.Mul(b).Add(a)) {
				t.Errorf("%v is no homomorphism at %v, %v", embedding, a, b)
			}
			if inverses := nt.Must(nt.BatchInverse([]nt.Element{a, a.Mul(a)})); !inverses[0].Equal(a.Inv()) || !inverses[1].Equal(a.Pow(-2)) {
				t.Errorf("%v and its square have the inverses %v", a, inverses)
			}
		}
	}
}

func TestXGCDSteps(t *testing.T) {
	for a := int64(-30); a <= 30; a++ {
		for b := int64(-30); b <= 30; b++ {
			r := nt.Must(nt.XGCDSteps(a, b))
			if r.GCD.Cmp(new(big.Int).GCD(nil, nil, big.NewInt(a), big.NewInt(b))) != 0 || r.U.Int64()*a+r.V.Int64()*b != r.GCD.Int64() {
				t.Fatalf("XGCD(%d, %d):\n%v", a, b, r)
			}
			for i, s := range r.Steps {
				if s.U.Int64()*a+s.V.Int64()*b != s.Remainder.Int64() || i > 1 && 2*s.Remainder.Int64() > r.Steps[i-1].Remainder.Int64() {
					t.Fatalf("row %d of XGCD(%d, %d):\n%v", i, a, b, r)
				}
			}
		}
	}
}

func TestBadInputNamesTheCause(t *testing.T) {
	F7, F11, Z7 := nt.Must(nt.GF(7)), nt.Must(nt.GF(11)), nt.Must(nt.Zp(7, 5))
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	P := nt.Must(E.Point(1, 3))
	third := nt.Must(Z7.Elem("1/3"))
	for want, f := range map[string]func(){
		"15 is not a prime power: 3 · 5":         func() { nt.Must(nt.GF(15)) },
		"fails a primality test":                 func() { nt.Must(nt.GF("(2^89 - 1)(2^107 - 1)")) },
		"…000000000000000 is not a prime":        func() { nt.Must(nt.GF("10^3000")) },
		"1 is not a prime power":                 func() { nt.Must(nt.GF(1)) },
		"(z + 2) * (z + 3)":                      func() { nt.Must(nt.GF(5, "z^2 + 1")) },
		"has degree 2, but the field":            func() { nt.Must(nt.GF(27, "z^2 + 1")) },
		"the field is too large":                 func() { nt.Must(nt.GF("2^1000000")) },
		"mixed rings: GF(7) and GF(11)":          func() { F7.One().Add(F11.One()) },
		"with moduli z^2 + 1 and":                func() { nt.Must(nt.GF(3, "z^2+1")).Gen().Add(nt.Must(nt.GF(3, "z^2+z+2")).Gen()) },
		"division by zero":                       func() { F7.One().Div(14) },
		"7 divides the denominator of 1/7":       func() { nt.Must(F7.Elem("1/7")) },
		"3 is not a square in GF(7)":             func() { nt.Must(F7.One().Mul(3).Sqrt()) },
		"z has no meaning in GF(7)":              func() { nt.Must(F7.Elem("z")) },
		"1/2 is not in ZZ":                       func() { nt.Must(nt.ZZ.Elem("1/2")) },
		"may be rounded":                         func() { nt.Must(nt.QQ.Elem(0.1)) },
		"nil is not a number":                    func() { nt.Must(nt.QQ.Elem((*big.Int)(nil))) },
		"precision exhausted":                    func() { third.Sub(third).Inv() },
		"is not in Zp(7, 5)":                     func() { nt.Must(Z7.Elem("1/7")) },
		"valuation of at least 1, not 0":         func() { nt.Must(third.Exp()) },
		"9 is not prime":                         func() { nt.Must(nt.Zp(9, 5)) },
		"the precision is too large":             func() { nt.Must(nt.Zp(7, 1<<30)) },
		"the number is too large":                func() { nt.Must(nt.GF("2^2^2^99")) },
		"the degree is too large":                func() { nt.Must(nt.Polynomial(F7, "x^10^10")) },
		"the polynomial is too large":            func() { nt.Must(nt.Polynomial(nt.ZZ, "(x + 1)^1000000")) },
		"the product over Qp(7, 5) is too large": func() { nt.Must(nt.Polynomial(Z7, "(x + 1)^44444")) },
		"the product is too large":               func() { nt.Must(nt.MultiPolynomial(nt.ZZ, "(x + y + z)^1000")) },
		"the multiple is too large":              func() { P.Mul("10^30") },
		"too large: the limit is 512 MB":         func() { nt.Must(E.DivisionPolynomial(5000)) },
		"more than one variable: x, y":           func() { nt.Must(nt.Polynomial(F7, "x + y")) },
		"mixed variables: x and t":               func() { nt.Must(nt.Polynomial(F7, "x")).Add("t") },
		"not a polynomial":                       func() { nt.Must(nt.Polynomial(F7, "1/x")) },
		"is singular over GF(7)":                 func() { nt.Must(nt.EllipticCurve(F7, -3, 2)) },
		"has no term in x^4":                     func() { nt.Must(nt.EllipticCurve(F7, "y^2 = x^4 + 1")) },
		"(1, 4) is not on":                       func() { nt.Must(E.Point(1, 4)) },
		"mixed curves":                           func() { P.Add(nt.Must(E.Twist(2)).Zero()) },
		"never set":                              func() { nt.Element{}.Add(1) },
		"claim is false: 1 = 2":                  func() { nt.Assert(F7.One().Equal(2), "1 = 2") },
	} {
		if got := failureOf(f); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
