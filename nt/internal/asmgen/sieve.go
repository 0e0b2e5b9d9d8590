package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The kernels of the quadratic sieve take eight primes at a time, in lanes of 32 bits.

func sieveKernels() {
	moveRootsKernel()
	strikeKernel()
	scanKernel()
	dividingKernel()
	matchKernel()
}

// lane addresses entry i of a list of 32-bit numbers.
func lane(list, i reg.Register) Mem { return Mem{Base: list, Index: i, Scale: 4} }

func broadcast32(r reg.Register) vec {
	x, z := XMM(), YMM()
	VMOVQ(r, x)
	VPBROADCASTD(x, z)
	return z
}

func or(x, y vec) vec {
	z := YMM()
	VPOR(x, y, z)
	return z
}

// eachEight emits body for i = from, from + 8, … below to.
func eachEight(from, to reg.Register, body func(i reg.Register)) {
	top, test, i := newLabel("loop"), newLabel("test"), clone(from)
	JMP(test)
	Label(string(top))
	body(i)
	ADDQ(I32(8), i)
	Label(string(test))
	CMPQ(i, to)
	JL(top)
}

// signs returns the top bits of the eight lanes.
func signs(x vec) reg.GPVirtual {
	mask := GP64()
	VMOVMSKPS(x, mask.As32())
	return mask
}

// eachBit emits body for the index of each bit of the mask, which it destroys.
func eachBit(mask reg.Register, body func(bit reg.GPVirtual)) {
	top, done, bit := newLabel("bit"), newLabel("done"), GP64()
	TESTQ(mask, mask)
	JZ(done)
	Label(string(top))
	TZCNTQ(mask, bit)
	body(bit)
	BLSRQ(mask, mask)
	JNZ(top)
	Label(string(done))
}

// appendIndices emits code that lists base plus the index of each bit of the mask.
func appendIndices(list, count, mask, base reg.Register) {
	eachBit(mask, func(bit reg.GPVirtual) {
		ADDQ(base, bit)
		MOVL(bit.As32(), lane(list, count))
		INCQ(count)
	})
}

func returnCount(count reg.Register) {
	Store(count, ReturnIndex(0))
	leave()
}

func moveRootsKernel() {
	v := avx2
	function("moveRootsAVX2", "hits, first, second, primes, steps *uint32, packings *[256][8]uint8, medium, n, length, down int", " int",
		"is moveRoots. It may write eight entries past the hits that it counts.")
	hits, first, second, primes, steps, packings := arg("hits"), arg("first"), arg("second"), arg("primes"), arg("steps"), arg("packings")
	medium, n, count := arg("medium"), arg("n"), clone(I32(0))
	length, eight := broadcast32(arg("length")), broadcast32(clone(I32(8<<16)))
	tags := v.reg()
	VPMOVZXBD(scalar(0x0706050403020100), tags)
	VPADDD(broadcast32(medium), tags, tags)
	VPSLLD(U8(16), tags, tags)
	bySize(arg("down"), 0, 1, func(down int) {
		move, wrap := VPADDD, VPSUBD
		if down == 1 {
			move, wrap = wrap, move
		}
		moved := func(i reg.Register) (roots []vec) {
			p, step := v.load(lane(primes, i)), v.load(lane(steps, i))
			for _, list := range []reg.Register{first, second} {
				root := v.apply(move, v.load(lane(list, i)), step)
				VPMINUD(v.apply(wrap, root, p), root, root)
				v.move(root, lane(list, i))
				roots = append(roots, root)
			}
			return roots
		}
		eachEight(clone(I32(0)), medium, func(i reg.Register) { moved(i) })
		eachEight(medium, n, func(i reg.Register) {
			for _, root := range moved(i) {
				mask, packing := signs(v.apply(VPCMPGTD, length, root)), v.reg()
				VPMOVZXBD(Mem{Base: packings, Index: mask, Scale: 8}, packing)
				v.move(v.apply(VPERMD, packing, or(root, tags)), lane(hits, count))
				POPCNTQ(mask, mask)
				ADDQ(mask, count)
			}
			VPADDD(eight, tags, tags)
		})
		returnCount(count)
	})
}

