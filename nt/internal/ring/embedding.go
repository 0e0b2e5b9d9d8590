package ring

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Embedding maps one ring into another. Between finite fields it depends
// only on their moduli, so it is the same on every run.
type Embedding struct {
	From, To *Ring
	finite   *ffpoly.Embedding // nil if the map is Convert
}

// NewEmbedding returns the map from one ring to another: Convert, unless from
// is a finite field of degree above 1 inside a different one.
func NewEmbedding(t *task.Task, from, to *Ring) (*Embedding, error) {
	e := &Embedding{From: from, To: to}
	switch {
	case to.contains(from), from.padic != nil && to.finite != nil && to.contains(from.Residue()):
		return e, nil
	case from.finite == nil || to.finite == nil || from.Char().Cmp(to.Char()) != 0 || to.Degree()%from.Degree() != 0:
		return nil, fmt.Errorf("%v does not embed in %v", from, to)
	}
	e.finite = ffpoly.NewEmbedding(t, from.finite, to.finite)
	return e, nil
}

// Extension returns the embedding of a finite field in its extension of the
// given degree, which has the default modulus unless the degree is 1.
func (r *Ring) Extension(t *task.Task, degree int) *Embedding {
	if degree == 1 {
		return &Embedding{From: r, To: r}
	}
	return task.Must(NewEmbedding(t, r, Finite(ffpoly.NewField(t, r.Char(), degree*r.Degree()), "z")))
}

// Map returns the image of a. It panics if a denominator does not reduce.
func (e *Embedding) Map(a Elem) Elem {
	e.From.mustEqual(a.ring)
	if e.finite == nil {
		return task.Must(e.To.Convert(a))
	}
	return e.To.FromLimbs(e.finite.Map(a.limbs))
}

// Preimage returns the element that maps to b, if there is one.
func (e *Embedding) Preimage(b Elem) (Elem, bool) {
	e.To.mustEqual(b.ring)
	if e.finite == nil {
		a, err := e.From.Convert(b)
		return a, err == nil
	}
	a, ok := e.finite.Preimage(b.limbs)
	return e.From.FromLimbs(a), ok
}

// MapPoly maps each coefficient.
func (e *Embedding) MapPoly(a Poly) Poly { return a.Map(e.To, e.Map) }
