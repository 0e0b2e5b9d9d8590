package siqs

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// A divisor is an odd prime below 2³¹ with its inverse modulo 2⁶⁴.
type divisor struct{ p, inverse uint64 }

func newDivisors(primes []uint32) []divisor {
	list := make([]divisor, len(primes))
	for i, p := range primes {
		list[i] = divisor{uint64(p), limb.InvWord(uint64(p))}
	}
	return list
}

// mul returns ab/2³² modulo p, if one of the two is below p.
func (d divisor) mul(a, b uint32) uint32 {
	x := uint64(a) * uint64(b)
	z := uint32(x>>32) - uint32(uint64(uint32(x)*uint32(d.inverse))*d.p>>32)
	return z + uint32(d.p)&uint32(int32(z)>>31)
}

// invert returns 2³²/a modulo p.
func (d divisor) invert(a uint32) uint32 {
	// Fermat's power of a, read as a Montgomery form, is 2⁶⁴/a.
	z := uint32(1 << 32 % d.p)
	for e := d.p - 2; e > 0; e >>= 1 {
		if e&1 == 1 {
			z = d.mul(z, a)
		}
		a = d.mul(a, a)
	}
	return d.mul(z, 1)
}

// The columns of the matrix are −1, 2, and then the odd primes.
const (
	signColumn = iota
	twoColumn
	firstOddColumn
)

func factorAt(primes []uint32, column int) int {
	switch column {
	case signColumn:
		return -1
	case twoColumn:
		return 2
	}
	return int(primes[column-firstOddColumn])
}

// maxLimbs holds y² − kN, with a multiplier of 10 bits and room for a poor A.
const maxLimbs = MaxBits/64 + 2

// A factoring is a value on its way to being factored.
type factoring struct {
	rest    [maxLimbs]uint64
	limbs   int
	columns []uint16 // of the factors taken out, with repeats
}

// start begins on v ≠ 0, which it destroys, by taking out the sign and the twos.
func (f *factoring) start(v *big.Int) {
	f.columns = f.columns[:0]
	if v.Sign() < 0 {
		f.columns = append(f.columns, signColumn)
	}
	twos := v.TrailingZeroBits()
	for range twos {
		f.columns = append(f.columns, twoColumn)
	}
	f.limbs = copy(f.rest[:], limb.Words(v.Rsh(v.Abs(v), twos)))
}

// remove takes out prime i as often as it divides. The quotient is found from the lowest
// limb up, by the inverse of p, and is exact if nothing is owed at the end.
func (f *factoring) remove(divisors []divisor, i uint32) {
	d := divisors[i]
	for {
		var quotient [maxLimbs]uint64
		var owed uint64
		for k, word := range f.rest[:f.limbs] {
			word, borrow := bits.Sub64(word, owed, 0)
			quotient[k] = word * d.inverse
			owed, _ = bits.Mul64(quotient[k], d.p)
			owed += borrow
		}
		if owed != 0 {
			return
		}
		f.rest, f.columns = quotient, append(f.columns, uint16(i+firstOddColumn))
		if quotient[f.limbs-1] == 0 {
			f.limbs--
		}
	}
}

func (f *factoring) bitLen() int { return 64*(f.limbs-1) + bits.Len64(f.rest[f.limbs-1]) }

// relation returns the finished work, where the rest is pq.
func (f *factoring) relation(y *big.Int, p, q uint64) *relation {
	r := &relation{columns: slices.Clone(f.columns), large: [2]uint32{uint32(min(p, q)), uint32(max(p, q))}}
	copy(r.y[:], y.Bits())
	return r
}
