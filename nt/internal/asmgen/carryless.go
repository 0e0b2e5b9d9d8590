package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

func carrylessKernels() {
	kernel("carrylessAVX2", "z, x, y *uint64, nx, ny int", "sets the nx+ny words of z to the product of x and y in GF(2)[t], for nx, ny > 0.")
	z, x, y, nx, ny := arg("z"), arg("x"), arg("y"), arg("nx"), arg("ny")
	sum, a, b := XMM(), XMM(), XMM()
	VPXOR(sum, sum, sum)
	column, columns := GP64(), GP64()
	XORQ(column, column)
	LEAQ(Mem{Base: nx, Index: ny, Scale: 1, Disp: -1}, columns)
	DECQ(nx)
	repeat(columns, 1, func() {
		// The column sums x[i]·y[j] from i = min(column, nx−1) down, and j up.
		i := clone(column)
		CMPQ(i, nx)
		CMOVQGT(nx, i)
		j, terms := clone(column), clone(ny)
		SUBQ(i, j)
		SUBQ(j, terms)
		INCQ(i)
		CMPQ(terms, i)
		CMOVQGT(i, terms)
		repeat(terms, 1, func() {
			VMOVQ(Mem{Base: x, Index: i, Scale: 8, Disp: -8}, a)
			VMOVQ(Mem{Base: y, Index: j, Scale: 8}, b)
			VPCLMULQDQ(U8(0), a, b, a)
			VPXOR(a, sum, sum)
			DECQ(i)
			INCQ(j)
		})
		VMOVQ(sum, Mem{Base: z, Index: column, Scale: 8})
		VPSRLDQ(U8(8), sum, sum)
		INCQ(column)
	})
	VMOVQ(sum, Mem{Base: z, Index: column, Scale: 8})
	RET()

	kernel("carrylessSquareAVX2", "z, x *uint64, n int", "sets the 2n words of z to the square of x in GF(2)[t], for n > 0.")
	z, x = arg("z"), arg("x")
	repeat(arg("n"), 1, func() {
		w := XMM()
		VMOVQ(word(x, 0), w)
		VPCLMULQDQ(U8(0), w, w, w)
		VMOVDQU(w, word(z, 0))
		advance(8, x)
		advance(16, z)
	})
	RET()

	carrylessWideKernel()
}

// carrylessWideKernel makes eight words of the product at a time. Each lane of 128 bits multiplies a pair of
// words of x by a pair of y, and the four products belong 0, 1, 1 and 2 words higher.
func carrylessWideKernel() {
	kernel("carrylessIFMA", "z, x, y *uint64, nx, ny int",
		"is carrylessAVX2 for even nx and ny, and x with 8 zeros on either side. It writes a multiple of 8 words.")
	z, x, y, nx, ny := arg("z"), arg("x"), arg("y"), arg("nx"), arg("ny")
	zero := avx512.constant(0)
	lastMiddle, lastHigh := avx512.load(zero), avx512.load(zero)
	column, left := GP64(), GP64()
	XORQ(column, column)
	LEAQ(Mem{Base: nx, Index: ny, Scale: 1}, left)
	repeat(left, 8, func() {
		// The words of x from column − j meet y[j] and y[j+1], for column − nx < j < column + 8.
		j, end, none := GP64(), GP64(), GP64()
		XORQ(none, none)
		LEAQ(Mem{Base: column, Disp: 2}, j)
		SUBQ(nx, j)
		CMOVQLT(none, j)
		LEAQ(Mem{Base: column, Disp: 8}, end)
		CMPQ(end, ny)
		CMOVQGT(ny, end)
		i := clone(column)
		SUBQ(j, i)
		SUBQ(j, end)
		low, middle, high := avx512.load(zero), avx512.load(zero), avx512.load(zero)
		whileAtLeast(end, 2, func() {
			a, b := avx512.load(Mem{Base: x, Index: i, Scale: 8}), ZMM()
			VBROADCASTI32X4(Mem{Base: y, Index: j, Scale: 8}, b)
			product := func(halves uint8) vec {
				p := ZMM()
				VPCLMULQDQ(U8(halves), b, a, p)
				return p
			}
			VPXORQ(product(0x00), low, low)
			VPTERNLOGQ(U8(0x96), product(0x01), product(0x10), middle) // the sum of all three
			VPXORQ(product(0x11), high, high)
			SUBQ(U8(2), i)
			ADDQ(U8(2), j)
		})
		VALIGNQ(U8(7), lastMiddle, middle, lastMiddle)
		VALIGNQ(U8(6), lastHigh, high, lastHigh)
		VPTERNLOGQ(U8(0x96), lastMiddle, lastHigh, low)
		avx512.move(low, Mem{Base: z, Index: column, Scale: 8})
		avx512.move(middle, lastMiddle)
		avx512.move(high, lastHigh)
		ADDQ(U8(8), column)
	})
	leave()
}
