package ff

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Quotient is the ring F[x]/(f) for a monic f of degree n ≥ 1. Arguments have
// at most n coefficients and results exactly n; a result may overwrite an
// argument. It is safe for concurrent use, and its products allocate nothing.
type Quotient struct {
	field Field
	size  int // limbs in a residue
	tail  Vec // xⁿ mod f

	// The first of these that is set gives the method of reduction.
	sparse  []int   // where the few coefficients of the tail are, in limbs
	powers  *Matrix // xⁿ, …, x²ⁿ⁻¹ mod f
	inverse Vec     // the series 1/(xⁿf(1/x)) to n terms

	transforms *ntt.Quotient // does whole products, if set
}

const (
	maxSparseTerms = 8
	// maxMatrixDegree is the largest degree at which a small prime reduces by a matrix.
	maxMatrixDegree = 128
)

// NewQuotient prepares the monic polynomial f.
func NewQuotient(F Field, f Vec) *Quotient {
	w := F.Limbs()
	n := len(f)/w - 1
	r := &Quotient{field: F, size: n * w, tail: NewVec(F, n)}
	F.VecNeg(r.tail, f[:n*w])
	tail, places := Trim(F, r.tail), []int{}
	for i := 0; i < len(tail) && len(places) <= maxSparseTerms; i += w {
		if !IsZero(tail[i : i+w]) {
			places = append(places, i)
		}
	}
	prime, isPrime := F.(oddPrime)
	keepTransforms := isPrime && n >= prime.polynomials().quotient
	small, isWord := F.(*word)
	short := isWord && small.m.Short(n)
	switch {
	case short && n <= 3*limb.Lanes && n > 2:
		r.setPowers()
	case len(places) <= maxSparseTerms && len(tail) <= (n/2+1)*w:
		r.sparse = places
	case short && n <= maxMatrixDegree && !keepTransforms:
		r.setPowers()
	default:
		reversed := NewVec(F, n+1)
		Reverse(F, reversed, f)
		r.inverse = NewVec(F, n)
		InvSeries(F, r.inverse, reversed)
		if keepTransforms {
			Reverse(F, reversed, r.inverse)
			r.transforms = prime.polynomials().ring.NewQuotient(f, reversed[:n*w])
		}
	}
	return r
}

func (r *Quotient) setPowers() {
	n := r.size / r.field.Limbs()
	rows := slices.Repeat(r.tail, n)
	for i := r.size; i < len(rows); i += r.size {
		r.mulX(rows[i:i+r.size], rows[i-r.size:i])
	}
	r.powers = NewMatrix(r.field, rows, n)
}

// mulX sets z, which does not overlap a, to x·a.
func (r *Quotient) mulX(z, a Vec) {
	w := r.field.Limbs()
	clear(z[:w])
	copy(z[w:], a)
	r.field.VecAddMul(z, r.tail, a[r.size-w:])
}

// Mul sets z = ab.
func (r *Quotient) Mul(z, a, b Vec) { r.mul(z, a, b, false) }

// SqrShift sets z = a²x, at the cost of a square.
func (r *Quotient) SqrShift(z, a Vec) { r.mul(z, a, a, true) }

func (r *Quotient) mul(z, a, b Vec, shift bool) {
	if r.transforms != nil && len(a)+len(b) > r.size && len(a) > 0 && len(b) > 0 {
		r.transforms.Mul(z, a, b, shift)
		return
	}
	w, s := r.field.Limbs(), limb.Borrow()
	c := s.Take(max(len(a)+len(b), w))
	if shift {
		clear(c[:w])
		r.field.PolyMul(c[w:], a, b)
	} else {
		c = c[:len(c)-w]
		r.field.PolyMul(c, a, b)
	}
	r.reduce(z, c, s.Take(r.workSize()))
	s.Return()
}

// Reduce sets z to the residue of c, which has any length and which it overwrites.
func (r *Quotient) Reduce(z, c Vec) {
	s := limb.Borrow()
	defer s.Return()
	work := s.Take(r.workSize())
	for len(c) > 2*r.size {
		task.Poll()
		top := c[len(c)-2*r.size:]
		r.reduce(top[:r.size], top, work)
		c = c[:len(c)-r.size]
	}
	r.reduce(z, c, work)
}

func (r *Quotient) workSize() int { return 2*r.size + limb.Lanes }

// reduce is Reduce for at most 2n coefficients.
func (r *Quotient) reduce(z, c, work Vec) {
	F, n := r.field, r.size
	switch {
	case len(c) <= n:
	case r.sparse != nil:
		for w := F.Limbs(); len(c) > n; {
			high := work[:copy(work, c[n:])]
			clear(c[n:])
			end := n
			for _, i := range r.sparse {
				F.VecAddMul(c[i:i+len(high)], high, r.tail[i:i+w])
				end = max(end, i+len(high))
			}
			c = c[:end]
		}
	case r.powers != nil:
		copy(work, c[:n])
		r.powers.addShort(work, c[n:])
		c = work[:n]
	default:
		a, b := work[:len(c)-n], work[n:len(c)]
		Reverse(F, a, c[n:])
		F.PolyMul(b, a, r.inverse)
		Reverse(F, a, b)
		F.PolyMul(work[n:2*n], a, r.tail)
		F.VecAdd(c[:n], c[:n], work[n:2*n])
		c = c[:n]
	}
	clear(z[copy(z[:n], c):n])
}

// A Multiplier is a residue prepared for many products.
type Multiplier struct {
	ring       *Quotient
	residue    Vec
	transforms *ntt.Multiplier
}

// Multiplier prepares b, which costs less than one product and saves about half of each later one.
func (r *Quotient) Multiplier(b Vec) Multiplier {
	m := Multiplier{ring: r, residue: make(Vec, r.size)}
	if copy(m.residue, b); r.transforms != nil {
		m.transforms = r.transforms.NewMultiplier(m.residue)
	}
	return m
}

// Mul sets z to a times the prepared residue.
func (m Multiplier) Mul(z, a Vec) {
	if m.transforms != nil {
		m.transforms.Mul(z, a)
	} else {
		m.ring.Mul(z, a, m.residue)
	}
}
