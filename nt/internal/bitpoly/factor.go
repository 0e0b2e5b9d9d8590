package bitpoly

import (
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The irreducible polynomials whose degree divides d are the factors of
// x^(2^d) − x. Over GF(2) the next of these is one square away, so the degrees are
// tried in turn, and a block of them shares one gcd.

var x = Poly{2}

// A search finds the factors of a squarefree polynomial by rising degree.
type search struct {
	task  *task.Task
	rest  Poly     // has no factor of degree done or less
	m     *Modulus // a multiple of rest
	power []uint64 // x^(2^done)
	done  int
}

func newSearch(t *task.Task, f, power Poly, done int) *search {
	m := NewModulus(f)
	return &search{t, f, m, m.residue(power), done}
}

// finished reports whether what is left is too short to have two factors.
func (s *search) finished() bool { return s.rest.Degree() < 2*(s.done+1) }

// advance passes the next count degrees, and returns the product of the factors that have them.
func (s *search) advance(count int) Poly {
	product := s.m.residue(Poly{1})
	for range count {
		s.task.Check()
		s.m.Mul(s.power, s.power, s.power)
		s.power[0] ^= x[0]
		s.m.Mul(product, product, s.power)
		s.power[0] ^= x[0]
	}
	s.done += count
	return s.rest.GCD(New(product))
}

// remove divides what is left by a factor, and changes to that modulus if it is cheaper.
func (s *search) remove(factor Poly) {
	s.rest = s.rest.Div(factor)
	// A dense modulus costs five products a degree, and a sparse one only one.
	if !s.finished() && (!s.m.sparse() || 5*s.rest.Degree() < 2*s.m.n) {
		*s = *newSearch(s.task, s.rest, New(s.power), s.done)
	}
}

// maxBlock is the most degrees that share a gcd.
const maxBlock = 256

// run passes each product of all the factors of one degree to found, taking at most block degrees at a time.
func (s *search) run(block int, progress func(float64), found func(part Poly, degree int)) {
	for !s.finished() {
		progress(float64(2*s.done) / float64(s.rest.Degree()))
		start, power := s.done, slices.Clone(s.power)
		count := min(block, max(s.done, 8), s.rest.Degree()/2-s.done)
		part := s.advance(count)
		switch {
		case part.Degree() == 0:
			continue
		case count == 1:
			found(part, s.done)
		default:
			newSearch(s.task, part, New(power), start).run(max(count/8, 1), func(float64) {}, found)
		}
		s.remove(part)
	}
	if s.rest.Degree() > 0 {
		found(s.rest, s.rest.Degree())
	}
}

const splitStream = 0x62697473

// FactorSquareFree returns the irreducible factors of a squarefree a, in no
// order. For degree n it takes at most n/2 squares and products modulo a.
func (a Poly) FactorSquareFree(t *task.Task) (factors []Poly) {
	if a.Degree() < 1 {
		return nil
	}
	bar, random := t.Start("Factoring"), task.Rand(splitStream)
	defer bar.Done()
	newSearch(t, a, x, 0).run(maxBlock, bar.Set, func(part Poly, degree int) {
		factors = append(factors, part.split(t, degree, random)...)
	})
	return factors
}

// split returns the factors of a, which are distinct and all of degree d. Modulo
// each, the trace u + u² + u⁴ + … of a random u is 0 or 1 with equal chances.
func (a Poly) split(t *task.Task, d int, random *rand.Rand) []Poly {
	if a.Degree() == d {
		return []Poly{a}
	}
	m := NewModulus(a)
	u := make([]uint64, m.Words)
	for {
		for i := range u {
			u[i] = random.Uint64()
		}
		u[len(u)-1] &= m.TopMask
		trace := slices.Clone(u)
		for range d - 1 {
			t.Check()
			m.Mul(u, u, u)
			limb.Xor(trace, trace, u)
		}
		if g := a.GCD(New(trace)); g.Degree() > 0 && g.Degree() < a.Degree() {
			return append(g.split(t, d, random), a.Div(g).split(t, d, random)...)
		}
	}
}

// IsIrreducible reports whether a is irreducible; constants are not. It looks for
// the small factors that most polynomials have (Ben-Or), and then applies
// Rabin's test, which takes n squares for degree n.
func (a Poly) IsIrreducible(t *task.Task) bool {
	n := a.Degree()
	if n <= 1 {
		return n == 1
	}
	s := newSearch(t, a, x, 0)
	for s.done <= n/32 {
		if s.advance(min(max(s.done, 4), n/2-s.done)).Degree() > 0 {
			return false
		}
		if s.finished() {
			return true
		}
	}
	// If a divides x^(2ⁿ) − x, the degrees of its factors divide n.
	for d := s.done + 1; d <= n; d++ {
		t.Check()
		s.m.Mul(s.power, s.power, s.power)
		if d < n && n%d == 0 && a.GCD(New(s.power).Add(x)).Degree() > 0 {
			return false
		}
	}
	return slices.Equal(New(s.power), x)
}
