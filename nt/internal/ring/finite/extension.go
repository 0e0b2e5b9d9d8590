package finite

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Default returns GF(pⁿ) with the default modulus, and the generator z.
func Default(t *task.Task, p *big.Int, n int) *ring.Ring { return New(ffpoly.NewField(t, p, n), "z") }

// Extend returns the embedding of a finite field in its extension of the given
// degree, which has the default modulus unless the degree is 1.
func Extend(t *task.Task, K *ring.Ring, degree int) *ring.Embedding {
	if degree == 1 {
		return &ring.Embedding{From: K, To: K}
	}
	return task.Must(ring.NewEmbedding(t, K, Default(t, K.Char(), degree*K.Degree())))
}

// An extension is GF(p)[z]/(f), of degree at least 2.
type extension struct {
	field
	prime *ring.Ring
	gen   string
}

func (k *extension) Below() *ring.Ring  { return k.prime }
func (k *extension) Base() *ring.Ring   { return k.prime }
func (k *extension) Degree() int        { return k.f.Degree() }
func (k *extension) GenName() string    { return k.gen }
func (k *extension) Gen() ring.Value    { return k.FromLimbs(k.f.Gen()) }
func (k *extension) Modulus() ring.Poly { return k.prime.PolyFromVec(k.f.Modulus()) }

func (k *extension) Embed(c ring.Value) ring.Value {
	z := ff.New(k.f)
	k.f.FromPrime(z, k.prime.Elem(c).Limbs())
	return k.FromLimbs(z)
}

func (k *extension) Descend(x ring.Value) (ring.Value, bool) {
	f := k.Poly(x)
	return f.Coeff(0).Value(), f.Degree() < 1
}

func (k *extension) Poly(x ring.Value) ring.Poly { return k.prime.PolyFromVec(k.coordinates(x)) }

func (k *extension) coordinates(x ring.Value) ff.Vec {
	c := ff.NewVec(k.f.Prime(), k.f.Degree())
	k.f.ToPrime(c, k.Limbs(x))
	return c
}

func (k *extension) Norm(x ring.Value) ring.Value  { return k.toPrime(ff.Field.Norm, x) }
func (k *extension) Trace(x ring.Value) ring.Value { return k.toPrime(ff.Field.Trace, x) }

func (k *extension) toPrime(op func(F ff.Field, z, x ff.Elem), x ring.Value) ring.Value {
	z := ff.New(k.f.Prime())
	op(k.f, z, k.Limbs(x))
	return k.prime.FromLimbs(z).Value()
}

func (k *extension) Terms(x ring.Value) (sum format.Sum) {
	for i, c := range slices.Backward(k.f.Coords(k.Limbs(x))) {
		sum = append(sum, format.Int(c).Times(format.Power(k.gen, i))...)
	}
	return sum
}

func (k *extension) FullName() (text, tex string) {
	text, tex = k.Name()
	return fmt.Sprintf("%s, %v)", strings.TrimSuffix(text, ")"), k.Modulus().Terms(k.gen)), ring.QuotientTeX(tex+" = ", k)
}
