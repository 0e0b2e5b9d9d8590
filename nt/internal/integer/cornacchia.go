package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
)

// Cornacchia returns a, b ≥ 0 with a² − Db² = 4p, if there are any, for a negative
// discriminant D and a prime p. It costs a square root modulo p and half of
// Euclid's algorithm.
func Cornacchia(D, p *big.Int) (a, b *big.Int, ok bool) {
	a, ok = SqrtMod(D, p)
	if !ok {
		return nil, nil, false
	}
	return CornacchiaFromRoot(D, p, a)
}

// CornacchiaFromRoot is [Cornacchia] given a square root of D in [0, p), which it may change.
func CornacchiaFromRoot(D, p, root *big.Int) (a, b *big.Int, ok bool) {
	a = root
	if a.Bit(0) != D.Bit(0) || p.Cmp(two) == 0 && D.TrailingZeroBits() == 2 { // a² ≡ D modulo 4p
		a.Sub(p, a)
	}
	fourP := new(big.Int).Lsh(p, 2)
	a, _ = bigint.EuclidUntil(new(big.Int).Lsh(p, 1), a, bigint.Sqrt(new(big.Int), fourP))
	rest := bigint.Mul(new(big.Int), a, a)
	rest.Sub(rest, fourP)
	if !Divides(D, rest) {
		return nil, nil, false
	}
	b, ok = SquareRoot(bigint.DivExact(rest, rest, D))
	return a, b, ok
}
