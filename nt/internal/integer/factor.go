package integer

import (
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Power is P^E.
type Power struct {
	P *big.Int
	E int
}

// A Factorization is Sign · ∏ Primes · ∏ Composites. The bases are pairwise
// coprime, and each list increases. Primality is as in [IsPrime].
type Factorization struct {
	Sign       int
	Primes     []Power
	Composites []Power // not known to be prime; empty in a complete factorisation
}

// Complete reports whether every base is prime.
func (f Factorization) Complete() bool { return len(f.Composites) == 0 }

// String writes the product as "-2^2 · 3 · 5".
func (f Factorization) String() string {
	var parts []string
	for _, q := range slices.Concat(f.Primes, f.Composites) {
		parts = append(parts, strings.TrimSuffix(fmt.Sprintf("%v^%d", q.P, q.E), "^1"))
	}
	switch {
	case len(parts) == 0:
		return fmt.Sprint(f.Sign)
	case f.Sign < 0:
		parts[0] = "-" + parts[0]
	}
	return strings.Join(parts, " · ")
}

// Factor returns the complete factorisation of n; that of 0 has Sign 0 and no
// primes. The hints are known primes, or any numbers that may share a factor
// with n. Like all long work, it panics when t is cancelled.
func Factor(t *task.Task, n *big.Int, hints ...*big.Int) Factorization {
	if n.IsUint64() {
		return FactorQuickly(n)
	}
	f, err := FactorUntilStopped(t, n, hints...)
	if err != nil {
		panic(err)
	}
	return f
}

// FactorUntilStopped is [Factor], but when t is cancelled it returns what it
// has found, and the cancellation as an error.
func FactorUntilStopped(t *task.Task, n *big.Int, hints ...*big.Int) (Factorization, error) {
	return FactorSteps(t, n, hints, func(Step) {})
}

// FactorSteps is [FactorUntilStopped], and reports each method that it has tried.
func FactorSteps(t *task.Task, n *big.Int, hints []*big.Int, record func(Step)) (result Factorization, err error) {
	f := factoring{Factorization{Sign: n.Sign()}, t, record}
	defer func() { f.sort(); result = f.Factorization }()
	defer task.Catch(&err)
	f.run(n, hints, math.Inf(1))
	return result, nil
}

// FactorWithin is [Factor], but gives up on a part after about so many products of four limbs.
// With 2²⁰ it finds most primes of 13 digits, and with 2²⁵ most of 20.
func FactorWithin(t *task.Task, n *big.Int, products float64, hints []*big.Int) Factorization {
	f := factoring{Factorization{Sign: n.Sign()}, t, func(Step) {}}
	f.run(n, hints, products)
	f.sort()
	return f.Factorization
}

func (f *factoring) run(n *big.Int, hints []*big.Int, products float64) {
	f.start(n, hints)
	s := splitter{t: f.t, record: f.record, limit: products}
	var abandoned []Power
	for !f.Complete() {
		f.sort()
		if d := s.split(f.Composites[0].P); d != nil {
			f.refine(d, func(Step) {})
		} else {
			abandoned, f.Composites = append(abandoned, f.Composites[0]), f.Composites[1:]
		}
	}
	f.Composites = abandoned
}

// A factoring is a factorisation at work.
type factoring struct {
	Factorization
	t      *task.Task
	record func(Step)
}

// FactorQuickly does only the cheap part of [Factor]: trial division, the
// hints, perfect powers and cofactors of one word.
func FactorQuickly(n *big.Int, hints ...*big.Int) Factorization {
	f := factoring{Factorization{Sign: n.Sign()}, nil, func(Step) {}}
	f.start(n, hints)
	f.sort()
	return f.Factorization
}

func byBase(a, b Power) int { return a.P.Cmp(b.P) }

func (f *Factorization) sort() {
	slices.SortFunc(f.Primes, byBase)
	slices.SortFunc(f.Composites, byBase)
}

// start does the cheap steps. Here and in refine, f is a true factorisation
// of n at every point where a cancellation can unwind.
func (f *factoring) start(n *big.Int, hints []*big.Int) {
	if words := n.Bits(); len(words) <= 1 {
		if len(words) == 1 {
			f.Primes = wordPowers(uint64(words[0]))
			f.record(Step{N: n, Method: byWord, Parts: f.Primes})
		}
		return
	}
	rest := new(big.Int).Abs(n)
	limit := uint64(trialLimit)
	if n.BitLen() > 1000 { // then the whole table costs less than a test of primality
		limit = tableLimit
	}
	for p := range smallDivisors(n, limit) {
		q := Power{P: bigint.Word(p)}
		q.E, rest = Remove(rest, q.P)
		f.Primes = append(f.Primes, q)
		if rest.Cmp(one) == 0 {
			break
		}
	}
	if rest.Cmp(one) > 0 {
		f.Composites = []Power{{rest, 1}}
	}
	step := Step{N: n, Method: byDivision, Bound: limit}
	if len(f.Primes) > 0 {
		step.Parts = slices.Concat(f.Primes, f.Composites)
	}
	f.record(step)
	if f.Complete() {
		return
	}
	f.replace(0, f.Composites)
	for _, hint := range hints {
		f.refine(hint, f.record)
	}
}

// refine splits each composite that has a proper common factor with d.
func (f *factoring) refine(d *big.Int, record func(Step)) {
	for i := 0; i < len(f.Composites); i++ {
		c := f.Composites[i]
		if g := GCD(c.P, d); g.Cmp(one) != 0 && g.Cmp(c.P) != 0 {
			parts := twoParts(c.P, g)
			record(Step{N: c.P, Method: byHint, Parts: parts})
			f.replace(i, coprimeBase([]Power{{parts[0].P, c.E}, {parts[1].P, c.E}}))
			i--
		}
	}
}

// replace puts pairwise coprime parts in the place of the i-th composite.
func (f *factoring) replace(i int, parts []Power) {
	var primes, composites []Power
	for _, part := range parts {
		if !part.P.IsUint64() {
			base, k := roughPower(part.P)
			if k > 1 {
				f.record(Step{N: part.P, Method: byRoot, Parts: []Power{{base, k}}})
			}
			part = Power{base, k * part.E}
		}
		switch {
		case part.P.IsUint64():
			powers := wordPowers(part.P.Uint64())
			if len(powers) > 1 || powers[0].E > 1 {
				f.record(Step{N: part.P, Method: byWord, Parts: powers})
			}
			for _, q := range powers {
				primes = append(primes, Power{q.P, q.E * part.E})
			}
		case IsPrimeUnder(f.t, part.P):
			primes = append(primes, part)
		default:
			composites = append(composites, part)
		}
	}
	f.Primes = append(f.Primes, primes...)
	f.Composites = append(slices.Delete(f.Composites, i, i+1), composites...)
}

// wordPowers returns the factorisation of n.
func wordPowers(n uint64) []Power {
	var found Factors64
	powers := make([]Power, len(found.Of(n)))
	for i := range powers {
		powers[i] = Power{bigint.Word(found[i].P), found[i].E}
	}
	return powers
}

// coprimeBase rewrites a product of powers with pairwise coprime bases above 1.
func coprimeBase(pending []Power) []Power {
	var done []Power
	for len(pending) > 0 {
		a := pending[0]
		pending = pending[1:]
		if a.P.Cmp(one) == 0 {
			continue
		}
		i := slices.IndexFunc(done, func(b Power) bool { return GCD(a.P, b.P).Cmp(one) != 0 })
		if i < 0 {
			done = append(done, a)
			continue
		}
		b := done[i]
		done = slices.Delete(done, i, i+1)
		g := GCD(a.P, b.P)
		inA, restA := Remove(a.P, g)
		inB, restB := Remove(b.P, g)
		pending = append(pending, Power{g, inA*a.E + inB*b.E}, Power{restA, a.E}, Power{restB, b.E})
	}
	return done
}

// CoprimeBase returns pairwise coprime numbers above 1 such that each of the
// given positive numbers is a product of their powers.
func CoprimeBase(numbers []*big.Int) []*big.Int {
	powers := make([]Power, len(numbers))
	for i, n := range numbers {
		powers[i] = Power{n, 1}
	}
	var base []*big.Int
	for _, q := range coprimeBase(powers) {
		base = append(base, new(big.Int).Set(q.P))
	}
	return base
}
