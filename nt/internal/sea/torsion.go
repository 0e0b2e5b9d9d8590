package sea

import (
	"math/big"
	"math/bits"

	"github.com/hasse-nt/hasse/nt/internal/ffpoly"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A torsionRing is F[x, y]/(g(x), y² + hy − f), where the roots of g belong to
// points of one exact order. Its point (x, y) stands for all of those at once.
//
// The group law below is only for multiples of one point. Any two of them are
// equal at every root of g or at none, so it meets no zero divisor.
type torsionRing struct {
	*curve
	t *task.Task
	m *ffpoly.Modulus
}

// A function is u + vy.
type function struct{ u, v ffpoly.Poly }

// A point is the image of (x, y) under an endomorphism.
type point struct {
	x    ffpoly.Poly
	y    function
	zero bool
}

func (a function) plus(b function) function  { return function{a.u.Add(b.u), a.v.Add(b.v)} }
func (a function) minus(b function) function { return function{a.u.Sub(b.u), a.v.Sub(b.v)} }
func (a function) equal(b function) bool     { return a.u.Equal(b.u) && a.v.Equal(b.v) }

func (r *torsionRing) scale(a function, c ffpoly.Poly) function {
	return function{r.m.MulMod(a.u, c), r.m.MulMod(a.v, c)}
}

func (r *torsionRing) square(a function) function {
	vv := r.m.SqrMod(a.v)
	uv := r.m.MulMod(a.u, a.v)
	return function{r.m.SqrMod(a.u).Add(r.m.MulMod(vv, r.f)), uv.Add(uv).Sub(r.m.MulMod(vv, r.h))}
}

func (r *torsionRing) invert(a ffpoly.Poly) ffpoly.Poly {
	z, ok := r.m.InvMod(a)
	if !ok {
		panic("sea: a zero divisor among the multiples of a torsion point")
	}
	return z
}

func (r *torsionRing) reduce(P point) point {
	return point{r.m.Reduce(P.x), function{r.m.Reduce(P.y.u), r.m.Reduce(P.y.v)}, P.zero}
}

// generic returns (x, y).
func (r *torsionRing) generic() point {
	return r.reduce(point{x: ffpoly.X(r.F), y: function{ffpoly.Zero(r.F), ffpoly.One(r.F)}})
}

// frobenius returns φ(x, y) and φ²(x, y). In odd characteristic it needs h = 0.
func (r *torsionRing) frobenius() (once, twice point) {
	once = r.generic()
	if charAbove(r.F, 2) {
		once.y.v = r.m.PowMod(r.t, r.f, new(big.Int).Rsh(r.q, 1))
		once.x = r.abscissaOfFrobenius(r.t, r.m, once.y.v)
	} else {
		once.x = r.m.Frobenius(r.t)
		for range r.F.Degree() {
			r.t.Check()
			once.y = r.square(once.y)
		}
	}
	again := r.m.Composer(r.t, once.x, 2)
	twice = point{x: again.Compose(r.t, once.x), y: r.scale(once.y, again.Compose(r.t, once.y.v))}
	twice.y.u = twice.y.u.Add(again.Compose(r.t, once.y.u))
	return once, twice
}

func (r *torsionRing) neg(P point) point {
	if !P.zero {
		P.y = function{P.y.u.Add(r.h.Compose(P.x)).Neg(), P.y.v.Neg()}
	}
	return P
}

func (r *torsionRing) sum(P, Q point) point {
	var slope function
	switch {
	case P.zero:
		return Q
	case Q.zero:
		return P
	case !P.x.Equal(Q.x):
		slope = r.scale(Q.y.minus(P.y), r.invert(Q.x.Sub(P.x)))
	case P.y.equal(r.neg(Q).y):
		return point{zero: true}
	default:
		slope = r.tangent(P)
	}
	// The part of x in y cancels.
	x := r.square(slope).u.Add(slope.u.Scale(r.E.A1)).Sub(ffpoly.New(r.F, r.E.A2)).Sub(P.x).Sub(Q.x)
	return r.neg(point{x: x, y: r.scale(slope, x.Sub(P.x)).plus(P.y)})
}

// tangent returns the slope (f′(X) − a₁Y)/(2Y + h(X)) at P = (X, Y). For
// Y = u + vy the denominator is v·ψ₂, and ψ₂ = 2y + h has a square free of y.
func (r *torsionRing) tangent(P point) function {
	u := r.m.Reduce(r.f.Derivative().Compose(P.x)).Sub(P.y.u.Scale(r.E.A1))
	v := P.y.v.Scale(r.E.A1).Neg()
	timesPsi2 := function{u.Mul(r.h).Add(v.Mul(r.f).ScaleInt(2)), u.Add(u).Sub(v.Mul(r.h))}
	return r.scale(timesPsi2, r.invert(r.m.MulMod(P.y.v, r.seeds[0])))
}

// multiple returns kP, for k of either sign.
func (r *torsionRing) multiple(k int, P point) point {
	if k < 0 {
		return r.neg(r.multiple(-k, P))
	}
	Z := point{zero: true}
	for i := bits.Len(uint(k)) - 1; i >= 0; i-- {
		r.t.Check()
		if Z = r.sum(Z, Z); k>>i&1 == 1 {
			Z = r.sum(Z, P)
		}
	}
	return Z
}

// logarithm returns the k in [0, n) with S = kP, for P of order n, by baby
// steps and giant steps.
func (r *torsionRing) logarithm(S, P point, n int) int {
	babies := []point{{zero: true}, P}
	for 2*len(babies)*len(babies) < n {
		babies = append(babies, r.sum(babies[len(babies)-1], P))
	}
	stride := 2*len(babies) - 1
	var back point
	for base := 0; base < n+stride; base += stride {
		r.t.Check()
		for i, B := range babies {
			if S.zero != B.zero || !S.zero && !S.x.Equal(B.x) {
				continue
			}
			if !S.zero && !S.y.equal(B.y) {
				i = n - i
			}
			return (base + i) % n
		}
		if base == 0 {
			last := babies[len(babies)-1]
			back = r.neg(r.sum(r.sum(last, last), P))
		}
		S = r.sum(S, back)
	}
	panic("sea: Frobenius does not satisfy its characteristic equation")
}
