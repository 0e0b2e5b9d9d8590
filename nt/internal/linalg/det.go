package linalg

// Determinants over Z. By Cramer's rule the denominator of the solution of
// Ax = b divides det A, and for a random b it is usually nearly all of it. The
// cofactor is found modulo as many primes as Hadamard's bound still demands, so
// the result is certain (Abbott, Bronstein and Mulders).

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// minResidueDet is the least side at which primes find a determinant of words sooner than Bareiss's method.
const minResidueDet = 8

// Det returns the determinant of a square matrix. For entries of B bits it
// usually takes O(n³B²) operations on words, and O(n⁴B + n³B²) at worst.
func Det(t *task.Task, a Ints) *big.Int {
	switch n := len(a); {
	case prefersBareiss(a) && (n < minResidueDet || n > maxWordDet || MaxBits(a...) > 64):
		if e := bareiss(t, a, false); len(e.Free) == 0 {
			return e.Denominator
		}
		return new(big.Int)
	case n < 40 || MaxBits(a...) > 4*n:
		return detOver(t, a, big.NewInt(1))
	case Rank(t, a) < n:
		return new(big.Int)
	}
	_, divisor := solve(t, a, randomColumn(len(a)))
	return bigint.Mul(divisor, divisor, detOver(t, a, divisor))
}

// detOver returns det a/divisor, which is an integer.
func detOver(t *task.Task, a Ints, divisor *big.Int) *big.Int {
	m := newImages(t, "Determinant", len(a), func(t *task.Task, F ff.Field) ff.Vec {
		z := ff.FromBig(F, divisor)
		if ff.IsZero(z) {
			return nil
		}
		F.Div(z, Residues(F, a).Det(t), z)
		return z
	})
	defer m.bar.Done()
	bits := min(hadamardBits(a, 0), hadamardBits(Transpose(a), 0)) - divisor.BitLen() + 2
	m.extend(bits, bits)
	return m.remainders().at(0)
}
