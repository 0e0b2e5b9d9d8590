package integer

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// rhoSteps is enough for factors up to about 10⁶; ECM is quicker beyond.
const rhoSteps = 1 << 11

// rho is Brent's form of Pollard's rho method. It starts afresh if all the
// primes of n appear at the same step.
func rho(t *task.Task, r *residues, _ *bounds, _ int) *big.Int {
	const batch = 128 // differences multiplied together for each gcd
	x, y, c, product := r.vector(1), r.vector(1), r.vector(1), slices.Clone(r.One)
	differences := r.vector(batch)
	c[0] = 1
	for step := 0; step < rhoSteps; step += batch {
		if step&(step-1) == 0 {
			copy(x, y)
		}
		for i := range batch {
			t.Check()
			difference := differences[i*r.N:][:r.N]
			r.Mul(y, y, y)
			r.Add(y, y, c)
			r.Sub(difference, x, y)
			r.Mul(product, product, difference)
		}
		if d := r.divisor(product); d != nil {
			return d
		}
		if limb.IsZero(product) {
			if d := r.divisor(differences); d != nil {
				return d
			}
			c[0]++
			step = -batch
			copy(product, r.One)
		}
	}
	return nil
}
