package limb

import (
	"math/big"
	"unsafe"
)

// The conversions below take a big.Word for a uint64; this fails to compile
// where it is not.
var _ [unsafe.Sizeof(big.Word(0)) - 8]struct{}

// Words returns the limbs of |x|, least first, sharing x's memory.
func Words(x *big.Int) []uint64 {
	w := x.Bits()
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(w))), len(w))
}

// View sets z to the number with limbs x, sharing x's memory, and returns z.
func View(z *big.Int, x []uint64) *big.Int {
	return z.SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), len(x)))
}

// Big returns a new integer with limbs x.
func Big(x []uint64) *big.Int {
	return View(new(big.Int), append([]uint64(nil), x...))
}

// SetBig sets the limbs z to |x|, which must fit.
func SetBig(z []uint64, x *big.Int) { clear(z[copy(z, Words(x)):]) }

// Room returns n limbs with any content for a new value of z: its own, if it has so many.
func Room(z *big.Int, n int) []uint64 {
	if w := z.Bits(); cap(w) >= n {
		return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(w))), cap(w))[:n]
	}
	return make([]uint64, n, n+2)
}

// Adopt is View for limbs from Room: z may also grow into their spare capacity.
func Adopt(z *big.Int, x []uint64) *big.Int {
	return z.SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(x))), cap(x))[:len(x)])
}
