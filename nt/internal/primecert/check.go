package primecert

import (
	"errors"
	"fmt"
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Check returns nil if the certificate proves its claim, and else the first fault in it.
func (c Certificate) Check(t *task.Task) error {
	if err := c.checkLinks(); err != nil {
		return err
	}
	bar := t.Start("Checking a certificate")
	defer bar.Done()
	faults := make([]error, len(c.Steps))
	var done atomic.Int64
	t.Each(len(c.Steps), func(i int) {
		if s := c.Steps[i]; s.Curve != nil {
			faults[i] = s.checkCurve(t)
		} else {
			faults[i] = s.checkFactors(t)
		}
		bar.Set(float64(done.Add(1)) / float64(len(c.Steps)))
	})
	for i, err := range faults {
		if err != nil {
			return fmt.Errorf("step %d: %w", i+1, err)
		}
	}
	return nil
}

// checkLinks checks that each number on which a step rests is a prime below 2⁶⁴ or has a later step.
func (c Certificate) checkLinks() error {
	later := map[string]bool{}
	settled := func(p *big.Int) error {
		switch {
		case later[p.String()]:
			return nil
		case p.Sign() > 0 && !p.IsUint64():
			return fmt.Errorf("no step proves that %v is a prime", p)
		case !isPrimeWord(p):
			return fmt.Errorf("%v is not a prime", p)
		}
		return nil
	}
	for i := len(c.Steps) - 1; i >= 0; i-- {
		s := c.Steps[i]
		if s.N.Cmp(big.NewInt(3)) < 0 {
			return fmt.Errorf("step %d: N is less than 3", i+1)
		}
		needs := s.Factors
		if s.Curve != nil {
			needs = []Factor{{Prime: s.Next()}}
		}
		for _, f := range needs {
			if f.Prime == nil {
				return fmt.Errorf("step %d: s is no positive divisor of N + 1 − t", i+1)
			}
			if err := settled(f.Prime); err != nil {
				return fmt.Errorf("step %d: %w", i+1, err)
			}
		}
		later[s.N.String()] = true
	}
	return settled(c.Prime)
}

// isPrimeWord is the strong test to the first twelve primes, which no composite below 3·10²³ passes
// (Sorenson and Webster, "Strong pseudoprimes to twelve prime bases").
func isPrimeWord(n *big.Int) bool {
	if n.Cmp(one) <= 0 {
		return false
	}
	minusOne := new(big.Int).Sub(n, one)
	twos := minusOne.TrailingZeroBits()
	for _, base := range []int64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37} {
		x := big.NewInt(base)
		if x.Cmp(n) == 0 {
			return true
		}
		passed := x.Exp(x, new(big.Int).Rsh(minusOne, twos), n).Cmp(one) == 0
		for range twos {
			passed = passed || x.Cmp(minusOne) == 0
			x.Mod(x.Mul(x, x), n)
		}
		if !passed {
			return false
		}
	}
	return true
}

func coprime(a, n *big.Int) bool { return new(big.Int).GCD(nil, nil, a, n).Cmp(one) == 0 }

// checkFactors is the theorem of Pocklington. If each prime of a unitary divisor F of N − 1 has
// a witness, then every prime of N is 1 modulo F. So N is prime if F² ≥ N. If only F³ > N,
// then N = 1 + c₁F + c₂F² could still be (aF + 1)(bF + 1), but with a + b = c₁ and ab = c₂, so that
// c₁² − 4c₂ would be a square (Brillhart, Lehmer and Selfridge).
func (s Step) checkFactors(t *task.Task) error {
	rest, F := new(big.Int).Sub(s.N, one), big.NewInt(1)
	for _, f := range s.Factors {
		if new(big.Int).Mod(rest, f.Prime).Sign() != 0 {
			return fmt.Errorf("%v does not divide N − 1, or is listed twice", f.Prime)
		}
		for new(big.Int).Mod(rest, f.Prime).Sign() == 0 {
			t.Check()
			rest.Quo(rest, f.Prime)
			F.Mul(F, f.Prime)
		}
	}
	if new(big.Int).Exp(F, big.NewInt(3), nil).Cmp(s.N) <= 0 {
		return errors.New("the factored part of N − 1 does not exceed the cube root of N")
	}
	if c2, c1 := rest.QuoRem(rest, F, new(big.Int)); c2.Sign() > 0 {
		d := c1.Sub(c1.Mul(c1, c1), c2.Lsh(c2, 2))
		if root := new(big.Int); d.Sign() >= 0 && root.Mul(root.Sqrt(d), root).Cmp(d) == 0 {
			return errors.New("the number is a product of two numbers that are 1 modulo the factored part of N − 1")
		}
	}
	for _, f := range s.Factors {
		if err := s.checkWitness(t, f); err != nil {
			return err
		}
	}
	return nil
}

