// Package ecq holds elliptic curves over Q as equations with integer
// coefficients. The packages under it compute with them, one subject each.
package ecq

import (
	"fmt"
	"math/big"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Model is y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆ over Z, with its
// invariants. It is immutable, and need not be minimal.
type Model struct {
	A1, A2, A3, A4, A6 *big.Int
	B2, B4, B6, B8     *big.Int
	C4, C6, Disc       *big.Int

	curve atomic.Value // of *ec.Curve
}

// New returns the model with these coefficients, which it keeps.
func New(a1, a2, a3, a4, a6 *big.Int) *Model {
	m := &Model{A1: a1, A2: a2, A3: a3, A4: a4, A6: a6}
	m.B2 = zz.Sum(zz.Mul(a1, a1), zz.Term(4, a2))
	m.B4 = zz.Sum(zz.Mul(a1, a3), zz.Term(2, a4))
	m.B6 = zz.Sum(zz.Mul(a3, a3), zz.Term(4, a6))
	m.B8 = zz.Div(zz.Sub(zz.Mul(m.B2, m.B6), zz.Mul(m.B4, m.B4)), zz.Int(4))
	m.C4 = zz.Sum(zz.Mul(m.B2, m.B2), zz.Term(-24, m.B4))
	m.C6 = zz.Sum(zz.Term(-1, m.B2, m.B2, m.B2), zz.Term(36, m.B2, m.B4), zz.Term(-216, m.B6))
	m.Disc = zz.Div(zz.Sub(integer.Pow(m.C4, 3), zz.Mul(m.C6, m.C6)), zz.Int(1728))
	return m
}

// Cubic returns the model y² = x³ + ax² + bx + c.
func Cubic(a, b, c *big.Int) *Model { return New(new(big.Int), a, new(big.Int), b, c) }

// weights are those of a₁, a₂, a₃, a₄, a₆ under scaling.
var weights = [5]int{1, 2, 3, 4, 6}

// Integral clears the denominators of a₁, a₂, a₃, a₄, a₆: a point (x, y) of
// that curve is (d²x, d³y) on the model.
func Integral(a [5]*big.Rat) (m *Model, d *big.Int) {
	d = zz.Int(1)
	for i, c := range a {
		f := integer.FactorQuickly(c.Denom())
		for _, q := range append(f.Primes, f.Composites...) {
			d = integer.LCM(d, integer.Pow(q.P, (q.E+weights[i]-1)/weights[i]))
		}
	}
	var b [5]*big.Int
	for i, c := range a {
		b[i] = zz.Div(zz.Mul(c.Num(), integer.Pow(d, weights[i])), c.Denom())
	}
	return New(b[0], b[1], b[2], b[3], b[4]), d
}

// Reduced returns the model with a₁, a₃ ∈ {0, 1} and a₂ ∈ {−1, 0, 1} whose
// invariants are c4 and c6. These must be the invariants of some model.
func Reduced(c4, c6 *big.Int) *Model {
	two := zz.Int(2)
	b2 := integer.Centered(zz.Neg(c6), zz.Int(12))
	b4 := zz.Div(zz.Sub(zz.Mul(b2, b2), c4), zz.Int(24))
	b6 := zz.Div(zz.Sum(zz.Term(-1, b2, b2, b2), zz.Term(36, b2, b4), zz.Neg(c6)), zz.Int(216))
	a1, a3 := zz.Mod(b2, two), zz.Mod(b6, two)
	return New(a1, zz.Div(b2, zz.Int(4)), a3, zz.Div(zz.Sub(b4, zz.Mul(a1, a3)), two), zz.Div(b6, zz.Int(4)))
}

// Curve returns m, which is not singular, as a curve over Q.
func (m *Model) Curve() *ec.Curve {
	if m.curve.Load() == nil {
		at := ring.QQ.BigInt
		m.curve.Store(task.Must(ec.New(at(m.A1), at(m.A2), at(m.A3), at(m.A4), at(m.A6))))
	}
	return m.curve.Load().(*ec.Curve)
}

// Coeffs returns a₁, a₂, a₃, a₄, a₆.
func (m *Model) Coeffs() [5]*big.Int { return [5]*big.Int{m.A1, m.A2, m.A3, m.A4, m.A6} }

func (m *Model) String() string {
	return fmt.Sprintf("[%v,%v,%v,%v,%v]", m.A1, m.A2, m.A3, m.A4, m.A6)
}

// Size returns about the number of bits of an x-coordinate at which the terms
// of the equation balance.
func (m *Model) Size() int {
	return max(m.B2.BitLen(), m.B4.BitLen()/2, m.B6.BitLen()/3) + 1
}

// Shift substitutes x + r for x and y + sx + t for y.
func (m *Model) Shift(r, s, t *big.Int) *Model {
	return New(
		zz.Sum(m.A1, zz.Term(2, s)),
		zz.Sum(m.A2, zz.Term(-1, s, m.A1), zz.Term(3, r), zz.Term(-1, s, s)),
		zz.Sum(m.A3, zz.Mul(r, m.A1), zz.Term(2, t)),
		zz.Sum(m.A4, zz.Term(-1, s, m.A3), zz.Term(2, r, m.A2), zz.Term(-1, t, m.A1), zz.Term(-1, r, s, m.A1),
			zz.Term(3, r, r), zz.Term(-2, s, t)),
		zz.Sum(m.A6, zz.Mul(r, m.A4), zz.Term(1, r, r, m.A2), zz.Term(1, r, r, r), zz.Term(-1, t, m.A3),
			zz.Term(-1, t, t), zz.Term(-1, r, t, m.A1)))
}

// Shrink divides each aᵢ by uⁱ, which must divide it.
func (m *Model) Shrink(u *big.Int) *Model {
	a := m.Coeffs()
	for i := range a {
		a[i] = zz.Div(a[i], integer.Pow(u, weights[i]))
	}
	return New(a[0], a[1], a[2], a[3], a[4])
}

// CompleteSquare returns a model with a₁ = a₃ = 0, which is m itself if
// possible, and the map of points onto it.
func (m *Model) CompleteSquare() (*Model, Map) {
	n, u := m, big.NewRat(1, 1)
	if m.A1.Sign() != 0 || m.A3.Sign() != 0 {
		n, u = Cubic(m.B2, zz.Term(8, m.B4), zz.Term(16, m.B6)), big.NewRat(2, 1)
	}
	return n, Map{m, n, u}
}
