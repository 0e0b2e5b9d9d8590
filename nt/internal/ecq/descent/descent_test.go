package descent

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/ecqtest"
)

// gp has no Selmer groups of isogenies,
// so local solubility is decided here by a search down the tree of residues.
const soluble = `
	ok(f, p) = {my(v = valuation(content(f), p)); f /= p^(v\2*2); for(x0 = 0, if(p == 2, 7, p - 1), my(y = subst(f, 'x, x0));
		if(y == 0 || issquare(y + O(p^(valuation(y, p) + 3))), return(1)));
		for(x0 = 0, p - 1, my(g = subst(f, 'x, x0 + p*'x), c = polcoef(g, 0));
			if(valuation(content(g - c), p) < valuation(c, p) + if(p == 2, 3, 1) && ok(g, p), return(1))); 0};
	selmer(a, b) = {my(S = List(), P = factor(abs(2*b*(a^2 - 4*b)))[, 1]); fordiv(factorback(factor(abs(b))[, 1]), m, foreach([m, -m], d,
		my(f = d*'x^4 + a*'x^2 + b/d);
		if((d > 0 || polsturm(f)) && vecprod([ok(f, p) || ok(polrecip(f), p) | p <- P~]), listput(S, d)))); #S};
`

func TestSelmerGroupsAgreeWithLocalSearch(t *testing.T) {
	script := soluble + fmt.Sprintf(`r(k) = (random(60) - 30) * 2^random(k) * 3^random(k) * 7^random(k);
		{for(i = 1, %d, [a, b] = [r(3), r(5)]; if(i%%3 == 0, [a, b] = [a + b, a*b]); E = ellinit([0, a, 0, b, 0]);
			if(#E && vecmax(factor(abs(E.disc))[, 1]) < 500, row(E, selmer(a, b), selmer(-2*a, a^2 - 4*b))))}`, 120<<(2*testenv.Level()))
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		phi, err := New(nil, m, ecq.Point{X: new(big.Rat), Y: new(big.Rat)})
		if err != nil {
			t.Fatal(err)
		}
		for i, s := range phi.Sides {
			listed := len(slices.DeleteFunc(s.Verdicts(), func(v Verdict) bool { return !v.InSelmer }))
			if size := 1 << len(s.selmer); strconv.Itoa(size) != want[i] || listed != size {
				t.Errorf("%v: Selmer group %d has order %d and %d listed, want %s", m, i, size, listed, want[i])
			}
		}
	})
}

func TestBoundsHoldTheRank(t *testing.T) {
	script := `{forell(C, 5000, 5025, E = ellinit(C[2]); T = [[x, -(E.a1*x + E.a3)/2] | x <- nfroots(, elldivpol(E, 2))];
		if(#T, row(E, T, #C[3])))}`
	var all, sharp int
	ecqtest.Each(t, script, func(m *ecq.Model, want []string) {
		rank, _ := strconv.Atoi(want[1])
		r, err := Run(nil, m, ecqtest.Points(t, want[0]), rank)
		if err != nil || r.Lower != rank || r.Upper < rank {
			t.Errorf("%v has rank %d: got %d to %d, %v", m, rank, r.Lower, r.Upper, err)
		}
		for _, P := range r.Points {
			if Q, ok := m.LiftX(P.X); !ok || Q.Compare(P) != 0 && Q.Compare(m.Neg(P)) != 0 {
				t.Errorf("%v is not on %v", P, m)
			}
		}
		if all++; r.Upper == rank {
			sharp++
		}
	})
	if sharp*10 < all*8 {
		t.Errorf("only %d of %d upper bounds are sharp", sharp, all)
	}
}
