package cm

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An equation is a modular polynomial Φ(X, j) over a finite field.
type equation struct {
	t     *task.Task
	F     ff.Field
	rows  []ff.Vec // the coefficient of each power of X
	width int
}

func newEquation(t *task.Task, F ff.Field, phi *modpoly.Poly) *equation {
	e := &equation{t: t, F: F, width: phi.DegreeY() + 1}
	for _, row := range phi.Rows {
		t.Check()
		e.rows = append(e.rows, ffpoly.FromBigs(F, row).Padded(e.width))
	}
	return e
}

// classical returns Φ_ℓ, whose roots at j are the neighbours of j under the isogenies of degree ℓ.
func classical(t *task.Task, F ff.Field, l int) *equation {
	return newEquation(t, F, task.Must(modpoly.Classical(t, l)))
}

// at returns Φ(X, j), with one factor X − r taken out for each of the known roots.
func (e *equation) at(j ff.Elem, known ...ff.Elem) ffpoly.Poly {
	F := e.F
	powers, c, term := ff.Powers(F, j, e.width), ff.NewVec(F, len(e.rows)), ff.New(F)
	for i, row := range e.rows {
		F.Dot(ff.At(F, c, i), row, powers)
	}
	for _, root := range known {
		// Horner's rule leaves the quotient above the remainder.
		for i := len(c)/F.Limbs() - 1; i > 0; i-- {
			F.Mul(term, ff.At(F, c, i), root)
			F.Add(ff.At(F, c, i-1), ff.At(F, c, i-1), term)
		}
		c = c[F.Limbs():]
	}
	return ffpoly.New(F, c)
}

// roots returns those of e.at in the field, in order, each as often as its multiplicity.
func (e *equation) roots(j ff.Elem, known ...ff.Elem) (all []ff.Elem) {
	e.t.Check()
	f := e.at(j, known...)
	for f.Degree() > 0 {
		distinct := f.Roots(e.t)
		if len(distinct) == 0 {
			break
		}
		all = append(all, distinct...)
		// What is left has each root once less.
		f = f.Div(ffpoly.FromRoots(e.F, slices.Concat(distinct...)))
		if !slices.ContainsFunc(distinct, func(r ff.Elem) bool { return ff.IsZero(f.Eval(r)) }) {
			break
		}
	}
	slices.SortFunc(all, func(x, y ff.Elem) int { return ff.Cmp(e.F, x, y) })
	return all
}
