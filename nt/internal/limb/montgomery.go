package limb

import (
	"math/big"
	"math/bits"
)

const (
	// MaxShort is the most limbs that the unrolled kernels take.
	MaxShort = 9
	// maxBlocked is the most that the kernels for blocks take. Longer moduli use the products of math/big.
	maxBlocked = 256
)

// A Mont is an odd modulus p of N ≥ 2 limbs prepared for Montgomery arithmetic
// with R = 2^(64N). Residues are N limbs in [0, p), and a vector is residues
// one after the other. Results may overwrite arguments.
type Mont struct {
	N       int
	One, R2 []uint64 // R and R² mod p
	p       []uint64 // has −1/p mod 2⁶⁴ just past its end, for the kernels
	negInv  []uint64 // −1/p mod R
	p62, r2 []int64  // p and R2 in the digits of Inv
	adx     bool
	planar  *planar // nil without IFMA
}

// NewMont prepares the odd modulus p > 2⁶⁴.
func NewMont(p *big.Int) *Mont {
	n := len(p.Bits())
	limbs := func(x *big.Int) []uint64 {
		z := make([]uint64, n, n+1)
		SetBig(z, x)
		return z
	}
	r := new(big.Int).Lsh(big.NewInt(1), uint(64*n))
	m := &Mont{N: n, p: limbs(p), adx: Current() >= AVX2 && n <= MaxShort}
	t := new(big.Int)
	m.negInv = limbs(t.Sub(r, t.ModInverse(p, r)))
	m.p[:n+1][n] = m.negInv[0]
	m.One = limbs(t.Mod(r, p))
	m.R2 = limbs(t.Mod(t.Mul(t, t), p))
	m.p62, m.r2 = make([]int64, digits62(n)), make([]int64, digits62(n))
	to62(m.p62, m.p)
	to62(m.r2, m.R2)
	if m.adx && Current() == IFMA {
		m.planar = newPlanar(m, p)
	}
	return m
}

// NewShortMont is a quick NewMont for [Mont.Mul], [Mont.Add] and [Mont.Sub] alone.
// It returns nil if p is too long for the unrolled kernels.
func NewShortMont(p *big.Int) *Mont {
	n := len(p.Bits())
	if n > MaxShort {
		return nil
	}
	limbs := append(append(make([]uint64, 0, n+1), Words(p)...), -InvWord(Words(p)[0]))
	return &Mont{N: n, p: limbs[:n], negInv: limbs[n:], adx: Current() >= AVX2}
}

// New returns a new zero residue. A size that is known when compiling is quicker to allocate.
func (m *Mont) New() []uint64 {
	switch {
	case m.N <= 4:
		return new([4]uint64)[:m.N]
	case m.N <= 6:
		return new([6]uint64)[:m.N]
	}
	return make([]uint64, m.N)
}

// Add sets z = x + y, for residues or vectors.
func (m *Mont) Add(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	if m.adx && len(z) > 0 {
		addADX(&z[0], &x[0], &y[0], &m.p[0], m.N, len(z))
		return
	}
	for i, n := 0, m.N; i < len(z); i += n {
		m.addMod(z[i:i+n], x[i:], y[i:])
	}
}

// Sub sets z = x − y, for residues or vectors.
func (m *Mont) Sub(z, x, y []uint64) {
	x, y = x[:len(z)], y[:len(z)]
	if m.adx && len(z) > 0 {
		subADX(&z[0], &x[0], &y[0], &m.p[0], m.N, len(z))
		return
	}
	for i, n := 0, m.N; i < len(z); i += n {
		if z := z[i : i+n]; sub(z, x[i:], y[i:]) != 0 {
			add(z, z, m.p)
		}
	}
}

// Neg sets z = −x, for residues or vectors.
func (m *Mont) Neg(z, x []uint64) {
	for i, n := 0, m.N; i < len(z); i += n {
		if z, x := z[i:i+n], x[i:i+n]; IsZero(x) {
			clear(z)
		} else {
			sub(z, m.p, x)
		}
	}
}

// Mul sets z = xy/R. One factor may be any N limbs.
func (m *Mont) Mul(z, x, y []uint64) {
	if !m.adx {
		m.dotGeneric(z, x, y, 1, 0, 0)
		return
	}
	_, _, _ = z[m.N-1], x[m.N-1], y[m.N-1]
	mulADX(&z[0], &x[0], &y[0], &m.p[0], m.N)
}

// Dot sets z = Σ xᵢ·y(first + i·step)/R over 0 ≤ i < count, with one reduction.
func (m *Mont) Dot(z, x, y []uint64, count, first, step int) {
	n := m.N
	if !m.adx || count == 0 {
		m.dotGeneric(z, x, y, count, first, step)
		return
	}
	_, _, _, _ = z[n-1], x[count*n-1], y[first*n+n-1], y[(first+(count-1)*step)*n+n-1]
	dotADX(&z[0], &x[0], &y[first*n], &m.p[0], n, count, 8*n*step)
}

