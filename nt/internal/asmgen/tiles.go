package main

import (
	. "github.com/mmcloughlin/avo/build"
)

// tileKernel multiplies six rows of floats by eight columns, with all the sums in registers.
func tileKernel() {
	const rows, vectors = 6, 2
	kernel("tileAVX2", "sums, left, right *uint64, terms int",
		"sets 6×8 floats to the sums, over terms > 0, of the products of six floats on the left with eight on the right.")
	v := avx2
	left, right := arg("left"), arg("right")
	var sums [rows * vectors]vec
	for i := range sums {
		sums[i] = v.constant(0)
	}
	repeat(arg("terms"), 1, func() {
		columns := [vectors]vec{v.load(word(right, 0)), v.load(word(right, v.lanes))}
		for i := range rows {
			factor := v.reg()
			VBROADCASTSD(word(left, i), factor)
			for k, column := range columns {
				VFMADD231PD(factor, column, sums[i*vectors+k])
			}
		}
		advance(8*rows, left)
		advance(vectors*v.bytes(), right)
	})
	z := arg("sums")
	for i, sum := range sums {
		v.move(sum, word(z, i*v.lanes))
	}
	leave()
}
