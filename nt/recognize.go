package nt

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/diophantine"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// RecognizeRational returns the simplest fraction that has the digits of x. That is a guess, not a
// proof. It is refused unless the fraction is much shorter than chance would make it: it needs a few more
// digits than the numerator and denominator have together.
//
// Here and in [AlgDep] a float, or a string with a decimal point, is taken as rounded in its last place.
func RecognizeRational(x Number) (q Element, err error) {
	defer task.Catch(&err)
	z := toRealArgument(x, "RecognizeRational")
	readings := z.readings(x)
	if readings == nil {
		return element(ring.Rational(z.Re)), nil
	}
	for _, reading := range readings {
		if found, ok := diophantine.Rational(nil, reading); ok {
			return element(ring.SharedRational(found)), nil
		}
	}
	return q, errors.New("no fraction is short enough to be told from chance: give more digits, or see BestApproximation")
}

const maxAlgebraicDegree = 150

// AlgDep returns an irreducible polynomial over Z, of at most the given degree ≤ 150, that has a root with
// the digits of the real or complex number x. That is a guess, by LLL, and not a proof. Unlike PARI's
// algdep it refuses a polynomial that chance could explain: for degree d and coefficients of h digits,
// a real x needs somewhat more than (d + 1)·h digits. See [RecognizeRational].
func AlgDep(x Number, degree int, opts ...Option) (f Poly, err error) {
	defer task.Catch(&err)
	mustBeWithin(degree, "the degree", 1, maxAlgebraicDegree)
	z, t := toArgument(x), newSettings(opts).task
	readings := z.readings(x)
	if readings == nil && (z.Im == nil || degree > 1) {
		return Poly{p: ring.ZZ.PolyFromZ(diophantine.Gaussian(z.Re, z.Im))}, nil
	}
	for _, reading := range readings {
		if found, ok := diophantine.Algebraic(t, reading, degree); ok {
			return Poly{p: ring.ZZ.PolyFromZ(found)}, nil
		}
	}
	return f, fmt.Errorf("no polynomial of degree at most %d is short enough to be told from chance: give more digits, or a higher degree", degree)
}

// readings returns the balls that a, which the user gave as x, may have been rounded from.
// There are none if it is exact.
func (a argument) readings(x Number) []ball.Ball {
	if a.Re == nil {
		return []ball.Ball{diophantine.ToDigits(a.Known, a.digits)}
	}
	digits := 15
	switch x := x.(type) {
	case float32, float64, complex64, complex128:
	case *big.Float:
		digits = max(digits, int(x.Prec())*3/10)
	case string:
		if !strings.Contains(x, ".") {
			return nil
		}
		digits = max(digits, len(x))
	default:
		return nil
	}
	return diophantine.Decimal(a.Argument, digits)
}
