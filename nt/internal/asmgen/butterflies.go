package main

// With AVX2 a block of a transform stays in floats of either sign from its first level to its
// last, and takes two levels in each pass. Sizes below are in units of the prime p < 2⁵⁰.
//
// A root w is at most 1/2, so its ratio to p is right to 2⁻⁵⁵. For y up to 4 the quotient of yw
// by p is then below 2⁵¹, where signedBias rounds it, and the remainder is at most 1/2 + y/32.

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A floatBlock emits the passes of one direction.
type floatBlock struct {
	isa
	inverse                  bool
	constants, roots, ratios reg.Register
	node, end                reg.Register // the first node of the pass's upper level, and the end of the values
	p, round                 vec
	two52, offset            Mem // an integer stands for itself less offset − 2⁵²
}

// A quad is a vector from each quarter of a node. Root 0 is that of the node, and 1 and 2 are those of its children.
type quad struct {
	x    [4]vec
	root func(table reg.Register, i int) vec
}

func newFloatBlock(inverse bool) floatBlock {
	f := floatBlock{isa: avx2, inverse: inverse, constants: arg("c"), roots: arg("roots"), ratios: arg("ratios"), node: arg("node"), end: byteArg("size")}
	ADDQ(param("x"), f.end)
	f.p, f.round = f.broadcast(word(f.constants, atFloatP)), floatConstant(signedBias)
	f.two52, f.offset = AllocLocal(f.bytes()), AllocLocal(f.bytes())
	// Integers are below 4 on the way forward, and below 2 on the way back.
	offset := f.broadcast(word(f.constants, atBiasedP))
	if !inverse {
		VADDPD(f.p, offset, offset)
	}
	f.move(offset, f.offset)
	f.move(f.broadcast(word(f.constants, atBias)), f.two52)
	return f
}

func (f floatBlock) read(from Mem, integer bool) vec {
	x := f.load(from)
	if integer {
		VPOR(f.two52, x, x)
		VSUBPD(f.offset, x, x)
	}
	return x
}

func (f floatBlock) write(x vec, to Mem, integer bool) {
	if integer {
		VADDPD(f.offset, x, x)
		VPXOR(f.two52, x, x)
	}
	f.move(x, to)
}

// reduce brings x to at most 1/2, but for a rounding error.
func (f floatBlock) reduce(x vec) {
	q := f.broadcast(word(f.constants, atFloatInv))
	VFMADD213PD(f.round, x, q)
	VSUBPD(f.round, q, q)
	VFNMADD231PD(q, f.p, x)
}

// scale multiplies y by a root.
func (f floatBlock) scale(y, w, ratio vec) {
	q, high := f.load(f.round), f.apply(VMULPD, y, w)
	VFMADD231PD(y, ratio, q)
	VFMSUB213PD(high, w, y)
	VSUBPD(f.round, q, q)
	VFNMADD231PD(q, f.p, high)
	VADDPD(high, y, y)
}

// butterfly returns (x + wy, x − wy), or on the way back (x + y, w(x − y)).
func (f floatBlock) butterfly(x, y, w, ratio vec) (vec, vec) {
	if !f.inverse {
		f.scale(y, w, ratio)
	}
	difference := f.apply(VSUBPD, x, y)
	VADDPD(y, x, x)
	if f.inverse {
		f.scale(difference, w, ratio)
	}
	return x, difference
}

// twoLevels takes values from at most 2.6 to at most 1.7, or on the way back from 1 to 5/8.
// Two quads go together, to hide the latency.
func (f floatBlock) twoLevels(quads *[2]quad) {
	join := func(q *quad, root int, pairs ...[2]int) {
		w, ratio := q.root(f.roots, root), q.root(f.ratios, root)
		for _, at := range pairs {
			q.x[at[0]], q.x[at[1]] = f.butterfly(q.x[at[0]], q.x[at[1]], w, ratio)
		}
	}
	upper := func(q *quad) { join(q, 0, [2]int{1, 3}, [2]int{0, 2}) }
	lower := func(q *quad) { join(q, 1, [2]int{0, 1}); join(q, 2, [2]int{2, 3}) }
	steps := []func(*quad){func(q *quad) { f.reduce(q.x[0]); upper(q) }, lower}
	if f.inverse {
		steps = []func(*quad){lower, func(q *quad) { upper(q); f.reduce(q.x[0]); f.reduce(q.x[1]) }}
	}
	for _, step := range steps {
		step(&quads[0])
		step(&quads[1])
	}
}

