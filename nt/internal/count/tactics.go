package count

import (
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Tactics are the four refinements of Shanks's search for a multiple of the
// order of a point.
type Tactics struct {
	ecff.Tactics
	Parity bool // search only among integers with the parity of the group order
}

// parity returns the order of E modulo 2, by whether it has a point of order 2.
func parity(t *task.Task, E *ecff.Curve) int64 {
	F := E.F
	if E.HasChar(2) {
		if ff.IsZero(E.A1) {
			return 1
		}
		return 0
	}
	// A cubic has one root if its discriminant is not a square, and else 0 or 3.
	if E = E.Simple(); F.Legendre(E.Discriminant()) < 0 {
		return 0
	}
	cubic := ffpoly.NewModulus(ffpoly.FromElems(F, E.A6, E.A4, E.A2, F.One()))
	if cubic.PowX(t, F.Order()).Equal(ffpoly.X(F)) {
		return 0
	}
	return 1
}

// searchRange returns the part of the Hasse interval that the tactics search.
func searchRange(t *task.Task, E *ecff.Curve, tactics Tactics) ecff.Range {
	residue, step := int64(0), int64(1)
	if tactics.Parity {
		residue, step = parity(t, E), 2
	}
	return ecff.HasseRange(E.F.Order(), big.NewInt(residue), big.NewInt(step))
}

// searchSeconds estimates the time of Shanks's search over the Hasse interval.
func searchSeconds(F ff.Field, tactics Tactics) float64 {
	width := math.Exp2(integer.Log2(F.Order())/2 + 2)
	if tactics.Parity {
		width /= 2
	}
	return 6 * productSeconds(F) * tactics.Steps(width)
}

// tactics returns those that were asked for; else all four, except that a short
// search is over before the parity is found.
func (c *counter) tactics() Tactics {
	switch {
	case c.Tactics != nil:
		return *c.Tactics
	case c.Method == MestreLinear:
		return Tactics{}
	}
	return Tactics{ecff.AllTactics, c.Method != Auto || c.F.Order().BitLen() > quickBits}
}

// Search finds a multiple of the order of P in the Hasse interval, with the
// search of Mestre or MestreLinear, and records its steps.
func Search(t *task.Task, E *ecff.Curve, P ecff.Point, opts Options) (*big.Int, *ecff.Search, error) {
	c, find := &counter{Options: opts, F: E.F}, (*ecff.Search).Shanks
	switch opts.Method {
	case Auto, Mestre:
		c.Method = Mestre
	case MestreLinear:
		find = (*ecff.Search).Linear
	default:
		return nil, nil, fmt.Errorf("%s is no search of the Hasse interval: use the method %v or %v", opts.Method.Title(), Mestre, MestreLinear)
	}
	if seconds := c.seconds(c.Method); seconds > patience {
		return nil, nil, fmt.Errorf("the search would take %s over a field of %d bits", duration(seconds), E.F.Order().BitLen())
	}
	search := &ecff.Search{Range: searchRange(t, E, c.tactics()), Tactics: c.tactics().Tactics, Record: true}
	return find(search, t, E, P), search, nil
}
