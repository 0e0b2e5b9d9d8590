// Package finite makes the fields of package ff into rings: GF(p), GF(p)[z]/(f), and
// towers of such extensions.
//
// An element of one limb lives in the Word of its value and allocates nothing.
// Any other is a pointer to its first limb.
package finite

import (
	"math/big"
	"math/rand/v2"
	"unsafe"

	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// New returns F as a ring. If it is an extension, its generator is called gen.
func New(F ff.Field, gen string) *ring.Ring {
	k := field{F, F.Limbs()}
	if F.Degree() > 1 {
		return ring.New(&extension{k, New(F.Prime(), ""), gen})
	}
	if m, ok := ff.WordMod(F); ok {
		return ring.New(&wordPrime{prime{k}, m})
	}
	if m, ok := ff.LongMod(F); ok {
		return ring.New(&longPrime{prime{k}, m})
	}
	return ring.New(&prime{k})
}

// A field has the arithmetic that all finite fields share.
type field struct {
	f     ff.Field
	limbs int
}

func (k *field) Properties() ring.Properties {
	return ring.Properties{Char: k.f.Char(), Finite: true, Domain: true, Exact: true, Bits: 64 * k.limbs}
}

func (k *field) IsField() bool   { return true }
func (k *field) Field() ff.Field { return k.f }
func (k *field) Order() *big.Int { return k.f.Order() }

func (k *field) LocalParts(*task.Task, []*big.Int) []ring.LocalPart {
	return []ring.LocalPart{{Idempotent: k.FromInt64(1), P: k.f.Char(), Degree: k.f.Degree(), Length: 1}}
}

// plain returns the field of package ff, unless that does not define k.
func (k *field) plain() ff.Field { return k.f }

func (k *field) Same(other ring.Kind) bool {
	o, ok := other.(interface{ plain() ff.Field })
	return ok && o.plain() != nil && ff.Same(k.f, o.plain())
}

func (k *field) Name() (text, tex string) {
	text, tex = ring.PowerName(k.f.Char(), k.f.Degree())
	return "GF(" + text + ")", `\mathbb{F}_{` + tex + "}"
}

func (k *field) Limbs(x ring.Value) ff.Elem {
	if k.limbs == 1 {
		return ff.Elem{x.Word}
	}
	return k.long(x)
}

func (k *field) long(x ring.Value) ff.Elem { return unsafe.Slice(x.Box.(*uint64), k.limbs) }

func (k *field) AppendLimbs(v ff.Vec, x ring.Value) ff.Vec {
	if k.limbs == 1 {
		return append(v, x.Word)
	}
	return append(v, k.long(x)...)
}

func (k *field) FromLimbs(x ff.Elem) ring.Value {
	if k.limbs == 1 {
		return ring.Value{Word: x[0]}
	}
	return ring.Value{Box: &x[:k.limbs][0]}
}

// apply returns the z that op computes from x and y. One limb is worked on in
// borrowed memory, since whatever passes through an interface must be on the heap.
func (k *field) apply(op func(F ff.Field, z, x, y ff.Elem), x, y ring.Value) ring.Value {
	if k.limbs > 1 {
		z := make(ff.Elem, k.limbs)
		op(k.f, z, k.long(x), k.long(y))
		return ring.Value{Box: &z[0]}
	}
	s := limb.Borrow()
	w := s.Take(3)
	w[1], w[2] = x.Word, y.Word
	op(k.f, w[0:1], w[1:2], w[2:3])
	z := ring.Value{Word: w[0]}
	s.Return()
	return z
}

func (k *field) Add(x, y ring.Value) ring.Value { return k.apply(ff.Field.Add, x, y) }
func (k *field) Sub(x, y ring.Value) ring.Value { return k.apply(ff.Field.Sub, x, y) }
func (k *field) Mul(x, y ring.Value) ring.Value { return k.apply(ff.Field.Mul, x, y) }

func (k *field) Neg(x ring.Value) ring.Value {
	return k.apply(func(F ff.Field, z, x, _ ff.Elem) { F.Neg(z, x) }, x, x)
}

func (k *field) AddInt(x ring.Value, n int64) ring.Value {
	return k.apply(func(F ff.Field, z, x, _ ff.Elem) {
		F.SetInt64(z, n)
		F.Add(z, z, x)
	}, x, x)
}

func (k *field) MulInt(x ring.Value, n int64) ring.Value {
	return k.apply(func(F ff.Field, z, x, _ ff.Elem) { F.MulInt64(z, x, n) }, x, x)
}

func (k *field) Inv(x ring.Value) ring.Value {
	if k.IsZero(x) {
		panic(ring.ErrDivisionByZero)
	}
	return k.apply(func(F ff.Field, z, x, _ ff.Elem) { F.Inv(z, x) }, x, x)
}

func (k *field) Pow(x ring.Value, e *big.Int) ring.Value {
	return k.apply(func(F ff.Field, z, x, _ ff.Elem) { F.Pow(z, x, e) }, x, x)
}

func (k *field) PowWord(x ring.Value, e uint64) ring.Value {
	if e == 2 || e == 3 {
		return k.apply(func(F ff.Field, z, x, _ ff.Elem) {
			F.Sqr(z, x)
			if e == 3 {
				F.Mul(z, z, x)
			}
		}, x, x)
	}
	return k.Pow(x, new(big.Int).SetUint64(e))
}

func (k *field) Frobenius(x ring.Value, times int) ring.Value {
	n := k.f.Degree()
	return k.apply(func(F ff.Field, z, x, _ ff.Elem) { F.Frobenius(z, x, (times%n+n)%n) }, x, x)
}

func (k *field) FromInt64(n int64) ring.Value {
	if k.limbs > 1 {
		return k.FromLimbs(ff.Int(k.f, n))
	}
	return k.AddInt(ring.Value{}, n)
}

func (k *field) FromBig(n *big.Int) ring.Value { return k.FromLimbs(ff.FromBig(k.f, n)) }

func (k *field) IsZero(x ring.Value) bool {
	if k.limbs == 1 {
		return x.Word == 0
	}
	return ff.IsZero(k.long(x))
}

func (k *field) Equal(x, y ring.Value) bool {
	if k.limbs == 1 {
		return x.Word == y.Word
	}
	return ff.Equal(k.long(x), k.long(y))
}

func (k *field) Cmp(x, y ring.Value) (order int) {
	k.apply(func(F ff.Field, _, x, y ff.Elem) { order = ff.Cmp(F, x, y) }, x, y)
	return order
}

func (k *field) IsSquare(x ring.Value) bool { return k.f.Legendre(k.Limbs(x)) >= 0 }

func (k *field) Sqrt(x ring.Value) (ring.Value, bool) {
	z := ff.New(k.f)
	ok := k.f.Sqrt(z, k.Limbs(x))
	return k.FromLimbs(z), ok
}

func (k *field) Index(i *big.Int) ring.Value {
	z := ff.New(k.f)
	k.f.SetIndex(z, i)
	return k.FromLimbs(z)
}

func (k *field) Random(source *rand.Rand) ring.Value {
	z := ff.New(k.f)
	k.f.Random(z, source)
	return k.FromLimbs(z)
}

// A prime is GF(p).
type prime struct{ field }

func (k *prime) Lift(x ring.Value) *big.Int    { return k.f.Big(k.Limbs(x)) }
func (k *prime) Terms(x ring.Value) format.Sum { return format.Int(k.Lift(x)) }
