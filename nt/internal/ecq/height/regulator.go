package height

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Matrix returns the pairings ⟨P, Q⟩ = (ĥ(P + Q) − ĥ(P) − ĥ(Q))/2, each with an
// absolute error below 2^(1−prec).
func Matrix(t *task.Task, m *ecq.Model, points []ecq.Point, prec uint) [][]bigfloat.Real {
	n := len(points)
	gram := make([][]bigfloat.Real, n)
	t.Each(n, func(i int) {
		gram[i] = make([]bigfloat.Real, n)
		gram[i][i] = Of(t, m, points[i], prec)
	})
	bar := t.Start("Height pairing")
	defer bar.Done()
	for i := range n {
		bar.Set(float64(i*i) / float64(n*n))
		t.Each(i, func(j int) {
			pairing := Of(t, m, m.Add(points[i], points[j]), prec).Sub(gram[i][i]).Sub(gram[j][j]).Shift(-1)
			gram[i][j], gram[j][i] = pairing, pairing
		})
	}
	return gram
}

// Regulator returns the determinant of the pairings of independent points, to
// the given number of bits.
func Regulator(t *task.Task, m *ecq.Model, points []ecq.Point, bits uint) bigfloat.Real {
	for extra := uint(64); ; extra *= 2 {
		gram := Matrix(t, m, points, bits+extra)
		// Errors of ε in the entries change the determinant by at most about
		// n²·ε·∏ĥ/min ĥ, by Hadamard's inequality.
		product, least := bigfloat.New(1, 64), 0
		for i := range gram {
			product, least = product.Mul(gram[i][i]), min(least, gram[i][i].Exponent())
		}
		det := determinant(gram, bits+extra)
		if det.Sign() > 0 && product.MulInt(len(gram)*len(gram)+1).Exponent()-least-det.Exponent()+8 < int(extra) {
			return det
		}
	}
}

// determinant eliminates without pivoting. It returns 0 unless the matrix is
// positive definite.
func determinant(gram [][]bigfloat.Real, prec uint) bigfloat.Real {
	det, rows := bigfloat.New(1, prec), make([][]bigfloat.Real, len(gram))
	for i := range rows {
		rows[i] = slices.Clone(gram[i])
		for j := range i {
			factor := rows[i][j].Div(rows[j][j])
			for k := j + 1; k < len(rows); k++ {
				rows[i][k] = rows[i][k].Sub(factor.Mul(rows[j][k]))
			}
		}
		if rows[i][i].Sign() <= 0 {
			return bigfloat.New(0, prec)
		}
		det = det.Mul(rows[i][i])
	}
	return det
}
