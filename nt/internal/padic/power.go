package padic

// This file computes in Z/pᵏ, in place. The destination may be an operand.

import (
	"math/big"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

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

// A spare is a set of temporaries, whose memory serves one call after another.
type spare [4]big.Int

var spares = sync.Pool{New: func() any { return new(spare) }}

func borrow() *spare      { return spares.Get().(*spare) }
func (s *spare) release() { spares.Put(s) }

// reduce sets z = x mod m, and returns z.
func (m *power) reduce(z, x *big.Int) *big.Int {
	switch {
	case m.word != 0:
		return z.SetUint64(bigint.ModWord(x, m.word))
	case m.mask != nil && x.Sign() >= 0:
		return z.And(x, m.mask)
	case m.mask != nil:
		return z.And(z.Sub(m.Int, z.And(z.Neg(x), m.mask)), m.mask)
	case x.CmpAbs(m.Int) >= 0:
		return m.divisor().Mod(z, x)
	case x.Sign() < 0:
		return z.Add(x, m.Int)
	}
	return z.Set(x)
}

// quo sets z = x/m, which must be whole, and returns z.
func (m *power) quo(z, x *big.Int) *big.Int {
	if m.mask != nil {
		return z.Rsh(x, uint(m.BitLen()-1))
	}
	return bigint.DivExact(z, x, m.Int)
}

// add sets z = x + y mod m, for x, y ≥ 0.
func (m *power) add(z, x, y *big.Int) {
	t := borrow()
	sum := t[0].Add(x, y)
	if sum.Cmp(m.Int) >= 0 {
		sum.Sub(sum, m.Int)
	}
	m.reduce(z, sum)
	t.release()
}

// mulAdd sets z = xy + c mod m, and returns z.
func (m *power) mulAdd(z, x, y, c *big.Int) *big.Int {
	if m.word != 0 && x.IsUint64() && y.IsUint64() && c.IsUint64() {
		return z.SetUint64(mulAddWord(x.Uint64(), y.Uint64(), c.Uint64(), m.word))
	}
	t := borrow()
	product := bigint.Mul(&t[0], x, y)
	if c.Sign() != 0 {
		product.Add(product, c)
	}
	m.reduce(z, product)
	t.release()
	return z
}

func (m *power) mul(z, x, y *big.Int) *big.Int { return m.mulAdd(z, x, y, zero) }

// maxMontgomeryBits is the length up to which a power with a short exponent gains from Montgomery's products.
const maxMontgomeryBits = 10_000

// exp sets z = xᵉ mod m, for 0 ≤ x < m and e ≥ 1, and returns z.
func (m *power) exp(z, x, e *big.Int) *big.Int {
	switch {
	case m.word != 0 && e.IsUint64():
		return z.SetUint64(integer.PowMod64(x.Uint64(), e.Uint64(), m.word))
	case e.BitLen() > 64 || m.mask == nil && e.BitLen() > 6 && m.BitLen() <= maxMontgomeryBits:
		return bigint.ExpMod(z, x, e, m.Int)
	}
	t := borrow()
	base := t[0].Set(x)
	z.Set(x)
	for i := e.BitLen() - 2; i >= 0; i-- {
		task.Poll()
		m.mul(z, z, z)
		if e.Bit(i) == 1 {
			m.mul(z, z, base)
		}
	}
	t.release()
	return z
}

// least returns x mod m or that less m, whichever is shorter. It may return x itself.
func (m *power) least(x *big.Int) *big.Int {
	if len(x.Bits()) < len(m.Bits()) {
		return x
	}
	z, t := m.reduce(new(big.Int), x), borrow()
	if other := t[0].Sub(z, m.Int); len(other.Bits()) < len(z.Bits()) {
		z.Set(other)
	}
	t.release()
	return z
}
