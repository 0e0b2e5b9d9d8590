// Package elkies finds the isogeny that belongs to a point (F, J) of a modular
// equation, over Q or a finite field.
//
// Near that point, j(τ) and j(ℓτ) are both power series in F. Their first
// derivatives give the normalised image, and their second derivatives the sum p₁
// of the x-coordinates in the kernel (Schoof, "Counting points on elliptic
// curves over finite fields", §7). Working with these series, one derivation
// serves all three kinds of equation, and also the double points that curves
// with complex multiplication lie on.
package elkies

import (
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// An Equation is a modular polynomial Φ(F, J) over a field.
type Equation struct {
	K     *ring.Ring
	Level int
	kind  modpoly.Kind
	rows  []ring.Poly // in J, by the power of F
}

// NewEquation returns p over K.
func NewEquation(K *ring.Ring, p *modpoly.Poly) *Equation {
	rows := make([]ring.Poly, len(p.Rows))
	for i, row := range p.Rows {
		rows[i] = K.PolyFromZ(zpoly.New(row...))
	}
	return &Equation{K, p.Level, p.Kind, rows}
}

// Fibre returns Φ(x, j), whose roots stand for the ℓ + 1 subgroups of order ℓ.
func (e *Equation) Fibre(j ring.Elem) ring.Poly {
	c := make([]ring.Elem, len(e.rows))
	for i, row := range e.rows {
		c[i] = row.Eval(j)
	}
	return e.K.Poly(c...)
}

// An expansion holds the polynomials in J that go with δ⁰ … δ³ in Φ(f + δ, J).
type expansion [4]ring.Poly

func (e *Equation) near(f ring.Elem) (x expansion) {
	powers, weights := make([]ring.Elem, len(e.rows)), make([]ring.Elem, len(e.rows))
	powers[0] = e.K.One()
	for k := 1; k < len(powers); k++ {
		powers[k] = powers[k-1].Mul(f)
	}
	x[0] = e.K.Combination(powers, e.rows)
	for i := 1; i < len(x); i++ {
		// Row i + k has the weight C(i + k, i)·fᵏ.
		weights, binomial := weights[:len(e.rows)-i], int64(1)
		for k := range weights {
			weights[k] = powers[k].MulInt(binomial)
			binomial = binomial * int64(i+k+1) / int64(k+1)
		}
		x[i] = e.K.Combination(weights, e.rows[i:])
	}
	return x
}

// A branch is the series J = j + slope·δ + bend·δ² + … along the modular curve.
type branch struct{ j, slope, bend ring.Elem }

// branches returns the branches through a root j of x[0]: one at a smooth
// point, two at a node with rational tangents, and otherwise none.
func (e *Equation) branches(t *task.Task, x expansion, j ring.Elem) []branch {
	// at is k! times the coefficient of δⁱ(J − j)ᵏ.
	at := func(i, k int) ring.Elem {
		g := x[i]
		for range k {
			g = g.Derivative()
		}
		return g.Eval(j)
	}
	cone := e.K.Poly(at(2, 0).MulInt(2), at(1, 1).MulInt(2), at(0, 2)) // twice the terms of degree 2
	if dJ := at(0, 1); !dJ.IsZero() {
		scale := dJ.MulInt(-2).Inv()
		slope := at(1, 0).Mul(scale).MulInt(2)
		return []branch{{j, slope, cone.Eval(slope).Mul(scale)}}
	}
	if !at(1, 0).IsZero() || cone.Degree() < 2 {
		return nil
	}
	var out []branch
	cubic := e.K.Poly(at(3, 0).MulInt(6), at(2, 1).MulInt(6), at(1, 2).MulInt(3), at(0, 3)) // six times those of degree 3
	for _, slope := range cone.Roots(t) {
		if d := cone.Derivative().Eval(slope); !d.IsZero() {
			out = append(out, branch{j, slope, cubic.Eval(slope).Div(d.MulInt(-3))})
		}
	}
	return out
}

// images returns the branches that may be j(ℓτ), where F(τ) = f and j(τ) = j,
// and x is the expansion near f.
func (e *Equation) images(t *task.Task, x expansion, f, j ring.Elem) (out []branch) {
	switch e.kind {
	case modpoly.KindAtkin: // j(ℓτ) is another root at the same F
		for _, root := range x[0].Div(e.K.Poly(j.Neg(), e.K.One())).Roots(t) {
			out = append(out, e.branches(t, x, root)...)
		}
	case modpoly.KindCanonical: // j(ℓτ) is a root at ℓ^s/F
		if f.IsZero() {
			return nil
		}
		inv := f.Inv()
		g := e.K.Int(int64(e.Level)).Pow(modpoly.CanonicalExponent(e.Level)).Mul(inv)
		x, rate := e.near(g), g.Mul(inv).Neg()
		for _, root := range x[0].Roots(t) {
			for _, b := range e.branches(t, x, root) {
				slope := b.slope.Mul(rate)
				out = append(out, branch{root, slope, b.bend.Mul(rate.Sqr()).Sub(slope.Mul(inv))})
			}
		}
	default: // j(ℓτ) is F itself
		out = []branch{{f, e.K.One(), e.K.Zero()}}
	}
	return out
}
