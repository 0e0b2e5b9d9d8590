package ring

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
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

func (a finitePoly) equal(b coefficients) bool       { return a.Equal(b.(finitePoly).Poly) }
func (a finitePoly) neg() coefficients               { return finitePoly{a.Neg()} }
func (a finitePoly) pow(e int) coefficients          { return finitePoly{a.Pow(e)} }
func (a finitePoly) reverse(n int) coefficients      { return finitePoly{a.Reverse(n)} }
func (a finitePoly) eval(x Elem) Elem                { return x.ring.FromLimbs(a.Eval(x.Limbs())) }
func (a finitePoly) rem(b coefficients) coefficients { return finitePoly{a.Rem(b.(finitePoly).Poly)} }

func (a finitePoly) mulTrunc(b coefficients, n int) coefficients {
	return finitePoly{a.MulTrunc(b.(finitePoly).Poly, n)}
}

func (a finitePoly) compose(b coefficients) coefficients {
	return finitePoly{a.Compose(b.(finitePoly).Poly)}
}

func (a finitePoly) gcd(b Poly) Poly       { return b.ring.PolyFromFinite(a.GCD(b.Finite())) }
func (a finitePoly) resultant(b Poly) Elem { return b.ring.FromLimbs(a.Resultant(b.Finite())) }

func (a finitePoly) isIrreducible(t *task.Task, _ *Ring) bool { return a.IsIrreducible(t) }

func (a finitePoly) factor(t *task.Task, r *Ring) (factors []Factor) {
	for _, f := range a.Factor(t) {
		factors = append(factors, Factor{r.imageOf(f.Poly), f.Exp})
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

// imageOf returns a over r, which is its finite field or else Z/p.
func (r *Ring) imageOf(a ffpoly.Poly) Poly {
	if r.IsFiniteField() {
		return r.PolyFromFinite(a)
	}
	return r.PolyFromZ(zpoly.Lift(a))
}
