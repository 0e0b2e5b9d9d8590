package bigfloat

// A Complex is Re + Im·i.
type Complex struct{ Re, Im Real }

// Prec returns the number of bits that z carries.
func (z Complex) Prec() uint { return max(z.Re.Prec(), z.Im.Prec()) }

// WithPrec returns z rounded or padded to prec bits.
func (z Complex) WithPrec(prec uint) Complex {
	return Complex{z.Re.WithPrec(prec), z.Im.WithPrec(prec)}
}

// Exponent returns the larger exponent of the two parts.
func (z Complex) Exponent() int { return max(z.Re.Exponent(), z.Im.Exponent()) }

// IsZero reports whether z is exactly zero.
func (z Complex) IsZero() bool { return z.Re.Sign() == 0 && z.Im.Sign() == 0 }

// Add returns z + w.
func (z Complex) Add(w Complex) Complex { return Complex{z.Re.Add(w.Re), z.Im.Add(w.Im)} }

// AddInt returns z + n.
func (z Complex) AddInt(n int) Complex { return Complex{z.Re.AddInt(n), z.Im} }

// Sub returns z − w.
func (z Complex) Sub(w Complex) Complex { return Complex{z.Re.Sub(w.Re), z.Im.Sub(w.Im)} }

// Neg returns −z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// Mul returns z·w.
func (z Complex) Mul(w Complex) Complex {
	if w.Im.Sign() == 0 {
		return z.Scale(w.Re)
	}
	return Complex{z.Re.Mul(w.Re).Sub(z.Im.Mul(w.Im)), z.Re.Mul(w.Im).Add(z.Im.Mul(w.Re))}
}

// Scale returns z·x.
func (z Complex) Scale(x Real) Complex { return Complex{z.Re.Mul(x), z.Im.Mul(x)} }

// MulInt returns z·n.
func (z Complex) MulInt(n int) Complex { return Complex{z.Re.MulInt(n), z.Im.MulInt(n)} }

// DivInt returns z/n.
func (z Complex) DivInt(n int) Complex { return Complex{z.Re.DivInt(n), z.Im.DivInt(n)} }

// Shift returns z·2^k.
func (z Complex) Shift(k int) Complex { return Complex{z.Re.Shift(k), z.Im.Shift(k)} }

// Norm returns |z|².
func (z Complex) Norm() Real { return z.Re.Mul(z.Re).Add(z.Im.Mul(z.Im)) }

// Inv returns 1/z, for z ≠ 0.
func (z Complex) Inv() Complex {
	norm := z.Norm()
	return Complex{z.Re.Div(norm), z.Im.Neg().Div(norm)}
}

// Div returns z/w, for w ≠ 0.
func (z Complex) Div(w Complex) Complex { return z.Mul(w.Inv()) }

// Sqrt returns the square root with Re ≥ 0; that of a negative number has Im > 0.
func (z Complex) Sqrt() Complex {
	if z.IsZero() {
		return z
	}
	large := z.Norm().Sqrt().Add(z.Re.Abs()).Shift(-1).Sqrt()
	small := z.Im.Div(large).Shift(-1)
	switch {
	case z.Re.Sign() >= 0:
		return Complex{large, small}
	case z.Im.Sign() >= 0:
		return Complex{small, large}
	}
	return Complex{small.Neg(), large.Neg()}
}
