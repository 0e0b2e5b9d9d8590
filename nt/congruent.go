package nt

import (
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/ecq"
	"github.com/hasse-nt/hasse/nt/internal/ecq/congruent"
	"github.com/hasse-nt/hasse/nt/internal/ecq/mordell"
	"github.com/hasse-nt/hasse/nt/internal/ecq/torsion"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zz"
)

// A Triangle is a right triangle with rational legs A and B and hypotenuse C.
type Triangle struct{ A, B, C Element }

func triangle(sides [3]*big.Rat) Triangle {
	side := func(i int) Element { return element(ring.Rational(new(big.Rat).Abs(sides[i]))) }
	return Triangle{side(0), side(1), side(2)}
}

// RightTriangle returns the triangle with positive legs a and b, if its hypotenuse
// is rational.
func RightTriangle(a, b Number) (T Triangle, err error) {
	defer task.Catch(&err)
	x, y := ring.Rational(task.Must(toRat(a))), ring.Rational(task.Must(toRat(b)))
	if x.Rat().Sign() <= 0 || y.Rat().Sign() <= 0 {
		return T, fmt.Errorf("the legs %v and %v must be positive", x, y)
	}
	square := x.Sqr().Add(y.Sqr())
	c, ok := square.Sqrt()
	if !ok {
		return T, fmt.Errorf("the hypotenuse is not rational: %v is not a square", square)
	}
	return triangle([3]*big.Rat{x.Rat(), y.Rat(), c.Rat()}), nil
}

// Area returns AB/2.
func (T Triangle) Area() Element { return T.A.Mul(T.B).Div(2) }

// Point returns the point (n(A + C)/B, 2n²(A + C)/B²) of [CongruentCurve] for the
// area n. [Point.Triangle] is its inverse.
func (T Triangle) Point() Point {
	side := func(x Element) *big.Rat { return task.Must(toRat(x)) }
	E := task.Must(CongruentCurve(T.Area()))
	P := congruent.Point(side(T.Area()), [3]*big.Rat{side(T.A), side(T.B), side(T.C)})
	return task.Must(E.Point(P.X, P.Y))
}

// String writes the three sides.
func (T Triangle) String() string {
	if T.C.v.Ring() == nil {
		return unset
	}
	return fmt.Sprintf("(%v, %v, %v)", T.A, T.B, T.C)
}

// LaTeX typesets the three sides.
func (T Triangle) LaTeX() string {
	if T.C.v.Ring() == nil {
		return ""
	}
	return `\left(` + format.Beside(format.Beside(T.A.LaTeX()+`,\,`, T.B.LaTeX()+`,\,`), T.C.LaTeX()) + `\right)`
}

// CongruentCurve returns y² = x³ − n²x over Q, for a rational n > 0. Its points with
// y ≠ 0 give the right triangles of area n.
func CongruentCurve(n Number) (E *Curve, err error) {
	defer task.Catch(&err)
	area := task.Must(toRat(n))
	if area.Sign() <= 0 {
		return nil, fmt.Errorf("the area must be positive, not %s", area.RatString())
	}
	return EllipticCurve(QQ, area.Neg(area.Mul(area, area)), 0)
}

// Triangle returns the right triangle of area n with sides |x² − n²|/|y|, |2nx/y| and
// (x² + n²)/|y|, for a point of y² = x³ − n²x with y ≠ 0.
func (P Point) Triangle() (T Triangle, err error) {
	defer task.Catch(&err)
	E := P.Curve().rational("Triangle").curve.c
	n, ok := E.A4.Neg().Sqrt()
	if !ok || !E.IsShort() || !E.A6.IsZero() {
		return T, fmt.Errorf("%v is not of the form y^2 = x^3 - n^2*x", E)
	}
	if P.IsZero() || P.p.Y.IsZero() {
		return T, errors.New("a point of order 1 or 2 gives no triangle")
	}
	return triangle(congruent.Sides(n.Rat(), ecq.Point{X: P.p.X.Rat(), Y: P.p.Y.Rat()})), nil
}

