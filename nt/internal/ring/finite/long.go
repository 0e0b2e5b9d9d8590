package finite

import (
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// A longPrime is GF(p) for a p of several limbs. It calls their arithmetic with no interface between.
type longPrime struct {
	prime
	m *limb.Mont
}

func (k *longPrime) Add(x, y ring.Value) ring.Value {
	z := k.m.New()
	k.m.Add(z, k.long(x), k.long(y))
	return ring.Value{Box: &z[0]}
}

func (k *longPrime) Sub(x, y ring.Value) ring.Value {
	z := k.m.New()
	k.m.Sub(z, k.long(x), k.long(y))
	return ring.Value{Box: &z[0]}
}

func (k *longPrime) Mul(x, y ring.Value) ring.Value {
	z := k.m.New()
	k.m.Mul(z, k.long(x), k.long(y))
	return ring.Value{Box: &z[0]}
}
