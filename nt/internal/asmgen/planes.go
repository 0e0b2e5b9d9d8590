package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The digits of moduli of 2 to maxLimbs limbs.
const minDigits, maxDigits = 3, 12

func planeKernels() {
	splitKernel()
	joinKernel()
	v := avx512

	kernel("mulPlanesIFMA", "z, x, y, m *uint64, stride, n, digits int", "multiplies n > 0 pairs of numbers in planes, and divides by 2^(52·digits) modulo m.")
	z, x, y, m, stride, n := arg("z"), arg("x"), arg("y"), arg("m"), byteArg("stride"), arg("n")
	zero, mask := v.constant(0), v.constant(mask52)
	bySize(arg("digits"), minDigits, maxDigits, func(digits int) {
		repeat(n, v.lanes, func() {
			var factor []vec
			at := clone(y)
			for range digits {
				factor = append(factor, v.load(word(at, 0)))
				ADDQ(stride, at)
			}
			sum := newWide(digits, zero)
			MOVQ(x, at)
			repeat(clone(I32(digits)), 1, func() {
				d := v.load(word(at, 0))
				for j, f := range factor {
					VPMADD52LUQ(f, d, sum.digit[j])
					VPMADD52HUQ(f, d, sum.digit[j+1])
				}
				sum.divide(word(m, 0))
				ADDQ(stride, at)
			})
			sum.store(z, stride, word(m, 0), mask)
			advance(v.bytes(), z, x, y)
		})
		leave()
	})

	kernel("combinePlanesIFMA", "z, x *uint64, offsets *int, c, m *uint64, terms, stride, n, digits int",
		"sets n > 0 numbers in planes to Σ cᵢ·x[offsetᵢ:] divided by 2^(52·digits) modulo m.")
	z, x, m, stride, n = arg("z"), arg("x"), arg("m"), byteArg("stride"), arg("n")
	zero, mask = v.constant(0), v.constant(mask52)
	bySize(arg("digits"), minDigits, maxDigits, func(digits int) {
		repeat(n, v.lanes, func() {
			sum, at := newWide(digits, zero), clone(x)
			repeat(clone(I32(digits)), 1, func() {
				offsets, c := arg("offsets"), arg("c")
				repeat(arg("terms"), 1, func() {
					sum.addMul(v.load(Mem{Base: at, Index: clone(word(offsets, 0)), Scale: 8}), word(c, 0))
					advance(8, offsets)
					advance(8*digits, c)
				})
				sum.divide(word(m, 0))
				ADDQ(stride, at)
			})
			sum.store(z, stride, word(m, 0), mask)
			advance(v.bytes(), z, x)
		})
		leave()
	})
}

// elementOffsets returns the byte offsets of 8 consecutive elements, and of the ninth.
func elementOffsets() (offsets vec, step reg.Register) {
	step = byteArg("limbs")
	offsets = avx512.mul32(indices(0x0706050403020100), avx512.broadcast(step))
	SHLQ(U8(3), step)
	return offsets, step
}

// liveLanes returns the mask of the first min(n, 8) lanes.
func liveLanes(n reg.Register) reg.OpmaskVirtual {
	count, bits, k := clone(I32(8)), clone(I32(0xff)), K()
	CMPQ(n, count)
	CMOVQLT(n, count)
	BZHIQ(count, bits, bits)
	KMOVQ(bits, k)
	return k
}

func splitKernel() {
	v := avx512
	kernel("splitIFMA", "z, x, cuts *uint64, stride, n, limbs, digits int",
		"writes n > 0 numbers as planes, padded with zeros to a multiple of 8. A digit's cut is a byte offset, a right and a left shift.")
	z, cuts, stride := arg("z"), arg("cuts"), byteArg("stride")
	zero, mask := v.constant(0), v.constant(mask52)
	offsets, step := elementOffsets()
	repeat(arg("digits"), 1, func() {
		to, from, n := clone(z), arg("x"), arg("n")
		ADDQ(word(cuts, 0), from)
		right, left := v.broadcast(word(cuts, 1)), v.broadcast(word(cuts, 2))
		repeat(n, v.lanes, func() {
			d := v.load(zero)
			VPGATHERQQ(Mem{Base: from, Index: offsets, Scale: 1}, liveLanes(n), d)
			v.move(v.and(v.apply(VPSLLVQ, v.apply(VPSRLVQ, d, right), left), mask), word(to, 0))
			ADDQ(step, from)
			advance(v.bytes(), to)
		})
		ADDQ(stride, z)
		advance(3*8, cuts)
	})
	leave()
}

func joinKernel() {
	v := avx512
	kernel("joinIFMA", "z, x, seams *uint64, stride, n, limbs int",
		"undoes splitIFMA. A limb's seam is three pairs of a plane and a shift: one to the right, two to the left.")
	z, seams := arg("z"), arg("seams")
	offsets, step := elementOffsets()
	repeat(arg("limbs"), 1, func() {
		var plane [3]reg.Register
		var shift [3]vec
		for i := range plane {
			plane[i], shift[i] = arg("stride"), v.broadcast(word(seams, 2*i+1))
			IMULQ(word(seams, 2*i), plane[i])
		}
		to, from, n := clone(z), arg("x"), arg("n")
		repeat(n, v.lanes, func() {
			part := func(i int, op func(...Op)) vec {
				return v.apply(op, v.load(Mem{Base: from, Index: plane[i], Scale: 8}), shift[i])
			}
			limb := part(0, VPSRLVQ)
			VPTERNLOGQ(U8(0xfe), part(1, VPSLLVQ), part(2, VPSLLVQ), limb) // or
			VPSCATTERQQ(limb, liveLanes(n), Mem{Base: to, Index: offsets, Scale: 1})
			ADDQ(step, to)
			advance(v.bytes(), from)
		})
		advance(8, z)
		advance(6*8, seams)
	})
	leave()
}
