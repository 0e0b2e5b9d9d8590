package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// divideKernel is long division by digits of one limb. The dividend is held as its complement,
// to which the multiples of the divisor are added, since there is no subtraction on OF.
func divideKernel() {
	kernel("divideADX", "q, x, d *uint64, k, n int, inverse uint64",
		"sets q[:k] to the quotient by d[:n] of the complement of x[:n+k], and leaves that of the remainder in x[:n]. It needs k > 0 and what Divide does.")
	window, digits, divisorEnd := arg("x"), arg("k"), arg("d")
	LEAQ(Mem{Base: window, Index: digits, Scale: 8, Disp: -8}, window)
	n := arg("n")
	LEAQ(Mem{Base: divisorEnd, Index: n, Scale: 8}, divisorEnd)
	DECQ(n)
	ANDQ(I8(maxBlock-1), n)
	bySize(n, 0, maxBlock-1, func(over int) {
		repeat(digits, 1, func() {
			guessDigit(window, divisorEnd)
			x, d, carry := clone(window), arg("d"), clone(I32(0))
			addMultiple(over+1, x, d, carry)
			top, test, right := newLabel("loop"), newLabel("test"), newLabel("right")
			JMP(test)
			Label(string(top))
			addMultiple(maxBlock, x, d, carry)
			Label(string(test))
			CMPQ(d, divisorEnd)
			JCS(top)
			ADDQ(word(x, 0), carry)
			JCC(right)
			takeBack(window)
			Label(string(right))
			MOVQ(reg.RDX, Mem{Base: arg("q"), Index: digits, Scale: 8, Disp: -8})
			advance(-8, window)
		})
		RET()
	})
}

// guessDigit sets DX to the quotient of the top three limbs of the window by the top two of the divisor,
// as in Möller and Granlund, "Improved division by invariant integers". It is right, or rarely 1 too large.
func guessDigit(window, divisorEnd reg.Register) {
	d1, d0, done := word(divisorEnd, -1), word(divisorEnd, -2), newLabel("guessed")
	n, r1, r0, u2 := arg("n"), GP64(), GP64(), GP64()
	for i, u := range []reg.Register{u2, r1, r0} {
		MOVQ(word(window, -i).Idx(n, 8), u)
		NOTQ(u)
	}
	// less sets CF if a number of two limbs is below the top of the divisor.
	less := func(high, low reg.Register) {
		CMPQ(low, d0)
		SBBQ(d1, clone(high))
	}
	MOVQ(I32(-1), reg.RDX)
	less(u2, r1)
	JCC(done)

	fraction, high, low := GP64(), GP64(), GP64()
	MOVQ(param("inverse"), reg.RDX)
	MULXQ(u2, fraction, reg.RDX)
	ADDQ(r1, fraction)
	ADCQ(u2, reg.RDX)
	// The remainder for DX + 1, modulo 2¹²⁸, shows whether that is too large.
	SUBQ(d0, r0)
	SBBQ(d1, r1)
	product := clone(d1)
	IMULQ(reg.RDX, product)
	SUBQ(product, r1)
	MULXQ(d0, low, high)
	SUBQ(low, r0)
	SBBQ(high, r1)
	MOVQ(d0, low)
	MOVQ(d1, high)
	ADDQ(r0, low)
	ADCQ(r1, high)
	CMPQ(r1, fraction)
	CMOVQCC(low, r0)
	CMOVQCC(high, r1)
	ADCQ(I8(0), reg.RDX)
	less(r1, r0)
	JCS(done)
	INCQ(reg.RDX)
	Label(string(done))
}

// addMultiple adds the carry and DX times some limbs at d to those at x, and moves past them.
func addMultiple(limbs int, x, d, carry reg.Register) {
	zero, previous := clone(I32(0)), carry
	TESTQ(zero, zero)
	for i := range limbs {
		low, high := GP64(), GP64()
		MULXQ(word(d, i), low, high)
		ADCXQ(previous, low)
		ADOXQ(word(x, i), low)
		MOVQ(low, word(x, i))
		previous = high
	}
	ADCXQ(zero, previous)
	ADOXQ(zero, previous)
	MOVQ(previous, carry)
	advance(8*limbs, x, d)
}

// takeBack lowers the digit in DX by one.
func takeBack(window reg.Register) {
	x, d, n, top := clone(window), arg("d"), arg("n"), newLabel("back")
	DECQ(reg.RDX)
	CLC()
	Label(string(top))
	SBBQ(clone(word(d, 0)), word(x, 0))
	skip(1, x, d)
	DECQ(n)
	JNZ(top)
}

func shiftKernel() {
	kernel("shiftAVX2", "z, x *uint64, n int, s uint64", "sets z[i] = x[i+1]<<s | x[i]>>(64−s) for i < n, a positive multiple of 4, and s ≤ 64.")
	v := avx2
	z, x, left := arg("z"), arg("x"), v.broadcast(param("s"))
	right := v.sub(v.constant(64), left)
	repeat(arg("n"), v.lanes, func() {
		high, low := v.apply(VPSLLVQ, v.load(word(x, 1)), left), v.apply(VPSRLVQ, v.load(word(x, 0)), right)
		VPOR(high, low, low)
		v.move(low, word(z, 0))
		advance(v.bytes(), z, x)
	})
	leave()
}
