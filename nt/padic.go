package nt

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// maxPadicBits bounds the size of one p-adic number.
const maxPadicBits = 1 << 22

// Infinity is the valuation and the precision of an exact p-adic zero.
const Infinity = math.MaxInt32

// Zp returns the p-adic integers. An element holds up to precision significant
// digits, and every operation keeps only the digits that its arguments
// determine. The limit is 2²² bits an element.
func Zp(p Number, precision int) (R Ring, err error) {
	defer task.Catch(&err)
	q := mustInt(p)
	if prime, n := primePower(q); n > 1 {
		return R, fmt.Errorf("%v is not prime but %v^%d: Zq and Qq give the unramified extension", q, prime, n)
	}
	return Zq(q, precision)
}

// Qp returns the p-adic numbers, the fraction field of [Zp].
func Qp(p Number, precision int) (Ring, error) { return fractionsOf(Zp(p, precision)) }

// Zq returns the unramified extension of Z_p whose residue field is GF(q), with
// precision as in [Zp]. The argument q may also be that field itself. The modulus
// is a monic polynomial over Z that is irreducible modulo p; by default it is the
// residue field's, with coefficients from 0 to p − 1.
func Zq(q Number, precision int, modulus ...Number) (R Ring, err error) {
	defer task.Catch(&err)
	if precision < 1 {
		return R, fmt.Errorf("the precision is a number of digits, at least 1, not %d", precision)
	}
	var residue *ring.Ring
	var lifted zpoly.Poly
	if F, isField := q.(Ring); isField {
		q, residue = finiteField(F.inner(), "Zq").Order(), F.r
	}
	p, n := primePower(q)
	switch {
	case len(modulus) > 0:
		f := modulusFor(ring.ZZ, n, modulus)
		if !f.p.Lead().IsOne() {
			return R, fmt.Errorf("the modulus %v is not monic", f)
		}
		lifted, _ = f.p.Fraction()
		residue = extensionField(Poly{p: ring.Finite(ff.NewPrime(p), "z").PolyFromZ(lifted), name: f.name})
	case residue == nil:
		residue = ring.Finite(ffpoly.NewField(nil, p, n), "z")
	}
	if lifted == nil || residue.Degree() == 1 {
		lifted = zpoly.Lift(residue.Modulus().Finite())
	}
	if float64(precision)*integer.Log2(residue.Field().Order()) > maxPadicBits {
		return R, fmt.Errorf("the precision is too large: the limit is %d bits an element", maxPadicBits)
	}
	return Ring{r: ring.Padic(padic.NewRing(residue.Field(), lifted, precision), cmp.Or(residue.GenName(), "z"))}, nil
}

// Qq returns the fraction field of [Zq].
func Qq(q Number, precision int, modulus ...Number) (Ring, error) {
	return fractionsOf(Zq(q, precision, modulus...))
}

func fractionsOf(R Ring, err error) (Ring, error) {
	if err != nil {
		return R, err
	}
	return R.FractionField(), nil
}

// padicRing unwraps r for a p-adic question.
func padicRing(r *ring.Ring, question string) *padic.Ring {
	if r.Padic() == nil {
		panic(task.Faultf("%s needs a p-adic ring, not %v", question, r))
	}
	return r.Padic()
}

func (a Element) padic(question string) *padic.Elem {
	padicRing(a.field(), question)
	return a.v.Padic()
}

// Prime returns the p of a p-adic ring.
func (R Ring) Prime() *big.Int { return new(big.Int).Set(padicRing(R.inner(), "Prime").P) }

// Precision returns the most significant digits that an element of a p-adic
// ring holds.
func (R Ring) Precision() int { return padicRing(R.inner(), "Precision").Cap }

// ResidueField returns the residue field of a p-adic ring.
func (R Ring) ResidueField() Ring {
	padicRing(R.inner(), "ResidueField")
	return Ring{r: R.r.Residue()}
}

