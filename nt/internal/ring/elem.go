package ring

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
)

// An Elem is an element of a Ring. It has four words, so it travels in registers.
type Elem struct {
	ring *Ring
	v    Value
}

// Elem returns the element of r that has the value x.
func (r *Ring) Elem(x Value) Elem { return Elem{r, x} }

// Int returns the image of n.
func (r *Ring) Int(n int64) Elem {
	if !r.keeps(n) {
		return Elem{r, r.kind.FromInt64(n)}
	}
	slot := &r.small[n+smallBound]
	x, known := slot.Load().(Value)
	if !known {
		x = r.kind.FromInt64(n)
		slot.Store(x)
	}
	return Elem{r, x}
}

// keeps reports whether the image of n is made only once.
func (r *Ring) keeps(n int64) bool { return r.small != nil && -smallBound <= n && n < smallBound }

// Zero returns 0.
func (r *Ring) Zero() Elem { return r.Int(0) }

// One returns 1.
func (r *Ring) One() Elem { return r.Int(1) }

// BigInt returns the image of n, which it does not keep.
func (r *Ring) BigInt(n *big.Int) Elem {
	if n.IsInt64() {
		return r.Int(n.Int64())
	}
	return r.SharedInt(bigint.New(length(n)).Set(n))
}

// Uint returns the image of n.
func (r *Ring) Uint(n uint64) Elem {
	if n > math.MaxInt64 {
		return r.SharedInt(bigint.Word(n))
	}
	return r.Int(int64(n))
}

// SharedInt returns the image of n, which nobody may change afterwards.
func (r *Ring) SharedInt(n *big.Int) Elem { return Elem{r, r.kind.FromBig(n)} }

// FromLimbs returns the element of a finite field with the limbs x, which it keeps.
func (r *Ring) FromLimbs(x ff.Elem) Elem { return Elem{r, r.flat.FromLimbs(x)} }

// Index returns element i of a finite ring: Σ cⱼzʲ, where the cⱼ are the elements
// below whose indices are the digits of i.
func (r *Ring) Index(i *big.Int) Elem { return Elem{r, r.enumerable("listing").Index(i)} }

// Random returns a uniformly random element.
func (r *Ring) Random(source *rand.Rand) Elem {
	return Elem{r, need[Sampler](r, "a random element").Random(source)}
}

// Ring returns the ring of a, which is nil for the zero Elem.
func (a Elem) Ring() *Ring { return a.ring }

// Value returns a in the form of its ring's Kind.
func (a Elem) Value() Value { return a.v }

// Limbs returns an element of a finite field, or nil for the zero Elem. The
// caller must not change it.
func (a Elem) Limbs() ff.Elem {
	if a.ring == nil {
		return nil
	}
	return a.ring.flat.Limbs(a.v)
}

// IsZero reports whether a is 0, as far as its precision tells.
func (a Elem) IsZero() bool { return a.ring.kind.IsZero(a.v) }

// IsExactZero reports whether a is known to be 0.
func (a Elem) IsExactZero() bool {
	if inexact := a.ring.inexact; inexact != nil {
		return inexact.IsExactZero(a.v)
	}
	return a.IsZero()
}

// IsOne reports whether a is 1.
func (a Elem) IsOne() bool { return a.Equal(a.ring.One()) }

// Equal reports whether a = b, as far as their precision tells.
func (a Elem) Equal(b Elem) bool {
	a.ring.mustEqual(b.ring)
	return a.ring.kind.Equal(a.v, b.v)
}

// Cmp orders numbers by size, and a finite ring as Index lists it.
func (a Elem) Cmp(b Elem) int {
	a.ring.mustEqual(b.ring)
	ordered, ok := a.ring.kind.(Ordered)
	if !ok {
		panic(a.ring.Unordered())
	}
	return ordered.Cmp(a.v, b.v)
}

// Valuation returns the valuation of an element of a [Valued] ring.
func (a Elem) Valuation() int { return need[Valued](a.ring, "a valuation").Valuation(a.v) }

// BigO returns O(πⁿ) in a [Valued] ring, or in its fractions if n < 0.
func (r *Ring) BigO(n int) Elem {
	return r.Narrow(Elem{r.fractions, need[Valued](r, "O(…)").BigO(n)})
}

// Size returns about how many bits a has, or adds to each number in a product.
func (a Elem) Size() float64 {
	if bits := a.ring.properties.Bits; bits > 0 {
		return float64(bits)
	}
	return need[Growing](a.ring, "an estimate of size").Size(a.v)
}
