package modpoly

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxJPrecision is the last power of q for which [JExpansion] is practical.
const MaxJPrecision = 100_000

// JExpansion returns the first n ≥ 1 coefficients 1, 744, 196884, … of
// j = E₄³/Δ = 1/q + 744 + 196884q + …. They have up to 18√n bits.
func JExpansion(t *task.Task, n int) []*big.Int {
	bits := 4 * math.Pi * math.Sqrt(float64(n)) / math.Ln2
	return reconstruct(t, "q-expansion of j", bits, func(F ff.Field) ff.Vec { return jSeries(F, n).Padded(n) })
}
