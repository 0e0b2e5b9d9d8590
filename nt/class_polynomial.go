package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxClassStepsDiscriminant bounds |D| where every root is recorded.
const maxClassStepsDiscriminant = 1_000_000

// A ClassInvariant is a modular function whose values at the forms of a negative discriminant D are conjugate
// algebraic integers, from which j can be recovered.
type ClassInvariant int

// The class invariants.
const (
	// InvariantJ is j itself, whose polynomial is Hilbert's.
	InvariantJ ClassInvariant = iota
	// InvariantGamma2 is γ₂ = ∛j, for D prime to 3. Its coefficients have a third of the digits.
	InvariantGamma2
	// InvariantWeber is a power of Weber's function, which D modulo 96 chooses. Its coefficients have from 3 to 72 times
	// fewer digits than those of j. For D ≡ 5 modulo 8 it has three values for each j, except at D = −3.
	InvariantWeber
)

// String returns the name of the function.
func (c ClassInvariant) String() string {
	if c < InvariantJ || c > InvariantWeber {
		return fmt.Sprintf("ClassInvariant(%d)", int(c))
	}
	return [...]string{"j", "γ₂", "Weber's function"}[c]
}

// at reads a discriminant from −limit to −3 for which c is an invariant.
func (c ClassInvariant) at(x Number, limit int) (int64, classpoly.Invariant) {
	D := wordDiscriminant(x, -limit, -3)
	switch {
	case c < InvariantJ || c > InvariantWeber:
		panic(task.Faultf("there is no %v: take InvariantJ, InvariantGamma2 or InvariantWeber", c))
	case c == InvariantGamma2 && D%3 == 0:
		panic(task.Faultf("γ₂ is no class invariant for %d, which 3 divides: take InvariantWeber or InvariantJ", D))
	}
	return D, classpoly.Invariant(c)
}

// J returns the j-invariant that belongs to a root of the [ClassPolynomial] of c for the discriminant D.
// The root may lie in any ring; for Weber's function it must be a unit there, as it is in odd characteristic.
func (c ClassInvariant) J(D, root Number) (j Element, err error) {
	defer task.Catch(&err)
	d, invariant := c.at(D, classpoly.MaxDiscriminant)
	u := task.Must(natural(ring.ZZ, root))
	num, den := classpoly.ToJ(d, invariant, u, u.Ring().Int, ring.Elem.Add, ring.Elem.Mul)
	return element(num).Div(element(den)), nil
}

// HilbertClassPolynomial returns the polynomial over Z whose roots are the j-invariants with complex multiplication
// by the order of discriminant D, for −10⁷ ≤ D < 0. It is the [ClassPolynomial] of j.
func HilbertClassPolynomial(D Number, opts ...Option) (H Poly, err error) {
	return ClassPolynomial(ZZ, D, InvariantJ, opts...)
}

// ClassPolynomial returns the monic polynomial over R whose roots are the values of an invariant at the classes of
// discriminant D < 0. The result is proved: Weber's function is evaluated with bounds on every error, its polynomial is
// rounded to integers, and those of γ₂ and j follow exactly, as resultants.
//
// Time and memory grow a little faster than |D|. For Weber's function, and for any invariant in odd characteristic, the limit
// is 256 MB for Weber's polynomial, which large class numbers reach between −10⁸ and −10⁹, and D ≥ −10¹⁰.
// For the others it is D ≥ −10⁷.
func ClassPolynomial(R Ring, D Number, invariant ClassInvariant, opts ...Option) (H Poly, err error) {
	defer task.Catch(&err)
	var modulus *big.Int
	if R.inner().Char().BitLen() > 1 {
		modulus = R.inner().Char()
	}
	d, kind := invariant.at(D, classpoly.MaxDiscriminant)
	if d < -classpoly.Limit(kind, modulus) {
		return H, fmt.Errorf("over %s the polynomial of %v takes discriminants down to −10⁷, not %d: "+
			"ClassPolynomial goes further in odd characteristic, or with InvariantWeber", R.r.Abridged(), invariant, d)
	}
	return Polynomial(R, []*big.Int(classpoly.Polynomial(taskOf(opts), d, kind, modulus)))
}

// ClassValueSteps is a class polynomial over Z with its roots.
type ClassValueSteps struct {
	Discriminant int
	Invariant    ClassInvariant
	Polynomial   Poly
	Steps        []ClassValueStep
}

// A ClassValueStep is the value of an invariant at a class.
type ClassValueStep struct {
	Form  BinaryForm // reduced; of discriminant 4D if D is odd and the function is Weber's
	Value Complex
}

// ClassPolynomialSteps is [ClassPolynomial] over Z with the value at each class, for −10⁶ ≤ D < 0. It takes the option [Digits].
func ClassPolynomialSteps(D Number, invariant ClassInvariant, opts ...Option) (r ClassValueSteps, err error) {
	defer task.Catch(&err)
	d, kind := invariant.at(D, maxClassStepsDiscriminant)
	s := newSettings(opts)
	p := s.precision()
	var steps []ClassValueStep
	for _, v := range classpoly.Values(s.task, d, kind, p.bits+64) {
		steps = append(steps, ClassValueStep{checkedForm(v.Form), p.complex(v.Estimate())})
	}
	return ClassValueSteps{int(d), invariant, task.Must(ClassPolynomial(ZZ, d, invariant, opts...)), steps}, nil
}

// formula returns the invariant as a function of τ, in TeX.
func (c ClassInvariant) formula(D int64) display.LaTeX {
	switch c {
	case InvariantJ:
		return `j(\tau)`
	case InvariantGamma2:
		return `\gamma_2(\tau)`
	}
	return display.LaTeX(classpoly.ShapeOf(D).LaTeX())
}

func (r ClassValueSteps) table() *display.Table {
	if r.Steps == nil {
		return unsetTable()
	}
	t := display.NewTable(fmt.Sprintf("Class polynomial of discriminant %d", r.Discriminant), "class", r.Invariant.formula(int64(r.Discriminant)))
	t.Rest = "range over Steps"
	for _, s := range r.Steps {
		t.Add(s.Form, s.Value)
	}
	note := display.Line{"Each ", display.LaTeX(`\tau`), " is a root of a suitable form of the class. The values are the roots of "}
	if r.Discriminant >= -1000 {
		t.Note = append(note, r.Polynomial, ".")
	} else {
		t.Note = append(note, fmt.Sprintf("Polynomial, which has the degree %d.", len(r.Steps)))
	}
	return t
}

// String returns the steps as a table of plain text.
func (r ClassValueSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r ClassValueSteps) HTML() string { return r.table().HTML() }
