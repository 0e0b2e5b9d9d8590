package ffpoly

import (
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Embedding is a homomorphism from a field into an extension. It is safe for concurrent use.
type Embedding struct {
	From, To ff.Field
	images   *ff.Matrix // the coordinates of the images of 1, z, z², …
	section  func() section
}

// A section undoes an embedding on its image, from a few of the coordinates.
type section struct {
	pivots []int
	matrix *ff.Matrix
}

// NewEmbedding returns the embedding of F in K that sends the generator to the
// least root of its modulus, in the order of [ff.Cmp]; if the fields are the
// same, that is the identity. The caller has checked that they have one
// characteristic and that the degree of F divides that of K.
func NewEmbedding(t *task.Task, F, K ff.Field) *Embedding {
	root := K.Gen()
	if F.Degree() > 1 && !ff.Same(F, K) {
		root = leastRoot(t, F, K)
	}
	Fp, m, n := K.Prime(), F.Degree(), K.Degree()
	powers, rows := ff.Powers(K, root, m), ff.NewVec(Fp, m*n)
	for i := range m {
		K.ToPrime(rows[i*n*Fp.Limbs():][:n*Fp.Limbs()], ff.At(K, powers, i))
	}
	return &Embedding{F, K, ff.NewMatrix(Fp, rows, n), task.Lazy(func() section { return newSection(Fp, rows, m, n) })}
}

// leastRoot splits off one root of F's modulus; the others are its conjugates.
func leastRoot(t *task.Task, F, K ff.Field) ff.Elem {
	c := ff.NewVec(K, F.Degree()+1)
	for i := range F.Degree() + 1 {
		K.FromPrime(ff.At(K, c, i), ff.At(F.Prime(), F.Modulus(), i))
	}
	f := New(K, c)
	for s := newSplitter(t); f.Degree() > 1; {
		if g := s.divisor(f, Poly{}, 1); 2*g.Degree() <= f.Degree() {
			f = g
		} else {
			f = f.Div(g)
		}
	}
	roots := []ff.Elem{f.Neg().Padded(1)}
	for len(roots) < F.Degree() {
		next := ff.New(K)
		K.Frobenius(next, roots[len(roots)-1], 1)
		roots = append(roots, next)
	}
	return sortElems(K, roots)[0]
}

// newSection brings the m independent rows of n columns to reduced echelon form, beside the identity.
func newSection(Fp ff.Field, entries ff.Vec, m, n int) section {
	w := Fp.Limbs()
	rows := make([]ff.Vec, m)
	for i := range rows {
		rows[i] = slices.Concat(entries[i*n*w:(i+1)*n*w], ff.NewVec(Fp, m))
		copy(rows[i][(n+i)*w:], Fp.One())
	}
	pivots, c := make([]int, m), ff.New(Fp)
	for i, row := range rows {
		pivots[i] = len(ff.Trim(Fp, row[:n*w]))/w - 1
		Fp.Inv(c, ff.At(Fp, row, pivots[i]))
		Fp.VecScale(row, row, c)
		for j, other := range rows {
			if j != i {
				Fp.Neg(c, ff.At(Fp, other, pivots[i]))
				Fp.VecAddMul(other, row, c)
			}
		}
	}
	var inverse ff.Vec
	for _, row := range rows {
		inverse = append(inverse, row[n*w:]...)
	}
	return section{pivots, ff.NewMatrix(Fp, inverse, m)}
}

// Map returns the image of x, as a new element.
func (e *Embedding) Map(x ff.Elem) ff.Elem {
	Fp := e.To.Prime()
	from, to, z := ff.NewVec(Fp, e.From.Degree()), ff.NewVec(Fp, e.To.Degree()), ff.New(e.To)
	e.From.ToPrime(from, x)
	e.images.Apply(to, from)
	e.To.FromPrime(z, to)
	return z
}

// Preimage returns the element whose image is y, and whether there is one.
func (e *Embedding) Preimage(y ff.Elem) (ff.Elem, bool) {
	Fp, s := e.To.Prime(), e.section()
	all, x := ff.NewVec(Fp, e.To.Degree()), ff.New(e.From)
	e.To.ToPrime(all, y)
	var chosen ff.Vec
	for _, i := range s.pivots {
		chosen = append(chosen, ff.At(Fp, all, i)...)
	}
	s.matrix.Apply(all, chosen)
	e.From.FromPrime(x, all[:len(chosen)])
	return x, ff.Equal(e.Map(x), y)
}
