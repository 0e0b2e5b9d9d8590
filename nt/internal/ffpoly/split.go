package ffpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A SplitStep is one random attempt to split a product of irreducible
// polynomials of one degree (Rabin; Cantor and Zassenhaus). Modulo each of them
// the trace of u down to GF(q) is a constant. Its quadratic character, or in
// characteristic 2 its trace to GF(2), sorts the factors into two classes.
type SplitStep struct {
	Poly   Poly
	Degree int  // of the factors
	Trial  Poly // u; for linear factors it is x + δ, or δx in characteristic 2
	Test   Poly // Tr(u)^((q−1)/2) − 1, or the trace to GF(2), modulo Poly
	GCD    Poly // gcd(Poly, Test)
}

// Splits reports whether the attempt found a proper factor.
func (s SplitStep) Splits() bool { return s.GCD.Degree() > 0 && s.GCD.Degree() < s.Poly.Degree() }

const splitStream = 0x73706c6974

type splitter struct {
	task   *task.Task
	random *rand.Rand
	steps  *[]SplitStep // nil if no record is kept
}

func newSplitter(t *task.Task) splitter { return splitter{task: t, random: task.Rand(splitStream)} }

// split returns the factors of the monic f, all of degree d. If d > 1, xq is x^q modulo a multiple of f.
func (s splitter) split(f, xq Poly, d int) []Poly {
	if f.Degree() <= d {
		return []Poly{f}
	}
	if d > 1 {
		xq = xq.Rem(f)
	}
	g := s.divisor(f, xq, d)
	return append(s.split(g, xq, d), s.split(f.Div(g), xq, d)...)
}

// Factors returns the irreducible factors of a monic part, in no order.
func (p Part) Factors(t *task.Task) []Poly {
	if p.Poly.Degree() == p.Degree {
		return []Poly{p.Poly}
	}
	if m, ok := shortWords(p.Poly); ok {
		return m.split(p.Poly, p.Degree, task.Rand(splitStream))
	}
	return newSplitter(t).split(p.Poly, NewModulus(p.Poly).Frobenius(t), p.Degree)
}

// divisor returns a proper factor of f.
func (s splitter) divisor(f, xq Poly, d int) Poly {
	F, m := f.F, NewModulus(f)
	odd := F.Char().Bit(0) == 1
	for {
		s.task.Check()
		step := SplitStep{Poly: f, Degree: d}
		switch {
		case d > 1:
			step.Trial = Random(F, f.Degree(), s.random)
		case odd:
			step.Trial = Random(F, 1, s.random).Add(X(F))
		default:
			step.Trial = Random(F, 1, s.random).Shift(1)
		}
		trace, _ := m.trace(s.task, step.Trial, xq, d)
		if step.Test = trace; odd {
			step.Test = m.PowMod(s.task, trace, new(big.Int).Rsh(F.Order(), 1)).Sub(One(F))
		} else {
			for range F.Degree() - 1 {
				s.task.Check()
				step.Test = m.SqrMod(step.Test).Add(trace)
			}
		}
		if step.GCD = f.GCD(step.Test); s.steps != nil {
			*s.steps = append(*s.steps, step)
		}
		if step.Splits() {
			return step.GCD
		}
	}
}

// trace returns a + a^q + … with d terms, and x^(q^d), by doubling.
func (m *Modulus) trace(t *task.Task, a, xq Poly, d int) (sum, power Poly) {
	if d == 1 {
		return a, xq
	}
	sum, power = m.trace(t, a, xq, d/2)
	c := m.Composer(t, power, 2)
	sum, power = sum.Add(c.Compose(t, sum)), c.Compose(t, power)
	if d%2 == 1 {
		step := m.frobeniusMap(t, xq, 2)
		sum, power = a.Add(step(sum)), step(power)
	}
	return sum, power
}

// Roots returns the distinct roots in the field of a ≠ 0, in the order of
// [ff.Cmp]. It splits gcd(a, x^q − x) at random.
func (a Poly) Roots(t *task.Task) []ff.Elem { return a.linearPart(t).SplitRoots(t) }

// RootsSteps is Roots with its working: gcd(a, x^q − x), and the attempts to split it.
func (a Poly) RootsSteps(t *task.Task) (roots []ff.Elem, linear Poly, steps []SplitStep) {
	s := newSplitter(t)
	s.steps, linear = &steps, a.linearPart(t)
	roots = s.roots(linear)
	return roots, linear, steps
}

// SplitRoots is Roots for a product of distinct linear factors.
func (a Poly) SplitRoots(t *task.Task) []ff.Elem {
	F := a.F
	if a = a.Monic(); a.Degree() != 2 || F.Char().Bit(0) == 0 {
		return newSplitter(t).roots(a)
	}
	// One square root in the field is much cheaper than two powers modulo a.
	middle, offset, other := ff.New(F), ff.New(F), ff.New(F)
	F.Div(middle, a.Coeff(1), ff.Int(F, -2))
	F.Sqr(offset, middle)
	F.Sub(offset, offset, a.Coeff(0))
	if !F.Sqrt(offset, offset) {
		panic("a polynomial that was said to split has no root")
	}
	F.Sub(other, middle, offset)
	F.Add(middle, middle, offset)
	return sortElems(F, []ff.Elem{middle, other})
}

func (a Poly) linearPart(t *task.Task) Poly {
	if a.Degree() <= 1 {
		return a.Monic()
	}
	if m, ok := shortWords(a); ok {
		f := a.Monic()
		return f.GCD(New(a.F, m.power(X(a.F).C, m.P, f.C)).Sub(X(a.F)))
	}
	return a.GCD(NewModulus(a).Frobenius(t).Sub(X(a.F)))
}

func (s splitter) roots(f Poly) (roots []ff.Elem) {
	if f.Degree() < 1 {
		return nil
	}
	var factors []Poly
	if m, ok := shortWords(f); ok && s.steps == nil {
		factors = m.split(f, 1, s.random)
	} else {
		factors = s.split(f, Poly{}, 1)
	}
	for _, linear := range factors {
		roots = append(roots, linear.Neg().Padded(1))
	}
	return sortElems(f.F, roots)
}

func sortElems(F ff.Field, list []ff.Elem) []ff.Elem {
	slices.SortFunc(list, func(x, y ff.Elem) int { return ff.Cmp(F, x, y) })
	return list
}
