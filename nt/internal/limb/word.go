// Package limb does arithmetic on machine words and on short vectors of them,
// with assembly kernels chosen at run time and plain Go beside each.
package limb

import "math/bits"

// A Mod is an odd modulus P < 2⁶⁴ prepared for Montgomery arithmetic with
// R = 2⁶⁴. Residues are in [0, P) and, unless a method says otherwise, in
// Montgomery form xR mod P. Add, Sub, Neg, Mul and Reduce are inlined.
type Mod struct {
	P    uint64 // the modulus
	PInv uint64 // P⁻¹ mod R
	One  uint64 // R mod P, the Montgomery form of 1
	R2   uint64 // R² mod P
}

// NewMod prepares the odd modulus p > 1, which need not be prime.
func NewMod(p uint64) Mod {
	one := -p % p
	hi, lo := bits.Mul64(one, one)
	_, r2 := bits.Div64(hi, lo, p)
	return Mod{P: p, PInv: InvWord(p), One: one, R2: r2}
}

// InvWord returns the inverse of the odd number x modulo 2⁶⁴.
func InvWord(x uint64) uint64 {
	y := 3*x ^ 2 // right in 5 bits; each Newton step doubles that
	for range 4 {
		y *= 2 - x*y
	}
	return y
}

// Add returns x + y.
func (m Mod) Add(x, y uint64) uint64 { return m.Sub(x, m.P-y) }

// Sub returns x − y.
func (m Mod) Sub(x, y uint64) uint64 {
	d, borrow := bits.Sub64(x, y, 0)
	return d + m.P&-borrow
}

// Neg returns −x.
func (m Mod) Neg(x uint64) uint64 { return m.Sub(0, x) }

// Mul returns xy/R, which is the product of two residues in Montgomery form.
// One factor may be any word.
func (m Mod) Mul(x, y uint64) uint64 {
	x, y = bits.Mul64(x, y)
	y, _ = bits.Mul64(y*m.PInv, m.P)
	x, y = bits.Sub64(x, y, 0)
	return x + m.P&-y
}

// Reduce returns (hi·R + lo)/R mod P, for hi < P.
func (m Mod) Reduce(hi, lo uint64) uint64 {
	lo, _ = bits.Mul64(lo*m.PInv, m.P)
	hi, lo = bits.Sub64(hi, lo, 0)
	return hi + m.P&-lo
}

// To returns the Montgomery form of any word x.
func (m Mod) To(x uint64) uint64 { return m.Mul(x, m.R2) }

// ToInt returns the Montgomery form of the signed integer x.
func (m Mod) ToInt(x int64) uint64 {
	if x < 0 {
		return m.Neg(m.To(-uint64(x)))
	}
	return m.To(uint64(x))
}

// From returns the integer in [0, P) whose Montgomery form is x.
func (m Mod) From(x uint64) uint64 { return m.Reduce(0, x) }

// Pow returns xᵉ.
func (m Mod) Pow(x, e uint64) uint64 {
	z := m.One
	for ; e != 0; e >>= 1 {
		if e&1 != 0 {
			z = m.Mul(z, x)
		}
		x = m.Mul(x, x)
	}
	return z
}

// LucasV returns V(k) and V(k+1), where V(k) = αᵏ + α⁻ᵏ and α + 1/α = P.
func (m Mod) LucasV(P, k uint64) (v, next uint64) {
	two := m.Add(m.One, m.One)
	// The pair V(j), V(j+1) is held by the parity of the index. The one to square, V(j + bit),
	// has an odd index where a bit of k differs from the one before.
	even, odd := two, P
	changes := k ^ k>>1
	for i := bits.Len64(k) - 1; i >= 0; i-- {
		x := even ^ (even^odd)&-(changes>>(i&63)&1)
		even, odd = m.Sub(m.Mul(x, x), two), m.Sub(m.Mul(even, odd), P)
	}
	if k&1 == 1 {
		return odd, even
	}
	return even, odd
}

// Inv returns 1/x by Euclid's algorithm, or 0 if x is not a unit.
func (m Mod) Inv(x uint64) uint64 {
	// The cofactors alternate in sign, so their magnitudes add.
	a, b, u, v, negative := m.P, m.From(x), uint64(0), uint64(1), false
	for b > 1 {
		a, b, u, v, negative = b, a%b, v, u+a/b*v, !negative
	}
	if b == 0 {
		return 0
	}
	if negative {
		v = m.P - v
	}
	return m.To(v)
}

// Jacobi returns the Jacobi symbol (x/P). As R is a square, x may be in either
// form.
func (m Mod) Jacobi(x uint64) int {
	n, flip := m.P, uint64(0)
	for x != 0 {
		twos := bits.TrailingZeros64(x)
		x >>= uint(twos) & 63
		flip ^= uint64(twos) << 1 & (n ^ n>>1)
		d, borrow := bits.Sub64(x, n, 0)
		flip ^= x & n & -borrow
		n += d & -borrow
		x = (d ^ -borrow) + borrow
	}
	if n != 1 {
		return 0
	}
	return 1 - int(flip&2)
}
