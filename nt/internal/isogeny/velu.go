package isogeny

// Vélu's isogeny with kernel G is X = x + Σ (x(P + Q) − x(Q)), and likewise Y,
// over the Q ≠ O of G. With one Q from each pair ±Q, and r = x − x(Q),
//
//	X = x + Σ v/r + u/r²
//	Y = y − Σ a₁v/r + (vy + a₁u − m)/r² + u(2y + a₁x + a₃)/r³
//
// where u, v and m are polynomials in x(Q). So each sum comes from the kernel
// polynomial alone, as Kohel observed, and nothing is divided by an integer.

import (
	"errors"
	"fmt"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ec"
	"github.com/hasse-nt/hasse/nt/internal/funcfield"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// MaxPrime bounds the prime factors of the order of a kernel point.
const MaxPrime = 100_000

// A velu is X = xNum/xDen, Y = (yCoeff·y + yConst)/yDen.
type velu struct {
	kernel, even         ring.Poly // even is the part with the points of order 2
	xNum, xDen           ring.Poly
	yCoeff, yConst, yDen ring.Poly
}

// poleSums returns the numerators, over h, h² and h³, of Σ f(α)/(x − α)ᵏ for
// k = 1, 2, 3, where α runs through the roots of h. The second and third are
// divided derivatives of the first.
func poleSums(f, h ring.Poly) (first, second, third ring.Poly) {
	h1 := h.Derivative()
	first = f.Mul(h1).Rem(h)
	second = first.Mul(h1).Sub(first.Derivative().Mul(h))
	third = halfSecondDerivative(first).Mul(h).Sub(first.Mul(halfSecondDerivative(h))).Mul(h).Add(second.Mul(h1))
	return first, second, third
}

func halfSecondDerivative(a ring.Poly) ring.Poly {
	c := a.Shift(-2).Coeffs()
	for i := range c {
		c[i] = c[i].MulInt(int64(i+1) * int64(i+2) / 2)
	}
	return a.Ring().Poly(c...)
}

// newVelu returns the formulas for a monic square-free kernel, which it does not check.
func newVelu(E *ec.Curve, kernel ring.Poly) *velu {
	K := E.Ring
	h, g := E.Sides()
	u := E.TwoTorsion()
	even := kernel.GCD(u)
	odd := kernel.Div(even)

	m := g.Scale(E.A1.MulInt(2)).Sub(h.Mul(g.Derivative()))
	v1, v2, _ := poleSums(K.Poly(E.B4, E.B2, K.Int(6)), odd)
	_, u2, u3 := poleSums(u, odd)
	_, m2, _ := poleSums(m, odd)
	square, cube := odd.Sqr(), odd.Pow(3)
	xOdd := v1.Mul(odd).Add(u2)
	coeffOdd := v2.Mul(odd).Add(u3.ScaleInt(2))
	constOdd := xOdd.Scale(E.A1).Sub(m2).Mul(odd).Add(u3.Mul(h))

	// At a point of order 2, u = 0, v is half of the above, and m = v·y(Q).
	yQ := K.Poly()
	if !K.HasChar(2) {
		yQ = h.Scale(K.Int(-2).Inv())
	} else if even.Degree() == 1 {
		yQ = g.Eval(even.Coeff(0)).Frobenius(-1).Constant()
	}
	v := g.Derivative().Sub(yQ.Scale(E.A1))
	xEven, coeffEven, _ := poleSums(v, even)
	_, m2, _ = poleSums(v.Mul(yQ), even)
	constEven := xEven.Mul(even).Scale(E.A1).Sub(m2)

	f := &velu{kernel: kernel, even: even, xDen: square.Mul(even), yDen: cube.Mul(even.Sqr())}
	f.xNum = f.xDen.Shift(1).Add(xOdd.Mul(even)).Add(xEven.Mul(square))
	f.yCoeff = f.yDen.Sub(coeffOdd.Mul(even.Sqr())).Sub(coeffEven.Mul(cube))
	f.yConst = constOdd.Mul(even.Sqr()).Add(constEven.Mul(cube)).Neg()
	return f
}

// on returns the map from E.
func (f *velu) on(E *ec.Curve) (*Map, error) {
	n := f.xDen.Degree()
	rest := f.xNum.Sub(f.xDen.Shift(1))
	v := rest.Coeff(n - 1)
	w := rest.Coeff(n - 2).Sub(v.Mul(f.xDen.Coeff(n - 1)))
	return normalised(E, n+1, v, w, f)
}

// normalised returns the map with X = x + v/x + w/x² + …, whose image has a₄ − 5v and a₆ − b₂v − 7w.
func normalised(E *ec.Curve, degree int, v, w ring.Elem, f form) (*Map, error) {
	to, err := ec.New(E.A1, E.A2, E.A3, E.A4.Sub(v.MulInt(5)), E.A6.Sub(E.B2.Mul(v)).Sub(w.MulInt(7)))
	if err != nil {
		return nil, err
	}
	return &Map{From: E, To: to, Degree: big.NewInt(int64(degree)), Scale: E.Ring.One(), form: f}, nil
}

// landsOn reports whether the formulas satisfy the equation of the image. If
// they do they are an isogeny, whose kernel is their poles.
func (f *velu) landsOn(m *Map) bool {
	h, g := m.From.Sides()
	F, a, b := m.To, f.yCoeff, f.yConst
	middle := f.xNum.Scale(F.A1).Add(f.xDen.Scale(F.A3)).Mul(f.kernel)
	right := f.xNum.Add(f.xDen.Scale(F.A2)).Mul(f.xNum.Sqr()).Add(f.xNum.Scale(F.A4).Add(f.xDen.Scale(F.A6)).Mul(f.xDen.Sqr()))
	return b.ScaleInt(2).Add(middle).Equal(a.Mul(h)) && a.Sqr().Mul(g).Add(b.Add(middle).Mul(b)).Equal(right.Mul(f.even))
}

// FromKernel returns the normalised isogeny whose kernel has the roots of the
// polynomial as its x-coordinates. The kernel need not be cyclic.
func FromKernel(E *ec.Curve, kernel ring.Poly) (*Map, error) {
	if kernel.IsZero() {
		return nil, errors.New("a kernel polynomial cannot be 0")
	}
	kernel = kernel.Monic()
	if !kernel.GCD(kernel.Derivative()).IsOne() {
		return nil, errors.New("a kernel polynomial has each x-coordinate once, but this one has a repeated root")
	}
	f := newVelu(E, kernel)
	m, err := f.on(E)
	if err != nil || !f.landsOn(m) {
		return nil, fmt.Errorf("the roots of the polynomial are not the x-coordinates of a subgroup of %v", E)
	}
	return m, nil
}

// FromPoints returns the normalised isogeny whose kernel the points generate,
// as a chain of steps of prime degree. The factored multiple kills them all.
func FromPoints(c Context, E *ec.Curve, points []ec.Point, multiple []integer.Power) *Map {
	m := Multiplication(E, big.NewInt(1))
	n := integer.Product(multiple)
	bar := c.Start("isogeny")
	defer bar.Done()
	for i, P := range points {
		for j, power := range multiple {
			bar.Set(float64(i*len(multiple)+j) / float64(len(points)*len(multiple)))
			// R, ℓR, ℓ²R, … are carried along, and the last of them is the next kernel.
			var tower []ec.Point
			R := m.To.Mul(new(big.Int).Div(n, integer.Pow(power.P, power.E)), m.Eval(P))
			for !R.IsZero() {
				tower = append(tower, R)
				if len(tower) == power.E { // so ℓR = O
					break
				}
				R = m.To.Mul(power.P, R)
			}
			for len(tower) > 0 {
				c.Check()
				step := primeStep(m.To, tower[len(tower)-1], int(power.P.Int64()))
				tower = tower[:len(tower)-1]
				for k := range tower {
					tower[k] = step.Eval(tower[k])
				}
				m = Compose(c, step, m)
			}
		}
	}
	return m
}

// A cyclic is a step of prime degree whose formulas are written out on first use, as a
// walk among curves needs only the images.
type cyclic struct{ velu func() *velu }

func (f cyclic) eval(m *Map, site *ring.Embedding, P ec.Point) ec.Point {
	return f.velu().eval(m, site, P)
}
func (f cyclic) formulas(m *Map) funcfield.Morphism { return f.velu().formulas(m) }
func (f cyclic) dual(c Context, m *Map) *Map        { return f.velu().dual(c, m) }

// primeStep returns the isogeny whose kernel is generated by P, of prime order l.
func primeStep(E *ec.Curve, P ec.Point, l int) *Map {
	half := E.Multiples(l/2, P)
	f := cyclic{task.Lazy(func() *velu {
		factors := make([]ring.Poly, len(half))
		for i, Q := range half {
			factors[i] = E.Ring.Poly(Q.X.Neg(), E.Ring.One())
		}
		return newVelu(E, ring.Fold(factors, ring.Poly.Mul))
	})}
	if l == 2 {
		v := P.X.MulInt(3).Add(E.A2.MulInt(2)).Mul(P.X).Add(E.A4).Sub(E.A1.Mul(P.Y))
		return task.Must(normalised(E, l, v, v.Mul(P.X), f))
	}
	// Each pair ±Q adds 6x² + b₂x + b₄ to v, and 10x³ + 2b₂x² + 3b₄x + b₆ to w.
	first, second, third, n := E.Ring.Zero(), E.Ring.Zero(), E.Ring.Zero(), int64(len(half))
	for _, Q := range half {
		task.Poll()
		square := Q.X.Sqr()
		first, second, third = first.Add(Q.X), second.Add(square), third.Add(square.Mul(Q.X))
	}
	v := second.MulInt(6).Add(E.B2.Mul(first)).Add(E.B4.MulInt(n))
	w := third.MulInt(10).Add(E.B2.Mul(second).MulInt(2)).Add(E.B4.Mul(first).MulInt(3)).Add(E.B6.MulInt(n))
	return task.Must(normalised(E, l, v, w, f))
}

func (f *velu) eval(_ *Map, site *ring.Embedding, P ec.Point) ec.Point {
	at := func(a ring.Poly) ring.Elem {
		if site.From != site.To {
			a = site.MapPoly(a)
		}
		return a.Eval(P.X)
	}
	den := at(f.yDen)
	if den.IsZero() {
		return ec.Point{}
	}
	den = den.Inv()
	return ec.Point{X: at(f.xNum).Mul(at(f.kernel)).Mul(den), Y: at(f.yCoeff).Mul(P.Y).Add(at(f.yConst)).Mul(den)}
}

func (f *velu) formulas(m *Map) funcfield.Morphism {
	return funcfield.Morphism{To: m.To, X: funcfield.FromFrac(m.From, ring.NewFrac(f.xNum, f.xDen)),
		Y: funcfield.Function{E: m.From, A: ring.NewFrac(f.yConst, f.yDen), B: ring.NewFrac(f.yCoeff, f.yDen)}}
}