// strikeKernel takes two primes at a time. The smaller first has its extra turns alone.
func strikeKernel() {
	kernel("strikeAVX2", "block, logs *uint8, first, second, primes, turns *uint32, from, to, length int", "is the first half of strike, for even from < to.")
	block, i, count, spare := arg("block"), arg("from"), GP64(), GP64()
	var places [2][2]reg.GPVirtual
	var primes, logs [2]reg.GPVirtual
	top := newLabel("primes")
	Label(string(top))
	for k := range 2 {
		places[k], primes[k], logs[k] = [2]reg.GPVirtual{GP64(), GP64()}, GP64(), GP64()
	}
	load := func(name string, to ...reg.GPVirtual) {
		MOVQ(param(name), spare)
		for k, r := range to {
			MOVL(lane(spare, i).Offset(4*k), r.As32())
		}
	}
	load("first", places[0][0], places[1][0])
	load("second", places[0][1], places[1][1])
	load("primes", primes[:]...)
	MOVQ(param("logs"), spare)
	for k, log := range logs {
		MOVBLZX(Mem{Base: spare, Index: i, Scale: 1, Disp: k}, log.As32())
	}
	load("turns", count)
	MOVL(lane(spare, i).Offset(4), spare.As32())
	SUBQ(spare, count)
	stroke := func(k int, at reg.Register) { ADDB(logs[k].As8(), Mem{Base: block, Index: at, Scale: 1}) }
	turn := func(k int) {
		for _, at := range places[k] {
			stroke(k, at)
			ADDQ(primes[k], at)
		}
	}
	whileAtLeast(count, 1, func() { turn(0) })
	whileAtLeast(spare, 1, func() { turn(0); turn(1) })
	// The last stroke may fall outside, and then goes to one of 64 spare bytes.
	MOVQ(i, spare)
	ANDQ(I32(63), spare)
	ADDQ(param("length"), spare)
	for k := range places {
		for _, at := range places[k] {
			CMPQ(at, spare)
			CMOVQHI(spare, at)
			stroke(k, at)
		}
		INCQ(spare)
	}
	ADDQ(I32(2), i)
	CMPQ(i, param("to"))
	JL(top)
	RET()
}

func scanKernel() {
	v := avx2
	function("scanAVX2", "found *uint32, block *uint8, length, bias int", " int", "lists the places where a byte plus the bias has its top bit set.")
	found, block, count, at := arg("found"), arg("block"), clone(I32(0)), clone(I32(0))
	bias := v.reg()
	VPBROADCASTB(broadcast32(arg("bias")).AsX(), bias)
	repeat(arg("length"), 64, func() {
		low, high := GP64(), GP64()
		VPMOVMSKB(v.apply(VPADDB, bias, Mem{Base: block, Index: at, Scale: 1}), low.As32())
		VPMOVMSKB(v.apply(VPADDB, bias, Mem{Base: block, Index: at, Scale: 1, Disp: 32}), high.As32())
		SHLQ(U8(32), high)
		ORQ(high, low)
		appendIndices(found, count, low, at)
		ADDQ(I32(64), at)
	})
	returnCount(count)
}

func dividingKernel() {
	v := avx2
	function("dividingAVX2", "found, first, second, primes, reciprocals *uint32, from, to, place int", " int", "is dividing.")
	found, first, second, primes, reciprocals := arg("found"), arg("first"), arg("second"), arg("primes"), arg("reciprocals")
	place, count := broadcast32(arg("place")), clone(I32(0))
	eachEight(arg("from"), arg("to"), func(i reg.Register) {
		p := v.load(lane(primes, i))
		quotient := v.apply(VPMULHUW, place, lane(reciprocals, i))
		rest := v.apply(VPSUBD, place, v.apply(VPMULLW, quotient, p))
		VPMINUD(v.apply(VPSUBD, rest, p), rest, rest)
		equal := or(v.apply(VPCMPEQD, rest, lane(first, i)), v.apply(VPCMPEQD, rest, lane(second, i)))
		appendIndices(found, count, signs(equal), i)
	})
	returnCount(count)
}

func matchKernel() {
	v := avx2
	function("matchAVX2", "found, hits *uint32, n, place int", " int", "lists the indices of the hits at a place. It reads up to a multiple of eight.")
	found, hits, count := arg("found"), arg("hits"), clone(I32(0))
	place := broadcast32(arg("place"))
	eachEight(clone(I32(0)), arg("n"), func(i reg.Register) {
		equal := v.apply(VPCMPEQW, place, lane(hits, i))
		appendIndices(found, count, signs(v.apply(VPSLLD, equal, U8(16))), i)
	})
	returnCount(count)
}
