// Package padic is arithmetic in Q_q, the unramified extension of Q_p of any
// degree, with the precision tracked through every operation.
//
// An element is p^v·(u + O(p^r)) with u a unit. The ring caps the relative
// precision r, and no operation claims a digit that its arguments leave open.
package padic

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A Ring is Q_p[z]/(Modulus). Its fields never change.
type Ring struct {
	P       *big.Int
	Cap     int        // the most significant digits that an element holds
	Modulus zpoly.Poly // monic, and irreducible modulo p
	Residue ff.Field

	conjugates func() []zpoly.Poly // σ(zⁱ) modulo p^Cap
}

// NewRing returns the ring over residue, whose modulus must be the reduction of
// the given one.
func NewRing(residue ff.Field, modulus zpoly.Poly, precision int) *Ring {
	r := &Ring{P: residue.Char(), Cap: precision, Modulus: modulus, Residue: residue}
	r.conjugates = task.Lazy(r.conjugateTable)
	return r
}

// Degree returns the degree over Q_p.
func (r *Ring) Degree() int { return r.Modulus.Degree() }

func (r *Ring) power(k int) *big.Int { return integer.Pow(r.P, k) }

var unit = zpoly.FromInts(1)

// The methods below compute in Z_q/(m), for m a power of p.

func (r *Ring) reduce(a zpoly.Poly, m *big.Int) zpoly.Poly {
	_, rest := a.DivRemMod(r.Modulus, m)
	return rest
}

func (r *Ring) mul(a, b zpoly.Poly, m *big.Int) zpoly.Poly {
	task.Poll()
	return r.reduce(a.Mul(b), m)
}

func (r *Ring) pow(a zpoly.Poly, e, m *big.Int) zpoly.Poly {
	z := unit
	for i := e.BitLen() - 1; i >= 0; i-- {
		if z = r.mul(z, z, m); e.Bit(i) == 1 {
			z = r.mul(z, a, m)
		}
	}
	return z
}

// eval returns f(x), for f over Z.
func (r *Ring) eval(f, x zpoly.Poly, m *big.Int) zpoly.Poly {
	var z zpoly.Poly
	for i := f.Degree(); i >= 0; i-- {
		z = r.mul(z, x, m).Add(zpoly.New(f[i]))
	}
	return z.Mod(m)
}

func (r *Ring) residue(a zpoly.Poly) ff.Elem {
	z := ff.New(r.Residue)
	r.Residue.SetCoords(z, a)
	return z
}

func (r *Ring) lift(a ff.Elem) zpoly.Poly { return zpoly.New(r.Residue.Coords(a)...) }

// newton improves x, which is right modulo p, to n digits. Given x to k digits,
// step returns it to any precision up to 2k.
func (r *Ring) newton(x zpoly.Poly, n int, step func(x zpoly.Poly, digits int) zpoly.Poly) zpoly.Poly {
	if n <= 1 {
		return x
	}
	return step(r.newton(x, (n+1)/2, step), n).Mod(r.power(n))
}

// inverse returns 1/a to n digits, for a unit a.
func (r *Ring) inverse(a zpoly.Poly, n int) zpoly.Poly {
	start := r.residue(a)
	r.Residue.Inv(start, start)
	return r.newton(r.lift(start), n, func(x zpoly.Poly, digits int) zpoly.Poly {
		m := r.power(digits)
		return x.Add(r.mul(x, unit.Sub(r.mul(a.Mod(m), x, m)), m))
	})
}

// root lifts start, a simple root modulo p of f(x) = c, to n digits.
func (r *Ring) root(f, c zpoly.Poly, start ff.Elem, n int) zpoly.Poly {
	slope := f.Derivative()
	return r.newton(r.lift(start), n, func(x zpoly.Poly, digits int) zpoly.Poly {
		m := r.power(digits)
		return x.Sub(r.mul(r.eval(f, x, m).Sub(c), r.inverse(r.eval(slope, x, m), (digits+1)/2), m))
	})
}

func (r *Ring) conjugateTable() []zpoly.Poly {
	start := ff.New(r.Residue)
	r.Residue.Frobenius(start, r.Residue.Gen(), 1)
	image, m := r.root(r.Modulus, nil, start, r.Cap), r.power(r.Cap)
	table := []zpoly.Poly{unit}
	for len(table) < r.Degree() {
		table = append(table, r.mul(table[len(table)-1], image, m))
	}
	return table
}
