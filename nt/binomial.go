package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Factorial returns n!, in quasi-linear time, for n from 0 to about 850,000.
func Factorial(n Number) (f *big.Int, err error) {
	defer task.Catch(&err)
	k := sharedInt(n)
	if k.Sign() < 0 {
		return nil, fmt.Errorf("a factorial needs a non-negative integer, not %s", format.Brief(k))
	}
	return expr.Factorial(k)
}

// Binomial returns n(n − 1)⋯(n − k + 1)/k! for integers n and k, and 0 for k < 0, as Sage does.
// It takes quasi-linear time in the size of that numerator, which has at most 2²⁴ bits.
func Binomial(n, k Number) (c *big.Int, err error) {
	defer task.Catch(&err)
	top, count := sharedInt(n), sharedInt(k)
	if top.Sign() >= 0 {
		if rest := new(big.Int).Sub(top, count); rest.Cmp(count) < 0 {
			count = rest
		}
	}
	if count.Sign() < 0 {
		return new(big.Int), nil
	}
	if size, _ := count.Float64(); size*float64(max(top.BitLen(), count.BitLen())) > expr.MaxBits {
		return nil, expr.ErrTooLarge
	}
	return bigint.DivExact(new(big.Int), integer.FallingFactorial(top, count.Int64()), integer.Factorial(count.Uint64())), nil
}
