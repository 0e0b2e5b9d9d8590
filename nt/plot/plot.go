// Package plot draws curves, isogeny graphs and the user's own data.
//
// Every picture is a [Plot], which a notebook shows as it is. Plots are
// immutable: a method returns a changed copy, and [Plot.Add] lays several over
// each other. They have no background, and their colours suit both light and
// dark pages. The same plot always gives the same bytes.
package plot

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Plot is a picture with axes. The zero Plot is empty.
type Plot struct {
	title, note   string
	x, y          axis
	width, height int  // in CSS pixels; 0 means the default
	bare          bool // no axes; the coordinates are pixels about the centre
	layers        []layer
	colours       int    // how many the layers use
	window        []span // if set, it stands for the ranges of the data in x and in y
}

// An axis has the range of the data unless min < max.
type axis struct {
	label    string
	min, max float64
	log      bool
	integer  bool      // ticks stand at integers only
	bars     []float64 // the integers at which bars stand, in order: each gets a tick if there is room
}

func newPlot(layers ...layer) *Plot {
	p := &Plot{layers: layers}
	for _, l := range layers {
		p.colours = max(p.colours, l.colour+1)
	}
	return p
}

func (p *Plot) with(change func(*Plot)) *Plot {
	q := *p
	q.layers = slices.Clone(p.layers)
	change(&q)
	return &q
}

// Add lays other plots over p, each in colours of its own. Where they differ
// in title, labels, ranges or size, the first that has one is followed.
func (p *Plot) Add(others ...*Plot) *Plot {
	return p.with(func(q *Plot) {
		for _, o := range others {
			for _, l := range o.layers {
				if l.colour != ink {
					l.colour += q.colours
				}
				q.layers = append(q.layers, l)
			}
			q.colours += o.colours
			q.title, q.note = cmp.Or(q.title, o.title), cmp.Or(q.note, o.note)
			q.width, q.height = cmp.Or(q.width, o.width), cmp.Or(q.height, o.height)
			q.x, q.y = q.x.merge(o.x), q.y.merge(o.y)
		}
	})
}

func (a axis) merge(b axis) axis {
	a.label, a.log = cmp.Or(a.label, b.label), a.log || b.log
	if !slices.Equal(a.bars, b.bars) {
		a.bars = nil
	}
	if !a.fixed() {
		a.min, a.max = b.min, b.max
	}
	return a
}

func (a axis) fixed() bool { return a.min < a.max && a.shows(a.min) && a.shows(a.max) }

// Title sets the text above the plot. Like all text in a plot, it is Unicode with
// TeX between dollar signs: `the error $\pi(x) - \mathrm{li}(x)$`. A formula may hold
// symbols, scripts, fractions, roots, accents and alphabets such as \mathbb; any other
// command is drawn as it was written. \$ is a dollar sign.
func (p *Plot) Title(title string) *Plot { return p.with(func(q *Plot) { q.title = title }) }

// Labels names the axes.
func (p *Plot) Labels(x, y string) *Plot {
	return p.with(func(q *Plot) { q.x.label, q.y.label = x, y })
}

// Legend names the series that was added last.
func (p *Plot) Legend(name string) *Plot { return p.withLast(func(l *layer) { l.name = name }) }

// Dashed draws the line that was added last in dashes.
func (p *Plot) Dashed() *Plot { return p.withLast(func(l *layer) { l.dashed = true }) }

// Marked puts a dot on each point of the line that was added last.
func (p *Plot) Marked() *Plot { return p.withLast(func(l *layer) { l.radius = dotRadius }) }

func (p *Plot) withLast(change func(*layer)) *Plot {
	return p.with(func(q *Plot) {
		for i, l := range slices.Backward(q.layers) {
			if l.kind != words {
				change(&q.layers[i])
				return
			}
		}
	})
}

// LogX makes the x axis logarithmic. Points with x ≤ 0 are left out, and the
// plot says how many.
func (p *Plot) LogX() *Plot { return p.with(func(q *Plot) { q.x.log = true }) }

// LogY makes the y axis logarithmic, as [Plot.LogX] does the x axis.
func (p *Plot) LogY() *Plot { return p.with(func(q *Plot) { q.y.log = true }) }

// XRange shows only the x between from and to. An empty range restores the
// range of the data.
func (p *Plot) XRange(from, to float64) *Plot {
	return p.with(func(q *Plot) { q.x.min, q.x.max = min(from, to), max(from, to) })
}

// YRange is [Plot.XRange] for the y axis.
func (p *Plot) YRange(from, to float64) *Plot {
	return p.with(func(q *Plot) { q.y.min, q.y.max = min(from, to), max(from, to) })
}

// Size sets the size on the page in pixels, each side kept between 160 and 2000.
func (p *Plot) Size(width, height int) *Plot {
	return p.with(func(q *Plot) { q.width, q.height = min(max(width, 160), 2000), min(max(height, 160), 2000) })
}

// Text writes text next to the point (x, y).
func (p *Plot) Text(x, y float64, text string) *Plot {
	return p.with(func(q *Plot) { q.layers = append(q.layers, label(xy{x, y}, text, northEast, ink)) })
}

// String describes the plot in one line.
func (p *Plot) String() string {
	if p.title != "" {
		return "plot: " + p.title
	}
	if p.x.label != "" && p.y.label != "" {
		return "plot of " + p.y.label + " against " + p.x.label
	}
	return "plot"
}

// Save writes the plot to a file whose name ends in .pdf, .svg or .png.
func (p *Plot) Save(path string) (err error) {
	defer task.Catch(&err)
	switch strings.ToLower(filepath.Ext(path)) {
	case ".pdf":
		return atomicfile.Write(path, p.PDF(), 0o644)
	case ".svg":
		return atomicfile.Write(path, []byte(p.SVG()), 0o644)
	case ".png":
		return atomicfile.Write(path, p.PNG(), 0o644)
	}
	return fmt.Errorf("cannot save a plot as %q: the name must end in .pdf, .svg or .png", path)
}
