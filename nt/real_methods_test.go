package nt_test

import (
	"errors"
	"fmt"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

// valuesOver returns one value of each type that can be over R, or nil where R refuses it.
func valuesOver(R nt.Ring) []any {
	E := nt.Must(nt.EllipticCurve(R, "1/3", -1, "1/7", "-2/3", 0))
	P := nt.Must(E.Point(0, 0)).Mul(3)
	f := nt.Must(nt.Polynomial(R, "(x - 1/3)*(x - 3)*(7*x + 5)"))
	values := []any{R, nt.Must(R.Elem("4/9")), f, E, P, nt.Must(nt.Matrix(R, [][]string{{"1/3", "2"}, {"5/7", "-1"}}))}
	for _, build := range []func() any{
		func() any { return nt.Must(nt.PowerSeries(R, "1 + x/3 - x^2/7 + O(x^6)")) },
		func() any { return nt.Must(nt.PowerSeries(R, "x/3 - x^2/7 + O(x^6)")) },
		func() any { return P.Jacobian() },
		func() any { return P.Projective() },
		func() any { return P.Divisor() },
		func() any { return E.Cubic() },
		func() any { return E.Multiplication(2) },
		func() any { return E.InvariantDifferential() },
		func() any { return nt.Must(E.IsomorphismTo(nt.Must(E.ChangeCoordinates(2, 1, "1/3", 5)))) },
	} {
		var value any
		failureOf(func() { value = build() })
		values = append(values, value)
	}
	return values
}

// ask calls a method with 2 for each number, and else with one of the values.
func ask(receiver any, name string, values []any) (results []reflect.Value, err error) {
	defer func() {
		if p := recover(); p != nil {
			err = p.(error)
		}
	}()
	method := reflect.ValueOf(receiver).MethodByName(name)
	var args []reflect.Value
	for i := range method.Type().NumIn() {
		in, pool := method.Type().In(i), append([]any{2, []int{0}, []nt.Point{values[4].(nt.Point)}}, values...)
		j := slices.IndexFunc(pool, func(v any) bool { return v != nil && reflect.TypeOf(v).AssignableTo(in) })
		switch {
		case method.Type().IsVariadic() && i == method.Type().NumIn()-1:
		case j < 0:
			return nil, errors.New("no argument fits")
		default:
			args = append(args, reflect.ValueOf(pool[j]))
		}
	}
	results = method.Call(args)
	if last := len(results) - 1; last >= 0 && results[last].Type() == reflect.TypeFor[error]() {
		err, _ = results[last].Interface().(error)
		results = results[:last]
	}
	return results, err
}

// outline lists the numbers in a result, to ten digits.
func outline(v reflect.Value) (parts []string) {
	if v.IsZero() {
		return nil
	}
	switch x := v.Interface().(type) {
	case nt.Ring, string, []byte:
		return nil
	case nt.Element:
		return []string{fmt.Sprintf("%.10g", x.Complex128()+7+7i)} // the offset hides a part that is lost
	case nt.Poly:
		return outline(reflect.ValueOf(x.Coeffs()))
	case nt.Series:
		return append(outline(reflect.ValueOf(x.Poly())), fmt.Sprint(x.Precision()))
	case nt.Mat:
		return outline(reflect.ValueOf(x.Rows()))
	case *nt.Curve:
		return outline(reflect.ValueOf(x.AInvariants()))
	case nt.Point:
		return outline(reflect.ValueOf(x.Projective()))
	case nt.JacobianPoint:
		return outline(reflect.ValueOf(x.Affine()))
	case nt.ProjectivePoint:
		c := x.Coordinates()
		if c[2].IsZero() {
			return []string{"O"}
		}
		return outline(reflect.ValueOf([]nt.Element{c[0].Div(c[2]), c[1].Div(c[2])}))
	case nt.Isomorphism:
		return outline(reflect.ValueOf(x.Coeffs()))
	}
	switch v.Kind() {
	case reflect.Slice, reflect.Array:
		for i := range v.Len() {
			parts = append(parts, outline(v.Index(i))...)
		}
	case reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				parts = append(parts, outline(value)...)
			}
		}
	default:
		parts = []string{fmt.Sprint(v.Interface())}
	}
	return parts
}

