package padics

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// Roots finds all roots that the digits of f determine: see [padic.Ring.Roots].
func (k numbers) Roots(t *task.Task, f ring.Poly) []ring.Elem {
	c := make([]*padic.Elem, f.Degree()+1)
	for i := range c {
		c[i] = Unwrap(f.Coeff(i))
	}
	return wrapAll(f.Ring(), task.Must(k.R.Roots(t, c, !k.field)))
}

func (k numbers) RootsOfExact(t *task.Task, r *ring.Ring, f zpoly.Poly) []ring.Elem {
	return wrapAll(r, k.R.RootsOfExact(t, f, !k.field))
}

func wrapAll(r *ring.Ring, list []*padic.Elem) (all []ring.Elem) {
	for _, x := range list {
		all = append(all, Wrap(r, x))
	}
	return all
}

func (k numbers) NthRoot(x ring.Value, n *big.Int) (ring.Value, bool) {
	return found(unbox(x).NthRoot(n, func(a ff.Elem) (ff.Elem, bool) { return finite.NthRoot(k.R.Residue, a, n) }))
}

func (numbers) Sqrt(x ring.Value) (ring.Value, bool) { return found(unbox(x).Sqrt()) }

// found tells a root that does not exist from one that the digits leave open, at which it panics.
func found(root *padic.Elem, err error) (ring.Value, bool) {
	if errors.Is(err, padic.ErrNoRoot) {
		return ring.Value{}, false
	}
	return box(task.Must(root, err)), true
}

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
		next := z.Sub(value.Mul(slope.Inv()))
		// The next step would change nothing that is known.
		if value.IsZero() || next.Sub(z).IsZero() {
			return Wrap(a.Ring(), next), nil
		}
		z = next.Pad()
		value, slope = at(a, z), at(derivative, z)
	}
}
