package ecff

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Group is the points of a curve, for package group.
type Group struct{ *Curve }

// Zero returns the point at infinity.
func (Group) Zero() Point { return Point{} }

// Equal reports whether P and Q are the same point.
func (Group) Equal(P, Q Point) bool { return P.Equal(Q) }

// Key returns a hash of P.
func (Group) Key(P Point) uint64 { return P.Key() }

// Key returns a hash of P.
func (P Point) Key() uint64 { return group.Hash(group.Hash(1, P.X...), P.Y...) }

// Order returns the factorisation of the order of P, given that of a multiple of it.
//
//go:noinline // or every compiled cell would instantiate group.Order
func (E *Curve) Order(t *task.Task, P Point, multiple []integer.Power) []integer.Power {
	return group.Order[Point](t, Group{E}, P, multiple)
}

// Log returns the k in [0, n) with kP = Q, or −1 if there is none, where n is
// the order of P. It takes O(√n) additions.
func (E *Curve) Log(t *task.Task, Q, P Point, n int64) int64 {
	s := Search{Range: Range{new(big.Int), one, n}, Tactics: Tactics{Balanced: true, Negation: true}}
	return s.solve(t, E, func(k int64) Point { return E.Sub(E.MulInt(k, P), Q) }, P)
}
