package classpoly

// A fundamental discriminant is a product of n prime discriminants dᵢ: −4, ±8, and ±p ≡ 1 modulo 4. Their
// symbols sort the classes into 2ⁿ⁻¹ genera, and the product P_g over one genus has its coefficients in the
// real field of the √d, for the positive products d of some dᵢ. The trace T_d of √d·P_g is over Z, and
//
//	2ⁿ⁻¹·P_g = Σ ±T_d/√d.

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A GenusFactor is a factor of a class polynomial over the genus field. Its degree is h/2ⁿ⁻¹,
// so a root modulo a prime costs that much less.
type GenusFactor struct {
	Invariant Invariant // the [Smallest]
	Primes    []int64   // the prime discriminants whose product is D
	subsets   []uint    // of Primes, those with a positive product
	traces    []zpoly.Poly
}

// PrimeDiscriminants returns the prime discriminants whose product is the fundamental discriminant D.
func PrimeDiscriminants(D int64) (list []int64) {
	for _, q := range integer.Factor64(integer.Abs64(D)) {
		if d := int64(q.P); d != 2 {
			list = append(list, d*(2-d%4))
			D /= list[len(list)-1]
		}
	}
	if D != 1 {
		list = append(list, D)
	}
	return list
}

// NewGenusFactor returns the factor for a fundamental discriminant D < 0.
func NewGenusFactor(t *task.Task, D int64) *GenusFactor {
	g := &GenusFactor{Invariant: Smallest(D), Primes: PrimeDiscriminants(D)}
	for subset := range uint(1) << len(g.Primes) {
		if d, _ := g.radicand(subset); d > 0 {
			g.subsets = append(g.subsets, subset)
		}
	}
	c := newClasses(t, D, g.Invariant)
	length := c.degree/len(g.subsets) + 1
	g.traces = roundAll(c.degree, func(prec uint) [][]ball.Ball {
		genera := map[uint][]approximation{}
		for i, factor := range c.factors(t, prec) {
			genus := g.genus(c.forms[i])
			genera[genus] = append(genera[genus], factor)
		}
		traces := make([][]ball.Ball, len(g.subsets))
		for k := range traces {
			traces[k] = make([]ball.Ball, length)
		}
		for genus, factors := range genera {
			for i, coefficient := range product(t, factors, prec).coefficients(length) {
				for k, subset := range g.subsets {
					traces[k][i].SetAdd(&traces[k][i], &coefficient, 1-bits.OnesCount(genus&subset)%2*2)
				}
			}
		}
		for k, subset := range g.subsets {
			d, _ := g.radicand(subset)
			root := ball.Int(int(d), prec).Sqrt()
			for i, sum := range traces[k] {
				traces[k][i] = sum.Mul(root)
			}
		}
		return traces
	})
	return g
}

// radicand returns the product of a subset of the prime discriminants, and how many of them are negative.
func (g *GenusFactor) radicand(subset uint) (d int64, negatives int) {
	d = 1
	for i, p := range g.Primes {
		if subset>>i&1 == 1 {
			d *= p
			negatives += int(uint64(p) >> 63)
		}
	}
	return d, negatives
}

// genus returns the set of the prime discriminants whose symbol is −1 at the values of f.
func (g *GenusFactor) genus(f qform.Form) (set uint) {
	a, _, c := f.Words()
	for i, d := range g.Primes {
		// One of the two symbols may be 0.
		if integer.Kronecker64(d, a)+integer.Kronecker64(d, c) < 0 {
			set |= 1 << i
		}
	}
	return set
}

// Modulo returns the monic factor modulo n, given a square root modulo n of each of g.Primes. It
// reports false unless n is prime to 2D.
func (g *GenusFactor) Modulo(roots []*big.Int, n *big.Int) (factor zpoly.Poly, ok bool) {
	weights := make([]*big.Int, len(g.subsets))
	for k, subset := range g.subsets {
		// The roots of two negative numbers multiply to minus the positive root.
		d, negatives := g.radicand(subset)
		weight := big.NewInt(d << (len(g.Primes) - 1) * int64(1-negatives&2))
		if weight.ModInverse(weight.Mod(weight, n), n) == nil {
			return nil, false
		}
		for i, root := range roots {
			if subset>>i&1 == 1 {
				weight.Mod(weight.Mul(weight, root), n)
			}
		}
		weights[k] = weight
	}
	return zpoly.Combination(weights, g.traces).Mod(n), true
}
