package height

import (
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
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
		shift := int(bits + extra)
		det := bigfloat.FromInt(linalg.Det(t, Scaled(gram, shift)), bits+extra).Shift(-shift * len(gram))
		if det.Sign() > 0 && product.MulInt(len(gram)*len(gram)+1).Exponent()-least-det.Exponent()+8 < int(extra) {
			return det
		}
	}
}

// Scaled returns the entries times 2^shift, rounded.
func Scaled(gram [][]bigfloat.Real, shift int) linalg.Ints {
	z := make(linalg.Ints, len(gram))
	for i, row := range gram {
		for _, x := range row {
			z[i] = append(z[i], x.Shift(shift).Round())
		}
	}
	return z
}
