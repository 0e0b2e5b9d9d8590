package nt

import (
	"fmt"

	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// An Embedding maps a finite field into a larger one.
type Embedding struct {
	_ incomparable
	e *ring.Embedding
}

// Embedding returns the map from the finite field R into K that every ChangeRing
// method uses: the inclusion if K was built on R by a modulus, and else one that
// depends only on the two fields. Through a middle field, two maps of the
// second kind need not compose to the direct one. Between two
// fields of one size, the way back is [Embedding.Preimage], not the map from K to R.
func (R Ring) Embedding(K Ring, opts ...Option) (e Embedding, err error) {
	defer task.Catch(&err)
	finiteField(R.inner(), "Embedding")
	return Embedding{e: task.Must(ring.NewEmbedding(newSettings(opts).task, R.r, K.inner()))}, nil
}

func (e Embedding) inner() *ring.Embedding {
	if e.e == nil {
		panic(task.Faultf("the embedding was never set: make one with Embedding of a finite field"))
	}
	return e.e
}

// Domain returns the smaller field.
func (e Embedding) Domain() Ring { return Ring{r: e.inner().From} }

// Codomain returns the larger field.
func (e Embedding) Codomain() Ring { return Ring{r: e.inner().To} }

// Eval returns the image of x.
func (e Embedding) Eval(x Number) Element {
	return element(e.inner().Map(task.Must(toElem(e.inner().From, x))))
}

// Preimage returns the element whose image is y.
func (e Embedding) Preimage(y Number) (x Element, err error) {
	defer task.Catch(&err)
	b, err := toElem(e.inner().To, y)
	if err != nil {
		return Element{}, err
	}
	a, ok := e.e.Preimage(b)
	if !ok {
		return Element{}, fmt.Errorf("%v is not in the subfield %v", b, e.e.From)
	}
	return element(a), nil
}

// String names the two fields and the image of each generator.
func (e Embedding) String() string {
	if e.e == nil {
		return unset
	}
	text := fmt.Sprintf("%v -> %v", e.e.From, e.e.To)
	for _, gen := range e.e.From.Gens() {
		text += fmt.Sprintf(", %v -> %v", gen, e.e.Map(gen))
	}
	return text
}

// LaTeX typesets the two fields and the image of each generator.
func (e Embedding) LaTeX() string {
	if e.e == nil {
		return ""
	}
	tex := e.e.From.LaTeX() + ` \hookrightarrow ` + e.e.To.LaTeX()
	for _, gen := range e.e.From.Gens() {
		tex = format.Beside(tex+`,\quad`, gen.LaTeX()+` \mapsto `+e.e.Map(gen).LaTeX())
	}
	return tex
}
