package ff

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// binary is GF(2ⁿ). Bit i of an element is its coordinate of zⁱ.
type binary struct {
	common
	*bitRing
	traces func() *Elem // bit i is the trace of zⁱ
}

func newBinary(F2 Field, modulus Vec) *binary {
	f := &binary{bitRing: newBitRing(modulus)}
	one, gen := make(Elem, f.words), make(Elem, f.words)
	one[0], gen[0] = 1, 2
	f.init(f, F2, F2.Char(), modulus, one, gen)
	f.traces = task.Lazy(func() *Elem {
		traces := New(f)
		packBits(traces, powerSums(F2, modulus))
		return &traces
	})
	return f
}

func (f *binary) NonSquare() Elem { return nil }

func (f *binary) SetInt64(z Elem, x int64) {
	clear(z)
	z[0] = uint64(x & 1)
}

func (f *binary) SetBig(z Elem, x *big.Int) { f.SetInt64(z, int64(x.Bit(0))) }
func (f *binary) Big(x Elem) *big.Int       { return limb.Big(x) }
func (f *binary) FromPrime(z Elem, c Vec)   { packBits(z, c) }

func (f *binary) SetIndex(z Elem, i *big.Int) { limb.SetBig(z, new(big.Int).Mod(i, f.q)) }

func (f *binary) ToPrime(c Vec, x Elem) {
	for i := range f.degree {
		c[i] = x[i/64] >> (i % 64) & 1
	}
}

func (f *binary) Random(z Elem, r *rand.Rand) {
	for i := range z {
		z[i] = r.Uint64()
	}
	z[len(z)-1] &= f.topMask
}

func (f *binary) Add(z, x, y Elem)   { limb.Xor(z, x, y) }
func (f *binary) Sub(z, x, y Elem)   { limb.Xor(z, x, y) }
func (f *binary) Neg(z, x Elem)      { copy(z, x) }
func (f *binary) Mul(z, x, y Elem)   { f.mul(z, x, y) }
func (f *binary) Sqr(z, x Elem)      { f.mul(z, x, x) }
func (f *binary) VecAdd(z, x, y Vec) { limb.Xor(z, x, y) }
func (f *binary) VecSub(z, x, y Vec) { limb.Xor(z, x, y) }
func (f *binary) VecNeg(z, x Vec)    { copy(z, x) }

func (f *binary) MulInt64(z, x Elem, k int64) {
	if copy(z, x); k%2 == 0 {
		clear(z)
	}
}

func (f *binary) Inv(z, x Elem) {
	if !f.invert(z, x) {
		panic(ErrDivisionByZero)
	}
}

func (f *binary) Legendre(x Elem) int {
	if IsZero(x) {
		return 0
	}
	return 1
}

func (f *binary) Sqrt(z, x Elem) bool {
	f.Frobenius(z, x, -1)
	return true
}

func (f *binary) Frobenius(z, x Elem, k int) {
	copy(z, x)
	for i := range (k%f.degree + f.degree) % f.degree {
		if i%1024 == 1023 {
			task.Poll()
		}
		f.mul(z, z, z)
	}
}

func (f *binary) Norm(z, x Elem) { z[0] = uint64(f.Legendre(x)) }

func (f *binary) Trace(z, x Elem) {
	var sum uint64
	for i, mask := range *f.traces() {
		sum ^= x[i] & mask
	}
	z[0] = uint64(bits.OnesCount64(sum) & 1)
}

func (f *binary) Dot(z Elem, x, y Vec) {
	w, s := f.words, limb.Borrow()
	defer s.Return()
	sum, t := s.Zeros(2*w), s.Take(4*w)
	for i := 0; i < len(x); i += w {
		f.path.Carryless(t, x[i:i+w], y[i:i+w])
		limb.Xor(sum, sum, t)
	}
	f.reduce(z, sum, t)
}

// PolyMul is Kronecker's substitution into one product of bit strings.
func (f *binary) PolyMul(z, x, y Vec) {
	w := f.words
	if z, x, y = trimProduct(z, x, y, w); len(z) == 0 {
		return
	}
	slot, s := 2*f.n-1, limb.Borrow()
	defer s.Return()
	spread := func(x Vec) Vec {
		v := s.Zeros((len(x)/w-1)*slot/64 + w + 1)
		for i := range len(x) / w {
			limb.XorShifted(v, at(x, i, w), i*slot)
		}
		return v
	}
	a := spread(x)
	c := s.Take(2 * len(a))
	if len(x) == len(y) && &x[0] == &y[0] {
		f.path.CarrylessSquare(c, a)
	} else {
		b := spread(y)
		c = c[:len(a)+len(b)]
		f.path.Carryless(c, a, b)
	}
	if f.n == 1 {
		for i := range z {
			z[i] = c[i/64] >> (i % 64) & 1
		}
		return
	}
	sum, work := s.Take(2*w), s.Take(4*w)
	for i := range len(z) / w {
		limb.ShiftDown(sum, c, i*slot)
		sum[slot/64] &= 1<<(slot%64) - 1
		clear(sum[slot/64+1:])
		f.reduce(at(z, i, w), sum, work)
	}
}

// two is GF(2).
type two struct{ binary }

func newTwo() *two {
	f := &two{binary{bitRing: newBitRing(Vec{0, 1})}}
	f.init(f, f, big.NewInt(2), nil, Elem{1}, Elem{1})
	return f
}

func (f *two) Mul(z, x, y Elem) { z[0] = x[0] & y[0] }
func (f *two) Sqr(z, x Elem)    { z[0] = x[0] }
func (f *two) Trace(z, x Elem)  { z[0] = x[0] }

func (f *two) VecScale(z, x Vec, c Elem) { f.MulInt64(z, x, int64(c[0])) }

func (f *two) VecAddMul(z, x Vec, c Elem) {
	if c[0] == 1 {
		limb.Xor(z, z, x)
	}
}

func (f *two) Dot(z Elem, x, y Vec) {
	var sum uint64
	for i, a := range x {
		sum ^= a & y[i]
	}
	z[0] = sum
}
