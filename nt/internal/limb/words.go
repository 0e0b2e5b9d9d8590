package limb

import "math/bits"

// A VecMod is a word-size modulus with operations on vectors of residues.
type VecMod struct {
	Mod
	path       Path
	lanes      int // of the path's registers; 0 for plain Go or P ≥ 2⁶³
	shortTerms int // how many products of residues fit 63 bits, if P < 2³¹
	tinyTerms  int // how many fit 31 bits
}

// NewVecMod prepares the odd modulus p > 1.
func NewVecMod(p uint64) VecMod {
	m := VecMod{Mod: NewMod(p), path: Current()}
	if p < 1<<63 {
		m.lanes = 4 * int(m.path)
	}
	if p < 1<<31 {
		m.shortTerms, m.tinyTerms = int(1<<63/(p*p))-1, int(1<<31/(p*p))
	}
	return m
}

// Short reports whether Combine runs on vector registers for that many terms.
func (m *VecMod) Short(terms int) bool { return m.lanes > 0 && terms <= m.shortTerms }

// whole returns how many of n words the vector kernels take.
func (m *VecMod) whole(n int) int { return n & -m.lanes }

// VecAdd sets zᵢ = xᵢ + yᵢ.
func (m *VecMod) VecAdd(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	n := m.whole(len(z))
	if n > 0 && m.path == IFMA {
		addWordsIFMA(&z[0], &x[0], &y[0], n, m.P)
	} else if n > 0 {
		addWordsAVX2(&z[0], &x[0], &y[0], n, m.P)
	}
	for i, mod := n, m.Mod; i < len(z); i++ {
		z[i] = mod.Add(x[i], y[i])
	}
}

// VecSub sets zᵢ = xᵢ − yᵢ.
func (m *VecMod) VecSub(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	n := m.whole(len(z))
	if n > 0 && m.path == IFMA {
		subWordsIFMA(&z[0], &x[0], &y[0], n, m.P)
	} else if n > 0 {
		subWordsAVX2(&z[0], &x[0], &y[0], n, m.P)
	}
	for i, mod := n, m.Mod; i < len(z); i++ {
		z[i] = mod.Sub(x[i], y[i])
	}
}

// VecMul sets zᵢ = xᵢyᵢ.
func (m *VecMod) VecMul(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	n := 0
	if m.path == IFMA {
		n = m.whole(len(z))
	}
	if n > 0 {
		mulWordsIFMA(&z[0], &x[0], &y[0], n, 8*Lanes, 0, m.P, -m.PInv)
	}
	for i, mod := n, m.Mod; i < len(z); i++ {
		z[i] = mod.Mul(x[i], y[i])
	}
}

// Combine sets zⱼ = Σ cᵢ·rows[first + i·stride + j], or adds that to zⱼ if
// accumulate is set. With one term it scales a vector, with stride −1 it
// convolves. The vector c is not empty.
func (m *VecMod) Combine(z, rows []uint64, first, stride int, c []uint64, accumulate bool) {
	keep, n, mod := uint64(0), 0, m.Mod
	if accumulate {
		keep = m.One
	}
	if m.Short(len(c)) {
		n = m.whole(len(z))
	}
	if n > 0 {
		last := first + (len(c)-1)*stride
		_, _, _ = rows[first+n-1], rows[last], rows[last+n-1]
		if m.path == IFMA {
			combineWordsIFMA(&z[0], &rows[first], &c[0], stride, len(c), n, keep, m.P, -m.PInv)
		} else {
			combineWordsAVX2(&z[0], &rows[first], &c[0], stride, len(c), n, keep, m.P, -m.PInv)
		}
	}
	if n == 0 && len(c) == 1 && m.path == IFMA {
		if n = m.whole(len(z)); n > 0 {
			factors, mask := [Lanes]uint64{c[0], c[0], c[0], c[0], c[0], c[0], c[0], c[0]}, -min(keep, 1)
			mulWordsIFMA(&z[0], &rows[first : first+n][0], &factors[0], n, 0, mask, m.P, -m.PInv)
		}
	}
	z, first = z[n:], first+n
	switch factor := c[0]; {
	case len(c) > 1:
		for j := range z {
			if sum := m.Dot(c, rows, first+j, stride); accumulate {
				z[j] = mod.Add(z[j], sum)
			} else {
				z[j] = sum
			}
		}
	case accumulate:
		addScaled(z, rows[first:][:len(z)], factor, m.P, m.PInv)
	default:
		for j, x := range rows[first:][:len(z)] {
			z[j] = mod.Mul(x, factor)
		}
	}
}

