package lll

// The exact orthogonalization, in integers. Let dⱼ be the determinant of the scalar products
// of the first j vectors. Then |b*ⱼ|² = dⱼ₊₁/dⱼ, and λₖⱼ = dⱼ₊₁·μₖⱼ is an integer (de Weger).

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Replay follows the steps of a reduction, and finds the exact numbers behind them.
type Replay struct {
	gram   linalg.Ints
	lambda linalg.Ints // the rows known so far; row k ends with dₖ₊₁
}

// NewReplay starts from the scalar products of the vectors.
func NewReplay(gram linalg.Ints) *Replay {
	r := &Replay{}
	for _, row := range gram {
		r.gram = append(r.gram, slices.Clone(row))
	}
	return r
}

func (r *Replay) d(j int) *big.Int {
	if j == 0 {
		return one
	}
	return r.lambda[j-1][j-1]
}

// quotient returns x/d. Only a step taken at too low a precision can leave a d that is 0.
func quotient(x, d *big.Int) *big.Rat {
	if d.Sign() == 0 {
		return new(big.Rat)
	}
	return zz.Frac(x, d)
}

// know computes the rows of λ up to k.
func (r *Replay) know(k int) {
	for n := len(r.lambda); n <= k; n++ {
		row := make([]*big.Int, n+1)
		r.lambda = append(r.lambda, row)
		for j := range row {
			row[j] = r.gram[n][j]
			for i := 0; i < j && r.d(i).Sign() != 0; i++ {
				row[j] = zz.Div(zz.Sub(zz.Mul(r.d(i+1), row[j]), zz.Mul(row[i], r.lambda[j][i])), r.d(i))
			}
		}
	}
}

// Take takes a step. It returns μₖⱼ before a subtraction, or the factor by which a swap
// lowers |b*ⱼ|², and the square of the vector that was at K.
func (r *Replay) Take(s Step) (reason *big.Rat, square *big.Int) {
	k, j, g := s.K, s.J, r.gram
	if s.Kind == Remove {
		r.gram, r.lambda = slices.Delete(g, k, k+1), r.lambda[:min(k, len(r.lambda))]
		for i, row := range r.gram {
			r.gram[i] = slices.Delete(row, k, k+1)
		}
		return new(big.Rat), new(big.Int)
	}
	r.know(k)
	lambda := r.lambda[k][j]
	if s.Kind == Swap {
		reason = quotient(zz.Sum(zz.Mul(r.d(k+1), r.d(j)), zz.Mul(lambda, lambda)), zz.Mul(r.d(k), r.d(k)))
		g[k], g[j], r.lambda = g[j], g[k], r.lambda[:j]
		for _, row := range g {
			row[k], row[j] = row[j], row[k]
		}
		return reason, g[j][j]
	}
	r.lambda = r.lambda[:k+1]
	for i, x := range r.lambda[j] {
		r.lambda[k][i] = zz.Sub(r.lambda[k][i], zz.Mul(s.Q, x))
	}
	for i, x := range g[j] {
		g[k][i] = zz.Sub(g[k][i], zz.Mul(s.Q, x))
	}
	for _, row := range g {
		row[k] = zz.Sub(row[k], zz.Mul(s.Q, row[j]))
	}
	return quotient(lambda, r.d(j+1)), g[k][k]
}
