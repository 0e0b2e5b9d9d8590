package sea

import (
	"maps"
	"math"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// atkinTraces lists the traces at a prime where Frobenius has no eigenvalue in
// F_ℓ. The ratio ζ of its eigenvalues in F_ℓ² has some order r, which is the
// degree of each factor of Φ(x, j), and t² = q(ζ + 1/ζ + 2). A small r leaves
// few traces, so it looks for r as far as that is likely to repay the work.
func (c *curve) atkinTraces(t *task.Task, s *Step, f fibre) {
	byOrder := tracesByOrder(s.Prime, residue(c.q, s.Prime))
	orders := slices.Sorted(maps.Keys(byOrder))
	if reach := c.worthwhileOrders(s.Prime, orders, byOrder); reach > 0 {
		r := f.order(t, orders[reach-1])
		switch {
		case !f.squareFree():
			s.Note = "the modular equation has a repeated root"
		case r > 0:
			orders = []int{r}
		default:
			orders = orders[reach:]
		}
	}
	if len(orders) == 1 {
		s.Order = orders[0]
	}
	for _, r := range orders {
		s.Traces = append(s.Traces, byOrder[r]...)
	}
	slices.Sort(s.Traces)
}

// tracesByOrder groups the t for which t² − 4q is not a square modulo ℓ by the
// order of ζ, which is the first k with ζᵏ + ζ⁻ᵏ = 2.
func tracesByOrder(l, q int) map[int][]int {
	byOrder, overQ := map[int][]int{}, inverse(q, l)
	for trace := range l/2 + 1 {
		if legendre(trace*trace-4*q, l) >= 0 {
			continue
		}
		z, r := (trace*trace*overQ+l-2)%l, 1
		for previous, v := 2, z; v != 2; r++ {
			previous, v = v, (v*z+l-previous)%l
		}
		if byOrder[r] = append(byOrder[r], trace); trace > 0 {
			byOrder[r] = append(byOrder[r], l-trace)
		}
	}
	return byOrder
}

// worthwhileOrders returns how many of the possible orders, from the least, are
// best tested.
func (c *curve) worthwhileOrders(l int, orders []int, byOrder map[int][]int) (best int) {
	all := 0
	for _, r := range orders {
		all += len(byOrder[r])
	}
	// The bits that a list of n traces is worth, times the chance of getting it.
	worth := func(n int) float64 {
		return float64(n) / float64(all) * max(0, math.Log2(float64(l))-listWeight(c.F)*math.Log2(float64(n)))
	}
	found, rest, most := 0.0, all, 0.0
	for i, r := range orders[:len(orders)-1] {
		found, rest = found+worth(len(byOrder[r])), rest-len(byOrder[r])
		if profit := (found+worth(rest)-worth(all))*finalPrice(c.F) - orderCost(l, r); profit > most {
			best, most = i+1, profit
		}
	}
	return best
}

// order returns the least r with x^(qʳ) = x, for a fibre with distinct roots and
// none rational. It may return 0 if r exceeds limit. It takes 2√limit compositions.
func (f fibre) order(t *task.Task, limit int) int {
	n := int(math.Sqrt(float64(limit))) + 1
	babies := []ffpoly.Poly{ffpoly.X(f.xq.F), f.xq}
	once := f.m.Composer(t, f.xq, n-1)
	for len(babies) <= n {
		babies = append(babies, once.Compose(t, babies[len(babies)-1]))
		if babies[len(babies)-1].Equal(babies[0]) {
			return len(babies) - 1
		}
	}
	if n >= limit {
		return 0
	}
	giant, stride := babies[n], f.m.Composer(t, babies[n], (limit-1)/n)
	for k := 2 * n; k-n < limit; k += n {
		giant = stride.Compose(t, giant)
		if i := slices.IndexFunc(babies[:n], giant.Equal); i >= 0 {
			return k - i
		}
	}
	return 0
}
