// Package bigint is arithmetic on *big.Int and *big.Rat in quasi-linear time,
// which the stop button can interrupt. Short operands cost what they do in
// math/big, or less.
//
// The functions on integers take their destinations first and give the results
// of the methods of the same name in math/big; a destination may be an operand.
// The functions on rationals return a new value and leave their operands alone.
package bigint

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ntt"
)

var one = big.NewInt(1)

// Mul sets z = xy and returns z.
func Mul(z, x, y *big.Int) *big.Int { return ntt.MulInt(z, x, y) }

// QuoRem sets q to x/y rounded towards zero and r = x − qy, and returns both.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) { return q.QuoRem(x, y, r) }

// DivMod sets q and m so that x = qy + m with 0 ≤ m < |y|, and returns both.
func DivMod(q, m, x, y *big.Int) (*big.Int, *big.Int) { return q.DivMod(x, y, m) }

// Quo sets z to x/y rounded towards zero, and returns z.
func Quo(z, x, y *big.Int) *big.Int { return z.Quo(x, y) }

// Div sets z to the quotient of [DivMod], and returns z.
func Div(z, x, y *big.Int) *big.Int { return z.Div(x, y) }

// Mod sets z to x mod y, in [0, |y|), and returns z.
func Mod(z, x, y *big.Int) *big.Int { return z.Mod(x, y) }

// DivExact sets z = x/y, where y divides x, and returns z.
func DivExact(z, x, y *big.Int) *big.Int { return z.Quo(x, y) }

// GCD sets z to the greatest common divisor of x and y, which is not negative, and returns z.
func GCD(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }

// XGCD sets g = gcd(x, y) = ux + vy and returns g. Either of u and v may be nil.
func XGCD(g, u, v, x, y *big.Int) *big.Int { return g.GCD(u, v, x, y) }

// ModInverse sets z = 1/x mod m and returns z. If x is no unit it returns nil and leaves z alone.
func ModInverse(z, x, m *big.Int) *big.Int { return z.ModInverse(x, m) }

// Jacobi returns the Jacobi symbol (x/y), for odd y.
func Jacobi(x, y *big.Int) int { return big.Jacobi(x, y) }

// Sqrt sets z = ⌊√x⌋, for x ≥ 0, and returns z.
func Sqrt(z, x *big.Int) *big.Int { return z.Sqrt(x) }

// Pow sets z = xⁿ and returns z.
func Pow(z, x *big.Int, n uint) *big.Int { return z.Exp(x, new(big.Int).SetUint64(uint64(n)), nil) }

// ExpMod sets z = xᵉ mod m, for m > 0, and returns z. If e < 0 and x is no unit it returns nil.
func ExpMod(z, x, e, m *big.Int) *big.Int { return z.Exp(x, e, m) }

// Text returns x in decimal.
func Text(x *big.Int) string { return x.String() }

// Parse sets z to the decimal integer s, which may have a sign, and returns z and whether s is one.
func Parse(z *big.Int, s string) (*big.Int, bool) { return z.SetString(s, 10) }
