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
// is a finite field inside another that was not built on it.
func NewEmbedding(t *task.Task, from, to *Ring) (*Embedding, error) {
	e := &Embedding{From: from, To: to}
	if to.Contains(from) {
		return e, nil
	}
	if !from.IsFiniteField() || !to.IsFiniteField() || from.Char().Cmp(to.Char()) != 0 || to.Degree()%from.Degree() != 0 {
		return nil, fmt.Errorf("%v does not embed in %v", from, to)
	}
	e.finite = ffpoly.NewEmbedding(t, from.Field(), to.Field())
	return e, nil
}

// Map returns the image of a. It panics if a denominator does not reduce.
func (e *Embedding) Map(a Elem) Elem {
	e.From.mustEqual(a.ring)
	if e.finite == nil {
		return task.Must(e.To.Convert(a))
	}
	return e.To.FromLimbs(e.finite.Map(a.Limbs()))
}

// Preimage returns the element that maps to b, if there is one.
func (e *Embedding) Preimage(b Elem) (Elem, bool) {
	e.To.mustEqual(b.ring)
	if e.finite == nil {
		a, err := e.From.Convert(b)
		return a, err == nil
	}
	a, ok := e.finite.Preimage(b.Limbs())
	return e.From.FromLimbs(a), ok
}

// MustPreimage is Preimage, but panics if there is none.
func (e *Embedding) MustPreimage(b Elem) Elem {
	a, ok := e.Preimage(b)
	if !ok {
		panic(task.Faultf("%v is not in the subfield %v", b, e.From))
	}
	return a
}

// MapPoly maps each coefficient.
func (e *Embedding) MapPoly(a Poly) Poly { return a.Map(e.To, e.Map) }
