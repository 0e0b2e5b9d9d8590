// Package primecert holds certificates of primality: their form, their text and their checker.
//
// It imports none of the library's arithmetic, only math/big, so a fault of the prover cannot
// also hide in the check. A test holds that.
package primecert

import "math/big"

// A Certificate claims that Prime is one. Each step reduces the claim for its N to that for
// smaller numbers, which are below 2⁶⁴ or have later steps. The steps are all of one kind.
type Certificate struct {
	Prime *big.Int
	Steps []Step // the first is for Prime; none if that is below 2⁶⁴
}

// A Step has a Curve, or else Factors of N − 1.
type Step struct {
	N       *big.Int
	Curve   *Curve
	Factors []Factor
}

// A Curve is y² = x³ + Ax + b through (X, Y). Its order is N + 1 − Trace, which is Cofactor times a prime.
type Curve struct{ Trace, Cofactor, A, X, Y *big.Int }

// A Factor is a prime of N − 1, with a number whose order has all of its power there.
type Factor struct {
	Prime   *big.Int
	Witness *big.Int // nil if the checker is to look for one
}

// Next returns the prime to which an elliptic step leads, or nil if its cofactor is no divisor of the order.
func (s Step) Next() *big.Int {
	if s.Curve.Cofactor.Sign() <= 0 {
		return nil
	}
	order := new(big.Int).Sub(s.N, s.Curve.Trace)
	q, rest := order.QuoRem(order.Add(order, one), s.Curve.Cofactor, new(big.Int))
	if rest.Sign() != 0 {
		return nil
	}
	return q
}

var one = big.NewInt(1)
