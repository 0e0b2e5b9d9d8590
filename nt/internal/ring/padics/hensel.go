package padics

import (
	"errors"
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// HenselLift returns the p-adic root of a that is near x, by Newton's method.
// The coefficients and x must be integral, with v(a(x)) > 2·v(a′(x)). The root
// has the digits that the coefficients determine.
func HenselLift(a ring.Poly, x ring.Elem) (ring.Elem, error) {
	for _, c := range append(a.Coeffs(), x) {
		if c.Valuation() < 0 {
			return ring.Elem{}, fmt.Errorf("lifting a root needs p-adic integers, and %v is none", c)
		}
	}
	derivative := a.Derivative()
	at := func(f ring.Poly, z *padic.Elem) *padic.Elem { return Unwrap(f.Eval(Wrap(a.Ring(), z))) }
	z := Unwrap(x).Pad()
	value, slope := at(a, z), at(derivative, z)
	if slope.IsZero() {
		return ring.Elem{}, errors.New("the derivative vanishes there, so Hensel's lemma does not apply")
	}
	if value.Valuation() <= 2*slope.Valuation() {
		return ring.Elem{}, fmt.Errorf("the value has valuation %d and the derivative %d, but Hensel's lemma needs v(f) > 2·v(f′)",
			value.Valuation(), slope.Valuation())
	}
	for {
		next := z.Add(value.Mul(slope.Inv()).Neg())
		// The next step would change nothing that is known.
		if value.IsZero() || next.Add(z.Neg()).IsZero() {
			return Wrap(a.Ring(), next), nil
		}
		z = next.Pad()
		value, slope = at(a, z), at(derivative, z)
	}
}
