package ff

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// NewPrime returns GF(p). The caller has checked that p is prime.
func NewPrime(p *big.Int) Field {
	p = new(big.Int).Set(p)
	if p.IsUint64() && p.Bit(0) == 1 {
		f := &word{m: limb.NewMod(p.Uint64())}
		f.initPrime(f, p, Elem{f.m.One})
		return f
	}
	f, one := &multi{}, make(Elem, len(p.Bits()))
	one[0] = 1
	f.initPrime(f, p, one)
	return f
}

// NewExtension returns Fp[z]/(modulus) for a prime field Fp. The caller has
// checked that the modulus is monic and irreducible, of degree at least 2.
func NewExtension(Fp Field, modulus Vec) Field {
	f := &extension{}
	w := Fp.Limbs()
	n := len(modulus)/w - 1
	f.common = common{self: f, prime: Fp, limbs: n * w, degree: n, p: Fp.Char(), modulus: slices.Clone(modulus)}
	f.q = new(big.Int).Exp(f.p, big.NewInt(int64(n)), nil)
	f.one, f.gen = New(f), New(f)
	copy(f.one, Fp.One())
	copy(f.gen[w:], Fp.One())
	return f
}

// WordMod returns the modulus of a prime field of odd order below 2⁶⁴. The one
// limb of an element of such a field is its Montgomery form for that modulus.
func WordMod(F Field) (m limb.Mod, ok bool) {
	if f, ok := F.(*word); ok {
		return f.m, true
	}
	return m, false
}

type word struct {
	common
	m limb.Mod
}

func (f *word) SetBig(z Elem, x *big.Int) { z[0] = f.m.To(new(big.Int).Mod(x, f.p).Uint64()) }
func (f *word) Big(x Elem) *big.Int       { return new(big.Int).SetUint64(f.m.From(x[0])) }
func (f *word) Add(z, x, y Elem)          { z[0] = f.m.Add(x[0], y[0]) }
func (f *word) Sub(z, x, y Elem)          { z[0] = f.m.Sub(x[0], y[0]) }
func (f *word) Neg(z, x Elem)             { z[0] = f.m.Neg(x[0]) }
func (f *word) Mul(z, x, y Elem)          { z[0] = f.m.Mul(x[0], y[0]) }

type multi struct{ common }

func (f *multi) SetBig(z Elem, x *big.Int) { limb.SetBig(z, new(big.Int).Mod(x, f.p)) }
func (f *multi) Big(x Elem) *big.Int       { return limb.Big(x) }
func (f *multi) Add(z, x, y Elem)          { f.SetBig(z, new(big.Int).Add(f.Big(x), f.Big(y))) }
func (f *multi) Sub(z, x, y Elem)          { f.SetBig(z, new(big.Int).Sub(f.Big(x), f.Big(y))) }
func (f *multi) Neg(z, x Elem)             { f.SetBig(z, new(big.Int).Neg(f.Big(x))) }
func (f *multi) Mul(z, x, y Elem)          { f.SetBig(z, new(big.Int).Mul(f.Big(x), f.Big(y))) }

type extension struct{ common }

func (f *extension) SetBig(z Elem, x *big.Int) { f.FromPrime(z, FromBig(f.prime, x)) }
func (f *extension) Big(x Elem) *big.Int {
	z := new(big.Int)
	for _, c := range slices.Backward(f.Coords(x)) {
		z.Add(z.Mul(z, f.p), c)
	}
	return z
}
func (f *extension) Add(z, x, y Elem) { f.prime.VecAdd(z, x, y) }
func (f *extension) Sub(z, x, y Elem) { f.prime.VecSub(z, x, y) }
func (f *extension) Neg(z, x Elem)    { f.prime.VecNeg(z, x) }
func (f *extension) Mul(z, x, y Elem) {
	n, w := f.degree, f.prime.Limbs()
	t, c := NewVec(f.prime, 2*n-1), New(f.prime)
	f.prime.PolyMul(t, x, y)
	for i := n - 2; i >= 0; i-- {
		f.prime.Neg(c, at(t, n+i, w))
		f.prime.VecAddMul(t[i*w:(i+n)*w], f.modulus[:n*w], c)
	}
	copy(z, t)
}

type common struct {
	self, prime       Field
	limbs, degree     int
	p, q              *big.Int
	modulus, one, gen Vec
	nonSquare         Elem
	once              sync.Once
}

func (f *common) initPrime(self Field, p *big.Int, one Elem) {
	*f = common{self: self, prime: self, limbs: len(one), degree: 1, p: p, q: p, one: one, gen: one}
	f.modulus = append(make(Vec, len(one)), one...)
}

