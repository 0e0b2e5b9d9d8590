package ball

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Add returns z + w.
func (z Ball) Add(w Ball) (sum Ball) {
	sum.SetAdd(&z, &w, 1)
	return sum
}

// Sub returns z − w.
func (z Ball) Sub(w Ball) (difference Ball) {
	difference.SetAdd(&z, &w, -1)
	return difference
}

// SetAdd sets z = x + sign·y, where sign is ±1. Like the other methods that set, it
// spares an inner loop the copies, and z may be an operand.
func (z *Ball) SetAdd(x, y *Ball, sign int) {
	if u, v := x.plain(), y.plain(); arePlain(u, v) {
		z.setPlainSum(x, y, sign, max(u.prec, v.prec))
		return
	}
	radius, doubt := x.Radius.Add(y.Radius), x.doubt|y.doubt
	if x.Mid.Re.Sign()*y.Mid.Re.Sign()*sign < 0 {
		doubt |= realPart
	}
	if x.Mid.Im.Sign()*y.Mid.Im.Sign()*sign < 0 {
		doubt |= imaginaryPart
	}
	prec := int(max(x.prec(), y.prec()))
	exact := radius.m == 0 && sumSpan(x.Mid.Re, y.Mid.Re) <= prec && sumSpan(x.Mid.Im, y.Mid.Im) <= prec
	z.Mid.SetAdd(&x.Mid, &y.Mid, sign)
	if !exact {
		radius = radius.Add(z.rounding(1))
	}
	z.settle(radius, doubt)
}

// sumSpan bounds the number of bits of x ± y.
func sumSpan(x, y bigfloat.Real) int {
	if x.Sign() == 0 || y.Sign() == 0 {
		return 0
	}
	return max(x.Exponent(), y.Exponent()) + 1 - min(x.Exponent()-x.Span(), y.Exponent()-y.Span())
}

// span returns the number of bits that both parts of z cover together.
func span(z *bigfloat.Complex) int { return max(z.Re.Span(), z.Im.Span(), sumSpan(z.Re, z.Im)+1) }

// Mul returns z·w.
func (z Ball) Mul(w Ball) (product Ball) {
	product.SetMul(&z, &w)
	return product
}

// SetMul sets z = xy.
func (z *Ball) SetMul(x, y *Ball) {
	if u, v := x.plain(), y.plain(); arePlain(u, v) {
		z.Mid.SetMul(&x.Mid, &y.Mid)
		z.settlePlain(productRadius(u, v))
		return
	}
	a, b, doubt := SizeOf(&x.Mid), SizeOf(&y.Mid), productDoubt(x, y)
	radius := a.Add(x.Radius).Mul(y.Radius).Add(b.Mul(x.Radius))
	prec := int(max(x.prec(), y.prec()))
	if radius.m != 0 || span(&x.Mid)+span(&y.Mid) > prec {
		bits := 4
		if x.Mid.Im.Sign() == 0 || y.Mid.Im.Sign() == 0 {
			bits = 1
		}
		radius = radius.Add(a.Mul(b).Shift(bits - prec))
	}
	z.Mid.SetMul(&x.Mid, &y.Mid)
	z.settle(radius, doubt)
}

// productDoubt returns the parts of xy whose signs do not follow from those of x and y.
func productDoubt(x, y *Ball) parts {
	switch {
	case x.isReal() && y.isReal():
		return x.doubt | y.doubt
	case x.isReal() || x.isImaginary():
		x, y = y, x
	case !y.isReal() && !y.isImaginary():
		if x.doubt|y.doubt != 0 {
			return bothParts
		}
		if x.Mid.Re.Sign()*x.Mid.Im.Sign() == y.Mid.Re.Sign()*y.Mid.Im.Sign() {
			return realPart // the two terms of the imaginary part have one sign
		}
		return imaginaryPart
	}
	// Now y lies on an axis, so each part of xy is a single product.
	doubt := x.doubt
	if y.doubt != 0 && !x.isImaginary() {
		doubt |= realPart
	}
	if y.doubt != 0 && !x.isReal() {
		doubt |= imaginaryPart
	}
	if y.isReal() {
		return doubt
	}
	return doubt.swapped()
}

