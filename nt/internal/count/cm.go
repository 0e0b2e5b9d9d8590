package count

// A curve whose j-invariant is that of an order of class number 1 is a
// reduction of a curve with complex multiplication by that order. By Deuring it
// is supersingular unless p splits, and then Frobenius is a unit times πⁿ, for
// π of norm p.

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// classNumberOne has the 13 rational j-invariants with complex multiplication,
// each with the discriminant of its field.
var classNumberOne = []struct{ j, discriminant int64 }{
	{0, -3}, {1728, -4}, {-15 * 15 * 15, -7}, {20 * 20 * 20, -8}, {-32 * 32 * 32, -11},
	{-96 * 96 * 96, -19}, {-960 * 960 * 960, -43}, {-5280 * 5280 * 5280, -67}, {-640320 * 640320 * 640320, -163},
	{2 * 30 * 30 * 30, -3}, {66 * 66 * 66, -4}, {-3 * 160 * 160 * 160, -3}, {255 * 255 * 255, -7},
}

// cmDiscriminant returns the discriminant that goes with j, or 0.
func cmDiscriminant(F ff.Field, j ff.Elem) int64 {
	x := ff.New(F)
	for _, order := range classNumberOne {
		if F.SetInt64(x, order.j); ff.Equal(x, j) {
			return order.discriminant
		}
	}
	return 0
}

func splits(discriminant int64, p *big.Int) bool {
	return integer.Kronecker(big.NewInt(discriminant), p) == 1
}

func (c *counter) cm() error {
	discriminant := cmDiscriminant(c.F, c.j())
	c.result.Discriminant = discriminant
	p, D := c.F.Char(), big.NewInt(discriminant)
	if !splits(discriminant, p) {
		return c.supersingular()
	}
	a, _, ok := integer.Cornacchia(D, p)
	if !ok {
		return errors.New("a split prime is not a norm")
	}
	t := ExtendTrace(a, p, c.F.Degree())
	// πⁿ = (t + v√D)/2
	v := new(big.Int).Mul(t, t)
	v.Sub(v, new(big.Int).Lsh(c.F.Order(), 2)).Div(v, D).Sqrt(v)
	traces := []*big.Int{t}
	switch discriminant {
	case -4:
		traces = append(traces, v.Lsh(v, 1))
	case -3:
		plus := v.Mul(v, big.NewInt(3)).Add(v, t).Rsh(v, 1)
		traces = append(traces, plus, new(big.Int).Sub(t, plus))
	}
	return c.choose(withNegatives(traces...)...)
}
