package lift

// The j-invariant J of the canonical lift solves Φ_p(J, σJ) = 0. Along the
// modular curve, dY/dX = −Φ_X/Φ_Y is p times a unit c, which is the square of
// the action of Frobenius on differentials up to a factor σ(w)/w. That factor
// has norm 1, so the norm of c is u⁻², for the unit root u of Frobenius.

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Lift is the outcome of Canonical.
type Lift struct {
	Precisions []int // the powers of p that the Newton steps for J reached
	Root
}

// Canonical returns the trace of Frobenius, for a curve that Applies accepts.
// It takes O(p log n + √n) products in Z_q at full precision, and so time about
// pn² for a field of pⁿ elements, once Φ_p is known.
func Canonical(t *task.Task, E *ecff.Curve) (*Lift, error) {
	bar := t.Start("Canonical lift")
	defer bar.Done()
	F := E.F
	wanted := tracePrecision(F)
	precision := wanted + 1 // for the division of c by p
	if E.HasChar(2) {
		precision++ // for the square root
	}
	plan := planLog(F.Char().Uint64(), precision-1)
	r, root := newTeichmullerRing(t, F, precision, max(precision, plan.working))
	m := r.digits(precision)
	phi, err := r.newModular(m)
	if err != nil {
		return nil, err
	}
	bar.Set(0.2)

	var (
		x       = r.fromField(E.J())
		inverse planes // −1/Φ_Y, to the precision of x
		s       *solver
	)
	// slope returns dY/dX at (x, y).
	slope := func(xs []planes, y planes, m int) planes {
		dy := r.sum(m, term{-1, r.evaluate(phi.dy, xs, y, m)})
		if inverse == nil {
			inverse = r.inverseModP(dy)
		} else {
			inverse = r.refineInverse(dy, inverse, m)
		}
		return r.mul(r.evaluate(phi.dx, xs, y, m), inverse, m)
	}
	ladder := r.ladder(precision)
	for i, e := range ladder[1:] {
		old, m := ladder[i], r.digits(e)
		xs, y := r.powers(x, int(r.p)+1, m), r.frobenius(x, m)
		a := slope(xs, y, r.digits(old))
		if s == nil {
			s = r.newSolver(a, root)
		} else if old <= r.k {
			s.setFirstDigit(a)
		}
		g, done := r.mul(r.evaluate(phi.value, xs, y, m), inverse, m), old/r.k
		x = r.add(x, s.solve(a, g[done:], min(r.k, e-old)).shifted(done, r.n), m)
		bar.Set(0.2 + 0.4*float64(e)/float64(precision))
	}
	c := r.divideByP(slope(r.powers(x, int(r.p), m), r.frobenius(x, m), m))

	// w = σ(c)/cᵖ is 1 modulo p, and its norm is u^(2p−2).
	w := r.mul(r.frobenius(c, m), r.inverse(r.pow(c, r.p, m), m), m)
	bar.Set(0.75)
	log, modulus := r.logNorm(w, plan), r.power(wanted)
	if r.p == 2 {
		log.Rsh(log, 1)
	} else {
		log.Mul(log, new(big.Int).ModInverse(big.NewInt(int64(2*r.p-2)), modulus))
	}
	v, err := inZp(F, log.Mod(log, modulus), wanted, (*padic.Elem).Exp)
	if err != nil {
		return nil, err
	}
	return &Lift{ladder, newRoot(E, wanted, v)}, nil
}

// A logPlan says how to take a logarithm to a given precision: raise the
// argument to the power p^raise, sum some terms of the series, and divide.
type logPlan struct {
	raise, terms int
	guard        int // the most factors p in a denominator of the series
	working      int // the precision that this needs
}

func planLog(p uint64, precision int) logPlan {
	var best logPlan
	powerCost, least := float64(bits.Len64(p)+bits.OnesCount64(p)-2), math.Inf(1)
	for raise := int(2 / p); raise < 40; raise++ {
		plan := logPlan{raise: raise, terms: 1}
		for next := int(p); ; plan.terms++ {
			if plan.terms+1 == next {
				plan.guard, next = plan.guard+1, next*int(p)
			}
			if (plan.terms+1)*(raise+1)-plan.guard >= precision+raise {
				break
			}
		}
		plan.working = precision + raise + plan.guard
		if cost := (0.8*powerCost*float64(raise) + 1.4*math.Sqrt(float64(plan.terms))) * float64(plan.working); cost < least {
			best, least = plan, cost
		}
	}
	return best
}

// logNorm returns log N(w) = Tr log w, for w ≡ 1 modulo p. It sums the series
// by the method of Paterson and Stockmeyer.
func (r *ring) logNorm(w planes, plan logPlan) *big.Int {
	m := r.digits(plan.working)
	r.extend(m)
	for range plan.raise {
		w = r.pow(w, r.p, m)
	}
	// p^guard·log w = −Σ p^guard·zⁱ/i, for z = 1 − w.
	modulus, p := r.power(m*r.k), r.F.Char()
	c := make([]scalar, plan.terms+1)
	for i := 1; i <= plan.terms; i++ {
		v, unit := integer.Remove(big.NewInt(int64(i)), p)
		unit.ModInverse(unit.Sub(modulus, unit), modulus)
		c[i] = r.scalar(unit.Mul(unit, r.power(plan.guard-v)), m)
	}
	block := int(math.Sqrt(float64(plan.terms)/2)) + 1
	zs := r.powers(r.sub(r.constant(1, 1), w, m), block, m)
	var sum planes
	for i := plan.terms / block * block; i >= 0; i -= block {
		// This part is yet to be multiplied by zⁱ, so it needs fewer digits.
		m := r.digits(max(1, plan.working-i*(plan.raise+1)))
		sum = r.combine(r.mul(sum, zs[block], m), c[i:min(i+block, len(c))], zs, m)
	}
	log := r.trace(sum, m)
	log.Mod(log, r.power(plan.working))
	return log.Div(log, r.power(plan.raise+plan.guard))
}

// trace returns an integer congruent to the trace of a modulo Pᵐ. By Euler's
// formula, that is the leading coefficient of a·f′ mod f.
func (r *ring) trace(a planes, m int) *big.Int {
	derivative := newPlanes(m, r.n)
	for d, plane := range r.f.to(m) {
		for i := 1; i < r.n; i++ {
			derivative[d][i-1] = uint64(i) * plane[i]
		}
	}
	derivative[0][r.n-1] = uint64(r.n)
	product := r.mul(a, r.carry(derivative), m)
	return r.integer(m, func(d int) uint64 { return product[d][r.n-1] })
}
