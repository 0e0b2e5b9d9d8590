package ec

import "github.com/hasse-nt/hasse/nt/internal/ring"

// A Jacobian is the point (X/Z², Y/Z³), or the point at infinity if Z = 0.
type Jacobian struct{ X, Y, Z ring.Elem }

// A Cost counts the field operations that matter. Sums and small multiples are free.
type Cost struct{ Products, Squares, ByCoefficient int }

// An Assignment is one line of a formula, with what that line cost.
type Assignment struct {
	Formula string // in TeX
	Value   ring.Elem
	Cost    Cost
}

// A Tape does the arithmetic of the Jacobian group law, and records it. The
// formulas are those of the affine law with the denominators cleared, named as
// in Harsha and Saikia, Elliptic Curves on Finite Fields, IV.A. Fast
// multiplication is package ecff's.
type Tape struct {
	E     *Curve
	Lines []Assignment
	cost  Cost
}

func (t *Tape) mul(a, b ring.Elem) ring.Elem {
	t.cost.Products++
	return a.Mul(b)
}

func (t *Tape) sqr(a ring.Elem) ring.Elem {
	t.cost.Squares++
	return a.Sqr()
}

// A term is a coefficient of the curve times something that is computed only
// if the coefficient is not 0.
type term struct {
	coefficient ring.Elem
	tex         string
	factor      func() ring.Elem
}

// let records the sum of value and the terms, with all work since the last line.
func (t *Tape) let(formula string, value ring.Elem, terms ...term) ring.Elem {
	for _, term := range terms {
		if !term.coefficient.IsZero() {
			t.cost.ByCoefficient++
			formula, value = formula+term.tex, value.Add(term.coefficient.Mul(term.factor()))
		}
	}
	t.Lines, t.cost = append(t.Lines, Assignment{formula, value, t.cost}), Cost{}
	return value
}

// Infinity returns (1 : 1 : 0).
func (E *Curve) Infinity() Jacobian { return Jacobian{E.Ring.One(), E.Ring.One(), E.Ring.Zero()} }

// Affine returns P with one inversion.
func (P Jacobian) Affine() Point {
	if P.Z.IsZero() {
		return Point{}
	}
	v := P.Z.Inv()
	return Point{P.X.Mul(v.Sqr()), P.Y.Mul(v.Pow(3))}
}

// NegJacobian returns −P.
func (E *Curve) NegJacobian(P Jacobian) Jacobian {
	return Jacobian{P.X, P.Y.Add(E.A1.Mul(P.X).Add(E.A3.Mul(P.Z.Sqr())).Mul(P.Z)).Neg(), P.Z}
}

// Add returns P + Q, which in short form costs 12 products and 4 squares.
func (t *Tape) Add(P, Q Jacobian) Jacobian {
	switch {
	case P.Z.IsZero():
		return Q
	case Q.Z.IsZero():
		return P
	}
	zz2 := t.sqr(Q.Z)
	r := t.let(`r = X_1 Z_2^2`, t.mul(P.X, zz2))
	zz1 := t.sqr(P.Z)
	s := t.let(`s = X_2 Z_1^2`, t.mul(Q.X, zz1))
	y1 := t.let(`t = Y_1 Z_2^3`, t.mul(P.Y, t.mul(zz2, Q.Z)))
	y2 := t.let(`u = Y_2 Z_1^3`, t.mul(Q.Y, t.mul(zz1, P.Z)))
	v, w := t.let(`v = s - r`, s.Sub(r)), t.let(`w = u - t`, y2.Sub(y1))
	switch {
	case v.IsZero() && w.IsZero():
		return t.Double(P)
	case v.IsZero():
		return t.E.Infinity()
	}
	z := t.let(`Z_3 = v Z_1 Z_2`, t.mul(v, t.mul(P.Z, Q.Z)))
	vv := t.sqr(v)
	vvv, rvv := t.mul(vv, v), t.mul(r, vv)
	x := t.finishX(`X_3 = w^2 - v^3 - 2 r v^2`, w, z, vvv.Add(rvv.MulInt(2)))
	return t.finishY(`Y_3 = w (r v^2 - X_3) - t v^3`, x, z, t.mul(w, rvv.Sub(x)).Sub(t.mul(y1, vvv)))
}

