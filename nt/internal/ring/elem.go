package ring

import (
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// An Elem is an element of a Ring. It holds the one form that its ring uses.
type Elem struct {
	ring  *Ring
	rat   *big.Rat
	limbs ff.Elem
	padic *padic.Elem
}

var errDivisionByZero = task.Faultf("%w", expr.ErrDivisionByZero)

// Int returns the image of n.
func (r *Ring) Int(n int64) Elem {
	if r.finite != nil {
		return r.FromLimbs(ff.Int(r.finite, n))
	}
	return r.BigInt(big.NewInt(n))
}

// Zero returns 0.
func (r *Ring) Zero() Elem { return r.Int(0) }

// One returns 1.
func (r *Ring) One() Elem { return r.Int(1) }

// BigInt returns the image of n, which it does not keep.
func (r *Ring) BigInt(n *big.Int) Elem {
	switch {
	case r.finite != nil:
		return r.FromLimbs(ff.FromBig(r.finite, n))
	case r.padic != nil:
		return r.FromPadic(r.padic.FromPoly(zpoly.New(n)))
	}
	return Elem{ring: r, rat: new(big.Rat).SetInt(n)}
}

// Rat returns the image of q, which it does not keep, if there is one.
func (r *Ring) Rat(q *big.Rat) (Elem, error) {
	if q.IsInt() {
		return r.BigInt(q.Num()), nil
	}
	return r.Convert(Rational(q))
}

// Rational returns a copy of q in Q.
func Rational(q *big.Rat) Elem { return Elem{ring: QQ, rat: new(big.Rat).Set(q)} }

// FromLimbs returns the element of a finite field with the limbs x, which it keeps.
func (r *Ring) FromLimbs(x ff.Elem) Elem { return Elem{ring: r, limbs: x} }

// FromPadic returns x as an element of r, or of its fraction field if x may not
// be integral.
func (r *Ring) FromPadic(x *padic.Elem) Elem {
	if x.Valuation() < 0 {
		r = r.fractions
	}
	return Elem{ring: r, padic: x}
}

// Gen returns the generator of an extension, or 1.
func (r *Ring) Gen() Elem {
	switch {
	case r.Degree() == 1:
		return r.One()
	case r.finite != nil:
		return r.FromLimbs(r.finite.Gen())
	}
	return r.FromPadic(r.padic.FromPoly(zpoly.FromInts(0, 1)))
}

// Index returns Σ cᵢzⁱ in a finite field, where the cᵢ are the digits of i in
// base p. So 0 ≤ i < q enumerates the field.
func (r *Ring) Index(i *big.Int) Elem {
	z := ff.New(r.finite)
	r.finite.SetIndex(z, i)
	return r.FromLimbs(z)
}

// Random returns a uniform element of a finite field.
func (r *Ring) Random(source *rand.Rand) Elem {
	z := ff.New(r.finite)
	r.finite.Random(z, source)
	return r.FromLimbs(z)
}

// Convert returns the natural image of a in r: along an inclusion in either
// direction, or by reduction modulo p.
func (r *Ring) Convert(a Elem) (Elem, error) {
	z, err := r.convert(a)
	if err == nil && (z.ring != r || r == ZZ && !z.rat.IsInt()) {
		err = fmt.Errorf("%v is not in %v", a, r)
	}
	return z, err
}

func (r *Ring) convert(a Elem) (Elem, error) {
	switch s := a.ring; {
	case r.Equal(s), r.IsRational() && s.IsRational():
		a.ring = r
		return a, nil
	case s.IsRational() && r.padic != nil:
		return r.FromPadic(r.padic.FromRat(a.rat)), nil
	case s.IsRational():
		den := r.BigInt(a.rat.Denom())
		if den.IsZero() {
			return Elem{}, fmt.Errorf("%w: %v divides the denominator of %v", expr.ErrDivisionByZero, r.Char(), a)
		}
		return r.BigInt(a.rat.Num()).Div(den), nil
	case s.padic != nil && r.padic != nil && (r.contains(s) || s.contains(r) && len(a.padic.Unit()) <= 1):
		return r.FromPadic(r.padic.Convert(a.padic)), nil
	case s.padic != nil && r.finite != nil:
		residue, err := a.padic.Residue()
		if err != nil {
			return Elem{}, err
		}
		return r.convert(s.Residue().FromLimbs(residue))
	case s.finite != nil && r.finite != nil && r.Char().Cmp(s.Char()) == 0:
		if n := s.finite.Big(a.limbs); n.Cmp(r.Char()) < 0 {
			return r.BigInt(n), nil
		}
	}
	return Elem{}, mixed(r, a.ring)
}

// Ring returns the ring of a, which is nil for the zero Elem.
func (a Elem) Ring() *Ring { return a.ring }

// Rat returns an element of Z or Q. The caller must not change it.
func (a Elem) Rat() *big.Rat { return a.rat }

// Limbs returns an element of a finite field. The caller must not change it.
func (a Elem) Limbs() ff.Elem { return a.limbs }

// Padic returns an element of a p-adic ring.
func (a Elem) Padic() *padic.Elem { return a.padic }

// IsZero reports whether a is 0, as far as its precision tells.
func (a Elem) IsZero() bool {
	switch {
	case a.rat != nil:
		return a.rat.Sign() == 0
	case a.padic != nil:
		return a.padic.IsZero()
	}
	return ff.IsZero(a.limbs)
}

// IsOne reports whether a is 1.
func (a Elem) IsOne() bool { return a.Equal(a.ring.One()) }

// Equal reports whether a = b, as far as their precision tells.
func (a Elem) Equal(b Elem) bool {
	a.ring.mustEqual(b.ring)
	switch {
	case a.rat != nil:
		return a.rat.Num().Cmp(b.rat.Num()) == 0 && a.rat.Denom().Cmp(b.rat.Denom()) == 0
	case a.padic != nil:
		return a.Sub(b).IsZero()
	}
	return ff.Equal(a.limbs, b.limbs)
}

// Cmp orders rationals by size, and a finite field as Index lists it.
func (a Elem) Cmp(b Elem) int {
	a.ring.mustEqual(b.ring)
	switch {
	case a.rat != nil:
		return a.rat.Cmp(b.rat)
	case a.padic != nil:
		panic(task.Faultf("p-adic numbers have no order"))
	}
	return ff.Cmp(a.ring.finite, a.limbs, b.limbs)
}
