// Package basic holds textbook forms of the polynomial algorithms.
package basic

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MulPoly is the schoolbook product.
func MulPoly(a, b []*big.Int) []*big.Int {
	z := make([]*big.Int, len(a)+len(b)-1)
	for i := range z {
		z[i] = new(big.Int)
	}
	t := new(big.Int)
	for i, x := range a {
		for j, y := range b {
			z[i+j].Add(z[i+j], t.Mul(x, y))
		}
	}
	return z
}

// Resultant is Euclid's.
func Resultant(a, b ffpoly.Poly) ff.Elem {
	F := a.F
	z := ff.New(F)
	if a.IsZero() || b.IsZero() {
		return z
	}
	if b.Degree() == 0 {
		F.Pow(z, b.Lead(), big.NewInt(int64(a.Degree())))
		return z
	}
	r := a.Rem(b)
	F.Pow(z, b.Lead(), big.NewInt(int64(a.Degree()-r.Degree())))
	if F.Mul(z, z, Resultant(b, r)); a.Degree()*b.Degree()%2 == 1 {
		F.Neg(z, z)
	}
	return z
}

// A Factor is Poly^Exp.
type Factor struct {
	Poly ffpoly.Poly
	Exp  int
}

// FactorOf is Cantor and Zassenhaus's method.
func FactorOf(t *task.Task, a ffpoly.Poly) (all []Factor) {
	F, x, source := a.F, ffpoly.X(a.F), task.Rand(1)
	var split func(g ffpoly.Poly, d int)
	split = func(g ffpoly.Poly, d int) {
		if g.Degree() == d {
			f := Factor{g, 0}
			for ; a.Rem(g).IsZero(); f.Exp++ {
				a = a.Div(g)
			}
			all = append(all, f)
		}
		for g.Degree() > d {
			m, u := ffpoly.NewModulus(g), ffpoly.Random(F, g.Degree(), source)
			if F.Char().Bit(0) == 1 {
				e := new(big.Int).Exp(F.Order(), big.NewInt(int64(d)), nil)
				u = m.PowMod(t, u, e.Rsh(e, 1)).Sub(ffpoly.One(F))
			} else {
				for i, v := 1, u; i < d*F.Degree(); i++ {
					v = m.SqrMod(v)
					u = u.Add(v)
				}
			}
			if h := g.GCD(u); h.Degree() > 0 && h.Degree() < g.Degree() {
				split(h, d)
				split(g.Div(h), d)
				return
			}
		}
	}
	a = a.Monic()
	for d, h := 1, x; a.Degree() > 0; d++ {
		h = ffpoly.NewModulus(a).PowMod(t, h, F.Order())
		split(a.GCD(h.Sub(x)), d)
	}
	return all
}

// An Embedding sends the generator to a root of its modulus.
type Embedding struct {
	from, to ff.Field
	root     ff.Elem
}

func lift(F, K ff.Field, x ff.Elem) ffpoly.Poly { return ffpoly.FromBigs(K, F.Coords(x)) }

// NewEmbedding picks the least root.
func NewEmbedding(t *task.Task, F, K ff.Field) *Embedding {
	var c []*big.Int
	for i := 0; i <= F.Degree(); i++ {
		c = append(c, F.Prime().Big(ff.At(F.Prime(), F.Modulus(), i)))
	}
	return &Embedding{F, K, ffpoly.FromBigs(K, c).Roots(t)[0]}
}

// Map returns the image of x.
func (e *Embedding) Map(x ff.Elem) ff.Elem { return lift(e.from, e.to, x).Eval(e.root) }

// Preimage searches the smaller field.
func (e *Embedding) Preimage(y ff.Elem) (ff.Elem, bool) {
	x := ff.New(e.from)
	for i := new(big.Int); i.Cmp(e.from.Order()) < 0; i.Add(i, big.NewInt(1)) {
		if e.from.SetIndex(x, i); ff.Equal(e.Map(x), y) {
			return x, true
		}
	}
	return nil, false
}
