package cm

// Let t² − 4q = v²D with D fundamental. An ordinary curve of trace t has the endomorphism ring of discriminant u²D
// for some u that divides v. For a prime ℓ the isogenies of degree ℓ make a volcano, whose depth is the exponent of ℓ
// in v, and the curve lies as far below the crater as the exponent of ℓ in u (Kohel). Only on the floor does a curve
// have fewer than ℓ + 1 such isogenies.

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/modpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Way is how a level was found.
type Way int

// The ways.
const (
	Unknown   Way = iota
	Walk          // the shortest path to the floor
	Splitting     // whether the curve has one isogeny of the degree, or all
	Relation      // whether a walk by other primes closes
)

// A Level is the place of a curve in the volcano of a prime that divides v.
type Level struct {
	Prime        *big.Int
	Depth, Level int
	Way          Way
	Path         []ff.Elem // of a walk, the j from the curve's to one on the floor
}

// An Endomorphisms is the ring of discriminant Conductor²·D.
type Endomorphisms struct {
	D, V, Conductor *big.Int
	Levels          []Level // empty for j = 0 and 1728, whose automorphisms generate the maximal order
}

// maxWalk is the largest prime whose classical polynomial is taken without trying a smaller equation.
const maxWalk = 47

// EndomorphismRing returns that of the ordinary curves over F with the invariant j and the trace ±trace.
func EndomorphismRing(t *task.Task, F ff.Field, j ff.Elem, trace *big.Int, factor func(*big.Int) []integer.Power) *Endomorphisms {
	delta, e := FrobeniusDiscriminant(trace, F.Order()), new(Endomorphisms)
	if ff.IsZero(j) || ff.Equal(j, ff.Int(F, 1728)) {
		e.D, e.Conductor = big.NewInt(-4), big.NewInt(1)
		if ff.IsZero(j) {
			e.D.SetInt64(-3)
		}
		e.V, _ = integer.SquareRoot(new(big.Int).Quo(delta, e.D))
		return e
	}
	primes := factor(zz.Neg(delta))
	e.D, e.V = core(delta, primes)
	for _, q := range primes {
		if depth := integer.Valuation(e.V, q.P); depth > 0 {
			e.Levels = append(e.Levels, Level{Prime: q.P, Depth: depth})
		}
	}
	bar := t.Start("endomorphism ring")
	defer bar.Done()
	bar.Set(-1)
	e.climb(t, F, j, modpoly.TableLevel)
	// The equations of larger primes take long to compute, so they come last.
	if !e.byRelations(t, F, j) {
		e.climb(t, F, j, modpoly.MaxAtkin)
		if !e.byRelations(t, F, j) {
			panic(task.Faultf("the index of Z[π] has a prime factor too large for its modular polynomial, "+
				"and the orders in question have discriminants of over %d digits, too large for relations", maxRelationDigits))
		}
	}
	e.Conductor = e.known()
	return e
}

// known returns the part of the conductor at the primes whose level is known.
func (e *Endomorphisms) known() *big.Int {
	u := big.NewInt(1)
	for _, l := range e.Levels {
		u.Mul(u, integer.Pow(l.Prime, l.Level))
	}
	return u
}

// climb finds what levels it can by modular polynomials, for the primes up to a limit.
func (e *Endomorphisms) climb(t *task.Task, F ff.Field, j ff.Elem, limit int) {
	for i := range e.Levels {
		level := &e.Levels[i]
		if level.Way != Unknown || level.Prime.Cmp(zz.Int(limit)) > 0 {
			continue
		}
		l := int(level.Prime.Int64())
		if l > maxWalk {
			level.split(newEquation(t, F, task.Must(modpoly.Small(t, l))), j)
		}
		// The classical polynomial costs ℓ⁵, so that of a larger prime too comes last.
		if level.Way == Unknown && l <= min(max(limit/3, maxWalk), modpoly.MaxClassical) {
			level.Way, level.Path = Walk, pathToFloor(classical(t, F, l), j)
			level.Level = level.Depth + 1 - len(level.Path)
		}
	}
}

// split asks any modular equation of the level whether j is on the floor. There Frobenius fixes one subgroup and
// moves the other ℓ in one cycle, which gives at most two roots. Above it, the equation splits.
func (l *Level) split(e *equation, j ff.Elem) {
	roots := e.roots(j)
	switch {
	case len(roots) < len(e.rows)-1:
		l.Way, l.Level = Splitting, l.Depth
	case l.Depth == 1 && len(slices.CompactFunc(roots, ff.Equal)) > 2:
		l.Way = Splitting
	}
}

// pathToFloor returns a shortest path from j to the floor of a volcano that has some depth. At most two neighbours
// are not below j, and a path that has begun to descend goes on descending. So one of three paths is the shortest.
func pathToFloor(phi *equation, j ff.Elem) []ff.Elem {
	first := phi.roots(j)
	if len(first) == 1 {
		return []ff.Elem{j}
	}
	var paths [][]ff.Elem
	for _, next := range slices.CompactFunc(first, ff.Equal) {
		paths = append(paths, []ff.Elem{j, next})
	}
	paths = paths[:min(len(paths), 3)]
	for {
		for i, path := range paths {
			onward := phi.roots(path[len(path)-1], path[len(path)-2])
			if len(onward) == 0 {
				return path
			}
			paths[i] = append(path, onward[0])
		}
	}
}
