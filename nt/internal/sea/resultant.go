package sea

import (
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
)

// resultant returns the resultant of two coprime polynomials.
func (s scalars) resultant(a, b ffpoly.Poly) ff.Elem {
	if b.Degree() < 1 {
		return s.pow(b.Lead(), a.Degree())
	}
	r := a.Rem(b)
	return s.term(1-a.Degree()*b.Degree()%2*2, s.pow(b.Lead(), a.Degree()-r.Degree()), s.resultant(b, r))
}
