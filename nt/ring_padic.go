package nt

import (
	"cmp"
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/ring/padics"
	"github.com/hasse-nt/hasse/nt/internal/ring/reals"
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
		if finite.Flattened(residue) != residue {
			return R, fmt.Errorf("Zq needs a field with one generator, not the tower %s", fullName(residue))
		}
	}
	p, n := primePower(q)
	switch {
	case len(modulus) > 0:
		f := modulusFor(ring.ZZ, n, modulus)
		if !f.p.Lead().IsOne() {
			return R, fmt.Errorf("the modulus %v is not monic", f)
		}
		lifted, _ = f.p.Fraction()
		residue = extensionField(nil, Poly{p: finite.New(ff.NewPrime(p), "z").PolyFromZ(lifted), name: f.name})
	case residue == nil:
		residue = finite.Default(nil, p, n)
	}
	if lifted == nil || residue.Degree() == 1 {
		lifted = zpoly.Lift(residue.Modulus().Finite())
	}
	if float64(precision)*integer.Log2(residue.Field().Order()) > maxPadicBits {
		return R, fmt.Errorf("the precision is too large: the limit is %d bits an element", maxPadicBits)
	}
	return Ring{r: padics.New(padic.NewRing(residue.Field(), lifted, precision), cmp.Or(residue.GenName(), "z"))}, nil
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
	if padics.Of(r) == nil {
		panic(task.Faultf("%s needs a p-adic ring, not %s", question, r.Abridged()))
	}
	return padics.Of(r)
}

// Prime returns the p of a p-adic ring.
func (R Ring) Prime() *big.Int { return new(big.Int).Set(padicRing(R.inner(), "Prime").P) }

// Precision returns the most significant digits that an element of a p-adic
// ring holds, or one of a [RealField] or [ComplexField] shows.
func (R Ring) Precision() int {
	if k := reals.Of(R.inner()); k != nil {
		return k.Digits
	}
	return padicRing(R.r, "Precision").Cap
}

// ResidueField returns the residue field of a p-adic ring.
func (R Ring) ResidueField() Ring {
	padicRing(R.inner(), "ResidueField")
	return Ring{r: padics.Residue(R.r)}
}

// Teichmuller returns the root of x^q = x in a p-adic ring that is congruent to
// x, which may be an element of the residue field. It uses Newton's method.
func (R Ring) Teichmuller(x Number) (lift Element, err error) {
	defer task.Catch(&err)
	p := padicRing(R.inner(), "Teichmuller")
	return element(padics.Wrap(R.r, p.Teichmuller(task.Must(toElem(padics.Residue(R.r), x)).Limbs()))), nil
}
