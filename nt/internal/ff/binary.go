package ff

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/bitpoly"
	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// binary is GF(2ⁿ). Bit i of an element is its coordinate of zⁱ.
type binary struct {
	common
	bits   *bitpoly.Modulus
	path   limb.Path
	traces func() *Elem // bit i is the trace of zⁱ
	solver
}

func newBinary(F2 Field, modulus Vec) Field {
	f := &binary{bits: bitpoly.NewModulus(bitpoly.Pack(modulus)), path: limb.Current()}
	one, gen := make(Elem, f.bits.Words), make(Elem, f.bits.Words)
	one[0], gen[0] = 1, 2
	self := Field(f)
	if len(modulus)-1 <= maxShortBinary {
		self = &shortBinary{f, bitpoly.Pack(modulus)[0]}
	}
	f.init(self, F2, F2.Char(), modulus, one, gen)
	f.traces = task.Lazy(func() *Elem {
		traces := New(f)
		bitpoly.PackInto(traces, powerSums(F2, modulus))
		return &traces
	})
	f.roots = task.Lazy(f.newRoots)
	return self
}

func (f *binary) packed() *binary { return f }
func (f *binary) NonSquare() Elem { return nil }

func (f *binary) SetInt64(z Elem, x int64) {
	clear(z)
	z[0] = uint64(x & 1)
}

func (f *binary) SetBig(z Elem, x *big.Int) { f.SetInt64(z, int64(x.Bit(0))) }
func (f *binary) Big(x Elem) *big.Int       { return limb.Big(x) }
func (f *binary) compare(x, y Elem) int     { return compareLimbs(x, y) }
func (f *binary) FromPrime(z Elem, c Vec)   { bitpoly.PackInto(z, c) }

func (f *binary) SetIndex(z Elem, i *big.Int) { limb.SetBig(z, new(big.Int).Mod(i, f.q)) }

func (f *binary) ToPrime(c Vec, x Elem) { bitpoly.UnpackInto(c[:f.degree], x) }

func (f *binary) Random(z Elem, r *rand.Rand) {
	for i := range z {
		z[i] = r.Uint64()
	}
	z[len(z)-1] &= f.bits.TopMask
}

func (f *binary) Add(z, x, y Elem)   { limb.Xor(z, x, y) }
func (f *binary) Sub(z, x, y Elem)   { limb.Xor(z, x, y) }
func (f *binary) Neg(z, x Elem)      { copy(z, x) }
func (f *binary) Mul(z, x, y Elem)   { f.bits.Mul(z, x, y) }
func (f *binary) Sqr(z, x Elem)      { f.bits.Mul(z, x, x) }
func (f *binary) VecAdd(z, x, y Vec) { limb.Xor(z, x, y) }
func (f *binary) VecSub(z, x, y Vec) { limb.Xor(z, x, y) }
func (f *binary) VecNeg(z, x Vec)    { copy(z, x) }

func (f *binary) MulInt64(z, x Elem, k int64) {
	if copy(z, x); k%2 == 0 {
		clear(z)
	}
}

func (f *binary) Inv(z, x Elem) {
	if !f.bits.Inv(z, x) {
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
		f.self.Sqr(z, z)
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
	w, s := f.bits.Words, limb.Borrow()
	defer s.Return()
	sum, t := s.Zeros(2*w), s.Take(4*w)
	for i := 0; i < len(x); i += w {
		f.path.Carryless(t, x[i:i+w], y[i:i+w])
		limb.Xor(sum, sum, t)
	}
	f.bits.Reduce(z, sum, t)
}

// PolyMul is Kronecker's substitution into one product of bit strings.
func (f *binary) PolyMul(z, x, y Vec) {
	w := f.bits.Words
	z, x, y = trimProduct(z, x, y, w)
	if len(z) == 0 {
		return
	}
	slot, s := 2*f.degree-1, limb.Borrow()
	defer s.Return()
	spread := func(x Vec) Vec {
		v := s.Zeros((len(x)/w-1)*slot/64 + w + 1)
		if f.degree == 1 {
			bitpoly.PackInto(v, x)
			return v
		}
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
	if f.degree == 1 {
		bitpoly.UnpackInto(z, c)
		return
	}
	sum, work := s.Take(2*w), s.Take(4*w)
	for i := range len(z) / w {
		limb.ShiftDown(sum, c, i*slot)
		sum[slot/64] &= 1<<(slot%64) - 1
		clear(sum[slot/64+1:])
		f.bits.Reduce(at(z, i, w), sum, work)
	}
}

// two is GF(2).
type two struct{ binary }

func newTwo() *two {
	f := &two{binary{bits: bitpoly.NewModulus(bitpoly.Poly{2}), path: limb.Current()}}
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
