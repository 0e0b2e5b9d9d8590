package nt_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hasse-nt/hasse/nt"
)

// orthogonalize returns μ and the squares of the b*, from a definite Gram matrix.
func orthogonalize(G nt.Mat) (mu [][]nt.Element, squares []nt.Element) {
	for k, row := range G.Rows() {
		mu = append(mu, row)
		for j := range k + 1 {
			for i := range j {
				row[j] = row[j].Sub(row[i].Mul(mu[j][i]).Mul(squares[i]))
			}
			if j < k {
				row[j] = row[j].Div(squares[j])
			}
		}
		squares = append(squares, row[k])
	}
	return mu, squares
}

func gramOf(B nt.Mat) nt.Mat { return B.Mul(B.Transpose()) }

func isReduced(G nt.Mat, delta string) bool {
	mu, squares := orthogonalize(G)
	for k := 1; k < len(mu); k++ {
		if slices.ContainsFunc(mu[k][:k], func(m nt.Element) bool { return m.Mul(m).Cmp("0.51^2") > 0 }) ||
			squares[k].Div(squares[k-1]).Add(mu[k][k-1].Pow(2)).Cmp(delta) < 0 {
			return false
		}
	}
	return true
}

func TestLLLReducesAndShowsItsSteps(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for i := range 40 {
		M := sampleMatrix(r, []nt.Ring{nt.ZZ, nt.QQ}[i%2], 1+r.IntN(6), 1+r.IntN(6))
		lattice := func(B nt.Mat) nt.Mat { return matrixOver(nt.ZZ, B.Mul(3600)).HermiteForm() }
		f, g := nt.Must(M.LLLTransform()), nt.Must(gramOf(M).LLLGram(nt.Delta(0.75)))
		zeros := nt.Must(nt.MatrixOf(nt.ZZ, M.NumRows()-M.Rank(), M.NumColumns(), nil))
		if !f.Form.Equal(M.LLL()) || !f.U.Mul(M).Equal(f.Form) || !isReduced(gramOf(f.Form), "0.99") || !lattice(f.Form.Stack(zeros)).Equal(lattice(M)) {
			t.Errorf("M = %v has %v", M, f)
		}
		if !gramOf(g.U.Mul(M)).Equal(g.Form) || !isReduced(g.Form, "0.75") || !lattice(g.U.Mul(M).Stack(zeros)).Equal(lattice(M)) {
			t.Errorf("the Gram matrix of %v has %v", M, g)
		}
		replaySteps(t, M, nt.Must(M.LLLSteps()), nt.Must(nt.IdentityMatrix(nt.ZZ, M.NumColumns())))
		replaySteps(t, M, nt.Must(gramOf(M).LLLGramSteps()), M)
	}
}

// replaySteps does the steps on the rows of M. Their vectors are in terms of the given rows.
func replaySteps(t *testing.T, M nt.Mat, steps nt.LLLSteps, basis nt.Mat) {
	t.Helper()
	rows := M.Rows()
	for _, s := range steps.Steps {
		v := matrixOver(nt.QQ, rows[s.K])
		mu, squares := orthogonalize(gramOf(matrixOver(nt.QQ, rows[:s.K+1])))
		reason := mu[s.K][s.J]
		switch {
		case s.Multiple != nil:
			v = v.Sub(matrixOver(nt.QQ, rows[s.J]).Mul(s.Multiple))
			rows[s.K] = v.Row(0)
		case s.J == s.K:
			rows = slices.Delete(rows, s.K, s.K+1)
		default:
			reason = squares[s.K].Div(squares[s.J]).Add(reason.Pow(2))
			rows[s.K], rows[s.J] = rows[s.J], rows[s.K]
		}
		if !reason.Equal(s.Reason) || !v.Equal(matrixOver(nt.QQ, s.Vector).Mul(basis)) || !gramOf(v).Equal(s.Square) {
			t.Fatalf("%v has the step %v, with %v and %v", M, s, reason, v)
		}
	}
	if len(rows) > 0 && !steps.Result.U.Mul(M).Equal(rows) {
		t.Errorf("the steps of %v end at %v", M, rows)
	}
}
