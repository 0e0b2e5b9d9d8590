package ff

import (
	"math/big"
	"math/rand/v2"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// common is embedded in every field. It holds the description, and writes in
// terms of the field's own operations those that the field does not replace.
type common struct {
	self, prime       Field
	limbs, degree     int
	p, q              *big.Int
	modulus, one, gen Vec
	squares           func() *squares
}

// init describes a field; a nil modulus means a prime field.
func (f *common) init(self, prime Field, p *big.Int, modulus Vec, one, gen Elem) {
	*f = common{self: self, prime: prime, limbs: len(one), degree: 1, p: p, q: p, modulus: modulus, one: one, gen: gen}
	if modulus == nil {
		f.modulus = append(make(Vec, len(one)), one...)
	} else {
		f.degree = len(modulus)/prime.Limbs() - 1
		f.q = new(big.Int).Exp(p, big.NewInt(int64(f.degree)), nil)
	}
	f.squares = task.Lazy(f.newSquares)
}

func (f *common) Limbs() int      { return f.limbs }
func (f *common) Degree() int     { return f.degree }
func (f *common) Char() *big.Int  { return f.p }
func (f *common) Order() *big.Int { return f.q }
func (f *common) Prime() Field    { return f.prime }
func (f *common) Modulus() Vec    { return f.modulus }
func (f *common) One() Elem       { return f.one }
func (f *common) Gen() Elem       { return f.gen }

func (f *common) SetIndex(z Elem, i *big.Int) {
	c, i := make([]*big.Int, f.degree), new(big.Int).Set(i)
	for k := range c {
		i, c[k] = i.DivMod(i, f.p, new(big.Int))
	}
	f.SetCoords(z, c)
}

func (f *common) Coords(x Elem) []*big.Int {
	v, c := NewVec(f.prime, f.degree), make([]*big.Int, f.degree)
	f.self.ToPrime(v, x)
	for i := range c {
		c[i] = f.prime.Big(At(f.prime, v, i))
	}
	return c
}

func (f *common) SetCoords(z Elem, c []*big.Int) {
	v := NewVec(f.prime, len(c))
	for i, a := range c {
		f.prime.SetBig(At(f.prime, v, i), a)
	}
	if len(c) > f.degree {
		modulus := f.modulus
		if f.degree == 1 { // the generator is 1
			modulus = slices.Concat(Int(f.self, -1), f.one)
		}
		v = DivRem(f.prime, nil, v, modulus)
	}
	f.self.FromPrime(z, v)
}

func (f *common) ToPrime(c Vec, x Elem)   { copy(c, x) }
func (f *common) FromPrime(z Elem, c Vec) { clear(z[copy(z, c):]) }

// randomBelow sets z to a uniform number below the odd p, by rejection.
func randomBelow(z, p []uint64, r *rand.Rand) {
	for excess := 64*len(p) - limb.BitLen(p); ; {
		for i := range z {
			z[i] = r.Uint64()
		}
		z[len(z)-1] >>= excess
		if limb.Less(z, p) {
			return
		}
	}
}

func (f *common) Sqr(z, x Elem) { f.self.Mul(z, x, x) }

func (f *common) Div(z, x, y Elem) {
	s := limb.Borrow()
	defer s.Return()
	t := s.Take(f.limbs)
	f.self.Inv(t, y)
	f.self.Mul(z, x, t)
}

// In a prime field the Frobenius map, the norm and the trace are the identity.
func (f *common) Frobenius(z, x Elem, _ int) { copy(z, x) }
func (f *common) Norm(z, x Elem)             { copy(z, x) }
func (f *common) Trace(z, x Elem)            { copy(z, x) }

func (f *common) VecMul(z, x, y Vec) {
	for i, w := 0, f.limbs; i < len(z); i += w {
		task.Poll()
		f.self.Mul(z[i:i+w], x[i:i+w], y[i:i+w])
	}
}

func (f *common) VecScale(z, x Vec, c Elem) {
	for i, w := 0, f.limbs; i < len(z); i += w {
		task.Poll()
		f.self.Mul(z[i:i+w], x[i:i+w], c)
	}
}

func (f *common) VecAddMul(z, x Vec, c Elem) {
	s := limb.Borrow()
	defer s.Return()
	t := s.Take(len(z))
	f.self.VecScale(t, x, c)
	f.self.VecAdd(z, z, t)
}

// VecInv is Montgomery's trick on a tree, so that all products are of vectors.
func (f *common) VecInv(z, x Vec) {
	if len(z) == 0 {
		return
	}
	w, s := f.limbs, limb.Borrow()
	defer s.Return()
	t := s.Copy(x[:len(z)])
	for i := 0; i < len(t); i += w {
		if t[i] == 0 && IsZero(t[i:i+w]) {
			copy(t[i:], f.one)
		}
	}
	inverses := f.invertUnits(s, t)
	for i := 0; i < len(t); i += w {
		if x[i] == 0 && IsZero(x[i:i+w]) {
			clear(inverses[i : i+w])
		}
	}
	copy(z, inverses)
}

// invertUnits multiplies the two halves of x, inverts the products, and multiplies those by the halves again.
func (f *common) invertUnits(s *limb.Scratch, x Vec) Vec {
	F, z := f.self, s.Take(len(x))
	if len(x) == f.limbs {
		F.Inv(z, x)
		return z
	}
	half := len(x) / f.limbs / 2 * f.limbs
	rest := len(x) - half // with the middle element, if there is one
	F.VecMul(z[:half], x[:half], x[rest:])
	copy(z[half:rest], x[half:])
	inverses := f.invertUnits(s, z[:rest])
	F.VecMul(z[:half], inverses[:half], x[rest:])
	F.VecMul(z[rest:], inverses[:half], x[:half])
	copy(z[half:rest], inverses[half:])
	return z
}
