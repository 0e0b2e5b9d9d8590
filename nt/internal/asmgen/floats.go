package main

import (
	"math"

	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// signedBias, added to a float below 2⁵¹ in size, rounds it to an integer that its low bits then hold.
const signedBias = 0x1.8p52

func floatConstant(c float64) vec { return avx2.constant(math.Float64bits(c)) }

// combineFloatsKernel is combineKernel for AVX2.
func combineFloatsKernel() {
	kernel("combineAVX2", "z, rows, factors *uint64, stride, terms, n int, c *uint64", "sets z = Σ factorᵢ·rowᵢ, between 0.49p and 1.51p.")
	r := newResidues(avx2)
	z, rows, stride, n := arg("z"), arg("rows"), byteArg("stride"), arg("n")
	inverse := r.value(atFloatInv)
	for _, width := range []int{4, 2} {
		whileAtLeast(n, width*r.lanes, func() {
			sum := make([]vec, width)
			for i := range sum {
				sum[i] = r.constant(0)
			}
			row, factors, terms := clone(rows), arg("factors"), arg("terms")
			repeat(terms, 1, func() {
				f := r.toFloat(r.broadcast(word(factors, 0)))
				for i, s := range sum {
					term := r.remainder(r.toFloat(word(row, i*r.lanes)), f, r.two52, func(product vec) (a, b vec) { return product, inverse })
					VADDPD(term, s, s)
				}
				ADDQ(stride, row)
				advance(8, factors)
				// A term is below 1.5p in size. Reducing after every fourth, and the last, keeps the sums exact.
				next, phase := newLabel("next"), GP64()
				LEAQ(Mem{Base: terms, Disp: -1}, phase)
				TESTQ(I32(3), phase)
				JNE(next)
				for _, s := range sum {
					q := r.apply(VMULPD, s, inverse)
					VROUNDPD(U8(8), q, q) // to the nearest
					VFNMADD231PD(q, r.floatP, s)
				}
				Label(string(next))
			})
			for i, s := range sum {
				r.move(r.toInt(s, r.biasedP), word(z, i*r.lanes))
			}
			advance(width*r.bytes(), z, rows)
		})
	}
	leave()
}

// halves splits exact products of floats below 2⁵² at bit 52. Adding 2¹⁰⁴ rounds
// the product there, and the parts are then summed as bit patterns, biases and all.
type halves struct {
	residues
	round, bias vec
}

func (h halves) split(x, y vec) (low, high vec) {
	high = h.load(h.round)
	VFMADD231PD(x, y, high)
	low = h.apply(VSUBPD, h.round, high)
	VFMADD231PD(x, y, low)
	return h.apply(VADDPD, low, h.bias), high
}

// reconstructFloatsKernel is ntt's sumDigits on eight columns at a time.
func reconstructFloatsKernel() {
	kernel("reconstructAVX2", "z, x, work *uint64, table *float64, m *uint64, zStride, xStride, primes, n, digits int",
		"turns n > 0 columns of scaled residues into planes of digits, with 8·(primes+3) words of work space.")
	v := avx2
	h := halves{residues{isa: v, two52: floatConstant(0x1p52), mask: v.constant(mask52)}, floatConstant(0x1p104), floatConstant(signedBias)}
	z, x, zStride := arg("z"), arg("x"), byteArg("zStride")
	const width = 2
	repeat(param("n"), width*v.lanes, func() {
		work, table, row := arg("work"), arg("table"), clone(x)
		wraps := [width]vec{v.constant(0), v.constant(0)}
		xStride := byteArg("xStride")
		repeat(arg("primes"), 1, func() {
			reciprocal := v.broadcast(word(table, 0))
			for i, w := range wraps {
				y := h.toFloat(word(row, i*v.lanes))
				v.move(y, word(work, i*v.lanes))
				VFMADD231PD(y, reciprocal, w)
			}
			ADDQ(xStride, row)
			advance(8, table)
			advance(width*v.bytes(), work)
		})
		var carry [width]vec
		for i, w := range wraps {
			VROUNDPD(U8(8), w, w)
			carry[i] = v.constant(0)
			for k, value := range []vec{w, carry[i], carry[i]} {
				v.move(value, word(work, (k*width+i)*v.lanes))
			}
		}

		// The table goes on with −1/m and digit 0 of m, and then the columns.
		montgomery := clone(table)
		advance(2*8, table)
		// digit sums one column of the table, lets finish add to it, and returns its low 52 bits.
		digit := func(finish func(i int, low, high vec)) (digits [width]vec) {
			terms := arg("primes")
			ADDQ(I32(3), terms)
			// The low sums start from 2⁶³, so that a logical shift gives their signed carries.
			start := func(bias float64, offset uint64) vec {
				total, word := clone(U64(-math.Float64bits(bias))), XMM()
				IMULQ(terms, total)
				ADDQ(clone(U64(offset)), total)
				VMOVQ(total, word)
				return v.broadcast(word)
			}
			lowStart, highStart := start(signedBias, 1<<63), start(0x1p104, 1<<64-1<<11)
			var low [width]vec
			for i, c := range carry {
				low[i] = v.add(c, lowStart)
				v.move(highStart, c)
			}
			y := arg("work")
			repeat(terms, 1, func() {
				factor := v.broadcast(word(table, 0))
				for i, high := range carry {
					l, u := h.split(v.load(word(y, i*v.lanes)), factor)
					VPADDQ(l, low[i], low[i])
					VPADDQ(u, high, high)
				}
				advance(8, table)
				advance(width*v.bytes(), y)
			})
			for i, high := range carry {
				finish(i, low[i], high)
				VPADDQ(v.shiftRight(low[i], 52), high, high)
				digits[i] = v.and(low[i], h.mask)
			}
			return digits
		}
		for step := range 2 {
			digit(func(i int, low, high vec) {
				q, _ := h.split(h.toFloat(v.and(low, h.mask)), v.broadcast(word(montgomery, 0)))
				q = h.toFloat(v.and(v.sub(q, h.bias), h.mask))
				v.move(q, word(work, ((step+1)*width+i)*v.lanes))
				l, u := h.split(q, v.broadcast(word(montgomery, 1)))
				VPADDQ(v.sub(l, h.bias), low, low)
				VPADDQ(v.sub(u, h.round), high, high)
			})
		}
		plane := clone(z)
		left := arg("digits")
		DECQ(left)
		whileAtLeast(left, 1, func() {
			for i, d := range digit(func(int, vec, vec) {}) {
				v.move(d, word(plane, i*v.lanes))
			}
			ADDQ(zStride, plane)
		})
		for i, c := range carry {
			v.move(c, word(plane, i*v.lanes))
			leastResidue(word(z, i*v.lanes), zStride, h.mask)
		}
		advance(width*v.bytes(), z, x)
	})
	leave()
}

// leastResidue subtracts m from the numbers below 2m in the planes at z, where they are not below m.
func leastResidue(z Mem, stride reg.Register, mask vec) {
	v := avx2
	keep := v.constant(1<<64 - 1)
	for pass := range 2 {
		plane, m, borrow := Mem{Base: clone(z.Base), Disp: z.Disp}, arg("m"), v.constant(0)
		repeat(arg("digits"), 1, func() {
			d := v.sub(v.sub(v.load(plane), v.and(v.broadcast(word(m, 0)), keep)), borrow)
			VPSRLQ(U8(63), d, borrow)
			if pass == 1 {
				v.move(v.and(d, mask), plane)
			}
			ADDQ(stride, plane.Base)
			advance(8, m)
		})
		keep = v.add(keep, borrow) // all ones if there was no borrow, else zero
	}
}
