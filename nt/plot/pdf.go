package plot

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"hash/crc32"
	"image/color"
	"math"
	"slices"
	"strings"
	"unicode/utf16"
)

// gonum's PDF canvas embeds whole fonts and stamps the date. A notebook stores a PDF of each
// plot, so this one embeds only the glyphs in use, and always gives the same bytes.

const pointsPerPixel = 0.75

// paperInk stands for the grey that must also suit a dark screen.
var paperInk = color.NRGBA{0x30, 0x30, 0x30, 0xff}

// PDF returns the plot as a PDF of one page, with vector shapes, an embedded font and no
// background. A pixel is 1/96 inch. Characters are drawn as by [Plot.PNG].
func (p *Plot) PDF() []byte {
	width, height := p.size()
	d := new(pdfDevice)
	d.content = fmt.Appendf(nil, "%g 0 0 -%[1]g 0 %g cm 1 j\n", pointsPerPixel, pointsPerPixel*float64(height))
	p.draw(d, newScribe(true))

	states := ""
	for _, alpha := range d.alphas {
		states += fmt.Sprintf("/A%d<</CA %.2f/ca %.2[2]f>>", alpha, float64(alpha)/0xff)
	}
	file := subsetFont(d.glyphs)
	// The name of a subset begins with six capitals that tell it from others.
	name := strings.Map(func(digit rune) rune { return 'A' + digit%26 }, fmt.Sprintf("%08x", crc32.ChecksumIEEE(file))[:6]) + "+Plot"
	return pdfFile(
		"<</Type/Catalog/Pages 2 0 R>>",
		"<</Type/Pages/Kids[3 0 R]/Count 1>>",
		fmt.Sprintf("<</Type/Page/Parent 2 0 R/MediaBox[0 0 %g %g]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>/ExtGState<<%s>>>>>>",
			pointsPerPixel*float64(width), pointsPerPixel*float64(height), states),
		pdfStream("", d.content),
		"<</Type/Font/Subtype/Type0/BaseFont/"+name+"/Encoding/Identity-H/DescendantFonts[6 0 R]/ToUnicode 9 0 R>>",
		"<</Type/Font/Subtype/CIDFontType2/BaseFont/"+name+"/CIDSystemInfo<</Registry(Adobe)/Ordering(Identity)/Supplement 0>>"+
			"/FontDescriptor 7 0 R/CIDToGIDMap/Identity/W[1["+d.widths()+"]]>>",
		"<</Type/FontDescriptor/FontName/"+name+"/Flags 4/FontBBox[-500 -500 2000 1200]/ItalicAngle 0/Ascent 905/Descent -212"+
			"/CapHeight 729/StemV 80/FontFile2 8 0 R>>",
		pdfStream(fmt.Sprint("/Length1 ", len(file)), file),
		pdfStream("", d.characterMap()),
	)
}

// pdfFile numbers the objects from 1, which is the catalogue.
func pdfFile(objects ...string) []byte {
	out := []byte("%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
	index := fmt.Sprintf("xref\n0 %d\n0000000000 65535 f \n", len(objects)+1)
	for i, object := range objects {
		index += fmt.Sprintf("%010d 00000 n \n", len(out))
		out = fmt.Appendf(out, "%d 0 obj\n%s\nendobj\n", i+1, object)
	}
	return fmt.Appendf(out, "%strailer\n<</Size %d/Root 1 0 R>>\nstartxref\n%d\n%%%%EOF\n", index, len(objects)+1, len(out))
}

func pdfStream(entries string, data []byte) string {
	var packed bytes.Buffer
	level := zlib.DefaultCompression
	if len(data) > 1<<20 {
		level = zlib.BestSpeed
	}
	w, _ := zlib.NewWriterLevel(&packed, level) // the level is valid, and a Buffer cannot fail
	_, _ = w.Write(data)
	_ = w.Close()
	return fmt.Sprintf("<</Filter/FlateDecode/Length %d%s>>\nstream\n%s\nendstream", packed.Len(), entries, packed.Bytes())
}

type pdfDevice struct {
	content []byte
	style   shapeStyle // that is in force
	alphas  []uint8
	glyphs  []glyph // numbered from 1
}

func (d *pdfDevice) use(style shapeStyle) {
	if style == d.style {
		return
	}
	d.style = style
	c := style.colour
	if c == inkColour {
		c = paperInk
	}
	if !slices.Contains(d.alphas, c.A) {
		d.alphas = append(d.alphas, c.A)
	}
	rgb, dashes, ends := fmt.Sprintf("%.2f %.2f %.2f", float64(c.R)/0xff, float64(c.G)/0xff, float64(c.B)/0xff), "", 0
	if style.dash > 0 {
		dashes = tenths(style.dash) + " " + tenths(style.space)
	}
	if style.round {
		ends = 1
	}
	d.content = fmt.Appendf(d.content, "/A%d gs %s RG %[2]s rg %s w [%s] 0 d %d J\n", c.A, rgb, tenths(style.width), dashes, ends)
}

func (d *pdfDevice) add(style shapeStyle, points []xy, end string) {
	d.use(style)
	for i, at := range points {
		d.content = append(appendPoint(d.content, at), ' ', "ml"[min(i, 1)], ' ')
	}
	d.content = append(d.content, end...)
}

func (d *pdfDevice) stroke(points []xy, with pen) { d.add(with.style(), points, "S\n") }

func (d *pdfDevice) fill(corners []xy, colour color.NRGBA) {
	d.add(shapeStyle{colour: colour}, corners, "f\n")
}

func (d *pdfDevice) disc(centre xy, radius float64, colour color.NRGBA) {
	d.add(discStyle(radius, colour), []xy{centre, centre}, "S\n")
}

func (d *pdfDevice) text(w word, at xy, with pen) {
	d.use(shapeStyle{colour: with.colour})
	sin, cos := math.Sincos(with.angle)
	d.content = fmt.Appendf(d.content, "BT/F %.2f Tf %s %s %[3]s %s %s Tm[",
		w.face.Font.Size, tenths(cos), tenths(-sin), tenths(-cos), appendPoint(nil, at))
	glyphs, starts := typeset(w.face, w.text)
	for i, g := range glyphs {
		if !slices.Contains(d.glyphs, g) {
			d.glyphs = append(d.glyphs, g)
		}
		d.content = fmt.Appendf(d.content, "<%04x>", 1+slices.Index(d.glyphs, g))
		if kern := starts[i+1] - starts[i] - g.advance(); kern != 0 {
			d.content = fmt.Append(d.content, -1000*kern/em)
		}
	}
	d.content = append(d.content, "]TJ ET\n"...)
}

func (d *pdfDevice) widths() (list string) {
	for _, g := range d.glyphs {
		list += tenths(1000*float64(g.advance())/em) + " "
	}
	return list
}

// characterMap lets a reader search and copy the text.
func (d *pdfDevice) characterMap() []byte {
	out := []byte("/CIDInit/ProcSet findresource begin 12 dict begin begincmap/CMapName/Plot def/CMapType 2 def\n" +
		"1 begincodespacerange<0000><ffff>endcodespacerange\n")
	for i, g := range d.glyphs {
		out = fmt.Appendf(out, "1 beginbfchar<%04x><", i+1)
		for _, unit := range utf16.AppendRune(nil, g.char) {
			out = fmt.Appendf(out, "%04x", unit)
		}
		out = append(out, ">endbfchar\n"...)
	}
	return append(out, "endcmap CMapName currentdict/CMap defineresource pop end end\n"...)
}
