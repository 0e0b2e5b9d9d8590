package nt_test

import (
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestJoinedVariablesKeepTheirOrder(t *testing.T) {
	f := nt.Must(nt.MultiPolynomial(nt.QQ, "x y^2 + A y + B"))
	chosen := nt.Must(nt.MultiPolynomial(nt.QQ, "a + 2b", "b", "a"))
	for _, c := range []struct {
		f    nt.MultiPoly
		want string
	}{
		{f.CoeffIn("y", 2).Mul("y"), "x y A B"},
		{f.Subs("x", 1).Add("x"), "x y A B"},
		{f.Subs("y", "z"), "x z A B"},
		{f.Subs("x", 1).Mod("y^2 = x", "y"), "x y A B"},
		{f.Homogenize("z"), "x y A B z"},
		{chosen.Add("x"), "b a x"},
	} {
		if got := strings.Join(c.f.Variables(), " "); got != c.want {
			t.Errorf("%v has the variables %s, want %s", c.f, got, c.want)
		}
	}
	if got := f.CoeffIn("y", 2).Mul("y").Eval(2, 3, 5, 7); !got.Equal(6) {
		t.Errorf("xy at (2, 3) is %v", got)
	}
}
