package ntt

import "github.com/hasse-nt/hasse/nt/internal/limb"

// A Matrix holds rows of coefficients as residues, where a product costs one
// multiplication for each prime instead of one for each pair of digits. It is
// safe for concurrent use.
type Matrix struct {
	*basis
	rows, columns int
	entries       []uint64 // by prime, then by panel of columns, then by row
}

// panel is the number of columns stored together: what combine takes in one pass.
const panel = 4 * limb.Lanes

// NewMatrix prepares the matrix whose rows, of the given number of columns, follow each other in entries.
func (r *Ring) NewMatrix(entries []uint64, columns int) *Matrix {
	width := columns * r.in.Limbs
	a := &Matrix{basis: r.basis(len(entries) / width), rows: len(entries) / width, columns: limb.Pad(columns)}
	a.entries = limb.Aligned(len(a.primes) * a.rows * a.columns)
	for j := range a.rows {
		s := limb.Borrow()
		planes, row := a.digits(s, entries[j*width:][:width]), s.Zeros(a.columns)
		for i := range a.primes {
			a.residues(row, i, planes)
			for column := 0; column < a.columns; column += panel {
				block, n := a.panel(i, column)
				copy(block[j*n:][:n], row[column:])
			}
		}
		s.Return()
	}
	return a
}

// panel returns the entries modulo prime i from the given column, and their width.
func (a *Matrix) panel(i, column int) ([]uint64, int) {
	return a.entries[(i*a.columns+column)*a.rows:], min(panel, a.columns-column)
}

// Apply cuts c into pieces of one coefficient for each row, the last perhaps
// short, and sets each of the equal parts of z to that combination of the rows.
func (a *Matrix) Apply(z, c []uint64) {
	s := limb.Borrow()
	defer s.Return()
	planes := a.digits(s, c)
	count := (planes.n + a.rows - 1) / a.rows
	factors, sums := s.Take(limb.Pad(planes.n)), newGrid(s, len(a.primes), count*a.columns)
	for i, q := range a.primes {
		poll(whole(len(z)))
		a.residues(factors, i, planes)
		row := sums.row(i, sums.n)
		for column := 0; column < a.columns; column += panel {
			block, n := a.panel(i, column)
			for k := range count {
				q.combine(row[k*a.columns+column:][:n], block, n, factors[k*a.rows:min((k+1)*a.rows, planes.n)])
			}
		}
	}
	for k, width := 0, len(z)/count; k < count; k++ {
		a.store(s, z[k*width:][:width], sums.from(k*a.columns, a.columns), afterCombine)
	}
}

// PrefersMatrix reports whether a Matrix beats dot products of limbs, as it does
// with vector kernels, and otherwise once a product of limbs costs more than the primes.
func (r *Ring) PrefersMatrix() bool {
	return r.path != limb.Generic || r.in.Limbs >= 3
}
