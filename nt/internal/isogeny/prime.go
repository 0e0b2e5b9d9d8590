package isogeny

import (
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zint"
)

// MaxPrimeDegree bounds the ℓ for which all isogenies over a finite field are found.
const MaxPrimeDegree = 199

// RationalPrimes returns the prime degrees that an isogeny over Q can have, by
// Mazur, Rational isogenies of prime degree.
func RationalPrimes() []int { return []int{2, 3, 5, 7, 11, 13, 17, 19, 37, 43, 67, 163} }

// OfPrimeDegree returns a normalised isogeny for each subgroup of prime order l
// that is defined over E's field, in the order of their kernel polynomials.
func OfPrimeDegree(t *task.Task, E *ec.Curve, l int) []*Map {
	if !integer.IsPrime(big.NewInt(int64(l))) {
		panic(task.Faultf("the degree must be a prime, not %d", l))
	}
	if E.Ring.IsRational() && (!slices.Contains(RationalPrimes(), l) || !reductionsAllow(E, l)) {
		return nil
	}
	if l > MaxPrimeDegree {
		panic(task.Faultf("the degree %d is too large to find all isogenies: the limit is %d", l, MaxPrimeDegree))
	}
	maps, ok := byModularEquation(t, E, l)
	if !ok {
		for _, kernel := range torsionKernels(t, E, l) {
			maps = append(maps, task.Must(FromKernel(E, kernel)))
		}
	}
	slices.SortFunc(maps, func(m, n *Map) int { return m.KernelPolynomial(t).Cmp(n.KernelPolynomial(t)) })
	return maps
}

// reductionsAllow reports whether Frobenius has an eigenvalue modulo l at the
// first primes of good reduction, as it must if E over Q has an isogeny of degree l.
func reductionsAllow(E *ec.Curve, l int) bool {
	m := E.Integral()
	for p, tested := uint64(2), 0; tested < 25 && l > 2; p = integer.NextPrime64(p) {
		if m.Disc.Residue(p) == 0 {
			task.Poll()
			continue
		}
		tested++
		if trace := m.Trace(p); zint.Of(trace*trace-4*int(p)).Jacobi(zint.Of(l)) < 0 {
			return false
		}
	}
	return true
}

// torsionKernels follows a root of each factor of ψ_l through its multiples.
func torsionKernels(t *task.Task, E *ec.Curve, l int) []ring.Poly {
	var kernels []ring.Poly
	for _, f := range E.Division(t).Torsion(l).Factor(t) {
		known := slices.ContainsFunc(kernels, func(k ring.Poly) bool { return k.Rem(f.Poly).IsZero() })
		if (l/2)%f.Poly.Degree() != 0 || known {
			continue
		}
		if kernel, ok := subgroup(t, E, f.Poly, l/2); ok {
			kernels = append(kernels, kernel)
		}
	}
	return kernels
}

// subgroup returns the product of T − x(iP) for i = 1, …, n, where x(P) is a root
// of the irreducible f, if that product lies over the field of E.
func subgroup(t *task.Task, E *ec.Curve, f ring.Poly, n int) (ring.Poly, bool) {
	K := E.Ring
	x := K.X()
	quotient := func(a, b ring.Poly) ring.Poly { return a.Mul(b.PowMod(t, big.NewInt(-1), f)).Rem(f) }
	before, now := x, x
	c := []ring.Poly{K.PolyFromInts(1)} // from the top
	for i := 1; i <= n; i++ {
		t.Check()
		if i == 2 {
			now = quotient(E.Division(t).Phi(2), E.TwoTorsion())
		} else if i > 2 {
			// x(Q + P) + x(Q − P) is symmetric in x(Q) and x(P).
			s, p := now.Add(x), now.Mul(x)
			both := s.ScaleInt(2).Add(E.B2.Constant()).Mul(p).Add(s.Scale(E.B4)).Add(E.B6.Constant())
			before, now = now, quotient(both, now.Sub(x).Sqr()).Sub(before)
		}
		c = append(c, K.Poly())
		for k := i; k > 0; k-- {
			c[k] = c[k].Sub(c[k-1].Mul(now)).Rem(f)
		}
	}
	top := make([]ring.Elem, len(c))
	for i := range c {
		top[i] = c[i].Coeff(0)
		if c[i].Degree() > 0 {
			return f, false
		}
	}
	return reversed(top, K), true
}
