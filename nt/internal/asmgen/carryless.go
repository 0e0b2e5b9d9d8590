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
}
