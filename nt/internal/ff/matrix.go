package ff

import (
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Matrix is a list of vectors prepared for linear combinations. It is safe
// for concurrent use.
type Matrix struct {
	field         Field
	rows, columns int

	// One of these three holds the entries.
	short      Vec // rows padded to whole registers, over a small prime
	residues   *ntt.Matrix
	transposed Vec
}

// NewMatrix prepares a copy of the rows, which follow each other in entries.
// There is at least one row and one column.
func NewMatrix(F Field, entries Vec, columns int) *Matrix {
	w := F.Limbs()
	a := &Matrix{field: F, rows: len(entries) / w / columns, columns: columns}
	small, isWord := F.(*word)
	prime, isPrime := F.(oddPrime)
	switch {
	case isWord && small.m.Short(a.rows):
		a.short = limb.Aligned(a.rows * limb.Pad(columns))
		for i := range a.rows {
			copy(a.short[i*limb.Pad(columns):], at(entries, i, columns))
		}
	case isPrime && min(a.rows, columns) >= 4 && prime.polynomials().ring.PrefersMatrix():
		a.residues = prime.polynomials().ring.NewMatrix(entries, columns)
	default:
		a.transposed = make(Vec, len(entries))
		for i := range a.rows {
			for j := range columns {
				copy(at(a.transposed, j*a.rows+i, w), at(entries, i*columns+j, w))
			}
		}
	}
	return a
}

// Apply cuts c into pieces of one coefficient for each row, the last perhaps
// short, and writes for each piece that combination of the rows to z, one after
// the other. The two do not overlap, and c is not empty.
func (a *Matrix) Apply(z, c Vec) {
	w := a.field.Limbs()
	piece, width := a.rows*w, a.columns*w
	z = z[:(len(c)+piece-1)/piece*width]
	switch {
	case a.residues != nil:
		a.residues.Apply(z, c)
	case a.short != nil:
		s := limb.Borrow()
		sum := s.Take(limb.Pad(width))
		for i := 0; i < len(c); i, z = i+piece, z[width:] {
			clear(sum)
			a.addShort(sum, c[i:min(i+piece, len(c))])
			copy(z, sum[:width])
		}
		s.Return()
	default:
		for j := range a.columns {
			task.Poll()
			for i, k := 0, j; i < len(c); i, k = i+piece, k+a.columns {
				part := c[i:min(i+piece, len(c))]
				a.field.Dot(at(z, k, w), part, a.transposed[j*piece:][:len(part)])
			}
		}
	}
}

// addShort adds one combination to z, which has room for a padded row.
func (a *Matrix) addShort(z, c Vec) {
	stride := limb.Pad(a.columns)
	a.field.(*word).m.Combine(z[:stride], a.short, 0, stride, c, true)
}
