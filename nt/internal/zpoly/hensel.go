package zpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// henselLift lifts the coprime monic factors of the monic f modulo p to factors
// modulo target = p^(2^k). It splits the list in two and lifts that split
// together with its Bézout relation, doubling the precision at each step.
func henselLift(t *task.Task, f Poly, factors []ffpoly.Factor, target *big.Int) []Poly {
	if len(factors) == 1 {
		return []Poly{f}
	}
	left, right := factors[:len(factors)/2], factors[len(factors)/2:]
	g0, h0 := product(left), product(right)
	_, u0, v0 := g0.XGCD(h0)
	g, h, u, v := Lift(g0), Lift(h0), Lift(u0), Lift(v0)
	for m := g0.F.Char(); m.Cmp(target) < 0; {
		t.Check()
		m = new(big.Int).Mul(m, m)
		// share returns the δg and δh of least degree with h·δg + g·δh = e.
		share := func(e Poly) (dg, dh Poly) {
			e = e.Mod(m)
			_, dg = v.Mul(e).DivRemMod(g, m)
			_, dh = u.Mul(e).DivRemMod(h, m)
			return dg, dh
		}
		dg, dh := share(f.Sub(g.Mul(h)))
		g, h = g.Add(dg).Mod(m), h.Add(dh).Mod(m)
		dv, du := share(Poly{one}.Sub(u.Mul(g)).Sub(v.Mul(h)))
		u, v = u.Add(du).Mod(m), v.Add(dv).Mod(m)
	}
	return append(henselLift(t, g, left, target), henselLift(t, h, right, target)...)
}

func product(factors []ffpoly.Factor) ffpoly.Poly {
	all := factors[0].Poly
	for _, f := range factors[1:] {
		all = all.Mul(f.Poly)
	}
	return all
}
