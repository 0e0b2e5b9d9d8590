package plot

import (
	"math"
	"slices"
)

// A realCurve is a Weierstrass equation with its square completed:
// (y + (a1·x + a3)/2)² = x³ + c2·x² + c1·x + c0.
type realCurve struct {
	a1, a3     float64
	c2, c1, c0 float64
}

func newRealCurve(a1, a2, a3, a4, a6 float64) realCurve {
	return realCurve{a1: a1, a3: a3, c2: a2 + a1*a1/4, c1: a4 + a1*a3/2, c0: a6 + a3*a3/4}
}

func (c realCurve) cubic(x float64) float64 { return ((x+c.c2)*x+c.c1)*x + c.c0 }

// at returns the upper point above x if sign is 1, and the lower if it is −1.
func (c realCurve) at(x, sign float64) xy {
	return xy{x, sign*math.Sqrt(max(c.cubic(x), 0)) - (c.a1*x+c.a3)/2}
}

// scale returns the centre of the cubic's roots, and about how far they lie from it.
func (c realCurve) scale() (centre, radius float64) {
	centre = -c.c2 / 3
	slope := c.c1 - c.c2*c.c2/3
	return centre, max(math.Sqrt(math.Abs(slope)), math.Cbrt(math.Abs(c.cubic(centre))))
}

// roots returns the one or three real roots of the cubic in rising order, by
// bisection between its turning points.
func (c realCurve) roots() []float64 {
	centre, radius := c.scale()
	ends := []float64{centre - 2*radius, centre + 2*radius}
	if d := c.c2*c.c2 - 3*c.c1; d > 0 {
		ends = slices.Insert(ends, 1, centre-math.Sqrt(d)/3, centre+math.Sqrt(d)/3)
	}
	var roots []float64
	for i := 1; i < len(ends); i++ {
		lo, hi := ends[i-1], ends[i]
		rising := c.cubic(lo) < 0
		if rising == (c.cubic(hi) < 0) {
			continue
		}
		for range 100 {
			if mid := (lo + hi) / 2; (c.cubic(mid) < 0) == rising {
				lo = mid
			} else {
				hi = mid
			}
		}
		roots = append(roots, hi)
	}
	return roots
}

// locus draws the real points far enough to the right to show the curve's
// shape and every x given.
func (c realCurve) locus(roots []float64, show ...float64) layer {
	centre, radius := c.scale()
	last := roots[len(roots)-1]
	right := max(centre+1.6*radius, last+0.6*radius)
	for _, x := range show {
		right = max(right, x+0.12*(x-roots[0]))
	}
	further := func(x float64) []xy { return c.points(roots, max(x, right)) }
	return layer{kind: line, points: further(right), further: further}
}

// points returns the real points up to x = right.
func (c realCurve) points(roots []float64, right float64) (points []xy) {
	const steps = 400
	last := roots[len(roots)-1]
	// The parameters are chosen to move evenly where the tangent is vertical.
	if len(roots) == 3 {
		for i := range steps + 1 {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / steps)
			points = append(points, c.at(roots[0]+(roots[1]-roots[0])*(1-cos)/2, math.Copysign(1, sin)))
		}
		points = append(points, gap)
	}
	for i := -steps; i <= steps; i++ {
		s := float64(i) / steps
		points = append(points, c.at(last+(right-last)*s*s, math.Copysign(1, s)))
	}
	return points
}
