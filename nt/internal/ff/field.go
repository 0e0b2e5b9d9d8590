// Package ff is arithmetic in finite fields on flat limbs.
//
// An element is a []uint64 of exactly F.Limbs() words. Its form is private to
// the field (Montgomery form, for instance) but canonical: equal elements have
// equal limbs, and zero is all zeros. A vector of n elements is one slice of
// n·F.Limbs() words.
//
// Operations write to their first argument, which may be the same slice as any
// other argument unless the method says otherwise. Fields are immutable and
// safe for concurrent use.
package ff

import (
	"cmp"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

type (
	// An Elem is the limbs of one field element.
	Elem = []uint64
	// A Vec is the limbs of several field elements, one after the other.
	Vec = []uint64
)

// ErrDivisionByZero is the value of the panic when zero is inverted.
var ErrDivisionByZero = errors.New("division by zero")

// A Field is GF(q), q = pⁿ, given as GF(p)[z]/(modulus). Callers must not
// change what Char, Order, Modulus, One, Gen and NonSquare return.
type Field interface {
	Limbs() int      // words in an element
	Degree() int     // n
	Char() *big.Int  // p
	Order() *big.Int // q
	Prime() Field    // GF(p); the field itself if n = 1
	Modulus() Vec    // the n+1 coefficients over Prime(), least first; z for a prime field
	One() Elem
	Gen() Elem       // the class of z; 1 in a prime field
	NonSquare() Elem // a fixed non-square; nil in characteristic 2

	SetInt64(z Elem, x int64)  // the image of the integer x
	SetBig(z Elem, x *big.Int) // the image of any integer x
	// Big returns Σ cᵢpⁱ in [0, q) for x = Σ cᵢzⁱ: in a prime field, the
	// least residue. SetIndex is its inverse, and so enumerates the field.
	Big(x Elem) *big.Int
	SetIndex(z Elem, i *big.Int)
	Coords(x Elem) []*big.Int       // the n coordinates cᵢ in [0, p)
	SetCoords(z Elem, c []*big.Int) // Σ cᵢzⁱ, for any number of any integers
	ToPrime(c Vec, x Elem)          // the n coordinates as a vector over Prime()
	FromPrime(z Elem, c Vec)        // from at most n coordinates over Prime()
	Random(z Elem, r *rand.Rand)    // uniform

	Add(z, x, y Elem)
	Sub(z, x, y Elem)
	Neg(z, x Elem)
	Mul(z, x, y Elem)
	Sqr(z, x Elem)
	MulInt64(z, x Elem, k int64)
	Inv(z, x Elem)    // panics with ErrDivisionByZero if x = 0
	Div(z, x, y Elem) // panics with ErrDivisionByZero if y = 0
	// Pow sets z = xᵉ for e of either sign; 0⁰ = 1.
	Pow(z, x Elem, e *big.Int)
	// Sqrt reports whether x is a square, and if so sets z to the root with
	// the smaller Big value.
	Sqrt(z, x Elem) bool
	Legendre(x Elem) int        // the quadratic character: 0, 1 or −1
	Frobenius(z, x Elem, k int) // x^(pᵏ), for k of either sign
	Norm(z, x Elem)             // z is an element of Prime()
	Trace(z, x Elem)            // z is an element of Prime()

	// The vectors in one call have equal lengths; c must not lie inside z.
	VecAdd(z, x, y Vec)
	VecSub(z, x, y Vec)
	VecNeg(z, x Vec)
	VecMul(z, x, y Vec)         // zᵢ = xᵢyᵢ
	VecScale(z, x Vec, c Elem)  // zᵢ = c·xᵢ
	VecAddMul(z, x Vec, c Elem) // zᵢ += c·xᵢ
	VecInv(z, x Vec)            // zᵢ = 1/xᵢ with one inversion; zeros stay zero
	Dot(z Elem, x, y Vec)       // Σ xᵢyᵢ
	// PolyMul multiplies polynomials of any lengths, least coefficient first.
	// It fills z, which must not overlap x or y: a short z gets the truncated
	// product, a long one is padded with zeros.
	PolyMul(z, x, y Vec)

	compare(x, y Elem) int // see Cmp
}

// New returns a new zero element of F.
func New(F Field) Elem { return make(Elem, F.Limbs()) }

// NewVec returns a new vector of n zeros of F.
func NewVec(F Field, n int) Vec { return make(Vec, n*F.Limbs()) }

// At returns element i of v, sharing v's memory.
func At(F Field, v Vec, i int) Elem { return at(v, i, F.Limbs()) }

func at(v Vec, i, limbs int) Elem { return v[i*limbs : (i+1)*limbs : (i+1)*limbs] }

// Int returns a new element of F, the image of x.
func Int(F Field, x int64) Elem {
	z := New(F)
	F.SetInt64(z, x)
	return z
}

// FromBig returns a new element of F, the image of x.
func FromBig(F Field, x *big.Int) Elem {
	z := New(F)
	F.SetBig(z, x)
	return z
}

// IsZero reports whether an element, or a whole vector, is zero.
func IsZero(x Vec) bool { return limb.IsZero(x) }

// Trim returns v without the zero elements at its end.
func Trim(F Field, v Vec) Vec {
	n, w := len(v), F.Limbs()
	for n > 0 && v[n-1] == 0 {
		n--
	}
	return v[:(n+w-1)/w*w]
}

// Reverse sets z, which does not overlap x, to the elements of x in the opposite order.
func Reverse(F Field, z, x Vec) {
	w := F.Limbs()
	if w == 1 {
		slices.Reverse(z[:copy(z, x)])
		return
	}
	for i := 0; i < len(x); i += w {
		copy(z[len(x)-w-i:], x[i:i+w])
	}
}

// Equal reports whether two elements, or two vectors, of one field are equal.
func Equal(x, y Vec) bool { return slices.Equal(x, y) }

// IsOne reports whether x is 1.
func IsOne(F Field, x Elem) bool { return Equal(x, F.One()) }

// Cmp orders elements by their Big values.
func Cmp(F Field, x, y Elem) int { return F.compare(x, y) }

// compareLimbs orders two numbers of equal length.
func compareLimbs(x, y []uint64) int {
	for i := len(x) - 1; i >= 0; i-- {
		if x[i] != y[i] {
			return cmp.Compare(x[i], y[i])
		}
	}
	return 0
}

// Same reports whether F and G have the same characteristic and modulus, so
// that their elements may be mixed.
func Same(F, G Field) bool {
	return F == G || F.Char().Cmp(G.Char()) == 0 && Equal(F.Modulus(), G.Modulus())
}
