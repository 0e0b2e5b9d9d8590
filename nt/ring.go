package nt

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Ring is [ZZ], [QQ], a finite field from [GF] or [Ring.Extension], a ring of residues
// from [Zmod] or [QuotientRing], a p-adic ring from [Zp], [Qp], [Zq] or [Qq], a
// [RealField] or a [ComplexField].
//
// Elements of different rings combine where one ring maps naturally into the other: Z
// and Q into any, a ring into those built on it, Z/mn into Z/n, Z_p into Q_p.
type Ring struct {
	_ incomparable
	r *ring.Ring
}

var (
	// ZZ is the ring of integers.
	ZZ = Ring{r: ring.ZZ}
	// QQ is the field of rational numbers.
	QQ = Ring{r: ring.QQ}
)

// inner unwraps R, and panics if it is the zero Ring.
func (R Ring) inner() *ring.Ring {
	if R.r == nil {
		panic(task.Faultf("%w", errors.New("the ring was never set")))
	}
	return R.r
}

// Elem returns x as an element of R. It reduces rationals and p-adic integers
// into a finite ring, and lifts an element of the residue field to a p-adic ring.
// In a ring with a generator, x may also be a [Poly], which is evaluated there: at the
// generator that has the name of its variable, or else at [Ring.Gen].
func (R Ring) Elem(x Number) (a Element, err error) {
	if n, ok := x.(int); ok && R.r != nil {
		return element(R.r.Int(int64(n))), nil
	}
	defer task.Catch(&err)
	r := R.inner()
	if f, ok := x.(Poly); ok && r.IsExtension() {
		return element(r.AtNamed(f.inner(), f.Variable())), nil
	}
	return element(task.Must(r.Accept(task.Must(natural(r, x))))), nil
}

// Zero returns 0.
func (R Ring) Zero() Element { return element(R.inner().Zero()) }

// One returns 1.
func (R Ring) One() Element { return element(R.inner().One()) }

// Gen returns the generator z of an extension, a root of its modulus, or 1 if
// there is none. It need not generate the multiplicative group: see
// [Ring.PrimitiveElement].
func (R Ring) Gen() Element { return element(R.inner().Gen()) }

// Characteristic returns the characteristic, which is 0 unless R is finite.
func (R Ring) Characteristic() *big.Int { return new(big.Int).Set(R.inner().Char()) }

// Degree returns the degree over [Ring.BaseRing]: the n of GF(pⁿ), also for a tower.
func (R Ring) Degree() int { return R.inner().Degree() }

// Modulus returns the monic polynomial of which the generator is a root. It is over
// the ring on which R was built, but over Z for a p-adic ring.
func (R Ring) Modulus() Poly { return Poly{p: R.inner().Modulus(), name: R.r.GenName()} }

// BaseRing returns GF(p) under GF(pⁿ), Z_p under Z_q, Q_p under Q_q, the
// ring of coefficients under a [QuotientRing], and else R.
func (R Ring) BaseRing() Ring { return Ring{r: R.inner().Base()} }

// FractionField returns Q for Z, Q_q for Z_q, Q[x]/(h) for Z[x]/(h), and R itself for a
// field. It inverts no divisor of zero, so it leaves Z/n as it is.
func (R Ring) FractionField() Ring { return Ring{r: R.inner().FractionField()} }

// IsField reports whether R is a field. For R[x]/(h) it tests h for irreducibility.
func (R Ring) IsField() bool { return R.inner().IsField() }

// IsFinite reports whether R has finitely many elements.
func (R Ring) IsFinite() bool { return R.inner().Properties().Finite }

// Order returns the number of elements of a finite ring.
func (R Ring) Order() *big.Int { return new(big.Int).Set(R.finite("Order").Order()) }

func (R Ring) finite(question string) *ring.Ring {
	if !R.IsFinite() {
		panic(task.Faultf("%s needs a finite field or ring, not %s", question, R.r.Abridged()))
	}
	return R.r
}

// Elements lists a finite ring of at most 2²² elements: 0, 1, …, p − 1, z, z + 1, …
func (R Ring) Elements() []Element {
	q := R.finite("Elements").Order()
	if q.Cmp(big.NewInt(maxListed)) > 0 {
		panic(task.Faultf("%s is too large to list: the limit is %d elements", R.r.Abridged(), maxListed))
	}
	all := make([]Element, q.Int64())
	integers := int64(len(all))
	if p := R.r.Char(); p.Cmp(q) < 0 {
		integers = p.Int64()
	}
	for i := range int64(len(all)) {
		task.Poll()
		if i < integers {
			all[i] = element(R.r.Int(i))
		} else {
			all[i] = element(R.r.Index(big.NewInt(i)))
		}
	}
	return all
}

// RandomElement returns a uniformly random element of a finite ring or of Z_q.
func (R Ring) RandomElement() Element {
	if R.inner().IsRational() {
		panic(task.Faultf("RandomElement needs a finite field, not %v: GF(p).RandomElement().Lift() is an integer below the prime p", R))
	}
	return element(R.r.Random(task.Shared()))
}

// Equal reports whether R and S are the same ring, with the same modulus and
// precision.
func (R Ring) Equal(S Ring) bool { return R.inner().Equal(S.inner()) }

// String writes R as, for instance, QQ, GF(5^7), Zp(7, 20), Zmod(91) or QQ[x]/(x^2 + 1).
func (R Ring) String() string {
	if R.r == nil {
		return unset
	}
	return R.inner().String()
}

// LaTeX typesets R, with the modulus of an extension.
func (R Ring) LaTeX() string {
	if R.r == nil {
		return ""
	}
	_, tex := R.r.FullName()
	return tex
}

// MarshalText makes R a string in JSON. That of an extension holds its modulus, as in
// GF(3^2, z^2 + 1), and [GF] reads that of a finite field back.
func (R Ring) MarshalText() ([]byte, error) {
	if R.r == nil {
		return []byte(unset), nil
	}
	return []byte(fullName(R.r)), nil
}
