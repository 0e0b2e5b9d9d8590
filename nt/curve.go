package nt

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Curve is an elliptic curve y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆ over a field, or over
// Z/n or R[x]/(h), where its discriminant is a unit. It remembers its costly invariants.
type Curve struct {
	c *ec.Curve

	mu    sync.Mutex
	known map[string]any // see remembered
}

func curve(c *ec.Curve) *Curve { return &Curve{c: c} }

// remembered returns compute(), which runs only until it has once returned for
// this curve and key. The result is shared, so callers copy what they hand out.
func remembered[T any](E *Curve, key string, compute func() T) T {
	E.mu.Lock()
	value, ok := E.known[key]
	E.mu.Unlock()
	if !ok {
		value = E.remember(key, compute())
	}
	return value.(T)
}

// remember keeps value under key unless one is there already, and returns the one that is kept.
func (E *Curve) remember(key string, value any) any {
	E.mu.Lock()
	defer E.mu.Unlock()
	if first, ok := E.known[key]; ok {
		return first
	}
	if E.known == nil {
		E.known = map[string]any{}
	}
	E.known[key] = value
	return value
}

// EllipticCurve returns a curve over the fraction field of R. It takes
//
//   - two numbers a₄, a₆, for y² = x³ + a₄x + a₆;
//   - five numbers a₁, a₂, a₃, a₄, a₆;
//   - either list as one slice, or as a string such as "[0, 0, 1, -1, 0]"; or
//   - an equation, such as "y^2 + y = x^3 - x", or what [Curve.String] wrote.
//
// Over a field whose generator is called x, the coordinates are X and Y.
func EllipticCurve(R Ring, coefficients ...Number) (E *Curve, err error) {
	defer task.Catch(&err)
	K := R.inner().FractionField()
	if len(coefficients) == 1 {
		coefficients = spread(K, coefficients[0])
	}
	a := mapSlice(coefficients, func(x Number) ring.Elem { return task.Must(toElem(K, x)) })
	switch len(a) {
	case 2:
		return curve(task.Must(ec.Short(a[0], a[1]))), nil
	case 5:
		return curve(task.Must(ec.New(a[0], a[1], a[2], a[3], a[4]))), nil
	}
	return nil, fmt.Errorf("a curve takes 2 coefficients (a4, a6), 5 (a1, a2, a3, a4, a6) or an equation, not %d", len(a))
}

// spread returns the coefficients that one argument stands for.
func spread(K *ring.Ring, x Number) []Number {
	if text, ok := x.(string); ok {
		if list, ok := strings.CutPrefix(strings.TrimSpace(text), "["); ok {
			return items(strings.Split(strings.TrimSuffix(list, "]"), ","))
		}
		if isCurveLabel(text) {
			panic(task.Faultf("%q looks like a label, and Hasse has no table of curves: give the coefficients", text))
		}
		return readWeierstrass(K, withoutField(K, text))
	}
	if f, ok := x.(MultiPoly); ok {
		return weierstrassCoefficients(f.over(equationRing(K)).p.Compact(), f.String)
	}
	return items(x)
}

// isCurveLabel reports whether text has the form of 389a1 or 389.a1.
func isCurveLabel(text string) bool {
	const digits = "0123456789"
	rest := strings.TrimLeft(text, digits)
	class := strings.TrimRight(strings.TrimPrefix(rest, "."), digits)
	return rest != text && class != "" && strings.Trim(class, "abcdefghijklmnopqrstuvwxyz") == ""
}

// equationRing returns the ring in which an equation over K is read. A polynomial in
// x and y needs exact coefficients.
func equationRing(K *ring.Ring) *ring.Ring {
	if K.IsExact() {
		return K
	}
	return ring.QQ
}

// weierstrassCoefficients reads a₁, …, a₆ from a polynomial in x and y, which the user wrote as equation().
func weierstrassCoefficients(f mpoly.Poly, equation func() string) []Number {
	K := f.Ring
	refuse := func(format string, args ...any) {
		panic(task.Faultf("%w", expr.Unreadable(equation(), fmt.Errorf(format, args...))))
	}
	if x, y := K.Coordinates(); !slices.Equal(f.Vars, []string{x, y}) && !slices.Equal(f.Vars, []string{"X", "Y"}) {
		refuse("the variables of a Weierstrass equation are %s and %s, not (%s)", x, y, strings.Join(f.Vars, ", "))
	}
	for _, t := range f.Terms {
		if 2*t.Exp[0]+3*t.Exp[1] > 6 {
			refuse("a Weierstrass equation has no term in %v", mpoly.New(K, f.Vars, []mpoly.Term{{Exp: t.Exp, Coeff: K.One()}}))
		}
	}
	return aInvariants(func(i, j int32) ring.Elem { return f.Coeff(mpoly.Exponents{i, j}) }, equation)
}

