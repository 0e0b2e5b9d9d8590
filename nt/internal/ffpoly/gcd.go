package ffpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The first half of the quotients in Euclid's algorithm depends only on the top
// halves of the two polynomials. The half-gcd algorithm finds them by two
// recursive calls and applies them as one matrix, for a total of O(M(n) log n).

// A matrix takes (a, b) to (m[0]·a + m[1]·b, m[2]·a + m[3]·b).
type matrix [4]Poly

func identity(F ff.Field) matrix { return matrix{One(F), Zero(F), Zero(F), One(F)} }

func (m matrix) apply(a, b Poly) (Poly, Poly) {
	return m[0].Mul(a).Add(m[1].Mul(b)), m[2].Mul(a).Add(m[3].Mul(b))
}

// after returns the matrix that applies first, then m.
func (m matrix) after(first matrix) (z matrix) {
	z[0], z[2] = m.apply(first[0], first[2])
	z[1], z[3] = m.apply(first[1], first[3])
	return z
}

// thenDivide returns m followed by a step with quotient q.
func (m matrix) thenDivide(q Poly) matrix {
	return matrix{m[2], m[3], m[0].subMul(q, m[2]), m[1].subMul(q, m[3])}
}

// subMul returns a − qb.
func (a Poly) subMul(q, b Poly) Poly {
	if q.Len() > 2 {
		return a.Sub(q.Mul(b))
	}
	F, w := a.F, a.F.Limbs()
	z, negated := a.Padded(max(a.Len(), b.Len()+1)), q.Neg().C
	for i := 0; i < len(negated); i += w {
		F.VecAddMul(z[i:i+len(b.C)], b.C, negated[i:i+w])
	}
	return New(F, z)
}

// A euclid runs the algorithm. If seen is set, it is told of each division in
// turn: the degree of the quotient and the leading coefficient of the divisor.
type euclid struct {
	thresholds
	seen func(drop int, lead ff.Elem)
}

func (e euclid) divide(a, b Poly) (q, r Poly) {
	task.Poll()
	if e.seen != nil {
		e.seen(a.Degree()-b.Degree(), b.Lead())
	}
	return a.DivRem(b)
}

// half takes a and b, with deg a ≥ deg b, to the consecutive remainders c and d
// with deg c ≥ ⌈deg a/2⌉ > deg d. It also returns the matrix that does so.
func (e euclid) half(a, b Poly) (m matrix, c, d Poly) {
	stop := (a.Degree() + 1) / 2
	m = identity(a.F)
	if a.Degree() >= e.base && b.Degree() >= stop {
		m, a, b = e.top(a, b, stop)
		if b.Degree() < stop {
			return m, a, b
		}
		q, r := e.divide(a, b)
		second, c, d := e.top(b, r, 2*stop-b.Degree())
		return second.after(m.thenDivide(q)), c, d
	}
	for b.Degree() >= stop {
		q, r := e.divide(a, b)
		m, a, b = m.thenDivide(q), b, r
	}
	return m, a, b
}

// top applies to a and b what half does to their terms of degree k and above.
func (e euclid) top(a, b Poly, k int) (m matrix, c, d Poly) {
	m, c, d = e.half(a.Shift(-k), b.Shift(-k))
	a, b = m.apply(a.Trunc(k), b.Trunc(k))
	return m, c.Shift(k).Add(a), d.Shift(k).Add(b)
}

// descend runs until the second remainder has degree below least. If total is
// not nil, it is multiplied by the matrix of the steps.
func (e euclid) descend(a, b Poly, least int, total *matrix) (Poly, Poly) {
	for b.Degree() >= least {
		q, r := e.divide(a, b)
		if a, b = b, r; total != nil {
			*total = total.thenDivide(q)
		}
		if b.Degree() >= max(least, 2*e.base) {
			var m matrix
			if m, a, b = e.half(a, b); total != nil {
				*total = m.after(*total)
			}
		}
	}
	return a, b
}

// GCD returns the monic greatest common divisor, or 0 if a = b = 0.
func (a Poly) GCD(b Poly) Poly {
	if overTwo(a.F) {
		return unpacked(a.F, a.packed().GCD(b.packed()))
	}
	return euclid{thresholds: thresholdsFor(a.F)}.gcd(a, b)
}

func (e euclid) gcd(a, b Poly) Poly {
	F := a.F
	if a.Len() < b.Len() {
		a, b = b, a
	}
	if !b.IsZero() && a.Len() > b.Len()+e.newton {
		a, b = b, a.Rem(b)
	}
	if a, b = e.descend(a, b, e.halfGCD, nil); b.IsZero() {
		return a.Monic()
	}
	if g, ok := ff.VectorGCD(F, a.C, b.C); ok {
		return New(F, g).Monic()
	}
	both := slices.Concat(a.C, b.C)
	x, y := both[:len(a.C)], both[len(a.C):]
	m, isWord := wordsOf(F)
	for len(y) > 0 {
		if isWord && len(x) <= maxScaledGCD {
			x = m.gcd(x, y)
			break
		}
		task.Poll()
		x, y = y, ff.DivRem(F, nil, x, y)
	}
	return New(F, x).Monic()
}

// XGCD returns g = a.GCD(b) and the u and v of least degree with ua + vb = g.
func (a Poly) XGCD(b Poly) (g, u, v Poly) {
	if overTwo(a.F) {
		g, u, v := a.packed().XGCD(b.packed())
		return unpacked(a.F, g), unpacked(a.F, u), unpacked(a.F, v)
	}
	m := identity(a.F)
	if g, _ = (euclid{thresholds: thresholdsFor(a.F)}).descend(a, b, 0, &m); g.IsZero() {
		return g, g, g
	}
	c := ff.New(a.F)
	a.F.Inv(c, g.Lead())
	return g.Scale(c), m[0].Scale(c), m[1].Scale(c)
}

// Resultant returns the determinant of Sylvester's matrix of a and b, or 0 if
// either is 0. It costs one gcd.
func (a Poly) Resultant(b Poly) ff.Elem {
	F := a.F
	if a.IsZero() || b.IsZero() {
		return ff.New(F)
	}
	if overTwo(F) {
		return ff.Int(F, int64(1-min(a.GCD(b).Degree(), 1))) // 1 is the only value but 0
	}
	if m, ok := wordsOf(F); ok && max(a.Len(), b.Len()) < thresholdsFor(F).base {
		return ff.Elem{m.resultant(slices.Clone(a.C), slices.Clone(b.C))}
	}
	// For r = a mod b, Res(a, b) = (−1)^(deg a·deg b)·lc(b)^(deg a − deg r)·Res(b, r).
	// The exponent is the sum of this drop in degree and the next.
	z, t, previous, degree := ff.Int(F, 1), ff.New(F), F.One(), a.Degree()
	g, _ := euclid{thresholdsFor(F), func(drop int, lead ff.Elem) {
		F.Mul(t, lead, previous)
		F.Pow(t, t, big.NewInt(int64(drop)))
		if F.Mul(z, z, t); degree&(degree-drop)&1 == 1 {
			F.Neg(z, z)
		}
		previous, degree = lead, degree-drop
	}}.descend(a, b, 0, nil)
	if g.Degree() > 0 {
		clear(z)
	}
	return z
}
