package nt

import (
	"errors"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/count"
	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/ring/finite"
	"github.com/hasse-nt/hasse/nt/internal/sea"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A PointCount is the order of a curve over a finite field, with the working of
// the method that found it. The fields of the other methods are empty.
type PointCount struct {
	Curve  *Curve
	Method Method   // the one that ran; never Auto
	Order  *big.Int // the number of points, with the one at infinity
	Trace  *big.Int // of Frobenius: q + 1 − Order

	// Operations is the work of the elementary methods: the pairs tried, the
	// squares and characters taken, or the baby and giant steps.
	Operations int

	Columns    ColumnSteps // AllPairs, LegendreSum, SquareTable: the first 1024 values of x
	Mestre     MestreSteps // MestreLinear, Mestre
	Primes     TraceSteps  // Schoof, SchoofElkies, SEA
	Satoh      SatohSteps  // Satoh
	UnitRoot   Element     // Satoh, CanonicalLift: the unit root of Frobenius in Z_p
	Subfield   *PointCount // Subfield: a curve with the same j over the field of j
	Candidates []*big.Int  // CM, Supersingular, Subfield: the traces among which points chose

	discriminant int64 // of the field of complex multiplication
	precisions   []int // of the Newton steps of CanonicalLift
}

// The keys under which a curve over a finite field remembers.
const (
	orderKey     = "order"
	structureKey = "group structure"
)

// adviceOverQ says what to ask of a curve over Q instead.
var adviceOverQ = map[string]string{
	"Order":            "Reduce(p) gives the curve over GF(p), and Torsion the points of finite order",
	"Count":            "Reduce(p) gives the curve over GF(p)",
	"TraceOfFrobenius": "Ap(p) gives the trace at p",
	"Group":            "see Torsion, RankBounds and BSD",
	"Generators":       "see BSD().Generators, or SearchPoints and ReducedBasis",
	"IsSupersingular":  "Reduce(p) gives the curve over GF(p)",
	"OrderOver":        "Reduce(p) gives the curve over GF(p)",
	"RandomPoint":      "SearchPoints finds points up to a height",
	"Points":           "SearchPoints finds those up to a height",
}

// flat unwraps a curve for a question about finite fields.
func (E *Curve) flat(question string) *ecff.Curve {
	if advice, ok := adviceOverQ[question]; ok && E.c.Ring.IsRational() {
		panic(task.Faultf("%s needs a finite field, not QQ: %s", question, advice))
	}
	finiteField(E.c.Ring, question)
	return E.c.Finite()
}

// Order returns the number of points of a curve over a finite field, the point at
// infinity included. It takes the quickest method, checks the answer on the
// curve and its twist, and remembers it. [Curve.Count] is the form that takes
// options and shows the working.
func (E *Curve) Order() *big.Int { return new(big.Int).Set(E.order(newSettings(nil), "Order")) }

// order returns the shared order, for the question that the user asked.
func (E *Curve) order(s *settings, question string) *big.Int {
	return remembered(E, orderKey, func() *big.Int {
		return task.Must(E.count(s, question, false)).Order
	})
}

// Count counts the points of a curve over a finite field, and returns the
// working too. With [Using] it runs just that method; if the method does not
// apply, or would take over an hour, the error says so and names one that fits.
// Each call counts afresh.
func (E *Curve) Count(opts ...Option) (c PointCount, err error) {
	defer task.Catch(&err)
	return E.pointCount(task.Must(E.count(newSettings(opts), "Count", true))), nil
}

func (E *Curve) count(s *settings, question string, record bool) (*count.Result, error) {
	result, err := count.Count(s.task, E.flat(question), s.countOptions(record))
	if early, ok := errors.AsType[*sea.SmallFactorError](err); ok {
		return nil, (*SmallFactorError)(early)
	}
	return result, err
}

func (E *Curve) pointCount(r *count.Result) PointCount {
	E.remember(orderKey, new(big.Int).Set(r.Order))
	c := PointCount{
		Curve: E, Method: Method(r.Method), Order: r.Order, Trace: r.Trace, Operations: int(r.Operations),
		Candidates: r.Candidates, discriminant: r.Discriminant,
	}
	switch {
	case r.Columns != nil:
		c.Columns = E.columnSteps(r.Columns)
	case r.Mestre != nil:
		c.Mestre = E.mestreSteps(r)
	case r.Primes != nil:
		c.Primes = traceSteps(E, r.Primes)
	case r.Satoh != nil:
		c.Satoh = E.satohSteps(r.Satoh)
		c.UnitRoot = c.Satoh.UnitRoot
	case r.Lift != nil:
		c.UnitRoot, c.precisions = E.padicInteger(r.Lift.UnitRoot, r.Lift.Precision), r.Lift.Precisions
	case r.Descent != nil:
		K := finite.New(r.Descent.Curve.F, "j")
		c.Subfield = new(curve(ec.FromFinite(K, r.Descent.Curve)).pointCount(r.Descent.Result))
	}
	return c
}

// TraceOfFrobenius returns t = q + 1 − #E(GF(q)), which is at most 2√q in size.
func (E *Curve) TraceOfFrobenius() *big.Int { return E.frobeniusTrace("TraceOfFrobenius") }

func (E *Curve) frobeniusTrace(question string) *big.Int {
	order := E.order(newSettings(nil), question)
	return ecff.Complement(E.c.Ring.Field().Order(), order)
}

// FrobeniusPolynomial returns x² − tx + q, the characteristic polynomial of the
// q-th power Frobenius endomorphism.
func (E *Curve) FrobeniusPolynomial() Poly {
	t, Z := E.frobeniusTrace("FrobeniusPolynomial"), ring.ZZ
	return Poly{p: Z.Poly(Z.BigInt(E.Field().Order()), Z.BigInt(t).Neg(), Z.One())}
}

// maxExtensionBits bounds the field of OrderOver.
const maxExtensionBits = 1 << 24

// OrderOver returns the number of points over GF(qⁿ), the extension of degree
// n ≥ 1 of the curve's field. It needs only the count over GF(q). The limit is
// 2²⁴ bits for qⁿ.
func (E *Curve) OrderOver(degree Number) *big.Int {
	q, n := E.flat("OrderOver").F.Order(), mustSmall(degree, "the degree")
	if n < 1 {
		panic(task.Faultf("the degree of an extension is at least 1, not %d", n))
	}
	if float64(n)*integer.Log2(q) > maxExtensionBits {
		panic(task.Faultf("the extension of degree %d is too large: the limit is %d bits", n, maxExtensionBits))
	}
	return ecff.Complement(integer.Pow(q, n), count.ExtendTrace(E.TraceOfFrobenius(), q, n))
}

// IsSupersingular reports whether a curve over a finite field has no point of
// order p over any extension. The answer is proved, by Sutherland's walk among
// 2-isogenies, and needs no count.
func (E *Curve) IsSupersingular() bool {
	C := E.flat("IsSupersingular")
	return count.IsSupersingular(nil, C.F, C.J())
}

// Points lists the points of a curve over a field of at most 2²² elements: the
// point at infinity, and then the rest by x and y.
func (E *Curve) Points() []Point {
	C := E.flat("Points")
	if C.F.Order().Cmp(big.NewInt(maxListed)) > 0 {
		panic(task.Faultf("there are too many points to list: the limit is a field of %d elements", maxListed))
	}
	return mapSlice(count.Points(nil, C), E.flatPoint)
}

func (E *Curve) flatPoint(P ecff.Point) Point { return E.point(E.c.FromFinite(P)) }

// HasseInterval returns the least and the greatest integer within 2√q of q + 1,
// for a field of q elements. The order of every curve lies between them.
func (R Ring) HasseInterval() (low, high *big.Int) {
	q := finiteField(R.inner(), "HasseInterval").Order()
	bound := ecff.TraceBound(q)
	return ecff.Complement(q, bound), ecff.Complement(q, new(big.Int).Neg(bound))
}
