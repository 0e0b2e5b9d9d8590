package ffpoly

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The irreducible polynomials whose degree divides d are the factors of x^(q^d) − x.

// A Part is the product of all the irreducible factors of one degree.
type Part struct {
	Poly   Poly
	Degree int
}

// A DegreeStep is the search for the factors of one degree d.
type DegreeStep struct {
	Degree int
	Poly   Poly // what is left, with no factor of lower degree
	Power  Poly // x^(q^d) modulo Poly
	GCD    Poly // gcd(Poly, Power − x), the product of the factors of degree d
}

// Parts returns the parts of a monic squarefree a by rising degree.
func (a Poly) Parts(t *task.Task) []Part {
	if m, ok := shortWords(a); ok {
		return m.parts(a)
	}
	m := NewModulus(a)
	return m.DistinctDegree(t, m.Frobenius(t))
}

// DistinctDegree returns the parts of a squarefree f by rising degree, given
// x^q mod f. It takes baby steps and giant steps, after Kaltofen and Shoup: a
// factor of degree d divides x^(qⁱ) − x^(qʲ) when d divides i − j. That costs
// O(√n) compositions and gcds, and n/2 products.
func (m *Modulus) DistinctDegree(t *task.Task, xq Poly) (parts []Part) {
	F, rest := m.f.F, m.f
	bar := t.Start("Factoring")
	defer bar.Done()
	stride := max(int(math.Sqrt(float64(m.Degree())/2)), 1)
	babies, giant := []Poly{m.Reduce(X(F))}, xq
	for step := m.frobeniusMap(t, xq, stride); len(babies) < stride; giant = step(giant) {
		babies = append(babies, giant)
	}
	var (
		leap       = giant
		composer   *Composer
		difference = m.newResidue()
		done       int // rest has no factor of this degree or less
	)
	for ; 2*(done+1) <= rest.Degree(); done += stride {
		bar.Set(float64(2*done) / float64(rest.Degree()))
		if 4*rest.Degree() <= 3*m.Degree() && rest.Degree()/2-done > 2*stride {
			m, composer = NewModulus(rest), nil
			leap, giant, difference = m.Reduce(leap), m.Reduce(giant), m.newResidue()
			for i, baby := range babies {
				babies[i] = m.Reduce(baby)
			}
		}
		if done > 0 {
			if composer == nil {
				composer = m.Composer(t, leap, (rest.Degree()/2-done)/stride*2/3+1)
			}
			giant = composer.Compose(t, giant)
		}
		product := giant.Sub(babies[0]).Padded(m.Degree())
		for _, baby := range babies[1:] {
			t.Check()
			clear(difference[copy(difference, giant.C):])
			F.VecSub(difference[:len(baby.C)], difference[:len(baby.C)], baby.C)
			m.ring.Mul(product, product, difference)
		}
		found := rest.GCD(New(F, product))
		rest = rest.Div(found)
		for d := done + 1; found.Degree() > 0; d++ {
			if t.Check(); found.Degree() < 2*d {
				parts = append(parts, Part{found, found.Degree()})
				break
			}
			if g := found.GCD(giant.Sub(babies[done+stride-d])); g.Degree() > 0 {
				parts, found = append(parts, Part{g, d}), found.Div(g)
			}
		}
	}
	if rest.Degree() > 0 {
		parts = append(parts, Part{rest, rest.Degree()})
	}
	return parts
}

// degreeByDegree is DistinctDegree with one gcd for each degree, which it records.
func (m *Modulus) degreeByDegree(t *task.Task, xq Poly, steps *[]DegreeStep) (parts []Part) {
	rest, power, step := m.f, xq, m.frobeniusMap(t, xq, m.Degree())
	for d := 1; 2*d <= rest.Degree(); d, power = d+1, step(power) {
		g := rest.GCD(power.Sub(X(rest.F)))
		*steps = append(*steps, DegreeStep{d, rest, power.Rem(rest), g})
		if g.Degree() > 0 {
			parts, rest = append(parts, Part{g, d}), rest.Div(g)
		}
	}
	if rest.Degree() > 0 {
		parts = append(parts, Part{rest, rest.Degree()})
	}
	return parts
}

// smallFactorSearch is the degree up to which IsIrreducible looks for factors directly.
const smallFactorSearch = 32

// IsIrreducible reports whether a is irreducible; constants are not. It looks
// for the small factors that most polynomials have (Ben-Or), and then applies
// Rabin's test, which takes O(log n) compositions for each prime that divides n.
func (a Poly) IsIrreducible(t *task.Task) bool {
	F, n := a.F, a.Degree()
	switch {
	case n <= 1:
		return n == 1
	case ff.IsZero(a.Coeff(0)):
		return false
	case overTwo(F):
		return a.packed().IsIrreducible(t)
	}
	m, x := NewModulus(a), X(F)
	xq := m.Frobenius(t)
	coprime := func(b Poly) bool { return m.f.GCD(b).IsOne() }
	if !coprime(xq.Sub(x)) {
		return false
	}
	searched := min(n/2, smallFactorSearch)
	if F.Order().BitLen() <= 8 {
		searched = min(n/2, max(n/8, smallFactorSearch)) // a step is then only a few products
	}
	power, product, step := xq, One(F), m.frobeniusMap(t, xq, 4)
	for d := 2; d <= searched; d++ {
		power = step(power)
		product = m.MulMod(product, power.Sub(x))
		if d&(d-1) == 0 || d == searched || product.Degree() < n/4 {
			if !coprime(product) {
				return false
			}
			product = One(F)
		}
	}
	if searched == n/2 {
		return true
	}
	if !m.FrobeniusPower(t, xq, n).Equal(x) {
		return false
	}
	for rest, r := n, 2; rest > 1 && n/r > searched; r++ {
		if rest%r == 0 && !coprime(m.FrobeniusPower(t, xq, n/r).Sub(x)) {
			return false
		}
		for rest%r == 0 {
			rest /= r
		}
	}
	return true
}
