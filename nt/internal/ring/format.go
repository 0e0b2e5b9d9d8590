package ring

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/format"
)

// size writes p or pⁿ, as text and as TeX.
func size(p *big.Int, n int) (text, tex string) {
	power := format.Power(p.String(), n)
	if len(power.TeX) > 60 {
		digits := p.String()
		return power.Text, format.Power(digits[:8]+`\ldots `+digits[len(digits)-8:], n).TeX
	}
	return power.Text, power.TeX
}

// String writes r as the call that makes it, without its modulus.
func (r *Ring) String() string {
	switch {
	case r.finite != nil:
		q, _ := size(r.Char(), r.Degree())
		return "GF(" + q + ")"
	case r.padic != nil:
		q, _ := size(r.padic.P, r.Degree())
		if r.Degree() > 1 {
			return fmt.Sprintf("%sq(%s, %d)", r.letter(), q, r.padic.Cap)
		}
		return fmt.Sprintf("%sp(%s, %d)", r.letter(), q, r.padic.Cap)
	}
	return r.letter() + r.letter()
}

func (r *Ring) letter() string {
	if r.IsField() {
		return "Q"
	}
	return "Z"
}

// LaTeX returns the symbol of r.
func (r *Ring) LaTeX() string {
	switch {
	case r.finite != nil:
		_, q := size(r.Char(), r.Degree())
		return `\mathbb{F}_{` + q + "}"
	case r.padic != nil:
		_, q := size(r.padic.P, r.Degree())
		return `\mathbb{` + r.letter() + "}_{" + q + "}"
	}
	return `\mathbb{` + r.letter() + "}"
}

func (r *Ring) modulus() format.Sum { return r.Modulus().Terms(r.gen) }

// Terms writes a: a finite field's element as a polynomial in the generator,
// and a p-adic number by its digits.
func (a Elem) Terms() format.Sum {
	var sum format.Sum
	switch r := a.ring; {
	case r.finite != nil:
		for i, c := range slices.Backward(r.finite.Coords(a.limbs)) {
			sum = append(sum, format.Int(c).Times(format.Power(r.gen, i))...)
		}
	case r.padic == nil:
		sum = format.Rat(a.rat)
	case !a.padic.IsExactZero():
		p, residue := r.padic.P.String(), r.Residue()
		for i, digit := range a.padic.Digits() {
			if terms := residue.FromLimbs(digit).Terms(); len(terms) > 0 {
				sum = append(sum, terms.Group().Times(format.Power(p, a.padic.Valuation()+i)))
			}
		}
		sum = append(sum, bigO(p, a.padic.Precision()))
	}
	return sum
}

func bigO(base string, n int) format.Term {
	if n == 0 {
		return format.BigO(format.Term{Text: base + "^0", TeX: "1"})
	}
	return format.BigO(format.Power(base, n))
}

// String writes a so that it parses back.
func (a Elem) String() string { return a.Terms().String() }

// LaTeX typesets a.
func (a Elem) LaTeX() string { return a.Terms().LaTeX() }

// Terms writes a in the named variable, from the top.
func (a Poly) Terms(name string) format.Sum {
	var sum format.Sum
	for i := a.Degree(); i >= 0; i-- {
		terms := a.Coeff(i).Terms()
		if a.ring.padic != nil && len(terms) > 0 {
			terms = format.Sum{terms.Group()}
		}
		sum = append(sum, terms.Times(format.Power(name, i))...)
	}
	return sum
}

// String writes a in x.
func (a Poly) String() string { return a.Terms("x").String() }

// Terms writes a in the named variable.
func (a Frac) Terms(name string) format.Sum {
	if a.den.IsOne() {
		return a.num.Terms(name)
	}
	num, den := a.Cleared()
	return format.Quotient(num.Terms(name), den.Terms(name))
}

// String writes a in x.
func (a Frac) String() string { return a.Terms("x").String() }

// Terms writes a in the named variable, from the bottom.
func (a Series) Terms(name string) format.Sum {
	var sum format.Sum
	for i, c := range a.unit.Coeffs() {
		sum = append(sum, c.Terms().Times(format.Power(name, a.val+i))...)
	}
	return append(sum, bigO(name, a.prec))
}

// String writes a in x.
func (a Series) String() string { return a.Terms("x").String() }
