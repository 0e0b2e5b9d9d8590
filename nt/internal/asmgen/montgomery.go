package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// maxLimbs is the longest modulus whose running sum fits the registers.
const maxLimbs = 9

// A window is the n+1 registers of a running sum. Besides them the kernels use
// AX and BX for products, DX for the multiplier and SI for a pointer.
type window struct {
	n    int
	t    []reg.Register
	zero Mem
}

func newWindow(n int, zero Mem) *window {
	all := []reg.Register{reg.RCX, reg.RDI, reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14, reg.RBP}
	return &window{n, all[:n+1], zero}
}

func (w *window) load(from Mem) {
	for j := range w.n {
		MOVQ(from.Offset(8*j), w.t[j])
	}
}

func (w *window) store(to Mem) {
	for j := range w.n {
		MOVQ(w.t[j], to.Offset(8*j))
	}
}

// chain applies first to limb 0 and rest, which takes the carry, to the others.
func (w *window) chain(first, rest func(Op, Op), x Mem) {
	first(x, w.t[0])
	for j := 1; j < w.n; j++ {
		rest(x.Offset(8*j), w.t[j])
	}
}

// addRow adds DX times the number at SI to the n low limbs, and sets limb n.
func (w *window) addRow() {
	XORL(reg.EAX, reg.EAX)
	for j := range w.n - 1 {
		MULXQ(word(reg.RSI, j), reg.RAX, reg.RBX)
		ADOXQ(reg.RAX, w.t[j])
		ADCXQ(reg.RBX, w.t[j+1])
	}
	MULXQ(word(reg.RSI, w.n-1), reg.RAX, w.t[w.n])
	ADOXQ(reg.RAX, w.t[w.n-1])
	ADCXQ(w.zero, w.t[w.n])
	ADOXQ(w.zero, w.t[w.n])
}

// setRow is addRow for a sum that is zero.
func (w *window) setRow() {
	MULXQ(word(reg.RSI, 0), w.t[0], w.t[1])
	add := ADDQ
	for j := 1; j < w.n; j++ {
		MULXQ(word(reg.RSI, j), reg.RAX, w.t[j+1])
		add(reg.RAX, w.t[j])
		add = ADCQ
	}
	ADCQ(I8(0), w.t[w.n])
}

func (w *window) shift() { w.t = append(w.t[1:len(w.t):len(w.t)], w.t[0]) }

// product multiplies the numbers that x and y point to, starting with firstRow.
// The low half goes to memory and the high half stays in the window.
func (w *window) product(x, y, low Mem, firstRow func()) {
	MOVQ(x, reg.RSI)
	for i := range w.n {
		MOVQ(y, reg.RDX)
		MOVQ(word(reg.RDX, i), reg.RDX)
		firstRow()
		firstRow = w.addRow
		MOVQ(w.t[0], low.Offset(8*i))
		w.shift()
	}
}

// addMod sets z and the window to the window plus x, modulo the number at SI.
func (w *window) addMod(z, x Mem) {
	XORL(reg.EAX, reg.EAX)
	w.chain(ADDQ, ADCQ, x)
	ADCQ(I8(0), reg.RAX)
	w.store(z)
	w.chain(SUBQ, SBBQ, word(reg.RSI, 0))
	SBBQ(I8(0), reg.RAX)
	w.chain(CMOVQCS, CMOVQCS, z)
	w.store(z)
}

// reduce sets z = (high·R + low)/R mod p, for high < p.
func (w *window) reduce(low, high Mem) {
	w.load(low)
	MOVQ(param("p"), reg.RSI)
	for range w.n {
		MOVQ(w.t[0], reg.RDX)
		IMULQ(word(reg.RSI, w.n), reg.RDX)
		w.addRow()
		w.shift()
	}
	MOVQ(param("z"), reg.RDX)
	w.addMod(word(reg.RDX, 0), high)
	RET()
}

func param(name string) Mem {
	p, err := Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	return p.Addr
}

func byLimbs(zero Mem, body func(w *window)) {
	MOVQ(param("n"), reg.RAX)
	bySize(reg.RAX, 2, maxLimbs, func(n int) { body(newWindow(n, zero)) })
}

func productFrame() (low, high, zero Mem) {
	low, high, zero = AllocLocal(8*maxLimbs), AllocLocal(8*maxLimbs), AllocLocal(8)
	MOVQ(I32(0), zero)
	return low, high, zero
}

func montgomeryKernels() {
	kernel("mulADX", "z, x, y, p *uint64, n int", "sets z = xy/R mod p. The n limbs of p are followed by −1/p mod 2⁶⁴.")
	low, high, zero := productFrame()
	byLimbs(zero, func(w *window) {
		w.product(param("x"), param("y"), low, w.setRow)
		w.store(high)
		w.reduce(low, high)
	})

	kernel("dotADX", "z, x, y, p *uint64, n, count, step int", "sets z = Σ xᵢyᵢ/R mod p over count > 0 terms; the yᵢ are step bytes apart.")
	low, high, zero = productFrame()
	x, y := AllocLocal(8), AllocLocal(8)
	for i, slot := range []Mem{x, y} {
		MOVQ(param([]string{"x", "y"}[i]), reg.RAX)
		MOVQ(reg.RAX, slot)
	}
	byLimbs(zero, func(w *window) {
		for j := range w.n {
			MOVQ(I32(0), low.Offset(8*j))
			MOVQ(I32(0), high.Offset(8*j))
		}
		repeat(param("count"), 1, func() {
			w.load(low)
			w.product(x, y, low, w.addRow)
			MOVQ(param("p"), reg.RSI)
			w.addMod(high, high)
			ADDQ(I32(8*w.n), x)
			MOVQ(param("step"), reg.RAX)
			ADDQ(reg.RAX, y)
		})
		w.reduce(low, high)
	})

	kernel("addADX", "z, x, y, p *uint64, n, words int", "adds vectors modulo p that have words > 0 limbs in all.")
	eachElement(func(w *window, z, y Mem) {
		// y and z both need DX, so the sum takes y through the spare limb.
		MOVQ(param("y"), w.t[w.n])
		y.Base = w.t[w.n]
		MOVQ(param("z"), reg.RDX)
		w.addMod(z, y)
	})

	kernel("subADX", "z, x, y, p *uint64, n, words int", "subtracts vectors modulo p that have words > 0 limbs in all.")
	eachElement(func(w *window, z, y Mem) {
		MOVQ(param("y"), reg.RDX)
		w.chain(SUBQ, SBBQ, y)
		SBBQ(reg.RAX, reg.RAX)
		MOVQ(param("z"), reg.RDX)
		w.store(z)
		w.chain(ADDQ, ADCQ, word(reg.RSI, 0))
		TESTQ(reg.RAX, reg.RAX)
		w.chain(CMOVQEQ, CMOVQEQ, z)
		w.store(z)
	})
}

// eachElement loads each element of x into the window and emits body, which
// addresses the same element of z and y after it loads their bases into DX.
func eachElement(body func(w *window, z, y Mem)) {
	MOVQ(param("p"), reg.RSI)
	XORL(reg.EBX, reg.EBX)
	element := Mem{Base: reg.RDX, Index: reg.RBX, Scale: 8}
	byLimbs(Mem{}, func(w *window) {
		top := newLabel("loop")
		Label(string(top))
		MOVQ(param("x"), reg.RDX)
		w.load(element)
		body(w, element, element)
		ADDQ(I32(w.n), reg.RBX)
		CMPQ(reg.RBX, param("words"))
		JL(top)
		RET()
	})
}
