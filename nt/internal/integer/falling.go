package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

// FallingFactorial returns n(n − 1)⋯(n − k + 1) for k ≥ 0, by a tree of products.
func FallingFactorial(n *big.Int, k int64) *big.Int {
	const few = 64
	if n.IsUint64() && k <= few && uint64(k) <= n.Uint64() {
		factors := make([]uint64, k)
		for i := range factors {
			factors[i] = n.Uint64() - uint64(i)
		}
		return bigint.Product(factors)
	}
	switch k {
	case 0:
		return big.NewInt(1)
	case 1:
		return new(big.Int).Set(n)
	}
	lower := new(big.Int).Sub(n, big.NewInt(k/2))
	return bigint.Mul(new(big.Int), FallingFactorial(n, k/2), FallingFactorial(lower, k-k/2))
}
