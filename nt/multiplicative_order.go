package nt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MultiplicativeOrder returns the least k ≥ 1 with aᵏ ≡ 1 modulo m. A k up to 1000
// is found at once; a larger one needs m and each ℓ − 1 factored, for the primes ℓ of m.
func MultiplicativeOrder(a, m Number, opts ...Option) (k *big.Int, err error) {
	defer task.Catch(&err)
	s, one := newSettings(opts), big.NewInt(1)
	base, modulus := mustInt(a), mustPositive(m, "the modulus")
	if g := integer.GCD(base, modulus); g.Cmp(one) != 0 {
		return nil, fmt.Errorf("%v has no order modulo %v: they share the factor %v", base, modulus, g)
	}
	base.Mod(base, modulus)
	for k, power := int64(1), big.NewInt(1); k <= 1000; k++ {
		s.task.Check()
		if power.Mod(power.Mul(power, base), modulus).Cmp(one) <= 0 {
			return big.NewInt(k), nil
		}
	}
	k, primes := big.NewInt(1), []integer.Power(nil)
	for _, f := range s.factor(modulus).Primes {
		units := new(big.Int).Sub(f.P, one)
		k = integer.LCM(k, new(big.Int).Mul(units, integer.Pow(f.P, f.E-1)))
		primes = append(append(primes, f), s.factor(units).Primes...)
	}
	for _, f := range primes {
		for integer.Divides(f.P, k) && new(big.Int).Exp(base, new(big.Int).Div(k, f.P), modulus).Cmp(one) == 0 {
			k.Div(k, f.P)
		}
	}
	return k, nil
}

// PrimitiveRoot returns the least generator g ≥ 1 of the units modulo m. There is one
// if m is 2, 4, pᵏ or 2pᵏ for an odd prime p. It factors p − 1, as [Factor] does.
func PrimitiveRoot(m Number, opts ...Option) (g *big.Int, err error) {
	defer task.Catch(&err)
	s, one, modulus := newSettings(opts), big.NewInt(1), testable(mustPositive(m, "the modulus"))
	if modulus.Cmp(big.NewInt(4)) <= 0 && modulus.Cmp(one) > 0 {
		return modulus.Sub(modulus, one), nil
	}
	twos := modulus.TrailingZeroBits()
	odd := new(big.Int).Rsh(modulus, twos)
	p, k, ok := integer.PrimePower(s.task, odd)
	if !ok || twos > 1 {
		return nil, fmt.Errorf("there is no primitive root modulo %v: it is not 2, 4, p^k or 2p^k for an odd prime p", modulus)
	}
	primes := s.factor(new(big.Int).Sub(p, one)).Primes
	if k > 1 {
		primes = append(primes, integer.Power{P: p, E: k - 1})
	}
	units := ecff.Product(primes)
	isPower := func(l integer.Power) bool {
		s.task.Check()
		return integer.PowMod(g, new(big.Int).Div(units, l.P), odd).Cmp(one) == 0
	}
	for g = big.NewInt(2); integer.GCD(g, modulus).Cmp(one) != 0 || slices.ContainsFunc(primes, isPower); {
		g.Add(g, one)
	}
	return g, nil
}
