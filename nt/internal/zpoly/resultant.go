package zpoly

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// Hadamard bounds the bits of the minors of Sylvester's matrix, with a sign.
func Hadamard(a, b Poly) int {
	return int(a.normBits()*float64(b.Degree())+b.normBits()*float64(a.Degree())) + 3
}

// ShortSequence is the length up to which subresultants are taken without an estimate.
const ShortSequence = 9

// fewPrimesBits is the size of a resultant that three primes give, sooner than all but the shortest sequences.
const fewPrimesBits = 3 * 61

// subresultantsWin reports whether the subresultants of a and b, deg a ≥ deg b,
// cost less over Z than modulo enough primes.
func subresultantsWin(a, b Poly) bool {
	if len(a) <= ShortSequence {
		return true
	}
	m, n, size := float64(len(a)), float64(len(b)), float64(Hadamard(a, b))
	modular := size / 61 * (1500 + 2*m*n + 400*n + (m*float64(a.Bits())+n*float64(b.Bits()))/16 + size/32)
	return n*n*(100+2*mulCost(size/2, size/2)) < modular
}

// Resultant returns the resultant of a and b: by subresultants if one is short,
// and else from its images modulo word primes, up to Hadamard's bound.
func (a Poly) Resultant(b Poly) *big.Int {
	if len(a) > 0 && len(b) > 0 {
		CheckBits(float64(a.Bits()-1)*float64(b.Degree()) + float64(b.Bits()-1)*float64(a.Degree()))
	}
	switch {
	case len(a) == 0 || len(b) == 0:
		return new(big.Int)
	case len(a) < len(b):
		z := b.Resultant(a)
		if a.Degree()*b.Degree()%2 == 1 {
			z.Neg(z)
		}
		return z
	case len(b) == 1:
		return integer.Pow(b[0], a.Degree())
	case len(a) > 4*len(b)+64:
		return a.resultantWithShort(b)
	case (len(b) < 5 || Hadamard(a, b) > fewPrimesBits) && subresultantsWin(a, b):
		z, _ := subresultants(a, b, false)
		return z
	}
	c, bound := newRemainderer(1), Hadamard(a, b)
	for F := range wordPrimes.avoiding(a.Lead(), b.Lead()) {
		if c.add(F, ffpoly.FromBigs(F, a).Resultant(ffpoly.FromBigs(F, b))); c.modulus.BitLen() > bound {
			break
		}
	}
	return new(big.Int).Set(c.centered().Coeff(0))
}

// resultantWithShort takes the first step of Euclid's algorithm without its quotient:
// Res(b, a) = lc(b)^(deg a − deg r)·Res(b, r) for r = a mod b.
func (a Poly) resultantWithShort(b Poly) *big.Int {
	r, scale := a.PseudoRem(b)
	z := b.Resultant(r)
	bigint.Mul(z, z, integer.Pow(b.Lead(), a.Degree()-r.Degree()))
	if bigint.DivExact(z, z, integer.Pow(scale, b.Degree())); a.Degree()*b.Degree()%2 == 1 {
		z.Neg(z)
	}
	return z
}

// subresultants returns the resultant of a and b, for deg a ≥ deg b ≥ 1, by
// Collins's sequence: each pseudo-remainder has a known factor, and what is left
// of it is a list of minors of Sylvester's matrix. If wanted, it also returns
// the v with vb ≡ resultant modulo a.
func subresultants(a, b Poly, cofactor bool) (resultant *big.Int, v Poly) {
	g, h, sign, step := one, one, 1, newShortStep()
	var u Poly // a ≡ u·b₀ and b ≡ v·b₀ modulo a₀, for the first pair (a₀, b₀)
	if cofactor {
		v = Poly{one}
	}
	for b.Degree() > 0 {
		drop := a.Degree() - b.Degree()
		if a.Degree()*b.Degree()%2 == 1 {
			sign = -sign
		}
		_, terms := a.Size()
		CheckBits(float64(terms) * float64(drop+1) * float64(b.Lead().BitLen()-1))
		if drop <= 1 {
			step.prepare(a, b, g, h)
			a, b = b, step.apply(a, b, b.Degree())
			if cofactor {
				CheckBits(float64(len(v)) * float64(v.Lead().BitLen()))
				u, v = v, step.apply(u, v, len(v)+1)
			}
		} else {
			scale, known := power(b.Lead(), drop+1), bigint.Mul(new(big.Int), power(h, drop), g)
			q, r, _ := a.Scale(scale).PseudoDivRem(b)
			a, b = b, r.Quo(known)
			if cofactor {
				CheckBits(ProductBits(q, v, math.MaxInt))
				u, v = v, u.Scale(scale).Sub(q.Mul(v)).Quo(known)
			}
		}
		g = a.Lead()
		if drop == 1 {
			h = g
		} else if drop > 1 {
			h = bigint.DivExact(new(big.Int), power(g, drop), power(h, drop-1))
		}
	}
	step.release()
	if len(b) == 0 {
		return new(big.Int), nil
	}
	// The last step may skip degrees, and then the resultant is more than the last remainder.
	up, down := power(b[0], a.Degree()-1), power(h, a.Degree()-1)
	if sign < 0 {
		b, v = b.Neg(), v.Neg()
	}
	return new(big.Int).Set(b.Scale(up).Quo(down)[0]), v.Scale(up).Quo(down)
}