// rootsOf returns the roots of a quad in the node that is number j + k, where j counts bytes.
func (f floatBlock) rootsOf(j reg.Register, k int) func(reg.Register, int) vec {
	return func(table reg.Register, i int) vec {
		if i == 0 {
			return f.broadcast(word(table, k).Idx(j, 1))
		}
		return f.broadcast(word(table, 2*k+i-1).Idx(j, 2))
	}
}

// eachNode emits body until it has moved x to the end. It gets the place of a node in the tables, in bytes.
func (f floatBlock) eachNode(nodes int, body func(x, j reg.Register)) {
	x, j, top := arg("x"), clone(f.node), newLabel("node")
	SHLQ(U8(3), j)
	Label(string(top))
	body(x, j)
	advance(8*nodes, j)
	CMPQ(x, f.end)
	JCS(top)
}

// pass does two levels on the vectors at the given places. The outermost pass meets the integers.
func (f floatBlock) pass(outermost bool, place func(k, i int) Mem, roots func(k int) func(reg.Register, int) vec) {
	var quads [2]quad
	for k := range quads {
		quads[k].root = roots(k)
		for i := range 4 {
			quads[k].x[i] = f.read(place(k, i), outermost && !f.inverse)
		}
	}
	f.twoLevels(&quads)
	for k, q := range quads {
		for i, x := range q.x {
			f.write(x, place(k, i), outermost && f.inverse)
		}
	}
}

// wide is a pass over nodes of at least 32 values, whose quarters have so many bytes.
func (f floatBlock) wide(quarter reg.Register, outermost bool) {
	threeQuarters := GP64()
	LEAQ(Mem{Base: quarter, Index: quarter, Scale: 2}, threeQuarters)
	f.eachNode(1, func(x, j reg.Register) {
		repeat(clone(quarter), 2*f.bytes(), func() {
			f.pass(outermost, func(k, i int) Mem {
				at := word(x, k*f.lanes)
				return []Mem{at, at.Idx(quarter, 1), at.Idx(quarter, 2), at.Idx(threeQuarters, 1)}[i]
			}, func(int) func(reg.Register, int) vec { return f.rootsOf(j, 0) })
			advance(2*f.bytes(), x)
		})
		ADDQ(threeQuarters, x)
	})
}

// narrow is a pass over nodes of 16 values.
func (f floatBlock) narrow() {
	f.eachNode(2, func(x, j reg.Register) {
		f.pass(false, func(k, i int) Mem { return word(x, (4*k+i)*f.lanes) },
			func(k int) func(reg.Register, int) vec { return f.rootsOf(j, k) })
		advance(8*f.bytes(), x)
	})
}

// single is the outermost level alone, for a size that is no power of 4.
func (f floatBlock) single() {
	x, half := arg("x"), arg("size")
	SHLQ(U8(2), half)
	w, ratio := f.broadcast(word(f.roots, 0).Idx(f.node, 8)), f.broadcast(word(f.ratios, 0).Idx(f.node, 8))
	repeat(clone(half), f.bytes(), func() {
		low, high := word(x, 0), word(x, 0).Idx(half, 1)
		a, b := f.butterfly(f.read(low, !f.inverse), f.read(high, !f.inverse), w, ratio)
		if f.inverse {
			f.reduce(a)
		}
		f.write(a, low, f.inverse)
		f.write(b, high, f.inverse)
		advance(f.bytes(), x)
	})
}

// A square of 4×4 values is transposed by halves on its way from or to memory, since
// units of 128 bits are slow to exchange the halves of registers.

