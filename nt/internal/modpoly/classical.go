package modpoly

// For ℓ ≠ 3 the cube root of j has a modular polynomial Γ_ℓ of its own, with a
// third of the terms and a third of the digits, and
// Φ_ℓ(X³, Y³) = Γ_ℓ(X, Y)·Γ_ℓ(ωX, Y)·Γ_ℓ(ω²X, Y) for a cube root of unity ω.

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Classical returns Φ_ℓ, for a prime ℓ ≤ MaxClassical. It takes O(ℓ⁵ log ℓ)
// word operations, with a very small constant.
func Classical(t *task.Task, l int) (*Poly, error) {
	if err := checkLevel(KindClassical, l, MaxClassical); err != nil {
		return nil, err
	}
	return remember(t, KindClassical, l, func() *Poly {
		if l == 3 {
			return rootOfJ(KindClassical, l, 1).polynomial(t)
		}
		return normOfCubeRoot(t, cached(kindCubeRoot, l, func() *Poly { return rootOfJ(kindCubeRoot, l, 3).polynomial(t) }))
	}), nil
}

// classicalBits is near the bits of the largest coefficient of Φ_ℓ.
func classicalBits(l int) float64 { return float64(l) * (6*math.Log2(float64(l)) + 17) }

// rootOfJ describes j (period 1) or ∛j (period 3) at ℓτ.
func rootOfJ(kind Kind, l, period int) *function {
	return &function{
		kind: kind, level: l, period: period, pole: 1, last: l, bits: classicalBits(l) / float64(period),
		series: func(F ff.Field, n, m int) (g, h ffpoly.Poly) {
			g = power(cubeRootSeries(F, n), 3/period, n)
			spread := ff.NewVec(F, m)
			for i := 0; i < m; i += l {
				copy(spread[i:], g.Coeff(i/l))
			}
			return g, ffpoly.New(F, spread)
		},
	}
}

// normOfCubeRoot returns Φ_ℓ from Γ_ℓ = a + b + c, split by the power of X
// modulo 3, as a³ + b³ + c³ − 3abc. Each part is a monomial times a polynomial
// in x = X³ and y = Y³, which Kronecker's substitution makes a polynomial in y.
func normOfCubeRoot(t *task.Task, gamma *Poly) *Poly {
	l := gamma.Level
	size := l + 2
	class := func(r int) int { return (l + 1 + 2*l*r) % 3 }
	label := fmt.Sprintf("classical modular polynomial of level %d", l)
	values := reconstruct(t, label, classicalBits(l), func(F ff.Field) ff.Vec {
		var parts [3]ffpoly.Poly
		for r := range parts {
			v := ff.NewVec(F, (size/3+1)*size)
			for i := r; i < size; i += 3 {
				for j := class(r); j < size; j += 3 {
					F.SetBig(ff.At(F, v, i/3*size+j/3), gamma.Rows[i][j])
				}
			}
			parts[r] = ffpoly.New(F, v)
		}
		a, b, c := parts[0], parts[1], parts[2]
		norm := a.Sqr().Shift(class(0)).Sub(b.Mul(c).ScaleInt(3).Shift(size + 1)).Mul(a)
		norm = norm.Add(b.Pow(3).Shift(size + class(1))).Add(c.Pow(3).Shift(2*size + class(2)))
		square, lower := norm.Padded(size*size), ff.Vec(nil)
		for i := range size {
			lower = append(lower, square[i*size:i*size+i+1]...)
		}
		return lower
	})
	rows := make([][]*big.Int, size)
	for i := range rows {
		rows[i] = make([]*big.Int, size)
		for j := range i + 1 {
			rows[i][j], rows[j][i], values = values[0], values[0], values[1:]
		}
	}
	return &Poly{KindClassical, l, rows}
}
