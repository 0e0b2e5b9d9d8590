package bigint

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// Write x = 4ᵏh + 2ᵏa + b with a, b < 2ᵏ, and let h = s² + r. If 2ᵏr + a = 2sq + u, then
//
//	x = (2ᵏs + q)² + 2ᵏu + b − q²,
//
// and 2ᵏs + q is the root of x or just above it when h has at least 2k bits
// (Zimmermann, "Karatsuba square root").

// Sqrt sets z = ⌊√x⌋, for x ≥ 0, and returns z. It costs about two products of the length of z.
func Sqrt(z, x *big.Int) *big.Int {
	t := borrow()
	SqrtRem(z, &t[0], x)
	t.release()
	return z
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
