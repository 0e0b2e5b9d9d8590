package integer

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// GCD returns the non-negative greatest common divisor.
func GCD(a, b *big.Int) *big.Int { return bigint.GCD(bigint.Word(0), a, b) }

// GCDOf returns the greatest common divisor of a list.
func GCDOf(numbers []*big.Int) *big.Int {
	if len(numbers) == 2 {
		return GCD(numbers[0], numbers[1])
	}
	g := bigint.Word(0)
	for _, n := range numbers {
		task.Poll()
		bigint.GCD(g, g, n)
	}
	return g
}

// LCM returns the non-negative least common multiple.
func LCM(a, b *big.Int) *big.Int {
	if a.Sign() == 0 || b.Sign() == 0 {
		return new(big.Int)
	}
	if a.IsUint64() && b.IsUint64() {
		return LCM64(a.Uint64(), b.Uint64())
	}
	if a.CmpAbs(b) > 0 {
		a, b = b, a
	}
	z := GCD(a, b)
	z = bigint.Mul(new(big.Int), bigint.DivExact(z, a, z), b)
	return z.Abs(z)
}

// LCMOf returns the least common multiple of a list, by a balanced tree.
func LCMOf(numbers []*big.Int) *big.Int {
	switch len(numbers) {
	case 0:
		return bigint.Word(1)
	case 1:
		return new(big.Int).Abs(numbers[0])
	case 2:
		return LCM(numbers[0], numbers[1])
	}
	task.Poll()
	return LCM(LCMOf(numbers[:len(numbers)/2]), LCMOf(numbers[len(numbers)/2:]))
}

// Divides reports whether d ≠ 0 divides n.
func Divides(d, n *big.Int) bool {
	if words := d.Bits(); len(words) == 1 {
		return Mod64(n, uint64(words[0])) == 0
	}
	return bigint.Mod(new(big.Int), n, d).Sign() == 0
}

// Centered returns the residue of a in (−m/2, m/2].
func Centered(a, m *big.Int) *big.Int {
	r := bigint.Mod(new(big.Int), a, m)
	if below := new(big.Int).Sub(r, m); below.CmpAbs(r) < 0 {
		return below
	}
	return r
}

// mulSub returns xy − c mod n.
func mulSub(x, y, c, n *big.Int) *big.Int {
	task.Poll()
	z := bigint.Mul(new(big.Int), x, y)
	return bigint.Mod(z, z.Sub(z, c), n)
}

// CRT solves x ≡ a mod m, x ≡ b mod n, for positive moduli that need not be
// coprime. It returns 0 ≤ x < lcm(m, n), or ok = false if there is none.
func CRT(a, m, b, n *big.Int) (x, lcm *big.Int, ok bool) {
	if m.BitLen()+n.BitLen() <= 64 {
		x, lcm, ok := crt64(Mod64(a, m.Uint64()), m.Uint64(), Mod64(b, n.Uint64()), n.Uint64())
		return bigint.Word(x), bigint.Word(lcm), ok
	}
	// With g = um + vn, the solution is a + m·u(b − a)/g, where the multiplier counts modulo n/g.
	size := len(m.Bits()) + len(n.Bits()) + 1
	g, u, k, r := bigint.New(size/2), bigint.New(size/2), bigint.New(size/2), bigint.New(size)
	bigint.XGCD(g, u, nil, m, n)
	bigint.QuoRem(k, r, k.Sub(b, a), g)
	if r.Sign() != 0 {
		return nil, nil, false
	}
	period := bigint.DivExact(g, n, g)
	bigint.Mod(k, bigint.Mul(r, bigint.Mod(k, k, period), u), period)
	x, lcm = bigint.Mul(r, k, m), bigint.Mul(bigint.New(size), period, m)
	return bigint.Mod(x, x.Add(x, a), lcm), lcm, true
}

// crt64 is [CRT] for reduced residues, where mn fits a word.
func crt64(a, m, b, n uint64) (x, lcm uint64, ok bool) {
	g, gap := GCD64(m, n), limb.Mod{P: n}.Sub(b, a%n)
	period := n / g
	u, _ := InvMod64(m/g, period)
	return a + m*MulMod64(gap/g, u, period), m * period, gap%g == 0
}

// SolveCongruences is [CRT] for lists of equal length, by a balanced tree. Its
// error names two classes that follow from the list and do not meet.
func SolveCongruences(residues, moduli []*big.Int) (x, lcm *big.Int, err error) {
	switch len(moduli) {
	case 0:
		return new(big.Int), bigint.Word(1), nil
	case 1:
		return bigint.Mod(new(big.Int), residues[0], moduli[0]), new(big.Int).Set(moduli[0]), nil
	}
	task.Poll()
	part := func(from, to int) (x, lcm *big.Int, err error) {
		if to-from == 1 {
			return residues[from], moduli[from], nil
		}
		return SolveCongruences(residues[from:to], moduli[from:to])
	}
	half := (len(moduli) + 1) / 2
	a, m, err := part(0, half)
	if err != nil {
		return nil, nil, err
	}
	b, n, err := part(half, len(moduli))
	if err != nil {
		return nil, nil, err
	}
	x, lcm, ok := CRT(a, m, b, n)
	if !ok {
		brief := format.Brief
		return nil, nil, fmt.Errorf("no solution: %s mod %s and %s mod %s differ modulo %s", brief(bigint.Mod(new(big.Int), a, m)), brief(m), brief(b), brief(n), brief(GCD(m, n)))
	}
	return x, lcm, nil
}

// ReconstructFraction returns the n/d ≡ a modulo m > 0 with |n| and d at most the
// bound, where 2·bound² < m, or nil. It is the first remainder within the bound
// in Euclid's algorithm, over its cofactor.
func ReconstructFraction(a, m, bound *big.Int) *big.Rat {
	n, d := bigint.EuclidUntil(m, bigint.Mod(new(big.Int), a, m), bound)
	if d.CmpAbs(bound) > 0 || GCD(n, d).Cmp(one) != 0 {
		return nil
	}
	return bigint.CoprimeFrac(n, d)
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
	if words := n.Bits(); len(words) == 1 {
		odd := uint64(words[0]) >> twos
		return sign * Jacobi64(Mod64(a, odd), odd)
	}
	if twos > 0 || n.Sign() < 0 {
		odd := new(big.Int).Rsh(n, twos)
		return sign * bigint.Jacobi(a, odd.Abs(odd))
	}
	return bigint.Jacobi(a, n)
}

// PowMod returns aᵉ mod m, or nil if e < 0 and a has no inverse.
func PowMod(a, e, m *big.Int) *big.Int { return bigint.ExpMod(bigint.New(len(m.Bits())), a, e, m) }
