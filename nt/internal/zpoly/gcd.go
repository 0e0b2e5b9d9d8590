package zpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// primeFields yields GF(p) for the primes p > start that divide neither leading
// coefficient, without end.
func primeFields(start uint64, a, b Poly) func(func(ff.Field) bool) {
	return func(yield func(ff.Field) bool) {
		for p := integer.NextPrime64(start); ; p = integer.NextPrime64(p) {
			task.Poll()
			if integer.Mod64(a.Lead(), p) != 0 && integer.Mod64(b.Lead(), p) != 0 &&
				!yield(ff.NewPrime(new(big.Int).SetUint64(p))) {
				return
			}
		}
	}
}

// Lift returns the polynomial with coefficients in [0, p) that reduces to a,
// which is over GF(p).
func Lift(a ffpoly.Poly) Poly {
	return generate(a.Len(), func(z *big.Int, i int) { z.Set(a.F.Big(a.Coeff(i))) })
}

// centered reduces every coefficient into (−m/2, m/2].
func (a Poly) centered(m *big.Int) Poly {
	return generate(len(a), func(z *big.Int, i int) { z.Set(integer.Centered(a[i], m)) })
}

// A remainderer builds a polynomial from its images modulo distinct primes.
type remainderer struct {
	value   Poly // centered
	modulus *big.Int
}

// add takes in one more image, and reports whether that changed nothing.
func (c *remainderer) add(image ffpoly.Poly) (stable bool) {
	F := image.F
	inverse := ff.FromBig(F, c.modulus)
	F.Inv(inverse, inverse)
	step := Lift(image.Sub(ffpoly.FromBigs(F, c.value)).Scale(inverse)).centered(F.Char())
	c.value = c.value.Add(step.Scale(c.modulus))
	c.modulus = new(big.Int).Mul(c.modulus, F.Char())
	return len(step) == 0
}

// GCD returns the primitive greatest common divisor with a positive leading
// coefficient, or 0 if a = b = 0.
//
// It combines gcds modulo word primes (Brown). No image has too small a degree,
// so a candidate of that degree which divides both is the answer.
func (a Poly) GCD(b Poly) Poly {
	a, b = a.Primitive(), b.Primitive()
	if len(a) == 0 || len(b) == 0 {
		return a.Add(b)
	}
	lead := integer.GCD(a.Lead(), b.Lead())
	c, degree := remainderer{}, len(a)
	for F := range primeFields(1<<61, a, b) {
		image := ffpoly.FromBigs(F, a).GCD(ffpoly.FromBigs(F, b))
		if image.Degree() == 0 {
			break
		}
		if image.Degree() < degree {
			c, degree = remainderer{modulus: one}, image.Degree()
		}
		if image.Degree() == degree && c.add(image.Scale(ff.FromBig(F, lead))) {
			g := c.value.Primitive()
			if _, ok := a.DivExact(g); ok {
				if _, ok := b.DivExact(g); ok {
					return g
				}
			}
		}
	}
	return Poly{one}
}

// normBits bounds log₂ of the Euclidean length of a's coefficients.
func (a Poly) normBits() int { return a.Bits() + (big.NewInt(int64(len(a))).BitLen()+1)/2 }

// Resultant returns the resultant of a and b. It combines resultants modulo
// word primes up to Hadamard's bound.
func (a Poly) Resultant(b Poly) *big.Int {
	if len(a) == 0 || len(b) == 0 {
		return new(big.Int)
	}
	bound := a.normBits()*b.Degree() + b.normBits()*a.Degree() + 2
	c := remainderer{modulus: one}
	for F := range primeFields(1<<61, a, b) {
		c.add(ffpoly.FromElems(F, ffpoly.FromBigs(F, a).Resultant(ffpoly.FromBigs(F, b))))
		if c.modulus.BitLen() > bound {
			break
		}
	}
	return new(big.Int).Set(c.value.Coeff(0))
}
