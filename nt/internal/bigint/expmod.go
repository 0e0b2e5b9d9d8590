package bigint

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// ExpMod sets z = xᵉ mod m, for m > 0, and returns z. If e < 0 and x is no unit it
// returns nil. It costs little more than one modular square for each bit of e.
func ExpMod(z, x, e, m *big.Int) *big.Int { return ExpModUnder(nil, z, x, e, m) }

// ExpModUnder is [ExpMod] as a part of the task t, which can stop it.
func ExpModUnder(t *task.Task, z, x, e, m *big.Int) *big.Int {
	if e.Sign() < 0 && e.CmpAbs(one) == 0 && length(m) > 1 {
		return ModInverse(z, x, m)
	}
	if e.Sign() < 0 {
		x = ModInverse(new(big.Int), x, m)
		if x == nil {
			return nil
		}
	}
	e = high(e, 0)
	switch n := length(m); {
	case n == 1:
		return z.SetUint64(ExpWord(ModWord(x, lowWord(m)), limb.Words(e), lowWord(m)))
	case e.Sign() == 0:
		return z.SetInt64(1)
	case isOne(e):
		return Mod(z, x, m)
	case suitsMathBig(e, m):
		base := Mod(new(big.Int), x, m)
		return z.Set(new(big.Int).Exp(base, e, m))
	}
	if m.Bit(0) == 0 && length(e) > 1 {
		return z.Set(expEven(t, x, e, m))
	}
	r := newResidues(m)
	return r.value(z, r.pow(t, r.from(x), e))
}

// expEven returns xᵉ modulo an even m, for e ≥ 2⁶⁴, from the powers modulo its odd part and modulo 2ᵏ.
func expEven(t *task.Task, x, e, m *big.Int) *big.Int {
	k := int(m.TrailingZeroBits())
	odd := new(big.Int).Rsh(m, uint(k))
	a := ExpModUnder(t, new(big.Int), x, e, odd)
	// Modulo 2ᵏ the order of a unit divides 2ᵏ, and the k-th power of an even number is 0.
	b := new(big.Int)
	switch short := bitField(new(big.Int), e, 0, min(k, e.BitLen())); {
	case x.Bit(0) == 1 && short.Sign() == 0:
		b.SetInt64(1)
	case x.Bit(0) == 1:
		r := residues{&wrappingMultiplier{}, new(big.Int).Lsh(one, uint(k)), k/64 + 1, 0}
		r.value(b, r.pow(t, r.from(x), short))
	}
	// The answer is a + odd·h, where h ≡ (b − a)/odd modulo 2ᵏ.
	mask := new(big.Int).Lsh(one, uint(k))
	mask.Sub(mask, one)
	h := Mul(b, b.And(b.Sub(a, b), mask), negInverse(odd, k))
	return a.Add(a, Mul(h, h.And(h, mask), odd))
}

// suitsMathBig reports whether its power is quicker than ours, and too short to need stopping.
func suitsMathBig(e, m *big.Int) bool {
	n := length(m)
	return limb.Current() == limb.Generic && (m.Bit(0) == 0 || n > limb.MaxShort) && n*n*length(e) <= 1<<19 && n < 128
}

// pow returns xᵉ for e > 0, by sliding windows over the bits of e.
func (r residues) pow(t *task.Task, x []uint64, e *big.Int) []uint64 {
	width := 1
	for width < 7 && (width+1)*(width+2)<<(width-1) < e.BitLen() && r.size<<width < 1<<22 {
		width++
	}
	table := make([]uint64, r.size<<(width-1))
	odd := func(i uint64) []uint64 { return table[int(i)*r.size:][:r.size] } // x^(2i+1)
	copy(table, x)
	r.MulAdd(x, x, x, nil)
	for i := uint64(1); i < 1<<(width-1); i++ {
		t.Check()
		r.MulAdd(odd(i), odd(i-1), x, nil)
	}

	words, pollMask := limb.Words(e), r.pollMask()
	// window returns the odd number that the bits below top begin with, and the place of its last bit.
	window := func(top int) (value uint64, end int) {
		end = max(top-width, 0)
		value = limb.BitsAt(words, end) & (1<<(top-end) - 1)
		zeros := bits.TrailingZeros64(value)
		return value >> zeros, end + zeros
	}
	value, end := window(e.BitLen())
	copy(x, odd(value/2))
	for i := end - 1; i >= 0; i-- {
		if i&pollMask == 0 {
			t.Check()
		}
		if i < end && words[i/64]>>(i%64)&1 == 1 {
			value, end = window(i + 1)
		}
		r.MulAdd(x, x, x, nil)
		if i == end {
			r.MulAdd(x, x, odd(value/2), nil)
		}
	}
	return x
}

// pollMask spaces the checks for cancellation, which would show beside short products.
func (r residues) pollMask() int {
	if r.size < 256 {
		return 63
	}
	return 0
}

// ExpWord returns xᵉ mod m, for an exponent with the limbs e. It runs from the least
// bit, where squares do not wait for products.
func ExpWord(x uint64, e []uint64, m uint64) uint64 {
	// Modulo the power of two in m, wrapping products are right.
	twos := bits.TrailingZeros64(m)
	mod := limb.NewMod(m >> twos)
	z, wrappedZ := mod.One, uint64(1)
	x, wrappedX := mod.To(x), x
	for i, w := range e {
		steps := 64
		if i == len(e)-1 {
			steps = bits.Len64(w)
		}
		for range steps {
			factor, wrappedFactor := mod.One, uint64(1)
			if w&1 == 1 {
				factor = x
			}
			if w&1 == 1 {
				wrappedFactor = wrappedX
			}
			z, wrappedZ = mod.Mul(z, factor), wrappedZ*wrappedFactor
			x, wrappedX, w = mod.Mul(x, x), wrappedX*wrappedX, w>>1
		}
	}
	z = mod.From(z)
	return z + mod.P*((wrappedZ-z)*mod.PInv&(1<<twos-1))
}

// LucasV returns V(k) and V(k+1) modulo an odd m, for 0 ≤ k ≤ m, where V(k) = αᵏ + α⁻ᵏ and
// α + 1/α = P. It costs two modular products for each bit of k, and t can stop it.
func LucasV(t *task.Task, P, k, m *big.Int) (v, next *big.Int) {
	if m.IsUint64() {
		mod := limb.NewMod(m.Uint64())
		a, b := mod.LucasV(mod.To(ModWord(P, mod.P)), k.Uint64())
		return Word(mod.From(a)), Word(mod.From(b))
	}
	r := newResidues(m)
	minusP, minusTwo := r.from(new(big.Int).Neg(P)), r.from(big.NewInt(-2))
	V := [2][]uint64{r.from(big.NewInt(2)), r.from(P)}
	pollMask := r.pollMask()
	for i := k.BitLen() - 1; i >= 0; i-- {
		if i&pollMask == 0 {
			t.Check()
		}
		// V(2j + 1) = V(j)V(j + 1) − P, and V(2j) = V(j)² − 2.
		bit := k.Bit(i)
		r.MulAdd(V[1-bit], V[0], V[1], minusP)
		r.MulAdd(V[bit], V[bit], V[bit], minusTwo)
	}
	return r.value(new(big.Int), V[0]), r.value(new(big.Int), V[1])
}
