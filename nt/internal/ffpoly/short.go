package ffpoly

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// For a short polynomial over a word prime, preparing a Modulus and calling
// through the field cost more than the arithmetic. So these are the schoolbook
// methods, in place on the words.

// words is arithmetic on lists of coefficients modulo an odd p < 2⁶³, in Montgomery form.
type words struct{ limb.Mod }

const (
	// maxShortDegree is the largest degree that is factored here.
	maxShortDegree = 16
	// maxScaledGCD is the length up to which an inversion costs more than scaling a remainder.
	maxScaledGCD = 48
)

func wordsOf(F ff.Field) (words, bool) {
	m, ok := ff.WordMod(F)
	return words{m}, ok && m.P < 1<<63
}

func shortWords(a Poly) (words, bool) {
	m, ok := wordsOf(a.F)
	return m, ok && len(a.C) <= maxShortDegree+1
}

func trimWords(a []uint64) []uint64 {
	for len(a) > 0 && a[len(a)-1] == 0 {
		a = a[:len(a)-1]
	}
	return a
}

// column returns Σ x[i]·y[len(y)−1−i] for lists of equal length, with one reduction.
func (m words) column(x, y []uint64) uint64 {
	var hi, lo uint64
	for i, c := range x {
		hi, lo = limb.MulAdd(hi, lo, c, y[len(y)-1-i])
		hi = min(hi, hi-m.P)
	}
	return m.Reduce(hi, lo)
}

// divide replaces a by its remainder modulo b, in deg b words, followed by the quotient.
func (m words) divide(a, b []uint64) {
	n, inverse := len(b)-1, m.One
	if b[n] != m.One {
		inverse = m.Inv(b[n])
	}
	quotient := a[n:]
	for k := len(a) - 1; k >= 0; k-- {
		first, end := max(k-n+1, 0), min(k+1, len(quotient))
		if a[k] = m.Sub(a[k], m.column(quotient[first:end], b[k+1-end:k+1-first])); k >= n && inverse != m.One {
			a[k] = m.Mul(a[k], inverse)
		}
	}
}

// eliminate replaces a by lc(b)ᵏ·a mod b, which needs no inverse, and returns it with k.
func (m words) eliminate(a, b []uint64) (rest []uint64, k int) {
	lead := b[len(b)-1]
	for ; len(a) >= len(b); k++ {
		top, shift := m.Neg(a[len(a)-1]), len(a)-len(b)
		for i, c := range a[:shift] {
			a[i] = m.Mul(c, lead)
		}
		for i, c := range a[shift:] {
			hi, lo := bits.Mul64(c, lead)
			a[shift+i] = m.Reduce(limb.MulAdd(hi, lo, top, b[i]))
		}
		a = trimWords(a)
	}
	return a, k
}

// gcd returns a constant multiple of the gcd of a and b, and overwrites both.
func (m words) gcd(a, b []uint64) []uint64 {
	for len(b) > 0 {
		rest, _ := m.eliminate(a, b)
		a, b = b, rest
	}
	return a
}

// resultant returns that of a and b, which are not 0, and overwrites both.
func (m words) resultant(a, b []uint64) uint64 {
	num, den := m.One, m.One
	for len(b) > 1 {
		// For r = cᵏ·a mod b and c = lc(b), Res(a, b) = ±c^(deg a − deg r − k·deg b)·Res(b, r).
		lead, k := b[len(b)-1], 0
		var r []uint64
		if len(a) > len(b)+1 {
			m.divide(a, b)
			r = trimWords(a[:len(b)-1])
		} else {
			r, k = m.eliminate(a, b)
		}
		if len(r) == 0 {
			return 0
		}
		num, den = m.Mul(num, m.Pow(lead, uint64(len(a)-len(r)))), m.Mul(den, m.Pow(lead, uint64(k*(len(b)-1))))
		if len(a)%2 == 0 && len(b)%2 == 0 {
			num = m.Neg(num)
		}
		a, b = b, r
	}
	return m.Mul(m.Mul(num, m.Pow(b[0], uint64(len(a)-1))), m.Inv(den))
}

