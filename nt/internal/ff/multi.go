package ff

import (
	"math/big"
	"math/bits"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/bigint"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// multi is a prime field of order above 2⁶⁴, in Montgomery form.
type multi struct {
	common
	products
	m    *limb.Mont
	unit Elem // the integer 1: a product with it leaves Montgomery form
}

// LongMod returns the modulus of a prime field of several limbs, whose elements are in its Montgomery form.
func LongMod(F Field) (m *limb.Mont, ok bool) {
	if f, ok := F.(*multi); ok {
		return f.m, true
	}
	return nil, false
}

func newMulti(p *big.Int) *multi {
	f := &multi{m: limb.NewMont(p)}
	f.init(f, f, p, nil, f.m.One, f.m.One)
	f.initProducts(f)
	f.unit = New(f)
	f.unit[0] = 1
	return f
}

func (f *multi) SetInt64(z Elem, x int64) {
	clear(z)
	z[0] = uint64(max(x, -x)) // right for the least int64 too
	f.m.Mul(z, z, f.m.R2)
	if x < 0 {
		f.m.Neg(z, z)
	}
}

func (f *multi) SetBig(z Elem, x *big.Int) {
	if x.CmpAbs(f.p) >= 0 {
		x = new(big.Int).Rem(x, f.p)
	}
	limb.SetBig(z, x)
	f.m.Mul(z, z, f.m.R2)
	if x.Sign() < 0 {
		f.m.Neg(z, z)
	}
}

func (f *multi) SetIndex(z Elem, i *big.Int) { f.SetBig(z, i) }

func (f *multi) Big(x Elem) *big.Int {
	z := New(f)
	f.m.Mul(z, x, f.unit)
	return limb.View(new(big.Int), z)
}

func (f *multi) Random(z Elem, r *rand.Rand) {
	randomBelow(z, limb.Words(f.p), r)
	f.m.Mul(z, z, f.m.R2)
}

func (f *multi) compare(x, y Elem) int {
	s := limb.Borrow()
	defer s.Return()
	a, b := s.Take(f.limbs), s.Take(f.limbs)
	f.m.Mul(a, x, f.unit)
	f.m.Mul(b, y, f.unit)
	return compareLimbs(a, b)
}

func (f *multi) Add(z, x, y Elem) { f.m.Add(z, x, y) }
func (f *multi) Sub(z, x, y Elem) { f.m.Sub(z, x, y) }
func (f *multi) Neg(z, x Elem)    { f.m.Neg(z, x) }
func (f *multi) Mul(z, x, y Elem) { f.m.Mul(z, x, y) }
func (f *multi) Sqr(z, x Elem)    { f.m.Mul(z, x, x) }

func (f *multi) MulInt64(z, x Elem, k int64) {
	s := limb.Borrow()
	if t := s.Copy(x); 0 < k && k < 32 { // a few sums cost less than two products
		copy(z, t)
		for i := bits.Len64(uint64(k)) - 2; i >= 0; i-- {
			f.m.Add(z, z, z)
			if k>>i&1 == 1 {
				f.m.Add(z, z, t)
			}
		}
	} else {
		f.SetInt64(t, k)
		f.m.Mul(z, x, t)
	}
	s.Return()
}

func (f *multi) Inv(z, x Elem) {
	if IsZero(x) {
		panic(ErrDivisionByZero)
	}
	if f.limbs <= limb.MaxShort {
		f.m.Inv(z, x)
		return
	}
	// At this length Lehmer's method is quicker. It takes xR to 1/xR, which lacks R².
	limb.SetBig(z, bigint.ModInverse(limb.View(new(big.Int), z), limb.View(new(big.Int), x), f.p))
	f.m.Mul(z, z, f.m.R2)
	f.m.Mul(z, z, f.m.R2)
}

// Legendre is the Jacobi symbol of the Montgomery form, as R is a square.
func (f *multi) Legendre(x Elem) int { return bigint.Jacobi(limb.View(new(big.Int), x), f.p) }

// Sqrt first asks the symbol, which costs far less than a power.
func (f *multi) Sqrt(z, x Elem) bool { return f.Legendre(x) >= 0 && f.common.Sqrt(z, x) }

func (f *multi) VecAdd(z, x, y Vec)         { f.m.Add(z, x, y) }
func (f *multi) VecSub(z, x, y Vec)         { f.m.Sub(z, x, y) }
func (f *multi) VecNeg(z, x Vec)            { f.m.Neg(z, x) }
func (f *multi) VecMul(z, x, y Vec)         { f.m.VecMul(z, x, y) }
func (f *multi) VecScale(z, x Vec, c Elem)  { f.m.VecScale(z, x, c, false) }
func (f *multi) VecAddMul(z, x Vec, c Elem) { f.m.VecScale(z, x, c, true) }
func (f *multi) Dot(z Elem, x, y Vec)       { f.m.Dot(z, x, y, len(x)/f.limbs, 0, 1) }
func (f *multi) schoolbook(z, x, y Vec)     { f.m.Convolve(z, x, y) }

// VectorGCD returns a constant multiple of the gcd of two polynomials without
// zero leading coefficients, len(a) ≥ len(b) > 0, if F has a vector kernel for that.
func VectorGCD(F Field, a, b Vec) (g Vec, ok bool) {
	if f, ok := F.(*multi); ok && f.m.HasPolyGCD() {
		return f.m.PolyGCD(a, b), true
	}
	return nil, false
}
