package limb

import "math/bits"

// Cut two numbers in halves, as x = x₀ + x₁t and y = y₀ + y₁t. The middle coefficient
// of their product is x₀y₀ + x₁y₁ − (x₀ − x₁)(y₀ − y₁), so three products of half the
// length do the work of four (Karatsuba). In thirds, five values of the product, at
// t = 0, 1, −1, 2 and ∞, do the work of nine (Toom).

// The lengths from which each method pays.
var (
	karatsubaLimbs       = 36
	karatsubaSquareLimbs = 58
	toomLimbs            = 120
	toomSquareLimbs      = 180
)

// workFor returns the working memory that factors of n limbs need.
func workFor(n int) int { return 5*n + 128 }

// MulLong sets the len(x)+len(y) limbs of z to xy, for len(x) ≥ len(y) > 0 and not on
// the generic path. It takes time O(n^1.47). The result may overwrite the factors.
func MulLong(z, x, y []uint64) {
	z = z[:len(x)+len(y)]
	shared := Overlap(z, x) || Overlap(z, y)
	if len(y) < karatsubaLimbs && !shared {
		mulAny(z, x, y, nil)
		return
	}
	s := Borrow()
	work := s.Take(len(z) + 6*len(y) + workFor(len(y)))
	if shared {
		mulAny(work[:len(z)], x, y, work[len(z):])
		copy(z, work)
	} else {
		mulAny(z, x, y, work)
	}
	s.Return()
}

// mulAny is MulLong for a result with memory of its own.
func mulAny(z, x, y, work []uint64) {
	n := len(y)
	switch {
	case len(x) == n:
		mulEqual(z, x, y, work)
		return
	case n < karatsubaLimbs:
		schoolbook(z, x, y)
		return
	}
	// The longer factor goes in pieces as long as the shorter.
	mulEqual(z[:2*n], x[:n], y, work)
	for i := n; i < len(x); i += n {
		piece := x[i:min(i+n, len(x))]
		product := work[:n+len(piece)]
		mulAny(product, y, piece, work[len(product):])
		copy(z[i+n:], product[n:])
		AddTo(z[i:i+len(product)], product[:n])
	}
}

// mulEqual sets z = xy for factors of one length. It sees when they are the same.
func mulEqual(z, x, y, work []uint64) {
	switch n, square := len(x), &x[0] == &y[0]; {
	case square && 4 < n && n < karatsubaSquareLimbs:
		schoolbookSquare(z, x)
	case n < karatsubaLimbs:
		schoolbook(z, x, y)
	case n < toomLimbs || square && n < toomSquareLimbs:
		karatsuba(z[:2*n], x, y, work)
	default:
		toom(z[:2*n], x, y, work)
	}
}

// distance sets z = |x − y|, for len(z) = len(x) ≥ len(y), and reports whether x < y.
func distance(z, x, y []uint64) (negative bool) {
	n := len(y)
	if IsZero(x[n:]) && Less(x[:n], y) {
		Sub(z[:n], y, x)
		clear(z[n:])
		return true
	}
	copy(z[n:], x[n:])
	SubWord(z[n:], Sub(z[:n], x, y))
	return false
}

func karatsuba(z, x, y, work []uint64) {
	h := (len(x) + 1) / 2
	middle, work := work[:2*h], work[2*h:]
	// The differences wait in z, which is not yet needed.
	dx, dy, opposite := z[:h], z[:h], false
	negative := distance(dx, x[:h], x[h:])
	if &x[0] != &y[0] {
		dy = z[h : 2*h]
		opposite = negative != distance(dy, y[:h], y[h:])
	}
	mulEqual(middle, dx, dy, work)
	mulEqual(z[:2*h], x[:h], y[:h], work)
	mulEqual(z[2*h:], x[h:], y[h:], work)

	var top uint64 // of the middle coefficient, which may pass through −1
	if opposite {
		top = Add(middle, z, middle)
	} else {
		top = -Sub(middle, z, middle)
	}
	top += AddTo(middle, z[2*h:])
	AddWord(z[3*h:], top+Add(z[h:3*h], z[h:], middle))
}

// evaluate takes x as a quadratic with coefficients of k limbs, and fills values with
// x(1), |x(−1)| and x(2), of k+1 limbs each. It reports whether x(−1) < 0.
func evaluate(values, x []uint64, k int) (negative bool) {
	x0, x1, x2 := x[:k], x[k:2*k], x[2*k:]
	atOne, atMinusOne, atTwo := values[:k+1], values[k+1:2*k+2], values[2*k+2:3*k+3]
	copy(atOne, x0)
	atOne[k] = AddTo(atOne[:k], x2)
	negative = distance(atMinusOne, atOne, x1)
	AddTo(atOne, x1)
	// x(2) = 2(x(1) + x₂) − x₀.
	copy(atTwo, atOne)
	AddTo(atTwo, x2)
	Add(atTwo, atTwo, atTwo)
	SubFrom(atTwo, x0)
	return negative
}

func toom(z, x, y, work []uint64) {
	k := (len(x) + 2) / 3
	size := 2*k + 2
	a, b, c, work := work[:size], work[size:2*size], work[2*size:3*size], work[3*size:]
	// The values of x wait in z, which is not yet needed.
	vx, vy, opposite := z[:3*k+3], z[:3*k+3], false
	negative := evaluate(vx, x, k)
	if &x[0] != &y[0] {
		vy, work = work[:3*k+3], work[3*k+3:]
		opposite = negative != evaluate(vy, y, k)
	}
	for i, product := range [3][]uint64{a, b, c} {
		mulEqual(product, vx[i*(k+1):][:k+1], vy[i*(k+1):][:k+1], work)
	}
	z0, z4 := z[:2*k], z[4*k:]
	mulEqual(z0, x[:k], y[:k], work)
	mulEqual(z4, x[2*k:], y[2*k:], work)

	// With z = z₀ + z₁t + … + z₄t⁴, now a = z(1), b = ±z(−1) and c = z(2). No step goes below zero.
	if opposite {
		Add(c, c, b)
		Add(b, a, b)
	} else {
		Sub(c, c, b)
		Sub(b, a, b)
	}
	third(c)       // z₁ + z₂ + 3z₃ + 5z₄
	halve(b)       // z₁ + z₃
	SubFrom(a, z0) // z₁ + z₂ + z₃ + z₄
	Sub(c, c, a)
	halve(c) // z₃ + 2z₄
	SubFrom(c, z4)
	SubFrom(c, z4) // z₃
	Sub(a, a, b)
	SubFrom(a, z4) // z₂
	Sub(b, b, c)   // z₁
	copy(z[2*k:4*k], a)
	AddWord(z4, a[2*k])
	AddTo(z[k:], b)
	AddTo(z[3*k:], c[:min(size, len(z)-3*k)])
}

func halve(x []uint64) { ShiftRight(x, x, 1) }

// third divides a multiple of 3 by it. With B = 2⁶⁴, the quotient q satisfies
// q = qB − x(B − 1)/3, so each limb follows from the one before by subtractions alone.
func third(x []uint64) {
	var q, borrow uint64
	for i, w := range x {
		hi, lo := bits.Mul64(w, ^uint64(0)/3)
		x[i], borrow = bits.Sub64(q, lo, 0)
		q, _ = bits.Sub64(x[i], hi, borrow)
	}
}
