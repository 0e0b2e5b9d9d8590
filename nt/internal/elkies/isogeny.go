package elkies

import (
	"iter"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Applies reports whether the characteristic allows the divisions that lead to
// a kernel of degree ℓ.
func Applies(char *big.Int, l int) bool {
	return char.Sign() == 0 || char.Cmp(big.NewInt(int64(max(l+2, 7)))) > 0
}

// Special reports whether j is 0 or 1728, where curves have more automorphisms
// than ±1 and the formulas divide by zero.
func Special(j ring.Elem) bool { return j.IsZero() || j.AddInt(-1728).IsZero() }

// A Candidate may be a normalised isogeny of odd prime degree ℓ from
// y² = x³ + ax + b. [Candidate.Kernel] tells whether it is.
type Candidate struct {
	J, A, B ring.Elem // the image, y² = x³ + Ax + B, and its j-invariant
	P1      ring.Elem // the sum of x over the ℓ − 1 affine points of the kernel

	a, b  ring.Elem
	level int
}

// Candidates yields what the formulas make of a root f of the fibre at j, for
// the curve y² = x³ + ax + b with that invariant. It leaves out those at which
// they degenerate. The level is an odd prime at which [Applies] holds.
func (e *Equation) Candidates(t *task.Task, a, b, j, f ring.Elem) iter.Seq[Candidate] {
	return func(yield func(Candidate) bool) {
		x := e.near(f)
		starts := e.branches(t, x, j)
		if len(starts) == 0 || Special(j) {
			return
		}
		for _, there := range e.images(t, x, f, j) {
			for _, here := range starts {
				if !Special(there.j) && !there.slope.IsZero() && !here.slope.IsZero() && !yield(e.along(a, b, here, there)) {
					return
				}
			}
		}
	}
}

// along returns the image and p₁ for the branches of j(τ) and j(ℓτ). A prime
// mark is the derivative q·d/dq, and j′ = −jE₆/E₄ = 18jb/a.
func (e *Equation) along(a, b ring.Elem, here, there branch) Candidate {
	j, k, l := here.j, there.j, int64(e.Level)
	over := e.K.Inverses(a, here.slope, there.slope, j, j.AddInt(-1728), k, k.AddInt(-1728), e.K.Int(864))
	overA, overSlope, overOtherSlope, over864 := over[0], over[1], over[2], over[7]
	overJ, overJ1728, overK, overK1728 := over[3], over[4], over[5], over[6]

	jPrime := j.Mul(b).Mul(overA).MulInt(18)
	fPrime := jPrime.Mul(overSlope)
	kPrime := fPrime.Mul(there.slope) // of j(ℓτ), so ℓ times j′ at ℓτ
	e4 := kPrime.Sqr().Mul(overK).Mul(overK1728).MulInt(l * l)
	// j″/j′ at τ, less ℓ times the same at ℓτ.
	second := fPrime.Mul(here.bend.Mul(overSlope).Sub(there.bend.Mul(overOtherSlope))).MulInt(2)
	// 3E₄²/E₆ + 4E₆/E₄, negated, on either side.
	first := jPrime.Mul(overJ1728.MulInt(3).Add(overJ.MulInt(4)))
	otherFirst := kPrime.Mul(overK1728.MulInt(3).Add(overK.MulInt(4)))
	return Candidate{
		J:  k,
		A:  e4.Mul(over864).MulInt(-18),
		B:  e4.Mul(kPrime).Mul(overK).Mul(over864).MulInt(-l),
		P1: second.MulInt(6).Add(otherFirst).Sub(first).Mul(over864).MulInt(72 * l),
		a:  a, b: b, level: e.Level,
	}
}

// Kernel returns the kernel polynomial, or false if the candidate fails a test
// that a false one passes about once in q. It takes O(ℓ²) field operations.
//
// The map on x-coordinates is x + Σ hₖ/xᵏ, and its differential equation is a
// recurrence for the hₖ. These are linear in the power sums of the kernel's
// x-coordinates, from which Newton's identities give the polynomial (Bostan,
// Morain, Salvy and Schost, "Fast algorithms for computing isogenies between
// elliptic curves", after Elkies). A term too many must come out as zero.
func (c Candidate) Kernel() (ring.Poly, bool) {
	K, d := c.a.Ring(), c.level/2
	n := max(d+1, 3) // three power sums tie A and B to the kernel
	over := K.Reciprocals(2*n + 1)
	// less returns z − m·a·u − n·b·v.
	less := func(z ring.Elem, m int, u ring.Elem, n int, v ring.Elem) ring.Elem {
		return z.Sub(c.a.Mul(u).MulInt(int64(m))).Sub(c.b.Mul(v).MulInt(int64(n)))
	}
	h := []ring.Elem{K.Zero(), c.a.Sub(c.A).Mul(over[5]), c.b.Sub(c.B).Mul(over[7])}
	for k := 3; k < n; k++ {
		z := K.Convolve(h[1:k-1], h[1:k-1]).MulInt(3).Mul(over[k-2])
		h = append(h, less(z, 2*k-3, h[k-2], 2*k-6, h[k-3]).Mul(over[2*k+3]))
	}
	// The roots are one of each pair ±Q, so their sums are half those over the kernel.
	sums := []ring.Elem{K.Int(int64(d)), c.P1.Mul(over[2])}
	for k := 1; k < n; k++ {
		sums = append(sums, less(h[k].Mul(over[2]), 2*k-1, sums[k-1], 2*k-2, sums[max(k-2, 0)]).Mul(over[2*k+1]))
	}
	g := K.FromPowerSums(sums[1:])
	return g.Shift(d - n), g.Trunc(n - d).IsZero()
}
