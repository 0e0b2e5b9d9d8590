package plot

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// One of gonum's points is one CSS pixel here.
func (p *Plot) size() (width, height int) { return cmp.Or(p.width, 600), cmp.Or(p.height, 360) }

func (p *Plot) draw(on device, s scribe) {
	p = p.rebased()
	width, height := p.size()
	sheet := &canvas{device: on, height: float64(height)}
	s.pen = &sheet.pen
	c := draw.Crop(draw.NewCanvas(sheet, vg.Length(width), vg.Length(height)), 4, -10, 4, -6)
	g := gonum.New()
	g.BackgroundColor = nil
	if p.title != "" {
		style := s.style(15)
		style.XAlign, style.YAlign = text.XCenter, text.YTop
		shrink(&style, p.title, c.Size().X)
		c.FillText(style, vg.Point{X: c.Center().X, Y: c.Max.Y}, p.title)
		c.Max.Y -= max(26, style.Height(p.title)+6)
	}
	xs, ys, hidden := p.extent()
	p.x.apply(&g.X, s, xs, width/80)
	p.y.apply(&g.Y, s, ys, height/55)
	hasBars := slices.ContainsFunc(p.layers, func(l layer) bool { return l.kind == bars })
	if hasBars && ys.lo == 0 && ys.hi > 0 && !p.y.fixed() && !slices.ContainsFunc(p.layers, func(l layer) bool { return l.radius > 0 }) {
		g.Y.Min = 0 // bars stand on the axis, unless it would cut a dot
	}
	if marks := p.x.barTicks(g.X.Min, g.X.Max, float64(width-60)); marks != nil {
		g.X.Tick.Marker = gonum.ConstantTicks(marks)
	}
	if p.bare {
		g.HideAxes()
	} else {
		g.Add(grid{onlyAcross: hasBars})
	}
	legend, legendWidth := gonum.NewLegend(), vg.Length(0)
	legend.Top, legend.Left, legend.Padding = true, true, 4
	s.restyle(&legend.TextStyle, 13)
	for _, l := range p.layers {
		g.Add(placed{l, p.x, p.y, p.layers, s, vg.Length(width)})
		if l.name != "" {
			legend.Add(l.name, l)
			shrink(&legend.TextStyle, l.name, c.Size().X/2-legend.ThumbnailWidth-6)
			legendWidth = max(legendWidth, legend.TextStyle.Width(l.name)+legend.ThumbnailWidth+16)
		}
	}
	note := wrap(s.style(12), p.footnote(hidden), c.Size().X+10)
	for i, line := range note {
		c.FillText(s.style(12), c.Min.Add(vg.Point{Y: vg.Length(2 + 15*(len(note)-1-i))}), line)
	}
	if len(note) > 0 {
		c.Min.Y += vg.Length(5 + 15*len(note))
	}
	legendWidth = min(legendWidth, c.Size().X/2)
	frame := draw.Crop(c, 0, -legendWidth, 0, 0)
	shrink(&g.X.Label.TextStyle, p.x.label, frame.Size().X-40)
	shrink(&g.Y.Label.TextStyle, p.y.label, max(frame.Size().Y-20, 40))
	if p.bare {
		half := frame.Size().Scale(0.5)
		half = half.Scale(max(1, vg.Length(max(xs.hi, -xs.lo)+2)/half.X, vg.Length(max(ys.hi, -ys.lo)+2)/half.Y)) // shrinks to fit
		g.X.Min, g.X.Max, g.Y.Min, g.Y.Max = -float64(half.X), float64(half.X), -float64(half.Y), float64(half.Y)
	}
	g.Draw(frame)
	c.Min.X, c.Max.Y = frame.Max.X+12, g.DataCanvas(frame).Max.Y
	legend.Draw(c)
}

func (p *Plot) footnote(hidden int) string {
	note := p.note
	switch {
	case hidden > 0 && (p.x.log || p.y.log):
		note += fmt.Sprintf(" Points that a logarithmic axis cannot show: %d.", hidden)
	case hidden > 0:
		note += fmt.Sprintf(" Points beyond 10³⁰⁰, which cannot be shown: %d.", hidden)
	}
	return strings.TrimSpace(note)
}

// A span is the range of some numbers; it is empty while lo > hi.
type span struct{ lo, hi float64 }

var emptySpan = span{math.Inf(1), math.Inf(-1)}

func (s span) cover(v float64) span { return span{min(s.lo, v), max(s.hi, v)} }

// largest keeps the width of any range, with its margins, finite.
const largest = 1e300

func (a axis) shows(v float64) bool { return math.Abs(v) <= largest && (!a.log || v >= 1/largest) }

// extent returns the ranges of the data, and how many points are lost to a
// logarithmic axis or by their size.
func (p *Plot) extent() (xs, ys span, hidden int) {
	xs, ys = emptySpan, emptySpan
	for _, l := range p.layers {
		for i, pt := range l.points {
			poll(i)
			switch {
			case l.guide || !finite(pt.x) || !finite(pt.y):
			case !p.x.shows(pt.x) || !p.y.shows(pt.y):
				if l.kind != bars || pt.y != 0 {
					hidden++
				}
			case p.x.fixed() && (pt.x < p.x.min || pt.x > p.x.max):
			default:
				xs, ys = xs.cover(pt.x).cover(pt.x+l.width/2), ys.cover(pt.y)
				if p.x.shows(pt.x - l.width/2) {
					xs = xs.cover(pt.x - l.width/2)
				}
				if l.kind == bars && !p.y.log {
					ys = ys.cover(0)
				}
			}
		}
	}
	if p.window != nil {
		return p.window[0], p.window[1], hidden
	}
	return xs, ys, hidden
}

