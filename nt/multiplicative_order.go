package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// MultiplicativeOrder returns the least k ≥ 1 with aᵏ ≡ 1 modulo m. A k up to 1000
// is found at once; a larger one needs m and each ℓ − 1 factored, for the primes ℓ of m.
func MultiplicativeOrder(a, m Number, opts ...Option) (k *big.Int, err error) {
	defer task.Catch(&err)
	if x, modulus, ok := twoWords(a, m); ok && modulus > 0 && len(opts) == 0 {
		if order, unit := integer.Order64(integer.Residue64(x, uint64(modulus)), uint64(modulus)); unit {
			return bigint.Word(order), nil
		}
	}
	base, modulus := sharedInt(a), positive(sharedInt(m), "the modulus")
	if integer.GCD(base, modulus).BitLen() > 1 {
		return nil, noUnit("order", base, modulus)
	}
	s := newSettings(opts)
	return integer.Order(s.task, base, modulus, s.factor), nil
}

// PrimitiveRoot returns the least generator g ≥ 1 of the units modulo m. There is one
// if m is 2, 4, pᵏ or 2pᵏ for an odd prime p. It factors p − 1, as [Factor] does.
func PrimitiveRoot(m Number, opts ...Option) (g *big.Int, err error) {
	defer task.Catch(&err)
	if p, ok := positiveWord(m, opts); ok && p > 2 && integer.IsPrime64(p) {
		return bigint.Word(integer.PrimitiveRoot64(p)), nil
	}
	s, modulus := newSettings(opts), testable(mustPositive(m, "the modulus"))
	if modulus.Cmp(zz.Int(2)) >= 0 && modulus.Cmp(zz.Int(4)) <= 0 {
		return zz.Sub(modulus, zz.Int(1)), nil
	}
	twos := modulus.TrailingZeroBits()
	p, k, ok := integer.PrimePower(s.task, new(big.Int).Rsh(modulus, twos))
	if !ok || twos > 1 {
		return nil, fmt.Errorf("there is no primitive root modulo %s: it is not 2, 4, p^k or 2p^k for an odd prime p", format.Brief(modulus))
	}
	return integer.PrimitiveRoot(s.task, integer.Power{P: p, E: k}, twos == 1, s.factor(zz.Sub(p, zz.Int(1))).Primes), nil
}