// CongruentTriangle returns a rational right triangle of area n, an integer, with
// A < B. It finds a point by descent through the three 2-isogenies. The error says
// whether n is proved not to be congruent, or the triangle is beyond the search.
// It factors n, and takes the option [KnownPrimes].
func CongruentTriangle(n Number, opts ...Option) (T Triangle, err error) {
	defer task.Catch(&err)
	s, area := newSettings(opts), testable(mustPositive(n, "the area"))
	free, root := congruent.SquareFree(s.task, area, s.hints()...)
	m, found, err := congruent.Descend(s.task, free, s.hints()...)
	switch {
	case err != nil:
		return T, err
	case found.Upper == 0:
		return T, fmt.Errorf("%v is not a congruent number: descent proves that its curve has rank 0", area)
	case found.Lower == 0:
		if free.Cmp(big.NewInt(congruent.TunnellLimit)) <= 0 && !task.Must(Tunnell(free, opts...)).Passes {
			return T, fmt.Errorf("%v is not a congruent number, by Tunnell's theorem", area)
		}
		return T, fmt.Errorf("found no triangle of area %v: if there is one, it is beyond the search", area)
	}
	group := torsion.Of(s.task, m)
	P := mordell.Saturate(s.task, m, mordell.Basis(s.task, m, found.Points, len(group.Points)), group, 3)[0]
	sides := congruent.Sides(zz.Rat(free), P)
	for _, side := range sides {
		side.Abs(side.Mul(side, zz.Rat(root)))
	}
	slices.SortFunc(sides[:], (*big.Rat).Cmp)
	return triangle(sides), nil
}

// A TunnellTest is Tunnell's criterion for a congruent number. With m the
// squarefree part of N, it counts the integer solutions of
//
//	2x² + y² + 8z² = m  (m odd),   8x² + 2y² + 16z² = m  (m even).
//
// If the test fails, N is proved not to be congruent. If it passes, N is congruent
// provided that the conjecture of Birch and Swinnerton-Dyer holds.
type TunnellTest struct {
	_             incomparable
	N, SquareFree *big.Int
	Solutions     int
	EvenZ         int  // the solutions with z even
	Passes        bool // Solutions = 2·EvenZ
}

// Tunnell applies the criterion to an integer n ≥ 1 whose squarefree part m is at
// most 10¹¹. It takes about m/10 steps.
func Tunnell(n Number, opts ...Option) (test TunnellTest, err error) {
	defer task.Catch(&err)
	s, area := newSettings(opts), testable(mustPositive(n, "the area"))
	free, _ := congruent.SquareFree(s.task, area, s.hints()...)
	all, even := congruent.Tunnell(s.task, int64(mustBeWithin(free, "the squarefree part", 1, congruent.TunnellLimit)))
	return TunnellTest{N: area, SquareFree: free, Solutions: all, EvenZ: even, Passes: all == 2*even}, nil
}

func (t TunnellTest) line() display.Line {
	if t.SquareFree == nil {
		return display.Line{unset}
	}
	form, verdict := "2x^2 + y^2 + 8z^2", "is not congruent (proved)"
	if t.SquareFree.Bit(0) == 0 {
		form = "8x^2 + 2y^2 + 16z^2"
	}
	if t.Passes {
		verdict = "is congruent if the Birch–Swinnerton-Dyer conjecture holds"
	}
	return display.Line{fmt.Sprintf("%v %s: ", t.N, verdict), display.LaTeX(fmt.Sprintf("%s = %v", form, t.SquareFree)),
		fmt.Sprintf(" has %d solutions, %d with z even", t.Solutions, t.EvenZ)}
}

// String gives the verdict, what it rests on, and the counts.
func (t TunnellTest) String() string { return t.line().String() }

// HTML gives the verdict, what it rests on, and the counts.
func (t TunnellTest) HTML() string { return t.line().HTML() }
