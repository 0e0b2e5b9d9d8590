package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// longKernels work along one long integer, where the others work across many short ones.
func longKernels() {
	cutKernel()
	glueKernel()
	columnsKernel()
	mixKernel()
}

// Eight digits fill 26 quarters of a limb.
const quartersPerVector = 8 * 52 / 16

// liveQuarters returns the mask of the first n quarters of a vector, but at most 26, and none if n < 0.
func liveQuarters(n reg.Register) reg.OpmaskVirtual {
	count, bits, zero, k := clone(I32(quartersPerVector)), clone(I32(-1)), clone(I32(0)), K()
	CMPQ(n, count)
	CMOVQLT(n, count)
	TESTQ(count, count)
	CMOVQLT(zero, count)
	BZHIQ(count, bits, bits)
	KMOVQ(bits, k)
	return k
}

// digitShifts returns where each of eight digits starts in its first quarter.
func digitShifts() vec { return indices(0x0c0804000c080400) }

func cutKernel() {
	v := avx512
	kernel("cutIFMA", "z, x *uint64, table *uint16, digits, quarters int",
		"writes a positive number of digits of x, rounded up to a multiple of 8. The table has the quarters of each digit.")
	z, x, quarters := arg("z"), arg("x"), arg("quarters")
	places, shifts, mask := v.load(word(arg("table"), 0)), digitShifts(), v.constant(mask52)
	repeat(arg("digits"), v.lanes, func() {
		d := v.reg()
		VMOVDQU16_Z(word(x, 0), liveQuarters(quarters), d)
		v.move(v.and(v.apply(VPSRLVQ, v.apply(VPERMW, places, d), shifts), mask), word(z, 0))
		advance(v.bytes(), z)
		advance(2*quartersPerVector, x)
		SUBQ(I32(quartersPerVector), quarters)
	})
	leave()
}

func glueKernel() {
	v := avx512
	kernel("glueIFMA", "z, x *uint64, table *uint16, quarters int",
		"undoes cutIFMA. The table has the source of each quarter in an even digit, then in an odd one; the top bit marks none.")
	z, x, table, quarters := arg("z"), arg("x"), arg("table"), arg("quarters")
	shifts := digitShifts()
	places, present := [2]vec{}, [2]reg.OpmaskVirtual{K(), K()}
	for i := range places {
		places[i] = v.load(word(table, i*v.lanes))
		VPMOVW2M(places[i], present[i])
		KNOTD(present[i], present[i])
	}
	repeat(quarters, quartersPerVector, func() {
		d, even, odd := v.apply(VPSLLVQ, v.load(word(x, 0)), shifts), v.reg(), v.reg()
		VPERMW_Z(d, places[0], present[0], even)
		VPERMW_Z(d, places[1], present[1], odd)
		VMOVDQU16(v.apply(VPORQ, even, odd), liveQuarters(quarters), word(z, 0))
		advance(v.bytes(), x)
		advance(2*quartersPerVector, z)
	})
	leave()
}

// A carrier turns the column sums of a product into digits, a vector at a time from the least.
type carrier struct {
	high, excess vec          // of the vector before
	bit          reg.Register // the carry out of it
	mask, one    vec
}

// raised returns x moved up a lane, with the top lane of before at the bottom, and keeps x in before.
func raised(x, before vec) vec {
	z := ZMM()
	VALIGNQ(U8(7), before, x, z)
	avx512.move(x, before)
	return z
}

func (c carrier) digits(low, high vec) vec {
	v := avx512
	sum := v.add(low, raised(high, c.high))
	sum = v.add(v.and(sum, c.mask), raised(v.shiftRight(sum, 52), c.excess))
	// A lane now carries at most 1. Lanes that are all ones pass a carry on, as bits do in a sum.
	over, full := K(), K()
	VPCMPUQ(U8(6), c.mask, sum, over)
	VPCMPUQ(U8(0), c.mask, sum, full)
	starts, passes := GP64(), GP64()
	KMOVQ(over, starts)
	KMOVQ(full, passes)
	LEAQ(Mem{Base: c.bit, Index: starts, Scale: 2}, c.bit)
	ADDQ(passes, c.bit)
	XORQ(c.bit, passes)
	SHRQ(U8(8), c.bit)
	KMOVQ(passes, over)
	VPADDQ(c.one, sum, over, sum)
	return v.and(sum, c.mask)
}

