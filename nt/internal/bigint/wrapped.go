package bigint

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
)

// Let B = 2⁶⁴. A remainder x − qy is about as short as y, so the top half of the product qy is
// known beforehand. It is enough to find it modulo Bˢ − 1, which is a cyclic convolution of
// length s, and modulo Bᵏ, where s + k is a little more than the length of y.

// A wrapped is y, prepared for such remainders. It needs the kernels for ADX.
type wrapped struct {
	y      *big.Int
	s, k   int
	cyclic *ntt.Prepared
}

func newWrapped(y *big.Int) *wrapped {
	n := length(y) + 2
	s := max(1<<(bits.Len(uint(n))-1), 32)
	if 3*(n-s) > s {
		s *= 2
	}
	w := &wrapped{y: y, s: s, k: max(n-s, 1)}
	w.cyclic = ntt.PrepareWrapped(limb.Words(w.fold(new(big.Int), y)), s)
	return w
}

// fold sets z to a number below Bˢ that is |x| modulo Bˢ − 1, and is zero only if x is.
func (w *wrapped) fold(z, x *big.Int) *big.Int {
	sum, rest := limb.Room(z, w.s), limb.Words(x)
	limb.SetBig(sum, x)
	for len(rest) > w.s {
		rest = rest[w.s:]
		limb.AddWord(sum, limb.AddTo(sum, rest[:min(len(rest), w.s)]))
	}
	return limb.Adopt(z, sum)
}

// remainder sets z = x − qy, for x, q ≥ 0 that leave less than By/2 in size.
func (w *wrapped) remainder(z, x, q *big.Int) *big.Int {
	t := borrow()
	defer t.release()
	product := limb.Room(&t[0], w.s+2)
	w.cyclic.MulWrapped(product, limb.Words(w.fold(&t[1], q)))
	a := t[1].Sub(w.fold(&t[1], x), w.fold(&t[2], limb.Adopt(&t[0], product)))
	// The answer is a + (Bˢ − 1)h, where h ≡ a − x + qy modulo Bᵏ, and |h| < Bᵏ/2.
	h := t[2].Sub(Mul(&t[2], low(q, w.k), low(w.y, w.k)), low(x, w.k))
	h.Add(h, negateIf(a.Sign() < 0, t[0].Set(low(a, w.k))))
	negative := h.Sign() < 0
	h.Set(low(h, w.k))
	if h.Bit(64*w.k-1) == 1 {
		h.Sub(h, t[0].Lsh(one, uint(64*w.k)))
	}
	negateIf(negative, h)
	return z.Add(z.Lsh(h, uint(64*w.s)), a.Sub(a, h))
}
