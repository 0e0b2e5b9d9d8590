package dlog

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/dlog/index"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/units"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// InRing answers a question about the units of a finite ring. For Z/n, the primes are those
// of n, or nil if they are not known.
func InRing(t *task.Task, target, base ring.Elem, primes []integer.Power, q Question) Answer {
	r := base.Ring()
	if r.IsFiniteField() {
		m := &modular{primes: []integer.Power{{P: r.Char(), E: 1}}}
		return solve[ff.Elem](t, fieldUnits{ff.Units{F: r.Field()}, m}, target.Limbs(), base.Limbs(), q)
	}
	m := &modular{primes: primes}
	if primes != nil {
		m.base = lift(base)
	}
	return solve[ring.Elem](t, residueUnits{units.Law{Ring: r}, m}, target, base, q)
}

func lift(a ring.Elem) *big.Int { return task.Must(a.Lift()).Int() }

// In a field, the elements of an order that divides p − 1 lie in GF(p).
type fieldUnits struct {
	ff.Units
	*modular
}

func (g fieldUnits) PrimeLog(t *task.Task, target, base ff.Elem, l *big.Int) (*big.Int, bool) {
	return g.primeLog(t, g.F.Big(target), g.F.Big(base), l)
}

type residueUnits struct {
	units.Law
	*modular
}

func (g residueUnits) PrimeLog(t *task.Task, target, base ring.Elem, l *big.Int) (*big.Int, bool) {
	if g.primes == nil {
		return nil, false
	}
	k, tried := g.primeLog(t, lift(target), lift(base), l)
	// That looked at one prime of n, and the others may disagree.
	if k != nil && !base.PowBig(k).Equal(target) {
		return nil, true
	}
	return k, tried
}

// An IndexStep is the working of index calculus for one target and base.
type IndexStep struct {
	*index.Table
	Target, Base index.Descent
}

// modular has the methods for a large prime ℓ in the order of a unit modulo n. Either ℓ divides
// p − 1 for a prime p of n, or ℓ² divides n.
type modular struct {
	primes []integer.Power
	base   *big.Int // of the whole question; nil in a field
	step   *IndexStep
}

func (m *modular) working() (step *IndexStep) {
	step, m.step = m.step, nil
	return step
}

// sees reports whether l divides the order of the base modulo the power q of n.
func (m *modular) sees(q integer.Power, l *big.Int) bool {
	e, rest := integer.Remove(integer.Phi([]integer.Power{q}), l)
	return e > 0 && (m.base == nil || integer.PowMod(m.base, rest, integer.Pow(q.P, q.E)).BitLen() > 1)
}

func (m *modular) plan(l *big.Int) (method string, cost float64) {
	if l.BitLen() <= group.MaxTableBits {
		return "", 0
	}
	// The dearest of the places where ℓ shows counts, since any digit may need it.
	for _, q := range m.primes {
		switch {
		case !m.sees(q, l):
		case q.P.Cmp(l) == 0:
			if method == "" {
				method, cost = ByLifting, float64(l.BitLen())
			}
		case q.P.BitLen() > index.MaxBits || l.BitLen() <= group.MaxPrimeBits && index.Cost(q.P) > searchCost(l):
			return "", 0
		default:
			method, cost = ByIndex, index.Cost(q.P)
		}
	}
	return method, cost
}

// primeLog is [group.Specialist] for integers that stand for units. It works modulo the first
// prime power where the base is not 1.
func (m *modular) primeLog(t *task.Task, target, base, l *big.Int) (*big.Int, bool) {
	if method, _ := m.plan(l); method == "" {
		return nil, false
	}
	one := zz.Int(1)
	for _, q := range m.primes {
		power := integer.Pow(q.P, q.E)
		x, b := zz.Mod(target, power), zz.Mod(base, power)
		switch {
		case b.Cmp(one) == 0:
			continue
		case q.P.Cmp(l) == 0:
			// The units of order ℓ are 1 + c·ℓᵉ⁻¹, and c is a logarithm.
			return ratio(zz.Sub(x, one), zz.Sub(b, one), zz.Div(power, l), l), true
		}
		table := index.NewTable(t, q.P, l)
		m.step = &IndexStep{table, table.Descend(t, zz.Mod(x, q.P)), table.Descend(t, zz.Mod(b, q.P))}
		return ratio(m.step.Target.Log, m.step.Base.Log, zz.Div(table.Modulus, l), l), true
	}
	return nil, false
}

// ratio returns a/b modulo l, where the common factor divides both, and l times it does not divide b.
func ratio(a, b, common, l *big.Int) *big.Int {
	return zz.Mod(zz.Mul(zz.Div(a, common), new(big.Int).ModInverse(zz.Div(b, common), l)), l)
}
