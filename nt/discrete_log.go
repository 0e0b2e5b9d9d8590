package nt

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/dlog"
	"github.com/hasse-nt/hasse/nt/internal/dlog/index"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/pairing"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/units"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// KnownInterval makes a discrete logarithm the least one with lo ≤ k ≤ hi. Then the order of
// the base may have large primes, and need not be factored in full.
//
// The small primes of the order thin out the interval, and what is left costs about twice its
// square root. Up to 2³⁶ values are searched by baby steps and giant steps. Up to 2⁷² go to
// Pollard's kangaroos, which find a logarithm that exists with a chance above 1 − 10⁻⁸.
func KnownInterval(lo, hi Number) Option {
	return Option{func(s *settings) { s.interval = []Number{lo, hi} }}
}

// logInterval returns the interval of the options, or nil.
func (s *settings) logInterval() *dlog.Interval {
	if s.interval == nil {
		return nil
	}
	in := &dlog.Interval{Low: mustInt(s.interval[0]), High: mustInt(s.interval[1])}
	if in.Low.Cmp(in.High) > 0 {
		panic(task.Faultf("the interval from %s to %s is empty", format.Brief(in.Low), format.Brief(in.High)))
	}
	return in
}

// factorFor factors n as far as is worth while for a search of the interval.
func (s *settings) factorFor(in *dlog.Interval, n *big.Int) integer.Factorization {
	return integer.FactorWithin(s.task, n, math.Exp2(min(integer.Log2(in.Width())/2, 25)), s.hints())
}

// questionFor returns the question for an interval, given the size of the group. The function
// finds the order of a multiple of the base from a multiple of that order.
func (s *settings) questionFor(in *dlog.Interval, size *big.Int, orderOfMultiple func(k *big.Int, multiple []integer.Power) []integer.Power) dlog.Question {
	f := s.factorFor(in, size)
	rest := integer.Product(f.Composites)
	if len(orderOfMultiple(integer.Product(f.Primes), []integer.Power{{P: rest, E: 1}})) == 0 { // the base does not need the rest
		rest = zz.Int(1)
	}
	return dlog.Question{Interval: in, Order: orderOfMultiple(rest, f.Primes), Unfactored: rest}
}

// noLogarithm is the error for a failed search. The claim is how the answer would have read.
func noLogarithm(claim string, in *dlog.Interval, search *dlog.Search) error {
	if in == nil {
		return errors.New(claim)
	}
	if search != nil && search.Method == dlog.ByKangaroos {
		claim = "almost surely " + claim
	}
	return fmt.Errorf("%s with a logarithm from %s to %s", claim, format.Brief(in.Low), format.Brief(in.High))
}

// DiscreteLog returns the least k ≥ 0 with k·base = P, on a curve over a finite field.
//
// It is the method of Pohlig and Hellman. A prime ℓ of the order of the base
// costs about √ℓ additions: by baby steps and giant steps below 2³², and above
// by Pollard's rho, in little memory. A prime above 2⁷² is refused, unless k is
// less than the product of the powers of the primes below 2⁴², or lies in a [KnownInterval].
func (P Point) DiscreteLog(base Point, opts ...Option) (*big.Int, error) {
	s, err := P.DiscreteLogSteps(base, opts...)
	return s.Log, err
}

// DiscreteLogSteps returns [Point.DiscreteLog] with a row for each prime of the order of the base that it used.
func (P Point) DiscreteLogSteps(base Point, opts ...Option) (steps DiscreteLogSteps, err error) {
	defer task.Catch(&err)
	E, s := P.Curve(), newSettings(opts)
	B, C, in := E.own(base), E.flat("DiscreteLog"), s.logInterval()
	q := dlog.Question{Interval: in}
	switch {
	case in == nil:
		q.Order = base.orderFactors(s, "DiscreteLog")
	case !in.IsNarrow():
		q = s.questionFor(in, E.order(s, "DiscreteLog"), func(k *big.Int, multiple []integer.Power) []integer.Power {
			return C.Order(s.task, C.Mul(k, B.Finite()), multiple)
		})
	}
	var answer dlog.Answer
	if n := q.Multiple(); n == nil || P.Mul(n).IsZero() && pairing.Weil(E.c, n, P.p, B).IsOne() {
		answer = dlog.OfPoint(s.task, C, P.p.Finite(), B.Finite(), q)
	}
	if answer.Log == nil {
		return steps, noLogarithm(fmt.Sprintf("%v is not a multiple of %v", P, base), in, answer.Search)
	}
	return logSteps(q, answer), nil
}

