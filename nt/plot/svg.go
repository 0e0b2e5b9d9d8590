package plot

import (
	"encoding/xml"
	"fmt"
	"image/color"
	"math"
	"strconv"
	"strings"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
)

const (
	phoneWidth = 400    // pixels for which a plot is laid out again
	maxTwinned = 40_000 // bytes of a drawing that is worth storing twice
)

// SVG returns the plot as an SVG document.
func (p *Plot) SVG() string { return p.document(p.svgDrawing()) }

// responsiveSVG is the SVG for a notebook. Shrunk to the width of a phone its labels would
// be too small, so it holds a second layout for that, which the picture's own width selects.
func (p *Plot) responsiveSVG() string {
	width, height := p.size()
	wide := p.svgDrawing()
	if width < phoneWidth+50 || p.bare || len(wide) > maxTwinned || height*phoneWidth < 160*width {
		return p.document(wide)
	}
	narrow := p.with(func(q *Plot) { q.width, q.height = phoneWidth, height*phoneWidth/width }).svgDrawing()
	return p.document(`<g class="hasse-wide">` + "\n" + wide + "</g>" +
		fmt.Sprintf(`<style>@media (max-width:%dpx){.hasse-wide{display:none}.hasse-narrow{display:inline}}</style>`, min(width*4/5, 520)) +
		fmt.Sprintf(`<g class="hasse-narrow" display="none" transform="scale(%g)">`, float64(width)/phoneWidth) + "\n" + narrow + "</g>")
}

func (p *Plot) document(drawing string) string {
	width, height := p.size()
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" role="img" `+
		`font-family="Liberation Sans,Arial,Helvetica,sans-serif" fill="none" stroke-linejoin="round"><title>%s</title>`+"\n%s</svg>\n",
		width, height, escapeXML(p.String()), drawing)
}

func (p *Plot) svgDrawing() string {
	d := new(svgDevice)
	p.draw(d, newScribe(false))
	d.flush()
	return d.out.String()
}

// An svgDevice writes a fraction of what gonum's canvas would, since notebooks store their
// pictures: it rounds to a tenth of a pixel, and joins successive shapes of one style in one path.
type svgDevice struct {
	out   strings.Builder
	style shapeStyle // of the path under way
	path  []byte
}

func (d *svgDevice) stroke(points []xy, with pen) { d.add(with.style(), points, "") }

func (d *svgDevice) fill(corners []xy, colour color.NRGBA) {
	d.add(shapeStyle{colour: colour}, corners, "z")
}

func (d *svgDevice) disc(centre xy, radius float64, colour color.NRGBA) {
	d.add(discStyle(radius, colour), []xy{centre}, "h0")
}

// text leaves the glyphs to the reader's fonts, but for letters such as 𝒪 that many readers lack.
func (d *svgDevice) text(w word, at xy, with pen) {
	d.flush()
	glyphs, starts := typeset(w.face, w.text)
	scale, chars := float64(w.face.Font.Size)/em, []rune(w.text)
	sin, cos := math.Sincos(with.angle)
	place := func(i int) xy { return xy{at.x + cos*scale*float64(starts[i]), at.y - sin*scale*float64(starts[i])} }
	done := 0
	flush := func(end int) {
		for done < end && chars[done] == ' ' {
			done++
		}
		if text := strings.TrimRight(string(chars[done:end]), " "); text != "" {
			d.plainText(word{face: w.face, text: text}, place(done), with)
		}
		done = end + 1
	}
	for i, g := range glyphs {
		if g.char > 0xffff && g.index != 0 {
			flush(i)
			fmt.Fprintf(&d.out, `<path aria-label="%c" transform="translate(%s)rotate(%s)scale(%.4f)" %s d="%s"/>`+"\n",
				g.char, appendPoint(nil, place(i)), tenths(-with.angle*180/math.Pi), scale, paint("fill", with.colour), glyphPath(g))
		}
	}
	flush(len(glyphs))
}

func glyphPath(g glyph) (path []byte) {
	for _, s := range g.outline() {
		path = fmt.Appendf(path, "%c%d %d", "MLQ"[s.Op], s.Args[0].X, s.Args[0].Y)
		if s.Op == sfnt.SegmentOpQuadTo {
			path = fmt.Appendf(path, " %d %d", s.Args[1].X, s.Args[1].Y)
		}
	}
	return path
}

func (d *svgDevice) plainText(w word, at xy, with pen) {
	place := `x="` + tenths(at.x) + `" y="` + tenths(at.y) + `"`
	if with.angle != 0 {
		place = fmt.Sprintf(`transform="translate(%s)rotate(%s)"`, appendPoint(nil, at), tenths(-with.angle*180/math.Pi))
	}
	if len(w.text) > 1 {
		// The reader's font may be wider than the one that the layout measured.
		place += ` textLength="` + tenths(float64(textWidth(w.face, w.text))) + `" lengthAdjust="spacingAndGlyphs"`
	}
	look := paint("fill", with.colour)
	if w.face.Font.Style == xfont.StyleItalic {
		look += ` font-style="italic"`
	}
	if w.face.Font.Weight == xfont.WeightBold {
		look += ` font-weight="bold"`
	}
	fmt.Fprintf(&d.out, `<text %s font-size="%s" %s>%s</text>`+"\n", place, tenths(float64(w.face.Font.Size)), look, escapeXML(w.text))
}

func (d *svgDevice) add(style shapeStyle, points []xy, end string) {
	if style != d.style {
		d.flush()
	}
	d.style = style
	for i, at := range points {
		d.path = appendPoint(append(d.path, "M "[min(i, 1)]), at)
	}
	d.path = append(d.path, end...)
}

func (d *svgDevice) flush() {
	if len(d.path) == 0 {
		return
	}
	style := paint("fill", d.style.colour)
	if d.style.width > 0 {
		style = paint("stroke", d.style.colour)
		if d.style.round {
			style += ` stroke-linecap="round"`
		}
		style += ` stroke-width="` + tenths(d.style.width) + `"`
	}
	if d.style.dash > 0 {
		style += ` stroke-dasharray="` + tenths(d.style.dash) + " " + tenths(d.style.space) + `"`
	}
	if d.style.rule {
		style = `aria-label="‾" ` + style // hasse run --check takes it for text, not data
	}
	fmt.Fprintf(&d.out, `<path %s d="%s"/>`+"\n", style, d.path)
	d.path = d.path[:0]
}

func paint(attribute string, c color.NRGBA) string {
	s := fmt.Sprintf(`%s="#%02x%02x%02x"`, attribute, c.R, c.G, c.B)
	if c.A < 0xff {
		s += fmt.Sprintf(` opacity="%.2f"`, float64(c.A)/0xff)
	}
	return s
}

func appendPoint(b []byte, at xy) []byte {
	return appendTenths(append(appendTenths(b, at.x), ' '), at.y)
}

// appendTenths rounds off-centre, so that processors which differ in the last bit
// agree on round numbers.
func appendTenths(b []byte, v float64) []byte {
	return strconv.AppendFloat(b, math.Floor(10*v+0.5001)/10, 'f', -1, 64)
}

func tenths(v float64) string { return string(appendTenths(nil, v)) }

func escapeXML(s string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(s)) // a Builder cannot fail
	return b.String()
}
