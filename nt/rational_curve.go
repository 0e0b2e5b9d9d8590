package nt

import (
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/local"
	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// A rationalCurve is a curve over Q with its denominators cleared.
type rationalCurve struct {
	curve  *Curve
	model  *ecq.Model
	scale  zint.Int     // (x, y) on curve is (scale²x, scale³y) on model
	global atomic.Value // of *local.Global
}

// adviceOverFiniteField says what to ask of such a curve instead.
var adviceOverFiniteField = map[string]string{
	"Ap":      ": see TraceOfFrobenius",
	"Torsion": ": see Group, or TorsionBasis(n) for E[n]",
}

// rational returns the integral form of E, for a question that needs E over Q.
func (E *Curve) rational(question string) *rationalCurve {
	if !E.c.Ring.IsRational() {
		advice := ""
		if E.c.Ring.IsFiniteField() {
			advice = adviceOverFiniteField[question]
		}
		panic(task.Faultf("%s needs a curve over QQ, not over %v%s", question, E.c.Ring, advice))
	}
	return remembered(E, "rational", func() *rationalCurve {
		m := E.c.Integral()
		return &rationalCurve{curve: E, model: &ecq.Model{Equation: m.Equation}, scale: m.U}
	})
}

// in returns P on the model.
func (q *rationalCurve) in(P Point) ecq.Point {
	return q.model.Rational(q.curve.c.Integral().In(q.curve.own(P)))
}

// out returns a point of the model on the curve.
func (q *rationalCurve) out(P ecq.Point) Point {
	return q.curve.point(q.curve.c.Integral().Out(q.model.Integers(P)))
}

func coefficients(a *ecz.Coeffs) []*big.Int {
	list := a.List()
	return mapSlice(list[:], zint.Int.Big)
}

// modelCurve returns m as a curve over Q.
func modelCurve(m *ecq.Model) *Curve { return curve(ec.FromIntegral(&m.Equation)) }

// hints returns the primes that the user knows, and those that E has met.
func (q *rationalCurve) hints(s *settings) []*big.Int {
	hints := append(s.hints(), q.scale.View())
	if g, ok := q.global.Load().(*local.Global); ok {
		hints = append(hints, g.Excess.View())
		hints = append(hints, mapSlice(g.Bad, func(d local.Data) *big.Int { return d.P.View() })...)
	}
	return hints
}

// reduction returns the data at all primes, which it computes once.
func (q *rationalCurve) reduction(s *settings) *local.Global {
	if q.global.Load() == nil {
		q.global.CompareAndSwap(nil, local.Reduce(s.task, q.model, q.hints(s)...))
	}
	return q.global.Load().(*local.Global)
}

// rationalOrder returns the order of a point over Q, or 0 if it is infinite.
func (P Point) rationalOrder() int {
	m := P.Curve().c.Integral()
	return m.Order(m.In(P.p))
}
