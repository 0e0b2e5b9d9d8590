// Package ecq holds elliptic curves over Q as equations with integer
// coefficients. The packages under it compute with them, one subject each.
package ecq

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ecz"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// A Model is y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆ over Z, with its
// invariants. It is immutable, and need not be minimal.
type Model struct{ ecz.Equation }

// New returns the model with these coefficients.
func New(a ecz.Coeffs) *Model { return &Model{a.Equation()} }

// Cubic returns the model y² = x³ + ax² + bx + c.
func Cubic(a, b, c zint.Int) *Model { return New(ecz.Coeffs{A2: a, A4: b, A6: c}) }

// CompleteSquare returns a model with a₁ = a₃ = 0, which is m itself if
// possible, and the map of points onto it.
func (m *Model) CompleteSquare() (*Model, Map) {
	n, u := m, big.NewRat(1, 1)
	if !m.A1.IsZero() || !m.A3.IsZero() {
		n, u = Cubic(m.B2, m.B4.Times(8), m.B6.Times(16)), big.NewRat(2, 1)
	}
	return n, Map{m, n, u}
}
