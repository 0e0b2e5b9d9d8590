package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/cm"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxPrescribedBits bounds the order for which a field is sought.
const maxPrescribedBits = 4096

// CurveWithOrder returns a curve with n points over a prime field of its own choice, by the method of Bröker and
// Stevenhagen. It factors n, as [Factor] does, and takes the least discriminant that has an element α of norm n
// for which 1 − α has a prime norm p. Then it goes on as [CurveWithOrderOver] does. The discriminant is
// expected to be near −log² n. The limit is 4,096 bits.
func CurveWithOrder(n Number, opts ...Option) (E *Curve, err error) {
	r, err := CurveWithOrderSteps(n, opts...)
	return r.Curve, err
}

// CurveWithOrderOver returns a curve with n points over the finite field F, by complex multiplication. With
// t = q + 1 − n and t² − 4q = v²D, it takes a root of a [ClassPolynomial] of D, and the twist that has the order.
// So D must be within the limit of that function, as it is only for special n if F is large. Over a field of up to
// about 2⁴⁸ elements a search through the j-invariants serves for the other n. It is an error if no curve has the order.
func CurveWithOrderOver(F Ring, n Number, opts ...Option) (E *Curve, err error) {
	r, err := CurveWithOrderOverSteps(F, n, opts...)
	return r.Curve, err
}

// CMSteps is a curve of a given order with its working. A supersingular curve has only the first three fields.
type CMSteps struct {
	Curve        *Curve
	Order, Trace *big.Int

	Discriminant, V *big.Int // Trace² − 4q = V²·Discriminant, which is fundamental; a search may leave them nil
	Invariant       ClassInvariant
	Polynomial      Poly    // of the invariant, over the field; not set after a search
	Root            Element // of the polynomial
	Tried           int     // the j-invariants that a search went through, or 0
}

// CurveWithOrderSteps is [CurveWithOrder] with its working.
func CurveWithOrderSteps(n Number, opts ...Option) (r CMSteps, err error) {
	defer task.Catch(&err)
	s, order := newSettings(opts), mustPositive(n, "the order")
	if order.BitLen() > maxPrescribedBits {
		return r, fmt.Errorf("the order has %d bits: the limit for finding a field is %d", order.BitLen(), maxPrescribedBits)
	}
	p, D := cm.PrimeFor(s.task, s.factor(order).Primes)
	return cmSteps(cm.WithOrder(s.task, finite.Default(s.task, p, 1), order, big.NewInt(-D))), nil
}

// CurveWithOrderOverSteps is [CurveWithOrderOver] with its working.
func CurveWithOrderOverSteps(F Ring, n Number, opts ...Option) (r CMSteps, err error) {
	defer task.Catch(&err)
	s := newSettings(opts)
	finiteField(F.inner(), "CurveWithOrderOver")
	return cmSteps(cm.WithOrder(s.task, F.r, mustPositive(n, "the order"), s.hints()...)), nil
}

func cmSteps(c *cm.Construction) CMSteps {
	E := curve(c.Curve)
	E.remember(orderKey, new(big.Int).Set(c.Order))
	r := CMSteps{Curve: E, Order: c.Order, Trace: c.Trace, Discriminant: c.D, V: c.V, Invariant: ClassInvariant(c.Invariant), Tried: c.Tried}
	if c.Polynomial != nil {
		r.Polynomial, r.Root = task.Must(Polynomial(E.Field(), []*big.Int(c.Polynomial))), element(c.Root)
	}
	return r
}

// maxShownDegree bounds a class polynomial that a table writes out.
const maxShownDegree = 8

func (r CMSteps) table() *display.Table {
	if r.Curve == nil {
		return unsetTable()
	}
	t := display.NewTable(display.Line{"A curve with ", r.Order, " points"}, "step", "result")
	t.Add("field", r.Curve.Field())
	t.Add(display.Line{"trace ", display.LaTeX("t = q + 1 - n")}, r.Trace)
	if r.Discriminant != nil {
		t.Add(display.Line{display.LaTeX("D"), " in ", display.LaTeX("t^2 - 4q = v^2 D")}, r.Discriminant)
		t.Add(display.LaTeX("v"), r.V)
	}
	switch {
	case r.Tried > 0:
		t.Add(display.Line{"values of ", display.LaTeX("j"), " tried"}, r.Tried)
	case r.Discriminant == nil:
		t.Add("kind", "supersingular, as the characteristic divides the trace")
	default:
		label := display.Line{"class polynomial of ", r.Invariant.formula(r.Discriminant.Int64())}
		if r.Polynomial.Degree() <= maxShownDegree {
			t.Add(label, r.Polynomial)
		} else {
			t.Add(label, fmt.Sprintf("of degree %d", r.Polynomial.Degree()))
		}
		t.Add("a root", r.Root)
	}
	t.Add(display.LaTeX("j"), r.Curve.J())
	t.Add("the twist with that order", r.Curve.c)
	return t
}

// String returns the steps as a table of plain text.
func (r CMSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r CMSteps) HTML() string { return r.table().HTML() }
