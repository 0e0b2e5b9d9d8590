package ring

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A Poly is a polynomial in one variable over a Ring.
type Poly struct {
	ring *Ring
	c    coefficients
}

// coefficients is a polynomial in the form that is fastest for its ring: flat
// limbs over a finite field, one denominator over Z and Q, and else a list. The
// arguments of one call have the same form, but that over Z and Q either may be in words.
//
// Over Q a list serves too, where one denominator would dwarf the coefficients, as in
// the series of log(1 + x). It has only the linear operations: see [Poly.form].
type coefficients interface {
	length() int
	at(r *Ring, i int) Elem // for 0 ≤ i < length
	within(s Subring) bool
	add(b coefficients) coefficients
	sub(b coefficients) coefficients
	mul(b coefficients) coefficients
	scale(c Elem) coefficients
	shift(k int) coefficients
	trunc(n int) coefficients
	derivative() coefficients
	divRem(b coefficients) (quotient, remainder coefficients) // over the fractions
}

// A native form of coefficients has its own algorithms for what a list does by generic ones.
type native interface {
	equal(b coefficients) bool
	neg() coefficients
	mulTrunc(b coefficients, n int) coefficients
	pow(e int) coefficients
	eval(x Elem) Elem
	compose(b coefficients) coefficients
	rem(b coefficients) coefficients
	reverse(n int) coefficients
}

// Poly returns the polynomial with coefficients c, least first.
func (r *Ring) Poly(c ...Elem) Poly {
	for _, a := range c {
		r.mustEqual(a.ring)
	}
	switch {
	case r.IsFiniteField():
		return r.PolyFromVec(r.limbs(c))
	case r.IsRational():
		if words := wordPolyOf(c); words != nil {
			return Poly{r, words}
		}
		if den := commonDenominator(c, economicalBits(c)); den != nil {
			return Poly{r, newRatPoly(c, den).settled()}
		}
	}
	return Poly{r, r.list(c)}
}

func (r *Ring) list(c []Elem) densePoly {
	values := make([]Value, len(c))
	for i, a := range c {
		values[i] = a.v
	}
	return newDense(r, values)
}

// PolyFromInts returns the polynomial with integer coefficients c, least first.
func (r *Ring) PolyFromInts(c ...int64) Poly {
	if r.IsRational() && zpoly.Words(c).Bits() <= zpoly.WordBits {
		return Poly{r, copyWords(c).over(1)}
	}
	return r.PolyFromZ(zpoly.FromInts(c...))
}

// PolyFromZ returns the image of a, which it may keep.
func (r *Ring) PolyFromZ(a zpoly.Poly) Poly {
	switch {
	case r.IsFiniteField():
		return r.PolyFromFinite(ffpoly.FromBigs(r.Field(), a))
	case r.IsRational():
		return Poly{r, ratPoly{a, bigOne}.settled()}
	}
	values := make([]Value, len(a))
	for i, c := range a {
		values[i] = r.kind.FromBig(c)
	}
	return Poly{r, newDense(r, values)}
}

// X returns the variable.
func (r *Ring) X() Poly { return r.PolyFromInts(0, 1) }

// Constant returns a as a polynomial.
func (a Elem) Constant() Poly { return a.ring.Poly(a) }

// Value returns a in a form that [Ring.PolyOf] reads, for a ring whose elements are polynomials. It allocates nothing.
func (a Poly) Value() Value { return Value{Box: a.c} }

// PolyOf returns the polynomial over r that has the given [Poly.Value].
func (r *Ring) PolyOf(x Value) Poly { return Poly{r, x.Box.(coefficients)} }

// Ring returns the ring of coefficients, which is nil for the zero Poly.
func (a Poly) Ring() *Ring { return a.ring }

// Degree returns the degree, which is −1 for 0.
func (a Poly) Degree() int { return a.c.length() - 1 }

