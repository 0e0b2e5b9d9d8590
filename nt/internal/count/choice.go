package count

// The choice of a method rests on a model of its time, never on a clock, so that
// it is the same on every machine.

import (
	"errors"
	"fmt"
	"math"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/lift"
	"github.com/hasse-nt/hasse/nt/internal/sea"
)

const (
	// patience is the most seconds that a named method may be expected to take.
	patience = 3600
	// Up to this many elements, a table of squares beats Mestre's method.
	tableSize = 229
	// Up to this many bits, Mestre's method is about as quick as looking for a
	// special case.
	quickBits = 36
)

// maxBits has the largest field for each method that memory limits before time
// does. A table of squares has a bit for each element.
var maxBits = [methodCount]int{SquareTable: 32, Satoh: lift.MaxSatohBits, CanonicalLift: lift.MaxCanonicalBits}

// best returns the method that should be quickest for the curve.
func (c *counter) best() (Method, error) {
	q := c.F.Order()
	if q.BitLen() <= quickBits {
		switch {
		case c.E.HasChar(2) && q.Int64() <= 16:
			return AllPairs, nil
		case !c.E.HasChar(2) && q.Int64() <= tableSize:
			return SquareTable, nil
		}
		return Mestre, nil
	}
	switch {
	case IsSupersingular(c.t, c.F, c.j()):
		return Supersingular, nil
	case c.obstacle(CM) == nil:
		return CM, nil
	case c.obstacle(Subfield) == nil:
		return Subfield, nil
	}
	best, least := Auto, math.Inf(1)
	for _, m := range []Method{Mestre, CanonicalLift, SEA} {
		if c.obstacle(m) == nil && c.fitsMemory(m) && c.seconds(m) < least {
			best, least = m, c.seconds(m)
		}
	}
	if least > 100*patience {
		return Auto, fmt.Errorf("no method can count this curve in reasonable time: its field has %d bits, and it has no special form", q.BitLen())
	}
	return best, nil
}

// refusal returns the reason not to run a named method, or nil.
func (c *counter) refusal(m Method) error {
	if !m.valid() {
		return fmt.Errorf("%v is not a method of counting points", m)
	}
	if err := c.obstacle(m); err != nil {
		return fmt.Errorf("%s does not apply to this curve: %w", m.Title(), err)
	}
	bits := c.F.Order().BitLen()
	if seconds := c.seconds(m); seconds > patience && m != SEA { // which states its own limits
		if best, _ := c.best(); best == m {
			return nil
		}
		return fmt.Errorf("%s would take %s over a field of %d bits", m.Title(), duration(seconds), bits)
	}
	if !c.fitsMemory(m) {
		return fmt.Errorf("%s would not fit in memory: its limit is a field of %d bits", m.Title(), maxBits[m])
	}
	return nil
}

func (c *counter) fitsMemory(m Method) bool {
	return maxBits[m] == 0 || integer.Log2(c.F.Order()) <= float64(maxBits[m])
}

// suggest adds the name of a method that fits to an error.
func (c *counter) suggest(err error) error {
	best, none := c.best()
	if none != nil {
		return fmt.Errorf("%w; no other method fits either", err)
	}
	return fmt.Errorf("%w; use the method %s", err, best)
}

// obstacle returns the mathematical reason why a method does not apply, or nil.
func (c *counter) obstacle(m Method) error {
	special := func() bool { return ff.IsZero(c.j()) || ff.Equal(c.j(), ff.Int(c.F, 1728)) }
	switch m {
	case LegendreSum, SquareTable:
		if c.E.HasChar(2) {
			return errors.New("in characteristic 2 every element is a square")
		}
	case SchoofElkies, SEA:
		if c.E.HasChar(2) || c.E.HasChar(3) {
			return errors.New("the formulas of Elkies need a characteristic above 3")
		}
		if special() {
			return errors.New("the modular equations are singular at j = 0 and j = 1728")
		}
	case Satoh, CanonicalLift:
		return lift.Applies(c.E)
	case CM:
		if cmDiscriminant(c.F, c.j()) == 0 {
			return errors.New("its j-invariant is none of the 13 of class number 1")
		}
	case Supersingular:
		if !IsSupersingular(c.t, c.F, c.j()) {
			return errors.New("it is ordinary")
		}
	case Subfield:
		if degreeOf(c.F, c.j()) == c.F.Degree() {
			return errors.New("its j-invariant lies in no proper subfield")
		}
		if special() {
			return errors.New("at j = 0 and j = 1728 there are more twists than the quadratic one")
		}
	}
	switch m {
	case MestreLinear, Mestre, CM, Supersingular, Subfield:
		if !pointsTellTrace(c.F) {
			return fmt.Errorf("over GF(%v) the orders of points need not determine the trace", c.F.Order())
		}
	}
	return nil
}

// seconds estimates the time of a method on one core. It is 0 for those that
// are always quick, or that state their own limits.
func (c *counter) seconds(m Method) float64 {
	bits, product := integer.Log2(c.F.Order()), productSeconds(c.F)
	switch m {
	case AllPairs:
		return 3 * product * math.Exp2(2*bits)
	case LegendreSum:
		return (8 + bits) * product * math.Exp2(bits)
	case SquareTable:
		return 15 * product * math.Exp2(bits)
	case MestreLinear:
		return 6 * product * math.Exp2(bits/2+1)
	case Mestre:
		return searchSeconds(c.F, c.tactics())
	case SEA:
		return sea.Cost(c.F)
	case Satoh:
		return lift.SatohSeconds(c.F)
	case CanonicalLift:
		return lift.CanonicalSeconds(c.F)
	}
	return 0
}

// productSeconds estimates the time of a multiplication in F.
func productSeconds(F ff.Field) float64 {
	words, n := float64(F.Prime().Limbs()), float64(F.Degree())
	switch {
	case n == 1 && words == 1:
		return 3.5e-9
	case n == 1:
		return 4e-9 * (1 + words*words)
	case F.Char().Bit(0) == 0:
		return 1.5e-8 * float64(F.Limbs())
	}
	return 1e-8 * (2 + n*words*words)
}

// duration writes a long time roughly.
func duration(seconds float64) string {
	const day, year = 86400, 365 * 86400
	switch {
	case seconds < 2*day:
		return "hours"
	case seconds < 2*year:
		return fmt.Sprintf("about %.0f days", seconds/day)
	case seconds < 1e4*year:
		return fmt.Sprintf("about %.0f years", seconds/year)
	}
	return "many thousands of years"
}
