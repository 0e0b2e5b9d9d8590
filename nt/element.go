package nt

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Element is an element of a [Ring]. Make one with [Ring.Elem].
type Element struct {
	_ incomparable
	v ring.Elem
}

// Exact returns x as an element of its own ring: an integer in Z, and a fraction in Q.
// Like arithmetic, it panics if x is no number. It starts a chain of methods: a
// cell's 2**255 - 19 is Exact(2).Pow(255).Sub(19) in a Go program.
func Exact(x Number) Element {
	if n, ok := x.(int); ok {
		return element(ring.ZZ.Int(int64(n)))
	}
	return element(task.Must(natural(ring.ZZ, x)))
}

func element(v ring.Elem) Element { return Element{v: v} }

// field returns a's ring, and panics if a is the zero Element.
func (a Element) field() *ring.Ring { return a.inner().Ring() }

func (a Element) inner() ring.Elem {
	if a.v.Ring() == nil {
		panic(errUnsetElement)
	}
	return a.v
}

var errUnsetElement = task.Faultf("the element was never set: make one with Elem or Zero of a ring")

// with returns a and b in the ring where they combine.
func (a Element) with(b Number) (x, y ring.Elem) {
	if e, ok := b.(Element); ok && e.v.Ring() == a.field() {
		return a.v, e.v
	}
	return ring.Meet(a.v, task.Must(natural(a.field(), b)))
}

// Ring returns the ring that a belongs to.
func (a Element) Ring() Ring { return Ring{r: a.field()} }

// Add returns a + b.
func (a Element) Add(b Number) Element {
	if n, ok := b.(int); ok {
		return element(a.inner().AddInt(int64(n)))
	}
	return element(ring.Elem.Add(a.with(b)))
}

// Sub returns a − b.
func (a Element) Sub(b Number) Element {
	if n, ok := b.(int); ok {
		return element(a.inner().SubInt(int64(n)))
	}
	return element(ring.Elem.Sub(a.with(b)))
}

// Mul returns ab.
func (a Element) Mul(b Number) Element {
	if n, ok := b.(int); ok {
		return element(a.inner().MulInt(int64(n)))
	}
	return element(ring.Elem.Mul(a.with(b)))
}

// Div returns a/b. A quotient of integers is in Q, and one of p-adic integers is
// in Q_p unless b is a unit. In a ring of residues it fails as [Element.Inv] does.
func (a Element) Div(b Number) Element { return element(ring.Elem.Div(a.with(b))) }

// Quo returns the quotient of the integer a by b, rounded so that [Element.Mod] is
// not negative. It is PARI's a \ b.
func (a Element) Quo(b Number) Element { return element(a.integer().Quo(task.Must(toInteger(b)))) }

// Mod returns the remainder of a by the integer b, from 0 to |b| − 1. For a fraction
// n/d it is that of n times the inverse of d, as in Sage and gp.
func (a Element) Mod(b Number) Element {
	if a.field() == ring.QQ && !a.v.IsInteger() {
		return a.PowMod(1, b)
	}
	if d, ok := b.(int); ok && d > 0 {
		return element(a.integer().ModInt(int64(d)))
	}
	return element(a.integer().Mod(task.Must(toInteger(b))))
}

// PowMod returns a.Pow(e).Mod(m) for a in Z or Q, in O(log e) products of the size of m.
func (a Element) PowMod(e, m Number) Element {
	base, exponent, modulus := task.Must(toRational(a)), task.Must(toInteger(e)), element(task.Must(toInteger(m)))
	if modulus.IsZero() || base.IsZero() && element(exponent).Sign() < 0 {
		panic(ring.ErrDivisionByZero)
	}
	if modulus.Sign() < 0 {
		modulus = modulus.Neg()
	}
	if base.IsInteger() {
		return Exact(task.Must(PowMod(a, element(exponent), modulus)))
	}
	num, den := base.Fraction()
	inverse := task.Must(PowMod(den, element(exponent.Neg()), modulus))
	return Exact(task.Must(PowMod(num, element(exponent), modulus))).Mul(inverse).Mod(modulus)
}

// integer returns a, which must be an integer, in Z.
func (a Element) integer() ring.Elem {
	if a.v.Ring() == ring.ZZ {
		return a.v
	}
	return task.Must(toInteger(a))
}

// Neg returns −a.
func (a Element) Neg() Element { return element(a.inner().Neg()) }

// Inv returns 1/a. If a shares a factor with the modulus of Z/n or R[x]/(h), it panics
// with a [*NotInvertibleError]: see [Try].
func (a Element) Inv() Element { return element(a.inner().Inv()) }

// Pow returns aᵉ for an integer e of either sign, by squaring and multiplying. If a or e
// is a real or complex number, e may be any: the power is then exp(e·log a), as for [Exp].
func (a Element) Pow(e Number) Element {
	if n, ok := e.(int); ok {
		return element(a.inner().Pow(n))
	}
	if w, ok := e.(Element); ok && w.isNumerical() && (a.isNumerical() || a.field().IsRational()) {
		return a.numericalPower(e, nil) // and no error is written out in vain
	}
	n, err := toInteger(e)
	if err != nil {
		return a.numericalPower(e, err)
	}
	if small, ok := n.Int64(); ok {
		return element(a.inner().Pow(int(small)))
	}
	return element(a.inner().PowBig(n.Int()))
}

