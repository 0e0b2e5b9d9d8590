// Package padic is arithmetic in Q_q, the unramified extension of Q_p of any
// degree, with the precision tracked through every operation.
//
// An element is p^v·(u + O(p^r)) with u a unit. The ring caps the relative
// precision r, and no operation claims a digit that its arguments leave open.
package padic

import (
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/ff"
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

	// These are not of generic types, whose methods every cell would compile.
	shortPowers [128]atomic.Value // of *power
	longPowers  map[int]*power    // by exponent
	longLock    sync.Mutex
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

func (r *Ring) even() bool { return r.P.Bit(0) == 0 }

func (r *Ring) residue(a zpoly.Poly) ff.Elem {
	z := ff.New(r.Residue)
	r.Residue.SetCoords(z, a)
	return z
}

func (r *Ring) lift(a ff.Elem) zpoly.Poly {
	if mod, ok := ff.WordMod(r.Residue); ok {
		return wordPoly(mod.From(a[0]))
	}
	return zpoly.New(r.Residue.Coords(a)...)
}

func (r *Ring) conjugateTable() []zpoly.Poly {
	start := ff.New(r.Residue)
	r.Residue.Frobenius(start, r.Residue.Gen(), 1)
	image, m := r.root(constants(r.Modulus), start, r.Cap), r.power(r.Cap)
	table := []zpoly.Poly{unit}
	for len(table) < r.Degree() {
		table = append(table, r.mul(table[len(table)-1], image, m))
	}
	return table
}
