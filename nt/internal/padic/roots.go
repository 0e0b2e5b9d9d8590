package padic

// The roots of a polynomial are sought in discs. On the disc c + pˢZ_q, write f as a
// polynomial g in the coordinate y = (x − c)/pˢ, with its content taken out. Each
// root of f reduces to a root of g modulo p. A simple one lifts by Hensel's lemma.
// A repeated one leads to a smaller disc, whose radius Newton's polygon gives.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

var (
	errUndecided = errors.New("precision exhausted: the known digits do not tell how many roots there are, as at a repeated root; " +
		"RootsOver of a polynomial over ZZ or QQ finds them all")
	errUnknownLead = errors.New("precision exhausted: no digit of the leading coefficient is known, so a root may be of any size")
)

// A disc is centre + p^scale·Z_q, with the polynomial in its coordinate.
type disc struct {
	centre *Elem
	scale  int
	g      []*Elem
}

// at returns the point with the coordinate y.
func (d disc) at(y *Elem) *Elem { return d.centre.Add(y.shifted(d.scale)) }

// zoomed returns the disc with the same centre and k more digits of scale.
func (d disc) zoomed(k int) disc {
	g := make([]*Elem, len(d.g))
	for i, c := range d.g {
		g[i] = c.shifted(i * k)
	}
	return disc{d.centre, d.scale + k, g}
}

// moved returns the same disc around the point with the coordinate y, by Horner's rule.
func (d disc) moved(t *task.Task, y *Elem) disc {
	g := slices.Clone(d.g)
	for i := 0; i < len(g) && !y.IsExactZero(); i++ {
		t.Check()
		for j := len(g) - 2; j >= i; j-- {
			g[j] = g[j].Add(g[j+1].Mul(y))
		}
	}
	return disc{d.at(y), d.scale, g}
}

// leastSlope returns a lower bound, rounded up, on the valuations of the m smallest
// roots of g. Its term of degree m must be a corner of Newton's polygon.
func leastSlope(g []*Elem, m int) int {
	slope := integer.Infinite
	for i, c := range g[:m] {
		if rise, run := c.val-g[m].val, m-i; !c.IsExactZero() {
			slope = min(slope, (rise+(run-rise%run)%run)/run)
		}
	}
	return slope
}

// Roots returns the distinct roots of the polynomial f ≠ 0 in Q_q, or only those in
// Z_q. They are in the order of their digits, from the lowest. Each has the digits
// that all polynomials within the precision of f agree on, and it is an error if
// these may differ in their number of roots.
func (r *Ring) Roots(t *task.Task, f []*Elem, integral bool) (roots []*Elem, err error) {
	if zeros := slices.IndexFunc(f, func(c *Elem) bool { return !c.IsExactZero() }); zeros > 0 {
		f, roots = f[zeros:], []*Elem{r.Zero()}
	}
	all := disc{r.Zero(), 0, f}
	if n := len(f) - 1; !integral {
		if f[n].IsZero() {
			return nil, errUnknownLead
		}
		all = all.zoomed(min(leastSlope(f, n), 0))
	}
	for open := []disc{all}; len(open) > 0; {
		t.Check()
		found, smaller, err := r.search(t, open[len(open)-1])
		if err != nil {
			return nil, err
		}
		roots, open = append(roots, found...), append(open[:len(open)-1], smaller...)
	}
	slices.SortFunc(roots, r.compare)
	return roots, nil
}

// search returns the roots in d that are alone in their class modulo p, and the discs that hold the others.
func (r *Ring) search(t *task.Task, d disc) (roots []*Elem, smaller []disc, err error) {
	content, known := integer.Infinite, integer.Infinite
	for _, c := range d.g {
		content, known = min(content, c.val), min(known, c.Precision())
	}
	if known == content {
		return nil, nil, errUndecided
	}
	digits := min(known-content, r.Cap)
	g, residues := make([]zpoly.Poly, len(d.g)), make([]ff.Elem, len(d.g))
	for i, c := range d.g {
		if c.val-content < digits {
			g[i] = c.unit.Scale(r.power(c.val - content).Int)
		}
		residues[i] = r.residue(g[i])
	}
	reduction := ffpoly.FromElems(r.Residue, residues...)
	for _, start := range reduction.Roots(t) {
		m, y := multiplicity(reduction, start), r.FromResidue(start)
		switch {
		case m == 1 && !y.IsExactZero():
			roots = append(roots, d.at(r.element(0, digits, r.root(g, start, digits))))
			continue
		case m > 1 && !y.IsExactZero() && !integer.Divides(r.P, big.NewInt(int64(m))):
			// A derivative has a simple root among the m roots. From there they part at once, however close they are.
			y = r.FromPoly(r.root(dividedDerivative(g, m-1), start, digits))
		}
		next := d.moved(t, y)
		if slope := leastSlope(next.g, m); m == 1 && next.g[0].IsZero() {
			roots = append(roots, next.at(r.BigO(slope)))
		} else {
			smaller = append(smaller, next.zoomed(slope))
		}
	}
	return roots, smaller, nil
}

func multiplicity(f ffpoly.Poly, root ff.Elem) (m int) {
	linear := ffpoly.FromRoots(f.F, root)
	for q, rest := f.DivRem(linear); rest.IsZero(); q, rest = q.DivRem(linear) {
		m++
	}
	return m
}

// dividedDerivative returns the k-th derivative of g over k!.
func dividedDerivative(g []zpoly.Poly, k int) []zpoly.Poly {
	h, binomial := make([]zpoly.Poly, len(g)-k), big.NewInt(1)
	for i := range h {
		h[i] = g[i+k].Scale(binomial)
		binomial.Quo(binomial.Mul(binomial, big.NewInt(int64(i+k+1))), big.NewInt(int64(i+1)))
	}
	return h
}

// compare orders elements by the first digit in which they differ.
func (r *Ring) compare(a, b *Elem) int {
	k := a.Sub(b).val
	digit := func(c *Elem) ff.Elem {
		if k < c.val || k >= c.Precision() {
			return ff.New(r.Residue)
		}
		m := r.power(k - c.val)
		return r.residue(c.unit.Sub(m.mod(c.unit)).Quo(m.Int))
	}
	return ff.Cmp(r.Residue, digit(a), digit(b))
}

// RootsOfExact is Roots for a squarefree polynomial over Z. It works with more and
// more digits, until each root has all that the ring holds.
func (r *Ring) RootsOfExact(t *task.Task, f zpoly.Poly, integral bool) []*Elem {
	for wide, extra := r, 8; ; wide, extra = NewRing(r.Residue, r.Modulus, r.Cap+extra), 4*extra {
		g := make([]*Elem, len(f))
		for i, c := range constants(f) {
			g[i] = wide.FromPoly(c)
		}
		roots, err := wide.Roots(t, g, integral)
		if err != nil || slices.ContainsFunc(roots, func(x *Elem) bool { return x.digits < r.Cap && !x.IsExactZero() }) {
			continue
		}
		for i, x := range roots {
			roots[i] = r.Convert(x)
		}
		return roots
	}
}
