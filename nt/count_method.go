package nt

import (
	"math"

	"github.com/hasse-nt/hasse/nt/internal/count"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
)

// A Method is a way to count the points of a curve over GF(q), q = pⁿ. Costs
// below are in multiplications in the field, unless they say otherwise.
type Method int

// The methods of [Curve.Count].
const (
	// Auto picks the method that should be quickest.
	Auto = Method(count.Auto)
	// AllPairs tries every (x, y) in the equation: O(q²).
	AllPairs = Method(count.AllPairs)
	// LegendreSum computes a quadratic character for each x: O(q log q), for odd p.
	LegendreSum = Method(count.LegendreSum)
	// SquareTable reads the characters from a table of squares: O(q), for odd p.
	SquareTable = Method(count.SquareTable)
	// MestreLinear finds the orders of random points on the curve and its twist
	// by walking through the Hasse interval: O(√q), for all q > 49.
	MestreLinear = Method(count.MestreLinear)
	// Mestre finds those orders by baby steps and giant steps: O(q^(1/4)).
	Mestre = Method(count.Mestre)
	// Schoof finds the trace modulo small primes on their torsion points: about
	// O(log⁵ q) bit operations, for any curve.
	Schoof = Method(count.Schoof)
	// SchoofElkies uses the primes where Frobenius has an eigenvalue, found with
	// the classical modular polynomials. It needs p > 3 and j ≠ 0, 1728.
	SchoofElkies = Method(count.SchoofElkies)
	// SEA is the full method of Schoof, Elkies and Atkin: about O(log⁴ q) bit
	// operations. It needs p > 3 and j ≠ 0, 1728.
	SEA = Method(count.SEA)
	// Satoh lifts all n conjugates of the curve to Z_q: about O(p²n³) bit
	// operations. It needs a small p, and j outside GF(p²).
	Satoh = Method(count.Satoh)
	// CanonicalLift lifts the curve alone, in the manner of Harley: about O(pn²)
	// bit operations, under the same conditions.
	CanonicalLift = Method(count.CanonicalLift)
	// CM solves a norm equation. It needs one of the 13 j-invariants of class
	// number 1, among them 0 and 1728.
	CM = Method(count.CM)
	// Supersingular chooses among the few traces of supersingular curves.
	Supersingular = Method(count.Supersingular)
	// Subfield counts over the smaller field that holds j, and extends the trace.
	Subfield = Method(count.Subfield)
)

// Methods lists every method but [Auto].
func Methods() []Method {
	return mapSlice(count.Methods(), func(m count.Method) Method { return Method(m) })
}

// ParseMethod returns the method of the given name, such as "sea" or
// "canonical-lift". Letter case, spaces, hyphens and underscores do not matter.
func ParseMethod(name string) (Method, error) {
	m, err := count.Parse(name)
	return Method(m), err
}

// String returns the name that [ParseMethod] reads.
func (m Method) String() string { return count.Method(m).String() }

// MarshalText makes m its name in JSON.
func (m Method) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText reads a name as [ParseMethod] does.
func (m *Method) UnmarshalText(name []byte) (err error) {
	*m, err = ParseMethod(string(name))
	return err
}

// Using makes a count run the given method, or fail with the reason why not.
func Using(m Method) Option { return Option{func(s *settings) { s.method = m }} }

// Optimizations are the four refinements of the search by baby steps and giant
// steps in §8.10 of Sutherland's lecture notes on point counting.
type Optimizations struct {
	ExpectedTime bool // choose the number of baby steps for the mean case, not the worst
	MiddleOut    bool // search from q + 1 outwards, as the semicircle law suggests
	FastInverses bool // match each giant step against ± each baby step
	Parity       bool // search only among integers with the parity of the group order
}

// Optimize sets the refinements that [Mestre] and [Point.HasseSearch] use. By
// default they use all four.
func Optimize(o Optimizations) Option { return Option{func(s *settings) { s.optimizations = &o }} }

func (s *settings) countOptions(record bool) count.Options {
	opts := count.Options{Method: count.Method(s.method), Record: record}
	if s.maxCofactor != nil {
		opts.MaxCofactor = int64(mustBeWithin(s.maxCofactor, "the cofactor of EarlyAbort", 1, math.MaxInt64))
	}
	if o := s.optimizations; o != nil {
		opts.Tactics = &count.Tactics{
			Tactics: ecff.Tactics{Balanced: o.ExpectedTime, Centred: o.MiddleOut, Negation: o.FastInverses},
			Parity:  o.Parity,
		}
	}
	return opts
}
