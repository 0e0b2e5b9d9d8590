package nt

import (
	"errors"
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Trace returns the sum of the diagonal.
func (M Mat) Trace() Element { return element(M.inner().Trace()) }

// Det returns the determinant, over any ring. Over Z and Q it comes from one system that is
// solved p-adically and from residues up to Hadamard's bound, so it is certain; for entries of
// B bits that usually takes O(n³B²). Elsewhere it comes from elimination, in O(n³) operations,
// and what has no unit for a pivot is done without division.
func (M Mat) Det() Element { return element(M.inner().Det(nil)) }

// CharacteristicPolynomial returns det(x − M), over any ring. It takes O(n³) operations over
// a finite field, by Krylov's method, and combines those over Z, Q and, for short entries, Q[z]/(h).
// Other rings take O(n³) by Hessenberg's form or, where division would fail or swell the entries,
// O(n⁴) by Berkowitz's method.
func (M Mat) CharacteristicPolynomial() Poly { return Poly{p: M.inner().CharPoly(nil)} }

// Rank returns the rank over the fraction field.
//
// Over a p-adic, real or complex ring it counts the pivots that are surely not 0. That is a lower
// bound, and the rank as far as the digits tell. In a ring with divisors of zero the rank may differ
// between the factors. It then panics with a [*NotInvertibleError], which holds one: see [Try].
func (M Mat) Rank() int { return M.inner().Rank(nil) }

// EchelonForm returns the reduced row echelon form over the fraction field, with its zero
// rows. [Mat.HermiteForm] stays in Z. It treats inexact rings and divisors of zero as [Mat.Rank] does.
func (M Mat) EchelonForm() Mat { return mat(M.inner().Echelon(nil).Matrix(M.NumRows())) }

// Kernel returns a matrix K whose columns are a basis of {x : M·x = 0}, so that M·K = 0. That is
// gp's matker and Sage's right_kernel.
//
// Over Z and Z_p they are a basis of all integral solutions, and over Z their transpose is in Hermite's
// form. Over Z/n they generate the kernel, which may have no basis. Over a ring such as Z[i] the
// kernel is taken over the fractions. In other respects see [Mat.Rank].
func (M Mat) Kernel() Mat { return mat(M.inner().Kernel(nil)) }

// LeftKernel returns a matrix K whose rows are a basis of {x : x·M = 0}, so that K·M = 0. That is
// Sage's kernel. It is the transpose of the [Mat.Kernel] of the transpose.
func (M Mat) LeftKernel() Mat { return M.Transpose().Kernel().Transpose() }

// Inv returns M⁻¹, over Q for a matrix over Z, and over Q_p for one over Z_p whose determinant is
// no unit. It panics if M is singular, and with a [*NotInvertibleError] if the determinant shares
// a factor with the modulus of Z/n or R[x]/(h): see [Try].
func (M Mat) Inv() Mat { return mat(M.inner().Inverse(nil)) }

// ErrNoSolution is the error of [Mat.Solve] for equations that contradict each other.
var ErrNoSolution = errors.New("the system has no solution")

// Solve returns an X with M·X = B, over the fraction field, or [ErrNoSolution]. A flat slice B is
// one column. M may have any shape and rank: the other solutions differ by [Mat.Kernel].
//
// Over Q it lifts p-adically, by Dixon's method, and the work follows the size of the
// answer. Over Z/n it solves every system. Over another ring with divisors of zero it may
// fail with a [*NotInvertibleError], but not if M is invertible.
func (M Mat) Solve(B Number, opts ...Option) (X Mat, err error) {
	defer task.Catch(&err)
	a, b, scalar := M.with(B)
	if scalar {
		b = matrix.Scalar(b.At(0, 0), a.Rows())
	}
	x, ok := a.Solve(newSettings(opts).task, b)
	if !ok {
		return X, fmt.Errorf("%w over %s", ErrNoSolution, a.Ring().FractionField().Abridged())
	}
	return mat(x), nil
}

// HermiteForm returns Hermite's form by rows, with its zero rows: the echelon form with the same row
// lattice, whose pivots are positive, and in which an entry above a pivot p lies in [0, p). That is
// Sage's form; gp's mathnf is by columns. A random n×n matrix over Z costs a few determinants.
//
// Over Z_p the pivots are powers of p. Over Z/n it is Howell's form, which may need more
// rows than M has, and over a field it is [Mat.EchelonForm]. Other rings are refused.
func (M Mat) HermiteForm() Mat { return mat(M.inner().Hermite(nil)) }

// A MatForm is a normal form of a matrix M with the transformation that leads to it:
// Form = U·M·V, or Form = U·M where only the rows change and V is unset.
type MatForm struct{ Form, U, V Mat }

// equations writes the parts that are set.
func (f MatForm) equations(write func(Mat) string, times string) []string {
	if f.V.m.Ring() == nil {
		return []string{"U" + times + "M = " + write(f.Form), "U = " + write(f.U)}
	}
	return []string{"U" + times + "M" + times + "V = " + write(f.Form), "U = " + write(f.U), "V = " + write(f.V)}
}

// String writes the form and its transformation.
func (f MatForm) String() string {
	if f.Form.m.Ring() == nil {
		return unset
	}
	return strings.Join(f.equations(Mat.String, "*"), ", ")
}

// LaTeX typesets the form and its transformation.
func (f MatForm) LaTeX() string {
	if f.Form.m.Ring() == nil {
		return ""
	}
	return format.List(f.equations(Mat.LaTeX, ""))
}

// HermiteTransform returns [Mat.HermiteForm] as U·M. Except over Z/n, U is
// invertible over the ring of M. The limit is 2,048 rows.
func (M Mat) HermiteTransform(opts ...Option) (form MatForm, err error) {
	defer task.Catch(&err)
	h, u := M.inner().HermiteTransform(newSettings(opts).task)
	return MatForm{Form: mat(h), U: mat(u)}, nil
}

// SmithForm returns Smith's form: the diagonal matrix U·M·V, for invertible U and V, in which each entry
// divides the next. The entries are not negative over Z, divide n over Z/n, are powers of p over Z_p,
// and are 1 or 0 over a field. Other rings are refused. It takes Hermite forms of the rows and columns in turn.
func (M Mat) SmithForm() Mat { return mat(M.inner().Smith(nil, false).Matrix(M.m)) }

// ElementaryDivisors returns the diagonal of [Mat.SmithForm], with any zeros last. Over Z the group that
// the rows present is the product of the Z/d, and of a Z for each further column.
func (M Mat) ElementaryDivisors() []Element {
	divisors := mapSlice(M.inner().Smith(nil, false).Divisors, element)
	for len(divisors) < min(M.NumRows(), M.NumColumns()) {
		divisors = append(divisors, M.Ring().Zero())
	}
	return divisors
}

// SmithTransform returns [Mat.SmithForm] as U·M·V, with U and V invertible. The limit is 2,048
// rows and columns.
func (M Mat) SmithTransform(opts ...Option) (form MatForm, err error) {
	defer task.Catch(&err)
	s := M.inner().Smith(newSettings(opts).task, true)
	return MatForm{mat(s.Matrix(M.m)), mat(s.U), mat(s.V)}, nil
}
