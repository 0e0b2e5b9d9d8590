package nt_test

import (
	"fmt"
	"math/big"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt"
)

// checkIsogeny compares the formulas of a map with its values and invariants.
func checkIsogeny(t *testing.T, phi nt.Isogeny) {
	t.Helper()
	E, X, Y := phi.Domain(), phi.X(), phi.Y()
	P := farPoint(E)
	Q := P.Curve().RandomPoint()
	image := phi.Eval(P)
	if !image.IsZero() && (!image.Curve().Contains(image.X(), image.Y()) ||
		!nt.Must(X.Eval(P)).Equal(image.X()) || !nt.Must(Y.Eval(P)).Equal(image.Y())) {
		t.Errorf("%v: the formulas disagree with Eval at %v", phi, P)
	}
	if !phi.Eval(P.Add(Q)).Equal(image.Add(phi.Eval(Q))) {
		t.Errorf("%v is no homomorphism", phi)
	}
	if X.Degree() != 2*int(phi.Degree().Int64()) || X.Ord(E.Zero()) != -2*int(phi.InseparableDegree().Int64()) {
		t.Errorf("%v, inseparable degree %v: x maps to %v", phi, phi.InseparableDegree(), X)
	}
	pulled := nt.Must(phi.PullbackDifferential(phi.Codomain().InvariantDifferential()))
	if !pulled.Equal(E.InvariantDifferential().Mul(phi.ScalingFactor())) {
		t.Errorf("%v: ω pulls back to %v, but the factor is %v", phi, pulled, phi.ScalingFactor())
	}
	if !phi.Dual().Eval(image).Equal(P.Mul(phi.Degree())) {
		t.Errorf("%v: the dual fails at %v", phi, P)
	}
}

func TestVeluAgreesWithGP(t *testing.T) {
	o := newOracle(t)
	for _, E := range smallCurves() {
		o.ellinit(E)
		P, Q := E.RandomPoint(), E.RandomPoint()
		for _, phi := range []nt.Isogeny{nt.Must(E.Isogeny(P)), nt.Must(E.Isogeny(P, Q))} {
			checkIsogeny(t, phi)
			if !phi.Eval(P).IsZero() {
				t.Errorf("%v does not kill %v", phi, P)
			}
			direct := nt.Must(E.IsogenyFromKernel(phi.KernelPolynomial()))
			checkIsogeny(t, direct)
			checkIsogeny(t, direct.Dual())
			if !direct.Y().Equal(phi.Y()) || !direct.Equal(phi) || direct.Equal(phi.Mul(2)) {
				t.Errorf("%v differs from the map with its kernel polynomial", phi)
			}
		}
		phi := nt.Must(E.Isogeny(P))
		if P.IsZero() {
			continue
		}
		o.let("[F, f] = ellisogeny(E, %s)", gpPoint(P))
		o.claim("F == %s*one && ellisogenyapply(f, %s) == %s && ellorder(E, %s) == %v",
			gpList(phi.Codomain().AInvariants()), gpPoint(Q), gpPoint(phi.Eval(Q)), gpPoint(P), phi.Degree())
	}
}

func TestDualOfEvenCompositeDegree(t *testing.T) {
	E := finiteCurve(419, 1, 0)
	phi := nt.Must(E.Isogeny(nt.Must(E.Point(215, 76))))
	for _, phi := range []nt.Isogeny{phi, nt.Must(E.IsogenyFromKernel(phi.KernelPolynomial()))} {
		loop := phi.Dual().Compose(phi)
		if !phi.Codomain().J().Equal(368) || !loop.Equal(E.Multiplication(14)) || loop.Equal(E.Multiplication(-14)) ||
			!loop.Y().Equal(E.Multiplication(14).Y()) || loop.Trace().Int64() != 28 {
			t.Errorf("%v and its dual do not make [14]", phi)
		}
	}
}

func TestMultiplicationByTheCharacteristic(t *testing.T) {
	for _, E := range append(smallCurves(), finiteCurve(11, 1, 1)) {
		p := E.Field().Characteristic().Int64()
		if p > 13 {
			continue
		}
		times := E.Multiplication(p)
		checkIsogeny(t, times)
		P := farPoint(E)
		sum := P.Curve().Zero()
		for range p {
			sum = sum.Add(P)
		}
		if times.IsSeparable() || times.Degree().Int64() != p*p || !times.Eval(P).Equal(sum) ||
			E.IsSupersingular() != (times.SeparableDegree().Int64() == 1) {
			t.Errorf("[%d] is wrong on %v", p, E)
		}
		checkIsogeny(t, E.FrobeniusIsogeny())
		checkIsogeny(t, E.FrobeniusIsogeny().Dual())
	}
}

func TestFrobeniusRing(t *testing.T) {
	for _, E := range smallCurves() {
		pi, one := E.FrobeniusEndomorphism(), E.Multiplication(1)
		if pi.Sub(one).Degree().Cmp(E.Order()) != 0 || !pi.Compose(pi).Sub(pi.Mul(pi.Trace())).Equal(one.Mul(E.Field().Order()).Neg()) {
			t.Errorf("π is wrong on %v", E)
		}
		for _, alpha := range []nt.Isogeny{pi.Sub(one), pi.Add(one.Mul(2)), pi.Neg().Add(one.Mul(3)), pi.Dual(), one.Mul(-3)} {
			if !alpha.IsZero() && E.Field().Order().Int64() < 20 {
				checkIsogeny(t, alpha)
			}
		}
	}
}