// Double returns 2P, which in short form costs 3 products, 6 squares and one
// product by A; or 4 products and 4 squares if A = −3.
func (t *Tape) Double(P Jacobian) Jacobian {
	E := t.E
	if P.Z.IsZero() {
		return P
	}
	w := t.tangentRise(P)
	if E.A1.IsZero() && E.A3.IsZero() {
		z := t.let(`Z_3 = 2 Y_1 Z_1`, t.mul(P.Y, P.Z).MulInt(2))
		yy := t.sqr(P.Y)
		v := t.let(`v = 4 X_1 Y_1^2`, t.mul(P.X, yy).MulInt(4))
		x := t.finishX(`X_3 = w^2 - 2 v`, w, z, v.MulInt(2))
		return t.finishY(`Y_3 = w (v - X_3) - 8 Y_1^4`, x, z, t.mul(w, v.Sub(x)).Sub(t.sqr(yy).MulInt(8)))
	}
	e := t.let(`e = 2 Y_1`, P.Y.MulInt(2),
		term{E.A1, ` + a_1 X_1 Z_1`, func() ring.Elem { return t.mul(P.X, P.Z) }},
		term{E.A3, ` + a_3 Z_1^3`, func() ring.Elem { return t.mul(t.sqr(P.Z), P.Z) }})
	z := t.let(`Z_3 = e Z_1`, t.mul(e, P.Z))
	ee := t.sqr(e)
	v := t.let(`v = X_1 e^2`, t.mul(P.X, ee))
	x := t.finishX(`X_3 = w^2 - 2 v`, w, z, v.MulInt(2))
	return t.finishY(`Y_3 = w (v - X_3) - Y_1 e^3`, x, z, t.mul(w, v.Sub(x)).Sub(t.mul(P.Y, t.mul(ee, e))))
}

// tangentRise returns the w for which the tangent has the slope w/Z₃.
func (t *Tape) tangentRise(P Jacobian) ring.Elem {
	E := t.E
	if E.IsShort() && E.A4.AddInt(3).IsZero() {
		zz := t.sqr(P.Z)
		return t.let(`w = 3 (X_1 - Z_1^2)(X_1 + Z_1^2)`, t.mul(P.X.Sub(zz), P.X.Add(zz)).MulInt(3))
	}
	return t.let(`w = 3 X_1^2`, t.sqr(P.X).MulInt(3),
		term{E.A2.MulInt(2), ` + 2 a_2 X_1 Z_1^2`, func() ring.Elem { return t.mul(P.X, t.sqr(P.Z)) }},
		term{E.A4, ` + a_4 Z_1^4`, func() ring.Elem { return t.sqr(t.sqr(P.Z)) }},
		term{E.A1.Neg(), ` - a_1 Y_1 Z_1`, func() ring.Elem { return t.mul(P.Y, P.Z) }})
}

func (t *Tape) finishX(formula string, w, z, rest ring.Elem) ring.Elem {
	return t.let(formula, t.sqr(w).Sub(rest),
		term{t.E.A1, ` + a_1 w Z_3`, func() ring.Elem { return t.mul(w, z) }},
		term{t.E.A2.Neg(), ` - a_2 Z_3^2`, func() ring.Elem { return t.sqr(z) }})
}

func (t *Tape) finishY(formula string, x, z, y ring.Elem) Jacobian {
	return Jacobian{x, t.let(formula, y,
		term{t.E.A1.Neg(), ` - a_1 X_3 Z_3`, func() ring.Elem { return t.mul(x, z) }},
		term{t.E.A3.Neg(), ` - a_3 Z_3^3`, func() ring.Elem { return t.mul(t.sqr(z), z) }}), z}
}
