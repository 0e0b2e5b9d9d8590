package modpoly

// Atkin's equation belongs to a function that τ → −1/(ℓτ) fixes, with as small
// a pole at infinity as can be found: of order about ℓ/24. We use Müller's
// construction. The form w = η(τ)η(ℓτ) has weight 1 and no zero in the upper
// half plane. For suitable primes r the Hecke operator T_r keeps its
// multiplier, so that T_r(w)/w is such a function, and a combination of several
// has a smaller pole.

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Atkin returns the relation between j and a function fixed by τ → −1/(ℓτ).
// Its degree in j is twice the order of the function's pole, and its roots in j
// come in ℓ-isogenous pairs. At the few levels where Müller's construction
// gives only constants, the function is f + ℓ^s/f, for f as in [Canonical].
func Atkin(t *task.Task, l int) (*Poly, error) {
	if err := checkLevel(KindAtkin, l, MaxAtkin); err != nil {
		return nil, err
	}
	return remember(t, KindAtkin, l, func() *Poly {
		if p := fromTable(l); p != nil && p.Kind == KindAtkin {
			return p
		}
		return cached(KindAtkin, l, func() *Poly { return computeAtkin(t, l) })
	}), nil
}

func computeAtkin(t *task.Task, l int) *Poly {
	var (
		pole   int
		series func(F ff.Field, n int) ffpoly.Poly
	)
	if c := leastPole(l); c != nil {
		pole, series = c.pole, c.series(t, l)
	} else {
		canonical := canonicalFunction(l)
		pole = canonical.pole
		series = func(F ff.Field, n int) ffpoly.Poly {
			g, h := canonical.series(F, n, n)
			return g.Add(h.Shift(2 * pole)).Trunc(n)
		}
	}
	f := &function{
		kind: KindAtkin, level: l, period: 1, pole: pole, last: pole, bits: smallBits(l, pole),
		series: func(F ff.Field, n, m int) (g, h ffpoly.Poly) {
			c := series(F, n).Padded(n)
			c[pole] = 0 // the constant term is chosen afterwards
			g = ffpoly.New(F, c)
			return g, g.Trunc(m)
		},
	}
	return centre(t, f.polynomial(t))
}

// centre moves X by an integer that makes the coefficients of Y⁰, which are the
// longest, as short as a descent with steps 2ᵏ can.
func centre(t *task.Task, p *Poly) *Poly {
	// moved returns the first columns of p(X + shift, Y), and their size.
	moved := func(shift int64, columns int) (rows [][]*big.Int, bits int) {
		rows = newRows(len(p.Rows), columns)
		factor, term := big.NewInt(shift), new(big.Int)
		for j := range columns {
			t.Check()
			for i, row := range rows {
				row[j].Set(p.Rows[i][j])
			}
			for low := range rows {
				for i := len(rows) - 2; i >= low; i-- {
					rows[i][j].Add(rows[i][j], term.Mul(factor, rows[i+1][j]))
				}
				bits += rows[low][j].BitLen()
			}
		}
		return rows, bits
	}
	var best int64
	_, least := moved(0, 1)
	for step := int64(1024); step > 0; step /= 2 {
		for _, shift := range []int64{best - step, best + step} {
			if _, bits := moved(shift, 1); bits < least {
				best, least = shift, bits
			}
		}
	}
	rows, _ := moved(best, p.DegreeY()+1)
	return &Poly{p.Kind, p.Level, rows}
}

// A heckeSum is the function Σ weights[i]·T_(primes[i])(w)/w.
type heckeSum struct {
	primes  []int
	weights []*big.Rat
	pole    int // its order
}