// Coeff returns the coefficient of xⁱ, for any i.
func (a Poly) Coeff(i int) Elem {
	if i < 0 || i > a.Degree() {
		return a.ring.Zero()
	}
	return a.c.at(a.ring, i)
}

// Coeffs returns all coefficients, least first.
func (a Poly) Coeffs() []Elem {
	c := make([]Elem, a.c.length())
	for i := range c {
		c[i] = a.c.at(a.ring, i)
	}
	return c
}

// Lead returns the leading coefficient.
func (a Poly) Lead() Elem { return a.Coeff(a.Degree()) }

// Valuation returns how often x divides a, or one more than the degree if every
// coefficient is zero.
func (a Poly) Valuation() int {
	switch c := a.c.(type) {
	case ratPoly:
		return c.num.Valuation()
	case *wordPoly:
		return c.valuation()
	}
	v := 0
	for v <= a.Degree() && a.Coeff(v).IsZero() {
		v++
	}
	return v
}

// IsZero reports whether a is 0, as far as its precision tells.
func (a Poly) IsZero() bool {
	return a.Degree() < 0 || !a.ring.IsExact() && a.Valuation() > a.Degree()
}

// IsOne reports whether a is 1.
func (a Poly) IsOne() bool { return a.Degree() == 0 && a.Lead().IsOne() }

// Equal reports whether a = b.
func (a Poly) Equal(b Poly) bool {
	x, y := a.linear(b)
	if form, ok := x.(native); ok {
		return form.equal(y)
	}
	return Poly{a.ring, x.sub(y)}.IsZero()
}

// Map returns the polynomial over r whose coefficients are the images of a's.
func (a Poly) Map(r *Ring, image func(Elem) Elem) Poly {
	c := a.Coeffs()
	for i := range c {
		c[i] = image(c[i])
	}
	return r.Poly(c...)
}

// Convert applies r.Convert to each coefficient.
func (a Poly) Convert(r *Ring) (b Poly, err error) {
	if r.Equal(a.ring) || r.Equal(a.ring.fractions) {
		return Poly{r, a.c}, nil
	}
	if r.fractions == a.ring && a.c.within(r.subring) {
		return Poly{r, a.c}, nil
	}
	if c, ok := asRatPoly(a.c); ok && c.isIntegral() {
		return r.PolyFromZ(c.num), nil
	}
	defer task.Catch(&err)
	return a.Map(r, func(c Elem) Elem { return task.Must(r.Convert(c)) }), nil
}

// OverField returns a over the fraction field of its ring.
func (a Poly) OverField() Poly { return Poly{a.ring.fractions, a.c} }

// isRationalList reports whether a is over Q, with a denominator for each coefficient.
func (a Poly) isRationalList() bool {
	list, ok := a.c.(densePoly)
	return ok && list.over == QQ
}

// form returns the coefficients of a in the usual form of its ring, or refuses if that is too large.
func (a Poly) form() coefficients {
	if !a.isRationalList() {
		return a.c
	}
	c := a.Coeffs()
	den := commonDenominator(c, zpoly.MaxBits/max(len(c), 1))
	if den == nil {
		panic(task.Faultf("the polynomial is too large: over one denominator it would pass the limit of %d MB", zpoly.MaxBits>>23))
	}
	return newRatPoly(c, den)
}

// with returns the usual form of b, which must have the ring of a.
func (a Poly) with(b Poly) coefficients {
	a.ring.mustEqual(b.ring)
	return b.form()
}

// linear returns a and b in one form, which is a list if either is.
func (a Poly) linear(b Poly) (x, y coefficients) {
	a.ring.mustEqual(b.ring)
	if a.isRationalList() != b.isRationalList() {
		return a.ring.list(a.Coeffs()), a.ring.list(b.Coeffs())
	}
	return a.c, b.c
}

// Add returns a + b.
func (a Poly) Add(b Poly) Poly { return Poly{a.ring, coefficients.add(a.linear(b))} }

