package count

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// ExtendTrace returns the trace over GF(qⁿ) of a curve with trace t over GF(q):
// the term αⁿ + βⁿ of a Lucas sequence, in O(log n) multiplications.
func ExtendTrace(t, q *big.Int, n int) *big.Int {
	// V₂ₖ = Vₖ² − 2qᵏ and V₂ₖ₊₁ = VₖVₖ₊₁ − tqᵏ.
	v, next, power := big.NewInt(2), new(big.Int).Set(t), big.NewInt(1)
	exponent, part := big.NewInt(int64(n)), new(big.Int)
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		odd := new(big.Int).Mul(v, next)
		odd.Sub(odd, part.Mul(t, power))
		if exponent.Bit(i) == 0 {
			v, next = v.Sub(v.Mul(v, v), part.Lsh(power, 1)), odd
			power.Mul(power, power)
		} else {
			part.Mul(power, q)
			power.Mul(power, part)
			v, next = odd, next.Sub(next.Mul(next, next), part.Lsh(part, 1))
		}
	}
	return v
}

// degreeOf returns the degree of x over GF(p).
func degreeOf(F ff.Field, x ff.Elem) int {
	d := F.Degree()
	for _, f := range integer.Factor64(uint64(d)) {
		for l := int(f.P); d%l == 0 && ff.Equal(x, ff.Calc{F: F}.Frobenius(x, d/l)); {
			d /= l
		}
	}
	return d
}

// generatedField returns GF(p)(x) as a field of its own, and x in it.
func generatedField(F ff.Field, x ff.Elem) (ff.Field, ff.Elem) {
	d, Fp := degreeOf(F, x), F.Prime()
	if d == F.Degree() {
		return F, x
	}
	conjugates := ff.NewVec(F, d)
	copy(conjugates, x)
	for i := 1; i < d; i++ {
		F.Frobenius(ff.At(F, conjugates, i), ff.At(F, conjugates, i-1), 1)
	}
	minimal, coords := ffpoly.FromRoots(F, conjugates), ff.NewVec(Fp, F.Degree())
	modulus := ff.NewVec(Fp, d+1)
	for i := range d + 1 {
		F.ToPrime(coords, minimal.Coeff(i))
		copy(ff.At(Fp, modulus, i), coords)
	}
	if d == 1 {
		return Fp, ff.Calc{F: Fp}.Neg(ff.At(Fp, modulus, 0))
	}
	K := ff.NewExtension(Fp, modulus)
	return K, K.Gen()
}

// A Descent is the count of a curve with the same j-invariant over a subfield.
type Descent struct {
	Curve *ecff.Curve
	*Result
}

// subfield counts over the field of j. As j ≠ 0, 1728, the curve is the
// extension of the one counted there, or its quadratic twist.
func (c *counter) subfield() error {
	K, j := generatedField(c.F, c.j())
	base := ecff.WithJ(K, j).Simple()
	result, err := Count(c.t, base, Options{Record: c.Record})
	if err != nil {
		return err
	}
	c.result.Descent = &Descent{base, result}
	return c.choose(withNegatives(ExtendTrace(result.Trace, K.Order(), c.F.Degree()/K.Degree()))...)
}
