package padic

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// ErrNotSquare is the error of Sqrt for an element that is known to have no root.
var ErrNotSquare = errors.New("not a square")

func (r *Ring) even() bool { return r.P.Bit(0) == 0 }

// Sqrt returns a square root by Hensel lifting. For p = 2 it loses a digit.
func (a *Elem) Sqrt() (*Elem, error) {
	r := a.ring
	switch {
	case a.IsExactZero():
		return a, nil
	case a.IsZero():
		return nil, a.exhausted("it may not be a square")
	}
	start := ff.New(r.Residue)
	if a.val%2 != 0 || !r.Residue.Sqrt(start, r.residue(a.unit)) {
		return nil, ErrNotSquare
	}
	if !r.even() {
		return r.element(a.val/2, a.digits, r.root(zpoly.FromInts(0, 0, 1), a.unit, start, a.digits)), nil
	}
	// With s² ≡ u mod 2, a root is s(1 + 2y) where y² + y = (u/s² − 1)/4.
	s, m, four := r.lift(start), r.power(a.digits), big.NewInt(4)
	c := r.mul(a.unit, r.inverse(r.mul(s, s, m), a.digits), m).Sub(unit)
	if len(c.Mod(four)) > 0 {
		return nil, ErrNotSquare
	}
	if a.digits < 3 {
		return nil, errors.New("precision exhausted: a 2-adic square root needs three significant digits")
	}
	c = c.Quo(four)
	if !ff.SolveQuadratic(r.Residue, start, r.residue(c)) {
		return nil, ErrNotSquare
	}
	y := r.root(zpoly.FromInts(0, 1, 1), c, start, a.digits-2)
	return r.element(a.val/2, a.digits-1, r.mul(s, unit.Add(y.Scale(r.P)), m)), nil
}

// Teichmuller returns the root of x^q = x that reduces to residue, to the
// ring's full precision, by Newton's method.
func (r *Ring) Teichmuller(residue ff.Elem) *Elem {
	q := r.Residue.Order()
	slope := new(big.Int).Sub(big.NewInt(1), q)
	return r.FromPoly(r.newton(r.lift(residue), r.Cap, func(x zpoly.Poly, digits int) zpoly.Poly {
		m := r.power(digits)
		return x.Add(r.pow(x, q, m).Sub(x).Scale(new(big.Int).ModInverse(new(big.Int).Mod(slope, m), m)))
	}))
}

// Frobenius returns σ(a), where σ is the automorphism that lifts x ↦ x^p. It
// costs n² products of coefficients, after one Newton lift for the ring.
func (a *Elem) Frobenius() *Elem {
	if len(a.unit) <= 1 {
		return a
	}
	var image zpoly.Poly
	for i, conjugate := range a.ring.conjugates()[:len(a.unit)] {
		image = image.Add(conjugate.Scale(a.unit[i]))
	}
	return a.ring.element(a.val, a.digits, image)
}

// Norm returns the product of the conjugates of a, which lies in Q_p.
func (a *Elem) Norm() *Elem { return a.foldConjugates((*Elem).Mul) }

// Trace returns the sum of the conjugates of a, which lies in Q_p.
func (a *Elem) Trace() *Elem { return a.foldConjugates((*Elem).Add) }

func (a *Elem) foldConjugates(op func(x, y *Elem) *Elem) *Elem {
	all := a
	for range a.ring.Degree() - 1 {
		a = a.Frobenius()
		all = op(all, a)
	}
	return all
}

// Log returns Iwasawa's logarithm, with log p = 0. It is known modulo p^r if a
// has r significant digits.
func (a *Elem) Log() (*Elem, error) {
	r := a.ring
	switch {
	case a.IsExactZero():
		return nil, errors.New("0 has no logarithm")
	case a.IsZero():
		return nil, a.exhausted("it has no known logarithm")
	}
	m := r.power(a.digits)
	order := new(big.Int).Sub(r.Residue.Order(), big.NewInt(1))
	log := r.logNearOne(r.pow(a.unit, order, m), a.digits)
	return r.scaled(log.Scale(new(big.Int).ModInverse(order, m)), 0, a.digits), nil
}

// logNearOne returns log u to n digits, for u ≡ 1 mod p. It sums the series at
// u^(p^k), with k near √n, so that it needs O(√n) products.
func (r *Ring) logNearOne(u zpoly.Poly, n int) zpoly.Poly {
	bits := integer.Log2(r.P)
	k := int(math.Sqrt(float64(n) / bits))
	// Term i has valuation at least i(k+1) − log_p i.
	terms, guard := 1, 0
	for terms*(k+1)-guard < n+k {
		terms++
		guard = int(math.Log2(float64(terms))/bits) + 1
	}
	m := r.power(n + k + guard)
	x := unit.Sub(r.pow(u, r.power(k), m))
	var sum zpoly.Poly
	power := unit
	for i := 1; i <= terms; i++ {
		power = r.mul(power, x, m)
		v, rest := integer.Remove(big.NewInt(int64(i)), r.P)
		sum = sum.Sub(power.Quo(r.power(v)).Scale(new(big.Int).ModInverse(rest, m)))
	}
	return sum.Mod(r.power(n + k)).Quo(r.power(k))
}

// Exp returns exp(a), by Newton's method on the logarithm. The series converges
// if the valuation is at least 1, or 2 for p = 2.
func (a *Elem) Exp() (*Elem, error) {
	r, least := a.ring, 1
	if r.even() {
		least = 2
	}
	switch {
	case a.val < least && a.IsZero():
		return nil, a.exhausted("exp may not converge")
	case a.val < least:
		return nil, fmt.Errorf("the %v-adic exp needs a valuation of at least %d, not %d", r.P, least, a.val)
	}
	n, y := min(a.Precision(), r.Cap), unit
	if a.val < n {
		x := a.unit.Scale(r.power(a.val))
		for digits := a.val; digits < n; {
			digits = min(2*digits-(least-1), n)
			y = r.mul(y, unit.Add(x).Sub(r.logNearOne(y, digits)), r.power(digits))
		}
	}
	return r.element(0, n, y), nil
}
