package ring

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An NthRooter takes roots of degree n ≥ 2, and always makes the same choice.
type NthRooter interface {
	NthRoot(x Value, n *big.Int) (root Value, ok bool)
}

// PowerWord names an n-th power in a message, with its article.
func PowerWord(n *big.Int) string {
	switch n.String() {
	case "2":
		return "a square"
	case "3":
		return "a cube"
	}
	return fmt.Sprintf("a power of exponent %v", Abridge(n.String()))
}

// NthRoot returns an n-th root, for n ≥ 1, if there is one in a's ring. For n = 2 it is Sqrt.
func (a Elem) NthRoot(n *big.Int) (Elem, bool) {
	switch {
	case n.Cmp(bigOne) == 0:
		return a, true
	case n.Cmp(big.NewInt(2)) == 0:
		if _, ok := a.ring.kind.(SquareRooter); ok {
			return a.Sqrt()
		}
	}
	rooter, ok := a.ring.kind.(NthRooter)
	if !ok && a.ring.IsExact() && a.IsOne() {
		return a, true
	}
	if !ok {
		panic(a.ring.Unable("an n-th root"))
	}
	root, ok := rooter.NthRoot(a.v, n)
	return Elem{a.ring, root}, ok
}

// NthRoot returns the real root, and for even n the one that is not negative.
func (rationals) NthRoot(x Value, n *big.Int) (Value, bool) {
	num, den := asFraction(x)
	if num.Sign() < 0 && n.Bit(0) == 0 {
		return Value{}, false
	}
	if size := max(num.BitLen(), den.BitLen()); n.Cmp(big.NewInt(int64(size))) >= 0 {
		return x, size == 1 // any other power is longer than its exponent
	}
	top, ok := integer.Root(num, int(n.Int64()))
	if !ok {
		return Value{}, false
	}
	bottom, ok := integer.Root(den, int(n.Int64()))
	return ratValue(bigint.CoprimeFrac(top, bottom)), ok
}

// NthRoot returns the n-th root, for n ≥ 1, whose leading coefficient is
// [Elem.NthRoot] of a's, if there is one. The fractions of the ring must be a field.
func (a Poly) NthRoot(n *big.Int) (root Poly, ok bool) {
	r := a.ring
	if a.Degree() < 0 || n.Cmp(bigOne) == 0 {
		return a, true
	}
	a.overExactField("the root of a polynomial")
	if !integer.Divides(n, big.NewInt(int64(a.Degree()))) {
		return root, false
	}
	lead, ok := a.Lead().NthRoot(n)
	if !ok {
		return root, false
	}
	if a.Degree() == 0 {
		return lead.Constant(), true
	}
	monic, ok := a.Monic().monicRoot(int(n.Int64()))
	if !ok {
		return root, false
	}
	root = r.NarrowPoly(monic.Scale(lead.InFractions()))
	return root, root.ring == r
}

// monicRoot returns the monic n-th root of the monic a over a field, if there is one.
func (a Poly) monicRoot(n int) (Poly, bool) {
	r, p := a.ring, a.ring.Char()
	switch {
	case n == 1:
		return a, true
	case r.IsRational():
		num, _ := a.Fraction()
		root, ok := num.NthRoot(n) // of a primitive polynomial, by Gauss's lemma
		return monicOverQ(root), ok
	case r.Int(int64(n)).IsZero():
		// A p-th power is a polynomial in xᵖ, whose coefficients are p-th powers.
		if !a.Derivative().IsZero() {
			return a, false
		}
		c := make([]Elem, a.Degree()/int(p.Int64())+1)
		for i := range c {
			task.Poll()
			c[i], _ = a.Coeff(i * int(p.Int64())).NthRoot(p)
		}
		return r.Poly(c...).monicRoot(n / int(p.Int64()))
	}
	// At infinity the root is a power series, of which only so many terms may be there.
	terms := a.Degree()/n + 1
	root := a.Reverse(a.Degree()+1).rootSeries(r.One(), big.NewInt(int64(n)), terms).Reverse(terms)
	return root, root.Pow(n).Equal(a)
}
