package classpoly

// Let P have the roots yᵢ, and let T = γ₂ or j be the rational function of y that a cubic C(y, T) = 0 defines. The
// polynomial with the roots T(yᵢ) is the resultant of P and C, up to a constant. That is the norm of P(y) from the
// algebra Z[T][y]/(C), which has rank 3, so it takes a few products of the size of the answer.
//
// If D ≡ 5 modulo 8, then P has all three roots z of the cubic for each value of T, and P(z) = ±z²ʰ·H(T(z)). As
// T → ∞, one root z grows and the other two vanish. So H is the trace of the part of P(z)/z²ʰ with positive
// exponents, plus its constant term: the difference is a polynomial in T that tends to 0.

import (
	"math/big"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// residues is Z/m for an odd m, or Z if m is nil.
type residues struct {
	t *task.Task
	m *big.Int
}

func (r residues) reduce(f zpoly.Poly) zpoly.Poly {
	if r.m == nil {
		return f
	}
	return f.Mod(r.m)
}

// monic divides by the leading coefficient, which is ±1 times a power of 2.
func (r residues) monic(f zpoly.Poly) zpoly.Poly {
	switch {
	case f.Lead().IsInt64() && f.Lead().Int64() == 1:
		return f
	case r.m == nil:
		return f.Quo(f.Lead())
	}
	return f.Scale(new(big.Int).ModInverse(f.Lead(), r.m)).Mod(r.m)
}

// fromWeber returns the polynomial of γ₂, or of j if the invariant is cubed.
func (r residues) fromWeber(P zpoly.Poly, s Shape) zpoly.Poly {
	for range s.squarings() {
		P = r.squareRoots(P)
	}
	P = r.scaleRoots(P, s.scale())
	line := zpoly.FromInts
	switch {
	case s.threefold && s.Cubed: // (256 − z)³ = jz²
		return algebra{r, triple{line(1 << 24), line(-3 << 16), line(768, -1)}}.fromFibres(P)
	case s.threefold: // z³ + γ₂z² = 256
		return algebra{r, triple{line(256), nil, line(0, -1)}}.fromFibres(P)
	}
	a := algebra{r, triple{line(16), line(0, 1), nil}} // y³ − 16 = γ₂y
	if s.Cubed {
		a.cube = triple{line(4096), line(-768, 1), line(48)} // (x − 16)³ = jx
	}
	return a.norm(a.eval(P), len(P))
}

// sections returns the fᵢ with f = Σ xⁱ·fᵢ(xⁿ), for 0 ≤ i < n ≤ 3.
func sections(f zpoly.Poly, n int) (parts triple) {
	for i, c := range f {
		parts[i%n] = append(parts[i%n], c)
	}
	for i, part := range parts {
		parts[i] = zpoly.New(part...)
	}
	return parts
}

// squareRoots returns the monic polynomial whose roots are the squares of those of f (Graeffe).
func (r residues) squareRoots(f zpoly.Poly) zpoly.Poly {
	parts := sections(f, 2)
	beside(r.t, parts[0]).Each(2, func(i int) { parts[i] = mul(r.t, parts[i], parts[i]) })
	return r.monic(r.reduce(parts[0].Sub(parts[1].Shift(1))))
}

// cubeRoots returns the monic polynomial whose roots are the cubes of those of f. With the sections
// a, b and c, it is a(a² − 3x·bc) + x·b³ + x²·c³.
func (r residues) cubeRoots(f zpoly.Poly) zpoly.Poly {
	parts := sections(f, 3)
	var total sum
	beside(r.t, parts[0]).Each(3, func(i int) {
		square := mul(r.t, parts[i], parts[i])
		if i == 0 {
			square = square.Sub(mul(r.t, parts[1], parts[2]).Scale(big.NewInt(3)).Shift(1))
		}
		total.add(mul(r.t, r.reduce(square), parts[i]).Shift(i))
	})
	return r.reduce(total.Poly)
}

// A sum takes its terms from several threads as they come, so that none has to be kept.
type sum struct {
	zpoly.Poly
	mu sync.Mutex
}

func (s *sum) add(f zpoly.Poly) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.Poly = s.Add(f)
}

