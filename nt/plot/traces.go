package plot

import (
	"errors"
	"fmt"
	"math"
	"math/big"

	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/integer"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxCensusSize bounds the fields over which every curve is counted.
const maxCensusSize = 200_000

// census returns q and the trace of one curve from each isomorphism class over K.
func census(K nt.Ring, opts []nt.Option) (q float64, traces []float64) {
	if !K.IsFinite() || K.Order().Cmp(big.NewInt(maxCensusSize)) > 0 {
		panic(task.Faultf("all curves can be counted only over a finite field of up to %d elements, not over %v", maxCensusSize, K))
	}
	elements := K.Elements()
	for i := range display.Range("counting all curves", len(elements)) {
		for _, E := range nt.Must(nt.EllipticCurveFromJ(K, elements[i])).Twists() {
			traces = append(traces, float64(nt.Must(E.Count(opts...)).Trace.Int64()))
		}
	}
	return float64(len(elements)), traces
}

// HasseInterval counts every curve over a field of up to 200,000 elements, and
// draws how many isomorphism classes have each order in the Hasse interval. An
// order that none has is marked. The options are those of [nt.Curve.Count].
func HasseInterval(K nt.Ring, opts ...nt.Option) (p *Plot, err error) {
	defer task.Catch(&err)
	q, traces := census(K, opts)
	classes, most := map[float64]float64{}, 0.0
	for _, t := range traces {
		classes[q+1-t]++
		most = max(most, classes[q+1-t])
	}
	occur, missing := layer{kind: bars, width: 0.8}, layer{kind: dots, colour: 1, radius: dotRadius, name: "never occurs"}
	low, high := K.HasseInterval()
	for n := float64(low.Int64()); n <= float64(high.Int64()); n++ {
		if classes[n] > 0 {
			occur.points = append(occur.points, xy{n, classes[n]})
		} else {
			missing.points = append(missing.points, xy{n, 0})
		}
	}
	left, right, top := q+1-2*math.Sqrt(q), q+1+2*math.Sqrt(q), 1.15*most
	p = newPlot(occur, layer{kind: line, colour: ink, dashed: true, thin: true, points: []xy{{left, 0}, {left, top}, gap, {right, 0}, {right, top}}},
		label(xy{left, top}, "q + 1 − 2√q", xy{1, -1}, ink), label(xy{right, top}, "q + 1 + 2√q", xy{-1, -1}, ink))
	if len(missing.points) > 0 {
		p.layers, p.colours = append(p.layers, missing), 2
	}
	p.x.integer, p.y.integer = true, true
	return p.Title("Orders of the curves over "+prettify(K.String())).Labels("number of points", "isomorphism classes"), nil
}

// Traces counts every curve over a field of up to 200,000 elements, and draws
// their traces t/√q against the semicircle. The options are those of [nt.Curve.Count].
func Traces(K nt.Ring, opts ...nt.Option) (p *Plot, err error) {
	defer task.Catch(&err)
	q, traces := census(K, opts)
	// Each bin holds the same odd number of integers, or some would be favoured.
	bound := math.Floor(2 * math.Sqrt(q))
	width := 2*math.Floor(bound/30) + 1
	side := math.Ceil((bound - (width-1)/2) / width)
	for i := range traces {
		traces[i] /= math.Sqrt(q)
	}
	p = semicircle(traces, (side+0.5)*width/math.Sqrt(q), int(2*side+1))
	return p.Title(fmt.Sprintf("Traces of the %d curves over %s", len(traces), prettify(K.String()))), nil
}

// SatoTate draws a_p/√p against the semicircle, for a curve over Q and its good
// primes p ≤ bound.
func SatoTate(E *nt.Curve, bound nt.Number, opts ...nt.Option) (p *Plot, err error) {
	defer task.Catch(&err)
	a := task.Must(E.An(bound, opts...))
	var values []float64
	for _, prime := range integer.Primes(uint64(len(a) - 1)) {
		// At a bad prime a_p is 0 or ±1, so only such primes need a closer look.
		if ap := a[prime]; ap*ap > 1 || task.Must(E.LocalReduction(prime)).Type == nt.GoodReduction {
			values = append(values, float64(ap)/math.Sqrt(float64(prime)))
		}
	}
	if p, err = Semicircle(values); err != nil {
		return nil, fmt.Errorf("no prime up to %d is good for %v", len(a)-1, E)
	}
	return p.Title(equationTitle(E)).Labels("aₚ/√p", "density"), nil
}

// Semicircle draws a histogram of normalised traces t/√q, given as for [Line],
// under the density √(4 − x²)/2π.
func Semicircle(values any) (p *Plot, err error) {
	defer task.Catch(&err)
	v := task.Must(floats("the", values))
	if len(v) == 0 {
		return nil, errors.New("there are no traces to draw")
	}
	for _, x := range v {
		if !(math.Abs(x) <= 2+1e-9) {
			return nil, fmt.Errorf("a trace divided by √q lies between −2 and 2, but %g does not", x)
		}
	}
	return semicircle(v, 2, min(max(int(2*math.Cbrt(float64(len(v)))), 7), 61)|1), nil
}

func semicircle(values []float64, edge float64, bins int) *Plot {
	arc := layer{kind: line, colour: 1}
	for i := range 201 {
		sin, cos := math.Sincos(math.Pi * float64(i) / 200)
		arc.points = append(arc.points, xy{2 * cos, sin / math.Pi})
	}
	weight := float64(bins) / (2 * edge * float64(len(values)))
	return newPlot(histogram(values, -edge, edge, bins, weight), arc).Labels("t/√q", "density")
}
