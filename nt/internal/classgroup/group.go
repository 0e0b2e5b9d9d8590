// Package classgroup finds the class groups of quadratic orders, with generators, logarithms and regulators.
//
// A small discriminant has a proved class number, and the structure then follows from the group law. A
// large one takes index calculus with a sieve, whose result is right if the generalised Riemann hypothesis holds.
package classgroup

import (
	"iter"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The discriminants between these have proved groups.
const (
	MinProved = -10_000_000_000_000
	MaxProved = 1_000_000_000
)

// A Group is the class group of an order as Z/n₁ × … × Z/nᵣ, where each nᵢ > 1 is a multiple of the next.
// Unless it is narrow, an indefinite form is in the class of its mirror image.
type Group struct {
	Order      qform.Order
	Narrow     bool
	Invariants []*big.Int
	Generators []qform.Form

	Parts []Part   // the working of a proved group
	Sieve *Working // that of index calculus; nil if the group is proved

	method method
}

// A method answers the questions that come after the structure.
type method interface {
	log(t *task.Task, reduced qform.Form) []*big.Int
	regulator(t *task.Task, bits uint) ball.Ball
}

// New returns the class group of o. The time of index calculus grows like exp(√(log D · log log D)).
func New(t *task.Task, o qform.Order, narrow bool) *Group {
	G := &Group{Order: o, Narrow: narrow && o.IsReal()}
	if D, ok := o.D.Int64(); ok && MinProved <= D && D <= MaxProved {
		G.fromClassNumber(t, D)
	} else {
		G.fromRelations(t)
	}
	return G
}

// Log returns the exponents 0 ≤ eᵢ < nᵢ of the generators in the class of a primitive form.
func (G *Group) Log(t *task.Task, f qform.Form) []*big.Int { return G.method.log(t, G.Order.Reduce(f)) }

// Regulator returns the logarithm of the fundamental unit of a real order, to so many significant bits.
func (G *Group) Regulator(t *task.Task, bits uint) ball.Ball { return G.method.regulator(t, bits) }

// primeForms yields each prime that has a primitive form, with that form.
func primeForms(o qform.Order) iter.Seq2[uint64, qform.Form] {
	return func(yield func(uint64, qform.Form) bool) {
		for p := uint64(2); ; p = integer.NextPrime64(p) {
			if f, ok := o.Prime(p); ok && !yield(p, f) {
				return
			}
		}
	}
}