// Square returns z².
func (z Ball) Square() Ball {
	if z.IsExact() || z.Mid.Im.Sign() == 0 {
		return z.Mul(z)
	}
	square := Exact(z.Mid.Square())
	square.settle(z.Size().Shift(1).Add(z.Radius).Mul(z.Radius).Add(square.rounding(3)), productDoubt(&z, &z))
	return square
}

// Inv returns 1/z.
func (z Ball) Inv() Ball { return Int(1, z.Prec()).Div(z) }

// Div returns z/w.
func (z Ball) Div(w Ball) (quotient Ball) {
	quotient.SetDiv(&z, &w)
	return quotient
}

// SetDiv sets z = x/y.
func (z *Ball) SetDiv(x, y *Ball) {
	if u, v := x.plain(), y.plain(); arePlain(u, v) {
		z.Mid.SetDiv(&x.Mid, &y.Mid)
		z.settlePlain(quotientRadius(u, v))
		return
	}
	size := SizeOf(&y.Mid)
	switch {
	case y.Radius.m == 0 && size.m == 0:
		panic(task.Faultf("%w", expr.ErrDivisionByZero))
	case !y.Radius.Shift(2).Less(size):
		panic(task.Faultf("%w: the divisor has %w to be told from it", expr.ErrDivisionByZero, ErrImprecise))
	}
	prec := max(x.prec(), y.prec())
	if y.Mid.Im.Sign() != 0 && y.prec() < prec {
		y = new(y.WithPrec(prec))
	}
	var q Ball
	q.Mid.SetDiv(&x.Mid, &y.Mid)
	quotient := SizeOf(&q.Mid)
	radius := quotient.Mul(y.Radius).Add(x.Radius).Div(size.Sub(y.Radius))
	switch {
	case radius.m == 0 && span(&q.Mid)+span(&y.Mid) <= int(prec) && q.Mid.Mul(y.Mid).Sub(x.Mid).IsZero():
	case y.Mid.Im.Sign() == 0:
		radius = radius.Add(quotient.Shift(1 - int(prec)))
	default:
		radius = radius.Add(quotient.Shift(5 - int(prec)))
	}
	if !y.isReal() {
		y = new(y.Conj()) // it has the signs of 1/y
	}
	doubt := productDoubt(x, y)
	z.Mid = q.Mid
	z.settle(radius, doubt)
}

// AddInt returns z + n.
func (z Ball) AddInt(n int) Ball { return z.Add(Int(n, 0)) }

// MulInt returns z·n.
func (z Ball) MulInt(n int) Ball { return z.Mul(Int(n, 0)) }

// DivInt returns z/n.
func (z Ball) DivInt(n int) Ball { return z.Div(Int(n, 0)) }

// PowInt returns zⁿ, by squaring and multiplying.
func (z Ball) PowInt(n *big.Int) Ball {
	prec, k := z.Prec(), new(big.Int).Abs(n)
	if n.Sign() == 0 {
		return Int(1, prec)
	}
	z = z.WithPrec(prec + uint(k.BitLen()) + 4)
	if n.Sign() < 0 {
		z = z.Inv()
	}
	power := z
	for i := k.BitLen() - 2; i >= 0; i-- {
		task.Poll()
		power = power.Square()
		if k.Bit(i) == 1 {
			power.SetMul(&power, &z)
		}
	}
	return power.WithPrec(prec)
}

