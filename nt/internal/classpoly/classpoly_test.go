package classpoly

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// discriminants meets every residue modulo 96, and then some with more than a block of classes.
func discriminants() (list []int64) {
	for D := int64(-3); D > -100-500*int64(testenv.Level()); D-- {
		if D&3 < 2 {
			list = append(list, D)
		}
	}
	return append(list, -1540, -2351, -2711, -8531, -14259, -4800)
}

func text(f zpoly.Poly) string { return strings.ReplaceAll(fmt.Sprint([]*big.Int(f)), " ", ", ") }

func TestPolynomialsAgreeWithPARI(t *testing.T) {
	var script strings.Builder
	list := discriminants()
	for _, D := range list {
		fmt.Fprintf(&script, "print(Vecrev(polclass(%d)))\n", D)
	}
	for i, want := range testenv.GP(t, script.String()) {
		D := list[i]
		H := Polynomial(nil, D, J, nil)
		if text(H) != want {
			t.Fatalf("D = %d: got %.200s, want %.200s", D, text(H), want)
		}
		for _, m := range []*big.Int{big.NewInt(3), big.NewInt(1001), big.NewInt(1<<61 - 1)} {
			if !Polynomial(&task.Task{Workers: 1}, D, J, m).Equal(H.Mod(m)) {
				t.Errorf("D = %d is wrong modulo %v", D, m)
			}
		}
	}
}

func TestSmallerInvariantsAgreeWithPARI(t *testing.T) {
	var script strings.Builder
	for _, D := range discriminants() {
		if D%3 != 0 {
			fmt.Fprintf(&script, "if(Polrev(%s) != polclass(%d, 5), print(%[2]d))\n", text(Polynomial(nil, D, CubeRoot, nil)), D)
		}
		if D%3 != 0 && D&7 == 1 { // gp may take the negative of the invariant
			fmt.Fprintf(&script, "W = Polrev(%s); P = polclass(%d, 1); if(W != P && subst(W, x, -x) != P*(-1)^poldegree(P), print(%[2]d))\n",
				text(Polynomial(nil, D, Weber, nil)), D)
		}
	}
	if wrong := testenv.GP(t, script.String()+"print(0)\n"); len(wrong) != 1 {
		t.Errorf("wrong for %v", wrong)
	}
}

// splitPrime returns a prime t² − Dv², modulo which the polynomials of all the invariants split.
func splitPrime(D int64) *big.Int {
	for t := int64(1 << 20); ; t++ {
		if p := big.NewInt(t*t - D); integer.IsPrime(p) {
			return p
		}
	}
}

func TestRootsLeadBackToJ(t *testing.T) {
	for _, D := range discriminants() {
		p := splitPrime(D)
		F, H := ff.NewPrime(p), Polynomial(nil, D, J, p)
		check := func(invariant Invariant, f zpoly.Poly, degree int) {
			roots := ffpoly.FromBigs(F, f).Roots(nil)
			if len(roots) != degree || f.Degree() != degree {
				t.Fatalf("D = %d: invariant %d has %d roots and degree %d, want %d", D, invariant, len(roots), f.Degree(), degree)
			}
			for _, u := range roots {
				if j, ok := JModulo(D, invariant, F.Big(u), p); !ok || H.EvalMod(j, p).Sign() != 0 {
					t.Fatalf("D = %d: invariant %d leads to the wrong j", D, invariant)
				}
			}
		}
		check(Smallest(D), Polynomial(nil, D, Smallest(D), p), H.Degree())
		if D&7 == 5 && D != -3 {
			check(Weber, Polynomial(nil, D, Weber, p), 3*H.Degree())
		}
		if integer.FundamentalDiscriminant64(D) == D {
			g := NewGenusFactor(nil, D)
			var roots []*big.Int
			for _, d := range g.Primes {
				root, _ := integer.SqrtMod(big.NewInt(d), p)
				roots = append(roots, root)
			}
			factor, _ := g.Modulo(roots, p)
			check(g.Invariant, factor, H.Degree()>>(len(g.Primes)-1))
		}
	}
}

func TestErrorBoundHoldsAtTooLowAPrecision(t *testing.T) {
	for _, invariant := range []Invariant{J, Weber} {
		c := newClasses(nil, -10079, invariant)
		exact := Polynomial(nil, -10079, invariant, nil)
		for _, prec := range []uint{64, 80, 300, 1000} {
			for i, got := range product(nil, c.factors(nil, prec), prec).coefficients(len(exact)) {
				if !got.Sub(ball.FromInt(exact[i], 20000)).Lower().IsZero() {
					t.Fatalf("at %d bits, coefficient %d lies outside its bound", prec, i)
				}
			}
		}
	}
}

func TestProductsInBlocks(t *testing.T) {
	f, g := Polynomial(nil, -2351, J, nil), Polynomial(nil, -431, Weber, nil)
	for _, length := range []int{1, 2, 5, 8, 21, 64} {
		if !mulBlocks(nil, f, g, length).Equal(f.Mul(g)) || !mulBlocks(nil, g, g, length).Equal(g.Mul(g)) {
			t.Errorf("blocks of %d give a wrong product", length)
		}
	}
}

func BenchmarkPolynomial(b *testing.B) {
	for _, D := range []int64{-99599, -1000039, -1000003, -1000011, -1000032} {
		for _, invariant := range []Invariant{Weber, J} {
			b.Run(fmt.Sprint(D, invariant), func(b *testing.B) {
				for b.Loop() {
					Polynomial(&task.Task{Workers: 1}, D, invariant, nil)
				}
			})
		}
	}
}
