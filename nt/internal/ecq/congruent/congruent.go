// Package congruent relates right triangles of area n to the curve
// y² = x³ − n²x, and decides by Tunnell's theorem which n can have one.
package congruent

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/descent"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// SquareFree writes n ≥ 1 as free·root².
func SquareFree(t *task.Task, n *big.Int, hints ...*big.Int) (free, root *big.Int) {
	free, root = zz.Int(1), zz.Int(1)
	for _, q := range integer.Factor(t, n, hints...).Primes {
		free.Mul(free, integer.Pow(q.P, q.E%2))
		root.Mul(root, integer.Pow(q.P, q.E/2))
	}
	return free, root
}

// Sides returns (x² − n²)/y, 2nx/y and (x² + n²)/y, for a point with y ≠ 0.
// Their absolute values are the sides of a right triangle of area n.
func Sides(n *big.Rat, P ecq.Point) [3]*big.Rat {
	xx, nn, nx := bigint.MulRat(P.X, P.X), bigint.MulRat(n, n), bigint.MulRat(n, P.X)
	sides := [3]*big.Rat{bigint.SubRat(xx, nn), bigint.AddRat(nx, nx), bigint.AddRat(xx, nn)}
	for i, side := range sides {
		sides[i] = bigint.QuoRat(side, P.Y)
	}
	return sides
}

// Point is the inverse of [Sides]: x = n(a + c)/b and y = 2nx/b.
func Point(n *big.Rat, sides [3]*big.Rat) ecq.Point {
	ratio := bigint.QuoRat(n, sides[1])
	x := bigint.MulRat(bigint.AddRat(sides[0], sides[2]), ratio)
	return ecq.Point{X: x, Y: bigint.MulRat(bigint.AddRat(ratio, ratio), x)}
}

// Descend looks for points of infinite order on y² = x³ − n²x, by descent
// through all three 2-isogenies. An upper bound of 0 proves that there is none.
func Descend(t *task.Task, n *big.Int, hints ...*big.Int) (*ecq.Model, descent.Result, error) {
	m, zero := ecq.Cubic(zint.Int{}, zint.From(zz.Term(-1, n, n)), zint.Int{}), new(big.Rat)
	kernels := []ecq.Point{{X: zero, Y: zero}, {X: zz.Rat(n), Y: zero}, {X: zz.Rat(zz.Neg(n)), Y: zero}}
	r, err := descent.Run(t, m, kernels, 1, hints...)
	return m, r, err
}

// TunnellLimit is the largest argument of [Tunnell].
const TunnellLimit = 100_000_000_000

// Tunnell counts, for a squarefree n, the integer solutions of
//
//	2x² + y² + 8z² = n  (n odd),   4x² + y² + 8z² = n/2  (n even):
//
// all of them, and those with z even. If n is congruent, the first count is
// twice the second. It takes about n/10 steps.
func Tunnell(t *task.Task, n int64) (all, even int) {
	a := int64(2)
	if n%2 == 0 {
		a, n = 4, n/2
	}
	bar := t.Start("Counting solutions")
	defer bar.Done()
	for z := int64(0); 8*z*z <= n; z++ {
		t.Check()
		bar.Set(float64(8*z*z) / float64(n))
		rest, count := n-8*z*z, 0
		y := int64(integer.Sqrt64(uint64(rest))) | 1 // n is odd, so y is
		for x := int64(0); a*x*x < rest; x++ {
			for y*y > rest-a*x*x {
				y -= 2
			}
			if y*y == rest-a*x*x {
				count += 2 << min(x, 1)
			}
		}
		count <<= min(z, 1)
		all += count
		if z%2 == 0 {
			even += count
		}
	}
	return all, even
}
