package nt

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/linalg/lll"
	"github.com/hasse-nt/hasse/nt/internal/matrix"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Delta sets the constant δ of Lovász's condition in LLL, from 0.3 to 0.999. The default is
// 0.99, and textbooks take 0.75.
func Delta(delta float64) Option { return Option{func(s *settings) { s.delta = &delta }} }

func (s *settings) lll() lll.Options {
	o := lll.Options{Delta: lll.DefaultDelta, Transform: true}
	if s.delta != nil {
		o.Delta = *s.delta
	}
	if !(lll.MinDelta <= o.Delta && o.Delta <= lll.MaxDelta) {
		panic(task.Faultf("δ must be from %v to %v, not %v", lll.MinDelta, lll.MaxDelta, o.Delta))
	}
	return o
}

// LLL returns a basis, reduced after Lenstra, Lenstra and Lovász, of the lattice that the rows
// generate. They may be dependent, and the basis then has fewer. It has |μ| ≤ 0.51 and Lovász's
// condition with δ = 0.99. The work is in floating point, and an exact check proves the result.
//
// The entries are integers, rationals or real numbers. Real ones are reduced as the rationals
// that stand for them. For d rows with entries of B bits there are O(d²B) swaps, which cost much more
// past about 160 rows. The limit is 2,048 rows.
func (M Mat) LLL() Mat {
	basis, _ := matrix.NewLattice(M.inner(), false).Reduce(nil, lll.Options{})
	return mat(basis)
}

// LLLTransform returns the basis of [Mat.LLL] as U·M, with U over Z. If the rows of M are
// independent, U has determinant ±1. It takes [Delta].
func (M Mat) LLLTransform(opts ...Option) (MatForm, error) { return M.reduce(false, opts) }

// LLLGram is [Mat.LLLTransform] for vectors that are known by their scalar products M, a positive
// semidefinite matrix. The form is U·M·Uᵀ, the scalar products of the reduced basis, and V is Uᵀ.
func (M Mat) LLLGram(opts ...Option) (MatForm, error) { return M.reduce(true, opts) }

func (M Mat) reduce(isGram bool, opts []Option) (form MatForm, err error) {
	defer task.Catch(&err)
	s := newSettings(opts)
	b, u := matrix.NewLattice(M.inner(), isGram).Reduce(s.task, s.lll())
	return reducedForm(b, u, isGram), nil
}

func reducedForm(reduced, u matrix.Matrix, isGram bool) MatForm {
	if isGram {
		return MatForm{mat(reduced), mat(u), mat(u.Transpose())}
	}
	return MatForm{Form: mat(reduced), U: mat(u)}
}

// LLLSteps is the reduction of a lattice with its working.
type LLLSteps struct {
	Result MatForm
	Delta  float64
	Steps  []LLLStep
}

// An LLLStep changes the list of vectors b₀, b₁, …. If Multiple is set, that multiple of vector J is
// taken from vector K. Otherwise the two change places or, if J is K, the vector is zero and leaves the list.
type LLLStep struct {
	K, J     int
	Multiple *big.Int
	// Reason is the exact number behind the step. For a subtraction it is μ = ⟨bₖ, b*ⱼ⟩/|b*ⱼ|². For a
	// swap it is |b*ₖ + μb*ⱼ|²/|b*ⱼ|², which Lovász's condition wants to be at least δ.
	Reason Element
	Vector []Element // what became of vector K; from a Gram matrix, in terms of the vectors given
	Square Element   // of its length
}

// LLLSteps is [Mat.LLLTransform] with every subtraction and swap. It takes no shortcut for long entries, so
// it may end at another reduced basis. The limits are 40 rows and columns, 2,048 bits and 20,000 steps.
func (M Mat) LLLSteps(opts ...Option) (LLLSteps, error) { return M.reduceInSteps(false, opts) }

// LLLGramSteps is [Mat.LLLGram] with the working of [Mat.LLLSteps].
func (M Mat) LLLGramSteps(opts ...Option) (LLLSteps, error) { return M.reduceInSteps(true, opts) }

func (M Mat) reduceInSteps(isGram bool, opts []Option) (result LLLSteps, err error) {
	defer task.Catch(&err)
	s := newSettings(opts)
	reduced, u, steps := matrix.NewLattice(M.inner(), isGram).Steps(s.task, s.lll())
	return LLLSteps{reducedForm(reduced, u, isGram), s.lll().Delta, mapSlice(steps, func(s matrix.Step) LLLStep {
		if s.Kind == lll.Remove {
			s.J = s.K
		}
		return LLLStep{s.K, s.J, s.Q, element(s.Reason), mapSlice(s.Vector, element), element(s.Square)}
	})}, nil
}

// vectorFormula is a vector in a table.
type vectorFormula []Element

func (v vectorFormula) String() string {
	return "(" + strings.Join(mapSlice(v, Element.String), ", ") + ")"
}

func (v vectorFormula) LaTeX() string {
	return format.Tuple(len(v), func(i int) format.Sum { return v[i].v.Terms() })
}

// brief returns a short rational as it is, and else its first digits.
func brief(x Element) any {
	q := x.Rat()
	if x.v.Ring().IsExact() && (q.Num().BitLen()+q.Denom().BitLen() <= 24 || format.Whole()) {
		return x
	}
	text := fmt.Sprintf("%.4g", new(big.Float).SetPrec(64).SetRat(q))
	tex := text
	if digits, exponent, ok := strings.Cut(text, "e"); ok {
		tex = digits + ` \cdot 10^{` + strconv.Itoa(task.Must(strconv.Atoi(exponent))) + "}"
	}
	return format.Sum{{Text: "≈ " + text, TeX: `\approx ` + tex}}
}

func (s LLLStep) describe() (action, reason any) {
	k, j := format.Power(fmt.Sprint("b", s.K), 1), format.Power(fmt.Sprint("b", s.J), 1)
	switch {
	case s.Multiple != nil:
		becomes := format.Term{Text: k.Text + " ← " + k.Text, TeX: k.TeX + ` \leftarrow ` + k.TeX}
		return append(format.Sum{becomes}, format.Int(new(big.Int).Neg(s.Multiple)).Times(j)...), brief(s.Reason)
	case s.J == s.K:
		return display.Line{"drop ", format.Sum{k}}, nil
	}
	return display.Line{"swap ", format.Sum{j}, " and ", format.Sum{k}}, brief(s.Reason)
}

func (r LLLSteps) table() *display.Table {
	if r.Result.Form.m.Ring() == nil {
		return unsetTable()
	}
	vector, result := "vector", "The reduced basis is "
	if r.Result.V.m.Ring() != nil {
		vector, result = "coordinates", "The reduced Gram matrix is "
	}
	t := display.NewTable(display.Line{"LLL with ", display.LaTeX(fmt.Sprint(`\delta = `, r.Delta))},
		"step", display.LaTeX(`\mu`), "Lovász's ratio", vector, "squared length")
	for _, s := range r.Steps {
		if action, reason := s.describe(); s.Multiple != nil {
			t.Add(action, reason, nil, vectorFormula(s.Vector), s.Square)
		} else {
			t.Add(action, nil, reason, vectorFormula(s.Vector), s.Square)
		}
	}
	t.Note = display.Line{result, r.Result.Form, "."}
	return t
}

// String returns the steps as a table of plain text.
func (r LLLSteps) String() string { return r.table().String() }

// HTML returns the steps as a table.
func (r LLLSteps) HTML() string { return r.table().HTML() }
