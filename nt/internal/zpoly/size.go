package zpoly

import (
	"math"
	"slices"

	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// LengthBits returns log₂ of the sum of the sizes of the coefficients, or 0 for 0.
// No coefficient of aᵉ has more than e times as many bits.
func (a Poly) LengthBits() float64 {
	sum, scale := 0.0, 0 // the sum so far is sum·2^scale
	for _, c := range a {
		m, e := linalg.Leading(c)
		if e > scale {
			sum, scale = math.Ldexp(sum, scale-e), e
		}
		if e < scale {
			m = math.Ldexp(m, e-scale)
		}
		sum += math.Abs(m)
	}
	return float64(scale) + math.Log2(max(sum, 1))
}

// ProductBits estimates the total size of ab mod xⁿ from above, for a and b that are not 0.
func ProductBits(a, b Poly, n int) float64 {
	// A term of the product involves no higher term of a factor, and likewise from the top.
	rising := func(f Poly) []int {
		largest := make([]int, len(f))
		for i, c := range f {
			largest[i] = max(largest[max(i-1, 0)], c.BitLen())
		}
		return largest
	}
	bound := func(x, y []int, k int) int { return x[min(k, len(x)-1)] + y[min(k, len(y)-1)] }
	aUp, bUp, aDown, bDown := rising(a), rising(b), rising(a.Reverse(len(a))), rising(b.Reverse(len(b)))
	dense, top := 0.0, a.Degree()+b.Degree()
	for k, step := a.Valuation()+b.Valuation(), productSpacing(a, b); k < min(n, top+1); k += step {
		dense += float64(min(bound(aUp, bUp, k), bound(aDown, bDown, top-k)))
	}
	aBits, aTerms := a.Size()
	bBits, bTerms := b.Size()
	return min(dense, float64(aBits)*float64(bTerms)+float64(bBits)*float64(aTerms))
}

// PowerTerms bounds the number of terms of aᵉ, for a ≠ 0, by the choices among those of a and by their spacing.
func (a Poly) PowerTerms(e float64) float64 {
	a = a.Shift(-a.Valuation())
	_, terms := a.Size()
	if terms == 1 {
		return 1
	}
	spaced, choices := e*float64(a.Degree()/a.Spacing())+1, 1.0
	for i := 1; i < terms && choices < spaced; i++ {
		choices *= (e + float64(i)) / float64(i)
	}
	return min(choices, spaced)
}

// maxSampledTerms is the most terms for which PowerBits looks at the shape of a power.
const maxSampledTerms = 1000

// PowerBits estimates the total size of aᵉ, for a ≠ 0. For any r > 0, the coefficient of xᵏ is at
// most |a|(r)ᵉ/rᵏ, where |a| has the sizes of the coefficients. The best r is found at a few k.
func (a Poly) PowerBits(e float64) float64 {
	a = a.Shift(-a.Valuation())
	support, terms := a.appendSupport(nil), a.PowerTerms(e)
	if len(support) == 1 || len(support) > maxSampledTerms {
		return terms * e * a.LengthBits()
	}
	logs := make([]float64, len(support))
	for i, j := range support {
		logs[i] = integer.Log2(a[j])
	}
	// bound is log₂ of |a|(r)/r^place for r = 2^s. It is convex in s.
	bound := func(place, s float64) float64 {
		largest, sum := math.Inf(-1), 0.0
		for i, j := range support {
			largest = max(largest, logs[i]+s*(float64(j)-place))
		}
		for i, j := range support {
			sum += math.Exp2(logs[i] + s*(float64(j)-place) - largest)
		}
		return largest + math.Log2(sum)
	}
	const samples = 16
	mean := 0.0
	for i := range samples {
		place, high := (float64(i)+0.5)/samples*float64(a.Degree()), float64(a.Bits()+64)
		for low := -high; high-low > 1e-9*max(1, math.Abs(high)); {
			if third := (high - low) / 3; bound(place, low+third) < bound(place, high-third) {
				high -= third
			} else {
				low += third
			}
		}
		mean += bound(place, high) / samples
	}
	return terms * e * mean
}

// MaxBits bounds the total size of a polynomial or series that a few characters of input can ask for.
const MaxBits = 1 << 32

// CheckBits refuses a result of the given size, before anyone computes it.
func CheckBits(bits float64) {
	if bits > MaxBits {
		panic(task.Faultf("the polynomial is too large: it would take about %.0f MB, and the limit is %d MB", bits/(1<<23), MaxBits>>23))
	}
}

// A Growth foresees the size of a result from that of its first terms. The size of
// term k grows like a power of k, from the zeroth for bounded coefficients to the
// first for those of a geometric series. One jump is no trend, so the least of the
// last three exponents counts.
type Growth struct {
	goal        int
	terms, bits int        // at the last estimate
	rate        float64    // the bits of a term, between the last two estimates
	exponents   [3]float64 // the latest first
}

// NewGrowth watches a result that will have n terms.
func NewGrowth(n int) *Growth { return &Growth{goal: n} }

// Note is told the size of the first terms. It panics with a [task.Fault] if the
// whole would pass [MaxBits], which it can tell from a megabyte or two.
func (g *Growth) Note(terms, bits int) {
	task.Poll()
	CheckBits(float64(bits))
	if bits < MaxBits>>18 {
		return // several steps before the first estimate that counts
	}
	if 2*terms < 3*g.terms {
		return
	}
	if g.terms > 0 {
		added, stretch := float64(max(bits-g.bits, 1)), float64(terms)/float64(g.terms)
		rate := added / float64(terms-g.terms)
		if g.rate > 0 {
			g.exponents = [3]float64{math.Log(rate/g.rate) / math.Log(stretch), g.exponents[0], g.exponents[1]}
		}
		if bits > MaxBits>>9 && g.rate > 0 {
			// The sum of the sizes grows by the next power.
			power := 1 + min(max(slices.Min(g.exponents[:]), 0), 1)
			toCome := math.Pow(float64(g.goal)/float64(terms), power) - 1
			CheckBits(float64(bits) + added*toCome/(1-math.Pow(stretch, -power)))
		}
		g.rate = rate
	}
	g.terms, g.bits = terms, bits
}
