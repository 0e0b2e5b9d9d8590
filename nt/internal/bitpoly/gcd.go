package bitpoly

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The quotients that take Euclid's algorithm down by k degrees depend only on
// the top 2k + 1 terms. So the top word of each polynomial gives 31 degrees at
// once, as a matrix of words (Lehmer). Long polynomials find a matrix for their
// top halves by recursion.

// A pair is two polynomials on which the steps of Euclid's algorithm act: the
// remainders, or one column of their cofactors. It owns its words.
type pair struct{ a, b Poly }

// A matrix has the images of (1, 0) and (0, 1) as its columns.
type matrix [2]pair

func identity() matrix { return matrix{{a: Poly{1}}, {b: Poly{1}}} }

// apply replaces p by its image under m.
func (p *pair) apply(m matrix) {
	p.a, p.b = m[0].a.Mul(p.a).Add(m[1].a.Mul(p.b)), m[0].b.Mul(p.a).Add(m[1].b.Mul(p.b))
}

// applyWords is apply, in place, for the matrix with rows (m[0], m[1]) and (m[2], m[3]).
func (p *pair) applyWords(m *[4]uint64) {
	path, s := limb.Current(), limb.Borrow()
	n := max(len(p.a), len(p.b)) + 1
	work := s.Zeros(4 * n)
	for i := range m {
		factor := p.a
		if i%2 == 1 {
			factor = p.b
		}
		path.Carryless(work[i*n:], factor, m[i:i+1])
	}
	a, b := work[:n], work[2*n:3*n]
	limb.Xor(a, a, work[n:])
	limb.Xor(b, b, work[3*n:])
	p.a, p.b = append(p.a[:0], New(a)...), append(p.b[:0], New(b)...)
	s.Return()
}

// addShifted adds b·xᵏ to a, in place.
func (p *pair) addShifted(k int) {
	for len(p.a) < wordsFor(p.b.Degree()+1+k) {
		p.a = append(p.a, 0)
	}
	limb.XorShifted(p.a, p.b, k)
	p.a = New(p.a)
}

// divide is one step of Euclid's algorithm. A short quotient is found a term at a time, in place.
func (p *pair) divide(cofactors []pair) {
	if p.a.Degree()-p.b.Degree() > leastBlock {
		var q Poly
		q, p.a = p.a.DivRem(p.b)
		for i, c := range cofactors {
			cofactors[i].a = c.a.Add(q.Mul(c.b))
		}
	}
	for p.a.Degree() >= p.b.Degree() {
		drop := p.a.Degree() - p.b.Degree()
		p.addShifted(drop)
		for i := range cofactors {
			cofactors[i].addShifted(drop)
		}
	}
	p.a, p.b = p.b, p.a
	for i, c := range cofactors {
		cofactors[i] = pair{c.b, c.a}
	}
}

// wordSteps runs Euclid's algorithm on two words until b has degree below stop, and returns the matrix.
func wordSteps(a, b uint64, stop int) [4]uint64 {
	var u, v, s, t uint64 = 1, 0, 0, 1
	for bits.Len64(b) > stop {
		for drop := bits.Len64(a) - bits.Len64(b); drop >= 0; drop = bits.Len64(a) - bits.Len64(b) {
			a, u, v = a^b<<drop, u^s<<drop, v^t<<drop
		}
		a, u, v, b, s, t = b, s, t, a, u, v
	}
	return [4]uint64{u, v, s, t}
}

// halfGCDDegrees is the least descent for which the recursion beats steps of one word.
const halfGCDDegrees = 1 << 11

// descend runs Euclid's algorithm on p, with deg a ≥ deg b, until b has degree
// below stop. The cofactors undergo the same steps.
func (p *pair) descend(stop int, cofactors []pair) {
	for p.b.Degree() >= stop {
		task.Poll()
		n := p.a.Degree()
		descent := min((n-stop+1)/2, n/4)
		if descent < halfGCDDegrees {
			descent = min(n-stop, 31)
		}
		cut := max(n-2*descent, 0)
		switch {
		case p.b.Degree() < n-descent:
			// The next quotient is too long for the top terms to tell.
			p.divide(cofactors)
		case descent < halfGCDDegrees:
			m := wordSteps(limb.BitsAt(p.a, cut), limb.BitsAt(p.b, cut), n-descent-cut)
			p.applyWords(&m)
			for i := range cofactors {
				cofactors[i].applyWords(&m)
			}
		default:
			top, m := pair{p.a.Shift(-cut), p.b.Shift(-cut)}, identity()
			top.descend(descent, m[:])
			p.apply(m)
			for i := range cofactors {
				cofactors[i].apply(m)
			}
		}
	}
}

// euclid returns the gcd, and applies the steps that lead to it to the cofactors.
func euclid(a, b Poly, cofactors []pair) Poly {
	if a.Degree() < b.Degree() {
		a, b = b, a
		for i, c := range cofactors {
			cofactors[i] = pair{c.b, c.a}
		}
	}
	p := pair{a.padded(len(a)), b.padded(len(b))}
	p.descend(0, cofactors)
	return p.a
}

// GCD returns the greatest common divisor, or 0 if a = b = 0, in O(log n) products.
func (a Poly) GCD(b Poly) Poly { return euclid(a, b, nil) }

// XGCD returns g = a.GCD(b) and the u and v of least degree with ua + vb = g.
func (a Poly) XGCD(b Poly) (g, u, v Poly) {
	m := identity()
	if g = euclid(a, b, m[:]); len(g) == 0 {
		return nil, nil, nil
	}
	return g, m[0].a, m[1].a
}
