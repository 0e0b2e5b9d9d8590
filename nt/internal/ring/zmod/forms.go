package zmod

import (
	"cmp"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sync"
	"unsafe"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
)

// A word holds the least residue in Word.
type word struct {
	*common
	m uint64
}

func (k *word) FromBig(n *big.Int) ring.Value  { return ring.Value{Word: integer.Mod64(n, k.m)} }
func (k *word) Lift(x ring.Value) *big.Int     { return new(big.Int).SetUint64(x.Word) }
func (k *word) IsZero(x ring.Value) bool       { return x.Word == 0 }
func (k *word) Equal(x, y ring.Value) bool     { return x.Word == y.Word }
func (k *word) Cmp(x, y ring.Value) int        { return cmp.Compare(x.Word, y.Word) }
func (k *word) Neg(x ring.Value) ring.Value    { return k.Sub(ring.Value{}, x) }
func (k *word) Add(x, y ring.Value) ring.Value { return k.Sub(x, ring.Value{Word: k.m - y.Word}) }

func (k *word) FromInt64(n int64) ring.Value {
	if n < 0 {
		return k.Neg(ring.Value{Word: -uint64(n) % k.m})
	}
	return ring.Value{Word: uint64(n) % k.m}
}

func (k *word) Sub(x, y ring.Value) ring.Value {
	difference, borrow := bits.Sub64(x.Word, y.Word, 0)
	return ring.Value{Word: difference + k.m&-borrow}
}

func (k *word) Mul(x, y ring.Value) ring.Value {
	return ring.Value{Word: integer.MulMod64(x.Word, y.Word, k.m)}
}

func (k *word) PowWord(x ring.Value, e uint64) ring.Value {
	return ring.Value{Word: integer.PowMod64(x.Word, e, k.m)}
}

func (k *word) IsUnit(x ring.Value) bool { return integer.GCD64(x.Word, k.m) == 1 }

func (k *word) Random(source *rand.Rand) ring.Value { return ring.Value{Word: source.Uint64N(k.m)} }

func (k *word) Inv(x ring.Value) ring.Value {
	if inverse, ok := integer.InvMod64(x.Word, k.m); ok {
		return ring.Value{Word: inverse}
	}
	return k.common.Inv(x)
}

// A montgomery holds a pointer to the first of the limbs of xR mod n.
type montgomery struct {
	*common
	m *limb.Mont
}

func (k *montgomery) limbs(x ring.Value) []uint64 { return unsafe.Slice(x.Box.(*uint64), k.m.N) }
func (k *montgomery) IsZero(x ring.Value) bool    { return limb.IsZero(k.limbs(x)) }
func (k *montgomery) Equal(x, y ring.Value) bool  { return slices.Equal(k.limbs(x), k.limbs(y)) }

func (k *montgomery) apply(op func(m *limb.Mont, z, x, y []uint64), x, y ring.Value) ring.Value {
	z := k.m.New()
	op(k.m, z, k.limbs(x), k.limbs(y))
	return ring.Value{Box: &z[0]}
}

func (k *montgomery) Add(x, y ring.Value) ring.Value { return k.apply((*limb.Mont).Add, x, y) }
func (k *montgomery) Sub(x, y ring.Value) ring.Value { return k.apply((*limb.Mont).Sub, x, y) }
func (k *montgomery) Mul(x, y ring.Value) ring.Value { return k.apply((*limb.Mont).Mul, x, y) }

func (k *montgomery) Neg(x ring.Value) ring.Value {
	return k.apply(func(m *limb.Mont, z, x, _ []uint64) { m.Neg(z, x) }, x, x)
}

// signed takes over z, which holds the size of a number below n.
func (k *montgomery) signed(z []uint64, negative bool) ring.Value {
	k.m.Mul(z, z, k.m.R2)
	if negative {
		k.m.Neg(z, z)
	}
	return ring.Value{Box: &z[0]}
}

func (k *montgomery) FromInt64(n int64) ring.Value {
	z := make([]uint64, k.m.N)
	z[0] = uint64(max(n, -n)) // right for the least int64 too
	return k.signed(z, n < 0)
}

func (k *montgomery) FromBig(n *big.Int) ring.Value {
	if n.CmpAbs(k.n) >= 0 {
		n = bigint.Mod(new(big.Int), n, k.n)
	}
	z := make([]uint64, k.m.N)
	limb.SetBig(z, n)
	return k.signed(z, n.Sign() < 0)
}

func (k *montgomery) Lift(x ring.Value) *big.Int {
	z := make([]uint64, k.m.N)
	z[0] = 1
	k.m.Mul(z, k.limbs(x), z)
	return limb.View(new(big.Int), z)
}

// PowWord stays in Montgomery's form.
func (k *montgomery) PowWord(x ring.Value, e uint64) ring.Value {
	z := slices.Clone(k.m.One)
	for i := bits.Len64(e) - 1; i >= 0; i-- {
		k.m.Mul(z, z, z)
		if e>>i&1 == 1 {
			k.m.Mul(z, z, k.limbs(x))
		}
	}
	return ring.Value{Box: &z[0]}
}

// Inv checks the result, which is right only for a unit.
func (k *montgomery) Inv(x ring.Value) ring.Value {
	z := k.apply(func(m *limb.Mont, z, x, _ []uint64) { m.Inv(z, x) }, x, x)
	if slices.Equal(k.limbs(k.Mul(z, x)), k.m.One) {
		return z
	}
	return k.common.Inv(x)
}

// A long holds the least residue as a *big.Int.
type long struct {
	*common
	divisor *bigint.Divisor
}

func least(x ring.Value) *big.Int { return x.Box.(*big.Int) }

// room returns a new integer that can hold the sum of two residues.
func (k *long) room() *big.Int { return bigint.New(len(k.n.Bits()) + 1) }

// products holds the *big.Int of products that have been reduced.
var products = sync.Pool{New: func() any { return new(big.Int) }}

func (k *long) FromInt64(n int64) ring.Value  { return k.FromBig(bigint.Int(n)) }
func (k *long) FromBig(n *big.Int) ring.Value { return ring.Value{Box: k.divisor.Mod(k.room(), n)} }
func (k *long) Lift(x ring.Value) *big.Int    { return new(big.Int).Set(least(x)) }
func (k *long) IsZero(x ring.Value) bool      { return least(x).Sign() == 0 }
func (k *long) Equal(x, y ring.Value) bool    { return least(x).Cmp(least(y)) == 0 }
func (k *long) Neg(x ring.Value) ring.Value   { return k.Sub(k.FromInt64(0), x) }

func (k *long) Mul(x, y ring.Value) ring.Value {
	product := products.Get().(*big.Int)
	z := k.FromBig(bigint.Mul(product, least(x), least(y)))
	products.Put(product)
	return z
}

func (k *long) Add(x, y ring.Value) ring.Value {
	z := k.room().Add(least(x), least(y))
	if z.Cmp(k.n) >= 0 {
		z.Sub(z, k.n)
	}
	return ring.Value{Box: z}
}

func (k *long) Sub(x, y ring.Value) ring.Value {
	z := k.room().Sub(least(x), least(y))
	if z.Sign() < 0 {
		z.Add(z, k.n)
	}
	return ring.Value{Box: z}
}
