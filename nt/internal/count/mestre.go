package count

// The order of a point on the curve divides q + 1 − t, and that of a point on
// the twist divides q + 1 + t. By Cremona and Sutherland, "On a theorem of
// Mestre and Schoof", these congruences determine t in the Hasse interval,
// except over twelve small fields.

import (
	"errors"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// pointsTellTrace reports whether the theorem holds for F.
func pointsTellTrace(F ff.Field) bool {
	q := F.Order()
	return q.BitLen() > 6 || !slices.Contains([]int64{3, 4, 5, 7, 9, 11, 16, 17, 23, 25, 29, 49}, q.Int64())
}

// maxDraws bounds the loops that end once random points reach the exponents of
// a curve and its twist, which each pair does more often than not.
const maxDraws = 1000

var errUndecided = errors.New("random points did not determine the trace")

// A MestreStep is the work on one random point.
type MestreStep struct {
	OnTwist               bool
	Point                 ecff.Point
	Multiple, Order       *big.Int // a multiple of the order in the Hasse interval, and the order
	BabySteps, GiantSteps int64
	Candidates            *big.Int // how many traces are still possible
}

// mestre draws points on the curve and its twist in turn, and finds a multiple
// of the order of each with the given search.
func (c *counter) mestre(find func(*ecff.Search, *task.Task, *ecff.Curve, ecff.Point) *big.Int) error {
	q := c.F.Order()
	sum := new(big.Int).Lsh(ecff.Complement(q, new(big.Int)), 1) // of the two orders
	curves := [2]*ecff.Curve{c.E}
	tactics := c.tactics()
	span := searchRange(c.t, c.E, tactics) // the twist has the same parity
	residue, modulus := span.First, span.Step
	for round := range maxDraws {
		side := round % 2
		if round == 1 {
			curves[1] = c.E.Twist()
			c.result.Twist = curves[1]
		}
		E, zero := curves[side], new(big.Int)
		if side == 1 {
			zero = sum
		}
		P := E.Random(c.random)
		search := ecff.Search{Range: span, Tactics: tactics.Tactics}
		M := find(&search, c.t, E, P)
		if M == nil {
			return errors.New("a point has no multiple in the Hasse interval")
		}
		c.result.Operations += search.BabySteps + search.GiantSteps
		primes := integer.Factor(c.t, M).Primes
		if side == 0 && !c.Record && c.isOnlyMultiple(P, M, primes, span) {
			c.result.Trace = ecff.Complement(q, M)
			return nil
		}
		order := integer.Product(E.Order(c.t, P, primes))
		var ok bool
		residue, modulus, ok = integer.CRT(residue, modulus, zero, order)
		if !ok {
			return errors.New("the orders of points contradict each other")
		}
		left := ecff.HasseRange(q, residue, modulus)
		if c.Record {
			c.result.Mestre = append(c.result.Mestre,
				MestreStep{side == 1, P, M, order, search.BabySteps, search.GiantSteps, big.NewInt(left.Len)})
		}
		if left.Len == 1 {
			c.result.Trace = ecff.Complement(q, left.First)
			return nil
		}
	}
	return errUndecided
}

// isOnlyMultiple reports whether the largest primes of M suffice to show that
// the order of P has no other multiple in the span. They mostly do, which saves
// finding that order.
func (c *counter) isOnlyMultiple(P ecff.Point, M *big.Int, primes []integer.Power, span ecff.Range) bool {
	width, part, first := big.NewInt(span.Len*span.Step.Int64()), big.NewInt(1), len(primes)
	for ; first > 0 && part.Cmp(width) <= 0; first-- {
		part.Mul(part, integer.Product(primes[first-1:first]))
	}
	return integer.Product(c.E.Order(c.t, c.E.Mul(part.Div(M, part), P), primes[first:])).Cmp(width) > 0
}

// choose sets the trace to the one among the candidates that fits the orders of
// random points on the curve and its twist. When the true trace is a candidate,
// this proves which it is.
func (c *counter) choose(candidates ...*big.Int) error {
	slices.SortFunc(candidates, (*big.Int).Cmp)
	candidates = slices.CompactFunc(candidates, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
	c.result.Candidates = slices.Clone(candidates)
	qPlus1 := ecff.Complement(c.F.Order(), new(big.Int))
	for round := 0; len(candidates) > 1 && round < maxDraws; round++ {
		twist := round%2 == 1
		E, P := c.E.Sample(c.random, twist)
		want := E.Mul(qPlus1, P)
		if twist {
			want = E.Neg(want)
		}
		candidates = slices.DeleteFunc(candidates, func(t *big.Int) bool { return !E.Mul(t, P).Equal(want) })
	}
	if len(candidates) != 1 {
		return errUndecided
	}
	c.result.Trace = candidates[0]
	return nil
}

// withNegatives returns the given traces and their negatives.
func withNegatives(traces ...*big.Int) []*big.Int {
	for _, t := range traces {
		traces = append(traces, new(big.Int).Neg(t))
	}
	return traces
}
