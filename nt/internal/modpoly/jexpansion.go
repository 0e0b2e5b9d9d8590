package modpoly

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxJTerms is the most coefficients that [JExpansion] returns.
const MaxJTerms = 100_002

// JExpansion returns the first n coefficients 1, 744, 196884, … of
// j = E₄³/Δ = 1/q + 744 + 196884q + …. They have up to 18√n bits.
func JExpansion(t *task.Task, n int) ([]*big.Int, error) {
	if n < 1 || n > MaxJTerms {
		return nil, fmt.Errorf("the q-expansion of j is computed to between 1 and %d terms, not %d", MaxJTerms, n)
	}
	bits := 4 * math.Pi * math.Sqrt(float64(n)) / math.Ln2
	return reconstruct(t, "q-expansion of j", bits, func(F ff.Field) ff.Vec { return jSeries(F, n).Padded(n) }), nil
}
