package plot

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"
)

// A float64 cannot tell 2¹²⁷ from 2¹²⁷ + 1000. So numbers that lie close together for their
// size are read exactly and kept as their distances from an origin, which the picture states.

// closeTogether is the share of their size below which numbers need an origin: a tick has 14 digits.
const closeTogether = 1e-12

// A column is the numbers for one axis, as distances from its origin. A nil origin is 0.
type column struct {
	values []float64
	origin *big.Rat
}

// readColumn reads a slice of numbers.
func readColumn(name string, values any) (column, error) {
	rounded, err := floats(name, values)
	if err != nil {
		return column{}, err
	}
	all := emptySpan
	for _, v := range rounded {
		if finite(v) {
			all = all.cover(v)
		}
	}
	if all.lo > all.hi || all.hi-all.lo >= closeTogether*math.Abs(all.lo) {
		return column{values: rounded}, nil
	}
	list, c := reflect.ValueOf(values), column{values: slices.Clone(rounded)}
	for i, v := range rounded {
		poll(i)
		if finite(v) {
			x := exact(list.Index(i).Interface(), v)
			c.origin = cmp.Or(c.origin, new(big.Rat).Set(x))
			c.values[i] = roundRat(x.Sub(x, c.origin))
		}
	}
	// One number that a float holds needs no origin.
	if _, isFloat := c.origin.Float64(); isFloat && !slices.ContainsFunc(c.values, func(v float64) bool { return v != 0 }) {
		return column{values: rounded}, nil
	}
	return c, nil
}

// exact returns a new copy of a number whose nearest float is given.
func exact(number any, nearest float64) *big.Rat {
	switch number := number.(type) {
	case float32, float64:
	case *big.Float:
		r, _ := number.Rat(nil)
		return r
	default:
		if r, ok := new(big.Rat).SetString(fmt.Sprint(number)); ok {
			return r
		}
	}
	return new(big.Rat).SetFloat64(nearest)
}

// roundRat returns the float nearest to r, or the largest one.
func roundRat(r *big.Rat) float64 {
	f, _ := r.Float64()
	return min(max(f, -math.MaxFloat64), math.MaxFloat64)
}

func (l *layer) coordinate(i, axis int) *float64 {
	return [2]*float64{&l.points[i].x, &l.points[i].y}[axis]
}

// hasOrigin reports whether some layer is not counted from 0.
func (p *Plot) hasOrigin() bool {
	return slices.ContainsFunc(p.layers, func(l layer) bool { return l.origin != [2]*big.Rat{} })
}

// rebased returns the plot with all layers counted from one origin on each axis, which is 0 where that will do.
func (p *Plot) rebased() *Plot {
	if !p.hasOrigin() {
		return p
	}
	return p.with(func(q *Plot) {
		for i := range q.layers {
			q.layers[i].points = slices.Clone(q.layers[i].points)
		}
		q.rebase(0, &q.x, "x")
		q.rebase(1, &q.y, "y")
	})
}

func (p *Plot) rebase(index int, a *axis, letter string) {
	origin, digits := p.commonOrigin(index, a)
	for k := range p.layers {
		l := &p.layers[k]
		shift := roundRat(new(big.Rat).Sub(cmp.Or(l.origin[index], new(big.Rat)), origin))
		for i := range l.points {
			*l.coordinate(i, index) += shift
		}
		if l.kind == bars && a.bars != nil && shift != 0 {
			a.bars = nil
		}
	}
	if origin.Sign() == 0 {
		return
	}
	if a.fixed() {
		from := func(v float64) float64 { return roundRat(new(big.Rat).Sub(new(big.Rat).SetFloat64(v), origin)) }
		a.min, a.max = from(a.min), from(a.max)
	}
	a.label = cmp.Or(a.label, letter) + " − " + letter + "₀"
	p.note += " " + letter + "₀ = " + origin.FloatString(digits) + "."
}

// commonOrigin returns 0 or, if all the data lie close together, a number of so many decimals at their lower end.
func (p *Plot) commonOrigin(index int, a *axis) (origin *big.Rat, digits int) {
	var first *big.Rat
	for _, l := range p.layers {
		first = cmp.Or(first, l.origin[index])
	}
	if first == nil || a.log {
		return new(big.Rat), 0
	}
	all := emptySpan // measured from first
	for _, l := range p.layers {
		shift := roundRat(new(big.Rat).Sub(cmp.Or(l.origin[index], new(big.Rat)), first))
		for i := range l.points {
			if v := *l.coordinate(i, index); finite(v) && !l.guide {
				all = all.cover(v + shift)
			}
		}
	}
	width := all.hi - all.lo
	if !(width > 0) || width >= closeTogether*math.Abs(roundRat(first)) || !finite(all.lo) {
		return new(big.Rat), 0
	}
	digits = max(0, int(math.Ceil(-math.Log10(width))))
	lowest := new(big.Rat).Add(first, new(big.Rat).SetFloat64(all.lo))
	origin, _ = new(big.Rat).SetString(lowest.FloatString(digits))
	return origin, digits
}
