package nt_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// smallCurves returns seeded curves in general form over small fields of every
// kind, with those of j = 0 and 1728 and all their twists.
func smallCurves() []*nt.Curve {
	source := rand.New(rand.NewPCG(5, uint64(testenv.Level())))
	var curves []*nt.Curve
	for _, q := range []int{2, 3, 4, 5, 7, 8, 9, 13, 16, 25, 27, 101} {
		K := nt.Must(nt.GF(q))
		for want := len(curves) + 1 + 4*testenv.Level(); len(curves) < want; {
			a := make([]nt.Element, 5)
			for i := range a {
				a[i] = sampleElement(K, source)
			}
			if E, err := nt.EllipticCurve(K, a); err == nil {
				curves = append(curves, E)
			}
		}
		if q == 4 || q == 9 || q == 13 || testenv.Level() > 0 {
			curves = append(curves, nt.Must(nt.EllipticCurveFromJ(K, 0)).Twists()...)
			curves = append(curves, nt.Must(nt.EllipticCurveFromJ(K, 1728)))
		}
	}
	return curves
}

func finiteCurve(q nt.Number, a ...nt.Number) *nt.Curve {
	return nt.Must(nt.EllipticCurve(nt.Must(nt.GF(q)), a...))
}

func curveOverQ(a ...nt.Number) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.QQ, a...)) }

// farPoint returns a random point of E over an extension with many points.
func farPoint(E *nt.Curve) nt.Point {
	K := nt.Must(E.Field().Extension(1 + 16/E.Field().Order().BitLen()))
	return nt.Must(E.ChangeRing(K)).RandomPoint()
}

// ellinit makes E the curve of that name in gp.
func (o *oracle) ellinit(E *nt.Curve) {
	o.over(E.Field())
	o.let("E = ellinit(%s*one)", gpList(E.AInvariants()))
}

func gpPoint(P nt.Point) string {
	if P.IsZero() {
		return "[0]"
	}
	return "(" + gpList([]nt.Element{P.X(), P.Y()}) + "*one)"
}

func errorOf[T any](_ T, err error) error { return err }

func wantRefusals(t *testing.T, causes map[string]error) {
	t.Helper()
	for cause, err := range causes {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got the error %v, want one with %q", err, cause)
		}
	}
}
