package nt

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Ring is [ZZ], [QQ], a finite field from [GF], or a p-adic ring from [Zp],
// [Qp], [Zq] or [Qq].
//
// Elements of different rings combine where one ring maps naturally into the
// other: Z and Q into any, GF(p) into GF(pⁿ), Z_p into Q_p and Z_q.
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
// into a finite field, and lifts an element of the residue field to a p-adic ring.
func (R Ring) Elem(x Number) (a Element, err error) {
	defer task.Catch(&err)
	r := R.inner()
	if e, ok := x.(Element); ok && r.Padic() != nil && e.v.Ring() != nil && e.v.Ring().IsFinite() {
		return element(r.FromPadic(r.Padic().FromResidue(task.Must(r.Residue().Convert(e.v)).Limbs()))), nil
	}
	return element(task.Must(toElem(r, x))), nil
}

// Zero returns 0.
func (R Ring) Zero() Element { return element(R.inner().Zero()) }

// One returns 1.
func (R Ring) One() Element { return element(R.inner().One()) }

// Gen returns the generator z of an extension, a root of its modulus, or 1 if
// the degree is 1. It need not generate the multiplicative group: see
// [Ring.PrimitiveElement].
func (R Ring) Gen() Element { return element(R.inner().Gen()) }

// Characteristic returns the characteristic, which is 0 unless R is finite.
func (R Ring) Characteristic() *big.Int { return new(big.Int).Set(R.inner().Char()) }

// Degree returns the n of GF(pⁿ) or of an unramified extension, and else 1.
func (R Ring) Degree() int { return R.inner().Degree() }

// Modulus returns the minimal polynomial of the generator: over GF(p) for a
// finite field, and over Z for a p-adic ring.
func (R Ring) Modulus() Poly { return Poly{p: R.inner().Modulus(), name: R.r.GenName()} }

// BaseRing returns GF(p) under GF(pⁿ), Z_p under Z_q, Q_p under Q_q, and else R.
func (R Ring) BaseRing() Ring { return Ring{r: R.inner().Base()} }

// FractionField returns Q for Z, Q_q for Z_q, and R itself for a field.
func (R Ring) FractionField() Ring { return Ring{r: R.inner().FractionField()} }

// IsField reports whether R is a field.
func (R Ring) IsField() bool { return R.inner().IsField() }

// IsFinite reports whether R is a finite field.
func (R Ring) IsFinite() bool { return R.inner().IsFinite() }

// Equal reports whether R and S are the same ring, with the same modulus and
// precision.
func (R Ring) Equal(S Ring) bool { return R.inner().Equal(S.inner()) }

// String writes R as, for instance, QQ, GF(5^7) or Zp(7, 20).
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
	tex := R.inner().LaTeX()
	if R.Degree() > 1 {
		tex = format.Beside(tex+" = "+R.r.Base().LaTeX()+"["+format.NameTeX(R.r.GenName())+"] /",
			`\left(`+R.Modulus().LaTeX()+`\right)`)
	}
	if p := R.r.Padic(); p != nil {
		tex += `\text{, to ` + big.NewInt(int64(p.Cap)).String() + ` digits}`
	}
	return tex
}
