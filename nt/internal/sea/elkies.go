package sea

// Elkies's formulas find the curve at the other end of an isogeny from a point
// (F, J) of a modular equation. Near that point, j(τ) and j(ℓτ) are both power
// series in F. Their first derivatives give the normalised image, and their
// second derivatives the sum p₁ of the x-coordinates in the kernel (Schoof,
// "Counting points on elliptic curves over finite fields", §7). Working with
// these series, one derivation serves all three kinds of equation, and also the
// double points that curves with complex multiplication lie on.

import (
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An equation is a modular polynomial Φ(F, J) over the field.
type equation struct {
	scalars
	kind  modpoly.Kind
	level int
	rows  []ffpoly.Poly // in J, by the power of F
	width int           // the most terms in a row
}

func newEquation(F ff.Field, p *modpoly.Poly) *equation {
	return &equation{scalarsOf(F), p.Kind, p.Level, p.Over(F), p.DegreeY() + 1}
}

// atJ returns Φ(x, j).
func (e *equation) atJ(j ff.Elem) ffpoly.Poly {
	powers, c := ff.Powers(e.F, j, e.width), make([]ff.Elem, len(e.rows))
	for i, row := range e.rows {
		c[i] = e.dot(row.C, powers)
	}
	return ffpoly.FromElems(e.F, c...)
}

// An expansion holds the polynomials in J that go with δ⁰ … δ³ in Φ(f + δ, J).
type expansion [4]ffpoly.Poly

func (e *equation) near(f ff.Elem) (x expansion) {
	powers, weight := ff.Powers(e.F, f, len(e.rows)), ff.New(e.F)
	for i := range x {
		sum, binomial := ff.NewVec(e.F, e.width), int64(1)
		for k := i; k < len(e.rows); k++ {
			e.F.MulInt64(weight, ff.At(e.F, powers, k-i), binomial)
			e.F.VecAddMul(sum[:len(e.rows[k].C)], e.rows[k].C, weight)
			binomial = binomial * int64(k+1) / int64(k+1-i)
		}
		x[i] = ffpoly.New(e.F, sum)
	}
	return x
}

// A branch is the series J = j + slope·δ + bend·δ² + … along the modular curve.
type branch struct{ j, slope, bend ff.Elem }

// branches returns the branches through a root j of x[0]: one at a smooth
// point, two at a node with rational tangents, and otherwise none.
func (e *equation) branches(x expansion, j ff.Elem) []branch {
	var a [4][4]ff.Elem // a[i][k] goes with δⁱ(J − j)ᵏ
	line := ffpoly.FromRoots(e.F, j)
	for i, g := range x {
		for k := range 4 - i {
			var rest ffpoly.Poly
			g, rest = g.DivRem(line)
			a[i][k] = rest.Coeff(0)
		}
	}
	cone := ffpoly.FromElems(e.F, a[2][0], a[1][1], a[0][2])
	if !ff.IsZero(a[0][1]) {
		scale := e.Div(e.Int(-1), a[0][1])
		slope := e.Mul(a[1][0], scale)
		return []branch{{j, slope, e.Mul(cone.Eval(slope), scale)}}
	}
	if !ff.IsZero(a[1][0]) {
		return nil
	}
	var out []branch
	cubic := ffpoly.FromElems(e.F, a[3][0], a[2][1], a[1][2], a[0][3])
	if cone.Degree() == 2 {
		for _, slope := range cone.Roots(nil) {
			if d := cone.Derivative().Eval(slope); !ff.IsZero(d) {
				out = append(out, branch{j, slope, e.Div(cubic.Eval(slope), e.term(-1, d))})
			}
		}
	}
	return out
}

// images returns the branches that may be j(ℓτ), where F(τ) = f and j(τ) = j,
// and x is the expansion near f.
func (e *equation) images(t *task.Task, x expansion, f, j ff.Elem) (out []branch) {
	switch e.kind {
	case modpoly.KindAtkin: // j(ℓτ) is another root at the same F
		for _, root := range x[0].Div(ffpoly.FromRoots(e.F, j)).Roots(t) {
			out = append(out, e.branches(x, root)...)
		}
	case modpoly.KindCanonical: // j(ℓτ) is a root at ℓ^s/F
		if ff.IsZero(f) {
			return nil
		}
		inv := e.Div(e.F.One(), f)
		g := e.Mul(e.pow(e.Int(int64(e.level)), modpoly.CanonicalExponent(e.level)), inv)
		x, rate := e.near(g), e.term(-1, g, inv)
		for _, root := range x[0].Roots(t) {
			for _, b := range e.branches(x, root) {
				slope := e.Mul(b.slope, rate)
				out = append(out, branch{root, slope, e.Sub(e.Mul(b.bend, rate, rate), e.Mul(slope, inv))})
			}
		}
	default: // j(ℓτ) is F itself
		out = []branch{{f, e.F.One(), ff.New(e.F)}}
	}
	return out
}

// hasKernels reports whether the characteristic is large enough for the
// divisions that lead to a kernel of degree ℓ.
func hasKernels(F ff.Field, l int) bool { return charAbove(F, max(l+2, 7)) }

// isogeny returns an isogeny from c that belongs to one of the roots of
// Φ(x, j), and whose image has a j-invariant other than avoid. It returns nil
// if the formulas degenerate at all the roots that it tries.
func (c *curve) isogeny(t *task.Task, e *equation, roots []ff.Elem, avoid ff.Elem) *Isogeny {
	const tries = 4
	for _, f := range roots[:min(len(roots), tries)] {
		x := e.near(f)
		here := e.branches(x, c.j)
		if len(here) == 0 {
			continue
		}
		for _, there := range e.images(t, x, f, c.j) {
			if ff.Equal(there.j, avoid) || c.special(there.j) || ff.IsZero(there.slope) {
				continue
			}
			for _, b := range here {
				if !ff.IsZero(b.slope) {
					if phi := c.alongBranches(e.level, b, there); c.findKernel(t, e.level, phi) {
						return phi
					}
				}
			}
		}
	}
	return nil
}

// alongBranches returns the image and p₁ for the branches of j(τ) and j(ℓτ).
// A prime mark is the derivative q·d/dq, and j′ = −jE₆/E₄ = 18jb/a.
func (c *curve) alongBranches(l int, here, there branch) *Isogeny {
	j, k := c.j, there.j
	shifted := func(j ff.Elem) ff.Elem { return c.Sub(j, c.Int(1728)) }
	inverses := ffpoly.FromElems(c.F, c.E.A4, here.slope, there.slope, j, shifted(j), k, shifted(k), c.Int(864)).C
	c.F.VecInv(inverses, inverses)
	over := func(i int) ff.Elem { return ff.At(c.F, inverses, i) }
	overA, overSlope, overOtherSlope, over864 := over(0), over(1), over(2), over(7)
	overJ, overJ1728, overK, overK1728 := over(3), over(4), over(5), over(6)

	jPrime := c.term(18, j, c.E.A6, overA)
	fPrime := c.Mul(jPrime, overSlope)
	kPrime := c.Mul(fPrime, there.slope) // of j(ℓτ), so ℓ times j′ at ℓτ
	e4 := c.term(l*l, kPrime, kPrime, overK, overK1728)
	// j″/j′ at τ, less ℓ times the same at ℓτ.
	second := c.term(2, fPrime, c.Sub(c.Mul(here.bend, overSlope), c.Mul(there.bend, overOtherSlope)))
	// 3E₄²/E₆ + 4E₆/E₄, negated, on either side.
	first := c.Mul(jPrime, c.Add(c.term(3, overJ1728), c.term(4, overJ)))
	otherFirst := c.Mul(kPrime, c.Add(c.term(3, overK1728), c.term(4, overK)))
	return &Isogeny{
		J:    k,
		A:    c.term(-18, e4, over864),
		B:    c.term(-l, e4, kPrime, overK, over864),
		P1:   c.term(72*l, c.Add(c.term(6, second), c.Sub(otherFirst, first)), over864),
		from: c,
	}
}

// image returns the curve at the end of the isogeny.
func (phi *Isogeny) image() *curve { return newCurve(ecff.Short(phi.from.F, phi.A, phi.B)) }

// abscissa returns the map on x-coordinates, by Kohel's form of Vélu's formulas:
// ℓx − p₁ − 2f′g′/g − 4f·(g′/g)′ for the kernel polynomial g.
func (phi *Isogeny) abscissa() (num, den ffpoly.Poly) {
	c, g := phi.from, phi.Kernel
	g1, den := g.Derivative(), g.Sqr()
	num = ffpoly.FromElems(c.F, c.term(-1, phi.P1), c.Int(int64(2*g.Degree()+1))).Mul(den)
	num = num.Sub(c.f.Derivative().Mul(g1.Mul(g)).ScaleInt(2))
	return num.Sub(c.f.Mul(g1.Derivative().Mul(g).Sub(g1.Sqr())).ScaleInt(4)), den
}