// checkWitness checks that a^(N−1) is 1, and that a^((N−1)/p) is 1 modulo no prime of N. Where
// none is given it looks as far as a prime N needs under GRH, which does not make a success depend on that.
func (s Step) checkWitness(t *task.Task, f Factor) error {
	first, tries := f.Witness, 1
	if first == nil {
		first, tries = big.NewInt(2), s.N.BitLen()*s.N.BitLen()
	}
	exponent, r := new(big.Int).Sub(s.N, one), newResidues(t, s.N)
	exponent.Quo(exponent, f.Prime)
	for i := range tries {
		x := r.pow(new(big.Int).Add(first, big.NewInt(int64(i))), exponent)
		if r.pow(x, f.Prime).Cmp(one) != 0 {
			return errors.New("a witness to the power N − 1 is not 1")
		}
		if x.Cmp(one) != 0 {
			if coprime(x.Sub(x, one), s.N) {
				return nil
			}
			break
		}
	}
	return fmt.Errorf("the prime %v of N − 1 has no valid witness", f.Prime)
}

// checkCurve is the theorem of Goldwasser and Kilian. A composite N has a prime p ≤ √N, modulo which the
// curve has at most (⁴√N + 1)² points by Hasse's bound. So it has none of a larger prime order q.
func (s Step) checkCurve(t *task.Task) error {
	c, q, r := s.Curve, s.Next(), newResidues(t, s.N)
	if new(big.Int).Mul(c.Trace, c.Trace).Cmp(new(big.Int).Lsh(s.N, 2)) >= 0 {
		return errors.New("t is outside Hasse's bound")
	}
	if !exceedsHasse(q, s.N) {
		return errors.New("q does not exceed (N^(1/4) + 1)^2")
	}
	a, P := r.reduce(c.A), point{r.reduce(c.X), r.reduce(c.Y), one}
	b := r.sub(r.mul(P.y, P.y), r.mul(P.x, r.add(r.mul(P.x, P.x), a)))
	discriminant := r.add(r.times(4, r.mul(a, r.mul(a, a))), r.times(27, r.mul(b, b)))
	if !coprime(r.times(6, discriminant), s.N) {
		return errors.New("6 times the discriminant of the curve is not prime to N")
	}
	Q, ok := r.multiple(a, c.Cofactor, P)
	if !ok {
		return errors.New("s·P is zero modulo a prime of N")
	}
	R, ok := r.multiple(a, q.Sub(q, one), Q)
	if !ok || R.x.Cmp(Q.x) != 0 || r.add(R.y, Q.y).Sign() != 0 {
		return errors.New("the order of s·P is not q")
	}
	return nil
}

// exceedsHasse reports whether q > (⁴√n + 1)², for q > 1. That is (√q − 1)⁴ > n, or q² + 6q + 1 − n > 4(q + 1)√q.
func exceedsHasse(q, n *big.Int) bool {
	left, right := new(big.Int).Add(q, big.NewInt(6)), new(big.Int).Add(q, one)
	left.Sub(left.Add(left.Mul(left, q), one), n)
	right.Lsh(right.Mul(right.Mul(right, right), q), 4)
	return left.Sign() > 0 && left.Mul(left, left).Cmp(right) > 0
}
