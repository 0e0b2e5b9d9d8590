package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// tileKernel multiplies six rows of floats by eight columns, with all the sums in registers.
func tileKernel() {
	const rows, vectors = 6, 2
	kernel("tileAVX2", "sums, left, right *uint64, terms, stride int",
		"sets 6×8 floats to the sums, over terms > 0, of the products of six floats on the left, a stride apart, with eight on the right.")
	v := avx2
	left, right := arg("left"), arg("right")
	stride, lower := byteArg("stride"), GP64()
	LEAQ(Mem{Base: stride, Index: stride, Scale: 2}, lower)
	ADDQ(left, lower)
	var sums [rows * vectors]vec
	for i := range sums {
		sums[i] = v.constant(0)
	}
	repeat(arg("terms"), 1, func() {
		columns := [vectors]vec{v.load(word(right, 0)), v.load(word(right, v.lanes))}
		for i := range rows {
			factor := v.reg()
			at := word([]reg.Register{left, lower}[i/3], 0)
			if i%3 > 0 {
				at = at.Idx(stride, uint8(i%3))
			}
			VBROADCASTSD(at, factor)
			for k, column := range columns {
				VFMADD231PD(factor, column, sums[i*vectors+k])
			}
		}
		advance(8, left, lower)
		advance(vectors*v.bytes(), right)
	})
	z := arg("sums")
	for i, sum := range sums {
		v.move(sum, word(z, i*v.lanes))
	}
	leave()
}

// valuesKernel cuts residues into signed digits, and evaluates those at the points ∞, 0, 1, −1 and 2.
func valuesKernel() {
	kernel("valuesAVX2", "to, entries *uint64, groups, step, plane, digits int, p, width uint64",
		"writes as floats, a plane for each point, the values of groups > 0 of eight residues modulo p. The groups start a step apart.")
	v := avx2
	to, entries, step, plane := arg("to"), arg("entries"), byteArg("step"), byteArg("plane")
	p, width, one := v.broadcast(param("p")), v.broadcast(param("width")), v.constant(1)
	sign, bias := v.constant(1<<63), floatConstant(signedBias)
	half := v.add(v.shiftRight(p, 1), sign)
	toFloat := func(x vec) vec { return v.apply(VSUBPD, v.add(x, bias), bias) }
	add := func(x, y vec) vec { return v.apply(VADDPD, x, y) }
	bySize(arg("digits"), 1, 3, func(count int) {
		repeat(arg("groups"), 1, func() {
			for at := 0; at < 8; at += v.lanes {
				// There is no shift with a sign, so the residue of least size carries an excess of 2⁶³, which is shifted along.
				x, excess := v.add(sign, word(entries, at)), sign
				x = v.sub(x, v.and(v.apply(VPCMPGTQ, x, half), p))
				var d []vec
				for range count - 1 {
					rest := v.shiftRight(v.add(v.apply(VPSRLVQ, x, v.sub(width, one)), one), 1)
					d = append(d, toFloat(v.sub(x, v.apply(VPSLLVQ, rest, width))))
					x, excess = rest, v.apply(VPSRLVQ, excess, width)
				}
				d = append(d, toFloat(v.sub(x, excess)))
				place := clone(to)
				write := func(values ...vec) {
					for _, value := range values {
						v.move(value, word(place, at))
						ADDQ(plane, place)
					}
				}
				write(d[count-1])
				switch count {
				case 2:
					write(d[0], add(d[0], d[1]))
				case 3:
					even := add(d[0], d[2])
					write(d[0], add(even, d[1]), v.apply(VSUBPD, even, d[1]))
					upper := add(d[1], add(d[2], d[2]))
					write(add(d[0], add(upper, upper)))
				}
			}
			advance(8*8, to)
			ADDQ(step, entries)
		})
		leave()
	})
}
