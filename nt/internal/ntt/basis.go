package ntt

import (
	"math/big"
	"math/bits"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// A basis is enough primes p₁, …, p_k to hold sums of products, with the tables
// that take numbers to residues and back. The way back is the explicit Chinese
// remainder theorem: with P = Πpᵢ and yᵢ = x/(P/pᵢ) mod pᵢ, an integer x of
// size below P/2.8 is Σ yᵢ·P/pᵢ − wP, where w is Σ yᵢ/pᵢ rounded. That sum is
// taken modulo m from the start, so x itself is never formed.
type basis struct {
	primes  []*prime
	in, out *limb.Layout
	weights [][]uint64 // for each prime, the weight of each digit times 2^combineShift
	cofs    []uint64   // 1/(P/pᵢ) mod pᵢ in Montgomery form
	// table has for each prime −p mod 2⁵², 2⁹⁶/p and the digits of cP/p mod m;
	// then the digits of −cP mod m, those of m, and −1/m mod 2⁵². The constant c
	// is the ring's factor times 2¹⁰⁴, which two Montgomery steps remove.
	table []uint64
	// columns is the table by digits j: those of each cP/p, of −cP, and digits j and j−1 of m.
	columns []uint64
	// floats has, for AVX2, each 1/p, then −1/m mod 2⁵², digit 0 of m, and the columns.
	floats  []float64
	scales  [maxLog + 2]atomic.Pointer[[]factor] // see scale
	garners [maxLog + 1]atomic.Pointer[garner]   // see garner
}

// wrapBits is the number of fractional bits in the sum that gives w.
const wrapBits = 44

// maxVectorDigits is the most digits that reconstructIFMA takes.
const maxVectorDigits = 20

func newBasis(r *Ring, count int) *basis {
	b := &basis{primes: firstPrimes(r.path, count), in: r.in, out: r.out}
	digits, m := r.out.Digits, r.modulus
	product, t := big.NewInt(1), new(big.Int)
	for _, q := range b.primes {
		product.Mul(product, t.SetUint64(q.p))
	}
	c := new(big.Int).Lsh(r.factor, 2*limb.DigitBits)
	c.Mod(c, m)
	var rows [][]uint64
	addRow := func(x *big.Int) {
		rows = append(rows, limb.Digits(x, digits+1))
		b.table = append(b.table, rows[len(rows)-1][:digits]...)
	}
	for _, q := range b.primes {
		mod := q.mod
		weights := make([]uint64, r.in.Digits)
		w, radix := mod.Pow(mod.To(2), combineShift[q.path]), mod.To(1<<limb.DigitBits)
		for j := range weights {
			weights[j], w = mod.From(w), mod.Mul(w, radix)
		}
		b.weights = append(b.weights, weights)

		p := new(big.Int).SetUint64(q.p)
		cofactor := new(big.Int).Quo(product, p)
		b.cofs = append(b.cofs, mod.Inv(mod.To(t.Mod(cofactor, p).Uint64())))
		reciprocal, _ := bits.Div64(1<<(limb.DigitBits+wrapBits-64), 0, q.p)
		b.table = append(b.table, q.negP, reciprocal)
		addRow(t.Mod(t.Mul(cofactor, c), m))
	}
	addRow(t.Mod(t.Neg(t.Mul(product, c)), m))
	addRow(m)
	b.table = append(b.table, -limb.InvWord(limb.Words(m)[0])&limb.DigitMask)
	rows = append(rows, append([]uint64{0}, rows[len(rows)-1]...))
	for j := range digits + 1 {
		for _, row := range rows {
			b.columns = append(b.columns, row[j])
		}
	}
	if r.path != limb.Generic {
		for _, q := range b.primes {
			b.floats = append(b.floats, q.floatInv)
		}
		for _, d := range append([]uint64{b.table[len(b.table)-1], b.modulus()[0]}, b.columns...) {
			b.floats = append(b.floats, float64(d))
		}
	}
	return b
}

// modulus returns the digits of m.
func (b *basis) modulus() []uint64 { return b.table[len(b.table)-1-b.out.Digits : len(b.table)-1] }

// afterCombine is the argument of scale for sums made by combine.
const afterCombine = 1 << (maxLog + 1)

// scale returns the factors that give the yᵢ, from a product that has been
// through transforms of the given size.
func (b *basis) scale(size int) []factor {
	log := bits.TrailingZeros(uint(size))
	if s := b.scales[log].Load(); s != nil {
		return *s
	}
	s := make([]factor, len(b.primes))
	for i, q := range b.primes {
		m := q.mod
		undo := q.unscaling(log)
		if size == afterCombine {
			undo = m.Pow(m.To(2), combineShift[q.path])
		}
		s[i] = q.factor(m.Mul(b.cofs[i], undo))
	}
	b.scales[log].Store(&s)
	return s
}

// unscaling returns the Montgomery form of the factor that a product lacks after transforms of 2^log points.
func (q *prime) unscaling(log int) uint64 {
	m := q.mod
	return m.Mul(m.Pow(m.To(2), productShift[q.path]), m.Pow(q.value(q.half), uint64(log)))
}

// A grid is rows of words: the planes of digits of n numbers, or their residues modulo each prime.
type grid struct {
	words     []uint64
	stride, n int
}

// newGrid takes a grid with room for the given width. The stride is never a
// multiple of 16, which would put a column into few sets of the cache.
func newGrid(s *limb.Scratch, rows, width int) grid {
	stride := (limb.Pad(width) + limb.Lanes) | limb.Lanes
	return grid{s.Take(rows * stride), stride, width}
}

func (g grid) row(i, n int) []uint64 { return g.words[i*g.stride:][:n] }

// from returns the grid of n columns from the given one.
func (g grid) from(column, n int) grid { return grid{g.words[column:], g.stride, n} }

// digits cuts the numbers x into planes.
func (b *basis) digits(s *limb.Scratch, x []uint64) grid {
	planes := newGrid(s, b.in.Digits, len(x)/b.in.Limbs)
	b.in.Split(planes.words, planes.stride, x)
	return planes
}

// residues sets the start of z to the numbers in planes modulo prime i.
func (b *basis) residues(z []uint64, i int, planes grid) {
	if n := limb.Pad(planes.n); b.in.Digits == 1 {
		copy(z, planes.words[:planes.n]) // a digit is below 2p: see NewRing
	} else if n > 0 {
		b.primes[i].combine(z[:n], planes.words, planes.stride, b.weights[i])
	}
}

// transform sets z, of the shape's size, to the values modulo prime i of the polynomial in planes.
func (b *basis) transform(z []uint64, i int, planes grid, sh shape) {
	q := b.primes[i]
	b.residues(z, i, planes)
	q.forward(q.roots(sh.size), z[:sh.size], 0, planes.n, sh.leaves)
}

// interpolate takes values modulo prime i back to coefficients, times the size.
func (b *basis) interpolate(z []uint64, i int, sh shape) {
	q := b.primes[i]
	q.inverse(q.roots(sh.size), z[:sh.size], 0, sh.leaves, true)
}

// chunk is the number of columns converted at a time, to stay in the cache.
const chunk = 512

// store fills z with the numbers that have the residues x; size is as for scale.
func (b *basis) store(s *limb.Scratch, z []uint64, x grid, size int) {
	w := b.out.Limbs
	planes := newGrid(s, b.out.Digits, min(len(z)/w, chunk))
	for column := 0; len(z) > 0; column += chunk {
		n := min(len(z)/w, chunk)
		b.reconstruct(planes, x.from(column, n), size)
		b.out.Join(z[:n*w], planes.words, planes.stride)
		z = z[n*w:]
	}
}

// reconstruct writes to planes the numbers that have the residues x, which it may overwrite.
func (b *basis) reconstruct(planes, x grid, size int) {
	scale, k, digits := b.scale(size), len(b.primes), b.out.Digits
	n := limb.Pad(x.n)
	_, _ = planes.words[(digits-1)*planes.stride+n-1], x.words[(k-1)*x.stride+n-1]
	if b.primes[0].path == limb.IFMA && digits <= maxVectorDigits {
		reconstructIFMA(&planes.words[0], &x.words[0], &scale[0].w, &b.table[0], planes.stride, x.stride, k, x.n, digits)
		return
	}
	for i, q := range b.primes {
		row := x.row(i, n)
		q.linear(row, row, row, scale[i], factor{})
	}
	s := limb.Borrow()
	defer s.Return()
	if b.floats != nil && k <= maxTerms {
		work := s.Take(limb.Lanes * (k + 3))
		reconstructAVX2(&planes.words[0], &x.words[0], &work[0], &b.floats[0], &b.modulus()[0], planes.stride, x.stride, k, x.n, digits)
		return
	}
	y, sum := s.Take(k+3), s.Take(digits+2)
	for column := range x.n {
		wraps := uint64(1 << (wrapBits - 1))
		for i := range k {
			y[i] = x.words[i*x.stride+column]
			share, _ := bits.Mul64(y[i]<<(64-limb.DigitBits), b.table[i*(digits+2)+1])
			wraps += share
		}
		y[k], y[k+1], y[k+2] = wraps>>wrapBits, 0, 0
		for j, d := range b.sumDigits(sum, y) {
			planes.words[j*planes.stride+column] = d
		}
	}
}

// sumDigits returns the digits of the least residue of the sum that y weights.
// The last two of y become the quotients of the Montgomery steps.
func (b *basis) sumDigits(sum, y []uint64) []uint64 {
	digits := b.out.Digits
	m, negInv := b.modulus(), b.table[len(b.table)-1]
	var hi, lo uint64
	for j := range digits + 1 {
		hi, lo = dot(hi, lo, y, b.columns[j*len(y):])
		if j < 2 {
			quotient := lo * negInv & limb.DigitMask
			y[len(y)-2+j] = quotient
			hi, lo = limb.MulAdd(hi, lo, quotient, m[0])
		}
		sum[j], hi, lo = lo&limb.DigitMask, hi>>limb.DigitBits, hi<<(64-limb.DigitBits)|lo>>limb.DigitBits
	}
	sum[digits+1] = lo
	if sum = sum[2:]; !limb.Less(sum, m) {
		var borrow int64
		for j := range sum {
			borrow += int64(sum[j] - m[j])
			sum[j], borrow = uint64(borrow)&limb.DigitMask, borrow>>limb.DigitBits
		}
	}
	return sum
}

func dot(hi, lo uint64, x, y []uint64) (uint64, uint64) {
	y = y[:len(x)]
	for i, a := range x {
		hi, lo = limb.MulAdd(hi, lo, a, y[i])
	}
	return hi, lo
}
