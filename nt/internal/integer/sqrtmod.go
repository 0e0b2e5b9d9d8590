package integer

import "math/big"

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
