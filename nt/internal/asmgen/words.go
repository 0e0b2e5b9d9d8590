package main

import (
	. "github.com/mmcloughlin/avo/build"
)

// wordKernels emits arithmetic on vectors modulo one word. Lengths are positive multiples of the lanes.
func wordKernels(v isa) {
	for _, name := range []string{"add", "sub"} {
		kernel(name+"Words"+v.suffix, "z, x, y *uint64, n int, p uint64", "works lane by lane modulo p < 2⁶³.")
		z, x, y, p := arg("z"), arg("x"), arg("y"), v.broadcast(param("p"))
		repeat(arg("n"), v.lanes, func() {
			var sum vec
			if name == "add" {
				sum = v.add(v.load(word(x, 0)), word(y, 0))
			} else {
				sum = v.sub(v.add(p, word(x, 0)), word(y, 0))
			}
			v.move(v.subIfAbove(sum, p), word(z, 0))
			advance(v.bytes(), z, x, y)
		})
		leave()
	}

	kernel("combineWords"+v.suffix, "z, rows, c *uint64, stride, terms, n int, keep, p, negInv uint64",
		"sets z = (keep·z + Σ cᵢ·rowᵢ)/2⁶⁴ mod p, for p < 2³¹ and a sum below 2⁶³.")
	z, rows, stride, n := arg("z"), arg("rows"), byteArg("stride"), arg("n")
	keep, p, negInv := v.broadcast(param("keep")), v.broadcast(param("p")), v.broadcast(param("negInv"))
	for _, width := range []int{4, 1} {
		whileAtLeast(n, width*v.lanes, func() {
			sum := make([]vec, width)
			for i := range sum {
				sum[i] = v.mul32(keep, word(z, i*v.lanes))
			}
			row, c := clone(rows), arg("c")
			repeat(arg("terms"), 1, func() {
				factor := v.broadcast(word(c, 0))
				for i, s := range sum {
					VPADDQ(v.mul32(factor, word(row, i*v.lanes)), s, s)
				}
				ADDQ(stride, row)
				advance(8, c)
			})
			for i, s := range sum {
				for range 2 {
					s = v.shiftRight(v.add(s, v.mul32(v.mul32(s, negInv), p)), 32)
				}
				v.move(v.apply(VPMINUD, s, v.sub(s, p)), word(z, i*v.lanes))
			}
			advance(width*v.bytes(), z, rows)
		})
	}
	leave()
}
