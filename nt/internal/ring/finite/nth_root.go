package finite

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/group"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

func (k *field) NthRoot(x ring.Value, n *big.Int) (ring.Value, bool) {
	root, ok := NthRoot(k.f, k.Limbs(x), n)
	if !ok {
		return ring.Value{}, false
	}
	return k.FromLimbs(root), true
}

// NthRoot returns an n-th root of a, for n ≥ 1, if there is one: the least, if there are
// few. It does not depend on the seed.
func NthRoot(F ff.Field, a ff.Elem, n *big.Int) (ff.Elem, bool) {
	if ff.IsZero(a) {
		return a, true
	}
	if mod, ok := ff.WordMod(F); ok && n.IsUint64() {
		// The only root, if the power is a bijection.
		if e, ok := integer.InvMod64(n.Uint64()%(mod.P-1), mod.P-1); ok {
			return ff.Elem{mod.Pow(a[0], e)}, true
		}
	}
	source := rand.New(rand.NewPCG(1, 1))
	randomUnit := func() ff.Elem {
		c := ff.New(F)
		for ff.IsZero(c) {
			F.Random(c, source)
		}
		return c
	}
	roots := group.Divide[ff.Elem](nil, ff.Units{F: F}, a, n, zz.Sub(F.Order(), zz.Int(1)), randomUnit)
	if roots == nil {
		return nil, false
	}
	return slices.MinFunc(roots, func(x, y ff.Elem) int { return ff.Cmp(F, x, y) }), true
}
