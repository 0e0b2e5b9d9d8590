package lift

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A ring is Z_p[x]/(f) for a monic lift f of the modulus of the field F. Its
// elements are planes of length n. An operation takes the number m of digits
// wanted, which is at most that of f. A ring serves one goroutine.
//
// Package padic is not used here. It tracks the precision of every element and
// multiplies polynomials of big.Int, while a lift knows each precision in advance
// and needs its products on stored transforms of the modulus.
type ring struct {
	radix
	t *task.Task
	F ff.Field
	n int

	f, mu       planes     // f − xⁿ, and ⌊x²ⁿ/f⌋ − xⁿ for Barrett's division
	short, long *transform // for cyclic products of n terms, and whole ones of 2n
	wide        planes     // scratch for a product of 2n terms
	minusF      planes     // the short spectrum of −f
	muSpectrum  planes     // the long spectrum of mu
}

// newRing returns the ring of the modulus with coefficients in [0, p), right to
// one digit, with digits short enough for a precision of p^precision.
func newRing(t *task.Task, F ff.Field, precision int) *ring {
	n, Fp := F.Degree(), F.Prime()
	r := &ring{radix: newRadix(F.Char().Uint64(), n, precision), t: t, F: F, n: n}
	r.short, r.long = newTransform(n, true), newTransform(2*n, false)
	f := ffpoly.New(Fp, F.Modulus())
	r.f = r.fromPrime(f.Padded(n + 1))
	r.mu = r.fromPrime(ffpoly.One(Fp).Shift(2 * n).Div(f).Padded(n + 1))
	r.muSpectrum = r.long.spectrum(r.mu)
	for e := 1; e < r.k; e *= 2 {
		r.setModulus(r.f, 1)
	}
	if r.k == 1 {
		r.setModulus(r.f, 1)
	}
	return r
}

// setModulus makes f the modulus, to m digits. It takes one Newton step on mu,
// so mu must be right for f to half the precision that is wanted.
func (r *ring) setModulus(f planes, m int) {
	r.f = f
	excess := r.long.product(newPlanes(m, r.n), r.long.briefSpectrum(0, f.to(m)), r.muSpectrum, r.n)
	excess.accumulate(1, f)
	excess.accumulate(1, r.mu)
	v := r.carry(excess).valuation()
	r.mu = r.sub(r.mu, r.quotient(excess[v:]).shifted(v, r.n), m)
	r.muSpectrum = r.long.spectrum(r.mu)

	minusF := newPlanes(m, r.short.Size())
	minusF.accumulate(-1, f)
	minusF[0][r.n%r.short.Size()]--
	r.minusF = r.short.spectrum(r.carry(minusF))
}

// extend raises the precision of the ring to m digits, with the same f.
func (r *ring) extend(m int) {
	for len(r.mu) < m {
		r.setModulus(r.f, min(m, 2*len(r.mu)))
	}
}

// fromPrime returns the lift of the first n coefficients of c to [0, p).
func (r *ring) fromPrime(c ff.Vec) planes {
	a := newPlanes(1, r.n)
	copy(a[0], c)
	if m, ok := ff.WordMod(r.F.Prime()); ok {
		for i, x := range a[0] {
			a[0][i] = m.From(x)
		}
	}
	return a
}

// fromField returns the lift of x with coefficients in [0, p).
func (r *ring) fromField(x ff.Elem) planes {
	c := ff.NewVec(r.F.Prime(), r.n)
	r.F.ToPrime(c, x)
	return r.fromPrime(c)
}

// toField returns a modulo p.
func (r *ring) toField(a planes) ff.Elem {
	Fp, x := r.F.Prime(), ff.New(r.F)
	c := ff.NewVec(Fp, r.n)
	for i, digit := range a[0] {
		Fp.SetInt64(ff.At(Fp, c, i), int64(digit))
	}
	r.F.FromPrime(x, c)
	return x
}

// coefficients returns those of a, modulo pᵉ.
func (r *ring) coefficients(a planes, e int) []*big.Int {
	c, modulus := make([]*big.Int, r.n), r.power(e)
	for i := range c {
		c[i] = r.integer(len(a), func(d int) uint64 { return a[d][i] })
		c[i].Mod(c[i], modulus)
	}
	return c
}

// constant returns the integer c, which is below 2⁶¹ in size.
func (r *ring) constant(c int64, m int) planes {
	z := newPlanes(m, r.n)
	z[0][0] = uint64(c)
	return r.carry(z)
}

// A term is a small multiple of an element.
type term struct {
	times int64
	planes
}

// sum returns a linear combination with small coefficients.
func (r *ring) sum(m int, terms ...term) planes {
	z := newPlanes(m, r.n)
	for _, t := range terms {
		z.accumulate(t.times, t.planes)
	}
	return r.carry(z)
}

