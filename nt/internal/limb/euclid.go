package limb

import "github.com/hasse-nt/hasse/nt/internal/task"

// HasPolyGCD reports whether [Mont.PolyGCD] may be called.
func (m *Mont) HasPolyGCD() bool { return m.planar != nil }

// PolyGCD returns a constant multiple of the greatest common divisor of two
// polynomials modulo the prime p, with len(a) ≥ len(b) > 0 and leading
// coefficients that are not zero. It is Euclid's algorithm on planes, and
// scales the dividend so as never to invert: O(n²) products, eight at a time.
func (m *Mont) PolyGCD(a, b []uint64) []uint64 {
	pl, n, s := m.planar, m.N, Borrow()
	defer s.Return()
	// The divisor is read shifted upwards, so each polynomial has zeros below it.
	na, nb := len(a)/n, len(b)/n
	size := Pad(na)
	stride := 4*size + Lanes
	planes := s.Zeros(pl.Digits * stride)
	atA, atB := size, 3*size
	pl.Split(planes[atA:], stride, a)
	pl.Split(planes[atB:], stride, b)

	take := func() []uint64 { return s.Take(n) }
	a0, a1, b0, b1, t := take(), take(), take(), take(), take()
	digits := s.Take(3 * pl.Digits)
	coefficient := func(z []uint64, at int) {
		for k := range z {
			seam := pl.seams[6*k:][:6]
			z[k] = planes[at+int(seam[0])*stride]>>seam[1] | planes[at+int(seam[2])*stride]<<seam[3] | planes[at+int(seam[4])*stride]<<seam[5]
		}
	}
	for nb > 0 {
		task.Poll()
		coefficient(a0, atA+na-1)
		coefficient(b0, atB+nb-1)
		offsets, terms := [3]int{atA, atB - (na - nb), atB - (na - nb) + 1}, 2
		m.Neg(a0, a0)
		if na > nb {
			// Two coefficients go at once: a ← b₀²a − (a₀b₀x + a₁b₀ − a₀b₁)·xᵏb.
			coefficient(a1, atA+na-2)
			coefficient(b1, atB+nb-2)
			m.Mul(a1, a1, b0)
			m.Mul(t, a0, b1)
			m.Add(t, t, a1)
			m.Neg(t, t)
			pl.setDigits(digits[2*pl.Digits:], t)
			m.Mul(a0, a0, b0)
			m.Mul(b0, b0, b0)
			terms = 3
		}
		pl.setDigits(digits, b0)
		pl.setDigits(digits[pl.Digits:], a0)
		if na -= terms - 1; na > 0 {
			combinePlanesIFMA(&planes[atA], &planes[0], &offsets[0], &digits[0], &pl.modulus[0], terms, stride, na, pl.Digits)
		}
		for ; na > 0; na-- {
			if coefficient(t, atA+na-1); !IsZero(t) {
				break
			}
		}
		if na < nb {
			atA, atB, na, nb = atB, atA, nb, na
		}
	}
	z := make([]uint64, na*n)
	pl.Join(z, planes[atA:], stride)
	return z
}
