package zpoly

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// SquareFreePart returns the primitive product of the distinct irreducible factors of a ≠ 0.
func (a Poly) SquareFreePart() Poly {
	if len(a) == 1 {
		return Poly{one}
	}
	_, part, _ := a.Cofactors(a.Derivative())
	return part.Primitive()
}

// RationalRoots returns the distinct rational roots of a ≠ 0, in increasing
// order. It lifts the roots modulo a prime by Newton's method, and so factors
// no integer.
func (a Poly) RationalRoots(t *task.Task) (roots []*big.Rat) {
	if v := a.Valuation(); v > 0 {
		a, roots = a.Shift(-v), []*big.Rat{new(big.Rat)}
	}
	if a = a.SquareFreePart(); a.Degree() < 1 {
		return roots
	}
	var image ffpoly.Poly
	for image = range a.goodImages {
		break
	}
	// lead·root is an integer. It is at most lead·a(0), and at most lead times the bound on roots.
	size := a.Lead().BitLen() + min(a[0].BitLen(), a.rootBits()) + 1
	p, derivative := image.F.Char(), a.Derivative()
	steps := precisions(1, digitsFor(p, size))
	for _, residue := range image.Roots(t) {
		x, m := image.F.Big(residue), p
		for _, digits := range steps {
			t.Check()
			slope := bigint.ModInverse(new(big.Int), derivative.EvalMod(x, m), m)
			m = integer.Pow(p, digits)
			bigint.Mod(x, x.Sub(x, bigint.Mul(slope, slope, a.EvalMod(x, m))), m)
		}
		root := bigint.Frac(integer.Centered(bigint.Mul(x, x, a.Lead()), m), new(big.Int).Set(a.Lead()))
		if root.Sign() != 0 && integer.Divides(root.Num(), a[0]) && a.EvalFraction(root.Num(), root.Denom()).Sign() == 0 {
			roots = append(roots, root)
		}
	}
	slices.SortFunc(roots, bigint.CmpRat)
	return roots
}

// digitsFor returns a k for which pᵏ has more than so many bits.
func digitsFor(p *big.Int, bits int) int { return int(float64(bits+1)/integer.Log2(p)) + 1 }

// rootBits bounds log₂ of the size of the complex roots: they are below 2·max |a(n−i)/a(n)|^(1/i) (Fujiwara).
func (a Poly) rootBits() (bits int) {
	for i := 1; i < len(a); i++ {
		bits = max(bits, (a[len(a)-1-i].BitLen()-a.Lead().BitLen()+i)/i)
	}
	return bits + 1
}