// mulMod sets z = xy mod f. Each has deg f words, and z may be x or y.
func (m words) mulMod(z, x, y, f []uint64) {
	var room [2 * maxShortDegree]uint64
	n := len(f) - 1
	product := room[:2*n-1]
	for k := range product {
		first, end := max(k-n+1, 0), min(k+1, n)
		product[k] = m.column(x[first:end], y[first:end])
	}
	m.divide(product, f)
	copy(z, product[:n])
}

// power returns aᵉ mod f in deg f words, for e ≥ 1 and a of lower degree than f.
func (m words) power(a []uint64, e uint64, f []uint64) []uint64 {
	n := len(f) - 1
	both := make([]uint64, 2*n+1)
	base, shifted, z := both[:n], both[n:], both[n+1:]
	copy(base, a)
	copy(z, a)
	isX := slices.Equal(a, []uint64{0, m.One})
	for i := bits.Len64(e) - 2; i >= 0; i-- {
		switch m.mulMod(z, z, z, f); {
		case e>>i&1 == 0:
		case isX:
			shifted[0] = 0
			m.divide(shifted, f)
			copy(z, shifted)
		default:
			m.mulMod(z, z, base, f)
		}
	}
	return z
}

// frobenius returns the function that raises a residue modulo f to the power p, in place. That is a linear map.
func (m words) frobenius(f []uint64) func(z []uint64) {
	n := len(f) - 1
	xp, matrix, image := m.power([]uint64{0, m.One}, m.P, f), make([]uint64, n*n), make([]uint64, n)
	image[0] = m.One
	for j := range n {
		for i, c := range image {
			matrix[i*n+n-1-j] = c
		}
		if j < n-1 {
			m.mulMod(image, image, xp, f)
		}
	}
	return func(z []uint64) {
		for i := range image {
			image[i] = m.column(z, matrix[i*n:][:n])
		}
		copy(z, image)
	}
}

// commonFactor returns the monic gcd of f and a − xᵏ, or false if that is 1.
func (m words) commonFactor(f Poly, a []uint64, k int) (Poly, bool) {
	var x, y [maxShortDegree + 1]uint64
	copy(y[:], a)
	y[k] = m.Sub(y[k], m.One)
	g := m.gcd(x[:copy(x[:], f.C)], trimWords(y[:]))
	if len(g) == 1 {
		return f, false
	}
	return Poly{f.F, slices.Clone(g)}.Monic(), true
}

// parts is [Poly.Parts], with one gcd for each degree.
func (m words) parts(f Poly) (parts []Part) {
	if f.Degree() > 1 {
		frobenius, power := m.frobenius(f.C), X(f.F).Padded(f.Degree())
		for d := 1; 2*d <= f.Degree(); d++ {
			frobenius(power)
			if g, found := m.commonFactor(f, power, 1); found {
				parts, f = append(parts, Part{g, d}), f.Div(g)
			}
		}
	}
	if f.Degree() > 0 {
		parts = append(parts, Part{f, f.Degree()})
	}
	return parts
}

// split returns the factors of the monic f, all of degree d, by the test of a [SplitStep].
func (m words) split(f Poly, d int, random *rand.Rand) []Poly {
	if f.Degree() == d {
		return []Poly{f}
	}
	var frobenius func([]uint64)
	if d > 1 {
		frobenius = m.frobenius(f.C)
	}
	for u := make([]uint64, f.Degree()); ; {
		for i := range u {
			u[i] = random.Uint64N(m.P)
		}
		trace := slices.Clone(u)
		for range d - 1 {
			frobenius(u)
			f.F.VecAdd(trace, trace, u)
		}
		if g, found := m.commonFactor(f, m.power(trace, m.P/2, f.C), 0); found && g.Degree() < f.Degree() {
			return append(m.split(g, d, random), m.split(f.Div(g), d, random)...)
		}
	}
}
