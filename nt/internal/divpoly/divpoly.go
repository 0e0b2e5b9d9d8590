// Package divpoly is the recurrences of the division polynomials, in any ring:
// polynomials, their residues modulo another, or truncated series.
//
// It works with fₙ, which is ψₙ for odd n and ψₙ/ψ₂ for even n, and so depends
// on x alone.
package divpoly

// Seeds returns the coefficients, least first, of ψ₂², f₃ and f₄ on a curve with
// the invariants b₂, b₄, b₆ and b₈. The function times multiplies by an integer.
func Seeds[T any](r Ring[T], times func(T, int64) T, b2, b4, b6, b8 T) [3][]T {
	return [3][]T{
		{b6, times(b4, 2), b2, times(r.One, 4)},
		{b8, times(b6, 3), times(b4, 3), b2, times(r.One, 3)},
		{
			r.Sub(r.Mul(b4, b8), r.Mul(b6, b6)), r.Sub(r.Mul(b2, b8), r.Mul(b4, b6)),
			times(b8, 10), times(b6, 10), times(b4, 5), b2, times(r.One, 2),
		},
	}
}

// A Ring is the arithmetic of values of type T.
type Ring[T any] struct {
	One      T
	Mul, Sub func(a, b T) T
}

// A Sequence is the fₙ at one x. It remembers what it has met, so one term
// costs O(log n) products, and the next in a row costs four. It is not safe for
// concurrent use.
type Sequence[T any] struct {
	Ring[T]
	psi2Squared T
	// By n: fₙ, fₙ², fₙ₋₁fₙ₊₁, ψₙ² and ψₙ₋₁ψₙ₊₁.
	values, squares, crosses, psiSquares, psiCrosses table[T]
}

// New returns the sequence in which the [Seeds] have the given values.
func New[T any](r Ring[T], seeds [3]T) *Sequence[T] {
	d := &Sequence[T]{Ring: r, psi2Squared: seeds[0]}
	for i, f := range [...]T{r.One, r.One, seeds[1], seeds[2]} {
		d.values.first[i+1], d.values.known[i+1] = f, true
	}
	return d
}

// F returns fₙ, for n of either sign.
func (d *Sequence[T]) F(n int) T {
	return memo(&d.values, n, func() T {
		k := n / 2
		_, inRow := d.crosses.get(k - 1)
		switch {
		case n == 0:
			return d.Sub(d.One, d.One)
		case n < 0:
			return d.Sub(d.F(0), d.F(-n))
		case n%2 == 1:
			return d.Sub(d.Mul(d.psiCross(k+1), d.PsiSquared(k)), d.Mul(d.psiCross(k), d.PsiSquared(k+1)))
		case inRow:
			return d.Sub(d.Mul(d.cross(k+1), d.Square(k-1)), d.Mul(d.cross(k-1), d.Square(k+1)))
		}
		// The same with fₖ taken out, which saves a product if no cross is at hand.
		return d.Mul(d.F(k), d.Sub(d.Mul(d.F(k+2), d.Square(k-1)), d.Mul(d.F(k-2), d.Square(k+1))))
	})
}

// Square returns fₙ².
func (d *Sequence[T]) Square(n int) T {
	return memo(&d.squares, n, func() T { return d.Mul(d.F(n), d.F(n)) })
}

func (d *Sequence[T]) cross(n int) T {
	return memo(&d.crosses, n, func() T { return d.Mul(d.F(n-1), d.F(n+1)) })
}

// timesPsi2Squared multiplies by ψ₂² if n is even.
func (d *Sequence[T]) timesPsi2Squared(n int, f T) T {
	if n%2 != 0 {
		return f
	}
	return d.Mul(f, d.psi2Squared)
}

// Torsion returns ψₙ for odd n and ψₙψ₂ for even n, whose roots are the
// x-coordinates of the affine points of E[n].
func (d *Sequence[T]) Torsion(n int) T { return d.timesPsi2Squared(n, d.F(n)) }

// PsiSquared returns ψₙ².
func (d *Sequence[T]) PsiSquared(n int) T {
	return memo(&d.psiSquares, n, func() T { return d.timesPsi2Squared(n, d.Square(n)) })
}

func (d *Sequence[T]) psiCross(n int) T {
	return memo(&d.psiCrosses, n, func() T { return d.timesPsi2Squared(n+1, d.cross(n)) })
}

// Multiple returns x(nP) = x − ψₙ₋₁ψₙ₊₁/ψₙ² as the fraction φₙ/ψₙ², given x(P).
func (d *Sequence[T]) Multiple(n int, x T) (num, den T) {
	den = d.PsiSquared(n)
	return d.Sub(d.Mul(x, den), d.psiCross(n)), den
}

// A table holds the terms that are known. Most have few, which a map would take longer to make room for than to compute.
type table[T any] struct {
	first [8]T // those of the least indices
	known [8]bool
	rest  map[int]T
}

func (t *table[T]) get(n int) (z T, ok bool) {
	if 0 <= n && n < len(t.first) {
		return t.first[n], t.known[n]
	}
	z, ok = t.rest[n]
	return z, ok
}

func memo[T any](t *table[T], n int, compute func() T) T {
	z, ok := t.get(n)
	if ok {
		return z
	}
	z = compute()
	switch {
	case 0 <= n && n < len(t.first):
		t.first[n], t.known[n] = z, true
	case t.rest == nil:
		t.rest = map[int]T{n: z}
	default:
		t.rest[n] = z
	}
	return z
}
