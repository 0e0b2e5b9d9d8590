package nt

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/isogeny"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A TorsionBasis is two independent points that generate E[n], the points killed
// by n over the algebraic closure.
type TorsionBasis struct {
	_     incomparable
	curve *Curve
	n     *big.Int
	b     isogeny.Basis
}

// TorsionBasis returns a basis of E[n] over the least extension that holds it,
// which may have up to 8192 bits. If the characteristic p divides n, the p-part
// is cyclic, or trivial on a supersingular curve.
//
// The Weil pairing proves that the points generate. Over Q only E[2] can be
// rational, and nt has no number fields.
func (E *Curve) TorsionBasis(n Number, opts ...Option) (B TorsionBasis, err error) {
	defer task.Catch(&err)
	s, N := newSettings(opts), mustPositive(n, "n")
	if !E.global("TorsionBasis").Ring.IsFiniteField() {
		return E.rationalTorsionBasis(N)
	}
	b := isogeny.TorsionBasis(E.isogenyContext(s), E.c, s.factor(N).Primes)
	if b.Curve != E.c {
		E = curve(b.Curve)
	}
	return TorsionBasis{curve: E, n: N, b: b}, nil
}

func (E *Curve) rationalTorsionBasis(n *big.Int) (TorsionBasis, error) {
	b := isogeny.Basis{Curve: E.c}
	if n.BitLen() > 1 {
		roots := E.c.TwoTorsion().Roots(nil)
		if n.Cmp(big.NewInt(2)) != 0 || len(roots) < 3 {
			return TorsionBasis{}, fmt.Errorf("the points of E[%v] lie in a number field larger than QQ, which nt does not have: reduce the curve modulo a prime, or factor its division polynomial", n)
		}
		b.P, _ = E.c.LiftX(roots[0])
		b.Q, _ = E.c.LiftX(roots[1])
		b.OrderP = []integer.Power{{P: n, E: 1}}
		b.OrderQ = b.OrderP
	}
	return TorsionBasis{curve: E, n: n, b: b}, nil
}

// Curve returns the curve over the field that holds E[n].
func (B TorsionBasis) Curve() *Curve {
	if B.curve == nil {
		panic(task.Faultf("the basis was never set: make one with TorsionBasis of a curve"))
	}
	return B.curve
}

// P returns the first generator.
func (B TorsionBasis) P() Point { return B.Curve().point(B.b.P) }

// Q returns the second generator, whose order divides that of P.
func (B TorsionBasis) Q() Point { return B.Curve().point(B.b.Q) }

// Structure returns the orders of P and Q. Both are n unless the characteristic divides n.
func (B TorsionBasis) Structure() []*big.Int {
	B.Curve()
	return []*big.Int{integer.Product(B.b.OrderP), integer.Product(B.b.OrderQ)}
}

// Points returns all of E[n], up to 2²⁰ points: aP + bQ with a running fastest.
func (B TorsionBasis) Points() []Point {
	orders := B.Structure()
	size := new(big.Int).Mul(orders[0], orders[1])
	if size.Cmp(big.NewInt(1<<20)) > 0 {
		panic(task.Faultf("E[%v] has %v points, too many to list: the limit is 2^20", B.n, size))
	}
	points := []Point{B.Curve().Zero()}
	for i, row := int64(1), orders[0].Int64(); i < size.Int64(); i++ {
		if task.Poll(); i < row {
			points = append(points, points[i-1].Add(B.P()))
		} else {
			points = append(points, points[i-row].Add(B.Q()))
		}
	}
	return points
}

// Coordinates returns the least a and b with R = aP + bQ, by discrete logarithms.
func (B TorsionBasis) Coordinates(R Point, opts ...Option) (ab []*big.Int, err error) {
	defer task.Catch(&err)
	point := B.Curve().own(R)
	if !R.Mul(B.n).IsZero() {
		return nil, fmt.Errorf("%v is not in E[%v]", R, B.n)
	}
	if B.curve.c.Ring.IsFiniteField() {
		a, b := B.b.Coordinates(newSettings(opts).task, point)
		return []*big.Int{a, b}, nil
	}
	i := int64(slices.IndexFunc(B.Points(), R.Equal))
	return []*big.Int{big.NewInt(i % 2), big.NewInt(i / 2)}, nil
}

func (B TorsionBasis) table() *display.Table {
	if B.curve == nil {
		return unsetTable()
	}
	orders := B.Structure()
	caption := display.Line{display.LaTeX(fmt.Sprintf("E[%v]", B.n)), " lies over ", B.curve.Field()}
	table := display.NewTable(caption, "", "order", "point")
	table.Add(display.LaTeX("P"), orders[0], B.P())
	table.Add(display.LaTeX("Q"), orders[1], B.Q())
	return table
}

// String names the field and writes the generators with their orders.
func (B TorsionBasis) String() string { return B.table().String() }

// HTML names the field and shows the generators with their orders.
func (B TorsionBasis) HTML() string { return B.table().HTML() }

// A TorsionMatrix is an endomorphism on E[n]. Its columns are the images of the
// basis: P maps to A·P + C·Q, and Q to B·P + D·Q.
type TorsionMatrix struct {
	_                   incomparable
	A, B, C, D, Modulus *big.Int
}

// Matrix returns the action of an endomorphism on a basis of E[n], for n prime
// to the characteristic. It costs two calls of [TorsionBasis.Coordinates].
func (phi Isogeny) Matrix(basis TorsionBasis, opts ...Option) (M TorsionMatrix, err error) {
	defer task.Catch(&err)
	if !phi.Domain().Equal(phi.to) {
		return M, fmt.Errorf("only an endomorphism has a matrix on E[n]: this map goes from %v to %v", phi.from.c, phi.to.c)
	}
	if n := basis.n; basis.Structure()[1].Cmp(n) != 0 {
		return M, fmt.Errorf("the characteristic divides %v, so E[%[1]v] is not (Z/%[1]v)²", n)
	}
	left, right := Must(basis.Coordinates(phi.Eval(basis.P()), opts...)), Must(basis.Coordinates(phi.Eval(basis.Q()), opts...))
	return TorsionMatrix{A: left[0], B: right[0], C: left[1], D: right[1], Modulus: new(big.Int).Set(basis.n)}, nil
}

// Trace returns A + D modulo n, which is the endomorphism's trace modulo n.
func (M TorsionMatrix) Trace() *big.Int {
	t := new(big.Int).Add(M.A, M.D)
	return t.Mod(t, M.Modulus)
}

// Det returns AD − BC modulo n, which is the endomorphism's degree modulo n.
func (M TorsionMatrix) Det() *big.Int {
	d := new(big.Int).Mul(M.A, M.D)
	d.Sub(d, new(big.Int).Mul(M.B, M.C))
	return d.Mod(d, M.Modulus)
}

// String writes the matrix by rows, as gp does, and the modulus.
func (M TorsionMatrix) String() string {
	if M.Modulus == nil {
		return unset
	}
	return fmt.Sprintf("[%v, %v; %v, %v] mod %v", M.A, M.B, M.C, M.D, M.Modulus)
}

// LaTeX typesets the matrix and the modulus.
func (M TorsionMatrix) LaTeX() string {
	if M.Modulus == nil {
		return ""
	}
	return format.Beside(fmt.Sprintf(`\begin{pmatrix} %v & %v \\ %v & %v \end{pmatrix}`, M.A, M.B, M.C, M.D), fmt.Sprintf(`\bmod %v`, M.Modulus))
}
