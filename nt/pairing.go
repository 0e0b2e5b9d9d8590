package nt

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/pairing"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// pairingLevel returns n, which must kill the points.
func pairingLevel(n Number, points ...Point) *big.Int {
	N := mustPositive(n, "n")
	for _, P := range points {
		if !P.Mul(N).IsZero() {
			panic(task.Faultf("%v is not in E[%v]: its order does not divide %[2]v", P, N))
		}
	}
	return N
}

// WeilPairing returns the n-th root of unity eₙ(P, Q), for two points of E[n],
// by Miller's algorithm in O(log n) steps. It is (−1)ⁿ·f_P(Q)/f_Q(P), where f_P has
// divisor n(P) − n(O), as in PARI; the g(X + P)/g(X) of Birkedal's Definition 23
// is its inverse. It draws nothing at random, and is 1 for dependent points.
func (P Point) WeilPairing(Q Point, n Number) (e Element, err error) {
	defer task.Catch(&err)
	E := P.Curve()
	return element(pairing.Weil(E.global("WeilPairing"), pairingLevel(n, P, Q), P.p, E.own(Q))), nil
}

// TatePairing returns the reduced Tate pairing f_P(Q)^((q − 1)/n) over GF(q), for
// P in E[n] and any Q. It needs n to divide q − 1: take both points to the
// extension of degree [Curve.EmbeddingDegree] first.
func (P Point) TatePairing(Q Point, n Number) (e Element, err error) {
	defer task.Catch(&err)
	E := P.Curve()
	q, N := finiteField(E.c.Ring, "TatePairing").Order(), pairingLevel(n, P)
	if !integer.Divides(N, new(big.Int).Sub(q, big.NewInt(1))) {
		return e, fmt.Errorf("%v does not divide q − 1, so %v lacks the roots of unity of that order: take the points to an extension with ChangeRing", N, E.Field())
	}
	return element(pairing.Tate(E.c, N, P.p, E.own(Q))), nil
}

// EmbeddingDegree returns the least k for which n divides qᵏ − 1, for a curve over
// GF(q). A k up to 1000 is found at once; a larger one needs n and each ℓ − 1
// factored, for the primes ℓ of n.
func (E *Curve) EmbeddingDegree(n Number, opts ...Option) (k *big.Int, err error) {
	defer task.Catch(&err)
	q, N := finiteField(E.c.Ring, "EmbeddingDegree").Order(), mustPositive(n, "n")
	if integer.Divides(E.c.Ring.Char(), N) {
		return nil, fmt.Errorf("the characteristic divides %v, so no extension has roots of unity of that order", N)
	}
	return MultiplicativeOrder(q, N, opts...)
}

// A MillerStep is the state of Miller's algorithm after one line. The function
// f_{k,P} has divisor k(P) − (kP) − (k − 1)(O). At a zero or pole, which only
// dependent points meet, its value is its leading coefficient.
type MillerStep struct {
	Doubling bool // a tangent was used, not a chord
	K        *big.Int
	KP, KQ   Point
	AtQ, AtP Element // f_{k,P}(Q) and f_{k,Q}(P)
}

// WeilPairingSteps is a Weil pairing with its working.
type WeilPairingSteps struct {
	Pairing Element
	Steps   []MillerStep
}

// WeilPairingSteps returns [Point.WeilPairing] with a row for each line of
// Miller's algorithm.
func (P Point) WeilPairingSteps(Q Point, n Number) (s WeilPairingSteps, err error) {
	defer task.Catch(&err)
	E, N := P.Curve(), pairingLevel(n, P, Q)
	checkStepBits(N)
	var first, second []pairing.Step
	s.Pairing = element(pairing.WeilSteps(E.global("WeilPairingSteps"), N, P.p, E.own(Q),
		func(step pairing.Step) { first = append(first, step) }, func(step pairing.Step) { second = append(second, step) }))
	for i, a := range first {
		b := second[i]
		s.Steps = append(s.Steps, MillerStep{a.Doubling, a.K, E.point(a.Multiple), E.point(b.Multiple), element(a.Value), element(b.Value)})
	}
	return s, nil
}

func (s WeilPairingSteps) table() *display.Table {
	if s.Pairing.v.Ring() == nil {
		return unsetTable()
	}
	table := display.NewTable(nil, "line", display.LaTeX("k"), display.LaTeX("kP"), display.LaTeX("f_{k,P}(Q)"),
		display.LaTeX("kQ"), display.LaTeX("f_{k,Q}(P)"))
	for _, step := range s.Steps {
		line := "chord"
		if step.Doubling {
			line = "tangent"
		}
		table.Add(line, step.K, step.KP, step.AtQ, step.KQ, step.AtP)
	}
	table.Note = display.Line{"The pairing is ", s.Pairing, "."}
	return table
}

// String writes a row for each line.
func (s WeilPairingSteps) String() string { return s.table().String() }

// HTML shows a row for each line.
func (s WeilPairingSteps) HTML() string { return s.table().HTML() }
