package nt

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/qform"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// The limits on the discriminant of [ClassNumber].
const (
	minClassNumberDiscriminant = -10_000_000_000_000_000
	maxClassNumberDiscriminant = 1_000_000_000_000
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

// checkDiscriminant panics unless D is that of a quadratic order.
func checkDiscriminant(D zint.Int) {
	if D.Residue(4) > 1 {
		panic(task.Faultf("%s is not a discriminant, as it is not 0 or 1 modulo 4: Z[√%[1]s] has the discriminant %s",
			format.Brief(D.View()), format.Brief(D.Times(4).View())))
	}
	if D.Sign() < 0 {
		return
	}
	if _, square := D.Sqrt(); square {
		panic(task.Faultf("the discriminant %s is a square, so it belongs to no quadratic field", format.Brief(D.View())))
	}
}

// quadraticOrder reads a discriminant of either sign.
func quadraticOrder(x Number) qform.Order {
	D := formCoefficient(x)
	checkDiscriminant(D)
	return qform.NewOrder(D)
}

// wordDiscriminant reads a discriminant from lo to hi.
func wordDiscriminant(x Number, lo, hi int) int64 {
	D := mustBeWithin(x, "the discriminant", lo, hi)
	checkDiscriminant(zint.Of(D))
	return int64(D)
}

// ClassNumber returns the class number of the quadratic order of discriminant D, for
// −10¹⁶ ≤ D ≤ 10¹², with proof. For D < 0 it counts most of the reduced forms from the
// Kronecker symbols of the primes up to √|D|, and the order of a class settles the rest.
// For D > 0 it counts the cycles of reduced forms, in time and memory O(√D); the classes are
// those of ideals, as in [ClassGroup], which goes much further under GRH.
func ClassNumber(D Number, opts ...Option) (h int, err error) {
	defer task.Catch(&err)
	if k, ok := asInt64(D); !ok || k < minClassNumberDiscriminant || k > maxClassNumberDiscriminant {
		if n := sharedInt(D); n.Cmp(big.NewInt(minClassNumberDiscriminant)) < 0 || n.Cmp(big.NewInt(maxClassNumberDiscriminant)) > 0 {
			return 0, fmt.Errorf("a class number is proved for discriminants from −10¹⁶ to 10¹², not %s: ClassGroup(D).Order() assumes GRH and goes further", format.Brief(n))
		}
	}
	return qform.ClassNumber(taskOf(opts), wordDiscriminant(D, minClassNumberDiscriminant, maxClassNumberDiscriminant)), nil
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
