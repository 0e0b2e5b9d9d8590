package ring

import (
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/format"
)

// PowerName writes p or pⁿ for the name of a ring. The TeX elides a long p.
func PowerName(p *big.Int, n int) (text, tex string) {
	power := format.Power(p.String(), n)
	if len(power.TeX) > 60 && !format.Whole() {
		digits := p.String()
		return power.Text, format.Power(digits[:8]+`\ldots `+digits[len(digits)-8:], n).TeX
	}
	return power.Text, power.TeX
}

// String returns the short name of r.
func (r *Ring) String() string {
	text, _ := r.kind.Name()
	return text
}

// Abridged returns the name of r for a message.
func (r *Ring) Abridged() string { return Abridge(r.String()) }

// Abridge leaves out the middle of what would bury a message, but keeps a 521-bit prime.
func Abridge(text string) string {
	if runes := []rune(text); len(runes) > 200 {
		return string(runes[:120]) + "…" + string(runes[len(runes)-40:])
	}
	return text
}

// LaTeX returns the symbol of r.
func (r *Ring) LaTeX() string {
	_, tex := r.kind.Name()
	return tex
}

// FullName returns all that defines r, such as the modulus of an extension.
func (r *Ring) FullName() (text, tex string) {
	if described, ok := r.kind.(Described); ok {
		return described.FullName()
	}
	return r.kind.Name()
}

// QuotientTeX typesets an extension as R[z]/(modulus), after the given prefix.
func QuotientTeX(prefix string, ext Extension) string {
	below := ext.Below().LaTeX()
	if strings.Contains(below, "/") {
		below = `\left(` + below + `\right)`
	}
	return format.Beside(prefix+below+"["+format.NameTeX(ext.GenName())+"] /", `\left(`+ext.Modulus().Terms(ext.GenName()).LaTeX()+`\right)`)
}

func (r *Ring) modulus() format.Sum { return r.Modulus().Terms(r.GenName()) }

// Terms writes a as a sum.
func (a Elem) Terms() format.Sum { return a.ring.kind.Terms(a.v) }

// Summand writes a as a part of a longer sum. An error term stays beside its own digits.
func (a Elem) Summand() format.Sum {
	terms := a.Terms()
	if !a.ring.IsExact() && len(terms) > 0 {
		return format.Sum{terms.Group()}
	}
	return terms
}

// BigOTerm writes O(baseⁿ).
func BigOTerm(base string, n int) format.Term {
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
		sum = append(sum, a.Coeff(i).Summand().Times(format.Power(name, i))...)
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
	return append(sum, BigOTerm(name, a.prec))
}

// String writes a in x.
func (a Series) String() string { return a.Terms("x").String() }
