package bigint

import "math/big"

// Fractions in lowest terms share factors only where their denominators do, so
// the gcds can be taken of the operands, which are half as long as the result,
// and are often of one word (Henrici; Knuth, TAOCP 4.5.1).

// CoprimeFrac returns num/den, which are coprime with den ≠ 0. It takes over their memory.
func CoprimeFrac(num, den *big.Int) *big.Rat {
	z := newRat()
	negative := num.Sign()*den.Sign() < 0
	z.Num().SetBits(num.Bits())
	z.Denom().SetBits(den.Bits())
	if negative {
		z.Num().Neg(z.Num())
	}
	return z
}

// newRat returns a zero whose Denom is a reference to its denominator.
func newRat() *big.Rat { return new(big.Rat).SetInt64(0) }

// Frac returns num/den in lowest terms, for den ≠ 0. It takes over their memory.
func Frac(num, den *big.Int) *big.Rat {
	if den.Sign() == 0 {
		panic("division by zero")
	}
	g := GCD(new(big.Int), num, den)
	if num == den {
		return big.NewRat(1, 1)
	}
	if !isOne(g) {
		DivExact(num, num, g)
		DivExact(den, den, g)
	}
	return CoprimeFrac(num, den)
}

func isOne(x *big.Int) bool { return x.Cmp(one) == 0 }

// over returns x/g for a divisor g, which is x itself if g = 1.
func over(x, g *big.Int) *big.Int {
	if isOne(g) {
		return x
	}
	return DivExact(new(big.Int), x, g)
}

// AddRat returns x + y.
func AddRat(x, y *big.Rat) *big.Rat { return sum(x, y, (*big.Int).Add) }

// SubRat returns x − y.
func SubRat(x, y *big.Rat) *big.Rat { return sum(x, y, (*big.Int).Sub) }

func sum(x, y *big.Rat, add func(z, x, y *big.Int) *big.Int) *big.Rat {
	a, b, c, d := x.Num(), x.Denom(), y.Num(), y.Denom()
	g := GCD(new(big.Int), b, d)
	b1, d1 := over(b, g), over(d, g)
	num := Mul(new(big.Int), a, d1)
	add(num, num, Mul(new(big.Int), c, b1))
	if num.Sign() == 0 {
		return newRat()
	}
	// The sum is num/(b₁d₁g), and num is coprime to b₁ and d₁.
	GCD(g, num, g)
	return CoprimeFrac(over(num, g), Mul(new(big.Int), b1, over(d, g)))
}

// MulRat returns xy.
func MulRat(x, y *big.Rat) *big.Rat { return product(x.Num(), x.Denom(), y.Num(), y.Denom()) }

// QuoRat returns x/y, for y ≠ 0.
func QuoRat(x, y *big.Rat) *big.Rat {
	if y.Sign() == 0 {
		panic("division by zero")
	}
	return product(x.Num(), x.Denom(), y.Denom(), y.Num())
}

// product returns (a/b)(c/d), where both are in lowest terms.
func product(a, b, c, d *big.Int) *big.Rat {
	if a != c || b != d {
		g, h := GCD(new(big.Int), a, d), GCD(new(big.Int), c, b)
		a, b, c, d = over(a, g), over(b, h), over(c, h), over(d, g)
	}
	return CoprimeFrac(Mul(new(big.Int), a, c), Mul(new(big.Int), b, d))
}

// CmpRat returns the sign of x − y.
func CmpRat(x, y *big.Rat) int {
	return Mul(new(big.Int), x.Num(), y.Denom()).Cmp(Mul(new(big.Int), y.Num(), x.Denom()))
}
