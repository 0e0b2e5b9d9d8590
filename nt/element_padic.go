package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/ring/padics"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func (a Element) padic(question string) *padic.Elem {
	padicRing(a.field(), question)
	return padics.Unwrap(a.v)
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
	return element(padics.Wrap(a.field(), padics.Unwrap(a.v).Truncate(n)))
}

// Digits returns the known digits of a p-adic number as elements of the residue
// field. The first belongs to p⁰, or to p^Valuation if that is negative.
func (a Element) Digits() []Element {
	x, residue := a.padic("Digits"), padics.Residue(a.field())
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
	return element(padics.Residue(a.field()).FromLimbs(d)), nil
}

// Log returns the p-adic logarithm, on Iwasawa's branch log p = 0. With n
// significant digits in a, it is known modulo pⁿ. It sums its series by binary splitting, in quasi-linear time.
// Of a real or complex number it is [Log]. In a finite field, see [Element.DiscreteLog].
func (a Element) Log() (Element, error) {
	if a.isNumerical() {
		return Log(a)
	}
	if r := a.v.Ring(); r != nil && r.IsFiniteField() {
		return Element{}, fmt.Errorf("%v has no p-adic logarithm: DiscreteLog takes a base", r)
	}
	return a.padicFunction("Log", (*padic.Elem).Log)
}

// Exp returns the p-adic exponential, which needs a valuation of at least 1, or 2
// for p = 2. Its method and cost are those of [Element.Log]. Of a real or complex number it is [Exp].
func (a Element) Exp() (Element, error) {
	if a.isNumerical() {
		return Exp(a)
	}
	return a.padicFunction("Exp", (*padic.Elem).Exp)
}

func (a Element) padicFunction(name string, f func(*padic.Elem) (*padic.Elem, error)) (value Element, err error) {
	defer task.Catch(&err)
	return element(padics.Wrap(a.field(), task.Must(f(a.padic(name))))), nil
}
