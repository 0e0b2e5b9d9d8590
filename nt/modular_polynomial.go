package nt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A ModularPoly is a modular polynomial of prime level ℓ: the relation, monic of
// degree ℓ + 1 in X, between a modular function X of level ℓ and Y = j(τ).
type ModularPoly struct {
	_       incomparable
	p       *modpoly.Poly
	modulus *big.Int // nil over Z
}

// ModularPolynomial returns the classical Φ_ℓ(X, Y), for a prime ℓ ≤ 307. It is
// symmetric, and vanishes at (j(E), j(E′)) exactly when there is an isogeny of
// degree ℓ from E to E′ over the algebraic closure.
//
// It is computed from the q-expansion of ∛j modulo many primes, in a time that
// grows like ℓ⁵. Its largest coefficient has about 6ℓ·log₂ℓ + 17ℓ bits. Levels
// above 101 are cached on disk.
func ModularPolynomial(l Number, opts ...Option) (ModularPoly, error) {
	return modularPoly(modpoly.Classical, l, opts)
}

// AtkinModularPolynomial returns Atkin's equation for a prime ℓ ≤ 1009, which
// SEA uses. Here X is fixed by τ → −1/(ℓτ), so both j(τ) and j(ℓτ) are roots in
// Y. The degree in Y is about ℓ/12.
//
// X is the combination with the least pole of the quotients T_r(w)/w, for
// w = η(τ)η(ℓτ) and Hecke operators T_r, plus the integer that makes the
// coefficients shortest. At ℓ < 29 and ℓ = 37, 43, 67 and 163 those quotients are
// constant, and X is f + ℓ^s/f for the f of [CanonicalModularPolynomial]. Other
// systems may choose another X.
func AtkinModularPolynomial(l Number, opts ...Option) (ModularPoly, error) {
	return modularPoly(modpoly.Atkin, l, opts)
}

// CanonicalModularPolynomial returns the equation of f = ℓ^s (η(ℓτ)/η(τ))^(2s),
// with s = 12/gcd(12, ℓ − 1), for a prime ℓ ≤ 307. Its degree in Y is s(ℓ − 1)/12.
func CanonicalModularPolynomial(l Number, opts ...Option) (ModularPoly, error) {
	return modularPoly(modpoly.Canonical, l, opts)
}

func modularPoly(compute func(*task.Task, int) (*modpoly.Poly, error), l Number, opts []Option) (f ModularPoly, err error) {
	defer task.Catch(&err)
	f.p, err = compute(newSettings(opts).task, mustSmall(l, "the level"))
	return f, err
}

// JSeries returns the q-expansion 1/q + 744 + 196884q + … + O(qⁿ) of the
// j-function, for 0 ≤ n ≤ 100000.
func JSeries(n int, opts ...Option) (j Series, err error) {
	defer task.Catch(&err)
	if n < 0 || n > modpoly.MaxJPrecision {
		return j, fmt.Errorf("the precision of the q-expansion of j must be from 0 to %d, not %d", modpoly.MaxJPrecision, n)
	}
	c := mapSlice(modpoly.JExpansion(newSettings(opts).task, n+1), ring.QQ.BigInt)
	return Series{s: ring.NewSeries(ring.QQ.Poly(c...), -1, n), name: "q"}, nil
}

func (f ModularPoly) inner() *modpoly.Poly {
	if f.p == nil {
		panic(task.Faultf("the modular polynomial was never set: make one with ModularPolynomial"))
	}
	return f.p
}

// Level returns ℓ.
func (f ModularPoly) Level() int { return f.inner().Level }

// DegreeX returns the degree in X, which is ℓ + 1.
func (f ModularPoly) DegreeX() int { return f.Level() + 1 }

// DegreeY returns the degree in Y.
func (f ModularPoly) DegreeY() int {
	degree := 0
	for _, m := range f.monomials() {
		degree = max(degree, m.j)
	}
	return degree
}

// Coeff returns the coefficient of XⁱYʲ, which is 0 beyond the degrees.
func (f ModularPoly) Coeff(i, j int) *big.Int { return new(big.Int).Set(f.inner().Coeff(i, j)) }

// Height returns the largest absolute value of a coefficient.
func (f ModularPoly) Height() *big.Int {
	return new(big.Int).Abs(slices.MaxFunc(slices.Concat(f.inner().Rows...), (*big.Int).CmpAbs))
}

// Mod returns f with its coefficients reduced to [0, m), for any integer m ≥ 2.
func (f ModularPoly) Mod(m Number) (g ModularPoly, err error) {
	defer task.Catch(&err)
	n := mustInt(m)
	if n.Cmp(big.NewInt(2)) < 0 {
		return g, fmt.Errorf("the modulus must be at least 2, not %v", n)
	}
	if f.modulus != nil && new(big.Int).Mod(f.modulus, n).Sign() != 0 {
		return g, fmt.Errorf("the polynomial is known only modulo %v, which %v does not divide", f.modulus, n)
	}
	return ModularPoly{p: f.inner().Mod(n), modulus: n}, nil
}

// At returns f(x, j), a polynomial in x over the ring of j. For the classical
// Φ_ℓ its roots are the j-invariants that are ℓ-isogenous to j. If f is known
// only modulo m, then j must lie in a field whose characteristic divides m.
func (f ModularPoly) At(j Number) Poly {
	r, y := operand(ring.ZZ, j)
	if f.modulus != nil && (!r.IsFiniteField() || new(big.Int).Mod(f.modulus, r.Char()).Sign() != 0) {
		panic(task.Faultf("the polynomial is known only modulo %v, so it has no value in %v", f.modulus, r))
	}
	return Poly{p: r.Poly(mapSlice(f.inner().Rows, func(row []*big.Int) ring.Elem {
		task.Poll()
		return r.Poly(mapSlice(row, r.BigInt)...).Eval(y)
	})...)}
}

// Eval returns f(x, y), under the condition of [ModularPoly.At].
func (f ModularPoly) Eval(x, y Number) Element {
	if a, ok := x.(Element); ok {
		_, b := a.with(y)
		y = element(b)
	}
	return f.At(y).Eval(x)
}

// MultiPoly returns f as a polynomial over Z in X and Y, for derivatives,
// substitutions and the like.
func (f ModularPoly) MultiPoly() MultiPoly {
	terms := mapSlice(f.monomials(), func(m monomial) mpoly.Term {
		return mpoly.Term{Exp: mpoly.Exponents{int32(m.i), int32(m.j)}, Coeff: ring.ZZ.BigInt(f.p.Rows[m.i][m.j])}
	})
	return MultiPoly{p: mpoly.New(ring.ZZ, []string{"X", "Y"}, terms)}
}

// A monomial is XⁱYʲ.
type monomial struct{ i, j int }

// monomials lists those with a coefficient, highest first.
func (f ModularPoly) monomials() (list []monomial) {
	for i, row := range slices.Backward(f.inner().Rows) {
		for j, c := range slices.Backward(row) {
			if c.Sign() != 0 {
				list = append(list, monomial{i, j})
			}
		}
	}
	return list
}

// MarshalText makes f a string in JSON.
func (f ModularPoly) MarshalText() ([]byte, error) { return []byte(f.String()), nil }