// addScaled adds c·x to z. Knowing c/P mod R beforehand shortens the chain of products.
func addScaled(z, x []uint64, c, p, pInv uint64) {
	mod := Mod{P: p}
	c = mod.Neg(c)
	ratio := c * pInv
	z = z[:len(x)]
	for j, a := range x {
		product, _ := bits.Mul64(a, c)
		multiple, _ := bits.Mul64(a*ratio, p)
		z[j] = mod.Sub(z[j], mod.Sub(product, multiple))
	}
}

// Dot returns Σ xᵢ·y[first + i·step], with one reduction.
func (m *VecMod) Dot(x, y []uint64, first, step int) uint64 {
	var top, hi, lo, carry uint64
	if len(x) >= 2*block && step == 1 && m.path == IFMA && m.P <= DigitMask {
		return m.dotDigits(x, y[first:][:len(x)])
	}
	if len(x) <= m.shortTerms {
		for _, a := range x {
			lo += a * y[first]
			first += step
		}
		return m.From(lo)
	}
	for _, a := range x {
		h, l := bits.Mul64(a, y[first])
		lo, carry = bits.Add64(lo, l, 0)
		hi, carry = bits.Add64(hi, h, carry)
		top, _ = bits.Add64(top, 0, carry)
		first += step
	}
	if top != 0 || hi >= m.P {
		hi = m.To(m.Reduce(top, hi)) // top < P, as the sum is below len(x)·P²
	}
	return m.Reduce(hi, lo)
}

// dotDigits is Dot on the vector kernel.
func (m *VecMod) dotDigits(x, y []uint64) (sum uint64) {
	for len(x) >= block {
		var halves [2]uint64
		n := min(len(x)&-block, 4096)
		dotWordsIFMA(&halves, &x[0], &y[0], n)
		hi, lo := MulAdd(0, halves[0], halves[1], 1<<DigitBits) // below 4096·P², so hi < P
		sum, x, y = m.Add(sum, m.Reduce(hi, lo)), x[n:], y[n:]
	}
	return m.Add(sum, m.Dot(x, y, 0, 1))
}

// block is the number of coefficients that a kernel sums at a time.
const block = 4 * Lanes

// Convolve fills z with the first coefficients of the polynomial product xy,
// by the schoolbook method; z is no longer than the product, nor y than x.
func (m *VecMod) Convolve(z, x, y []uint64) {
	if !m.Short(len(y)) || len(x) < Lanes {
		for k := range z {
			from := max(k-len(x)+1, 0)
			z[k] = m.Dot(y[from:min(k+1, len(y))], x, k-from, -1)
		}
		return
	}
	if len(y) <= m.tinyTerms && len(y) > 4 {
		m.convolveTiny(z, x, y)
		return
	}
	s := Borrow()
	padded, out := s.Take(len(x)+2*block), s.Take(Pad(len(z)))
	clear(padded[:block])
	clear(padded[block+copy(padded[block:], x):])
	for k := 0; k < len(z); k += block {
		from, to := max(k-len(x)+1, 0), min(k+block, len(y))
		m.Combine(out[k:min(k+block, len(out))], padded, block+k-from, -1, y[from:to], false)
	}
	copy(z, out)
	s.Return()
}

// convolveTiny is Convolve on numbers of 16 bits. Each half of a word of pairs
// holds a coefficient of x and the one before it, to meet two of y at once.
func (m *VecMod) convolveTiny(z, x, y []uint64) {
	const margin = block/2 + 1
	s := Borrow()
	pairs, factors := s.Take(len(x)/2+1+2*margin), s.Take((len(y)+1)/2)
	clear(pairs[:margin])
	clear(pairs[margin+len(x)/2:])
	var previous uint64
	for i, to := 0, pairs[margin:]; i+1 < len(x); i += 2 {
		to[i/2], previous = x[i]*(1<<48+1)|previous<<16|x[i+1]<<32, x[i+1]
	}
	pairs[margin+len(x)/2] = previous<<16 | x[len(x)-1]*uint64(len(x)&1)*(1<<48+1)
	factors[len(factors)-1] = y[len(y)-1]
	for i := 0; i+1 < len(y); i += 2 {
		factors[i/2] = y[i] | y[i+1]<<16
	}
	w := m.From(1)
	ratio := w << 32 / m.P
	var last [block]uint64
	for k := 0; k < len(z); k += block {
		from, to := max(k-len(x), 0)/2, min((k+block)/2, len(factors))
		if k+block <= len(z) {
			convolveAVX2(&z[k], &pairs[margin+k/2-from], &factors[from], to-from, m.P, w, ratio)
		} else {
			convolveAVX2(&last[0], &pairs[margin+k/2-from], &factors[from], to-from, m.P, w, ratio)
			copy(z[k:], last[:])
		}
	}
	s.Return()
}
