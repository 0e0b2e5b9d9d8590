package modpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
)

// eulerProduct returns ∏(1 − q^(step·k)) to n terms, by the pentagonal number
// theorem.
func eulerProduct(F ff.Field, step, n int) ffpoly.Poly {
	c := ff.NewVec(F, n)
	for k := 0; step*k*(3*k-1)/2 < n; k++ {
		for _, e := range []int{step * k * (3*k - 1) / 2, step * k * (3*k + 1) / 2} {
			if e < n {
				F.SetInt64(ff.At(F, c, e), int64(1-k%2*2))
			}
		}
	}
	return ffpoly.New(F, c)
}

// power returns aᵉ to n terms, for e ≥ 1.
func power(a ffpoly.Poly, e, n int) ffpoly.Poly {
	switch {
	case e == 1:
		return a.Trunc(n)
	case e%2 == 1:
		return power(a, e-1, n).MulTrunc(a, n)
	}
	half := power(a, e/2, n)
	return half.MulTrunc(half, n)
}

// cubeRootSeries returns q^(1/3)·∛j = E₄/∏(1 − qᵏ)⁸ to n terms.
func cubeRootSeries(F ff.Field, n int) ffpoly.Poly {
	sigma, cube, e4 := ff.NewVec(F, n), ff.New(F), ff.NewVec(F, n)
	for d := 1; d < n; d++ {
		F.SetInt64(cube, int64(d)*int64(d)*int64(d))
		for k := d; k < n; k += d {
			F.Add(ff.At(F, sigma, k), ff.At(F, sigma, k), cube)
		}
	}
	F.VecScale(e4, sigma, ff.Int(F, 240))
	copy(e4, F.One())
	return ffpoly.New(F, e4).MulTrunc(power(eulerProduct(F, 1, n), 8, n).InvSeries(n), n)
}

// jSeries returns q·j to n terms.
func jSeries(F ff.Field, n int) ffpoly.Poly { return power(cubeRootSeries(F, n), 3, n) }

// etaQuotient returns (∏(1 − qᵏ)/∏(1 − q^(ℓk)))ᵉ to n terms.
func etaQuotient(F ff.Field, l, e, n int) ffpoly.Poly {
	return power(eulerProduct(F, 1, n).MulTrunc(eulerProduct(F, l, n).InvSeries(n), n), e, n)
}

// powerOfLevel returns ℓᵉ in F.
func powerOfLevel(F ff.Field, l, e int) ff.Elem {
	z := ff.Int(F, int64(l))
	F.Pow(z, z, big.NewInt(int64(e)))
	return z
}