// aInvariants returns a₁, …, a₆, given the coefficient of each xⁱyʲ.
func aInvariants(at func(i, j int32) ring.Elem, equation func() string) []Number {
	lead := at(0, 2)
	if lead.IsZero() || !lead.Equal(at(3, 0).Neg()) {
		panic(task.Faultf("%w", expr.Unreadable(equation(), errors.New("a Weierstrass equation has y² and x³ with equal coefficients, on opposite sides"))))
	}
	return mapSlice([]ring.Elem{at(1, 1), at(2, 0).Neg(), at(0, 1), at(1, 0).Neg(), at(0, 0).Neg()},
		func(a ring.Elem) Number { return element(a.Div(lead)) })
}

// EllipticCurveFromJ returns a curve with the given j-invariant.
func EllipticCurveFromJ(R Ring, j Number) (E *Curve, err error) {
	defer task.Catch(&err)
	return curve(task.Must(ec.WithJ(task.Must(toElem(R.inner().FractionField(), j))))), nil
}

// Field returns the field, or ring of residues, over which E is defined.
func (E *Curve) Field() Ring { return Ring{r: E.c.Ring} }

// A1 returns a₁.
func (E *Curve) A1() Element { return element(E.c.A1) }

// A2 returns a₂.
func (E *Curve) A2() Element { return element(E.c.A2) }

// A3 returns a₃.
func (E *Curve) A3() Element { return element(E.c.A3) }

// A4 returns a₄, the A of y² = x³ + Ax + B.
func (E *Curve) A4() Element { return element(E.c.A4) }

// A6 returns a₆, the B of y² = x³ + Ax + B.
func (E *Curve) A6() Element { return element(E.c.A6) }

// AInvariants returns a₁, a₂, a₃, a₄, a₆.
func (E *Curve) AInvariants() []Element { return []Element{E.A1(), E.A2(), E.A3(), E.A4(), E.A6()} }

// BInvariants returns b₂, b₄, b₆, b₈.
func (E *Curve) BInvariants() []Element {
	return mapSlice([]ring.Elem{E.c.B2, E.c.B4, E.c.B6, E.c.B8}, element)
}

// C4 returns c₄.
func (E *Curve) C4() Element { return element(E.c.C4) }

// C6 returns c₆.
func (E *Curve) C6() Element { return element(E.c.C6) }

// Discriminant returns Δ, which is −16(4A³ + 27B²) for y² = x³ + Ax + B.
func (E *Curve) Discriminant() Element { return element(E.c.Disc) }

// J returns the j-invariant c₄³/Δ.
func (E *Curve) J() Element { return element(E.c.J()) }

// Equation returns the left side of E's equation minus the right, in x and y.
func (E *Curve) Equation() MultiPoly {
	h, f := E.c.Sides()
	y := linearInY(E.c.Ring.Poly(), E.c.Ring.PolyFromInts(1))
	return linearInY(f.Neg(), h).Add(y.Mul(y))
}

// linearInY returns u(x) + v(x)·y.
func linearInY(u, v ring.Poly) MultiPoly {
	x, y := exactRing(u.Ring(), severalVariables).Coordinates()
	return MultiPoly{p: mpoly.FromPoly(u, x).Add(mpoly.FromPoly(v, x).Mul(mpoly.Variable(u.Ring(), y)))}
}

// Equal reports whether E and F have the same field and the same equation.
func (E *Curve) Equal(F *Curve) bool { return E.c.Equal(F.c) }

// ChangeRing returns the curve with E's equation over another field: an
// extension, or a finite field to which the equation reduces.
func (E *Curve) ChangeRing(K Ring) (F *Curve, err error) {
	defer task.Catch(&err)
	return curve(task.Must(E.c.Map(ring.Change(E.c.Ring, K.inner().FractionField())))), nil
}

// Conjugate returns the curve whose coefficients are the p-th powers of E's: the
// image of the Frobenius map in characteristic p.
func (E *Curve) Conjugate() *Curve {
	return curve(task.Must(E.c.Map(func(a ring.Elem) ring.Elem { return a.Frobenius(1) })))
}

// String writes the equation and the field.
func (E *Curve) String() string { return E.c.String() + " over " + E.c.Ring.String() }

// LaTeX typesets the equation and the field.
func (E *Curve) LaTeX() string {
	return format.Beside(E.c.LaTeX(), `\quad\text{over } `+E.c.Ring.LaTeX())
}

// MarshalText makes E a string in JSON, which [EllipticCurve] reads back.
// The field is written as by [Ring.MarshalText].
func (E *Curve) MarshalText() ([]byte, error) {
	return []byte(E.c.String() + " over " + fullName(E.c.Ring)), nil
}
