package main

import (
	. "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/ir"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The schoolbook method for long integers takes one factor a block at a time. The limbs
// of the other pass by in DX, and the sum slides through as many registers as the block
// has limbs. So a row of eight products loads and stores one limb of the result.

// maxBlock is the most limbs in a block.
const maxBlock = 8

// A slider is the sum in its registers. SI points to the block, CX to the
// next limb of the other factor, and DI to the next limb of the result.
type slider struct {
	t         []reg.Register
	zero, end Mem // end holds where the other factor ends
}

// bySlider emits a body for each number k of limbs in the block, after loading z and x.
func bySlider(body func(s slider)) {
	all := []reg.Register{reg.R8, reg.R9, reg.R10, reg.R11, reg.R12, reg.R13, reg.R14, reg.RBP}
	zero, end := AllocLocal(8), AllocLocal(8)
	MOVQ(I32(0), zero)
	MOVQ(param("z"), reg.RDI)
	MOVQ(param("x"), reg.RCX)
	MOVQ(param("n"), reg.RAX)
	LEAQ(Mem{Base: reg.RCX, Index: reg.RAX, Scale: 8}, reg.RAX)
	MOVQ(reg.RAX, end)
	MOVQ(param("k"), reg.RAX)
	bySize(reg.RAX, 1, maxBlock, func(k int) {
		body(slider{all[:k], zero, end})
		RET()
	})
}

func (s slider) clear() {
	for _, t := range s.t {
		XORQ(t, t)
	}
}

// row adds DX times the first k limbs of the block, and the addend if there is one.
// The least limb of the sum leaves in BX, and the others move down.
func (s slider) row(k int, addend Op) {
	MOVQ(s.t[0], reg.RBX)
	XORL(reg.EAX, reg.EAX)
	if addend != nil {
		ADCXQ(addend, reg.RBX)
	}
	var below reg.Register = reg.RBX
	for j, t := range s.t[:k] {
		MULXQ(word(reg.RSI, j), reg.RAX, t)
		ADOXQ(reg.RAX, below)
		if j+1 < k {
			ADCXQ(s.t[j+1], t)
		}
		below = t
	}
	ADCXQ(s.zero, below)
	ADOXQ(s.zero, below)
}

// step is a row for the next limb of the other factor.
func (s slider) step(k int) {
	MOVQ(word(reg.RCX, 0), reg.RDX)
	s.row(k, word(reg.RDI, 0))
	MOVQ(reg.RBX, word(reg.RDI, 0))
	advance(8, reg.RCX, reg.RDI)
}

// finish does the rows that are left.
func (s slider) finish() {
	top, test := newLabel("loop"), newLabel("test")
	JMP(test)
	Label(string(top))
	s.step(len(s.t))
	Label(string(test))
	CMPQ(reg.RCX, s.end)
	JCS(top)
}

// store writes the registers at DI.
func (s slider) store() {
	for j, t := range s.t {
		MOVQ(t, word(reg.RDI, j))
	}
}

func blockKernels() {
	kernel("mulBlockADX", "z, x, y *uint64, n, k int", "sets z[:n+k] = z[:n] + x[:n]·y[:k], for 0 < k ≤ 8.")
	MOVQ(param("y"), reg.RSI)
	bySlider(func(s slider) {
		s.clear()
		s.finish()
		s.store()
	})

	kernel("crossBlockADX", "z, x *uint64, n, k int", "sets z[:n+k] to z[:n] plus the products of x[i] and x[j] with i < j < n and i < k, for 0 < k ≤ min(n, 8).")
	MOVQ(param("x"), reg.RSI)
	bySlider(func(s slider) {
		s.clear()
		advance(8, reg.RCX, reg.RDI)
		for j := 1; j < len(s.t); j++ {
			s.step(j)
		}
		s.finish()
		s.store()
	})

	kernel("reduceBlockADX", "z, x *uint64, n, k int, negInv uint64",
		"adds to z[:n] the multiple of x[:n] that clears z[:k], and then puts there the k limbs that are carried out. It needs 0 < k ≤ min(n, 8).")
	quotient := AllocLocal(8 * maxBlock)
	MOVQ(param("x"), reg.RSI)
	bySlider(func(s slider) {
		for j, t := range s.t {
			MOVQ(word(reg.RDI, j), t)
		}
		for j := range s.t {
			MOVQ(s.t[0], reg.RDX)
			IMULQ(param("negInv"), reg.RDX)
			MOVQ(reg.RDX, quotient.Offset(8*j))
			s.row(len(s.t), nil)
		}
		advance(8*len(s.t), reg.RCX, reg.RDI)
		LEAQ(quotient, reg.RSI)
		s.finish()
		MOVQ(param("z"), reg.RDI)
		s.store()
	})

	diagonalKernel()
	chainKernel("addLongADX", "sets z = x + y over n limbs, and returns the carry.", ADCQ)
	chainKernel("subLongADX", "sets z = x − y over n limbs, and returns the borrow.", SBBQ)
	subMulKernel()
	divideKernel()
	shiftKernel()
}

// keepingFlags emits body(4) for each whole group of four in n, after body(1) for each limb over.
// It starts with CF and OF clear, and touches neither again.
func keepingFlags(n Op, body func(limbs int)) {
	groups := clone(n)
	MOVQ(groups, reg.RCX)
	SHRQ(U8(2), groups)
	ANDQ(I8(3), reg.RCX)
	for _, limbs := range []int{1, 4} {
		top, test, done := newLabel("loop"), newLabel("test"), newLabel("done")
		JMP(test)
		Label(string(top))
		body(limbs)
		LEAQ(Mem{Base: reg.RCX, Disp: -1}, reg.RCX)
		Label(string(test))
		// Avo's own JCXZQ takes no label.
		Instruction(&ir.Instruction{Opcode: "JCXZQ", Operands: []Op{done}, Inputs: []Op{reg.RCX}, IsBranch: true, IsConditional: true})
		JMP(top)
		Label(string(done))
		MOVQ(groups, reg.RCX)
	}
}

func diagonalKernel() {
	kernel("diagonalADX", "z, x *uint64, n int", "doubles z[:2n] and adds the square of each x[i] at limb 2i.")
	z, x := arg("z"), arg("x")
	keepingFlags(param("n"), func(limbs int) {
		for i := range limbs {
			square := [2]reg.Register{GP64(), GP64()}
			MOVQ(word(x, i), reg.RDX)
			MULXQ(reg.RDX, square[0], square[1])
			for j, half := range square {
				w := clone(word(z, 2*i+j))
				ADCXQ(w, w)
				ADOXQ(half, w)
				MOVQ(w, word(z, 2*i+j))
			}
		}
		skip(limbs, x)
		skip(2*limbs, z)
	})
	RET()
}

func chainKernel(name, doc string, withCarry func(Op, Op)) {
	function(name, "z, x, y *uint64, n int", " uint64", doc)
	z, x, y := arg("z"), arg("x"), arg("y")
	groups, over := arg("n"), arg("n")
	SHRQ(U8(2), groups)
	ANDQ(I8(3), over)
	// Counting down keeps CF, which starts clear.
	for k, count := range []reg.Register{over, groups} {
		limbs, top, test := 1+3*k, newLabel("loop"), newLabel("test")
		JMP(test)
		Label(string(top))
		for i := range limbs {
			w := clone(word(x, i))
			withCarry(word(y, i), w)
			MOVQ(w, word(z, i))
		}
		skip(limbs, z, x, y)
		Label(string(test))
		DECQ(count)
		JGE(top)
	}
	carry := clone(I32(0))
	ADCQ(I8(0), carry)
	Store(carry, ReturnIndex(0))
	RET()
}

func subMulKernel() {
	function("subMulADX", "z, x *uint64, n int, c uint64", " uint64", "takes c·x[:n] from z[:n], and returns the limb that is owed.")
	z, x, owed := arg("z"), arg("x"), clone(I32(0))
	MOVQ(param("c"), reg.RDX)
	keepingFlags(param("n"), func(limbs int) {
		previous := owed
		for i := range limbs {
			// There is no subtraction on OF, but z − p is the complement of p plus the complement of z.
			low, high, w := GP64(), GP64(), clone(word(z, i))
			MULXQ(word(x, i), low, high)
			NOTQ(w)
			ADCXQ(previous, low)
			ADOXQ(low, w)
			NOTQ(w)
			MOVQ(w, word(z, i))
			previous = high
		}
		MOVQ(previous, owed)
		skip(limbs, z, x)
	})
	zero := clone(I32(0))
	ADCXQ(zero, owed)
	ADOXQ(zero, owed)
	Store(owed, ReturnIndex(0))
	RET()
}

// skip moves each pointer on by a number of limbs, and keeps the flags.
func skip(limbs int, pointers ...reg.Register) {
	for _, p := range pointers {
		LEAQ(word(p, limbs), p)
	}
}
