package ffpoly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

// TestLongPolynomials checks, past every threshold, that arithmetic modulo f agrees with evaluation at roots of f.
func TestLongPolynomials(t *testing.T) {
	testenv.Extended(t)
	mersenne := func(n int) ff.Field { return ff.NewPrime(new(big.Int).Sub(limbtest.Power(n), big.NewInt(1))) }
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for _, c := range []struct {
			F ff.Field
			n int
		}{
			{gf(65537, 1), 7000}, {gf(1<<61-1, 1), 6500}, {ff.NewPrime(limbtest.PrimeBelow(256)), 2100},
			{mersenne(521), 530}, {mersenne(4423), 35}, {gf(2, 163), 300}, {gf(101, 37), 200},
		} {
			F, n := c.F, c.n
			roots := Random(F, n, r).Padded(n)
			m, a, b := NewModulus(FromRoots(F, roots)), Random(F, n, r), Random(F, n, r)
			e := big.NewInt(1000003)
			short := a.Trunc(150)
			product, power, composed := m.MulMod(a, b), m.PowX(nil, e), m.Compose(nil, short, b)
			for root := range slices.Chunk(roots[:3*F.Limbs()], F.Limbs()) {
				x, y := ff.New(F), ff.New(F)
				F.Mul(x, a.Eval(root), b.Eval(root))
				F.Pow(y, root, e)
				if !ff.Equal(product.Eval(root), x) || !ff.Equal(power.Eval(root), y) || !ff.Equal(composed.Eval(root), short.Eval(b.Eval(root))) {
					t.Errorf("wrong residue in degree %d over %d bits", n, F.Order().BitLen())
				}
			}
			g := monic(F, 5, r)
			if d := a.Mul(g).GCD(a.Mul(short.Trunc(3)).Add(One(F)).Mul(g)); !d.Equal(g) {
				t.Errorf("wrong gcd of short steps in degree %d over %d bits", n, F.Order().BitLen())
			}
			if d, u, v := a.XGCD(b); !a.Mul(g).GCD(b.Mul(g)).Equal(d.Mul(g)) || !u.Mul(a).Add(v.Mul(b)).Equal(d) || !a.Rem(d).IsZero() {
				t.Errorf("wrong gcd in degree %d over %d bits", n, F.Order().BitLen())
			}
		}
	})
}

// TestDegreesAgainstGP factors many short polynomials, where repeated factors and equal degrees are common.
func TestDegreesAgainstGP(t *testing.T) {
	testenv.Extended(t)
	r := rand.New(rand.NewPCG(11, 12))
	var script string
	var got []string
	for range 1500 {
		p := []int64{2, 3, 5, 7, 251, 46337, 1<<31 - 1, 1<<61 - 1}[r.IntN(8)]
		F := gf(p, 1)
		a, b := monic(F, 1+r.IntN(90), r), Random(F, r.IntN(90), r)
		for range r.IntN(4) {
			a = a.Mul(monic(F, r.IntN(25), r).Pow(1 + r.IntN(3)))
		}
		shape := ""
		for _, f := range a.Factor(nil) {
			shape += fmt.Sprintf("%s^%d", f.Poly.indices(), f.Exp)
		}
		got = append(got, fmt.Sprintf("%s %v", shape, F.Big(a.Resultant(b))))
		script += fmt.Sprintf("u=Mod(1,%d);a=Pol(%s);b=Pol(%s);f=lift(factor(a*u));", p, a.indices(), b.indices()) +
			`foreach(vecsort(vector(#f~,i,[poldegree(f[i,1]),Vec(f[i,1]),f[i,2]])),v,print1(v[2],"^",v[3]));print(" ",if(b,lift(polresultant(a*u,b*u)),0));` + "\n"
	}
	want := testenv.GP(t, script)
	for i := range got {
		if got[i] != want[i] {
			t.Fatalf("got %s, want %s", got[i], want[i])
		}
	}
}
