package classgroup

import (
	"iter"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Part is a cyclic direct summand whose order is a prime power.
type Part struct {
	Order     integer.Power
	Generator qform.Form
}

// A law is the group law on one chosen form from each class.
type law struct {
	order  qform.Order
	cycles *qform.Cycles // nil if the forms are definite
}

func (l law) leader(reduced qform.Form) qform.Form {
	if l.cycles == nil {
		return reduced
	}
	return l.cycles.Leader(reduced)
}

func (l law) Zero() qform.Form                        { return l.order.Identity() }
func (l law) Add(f, g qform.Form) qform.Form          { return l.leader(l.order.Compose(f, g)) }
func (l law) Mul(k *big.Int, f qform.Form) qform.Form { return l.leader(l.order.Pow(nil, f, k)) }
func (l law) Equal(f, g qform.Form) bool              { return f.Equal(g) }

func (l law) Key(f qform.Form) uint64 {
	a, b, _ := f.Words()
	return group.Hash(1, uint64(a), uint64(b))
}

// proved is the method of a group whose class number is known.
type proved struct {
	law
	invariants []*big.Int
	generators []qform.Form
}

func (G *Group) fromClassNumber(t *task.Task, D int64) {
	l, h := law{order: G.Order}, 0
	if D > 0 {
		l.cycles = qform.NewCycles(t, G.Order, G.Narrow)
		h = len(l.cycles.Leaders)
	} else {
		h = qform.ClassNumber(t, D)
	}
	// The primes are spread evenly over the classes, so they serve as random elements.
	primes, stop := iter.Pull2(primeForms(G.Order))
	defer stop()
	factors := integer.Factor(t, zz.Int(h)).Primes
	summands := group.Summands[qform.Form](t, l, factors, func() qform.Form {
		_, f, _ := primes()
		return l.leader(G.Order.Reduce(f))
	})
	for _, s := range summands {
		G.Parts = append(G.Parts, Part{s.Order, s.Generator})
	}
	G.Invariants, G.Generators = group.Invariants[qform.Form](l, summands)
	if len(G.Generators) == 1 {
		G.Generators[0] = l.leastGenerator(t, factors)
	}
	G.method = proved{l, G.Invariants, G.Generators}
}

// leastGenerator returns the first prime form that generates a cyclic group of the given order.
func (l law) leastGenerator(t *task.Task, order []integer.Power) (generator qform.Form) {
	for _, f := range primeForms(l.order) {
		generator = l.leader(l.order.Reduce(f))
		if integer.Product(group.Order[qform.Form](t, l, generator, order)).Cmp(integer.Product(order)) == 0 {
			break
		}
	}
	return generator
}

// log takes baby steps and giant steps, about √h of each, in all the generators at once.
func (p proved) log(t *task.Task, f qform.Form) []*big.Int {
	rank := len(p.generators)
	babies, giants, strides := make([]int, rank), make([]int, rank), make([]qform.Form, rank)
	budget := int(integer.Sqrt64(zz.Term(1, p.invariants...).Uint64()))
	for i, order := range slices.Backward(p.invariants) {
		n := int(order.Int64())
		babies[i] = min(n, budget)
		giants[i], budget = (n+babies[i]-1)/babies[i], budget/babies[i]
		strides[i] = p.Mul(zz.Int(-babies[i]), p.generators[i])
	}
	table := map[qform.Form]int{}
	for i, g := range p.box(t, p.Zero(), p.generators, babies) {
		table[g] = i
	}
	for giant, g := range p.box(t, p.leader(f), strides, giants) {
		baby, ok := table[g]
		if !ok {
			continue
		}
		log := make([]*big.Int, rank)
		for i := range log {
			log[i] = zz.Mod(zz.Int(giant%giants[i]*babies[i]+baby%babies[i]), p.invariants[i])
			giant, baby = giant/giants[i], baby/babies[i]
		}
		return log
	}
	panic("a class is no product of the generators")
}

// box returns start·Π stepᵢ^eᵢ for all 0 ≤ eᵢ < countᵢ, where the first exponent varies fastest.
func (l law) box(t *task.Task, start qform.Form, steps []qform.Form, counts []int) []qform.Form {
	all := []qform.Form{start}
	for i, step := range steps {
		t.Check()
		for k := range len(all) * (counts[i] - 1) {
			all = append(all, l.Add(all[k], step))
		}
	}
	return all
}

func (p proved) regulator(t *task.Task, bits uint) ball.Ball {
	return p.order.FundamentalUnit(t).Log(bits + 64)
}
