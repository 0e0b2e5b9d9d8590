package isogeny

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/elkies"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// minModularDegree is the least prime at which ψ_ℓ, of degree (ℓ² − 1)/2, costs
// more to factor than a modular equation does to use.
const minModularDegree = 11

// byModularEquation finds the isogenies of degree l by Elkies's formulas, from
// the small equation that point counting uses or else the classical one. It
// reports false if the formulas degenerate on both.
func byModularEquation(t *task.Task, E *ec.Curve, l int) ([]*Map, bool) {
	if l < minModularDegree || !elkies.Applies(E.Ring.Char(), l) {
		return nil, false
	}
	maps, ok := fromRoots(t, E, elkies.NewEquation(E.Ring, task.Must(modpoly.Small(t, l))))
	if ok || elkies.Special(E.J()) {
		return maps, ok
	}
	return fromRoots(t, E, elkies.NewEquation(E.Ring, task.Must(modpoly.Classical(t, l))))
}

// fromRoots reports whether it has found every isogeny. Each rational subgroup
// gives a rational root, so that is proved once no multiplicity is left over.
func fromRoots(t *task.Task, E *ec.Curve, e *elkies.Equation) ([]*Map, bool) {
	K, j, change := E.Ring, E.J(), E.ToShort()
	short, rest := change.Curve(E), e.Fibre(j)
	var maps []*Map
	for _, f := range rest.Roots(t) {
		line := K.Poly(f.Neg(), K.One())
		for candidate := range e.Candidates(t, short.A4, short.A6, j, f) {
			kernel, ok := candidate.Kernel()
			if !ok {
				continue
			}
			kernel = kernel.Compose(K.Poly(change.R.Neg(), K.One()))
			m, err := FromKernel(E, kernel)
			if err == nil && !slices.ContainsFunc(maps, func(m *Map) bool { return m.KernelPolynomial(t).Equal(kernel) }) {
				maps, rest = append(maps, m), rest.Div(line)
				if !rest.Eval(f).IsZero() {
					break
				}
			}
		}
		if rest.Eval(f).IsZero() {
			return nil, false
		}
	}
	return maps, true
}
