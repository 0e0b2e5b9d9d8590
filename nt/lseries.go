package nt

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/ecq/local"
	"github.com/hasse-nt/hasse/nt/internal/ecq/lseries"
	"github.com/hasse-nt/hasse/nt/internal/ecq/traces"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// Ap returns the coefficient a_p of the L-series of a curve over Q: p + 1 − #E(F_p)
// at a good prime of any size, and 1, −1 or 0 at a bad one. The equation need not
// be minimal.
func (E *Curve) Ap(p Number, opts ...Option) (ap *big.Int, err error) {
	defer task.Catch(&err)
	q, prime := E.rational("Ap"), mustPrime(p)
	if prime.IsInt64() && prime.Int64() <= traces.Limit {
		return zz.Int(int(traces.At(q.model, prime.Uint64()).A)), nil
	}
	if d := local.Tate(nil, q.model, zint.From(prime)); d.Disc > 0 {
		return zz.Int(d.Ap), nil
	}
	return task.Must(task.Must(E.Reduce(prime)).count(newSettings(opts), "Ap", false)).Trace, nil
}

// An returns the coefficients of the L-series of a curve over Q up to n ≤ 10⁸, with
// aₖ at index k and 0 at index 0. It takes O(n^1.25/log n) operations, and factors
// nothing.
func (E *Curve) An(n Number, opts ...Option) (a []int, err error) {
	defer task.Catch(&err)
	return traces.Coefficients[int](newSettings(opts).task, E.rational("An").model, mustBeWithin(n, "the last index", 0, traces.Limit)), nil
}

// MestreNagao returns the sum of (2 − a_p)·log p/(p + 1 − a_p) over the good primes
// p ≤ limit ≤ 10⁸. It is a heuristic: the sum tends to be large when the rank is.
func (E *Curve) MestreNagao(limit Number, opts ...Option) (sum float64, err error) {
	defer task.Catch(&err)
	return traces.MestreNagao(newSettings(opts).task, E.rational("MestreNagao").model, mustBeWithin(limit, "the limit", 0, traces.Limit)), nil
}

func (q *rationalCurve) lSeries(s *settings) *lseries.Series {
	return remembered(q.curve, "L-series", func() *lseries.Series { return lseries.New(q.reduction(s)) })
}

const (
	maxLArgument   = 200
	maxLDerivative = 50
	maxNearness    = 1 << 13
)

// L returns the value of the L-series of a curve over Q, continued to any complex s
// with |s| ≤ 200. The cost grows as the square root of the conductor, which may
// be up to about 10¹³; further values nearby are cheap. It takes the options
// [Digits] and [KnownPrimes].
func (E *Curve) L(s Number, opts ...Option) (Complex, error) { return E.lDerivative("L", s, 0, opts) }

// LDerivative returns the n-th derivative of [Curve.L] at s, for n ≤ 50.
func (E *Curve) LDerivative(s Number, n int, opts ...Option) (Complex, error) {
	return E.lDerivative("LDerivative", s, n, opts)
}

func (E *Curve) lDerivative(question string, at Number, n int, opts []Option) (value Complex, err error) {
	defer task.Catch(&err)
	q, s, point := E.rational(question), newSettings(opts), toArgument(at)
	p := s.precision()
	mustBeWithin(n, "the order of the derivative", 0, maxLDerivative)
	if rough := point.at(64); math.Hypot(rough.Re.Float64(), rough.Im.Float64()) > maxLArgument {
		return value, fmt.Errorf("%s takes |s| ≤ %d, not %v", question, maxLArgument, at)
	}
	factorial := new(big.Int).MulRange(1, int64(n))
	bits := p.bits + 8 + uint(factorial.BitLen()+n)
	prec := 2*bits + point.nearnessToTrivialZero()
	return p.complex(point.evaluate(0, func(a argument) bigfloat.Estimate {
		return task.Must(q.lSeries(s).Taylor(s.task, a.at(prec).Complex, n+1, bits))[n]
	})).Mul(factorial), nil
}

// nearnessToTrivialZero returns how many bits cancel when the nearest negative
// integer is taken from an exact s. L(s) is proportional to what is left.
func (a argument) nearnessToTrivialZero() uint {
	if a.Re == nil {
		return 0
	}
	zero := bigfloat.FromRat(a.Re, 64).Round()
	gap := bigfloat.Rational(new(big.Rat).Sub(a.Re, zz.Rat(zero)), a.Im, 64)
	if zero.Sign() >= 0 || gap.IsZero() {
		return 0
	}
	if -gap.Exponent() > maxNearness {
		panic(task.Faultf("s is within 2^-%d of the zero at %v: multiply the next derivative there by the distance", maxNearness, zero))
	}
	return uint(max(-gap.Exponent(), 0))
}

// A NumericalRank is an order of vanishing found by numerical evidence. The Taylor
// coefficient at this order is far above its error; those before it vanish to 15
// decimal places, which is not a proof that they are zero.
type NumericalRank int

// String says that the rank is numerical.
func (r NumericalRank) String() string { return fmt.Sprintf("%d (numerical)", int(r)) }

// LaTeX says that the rank is numerical.
func (r NumericalRank) LaTeX() string { return fmt.Sprintf(`%d \quad\text{(numerical)}`, int(r)) }

// AnalyticRank returns the order of vanishing of L(E, s) at s = 1, numerically. It
// has the limits of [Curve.L], and panics beyond them; [Curve.LeadingTerm] is the
// form that takes options and returns an error.
func (E *Curve) AnalyticRank() NumericalRank {
	return NumericalRank(E.rational("AnalyticRank").analyticRank(newSettings(nil)))
}

func (q *rationalCurve) analyticRank(s *settings) int {
	return remembered(q.curve, "analytic rank", func() int { return task.Must(q.lSeries(s).Rank(s.task)) })
}

// A LeadingTerm is the first term Coefficient·(s − 1)^Rank of L(E, s) at s = 1.
type LeadingTerm struct {
	Rank        NumericalRank
	Coefficient Real
}

// LeadingTerm returns the analytic rank r and L⁽ʳ⁾(E, 1)/r!. It takes the options
// [Digits] and [KnownPrimes].
func (E *Curve) LeadingTerm(opts ...Option) (term LeadingTerm, err error) {
	defer task.Catch(&err)
	return E.rational("LeadingTerm").leadingTerm(newSettings(opts)), nil
}

func (q *rationalCurve) leadingTerm(s *settings) LeadingTerm {
	p := s.precision()
	r := q.analyticRank(s)
	bits := p.bits + 32
	coeffs := task.Must(q.lSeries(s).Taylor(s.task, bigfloat.New(1, bits).Complex(), r+1, bits))
	return LeadingTerm{NumericalRank(r), p.complex(coeffs[r]).Re()}
}

// String writes the term.
func (t LeadingTerm) String() string {
	if t.Coefficient.z.digits == 0 {
		return unset
	}
	return fmt.Sprintf("%v*(s - 1)^%d + … (numerical)", t.Coefficient, int(t.Rank))
}

// LaTeX typesets the term.
func (t LeadingTerm) LaTeX() string {
	if t.Coefficient.z.digits == 0 {
		return ""
	}
	power := map[NumericalRank]string{0: "", 1: `\,(s - 1)`}
	factor, low := power[t.Rank]
	if !low {
		factor = fmt.Sprintf(`\,(s - 1)^{%d}`, int(t.Rank))
	}
	return `L(E, s) = ` + t.Coefficient.LaTeX() + factor + ` + \cdots \quad\text{(numerical)}`
}
