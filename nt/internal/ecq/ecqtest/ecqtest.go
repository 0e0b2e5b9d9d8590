// Package ecqtest gives the tests of curves over Q their curves and their
// reference values from PARI/GP.
package ecqtest

import (
	"math/big"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// Model reads "[a1,a2,a3,a4,a6]".
func Model(t testing.TB, text string) *ecq.Model {
	t.Helper()
	var a []zint.Int
	for field := range strings.SplitSeq(strings.Trim(text, "[]"), ",") {
		n, ok := new(big.Int).SetString(strings.TrimSpace(field), 10)
		if !ok {
			t.Fatalf("not a curve: %q", text)
		}
		a = append(a, zint.From(n))
	}
	return ecq.New(ecz.Coeffs{A1: a[0], A2: a[1], A3: a[2], A4: a[3], A6: a[4]})
}

// Each runs a gp script in which row(E, …) prints a curve and some values, and
// calls check with each curve and the values as text without spaces.
func Each(t testing.TB, script string, check func(m *ecq.Model, want []string)) {
	t.Helper()
	lines := testenv.GP(t, `default(realprecision, 100);`+"\n"+`setrand(1); row(E, v[..]) = printsep(";", E[1..5], strjoin(v, ";"));`+"\n"+script)
	if len(lines) == 0 {
		t.Fatal("gp printed no curve")
	}
	for _, line := range lines {
		fields := strings.Split(strings.ReplaceAll(line, " ", ""), ";")
		check(Model(t, fields[0]), fields[1:])
	}
}

// Points reads "[[x,y],…]".
func Points(t testing.TB, text string) []ecq.Point {
	t.Helper()
	var points []ecq.Point
	fields := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune("[], ", r) })
	for i := 0; i < len(fields); i += 2 {
		x, okX := new(big.Rat).SetString(fields[i])
		y, okY := new(big.Rat).SetString(fields[i+1])
		if !okX || !okY {
			t.Fatalf("not points: %q", text)
		}
		points = append(points, ecq.Point{X: x, Y: y})
	}
	return points
}

// Near checks that got is within 2^errorExponent of the number that gp printed.
func Near(t testing.TB, what string, got bigfloat.Real, want string, errorExponent int) {
	t.Helper()
	x, ok := new(big.Rat).SetString(want)
	if !ok {
		t.Fatalf("%s: not a number: %q", what, want)
	}
	if got.Sub(bigfloat.FromRat(x, 2*got.Prec())).Exponent() > errorExponent {
		t.Errorf("%s = %v, want %s", what, got.Big(), want)
	}
}
