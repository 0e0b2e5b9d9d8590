package ffpoly

import (
	"cmp"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Factor is a monic polynomial and its exponent in a product.
type Factor struct {
	Poly Poly
	Exp  int
}

// Working is the record of a factorisation, stage by stage.
type Working struct {
	SquareFree []Factor
	Degrees    []DegreeStep
	Splits     []SplitStep
}

// Cmp orders polynomials by degree, and then by their coefficients from the top, as [ff.Cmp] does.
func (a Poly) Cmp(b Poly) int {
	c := cmp.Compare(a.Len(), b.Len())
	for i := a.Degree(); c == 0 && i >= 0; i-- {
		if x, y := a.Coeff(i), b.Coeff(i); !ff.Equal(x, y) {
			c = ff.Cmp(a.F, x, y)
		}
	}
	return c
}

// Factor returns the monic irreducible factors of a ≠ 0 in the order of
// [Poly.Cmp]; a is their product times its leading coefficient. The stages are
// [Poly.SquareFree], [Poly.DistinctDegree] and random splitting.
func (a Poly) Factor(t *task.Task) []Factor { return a.factor(t, nil) }

// FactorSteps is Factor with its working. It tries the degrees one at a time,
// as textbooks do, which is slower for long polynomials.
func (a Poly) FactorSteps(t *task.Task) ([]Factor, Working) {
	var w Working
	factors := a.factor(t, &w)
	return factors, w
}

func (a Poly) factor(t *task.Task, w *Working) (factors []Factor) {
	s, squareFree := newSplitter(t), a.SquareFree(t)
	if w != nil {
		w.SquareFree, s.steps = squareFree, &w.Splits
	}
	for _, power := range squareFree {
		if w == nil && overTwo(a.F) {
			for _, f := range power.Poly.packed().FactorSquareFree(t) {
				factors = append(factors, Factor{unpacked(a.F, f), power.Exp})
			}
			continue
		}
		if m, ok := shortWords(power.Poly); ok && w == nil {
			for _, part := range m.parts(power.Poly) {
				for _, f := range part.Factors(t) {
					factors = append(factors, Factor{f, power.Exp})
				}
			}
			continue
		}
		m := NewModulus(power.Poly)
		xq := m.Frobenius(t)
		var parts []Part
		if w != nil {
			parts = m.degreeByDegree(t, xq, &w.Degrees)
		} else {
			parts = m.DistinctDegree(t, xq)
		}
		for _, part := range parts {
			for _, f := range s.split(part.Poly, xq, part.Degree) {
				factors = append(factors, Factor{f, power.Exp})
			}
		}
	}
	slices.SortFunc(factors, func(x, y Factor) int { return x.Poly.Cmp(y.Poly) })
	return factors
}

// SquareFree writes a ≠ 0, made monic, as a product of powers of coprime
// squarefree polynomials, one for each exponent that occurs, least first.
func (a Poly) SquareFree(t *task.Task) (factors []Factor) {
	a = a.Monic()
	for scale := 1; a.Degree() > 0; {
		// Each pass finds the factors whose exponent is prime to p, and leaves a p-th power.
		repeated := a.GCD(a.Derivative())
		if repeated.Degree() == 0 {
			factors = append(factors, Factor{a, scale})
			break
		}
		for rest, i := a.Div(repeated), 1; rest.Degree() > 0; i++ {
			t.Check()
			deeper := rest.GCD(repeated)
			if deeper.Len() < rest.Len() {
				factors = append(factors, Factor{rest.Div(deeper), i * scale})
			}
			rest, repeated = deeper, repeated.Div(deeper)
		}
		if a = repeated; a.Degree() > 0 {
			p := int(a.F.Char().Int64())
			a, scale = a.root(p), scale*p
		}
	}
	slices.SortFunc(factors, func(x, y Factor) int { return x.Exp - y.Exp })
	return factors
}

// root returns the p-th root of a p-th power, in characteristic p.
func (a Poly) root(p int) Poly {
	n := a.Degree()/p + 1
	z := ff.NewVec(a.F, n)
	for i := range n {
		a.F.Frobenius(ff.At(a.F, z, i), a.Coeff(i*p), -1)
	}
	return New(a.F, z)
}
