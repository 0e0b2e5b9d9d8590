package nt

import "github.com/hasse-nt/hasse/nt/internal/task"

// padicRoots lifts the roots of f modulo p. Those are all its roots if they are
// simple, and if over a field no root lies outside the integers.
func (f Poly) padicRoots(t *task.Task) []Element {
	R := f.Ring()
	refuse := func(cause string) {
		panic(task.Faultf("Roots cannot find all roots over %v, as %s: HenselLift finds one from an approximation", R, cause))
	}
	if f.IsZero() || R.IsField() && f.LeadingCoeff().IsZero() {
		refuse("no digit of the leading coefficient is known")
	}
	if R.IsField() {
		f = f.Monic()
	}
	reduction := task.Must(Polynomial(R.ResidueField(), mapSlice(f.Coeffs(), func(c Element) Element {
		if c.Valuation() < 0 {
			refuse("some may not be integral")
		}
		return task.Must(c.Residue())
	})))
	if reduction.IsZero() {
		refuse("the polynomial is 0 modulo p")
	}
	return mapSlice(reduction.roots(t), func(x Element) Element {
		if t.Check(); reduction.Derivative().Eval(x).IsZero() {
			refuse(x.String() + " is a repeated root modulo p")
		}
		return task.Must(f.HenselLift(x))
	})
}
