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
func (z Complex) Add(w Complex) (sum Complex) {
	sum.SetAdd(&z, &w, 1)
	return sum
}

// SetAdd sets z = x + sign·y, where sign is ±1.
func (z *Complex) SetAdd(x, y *Complex, sign int) {
	z.Re.add(&x.Re, &y.Re, int32(sign))
	if x.Im.sign|y.Im.sign == 0 {
		z.Im.setZero(max(x.Im.prec, y.Im.prec))
		return
	}
	z.Im.add(&x.Im, &y.Im, int32(sign))
}

// AddInt returns z + n.
func (z Complex) AddInt(n int) Complex { return Complex{z.Re.AddInt(n), z.Im} }

// Sub returns z − w.
func (z Complex) Sub(w Complex) (difference Complex) {
	difference.SetAdd(&z, &w, -1)
	return difference
}

// Neg returns −z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// Conj returns the complex conjugate.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.Neg()} }

// MulI returns z·i.
func (z Complex) MulI() Complex { return Complex{z.Im.Neg(), z.Re} }

// threeProductBits is the precision from which a product costs more than three sums.
const threeProductBits = 2000

// Mul returns z·w. At p bits its error is below 2^(4−p)·|zw|.
func (z Complex) Mul(w Complex) (product Complex) {
	product.SetMul(&z, &w)
	return product
}

// SetMul sets z = xy. Like the other methods that set, it spares an inner loop the copies.
func (z *Complex) SetMul(x, y *Complex) {
	switch {
	case y.Im.sign == 0:
		z.Im.mul(&x.Im, &y.Re)
		z.Re.mul(&x.Re, &y.Re)
	case x.Re.prec >= threeProductBits && x.balanced() && y.balanced():
		prec := max(x.Prec(), y.Prec())
		u, v := x.WithPrec(prec), y.WithPrec(prec)
		shared := v.Re.Mul(u.Re.Add(u.Im))
		*z = Complex{shared.Sub(u.Im.Mul(v.Re.Add(v.Im))), shared.Add(u.Re.Mul(v.Im.Sub(v.Re)))}
	default:
		var ac, bd, ad, bc Real
		ac.mul(&x.Re, &y.Re)
		bd.mul(&x.Im, &y.Im)
		ad.mul(&x.Re, &y.Im)
		bc.mul(&x.Im, &y.Re)
		z.Re.add(&ac, &bd, -1)
		z.Im.add(&ad, &bc, 1)
	}
}

// balanced reports whether both parts are long, and neither would be lost in their sum.
func (z *Complex) balanced() bool {
	return z.Re.long != nil && z.Im.long != nil && max(z.Re.exp-z.Im.exp, z.Im.exp-z.Re.exp) < 8
}

// Square returns z².
func (z Complex) Square() Complex {
	if z.Im.sign == 0 {
		return Complex{z.Re.Square(), z.Im}
	}
	return Complex{z.Re.Add(z.Im).Mul(z.Re.Sub(z.Im)), z.Re.Mul(z.Im).Shift(1)}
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
func (z Complex) Norm() Real { return z.Re.Square().Add(z.Im.Square()) }

// Abs returns |z|.
func (z Complex) Abs() Real {
	if z.Im.sign == 0 {
		return z.Re.Abs()
	}
	return z.Norm().Sqrt()
}

// Inv returns 1/z, for z ≠ 0.
func (z Complex) Inv() Complex {
	if z.Im.sign == 0 {
		return Complex{z.Re.Inv(), z.Im}
	}
	return z.Conj().Scale(z.Norm().Inv())
}

// Div returns z/w, for w ≠ 0.
func (z Complex) Div(w Complex) (quotient Complex) {
	quotient.SetDiv(&z, &w)
	return quotient
}

// SetDiv sets z = x/y, for y ≠ 0.
func (z *Complex) SetDiv(x, y *Complex) {
	if y.Im.sign == 0 {
		z.Im.div(&x.Im, &y.Re)
		z.Re.div(&x.Re, &y.Re)
		return
	}
	var norm, square Real
	norm.mul(&y.Re, &y.Re)
	square.mul(&y.Im, &y.Im)
	norm.add(&norm, &square, 1)
	square.setInt(1, norm.prec)
	norm.div(&square, &norm)
	var inverse Complex
	inverse.Re.mul(&y.Re, &norm)
	inverse.Im.mul(&y.Im, &norm)
	inverse.Im.sign = -inverse.Im.sign
	z.SetMul(x, &inverse)
}

// Complex128 returns the nearest complex128.
func (z Complex) Complex128() complex128 { return complex(z.Re.Float64(), z.Im.Float64()) }

// Sqrt returns the square root with Re ≥ 0; that of a negative number has Im > 0.
func (z Complex) Sqrt() Complex {
	if z.IsZero() {
		return z
	}
	large := z.Abs().Add(z.Re.Abs()).Shift(-1).Sqrt()
	small := z.Im.Div(large).Shift(-1)
	switch {
	case z.Re.Sign() >= 0:
		return Complex{large, small}
	case z.Im.Sign() >= 0:
		return Complex{small, large}
	}
	return Complex{small.Neg(), large.Neg()}
}

// RealPrec returns the precision of z if it is real and not 0, and else 0. It copies nothing.
func (z *Complex) RealPrec() int {
	if z.Im.sign != 0 || z.Re.sign == 0 {
		return 0
	}
	return int(max(z.Re.prec, z.Im.prec))
}
