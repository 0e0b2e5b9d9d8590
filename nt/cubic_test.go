package nt_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// sampleCubic favours zero coefficients, so that singular and reducible cubics occur.
func sampleCubic(K nt.Ring, source *rand.Rand) *nt.Cubic {
	for {
		F := nt.Must(nt.MultiPolynomial(K, 0, "X", "Y", "Z"))
		for _, monomial := range []string{"X^3", "X^2Y", "XY^2", "Y^3", "X^2Z", "XYZ", "Y^2Z", "XZ^2", "YZ^2", "Z^3"} {
			if source.IntN(3) > 0 {
				F = F.Add(nt.Must(nt.MultiPolynomial(K, monomial)).Mul(sampleElement(K, source)))
			}
		}
		if C, err := nt.PlaneCubic(K, F); err == nil {
			return C
		}
	}
}

func singularByDefinition(C *nt.Cubic, P nt.ProjectivePoint) bool {
	v := P.Coordinates()
	return !slices.ContainsFunc([]string{"X", "Y", "Z"}, func(name string) bool {
		return !C.Equation().Derivative(name).Eval(v[0], v[1], v[2]).IsZero()
	})
}

func TestCubicsOverFiniteFields(t *testing.T) {
	o, source := newOracle(t), rand.New(rand.NewPCG(7, 8))
	for _, q := range []int{2, 3, 4, 5, 7, 9} {
		K := nt.Must(nt.GF(q))
		o.over(K)
		for range 25 + 200*testenv.Level() {
			C := sampleCubic(K, source)
			points := C.Points()
			want := slices.DeleteFunc(slices.Clone(points), func(P nt.ProjectivePoint) bool { return !singularByDefinition(C, P) })
			got, err := C.SingularPoints()
			if err != nil && len(want) != q+1 || err == nil && !slices.EqualFunc(got, want, func(s nt.Singularity, P nt.ProjectivePoint) bool { return s.Point.Equal(P) }) {
				t.Errorf("%v is singular at %v, not %v, %v", C, want, got, err)
			}
			// gp finds the Jacobian of a smooth deformation in characteristic 0, with w for z.
			o.let("E = ellinit(ellfromeqn(substvec(%s, [X, Y, Z], [x, y, 1]) + t*(x^3 + y^3 + 1)))", strings.ReplaceAll(C.Equation().String(), "z", "w"))
			o.let("[disc, c4] = substvec([E.disc, E.c4], [t, w], [0, %v])*one", K.Gen())
			o.claim("(disc != 0) == %d", map[bool]int{true: 1}[C.IsSmooth()])
			if C.IsSmooth() {
				m := checkWeierstrass(t, C, points[source.IntN(len(points))], points)
				o.claim("c4^3/disc == %v", m.Codomain().J())
				if m.Codomain().Order().Int64() != int64(len(points)) {
					t.Errorf("%v has %d points, unlike %v", C, len(points), m.Codomain())
				}
			}
		}
	}
}

func checkWeierstrass(t *testing.T, C *nt.Cubic, O nt.ProjectivePoint, points []nt.ProjectivePoint) nt.WeierstrassMap {
	t.Helper()
	m, G := nt.Must(C.Weierstrass(O)), nt.Must(C.Group(O))
	if linear := m.Forms()[0].Degree() == 1; linear != C.IsFlex(O) {
		t.Errorf("%v at %v: the map is %v", C, O, m)
	}
	for i, P := range points {
		image, Q := m.Eval(P), points[i*i%len(points)]
		if !image.IsZero() && !m.Codomain().Contains(image.X(), image.Y()) || !m.Preimage(image).Equal(P) ||
			!m.Eval(G.Add(P, Q)).Equal(image.Add(m.Eval(Q))) || !m.Eval(G.Mul(P, -3)).Equal(image.Mul(-3)) {
			t.Errorf("%v with zero %v fails at %v", C, O, P)
		}
	}
	return m
}

func TestCubicOverQ(t *testing.T) {
	C := nt.Must(nt.PlaneCubic(nt.QQ, "x^3 + y^3 = 9"))
	P, flex := nt.Must(C.Point(1, 2)), C.PointsAtInfinity()[0]
	T := nt.Must(C.Third(P, P))
	points := []nt.ProjectivePoint{P, flex, T, nt.Must(C.Third(T, T)), nt.Must(C.Point(2, 1))}
	for _, O := range points[:3] {
		if E := checkWeierstrass(t, C, O, points).Codomain(); !E.IsIsomorphic(curveOverQ(0, -432*81)) {
			t.Errorf("with zero %v the curve is %v", O, E)
		}
	}
	if line := nt.Must(C.Chord(P, P)); !line.Equal("-X - 4Y + 9Z") {
		t.Errorf("the tangent at %v is %v", P, line)
	}
	E := curveOverQ(1, 2, 3, 4, 5)
	if F := nt.Must(E.Cubic().Weierstrass(E.Zero().Projective())).Codomain(); !F.Equal(E) {
		t.Errorf("a Weierstrass equation becomes %v", F)
	}
}

