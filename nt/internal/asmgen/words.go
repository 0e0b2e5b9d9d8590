package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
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

// mulWordsKernel emits Montgomery's product for R = 2⁶⁴ on two digits, as x·(2⁴⁰y)/2¹⁰⁴.
func mulWordsKernel() {
	kernel("mulWordsIFMA", "z, x, y *uint64, n, step int, keep, p, negInv uint64",
		"sets z = (z AND keep) + xy/2⁶⁴ mod p < 2⁶³; y moves on by step bytes for each register.")
	v := avx512
	z, x, y, step := arg("z"), arg("x"), arg("y"), arg("step")
	zero, keep, p, negInv := v.constant(0), v.broadcast(param("keep")), v.broadcast(param("p")), v.broadcast(param("negInv"))
	pTop := v.shiftRight(p, 52)
	// The multiplier ignores the top 12 bits of a lane, so low digits need no mask.
	addMul := func(sum *[3]vec, a, b0, b1 vec) {
		VPMADD52LUQ(a, b0, sum[0])
		VPMADD52HUQ(a, b0, sum[1])
		VPMADD52LUQ(a, b1, sum[1])
		VPMADD52HUQ(a, b1, sum[2])
	}
	repeat(arg("n"), v.lanes, func() {
		a, b := v.load(word(x, 0)), v.load(word(y, 0))
		b0, b1 := v.apply(VPSLLQ, b, U8(40)), v.shiftRight(b, 12)
		sum := [3]vec{v.load(zero), v.load(zero), v.load(zero)}
		for _, digit := range []vec{a, v.shiftRight(a, 52)} {
			addMul(&sum, digit, b0, b1)
			addMul(&sum, low52(zero, sum[0], negInv), p, pTop)
			sum = [3]vec{v.add(sum[1], v.shiftRight(sum[0], 52)), sum[2], v.load(zero)}
		}
		product := v.subIfAbove(v.add(sum[0], v.apply(VPSLLQ, sum[1], U8(52))), p)
		v.move(v.subIfAbove(v.add(product, v.and(keep, word(z, 0))), p), word(z, 0))
		ADDQ(step, y)
		advance(v.bytes(), z, x)
	})
	leave()
}

// convolveKernel emits 32 coefficients of a product modulo a prime of 15 bits, two terms to an instruction.
func convolveKernel() {
	kernel("convolveAVX2", "z, pairs, c *uint64, terms int, p, w, ratio uint64",
		"sets z[k] = w·Σ (half k − 2i of pairs)·cᵢ mod p for k < 32, where · sums two products of 16 bits; ratio is 2³²w/p.")
	v := avx2
	pairs, c := arg("pairs"), arg("c")
	var sum [4]vec
	for i := range sum {
		sum[i] = v.constant(0)
	}
	repeat(arg("terms"), 1, func() {
		factor := v.reg()
		VPBROADCASTD(word(c, 0), factor)
		for i, s := range sum {
			VPADDD(v.apply(VPMADDWD, factor, word(pairs, i*v.lanes)), s, s)
		}
		advance(-8, pairs)
		advance(8, c)
	})
	z, p, w, ratio := arg("z"), v.broadcast(param("p")), v.broadcast(param("w")), v.broadcast(param("ratio"))
	for i, s := range sum {
		upper := XMM()
		VEXTRACTI128(U8(1), s, upper)
		for j, half := range []Op{s.AsX(), upper} {
			x := v.reg()
			VPMOVZXDQ(half, x)
			x = v.sub(v.mul32(x, w), v.mul32(v.shiftRight(v.mul32(x, ratio), 32), p))
			v.move(v.apply(VPMINUD, x, v.sub(x, p)), word(z, (2*i+j)*v.lanes))
		}
	}
	leave()
}

// dotKernel emits the sums of the low and the high halves of products of digits.
func dotKernel() {
	kernel("dotWordsIFMA", "sums *[2]uint64, x, y *uint64, n int", "sums the halves of n products, for a positive multiple of 32 up to 4096.")
	v := avx512
	x, y, zero := arg("x"), arg("y"), v.constant(0)
	var low, high [4]vec
	for i := range low {
		low[i], high[i] = v.load(zero), v.load(zero)
	}
	repeat(arg("n"), len(low)*v.lanes, func() {
		for i := range low {
			a, b := v.load(word(x, i*v.lanes)), v.load(word(y, i*v.lanes))
			VPMADD52LUQ(a, b, low[i])
			VPMADD52HUQ(a, b, high[i])
		}
		advance(len(low)*v.bytes(), x, y)
	})
	sums := arg("sums")
	for i, s := range [][4]vec{low, high} {
		total := v.add(v.add(s[0], s[1]), v.add(s[2], s[3]))
		for lanes := uint8(4); lanes > 0; lanes /= 2 {
			turned := v.reg()
			VALIGNQ(U8(lanes), total, total, turned)
			total = v.add(total, turned)
		}
		VMOVQ(total.AsX(), word(sums, i))
	}
	leave()
}
