package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The words of ntt's constants type.
const (
	atP        = iota
	atTwiceP   // 2p
	atNegP     // −p mod 2⁵²
	atInverse  // 1/p mod 2⁵²
	atMask     // 2⁵² − 1
	atFloatP   // p as a float
	atFloatInv // 1/p as a float
	atBiasedP  // 2⁵² + p as a float
	atBias     // 2⁵² as a float
)

// residues emits arithmetic modulo a prime p < 2⁵⁰ on integers below 4p. With
// AVX2 the products are made exactly from fused multiply-adds on floats.
type residues struct {
	isa
	constants              reg.Register
	twiceP                 vec
	zero, negP, mask       vec // IFMA
	floatP, biasedP, two52 vec // AVX2
	round                  vec // AVX2: signedBias
}

func newResidues(v isa) residues {
	r := residues{isa: v, constants: arg("c")}
	r.twiceP = r.value(atTwiceP)
	if v == avx512 {
		r.zero, r.negP, r.mask = v.constant(0), r.value(atNegP), r.value(atMask)
	} else {
		r.floatP, r.biasedP, r.two52 = r.value(atFloatP), r.value(atBiasedP), r.value(atBias)
		r.round = floatConstant(signedBias)
	}
	return r
}

func (r residues) value(i int) vec { return r.broadcast(word(r.constants, i)) }

// halve brings x from below 4p to below 2p.
func (r residues) halve(x vec) vec { return r.subIfAbove(x, r.twiceP) }

func (r residues) toFloat(x Op) vec {
	z := r.reg()
	VPOR(x, r.two52, z)
	VSUBPD(r.two52, z, z)
	return z
}

// toInt returns the integer x + b for a float x, given biased = 2⁵² + b.
func (r residues) toInt(x, biased vec) vec {
	z := r.apply(VADDPD, x, biased)
	VPXOR(r.two52, z, z)
	return z
}

// remainder returns the float xy − qp, where q is the integer nearest to a·b. Adding
// the bias rounds that: 2⁵² serves for 0 ≤ q < 2⁵², and signedBias for |q| < 2⁵¹.
func (r residues) remainder(x, y, bias vec, estimate func(product vec) (a, b vec)) vec {
	high := r.apply(VMULPD, x, y)
	a, b := estimate(high)
	q, low := r.load(bias), r.load(high)
	VFMADD231PD(a, b, q)
	VSUBPD(bias, q, q)
	VFMSUB231PD(x, y, low)
	VFNMADD231PD(q, r.floatP, high)
	return r.apply(VADDPD, high, low)
}

// mulFixed returns xw below 2p, for x < 2⁵², by Shoup's method: ratio is w/p. With AVX2, |w| < p/2.
func (r residues) mulFixed(x, w, ratio vec) vec {
	if r.isa == avx2 {
		f := r.toFloat(x)
		return r.toInt(r.remainder(f, w, r.round, func(vec) (a, b vec) { return f, ratio }), r.biasedP)
	}
	q, z := high52(r.zero, x, ratio), low52(r.zero, x, w)
	VPMADD52LUQ(r.negP, q, z)
	VPANDQ(r.mask, z, z)
	return z
}

// multiplier returns a function for products below 2p of factors below 2p.
// With IFMA they are divided by 2⁵².
func (r residues) multiplier() func(x, y vec) vec {
	if r.isa == avx2 {
		inverse, biased := r.value(atFloatInv), r.apply(VADDPD, r.biasedP, r.floatP)
		return func(x, y vec) vec {
			z := r.remainder(r.toFloat(x), r.toFloat(y), r.two52, func(product vec) (a, b vec) { return product, inverse })
			return r.halve(r.toInt(z, biased))
		}
	}
	p, inverse := r.value(atP), r.value(atInverse)
	return func(x, y vec) vec {
		return r.sub(high52(p, x, y), high52(r.zero, low52(r.zero, low52(r.zero, x, y), inverse), p))
	}
}

// combineKernel emits the linear combination of rows, which converts digits to
// residues and multiplies matrices.
func combineKernel() {
	kernel("combineIFMA", "z, rows, factors *uint64, stride, terms, n int, c *uint64", "sets z = Σ factorᵢ·rowᵢ/2¹⁰⁴, below 2p.")
	r := newResidues(avx512)
	z, rows, stride, n := arg("z"), arg("rows"), byteArg("stride"), arg("n")
	p, inverse := r.value(atP), r.value(atInverse)
	divide := func(low, high vec) vec {
		return r.sub(r.add(high, r.shiftRight(low, 52)), high52(r.zero, low52(r.zero, low, inverse), p))
	}
	for _, width := range []int{4, 2, 1} {
		whileAtLeast(n, width*r.lanes, func() {
			low, high := make([]vec, width), make([]vec, width)
			for i := range low {
				low[i], high[i] = r.load(r.zero), r.load(p)
			}
			row, factors := clone(rows), arg("factors")
			repeat(arg("terms"), 1, func() {
				f := r.broadcast(word(factors, 0))
				for i := range low {
					x := r.load(word(row, i*r.lanes))
					VPMADD52LUQ(f, x, low[i])
					VPMADD52HUQ(f, x, high[i])
				}
				ADDQ(stride, row)
				advance(8, factors)
			})
			for i := range low {
				low[i] = divide(low[i], high[i])
			}
			for i := range low {
				r.move(divide(low[i], p), word(z, i*r.lanes))
			}
			advance(width*r.bytes(), z, rows)
		})
	}
	leave()
}

// maxReconstructed is the most digits whose sums fit the registers.
const maxReconstructed = 20

// reconstructKernel emits the explicit Chinese remainder theorem; ntt's basis type describes the table.
func reconstructKernel() {
	kernel("reconstructIFMA", "z, x, scales, table *uint64, zStride, xStride, primes, n, digits int",
		"turns n > 0 columns of residues into planes of digits.")
	v := avx512
	z, x, zStride, xStride, n := arg("z"), arg("x"), byteArg("zStride"), byteArg("xStride"), arg("n")
	r := residues{isa: v, zero: v.constant(0), mask: v.constant(mask52)}
	half := v.constant(1 << 43)
	bySize(arg("digits"), 1, maxReconstructed, func(digits int) {
		repeat(n, v.lanes, func() {
			sum, wraps := newWide(digits, r.zero), v.load(half)
			row, scales, table := clone(x), arg("scales"), arg("table")
			repeat(arg("primes"), 1, func() {
				r.negP = v.broadcast(word(table, 0))
				y := r.mulFixed(v.load(word(row, 0)), v.broadcast(word(scales, 0)), v.broadcast(word(scales, 1)))
				VPMADD52HUQ_BCST(word(table, 1), y, wraps)
				sum.addMul(y, word(table, 2))
				ADDQ(xStride, row)
				advance(2*8, scales)
				advance((2+digits)*8, table)
			})
			sum.addMul(v.shiftRight(wraps, 44), word(table, 0))
			modulus := word(table, digits)
			repeat(clone(I32(2)), 1, func() { sum.divide(modulus) })
			sum.store(z, zStride, modulus, r.mask)
			advance(v.bytes(), z, x)
		})
		leave()
	})
}
