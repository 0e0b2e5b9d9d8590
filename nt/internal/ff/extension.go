package ff

import (
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// NewExtension returns Fp[z]/(modulus) for a prime field Fp. The caller has
// checked that the modulus is monic and irreducible, of degree at least 2.
func NewExtension(Fp Field, modulus Vec) Field {
	modulus = slices.Clone(modulus)
	if Fp.Char().Bit(0) == 0 {
		return newBinary(Fp, modulus)
	}
	w := Fp.Limbs()
	f := &extension{ring: NewQuotient(Fp, modulus), w: w}
	one, gen := make(Elem, len(modulus)-w), make(Elem, len(modulus)-w)
	copy(one, Fp.One())
	copy(gen[w:], Fp.One())
	self := Field(f)
	if len(one) == 2*w {
		self = newQuadratic(f, Fp)
	} else if m, ok := WordMod(Fp); ok && m.P < maxShortPrime && len(one) <= maxShortDegree {
		self = newShortExtension(f, m)
	}
	f.init(self, Fp, Fp.Char(), modulus, one, gen)
	f.traces = task.Lazy(f.newTraces)
	for i := range bits.Len(uint(f.degree - 1)) {
		f.frobenius = append(f.frobenius, task.Lazy(func() *Matrix { return f.newFrobenius(i) }))
	}
	return self
}

// extension is GF(pⁿ) for odd p. An element is its n coordinates over GF(p).
type extension struct {
	common
	ring      *Quotient
	w         int // limbs in a coordinate
	traces    func() *Vec
	frobenius []func() *Matrix // entry i raises to the power p^(2^i)
}

func (f *extension) SetInt64(z Elem, x int64) {
	clear(z)
	f.prime.SetInt64(z[:f.w], x)
}

func (f *extension) SetBig(z Elem, x *big.Int) {
	clear(z)
	f.prime.SetBig(z[:f.w], x)
}

func (f *extension) Big(x Elem) *big.Int {
	z := new(big.Int)
	for _, c := range slices.Backward(f.Coords(x)) {
		z.Add(z.Mul(z, f.p), c)
	}
	return z
}

func (f *extension) compare(x, y Elem) int {
	for i := f.degree - 1; i >= 0; i-- {
		if a, b := at(x, i, f.w), at(y, i, f.w); !Equal(a, b) {
			return f.prime.compare(a, b)
		}
	}
	return 0
}

func (f *extension) Random(z Elem, r *rand.Rand) {
	for i := range f.degree {
		f.prime.Random(at(z, i, f.w), r)
	}
}

func (f *extension) Add(z, x, y Elem)   { f.prime.VecAdd(z, x, y) }
func (f *extension) Sub(z, x, y Elem)   { f.prime.VecSub(z, x, y) }
func (f *extension) Neg(z, x Elem)      { f.prime.VecNeg(z, x) }
func (f *extension) Mul(z, x, y Elem)   { f.ring.Mul(z, x, y) }
func (f *extension) VecAdd(z, x, y Vec) { f.prime.VecAdd(z, x, y) }
func (f *extension) VecSub(z, x, y Vec) { f.prime.VecSub(z, x, y) }
func (f *extension) VecNeg(z, x Vec)    { f.prime.VecNeg(z, x) }

func (f *extension) MulInt64(z, x Elem, k int64) {
	s := limb.Borrow()
	c := s.Take(f.w)
	f.prime.SetInt64(c, k)
	f.prime.VecScale(z, x, c)
	s.Return()
}

// Inv is the extended Euclidean algorithm.
func (f *extension) Inv(z, x Elem) {
	if IsZero(x) {
		panic(ErrDivisionByZero)
	}
	Fp, w, s := f.prime, f.w, limb.Borrow()
	defer s.Return()
	// Throughout, a ≡ ux and b ≡ vx.
	a, b := s.Copy(f.modulus), Trim(Fp, s.Copy(x))
	u, v, q := s.Zeros(f.limbs), s.Copy(f.one), s.Take(f.limbs)
	for used := w; len(b) > w; u, v = v, u {
		q := q[:len(a)-len(b)+w]
		a, b = b, DivRem(Fp, q, a, b)
		Fp.VecNeg(q, q)
		for i := 0; i < len(q); i += w {
			Fp.VecAddMul(u[i:i+used], v[:used], q[i:i+w])
		}
		used += len(q) - w
	}
	Fp.Inv(b, b)
	Fp.VecScale(z, v, b)
}

// Norm is the resultant of the modulus and x, by Euclid's algorithm.
func (f *extension) Norm(z, x Elem) {
	Fp, w, s := f.prime, f.w, limb.Borrow()
	defer s.Return()
	a, b, norm := s.Copy(f.modulus), Trim(Fp, s.Copy(x)), s.Copy(Fp.One())
	if len(b) == 0 {
		clear(norm)
	}
	for len(b) > 0 {
		m, n := len(a)/w-1, len(b)/w-1
		a, b = b, DivRem(Fp, nil, a, b)
		for range m - max(len(b)/w-1, 0) {
			Fp.Mul(norm, norm, a[n*w:])
		}
		if m&n&1 == 1 {
			Fp.Neg(norm, norm)
		}
	}
	copy(z, norm)
}

func (f *extension) Legendre(x Elem) int {
	s := limb.Borrow()
	defer s.Return()
	norm := s.Take(f.w)
	f.self.Norm(norm, x)
	return f.prime.Legendre(norm)
}

// Sqrt first asks the norm, which costs far less than a power.
func (f *extension) Sqrt(z, x Elem) bool { return f.Legendre(x) >= 0 && f.common.Sqrt(z, x) }

func (f *extension) Trace(z, x Elem) { f.prime.Dot(z, x, *f.traces()) }

func (f *extension) newTraces() *Vec {
	traces := powerSums(f.prime, f.modulus)
	return &traces
}

// powerSums returns the traces of 1, z, …, zⁿ⁻¹: the series of f′/f at infinity.
func powerSums(Fp Field, f Vec) Vec {
	n := len(f)/Fp.Limbs() - 1
	reversed, derivative, inverse, sums := NewVec(Fp, n+1), NewVec(Fp, n), NewVec(Fp, n), NewVec(Fp, n)
	Reverse(Fp, reversed, f)
	for i := range n {
		Fp.MulInt64(At(Fp, derivative, i), At(Fp, reversed, i), int64(n-i))
	}
	InvSeries(Fp, inverse, reversed)
	Fp.PolyMul(sums, derivative, inverse)
	return sums
}

// maxFrobeniusLimbs bounds the size of a matrix of the Frobenius map.
const maxFrobeniusLimbs = 1 << 18

func (f *extension) Frobenius(z, x Elem, k int) {
	k = (k%f.degree + f.degree) % f.degree
	copy(z, x)
	if f.degree*f.limbs > maxFrobeniusLimbs {
		for range k {
			f.Pow(z, z, f.p)
		}
		return
	}
	s := limb.Borrow()
	defer s.Return()
	for i, matrix := range f.frobenius {
		if k>>i&1 == 1 {
			matrix().Apply(z, s.Copy(z))
		}
	}
}

func (f *extension) newFrobenius(i int) *Matrix {
	image := New(f)
	if i == 0 {
		f.Pow(image, f.gen, f.p)
	} else {
		f.Frobenius(image, f.gen, 1<<(i-1))
		f.Frobenius(image, image, 1<<(i-1))
	}
	return NewMatrix(f.prime, Powers(f, image, f.degree), f.degree)
}

// Powers returns the new vector 1, x, …, xⁿ⁻¹.
func Powers(F Field, x Elem, n int) Vec {
	z := NewVec(F, n)
	copy(z, F.One())
	for i := 1; i < n; i++ {
		task.Poll()
		F.Mul(At(F, z, i), At(F, z, i-1), x)
	}
	return z
}

// Dot reduces only the sum of the products.
func (f *extension) Dot(z Elem, x, y Vec) {
	n, s := f.limbs, limb.Borrow()
	defer s.Return()
	sum, t := s.Zeros(2*n-f.w), s.Take(2*n-f.w)
	for i := 0; i < len(x); i += n {
		f.prime.PolyMul(t, x[i:i+n], y[i:i+n])
		f.prime.VecAdd(sum, sum, t)
	}
	f.ring.Reduce(z, sum)
}

// PolyMul is Kronecker's substitution: with the coefficients spread 2n−1
// coordinates apart, one product over GF(p) holds all the unreduced sums.
func (f *extension) PolyMul(z, x, y Vec) {
	n := f.limbs
	z, x, y = trimProduct(z, x, y, n)
	if len(z) == 0 {
		return
	}
	if len(y) == n {
		f.VecScale(z, x, y)
		return
	}
	slot, s := 2*n-f.w, limb.Borrow()
	defer s.Return()
	spread := func(x Vec) Vec {
		v := s.Zeros((len(x)/n-1)*slot + n)
		for i := range len(x) / n {
			copy(v[i*slot:], at(x, i, n))
		}
		return v
	}
	a := spread(x)
	b := a
	if len(x) != len(y) || &x[0] != &y[0] {
		b = spread(y)
	}
	c, work := s.Take(len(z)/n*slot), s.Take(f.ring.workSize())
	f.prime.PolyMul(c, a, b)
	for i := range len(z) / n {
		f.ring.reduce(at(z, i, n), at(c, i, slot), work)
	}
}
