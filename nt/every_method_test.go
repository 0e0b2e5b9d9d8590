package nt_test

import (
	"errors"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

// answering calls each method of value, with the sample of each parameter's type, and lists those
// that do not refuse. A refusal is an error, and never a crash.
func answering(t *testing.T, value any, samples []any) (names []string) {
	v := reflect.ValueOf(value)
	for i := range v.NumMethod() {
		name, method := v.Type().Method(i).Name, v.Method(i)
		arguments, ok := sampleArguments(method.Type(), samples)
		if !ok {
			continue
		}
		var failure error
		func() {
			defer func() {
				if p := recover(); p != nil {
					failure = p.(error)
				}
			}()
			if results := method.Call(arguments); len(results) > 0 {
				failure, _ = results[len(results)-1].Interface().(error)
			}
		}()
		if crash, ok := errors.AsType[runtime.Error](failure); ok {
			t.Errorf("%s of %v crashes: %v", name, value, crash)
		}
		if failure == nil {
			names = append(names, name)
		}
	}
	return names
}

func sampleArguments(method reflect.Type, samples []any) (arguments []reflect.Value, ok bool) {
	for i := range method.NumIn() {
		if method.IsVariadic() && i == method.NumIn()-1 {
			break
		}
		j := slices.IndexFunc(samples, func(sample any) bool { return reflect.TypeOf(sample).AssignableTo(method.In(i)) })
		if j < 0 {
			return nil, false
		}
		arguments = append(arguments, reflect.ValueOf(samples[j]))
	}
	return arguments, true
}

// What holds only over Q or a finite field must not be applied to a ring of residues. The
// methods listed here use nothing but ring operations and inverses that are checked.
func TestCurvesOverResiduesAnswerOnlyWhatHoldsInAnyRing(t *testing.T) {
	general := strings.Fields(`A1 A2 A3 A4 A6 AInvariants BInvariants C4 C6 ChangeCoordinates ChangeRing Conjugate Contains
		Discriminant DivisionOmega DivisionPhi DivisionPolynomial DivisionPsi Equal Equation Field J LaTeX LiftX MarshalText
		ShortWeierstrass String Twist Zero Add Curve Double Frobenius IsZero Mul MulSteps Neg Projective Sub X Y`)
	rational := overQ(0, 0, 1, -1, 0)
	for _, R := range []nt.Ring{
		zmod(101 * 103), zmod(125), zmod(12), quotientOf(nt.QQ, "a^2 - 5"), quotientOf(zmod(7), "a^2 - 1"), quotientOf(zmod(2), "a^2"), quotientOf(zmod(15), "a^2 + 1"),
	} {
		E := nt.Must(rational.ChangeRing(R))
		P := nt.Must(E.Point(0, 0))
		samples := []any{3, E, P, R, []nt.Point{P}, nt.Must(nt.Polynomial(R, "x"))}
		for _, value := range []any{E, P, E.Zero()} {
			for _, name := range answering(t, value, samples) {
				if !slices.Contains(general, name) {
					t.Errorf("%s answers for %v over %v", name, value, R)
				}
			}
		}
		answering(t, R, samples)
		answering(t, R.Gen().Add(2), samples)
		for n := 2; n < 8; n++ {
			if got, want := nt.Must(E.DivisionPolynomial(n)), nt.Must(nt.Must(rational.DivisionPolynomial(n)).ChangeRing(R)); !got.Equal(want) {
				t.Errorf("over %v, division polynomial %d is %v, not %v", R, n, want, got)
			}
		}
	}
}
