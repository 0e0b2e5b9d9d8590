package integer

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// SqrtMod returns the smaller square root of a modulo the prime p, if a is a
// square. It costs one or two modular products for each bit of p.
func SqrtMod(a, p *big.Int) (*big.Int, bool) {
	if p.IsUint64() {
		root, ok := SqrtMod64(Mod64(a, p.Uint64()), p.Uint64())
		if !ok {
			return nil, false
		}
		return bigint.Word(root), true
	}
	root := zz.Mod(a, p)
	if root.Sign() == 0 {
		return root, true
	}
	if Kronecker(root, p) < 0 {
		return nil, false
	}
	quarter := new(big.Int).Rsh(p, 2)
	switch Mod64(p, 8) {
	case 3, 7:
		bigint.ExpMod(root, root, quarter.Add(quarter, one), p)
	case 5:
		root = atkinRoot(root, quarter.Rsh(quarter, 1), p)
	default:
		root = lucasRoot(root, quarter, p)
	}
	if other := quarter.Sub(p, root); other.Cmp(root) < 0 {
		return other, true
	}
	return root, true
}

// SqrtMod64 is [SqrtMod] for words a < p, by the same three methods.
func SqrtMod64(a, p uint64) (root uint64, ok bool) {
	if a == 0 || p == 2 {
		return a, true
	}
	m := limb.NewMod(p)
	x, two := m.To(a), m.Add(m.One, m.One)
	switch p % 8 {
	case 3, 7:
		root = m.Pow(x, p/4+1)
	case 5:
		v := m.Pow(m.Add(x, x), p/8)
		xv := m.Mul(x, v)
		root = m.Mul(xv, m.Sub(m.Mul(xv, m.Add(v, v)), m.One))
	default:
		t, scaled := m.One, x
		for m.Jacobi(m.Sub(scaled, m.Add(two, two))) >= 0 {
			t = m.Add(t, m.One)
			scaled = m.Mul(m.Mul(t, t), x)
		}
		root, _ = m.LucasV(m.Sub(scaled, two), p/4)
		root = m.Mul(root, m.Inv(t))
	}
	ok = m.Mul(root, root) == x
	root = m.From(root)
	return min(root, p-root), ok
}

// atkinRoot serves p = 8k + 5, where 2 is no square. With v = (2a)ᵏ, the number
// i = 2av² is a root of −1, so (i − 1)² = −2i and av(i − 1) is a root of a.
func atkinRoot(a, k, p *big.Int) *big.Int {
	twice := new(big.Int).Lsh(a, 1)
	v := PowMod(twice, k, p)
	av := mulSub(a, v, zero, p)
	return mulSub(av, mulSub(av, v.Lsh(v, 1), one, p), zero, p)
}

// lucasRoot serves p = 4k + 1, however many twos k has (Müller). If t²a − 4 is no
// square, then t√a is the trace of a β of norm 1 outside the prime field. As β^(2k+1)
// is ±1, the trace of (β²)ᵏ is ±t√a, and β² has the known trace t²a − 2.
func lucasRoot(a, k, p *big.Int) *big.Int {
	t, four := int64(1), big.NewInt(4)
	discriminant := mulSub(one, a, four, p)
	for Kronecker(discriminant, p) >= 0 {
		t++
		discriminant = mulSub(big.NewInt(t*t), a, four, p)
	}
	trace, _ := bigint.LucasV(nil, discriminant.Add(discriminant, two), k, p)
	if t == 1 {
		return trace
	}
	return mulSub(trace, bigint.ModInverse(discriminant, big.NewInt(t), p), zero, p)
}

// SqrtModFactored returns a square root of a modulo the product of the prime
// powers, if there is one. Modulo an odd prime power it is the least.
func SqrtModFactored(a *big.Int, modulus []Power) (*big.Int, bool) {
	if len(modulus) == 1 && modulus[0].E == 1 {
		return SqrtMod(a, modulus[0].P)
	}
	roots, powers := make([]*big.Int, len(modulus)), make([]*big.Int, len(modulus))
	for i, q := range modulus {
		powers[i] = Pow(q.P, q.E)
		root, ok := sqrtModPower(zz.Mod(a, powers[i]), q)
		if !ok {
			return nil, false
		}
		roots[i] = root
	}
	root, product, _ := SolveCongruences(roots, powers)
	return root.Abs(Centered(root, product)), true
}

// sqrtModPower takes out the even power of p from the reduced a, and lifts a
// root of the unit that is left by Newton's method.
func sqrtModPower(a *big.Int, q Power) (*big.Int, bool) {
	if a.Sign() == 0 {
		return a, true
	}
	v, unit := Remove(a, q.P)
	root, ok := SqrtMod(unit, q.P)
	if !ok || v%2 == 1 || q.P.Bit(0) == 0 && Mod64(unit, 8) != 1 {
		return nil, false
	}
	if q.E == 1 {
		return root, true
	}
	var power *big.Int
	if q.P.Bit(0) == 1 {
		root, _, power = liftRoot(unit, root, q.P, q.E-v)
	} else {
		// Modulo a power of 2 a step does not quite double the digits, and the last one is free.
		power = Pow(q.P, q.E-v)
		for improved := true; improved; {
			improved = improveRoot(root, unit, power)
		}
	}
	return bigint.Mul(root, root.Abs(Centered(root, power)), Pow(q.P, v/2)), true
}

// liftRoot lifts a root of a from the odd prime p to the power pᵉ, by Newton's method.
// It also returns 1/(2·root) modulo p^⌈e/2⌉, which the next step lifts in the same way.
func liftRoot(a, root, p *big.Int, e int) (lifted, inverse, power *big.Int) {
	if e == 1 {
		return root, bigint.ModInverse(new(big.Int), new(big.Int).Lsh(root, 1), p), p
	}
	power = Pow(p, e)
	a = zz.Mod(a, power)
	root, inverse, half := liftRoot(a, root, p, (e+1)/2)
	inverse = mulSub(inverse, zz.Neg(mulSub(new(big.Int).Lsh(root, 1), inverse, two, half)), zero, half)
	// The root changes by a multiple of half, so the multiplier counts only modulo that.
	excess := zz.Sub(zz.Mul(root, root), a)
	step := mulSub(zz.Mod(bigint.DivExact(excess, excess, half), half), inverse, zero, half)
	return zz.Mod(zz.Sub(root, zz.Mul(step, half)), power), inverse, power
}

// improveRoot takes one step of Newton's method for √a modulo the power of two m, and reports whether it was needed.
func improveRoot(root, a, m *big.Int) bool {
	step := mulSub(root, root, a, m)
	if step.Sign() == 0 {
		return false
	}
	bigint.Mul(step, step.Rsh(step, 1), bigint.ModInverse(new(big.Int), root, m))
	bigint.Mod(root, root.Sub(root, step), m)
	return true
}
