package nt_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestFieldsCurvesAndPointsReadBack(t *testing.T) {
	source := rand.New(rand.NewPCG(9, 10))
	own := []nt.Ring{nt.Must(nt.GF(3, "a^2 + a + 2")), nt.Must(nt.GF(2, "x^3 + x^2 + 1")), nt.Must(nt.GF(25, "w"))}
	for _, K := range append(sampleRings()[1:], own...) {
		a := func() nt.Element { return sampleElement(K, source) }
		E, err := nt.EllipticCurve(K, a(), a(), a(), a(), 0)
		for err != nil {
			E, err = nt.EllipticCurve(K, a(), a(), a(), a(), 0)
		}
		P := nt.Must(E.Point(0, 0)).Mul(3)
		var text []string
		if err := json.Unmarshal(nt.Must(json.Marshal([]any{K, E, E.Cubic(), P, P.Projective(), E.Zero()})), &text); err != nil {
			t.Fatal(err)
		}
		if K.IsFinite() && !nt.Must(nt.GF(text[0])).Equal(K) {
			t.Errorf("%s is read as another field", text[0])
		}
		C := nt.Must(nt.PlaneCubic(K, text[2]))
		if !nt.Must(nt.EllipticCurve(K, text[1])).Equal(E) || !nt.Must(nt.EllipticCurve(K, E.String())).Equal(E) || C.String() != E.Cubic().String() {
			t.Errorf("%s is read as another curve", text[1])
		}
		for _, form := range []nt.Number{text[3], text[4], P, P.Projective(), P.Projective().Coordinates()} {
			if !nt.Must(E.Point(form)).Equal(P) || !nt.Must(C.Point(form)).Equal(P.Projective()) {
				t.Errorf("%v is not read as %v on %v", form, P, E)
			}
		}
		if !nt.Must(E.Point(text[5])).IsZero() {
			t.Errorf("%s is not read as zero", text[5])
		}
	}
}

func TestReadingRefusesWhatIsInDoubt(t *testing.T) {
	E := overQ(-5, 13)
	nine, other := nt.Must(nt.GF(9)), nt.Must(nt.GF(3, "z^2 + z + 2"))
	stored := string(nt.Must(nt.Must(nt.EllipticCurve(other, "z", 1)).MarshalText()))
	for want, err := range map[string]error{
		"does not tell the modulus":         errorOf(nt.GF(other.String())),
		"not over GF(3^2, z^2 + 1)":         errorOf(nt.EllipticCurve(nine, stored)),
		"a curve over QQ, not over GF(3^2,": errorOf(nt.PlaneCubic(nine, E.Cubic().String())),
		"not 1; on an elliptic curve LiftX": errorOf(E.Point(0)),
		"2 or 3 coordinates, not 0":         errorOf(E.Point()),
		"2 or 3 coordinates, not 4":         errorOf(E.Point([]int{1, 3, 1, 1})),
		`"(1, 3, 1)": a point is written`:   errorOf(E.Point("(1, 3, 1)")),
		`",": a point is written`:           errorOf(E.Point(",")),
		"(1, 4) is not on":                  errorOf(E.Point("(2 : 8 : 2)")),
		"(1 : 1 : 0) is not on":             errorOf(E.Point(1, 1, 0)),
		"(0 : 0 : 0) is not a point":        errorOf(E.Point(0, 0, 0)),
		"the point was never set":           errorOf(E.Point(nt.Point{})),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func ExampleCurve_Point_pasted() {
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	for _, text := range []string{"(9/4, -29/8)", "[1, 3]", "(2 : -6 : 2)", "[0]"} {
		fmt.Println(nt.Must(E.Point(text)))
	}
	// Output:
	// (9/4, -29/8)
	// (1, 3)
	// (1, -3)
	// O
}

func TestPadicCurvesReadBackWithTheirPrecision(t *testing.T) {
	Q7, Q49 := nt.Must(nt.Qp(7, 6)), nt.Must(nt.Qq(49, 4))
	for _, E := range []*nt.Curve{
		nt.Must(nt.EllipticCurve(Q7, -5, 13)),
		nt.Must(nt.EllipticCurve(Q7, "1 + O(7^2)", "O(7^3)", "3/49", 0, "7^9*2")),
		nt.Must(nt.EllipticCurve(Q49, 1, 0, Q49.Gen(), "2 + O(7)", Q49.Gen().Div(7))),
	} {
		if again, err := nt.EllipticCurve(E.Field(), E.String()); err != nil || again.String() != E.String() {
			t.Errorf("%v reads back as %v, %v", E, again, err)
		}
	}
	for _, text := range []string{"y^2 = x^4 + O(7)", "y^2 = x^3 + 1/x + O(7)", "y^2 = x^3 + O(x)", "y^2 = x^3 + O(5)", "y^2 = x^3 + t + O(7)", "y = x^3 + O(7)", "y^2 = x^3 + 1/O(7)"} {
		if E, err := nt.EllipticCurve(Q7, text); err == nil {
			t.Errorf("%s is read as %v", text, E)
		}
	}
}
