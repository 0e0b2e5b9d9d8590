package bigint

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// A multiplier does a long chain of products modulo m > 2⁶⁴. It holds x as xR mod m,
// for a power of two R that suits its method, and serves one goroutine.
type multiplier interface {
	Load(z []uint64, x *big.Int) // lays out 0 ≤ x < m
	Store(x []uint64) *big.Int   // undoes Load
	MulAdd(z, x, y, c []uint64)  // sets z ≡ xy/R + c, where c is from Load or nil
}

// maxDigitLimbs is the length of a modulus from which transforms beat limb.DigitMont.
const maxDigitLimbs = 760

// maxMontgomeryLimbs is the length of a modulus from which division beats limb.LongMont.
const maxMontgomeryLimbs = 300

// residues is the quickest multiplier for a modulus.
type residues struct {
	multiplier
	m         *big.Int
	size      int  // the words in a residue
	radixBits uint // log₂ R
}

func newResidues(m *big.Int) residues {
	n := length(m)
	if m.Bit(0) == 1 {
		if short := limb.NewShortMont(m); short != nil {
			return residues{shortMultiplier{Mont: short}, m, n, uint(64 * n)}
		}
		if limb.Current() == limb.IFMA && n < maxDigitLimbs {
			d := limb.NewDigitMont(m, func(bits int) *big.Int { return negInverse(m, bits) })
			return residues{d, m, d.Size, uint(d.RadixBits())}
		}
		if limb.Current() == limb.AVX2 && n < maxMontgomeryLimbs {
			return residues{longMultiplier{LongMont: limb.NewLongMont(m)}, m, n, uint(64 * n)}
		}
	}
	return residues{&dividingMultiplier{Divisor: NewDivisor(m)}, m, n, 0}
}

// from returns a new residue that holds x.
func (r residues) from(x *big.Int) []uint64 {
	z, t := make([]uint64, r.size), borrow()
	r.Load(z, Mod(&t[1], t[0].Lsh(x, r.radixBits), r.m))
	t.release()
	return z
}

// value sets z to the number in [0, m) that x holds, and returns z.
func (r residues) value(z *big.Int, x []uint64) *big.Int {
	t := make([]uint64, r.size)
	r.Load(t, one)
	r.MulAdd(t, t, x, nil)
	return Mod(z, r.Store(t), r.m)
}

// negInverse returns −1/m modulo 2 to the given power, for odd m.
func negInverse(m *big.Int, bits int) *big.Int {
	w, t := new(big.Int).SetUint64(-limb.InvWord(lowWord(m))), borrow()
	defer t.release()
	for n := 2; 32*n < bits; n *= 2 {
		// Newton's step: 1 + mw(2 + mw) is the square of 1 + mw.
		t[0].Add(Mul(&t[0], low(m, n), w), big.NewInt(2))
		w.Set(low(Mul(&t[1], w, low(&t[0], n)), n))
	}
	return bitField(new(big.Int), w, 0, bits)
}

// plainLimbs lays out a residue as its limbs.
type plainLimbs struct{}

func (plainLimbs) Load(z []uint64, x *big.Int) { limb.SetBig(z, x) }
func (plainLimbs) Store(x []uint64) *big.Int   { return limb.Big(x) }

// A shortMultiplier is Montgomery's method in registers.
type shortMultiplier struct {
	*limb.Mont
	plainLimbs
}

func (s shortMultiplier) MulAdd(z, x, y, c []uint64) {
	s.Mul(z, x, y)
	if c != nil {
		s.Add(z, z, c)
	}
}

// A longMultiplier is Montgomery's method by blocks of limbs.
type longMultiplier struct {
	*limb.LongMont
	plainLimbs
}

// A dividingMultiplier takes any modulus, with R = 1.
type dividingMultiplier struct {
	*Divisor
	plainLimbs
	x, y, product, quotient, remainder big.Int
}

func (d *dividingMultiplier) MulAdd(z, x, y, c []uint64) {
	limb.View(&d.x, x)
	if &x[0] == &y[0] {
		Mul(&d.product, &d.x, &d.x)
	} else {
		Mul(&d.product, &d.x, limb.View(&d.y, y))
	}
	if c != nil {
		d.product.Add(&d.product, limb.View(&d.y, c))
	}
	d.DivMod(&d.quotient, &d.remainder, &d.product)
	limb.SetBig(z, &d.remainder)
}

// A wrappingMultiplier serves a power of two, by dropping the limbs that do not fit a residue.
type wrappingMultiplier struct {
	plainLimbs
	x, y, product big.Int
}

func (w *wrappingMultiplier) MulAdd(z, x, y, c []uint64) {
	Mul(&w.product, limb.View(&w.x, x), limb.View(&w.y, y))
	if c != nil {
		w.product.Add(&w.product, limb.View(&w.y, c))
	}
	limb.SetBig(z, &w.product)
}
