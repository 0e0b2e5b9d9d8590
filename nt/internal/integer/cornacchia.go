package integer

import "math/big"

// Cornacchia returns a, b ≥ 0 with a² − Db² = 4p, if there are any, for a negative
// discriminant D and a prime p. It costs a square root modulo p and half of
// Euclid's algorithm.
func Cornacchia(D, p *big.Int) (a, b *big.Int, ok bool) {
	if a, ok = SqrtMod(D, p); !ok {
		return nil, nil, false
	}
	if a.Bit(0) != D.Bit(0) || p.Cmp(two) == 0 && D.TrailingZeroBits() == 2 { // a² ≡ D modulo 4p
		a.Sub(p, a)
	}
	fourP := new(big.Int).Lsh(p, 2)
	for before, bound := new(big.Int).Lsh(p, 1), new(big.Int).Sqrt(fourP); a.Cmp(bound) > 0; {
		before, a = a, before.Mod(before, a)
	}
	rest := new(big.Int).Mul(a, a)
	if rest.Sub(rest, fourP); !Divides(D, rest) {
		return nil, nil, false
	}
	b, ok = SquareRoot(rest.Div(rest, D))
	return a, b, ok
}
