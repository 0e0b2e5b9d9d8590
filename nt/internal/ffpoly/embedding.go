package ffpoly

import (
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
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
	powers, rows := ff.Powers(K, root, m), linalg.NewLimbs(Fp, m, n)
	for i := range m {
		K.ToPrime(rows.Row(i), ff.At(K, powers, i))
	}
	return &Embedding{F, K, ff.NewMatrix(Fp, rows.Entries, n), task.Lazy(func() section { return newSection(rows) })}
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

// newSection brings independent rows to reduced echelon form, beside the identity.
func newSection(rows linalg.Limbs) section {
	e := rows.BesideIdentity().Echelon(nil)
	var inverse ff.Vec
	for i := range rows.Rows {
		inverse = append(inverse, e.Rest.Row(i)[(rows.Columns-rows.Rows)*rows.F.Limbs():]...)
	}
	return section{e.Pivots, ff.NewMatrix(rows.F, inverse, rows.Rows)}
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
