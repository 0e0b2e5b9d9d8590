package ring

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Frac is a rational function over an exact field, in lowest terms with
// a monic denominator.
type Frac struct{ num, den Poly }

// NewFrac returns num/den.
func NewFrac(num, den Poly) Frac {
	den.overExactField("a rational function")
	if den.IsZero() {
		panic(ErrDivisionByZero)
	}
	return coprimeFrac(cancel(num.OverField(), den.OverField()))
}

// cancel divides num and den ≠ 0 by their monic gcd.
func cancel(num, den Poly) (Poly, Poly) {
	if num.IsZero() {
		return num, den.Lead().Constant()
	}
	if num.Degree() > 0 && den.Degree() > 0 {
		_, num, den = num.cofactors(den)
	}
	return num, den
}

func coprimeFrac(num, den Poly) Frac {
	if den.Lead().IsOne() {
		return Frac{num, den}
	}
	scale := den.Lead().Inv()
	return Frac{num.Scale(scale), den.Scale(scale)}
}

// Frac returns a/1.
func (a Poly) Frac() Frac {
	a.overExactField("a rational function")
	return Frac{a.OverField(), a.ring.fractions.PolyFromInts(1)}
}

func (a Poly) overExactField(purpose string) {
	a.exact(purpose)
	if !a.ring.fractions.IsField() {
		panic(task.Faultf("%s needs a field of coefficients, and %s has divisors of zero", purpose, a.ring.Abridged()))
	}
}

// Ring returns the field of coefficients.
func (a Frac) Ring() *Ring { return a.num.ring }

// Num returns the numerator.
func (a Frac) Num() Poly { return a.num }

// Den returns the monic denominator.
func (a Frac) Den() Poly { return a.den }

// Cleared returns the numerator and denominator, which over Q it scales to have
// integer coefficients with no common factor.
func (a Frac) Cleared() (num, den Poly) {
	if a.Ring() != QQ {
		return a.num, a.den
	}
	x, dx := a.num.Fraction()
	y, dy := a.den.Fraction()
	ratio := zz.Frac(dy, dx)
	return QQ.PolyFromZ(x.Scale(ratio.Num())), QQ.PolyFromZ(y.Scale(ratio.Denom()))
}

// Degree returns the degree as a map of the projective line.
func (a Frac) Degree() int { return max(a.num.Degree(), a.den.Degree()) }

// IsZero reports whether a is 0.
func (a Frac) IsZero() bool { return a.num.IsZero() }

// Equal reports whether a = b.
func (a Frac) Equal(b Frac) bool { return a.num.Equal(b.num) && a.den.Equal(b.den) }

// Add returns a + b.
func (a Frac) Add(b Frac) Frac {
	g, restA, restB := a.den.cofactors(b.den)
	// Only a factor of g can cancel.
	num, den := cancel(a.num.MulChecked(restB).Add(b.num.MulChecked(restA)), g)
	if num.IsZero() {
		return Frac{num, den}
	}
	return Frac{num, den.Mul(restA).MulChecked(restB)}
}

// Neg returns −a.
func (a Frac) Neg() Frac { return Frac{a.num.Neg(), a.den} }

// Sub returns a − b.
func (a Frac) Sub(b Frac) Frac { return a.Add(b.Neg()) }

// Mul returns ab.
func (a Frac) Mul(b Frac) Frac {
	if a.Ring().mustEqual(b.Ring()); a.IsZero() || b.IsZero() {
		return a.Ring().Poly().Frac()
	}
	aNum, bDen := cancel(a.num, b.den)
	bNum, aDen := cancel(b.num, a.den)
	return Frac{aNum.MulChecked(bNum), aDen.MulChecked(bDen)}
}

// Scale returns c·a.
func (a Frac) Scale(c Elem) Frac { return a.Mul(c.Constant().Frac()) }

// Inv returns 1/a.
func (a Frac) Inv() Frac { return coprimeFrac(a.den, a.num) }

// Div returns a/b.
func (a Frac) Div(b Frac) Frac { return a.Mul(b.Inv()) }

// PowBig returns aᵉ, or refuses at once a result past the limits.
func (a Frac) PowBig(e *big.Int) Frac {
	if e.Sign() < 0 {
		a, e = a.Inv(), new(big.Int).Neg(e)
	}
	return Frac{a.num.PowChecked(e), a.den.PowChecked(e)}
}

// Derivative returns a′.
func (a Frac) Derivative() Frac {
	// The repeated part of the denominator is in its derivative too.
	slope, simple := cancel(a.den.Derivative(), a.den)
	num, den := a.num.Derivative().Mul(simple).Sub(a.num.Mul(slope)), a.den.Mul(simple)
	if a.Ring().Char().Sign() == 0 && !num.IsZero() {
		return Frac{num, den} // the order of each pole grows by exactly 1
	}
	return NewFrac(num, den)
}

// Eval returns a(x), or false at a pole.
func (a Frac) Eval(x Elem) (Elem, bool) {
	if num, den, ok := bothWords(a.num.c, a.den.c); ok && a.Ring() == x.ring && isInteger(x.v) {
		// The values of the numerators are integers, so one gcd is enough.
		bottom := Poly{QQ, den.numerator()}.Eval(x)
		if bottom.IsZero() {
			return Elem{}, false
		}
		return Poly{QQ, num.numerator()}.Eval(x).MulInt(den.den).Div(bottom.MulInt(num.den)), true
	}
	den := a.den.Eval(x)
	if den.IsZero() {
		return Elem{}, false
	}
	return a.num.Eval(x).Div(den), true
}

// CheckCompose refuses a(b) if it is past the limits.
func (a Frac) CheckCompose(b Frac) {
	n := float64(a.Degree())
	if b.den.Degree() > 0 && (b.num.terms() > 1 || b.den.terms() > 1) {
		CheckSize(n*float64(b.Degree()), b.num.CoeffBits(n))
		return
	}
	CheckSize(n*float64(b.Degree()), 0)
	b.num.checkPowers(n, a.num.terms()+a.den.terms())
}

// Compose returns a(b). It panics if b is a constant at which a has a pole.
func (a Frac) Compose(b Frac) Frac {
	n := a.Degree()
	num, den := a.num.homogeneous(n, b), a.den.homogeneous(n, b)
	if den.IsZero() {
		panic(task.Faultf("%w: %v is a pole", ErrDivisionByZero, b))
	}
	if num.IsZero() {
		return num.Frac()
	}
	return coprimeFrac(num, den) // coprime forms at coprime arguments
}

// homogeneous returns den(b)ⁿ·a(b), for n ≥ deg a.
func (a Poly) homogeneous(n int, b Frac) Poly {
	if n == 0 || a.IsZero() {
		return a
	}
	half := (n + 1) / 2
	high := a.Shift(-half).homogeneous(n-half, b).Mul(b.num.Pow(half))
	return high.Add(a.Trunc(half).homogeneous(half-1, b).Mul(b.den.Pow(n - half + 1)))
}