// Sub returns a − b.
func (a Poly) Sub(b Poly) Poly { return Poly{a.ring, coefficients.sub(a.linear(b))} }

// staysList reports whether ab is taken as a combination of a few lists over Q.
func (a Poly) staysList(b Poly) bool {
	return (a.isRationalList() || b.isRationalList()) && min(a.Degree(), b.Degree()) < fastProductLength
}

// Mul returns ab.
func (a Poly) Mul(b Poly) Poly {
	if a.staysList(b) {
		return Poly{a.ring, coefficients.mul(a.linear(b))}
	}
	return Poly{a.ring, a.form().mul(a.with(b))}
}

// MulTrunc returns ab mod xⁿ.
func (a Poly) MulTrunc(b Poly, n int) Poly {
	if a, b = a.Trunc(n), b.Trunc(n); !a.staysList(b) && n > 0 {
		if form, ok := a.form().(native); ok {
			return Poly{a.ring, form.mulTrunc(a.with(b), n)}
		}
	}
	return a.Mul(b).Trunc(n)
}

// Sqr returns a².
func (a Poly) Sqr() Poly { return a.Mul(a) }

// Neg returns −a.
func (a Poly) Neg() Poly {
	if form, ok := a.c.(native); ok {
		return Poly{a.ring, form.neg()}
	}
	return a.ring.Poly().Sub(a)
}

// Scale returns c·a.
func (a Poly) Scale(c Elem) Poly {
	a.ring.mustEqual(c.ring)
	return Poly{a.ring, a.c.scale(c)}
}

// ScaleInt returns n·a.
func (a Poly) ScaleInt(n int64) Poly { return a.Scale(a.ring.Int(n)) }

// Pow returns aᵉ, for e ≥ 0.
func (a Poly) Pow(e int) Poly {
	if form, ok := a.form().(native); ok {
		return Poly{a.ring, form.pow(e)}
	}
	return Power(a.ring.PolyFromInts(1), a, big.NewInt(int64(e)), Poly.Mul)
}

// Shift returns a·xᵏ; for k < 0 the terms of negative degree are dropped.
func (a Poly) Shift(k int) Poly {
	if k == 0 {
		return a
	}
	return Poly{a.ring, a.c.shift(k)}
}

// Trunc returns a mod xⁿ.
func (a Poly) Trunc(n int) Poly {
	if n > a.Degree() {
		return a
	}
	return Poly{a.ring, a.c.trunc(max(n, 0))}
}

// Reverse returns xⁿ⁻¹·a(1/x), for n > deg a.
func (a Poly) Reverse(n int) Poly {
	if form, ok := a.c.(native); ok {
		return Poly{a.ring, form.reverse(n)}
	}
	return Poly{a.ring, a.c.(densePoly).reversed(n).c}
}

// Derivative returns a′.
func (a Poly) Derivative() Poly { return Poly{a.ring, a.c.derivative()} }

// Eval returns a(x).
func (a Poly) Eval(x Elem) Elem {
	a.ring.mustEqual(x.ring)
	if _, word := x.Int64(); a.ring.properties.Bits == 0 && !word {
		// At a word, even the highest degree stays within the limit.
		zpoly.CheckBits(float64(a.Degree()) * max(x.Size()-1, 0))
	}
	if form, ok := a.c.(native); ok {
		return form.eval(x)
	}
	z := a.ring.Zero()
	for i := a.Degree(); i >= 0; i-- {
		task.Poll()
		z = z.Mul(x).Add(a.Coeff(i))
	}
	return z
}

// Compose returns a(b), by halving a.
func (a Poly) Compose(b Poly) Poly {
	a.ring.mustEqual(b.ring)
	if a.Degree() < 1 {
		return a
	}
	if form, ok := a.form().(native); ok {
		return Poly{a.ring, form.compose(b.form())}
	}
	half := (a.Degree() + 1) / 2
	return a.Shift(-half).Compose(b).Mul(b.Pow(half)).Add(a.Trunc(half).Compose(b))
}
