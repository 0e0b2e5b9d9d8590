package limb

import (
	"math/big"
	"math/bits"
	"unsafe"
)

// This file is arithmetic on natural numbers of up to some hundreds of limbs, on the
// kernels for ADX. None of it may be called on the generic path, where math/big serves.

// maxBlock is the most limbs of one factor that a kernel holds.
const maxBlock = 8

// Add sets z = x + y over len(z) limbs, and returns the carry.
func Add(z, x, y []uint64) uint64 {
	return addLongADX(unsafe.SliceData(z), unsafe.SliceData(x[:len(z)]), unsafe.SliceData(y[:len(z)]), len(z))
}

// Sub sets z = x − y over len(z) limbs, and returns the borrow.
func Sub(z, x, y []uint64) uint64 {
	return subLongADX(unsafe.SliceData(z), unsafe.SliceData(x[:len(z)]), unsafe.SliceData(y[:len(z)]), len(z))
}

// SubMul takes cx from z, which is as long as x and not empty, and returns the limb that is owed.
func SubMul(z, x []uint64, c uint64) uint64 { return subMulADX(&z[0], &x[:len(z)][0], len(z), c) }

// Divide sets q to the quotient of x by d, and leaves the remainder in the low limbs of x. The divisor has
// at least two limbs and its top bit set, x has len(q) more, and the top len(d) limbs of x are less than d.
func Divide(q, x, d []uint64) {
	n := len(d)
	if len(q) == 0 {
		return
	}
	complement(x[:n+len(q)])
	divideADX(&q[0], &x[0], &d[0], len(q), n, reciprocal(d[n-1], d[n-2]))
	complement(x[:n])
}

func complement(x []uint64) {
	for ; len(x) >= 4; x = x[4:] {
		x[0], x[1], x[2], x[3] = ^x[0], ^x[1], ^x[2], ^x[3]
	}
	for i, w := range x {
		x[i] = ^w
	}
}

// reciprocal returns ⌊(B³ − 1)/d⌋ − B, where B = 2⁶⁴ and d = d₁B + d₀ has its top bit set.
func reciprocal(d1, d0 uint64) uint64 {
	// The dividend B³ − 1 − Bd has the limbs ^d₁, ^d₀, B − 1. The guess from d₁ alone is at most 2 too large.
	v, rest := bits.Div64(^d1, ^d0, d1)
	for overflow := uint64(0); overflow == 0; v-- {
		if hi, _ := bits.Mul64(v, d0); hi <= rest {
			break
		}
		rest, overflow = bits.Add64(rest, d1, 0)
	}
	return v
}

// ShiftLeft sets the start of z to x·2ˢ, for s < 64 and an x that is not empty and lies elsewhere. It returns the limb that is shifted out.
func ShiftLeft(z, x []uint64, s uint) (out uint64) {
	z[0] = x[0] << (s & 63)
	n := len(x) - 1
	straddle(z[1:n+1], x, s)
	return x[n] >> (64 - s)
}

// ShiftRight sets z to x/2ˢ, for s < 64 and an x that is as long and not empty. The result may overwrite it.
func ShiftRight(z, x []uint64, s uint) {
	n := len(x) - 1
	straddle(z[:n], x, 64-s)
	z[n] = x[n] >> (s & 63)
}

// straddle sets each limb of z to 64 bits of two neighbours in x, of which the lower gives s ≤ 64.
func straddle(z, x []uint64, s uint) {
	x, i := x[:len(z)+1], 0
	if len(z) >= 8 {
		i = len(z) &^ 3
		shiftAVX2(&z[0], &x[0], i, uint64(s))
	}
	for ; i < len(z); i++ {
		z[i] = x[i+1]<<s | x[i]>>(64-s)
	}
}

// AddWord adds w to z, and returns the carry.
func AddWord(z []uint64, w uint64) uint64 {
	for i := 0; w != 0 && i < len(z); i++ {
		z[i], w = bits.Add64(z[i], w, 0)
	}
	return w
}

// SubWord takes w from z, and returns the borrow.
func SubWord(z []uint64, w uint64) uint64 {
	for i := 0; w != 0 && i < len(z); i++ {
		z[i], w = bits.Sub64(z[i], w, 0)
	}
	return w
}

// AddTo adds x to z, which is no shorter, and returns the carry.
func AddTo(z, x []uint64) uint64 { return AddWord(z[len(x):], Add(z[:len(x)], z, x)) }

// SubFrom takes x from z, which is no shorter, and returns the borrow.
func SubFrom(z, x []uint64) uint64 { return SubWord(z[len(x):], Sub(z[:len(x)], z, x)) }

// Overlap reports whether x and y share memory.
func Overlap(x, y []uint64) bool {
	a, b := uintptr(unsafe.Pointer(unsafe.SliceData(x))), uintptr(unsafe.Pointer(unsafe.SliceData(y)))
	return a < b+8*uintptr(len(y)) && b < a+8*uintptr(len(x))
}

// blockSize returns how many of the limbs that are left to take next. It avoids a short last block.
func blockSize(left int) int {
	switch {
	case left <= maxBlock:
		return left
	case left < maxBlock+maxBlock/2:
		return left / 2
	}
	return maxBlock
}

// schoolbook sets z = xy, for len(x) ≥ len(y) > 0.
func schoolbook(z, x, y []uint64) {
	_ = z[len(x)+len(y)-1]
	clear(z[:len(x)])
	for i, k := 0, 0; i < len(y); i += k {
		k = blockSize(len(y) - i)
		mulBlockADX(&z[i], &x[0], &y[i], len(x), k)
	}
}

// schoolbookSquare sets z = x², with each product of two different limbs done once.
func schoolbookSquare(z, x []uint64) {
	n := len(x)
	_ = z[2*n-1]
	clear(z[:n])
	for i := 0; i < n; i += maxBlock {
		crossBlockADX(&z[2*i], &x[i], n-i, min(n-i, maxBlock))
	}
	diagonalADX(&z[0], &x[0], n)
}

// reduce sets z to (t + qm)/R for the q < R that makes it whole, where z and m have the n
// limbs of R and t has 2n. It returns the carry, and destroys t.
func reduce(z, t, m []uint64, negInv uint64) uint64 {
	n := len(m)
	_ = t[2*n-1]
	for i, k := 0, 0; i < n; i += k {
		k = blockSize(n - i)
		reduceBlockADX(&t[i], &m[0], n, k, negInv)
	}
	return Add(z, t, t[n:])
}

// A LongMont is an odd modulus m of n limbs prepared for Montgomery products with
// R = 2^(64n). A residue is n limbs, and may be m or more. It serves one goroutine.
type LongMont struct {
	m, product, work []uint64
	negInv           uint64
}

// NewLongMont prepares m, and keeps its memory.
func NewLongMont(m *big.Int) *LongMont {
	n := len(m.Bits())
	room := make([]uint64, 2*n+workFor(n))
	return &LongMont{Words(m), room[:2*n], room[2*n:], -InvWord(Words(m)[0])}
}

// MulAdd sets z ≡ xy/R + c, for c < m or nil. The result may overwrite the factors.
func (l *LongMont) MulAdd(z, x, y, c []uint64) {
	t, m, n := l.product, l.m, len(l.m)
	mulEqual(t, x[:n], y[:n], l.work)
	// Each sum is below R + m.
	z = z[:n]
	if reduce(z, t, m, l.negInv) != 0 {
		Sub(z, z, m)
	}
	if c != nil && Add(z, z, c) != 0 {
		Sub(z, z, m)
	}
}
