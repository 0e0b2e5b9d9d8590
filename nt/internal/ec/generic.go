package ec

import (
	"github.com/hasse-nt/hasse/nt/internal/mpoly"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// The division polynomials of y² = x³ + Ax + B are homogeneous when x, A and B
// weigh 1, 2 and 3. So they survive the substitution x = 1, A = t, B = t^stride
// for a stride above half the weight, and are computed in Z[t].

var genericVariables = []string{"x", "y", "A", "B"}

type generic struct {
	*Division
	stride int
}

func newGeneric(work *task.Task, weight int) generic {
	stride, zero, t := weight/2+1, ring.ZZ.Poly(), ring.ZZ.X()
	return generic{newDivision(productUnder(work), ring.ZZ.PolyFromInts(1), zero, zero, zero, t, t.Shift(stride-1)), stride}
}

// expand returns u + vy, whichever is not 0 having the given weight.
func (g generic) expand(u, v ring.Poly, weight int) mpoly.Poly {
	var terms []mpoly.Term
	for y, f := range []ring.Poly{u, v} {
		num, _ := f.Fraction()
		for i, c := range num {
			if a, b := i%g.stride, i/g.stride; c.Sign() != 0 {
				exp := mpoly.Exponents{int32(weight - 2*a - 3*b), int32(y), int32(a), int32(b)}
				terms = append(terms, mpoly.Term{Exp: exp, Coeff: ring.ZZ.BigInt(c)})
			}
		}
	}
	return mpoly.New(ring.ZZ, genericVariables, terms)
}

// GenericPsi returns ψₙ in Z[x, y, A, B].
func GenericPsi(t *task.Task, n int) mpoly.Poly {
	weight := (n*n - 1) / 2
	if n%2 == 0 {
		weight = max(n*n-4, 0) / 2
	}
	g := newGeneric(t, weight)
	u, v := g.Psi(n)
	return g.expand(u, v, weight)
}

// GenericPhi returns φₙ in Z[x, y, A, B].
func GenericPhi(t *task.Task, n int) mpoly.Poly {
	g := newGeneric(t, n*n)
	return g.expand(g.Phi(n), ring.ZZ.Poly(), n*n)
}

// GenericOmega returns ωₙ in Z[x, y, A, B].
func GenericOmega(t *task.Task, n int) mpoly.Poly {
	weight := 3 * (n*n - n*n%2) / 2
	g := newGeneric(t, weight)
	u, v := g.Omega(n)
	return g.expand(u, v, weight)
}
