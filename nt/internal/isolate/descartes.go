package isolate

// By Descartes's rule of signs, the number of roots of f in (0, 1) is at most the number of changes of
// sign in (x + 1)ⁿ·f(1/(x + 1)), and has its parity. So an interval with no change has no root, one with
// a single change has one, and any other is halved (Collins and Akritas). For a squarefree f that ends.

import (
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
	"github.com/hasse-nt/hasse/nt/internal/zpoly"
)

// A bracket is an open interval with one root, or the root itself if its ends are equal.
type bracket struct {
	low, high bigfloat.Real
	sign      int // of the polynomial, just above low
}

// Halving gains one bit a step, and each lengthens the coefficients. Past these limits, Aberth's method is quicker.
const (
	maxDepth      = 60
	maxScaledBits = 1 << 28
)

type bisection struct {
	t        *task.Task
	side     int // the sign of the roots that are sought
	bound    int // they are below 2^bound
	scratch  []big.Int
	brackets []bracket
}

// bisect isolates the real roots of a squarefree f with f(0) ≠ 0, unless some are too close together.
func bisect(t *task.Task, f zpoly.Poly) ([]bracket, bool) {
	n := f.Degree()
	b := bisection{t: t, scratch: make([]big.Int, n+1)}
	for _, b.side = range []int{-1, 1} {
		g := make([]big.Int, n+1)
		for k := range g {
			g[k].Set(f[k])
			if k%2 == 1 && b.side < 0 {
				g[k].Neg(&g[k])
			}
		}
		changes := signChanges(g)
		if changes == 0 {
			continue
		}
		b.bound = rootBound(g)
		if changes == 1 {
			b.found(0, 1, 0, g[0].Sign())
			continue
		}
		if max(b.bound, -b.bound)*n*n > maxScaledBits {
			return nil, false
		}
		scale(g, b.bound)
		if !b.search(g, 0, 0) {
			return nil, false
		}
	}
	return b.brackets, true
}

func signChanges(g []big.Int) (changes int) {
	last := 0
	for k := range g {
		if sign := g[k].Sign(); sign != 0 {
			if sign == -last {
				changes++
			}
			last = sign
		}
	}
	return changes
}

// rootBound returns a b such that the positive roots are below 2^b. They are at most twice the
// largest |gₖ/gₙ|^(1/(n−k)) where gₖ and gₙ differ in sign (Kioustelidis).
func rootBound(g []big.Int) int {
	n, bound := len(g)-1, math.Inf(-1)
	for k := range g {
		if g[k].Sign() == -g[n].Sign() {
			bound = max(bound, float64(g[k].BitLen()-g[n].BitLen()+1)/float64(n-k))
		}
	}
	return int(math.Ceil(bound)) + 1
}

// scale replaces g(x) by g(2^b·x), times the power of two that leaves integers with no factor 2.
func scale(g []big.Int, b int) {
	common := math.MaxInt
	for k := range g {
		if g[k].Sign() != 0 {
			common = min(common, int(g[k].TrailingZeroBits())+k*b)
		}
	}
	for k := range g {
		if shift := k*b - common; shift >= 0 {
			g[k].Lsh(&g[k], uint(shift))
		} else {
			g[k].Rsh(&g[k], uint(-shift))
		}
	}
}

// found records the interval from low to high, in units of 2^(bound−depth).
func (b *bisection) found(low, high, depth, sign int) {
	end := func(n int) bigfloat.Real { return bigfloat.Int(b.side*n, 64).Shift(b.bound - depth) }
	if b.side < 0 {
		low, high, sign = high, low, -sign
	}
	b.brackets = append(b.brackets, bracket{end(low), end(high), sign})
}

// search isolates the roots in interval number index of the given depth, which g has in (0, 1). It changes g.
func (b *bisection) search(g []big.Int, index, depth int) bool {
	switch changes := b.changesInUnitInterval(g); {
	case changes == 0:
		return true
	case changes == 1:
		b.found(index, index+1, depth, g[0].Sign())
		return true
	case depth == maxDepth || depth*len(g)*len(g) > maxScaledBits:
		return false
	}
	scale(g, -1)
	right := make([]big.Int, len(g))
	for k := range g {
		right[k].Set(&g[k])
	}
	for k := range right {
		b.shiftStep(right[k:])
	}
	if right[0].Sign() == 0 {
		b.found(2*index+1, 2*index+1, depth+1, 0)
		right = right[1:]
	}
	return b.search(g, 2*index, depth+1) && b.search(right, 2*index+1, depth+1)
}

