package plot

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// Line joins the points (xs[i], ys[i]). Both are slices of real numbers of any
// type: Go's, math/big's, or nt's integers and rationals. A nil xs stands for
// 0, 1, 2, …. A NaN or an infinity breaks the line. Numbers that agree in their first
// twelve digits are drawn by their exact distance from one that the plot states.
func Line(xs, ys any) (*Plot, error) { return series(layer{kind: line}, xs, ys) }

// Scatter puts a dot at each point (xs[i], ys[i]), given as for [Line].
func Scatter(xs, ys any) (*Plot, error) { return series(layer{kind: dots}, xs, ys) }

// Bars draws a bar of height ys[i] at each xs[i], given as for [Line].
func Bars(xs, ys any) (*Plot, error) { return series(layer{kind: bars}, xs, ys) }

func series(l layer, xs, ys any) (p *Plot, err error) {
	defer task.Catch(&err)
	var across column
	up := task.Must(readColumn("y", ys))
	if xs != nil {
		across = task.Must(readColumn("x", xs))
	} else {
		for i := range up.values {
			across.values = append(across.values, float64(i))
		}
	}
	x, y := across.values, up.values
	if len(x) != len(y) {
		return nil, fmt.Errorf("there are %d x values but %d y values", len(x), len(y))
	}
	l.points, l.origin = make([]xy, len(x)), [2]*big.Rat{across.origin, up.origin}
	for i := range x {
		l.points[i] = xy{x[i], y[i]}
	}
	switch l.kind {
	case dots:
		l.radius = radiusFor(len(x))
	case bars:
		l.width = 0.8 * smallestGap(x)
	}
	p = newPlot(l)
	p.x.integer, p.y.integer = integral(x), l.kind == bars && integral(y)
	if l.kind == bars && p.x.integer {
		p.x.bars = slices.Compact(slices.Sorted(slices.Values(x)))
	}
	return p, nil
}

func integral(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != math.Floor(v) })
}

// radiusFor shrinks the dots as they become many.
func radiusFor(count int) float64 {
	return min(dotRadius, max(1, math.Round(120/math.Sqrt(float64(count)))/2))
}

func smallestGap(values []float64) float64 {
	sorted, gap := slices.Sorted(slices.Values(values)), math.Inf(1)
	for i := 1; i < len(sorted); i++ {
		if d := sorted[i] - sorted[i-1]; d > 0 {
			gap = min(gap, d)
		}
	}
	if math.IsInf(gap, 1) {
		return 1
	}
	return gap
}

// Histogram counts values, given as for [Line], in up to 1000 bins of equal width.
func Histogram(values any, bins int) (p *Plot, err error) {
	defer task.Catch(&err)
	read := task.Must(readColumn("the", values))
	v := read.values
	switch {
	case bins < 1 || bins > 1000:
		return nil, fmt.Errorf("a histogram has from 1 to 1000 bins, not %d", bins)
	case len(v) == 0:
		return nil, errors.New("a histogram needs at least one value")
	}
	lo, hi := slices.Min(v), slices.Max(v)
	if !(max(-lo, hi) <= largest) {
		return nil, errors.New("the values of a histogram must be finite, and below 10^300")
	}
	if lo == hi && read.origin != nil {
		lo, read.origin = roundRat(read.origin), nil
		hi, v = lo, slices.Repeat([]float64{lo}, len(v))
	}
	if lo == hi {
		margin := max(0.5, math.Abs(lo)*1e-9)
		lo, hi = lo-margin, hi+margin
	}
	p = newPlot(histogram(v, lo, hi, bins, 1))
	p.layers[0].origin[0] = read.origin
	p.y.integer = true
	return p.Labels("", "count"), nil
}

// histogram gives each value in [lo, hi] the same weight.
func histogram(values []float64, lo, hi float64, bins int, weight float64) layer {
	width := (hi - lo) / float64(bins)
	l := layer{kind: bars, width: 0.92 * width, points: make([]xy, bins)}
	for i := range l.points {
		l.points[i].x = lo + (float64(i)+0.5)*width
	}
	for _, v := range values {
		l.points[min(max(int((v-lo)/width), 0), bins-1)].y += weight
	}
	return l
}

// Function draws the graph of f between from and to, from 401 values, and more
// near from if the range suits a logarithmic axis.
func Function(f func(float64) float64, from, to float64) (*Plot, error) {
	if err := checkInterval(from, to); err != nil {
		return nil, err
	}
	l := graph(f, from, to, 400)
	if from > 0 && to > 100*from {
		for _, pt := range graph(math.Exp, math.Log(from), math.Log(to), 200).points[1:200] {
			l.points = append(l.points, xy{pt.y, f(pt.y)})
		}
		slices.SortStableFunc(l.points, func(a, b xy) int { return cmp.Compare(a.x, b.x) })
	}
	return newPlot(l), nil
}

func checkInterval(from, to float64) error {
	if !(from < to) || !finite(to-from) {
		return fmt.Errorf("cannot plot from %g to %g: the ends must be finite and in rising order", from, to)
	}
	return nil
}

func graph(f func(float64) float64, from, to float64, steps int) layer {
	l := layer{kind: line}
	for i := range steps + 1 {
		x := from + (to-from)*float64(i)/float64(steps)
		l.points = append(l.points, xy{x, f(x)})
	}
	return l
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

func floats(name string, values any) ([]float64, error) {
	list := reflect.ValueOf(values)
	if list.Kind() != reflect.Slice && list.Kind() != reflect.Array {
		return nil, fmt.Errorf("%s values must be a slice of numbers, not %T", name, values)
	}
	out := make([]float64, list.Len())
	if plain, ok := values.([]float64); ok {
		copy(out, plain)
		return out, nil
	}
	for i := range out {
		poll(i)
		number := list.Index(i).Interface()
		v, ok := toFloat(number)
		if !ok {
			return nil, fmt.Errorf("%s value at index %d is not a real number: %.40v", name, i, list.Index(i))
		}
		if math.IsInf(v, 0) && !strings.Contains(fmt.Sprint(number), "Inf") {
			v = math.Copysign(math.MaxFloat64, v) // it is finite, so the plot must account for it
		}
		out[i] = v
	}
	return out, nil
}

func toFloat(number any) (float64, bool) {
	switch v := reflect.ValueOf(number); {
	case !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil():
		return 0, false
	case v.CanInt():
		return float64(v.Int()), true
	case v.CanUint():
		return float64(v.Uint()), true
	case v.CanFloat():
		return v.Float(), true
	}
	switch v := number.(type) {
	case interface{ Float64() float64 }:
		return v.Float64(), true
	case interface {
		Float64() (float64, big.Accuracy)
	}:
		f, _ := v.Float64()
		return f, true
	case *big.Rat:
		f, _ := v.Float64()
		return f, true
	case fmt.Stringer:
		// Integers, rationals and residues modulo p print as such.
		if r, ok := new(big.Rat).SetString(v.String()); ok {
			return toFloat(r)
		}
	}
	return 0, false
}