// A shortStep is the usual step among subresultants, whose pseudo-quotient is q₁x + q₀.
type shortStep struct {
	*workspace
	scale, known, q0, q1, total *big.Int
}

func newShortStep() shortStep {
	w := borrow()
	return shortStep{w, &w.spare[0], &w.spare[1], &w.spare[2], &w.spare[3], &w.spare[4]}
}

// prepare is for a whose degree is that of b, or one more.
func (s *shortStep) prepare(a, b Poly, g, h *big.Int) {
	if len(a) == len(b) {
		s.scale.Set(b.Lead())
		s.known.Set(g)
		s.q0.Set(a.Lead())
		s.q1.SetInt64(0)
		return
	}
	n := b.Degree()
	bigint.Mul(s.scale, b.Lead(), b.Lead())
	bigint.Mul(s.known, g, h)
	bigint.Mul(s.q1, a.Lead(), b.Lead())
	s.add(a[n], b.Lead())
	s.sub(a.Lead(), b[n-1])
	s.take(s.q0)
}

// apply returns the first n terms of (scale·a − qb)/known, in one pass.
func (s *shortStep) apply(a, b Poly, n int) Poly {
	return s.generate(n, func(z *big.Int, i int) {
		s.add(s.scale, a.Coeff(i))
		s.sub(s.q0, b.Coeff(i))
		s.sub(s.q1, b.Coeff(i-1))
		bigint.DivExact(z, s.take(s.total), s.known)
	})
}

// InvMod returns the inverse v/den of a modulo m over Q, with deg v < deg m. The
// two must be coprime, and m not constant. The fraction need not be in lowest terms.
func (a Poly) InvMod(m Poly) (v Poly, den *big.Int) {
	a, scale := a.PseudoRem(m)
	switch {
	case len(a) == 1:
		return Poly{scale}, a[0]
	case subresultantsWin(m, a):
		den, v = subresultants(m, a, true)
	default:
		v, den = a.invModByImages(m)
	}
	return v.Scale(scale), den
}

// ShortInvMod is InvMod if 0 < deg a ≤ deg m, that is low, and the two prove to be coprime.
func (a Poly) ShortInvMod(m Poly) (v Poly, den *big.Int, ok bool) {
	if len(a) > len(m) || len(m) > ShortSequence || len(a) < 2 {
		return nil, nil, false
	}
	den, v = subresultants(m, a, true)
	return v, den, den.Sign() != 0
}

// invModByImages is InvMod for deg a < deg m. By Cramer's rule the resultant times the
// inverse is a list of minors. They may be far below Hadamard's bound, as for
// cyclotomic polynomials, so short ones are tried as soon as they show.
func (a Poly) invModByImages(m Poly) (v Poly, den *big.Int) {
	n, count := m.Degree(), 0
	c, bound := newRemainderer(n+1), Hadamard(m, a)
	for F := range wordPrimes.avoiding(a.Lead(), m.Lead()) {
		modulus, image := ffpoly.FromBigs(F, m), ffpoly.FromBigs(F, a)
		resultant := modulus.Resultant(image)
		if ff.IsZero(resultant) {
			continue
		}
		_, _, inverse := modulus.XGCD(image)
		c.add(F, append(inverse.Scale(resultant).Padded(n), resultant...))
		count++
		proved := c.modulus.BitLen() > bound
		if !proved && count&(count-1) != 0 {
			continue
		}
		minors := c.centered()
		v, den = minors.Trunc(n), minors[n]
		if proved || minors.Bits()+16 < c.modulus.BitLen() && m.Primitive().divides(a.Mul(v).Sub(Poly{den})) {
			break
		}
		if count >= hopefulPrimes {
			CheckBits(float64(n) * float64(n) * (a.LengthBits() - 1) / 2)
		}
	}
	return v, den
}

// hopefulPrimes is how many images an inverse gets before its size is judged by the bound.
const hopefulPrimes = 4

// divides reports whether a divides b in Z[x].
func (a Poly) divides(b Poly) bool {
	_, ok := b.DivExact(a)
	return ok
}
