package ring

// This file has all the rules for going from one ring to another. There are three
// strengths, each of which includes those before it.
//
// A ring s is contained in r, so that their elements combine unasked, when
//   - they are the same ring, or have the same fractions;
//   - s is Z or Q, though a denominator may then fail to be a unit;
//   - s is Z/m, and m is 0 in r;
//   - r is a Receiver of s; or
//   - s is contained in the ring below r.
//
// Convert also reduces, by a Sender, and goes back down an inclusion if the
// element allows it.
//
// Change also makes choices: it lifts residues, and embeds one finite field in another.

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Contains reports whether s maps into r's fractions with no choice to make.
func (r *Ring) Contains(s *Ring) bool {
	return s.IsRational() || r.fractions.Equal(s.fractions) || r.holdsResidues(s) || r.receives(s) ||
		r.ext != nil && r.ext.Below().Contains(s)
}

func (r *Ring) holdsResidues(s *Ring) bool {
	_, ok := s.kind.(Residues)
	return ok && r.Char().Sign() > 0 && integer.Divides(r.Char(), s.Char())
}

func (r *Ring) receives(s *Ring) bool {
	receiver, ok := r.kind.(Receiver)
	return ok && receiver.Receives(s)
}

// Common returns the ring in which elements of r and of s combine: the one that
// contains the other, or r if each does. It has fractions if either has, except
// that Q lends them only to Z, since 1/2 is also a 7-adic integer. A [Joiner] has
// its own rule.
func Common(r, s *Ring) (*Ring, error) {
	if r == s {
		return r, nil
	}
	if joiner, ok := r.kind.(Joiner); ok {
		if both := joiner.Join(s); both != nil {
			return both, nil
		}
	}
	if !r.Contains(s) {
		r, s = s, r
	}
	switch {
	case !r.Contains(s):
		return nil, mixed(s, r)
	case s.HasFractions() && (s != QQ || r == ZZ):
		return r.fractions, nil
	}
	return r, nil
}

// Meet returns a and b in their Common ring, or in its fractions if one needs those.
func Meet(a, b Elem) (x, y Elem) {
	if b.ring == ZZ {
		return a, Elem{a.ring, a.ring.fromRational(b)}
	}
	if a.ring == ZZ {
		return Elem{b.ring, b.ring.fromRational(a)}, b
	}
	r := task.Must(Common(a.ring, b.ring))
	x, y = r.Admit(a), r.Admit(b)
	if x.ring != y.ring {
		return x.InFractions(), y.InFractions()
	}
	return x, y
}

// MeetPolys is Meet for polynomials.
func MeetPolys(a, b Poly) (x, y Poly) {
	r := task.Must(Common(a.ring, b.ring))
	x, y = r.AdmitPoly(a), r.AdmitPoly(b)
	if x.ring != y.ring {
		return x.OverField(), y.OverField()
	}
	return x, y
}

// Admit converts a into r if it lies there, and else into r's fractions.
func (r *Ring) Admit(a Elem) Elem { return r.Narrow(task.Must(r.fractions.Convert(a))) }

// AdmitPoly is Admit for a polynomial.
func (r *Ring) AdmitPoly(a Poly) Poly {
	if r.Equal(a.ring) {
		return Poly{r, a.c}
	}
	return r.NarrowPoly(task.Must(a.Convert(r.fractions)))
}

// Narrow returns a, of r's fractions, in r if it lies there.
func (r *Ring) Narrow(a Elem) Elem {
	if r.subring == nil || r.subring.Holds(a.v) {
		a.ring = r
	}
	return a
}

// NarrowPoly returns a, over r's fractions, over r if its coefficients lie there.
func (r *Ring) NarrowPoly(a Poly) Poly {
	if r.subring == nil || a.c.within(r.subring) {
		a.ring = r
	}
	return a
}

// Rat returns the image of q, which it does not keep, if there is one.
func (r *Ring) Rat(q *big.Rat) (Elem, error) {
	if q.IsInt() {
		return r.BigInt(q.Num()), nil
	}
	return r.Convert(Rational(q))
}

