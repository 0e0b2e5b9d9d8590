package bitpoly

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/limb/limbtest"
)

func random(r *rand.Rand, degree int) Poly {
	c := make([]uint64, degree+1)
	for i := range c {
		c[i] = r.Uint64() & 1
	}
	c[degree] = 1
	return Pack(c)
}

func fromExponents(exponents ...int) (a Poly) {
	for _, e := range exponents {
		a = a.Add(Poly{1}.Shift(e))
	}
	return a
}

func TestDivisionAndGCD(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for round := range 200 {
			size := []int{5, 70, 300, 3000}[round%4]
			if round%50 == 0 {
				size = 30000
			}
			common := random(r, r.IntN(size))
			a, b := random(r, r.IntN(size)).Mul(common), random(r, r.IntN(size)).Mul(common)
			if round%7 == 0 {
				a, b = fromExponents(0, 1+r.IntN(size)), fromExponents(0, 1+r.IntN(size)) // long quotients
			}
			if q, rest := a.DivRem(b); rest.Degree() >= b.Degree() || !slices.Equal(q.Mul(b).Add(rest), a) {
				t.Fatalf("wrong division of degree %d by %d", a.Degree(), b.Degree())
			}
			g, u, v := a.XGCD(b)
			if !slices.Equal(u.Mul(a).Add(v.Mul(b)), g) || len(a.Rem(g)) > 0 || len(b.Rem(g)) > 0 || !slices.Equal(g, a.GCD(b)) {
				t.Fatalf("wrong gcd of degrees %d and %d", a.Degree(), b.Degree())
			}
			if u.Degree() >= max(b.Degree()-g.Degree(), 1) || v.Degree() >= max(a.Degree()-g.Degree(), 1) {
				t.Fatalf("the cofactors for degrees %d and %d are too long", a.Degree(), b.Degree())
			}
		}
	})
}

func TestModulus(t *testing.T) {
	limbtest.EachPath(t, func(t *testing.T, r *rand.Rand) {
		for _, f := range []Poly{
			{3}, random(r, 64), random(r, 1000), fromExponents(128, 7, 2, 1, 0), fromExponents(2000, 1000, 3, 0), fromExponents(2000, 1999, 0),
		} {
			m := NewModulus(f)
			for range 10 {
				a := random(r, 2*f.Degree())
				if !slices.Equal(m.Pow(nil, a, big.NewInt(3)), a.Sqr().Mul(a).Rem(f)) {
					t.Fatalf("wrong cube modulo %x", f)
				}
				z := m.residue(a)
				if unit := m.Inv(z, z); unit != (a.GCD(f).Degree() == 0) || unit && New(z).Mul(a).Rem(f).Degree() != 0 {
					t.Fatalf("wrong inverse modulo %x", f)
				}
			}
		}
	})
}

func TestFactorAgainstGP(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	inputs := []Poly{fromExponents(1023, 0), fromExponents(1279, 216, 0), fromExponents(3000, 3, 0), fromExponents(256, 1), fromExponents(486, 243, 0)}
	for f := range uint64(300) {
		inputs = append(inputs, Poly{f + 2}, random(r, 1+r.IntN(400)))
	}
	var script strings.Builder
	for _, f := range inputs {
		fmt.Fprintf(&script, "m=factormod(Pol(binary(%v)),2); print(if(vecmax(m[,2])>1,0,vecsort([subst(lift(g),x,2)|g<-m[,1]])))\n", limb.Big(f))
	}
	for i, want := range testenv.GP(t, script.String()) {
		f := inputs[i]
		if irreducible := want != "0" && !strings.Contains(want, ","); f.IsIrreducible(nil) != irreducible {
			t.Errorf("%x: irreducible should be %v", f, irreducible)
		}
		if want == "0" {
			continue
		}
		var values []*big.Int
		for _, g := range f.FactorSquareFree(nil) {
			values = append(values, limb.Big(g))
		}
		slices.SortFunc(values, (*big.Int).Cmp)
		if got := fmt.Sprint(values); got != strings.ReplaceAll(want, ",", "") {
			t.Errorf("%x has the factors %s, not %s", f, want, got)
		}
	}
}
