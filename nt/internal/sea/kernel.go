package sea

import (
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// provedKernelBits is the size of field up to which each kernel is tested
// against the division polynomial. Above it, a wrong one would have to pass two
// tests that each let through about one in q: that of findKernel, and the
// existence of an eigenvalue.
const provedKernelBits = 64

// findKernel sets phi.Kernel from the image and p₁, and reports whether they do
// belong to an isogeny of degree ℓ. It takes O(ℓ²) field operations.
//
// The map on x-coordinates is x + Σ hₖ/xᵏ, and its differential equation is a
// recurrence for the hₖ. These are linear in the power sums of the kernel's
// x-coordinates, from which Newton's identities give the polynomial (Bostan,
// Morain, Salvy and Schost, "Fast algorithms for computing isogenies between
// elliptic curves", after Elkies). A term too many must come out as zero.
func (c *curve) findKernel(t *task.Task, l int, phi *Isogeny) bool {
	F, a, b, d := c.F, c.E.A4, c.E.A6, (l-1)/2
	n := max(d+1, 3) // three power sums tie A and B to the kernel
	at := func(v ff.Vec, i int) ff.Elem { return ff.At(F, v, i) }
	span := func(v ff.Vec, i, j int) ff.Vec { return v[i*F.Limbs() : j*F.Limbs()] }
	over := ff.NewVec(F, 2*n+2)
	for i := 1; i < 2*n+2; i++ {
		F.Add(at(over, i), at(over, i-1), F.One())
	}
	F.VecInv(over, over)
	z, term := ff.New(F), ff.New(F)
	subTimes := func(k int, x, y ff.Elem) { // z −= kxy
		F.Mul(term, x, y)
		F.MulInt64(term, term, int64(k))
		F.Sub(z, z, term)
	}

	// Each sequence is kept backwards too, so that convolutions are dot products.
	h, hBack := ff.NewVec(F, n), ff.NewVec(F, n)
	for k := 1; k < n; k++ {
		switch k {
		case 1:
			F.Sub(z, a, phi.A)
		case 2:
			F.Sub(z, b, phi.B)
		default:
			F.Dot(z, span(h, 1, k-1), span(hBack, n-k+1, n-1))
			F.MulInt64(z, z, 3)
			F.Mul(z, z, at(over, k-2))
			subTimes(2*k-3, a, at(h, k-2))
			subTimes(2*(k-3), b, at(h, k-3))
		}
		F.Mul(at(h, k), z, at(over, 2*k+3))
		copy(at(hBack, n-1-k), at(h, k))
	}

	sums := ff.NewVec(F, n+1) // over all ℓ − 1 points, so twice those of the roots
	F.SetInt64(at(sums, 0), int64(l-1))
	copy(at(sums, 1), phi.P1)
	for k := 1; k < n; k++ {
		copy(z, at(h, k))
		subTimes(2*k-1, a, at(sums, k-1))
		subTimes(2*k-2, b, at(sums, max(k-2, 0)))
		F.Mul(at(sums, k+1), z, at(over, 2*k+1))
	}

	g := ff.NewVec(F, n+1) // x^(n−d) times the kernel polynomial
	copy(at(g, n), F.One())
	for k := 1; k <= n; k++ {
		F.Dot(z, span(sums, 1, k+1), span(g, n-k+1, n+1))
		F.Mul(z, z, at(over, 2*k))
		F.Neg(at(g, n-k), z)
	}
	if !ff.IsZero(span(g, 0, n-d)) {
		return false
	}
	phi.Kernel = ffpoly.New(F, span(g, n-d, n+1))
	return c.q.BitLen() > provedKernelBits || c.isSubgroup(t, l, phi.Kernel)
}

// isSubgroup reports whether the roots of g, of degree (ℓ − 1)/2, are the
// x-coordinates of a group of order ℓ: whether g divides ψ_ℓ, and a generator
// of the units modulo ℓ permutes its roots.
func (c *curve) isSubgroup(t *task.Task, l int, g ffpoly.Poly) bool {
	m := ffpoly.NewModulus(g)
	values := c.divisionValues(t, m, ffpoly.X(c.F))
	if !m.Reduce(values.value(l)).IsZero() {
		return false
	}
	num, den := values.multiple(primitiveRoot(l))
	over, _ := m.InvMod(den)
	return m.Compose(t, g, m.MulMod(num, over)).IsZero()
}

func primitiveRoot(l int) int {
	for g := 2; ; g++ {
		order := 1
		for x := g; x != 1; x = x * g % l {
			order++
		}
		if order == l-1 {
			return g
		}
	}
}
