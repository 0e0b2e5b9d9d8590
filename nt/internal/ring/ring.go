// Package ring gives the integers, the rationals, finite fields and p-adic rings
// one kind of element, with polynomials, rational functions and series over it.
//
// Values are immutable and know their ring. Two arguments must have the same
// ring: [Common] and [Ring.Convert] bring them there. Impossible arithmetic
// panics with a [task.Fault]. Every operation allocates, so inner loops belong
// in the packages below.
package ring

import (
	"cmp"
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/padic"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A Ring is Z, Q, GF(q), Z_q or Q_q.
type Ring struct {
	finite    ff.Field    // nil unless finite
	padic     *padic.Ring // nil unless p-adic
	gen       string      // the name of an extension's generator
	fractions *Ring       // the ring itself if it is a field
}

// The integers and the rationals.
var (
	QQ = field(Ring{})
	ZZ = &Ring{fractions: QQ}
)

func field(r Ring) *Ring {
	r.fractions = &r
	return &r
}

// Finite returns F as a ring, whose generator is called gen.
func Finite(F ff.Field, gen string) *Ring { return field(Ring{finite: F, gen: gen}) }

// Padic returns the integers of R. Their FractionField is R itself.
func Padic(R *padic.Ring, gen string) *Ring {
	return &Ring{padic: R, gen: gen, fractions: field(Ring{padic: R, gen: gen})}
}

// Field returns the finite field that r is, or nil.
func (r *Ring) Field() ff.Field { return r.finite }

// Padic returns the p-adic arithmetic of r, or nil.
func (r *Ring) Padic() *padic.Ring { return r.padic }

// IsRational reports whether r is Z or Q.
func (r *Ring) IsRational() bool { return r.finite == nil && r.padic == nil }

// IsFinite reports whether r is a finite field.
func (r *Ring) IsFinite() bool { return r.finite != nil }

// IsField reports whether r is a field.
func (r *Ring) IsField() bool { return r.fractions == r }

// FractionField returns the smallest field that holds r.
func (r *Ring) FractionField() *Ring { return r.fractions }

// Char returns the characteristic. The caller must not change it.
func (r *Ring) Char() *big.Int {
	if r.finite != nil {
		return r.finite.Char()
	}
	return new(big.Int)
}

// HasChar reports whether the characteristic is p.
func (r *Ring) HasChar(p int64) bool { return r.Char().Cmp(big.NewInt(p)) == 0 }

// Degree returns the degree over the prime ring, or over Z_p.
func (r *Ring) Degree() int {
	switch {
	case r.finite != nil:
		return r.finite.Degree()
	case r.padic != nil:
		return r.padic.Degree()
	}
	return 1
}

// GenName returns the name of the generator, or "" if the degree is 1.
func (r *Ring) GenName() string {
	if r.Degree() == 1 {
		return ""
	}
	return r.gen
}

// VariableName returns how a variable is written over r: by its name, which is x
// by default, unless the generator has that name. Then x and y become X and Y,
// and any other becomes x.
func (r *Ring) VariableName(name string) string {
	switch name = cmp.Or(name, "x"); {
	case name != r.GenName():
		return name
	case name == "x" || name == "y":
		return strings.ToUpper(name)
	}
	return "x"
}

// Coordinates returns how the coordinates x and y of a curve are written over r.
func (r *Ring) Coordinates() (x, y string) {
	if x = r.VariableName("x"); x == "X" {
		return x, "Y"
	}
	return x, r.VariableName("y")
}

// Base returns GF(p) under GF(q), Z_p under Z_q, Q_p under Q_q, and else r.
func (r *Ring) Base() *Ring {
	switch {
	case r.Degree() == 1:
		return r
	case r.finite != nil:
		return Finite(r.finite.Prime(), r.gen)
	}
	base := Padic(padic.NewRing(r.padic.Residue.Prime(), zpoly.FromInts(0, 1), r.padic.Cap), r.gen)
	if r.IsField() {
		return base.fractions
	}
	return base
}

// Residue returns the residue field of a p-adic ring.
func (r *Ring) Residue() *Ring { return Finite(r.padic.Residue, r.gen) }

// Equal reports whether r and s are the same ring, whatever they call their
// generators.
func (r *Ring) Equal(s *Ring) bool {
	switch {
	case r == s:
		return true
	case r.finite != nil && s.finite != nil:
		return ff.Same(r.finite, s.finite)
	case r.padic != nil && s.padic != nil:
		return r.IsField() == s.IsField() && r.padic.Cap == s.padic.Cap && r.contains(s) && s.contains(r)
	}
	return false
}

// contains reports whether s maps into r's fraction field with no choice to
// make. A rational may still fail to, by its denominator.
func (r *Ring) contains(s *Ring) bool {
	switch {
	case s.IsRational():
		return true
	case r.finite != nil && s.finite != nil:
		return r.Char().Cmp(s.Char()) == 0 && (s.Degree() == 1 || ff.Same(r.finite, s.finite))
	case r.padic != nil && s.padic != nil:
		return r.padic.P.Cmp(s.padic.P) == 0 && (s.Degree() == 1 || r.padic.Modulus.Equal(s.padic.Modulus))
	}
	return false
}

// Common returns the ring in which elements of r and of s combine.
func Common(r, s *Ring) (*Ring, error) {
	if !r.contains(s) {
		r, s = s, r
	}
	switch {
	case !r.contains(s):
		return nil, mixed(s, r)
	case s.IsField() && (r.padic == nil || s.padic != nil):
		return r.fractions, nil
	}
	return r, nil
}

func mixed(r, s *Ring) error {
	if r.String() == s.String() {
		return fmt.Errorf("mixed rings: two copies of %v, with moduli %v and %v", r, r.modulus(), s.modulus())
	}
	return fmt.Errorf("mixed rings: %v and %v", r, s)
}

func (r *Ring) mustEqual(s *Ring) {
	if r != s && !r.Equal(s) {
		panic(task.Faultf("%w", mixed(r, s)))
	}
}

// Modulus returns the minimal polynomial of the generator: over GF(p) for a
// finite field, and otherwise over Z.
func (r *Ring) Modulus() Poly {
	switch {
	case r.finite != nil:
		return r.Base().PolyFromVec(r.finite.Modulus())
	case r.padic != nil:
		return ZZ.PolyFromZ(r.padic.Modulus)
	}
	return ZZ.X()
}