// Teichmuller returns the root of x^q = x in a p-adic ring that is congruent to
// x, which may be an element of the residue field. It uses Newton's method.
func (R Ring) Teichmuller(x Number) (lift Element, err error) {
	defer task.Catch(&err)
	p := padicRing(R.inner(), "Teichmuller")
	return element(R.r.FromPadic(p.Teichmuller(task.Must(toElem(R.r.Residue(), x)).Limbs()))), nil
}

// Valuation returns the valuation of a p-adic number. For O(pⁿ), of which no
// digit is known, it returns the lower bound n, and for an exact zero [Infinity].
func (a Element) Valuation() int {
	if r := a.field(); r.IsRational() {
		panic(task.Faultf("Valuation needs a p-adic ring, not %v: the function Valuation(a, p) takes the prime", r))
	}
	return a.padic("Valuation").Valuation()
}

// Precision returns the n of a p-adic number's O(pⁿ), or [Infinity] for an exact zero.
func (a Element) Precision() int { return a.padic("Precision").Precision() }

// Truncate returns the p-adic number a + O(pⁿ).
func (a Element) Truncate(n int) Element {
	if n >= a.Precision() {
		return a
	}
	return element(a.field().FromPadic(a.v.Padic().Truncate(n)))
}

// Digits returns the known digits of a p-adic number as elements of the residue
// field. The first belongs to p⁰, or to p^Valuation if that is negative.
func (a Element) Digits() []Element {
	x, residue := a.padic("Digits"), a.field().Residue()
	var digits []Element
	for i := 0; i < x.Valuation() && !x.IsExactZero(); i++ {
		digits = append(digits, element(residue.Zero()))
	}
	for _, d := range x.Digits() {
		digits = append(digits, element(residue.FromLimbs(d)))
	}
	return digits
}

// Residue returns a p-adic integer modulo p, in the residue field.
func (a Element) Residue() (residue Element, err error) {
	defer task.Catch(&err)
	d := task.Must(a.padic("Residue").Residue())
	return element(a.field().Residue().FromLimbs(d)), nil
}

// Log returns the p-adic logarithm, on Iwasawa's branch log p = 0. With n
// significant digits in a, it is known modulo pⁿ and costs O(√n) products.
// In a finite field, see [Element.DiscreteLog].
func (a Element) Log() (Element, error) {
	if r := a.v.Ring(); r != nil && r.IsFinite() {
		return Element{}, fmt.Errorf("%v has no p-adic logarithm: DiscreteLog takes a base", r)
	}
	return a.padicFunction("Log", (*padic.Elem).Log)
}

// Exp returns the p-adic exponential, which needs a valuation of at least 1, or 2
// for p = 2. It inverts [Element.Log] by Newton's method.
func (a Element) Exp() (Element, error) { return a.padicFunction("Exp", (*padic.Elem).Exp) }

func (a Element) padicFunction(name string, f func(*padic.Elem) (*padic.Elem, error)) (value Element, err error) {
	defer task.Catch(&err)
	return element(a.field().FromPadic(task.Must(f(a.padic(name))))), nil
}

// HenselLift returns the p-adic root of f near x, by Newton's method. One of f
// and x must be p-adic, both must be integral, and v(f(x)) > 2·v(f′(x)).
func (f Poly) HenselLift(x Number) (root Element, err error) {
	defer task.Catch(&err)
	r := f.inner().Ring()
	if r.Padic() != nil {
		x = task.Must(Ring{r: r.FractionField()}.Elem(x))
	}
	common, start := operand(r, x)
	if common.Padic() == nil {
		return root, errors.New("HenselLift needs a p-adic polynomial or a p-adic starting value")
	}
	lift := task.Must(task.Must(f.p.Convert(common)).HenselLift(start))
	if r.Padic() != nil {
		lift = narrowed(r, lift)
	}
	return element(lift), nil
}
