package ntt

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Ring multiplies polynomials modulo an odd m. Coefficients are flat limbs in
// Montgomery form, least first. It is safe for concurrent use.
type Ring struct {
	path            limb.Path
	modulus, factor *big.Int // a product is multiplied by the factor and reduced
	in, out         *limb.Layout
	inputBits       float64 // log₂ of a bound on the coefficients of factors

	mu    sync.Mutex
	bases [64]atomic.Pointer[basis] // by the bit length of the number of terms
}

// NewRing prepares the odd modulus m > 1. The tables are made when first used.
func NewRing(m *big.Int) *Ring {
	limbs := len(m.Bits())
	radix := new(big.Int).Lsh(big.NewInt(1), uint(64*limbs))
	digits := (m.BitLen() + limb.DigitBits - 1) / limb.DigitBits
	if digits == 1 && m.BitLen() > primeBits {
		digits = 2 // a lone digit is taken as a residue, so it must be below 2p
	}
	layout := limb.NewLayout(limbs, digits)
	return &Ring{
		path: limb.Current(), modulus: m, factor: radix.ModInverse(radix, m),
		in: layout, out: layout, inputBits: float64(m.BitLen()),
	}
}

// basis returns a basis for sums of fewer than terms products, of either sign.
func (r *Ring) basis(terms int) *basis {
	log := bits.Len(uint(terms))
	if b := r.bases[log].Load(); b != nil {
		return b
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	need := 2*r.inputBits + float64(log) + 1.5
	count := int(math.Ceil(need / primeBits))
	for capacity(firstPrimes(r.path, count)) < need {
		count++
	}
	var b *basis
	for i := range r.bases {
		if other := r.bases[i].Load(); other != nil && len(other.primes) == count {
			b = other
		}
	}
	if b == nil {
		b = newBasis(r, count)
	}
	r.bases[log].Store(b)
	return b
}

// capacity returns log₂ of the product of the primes.
func capacity(list []*prime) (sum float64) {
	for _, q := range list {
		sum += math.Log2(q.floatP)
	}
	return sum
}

// Mul fills z with the first coefficients of xy; z is no longer than the
// product, and neither factor is empty. It costs three transforms for each
// prime, or two for a square.
func (r *Ring) Mul(z, x, y []uint64) {
	s := limb.Borrow()
	defer s.Return()
	nx, ny := len(x)/r.in.Limbs, len(y)/r.in.Limbs
	b, sh := r.basis(min(nx, ny)), shapeFor(nx+ny-1)
	product := newGrid(s, len(b.primes), sh.size)
	b.multiply(s, product, x, y, sh, nil)
	b.store(s, z, product, sh.size)
}

// multiply sets the rows of z to the residues of xy, times the size. If seen is
// not nil, it is shown the values of the product modulo each prime.
func (b *basis) multiply(s *limb.Scratch, z grid, x, y []uint64, sh shape, seen func(i int, values []uint64)) {
	square := len(x) == len(y) && &x[0] == &y[0]
	var first, second grid
	var other []uint64
	if first = b.digits(s, x); !square {
		second, other = b.digits(s, y), s.Take(sh.size)
	}
	for i, q := range b.primes {
		poll(sh)
		row := z.row(i, sh.size)
		if b.transform(row, i, first, sh); square {
			other = row
		} else {
			b.transform(other, i, second, sh)
		}
		q.mul(row[:sh.leaves], row, other)
		if seen != nil {
			seen(i, row)
		}
		b.interpolate(row, i, sh)
	}
}

// poll lets the host stop long products.
func poll(sh shape) {
	if sh.size > 2048 {
		task.Poll()
	}
}
