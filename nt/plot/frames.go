package plot

import (
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/render"
)

func init() {
	render.Library.Steady = steady
	render.Library.Responsive = func(v any) string {
		if p, ok := v.(*Plot); ok {
			return p.responsiveSVG()
		}
		return ""
	}
	render.Library.Printed = func(v any, caption string) []byte {
		if p, ok := v.(*Plot); ok && p != nil {
			return p.with(func(q *Plot) { q.note = strings.ReplaceAll(caption, "$", `\$`) + ". " + q.note }).PDF()
		}
		return nil
	}
}

// steady gives the plots among the frames of a slider the same axes, so that what moves is the data.
func steady(frames []any) []any {
	var xs, ys []span
	for _, frame := range frames {
		if p, ok := frame.(*Plot); ok && p.canShare() {
			x, y, _ := p.extent()
			xs, ys = append(xs, x), append(ys, y)
		}
	}
	x, y := common(xs), common(ys)
	shared := make([]any, len(frames))
	for i, frame := range frames {
		if p, ok := frame.(*Plot); ok && p.canShare() {
			shared[i] = p.with(func(q *Plot) { q.share(x, y) })
		}
	}
	return shared
}

func (p *Plot) canShare() bool { return p != nil && !p.bare && !p.hasOrigin() }

// common returns the span that covers the others, or an empty one if most of them would be lost in it.
func common(spans []span) span {
	spans = slices.DeleteFunc(spans, func(s span) bool { return s.lo > s.hi })
	all := emptySpan
	for _, s := range spans {
		all = all.cover(s.lo).cover(s.hi)
	}
	lost := 0
	for _, s := range spans {
		if width := s.hi - s.lo; 0 < width && width < (all.hi-all.lo)/4 {
			lost++
		}
	}
	if 2*lost > len(spans) {
		return emptySpan
	}
	return all
}

// share makes p cover the spans that are not empty, and draws its curves out to the edge.
func (p *Plot) share(x, y span) {
	xs, ys, _ := p.extent()
	if x.lo <= x.hi {
		xs = x
	}
	if y.lo <= y.hi {
		ys = y
	}
	_, right := p.x.limits(xs)
	for i, l := range p.layers {
		if l.further != nil {
			p.layers[i].points = l.further(right)
		}
	}
	p.window = []span{xs, ys}
}