func TestKindsOfSingularity(t *testing.T) {
	for _, K := range []nt.Ring{nt.QQ, nt.Must(nt.GF(2)), nt.Must(nt.GF(3))} {
		for equation, want := range map[string][2]int{
			"y^2 + xy = x^3": {2, 1}, "y^2 = x^3": {2, 0}, "y = x^3": {2, 0}, "xy(x + y)": {3, 0},
		} {
			got := nt.Must(nt.Must(nt.PlaneCubic(K, equation)).SingularPoints())
			if len(got) != 1 || got[0].Multiplicity != want[0] || got[0].Node != (want[1] == 1) {
				t.Errorf("%s over %v: %v", equation, K, got)
			}
		}
	}
	// The line meets the circle only over Q(i).
	C := nt.Must(nt.PlaneCubic(nt.QQ, "(x^2 + y^2 + 1)x"))
	if C.IsSmooth() || len(nt.Must(C.SingularPoints())) != 0 {
		t.Errorf("%v has no rational singular point, but is not smooth", C)
	}
}

func TestCubicRefusals(t *testing.T) {
	node, split := nt.Must(nt.PlaneCubic(nt.QQ, "y^2 = x^3 + x^2")), nt.Must(nt.PlaneCubic(nt.QQ, "x(y - x^2)"))
	wantRefusals(t, map[string]error{
		"its degree is 2":        errorOf(nt.PlaneCubic(nt.Must(nt.GF(3)), "3x^3 + y^2")),
		"not homogeneous":        errorOf(nt.PlaneCubic(nt.QQ, "X^3 + Y + Z")),
		"not (x, t)":             errorOf(nt.PlaneCubic(nt.QQ, "x^3 + t")),
		"is not on":              errorOf(node.Point(1, 1)),
		"is not a point":         errorOf(node.Point(0, 0, 0)),
		"is a singular point":    errorOf(node.Group(nt.Must(node.Point(0, 0)))),
		"not an elliptic curve":  errorOf(node.Weierstrass(nt.Must(node.Point(-1, 0)))),
		"is part of the cubic":   errorOf(split.Third(nt.Must(split.Point(0, 1)), nt.Must(split.Point(0, 2)))),
		"contains a line twice":  errorOf(nt.Must(nt.PlaneCubic(nt.QQ, "(x + y)^2(y - 1)")).SingularPoints()),
		"Jacobian coordinates, ": errorOf(curveOverQ(-5, 13).JacobianPoint(1, 3, 2)),
	})
}

func TestJacobianCoordinates(t *testing.T) {
	for _, E := range append(smallCurves(), finiteCurve(11, -3, 5), finiteCurve(11, 0, 1, 0, 1, 1)) {
		R := E.RandomPoint()
		for _, P := range E.Points() {
			J := P.Jacobian().Double().Add(P.Jacobian().Neg()) // P, with Z ≠ 1
			for _, Q := range []nt.Point{P, P.Neg(), R} {
				if sum := J.Add(Q.Jacobian().Double().Add(Q.Neg().Jacobian())); !sum.Affine().Equal(P.Add(Q)) {
					t.Errorf("%v: %v + %v = %v", E, P, Q, sum)
				}
			}
		}
	}
}

func ExampleJacobianPoint_DoubleSteps() {
	for _, a := range []int{-5, -3} {
		P := nt.Must(nt.Must(nt.EllipticCurve(nt.QQ, a, 9)).Point(0, 3)).Jacobian()
		fmt.Println(P.DoubleSteps().Cost, "and", P.Double().AddSteps(P).Cost)
	}
	// Output:
	// 3M + 6S + 1C and 12M + 4S
	// 4M + 4S and 12M + 4S
}

func ExampleCubic_Third() {
	C := nt.Must(nt.PlaneCubic(nt.QQ, "x^3 + y^3 = 9"))
	P := nt.Must(C.Point(1, 2))
	fmt.Println(nt.Must(C.Third(P, P)))
	// Output: (-17/7 : 20/7 : 1)
}
