package bigfloat

import "math"

// Bits returns the precision that carries a number of decimal digits, with a
// margin so that they are nearly always rounded correctly.
func Bits(digits int) uint { return uint(float64(digits)*math.Log2(10)) + 16 }

// An Estimate is a value with an error below 2^Error in each part.
type Estimate struct {
	Complex
	Error int
}

// Refine evaluates f at rising precision until two results agree to the given
// number of bits. A value that vanishes never does, so a difference below
// 2^(−4·bits) is accepted too. The error bound is thus observed, not proved.
func Refine(bits uint, f func(prec uint) Complex) Estimate {
	previous := f(bits + 32)
	for extra := uint(96); ; extra *= 2 {
		z := f(bits + extra)
		wanted := max(z.Exponent()-int(bits), -4*int(bits))
		if z.Sub(previous).Exponent() < wanted {
			return Estimate{z, wanted}
		}
		previous = z
	}
}
