// Package bigfloat is real and complex arithmetic at any precision, with the
// elementary functions, the arithmetic-geometric mean and the gamma function.
//
// Values are immutable. An operation rounds to the larger precision of its
// operands; a function is accurate to a few units in the last place of its
// argument's precision. [Refine] finds the precision that a whole computation needs.
package bigfloat

import (
	"math"
	"math/big"
)

// A Real is a binary floating-point number. The zero value is not usable.
type Real struct{ f *big.Float }

func blank(prec uint) *big.Float { return new(big.Float).SetPrec(prec) }

// New returns x with prec bits.
func New(x float64, prec uint) Real { return Real{blank(prec).SetFloat64(x)} }

// FromInt returns n rounded to prec bits.
func FromInt(n *big.Int, prec uint) Real { return Real{blank(prec).SetInt(n)} }

// FromRat returns r rounded to prec bits.
func FromRat(r *big.Rat, prec uint) Real { return Real{blank(prec).SetRat(r)} }

// Prec returns the number of bits that x carries.
func (x Real) Prec() uint { return x.f.Prec() }

// WithPrec returns x rounded or padded to prec bits.
func (x Real) WithPrec(prec uint) Real { return Real{blank(prec).Set(x.f)} }

// Big returns a copy of x.
func (x Real) Big() *big.Float { return new(big.Float).Copy(x.f) }

// Float64 returns the nearest float64.
func (x Real) Float64() float64 {
	f, _ := x.f.Float64()
	return f
}

// Round returns the nearest integer; halves go away from zero.
func (x Real) Round() *big.Int {
	n, _ := blank(x.Prec()+2).Add(x.f, big.NewFloat(0.5*float64(x.Sign()))).Int(nil)
	return n
}

// Sign returns −1, 0 or 1.
func (x Real) Sign() int { return x.f.Sign() }

// Exponent returns the least e with |x| < 2^e; for zero, a very negative number.
func (x Real) Exponent() int {
	if x.Sign() == 0 {
		return math.MinInt32
	}
	return x.f.MantExp(nil)
}

// Add returns x + y.
func (x Real) Add(y Real) Real {
	// big.Float aligns its operands in full, however far apart they are.
	prec := max(x.Prec(), y.Prec())
	switch gap := x.Exponent() - y.Exponent(); {
	case gap > int(prec)+2:
		return x.WithPrec(prec)
	case -gap > int(prec)+2:
		return y.WithPrec(prec)
	}
	return Real{new(big.Float).Add(x.f, y.f)}
}

// Sub returns x − y.
func (x Real) Sub(y Real) Real { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Real) Mul(y Real) Real { return Real{new(big.Float).Mul(x.f, y.f)} }

// Div returns x/y, for y ≠ 0.
func (x Real) Div(y Real) Real { return Real{new(big.Float).Quo(x.f, y.f)} }

// Neg returns −x.
func (x Real) Neg() Real { return Real{new(big.Float).Neg(x.f)} }

// Abs returns |x|.
func (x Real) Abs() Real { return Real{new(big.Float).Abs(x.f)} }

// Shift returns x·2^k.
func (x Real) Shift(k int) Real { return Real{new(big.Float).SetMantExp(x.f, k)} }

// AddInt returns x + n.
func (x Real) AddInt(n int) Real { return x.Add(x.small(n)) }

// MulInt returns x·n.
func (x Real) MulInt(n int) Real { return x.Mul(x.small(n)) }

// DivInt returns x/n.
func (x Real) DivInt(n int) Real { return x.Div(x.small(n)) }

func (x Real) small(n int) Real { return Real{blank(x.Prec()).SetInt64(int64(n))} }

// Sqrt returns √x, for x ≥ 0.
func (x Real) Sqrt() Real { return Real{blank(x.Prec()).Sqrt(x.f)} }

// Complex returns x + 0i.
func (x Real) Complex() Complex { return Complex{x, x.small(0)} }
