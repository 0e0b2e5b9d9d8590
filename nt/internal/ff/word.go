package ff

import (
	"cmp"
	"math/big"
	"math/rand/v2"

	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// word is a prime field of odd order below 2⁶⁴, in Montgomery form.
type word struct {
	common
	products
	m limb.VecMod
}

func newWord(p *big.Int) *word {
	f := &word{m: limb.NewVecMod(p.Uint64())}
	f.init(f, f, p, nil, Elem{f.m.One}, Elem{f.m.One})
	f.initProducts(f)
	return f
}

// WordMod returns the modulus of a prime field of odd order below 2⁶⁴. The one
// limb of an element of such a field is its Montgomery form for that modulus.
func WordMod(F Field) (m limb.Mod, ok bool) {
	if f, ok := F.(*word); ok {
		return f.m.Mod, true
	}
	return m, false
}

func (f *word) SetInt64(z Elem, x int64) { z[0] = f.m.ToInt(x) }

func (f *word) SetBig(z Elem, x *big.Int) {
	m, limbs, sum := f.m.Mod, limb.Words(x), uint64(0)
	for i := len(limbs) - 1; i >= 0; i-- {
		sum = m.Add(m.To(sum), m.To(limbs[i]))
	}
	z[0] = sum
	if x.Sign() < 0 {
		z[0] = m.Neg(sum)
	}
}

func (f *word) SetIndex(z Elem, i *big.Int) { f.SetBig(z, i) }
func (f *word) Big(x Elem) *big.Int         { return new(big.Int).SetUint64(f.m.From(x[0])) }
func (f *word) Random(z Elem, r *rand.Rand) { z[0] = f.m.To(r.Uint64N(f.m.P)) }
func (f *word) compare(x, y Elem) int       { return cmp.Compare(f.m.From(x[0]), f.m.From(y[0])) }

func (f *word) Add(z, x, y Elem)            { z[0] = f.m.Add(x[0], y[0]) }
func (f *word) Sub(z, x, y Elem)            { z[0] = f.m.Sub(x[0], y[0]) }
func (f *word) Neg(z, x Elem)               { z[0] = f.m.Neg(x[0]) }
func (f *word) Mul(z, x, y Elem)            { z[0] = f.m.Mul(x[0], y[0]) }
func (f *word) Sqr(z, x Elem)               { z[0] = f.m.Mul(x[0], x[0]) }
func (f *word) MulInt64(z, x Elem, k int64) { z[0] = f.m.Mul(x[0], f.m.ToInt(k)) }
func (f *word) Legendre(x Elem) int         { return f.m.Jacobi(x[0]) }
func (f *word) Inv(z, x Elem)               { z[0] = f.inverse(x[0]) }
func (f *word) Div(z, x, y Elem)            { z[0] = f.m.Mul(x[0], f.inverse(y[0])) }

func (f *word) inverse(x uint64) uint64 {
	if x == 0 {
		panic(ErrDivisionByZero)
	}
	return f.m.Inv(x)
}

func (f *word) Pow(z, x Elem, e *big.Int) {
	if !e.IsUint64() {
		f.common.Pow(z, x, e)
		return
	}
	z[0] = f.m.Pow(x[0], e.Uint64())
}

// Sqrt is the general method in registers.
func (f *word) Sqrt(z, x Elem) bool {
	m, sq := f.m.Mod, f.squares()
	if m.Jacobi(x[0]) < 0 {
		return false
	}
	t := m.Pow(x[0], sq.exponent.Uint64())
	root := m.Mul(t, x[0])
	for excess := m.Mul(t, root); excess != m.One && root != 0; {
		log := 0
		for t = excess; t != m.One; log++ {
			t = m.Mul(t, t)
		}
		root, excess = m.Mul(root, sq.roots[sq.twos-log-1]), m.Mul(excess, sq.roots[sq.twos-log])
	}
	if m.From(root) > m.P/2 {
		root = m.Neg(root)
	}
	z[0] = root
	return true
}

func (f *word) VecAdd(z, x, y Vec)         { f.m.VecAdd(z, x, y) }
func (f *word) VecSub(z, x, y Vec)         { f.m.VecSub(z, x, y) }
func (f *word) VecMul(z, x, y Vec)         { f.m.VecMul(z, x, y) }
func (f *word) VecScale(z, x Vec, c Elem)  { f.m.Combine(z, x, 0, 0, c[:1], false) }
func (f *word) VecAddMul(z, x Vec, c Elem) { f.m.Combine(z, x, 0, 0, c[:1], true) }
func (f *word) Dot(z Elem, x, y Vec)       { z[0] = f.m.Dot(x, y, 0, 1) }
func (f *word) schoolbook(z, x, y Vec)     { f.m.Convolve(z, x, y) }

func (f *word) VecNeg(z, x Vec) {
	m := f.m.Mod
	for i, a := range x[:len(z)] {
		z[i] = m.Neg(a)
	}
}
