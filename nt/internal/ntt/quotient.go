package ntt

import "github.com/hasse-nt/hasse/nt/internal/limb"

// A Quotient multiplies modulo a monic polynomial f of degree n, by Barrett's
// method with the transforms of f and of g = ⌊x^(2n−1)/f⌋ kept. For a product c,
// the quotient q is the top half of g times the top half of c. The remainder
// c − qf has degree below n, so it is found modulo x^m − 1 for the power of two
// m ≥ n, where the values of c are already known. That makes five transforms of
// length 2n for a square. Residues have at most n coefficients, results exactly
// n, and results may overwrite arguments. It is safe for concurrent use.
type Quotient struct {
	*basis
	n             int
	full, wrapped shape
	inverse       grid // the values of g
	negated       grid // the values of −f modulo x^m − 1
	variable      grid // the values of x modulo x^m − 1, times 2^productShift
}

// NewQuotient prepares f, given the n coefficients of g.
func (r *Ring) NewQuotient(f, g []uint64) *Quotient {
	s := limb.Borrow()
	defer s.Return()
	n := len(g) / r.in.Limbs
	// Each coefficient of the wrapped c and qf is a positive sum of at most n+1 products.
	m := &Quotient{basis: r.basis(n + 1), n: n, full: shapeFor(2 * n), wrapped: whole(shapeFor(n).size)}
	m.inverse = m.values(s, m.digits(s, g), m.full)
	m.negated = m.values(s, m.digits(s, f), shape{2 * m.wrapped.size, m.wrapped.size})
	m.variable = m.keep(m.wrapped.size)
	for i, q := range m.primes {
		row := m.negated.row(i, m.wrapped.size)
		q.linear(row, row, row, q.minusOne, factor{})
		row = m.variable.row(i, m.wrapped.size)
		row[1] = q.mod.From(q.mod.Pow(q.mod.To(2), productShift[q.path]))
		q.forward(q.roots(len(row)), row, 0, 2, len(row))
	}
	return m
}

// keep returns a new grid of n columns with a row for each prime.
func (b *basis) keep(n int) grid { return grid{limb.Aligned(len(b.primes) * n), n, n} }

// values returns a new grid with the transforms of the polynomial in planes.
func (b *basis) values(s *limb.Scratch, planes grid, sh shape) grid {
	z, row := b.keep(sh.leaves), s.Take(sh.size)
	for i := range b.primes {
		poll(sh)
		b.transform(row, i, planes, sh)
		copy(z.row(i, sh.leaves), row)
	}
	return z
}

// Mul sets z = xy mod f, times the variable if shift is set. Neither factor is empty.
func (m *Quotient) Mul(z, x, y []uint64, shift bool) {
	s := limb.Borrow()
	defer s.Return()
	product, rest := newGrid(s, len(m.primes), m.full.size), newGrid(s, len(m.primes), m.wrapped.size)
	m.multiply(s, product, x, y, m.full, func(i int, values []uint64) {
		if row := rest.row(i, rest.n); shift {
			m.primes[i].mul(row, values, m.variable.row(i, rest.n))
		} else {
			copy(row, values)
		}
	})
	top := m.n
	if shift {
		top--
	}
	planes := newGrid(s, m.out.Digits, m.n)
	m.reconstruct(planes, product.from(top, m.n), m.full.size)
	m.quotient(planes, product)
	m.remainder(s, z, planes, rest)
}

// quotient replaces the n coefficients h in planes by those of ⌊hxⁿ/f⌋.
func (m *Quotient) quotient(planes, work grid) {
	for i, q := range m.primes {
		poll(m.full)
		row := work.row(i, m.full.size)
		m.transform(row, i, planes, m.full)
		q.mul(row[:m.full.leaves], row, m.inverse.row(i, m.full.leaves))
		m.interpolate(row, i, m.full)
	}
	m.reconstruct(planes, work.from(m.n-1, m.n), m.full.size)
}

// remainder sets z = c − qf, given q in planes and the wrapped values of c.
func (m *Quotient) remainder(s *limb.Scratch, z []uint64, planes, c grid) {
	values := s.Take(c.n)
	for i, q := range m.primes {
		row := c.row(i, c.n)
		m.transform(values, i, planes, m.wrapped)
		q.addMul(row, values, m.negated.row(i, c.n))
		m.interpolate(row, i, m.wrapped)
	}
	m.store(s, z[:m.n*m.out.Limbs], c, c.n)
}

// A Multiplier is a residue y prepared for many products, each of which then
// costs three transforms of length 2n: the quotient of xy by f is the top half
// of x·⌊yxⁿ/f⌋.
type Multiplier struct {
	m              *Quotient
	ratio, wrapped grid
}

// NewMultiplier prepares y, which has n coefficients.
func (m *Quotient) NewMultiplier(y []uint64) *Multiplier {
	s := limb.Borrow()
	defer s.Return()
	planes := m.digits(s, y)
	wrapped := m.values(s, planes, m.wrapped)
	m.quotient(planes, newGrid(s, len(m.primes), m.full.size))
	return &Multiplier{m, m.values(s, planes, m.full), wrapped}
}

// Mul sets z = xy mod f.
func (y *Multiplier) Mul(z, x []uint64) {
	m, s := y.m, limb.Borrow()
	defer s.Return()
	product, rest := newGrid(s, len(m.primes), m.full.size), newGrid(s, len(m.primes), m.wrapped.size)
	planes := m.digits(s, x)
	for i, q := range m.primes {
		poll(m.full)
		row := product.row(i, m.full.size)
		m.transform(row, i, planes, m.full)
		q.mul(rest.row(i, rest.n), row, y.wrapped.row(i, rest.n))
		q.mul(row[:m.full.leaves], row, y.ratio.row(i, m.full.leaves))
		m.interpolate(row, i, m.full)
	}
	planes = newGrid(s, m.out.Digits, m.n)
	m.reconstruct(planes, product.from(m.n, m.n), m.full.size)
	m.remainder(s, z, planes, rest)
}
