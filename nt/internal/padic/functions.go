package padic

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// ErrNoRoot is the error of Sqrt and NthRoot for an element that is known to have no root.
var ErrNoRoot = errors.New("there is no such root")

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
		return nil, ErrNoRoot
	}
	if !r.even() {
		return r.element(a.val/2, a.digits, r.unitRoot(a.unit, two, start, a.digits)), nil
	}
	if r.Degree() == 1 && a.digits >= 3 && a.unit[0].Bits()[0]%8 == 1 {
		z := new(number)
		r.dyadicRoot(z.zero(), a.unit[0], a.digits)
		return z.as(r, a.val/2, a.digits-1), nil
	}
	return a.evenSqrt(start)
}

// evenSqrt is Sqrt for p = 2, given the root of the first digit.
func (a *Elem) evenSqrt(start ff.Elem) (*Elem, error) {
	// With s² ≡ u mod 2, a root is s(1 + 2y) where y² + y = (u/s² − 1)/4.
	r := a.ring
	s, m := r.lift(start), r.power(a.digits)
	c := r.mul(a.unit, r.inverse(r.mul(s, s, m), a.digits), m).Sub(unit)
	if r.valuation(c) < 2 {
		return nil, ErrNoRoot
	}
	if a.digits < 3 {
		return nil, errors.New("precision exhausted: a 2-adic square root needs three significant digits")
	}
	c = c.Quo(r.power(2).Int)
	if !ff.SolveQuadratic(r.Residue, start, r.residue(c)) {
		return nil, ErrNoRoot
	}
	y := r.root([]zpoly.Poly{c.Neg(), unit, unit}, start, a.digits-2)
	return r.element(a.val/2, a.digits-1, r.mul(s, unit.Add(y.Scale(r.P)), m)), nil
}

// NthRoot returns an n-th root, for n ≥ 2. It is congruent to the n-th root that
// residueRoot gives of the first digit, and loses a digit for each p in n.
func (a *Elem) NthRoot(n *big.Int, residueRoot func(ff.Elem) (ff.Elem, bool)) (*Elem, error) {
	r := a.ring
	switch {
	case a.IsExactZero():
		return a, nil
	case a.IsZero():
		return nil, a.exhausted("it may have no such root")
	}
	val, rest := new(big.Int).QuoRem(big.NewInt(int64(a.val)), n, new(big.Int))
	start, ok := residueRoot(r.residue(a.unit))
	if rest.Sign() != 0 || !ok {
		return nil, ErrNoRoot
	}
	// First the root whose degree is prime to p, which lifts start^(pˢ).
	s, tame := integer.Remove(n, r.P)
	z := a.shifted(-a.val)
	if tame.BitLen() > 1 {
		r.Residue.Frobenius(start, start, s%r.Degree())
		z = r.element(0, a.digits, r.unitRoot(a.unit, tame, start, a.digits))
	}
	z, err := z.wildRoot(s)
	if err != nil {
		return nil, err
	}
	return z.shifted(int(val.Int64())), nil
}

// wildRoot returns a root of degree pˢ of the unit a.
func (a *Elem) wildRoot(s int) (*Elem, error) {
	r := a.ring
	switch {
	case s == 0:
		return a, nil
	case r.even():
		// As −1 is no square, at most one of the two square roots has a root itself.
		z, err := a.Sqrt()
		if err != nil {
			return nil, err
		}
		root, err := z.wildRoot(s - 1)
		if errors.Is(err, ErrNoRoot) {
			return z.Neg().wildRoot(s - 1)
		}
		return root, err
	}
	// A unit is a root of unity times exp(log a), and exp converges on pZ_q.
	log := r.scaled(r.log(a.unit, a.digits), -s, a.digits-s)
	switch {
	case log.val < 1 && log.IsZero():
		return nil, fmt.Errorf("precision exhausted: a root of degree %v^%d needs %d significant digits", r.P, s, s+1)
	case log.val < 1:
		return nil, ErrNoRoot
	}
	first := r.residue(a.unit)
	r.Residue.Frobenius(first, first, -s%r.Degree())
	z, err := log.Exp()
	return r.Teichmuller(first).Mul(z), err
}

// Teichmuller returns the root of x^q = x that reduces to residue, to the
// ring's full precision, by Newton's method.
func (r *Ring) Teichmuller(residue ff.Elem) *Elem {
	q := r.Residue.Order()
	switch m := r.power(r.Cap); {
	case ff.IsZero(residue):
		return r.Zero()
	case ff.IsOne(r.Residue, residue):
		return r.element(0, r.Cap, unit)
	case r.Degree() == 1 && m.word != 0:
		// Each p-th power gains a digit, and in a word they cost less than Newton's steps.
		return r.word(0, r.Cap, integer.PowMod64(r.lift(residue)[0].Uint64(), r.power(r.Cap-1).word, m.word))
	case r.Degree() == 1 && q.BitLen() > 2:
		// The power (p − 1)/2 is 1 or −1.
		x := r.lift(residue)[0]
		sign := zpoly.FromInts(int64(bigint.Jacobi(x, q)))
		return r.element(0, r.Cap, zpoly.New(r.hensel(x, binomial(new(big.Int).Rsh(q, 1)), sign, r.Cap)))
	}
	// The derivative of x^q − x at a root of unity is q − 1.
	step := r.inverse(unit.Sub(zpoly.New(q)), r.Cap)
	return r.FromPoly(r.newton(r.lift(residue), r.Cap, func(x zpoly.Poly, m *power) zpoly.Poly {
		return r.mulAdd(r.pow(x, q, m).Sub(x), m.mod(step), x, m)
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
