// Package ring gives every ring one type of element, with polynomials, rational
// functions and series over it.
//
// A kind of ring is a package below this one that implements [Kind], and passes
// the suite in ringtest. Only Z and Q live here, as they map into all the others.
// Algorithms ask a [Ring] for a property or an optional interface, never for its kind.
//
// Values are immutable and know their ring. Two arguments must have the same
// ring: maps.go brings them there. Impossible arithmetic panics with a [task.Fault].
package ring

import (
	"fmt"
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Ring is a commutative ring with 1 ≠ 0.
type Ring struct {
	kind       Kind
	properties Properties
	fractions  *Ring // the ring itself unless it is a Subring

	// The optional interfaces that arithmetic asks for, or nil.
	subring  Subring
	ext      Extension
	flat     Flat
	inexact  Inexact
	integers IntegerOperands
	divider  Divider

	// small keeps the images of the integers around 0, where elements are longer than a word.
	small *[2 * smallBound]atomic.Value
	// Units belongs to package units, which keeps there what it has factored.
	Units atomic.Value
}

const smallBound = 32

// New returns the ring whose arithmetic is kind.
func New(kind Kind) *Ring {
	r := &Ring{kind: kind, properties: kind.Properties()}
	r.subring, _ = kind.(Subring)
	r.ext, _ = kind.(Extension)
	r.flat, _ = kind.(Flat)
	r.inexact, _ = kind.(Inexact)
	r.integers, _ = kind.(IntegerOperands)
	r.divider, _ = kind.(Divider)
	if r.properties.Bits > 64 {
		r.small = new([2 * smallBound]atomic.Value)
	}
	r.fractions = r
	if r.subring != nil {
		r.fractions = r.subring.Fractions()
	}
	return r
}

// Kind returns the arithmetic of r, to be asked for an optional interface.
func (r *Ring) Kind() Kind { return r.kind }

// Properties returns what r's kind says of itself.
func (r *Ring) Properties() Properties { return r.properties }

// need returns the optional interface T of r, or refuses the question.
func need[T any](r *Ring, question string) T {
	kind, ok := r.kind.(T)
	if !ok {
		panic(r.Unable(question))
	}
	return kind
}

// Unable returns the refusal of a question that may have an answer over r, but no method here.
func (r *Ring) Unable(question string) task.Fault {
	return task.Faultf("%s is not available over %s", question, r.Abridged())
}

// Field returns the arithmetic of a [Flat] ring, or nil.
func (r *Ring) Field() ff.Field {
	if r.flat == nil {
		return nil
	}
	return r.flat.Field()
}

// IsFiniteField reports whether r is [Flat]. A quotient ring that happens to be a
// finite field is not.
func (r *Ring) IsFiniteField() bool { return r.flat != nil }

// IsRational reports whether r is Z or Q.
func (r *Ring) IsRational() bool { return r.fractions == QQ }

// IsExact reports whether zero can be told from not zero.
func (r *Ring) IsExact() bool { return r.properties.Exact }

// IsField reports whether r is a field. That may take a primality or irreducibility test.
func (r *Ring) IsField() bool { return r.kind.IsField() }

// HasFractions reports whether r is its own FractionField.
func (r *Ring) HasFractions() bool { return r.fractions == r }

// FractionField returns the smallest ring over r in which all but the divisors of
// zero are units. It is a field if r is a domain.
func (r *Ring) FractionField() *Ring { return r.fractions }

// Char returns the characteristic. The caller must not change it.
func (r *Ring) Char() *big.Int { return r.properties.Char }

// HasChar reports whether the characteristic is p.
func (r *Ring) HasChar(p int64) bool { return r.Char().IsInt64() && r.Char().Int64() == p }

// Order returns the number of elements of a finite ring. The caller must not change it.
func (r *Ring) Order() *big.Int { return r.enumerable("Order").Order() }

func (r *Ring) enumerable(question string) Enumerable {
	if !r.properties.Finite {
		panic(task.Faultf("%s needs a finite ring, not %s", question, r.Abridged()))
	}
	return need[Enumerable](r, question)
}

// Valued returns the valuation of r, or nil.
func (r *Ring) Valued() Valued {
	valued, _ := r.kind.(Valued)
	return valued
}

// Archimedean returns the sizes and errors of R or C, or nil.
func (r *Ring) Archimedean() Archimedean {
	archimedean, _ := r.kind.(Archimedean)
	return archimedean
}

// Equal reports whether r and s are the same ring.
func (r *Ring) Equal(s *Ring) bool { return r == s || r.kind.Same(s.kind) }

func (r *Ring) mustEqual(s *Ring) {
	if r != s {
		r.mustBeSame(s)
	}
}

func (r *Ring) mustBeSame(s *Ring) {
	if !r.kind.Same(s.kind) {
		panic(task.Faultf("%w", mixed(r, s)))
	}
}

func mixed(r, s *Ring) error {
	if r.String() == s.String() && r.ext != nil && s.ext != nil {
		return fmt.Errorf("mixed rings: two copies of %v, with moduli %v and %v", r, r.modulus(), s.modulus())
	}
	return fmt.Errorf("mixed rings: %s and %s", r.Abridged(), s.Abridged())
}

// Unordered returns the refusal to compare two elements of r.
func (r *Ring) Unordered() task.Fault {
	return task.Faultf("the elements of %s have no order", r.Abridged())
}
