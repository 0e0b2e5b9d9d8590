package ring

import (
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Value is an element without its ring, in a form that only its [Kind] knows.
// What fits in Word needs no allocation. Equal elements with no Box have the same Word.
type Value struct {
	Word uint64
	Box  any
}

// A Kind is the arithmetic of one commutative ring with 1 ≠ 0. It never changes
// a Value, and is safe for concurrent use. An impossible operation panics with a
// [task.Fault].
//
// What only some rings have is in the optional interfaces below. Without one,
// package ring uses a generic method or refuses.
type Kind interface {
	Properties() Properties
	// IsField may take a primality or irreducibility test, so arithmetic never asks.
	IsField() bool
	// Same reports whether other is the same ring. Then both have one form of Value.
	Same(other Kind) bool
	// Name returns a short name, and the symbol.
	Name() (text, tex string)

	FromInt64(n int64) Value
	FromBig(n *big.Int) Value // it may keep n, but not change it
	Add(x, y Value) Value
	Sub(x, y Value) Value
	Neg(x Value) Value
	Mul(x, y Value) Value
	// Inv returns 1/x in the ring of fractions. It panics with [ErrDivisionByZero]
	// or a [NotInvertible].
	Inv(x Value) Value
	IsZero(x Value) bool // as far as the precision tells
	Equal(x, y Value) bool
	// Terms writes x so that [Ring.Parse] reads it back.
	Terms(x Value) format.Sum
}

// Properties are the facts about a ring that cost nothing to know.
type Properties struct {
	Char   *big.Int
	Finite bool
	Domain bool // it is known to have no divisors of zero
	Exact  bool // zero can be told from not zero; otherwise the Kind is [Inexact]
	Bits   int  // the size of an element; if that has no bound it is 0, and the Kind is [Growing]
}

// A Subring lacks some quotients, as Z_p does. Its ring of fractions has the same
// form of Value. In any other ring, all but the divisors of zero are units.
type Subring interface {
	Fractions() *Ring
	Holds(x Value) bool // whether x, of the ring of fractions, lies in the ring
}

// An Extension is R[z]/(modulus), for a ring R below it.
type Extension interface {
	Below() *Ring
	GenName() string
	Gen() Value
	Modulus() Poly
	Embed(c Value) Value                // from the fractions of Below
	Descend(x Value) (c Value, ok bool) // the inverse of Embed
	Poly(x Value) Poly                  // x as a polynomial in the generator

	// Degree, Norm and Trace refer to Base, which is Below or lies under it.
	Base() *Ring
	Degree() int
	Norm(x Value) Value
	Trace(x Value) Value
}

// An Inexact ring knows its elements to some precision.
type Inexact interface {
	IsExactZero(x Value) bool
}

// An Archimedean ring is R or C, whose elements are discs. It is also [Inexact].
type Archimedean interface {
	Center(x Value) Value      // the midpoint, with no error
	Log2Bound(x Value) float64 // of an upper bound on |x|; −∞ for an exact 0
	Blur(log2 float64) Value   // 0, with an error of 2^log2
	ShownBits() float64        // a unit in the last digit that is shown is at most 2^−ShownBits of a number
}

// A Speller reads more than package expr does.
type Speller interface {
	Respell(text string) string // as expr reads it
}

// A Growing ring has elements of any size.
type Growing interface {
	// Size returns about how many bits x adds to each number in a product.
	Size(x Value) float64
}

// Maps between rings: maps.go has the rules that use them.
type (
	// Residues is a quotient of Z.
	Residues interface {
		Lift(x Value) *big.Int // the least that is not negative, as a new integer
	}
	// A Receiver takes the elements of some other rings with no choice to make, so
	// that they combine with its own. It need not mention Z, Q or [Residues], nor
	// the rings below an [Extension].
	Receiver interface {
		Receives(from *Ring) bool
		Receive(a Elem) Value // in the ring of fractions
	}
	// A Joiner says in which ring its elements combine with those of another, such as one
	// of another precision. That ring receives both.
	Joiner interface {
		Join(other *Ring) *Ring // nil leaves it to the general rule
	}
	// A Sender has maps that apply only when asked for, such as a reduction.
	Sender interface {
		// Send returns the image of x in the ring to, or false if there is no map.
		Send(x Value, to *Ring) (Elem, bool)
	}
	// A Lifter chooses preimages, when asked to, for a map that has many.
	Lifter interface {
		LiftFrom(a Elem) (Value, bool)
	}
	// An Approximation has elements that a rational number stands for.
	Approximation interface {
		Rat(x Value) *big.Rat // a new one
	}
)

// Faster forms of what package ring can also do by itself.
type (
	// IntegerOperands spares the image of a machine integer.
	IntegerOperands interface {
		AddInt(x Value, n int64) Value
		MulInt(x Value, n int64) Value
	}
	// A Divider divides without the inverse. The quotient is in the ring of fractions.
	Divider interface {
		Div(x, y Value) Value
	}
	// A Powerer raises to a power e ≥ 0.
	Powerer interface {
		Pow(x Value, e *big.Int) Value
	}
	// A WordPowerer spares the *big.Int of a small exponent.
	WordPowerer interface {
		PowWord(x Value, e uint64) Value
	}
	// A UnitTester tells a unit without its inverse.
	UnitTester interface {
		IsUnit(x Value) bool
	}
	// A PolyMultiplier multiplies polynomials, neither of them 0, in less than
	// quadratic time. The coefficients come least first.
	PolyMultiplier interface {
		MulPoly(x, y []Value) []Value
	}
	// A Reducer is an [Extension] that finds a polynomial at its generator without products.
	Reducer interface {
		Reduce(f Poly) Value // f is over the fractions of Below
	}
	// A Flat ring is a finite field of package ff, on whose limbs the algorithms for
	// polynomials and curves work.
	Flat interface {
		Field() ff.Field
		Limbs(x Value) ff.Elem // the caller does not change them
		AppendLimbs(v ff.Vec, x Value) ff.Vec
		FromLimbs(x ff.Elem) Value // it may keep x
	}
)

// A LocalPart is a factor of a finite ring that has one maximal ideal. Its residue field
// has q = P^Degree elements, and it has q^Length.
type LocalPart struct {
	Idempotent     Value // 1 in this part, and 0 in the others
	P              *big.Int
	Degree, Length int
}

// Questions that package ring refuses unless the Kind answers them.
type (
	// An Ordered ring compares its elements: by size, or else as Index lists them.
	Ordered interface {
		Cmp(x, y Value) int
	}
	// An Enumerable ring lists its elements if it is finite.
	Enumerable interface {
		Order() *big.Int        // the caller does not change it
		Index(i *big.Int) Value // for 0 ≤ i < Order; the integers come first
	}
	// A Sampler draws uniformly random elements.
	Sampler interface {
		Random(source *rand.Rand) Value
	}
	// A SquareRooter takes square roots, and always makes the same choice.
	SquareRooter interface {
		Sqrt(x Value) (root Value, ok bool)
		IsSquare(x Value) bool
	}
	// A Conjugator has the map x ↦ xᵖ of characteristic p, or a lift of it.
	Conjugator interface {
		Frobenius(x Value, k int) Value // the map, k times
	}
	// A RootFinder finds all distinct roots of a polynomial that is not 0.
	RootFinder interface {
		Roots(t *task.Task, f Poly) []Elem
	}
	// Resultants finds the resultant of two polynomials, neither of them 0,
	// where Euclid's algorithm has met a divisor of zero.
	Resultants interface {
		Resultant(a, b Poly) Elem
	}
	// A Splitter is a finite ring that can be taken apart into local rings.
	Splitter interface {
		// LocalParts may have to factor, for which it tries the hints first.
		LocalParts(t *task.Task, hints []*big.Int) []LocalPart
	}
	// A Valued ring has a discrete valuation, and knows each element up to O(πⁿ).
	Valued interface {
		Uniformizer() *big.Int
		Valuation(x Value) int // for O(πⁿ) it is n, and integer.Infinite for an exact 0
		BigO(n int) Value
	}
	// A Described ring is not defined by its short name.
	Described interface {
		FullName() (text, tex string)
	}
)