func (a axis) apply(g *gonum.Axis, s scribe, data span, ticks int) {
	g.Min, g.Max = a.limits(data)
	g.Label.Text, g.Label.Padding, g.Padding = a.label, 6, 0
	s.restyle(&g.Label.TextStyle, 13)
	s.restyle(&g.Tick.Label, 12)
	g.LineStyle = draw.LineStyle{Color: inkColour, Width: 1}
	g.Tick.LineStyle, g.Tick.Length = draw.LineStyle{Color: color.Transparent, Width: 1}, 4 // only a gap: the grid marks the ticks
	marks := linearTicks(g.Min, g.Max, max(ticks, 3), a.integer)
	if a.log {
		g.Scale = gonum.LogScale{}
		if g.Max > 30*g.Min {
			marks = logTicks(g.Min, g.Max, max(ticks, 3)+2)
		}
	}
	g.Tick.Marker = gonum.ConstantTicks(marks)
}

func (a axis) limits(data span) (lo, hi float64) {
	switch {
	case a.fixed():
		return a.min, a.max
	case data.lo > data.hi:
		return 1, 10
	case a.log:
		margin := math.Exp(max(0.04*(math.Log(data.hi)-math.Log(data.lo)), 0.1))
		margin = min(margin, 1e6)
		return data.lo / margin, data.hi * margin
	}
	margin := 0.04 * (data.hi - data.lo)
	if size := math.Abs(data.lo); margin <= size*1e-14 {
		margin = cmp.Or(size/10, 1)
	}
	return data.lo - margin, data.hi + margin
}

// linearTicks marks at most about count multiples of 1, 2 or 5 times a power of ten.
func linearTicks(lo, hi float64, count int, integer bool) []gonum.Tick {
	size := max(math.Abs(lo), math.Abs(hi))
	rough := max((hi-lo)/float64(count), size*1e-15, 1e-300)
	if integer && hi-lo > 1 {
		rough = max(rough, 1)
	}
	exponent := int(math.Floor(math.Log10(rough)))
	step := math.Pow10(exponent)
	switch ratio := rough / step; {
	case ratio > 6:
		step, exponent = 10*step, exponent+1
	case ratio > 2.5:
		step *= 5
	case ratio > 1.2:
		step *= 2
	}
	var ticks []gonum.Tick
	for i := math.Ceil(lo / step); i*step <= hi; i++ {
		v := i*step + 0 // not −0
		name := strconv.FormatFloat(v, 'f', max(-exponent, 0), 64)
		if v == 0 {
			name = "0"
		} else if exponent > 5 || exponent < -5 {
			name = scientific(v)
		}
		ticks = append(ticks, gonum.Tick{Value: v, Label: strings.Replace(name, "-", "−", 1)})
	}
	return ticks
}

// barTicks marks each bar, unless the labels would touch on an axis of so many pixels.
func (a axis) barTicks(lo, hi, pixels float64) (ticks []gonum.Tick) {
	room := smallestGap(a.bars) / (hi - lo) * pixels
	for _, v := range a.bars {
		name := strconv.FormatFloat(v+0, 'f', 0, 64)
		if a.log || float64(8*len(name)+10) > room {
			return nil
		}
		if lo <= v && v <= hi {
			ticks = append(ticks, gonum.Tick{Value: v, Label: strings.Replace(name, "-", "−", 1)})
		}
	}
	return ticks
}

func logTicks(lo, hi float64, count int) []gonum.Tick {
	first, last := int(math.Ceil(math.Log10(lo))), int(math.Floor(math.Log10(hi)))
	stride := (last-first)/count + 1
	var ticks []gonum.Tick
	for e := first; e <= last; e++ {
		if e%stride == 0 {
			ticks = append(ticks, gonum.Tick{Value: math.Pow10(e), Label: scientific(math.Pow10(e))})
		}
	}
	return ticks
}

func scientific(v float64) string {
	mantissa, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', 13, 64), "e")
	exponent, _ := strconv.Atoi(power)
	if exponent >= -2 && exponent <= 2 {
		return strconv.FormatFloat(v, 'g', 14, 64)
	}
	mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	return strings.TrimPrefix(mantissa+"·10", "1·") + inScript(raised, strconv.Itoa(exponent))
}

// A grid draws a faint line from each tick, and a stronger one from zero.
type grid struct {
	onlyAcross bool // upright lines would run through bars
}

// Plot implements gonum's Plotter.
func (g grid) Plot(c draw.Canvas, p *gonum.Plot) {
	toX, toY := p.Transforms(&c)
	style := func(v float64) draw.LineStyle {
		colour := inkColour
		if colour.A = 0x24; v == 0 {
			colour.A = 0x92
		}
		return draw.LineStyle{Color: colour, Width: 1}
	}
	for _, t := range p.X.Tick.Marker.Ticks(p.X.Min, p.X.Max) {
		if !g.onlyAcross {
			c.StrokeLine2(style(t.Value), toX(t.Value), c.Min.Y, toX(t.Value), c.Max.Y)
		} else {
			c.StrokeLine2(p.X.LineStyle, toX(t.Value), c.Min.Y, toX(t.Value), c.Min.Y-3)
		}
	}
	for _, t := range p.Y.Tick.Marker.Ticks(p.Y.Min, p.Y.Max) {
		c.StrokeLine2(style(t.Value), c.Min.X, toY(t.Value), c.Max.X, toY(t.Value))
	}
}