// dependsOnTheField lists the questions whose answer is not that over Q. Other tests ask gp.
var dependsOnTheField = []string{
	"Ring.Pi", "Ring.Precision", "Ring.Gen", "Ring.Degree", "Ring.Modulus", "Element.Rat", "Element.Exp", "Element.Log",
	"Element.Norm", "Element.Trace", "Element.Poly", "Curve.LiftX",
}

// The answers over Q are checked against gp elsewhere.
func TestEveryMethodOverRAndCAgreesWithQOrRefuses(t *testing.T) {
	exact := valuesOver(nt.QQ)
	for _, R := range []nt.Ring{rr, cc} {
		values, answered := valuesOver(R), 0
		for i, receiver := range values {
			if receiver == nil {
				continue
			}
			for method := range reflect.TypeOf(receiver).Methods() {
				name := fmt.Sprintf("%s.%s", reflect.Indirect(reflect.ValueOf(receiver)).Type().Name(), method.Name)
				got, err := ask(receiver, method.Name, values)
				if _, crash := errors.AsType[runtime.Error](err); crash {
					t.Errorf("%s over %v: %v", name, R, err)
				}
				if err != nil || slices.Contains(dependsOnTheField, name) {
					continue
				}
				answered++
				want, err := ask(exact[i], method.Name, exact)
				for k := range got {
					if shown := fmt.Sprint(got[k]); err != nil || strings.Contains(shown, "PANIC") || !slices.Equal(outline(got[k]), outline(want[k])) {
						t.Errorf("%s over %v is %.200s, but over Q %v, %v", name, R, shown, want, err)
					}
				}
			}
		}
		if answered < 120 {
			t.Errorf("over %v only %d methods answer", R, answered)
		}
	}
}

func TestCurvesOverRAndCAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	o.let("default(realprecision, 120)")
	for R, c := range map[*nt.Ring]string{&rr: "1/7", &cc: "1/7 + I"} {
		E := nt.Must(nt.EllipticCurve(*R, 1, c, 0, R.Pi().Neg(), 5))
		P := nt.Must(E.LiftX(3))
		o.let("E = ellinit([1, %s, 0, -Pi, 5]); P = [3, vecsort(ellordinate(E, 3), real)[2]]", c)
		o.shows(E.J(), 50, "E.j")
		o.shows(P.Y(), 50, "P[2]")
		o.shows(P.Mul(-9).X(), 50, "ellmul(E, P, -9)[1]")
		o.shows(P.Mul(100_003).Y(), 10, "ellmul(E, P, 100003)[2]")
		o.shows(nt.Must(E.DivisionPolynomial(5)).Eval(2), 50, "subst(elldivpol(E, 5), x, 2)")
		if back, err := E.Point(P.Mul(7).String()); err != nil || !back.Equal(P.Mul(7)) || E.Contains(3, P.Y().Add(1e-45)) {
			t.Errorf("over %v, 7P reads back as %v: %v", R, back, err)
		}

		// A point of order 3 is one as far as the digits tell, and its triple takes a few from a sum.
		roots := nt.Must(E.DivisionPolynomial(3)).Roots()
		T := nt.Must(E.LiftX(roots[len(roots)-1]))
		if !T.Mul(3).IsZero() || T.Double().IsZero() || !P.Sub(P).IsZero() {
			t.Errorf("over %v, %v does not have order 3", R, T)
		}
		o.shows(T.Mul(6).Add(P).Y(), 45, "P[2]")
		if got := failureOf(func() { P.Mul("10^80") }); !strings.Contains(got, "precision exhausted") && !strings.Contains(got, "too few digits") {
			t.Errorf("over %v, 10^80·P ends with %q", R, got)
		}
	}
}

