package diophantine

// There are (2H + 1)^(d+1) integer polynomials of degree d and height H, so by chance alone one of
// them has a root that agrees with any number to about (d + 1)·log₂(2H + 1) bits. A polynomial is
// taken as the number's own only if it agrees to clearly more.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/linalg/lll"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// evidence returns how many bits are known of x or of 1/x, whichever is the smaller, after the point.
// Both parts of a number that is not real count.
func evidence(x ball.Ball) float64 {
	bits := 2*max(x.Lower().Log2(), 0) - x.Radius.Log2()
	if !x.Im().MayBeZero() {
		bits += min(bits, x.Im().Size().Log2()-x.Radius.Log2())
	}
	return bits
}

// convincing reports whether so many bits of agreement with a root of f are more than chance gives:
// by ten, and by a tenth.
func convincing(f zpoly.Poly, bits float64) bool {
	height := new(big.Int)
	for _, c := range f {
		if c.CmpAbs(height) > 0 {
			height.Abs(c)
		}
	}
	return float64(len(f))*integer.Log2(zz.Sum(height, height, zz.Int(1)))+10 <= 0.9*bits
}

// Rational returns the simplest fraction within the error of x, if that is too simple for chance.
func Rational(t *task.Task, x ball.Ball) (*big.Rat, bool) {
	if x.IsZero() {
		return new(big.Rat), true
	}
	if !x.Im().MayBeZero() {
		return nil, false
	}
	low, high := Ends(ball.Argument{Known: x}, "recognition")
	q := Simplest(t, low, high)
	return q, convincing(zpoly.Poly{q.Num(), q.Denom()}, evidence(x))
}

// Algebraic returns an irreducible polynomial of at most the given degree that vanishes within the
// error of x, if one is too simple for chance. It is a factor of a short vector of the lattice with rows
// (eₖ, C·Re xᵏ, C·Im xᵏ), where 1/C is the error. Unless it is 0, x has an error.
func Algebraic(t *task.Task, x ball.Ball, degree int) (zpoly.Poly, bool) {
	if q, ok := Rational(t, x); ok {
		return zpoly.New(zz.Neg(q.Num()), q.Denom()), true
	}
	if x.MayBeZero() || degree == 1 {
		return nil, false
	}
	x.CheckRange("recognition")
	x = x.WithPrec(x.Prec() + 32)

	// Few bits find a small polynomial quickly, and all of them then test it.
	for bits := 16 * (degree + 1); ; bits *= 4 {
		relation, last := shortRelation(t, x, degree, bits)
		if vanishes(relation, x) {
			for _, factor := range relation.Factor(t) {
				if f := factor.Poly; vanishes(f, x) && convincing(f, evidence(x)) {
					return f, true
				}
			}
		}
		if last {
			return nil, false
		}
	}
}

// shortRelation returns a polynomial with small coefficients that is small at x, as far as about so many
// bits tell, and whether x has no more.
func shortRelation(t *task.Task, x ball.Ball, degree, bits int) (f zpoly.Poly, last bool) {
	// The powers are those of a number in the unit disc, so that they all have about its error.
	inverted := x.Size().Log2() > 0
	if inverted {
		x = x.Inv()
	}
	scale := -x.Radius.Exponent()
	last = scale <= 3*bits
	if !last {
		scale = bits
	}
	rows, power := make(linalg.Ints, degree+1), bigfloat.Int(1, x.Prec()).Complex()
	for k := range rows {
		for range rows {
			rows[k] = append(rows[k], new(big.Int))
		}
		rows[k][k].SetInt64(1)
		rows[k] = append(rows[k], power.Re.Shift(scale).Round(), power.Im.Shift(scale).Round())
		power = power.Mul(x.Mid)
	}
	c := lll.Reduce(t, rows, lll.Options{}).Basis[0][:degree+1]
	if inverted {
		slices.Reverse(c)
	}
	return zpoly.New(c...), last
}

// vanishes reports whether Newton's step from the midpoint to a root of f is within the error of x.
func vanishes(f zpoly.Poly, x ball.Ball) bool {
	prec := 2*x.Prec() + uint(f.Bits())
	var value, slope bigfloat.Complex
	for _, c := range slices.Backward(f) {
		slope = slope.Mul(x.Mid).Add(value)
		value = value.Mul(x.Mid).Add(bigfloat.FromInt(c, prec).Complex())
	}
	return ball.SizeOf(&value).Less(ball.SizeOf(&slope).Mul(x.Radius).Scale(1.5))
}

// ToDigits widens x so that no more than so many significant digits count.
func ToDigits(x ball.Ball, digits int) ball.Ball {
	return x.Widen(x.Size().Mul(ball.Pow10(1 - digits)))
}

// Decimal returns what a decimal fraction may have been rounded from: a number within a unit of its last
// place, or one that agrees with it to the given digits, since zeros at the end leave no trace.
func Decimal(x ball.Argument, digits int) []ball.Ball {
	places, length := 0, 0
	for _, q := range []*big.Rat{x.Re, x.Im} {
		if q != nil {
			fives, _ := integer.Remove(q.Denom(), big.NewInt(5))
			places, length = max(places, fives, int(q.Denom().TrailingZeroBits())), max(length, q.Num().BitLen())
		}
	}
	z := x.At(uint(length) + bigfloat.Bits(digits) + 64)
	return []ball.Ball{z.Widen(ball.Pow10(-places)), ToDigits(z, digits)}
}

// Gaussian returns the minimal polynomial of re + im·i. A nil im is 0.
func Gaussian(re, im *big.Rat) zpoly.Poly {
	f := zpoly.New(zz.Neg(re.Num()), new(big.Int).Set(re.Denom()))
	if im == nil {
		return f
	}
	// With re = a/b and im = c/d it is d²·(bx − a)² + (bc)².
	f, g := f.Scale(im.Denom()), zpoly.New(zz.Mul(re.Denom(), im.Num()))
	return f.Mul(f).Add(g.Mul(g)).Primitive()
}
