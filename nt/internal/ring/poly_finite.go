package ring

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A finitePoly is a polynomial over a [Flat] ring.
type finitePoly struct{ ffpoly.Poly }

// PolyFromVec returns the polynomial over a finite field with coefficients v,
// which it keeps.
func (r *Ring) PolyFromVec(v ff.Vec) Poly { return r.PolyFromFinite(ffpoly.New(r.Field(), v)) }

// PolyFromFinite wraps a polynomial over r's finite field.
func (r *Ring) PolyFromFinite(a ffpoly.Poly) Poly { return Poly{r, finitePoly{a}} }

// Finite unwraps a polynomial over a finite field.
func (a Poly) Finite() ffpoly.Poly { return a.c.(finitePoly).Poly }

func (a finitePoly) length() int            { return a.Len() }
func (a finitePoly) at(r *Ring, i int) Elem { return r.FromLimbs(a.Coeff(i)) }
func (a finitePoly) within(Subring) bool    { return true }

func (a finitePoly) add(b coefficients) coefficients { return finitePoly{a.Add(b.(finitePoly).Poly)} }
func (a finitePoly) sub(b coefficients) coefficients { return finitePoly{a.Sub(b.(finitePoly).Poly)} }
func (a finitePoly) mul(b coefficients) coefficients { return finitePoly{a.Mul(b.(finitePoly).Poly)} }
func (a finitePoly) scale(c Elem) coefficients       { return finitePoly{a.Scale(c.Limbs())} }
func (a finitePoly) shift(k int) coefficients        { return finitePoly{a.Shift(k)} }
func (a finitePoly) trunc(n int) coefficients        { return finitePoly{a.Trunc(n)} }
func (a finitePoly) derivative() coefficients        { return finitePoly{a.Derivative()} }

func (a finitePoly) divRem(b coefficients) (quotient, remainder coefficients) {
	q, r := a.DivRem(b.(finitePoly).Poly)
	return finitePoly{q}, finitePoly{r}
}

func (a finitePoly) gcd(b Poly) Poly       { return b.ring.PolyFromFinite(a.GCD(b.Finite())) }
func (a finitePoly) resultant(b Poly) Elem { return b.ring.FromLimbs(a.Resultant(b.Finite())) }

func (a finitePoly) isIrreducible(t *task.Task, _ *Ring) bool { return a.IsIrreducible(t) }

func (a finitePoly) factor(t *task.Task, r *Ring) (factors []Factor) {
	for _, f := range a.Factor(t) {
		factors = append(factors, Factor{r.PolyFromFinite(f.Poly), f.Exp})
	}
	return factors
}

func (a finitePoly) roots(t *task.Task, r *Ring) (roots []Elem) {
	for _, x := range a.Roots(t) {
		roots = append(roots, r.FromLimbs(x))
	}
	slices.SortFunc(roots, Elem.Cmp) // a tower has an order of its own
	return roots
}
