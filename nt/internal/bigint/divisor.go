package bigint

import (
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/limb"
	"github.com/hasse-nt/hasse/nt/internal/ntt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Let B = 2⁶⁴, and let y have n limbs. Given w ≈ Bⁿ⁺ᵏ/y, the top k limbs of a
// quotient are those of the product of w and the top of the dividend, to within
// one unit (Barrett), and a second product gives the remainder. Newton's method
// for 1/y doubles the limbs of w at each step, so a division costs about three
// products of its size. With the transforms of w and y at hand, and the second
// product wrapped around, each further division costs about one.

// barrettLimbs is, for each path, the length of a divisor from which a reciprocal at hand beats long division.
var barrettLimbs = [...]int{limb.Generic: 220, limb.AVX2: 170, limb.IFMA: 14}

// The lengths of a block for which a divisor keeps its transforms. Above them, memory counts for more than time.
var minPreparedLimbs, maxPreparedLimbs = 160, 1 << 18

// A Divisor is a positive integer prepared for many divisions, each at the cost
// of one or two products. It is safe for concurrent use.
type Divisor struct {
	y       big.Int
	inverse big.Int // about B^(n+block+1)/y
	block   int     // the limbs of a quotient that are found at a time; 0 leaves it to long division
	// These are nil unless products with a block are long enough for transforms.
	estimator *ntt.Prepared // the inverse
	wrapped   *wrapped
}

// NewDivisor prepares y > 0, and keeps its memory.
func NewDivisor(y *big.Int) *Divisor {
	if length(y) < barrettLimbs[limb.Current()] {
		return newDivisor(y, 0)
	}
	return newDivisor(y, length(y)+1)
}

// divisorFor prepares |y| for the one division x/y. Two blocks need half the reciprocal that one would.
func divisorFor(x, y *big.Int) *Divisor {
	n, m := length(y), length(x)-length(y)+1
	blocks := (m + n - 1) / n
	if blocks == 1 && 3*m > n {
		blocks = 2
	}
	return newDivisor(y, (m+blocks-1)/blocks)
}

func newDivisor(y *big.Int, block int) *Divisor {
	d := &Divisor{block: block}
	d.y.SetBits(y.Bits())
	if block > 0 {
		reciprocal(&d.inverse, &d.y, block+1)
	}
	if limb.Current() == limb.AVX2 && minPreparedLimbs <= block && block <= maxPreparedLimbs {
		d.estimator = ntt.Prepare(limb.Words(&d.inverse), block+2)
		if 3*block > length(y) {
			d.wrapped = newWrapped(&d.y)
		}
	}
	return d
}

// reciprocal sets w to within 3 of Bⁿ⁺ᵏ/y.
func reciprocal(w, y *big.Int, k int) {
	y = high(y, max(0, length(y)-k-3))
	n, t := length(y), borrow()
	defer t.release()
	if k <= max(newtonLimbs[limb.Current()]/3, 4) {
		shortQuoRem(w, &t[1], t[0].Lsh(one, uint(64*(n+k))), y)
		return
	}
	h := (k + 3) / 2
	reciprocal(w, y, h)
	// With e = Bⁿ⁺ʰ − yw, the true value is Bᵏ⁻ʰ·w/(1 − e/Bⁿ⁺ʰ), and the terms from e² on add less than 1.
	e := t[0].Sub(t[0].Lsh(one, uint(64*(n+h))), Mul(&t[1], y, w))
	idle := max(0, n+h-k-1)
	correction := high(Mul(&t[1], w, high(e, idle)), n+2*h-k-idle)
	w.Add(t[2].Lsh(w, uint(64*(k-h))), negateIf(e.Sign() < 0, correction))
}

// DivMod sets q and m so that x = qy + m with 0 ≤ m < y, and returns both.
func (d *Divisor) DivMod(q, m, x *big.Int) (*big.Int, *big.Int) {
	if d.block == 0 || length(x) < length(&d.y)+2 {
		return DivMod(q, m, x, &d.y)
	}
	negative := x.Sign() < 0
	d.divide(q, m, x)
	if negative && m.Sign() != 0 {
		q.Add(q, one)
		m.Sub(&d.y, m)
	}
	return negateIf(negative, q), m
}

// Mod sets z = x mod y, in [0, y), and returns z.
func (d *Divisor) Mod(z, x *big.Int) *big.Int {
	if d.block == 0 {
		return Mod(z, x, &d.y)
	}
	t := borrow()
	d.DivMod(&t[0], &t[1], x)
	z.Set(&t[1])
	t.release()
	return z
}

// estimate returns the product of top with as much of the inverse as k limbs of a quotient need. It may use z.
func (d *Divisor) estimate(z, top *big.Int, k int) *big.Int {
	if d.estimator == nil || 3*length(top) < 2*d.block {
		return Mul(z, top, high(&d.inverse, d.block-k))
	}
	product := limb.Room(z, length(top)+length(&d.inverse))
	d.estimator.Mul(product, limb.Words(top))
	return high(limb.Adopt(z, product), d.block-k)
}

// divide sets q and r to the quotient and remainder of |x|, which is no shorter
// than y. If r is nil, the quotient must be within 1/4 of an integer.
func (d *Divisor) divide(q, r, x *big.Int) {
	t, y, n := borrow(), &d.y, length(&d.y)
	rest := limb.Words(t[0].Abs(x))
	quotient := limb.Room(&t[1], len(rest)-n+1)
	digit, remainder := &t[2], &t[3]
	for at := len(quotient); at > 0; {
		task.Poll()
		k := min(d.block, at)
		at -= k
		// The window is below y·Bᵏ, and the estimate is its quotient times B^(k+3).
		window := limb.View(new(big.Int), rest[at:])
		estimate := d.estimate(&t[4], high(window, n-2), k)
		digit.Set(high(estimate, k+3))
		if at == 0 && r == nil {
			digit.Add(digit, big.NewInt(int64(estimate.Bit(64*(k+3)-1))))
			limb.SetBig(quotient[:k], digit)
			break
		}
		if d.wrapped != nil && 4*length(digit) > n {
			d.wrapped.remainder(remainder, window, digit)
		} else {
			remainder.Sub(window, Mul(&t[4], digit, y))
		}
		for remainder.Sign() < 0 {
			digit.Sub(digit, one)
			remainder.Add(remainder, y)
		}
		for remainder.Cmp(y) >= 0 {
			digit.Add(digit, one)
			remainder.Sub(remainder, y)
		}
		limb.SetBig(quotient[at:at+k], digit)
		rest = rest[:at+n]
		limb.SetBig(rest[at:], remainder)
	}
	q.Set(limb.Adopt(&t[1], quotient))
	if r != nil {
		r.Set(remainder)
	}
	t.release()
}
