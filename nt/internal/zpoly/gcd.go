package zpoly

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
)

// GCD returns the primitive greatest common divisor with a positive leading
// coefficient, or 0 if a = b = 0.
func (a Poly) GCD(b Poly) Poly {
	if len(a) == 0 || len(b) == 0 {
		return a.Add(b).Primitive()
	}
	g, _, _ := a.Cofactors(b)
	return g
}

// Cofactors returns g = a.GCD(b), a/g and b/g, for a and b that are not 0.
//
// The gcd modulo a prime never has too small a degree, so a candidate of that
// degree which divides both is the answer. The first candidate is that image
// itself. The next are read off the gcd of the values at a large power of two
// (Char, Geddes and Gonnet), which is the value of g times a bounded integer.
// Where a few long coefficients would make those values huge, more images are joined instead.
func (a Poly) Cofactors(b Poly) (g, aRest, bRest Poly) {
	if len(a) == 1 || len(b) == 1 {
		return Poly{one}, a, b
	}
	accept := func(candidate Poly, degree int) (ok bool) {
		g = candidate.Primitive()
		if g.Degree() != degree {
			return false
		}
		aRest, ok = a.DivExact(g)
		if ok {
			bRest, ok = b.DivExact(g)
		}
		return ok
	}
	slot := max(a.Bits(), b.Bits()) + 16
	var images *remainderer // of the multiple of g whose leading coefficient is lead
	for F := range wordPrimes.avoiding(a.Lead(), b.Lead()) {
		image := ffpoly.FromBigs(F, a).GCD(ffpoly.FromBigs(F, b))
		degree := image.Degree()
		if degree == 0 {
			break
		}
		if degree == a.Degree() && accept(a, degree) || degree == b.Degree() && accept(b, degree) {
			return g, aRest, bRest
		}
		lead := bigint.GCD(new(big.Int), a.Lead(), b.Lead())
		image = image.Scale(ff.FromBig(F, lead))
		candidate := Lift(image).centered(F.Char())
		if candidate.Bits() < 56 && accept(candidate, degree) {
			return g, aRest, bRest
		}
		if packsWell(a, b, slot) {
			candidate = unpack(bigint.GCD(new(big.Int), a.pack(slot), b.pack(slot)), slot, math.MaxInt)
			slot *= 2
		} else {
			images, candidate = images.refined(image)
		}
		if accept(candidate, degree) {
			return g, aRest, bRest
		}
	}
	return Poly{one}, a, b
}

// packsWell reports whether the values of a and b at 2^slot are short, or in proportion to the polynomials.
func packsWell(a, b Poly, slot int) bool {
	aBits, _ := a.Size()
	bBits, _ := b.Size()
	length := len(a) + len(b)
	return length*slot <= 1<<24+16*(aBits+bBits+64*length)
}

// refined takes in an image of a gcd, and keeps those of the least degree. It returns
// their polynomial once that stops growing, and until then 0. The receiver may be nil.
func (c *remainderer) refined(image ffpoly.Poly) (*remainderer, Poly) {
	if c == nil || image.Len() < len(c.values) {
		c = newRemainderer(image.Len())
	}
	if image.Len() > len(c.values) {
		return c, nil
	}
	c.add(image.F, image.C)
	if joined := c.centered(); joined.Bits()+32 < c.modulus.BitLen() {
		return c, joined
	}
	return c, nil
}
