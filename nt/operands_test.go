package nt_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/operands"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// The operators of cells go by the table, so it must say what the methods do.
func TestTheTableOfOperandsIsTrue(t *testing.T) {
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	R := nt.Must(nt.RealField(20))
	x := nt.Must(nt.Polynomial(nt.QQ, "x + 2"))
	values := map[string]any{
		operands.Rational: big.NewRat(3, 2), "Element": nt.Exact(5), "Real": nt.Must(nt.Pi()), "Complex": nt.Must(nt.ComplexNumber("1 + i")),
		"Mat": nt.Must(nt.Matrix(nt.QQ, "[1, 2; 3, 4]")), "Poly": x, "RatFunc": x.Inv(), "Series": x.Series(5),
		"MultiPoly": nt.Must(nt.MultiPolynomial(nt.QQ, "x*y")), "Function": nt.Must(E.Function("y")), "Differential": E.InvariantDifferential(),
	}
	product := func(a, b any) (result any, err error) {
		err = nt.Try(func() {
			result = reflect.ValueOf(a).MethodByName("Mul").Call([]reflect.Value{reflect.ValueOf(&b).Elem()})[0].Interface()
		})
		return result, err
	}
	for receiver := range values {
		for argument, b := range values {
			if receiver == operands.Rational || receiver == "Real" && argument == "Element" || receiver == "Complex" && argument == "Element" {
				continue // An element may lie in any ring, so it is the receiver.
			}
			a := values[receiver]
			if receiver == "Series" && (argument == "Real" || argument == "Complex") {
				a = nt.Must(nt.PowerSeries(R, "x + O(x^5)"))
			}
			ab, err := product(a, b)
			if takes := operands.Takes(receiver, argument); takes != (err == nil) {
				t.Errorf("the table says %v for %s.Mul(%s), which gives %v", takes, receiver, argument, err)
			}
			if err == nil && reflect.TypeOf(ab).Name() != operands.Result(argument, receiver) {
				t.Errorf("%s times %s is a %T", receiver, argument, ab)
			}
		}
	}
	if _, err := product(values["Element"], x); !strings.Contains(fmt.Sprint(err), "call the method of the Poly, or in a cell use an operator") {
		t.Errorf("an element times a polynomial: %v", err)
	}
}

func TestRemaindersOfFractionsAndPowers(t *testing.T) {
	rng := rand.New(rand.NewPCG(14, 2))
	var script, got []string
	for range 300 {
		a := nt.Exact(rng.IntN(2001) - 1000).Div(1 + rng.IntN(3)*rng.IntN(20))
		e, m := rng.IntN(21)-10, nt.Exact(rng.IntN(61)-30).Pow(1+rng.IntN(2)*15)
		answer := func(f func() nt.Element) (text string) {
			if nt.Try(func() { text = f().String() }) != nil {
				return "none"
			}
			return text
		}
		quick, slow := answer(func() nt.Element { return a.PowMod(e, m) }), answer(func() nt.Element { return a.Pow(e).Mod(m) })
		if quick != slow {
			t.Errorf("(%v)^%d mod %v is %s by PowMod, and %s by Mod", a, e, m, quick, slow)
		}
		script, got = append(script, fmt.Sprintf(`print(iferr(lift(Mod((%v)^(%d), abs(%v))), e, "none"))`, a, e, m)), append(got, quick)
	}
	for i, want := range testenv.GP(t, strings.Join(script, "\n")) {
		if got[i] != want {
			t.Errorf("%s is %s, and gp has %s", script[i], got[i], want)
		}
	}
}

func TestIntNeverCuts(t *testing.T) {
	for text, want := range map[string]string{
		"-2^63": "-9223372036854775808", "2^63 - 1": "9223372036854775807", "6/3": "2",
		"2^63": "9223372036854775808 does not fit an int", "-2^63 - 1": "does not fit", "1/2": "1/2 is not an integer",
	} {
		var n int
		got := fmt.Sprint(nt.Try(func() { n = nt.Must(nt.QQ.Elem(text)).Int() }))
		if got == "<nil>" {
			got = fmt.Sprint(n)
		}
		if !strings.Contains(got, want) {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func ExampleExact() {
	p := nt.Exact(2).Pow(127).Sub(1)
	fmt.Println(p, p.Mod(1000).Int(), nt.Exact(3).PowMod(p.Sub(1), p))
	// Output: 170141183460469231731687303715884105727 727 1
}

func ExampleIsogeny_Pow() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(7)), 1, 0)) // supersingular, so π² = −7
	fmt.Println(E.FrobeniusEndomorphism().Pow(2).Equal(E.Multiplication(-7)))
	// Output: true
}

func ExampleRatFunc_Mod() {
	x := nt.Must(nt.Polynomial(nt.QQ, "x"))
	fmt.Println(x.Add(1).Inv().Mod("x^2 - 2"))
	// Output: x - 1
}
