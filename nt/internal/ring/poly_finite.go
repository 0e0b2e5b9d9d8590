package ring

import "github.com/hasse-nt/hasse/nt/internal/ffpoly"

// A finitePoly is a polynomial over a finite field.
type finitePoly struct{ ffpoly.Poly }

func (a finitePoly) length() int            { return a.Len() }
func (a finitePoly) at(r *Ring, i int) Elem { return r.FromLimbs(a.Coeff(i)) }

func (a finitePoly) add(b coefficients) coefficients   { return finitePoly{a.Add(b.(finitePoly).Poly)} }
func (a finitePoly) sub(b coefficients) coefficients   { return finitePoly{a.Sub(b.(finitePoly).Poly)} }
func (a finitePoly) mul(b coefficients) coefficients   { return finitePoly{a.Mul(b.(finitePoly).Poly)} }
func (a finitePoly) scale(c Elem) coefficients         { return finitePoly{a.Scale(c.limbs)} }
func (a finitePoly) shift(_ *Ring, k int) coefficients { return finitePoly{a.Shift(k)} }
func (a finitePoly) trunc(n int) coefficients          { return finitePoly{a.Trunc(n)} }
func (a finitePoly) derivative() coefficients          { return finitePoly{a.Derivative()} }

func (a finitePoly) divRem(_ *Ring, b coefficients) (quotient, remainder coefficients) {
	q, r := a.DivRem(b.(finitePoly).Poly)
	return finitePoly{q}, finitePoly{r}
}
