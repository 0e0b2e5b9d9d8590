// Package classpoly computes class polynomials of imaginary quadratic orders.
//
// Only one polynomial is ever computed in floating point: that of a power of Weber's function, whose
// coefficients have up to 72 times fewer digits than those of j. Every number on the way carries a bound
// on its error, so its rounding to integers is proved. As j is a rational function of Weber's, the
// polynomials of ∛j and of j follow by exact algebra, over Z or modulo any odd number.
package classpoly

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// An Invariant is a modular function whose values at the forms of a discriminant are conjugate algebraic integers.
type Invariant int

// The invariants.
const (
	J        Invariant = iota
	CubeRoot           // γ₂ = ∛j, where 3 does not divide D
	Weber              // see [Shape]; for D ≡ 5 modulo 8 it has three values for each j, unless D = −3
)

// The limits on |D|. Up to the second, [MaxBits] refuses some discriminants too.
const (
	maxOverZ        = 10_000_000
	MaxDiscriminant = 10_000_000_000
)

// Limit bounds |D| for [Polynomial].
func Limit(invariant Invariant, m *big.Int) int64 {
	if invariant != Weber && (m == nil || m.Bit(0) == 0) {
		return maxOverZ
	}
	return MaxDiscriminant
}

// Smallest returns the smallest invariant that has one value for each j.
func Smallest(D int64) Invariant {
	switch {
	case D&7 != 5:
		return Weber
	case D%3 != 0:
		return CubeRoot
	}
	return J
}

// Polynomial returns the monic polynomial of an invariant for a discriminant D < 0, over Z if
// m is nil, and else with its coefficients reduced modulo m > 1. An even m saves no work.
func Polynomial(t *task.Task, D int64, invariant Invariant, m *big.Int) zpoly.Poly {
	if D == -3 && invariant == J {
		return zpoly.FromInts(0, 1)
	}
	if m != nil && m.Bit(0) == 0 {
		return Polynomial(t, D, invariant, nil).Mod(m)
	}
	s, r := ShapeOf(D), residues{t, m}
	W := r.reduce(newClasses(t, D, Weber).polynomial(t))
	if invariant == Weber {
		return W
	}
	bar := t.Start("class polynomial of j")
	defer bar.Done()
	bar.Set(0)
	P := r.fromWeber(W, s)
	if invariant == J && !s.Cubed {
		bar.Set(0.4)
		P = r.cubeRoots(P)
	}
	return P
}

// ToJ returns j as a fraction, from a value u of the invariant in any ring.
func ToJ[T any](D int64, invariant Invariant, u T, number func(int64) T, add, mul func(T, T) T) (num, den T) {
	cube := func(x T) T { return mul(mul(x, x), x) }
	switch invariant {
	case J:
		return u, number(1)
	case CubeRoot:
		return cube(u), number(1)
	}
	s := ShapeOf(D)
	for range s.squarings() {
		u = mul(u, u)
	}
	x := mul(u, number(s.scale()))
	if !s.Cubed {
		x = cube(x)
	}
	if s.threefold {
		return cube(add(number(256), mul(number(-1), x))), mul(x, x)
	}
	return cube(add(x, number(-16))), x
}

// JModulo returns j modulo n from a root u of the invariant's polynomial, unless its denominator has no inverse.
func JModulo(D int64, invariant Invariant, u, n *big.Int) (j *big.Int, ok bool) {
	add := func(x, y *big.Int) *big.Int { return new(big.Int).Add(x, y) }
	mul := func(x, y *big.Int) *big.Int { return new(big.Int).Mod(new(big.Int).Mul(x, y), n) }
	num, den := ToJ(D, invariant, u, big.NewInt, add, mul)
	if den.ModInverse(den, n) == nil {
		return nil, false
	}
	return mul(num, den), true
}
