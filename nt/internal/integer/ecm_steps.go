package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A CurveTrial is the fate of one curve By² = x³ + Ax² + x modulo n, with a point at X.
type CurveTrial struct {
	Sigma int64
	A, X  *big.Int // nil if a denominator of theirs had a factor in common with n
	Stage int      // 0, 1 or 2: where the work on it ended
	GCD   *big.Int // with n, at that place
}

// SecondBound returns the B₂ that goes with B₁.
func SecondBound(b1 uint64) uint64 { return secondStage * b1 }

// TryCurves runs the curves of Suyama's family with σ = 6, 7, … until one gives a proper
// divisor of n, or the most have failed. The n is odd and b1 ≥ 2.
func TryCurves(t *task.Task, n *big.Int, b1 uint64, most int) (trials []CurveTrial) {
	bar := t.Start("Factoring: elliptic curves")
	defer bar.Done()
	bar.Set(-1)
	r, b := newResidues(n), boundsFor(t, b1)
	for len(trials) < most {
		batch := make([]CurveTrial, min(t.Threads(), most-len(trials)))
		t.Each(len(batch), func(i int) { batch[i] = newCurves(t, r, 1).trial(b, b1, int64(6+len(trials)+i)) })
		for _, trial := range batch {
			if trials = append(trials, trial); r.isProper(trial.GCD) {
				return trials
			}
		}
	}
	return trials
}

// trial is ecm for one curve, with a record.
func (c *curves) trial(b *bounds, b1 uint64, sigma int64) CurveTrial {
	trial := CurveTrial{Sigma: sigma, GCD: GCD(big.NewInt(sigma*(sigma*sigma-5)), c.n)}
	if trial.GCD.Cmp(one) != 0 {
		return trial
	}
	x, _ := c.choose([]int64{sigma})
	trial.A, trial.X = zz.Mod(zz.Sub(zz.Term(4, c.integer(c.a24)), two), c.n), c.integer(x)

	trial.Stage = 1
	Q := c.multiply(b.scalar, x)
	if trial.GCD = c.gcd(Q.z); trial.GCD.Cmp(c.n) == 0 {
		trial.GCD = c.primeByPrime(b1, x)
	}
	if trial.GCD.Cmp(one) != 0 {
		return trial
	}

	trial.Stage = 2
	c.normalize([]points{Q})
	if d := c.secondStage(b, Q.x); d != nil {
		trial.GCD = d
	} else if c.collapsed {
		trial.GCD = new(big.Int).Set(c.n)
	}
	return trial
}

// primeByPrime repeats a first stage that killed the point modulo all of n, and returns the
// first gcd above 1 on the way. It is proper unless the same prime was the last for all.
func (c *curves) primeByPrime(b1 uint64, x []uint64) *big.Int {
	for p := range PrimesBetween(2, b1) {
		for power := p; power <= b1; power *= p {
			Q := c.multiply(bigint.Word(p), x)
			if d := c.gcd(Q.z); d.Cmp(one) != 0 {
				return d
			}
			c.normalize([]points{Q})
			x = Q.x
		}
	}
	return new(big.Int).Set(c.n)
}