// Equal reports whether a = b; for p-adic numbers, whether their known digits agree,
// and for real and complex ones, whether those that they show do.
func (a Element) Equal(b Number) bool { return ring.Elem.Equal(a.with(b)) }

// Cmp returns −1, 0 or 1 as a is less than, equal to or greater than b: by size
// in Z, Q and a [RealField], and in the order of [Ring.Elements] in a finite ring.
func (a Element) Cmp(b Number) int { return ring.Elem.Cmp(a.with(b)) }

// IsZero reports whether a is 0; for a p-adic number, whether its known digits are.
func (a Element) IsZero() bool { return a.inner().IsZero() }

// IsSquare reports whether a is a square in its ring.
func (a Element) IsSquare() bool { return a.inner().IsSquare() }

// Sqrt returns a square root in a's ring: the non-negative one in Q, the first in
// the order of [Ring.Elements] in a finite field, and its Hensel lift in a p-adic
// ring, where p = 2 costs a digit. In Z/n it factors n, and is the root of [SqrtMod].
func (a Element) Sqrt() (root Element, err error) {
	defer task.Catch(&err)
	v, ok := a.inner().Sqrt()
	if !ok {
		return root, fmt.Errorf("%v is not a square in %v", a, a.field())
	}
	return element(v), nil
}

// Frobenius returns aᵖ in characteristic p, and in Z_q the image under the
// automorphism that lifts that map.
func (a Element) Frobenius() Element { return element(a.inner().Frobenius(1)) }

// Norm returns the product of a's conjugates, in [Ring.BaseRing].
func (a Element) Norm() Element { return element(a.inner().Norm()) }

// Trace returns the sum of a's conjugates, in [Ring.BaseRing].
func (a Element) Trace() Element { return element(a.inner().Trace()) }

// Rat returns a rational that stands for a: itself in Z and Q, the least
// residue in GF(p) and Z/n, the sum of the known digits in Q_p, and the binary
// approximation of a real number. It panics if a lies outside those, in an extension.
func (a Element) Rat() *big.Rat {
	return new(big.Rat).Set(task.Must(a.inner().Lift()).Rat())
}

// Lift returns [Element.Rat] as an integer, and panics if it is none.
func (a Element) Lift() *big.Int {
	if a.isNumerical() && !reals.Unwrap(a.v).IsExact() {
		panic(task.Faultf("%w", reals.NotExact(a.String())))
	}
	return element(task.Must(a.inner().Lift())).integer().NewInt()
}

// Int returns an integer of Z or Q as a Go int, and panics if it is none or does not fit.
func (a Element) Int() int {
	if n, ok := asInt64(a); ok && int64(int(n)) == n {
		return int(n)
	}
	n := a.integer().Int()
	if !n.IsInt64() || int64(int(n.Int64())) != n.Int64() {
		panic(task.Faultf("%s does not fit an int", format.Brief(n)))
	}
	return int(n.Int64())
}

// Numerator returns that of a rational number, in lowest terms.
func (a Element) Numerator() *big.Int {
	num, _ := task.Must(toRational(a)).Fraction()
	return new(big.Int).Set(num)
}

// Denominator returns that of a rational number, in lowest terms and positive.
func (a Element) Denominator() *big.Int {
	_, den := task.Must(toRational(a)).Fraction()
	return new(big.Int).Set(den)
}

// Float64 returns the nearest float64 to [Element.Rat].
func (a Element) Float64() float64 {
	if a.isNumerical() {
		return toRealArgument(a, "Float64").Known.Mid.Re.Float64()
	}
	f, _ := a.Rat().Float64()
	return f
}

// Poly returns a as a polynomial in the generator, over the ring on which its own was
// built: GF(p) for GF(pⁿ). For a rational or p-adic number it is over Q.
func (a Element) Poly() Poly { return Poly{p: a.inner().Poly(), name: a.field().GenName()} }

// String writes a so that [Ring.Elem] reads it back, and gp too.
func (a Element) String() string {
	if a.v.Ring() == nil {
		return unset
	}
	return a.v.String()
}

// LaTeX typesets a.
func (a Element) LaTeX() string {
	if a.v.Ring() == nil {
		return ""
	}
	return a.v.LaTeX()
}

// Format lets fmt print an integer or an element of GF(p) or Z/n with %d, %x, %o and %b,
// and a rational, real or complex number with %e, %f and %g. Any element prints with %v and %s.
func (a Element) Format(f fmt.State, verb rune) {
	r := a.v.Ring()
	switch {
	case a.isNumerical() && strings.ContainsRune(floatVerbs, verb):
		task.Must(ComplexNumber(a)).Format(f, verb)
	case r == nil || !r.IsExact() || r.IsExtension():
		formatText(f, verb, a.String())
	case strings.ContainsRune(integerVerbs, verb) && a.Rat().IsInt():
		a.Lift().Format(f, verb)
	case strings.ContainsRune(floatVerbs, verb) && r.IsRational():
		q := a.Rat()
		digits, _ := f.Precision()
		new(big.Float).SetPrec(uint(q.Num().BitLen()+4*digits+128)).SetRat(q).Format(f, verb)
	default:
		formatText(f, verb, a.String())
	}
}

// MarshalText makes a a string in JSON, which [Ring.Elem] reads back.
func (a Element) MarshalText() ([]byte, error) { return []byte(a.String()), nil }