func TestCurvesOverRAndCReadBack(t *testing.T) {
	lost := realOf("1/3").Mul(3).Sub(1)
	for _, a := range []nt.Element{realOf("1.5e20"), realOf("-1/(3*10^9)"), lost, cc.Gen(), complexOf("2.5e-31 - 10^-30*I")} {
		E := nt.Must(nt.EllipticCurve(a.Ring(), a, a.Neg(), a, a, 3))
		if back, err := nt.EllipticCurve(E.Field(), E.String()); err != nil || !back.Equal(E) {
			t.Errorf("%v reads back as %v: %v", E, back, err)
		}
	}
	E := nt.Must(nt.EllipticCurve(cc, "2y^2 + (1 + i)xy = 2x^3 + 1.5e3ix + 1"))
	if !E.Equal(nt.Must(nt.EllipticCurve(cc, 0.5+0.5i, 0, 0, 750i, 0.5))) {
		t.Errorf("the equation is read as %v", E)
	}
	if got := failureOf(func() { nt.Must(nt.EllipticCurve(rr, "y^2 = x^3 + I")) }); !strings.Contains(got, "is not real") {
		t.Errorf("a complex equation over R ends with %q", got)
	}
}

func TestSeriesAndMatricesOverRAndCAgreeWithGP(t *testing.T) {
	o := newOracle(t)
	o.let("default(realprecision, 150)")
	for R, c := range map[*nt.Ring]string{&rr: "2/7", &cc: "2/7 - I/3"} {
		text := fmt.Sprintf("x/3 + (%s)*x^2 - x^5 + O(x^41)", c)
		f := nt.Must(nt.PowerSeries(*R, text))
		o.let("f = 1.*(%s)", text) // exact terms would take gp seconds
		for want, got := range map[string]nt.Series{
			"exp(f)": nt.Must(f.Exp()), "log(1 + f)": nt.Must(f.Add(1).Log()), "sqrt(3 + f)": nt.Must(f.Add(3).Sqrt()),
			"serreverse(f)": nt.Must(f.Reverse()), "subst(1/f, x, f)": nt.Must(f.Inv().Compose(f)), "(f - Pi)^-3": f.Sub(R.Pi()).Pow(-3),
			"(1 + x)/f": f.Inv().Mul("1 + x"), "intformal(f^9)": nt.Must(f.Pow(9).Integral()),
			"1/(3 - x - x^2) + O(x^41)": nt.Must(nt.PowerSeries(*R, "1/(3 - x - x^2) + O(x^41)")),
			"exp(x + O(x^41))":          nt.Must(nt.Must(nt.PowerSeries(*R, "x + O(x^41)")).Exp()),
		} {
			o.shows(got.Coeff(37), 40, fmt.Sprintf("polcoef(%s, 37)", want))
			if back := nt.Must(nt.PowerSeries(*R, got.String())); !back.Equal(got) {
				t.Errorf("%s does not read back", want)
			}
		}
		// A term that is lost keeps its error, and cannot lead a divisor.
		lost := f.Add("1/3").Sub("1/3")
		if got := failureOf(func() { lost.Inv() }); !lost.Equal(f) || !strings.HasPrefix(lost.String(), "0e-") || !strings.Contains(got, "too few digits") {
			t.Errorf("the inverse of %.30v ends with %q", lost, got)
		}

		g := nt.Must(nt.Polynomial(*R, fmt.Sprintf("x^7/3 - (%s)*x^2 + 5", c)))
		o.let("g = x^7/3 - (%s)*x^2 + 5", c)
		o.shows(g.Discriminant(), 50, "poldisc(g)")
		o.shows(g.Resultant("x^3/7 - 2"), 50, "polresultant(g, x^3/7 - 2)")

		shift := nt.Must(R.Elem(c))
		M := nt.Must(nt.MatrixOf(*R, 20, 20, func(i, j int) nt.Number { return shift.Add(i + j).Inv() }))
		o.let("M = matrix(20, 20, i, j, 1./(%s + i + j - 2))", c)
		o.shows(M.Det(), 25, "matdet(M)")
		o.shows(M.Inv().At(3, 17), 25, "(1/M)[4, 18]")
		o.shows(M.CharacteristicPolynomial().Coeff(17), 45, "polcoef(charpoly(M), 17)")
	}
}
