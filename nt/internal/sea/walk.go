package sea

import (
	"math/big"
	"math/bits"
	"slices"
	"sort"

	"github.com/hasse-nt/hasse/nt/internal/ecff"
	"github.com/hasse-nt/hasse/nt/internal/ff"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A walk runs through the multiples of a point P that one side of the match
// needs, at one batched addition each.
type walk struct {
	E          *ecff.Curve
	unit, half *big.Int
	exact      *big.Int   // the product of the moduli without a list
	base       ecff.Point // exact·P
	unitPoint  ecff.Point // unit·P
}

// A term is fraction + whole·unit, with |fraction| ≤ unit/2. A sum of terms is
// brought back to that range by dropping a unit, not by carrying it.
type term struct {
	fraction *big.Int
	whole    int64
}

// A column is some terms and the points that go with them.
type column struct {
	terms  []term
	points ecff.Points
}

// A grid stands for the sums of each outer term with each inner one.
type grid struct {
	inner, outer column      // the inner terms are in order of fraction
	wrapped      ecff.Points // the outer points, moved one unit towards and past 0
}

func (g grid) size() int { return len(g.inner.terms) * len(g.outer.terms) }

func newWalk(p *plan, E *ecff.Curve, P ecff.Point) *walk {
	w := &walk{E: E, unit: p.unit, half: new(big.Int).Rsh(p.unit, 1), exact: p.known.modulus()}
	w.base = E.Mul(w.exact, P)
	w.unitPoint = E.Mul(new(big.Int).Quo(w.unit, w.exact), w.base)
	return w
}

func (w *walk) value(a term) *big.Int {
	z := big.NewInt(a.whole)
	return z.Add(z.Mul(z, w.unit), a.fraction)
}

func (w *walk) sum(a, b term) term {
	z := new(big.Int).Add(a.fraction, b.fraction)
	switch {
	case z.CmpAbs(w.half) <= 0:
	case z.Sign() > 0:
		z.Sub(z, w.unit)
	default:
		z.Add(z, w.unit)
	}
	return term{z, a.whole + b.whole}
}

func (w *walk) valueAt(g grid, i int) *big.Int {
	n := len(g.inner.terms)
	return w.value(w.sum(g.inner.terms[i%n], g.outer.terms[i/n]))
}

func (w *walk) single(a term, P ecff.Point) column {
	c := column{[]term{a}, w.E.NewPoints(1)}
	c.points.Set(0, P)
	return c
}

// column lists the values of a digit.
func (w *walk) column(adder *ecff.Adder, d digit, centred bool) column {
	c := column{make([]term, d.count), w.E.NewPoints(int(d.count))}
	if d.list == nil {
		first, zero := int64(0), new(big.Int)
		if centred {
			first = -(d.count / 2) * d.stride
		}
		for i := range c.terms {
			c.terms[i] = term{zero, first + int64(i)*d.stride}
		}
		adder.Progression(c.points, w.E.MulInt(first, w.unitPoint), w.E.MulInt(d.stride, w.unitPoint))
		return c
	}
	l := d.list.Modulus
	cofactor := new(big.Int).Quo(w.unit, big.NewInt(int64(l)))
	multiples := w.E.NewPoints(l/2 + 1)
	adder.Progression(multiples, ecff.Point{}, w.E.Mul(new(big.Int).Quo(cofactor, w.exact), w.base))
	scale := inverse(residue(cofactor, l), l)
	for i, trace := range d.list.Traces {
		k := (trace*scale+l/2)%l - l/2
		c.terms[i].fraction = new(big.Int).Mul(cofactor, big.NewInt(int64(k)))
		if k >= 0 {
			c.points.Set(i, multiples.At(k))
		} else {
			c.points.Set(i, w.E.Neg(multiples.At(-k)))
		}
	}
	return c
}

// pick returns the entries of c with the given indices.
func (w *walk) pick(c column, indices []int) column {
	out := column{make([]term, len(indices)), w.E.NewPoints(len(indices))}
	for k, i := range indices {
		out.terms[k] = c.terms[i]
		out.points.Set(k, c.points.At(i))
	}
	return out
}

// wrap returns the points of c, each moved one unit towards and past 0.
func (w *walk) wrap(adder *ecff.Adder, c column) ecff.Points {
	shifts, out := w.E.NewPoints(len(c.terms)), w.E.NewPoints(len(c.terms))
	down := w.E.Neg(w.unitPoint)
	for i, a := range c.terms {
		if a.fraction.Sign() > 0 {
			shifts.Set(i, down)
		} else {
			shifts.Set(i, w.unitPoint)
		}
	}
	adder.AddEach(out, c.points, shifts)
	return out
}

// sums lists the sums of start and one value of each digit.
func (w *walk) sums(adder *ecff.Adder, start column, digits []digit, centred bool) column {
	for _, d := range digits {
		if d.count == 1 {
			continue
		}
		values := w.column(adder, d, centred)
		wrapped, n := w.wrap(adder, values), len(start.terms)*len(values.terms)
		next, addends := column{make([]term, 0, n), w.E.NewPoints(n)}, w.E.NewPoints(n)
		var plain big.Int
		for i, a := range start.terms {
			for k, b := range values.terms {
				at := len(next.terms)
				next.terms = append(next.terms, w.sum(a, b))
				next.points.Set(at, start.points.At(i))
				if plain.Add(a.fraction, b.fraction).CmpAbs(w.half) <= 0 {
					addends.Set(at, values.points.At(k))
				} else {
					addends.Set(at, wrapped.At(k))
				}
			}
		}
		adder.AddEach(next.points, next.points, addends)
		start = next
	}
	return start
}

// grid prepares one side, whose sums begin with start. On a symmetric side the
// negative outer terms are left out.
func (w *walk) grid(s side, start column, symmetric bool) grid {
	adder := w.E.NewAdder()
	inner := w.sums(adder, w.single(term{fraction: new(big.Int)}, ecff.Point{}), s.inner, symmetric)
	outer := w.sums(adder, start, s.outer, symmetric)
	var order, kept []int
	for i := range inner.terms {
		order = append(order, i)
	}
	slices.SortStableFunc(order, func(i, k int) int { return inner.terms[i].fraction.Cmp(inner.terms[k].fraction) })
	for i, a := range outer.terms {
		if !symmetric || a.whole > 0 || a.whole == 0 && a.fraction.Sign() >= 0 {
			kept = append(kept, i)
		}
	}
	outer = w.pick(outer, kept)
	return grid{w.pick(inner, order), outer, w.wrap(adder, outer)}
}

// scan calls visit, from several goroutines, with the index of each sum in the
// grid and a hash of the x-coordinate of its point.
func (w *walk) scan(t *task.Task, g grid, visit func(i int, key uint64)) {
	n, rows := len(g.inner.terms), len(g.outer.terms)
	shares := min(t.Threads(), rows)
	t.Each(shares, func(share int) {
		adder, row := w.E.NewAdder(), w.E.NewPoints(n)
		var plain big.Int
		for k := share; k < rows; k += shares {
			t.Check()
			// The sums that leave the range are a prefix or a suffix of the row.
			fraction := g.outer.terms[k].fraction
			first, second := g.outer.points.At(k), g.wrapped.At(k)
			rising := fraction.Sign() > 0
			if !rising {
				first, second = second, first
			}
			cut := sort.Search(n, func(i int) bool {
				plain.Add(g.inner.terms[i].fraction, fraction)
				if rising {
					return plain.Cmp(w.half) > 0
				}
				return plain.Sign() >= 0 || plain.CmpAbs(w.half) <= 0
			})
			adder.Add(row.Slice(0, cut), g.inner.points.Slice(0, cut), first)
			adder.Add(row.Slice(cut, n), g.inner.points.Slice(cut, n), second)
			for i := range n {
				visit(k*n+i, hash(row.At(i).X))
			}
		}
	})
}

func hash(x ff.Elem) uint64 {
	const odd = 0x9e3779b97f4a7c15
	key := uint64(len(x))
	for _, word := range x {
		hi, lo := bits.Mul64(key^word, odd)
		key = hi ^ lo
	}
	hi, lo := bits.Mul64(key, odd)
	return hi ^ lo
}
