package count

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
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
	E = E.Simple()
	if m, ok := ff.WordMod(F); ok && m.P > 3 {
		return parityOfWords(m, E.A4[0], E.A6[0])
	}
	if F.Legendre(E.Discriminant()) < 0 {
		return 0
	}
	cubic := ffpoly.NewModulus(ffpoly.FromElems(F, E.A6, E.A4, E.A2, F.One()))
	if cubic.PowX(t, F.Order()).Equal(ffpoly.X(F)) {
		return 0
	}
	return 1
}

// parityOfWords is parity for y² = x³ + ax + b over a prime field of one word,
// where the whole search takes only microseconds.
func parityOfWords(m limb.Mod, a, b uint64) int64 {
	if m.Jacobi(m.Neg(m.Add(m.Mul(m.Mul(a, a), m.Mul(a, m.To(4))), m.Mul(m.Mul(b, b), m.To(27))))) < 0 {
		return 0
	}
	c0, c1, c2 := uint64(0), m.One, uint64(0) // a power of x modulo the cubic
	for i := bits.Len64(m.P) - 2; i >= 0; i-- {
		twice0 := m.Add(c0, c0)
		c3, c4 := m.Mul(m.Add(c1, c1), c2), m.Mul(c2, c2)
		c0, c1, c2 = m.Sub(m.Mul(c0, c0), m.Mul(b, c3)),
			m.Sub(m.Mul(twice0, c1), m.Add(m.Mul(a, c3), m.Mul(b, c4))),
			m.Sub(m.Add(m.Mul(c1, c1), m.Mul(twice0, c2)), m.Mul(a, c4))
		if m.P>>i&1 != 0 {
			c0, c1, c2 = m.Neg(m.Mul(b, c2)), m.Sub(c0, m.Mul(a, c2)), c1
		}
	}
	if c0 == 0 && c1 == m.One && c2 == 0 {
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
	return 9 * productSeconds(F) * tactics.Steps(width)
}

// tactics returns those that were asked for, or else all four.
func (c *counter) tactics() Tactics {
	switch {
	case c.Tactics != nil:
		return *c.Tactics
	case c.Method == MestreLinear:
		return Tactics{}
	}
	return Tactics{ecff.AllTactics, true}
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
