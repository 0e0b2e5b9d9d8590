package funcfield

import (
	"math"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxMultiplicity keeps every degree within an int.
const maxMultiplicity = math.MaxInt32

// A Term is N times a place.
type Term struct {
	Place Place
	N     int
}

// A Divisor is a sum of places of E.
type Divisor struct {
	E     *ec.Curve
	Terms []Term // none zero, in the order of Place.Cmp
}

func times(m, n int) int {
	if math.Abs(float64(m)*float64(n)) > maxMultiplicity {
		panic(task.Faultf("a multiplicity is too large: the limit is %d", maxMultiplicity))
	}
	return m * n
}

// NewDivisor returns the sum of the terms, which it reorders.
func NewDivisor(E *ec.Curve, terms ...Term) Divisor {
	slices.SortFunc(terms, func(s, t Term) int { return s.Place.Cmp(t.Place) })
	var sum []Term
	for _, t := range terms {
		if last := len(sum) - 1; last >= 0 && sum[last].Place.Cmp(t.Place) == 0 {
			sum[last].N = times(1, sum[last].N+t.N)
		} else {
			sum = append(sum, t)
		}
	}
	return Divisor{E, slices.DeleteFunc(sum, func(t Term) bool { return t.N == 0 })}
}

// Add returns D + F.
func (D Divisor) Add(F Divisor) Divisor { return NewDivisor(D.E, slices.Concat(D.Terms, F.Terms)...) }

// Mul returns nD.
func (D Divisor) Mul(n int) Divisor {
	terms := slices.Clone(D.Terms)
	for i := range terms {
		terms[i].N = times(n, terms[i].N)
	}
	return NewDivisor(D.E, terms...)
}

// Degree counts the points of D over the algebraic closure.
func (D Divisor) Degree() int {
	degree := 0
	for _, t := range D.Terms {
		degree += t.N * t.Place.Degree()
	}
	return degree
}

// IsEffective reports whether no multiplicity is negative.
func (D Divisor) IsEffective() bool {
	return !slices.ContainsFunc(D.Terms, func(t Term) bool { return t.N < 0 })
}

// Map returns D on the curve E over a larger field, where its places may split.
func (D Divisor) Map(t *task.Task, E *ec.Curve, image func(ring.Elem) ring.Elem) Divisor {
	var terms []Term
	for _, term := range D.Terms {
		P := term.Place
		if P.AtInfinity() {
			terms = append(terms, term)
			continue
		}
		for _, factor := range P.U.Map(E.Ring, image).Factor(t) {
			above := []Place{{U: factor.Poly, V: P.V.Map(E.Ring, image).Rem(factor.Poly)}}
			if P.Inert {
				above = placesAbove(t, E, factor.Poly)
			}
			for _, Q := range above {
				terms = append(terms, Term{Q, term.N})
			}
		}
	}
	return NewDivisor(E, terms...)
}

// A reduction says that a divisor is (sum) + div(f), up to a multiple of (O).
type reduction struct {
	sum ec.Point
	f   Function
}

// A reducer adds reductions. The functions are the costly part, so it follows
// them only if asked to.
type reducer struct {
	E         *ec.Curve
	functions bool
}

func (r reducer) zero() reduction { return reduction{f: Constant(r.E, r.E.Ring.One())} }

// place is Cantor's reduction: the other zeros of y − v lie above a u of lower degree.
func (r reducer) place(P Place) reduction {
	z := r.zero()
	if P.Inert {
		z.f = FromFrac(r.E, P.U.Frac())
		return z
	}
	one := r.E.Ring.PolyFromInts(1)
	for P.Degree() > 1 {
		task.Poll()
		rest := norm(r.E, P.V.Neg(), one).Div(P.U).Monic()
		if r.functions {
			z.f = z.f.Mul(join(r.E, P.V.Neg(), one, rest))
		}
		if P = (Place{U: rest, V: P.V}).neg(r.E); rest.Degree() == 0 {
			return z
		}
	}
	z.sum = P.Point()
	return z
}

func (r reducer) add(z, w reduction) reduction {
	E, A, B := r.E, z.sum, w.sum
	sum := reduction{sum: E.Add(A, B)}
	if !r.functions {
		return sum
	}
	switch sum.f = z.f.Mul(w.f); {
	case A.IsZero() || B.IsZero():
	case sum.sum.IsZero():
		sum.f = sum.f.Mul(FromFrac(E, PlaceOf(A).U.Frac()))
	default:
		slope, _ := E.Slope(A, B)
		chord := E.Ring.Poly(slope.Mul(A.X).Sub(A.Y), slope.Neg())
		sum.f = sum.f.Mul(join(E, chord, E.Ring.PolyFromInts(1), PlaceOf(sum.sum).U))
	}
	return sum
}

func (r reducer) mul(n int, z reduction) reduction {
	if !r.functions {
		return reduction{sum: r.E.MulInt(int64(n), z.sum)}
	}
	if n < 0 {
		if !z.sum.IsZero() {
			z.f = z.f.Mul(FromFrac(r.E, PlaceOf(z.sum).U.Frac()))
		}
		n, z = -n, reduction{r.E.Neg(z.sum), z.f.Inv()}
	}
	return ring.Power(r.zero(), z, big.NewInt(int64(n)), r.add)
}

func (r reducer) divisor(D Divisor) reduction {
	parts, size := []reduction{r.zero()}, 0.0
	for _, t := range D.Terms {
		if !t.Place.AtInfinity() {
			if size += math.Abs(float64(t.N * t.Place.Degree())); r.functions {
				checkDegree(size / 2)
			}
			parts = append(parts, r.mul(t.N, r.place(t.Place)))
		}
	}
	return ring.Fold(parts, r.add)
}

// Sum adds up the points of D in the group, with all their conjugates.
func (D Divisor) Sum() ec.Point { return reducer{E: D.E}.divisor(D).sum }

// Reduce returns the point S and the function f, monic at infinity, with
// D = (S) + (deg D − 1)(O) + div f.
func (D Divisor) Reduce() (S ec.Point, f Function) {
	z := reducer{D.E, true}.divisor(D)
	return z.sum, z.f.monic()
}
