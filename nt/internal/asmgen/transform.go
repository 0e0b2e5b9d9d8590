package main

import (
	. "github.com/mmcloughlin/avo/build"
	. "github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// A butterfly maps two vectors to two, given a root of unity and its ratio to p.
type butterfly func(x, y, w, ratio vec) (vec, vec)

// split is Harvey's butterfly (x + wy, x − wy) on values below 4p.
func (r residues) split(x, y, w, ratio vec) (vec, vec) {
	t := r.mulFixed(y, w, ratio)
	x = r.halve(x)
	return r.add(x, t), r.sub(r.add(x, r.twiceP), t)
}

// merge is the butterfly (x + y, w(x − y)) on values below 2p.
func (r residues) merge(x, y, w, ratio vec) (vec, vec) {
	d := r.mulFixed(r.sub(r.add(x, r.twiceP), y), w, ratio)
	return r.halve(r.add(x, y)), d
}

// block applies f to the halves, half bytes each, of the block at x, and leaves x at its end.
func (r residues) block(f butterfly, x, half reg.Register, w, ratio vec) {
	repeat(clone(half), 2*r.bytes(), func() {
		for i := range 2 {
			low := word(x, i*r.lanes)
			high := low.Idx(half, 1)
			a, b := f(r.load(low), r.load(high), w, ratio)
			r.move(a, low)
			r.move(b, high)
		}
		advance(2*r.bytes(), x)
	})
	ADDQ(half, x)
}

// level applies f to all the blocks of one size; the first is the given node of the tree.
func (r residues) level(f butterfly, half, node, roots, ratios, end reg.Register) {
	x, j, top := arg("x"), clone(node), newLabel("block")
	Label(string(top))
	r.block(f, x, half, r.broadcast(word(roots, 0).Idx(j, 8)), r.broadcast(word(ratios, 0).Idx(j, 8)))
	INCQ(j)
	CMPQ(x, end)
	JCS(top)
}

// shuffler returns a function that interleaves the lanes of two vectors, or undoes that.
func (r residues) shuffler(undo bool) func(x, y vec) (vec, vec) {
	first, second := uint64(0x0b030a0209010800), uint64(0x0f070e060d050c04)
	if undo {
		first, second = 0x0e0c0a0806040200, 0x0f0d0b0907050301
	}
	i, j := indices(first), indices(second)
	return func(x, y vec) (vec, vec) {
		a, b := r.load(x), r.load(x)
		VPERMT2Q(y, i, a)
		VPERMT2Q(y, j, b)
		return a, b
	}
}

// repeated loads count words and repeats them across the lanes.
func (r residues) repeated(from Mem, count int) vec {
	z := r.reg()
	switch count {
	case 1:
		VPBROADCASTQ(from, z)
	case r.lanes:
		r.move(from, z)
	case 2:
		VBROADCASTI32X4(from, z)
	default:
		VBROADCASTI64X4(from, z)
	}
	return z
}

// leaves does the levels inside each pair of vectors; the first pair is the
// given node. Interleaving the pair before each level puts block b in the lanes
// congruent to b, so that its roots are a plain repeating load. Several pairs
// go together to hide the latency.
func (r residues) leaves(inverse bool, node, roots, ratios reg.Register) {
	shuffle := r.shuffler(inverse)
	x, size, j := arg("x"), arg("size"), clone(node)
	SHLQ(U8(3), j)
	var counts []int
	for count := 1; count <= r.lanes; count *= 2 {
		if counts = append(counts, count); inverse {
			copy(counts[1:], counts)
			counts[0] = count
		}
	}
	for pairs := r.lanes / 2; pairs >= 2; pairs /= 2 {
		whileAtLeast(size, 2*pairs*r.lanes, func() {
			data := make([]vec, 2*pairs)
			for i := range data {
				data[i] = r.load(word(x, i*r.lanes))
			}
			for step, count := range counts {
				for i := range pairs {
					a, b := data[2*i], data[2*i+1]
					if step > 0 {
						a, b = shuffle(a, b)
					}
					f := r.split
					if inverse {
						f = r.merge
					}
					entry := func(table reg.Register) vec { return r.repeated(word(table, i*count).Idx(j, uint8(count)), count) }
					data[2*i], data[2*i+1] = f(a, b, entry(roots), entry(ratios))
				}
			}
			for i, d := range data {
				r.move(d, word(x, i*r.lanes))
			}
			advance(2*pairs*r.bytes(), x)
			advance(8*pairs, j)
		})
	}
}

// startBlock loads the arguments of the kernels for a block with IFMA. Those for AVX2 are in butterflies.go.
func startBlock() (r residues, node, roots, ratios, end reg.Register) {
	end = byteArg("size")
	ADDQ(param("x"), end)
	return newResidues(avx512), arg("node"), arg("roots"), arg("ratios"), end
}

func forwardBlock() {
	r, node, roots, ratios, end := startBlock()
	half, top := arg("size"), newLabel("level")
	SHLQ(U8(2), half)
	Label(string(top))
	r.level(r.split, half, node, roots, ratios, end)
	SHLQ(U8(1), node)
	SHRQ(U8(1), half)
	CMPQ(half, I32(r.bytes()))
	JG(top)
	r.leaves(false, node, roots, ratios)
}

func inverseBlock() {
	r, node, roots, ratios, end := startBlock()
	pairs := arg("size")
	SHRQ(U8(4), pairs)
	IMULQ(pairs, node)
	r.leaves(true, node, roots, ratios)
	half, top := clone(I32(2*r.bytes())), newLabel("level")
	Label(string(top))
	SHRQ(U8(1), node)
	r.level(r.merge, half, node, roots, ratios, end)
	SHLQ(U8(1), half)
	SHRQ(U8(1), pairs)
	CMPQ(pairs, I32(1))
	JG(top)
}

func transformKernels(v isa) {
	const whole = "x *uint64, size, node int, roots, ratios, c *uint64"
	forward, inverse := forwardBlock, inverseBlock
	if v == avx2 {
		forward, inverse = func() { newFloatBlock(false).forward() }, func() { newFloatBlock(true).backward() }
	}
	kernel("forward"+v.suffix, whole, "transforms a node of at least 32 values.")
	forward()
	leave()
	kernel("inverse"+v.suffix, whole, "undoes forward"+v.suffix+" but for a factor of size, given the inverse roots.")
	inverse()
	leave()

	for _, name := range []string{"split", "merge"} {
		kernel(name+v.suffix, "x *uint64, half int, w, ratio uint64, c *uint64", "applies one butterfly across the halves of x.")
		r := newResidues(v)
		f := map[string]butterfly{"split": r.split, "merge": r.merge}[name]
		r.block(f, arg("x"), byteArg("half"), v.broadcast(param("w")), v.broadcast(param("ratio")))
		leave()
	}
	pointwiseKernels(v)
}

func pointwiseKernels(v isa) {
	each := func(body func(x, y Mem, z Mem) vec) {
		z, x, y := arg("z"), arg("x"), arg("y")
		repeat(arg("n"), v.lanes, func() {
			v.move(body(word(x, 0), word(y, 0), word(z, 0)), word(z, 0))
			advance(v.bytes(), z, x, y)
		})
		leave()
	}

	kernel("linear"+v.suffix, "z, x, y *uint64, n int, a, aRatio, b, bRatio uint64, c *uint64", "sets z = ax + by, below 2p.")
	r := newResidues(v)
	a, aRatio, b, bRatio := v.broadcast(param("a")), v.broadcast(param("aRatio")), v.broadcast(param("b")), v.broadcast(param("bRatio"))
	each(func(x, y, _ Mem) vec {
		return r.halve(r.add(r.mulFixed(r.load(x), a, aRatio), r.mulFixed(r.load(y), b, bRatio)))
	})

	for _, name := range []string{"mul", "addMul"} {
		kernel(name+v.suffix, "z, x, y *uint64, n int, c *uint64", "is prime."+name+".")
		r := newResidues(v)
		mul := r.multiplier()
		each(func(x, y, z Mem) vec {
			product := mul(r.halve(r.load(x)), r.halve(r.load(y)))
			if name == "mul" {
				return product
			}
			return r.halve(r.add(product, z))
		})
	}
}
