package nt

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/ecq/classpoly"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The limits on |D|.
const (
	maxClassNumberDiscriminant = 2_000_000_000
	maxClassPolyDiscriminant   = 100_000
)

// FundamentalDiscriminant returns the discriminant of Q(√n), or 1 if the integer
// n ≠ 0 is a square. That of E.FrobeniusPolynomial().Discriminant() is the CM
// discriminant of an ordinary curve. It factors n, as [Factor] does.
func FundamentalDiscriminant(n Number, opts ...Option) (D *big.Int, err error) {
	defer task.Catch(&err)
	if k, ok := asInt64(n); ok && k != 0 && integer.Abs64(k) < 1<<61 && len(opts) == 0 {
		return bigint.Int(integer.FundamentalDiscriminant64(k)), nil
	}
	m := mustInt(n)
	if m.Sign() == 0 {
		return nil, errors.New("0 has no fundamental discriminant")
	}
	D = big.NewInt(int64(m.Sign()))
	for _, f := range newSettings(opts).factor(m.Abs(m)).Primes {
		if f.E%2 == 1 {
			D.Mul(D, f.P)
		}
	}
	if D.Bit(0) == 0 || D.Bit(1) == 1 {
		D.Lsh(D, 2)
	}
	return D, nil
}

// imaginaryDiscriminant reads a discriminant from −limit to −3.
func imaginaryDiscriminant(x Number, limit int) int {
	D := mustBeWithin(x, "the discriminant", -limit, -3)
	if D&3 > 1 {
		panic(task.Faultf("%d is not a discriminant, as it is not 0 or 1 modulo 4: Z[√%[1]d] has the discriminant %d", D, 4*D))
	}
	return D
}

// ClassNumber returns the class number of the imaginary quadratic order of
// discriminant D, for −2·10⁹ ≤ D < 0. It counts the reduced forms, in time O(√|D|).
func ClassNumber(D Number, opts ...Option) (h int, err error) {
	defer task.Catch(&err)
	return integer.ClassNumber(taskOf(opts), int64(imaginaryDiscriminant(D, maxClassNumberDiscriminant))), nil
}

// HilbertClassPolynomial returns the polynomial over Z whose roots are the
// j-invariants with complex multiplication by the order of discriminant D, for
// −10⁵ ≤ D < 0. It evaluates j at each reduced form, to more digits than the
// coefficients can have, and rounds the product. The largest take half a minute.
func HilbertClassPolynomial(D Number, opts ...Option) (H Poly, err error) {
	defer task.Catch(&err)
	return Polynomial(ZZ, classpoly.Hilbert(newSettings(opts).task, imaginaryDiscriminant(D, maxClassPolyDiscriminant)))
}

// Cornacchia returns x, y ≥ 0 with x² + dy² = m, for d ≥ 1 and an m that is a prime or
// four times one. It is an error if there are none. A solution of x² + |D|y² = 4p gives
// the trace ±x of a curve over GF(p) with complex multiplication by the discriminant D.
// It costs a square root modulo the prime.
func Cornacchia(d, m Number, opts ...Option) (xy []*big.Int, err error) {
	defer task.Catch(&err)
	D, n := new(big.Int).Neg(mustPositive(d, "d")), testable(mustPositive(m, "m"))
	p, fourfold := n, n.TrailingZeroBits() >= 2
	if fourfold {
		p = new(big.Int).Rsh(n, 2)
	}
	if !integer.IsPrimeModulus(taskOf(opts), p) {
		return nil, fmt.Errorf("%s is neither a prime nor four times one", expr.Abridge(n.String()))
	}
	// Unless −d is a discriminant, x and y are even in x² + dy² = 4p.
	direct := fourfold && D.Bit(1) == 0
	if !direct {
		D.Lsh(D, 2)
	}
	x, y, ok := integer.Cornacchia(D, p)
	switch {
	case !ok:
		return nil, fmt.Errorf("x² + %v·y² = %s has no solution in integers", mustInt(d), expr.Abridge(n.String()))
	case !fourfold:
		x.Rsh(x, 1)
	case !direct:
		y.Lsh(y, 1)
	}
	return []*big.Int{x, y}, nil
}
