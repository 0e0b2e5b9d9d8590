package sea

import (
	"errors"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxSchoofElkiesBits bounds the fields for which the classical modular
// polynomials reach far enough.
const maxSchoofElkiesBits = 320

// SchoofElkies finds the trace of y² = x³ + ax + b, for p > 3 and ab ≠ 0, from
// the Elkies primes alone: those where the classical Φ_ℓ(j, Y) has a root. It
// tries the primes up to about log₂ q. If too few of them serve, as in small
// characteristic, it does the rest by Schoof's steps at the least primes left.
// Most of its time goes into computing the Φ_ℓ.
func SchoofElkies(t *task.Task, F ff.Field, a, b ff.Elem) (*Result, error) {
	if err := checkSize(F, "Schoof–Elkies", maxSchoofElkiesBits, maxSchoofExtensionBits); err != nil {
		return nil, err
	}
	c, err := elkiesCurve(F, a, b)
	if err != nil {
		return nil, err
	}
	jobs := c.schoofJobs(nil, 2)[:1]
	for p := range integer.PrimesBetween(3, uint64(min(F.Order().BitLen()+24, modpoly.MaxClassical))) {
		if l := int(p); hasKernels(F, l) {
			jobs = append(jobs, job{prime: l, run: func(t *task.Task, _ *Step) *Step { return c.classicalStep(t, l) }})
		}
	}
	return c.untilDetermined(t, "Schoof–Elkies", c.schoofJobs(jobs, 3), 5)
}

// ElkiesPrime does the step of [SchoofElkies] at one odd prime ℓ ≠ p.
func ElkiesPrime(t *task.Task, F ff.Field, a, b ff.Elem, l int) (Step, error) {
	c, err := elkiesCurve(F, a, b)
	if err == nil {
		err = checkPrime(F, l, modpoly.MaxClassical)
	}
	if err == nil && l == 2 {
		err = errors.New("the formulas of Elkies need an odd prime ℓ, not 2")
	}
	if err != nil {
		return Step{}, err
	}
	return *c.classicalStep(t, l), nil
}

func elkiesCurve(F ff.Field, a, b ff.Elem) (*curve, error) {
	if err := checkChar(F); err != nil {
		return nil, err
	}
	if ff.IsZero(a) || ff.IsZero(b) {
		return nil, errSpecial
	}
	return newCurve(ecff.Short(F, a, b)), nil
}

// classicalStep needs a prime ℓ ≤ modpoly.MaxClassical.
func (c *curve) classicalStep(t *task.Task, l int) *Step {
	phi, err := modpoly.Classical(t, l)
	if err != nil {
		panic(err)
	}
	s, _ := c.elkiesStep(t.Inner(), newEquation(c.F, phi))
	return &s
}
