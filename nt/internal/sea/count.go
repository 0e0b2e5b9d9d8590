package sea

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/elkies"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	// maxBits is the largest field for Count, where the modular equations alone
	// take about an hour to compute.
	maxBits = 1024
	// maxSmallCharBits is the largest field whose characteristic is too small for
	// Elkies's formulas at most primes, which leaves Schoof's steps.
	maxSmallCharBits = 400
	// maxHasseChar is the largest characteristic for the Hasse invariant.
	maxHasseChar = 1 << 30
	// maxPower bounds the prime powers.
	maxPower = 5000
)

// Options are the settings of [Count].
type Options struct {
	// MaxCofactor, if positive, ends the count with a *SmallFactorError as soon as
	// it shows that the order is not a prime times at most this number.
	MaxCofactor int64
}

var errSpecial = errors.New("the modular equations are singular at j = 0 and j = 1728, so Elkies's method does not apply")

func checkChar(F ff.Field) error {
	if !charAbove(F, 3) {
		return fmt.Errorf("the formulas of Elkies do not hold in characteristic %v", F.Char())
	}
	return nil
}

func checkField(F ff.Field) error {
	if err := checkSize(F, "SEA", maxBits, maxBits); err != nil {
		return err
	}
	if bits := F.Order().BitLen(); bits > maxSmallCharBits && !hasKernels(F, typicalLevel(F)*2/3) {
		return fmt.Errorf("over a field of %d bits and characteristic %v SEA would take hours, as Elkies's formulas need ℓ < p", bits, F.Char())
	}
	return checkChar(F)
}

// Count finds the trace of y² = x³ + ax + b by the method of Schoof, Elkies and
// Atkin, for p > 3 and ab ≠ 0. It takes O(log⁴ q) bit operations heuristically,
// up to logarithmic factors.
//
// It buys knowledge of the trace in order of price: Elkies and Atkin primes,
// isogeny cycles, and Schoof's steps at the smallest prime powers. When a
// search among the remaining traces has become cheaper than buying more, it
// searches all of them, and so proves that the one it returns is the only one.
func Count(t *task.Task, F ff.Field, a, b ff.Elem, opts Options) (*Result, error) {
	if err := checkField(F); err != nil {
		return nil, err
	}
	if ff.IsZero(a) || ff.IsZero(b) {
		return nil, errSpecial
	}
	bar := t.Start("SEA")
	defer bar.Done()
	c := newCurve(ecff.Short(F, a, b))
	t = c.share(t)
	known := knowledge{c.parityStep(t.Inner())}
	if err := c.earlyAbort(known, opts); err != nil {
		return nil, err
	}
	parity := known[0]
	jobs := c.jobs(&parity)
	work := newSchedule(jobs)
	work.last[2] = &parity
	var (
		search *plan
		abort  error
	)
	enough := func(i int, s *Step) bool {
		if s == nil {
			return false
		}
		known.learn(*s)
		abort, search = c.earlyAbort(known, opts), newPlan(c.q, known)
		affordable := min(searchShare*jobs[min(i+1, len(jobs)-1)].price/additionCost, maxAdditions)
		gap := 2 * math.Log2(search.additions()/affordable)
		bar.Set(progress(float64(i), float64(i)+max(gap, 0)/3+2, 2.5))
		return abort != nil || gap <= 0
	}
	for work.run(t, enough) {
		if abort != nil {
			return nil, abort
		}
		if trace, match := search.find(t, c); trace != nil {
			return &Result{trace, known, match}, nil
		}
	}
	return nil, errOutOfPrimes
}

// earlyAbort returns an error if the small factors of the order are too many
// for a cofactor. The prime that is wanted must not be one of them.
func (c *curve) earlyAbort(known knowledge, opts Options) error {
	if opts.MaxCofactor <= 0 {
		return nil
	}
	limit, factor := big.NewInt(opts.MaxCofactor), known.smallFactor(c.q)
	least := ecff.Complement(c.q, ecff.TraceBound(c.q))
	if factor.Cmp(limit) > 0 && least.Quo(least, limit).Cmp(big.NewInt(int64(known[len(known)-1].Prime))) > 0 {
		return &SmallFactorError{factor}
	}
	return nil
}

// jobs lists all the work that a count might do after parity, cheapest first.
func (c *curve) jobs(parity *Step) []job {
	var jobs []job
	size := bitsOf(c.F)
	add := func(l int, price float64, run func(t *task.Task, last *Step) *Step) {
		jobs = append(jobs, job{l, price, run})
	}
	for n, degree := 4, 2*parity.torsion.Degree(); n < maxPower; n, degree = 2*n, 4*degree {
		add(2, price(size, schoofPowers, degree, 1), c.torsionJob(n))
	}
	if p := c.F.Char(); c.F.Degree() > 1 && !charAbove(c.F, maxHasseChar) {
		add(int(p.Int64()), additionCost*float64(p.Int64())/24/integer.Log2(p), func(t *task.Task, _ *Step) *Step { return c.hasseStep(t) })
	}
	for _, prime := range integer.Primes(modpoly.MaxAtkin)[1:] {
		l := int(prime)
		if isChar(c.F, l) {
			continue
		}
		bits, base := math.Log2(float64(l)), primePrice(size, l)
		if !hasKernels(c.F, l) {
			base *= bits / 3 // such a prime gives only a list of traces
		}
		add(l, base, func(t *task.Task, _ *Step) *Step { return c.fullStep(t.Inner(), c.smallEquation(t, l)) })
		for n := l * l; n < maxPower; n *= l {
			add(l, max(base, price(size, cyclePowers, n/l*(l-1)/2+l, bits)), func(t *task.Task, last *Step) *Step {
				if last.Eigenvalue == 0 || last.Modulus != n/l {
					return nil
				}
				return c.cycleStep(t.Inner(), c.smallEquation(t, l), last)
			})
		}
		if l <= maxSchoofPrime {
			gain := min(bits, listWeight(c.F)*max(1, bits-1.5))
			add(l, max(base, price(size, schoofPowers, (l*l-1)/2, gain)), c.torsionJob(l))
		}
		if l == 3 {
			add(l, price(size, schoofPowers, 36, bits), c.torsionJob(9))
		}
	}
	slices.SortStableFunc(jobs, func(a, b job) int { return cmp.Compare(a.price, b.price) })
	return jobs
}

// torsionJob finds t modulo the prime power n by Schoof's step, if that is
// unknown and within reach of the last step.
func (c *curve) torsionJob(n int) func(*task.Task, *Step) *Step {
	return func(t *task.Task, last *Step) *Step {
		var s Step
		switch {
		case n == last.Prime && !last.exact():
			s = c.schoofStep(t.Inner(), n)
		case n == last.Prime*last.Modulus && last.Kind == KindSchoof:
			s = c.deeperTorsion(t.Inner(), last)
		default:
			return nil
		}
		return &s
	}
}

// smallEquation returns the equation of a prime level up to modpoly.MaxAtkin.
func (c *curve) smallEquation(t *task.Task, l int) *elkies.Equation {
	p, err := modpoly.Small(t, l)
	if err != nil {
		panic(err)
	}
	return newEquation(c.F, p)
}
