// Package modpoly computes modular polynomials from q-expansions: the classical
// Φ_ℓ, and the much smaller canonical and Atkin equations that point counting
// uses. It keeps them in an embedded table and in a cache on disk.
package modpoly

import (
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/integer"
)

// A Kind names the modular function X of level ℓ whose relation to Y = j(τ) a
// polynomial states. The values are part of the stored format.
type Kind byte

// The kinds of modular polynomial.
const (
	KindClassical Kind = iota // X = j(ℓτ)
	KindCanonical             // X = ℓ^s (η(ℓτ)/η(τ))^(2s)
	KindAtkin                 // X is fixed by τ → −1/(ℓτ)
	kindCubeRoot              // X = ∛j(ℓτ), against Y = ∛j(τ)
)

func (k Kind) String() string {
	return [...]string{"classical", "canonical", "Atkin", "cube-root"}[k]
}

// The largest levels that are computed.
const (
	MaxClassical = 307
	MaxCanonical = 307
	MaxAtkin     = 1009
)

// A Poly is a modular polynomial of prime level ℓ, monic of degree ℓ + 1 in X.
// It is shared: nobody changes it or its coefficients.
type Poly struct {
	Kind  Kind
	Level int
	Rows  [][]*big.Int // Rows[i][j] goes with XⁱYʲ; the rows have equal lengths
}

// DegreeY returns the degree in Y.
func (p *Poly) DegreeY() int { return len(p.Rows[0]) - 1 }

// Coeff returns the coefficient of XⁱYʲ, for any i and j.
func (p *Poly) Coeff(i, j int) *big.Int {
	if i < 0 || j < 0 || i >= len(p.Rows) || j > p.DegreeY() {
		return new(big.Int)
	}
	return p.Rows[i][j]
}

// Mod returns p with its coefficients reduced to [0, m).
func (p *Poly) Mod(m *big.Int) *Poly {
	rows := newRows(len(p.Rows), p.DegreeY()+1)
	for i, row := range p.Rows {
		for j, c := range row {
			rows[i][j].Set(new(big.Int).Mod(c, m)) // a copy, to drop the long buffer of the division
		}
	}
	return &Poly{p.Kind, p.Level, rows}
}

func newRows(height, width int) [][]*big.Int {
	cells, rows := make([]big.Int, height*width), make([][]*big.Int, height)
	for i := range rows {
		rows[i] = make([]*big.Int, width)
		for j := range width {
			rows[i][j] = &cells[i*width+j]
		}
	}
	return rows
}

func checkLevel(kind Kind, l, limit int) error {
	if l < 2 || !integer.IsPrime64(uint64(l)) {
		return fmt.Errorf("the level of a modular polynomial must be a prime, and %d is not", l)
	}
	if l > limit {
		return fmt.Errorf("the %v modular polynomial of level %d is too large: the limit is level %d", kind, l, limit)
	}
	return nil
}
