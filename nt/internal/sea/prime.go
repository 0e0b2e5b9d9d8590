package sea

import (
	"github.com/hasse-nt/hasse/nt/internal/elkies"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A fibre is Φ(x, j), whose roots stand for the ℓ + 1 subgroups of order ℓ.
// Frobenius permutes the roots as it does the subgroups, if they are distinct.
type fibre struct {
	m        *ffpoly.Modulus
	xq       ffpoly.Poly
	rational ffpoly.Poly // the product of its distinct linear factors
}

func (c *curve) fibre(t *task.Task, e *elkies.Equation) fibre {
	m := ffpoly.NewModulus(e.Fibre(e.K.FromLimbs(c.j)).Finite())
	xq := m.Frobenius(t)
	return fibre{m, xq, m.Poly().GCD(xq.Sub(ffpoly.X(c.F)))}
}

func (f fibre) squareFree() bool { return f.m.Poly().GCD(f.m.Poly().Derivative()).Degree() == 0 }

// elkiesStep classifies the odd prime ℓ ≠ p, and if it can finds an eigenvalue.
func (c *curve) elkiesStep(t *task.Task, e *elkies.Equation) (Step, fibre) {
	l, f := e.Level, c.fibre(t, e)
	s := Step{Prime: l, Modulus: l, Kind: KindSkipped, Degree: l + 1, Roots: f.rational.Degree()}
	switch {
	case s.Roots == 0:
		s.Kind = KindAtkin
	case !hasKernels(c.F, l):
		s.Note = "the characteristic is too small for Elkies's formulas"
	default:
		s.Note = "Elkies's formulas degenerate"
		if phi := c.isogeny(t, e, f.rational.SplitRoots(t), nil); phi != nil {
			if lambda := c.eigenvalue(t, l, phi.Kernel); lambda != 0 {
				s.Kind, s.Note, s.Isogeny, s.chain = KindElkies, "", phi, []*Isogeny{phi}
				c.setEigenvalue(&s, l, lambda, phi.Kernel)
			}
		}
	}
	return s, f
}

// setEigenvalue records t ≡ λ + q/λ mod n.
func (c *curve) setEigenvalue(s *Step, n, lambda int, kernel ffpoly.Poly) {
	s.Modulus, s.Eigenvalue, s.Degree = n, lambda, kernel.Degree()
	s.Traces = []int{(lambda + residue(c.q, n)*inverse(lambda, n)) % n}
}

// fullStep is elkiesStep, and failing an eigenvalue, the list of traces that fit
// the way in which the modular equation splits.
func (c *curve) fullStep(t *task.Task, e *elkies.Equation) *Step {
	s, f := c.elkiesStep(t, e)
	switch {
	case s.Kind == KindAtkin:
		c.atkinTraces(t, &s, f)
	case s.Kind == KindSkipped && f.squareFree():
		// Two fixed subgroups mean two eigenvalues; one or all mean a double one.
		l, q := s.Prime, residue(c.q, s.Prime)
		s.Kind = KindElkies
		for trace := range l {
			if symbol := legendre(trace*trace-4*q, l); symbol >= 0 && (symbol == 1) == (s.Roots == 2) {
				s.Traces = append(s.Traces, trace)
			}
		}
	}
	return &s
}

// cycleStep takes an eigenvalue from modulo ℓᵏ to ℓᵏ⁺¹ (Couveignes and Morain).
// It follows the isogenies so far by one that does not turn back. The kernel of
// them all is then cyclic, and its generators have a polynomial of degree
// ℓᵏ(ℓ − 1)/2. It returns nil if the path ends.
func (c *curve) cycleStep(t *task.Task, e *elkies.Equation, last *Step) *Step {
	end := last.chain[len(last.chain)-1]
	image := end.image()
	next := image.isogeny(t, e, image.fibre(t, e).rational.SplitRoots(t), end.from.j)
	if next == nil {
		return nil
	}
	g := next.Kernel
	for i := len(last.chain) - 1; i >= 0; i-- {
		num, den := last.chain[i].abscissa()
		g = pullBack(g, num, den)
	}
	m, n := ffpoly.NewModulus(g), last.Modulus*last.Prime
	i, j := ratio(m, n, c.divisionValues(t, m, ffpoly.X(c.F)), c.divisionValues(t, m, m.Frobenius(t)))
	if i == 0 {
		return nil
	}
	lambda := i * inverse(j, n) % n
	if lambda%last.Modulus != last.Eigenvalue {
		lambda = n - lambda
	}
	s := *last
	s.chain = append(s.chain[:len(s.chain):len(s.chain)], next)
	c.setEigenvalue(&s, n, lambda, g)
	return &s
}

// hasseStep finds t mod p as the norm of the Hasse invariant, the coefficient
// of x^(p−1) in f^((p−1)/2). That is a sum of p/12 terms of a trinomial.
func (c *curve) hasseStep(t *task.Task) *Step {
	F, p := c.F, int(c.F.Char().Int64())
	m, a, b := (p-1)/2, c.E.A4, c.E.A6
	// The term i is m!/(i!·u!·v!)·aᵘbᵛ with u = 2m − 3i and v = 2i − m. Horner's
	// rule runs down from the last, on num/den times the term's own value.
	first, last := (m+1)/2, 2*m/3
	rate, num, den := c.Div(c.Mul(b, b), c.Mul(a, a, a)), c.Int(1), 1
	for i := last - 1; i >= first; i-- {
		if i%1024 == 0 {
			t.Check()
		}
		u, v := 2*m-3*i, 2*i-m
		den = den * (i + 1) % p * (v + 1) % p * (v + 2) % p
		F.Mul(num, num, rate)
		F.MulInt64(num, num, int64(u*(u-1)%p*(u-2)%p))
		F.Add(num, num, c.Int(int64(den)))
	}
	u, v, top := 2*m-3*first, 2*first-m, 1
	for k := first + 1; k <= m; k++ {
		top = top * k % p
	}
	for k := 1; k <= u; k++ {
		den = den * k % p
	}
	norm := ff.New(F.Prime())
	F.Norm(norm, c.term(top*inverse(den, p)%p, num, c.pow(a, u), c.pow(b, v))) // v! = 1, as v ≤ 1
	return &Step{Prime: p, Modulus: p, Kind: KindHasse, Traces: []int{int(F.Prime().Big(norm).Int64())}}
}
