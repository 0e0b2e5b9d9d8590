package ff

// In a small field a call through Field costs more than the arithmetic. These methods
// multiply and invert in a few words on the stack.

import (
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

const (
	maxShortDegree = 8
	maxShortPrime  = 1 << 30 // so that a word holds a sum of 2·maxShortDegree products
)

// shortExtension is GF(pⁿ) for a small p and n.
type shortExtension struct {
	*extension
	m      limb.Mod
	powers [maxShortDegree - 1][maxShortDegree]uint64 // zⁿ, …, z²ⁿ⁻²
}

func newShortExtension(f *extension, m limb.Mod) *shortExtension {
	short, power := &shortExtension{extension: f, m: m}, f.ring.tail
	for i := range len(power) - 1 {
		copy(short.powers[i][:], power)
		power = make(Vec, len(power))
		f.ring.mulX(power, short.powers[i][:len(power)])
	}
	return short
}

func (f *shortExtension) Sqr(z, x Elem) { f.Mul(z, x, x) }

// Mul is the schoolbook method, with one reduction for each coefficient.
func (f *shortExtension) Mul(z, x, y Elem) {
	var sums [2 * maxShortDegree]uint64
	m, n := f.m, f.degree
	x, y = x[:n], y[:n]
	for i, a := range x {
		row := sums[i:][:n]
		for j, b := range y {
			row[j] += a * b
		}
	}
	low := sums[:n]
	for i, sum := range sums[n : 2*n-1] {
		c := m.From(sum)
		for j, b := range f.powers[i][:n] {
			low[j] += c * b
		}
	}
	for j, sum := range low {
		z[j] = m.From(sum)
	}
}

// maxShortBinary is the largest degree at which shifts and sums beat a carry-less product.
const maxShortBinary = 20

// shortBinary is GF(2ⁿ) for a small n.
type shortBinary struct {
	*binary
	whole uint64 // the modulus, with its leading term
}

func (f *shortBinary) Sqr(z, x Elem) { f.Mul(z, x, x) }

// Mul is Horner's rule on the bits of y.
func (f *shortBinary) Mul(z, x, y Elem) {
	a, b, top, sum := x[0], y[0], uint(f.degree-1)&63, uint64(0)
	for i := int(top); i >= 0; i-- {
		sum = sum<<1 ^ f.whole&-(sum>>top) ^ a&-(b>>(uint(i)&63)&1)
	}
	z[0] = sum
}

// Inv is the extended Euclidean algorithm.
func (f *shortBinary) Inv(z, x Elem) {
	if x[0] == 0 {
		panic(ErrDivisionByZero)
	}
	// Throughout, a ≡ ux and b ≡ vx.
	a, b, u, v := x[0], f.whole, uint64(1), uint64(0)
	for a != 1 {
		if a < b {
			a, b, u, v = b, a, v, u
		}
		shift := bits.Len64(a) - bits.Len64(b)
		a, u = a^b<<shift, u^v<<shift
	}
	z[0] = u
}
