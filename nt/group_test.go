package nt_test

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

func TestGeneratorsSpanEverySmallGroup(t *testing.T) {
	for _, q := range []string{"2", "3", "2^2", "7", "3^2", "13", "2^4", "17", "19", "5^2", "37", "2^6", "73"} {
		F := nt.Must(nt.GF(q))
		for _, j := range F.Elements() {
			for _, E := range nt.Must(nt.EllipticCurveFromJ(F, j)).Twists() {
				G, span := nt.Must(E.Group()), []nt.Point{E.Zero()}
				for i, P := range G.Generators() {
					n := G.Structure()[i]
					if P.Order().Cmp(n) != 0 {
						t.Errorf("%v: the generator %v does not have order %v", E, P, n)
					}
					for k := range len(span) * int(n.Int64()-1) {
						span = append(span, span[k].Add(P))
					}
				}
				distinct := map[string]bool{}
				for _, P := range span {
					distinct[P.String()] = true
				}
				if points := len(E.Points()); len(distinct) != points || len(span) != points {
					t.Errorf("%v: the generators of %v give %d of %d points", E, G, len(distinct), points)
				}
			}
		}
	}
}

// With p = n² + 1, one twist of y² = x³ + x has the group Z/n × Z/n. With
// p = (ℓᵃk + 1)² + (ℓᵇm)², one has ℓ in both factors, to unequal powers.
func TestGroupsFarFromCyclic(t *testing.T) {
	o := newOracle(t)
	families := map[string]string{"1099511627791": "(l*k)^2 + 1", "1009": "(l^3*k + 1)^2 + (l^2*2)^2", "6": "(l^9*k + 1)^2 + l^6"}
	for l, form := range families {
		p := new(big.Int)
		for k := 1; !p.ProbablyPrime(0); k++ {
			p = nt.Must(nt.Int(strings.NewReplacer("l", l, "k", fmt.Sprint(k)).Replace(form)))
		}
		for _, E := range curveOver(p.String(), 1, 0).Twists() {
			G := nt.Must(E.Group())
			o.let("E = ellinit(%s, %v)", gpList(E.AInvariants()), p)
			o.claim("ellgroup(E) == %s", gpList(G.Structure()))
			if points := G.Generators(); !G.IsCyclic() {
				P, Q, n := points[0], points[1], G.Structure()
				o.let("P = [%v, %v]; Q = [%v, %v]; n1 = %v; n2 = %v", P.X(), P.Y(), Q.X(), Q.Y(), n[0], n[1])
				o.claim("ellorder(E, P) == n1 && ellorder(E, Q) == n2 && znorder(ellweilpairing(E, ellmul(E, P, n1/n2), Q, n2)) == n2")
			}
		}
	}
}

func TestSupersingularOverALargeSquareField(t *testing.T) {
	E := curveOver("(2^127 - 1)^2", 1, 0)
	if got, want := nt.Must(E.Group()).String(), fmt.Sprintf("Z/%[1]v × Z/%[1]v", nt.Must(nt.Int("2^127"))); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	// A few 2-isogenies lead to a j outside GF(p).
	phi, j, before := nt.Must(nt.ModularPolynomial(2)), E.J(), E.J()
	for steps := 0; steps < 3 || j.Frobenius().Equal(j); steps++ {
		for _, next := range phi.At(j).Roots() {
			if !next.Equal(j) && !next.Equal(before) {
				before, j = j, next
				break
			}
		}
	}
	if c := nt.Must(nt.Must(nt.EllipticCurveFromJ(E.Field(), j)).Count()); c.Method != nt.Supersingular || c.Trace.CmpAbs(E.TraceOfFrobenius()) != 0 {
		t.Errorf("j = %v: %v", j, c)
	}
}

func TestOrderFromMultiple(t *testing.T) {
	E := curveOver("1009", 2, 3)
	for _, P := range E.Points()[:40] {
		M := new(big.Int).Mul(E.Order(), big.NewInt(360))
		steps := nt.Must(P.OrderFromMultipleSteps(M))
		if want := P.Order(); nt.Must(P.OrderFromMultiple(M)).Cmp(want) != 0 || steps.Order.Cmp(want) != 0 || steps.Steps[len(steps.Steps)-1].Multiple.Cmp(want) != 0 {
			t.Errorf("%v has order %v, but\n%v", P, want, steps)
		}
	}
	for multiple, want := range map[int]string{0: "must be positive", 1009: "is not a multiple"} {
		if _, err := E.Points()[5].OrderFromMultiple(multiple); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%d gives the error %v, want %q", multiple, err, want)
		}
	}
}
