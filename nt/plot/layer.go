package plot

import (
	"image/color"
	"maps"
	"math"
	"math/big"
	"slices"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Every colour has a contrast of at least 3 with both white and near black.
var (
	inkColour = color.NRGBA{0x7b, 0x7b, 0x7b, 0xff}
	palette   = []color.NRGBA{
		{0x2b, 0x83, 0xd9, 0xff}, {0xe0, 0x6c, 0x1b, 0xff}, {0x1f, 0x9e, 0x6b, 0xff}, {0xc9, 0x52, 0xb8, 0xff},
		{0xa8, 0x8a, 0x00, 0xff}, {0xe0, 0x45, 0x4f, 0xff}, {0x86, 0x70, 0xe6, 0xff}, {0x14, 0x9c, 0xae, 0xff},
	}
)

const (
	ink       = -1 // the colour of axes and text, as an index
	dotRadius = 3
)

type kind int

const (
	line kind = iota
	dots
	bars
	words
)

type xy struct{ x, y float64 }

// Where a label stands from its point.
var (
	northEast = xy{1, 1}
	gap       = xy{math.NaN(), math.NaN()} // breaks a line
)

// A layer is one series, in the coordinates of the data.
type layer struct {
	kind   kind
	points []xy
	colour int     // an index into the palette, or ink
	name   string  // in the legend
	radius float64 // of dots, in pixels
	width  float64 // of bars
	dashed bool
	thin   bool
	guide  bool // takes no part in the choice of ranges
	text   string
	side   xy
	avoids bool        // the label chooses its side
	origin [2]*big.Rat // from which the points are counted in x and in y; nil is 0
	// further returns the points of a curve that has no end, as far as the given x.
	further func(right float64) []xy
}

func label(at xy, text string, side xy, colour int) layer {
	return layer{kind: words, points: []xy{at}, text: text, side: side, colour: colour}
}

func (l layer) paint() color.NRGBA {
	if l.colour == ink {
		return inkColour
	}
	return palette[l.colour%len(palette)]
}

func (l layer) stroke() draw.LineStyle {
	style := draw.LineStyle{Color: l.paint(), Width: 2}
	if l.thin {
		style.Width = 1
	}
	if l.dashed {
		style.Dashes = []vg.Length{6, 4}
	}
	return style
}

// A placed layer knows the axes that it is drawn against.
type placed struct {
	layer
	x, y   axis
	all    []layer
	scribe scribe
	edge   vg.Length // the right one of the picture
}

// Plot implements gonum's Plotter.
func (l placed) Plot(c draw.Canvas, p *gonum.Plot) {
	toX, toY := p.Transforms(&c)
	all := make([]vg.Point, 0, len(l.points))
	var runs [][]vg.Point
	start := 0
	for i, pt := range l.points {
		poll(i)
		if !l.x.shows(pt.x) || !l.y.shows(pt.y) {
			runs, start = append(runs, all[start:]), len(all)
			continue
		}
		// A point far outside must not overflow the clipping.
		all = append(all, vg.Point{X: min(max(toX(pt.x), -1e9), 1e9), Y: min(max(toY(pt.y), -1e9), 1e9)})
	}
	switch l.kind {
	case line:
		for _, piece := range visiblePieces(c, append(runs, all[start:])) {
			c.StrokeLines(l.stroke(), piece)
		}
	case bars:
		l.drawBars(c, toX, toY)
	case words:
		if len(all) > 0 && c.Contains(all[0]) {
			l.drawWords(c, p, all[0])
		}
	}
	if l.radius > 0 {
		l.drawDots(c, all)
	}
}

func (l placed) drawWords(c draw.Canvas, p *gonum.Plot, at vg.Point) {
	style := l.scribe.style(13)
	if l.side == (xy{}) {
		style = l.scribe.style(11) // it must fit in a vertex
	}
	style.Color = l.paint()
	if l.avoids {
		l.side = l.clearestSide(c, p, at, style.Width(l.text))
	}
	if l.side.x != 0 {
		// A label that would run off the picture takes the side with more room.
		room := map[float64]vg.Length{-1: at.X - 7, 1: l.edge - at.X - 7}
		if style.Width(l.text) > room[l.side.x] && room[-l.side.x] > room[l.side.x] {
			l.side.x = -l.side.x
		}
		shrink(&style, l.text, room[l.side.x])
	}
	style.XAlign, style.YAlign = text.XAlignment((l.side.x-1)/2), text.YAlignment((l.side.y-1)/2)
	c.FillText(style, at.Add(vg.Point{X: vg.Length(7 * l.side.x), Y: vg.Length(5 * l.side.y)}), l.text)
}

// clearestSide returns the corner at which a label covers least and stays in the frame.
func (l placed) clearestSide(c draw.Canvas, p *gonum.Plot, at vg.Point, width vg.Length) xy {
	toX, toY := p.Transforms(&c)
	var obstacles []vg.Point
	for _, other := range l.all {
		var last vg.Point
		for i, pt := range other.points {
			here := vg.Point{X: toX(pt.x), Y: toY(pt.y)}
			if d := here.Sub(last); i > 0 && other.kind == line {
				steps := vg.Length(min(math.Hypot(float64(d.X), float64(d.Y))/3, 1000))
				for k := vg.Length(1); k < steps; k++ {
					obstacles = append(obstacles, last.Add(d.Scale(k/steps)))
				}
			}
			obstacles, last = append(obstacles, here), here
		}
	}
	covered := func(side xy) int {
		count := 0
		if !c.Contains(at.Add(vg.Point{X: vg.Length(side.x) * (width + 7), Y: vg.Length(side.y) * 18})) {
			count = len(obstacles)
		}
		for _, o := range obstacles {
			if dx, dy := (o.X-at.X)*vg.Length(side.x), (o.Y-at.Y)*vg.Length(side.y); dx > 5 && dx < width+9 && dy > 4 && dy < 21 {
				count++
			}
		}
		return count
	}
	return slices.MinFunc([]xy{{-1, 1}, {1, -1}, {-1, -1}, {1, 1}}, func(a, b xy) int { return covered(a) - covered(b) })
}

func (l placed) drawBars(c draw.Canvas, toX, toY func(float64) vg.Length) {
	base := c.Min.Y
	if !l.y.log {
		base = min(max(toY(0), c.Min.Y), c.Max.Y)
	}
	// Bars that share a column of pixels are drawn as one.
	columns := map[int]vg.Rectangle{}
	for i, pt := range l.points {
		poll(i)
		if !l.x.shows(pt.x) || !l.y.shows(pt.y) || pt.y == 0 {
			continue
		}
		left, right := c.Min.X, toX(pt.x+l.width/2)
		if l.x.shows(pt.x - l.width/2) {
			left = toX(pt.x - l.width/2)
		}
		left, right = max(left, c.Min.X), min(max(right, left+1), c.Max.X)
		if top := min(max(toY(pt.y), c.Min.Y), c.Max.Y); left < right {
			bar, seen := columns[int(left)]
			if !seen {
				bar = vg.Rectangle{Min: vg.Point{X: left, Y: base}, Max: vg.Point{X: right, Y: base}}
			}
			bar.Min.Y, bar.Max.Y, bar.Max.X = min(bar.Min.Y, top), max(bar.Max.Y, top), max(bar.Max.X, right)
			columns[int(left)] = bar
		}
	}
	c.SetColor(l.paint())
	for _, column := range slices.Sorted(maps.Keys(columns)) {
		c.Fill(columns[column].Path())
	}
}

// drawDots draws one dot for each pixel that has any.
func (l layer) drawDots(c draw.Canvas, points []vg.Point) {
	seen := newPixelSet(c.Rectangle)
	style := draw.GlyphStyle{Color: l.paint(), Radius: vg.Length(l.radius), Shape: draw.CircleGlyph{}}
	for i, pt := range points {
		poll(i)
		if seen.add(int(pt.X), int(pt.Y)) {
			c.DrawGlyph(style, pt)
		}
	}
}

// Thumbnail implements gonum's Thumbnailer, for the legend.
func (l layer) Thumbnail(c *draw.Canvas) {
	switch l.kind {
	case line:
		c.StrokeLine2(l.stroke(), c.Min.X, c.Center().Y, c.Max.X, c.Center().Y)
	case bars:
		c.SetColor(l.paint())
		c.Fill(draw.Crop(*c, 4, -4, 2, -2).Path())
	}
	if l.radius > 0 {
		l.radius = dotRadius
		l.drawDots(*c, []vg.Point{c.Center()})
	}
}