func (r *ring) add(a, b planes, m int) planes { return r.sum(m, term{1, a}, term{1, b}) }
func (r *ring) sub(a, b planes, m int) planes { return r.sum(m, term{1, a}, term{-1, b}) }

// combine returns start + Σ cᵢaᵢ, for fewer than 2¹⁰ terms.
func (r *ring) combine(start planes, c []scalar, a []planes, m int) planes {
	z := newPlanes(m, r.n)
	z.accumulate(1, start)
	for i, s := range c {
		if i == 0 { // a₀ is always 1
			for d, digit := range s[:min(m, len(s))] {
				z[d][0] += digit
			}
			continue
		}
		if len(s) == 0 {
			continue
		}
		v := a[i].valuation()
		for d, digit := range s {
			if digit != 0 && d+v < m {
				z[d+v:].accumulate(int64(digit), a[i][v:])
			}
		}
	}
	return r.carry(z)
}

// quotient returns ⌊xⁿ·high/f⌋.
func (r *ring) quotient(high planes) planes {
	if len(high) == 0 {
		return nil
	}
	q := r.long.product(newPlanes(len(high), r.n), r.long.briefSpectrum(0, high), r.muSpectrum, r.n)
	q.accumulate(1, high)
	return r.carry(q)
}

// divide returns the quotient and remainder of low + xⁿ·high by f. Both parts
// have equally many digits, and those of low need not be carried.
func (r *ring) divide(low, high planes) (q, rem planes) {
	q = r.quotient(high)
	// The remainder is short, so it may be computed modulo x^Size − 1.
	rem = r.short.product(newPlanes(len(high), r.n), r.short.briefSpectrum(0, q), r.minusF, 0)
	rem.accumulate(1, low)
	rem.accumulate(1, high.terms(min(r.short.Size()-r.n, r.n), r.n))
	return q, r.carry(rem)
}

// mul returns ab. Factors of P in a or b make it cheaper.
func (r *ring) mul(a, b planes, m int) planes {
	r.t.Check()
	va, vb := a.valuation(), b.valuation()
	rest := m - va - vb
	if va == len(a) || vb == len(b) || rest <= 0 {
		return newPlanes(m, r.n)
	}
	x := r.long.briefSpectrum(0, a[va:].to(rest))
	y := x
	if &a[va][0] != &b[vb][0] || len(a) != len(b) {
		y = r.long.briefSpectrum(1, b[vb:].to(rest))
	}
	for len(r.wide) < rest {
		r.wide = append(r.wide, make([]uint64, 2*r.n))
	}
	c := r.long.product(r.wide[:rest], x, y, 0)
	_, rem := r.divide(c.terms(0, r.n), r.carry(c.terms(r.n, 2*r.n)))
	return rem.shifted(va+vb, r.n)
}

// pow returns aᵉ, for e ≥ 1.
func (r *ring) pow(a planes, e uint64, m int) planes {
	z := a
	for i := bits.Len64(e) - 2; i >= 0; i-- {
		if z = r.mul(z, z, m); e>>i&1 != 0 {
			z = r.mul(z, a, m)
		}
	}
	return z
}

// powers returns 1, a, …, aᵉ.
func (r *ring) powers(a planes, e, m int) []planes {
	z := []planes{r.constant(1, 1), a}
	for i := 2; i <= e; i++ {
		z = append(z, r.mul(z[i/2], z[i-i/2], m))
	}
	return z
}

// refineInverse doubles the precision of an approximation to 1/a.
func (r *ring) refineInverse(a, inverse planes, m int) planes {
	defect := r.sub(r.constant(1, 1), r.mul(a, inverse, m), m)
	return r.add(inverse, r.mul(inverse, defect, m), m)
}

// inverseModP returns an approximation to 1/a that is right modulo p.
func (r *ring) inverseModP(a planes) planes {
	x := r.toField(a)
	r.F.Inv(x, x)
	return r.fromField(x)
}

// inverse returns 1/a, for a unit.
func (r *ring) inverse(a planes, m int) planes {
	z := r.inverseModP(a)
	for _, e := range r.ladder(m * r.k)[1:] {
		z = r.refineInverse(a, z, r.digits(e))
	}
	return z
}

// ladder returns the precisions 1, …, e of a Newton iteration, as powers of p.
// Each is at most twice the one before, and those past the first digit, but for
// the last, are whole digits.
func (r radix) ladder(e int) []int {
	switch {
	case e == 1:
		return []int{1}
	case e <= r.k:
		return append(r.ladder((e+1)/2), e)
	}
	return append(r.ladder((r.digits(e)+1)/2*r.k), e)
}
