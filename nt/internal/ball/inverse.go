package ball

// The inverse functions are the principal branches, written with logarithms and square roots so
// that a small value keeps its digits. On a cut each is continuous with the side that is reached
// by going counterclockwise round the finite end. Near a branch point a formula may cancel up to
// half of its bits, which Evaluate makes good.

// Asinh returns log(z + √(z² + 1)).
func (z Ball) Asinh() Ball { return z.asinh("Asinh") }

func (z Ball) asinh(function string) Ball {
	switch re := z.Mid.Re.Sign(); {
	case z.IsZero():
		return z
	case re < 0 || re == 0 && z.Mid.Im.Sign() < 0:
		return z.Neg().asinh(function).Neg()
	}
	square := z.Square()
	root := square.AddInt(1).sqrt(function)
	switch {
	case z.isImaginary() && root.isReal():
		return root.Add(z).arg(function).MulI()
	case z.Mid.Exponent() > 0:
		return root.Add(z).log(function)
	}
	return square.Div(root.AddInt(1)).Add(z).log1p(function)
}

// Asin returns asinh(iz)/i.
func (z Ball) Asin() Ball { return z.MulI().asinh("Asin").DivI() }

// Acosh returns 2·asinh √((z − 1)/2).
func (z Ball) Acosh() Ball { return z.AddInt(-1).Shift(-1).sqrt("Acosh").asinh("Acosh").Shift(1) }

// Acos returns 2·asin √((1 − z)/2).
func (z Ball) Acos() Ball {
	return z.Neg().AddInt(1).Shift(-1).sqrt("Acos").MulI().asinh("Acos").DivI().Shift(1)
}

// Atanh returns (log(1 + z) − log(1 − z))/2.
func (z Ball) Atanh() Ball { return z.atanh("Atanh") }

// Atan returns atanh(iz)/i.
func (z Ball) Atan() Ball { return z.MulI().atanh("Atan").DivI() }

func (z Ball) atanh(function string) Ball {
	switch {
	case z.IsZero():
		return z
	case z.isImaginary():
		// The derivative of the real arctangent is 1/(1 + y²).
		least := z.Lower()
		return Rounded(z.Mid.WithPrec(z.Prec()).AddInt(1).Arg()).Widen(z.Radius.Div(least.Mul(least).Add(Pow2(0)))).MulI()
	case z.Upper().Less(NewSize(0.9, 0)):
		return z.Shift(1).Div(z.Neg().AddInt(1)).log1p(function).Shift(-1)
	}
	return z.log1p(function).Sub(z.Neg().log1p(function)).Shift(-1)
}
