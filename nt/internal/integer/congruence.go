package integer

import "math/big"

// GCD returns the non-negative greatest common divisor.
func GCD(a, b *big.Int) *big.Int { return new(big.Int).GCD(nil, nil, a, b) }

// LCM returns the non-negative least common multiple.
func LCM(a, b *big.Int) *big.Int {
	if a.Sign() == 0 || b.Sign() == 0 {
		return new(big.Int)
	}
	z := new(big.Int).Quo(a, GCD(a, b))
	return z.Abs(z.Mul(z, b))
}

// Divides reports whether d ≠ 0 divides n.
func Divides(d, n *big.Int) bool { return new(big.Int).Rem(n, d).Sign() == 0 }

// Centered returns the residue of a in (−m/2, m/2].
func Centered(a, m *big.Int) *big.Int {
	r := new(big.Int).Mod(a, m)
	if new(big.Int).Lsh(r, 1).Cmp(m) > 0 {
		r.Sub(r, m)
	}
	return r
}

// CRT solves x ≡ a mod m, x ≡ b mod n, for positive moduli that need not be
// coprime. It returns 0 ≤ x < lcm(m, n), or ok = false if there is none.
func CRT(a, m, b, n *big.Int) (x, lcm *big.Int, ok bool) {
	u := new(big.Int)
	g := new(big.Int).GCD(u, nil, m, n)
	x, r := new(big.Int).QuoRem(new(big.Int).Sub(b, a), g, new(big.Int))
	if r.Sign() != 0 {
		return nil, nil, false
	}
	lcm = new(big.Int).Quo(n, g)
	x.Mod(x.Mul(x.Mod(x, lcm), u), lcm)
	x.Add(x.Mul(x, m), a)
	lcm.Mul(lcm, m)
	return x.Mod(x, lcm), lcm, true
}

// Kronecker returns the Kronecker symbol (a/n), for any integers. It extends
// the symbols of Legendre and Jacobi.
func Kronecker(a, n *big.Int) int {
	if n.Sign() == 0 {
		if a.CmpAbs(one) == 0 {
			return 1
		}
		return 0
	}
	sign := 1
	if n.Sign() < 0 && a.Sign() < 0 {
		sign = -1
	}
	twos := n.TrailingZeroBits()
	if twos > 0 {
		switch r := Mod64(a, 8); {
		case r%2 == 0:
			return 0
		case twos%2 == 1 && (r == 3 || r == 5):
			sign = -sign
		}
	}
	odd := new(big.Int).Abs(n)
	if odd.Rsh(odd, twos); odd.IsUint64() {
		return sign * Jacobi64(Mod64(a, odd.Uint64()), odd.Uint64())
	}
	return sign * big.Jacobi(a, odd)
}

// SqrtMod returns the smaller square root of a modulo the prime p, if a is a square.
func SqrtMod(a, p *big.Int) (*big.Int, bool) {
	root := new(big.Int).Mod(a, p)
	if p.Cmp(two) == 0 {
		return root, true
	}
	if Kronecker(root, p) < 0 {
		return nil, false
	}
	// The method of math/big is quadratic in the number of twos in p − 1, and cannot be stopped.
	if p.BitLen() >= bpswFrom || new(big.Int).Sub(p, one).TrailingZeroBits() > 64 {
		root = cipolla(root, p)
	} else {
		root.ModSqrt(root, p)
	}
	return root.Abs(Centered(root, p)), true
}

// PowMod returns aᵉ mod m, or nil if e < 0 and a has no inverse. For a large
// modulus or exponent it works a bit at a time, so that it can be stopped.
func PowMod(a, e, m *big.Int) *big.Int {
	base := new(big.Int).Mod(a, m)
	if e.Sign() < 0 && base.ModInverse(base, m) == nil {
		return nil
	}
	e = new(big.Int).Abs(e)
	if m.BitLen() < bpswFrom && e.BitLen() < 4*bpswFrom {
		return base.Exp(base, e, m)
	}
	x, zero := new(big.Int).Mod(one, m), new(big.Int)
	for i := e.BitLen() - 1; i >= 0; i-- {
		if x = mulSub(x, x, zero, m); e.Bit(i) == 1 {
			x = mulSub(x, base, zero, m)
		}
	}
	return x
}