func (f floatBlock) readTransposed(row func(i int) Mem) (z [4]vec) {
	for half := range 2 {
		var pairs [2]vec
		for i := range pairs {
			pairs[i] = f.reg()
			VBROADCASTF128(row(i).Offset(16*half), pairs[i])
			VINSERTF128(U8(1), row(i+2).Offset(16*half), pairs[i], pairs[i])
		}
		z[2*half], z[2*half+1] = f.apply(VUNPCKLPD, pairs[0], pairs[1]), f.apply(VUNPCKHPD, pairs[0], pairs[1])
	}
	return z
}

func (f floatBlock) writeTransposed(x [4]vec, row func(i int) Mem) {
	for half := range 2 {
		for i, unpack := range []func(...Op){VUNPCKLPD, VUNPCKHPD} {
			pair := f.apply(unpack, x[2*half], x[2*half+1])
			VMOVUPD(pair.AsX(), row(i).Offset(16*half))
			VEXTRACTF128(U8(1), pair, row(i+2).Offset(16*half))
		}
	}
}

// leaves is a pass over nodes of four values, one to a lane. The lanes take them in the
// order 0, 2, 1, 3, in which one shuffle finds their children's roots. The leaves stay transposed.
func (f floatBlock) leaves() {
	order := [4]int{0, 2, 1, 3}
	f.eachNode(2*f.lanes, func(x, j reg.Register) {
		var quads [2]quad
		rows := func(k int) func(int) Mem {
			return func(i int) Mem { return word(x, (4*k+order[i])*f.lanes) }
		}
		for k := range quads {
			q := &quads[k]
			q.root = func(table reg.Register, i int) vec {
				if i == 0 {
					z := f.reg()
					VPERMPD(U8(0b11_01_10_00), word(table, 4*k).Idx(j, 1), z)
					return z
				}
				unpack := []func(...Op){VUNPCKLPD, VUNPCKHPD}[i-1]
				return f.apply(unpack, f.load(word(table, 8*k).Idx(j, 2)), word(table, 8*k+4).Idx(j, 2))
			}
			if !f.inverse {
				q.x = f.readTransposed(rows(k))
				continue
			}
			for i := range q.x {
				q.x[i] = f.read(rows(k)(i), true)
			}
		}
		f.twoLevels(&quads)
		for k, q := range quads {
			if f.inverse {
				f.writeTransposed(q.x, rows(k))
				continue
			}
			for i, x := range q.x {
				f.write(x, rows(k)(i), true)
			}
		}
		advance(8*f.bytes(), x)
	})
}

// byParity emits one of two bodies, as the size is a power of 4 or not.
func byParity(even, odd func()) {
	other, done := newLabel("odd"), newLabel("done")
	TESTQ(I32(0x55555555), arg("size"))
	JZ(other)
	even()
	JMP(done)
	Label(string(other))
	odd()
	Label(string(done))
}

func (f floatBlock) forward() {
	quarter := arg("size")
	SHLQ(U8(1), quarter)
	descend := func(levels uint8) {
		SHLQ(U8(levels), f.node)
		SHRQ(U8(levels), quarter)
	}
	byParity(func() { f.wide(quarter, true); descend(2) }, func() { f.single(); descend(1) })
	top, test := newLabel("level"), newLabel("test")
	JMP(test)
	Label(string(top))
	f.wide(quarter, false)
	descend(2)
	Label(string(test))
	CMPQ(quarter, I32(f.bytes()))
	JG(top)
	f.narrow()
	descend(2)
	f.leaves()
}

func (f floatBlock) backward() {
	quarter := arg("size")
	SHRQ(U8(2), quarter)
	IMULQ(quarter, f.node)
	f.leaves()
	SHRQ(U8(2), f.node)
	f.narrow()
	// The quarters of the whole block have 2·size bytes.
	MOVQ(I32(4*f.bytes()), quarter)
	top, test := newLabel("level"), newLabel("test")
	JMP(test)
	Label(string(top))
	SHRQ(U8(2), f.node)
	f.wide(quarter, false)
	SHLQ(U8(2), quarter)
	Label(string(test))
	CMPQ(quarter, param("size"))
	JLE(top)
	MOVQ(param("node"), f.node)
	byParity(func() { f.wide(quarter, true) }, f.single)
}
