package plot

import (
	"encoding/xml"
	"fmt"
	"image"
	"image/color"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// SVG returns the plot as an SVG document.
func (p *Plot) SVG() string {
	width, height := p.size()
	c := &svgCanvas{height: float64(height)}
	fmt.Fprintf(&c.out, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" `+
		`font-family="Liberation Sans,Arial,Helvetica,sans-serif" fill="none" stroke-linejoin="round"><title>%s</title>`+"\n",
		width, height, escapeXML(p.String()))
	p.draw(c)
	c.flush()
	return c.out.String() + "</svg>\n"
}

// An svgCanvas writes a fraction of what gonum's own would, since notebooks
// store their pictures: it rounds to a tenth of a pixel, and joins successive
// shapes of one style in one path. It draws what this package's plots need:
// polygons, discs, and text that may be turned.
type svgCanvas struct {
	out    strings.Builder
	height float64
	svgState
	saved []svgState
	style string // of the path under way
	path  strings.Builder
}

type svgState struct {
	colour color.NRGBA
	width  vg.Length
	dashes []vg.Length
	angle  float64
}

func (c *svgCanvas) SetLineWidth(w vg.Length)                    { c.width = w }
func (c *svgCanvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.dashes = dashes }
func (c *svgCanvas) SetColor(colour color.Color) {
	c.colour = color.NRGBAModel.Convert(colour).(color.NRGBA)
}
func (c *svgCanvas) Rotate(angle float64) { c.angle += angle }
func (c *svgCanvas) Push()                { c.saved = append(c.saved, c.svgState) }
func (c *svgCanvas) Pop()                 { c.svgState, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

const notDrawn = "a plot uses no translation, scaling or image"

func (c *svgCanvas) Translate(vg.Point)                  { panic(notDrawn) }
func (c *svgCanvas) Scale(_, _ float64)                  { panic(notDrawn) }
func (c *svgCanvas) DrawImage(vg.Rectangle, image.Image) { panic(notDrawn) }

func (c *svgCanvas) Stroke(path vg.Path) {
	if c.width <= 0 || c.colour.A == 0 {
		return
	}
	style := c.paint("stroke") + ` stroke-width="` + tenths(float64(c.width)) + `"`
	if len(c.dashes) == 2 {
		style += ` stroke-dasharray="` + tenths(float64(c.dashes[0])) + " " + tenths(float64(c.dashes[1])) + `"`
	}
	c.add(style, c.outline(path))
}

func (c *svgCanvas) Fill(path vg.Path) {
	for _, part := range path {
		if part.Type == vg.ArcComp {
			// A disc is a stroke of no length with round ends.
			style := c.paint("stroke") + ` stroke-linecap="round" stroke-width="` + tenths(2*float64(part.Radius)) + `"`
			c.add(style, "M"+c.position(part.Pos)+"h0")
			return
		}
	}
	c.add(c.paint("fill"), c.outline(path))
}

func (c *svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	c.flush()
	x, y, _ := strings.Cut(c.position(at), " ")
	place := `x="` + x + `" y="` + y + `"`
	if c.angle != 0 {
		place = fmt.Sprintf(`transform="translate(%s)rotate(%s)"`, c.position(at), tenths(-c.angle*180/math.Pi))
	}
	if len(text) > 1 {
		// The reader's font may be wider than the one that the layout measured.
		place += ` textLength="` + tenths(float64(face.Width(text))) + `" lengthAdjust="spacingAndGlyphs"`
	}
	fmt.Fprintf(&c.out, `<text %s font-size="%s" %s>%s</text>`+"\n", place, tenths(float64(face.Font.Size)), c.paint("fill"), escapeXML(text))
}

func (c *svgCanvas) outline(path vg.Path) string {
	var b strings.Builder
	for _, part := range path {
		switch part.Type {
		case vg.MoveComp:
			b.WriteString("M" + c.position(part.Pos))
		case vg.LineComp:
			b.WriteString(" " + c.position(part.Pos))
		case vg.CloseComp:
			b.WriteString("z")
		}
	}
	return b.String()
}

func (c *svgCanvas) add(style, outline string) {
	if style != c.style {
		c.flush()
	}
	c.style = style
	c.path.WriteString(outline)
}

func (c *svgCanvas) flush() {
	if c.path.Len() > 0 {
		fmt.Fprintf(&c.out, `<path %s d="%s"/>`+"\n", c.style, c.path.String())
		c.path.Reset()
	}
}

func (c *svgCanvas) paint(attribute string) string {
	s := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.colour.R, c.colour.G, c.colour.B)
	if c.colour.A < 0xff {
		s += fmt.Sprintf(` opacity="%.2f"`, float64(c.colour.A)/0xff)
	}
	return s
}

func (c *svgCanvas) position(p vg.Point) string {
	sin, cos := math.Sincos(c.angle)
	x, y := float64(p.X), float64(p.Y)
	return tenths(x*cos-y*sin) + " " + tenths(c.height-(x*sin+y*cos))
}

// tenths rounds off-centre, so that processors which differ in the last bit
// agree on round numbers.
func tenths(v float64) string {
	return strconv.FormatFloat(math.Floor(10*v+0.5001)/10, 'f', -1, 64)
}

func escapeXML(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder cannot fail
	return b.String()
}
