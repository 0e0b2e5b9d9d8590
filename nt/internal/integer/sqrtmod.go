package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// SqrtModFactored returns a square root of a modulo the product of the prime
// powers, if there is one. Modulo an odd prime power it is the least.
func SqrtModFactored(a *big.Int, modulus []Power) (*big.Int, bool) {
	root, product := new(big.Int), big.NewInt(1)
	for _, q := range modulus {
		power := Pow(q.P, q.E)
		r, ok := sqrtModPower(new(big.Int).Mod(a, power), q)
		if !ok {
			return nil, false
		}
		root, product, _ = CRT(root, product, r, power)
	}
	return root.Abs(Centered(root, product)), true
}

// sqrtModPower takes out the even power of p from the reduced a, and lifts a
// root of the unit that is left by Newton's method.
func sqrtModPower(a *big.Int, q Power) (*big.Int, bool) {
	if a.Sign() == 0 {
		return a, true
	}
	v, unit := Remove(a, q.P)
	power := Pow(q.P, q.E-v)
	root, ok := SqrtMod(unit, q.P)
	if !ok || v%2 == 1 || q.P.Bit(0) == 0 && Mod64(unit, 8) != 1 {
		return nil, false
	}
	for {
		step := mulSub(root, root, unit, power)
		if step.Sign() == 0 {
			return root.Mul(root.Abs(Centered(root, power)), Pow(q.P, v/2)), true
		}
		if step.Bit(0) == 1 {
			step.Add(step, power)
		}
		step.Mul(step.Rsh(step, 1), new(big.Int).ModInverse(root, power))
		root.Mod(root.Sub(root, step), power)
	}
}

// cipolla returns a root of the reduced square a modulo the odd prime p. If
// w² = r² − a is no square, then r + w has norm a, so (r + w)^((p+1)/2) is one.
func cipolla(a, p *big.Int) *big.Int {
	if a.Sign() == 0 {
		return a
	}
	r, zero := big.NewInt(1), new(big.Int)
	for Kronecker(mulSub(r, r, a, p), p) >= 0 {
		r.Add(r, one)
	}
	square, e := mulSub(r, r, a, p), new(big.Int).Add(p, one)
	// mul returns (x + yw)(u + vw).
	mul := func(x, y, u, v *big.Int) (*big.Int, *big.Int) {
		return mulSub(x, u, zz.Term(-1, square, mulSub(y, v, zero, p)), p), mulSub(x, v, zz.Term(-1, y, u), p)
	}
	x, y := one, zero
	for i := e.BitLen() - 1; i > 0; i-- {
		if x, y = mul(x, y, x, y); e.Bit(i) == 1 {
			x, y = mul(x, y, r, one)
		}
	}
	return x
}
