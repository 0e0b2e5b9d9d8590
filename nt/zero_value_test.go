package nt_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

// A zero value stands beside every error, and programs print the two together. So none
// may panic, or read as an answer such as "rank = 0".
func TestZeroValuesPrint(t *testing.T) {
	for _, v := range []fmt.Stringer{
		nt.Bezout{}, nt.Complex{}, nt.CubicGroup{}, nt.DescentSteps{}, nt.Differential{}, nt.Divisor{}, nt.Element{},
		nt.Embedding{}, nt.FactorSteps{}, nt.Factorization{}, nt.Function{}, nt.Group{}, nt.HasseSearch{},
		nt.IndependenceProof{}, nt.Isogeny{}, nt.Isomorphism{}, nt.JacobianPoint{}, nt.ModularPoly{}, nt.MultiPoly{},
		nt.Place{}, nt.Point{}, nt.PointCount{}, nt.Poly{}, nt.PolyBezout{}, nt.PolyFactorization{}, nt.ProjectivePoint{},
		nt.RankBounds{}, nt.RatFunc{}, nt.Real{}, nt.Ring{}, nt.RootsSteps{}, nt.SatohSteps{}, nt.Series{},
		nt.TorsionBasis{}, nt.TraceStep{}, nt.UnitGroup{}, nt.WeierstrassMap{},
		nt.BSDFormula{}, nt.Congruence{}, nt.DiscreteLogSteps{}, nt.DoudSteps{}, nt.EuclidSteps{}, nt.GlobalReduction{},
		nt.IsogenyGraph{}, nt.LeadingTerm{}, nt.LocalReduction{}, nt.MulSteps{}, nt.NagellLutzSteps{}, nt.OrderSteps{},
		nt.Periods{}, nt.PolyEuclidSteps{}, nt.PolyFactor{}, nt.PowSteps{}, nt.Singularity{}, nt.StandardForm{},
		nt.TorsionMatrix{}, nt.Triangle{}, nt.TunnellTest{}, nt.WeilPairingSteps{},
		nt.Mat{}, nt.MatForm{}, nt.LLLSteps{},
	} {
		if text := fmt.Sprint(v); text != "<unset>" {
			t.Errorf("%T prints as %.90q", v, text)
		}
		if f, ok := v.(interface{ LaTeX() string }); ok && f.LaTeX() != "" {
			t.Errorf("%T is typeset as %q", v, f.LaTeX())
		}
		if f, ok := v.(interface{ HTML() string }); ok && !strings.Contains(f.HTML(), "unset") {
			t.Errorf("%T is shown as %.90q", v, f.HTML())
		}
	}
	if r := nt.Must(nt.Must(nt.EllipticCurve(nt.QQ, -1, 0)).RankBounds()); r.String() != "rank = 0" {
		t.Errorf("y² = x³ − x has %v", r)
	}
}

func TestZeroMapsSayThatTheyAreUnset(t *testing.T) {
	O := overQ(-1, 0).Zero()
	for i, use := range []func(){
		func() { nt.CubicGroup{}.Zero() }, func() { nt.CubicGroup{}.Neg(O.Projective()) },
		func() { nt.WeierstrassMap{}.Forms() }, func() { nt.WeierstrassMap{}.Preimage(O) },
		func() { nt.Embedding{}.Eval(1) }, func() { nt.Must(nt.Embedding{}.Preimage(1)) },
		func() { nt.Isomorphism{}.Eval(O) }, func() { nt.Isomorphism{}.Isogeny() },
	} {
		if failure := failureOf(use); !strings.Contains(failure, "never set") {
			t.Errorf("use %d fails with %q", i, failure)
		}
	}
}
