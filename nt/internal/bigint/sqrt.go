package bigint

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
)

// Write x = 4ᵏh + 2ᵏa + b with a, b < 2ᵏ, and let h = s² + r. If 2ᵏr + a = 2sq + u, then
//
//	x = (2ᵏs + q)² + 2ᵏu + b − q²,
//
// and 2ᵏs + q is the root of x or just above it when h has at least 2k bits
// (Zimmermann, "Karatsuba square root").

// Sqrt sets z = ⌊√x⌋, for x ≥ 0, and returns z. It costs about two products of the length of z.
func Sqrt(z, x *big.Int) *big.Int {
	z, _ = ExactSqrt(z, x)
	return z
}

// ExactSqrt is [Sqrt], and also reports whether x is a square.
func ExactSqrt(z, x *big.Int) (_ *big.Int, exact bool) {
	t := borrow()
	SqrtRem(z, &t[0], x)
	exact = t[0].Sign() == 0
	t.release()
	return z, exact
}

// SqrtRem sets s = ⌊√x⌋ and r = x − s², for x ≥ 0, and returns both.
func SqrtRem(s, r, x *big.Int) (*big.Int, *big.Int) {
	if x.Sign() < 0 {
		panic("square root of negative number")
	}
	t := borrow()
	t.sqrtRem(x, 0)
	s.Set(&t[0])
	r.Set(&t[1])
	t.release()
	return s, r
}

// sqrtRem sets the first two temporaries to the root and the remainder of x without its least bits.
func (t *spare) sqrtRem(x *big.Int, skipped int) {
	s, r, q, u, w := &t[0], &t[1], &t[2], &t[3], &t[4]
	n := x.BitLen() - skipped
	if n <= 124 {
		words := limb.Words(x)
		root, rest := sqrtDouble(double{limb.BitsAt(words, skipped+64), limb.BitsAt(words, skipped)})
		s.SetUint64(root)
		r.SetUint64(rest)
		return
	}
	if path := limb.Current(); path != limb.Generic && n < 256*newtonLimbs[path] {
		sqrtByLimbs(s, r, w, x, skipped)
		return
	}
	k := n / 4
	t.sqrtRem(x, skipped+2*k)
	r.Add(r.Lsh(r, uint(k)), bitField(w, x, skipped+k, k))
	QuoRem(q, u, r, w.Lsh(s, 1))
	s.Add(s.Lsh(s, uint(k)), q)
	r.Add(r.Lsh(u, uint(k)), bitField(w, x, skipped, k))
	r.Sub(r, Mul(w, q, q))
	for r.Sign() < 0 {
		r.Add(r, s)
		s.Sub(s, one)
		r.Add(r, s)
	}
}

// sqrtByLimbs is sqrtRem with k a multiple of 64, which needs the kernels for ADX. It uses the temporary w.
func sqrtByLimbs(s, r, w, x *big.Int, skipped int) {
	size := x.BitLen() - skipped
	n := (size + 127) / 128
	shift := uint(128*n-size) / 2
	rest := padded(r.Lsh(r.Rsh(x, uint(skipped)), 2*shift), 2*n)
	root := limb.Room(s, n)
	rest[n] = sqrtLimbs(root, rest, limb.Room(w, n))
	// If 4ᶜx = (2ᶜs + t)² + r with t < 2ᶜ, then x − s² is (r + 2t(2ᶜs + t) − t²)/4ᶜ, and t² < 4ᶜ.
	w.SetUint64(2 * (root[0] & (1<<shift - 1)))
	r.Add(limb.Adopt(r, rest[:n+1]), w.Mul(limb.Adopt(s, root), w))
	r.Rsh(r, 2*shift)
	s.Rsh(s, shift)
}

// sqrtLimbs sets s to the root of x, which is twice as long and has one of its top two bits set.
// The remainder is left in the low half of x, but for a top bit that is returned. Spare is as long as s.
func sqrtLimbs(s, x, spare []uint64) (top uint64) {
	n := len(s)
	if n == 1 {
		return sqrtTwoLimbs(s, x)
	}
	k := n / 2
	q, upper := s[:k], s[k:]
	// Divide 2ᵏr + a by s, and halve the quotient afterwards. It has two bits above its limbs.
	over := sqrtLimbs(upper, x[2*k:], spare)
	if over != 0 {
		limb.Sub(x[2*k:k+n], x[2*k:], upper)
	}
	if n > 2 {
		over += divideLimbs(q, x[k:k+n], upper, spare)
	} else {
		over += x[2] / upper[0]
		q[0], x[1] = bits.Div64(x[2]%upper[0], x[1], upper[0])
	}
	if q[0]&1 == 1 {
		top = limb.Add(x[k:n], x[k:], upper)
	}
	limb.ShiftRight(q, q, 1)
	q[k-1] |= over << 63
	over >>= 1 // and if that is 1, the limbs of q are zero
	ntt.MulLimbs(x[n:n+2*k], q, q)
	top -= limb.SubFrom(x[:n], x[n:n+2*k]) + limb.SubWord(x[2*k:n], over)
	if int64(top) < 0 {
		top += 2*limb.AddWord(upper, over) + limb.Add(x[:n], x, s) + limb.Add(x[:n], x, s) - limb.SubWord(x[:n], 1)
		limb.SubWord(s, 1)
	}
	return top
}

func sqrtTwoLimbs(s, x []uint64) (top uint64) {
	// From above, one step of Newton's method leaves the root or the number after it.
	root := uint64(math.MaxUint64)
	if estimate := math.Sqrt(float64(x[1]))*0x1p32 + 0x1p14; estimate < 0x1p64 {
		root = uint64(estimate)
	}
	if x[1] < root {
		q, _ := bits.Div64(x[1], x[0], root)
		sum, carry := bits.Add64(root, q, 0)
		root = sum>>1 | carry<<63
	}
	for ; ; root-- {
		hi, lo := bits.Mul64(root, root)
		lo, borrow := bits.Sub64(x[0], lo, 0)
		hi, borrow = bits.Sub64(x[1], hi, borrow)
		if borrow == 0 {
			s[0], x[0] = root, lo
			return hi
		}
	}
}

// sqrtDouble is SqrtRem for x < 2¹²⁴.
func sqrtDouble(x double) (s, r uint64) {
	if x == (double{}) {
		return 0, 0
	}
	// One step of Newton's method leaves the root or the number after it.
	s = uint64(math.Sqrt(float64(x.hi)*0x1p64 + float64(x.lo)))
	q, _ := bits.Div64(x.hi, x.lo, s)
	s = (s + q) / 2
	if int64(x.lo-s*s) < 0 {
		s--
	}
	return s, x.lo - s*s
}

// bitField sets z to count bits of x, from the given one up.
func bitField(z, x *big.Int, from, count int) *big.Int {
	field := limb.Room(z, count/64+1)
	for i := range field {
		field[i] = limb.BitsAt(limb.Words(x), from+64*i)
	}
	field[count/64] &= 1<<(count%64) - 1
	return limb.Adopt(z, field)
}
