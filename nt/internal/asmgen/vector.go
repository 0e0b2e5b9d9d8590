package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

type vec = reg.VecVirtual

// An isa is a vector instruction set. Its methods emit an operation on 64-bit
// lanes and return the new register that holds the result.
type isa struct {
	suffix string
	lanes  int
}

var (
	avx512 = isa{"IFMA", 8}
	avx2   = isa{"AVX2", 4}
)

const mask52 = 1<<52 - 1

func (v isa) bytes() int { return 8 * v.lanes }

func (v isa) reg() vec {
	if v == avx512 {
		return ZMM()
	}
	return YMM()
}

func (v isa) move(from, to Op) {
	if v == avx512 {
		VMOVDQU64(from, to)
	} else {
		VMOVDQU(from, to)
	}
}

func (v isa) load(from Op) vec {
	z := v.reg()
	v.move(from, z)
	return z
}

func (v isa) broadcast(from Op) vec {
	z := v.reg()
	VPBROADCASTQ(from, z)
	return z
}

func scalar(c uint64) vec {
	r, x := GP64(), XMM()
	MOVQ(U64(c), r)
	VMOVQ(r, x)
	return x
}

func (v isa) constant(c uint64) vec {
	if c == 0 && v == avx2 {
		z := v.reg()
		VPXOR(z, z, z)
		return z
	}
	return v.broadcast(scalar(c))
}

// indices returns the vector whose lanes are the bytes of c.
func indices(c uint64) vec {
	z := ZMM()
	VPMOVZXBQ(scalar(c), z)
	return z
}

// apply emits x op y.
func (v isa) apply(op func(...Op), x, y Op) vec {
	z := v.reg()
	op(y, x, z)
	return z
}

func (v isa) add(x, y Op) vec   { return v.apply(VPADDQ, x, y) }
func (v isa) sub(x, y Op) vec   { return v.apply(VPSUBQ, x, y) }
func (v isa) mul32(x, y Op) vec { return v.apply(VPMULUDQ, x, y) }

func (v isa) and(x, y Op) vec {
	z := v.reg()
	if v == avx512 {
		VPANDQ(y, x, z)
	} else {
		VPAND(y, x, z)
	}
	return z
}

func (v isa) shiftRight(x Op, bits uint8) vec { return v.apply(VPSRLQ, x, U8(bits)) }

// subIfAbove returns x − m where x ≥ m and x elsewhere, for |x − m| < 2⁶³.
func (v isa) subIfAbove(x, m vec) vec {
	d := v.sub(x, m)
	if v == avx512 {
		VPMINUQ(x, d, d)
	} else {
		VBLENDVPD(d, x, d, d)
	}
	return d
}

func leave() {
	VZEROUPPER()
	RET()
}

// low52 and high52 return a copy of sum plus a half of the 104-bit product xy.
func low52(sum, x vec, y Op) vec {
	z := avx512.load(sum)
	VPMADD52LUQ(y, x, z)
	return z
}

func high52(sum, x vec, y Op) vec {
	z := avx512.load(sum)
	VPMADD52HUQ(y, x, z)
	return z
}

// A wide is a number in each lane, as sums of 52-bit digits whose carries are
// not yet propagated. It has one digit more than the modulus.
type wide struct {
	digit []vec
	zero  vec
}

func newWide(digits int, zero vec) wide {
	w := wide{zero: zero}
	for range digits + 1 {
		w.digit = append(w.digit, avx512.load(zero))
	}
	return w
}

// addMul adds x times the number whose digits are the words at c.
func (w wide) addMul(x vec, c Mem) {
	for j := range len(w.digit) - 1 {
		d := avx512.broadcast(c.Offset(8 * j))
		VPMADD52LUQ(d, x, w.digit[j])
		VPMADD52HUQ(d, x, w.digit[j+1])
	}
}

// divide is one step of Montgomery's reduction: a division by 2⁵² modulo the
// number at m, whose digits are followed by −1/m mod 2⁵².
func (w wide) divide(m Mem) {
	top := len(w.digit) - 1
	w.addMul(low52(w.zero, w.digit[0], avx512.broadcast(m.Offset(8*top))), m)
	VPADDQ(avx512.shiftRight(w.digit[0], 52), w.digit[1], w.digit[0])
	for j := 1; j < top; j++ {
		avx512.move(w.digit[j+1], w.digit[j])
	}
	avx512.move(w.zero, w.digit[top])
}

// store writes the least residue of a number below 2m to planes stride bytes apart.
func (w wide) store(z, stride reg.Register, m Mem, mask vec) {
	digit := w.digit[:len(w.digit)-1]
	top := len(digit) - 1
	at := clone(z)
	for j, d := range digit {
		if j < top {
			VPADDQ(avx512.shiftRight(d, 52), digit[j+1], digit[j+1])
			VPANDQ(mask, d, d)
		}
		avx512.move(d, word(at, 0))
		ADDQ(stride, at)
	}
	for j, d := range digit {
		VPSUBQ_BCST(m.Offset(8*j), d, d)
		if j > 0 {
			VPADDQ(avx512.apply(VPSRAQ, digit[j-1], U8(52)), d, d)
		}
	}
	above := K()
	VPCMPQ(U8(5), w.zero, digit[top], above) // not less than
	MOVQ(z, at)
	for _, d := range digit {
		VPANDQ(mask, d, d)
		VMOVDQU64(d, above, word(at, 0))
		ADDQ(stride, at)
	}
}