// DiscreteLog returns the least k ≥ 0 with baseᵏ = a, for a base that has a
// [Element.MultiplicativeOrder]. It has the methods of [Point.DiscreteLog], and two more for a
// large prime ℓ of the order. If ℓ divides p − 1, for the characteristic p of a field or a prime p
// of the n in Z/n, then index calculus takes milliseconds for p of 60 bits, seconds at 128, and
// minutes at its limit of 160. If ℓ² divides n, the p-adic logarithm takes no time.
func (a Element) DiscreteLog(base Number, opts ...Option) (*big.Int, error) {
	s, err := a.DiscreteLogSteps(base, opts...)
	return s.Log, err
}

// DiscreteLogSteps returns [Element.DiscreteLog] with a row for each prime of the order of the
// base that it used, and the working of index calculus.
func (a Element) DiscreteLogSteps(base Number, opts ...Option) (steps DiscreteLogSteps, err error) {
	defer task.Catch(&err)
	s := newSettings(opts)
	x, b := a.with(base)
	r := element(x).Ring().finite("DiscreteLog")
	if b.IsZero() {
		return steps, errors.New("0 is the base of no logarithm")
	}
	q, primes := s.questionAbout(element(b).unit("DiscreteLog"))
	var answer dlog.Answer
	if x.IsUnit() {
		answer = dlog.InRing(s.task, x, b, primes, q)
	}
	if answer.Log == nil {
		return steps, noLogarithm(fmt.Sprintf("%v is not a power of %v in %v", x, b, r), q.Interval, answer.Search)
	}
	return logSteps(q, answer), nil
}

// questionAbout returns what is worth knowing of the order of a base, and for Z/n the primes of n if they were found.
func (s *settings) questionAbout(base ring.Elem) (q dlog.Question, primes []integer.Power) {
	r, in := base.Ring(), s.logInterval()
	fromSize := func(size *big.Int) dlog.Question {
		return s.questionFor(in, size, func(k *big.Int, multiple []integer.Power) []integer.Power {
			return units.Order(s.task, base.PowBig(k), multiple)
		})
	}
	_, isResidues := r.Kind().(ring.Residues)
	switch {
	case in.IsNarrow():
		return dlog.Question{Interval: in}, nil
	case in != nil && r.IsFiniteField():
		return fromSize(zz.Sub(r.Order(), zz.Int(1))), nil
	case in != nil && isResidues:
		f := s.factorFor(in, r.Order())
		if !f.Complete() {
			return dlog.Question{Interval: in}, nil
		}
		return fromSize(integer.Phi(f.Primes)), f.Primes
	}
	q = dlog.Question{Interval: in, Order: element(base).orderFactors(s, "DiscreteLog")}
	if in != nil {
		q.Unfactored = zz.Int(1)
	}
	if isResidues && !r.IsFiniteField() {
		for _, part := range r.Kind().(ring.Splitter).LocalParts(s.task, nil) {
			primes = append(primes, integer.Power{P: part.P, E: part.Length})
		}
	}
	return q, primes
}

func logSteps(q dlog.Question, a dlog.Answer) DiscreteLogSteps {
	steps := DiscreteLogSteps{Log: a.Log}
	if q.Unfactored == nil || q.Unfactored.BitLen() == 1 {
		steps.Order = q.Multiple()
	}
	for _, row := range a.Steps {
		step := DiscreteLogStep{
			Prime: new(big.Int).Set(row.P), Exponent: row.E, Digits: row.Digits, Residue: row.Residue,
			Rho: row.Method == dlog.ByRho, Method: row.Method,
		}
		if w := row.Index; w != nil {
			copyOf := func(n *big.Int) *big.Int { return new(big.Int).Set(n) }
			step.Index = &IndexCalculus{
				P: copyOf(w.P), Modulus: copyOf(w.Modulus), Generator: w.Generator, Relations: w.Relations,
				Primes: slices.Clone(w.Primes), Logs: mapSlice(w.Logs, copyOf), Target: smoothShift(w.Target), Base: smoothShift(w.Base),
			}
		}
		steps.Steps = append(steps.Steps, step)
	}
	if s := a.Search; s != nil {
		steps.Search = &IntervalSearch{s.First, s.Step, s.Count, s.Method, int(s.Operations)}
	}
	return steps
}

func smoothShift(d index.Descent) SmoothShift {
	fraction := collectFactors(d.Numerator)
	if d.Negative {
		fraction.Sign = -1
	}
	for _, p := range collectFactors(d.Denominator).Factors {
		fraction.Factors = append(fraction.Factors, Power{Base: p.Base, Exp: -p.Exp})
	}
	slices.SortFunc(fraction.Factors, func(a, b Power) int { return a.Base.Cmp(b.Base) })
	return SmoothShift{d.Element, d.Shift, fraction, d.Log}
}