// leastPole returns the combination with the least pole, or nil if all are
// constant. Its polar part is integral and primitive, which makes the whole
// series integral but for the constant term.
func leastPole(l int) *heckeSum {
	depth := l / 24
	primes := heckePrimes(l, depth+8)
	var parts linalg.Ints
	for _, r := range primes {
		parts = append(parts, polarPart(l, r, depth))
	}
	independent := linalg.EchelonOf(nil, linalg.Transpose(parts)).Pivots
	rank := len(independent)
	if rank == 0 {
		return nil
	}
	// Beside the identity, the last row of the echelon form is the least polar
	// part and then its weights.
	rows := linalg.Identity(rank)
	for i, k := range independent {
		rows[i] = append(parts[k], rows[i]...)
	}
	e := linalg.EchelonOf(nil, rows)
	last, content := e.Numerators[rank-1], e.Denominator
	for _, x := range last[:depth-rank] {
		content = integer.GCD(content, x)
	}
	c := &heckeSum{primes: linalg.Pick(primes, independent), pole: depth - e.Pivots[rank-1]}
	for _, x := range last[depth-rank:] {
		c.weights = append(c.weights, zz.Frac(x, content))
	}
	return c
}

// heckePrimes returns the first n odd primes r for which T_r(w)/w is invariant.
func heckePrimes(l, n int) []int {
	if l < 24 {
		return nil // the quotients have no pole
	}
	var primes []int
	ell := uint64(l)
	for r := uint64(3); len(primes) < n; r = integer.NextPrime64(r) {
		if (r-1)*(ell+1)%24 == 0 && integer.Jacobi64(r, ell) == 1 && integer.Jacobi64(ell, r) == 1 {
			primes = append(primes, int(r))
		}
	}
	return primes
}

// etaProductTerm returns the coefficient of q^(n/24) in w, which is the sum of
// χ(x)χ(y) over x² + ℓy² = n with x, y > 0, for the character χ = (12/·).
func etaProductTerm(l, n int) (sum int64) {
	chi := [12]int64{1: 1, 5: -1, 7: -1, 11: 1}
	for y := 1; l*y*y < n; y += 2 {
		if chi[y%12] != 0 {
			rest := uint64(n - l*y*y)
			if x := integer.Sqrt64(rest); x*x == rest {
				sum += chi[x%12] * chi[y%12]
			}
		}
	}
	return sum
}

// heckeTerm returns the coefficient of T_r(w) that lies k powers of q after the
// first term of w.
func heckeTerm(l, r, k int) int64 {
	n := l + 1 + 24*k
	if n%r == 0 {
		return etaProductTerm(l, n*r) + etaProductTerm(l, n/r)
	}
	return etaProductTerm(l, n*r)
}

// polarPart returns the terms of T_r(w)/w from q^(−depth) to q^(−1).
func polarPart(l, r, depth int) []*big.Int {
	terms, polar := make([]int64, depth), make([]*big.Int, depth)
	for i := range terms {
		terms[i] = heckeTerm(l, r, i-depth)
		for k := 1; k <= i; k++ {
			terms[i] -= etaProductTerm(l, l+1+24*k) * terms[i-k]
		}
		polar[i] = big.NewInt(terms[i])
	}
	return polar
}

// series returns a function that expands q^pole·c over a field, to at most the
// precision that the equation needs.
func (c *heckeSum) series(t *task.Task, l int) func(ff.Field, int) ffpoly.Poly {
	v := c.pole
	forms := make([][]int64, len(c.primes))
	t.Each(len(forms), func(i int) {
		if c.weights[i].Sign() != 0 {
			forms[i] = make([]int64, (2*v+2)*l)
			for k := range forms[i] {
				forms[i][k] = heckeTerm(l, c.primes[i], k-v)
			}
		}
	})
	return func(F ff.Field, n int) ffpoly.Poly {
		sum := ffpoly.Zero(F)
		for i, form := range forms {
			weight := ff.FromBig(F, c.weights[i].Num())
			F.Div(weight, weight, ff.FromBig(F, c.weights[i].Denom()))
			sum = sum.Add(ffpoly.FromInts(F, form...).Scale(weight))
		}
		return sum.MulTrunc(eulerProduct(F, 1, n).MulTrunc(eulerProduct(F, l, n), n).InvSeries(n), n)
	}
}
