package sparse

// This is the method of Montgomery, "A block Lanczos algorithm for finding dependencies over
// GF(2)". With M the matrix, A = MMᵀ is symmetric. A block is 64 vectors, a word for each row.
// From V₀ = AY, for a random block Y, a recurrence of three terms gives blocks Vᵢ that are
// orthogonal for A, and they run out after about one step for every 63 rows. Projecting on
// them solves AX = AY, so X − Y lies in or near the kernel of Mᵀ.

import (
	"math/bits"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A square is a 64×64 matrix, a word for each row.
type square [64]uint64

func (a *square) times(b *square) *square {
	var z square
	for i, row := range a {
		for ; row != 0; row &= row - 1 {
			z[i] ^= b[bits.TrailingZeros64(row)]
		}
	}
	return &z
}

func (a *square) plus(b *square) *square {
	z := *a
	addTo(z[:], b[:])
	return &z
}

func (a *square) plusOne() *square {
	z := *a
	for i := range z {
		z[i] ^= 1 << i
	}
	return &z
}

// keeping returns a with zeros outside the given columns.
func (a *square) keeping(columns uint64) *square {
	z := *a
	for i := range z {
		z[i] &= columns
	}
	return &z
}

// addProduct adds the block v·a to z, by a table for each byte of a word.
func addProduct(z, v []uint64, a *square) {
	var sums [8][256]uint64
	for k := range sums {
		for b := 1; b < 256; b++ {
			sums[k][b] = sums[k][b&(b-1)] ^ a[8*k+bits.TrailingZeros(uint(b))]
		}
	}
	for i, w := range v {
		z[i] ^= sums[0][byte(w)] ^ sums[1][byte(w>>8)] ^ sums[2][byte(w>>16)] ^ sums[3][byte(w>>24)] ^
			sums[4][byte(w>>32)] ^ sums[5][byte(w>>40)] ^ sums[6][byte(w>>48)] ^ sums[7][w>>56]
	}
}

// inner returns uᵀv.
func inner(u, v []uint64) *square {
	var sums [8][256]uint64
	for i, w := range u {
		x := v[i]
		for k := range sums {
			sums[k][byte(w)] ^= x
			w >>= 8
		}
	}
	var z square
	for k := range sums {
		// Folding the table in half removes the top bit of its index.
		for bit := 7; bit >= 0; bit-- {
			for b, x := range sums[k][1<<bit : 2<<bit] {
				z[8*k+bit] ^= x
				sums[k][b] ^= x
			}
		}
	}
	return &z
}

// transposeTimes sets z = Mᵀv.
func (m bitMatrix) transposeTimes(z, v []uint64) {
	clear(z)
	for i, row := range m.rows {
		x := v[i]
		for _, j := range row {
			z[j] ^= x
		}
	}
}

// symmetricTimes sets z = Av, with a word of scratch for each column.
func (m bitMatrix) symmetricTimes(z, v, scratch []uint64) {
	m.transposeTimes(scratch, v)
	for i, row := range m.rows {
		var sum uint64
		for _, j := range row {
			sum ^= scratch[j]
		}
		z[i] = sum
	}
}

// invertPart chooses as many columns as it can on which the symmetric a is invertible,
// preferring those outside last, and returns that inverse with zeros elsewhere.
func invertPart(a *square, last uint64) (inverse *square, chosen uint64) {
	order := make([]int, 0, 64)
	for _, set := range []uint64{^last, last} {
		for ; set != 0; set &= set - 1 {
			order = append(order, bits.TrailingZeros64(set))
		}
	}
	left, right := *a, *new(square).plusOne()
	// pivot clears column order[j] of one half in all rows but one, if it can.
	pivot := func(half *square, j int) bool {
		c := order[j]
		k := slices.IndexFunc(order[j:], func(r int) bool { return half[r]>>c&1 == 1 })
		if k < 0 {
			return false
		}
		r := order[j+k]
		left[c], left[r], right[c], right[r] = left[r], left[c], right[r], right[c]
		for i := range half {
			if mask := -(half[i] >> c & 1); i != c {
				left[i] ^= left[c] & mask
				right[i] ^= right[c] & mask
			}
		}
		return true
	}
	for j, c := range order {
		if pivot(&left, j) {
			chosen |= 1 << c
			continue
		}
		pivot(&right, j)
		left[c], right[c] = 0, 0
	}
	return &right, chosen
}

// lanczos is [Dependencies]. It costs two passes over the matrix for every 63 rows.
func (m bitMatrix) lanczos(t *task.Task) []uint64 {
	bar := t.Start("Factoring: linear algebra")
	defer bar.Done()
	n, random := len(m.rows), task.Rand(uint64(len(m.rows)))
	block := func() []uint64 { return make([]uint64, n) }
	x, start, next, scratch := block(), block(), block(), make([]uint64, m.columns)
	for i := range x {
		x[i] = random.Uint64()
	}
	m.symmetricTimes(start, x, scratch)

	// A 1 or 2 after a name means one or two steps earlier.
	v, v1, v2 := slices.Clone(start), block(), block()
	inverse1, inverse2, vAv1, sum1 := new(square), new(square), new(square), new(square)
	chosen1 := ^uint64(0)
	for done := 0; done <= n; done += bits.OnesCount64(chosen1) {
		t.Check()
		bar.Set(float64(done) / float64(n))
		m.symmetricTimes(next, v, scratch)
		vAv := inner(v, next)
		inverse, chosen := invertPart(vAv, chosen1)
		if chosen == 0 {
			break
		}
		addProduct(x, v, inverse.times(inner(v, start)))
		sum := inner(next, next).keeping(chosen).plus(vAv)
		for i := range next {
			next[i] &= chosen
		}
		addProduct(next, v, inverse.times(sum).plusOne())
		addProduct(next, v1, inverse1.times(vAv.keeping(chosen)))
		addProduct(next, v2, inverse2.times(vAv1.times(inverse1).plusOne()).times(sum1).keeping(chosen))
		v, v1, v2, next = next, v, v1, v2
		inverse1, inverse2, vAv1, sum1, chosen1 = inverse, inverse1, vAv, sum, chosen
	}
	return m.kernelWithin(x, v)
}

// kernelWithin returns combinations of the vectors of two blocks that Mᵀ takes to zero.
// So whatever went before, the answer is right.
func (m bitMatrix) kernelWithin(blocks ...[]uint64) []uint64 {
	images, image := packedRows(64*len(blocks), m.columns), make([]uint64, m.columns)
	for b, block := range blocks {
		m.transposeTimes(image, block)
		for j, word := range image {
			for ; word != 0; word &= word - 1 {
				images[64*b+bits.TrailingZeros64(word)][j/64] |= 1 << (j % 64)
			}
		}
	}
	combinations, sets := eliminate(images), make([]uint64, len(m.rows))
	for b, block := range blocks {
		addProduct(sets, block, (*square)(combinations[64*b:]))
	}
	return sets
}
