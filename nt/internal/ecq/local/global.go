package local

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Minimal returns the map from m to its reduced minimal model. It factors
// only gcd(c₄, c₆), with the hints of [integer.Factor].
func Minimal(t *task.Task, m *ecq.Model, hints ...*big.Int) ecq.Map {
	common := integer.GCD(m.C4, m.C6)
	f := integer.FactorQuickly(common, append([]*big.Int{m.C4, m.C6, m.Disc}, hints...)...)
	primes := f.Primes
	for _, c := range f.Composites {
		primes = append(primes, integer.Factor(t, c.P, hints...).Primes...)
	}
	u := zz.Int(1)
	for _, q := range primes {
		u.Mul(u, integer.Pow(q.P, Tate(t, m, q.P).Excess))
	}
	minimal := ecq.Reduced(zz.Div(m.C4, integer.Pow(u, 4)), zz.Div(m.C6, integer.Pow(u, 6)))
	return ecq.Map{From: m, To: minimal, Scale: zz.Frac(zz.Int(1), u)}
}

// Global is the reduction of a curve at all primes.
type Global struct {
	Minimal    ecq.Map // onto the reduced minimal model
	Bad        []Data  // by increasing prime
	Conductor  *big.Int
	Tamagawa   *big.Int // the product over the bad primes
	RootNumber int
}

// Reduce runs Tate's algorithm at every bad prime. It factors the
// discriminant, with the hints of [integer.Factor].
func Reduce(t *task.Task, m *ecq.Model, hints ...*big.Int) *Global {
	g := &Global{Conductor: zz.Int(1), Tamagawa: zz.Int(1), RootNumber: -1}
	hints = append([]*big.Int{m.C4, m.C6}, hints...)
	for _, q := range integer.Factor(t, m.Disc, hints...).Primes {
		hints = append(hints, q.P)
		if d := Tate(t, m, q.P); d.Disc > 0 {
			g.Bad = append(g.Bad, d)
			g.Conductor.Mul(g.Conductor, integer.Pow(q.P, d.Exponent))
			g.Tamagawa.Mul(g.Tamagawa, zz.Int(d.Tamagawa))
			g.RootNumber *= d.RootNumber()
		}
	}
	g.Minimal = Minimal(t, m, hints...)
	return g
}