func (f *common) Limbs() int      { return f.limbs }
func (f *common) Degree() int     { return f.degree }
func (f *common) Char() *big.Int  { return f.p }
func (f *common) Order() *big.Int { return f.q }
func (f *common) Prime() Field    { return f.prime }
func (f *common) Modulus() Vec    { return f.modulus }
func (f *common) One() Elem       { return f.one }
func (f *common) Gen() Elem       { return f.gen }
func (f *common) NonSquare() Elem {
	f.once.Do(func() {
		for r, z := rand.New(rand.NewPCG(1, 1)), New(f.self); f.p.Bit(0) == 1 && f.nonSquare == nil; {
			if f.Random(z, r); f.Legendre(z) < 0 {
				f.nonSquare = z
			}
		}
	})
	return f.nonSquare
}
func (f *common) SetInt64(z Elem, x int64) { f.self.SetBig(z, big.NewInt(x)) }
func (f *common) SetIndex(z Elem, i *big.Int) {
	c, i := make([]*big.Int, f.degree), new(big.Int).Set(i)
	for k := range c {
		i, c[k] = i.DivMod(i, f.p, new(big.Int))
	}
	f.SetCoords(z, c)
}
func (f *common) Coords(x Elem) []*big.Int {
	c := make([]*big.Int, f.degree)
	for i := range c {
		c[i] = f.prime.Big(At(f.prime, x, i))
	}
	return c
}
func (f *common) SetCoords(z Elem, c []*big.Int) {
	clear(z)
	for _, a := range slices.Backward(c) {
		f.self.Mul(z, z, f.gen)
		f.self.Add(z, z, FromBig(f.self, a))
	}
}
func (f *common) ToPrime(c Vec, x Elem)       { copy(c, x) }
func (f *common) FromPrime(z Elem, c Vec)     { clear(z[copy(z, c):]) }
func (f *common) Random(z Elem, r *rand.Rand) { f.SetIndex(z, task.Below(r, f.q)) }
func (f *common) Sqr(z, x Elem)               { f.self.Mul(z, x, x) }
func (f *common) MulInt64(z, x Elem, k int64) { f.self.Mul(z, x, Int(f.self, k)) }
func (f *common) Inv(z, x Elem) {
	if IsZero(x) {
		panic(ErrDivisionByZero)
	}
	f.Pow(z, x, new(big.Int).Sub(f.q, big.NewInt(2)))
}
func (f *common) Div(z, x, y Elem) {
	t := New(f.self)
	f.Inv(t, y)
	f.self.Mul(z, x, t)
}
func (f *common) Pow(z, x Elem, e *big.Int) {
	x = slices.Clone(x)
	if e.Sign() < 0 {
		f.Inv(x, x)
		e = new(big.Int).Neg(e)
	}
	copy(z, f.one)
	for i := e.BitLen() - 1; i >= 0; i-- {
		if f.Sqr(z, z); e.Bit(i) == 1 {
			f.self.Mul(z, z, x)
		}
	}
}
func (f *common) Legendre(x Elem) int {
	if IsZero(x) {
		return 0
	}
	t := New(f.self)
	if f.Pow(t, x, new(big.Int).Rsh(f.q, 1)); f.p.Bit(0) == 0 || Equal(t, f.one) {
		return 1
	}
	return -1
}
func (f *common) Sqrt(z, x Elem) bool {
	F := f.self
	if IsZero(x) || f.p.Bit(0) == 0 {
		f.Frobenius(z, x, -1)
		return true
	}
	if f.Legendre(x) < 0 {
		return false
	}
	e := new(big.Int).Sub(f.q, big.NewInt(1))
	s := e.TrailingZeroBits()
	e.Rsh(e, s)
	g, b, t := New(F), New(F), New(F)
	F.Pow(g, f.NonSquare(), e)
	F.Pow(b, x, e)
	F.Pow(z, x, e.Rsh(e.Add(e, big.NewInt(1)), 1))
	for ; s > 1; s-- {
		if F.Pow(t, b, new(big.Int).Lsh(big.NewInt(1), s-2)); !Equal(t, f.one) {
			F.Mul(z, z, g)
			F.Mul(b, b, g)
			F.Mul(b, b, g)
		}
		F.Sqr(g, g)
	}
	if F.Neg(t, z); Cmp(F, t, z) < 0 {
		copy(z, t)
	}
	return true
}
func (f *common) Frobenius(z, x Elem, k int) {
	f.Pow(z, x, new(big.Int).Exp(f.p, big.NewInt(int64((k%f.degree+f.degree)%f.degree)), nil))
}
func (f *common) conjugates(z, x Elem, op func(z, x, y Elem)) {
	x, t := slices.Clone(x), slices.Clone(x)
	for range f.degree - 1 {
		f.Frobenius(x, x, 1)
		op(t, t, x)
	}
	copy(z, t)
}
func (f *common) Norm(z, x Elem)  { f.conjugates(z, x, f.self.Mul) }
func (f *common) Trace(z, x Elem) { f.conjugates(z, x, f.self.Add) }
func (f *common) each(z, x, y Vec, op func(z, x, y Elem)) {
	for i, w := 0, f.limbs; i < len(z); i += w {
		op(z[i:i+w], x[i:i+w], y[i:i+w])
	}
}
func (f *common) VecAdd(z, x, y Vec) { f.each(z, x, y, f.self.Add) }
func (f *common) VecSub(z, x, y Vec) { f.each(z, x, y, f.self.Sub) }
func (f *common) VecMul(z, x, y Vec) { f.each(z, x, y, f.self.Mul) }
func (f *common) VecNeg(z, x Vec)    { f.each(z, x, x, func(z, x, _ Elem) { f.self.Neg(z, x) }) }
func (f *common) VecScale(z, x Vec, c Elem) {
	f.each(z, x, x, func(z, x, _ Elem) { f.self.Mul(z, x, c) })
}
func (f *common) VecAddMul(z, x Vec, c Elem) {
	t := New(f.self)
	f.each(z, x, x, func(z, x, _ Elem) { f.self.Mul(t, x, c); f.self.Add(z, z, t) })
}
func (f *common) VecInv(z, x Vec) {
	f.each(z, x, x, func(z, x, _ Elem) {
		if copy(z, x); !IsZero(x) {
			f.Inv(z, x)
		}
	})
}
func (f *common) Dot(z Elem, x, y Vec) {
	s, t := New(f.self), New(f.self)
	f.each(x, x, y, func(_, x, y Elem) { f.self.Mul(t, x, y); f.self.Add(s, s, t) })
	copy(z, s)
}
func (f *common) PolyMul(z, x, y Vec) {
	clear(z)
	for i := 0; i < min(len(x), len(z)); i += f.limbs {
		n := min(len(y), len(z)-i)
		f.VecAddMul(z[i:i+n], y[:n], x[i:i+f.limbs])
	}
}