// Sums with automorphisms leave Z[π], and on a supersingular curve do not commute.
func TestSumsOfEndomorphisms(t *testing.T) {
	for _, E := range smallCurves() {
		if E.Field().Order().Int64() > 30 {
			continue
		}
		all := E.Automorphisms()
		u, v := all[len(all)-1].Isogeny(), all[len(all)/2].Isogeny()
		for _, alpha := range []nt.Isogeny{u.Add(v), u.Sub(v), u.Mul(2).Add(E.FrobeniusEndomorphism()), u.Sub(E.Multiplication(1)).Compose(v)} {
			if alpha.IsZero() {
				if !u.Equal(v) && !u.Equal(v.Neg()) && !u.Mul(2).Equal(E.FrobeniusEndomorphism().Neg()) {
					t.Errorf("a false zero on %v", E)
				}
				continue
			}
			checkIsogeny(t, alpha)
			P := farPoint(E)
			if !alpha.Eval(P).Add(alpha.Dual().Eval(P)).Equal(P.Mul(alpha.Trace())) {
				t.Errorf("%v: the trace is not %v", alpha, alpha.Trace())
			}
		}
	}
}

func TestLargeDegrees(t *testing.T) {
	// p + 1 = 2^61, and the curve is supersingular.
	E := finiteCurve("2^61-1", 1, 0)
	phi, P := nt.Must(E.Isogeny(E.RandomPoint(), E.RandomPoint())), farPoint(E)
	if phi.Degree().BitLen() < 55 || !phi.Dual().Compose(phi).Eval(P).Equal(P.Mul(phi.Degree())) {
		t.Errorf("%v fails", phi)
	}
	// With i² = −1 and ij = −ji, the norm of 3 + 5i + 7j is 9 + 25 + 49p.
	K := nt.Must(nt.GF("2^61-1", "z^2+1"))
	F := nt.Must(E.ChangeRing(K))
	i := F.Automorphisms()[slices.IndexFunc(F.Automorphisms(), func(m nt.Isomorphism) bool { return m.Coeffs()[0].Equal("z") })].Isogeny()
	alpha := F.Multiplication(3).Add(i.Mul(5)).Add(F.FrobeniusIsogeny().Mul(7))
	if alpha.Degree().Cmp(nt.Must(nt.Int("34 + 49*(2^61-1)"))) != 0 || alpha.Trace().Int64() != 6 {
		t.Errorf("%v has trace %v", alpha, alpha.Trace())
	}
}

// Subgroups of order ℓ are rational just when they are eigenspaces of Frobenius.
func TestIsogeniesAreTheEigenspaces(t *testing.T) {
	for _, E := range smallCurves() {
		for _, l := range []int64{2, 3, 5} {
			all, want := nt.Must(E.Isogenies(int(l))), 0
			if basis := nt.Must(E.TorsionBasis(l)); E.Field().Characteristic().Int64() == l {
				want = int(basis.Structure()[0].Int64() / l)
			} else {
				M := nt.Must(E.FrobeniusEndomorphism().Matrix(basis))
				a, b, c, d := M.A.Int64(), M.B.Int64(), M.C.Int64(), M.D.Int64()
				for x := range l {
					if (a*x+b-x*(c*x+d))%l == 0 {
						want++
					}
				}
				if c == 0 {
					want++
				}
			}
			if len(all) != want {
				t.Errorf("%v has %d isogenies of degree %d, not %d", E, want, l, len(all))
			}
			for _, phi := range all {
				checkIsogeny(t, phi)
			}
		}
	}
}

func TestIsogeniesAreTheModularRoots(t *testing.T) {
	o := newOracle(t)
	for _, E := range []*nt.Curve{finiteCurve(1000003, 1, 2, 3, 4, 5), finiteCurve(131, 1, 23), finiteCurve("1009^2", "z", 3), finiteCurve(1009, 0, 5), finiteCurve(17, 3, 5)} {
		o.ellinit(E)
		for _, l := range []int{7, 11, 13, 19, 23} {
			var js []nt.Element
			for _, phi := range nt.Must(E.Isogenies(l)) {
				js = append(js, phi.Codomain().J())
				if phi.Degree().Int64() != int64(l) {
					t.Errorf("%v for ℓ = %d", phi, l)
				}
			}
			// At j = 0 a root may belong to a twist's isogeny.
			o.let("r = Set(polrootsmod(subst(polmodular(%d), y, E.j))); js = Set(%s*one)", l, gpList(js))
			o.claim("js == r || E.j == 0 && #setminus(js, r) == 0")
		}
	}
}

