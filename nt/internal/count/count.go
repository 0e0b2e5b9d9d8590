// Package count finds the order of an elliptic curve over any finite field. It
// holds the elementary methods and the special cases, picks among them and the
// methods of packages sea and lift, and checks every answer.
package count

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ecword"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/lift"
	"github.com/hasse-nt/hasse/nt/internal/sea"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The streams of random numbers.
const (
	countStream = 0xc0 + iota
	supersingularStream
	groupStream
)

// Options are the settings of [Count].
type Options struct {
	Method      Method
	Tactics     *Tactics // for Mestre; nil means all four
	Record      bool     // keep the steps
	MaxCofactor int64    // see sea.Options
}

// A Result is a count, with the working of the method that gave it.
type Result struct {
	Method       Method
	Order, Trace *big.Int
	// Operations is the pairs tried, the squares and characters taken, or the
	// baby and giant steps; for the other methods it is 0.
	Operations int64

	Columns      []Column
	Mestre       []MestreStep
	Twist        *ecff.Curve // if Mestre's method used it
	Primes       *sea.Result
	Satoh        *lift.Stages
	Lift         *lift.Lift
	Discriminant int64      // of the field of complex multiplication
	Descent      *Descent   // for Subfield
	Candidates   []*big.Int // the traces among which random points chose
}

// A counter is one run of Count.
type counter struct {
	Options
	t         *task.Task
	E         *ecff.Curve
	F         ff.Field
	random    *rand.Rand
	invariant ff.Elem
	result    Result
}

func (c *counter) j() ff.Elem {
	if c.invariant == nil {
		c.invariant = c.E.J()
	}
	return c.invariant
}

// Count returns the order of E, checked on a random point of the curve and one
// of its twist. If a named method does not apply or would take hours, the error
// says so and names the method that Auto would take.
func Count(t *task.Task, E *ecff.Curve, opts Options) (*Result, error) {
	t.Check()
	c := &counter{Options: opts, t: t, E: E, F: E.F, random: task.Rand(countStream)}
	var err error
	c.result.Method = c.Method
	if c.Method == Auto {
		if c.result.Method, err = c.best(); err != nil {
			return nil, err
		}
	} else if err = c.refusal(c.Method); err != nil {
		return nil, c.suggest(err)
	}
	if err := c.run(); err != nil {
		return nil, err
	}
	c.result.Order = ecff.Complement(c.F.Order(), c.result.Trace)
	if !c.passesCheck() {
		return nil, fmt.Errorf("internal error: %s gave the order %v, which fails the check on the curve and its twist", c.result.Method.Title(), c.result.Order)
	}
	return &c.result, nil
}

func (c *counter) run() (err error) {
	if m, ok := ff.WordMod(c.F); ok && m.P < ecword.Limit && c.Method == Auto && !c.Record {
		// Nobody asks for the working, so the quickest method serves.
		E := c.E.Simple()
		times := func(k uint64, a ff.Elem) uint64 { return k * m.From(a[0]) % m.P }
		c.result.Trace = big.NewInt(int64(ecword.Trace(m.P, times(4, E.A2), times(2, E.A4), times(4, E.A6))))
		return nil
	}
	switch c.result.Method {
	case AllPairs:
		c.allPairs()
	case LegendreSum:
		c.sumCharacter(c.F.Legendre)
	case SquareTable:
		c.squareTable()
	case MestreLinear:
		return c.mestre((*ecff.Search).Linear)
	case Mestre:
		return c.mestre((*ecff.Search).Shanks)
	case Satoh:
		if c.result.Satoh, err = lift.Satoh(c.t, c.E); err == nil {
			c.result.Trace = c.result.Satoh.Trace
		}
	case CanonicalLift:
		if c.result.Lift, err = lift.Canonical(c.t, c.E); err == nil {
			c.result.Trace = c.result.Lift.Trace
		}
	case CM:
		return c.cm()
	case Supersingular:
		return c.supersingular()
	case Subfield:
		return c.subfield()
	default:
		return c.byPrimes()
	}
	return err
}

// byPrimes runs one of the methods of package sea.
func (c *counter) byPrimes() (err error) {
	E, r := c.E.Simple(), &c.result
	switch r.Method {
	case Schoof:
		r.Primes, err = sea.Schoof(c.t, c.F, [5]ff.Elem{E.A1, E.A2, E.A3, E.A4, E.A6})
	case SchoofElkies:
		r.Primes, err = sea.SchoofElkies(c.t, c.F, E.A4, E.A6)
	default:
		r.Primes, err = sea.Count(c.t, c.F, E.A4, E.A6, sea.Options{MaxCofactor: c.MaxCofactor})
	}
	if err != nil {
		if _, aborted := errors.AsType[*sea.SmallFactorError](err); !aborted && c.Method != Auto {
			err = c.suggest(err)
		}
		return err
	}
	r.Trace = r.Primes.Trace
	return nil
}

// passesCheck reports whether the trace obeys Hasse's bound, and the orders that
// it implies kill a random point on the curve and one on its twist.
func (c *counter) passesCheck() bool {
	q, trace := c.F.Order(), c.result.Trace
	if trace.CmpAbs(ecff.TraceBound(q)) > 0 {
		return false
	}
	E, P := c.E.Sample(c.random, false)
	twist, Q := c.E.Sample(c.random, true)
	return E.Mul(c.result.Order, P).IsZero() && twist.Mul(ecff.Complement(q, new(big.Int).Neg(trace)), Q).IsZero()
}