// scaleRoots returns the monic polynomial whose roots are c times those of f.
func (r residues) scaleRoots(f zpoly.Poly, c int64) zpoly.Poly {
	if c == 1 {
		return f
	}
	g, power := make(zpoly.Poly, len(f)), big.NewInt(1)
	for i := f.Degree(); i >= 0; i-- {
		r.t.Check()
		g[i] = new(big.Int).Mul(f[i], power)
		power.Mul(power, big.NewInt(c))
		if r.m != nil {
			power.Mod(power, r.m)
		}
	}
	return r.reduce(g)
}

// A triple is v₀ + v₁y + v₂y², with polynomials in T for its coordinates.
type triple [3]zpoly.Poly

// An algebra is the polynomials in T and y, modulo a cubic in y.
type algebra struct {
	residues
	cube triple // y³
}

func (a algebra) timesY(v triple) triple {
	w := triple{nil, v[0], v[1]}
	for i, c := range a.cube {
		w[i] = a.reduce(w[i].Add(v[2].Mul(c)))
	}
	return w
}

// multiples returns v, vy and vy², which are the rows of the matrix of multiplication by v.
func (a algebra) multiples(v triple) [3]triple {
	w := a.timesY(v)
	return [3]triple{v, w, a.timesY(w)}
}

// mulAdd returns u + vw, given the multiples of w.
func (a algebra) mulAdd(u, v triple, w [3]triple) triple {
	beside(a.t, v[0]).Each(3, func(i int) {
		for k := range v {
			u[i] = u[i].Add(mul(a.t, v[k], w[k][i]))
		}
		u[i] = a.reduce(u[i])
	})
	return u
}

// blockLength is how many terms of a polynomial in y are summed from a table of powers.
const blockLength = 64

// eval returns P(y). It sums blocks of terms, and joins neighbours until one is left.
func (a algebra) eval(P zpoly.Poly) triple {
	var table [3][]zpoly.Poly
	power := triple{zpoly.FromInts(1)}
	for range min(blockLength, len(P)) {
		for i, c := range power {
			table[i] = append(table[i], c)
		}
		power = a.timesY(power)
	}
	blocks := make([]triple, (len(P)+blockLength-1)/blockLength)
	a.t.Each(len(blocks), func(k int) {
		terms := P[k*blockLength : min((k+1)*blockLength, len(P))]
		for i := range table {
			blocks[k][i] = a.reduce(zpoly.Combination(terms, table[i]))
		}
	})
	for len(blocks) > 1 {
		// Here power is y to the length of a block.
		shift := a.multiples(power)
		var joined []triple
		for ; len(blocks) > 1; blocks = blocks[2:] {
			joined = append(joined, a.mulAdd(blocks[0], blocks[1], shift))
		}
		blocks = append(joined, blocks...)
		if len(blocks) > 1 {
			power = a.mulAdd(triple{}, power, shift)
		}
	}
	return blocks[0]
}

// norm returns the norm of v, made monic, which is known to have n coefficients.
func (a algebra) norm(v triple, n int) zpoly.Poly {
	m := a.multiples(v)
	var total sum
	beside(a.t, v[0]).Each(3, func(i int) {
		j, k := (i+1)%3, (i+2)%3
		minor := mul(a.t, m[0][j], m[1][k]).Sub(mul(a.t, m[0][k], m[1][j]))
		total.add(mul(a.t, a.reduce(minor).Trunc(n), m[2][i]).Trunc(n))
	})
	return a.monic(a.reduce(total.Poly))
}

// fromFibres returns the monic H of degree h with P(z) = ±z²ʰ·H(T(z)).
func (a algebra) fromFibres(P zpoly.Poly) zpoly.Poly {
	upper := P.Shift(-2 * P.Degree() / 3)
	m := a.multiples(a.eval(upper))
	trace := m[0][0].Add(m[1][1]).Add(m[2][2])
	// The trace counts the constant term three times.
	return a.monic(a.reduce(trace.Sub(upper.Trunc(1).Scale(big.NewInt(2)))))
}
