package bigint

import (
	"cmp"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Fractions in lowest terms share factors only where their denominators do, so
// the gcds can be taken of the operands, which are half as long as the result,
// and are often of one word (Henrici; Knuth, TAOCP 4.5.1).

// newRat returns a zero whose Num and Denom may be set. The zero value's Denom is only a copy.
func newRat() *big.Rat { return new(big.Rat).SetInt64(0) }

// CoprimeFrac returns num/den, which are coprime with den ≠ 0. It takes over their memory.
func CoprimeFrac(num, den *big.Int) *big.Rat {
	z := newRat()
	negateIf(num.Sign()*den.Sign() < 0, z.Num().SetBits(num.Bits()))
	z.Denom().SetBits(den.Bits())
	return z
}

// Frac returns num/den in lowest terms, for den ≠ 0. It takes over their memory.
func Frac(num, den *big.Int) *big.Rat {
	if den.Sign() == 0 {
		panic("division by zero")
	}
	if num == den {
		return big.NewRat(1, 1)
	}
	t := borrow()
	g := GCD(&t[0], num, den)
	z := CoprimeFrac(over(num, num, g), over(den, den, g))
	t.release()
	return z
}

// over returns x/g for a divisor g: in z, or as x itself if g = 1.
func over(z, x, g *big.Int) *big.Int {
	if isOne(g) {
		return x
	}
	return DivExact(z, x, g)
}

// times returns xy: in z, or as one factor itself if the other is 1.
func times(z, x, y *big.Int) *big.Int {
	switch {
	case isOne(y):
		return x
	case isOne(x):
		return y
	}
	return Mul(z, x, y)
}

// AddRat returns x + y.
func AddRat(x, y *big.Rat) *big.Rat { return sum(x, y.Num(), y.Denom(), 1, false) }

// SubRat returns x − y.
func SubRat(x, y *big.Rat) *big.Rat { return sum(x, y.Num(), y.Denom(), -1, false) }

// SharedSum returns x + sign·y, where sign is ±1, for rationals that nobody will change.
// The result may keep an operand's denominator, as most steps of a long sum do.
func SharedSum(x, y *big.Rat, sign int64) *big.Rat { return sum(x, y.Num(), y.Denom(), sign, true) }

// SharedShortSum is [SharedSum] for x + c/d, in lowest terms with d > 0.
func SharedShortSum(x *big.Rat, c, d int64) *big.Rat {
	t := borrow()
	// Of two denominators of one word, sum keeps only the first.
	z := sum(x, t[0].SetInt64(c), t[1].SetInt64(d), 1, true)
	t.release()
	return z
}

// sum returns x + sign·c/d.
func sum(x *big.Rat, c, d *big.Int, sign int64, share bool) *big.Rat {
	z, t := newRat(), borrow()
	defer t.release()
	a, b, add := x.Num(), x.Denom(), (*big.Int).Add
	if sign < 0 {
		add = (*big.Int).Sub
	}
	g, b1, d1 := t.cancel(b, d)
	num := add(z.Num(), times(&t[3], a, d1), times(&t[4], c, b1))
	if num.Sign() == 0 {
		return z
	}
	// The sum is num/(b₁d₁g), and num is coprime to b₁ and d₁.
	GCD(g, num, g)
	over(num, num, g)
	if length(b) < length(d) {
		b, d, b1, d1 = d, b, d1, b1
	}
	switch {
	case !isOne(g):
		Mul(z.Denom(), b1, over(&t[3], d, g))
	case share && isOne(d1):
		z.Denom().SetBits(b.Bits())
	default:
		Mul(z.Denom(), b, d1)
	}
	return z
}

// cancel returns g = gcd(x, y) with x/g and y/g, for x, y > 0, in the first three temporaries.
func (t *spare) cancel(x, y *big.Int) (g, x1, y1 *big.Int) {
	if length(y) != 1 || length(x) < 2 || isOne(y) {
		g = GCD(&t[0], x, y)
		return g, over(&t[1], x, g), over(&t[2], y, g)
	}
	// A short denominator often divides a long one, as in a sum of many terms. One pass then finds the quotient.
	// If not, what that pass leaves owing has the same gcd with the odd part of y as x has.
	twos := min(x.TrailingZeroBits(), y.TrailingZeroBits())
	odd, quotient := lowWord(y)>>y.TrailingZeroBits(), limb.Room(&t[1], length(x))
	common := limb.GCD(limb.DivExact(quotient, limb.Words(x), odd), odd)
	g, y1 = t[0].SetUint64(common<<twos), t[2].SetUint64(lowWord(y)/common>>twos)
	if common != odd {
		return g, over(&t[1], x, g), y1
	}
	return g, t[1].Rsh(limb.Adopt(&t[1], quotient), twos), y1
}

// MulRat returns xy.
func MulRat(x, y *big.Rat) *big.Rat { return MulFractions(x.Num(), x.Denom(), y.Num(), y.Denom()) }

// QuoRat returns x/y, for y ≠ 0.
func QuoRat(x, y *big.Rat) *big.Rat {
	if y.Sign() == 0 {
		panic("division by zero")
	}
	return MulFractions(x.Num(), x.Denom(), y.Denom(), y.Num())
}

// MulFractions returns (a/b)(c/d), where both are in lowest terms and b, d ≠ 0.
func MulFractions(a, b, c, d *big.Int) *big.Rat {
	z, t := newRat(), borrow()
	if a != c || b != d {
		g := GCD(&t[0], a, d)
		a, d = over(&t[1], a, g), over(&t[2], d, g)
		g = GCD(&t[0], c, b)
		c, b = over(&t[3], c, g), over(&t[4], b, g)
	}
	num, den := Mul(z.Num(), a, c), Mul(z.Denom(), b, d)
	negateIf(den.Sign() < 0, num)
	den.Abs(den)
	t.release()
	return z
}

// CmpRat returns the sign of x − y. It multiplies only if signs and lengths do not decide.
func CmpRat(x, y *big.Rat) int {
	if x.Sign() != y.Sign() || x.Sign() == 0 {
		return cmp.Compare(x.Sign(), y.Sign())
	}
	a, b, c, d := x.Num(), x.Denom(), y.Num(), y.Denom()
	if b.Cmp(d) == 0 {
		return a.Cmp(c)
	}
	if gap := a.BitLen() + d.BitLen() - c.BitLen() - b.BitLen(); gap > 1 || gap < -1 {
		return x.Sign() * cmp.Compare(gap, 0)
	}
	t := borrow()
	defer t.release()
	return Mul(&t[0], a, d).Cmp(Mul(&t[1], c, b))
}
