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

	"github.com/hasse-nt/hasse/nt/internal/bigint"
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
	shortPowers [64]atomic.Value // of *power
	longPowers  map[int]*power   // by exponent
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

// A power is pᵏ, ready to serve as a modulus.
type power struct {
	*big.Int
	word    uint64   // the same, or 0 if it is too long
	mask    *big.Int // one less, if p = 2
	divisor func() *bigint.Divisor
}

// keptPowers bounds how many long powers a ring remembers.
const keptPowers = 96

// power returns pᵏ. A computation meets the same few again and again, so they are kept.
func (r *Ring) power(k int) *power {
	if k < len(r.shortPowers) {
		if r.shortPowers[k].Load() == nil {
			r.shortPowers[k].Store(r.newPower(k))
		}
		return r.shortPowers[k].Load().(*power)
	}
	r.longLock.Lock()
	m := r.longPowers[k]
	r.longLock.Unlock()
	if m != nil {
		return m
	}
	m = r.newPower(k)
	r.longLock.Lock()
	defer r.longLock.Unlock()
	if r.longPowers == nil || len(r.longPowers) >= keptPowers {
		r.longPowers = map[int]*power{}
	}
	r.longPowers[k] = m
	return m
}

func (r *Ring) newPower(k int) *power {
	m := &power{Int: bigint.Pow(new(big.Int), r.P, uint(k))}
	if m.IsUint64() {
		m.word = m.Uint64()
	}
	if r.even() {
		m.mask = new(big.Int).Sub(m.Int, unit[0])
	}
	m.divisor = task.Lazy(func() *bigint.Divisor { return bigint.NewDivisor(m.Int) })
	return m
}

func (r *Ring) residue(a zpoly.Poly) ff.Elem {
	z := ff.New(r.Residue)
	r.Residue.SetCoords(z, a)
	return z
}

func (r *Ring) lift(a ff.Elem) zpoly.Poly { return zpoly.New(r.Residue.Coords(a)...) }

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
