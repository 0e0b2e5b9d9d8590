package limb

import "math/bits"

// A VecMod is a word-size modulus with operations on vectors of residues.
type VecMod struct {
	Mod
	path       Path
	lanes      int // of the path's registers; 0 for plain Go or P ≥ 2⁶³
	shortTerms int // how many products of residues fit 63 bits, if P < 2³¹
}

// NewVecMod prepares the odd modulus p > 1.
func NewVecMod(p uint64) VecMod {
	m := VecMod{Mod: NewMod(p), path: Current()}
	if p < 1<<63 {
		m.lanes = 4 * int(m.path)
	}
	if p < 1<<31 {
		m.shortTerms = int(1<<63/(p*p)) - 1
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
	const block = 4 * Lanes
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