// Convert returns the natural image of a in r: along an inclusion in either
// direction, or by a reduction.
func (r *Ring) Convert(a Elem) (z Elem, err error) {
	if a.ring == r {
		return a, nil
	}
	if a.ring == ZZ {
		return Elem{r, r.fromRational(a)}, nil
	}
	defer task.Catch(&err)
	x, ok := r.fractions.image(a)
	switch {
	case !ok:
		return z, mixed(r, a.ring)
	case r.subring != nil && !r.subring.Holds(x):
		return z, fmt.Errorf("%v is not in %s", a, r.Abridged())
	}
	return Elem{r, x}, nil
}

// image returns the value of a in r, which has fractions.
func (r *Ring) image(a Elem) (Value, bool) {
	s := a.ring
	switch {
	case r.Equal(s.fractions):
		return a.v, true
	case s.IsRational():
		return r.fromRational(a), true
	case r.holdsResidues(s):
		return r.kind.FromBig(s.kind.(Residues).Lift(a.v)), true
	case r.receives(s):
		return r.kind.(Receiver).Receive(a), true
	}
	if sender, ok := s.kind.(Sender); ok {
		if z, ok := sender.Send(a.v, r); ok {
			return z.v, true
		}
	}
	if r.ext != nil {
		if c, ok := r.ext.Below().fractions.image(a); ok {
			return r.ext.Embed(c), true
		}
	}
	if s.ext != nil {
		if c, ok := s.ext.Descend(a.v); ok {
			return r.image(Elem{s.ext.Below().fractions, c})
		}
	}
	return Value{}, false
}

func (r *Ring) fromRational(a Elem) Value {
	if n, ok := a.Int64(); ok {
		return r.kind.FromInt64(n)
	}
	if a.IsInteger() {
		return r.kind.FromBig(a.Int())
	}
	num, den := a.Fraction()
	divisor := r.SharedInt(den)
	if divisor.IsZero() && r.IsFiniteField() {
		panic(task.Faultf("%w: %v divides the denominator of %v", expr.ErrDivisionByZero, r.Char(), a))
	}
	return r.SharedInt(num).Div(divisor).v
}

// Lift returns the rational that stands for a: itself, its least residue, or the
// sum of its known digits. An element of an extension must lie in the lowest ring.
func (a Elem) Lift() (Elem, error) {
	r := a.ring
	if r.IsRational() {
		return a, nil
	}
	if r.ext != nil {
		c, ok := r.ext.Descend(a.v)
		if !ok {
			return Elem{}, fmt.Errorf("%v is not in %s: Poly gives its coordinates", a, r.ext.Below().Abridged())
		}
		return Elem{r.ext.Below().fractions, c}.Lift()
	}
	switch kind := r.kind.(type) {
	case Residues:
		return ZZ.SharedInt(kind.Lift(a.v)), nil
	case Approximation:
		return ZZ.Narrow(SharedRational(kind.Rat(a.v))), nil
	}
	return Elem{}, fmt.Errorf("no rational number stands for an element of %s", r.Abridged())
}

// Accept is Convert, but first lets a [Lifter] choose a preimage.
func (r *Ring) Accept(a Elem) (z Elem, err error) {
	if lifter, ok := r.kind.(Lifter); ok {
		defer task.Catch(&err)
		if x, ok := lifter.LiftFrom(a); ok {
			return Elem{r, x}, nil
		}
	}
	return r.Convert(a)
}

// Change returns the strongest map from one ring to another. It panics on an
// element that has no image.
func Change(from, to *Ring) func(Elem) Elem {
	finite := from.IsFiniteField() && to.IsFiniteField()
	switch {
	case finite && to.Degree()%from.Degree() == 0:
		return task.Must(NewEmbedding(nil, from, to)).Map
	case finite && from.Degree()%to.Degree() == 0:
		return task.Must(NewEmbedding(nil, to, from)).MustPreimage
	case from.Char().Sign() > 0 && to.IsRational():
		return func(a Elem) Elem { return task.Must(to.Convert(task.Must(a.Lift()))) }
	}
	return func(a Elem) Elem { return task.Must(to.Accept(a)) }
}
