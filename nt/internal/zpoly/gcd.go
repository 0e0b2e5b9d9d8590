package zpoly

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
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
func (a Poly) Cofactors(b Poly) (g, aRest, bRest Poly) {
	if len(a) == 1 || len(b) == 1 {
		return Poly{one}, a, b
	}
	accept := func(candidate Poly, degree int) (ok bool) {
		if g = candidate.Primitive(); g.Degree() != degree {
			return false
		}
		if aRest, ok = a.DivExact(g); ok {
			bRest, ok = b.DivExact(g)
		}
		return ok
	}
	slot := max(a.Bits(), b.Bits()) + 16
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
		if small := Lift(image).Scale(lead).centered(F.Char()); small.Bits() < 56 && accept(small, degree) {
			return g, aRest, bRest
		}
		if accept(unpack(bigint.GCD(new(big.Int), a.pack(slot), b.pack(slot)), slot, math.MaxInt), degree) {
			return g, aRest, bRest
		}
		slot *= 2
	}
	return Poly{one}, a, b
}