func TestIsogenyClassesOverQ(t *testing.T) {
	o := newOracle(t)
	curves := [][]nt.Number{{0, -1, 1, -10, -20}, {1, 0, 1, 4, -6}, {1, 1, 1, -10, -10}, {0, 0, 1, 0, -7}, {"-1/16", 0}, {0, 0, 1, -1, 0},
		{1, -1, 1, -3, 3}, {0, -1, 1, -7, 10}, {1, 1, 1, -8, 6}, {0, 1, 1, -114, 473}, {0, 0, 1, -38, 90}, {1, 0, 1, -3041, 64278}}
	if testenv.Level() > 0 {
		curves = append(curves, []nt.Number{0, 0, 1, -860, 9707}, []nt.Number{0, 0, 1, -7370, 243528})
	}
	if testenv.Level() > 1 {
		curves = append(curves, []nt.Number{0, 0, 1, -2174420, 1234136692})
	}
	for _, a := range curves {
		E := curveOverQ(a...)
		G := nt.Must(E.IsogenyClass())
		var js []nt.Element
		for _, F := range G.Curves {
			js = append(js, F.J())
		}
		o.ellinit(E)
		o.let("[L, M] = ellisomat(E, 0, 1)")
		o.claim("vecsort([ellinit(e).j | e <- L]) == vecsort(%s) && vecsum(concat([Vec(isprime(c)) | c <- Vec(M)])) == %d", gpList(js), len(G.Edges))
		for _, e := range G.Edges[:min(len(G.Edges), 2)] {
			phi := e.Isogeny
			if loop := phi.Dual().Compose(phi); loop.Trace().Int64() != int64(2*e.Degree) ||
				e.Degree < 6 && !loop.Y().Equal(E.Multiplication(e.Degree).Y()) && e.From == 0 {
				t.Errorf("%v and its dual do not make a multiplication", phi)
			}
		}
	}
}

func TestVolcanoLevelsAreConductors(t *testing.T) {
	o := newOracle(t)
	// The discriminant of Frobenius is −2⁶·23, and 2 splits in the maximal order.
	K := nt.Must(nt.GF(449))
	o.over(K)
	for _, j := range K.Elements() {
		E := nt.Must(nt.EllipticCurveFromJ(K, j))
		if E.TraceOfFrobenius().CmpAbs(big.NewInt(18)) != 0 {
			continue
		}
		G := nt.Must(E.IsogenyGraph(2))
		if len(G.Curves) != 3+3+6+12 || nt.Must(E.IsogenyGraph([]int{2, 3})).Levels != nil {
			t.Errorf("the volcano has %d curves", len(G.Curves))
		}
		for i, F := range G.Curves {
			o.claim("subst(polclass(-23*4^%d), x, %v*one) == 0", G.Levels[i], F.J())
		}
		return
	}
	t.Error("no curve has the trace")
}

func TestIsogenyRefusals(t *testing.T) {
	E, R := finiteCurve(419, 1, 0), curveOverQ(0, 0, 1, -1, 0)
	big := finiteCurve("2^61-1", 1, 1)
	wantRefusals(t, map[string]error{
		"infinite order":        errorOf(R.Isogeny(nt.Must(R.Point(0, 0)))),
		"prime factor above":    errorOf(big.Isogeny(nt.Must(big.LiftX(0)))),
		"mixed curves":          errorOf(E.Isogeny(R.Zero())),
		"of a subgroup":         errorOf(E.IsogenyFromKernel("x - 215")),
		"repeated root":         errorOf(E.IsogenyFromKernel("x^2")),
		"cannot be 0":           errorOf(E.IsogenyFromKernel(0)),
		"must be a prime":       errorOf(E.Isogenies(4)),
		"the limit is 199":      errorOf(E.Isogenies(211)),
		"needs a curve over QQ": errorOf(E.IsogenyClass()),
		"are too large":         errorOf(big.FrobeniusEndomorphism().StandardForm()),
		"zero map":              errorOf(E.Multiplication(0).StandardForm()),
		"needs curves":          errorOf(R.Multiplication(2).StandardForm()),
		"number field":          errorOf(R.TorsionBasis(3)),
		"8192 bits":             errorOf(big.TorsionBasis(1000003)),
		"QQ or a finite field":  errorOf(nt.Must(nt.EllipticCurve(nt.Must(nt.Qp(5, 9)), 1, 1)).Isogenies(2)),
	})
	// Two of the three points of order 2 are no subgroup.
	if _, err := curveOverQ(-1, 0).IsogenyFromKernel("x^2 - x"); err == nil {
		t.Error("a kernel of three points of E[2] passed")
	}
}

func ExampleCurve_Isogeny() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(419)), 1, 0))
	phi := nt.Must(E.Isogeny(nt.Must(E.Point(215, 76))))
	fmt.Println(phi.Degree(), phi.Codomain().J(), phi.Dual().Compose(phi).Equal(E.Multiplication(14)))
	// Output: 14 368 true
}

func ExampleIsogeny_Matrix() {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(101)), 1, 1))
	M := nt.Must(E.FrobeniusEndomorphism().Matrix(nt.Must(E.TorsionBasis(8))))
	fmt.Println(E.TraceOfFrobenius(), M.Trace(), M.Det())
	// Output: -3 5 5
}