func columnsKernel() {
	const width = 16
	v := avx512
	kernel("columnsIFMA", "z, x, y, addend *uint64, nx, ny, from, to int",
		"writes the digits of addend + xy from one column to another, 16 at a time, leaving out the columns below. "+
			"A zero follows x, and 16 lie on each side of y. The addend starts at the first column, and may be nil.")
	z, addend, column := arg("z"), arg("addend"), arg("from")
	zero := v.constant(0)
	c := carrier{v.load(zero), v.load(zero), clone(I32(0)), v.constant(mask52), v.constant(1)}
	block, summed, added := newLabel("block"), newLabel("summed"), newLabel("added")
	Label(string(block))

	// The digits of x that reach these columns run from max(0, column − ny + 1) to min(nx, column + width).
	first, count, none := clone(column), clone(column), clone(I32(0))
	INCQ(first)
	SUBQ(param("ny"), first)
	CMOVQLT(none, first)
	ADDQ(I32(width), count)
	CMPQ(count, param("nx"))
	CMOVQGT(param("nx"), count)
	x, y := arg("x"), arg("y")
	LEAQ(Mem{Base: x, Index: first, Scale: 8}, x)
	// Two digits of x go at once, so that eight sums hide the latency of a product.
	var low, high [2][2]vec
	for i := range 4 {
		low[i/2][i%2], high[i/2][i%2] = v.load(zero), v.load(zero)
	}
	SUBQ(first, count)
	JLE(summed)
	NEGQ(first)
	ADDQ(column, first)
	LEAQ(Mem{Base: y, Index: first, Scale: 8}, y)
	repeat(count, 2, func() {
		for i := range 2 {
			d := v.broadcast(word(x, i))
			for j := range 2 {
				row := v.load(word(y, j*v.lanes-i))
				VPMADD52LUQ(row, d, low[i][j])
				VPMADD52HUQ(row, d, high[i][j])
			}
		}
		advance(16, x)
		advance(-16, y)
	})
	Label(string(summed))

	TESTQ(addend, addend)
	JZ(added)
	for j := range 2 {
		VPADDQ(word(addend, j*v.lanes), low[0][j], low[0][j])
	}
	advance(8*width, addend)
	Label(string(added))
	for j := range 2 {
		v.move(c.digits(v.add(low[0][j], low[1][j]), v.add(high[0][j], high[1][j])), word(z, j*v.lanes))
	}
	advance(8*width, z)
	advance(width, column)
	CMPQ(column, param("to"))
	JL(block)
	leave()
}

func mixKernel() {
	kernel("mixADX", "x, y *uint64, n int, m *[4]uint64, flip uint64, carries *[2]uint64", "is mix, for n > 0.")
	x, y, n, m := arg("x"), arg("y"), arg("n"), arg("m")
	carries := arg("carries")
	carry := [2]reg.Register{clone(word(carries, 0)), clone(word(carries, 1))}
	// addProduct adds DX times entry i to a sum of two limbs.
	addProduct := func(i int, low, high reg.Register) {
		l, h := GP64(), GP64()
		MULXQ(word(m, i), l, h)
		ADDQ(l, low)
		ADCQ(h, high)
	}
	repeat(n, 1, func() {
		low, high := [2]reg.Register{GP64(), GP64()}, [2]reg.Register{GP64(), GP64()}
		MOVQ(word(x, 0), reg.RDX)
		MULXQ(word(m, 0), low[0], high[0])
		XORQ(param("flip"), reg.RDX)
		MULXQ(word(m, 2), low[1], high[1])
		MOVQ(word(y, 0), reg.RDX)
		addProduct(3, low[1], high[1])
		XORQ(param("flip"), reg.RDX)
		addProduct(1, low[0], high[0])
		for i, z := range []reg.Register{x, y} {
			ADDQ(carry[i], low[i])
			ADCQ(I8(0), high[i])
			MOVQ(low[i], word(z, 0))
			MOVQ(high[i], carry[i])
		}
		advance(8, x, y)
	})
	carries = arg("carries")
	MOVQ(carry[0], word(carries, 0))
	MOVQ(carry[1], word(carries, 1))
	RET()
}