// shiftStep makes g[0] the constant term of g(x + 1), and the rest the quotient of g by x − 1.
func (b *bisection) shiftStep(g []big.Int) {
	b.t.Check()
	for k := len(g) - 2; k >= 0; k-- {
		g[k].Add(&g[k], &g[k+1])
	}
}

// changesInUnitInterval returns Descartes's bound, or 2 if that is larger.
func (b *bisection) changesInUnitInterval(g []big.Int) int {
	h := b.scratch[:len(g)]
	for k := range g {
		h[len(g)-1-k].Set(&g[k])
	}
	for k := range h {
		// What is still to be shifted can only lose changes, and keeps its leading sign.
		if signChanges(h[k:]) == 0 || signChanges(h[:k]) >= 2 {
			break
		}
		b.shiftStep(h[k:])
	}
	return min(signChanges(h), 2)
}

// narrow returns the root in a bracket. It takes Newton's steps, and halves the bracket when one is
// poor. The signs of p at the ends of the result prove it.
func (s Search) narrow(p *polynomial, b bracket) ball.Ball {
	if b.low.Cmp(b.high) == 0 {
		return ball.Exact(b.low.Complex()).WithPrec(s.Prec)
	}
	var terms [2]term
	value, slope := &terms[0], &terms[1]
	prec, previous := working(0), ball.NewSize(b.high.Sub(b.low).Frexp())
	for x := b.middle(prec); ; {
		z := x.WithPrec(prec).Complex()
		p.taylor(s.Task, &z, terms[:])
		b.cut(z.Re, value)
		if slope.isLost() {
			x = b.middle(prec)
			if value.isLost() || x.Cmp(z.Re) == 0 {
				prec = working(2 * int(prec))
			}
			continue
		}
		step := value.value.Re.Div(slope.value.Re)
		size, here := ball.NewSize(step.Frexp()), ball.SizeOf(&z)
		x = z.Re.Sub(step)
		if !value.isLost() && (previous.Less(size.Shift(1)) || x.Cmp(b.low) < 0 || x.Cmp(b.high) > 0) {
			x, previous = b.middle(prec), ball.NewSize(b.high.Sub(b.low).Frexp())
			prec = max(prec, working(x.Exponent()-previous.Exponent()+32))
			continue
		}
		previous = size

		// The step leaves about twice the bits that it had, unless the noise is in the way.
		lost := int(prec) + value.noise.Div(slope.size()).Exponent() - here.Exponent()
		had := here.Exponent() - value.upper().Div(slope.size()).Exponent()
		if min(2*had, int(prec)-lost) > int(s.Prec)+4 && s.encloses(p, b, x) {
			return ball.NewReal(x, ball.Pow2(x.Exponent()-int(s.Prec))).WithPrec(s.Prec)
		}
		if value.isLost() {
			previous = ball.NewSize(b.high.Sub(b.low).Frexp())
			prec = working(int(prec) + int(prec)/2)
		}
		prec = max(prec, working(min(4*had, int(s.Prec)+12)+lost))
	}
}

func (b *bracket) middle(prec uint) bigfloat.Real { return b.low.WithPrec(prec).Add(b.high).Shift(-1) }

// cut moves an end of b to x, if x is inside and the sign of the value there is known.
func (b *bracket) cut(x bigfloat.Real, value *term) {
	switch {
	case value.isLost() || x.Cmp(b.low) <= 0 || x.Cmp(b.high) >= 0:
	case value.value.Re.Sign() == b.sign:
		b.low = x
	default:
		b.high = x
	}
}

// encloses reports whether the root is within a unit in the last wanted place of x.
func (s Search) encloses(p *polynomial, b bracket, x bigfloat.Real) bool {
	if x.Sign() == 0 {
		return false
	}
	unit := bigfloat.Int(1, 64).Shift(x.Exponent() - int(s.Prec) - 1)
	low, high := x.Sub(unit), x.Add(unit)
	var value [1]term
	for _, end := range []bigfloat.Complex{low.Complex(), high.Complex()} {
		p.taylor(s.Task, &end, value[:])
		b.cut(end.Re, &value[0])
	}
	return low.Cmp(b.low) <= 0 && high.Cmp(b.high) >= 0
}
