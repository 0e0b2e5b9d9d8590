package local

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// primesOf returns the primes of n ≠ 0, in increasing order. Unless n is a word, it tries
// the invariants of m and the hints as factors first.
func primesOf(t *task.Task, n zint.Int, m *ecq.Model, hints []*big.Int) []zint.Int {
	if word, ok := n.Abs().Int64(); ok {
		factors := integer.Factor64(uint64(word))
		primes := make([]zint.Int, len(factors))
		for i, q := range factors {
			primes[i] = zint.Of(int64(q.P))
		}
		return primes
	}
	factors := integer.Factor(t, n.View(), append([]*big.Int{m.C4.View(), m.C6.View(), m.Disc.View()}, hints...)...).Primes
	primes := make([]zint.Int, len(factors))
	for i, q := range factors {
		primes[i] = zint.From(q.P)
	}
	return primes
}

// shrunk returns the reduced model whose invariants are those of m, scaled down by u.
func shrunk(m *ecq.Model, u zint.Int) *ecq.Model {
	if u.IsOne() && m.IsReduced() {
		return m
	}
	return ecq.New(ecz.Reduced(m.C4.Div(u.Pow(4)), m.C6.Div(u.Pow(6))))
}

// Minimal returns the reduced minimal model. It factors only gcd(c₄, c₆), with the hints
// of [integer.Factor].
func Minimal(t *task.Task, m *ecq.Model, hints ...*big.Int) *ecq.Model {
	u := zint.Of(1)
	for _, p := range primesOf(t, m.C4.GCD(m.C6), m, hints) {
		if m.Disc.Valuation(p) >= 12 {
			u = u.Mul(p.Pow(Tate(t, m, p).Excess))
		}
	}
	return shrunk(m, u)
}

// Global is the reduction of a curve at all primes.
type Global struct {
	Model      *ecq.Model
	Excess     zint.Int // the discriminant of Model is Excess¹² times the minimal one
	Bad        []Data   // by increasing prime
	Conductor  zint.Int
	Tamagawa   zint.Int // the product over the bad primes
	RootNumber int
}

// Reduce runs Tate's algorithm at every bad prime. It factors the
// discriminant, with the hints of [integer.Factor].
func Reduce(t *task.Task, m *ecq.Model, hints ...*big.Int) *Global {
	primes, one := primesOf(t, m.Disc, m, hints), zint.Of(1)
	g := &Global{Model: m, Excess: one, Bad: make([]Data, 0, len(primes)), Conductor: one, Tamagawa: one, RootNumber: -1}
	for _, p := range primes {
		d := Tate(t, m, p)
		g.Excess = g.Excess.Mul(p.Pow(d.Excess))
		if d.Disc > 0 {
			g.Bad = append(g.Bad, d)
			g.Conductor = g.Conductor.Mul(p.Pow(d.Exponent))
			g.Tamagawa = g.Tamagawa.Times(d.Tamagawa)
			g.RootNumber *= d.RootNumber
		}
	}
	return g
}

// Minimal returns the map onto the reduced minimal model.
func (g *Global) Minimal() ecq.Map {
	return ecq.Map{From: g.Model, To: shrunk(g.Model, g.Excess), Scale: zint.Frac(zint.Of(1), g.Excess)}
}