// PowRat returns z^q = exp(q·log z). It takes a root if the denominator is small, so 8^(1/3) is exact.
func (z Ball) PowRat(q *big.Rat) Ball {
	if q.Denom().BitLen() < 16 && q.Num().BitLen() < 16 {
		return z.Root(int(q.Denom().Int64())).PowInt(q.Num())
	}
	return z.Pow(FromRat(q, nil, z.Prec()+uint(max(q.Num().BitLen()-q.Denom().BitLen(), 0))+guard))
}

// Abs returns |z|.
func (z Ball) Abs() Ball {
	switch {
	case z.isReal():
		return Ball{z.Mid.Re.Abs().Complex(), z.Radius, z.doubt}
	case z.IsExact():
		return z.Re().Square().Add(z.Im().Square()).Sqrt().Re()
	}
	return NewReal(z.Mid.Abs(), z.Radius.Add(z.rounding(2)))
}

// checkCut panics if z may lie on either side of the negative real axis.
func (z *Ball) checkCut(function string) {
	if z.Mid.Re.Sign() < 0 && z.doubt&imaginaryPart != 0 {
		panic(OnTheCut(function))
	}
}

// OnTheCut returns the fault of a function whose argument may be on either side of a branch cut.
func OnTheCut(function string) task.Fault {
	return task.Faultf("the argument has %w to tell on which side of the branch cut of %s it lies: if it is on the cut, take its Re or Im", ErrImprecise, function)
}

// Sqrt returns the square root with positive real part; that of a negative number has
// positive imaginary part.
func (z Ball) Sqrt() Ball { return z.sqrt("the square root") }

func (z Ball) sqrt(function string) (root Ball) {
	if u := z.plain(); arePlain(u, u) && z.Mid.Re.Sign() > 0 {
		root.Mid.Re, root.Mid.Im = z.Mid.Re.Sqrt(), z.Mid.Im
		root.settlePlain(rootRadius(u))
		return root
	}
	size := SizeOf(&z.Mid)
	switch {
	case size.m == 0 && z.Radius.m == 0:
		return z
	case !z.Radius.Shift(2).Less(size):
		return New(Int(0, z.prec()).Mid, z.Upper().Root(2))
	}
	z.checkCut(function)
	switch x := &z.Mid.Re; {
	case z.Mid.Im.Sign() != 0:
		root.Mid = z.Mid.Sqrt()
	case x.Sign() > 0:
		root.Mid.Re, root.Mid.Im = x.Sqrt(), z.Mid.Im
	default:
		root.Mid.Re, root.Mid.Im = z.Mid.Im, x.Neg().Sqrt()
	}
	if z.Radius.m == 0 && 2*span(&root.Mid) <= int(z.prec()) && root.Mid.Mul(root.Mid).Sub(z.Mid).IsZero() {
		return root
	}
	least := size.Scale(1 - 0x1p-48).Sub(z.Radius)
	root.settle(z.Radius.Div(least.Root(2)).Shift(-1).Add(root.rounding(3)), z.doubt&imaginaryPart)
	return root
}

// Root returns the n-th root whose argument is that of z over n, for 0 < n < 2³¹.
func (z Ball) Root(n int) Ball {
	switch {
	case n == 1 || z.IsZero():
		return z
	case n == 2:
		return z.Sqrt()
	case z.MayBeZero():
		return New(Int(0, z.Prec()).Mid, z.Upper().Root(n))
	case !z.isReal() || z.Mid.Re.Sign() < 0:
		angle := z.WithPrec(z.Prec() + guard).arg("the n-th root").DivInt(n)
		return angle.MulI().Exp().Mul(z.Abs().Root(n)).WithPrec(z.Prec())
	}
	root := Exact(z.Mid.Re.Root(n).Complex())
	if z.IsExact() && (root.Mid.Re.Span()-1)*n < int(z.Prec())/2 && root.Mid.Re.PowInt(n).Cmp(z.Mid.Re) == 0 {
		return root
	}
	root.settle(root.Size().Mul(z.Radius).Div(z.Lower().Scale(float64(n))).Add(root.rounding(2)), 0)
	return root
}
