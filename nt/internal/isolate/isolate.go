// Package isolate finds the real and complex roots of polynomials, each in a ball that is proved to
// hold it.
package isolate

import (
	"cmp"
	"math/big"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A Root stands for Count roots, with their multiplicities. For a real polynomial, one whose ball
// is real is proved to be so.
type Root struct {
	ball.Ball
	Count int
}

// A Search says which roots are wanted, and to how many bits.
type Search struct {
	Task     *task.Task
	Prec     uint
	RealOnly bool
}

const (
	maxDegree = 10_000
	maxBits   = 1 << 30 // of all the roots together, at the working precision
)

func checkSize(degree int, prec uint) {
	switch {
	case degree < 0:
		panic(task.Faultf("finding all roots needs a polynomial that is not 0"))
	case degree > maxDegree:
		panic(task.Faultf("the degree is too large for real and complex roots: the limit is %d", maxDegree))
	case uint(degree)*prec > maxBits:
		panic(task.Faultf("the roots need too many digits: the limit is %d bits for all of them", maxBits))
	}
}

// Exact returns the distinct roots of f ≠ 0, however close they are. The real ones come first and
// ascend; the others follow by |Im|, then Re, then Im.
func (s Search) Exact(f zpoly.Poly) (roots []Root) {
	checkSize(f.Degree(), s.Prec)
	for _, part := range f.SquareFree() {
		for _, z := range s.simple(part.Poly) {
			roots = append(roots, Root{z, part.Exp})
		}
	}
	return sorted(roots)
}

// simple returns the roots of a squarefree f.
func (s Search) simple(f zpoly.Poly) (roots []ball.Ball) {
	if f[0].Sign() == 0 {
		return append(s.simple(f[1:]), ball.Int(0, s.Prec))
	}
	switch f.Degree() {
	case 0:
		return nil
	case 1:
		return []ball.Ball{ball.FromInt(f[0], s.Prec+8).Div(ball.FromInt(f[1], s.Prec+8)).Neg().WithPrec(s.Prec)}
	}
	p := newPolynomial(exactBalls(f))
	if s.RealOnly {
		if brackets, ok := bisect(s.Task, f); ok {
			for _, b := range brackets {
				roots = append(roots, s.narrow(p, b))
			}
			return roots
		}
	}
	for _, root := range s.solve(p) {
		roots = append(roots, root.Ball)
	}
	return roots
}

func exactBalls(f zpoly.Poly) []ball.Ball {
	c := make([]ball.Ball, len(f))
	for i, n := range f {
		c[i] = ball.FromInt(n, uint(max(n.BitLen(), 64)))
	}
	return c
}

// CountReal returns the number of distinct real roots of f ≠ 0.
func CountReal(t *task.Task, f zpoly.Poly) (count int) {
	checkSize(f.Degree(), 0)
	for _, part := range f.SquareFree() {
		g := part.Poly
		if g[0].Sign() == 0 {
			g, count = g[1:], count+1
		}
		if brackets, ok := bisect(t, g); ok {
			count += len(brackets)
		} else {
			count += len(Search{t, 64, true}.solve(newPolynomial(exactBalls(g))))
		}
	}
	return count
}

// Approximate is Exact for coefficients with errors, the constant first. Roots that those leave
// unseparated share a Root. If only real roots are wanted, it refuses such a cluster on the real axis.
func (s Search) Approximate(c []ball.Ball) (roots []Root) {
	checkSize(len(c)-1, s.Prec)
	if f, ok := integerMultiple(c); ok {
		return s.Exact(f)
	}
	if c[len(c)-1].MayBeZero() {
		panic(task.Faultf("the leading coefficient has %w to be told from 0, so the number of roots is not known", ball.ErrImprecise))
	}
	zeros := slices.IndexFunc(c, func(z ball.Ball) bool { return !z.IsZero() })
	if zeros > 0 {
		roots = append(roots, Root{ball.Int(0, s.Prec), zeros})
	}
	if zeros < len(c)-1 {
		roots = append(roots, s.solve(newPolynomial(c[zeros:]))...)
	}
	return sorted(roots)
}

// integerMultiple returns a multiple of the polynomial over Z, if it is exact and real.
func integerMultiple(c []ball.Ball) (zpoly.Poly, bool) {
	lowest, highest := ball.MaxExponent, -ball.MaxExponent
	for _, z := range c {
		if !z.IsExact() || !z.IsReal() {
			return nil, false
		}
		if x := z.Mid.Re; x.Sign() != 0 {
			lowest, highest = min(lowest, x.Exponent()-x.Span()), max(highest, x.Exponent())
		}
	}
	checkSize(len(c)-1, uint(highest-lowest))
	f := make([]*big.Int, len(c))
	for i, z := range c {
		f[i] = z.Mid.Re.Shift(-lowest).Round()
	}
	return zpoly.New(f...), true
}

func sorted(roots []Root) []Root {
	order := func(x, y ball.Ball) int {
		if d := x.Sub(y); !d.MayBeZero() {
			return d.Mid.Re.Sign()
		}
		return 0
	}
	height := func(z Root) ball.Ball { return z.Im().Abs() }
	slices.SortStableFunc(roots, func(a, b Root) int {
		switch {
		case a.IsReal() && b.IsReal():
			return a.Mid.Re.Cmp(b.Mid.Re)
		case a.IsReal():
			return -1
		case b.IsReal():
			return 1
		}
		if byHeight := order(height(a), height(b)); byHeight != 0 {
			return byHeight
		}
		return cmp.Or(order(a.Re(), b.Re()), a.Mid.Im.Cmp(b.Mid.Im))
	})
	return roots
}

// A polynomial has coefficients with errors, and remembers them at each precision that was asked for.
type polynomial struct {
	c           []ball.Ball
	real, exact bool
	enough      uint // a precision at which rounding is far below the errors
	roundings   map[uint]rounding
}

// A rounding has the midpoints of the coefficients. The slack of one covers its error, and its share of
// the rounding in Horner's rule.
type rounding struct {
	c     []bigfloat.Complex
	slack []ball.Size
}

func newPolynomial(c []ball.Ball) *polynomial {
	p := &polynomial{c: c, real: true, exact: true, roundings: map[uint]rounding{}}
	for _, z := range c {
		p.real, p.exact, p.enough = p.real && z.IsReal(), p.exact && z.IsExact(), max(p.enough, z.Prec()+32)
	}
	return p
}

func (p *polynomial) degree() int { return len(p.c) - 1 }

// spent reports whether more bits than prec would tell no more.
func (p *polynomial) spent(prec uint) bool { return !p.exact && prec >= p.enough }

// working rounds a precision up to one of few, at no more cost.
func working(bits int) uint {
	if bits <= bigfloat.ShortBits {
		return bigfloat.ShortBits
	}
	return uint(bits | 63)
}

func (p *polynomial) at(prec uint) rounding {
	r, known := p.roundings[prec]
	if known {
		return r
	}
	checkSize(p.degree(), prec)
	r = rounding{make([]bigfloat.Complex, len(p.c)), make([]ball.Size, len(p.c))}
	for k, z := range p.c {
		z = z.WithPrec(prec)
		r.c[k], r.slack[k] = z.Mid, z.Radius.Add(z.Size().Scale(float64(k+1)).Shift(5-int(prec))).Scale(1.001)
	}
	if len(p.roundings) > 32 {
		clear(p.roundings)
	}
	p.roundings[prec] = r
	return r
}

// A term is a Taylor coefficient, with a bound on its error.
type term struct {
	value bigfloat.Complex
	noise ball.Size
}

func (a *term) size() ball.Size  { return ball.SizeOf(&a.value) }
func (a *term) upper() ball.Size { return a.size().Add(a.noise) }
func (a *term) lower() ball.Size { return a.size().Sub(a.noise) }
func (a *term) isLost() bool     { return !a.noise.Less(a.size()) }

// taylor sets terms to the first Taylor coefficients at z, by Horner's rule at the precision of z.
func (p *polynomial) taylor(t *task.Task, z *bigfloat.Complex, terms []term) {
	r, size := p.at(z.Prec()), ball.SizeOf(z)
	clear(terms)
	for k := p.degree(); k >= 0; k-- {
		t.Check()
		for j := min(len(terms)-1, p.degree()-k); j >= 0; j-- {
			value, noise := &r.c[k], r.slack[k]
			if j > 0 {
				value, noise = &terms[j-1].value, terms[j-1].noise
			}
			a := &terms[j]
			a.value.SetMul(&a.value, z)
			a.value.SetAdd(&a.value, value, 1)
			a.noise = a.noise.Mul(size).Add(noise)
		}
	}
}
