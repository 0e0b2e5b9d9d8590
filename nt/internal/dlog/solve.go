package dlog

// The method of Pohlig and Hellman finds the logarithm k modulo each prime power of the order,
// from the cheapest to the dearest. It can stop early in two ways. If k is less than the product
// m of those that are done, then its residue is k itself, which one multiplication shows. And if k
// is known to lie in an interval, then only one number in m of it remains to be searched.

import (
	"cmp"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// The names of the methods, as steps show them.
const (
	ByTable     = "baby steps and giant steps"
	ByRho       = "Pollard's rho"
	ByIndex     = "index calculus"
	ByLifting   = "p-adic logarithm"
	ByOthers    = "follows from the other primes"
	ByKangaroos = "Pollard's kangaroos"
)

// An Interval is the integers from Low to High, which is not less.
type Interval struct{ Low, High *big.Int }

// Width returns their number.
func (in *Interval) Width() *big.Int { return zz.Sum(zz.Sub(in.High, in.Low), zz.Int(1)) }

// IsNarrow reports whether the interval is searched more quickly than an order is found.
func (in *Interval) IsNarrow() bool {
	return in != nil && zz.Sub(in.High, in.Low).BitLen() <= tableBits
}

// A Question asks for the least logarithm in an interval, or the least that is not negative.
type Question struct {
	Interval *Interval // may be nil
	// Order is that of Unfactored·base, where Unfactored is what resisted factoring in a multiple of it.
	// With no interval, Unfactored is nil and stands for 1. With one, nil says that no order is known.
	Order      []integer.Power
	Unfactored *big.Int
}

// Multiple returns a multiple of the order of the base, or nil if none is known.
func (q Question) Multiple() *big.Int {
	switch {
	case q.Unfactored != nil:
		return zz.Mul(q.Unfactored, integer.Product(q.Order))
	case q.Interval != nil:
		return nil
	}
	return integer.Product(q.Order)
}

// A Step is the logarithm modulo one prime power.
type Step struct {
	group.Step
	Method string
	Index  *IndexStep // the working of the last digit, if that was index calculus
}

// An Answer is a logarithm, or nil if there is none, with its working.
type Answer struct {
	Log    *big.Int
	Steps  []Step  // by increasing prime
	Search *Search // nil if the steps were enough
}

// A planner is a group with better methods than searches for some primes. See [group.Specialist].
type planner interface {
	// plan returns the method for the prime l with its cost in operations, or "".
	plan(l *big.Int) (method string, cost float64)
	working() *IndexStep // of the last call of PrimeLog, once
}

func plan(g any, l *big.Int) (method string, cost float64) {
	if p, ok := g.(planner); ok {
		if method, cost = p.plan(l); method != "" {
			return method, cost
		}
	}
	switch cost = searchCost(l); {
	case l.BitLen() > group.MaxPrimeBits:
		return ByRho, math.Inf(1)
	case l.BitLen() > group.MaxTableBits:
		return ByRho, cost
	}
	return ByTable, cost
}

func searchCost(n *big.Int) float64 { return 1.5 * math.Exp2(integer.Log2(n)/2) }

// maxHope bounds the cost of a prime that is tried only in the hope that a larger one, past the limit, is not needed.
const maxHope = 1 << 22

// A solver holds what is known: the logarithm is the residue modulo the modulus.
type solver[T any] struct {
	t                *task.Task
	g                group.Group[T]
	target, base     T
	multiple         *big.Int // of the order of the base; or nil
	residue, modulus *big.Int
	steps            []Step
	mayBeShort       bool // the order may have unknown primes below the width of the interval
}

func solve[T any](t *task.Task, g group.Group[T], target, base T, q Question) (a Answer) {
	s := &solver[T]{t, g, target, base, q.Multiple(), new(big.Int), big.NewInt(1), nil, q.Unfactored == nil || q.Unfactored.BitLen() > 1}
	powers := slices.Clone(q.Order)
	s.sortByCost(powers)
	switch {
	case q.Interval != nil:
		a.Log, a.Search = s.inInterval(powers, q.Interval)
	case g.Equal(g.Mul(s.multiple, target), g.Zero()):
		a.Log = s.least(powers)
	}
	a.Steps = s.steps
	slices.SortFunc(a.Steps, func(x, y Step) int { return x.P.Cmp(y.P) })
	return a
}

func (s *solver[T]) cost(power integer.Power) float64 {
	_, cost := plan(s.g, power.P)
	return cost
}

func (s *solver[T]) sortByCost(powers []integer.Power) {
	slices.SortStableFunc(powers, func(x, y integer.Power) int { return cmp.Compare(s.cost(x), s.cost(y)) })
}

func (s *solver[T]) isLog(k *big.Int) bool { return s.g.Equal(s.g.Mul(k, s.base), s.target) }

// least returns the logarithm modulo the order, whose powers come by increasing cost.
func (s *solver[T]) least(powers []integer.Power) *big.Int {
	// Rho refuses a prime past its limit, but only after it has tried the digits 0 and ±1.
	var tooLarge *big.Int
	for tooLarge == nil && len(powers) > 0 && math.IsInf(s.cost(powers[len(powers)-1]), 1) {
		last, exists := powers[len(powers)-1], false
		switch refusal := task.Try(func() { exists = s.include(last) }); {
		case refusal != nil:
			tooLarge = last.P
		case !exists:
			return nil
		default:
			powers = powers[:len(powers)-1]
		}
	}
	for i, power := range powers {
		if power.P.BitLen() > group.MaxTableBits {
			for _, k := range []*big.Int{s.residue, zz.Sub(s.residue, s.modulus)} {
				if s.isLog(k) {
					return s.conclude(zz.Mod(k, s.multiple), powers[i:])
				}
			}
		}
		if tooLarge != nil && s.cost(power) > maxHope {
			panic(task.Faultf("the order has a prime factor of %d bits, so a logarithm would take about 2^%d steps: the limit is %d bits, "+
				"unless KnownInterval bounds the logarithm", tooLarge.BitLen(), tooLarge.BitLen()/2, group.MaxPrimeBits))
		}
		if !s.include(power) {
			return nil
		}
	}
	if !s.isLog(s.residue) {
		return nil
	}
	return s.residue
}

// conclude returns the logarithm k, and writes the steps of the powers that it made needless.
// A search tries its first guess before it walks, so a prime within the limit of rho keeps that name.
func (s *solver[T]) conclude(k *big.Int, powers []integer.Power) *big.Int {
	for _, power := range powers {
		step := Step{Step: group.Step{Power: power, Residue: zz.Mod(k, integer.Pow(power.P, power.E))}, Method: ByOthers}
		if method, cost := plan(s.g, power.P); method == ByRho && !math.IsInf(cost, 1) {
			step.Method = method
		}
		for rest := step.Residue; len(step.Digits) < power.E; rest = zz.Div(rest, power.P) {
			step.Digits = append(step.Digits, zz.Mod(rest, power.P))
		}
		s.steps = append(s.steps, step)
	}
	return k
}

// include finds the logarithm modulo one more prime power, and reports whether there is one.
func (s *solver[T]) include(power integer.Power) bool {
	size := integer.Pow(power.P, power.E)
	cofactor := zz.Div(s.multiple, size)
	k, steps := group.Log(s.t, s.g, s.g.Mul(cofactor, s.target), s.g.Mul(cofactor, s.base), []integer.Power{power})
	if k == nil {
		return false
	}
	step := Step{Step: steps[0]}
	if step.Method, _ = plan(s.g, power.P); step.Method == ByIndex {
		step.Index = s.g.(planner).working()
	}
	s.steps = append(s.steps, step)
	s.residue, s.modulus, _ = integer.CRT(s.residue, s.modulus, k, size)
	return true
}

// inInterval takes each prime power that costs less than the search which is left, and then searches.
// A prime that it leaves out exceeds the number of candidates, so at most one of them is a logarithm.
func (s *solver[T]) inInterval(powers []integer.Power, in *Interval) (*big.Int, *Search) {
	candidates := func() *Search {
		first := zz.Sum(in.Low, zz.Mod(zz.Sub(s.residue, in.Low), s.modulus))
		return &Search{First: first, Step: s.modulus, Count: zz.Sum(zz.Div(zz.Sub(in.High, first), s.modulus), zz.Int(1))}
	}
	for _, power := range powers {
		count := candidates().Count
		if count.BitLen() <= 1 || s.cost(power) > searchCost(count) {
			break
		}
		if !s.include(power) {
			return nil, nil
		}
	}
	search := candidates()
	switch {
	case search.Count.Sign() <= 0:
		return nil, nil
	case s.isLog(search.First):
		return search.First, nil
	case s.g.Equal(s.g.Mul(s.modulus, s.base), s.g.Zero()): // all the candidates are alike
		return nil, nil
	}
	k, period := searchInterval(s.t, s.g, s.target, s.base, search, s.mayBeShort)
	if period != nil {
		order := group.Order(s.t, s.g, s.base, integer.Factor(s.t, zz.Mul(period, s.modulus), period).Primes)
		*s = solver[T]{s.t, s.g, s.target, s.base, integer.Product(order), new(big.Int), big.NewInt(1), nil, false}
		s.sortByCost(order)
		return s.inInterval(order, in)
	}
	return k, search
}
