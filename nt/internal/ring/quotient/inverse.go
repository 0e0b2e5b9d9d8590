package quotient

import (
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

func (k *kind) Inv(x ring.Value) ring.Value {
	inverse, ok := k.modulus.Inv(unbox(x))
	if !ok {
		panic(ring.NotInvertible{PolyFactor: inverse, Variable: k.gen, What: ring.Abridge(k.Terms(x).String())}.Fault())
	}
	return box(inverse)
}

func (k *kind) Norm(x ring.Value) ring.Value { return k.h.OverField().Resultant(unbox(x)).Value() }
