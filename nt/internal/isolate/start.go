package isolate

// Starting points, as in Bini, "Numerical computation of polynomial zeros by means of Aberth's method".
// An edge from k to l of the upper convex hull of the points (k, log|cₖ|) stands for l − k roots of
// modulus about |cₖ/cₗ|^(1/(l−k)).

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/ball"
	"github.com/hasse-nt/hasse/nt/internal/bigfloat"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A scaled number is m·2^e, so that a float's speed comes without its range.
type scaled struct {
	m complex128
	e int
}

func scaledOf(z bigfloat.Complex) scaled {
	if z.IsZero() {
		return scaled{}
	}
	return scaled{z.Shift(-z.Exponent()).Complex128(), z.Exponent()}
}

func (a scaled) at(prec uint) bigfloat.Complex {
	return bigfloat.Complex{Re: bigfloat.New(real(a.m), prec), Im: bigfloat.New(imag(a.m), prec)}.Shift(a.e)
}

// clamped returns a, with its exponent held within ±maxFloatBits.
func (a scaled) clamped() complex128 {
	_, e := math.Frexp(math.Abs(real(a.m)) + math.Abs(imag(a.m)))
	return a.m * complex(math.Ldexp(1, min(max(a.e+e, -maxFloatBits), maxFloatBits)-e), 0)
}

func (a scaled) size() ball.Size { return ball.NewSize(math.Sqrt(norm(a.m)), a.e) }

// maxFloatBits bounds the exponent of a complex128 whose norm is safe.
const maxFloatBits = 400

func norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func reciprocal(z complex128) complex128 {
	f := 1 / norm(z)
	return complex(real(z)*f, -imag(z)*f)
}

// circles returns starting points, by rising modulus, for coefficients of the given sizes. The first
// and the last are not 0.
func circles(sizes []ball.Size) (points []scaled) {
	var hull []int
	slope := func(k, l int) float64 { return sizes[l].Div(sizes[k]).Log2() / float64(l-k) }
	for k, size := range sizes {
		if size.IsZero() {
			continue
		}
		for n := len(hull); n >= 2 && slope(hull[n-2], hull[n-1]) <= slope(hull[n-1], k); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, k)
	}
	for i, l := range hull[1:] {
		k := hull[i]
		whole, part := math.Modf(-slope(k, l))
		for j := range l - k {
			// The offset keeps the points from being symmetric about an axis, as they would then stay.
			angle := 2*math.Pi*float64(j)/float64(l-k) + 2.4*float64(i) + 0.7
			points = append(points, scaled{cmplx.Rect(math.Exp2(part), angle), int(whole)})
		}
	}
	return points
}

// start returns approximations of the roots: as good as floats give, if p is within their range.
func start(t *task.Task, p *polynomial) []scaled {
	sizes, largest := make([]ball.Size, len(p.c)), math.MinInt32
	for k, c := range p.c {
		sizes[k] = c.Upper()
		largest = max(largest, sizes[k].Exponent())
	}
	points, n := circles(sizes), p.degree()
	if max(-points[0].e, points[n-1].e, (largest-sizes[0].Exponent())/2, (largest-sizes[n].Exponent())/2) > maxFloatBits {
		return points
	}
	// The errors count as noise. Points that went on to a repeated root of the midpoints would be so
	// close together that their discs tell nothing.
	f, z := floatPolynomial{make([]complex128, n+1), make([]float64, n+1)}, make([]complex128, n)
	for k, c := range p.c {
		f.c[k] = c.Mid.Shift(-largest).Complex128()
		f.noise[k] = c.Size().Shift(-50).Add(c.Radius).Shift(-largest).Float64()
	}
	for i := range z {
		z[i] = points[i].clamped()
	}
	floatAberth(t, f, z)
	for i := range z {
		points[i] = scaled{m: z[i]}
	}
	return points
}

// floatAberth moves each z until the polynomial is lost in its noise there.
func floatAberth(t *task.Task, forward floatPolynomial, z []complex128) {
	const maxSweeps = 100
	backward := floatPolynomial{slices.Clone(forward.c), slices.Clone(forward.noise)}
	slices.Reverse(backward.c)
	slices.Reverse(backward.noise)

	settled := make([]bool, len(z))
	for sweep := 0; sweep < maxSweeps && slices.Contains(settled, false); sweep++ {
		for i, x := range z {
			if settled[i] {
				continue
			}
			t.Check()
			var pull complex128 // f′/f, and then less Σ 1/(x − y)
			if norm(x) <= 1 {
				pull, settled[i] = forward.logDerivative(x)
			} else { // no power overflows in xⁿ·f(1/x)
				w := reciprocal(x)
				pull, settled[i] = backward.logDerivative(w)
				pull = w * (complex(float64(len(z)), 0) - w*pull)
			}
			for j, y := range z {
				if j != i {
					pull -= reciprocal(x - y)
				}
			}
			if next := x - 1/pull; !settled[i] && norm(next) > 0 && norm(next) < math.MaxFloat64 {
				z[i] = next
			}
		}
	}
}

type floatPolynomial struct {
	c     []complex128
	noise []float64 // the error of each coefficient, and its share of the rounding
}

// logDerivative returns f′(x)/f(x), and whether f(x) is lost in its noise.
func (f floatPolynomial) logDerivative(x complex128) (complex128, bool) {
	var value, slope complex128
	noise, size := 0.0, math.Sqrt(norm(x))
	for k := len(f.c) - 1; k >= 0; k-- {
		slope, value, noise = slope*x+value, value*x+f.c[k], noise*size+f.noise[k]
	}
	return slope / value, cmplx.Abs(value) <= noise
}
