package lift

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/modpoly"
)

// modular is Φ_p with its partial derivatives, over Z_p.
type modular struct{ value, dx, dy bivariate }

// A bivariate polynomial has the coefficient of XⁱYʲ at [j][i].
type bivariate [][]scalar

func (r *ring) newModular(m int) (modular, error) {
	phi, err := modpoly.Classical(r.t, int(r.p))
	if err != nil {
		return modular{}, err
	}
	phi = phi.Mod(r.power(m * r.k))
	size := int(r.p) + 2
	table := func(coeff func(i, j int) *big.Int) bivariate {
		rows := make(bivariate, size)
		for j := range rows {
			r.t.Check()
			rows[j] = make([]scalar, size)
			for i := range rows[j] {
				if c := coeff(i, j); c.Sign() != 0 {
					rows[j][i] = r.scalar(c, m)
				}
			}
		}
		return rows
	}
	times := func(k int, c *big.Int) *big.Int { return new(big.Int).Mul(c, big.NewInt(int64(k))) }
	return modular{
		value: table(phi.Coeff),
		dx:    table(func(i, j int) *big.Int { return times(i+1, phi.Coeff(i+1, j)) }),
		dy:    table(func(i, j int) *big.Int { return times(j+1, phi.Coeff(i, j+1)) }),
	}, nil
}

// evaluate returns g(x, y) from the powers of x, by Horner's rule in y.
func (r *ring) evaluate(g bivariate, xs []planes, y planes, m int) planes {
	var z planes
	for j := len(g) - 1; j >= 0; j-- {
		if c, ok := z.asScalar(); ok {
			z = r.combine(nil, []scalar{nil, c}, []planes{nil, y}, m)
		} else {
			z = r.mul(z, y, m)
		}
		z = r.combine(z, g[j], xs, m)
	}
	return z
}

// asScalar returns the digits of a, if it lies in Z_p.
func (a planes) asScalar() (c scalar, ok bool) {
	if len(a) > 0 && a.terms(1, len(a[0])).valuation() < len(a) {
		return nil, false
	}
	for _, plane := range a {
		c = append(c, plane[0])
	}
	return c, true
}
