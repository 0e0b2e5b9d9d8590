package linalg

import (
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Limbs is a matrix over a finite field, whose rows follow each other in Entries.
type Limbs struct {
	F             ff.Field
	Rows, Columns int
	Entries       ff.Vec
}

// NewLimbs returns a zero matrix.
func NewLimbs(F ff.Field, rows, columns int) Limbs {
	return Limbs{F, rows, columns, ff.NewVec(F, rows*columns)}
}

// takeLimbs returns a matrix with any content, in s.
func takeLimbs(s *limb.Scratch, F ff.Field, rows, columns int) Limbs {
	return Limbs{F, rows, columns, s.Take(rows * columns * F.Limbs())}
}

// IdentityLimbs returns an identity matrix.
func IdentityLimbs(F ff.Field, n int) Limbs { return NewLimbs(F, n, 0).BesideIdentity() }

// Residues returns the image of the rows in F.
func Residues(F ff.Field, rows Ints) Limbs {
	a, w := NewLimbs(F, len(rows), Width(rows)), F.Limbs()
	rest := a.Entries
	for _, row := range rows {
		for _, x := range row {
			F.SetBig(rest[:w], x)
			rest = rest[w:]
		}
	}
	return a
}

// At returns an entry, sharing a's memory.
func (a Limbs) At(i, j int) ff.Elem { return ff.At(a.F, a.Entries, i*a.Columns+j) }

// Row returns a row, sharing a's memory.
func (a Limbs) Row(i int) ff.Vec {
	width := a.Columns * a.F.Limbs()
	return a.Entries[i*width:][:width:width]
}

// band returns a range of rows, sharing a's memory.
func (a Limbs) band(from, to int) Limbs {
	width := a.Columns * a.F.Limbs()
	return Limbs{a.F, to - from, a.Columns, a.Entries[from*width : to*width : to*width]}
}

// pick returns a copy of the given columns.
func (a Limbs) pick(columns []int) Limbs {
	z := NewLimbs(a.F, a.Rows, len(columns))
	a.pickInto(z, columns)
	return z
}

// pickIn is pick, with the copy in s.
func (a Limbs) pickIn(s *limb.Scratch, columns []int) Limbs {
	z := takeLimbs(s, a.F, a.Rows, len(columns))
	a.pickInto(z, columns)
	return z
}

func (a Limbs) pickInto(z Limbs, columns []int) {
	// Runs of adjacent columns are copied whole.
	type run struct{ to, from, length int }
	var runs []run
	w := a.F.Limbs()
	for k, j := range columns {
		if k == 0 || j != columns[k-1]+1 {
			runs = append(runs, run{k * w, j * w, 0})
		}
		runs[len(runs)-1].length += w
	}
	for i := range a.Rows {
		to, from := z.Row(i), a.Row(i)
		for _, r := range runs {
			copy(to[r.to:], from[r.from:][:r.length])
		}
	}
}

// Transpose returns the transpose of a.
func (a Limbs) Transpose() Limbs {
	z, w := NewLimbs(a.F, a.Columns, a.Rows), a.F.Limbs()
	for i := range a.Rows {
		row := a.Row(i)
		for j := 0; w == 1 && j < len(row); j++ {
			z.Entries[j*a.Rows+i] = row[j]
		}
		for j := 0; w > 1 && j < a.Columns; j++ {
			for k, word := range row[j*w:][:w] {
				z.Entries[(j*a.Rows+i)*w+k] = word
			}
		}
	}
	return z
}

// BesideIdentity returns the matrix (a | 1).
func (a Limbs) BesideIdentity() Limbs {
	z := NewLimbs(a.F, a.Rows, a.Columns+a.Rows)
	for i := range a.Rows {
		copy(z.Row(i), a.Row(i))
		copy(z.At(i, a.Columns+i), a.F.One())
	}
	return z
}

// Mul returns a·b.
func (a Limbs) Mul(t *task.Task, b Limbs) Limbs {
	z := NewLimbs(a.F, a.Rows, b.Columns)
	z.addProduct(t, a, b, a.F.VecAdd)
	return z
}

const (
	// bandRows is the number of rows that meet the second factor in one call.
	bandRows = 12 * tileRows
	// minPrepared is the least number of rows at which preparing a factor pays.
	minPrepared = 4
	// minShared is the number of products that is worth several threads.
	minShared = 1 << 22
)

// addProduct sets z to add(z, a·b), where add is the field's VecAdd or VecSub.
func (z Limbs) addProduct(t *task.Task, a, b Limbs, add func(z, x, y ff.Vec)) {
	if len(z.Entries) == 0 || ff.IsZero(a.Entries) {
		return
	}
	s := limb.Borrow()
	defer s.Return()
	apply := b.prepare(a.Rows, min(a.Rows, bandRows), s)
	if a.Rows*len(b.Entries) < minShared && t.Threads() > 1 {
		t = t.Inner()
	}
	t.Each((a.Rows+bandRows-1)/bandRows, func(i int) {
		from, to := i*bandRows, min((i+1)*bandRows, a.Rows)
		sums := z.band(from, to).Entries
		s := limb.Borrow()
		defer s.Return()
		product := s.Zeros(len(sums))
		apply(product, a.band(from, to).Entries)
		add(sums, sums, product)
	})
}

// prepare returns a function that multiplies the rows in c by a, into a z that
// was zero. It expects so many rows in all, and so many in one call, and may keep data in s.
func (a Limbs) prepare(rows, atOnce int, s *limb.Scratch) func(z, c ff.Vec) {
	mod, isWord := ff.WordMod(a.F)
	switch {
	case isBinary(a.F):
		return newBits(a).apply
	case min(rows, a.Rows) < minPrepared:
		return a.apply
	case isWord && prefersTiles(mod, min(atOnce, a.Rows, a.Columns)):
		return newWords(a, mod, s).apply
	case isWord && mod.P > 1<<32:
		return a.byColumns(mod)
	}
	return ff.NewMatrix(a.F, a.Entries, a.Columns).Apply
}

// apply adds to z the product of the rows in c with a.
func (a Limbs) apply(z, c ff.Vec) {
	width := a.Columns * a.F.Limbs()
	for k := range len(c) / a.F.Limbs() {
		a.F.VecAddMul(z[k/a.Rows*width:][:width], a.Row(k%a.Rows), ff.At(a.F, c, k))
	}
}
