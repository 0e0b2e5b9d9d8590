// Package zz writes formulas in *big.Int as expressions. Every function
// returns a new integer.
package zz

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

// Int returns k.
func Int(k int) *big.Int { return bigint.Int(int64(k)) }

// Sum returns the sum of the terms.
func Sum(terms ...*big.Int) *big.Int {
	z := new(big.Int)
	for _, term := range terms {
		z.Add(z, term)
	}
	return z
}

// Term returns k times the product of the factors.
func Term(k int, factors ...*big.Int) *big.Int {
	z := Int(k)
	for _, factor := range factors {
		bigint.Mul(z, z, factor)
	}
	return z
}

// Mul returns a·b.
func Mul(a, b *big.Int) *big.Int { return bigint.Mul(new(big.Int), a, b) }

// Sub returns a − b.
func Sub(a, b *big.Int) *big.Int { return new(big.Int).Sub(a, b) }

// Neg returns −a.
func Neg(a *big.Int) *big.Int { return new(big.Int).Neg(a) }

// Div returns ⌊a/b⌋, for b > 0.
func Div(a, b *big.Int) *big.Int { return bigint.Div(new(big.Int), a, b) }

// Mod returns a mod m, in [0, m).
func Mod(a, m *big.Int) *big.Int { return bigint.Mod(new(big.Int), a, m) }

// Frac returns a/b.
func Frac(a, b *big.Int) *big.Rat { return bigint.Frac(new(big.Int).Set(a), new(big.Int).Set(b)) }

// Rat returns a as a fraction.
func Rat(a *big.Int) *big.Rat { return new(big.Rat).SetInt(a) }