func (m *Mont) dotGeneric(z, x, y []uint64, count, first, step int) {
	switch n := m.N; {
	case n <= MaxShort:
		var buffer [3 * MaxShort]uint64
		m.dotRows(z, x, y, count, first, step, buffer[:3*n])
	case n <= maxBlocked && current >= AVX2:
		m.dotBlocks(z, x, y, count, first, step)
	default:
		m.dotLong(z, x, y, count, first, step)
	}
}

// dotRows works in a buffer of 3N zeros.
func (m *Mont) dotRows(z, x, y []uint64, count, first, step int, buffer []uint64) {
	n := m.N
	t, high := buffer[:2*n], buffer[2*n:]
	for i := range count {
		addRows(t, y[(first+i*step)*n:][:n], x[i*n:], 1)
		if i == 0 {
			copy(high, t[n:])
		} else {
			m.addMod(high, high, t[n:])
		}
	}
	addRows(t, m.p, t, m.negInv[0])
	m.addMod(z[:n], high, t[n:])
}

// addRows adds x·(factor·yⱼ mod 2⁶⁴) to the n = len(x) limbs of t from j on, and sets the
// next to the carry, for each j < n in turn. The limbs of y may be those of t.
func addRows(t, x, y []uint64, factor uint64) {
	n := len(x)
	for j := range n {
		t[j+n] = addMul(t[j:j+n], x, y[j]*factor)
	}
}

func (m *Mont) dotBlocks(z, x, y []uint64, count, first, step int) {
	n, s := m.N, Borrow()
	work := s.Take(4*n + workFor(n))
	sum, t, high := work[:2*n], work[2*n:4*n], work[n:2*n]
	// The sum stays below pR.
	settle := func(z []uint64, carry uint64) {
		if carry != 0 || !Less(z, m.p) {
			Sub(z, z, m.p)
		}
	}
	if count == 0 {
		clear(sum)
	}
	for i := range count {
		if i == 0 {
			mulEqual(sum, x[:n], y[first*n:][:n], work[4*n:])
			continue
		}
		mulEqual(t, x[i*n:][:n], y[(first+i*step)*n:][:n], work[4*n:])
		settle(high, Add(sum, sum, t))
	}
	settle(z[:n], reduce(z[:n], sum, m.p, m.negInv[0]))
	s.Return()
}

func (m *Mont) dotLong(z, x, y []uint64, count, first, step int) {
	n, s := m.N, Borrow()
	sum, t, a, b := s.Zeros(2*n), s.Take(2*n), s.Take(n), s.Take(n)
	accumulate := func(x, y []uint64) {
		product(t, x, y)
		if add(sum, sum, t) != 0 || !Less(sum[n:], m.p) {
			sub(sum[n:], sum[n:], m.p)
		}
	}
	for i := range count {
		// The copies keep the caller's buffers from escaping to the heap through math/big.
		copy(a, x[i*n:][:n])
		copy(b, y[(first+i*step)*n:][:n])
		accumulate(a, b)
	}
	product(t, sum[:n], m.negInv)
	copy(a, t)
	accumulate(a, m.p)
	copy(z, sum[n:])
	s.Return()
}

// product fills z with the integer xy.
func product(z, x, y []uint64) {
	var a, b, c big.Int
	SetBig(z, View(&c, z).Mul(View(&a, x), View(&b, y)))
}

// addMod sets z = x + y mod p, for x + y < 2p.
func (m *Mont) addMod(z, x, y []uint64) {
	if add(z, x, y) != 0 || !Less(z, m.p) {
		sub(z, z, m.p)
	}
}

// IsZero reports whether all limbs are zero.
func IsZero(x []uint64) bool {
	for _, w := range x {
		if w != 0 {
			return false
		}
	}
	return true
}

// Less reports whether x < y, for numbers of equal length.
func Less(x, y []uint64) bool {
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return x[i] < y[i]
		}
	}
	return false
}

func add(z, x, y []uint64) (carry uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], carry = bits.Add64(x[i], y[i], carry)
	}
	return carry
}

func sub(z, x, y []uint64) (borrow uint64) {
	x, y = x[:len(z)], y[:len(z)]
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	return borrow
}

// addMul adds c·x to z.
func addMul(z, x []uint64, c uint64) (carry uint64) {
	x = x[:len(z)]
	for i := range z {
		hi, lo := MulAdd(0, z[i], x[i], c)
		z[i], carry = bits.Add64(lo, carry, 0)
		carry, _ = bits.Add64(hi, 0, carry)
	}
	return carry
}

// MulAdd returns the 128-bit number (hi, lo) + xy.
func MulAdd(hi, lo, x, y uint64) (uint64, uint64) {
	x, y = bits.Mul64(x, y)
	lo, y = bits.Add64(lo, y, 0)
	hi, _ = bits.Add64(hi, x, y)
	return hi, lo
}
