package sea

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	// The largest prime and extension fields on which Schoof takes less than hours.
	maxSchoofBits          = 521
	maxSchoofExtensionBits = 256
	// maxSchoofPrime is far enough for such fields.
	maxSchoofPrime = 199
)

func checkSize(F ff.Field, method string, primeLimit, extensionLimit int) error {
	kind, limit := "a prime field", primeLimit
	if F.Degree() > 1 {
		kind, limit = "an extension field", extensionLimit
	}
	if bits := F.Order().BitLen(); bits > limit {
		return fmt.Errorf("over %s of %d bits %s would take hours: its limit is %d bits", kind, bits, method, limit)
	}
	return nil
}

// Schoof finds the trace of y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆, in any
// characteristic. For each prime ℓ ≠ p it solves φ² − tφ + q = 0 modulo the
// division polynomial ψ_ℓ, until the product of the primes exceeds 4√q. That
// takes O(log⁵ q) bit operations, up to logarithmic factors.
func Schoof(t *task.Task, F ff.Field, a [5]ff.Elem) (*Result, error) {
	if err := checkSize(F, "Schoof's algorithm", maxSchoofBits, maxSchoofExtensionBits); err != nil {
		return nil, err
	}
	c := newCurve(ecff.New(F, a[0], a[1], a[2], a[3], a[4]).Simple())
	return c.untilDetermined(t, "Schoof", c.schoofJobs(nil, 2), 3)
}

// SchoofPrime does Schoof's step at one prime ℓ ≠ p.
func SchoofPrime(t *task.Task, F ff.Field, a [5]ff.Elem, l int) (Step, error) {
	if err := checkPrime(F, l, maxSchoofPrime); err != nil {
		return Step{}, err
	}
	return newCurve(ecff.New(F, a[0], a[1], a[2], a[3], a[4]).Simple()).schoofStep(t, l), nil
}

func checkPrime(F ff.Field, l, limit int) error {
	switch {
	case l < 2 || !integer.IsPrime64(uint64(l)):
		return fmt.Errorf("ℓ must be a prime, and %d is not", l)
	case isChar(F, l):
		return fmt.Errorf("ℓ = %d is the characteristic, where the points of order ℓ do not form a plane", l)
	case l > limit:
		return fmt.Errorf("ℓ = %d is too large: the limit is %d", l, limit)
	}
	return nil
}

func isChar(F ff.Field, l int) bool { return charAbove(F, l-1) && !charAbove(F, l) }

// schoofJobs appends a job for each prime from first on, which acts unless an
// earlier job has found the trace modulo that prime.
func (c *curve) schoofJobs(jobs []job, first uint64) []job {
	for p := range integer.PrimesBetween(first, maxSchoofPrime) {
		if l := int(p); !isChar(c.F, l) {
			jobs = append(jobs, job{prime: l, run: func(t *task.Task, last *Step) *Step {
				if last != nil && last.exact() {
					return nil
				}
				s := c.schoofStep(t.Inner(), l)
				return &s
			}})
		}
	}
	return jobs
}

// untilDetermined runs jobs until the Chinese remainder theorem gives the
// trace. The work so far grows like the bits known to the power growth.
func (c *curve) untilDetermined(t *task.Task, label string, jobs []job, growth float64) (*Result, error) {
	bar := t.Start(label)
	defer bar.Done()
	var known knowledge
	width := new(big.Int).Lsh(ecff.TraceBound(c.q), 1)
	done := newSchedule(jobs).run(c.share(t), func(_ int, s *Step) bool {
		if s != nil {
			known.learn(*s)
		}
		m := known.modulus()
		bar.Set(progress(integer.Log2(m), integer.Log2(width), growth))
		return m.Cmp(width) > 0
	})
	if !done {
		return nil, errOutOfPrimes
	}
	trace, _ := known.congruence()
	return &Result{Trace: trace, Steps: known}, nil
}

func (c *curve) schoofStep(t *task.Task, l int) Step {
	if l == 2 {
		return c.parityStep(t)
	}
	return c.traceOnTorsion(t, l, l, c.divisionValues(t, nil, ffpoly.X(c.F)).F(l))
}

// parityStep uses that t is even exactly when there is a point of order 2.
func (c *curve) parityStep(t *task.Task) Step {
	s := Step{Prime: 2, Modulus: 2, Kind: KindSchoof, Traces: []int{1}, Degree: 3, torsion: c.f}
	if g := c.f.GCD(ffpoly.NewModulus(c.f).Frobenius(t).Sub(ffpoly.X(c.F))); g.Degree() > 0 {
		s.Traces[0], s.torsion = 0, ffpoly.FromRoots(c.F, g.SplitRoots(t)[0])
	}
	return s
}

// deeperTorsion takes Schoof's step from modulo ℓᵏ to ℓᵏ⁺¹, on the points that
// multiplication by ℓ takes to those of the last step.
func (c *curve) deeperTorsion(t *task.Task, last *Step) Step {
	l, g := last.Prime, last.torsion
	if last.Modulus == 2 && g.Degree() == 1 {
		// The halves of (e, 0) pair up by sign, at x = e ± √f′(e).
		e := g.Neg().Coeff(0)
		g = g.Sqr().Sub(ffpoly.New(c.F, c.f.Derivative().Eval(e)))
	} else if last.Modulus == 2 {
		g = c.seeds[2]
	} else {
		num, den := c.divisionValues(t, nil, ffpoly.X(c.F)).multiple(l)
		g = pullBack(g, num, den)
	}
	return c.traceOnTorsion(t, l, l*last.Modulus, g)
}

// traceOnTorsion finds t mod n from φ²P + qP = tφP, for the points P of exact
// order n > 2 over the roots of g.
func (c *curve) traceOnTorsion(t *task.Task, l, n int, g ffpoly.Poly) Step {
	s := Step{Prime: l, Modulus: n, Kind: KindSchoof, Degree: g.Degree(), Case: 2}
	r := &torsionRing{c, t, ffpoly.NewModulus(g)}
	once, twice := r.frobenius()
	qP := r.multiple((residue(c.q, n)+n/2)%n-n/2, r.generic())
	// One point settles t. If the two summands share an x-coordinate at some
	// points, we keep only those.
	if common := g.GCD(twice.x.Sub(qP.x)); common.Degree() > 0 {
		s.Case, r.m = 1, ffpoly.NewModulus(common)
		once, twice, qP = r.reduce(once), r.reduce(twice), r.reduce(qP)
	}
	s.Traces, s.torsion = []int{r.logarithm(r.sum(twice, qP), once, n)}, r.m.Poly()
	return s
}
