package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
)

// tileKernel multiplies six rows of 32-bit numbers by eight columns, with all the sums in registers.
func tileKernel() {
	const rows = 6
	kernel("tileAVX2", "sums *[6][8]uint64, left *uint32, right *uint64, terms int",
		"sums, over terms > 0, the products of six numbers on the left with the low and the high halves of four words on the right.")
	v := avx2
	left, right := arg("left"), arg("right")
	var sums [rows][2]vec
	for i := range sums {
		sums[i] = [2]vec{v.constant(0), v.constant(0)}
	}
	repeat(arg("terms"), 1, func() {
		halves := [2]vec{v.load(word(right, 0)), v.reg()}
		VMOVSHDUP(word(right, 0), halves[1])
		for i, row := range sums {
			factor := v.reg()
			VPBROADCASTD(Mem{Base: left, Disp: 4 * i}, factor)
			for k, sum := range row {
				VPADDQ(v.mul32(factor, halves[k]), sum, sum)
			}
		}
		advance(4*rows, left)
		advance(v.bytes(), right)
	})
	z := arg("sums")
	for i, row := range sums {
		for k, sum := range row {
			v.move(sum, word(z, (2*i+k)*v.lanes))
		}
	}
	leave()
}
