package plot

import (
	"strings"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/hasse-nt/hasse/internal/tex"
)

// Formulas are built of boxes, as in TeX. The measures are fractions of the size of the type.

// A box is words and rules, placed from the left end of its baseline.
type box struct {
	width, height, depth vg.Length
	words                []word
	rules                [][]vg.Point
}

type word struct {
	face font.Face
	at   vg.Point
	text string
}

// put lays another box over b, and makes b large enough to hold it.
func (b *box) put(other box, x, y vg.Length) {
	shift := vg.Point{X: x, Y: y}
	for _, w := range other.words {
		w.at = w.at.Add(shift)
		b.words = append(b.words, w)
	}
	for _, rule := range other.rules {
		moved := make([]vg.Point, len(rule))
		for i, corner := range rule {
			moved[i] = corner.Add(shift)
		}
		b.rules = append(b.rules, moved)
	}
	b.width, b.height, b.depth = max(b.width, x+other.width), max(b.height, y+other.height), max(b.depth, other.depth-y)
}

func (b *box) append(other box, rise vg.Length) { b.put(other, b.width, rise) }

func smaller(f font.Font) font.Font {
	f.Size *= 0.75
	return f
}

func (s scribe) formula(list tex.List, f font.Font) (b box) {
	for i := 0; i < len(list); i++ {
		n := list[i]
		// Neighbours in one font are one word.
		for n.Kind == tex.Symbol && n.Above == nil && n.Below == nil && i+1 < len(list) && joins(n, list[i+1]) {
			i++
			text := n.Text + list[i].Text
			n = list[i]
			n.Text = text
		}
		base := s.node(n, f)
		b.append(base, 0)
		end, drop := b.width, max(0.2*f.Size, base.depth-0.1*f.Size)
		if n.Above != nil {
			b.put(s.formula(n.Above, smaller(f)), end+0.06*f.Size, max(0.38*f.Size, base.height-0.34*f.Size))
			drop += 0.1 * f.Size
		}
		if n.Below != nil {
			b.put(s.formula(n.Below, smaller(f)), end, -drop)
		}
	}
	return b
}

func joins(a, b tex.Node) bool {
	return b.Kind == tex.Symbol && a.Italic == b.Italic && a.Bold == b.Bold
}

// spacingAccents stand for the combining ones.
var spacingAccents = strings.NewReplacer("\u0302", "ˆ", "\u0303", "˜", "\u0307", "˙", "\u0308", "¨", "\u030c", "ˇ")

func (s scribe) node(n tex.Node, f font.Font) (b box) {
	size := f.Size
	switch n.Kind {
	case tex.Symbol:
		if n.Italic {
			f.Style = xfont.StyleItalic
		}
		if n.Bold {
			f.Weight = xfont.WeightBold
		}
		return s.plain(n.Text, f)
	case tex.Space:
		b.width = vg.Length(n.Width) * size
	case tex.Group:
		return s.formula(n.Body, f)
	case tex.Fraction:
		over, under := s.formula(n.Body, smaller(f)), s.formula(n.Second, smaller(f))
		axis, width := 0.3*size, max(over.width, under.width)+0.3*size
		b.put(over, (width-over.width)/2, axis+0.06*size+over.depth)
		b.put(under, (width-under.width)/2, axis-0.14*size-under.height)
		b.width, b.rules = width, append(b.rules, []vg.Point{{X: 0.08 * size, Y: axis}, {X: width - 0.08*size, Y: axis}})
	case tex.Root:
		body, index := s.formula(n.Body, f), s.formula(n.Second, smaller(smaller(f)))
		left, top := max(index.width-0.25*size, 0), max(body.height, 0.7*size)+0.14*size
		b.put(index, 0, 0.45*size)
		b.put(body, left+0.62*size, 0)
		b.width, b.height = b.width+0.1*size, max(b.height, top)
		b.rules = append(b.rules, []vg.Point{
			{X: left + 0.05*size, Y: 0.25 * size}, {X: left + 0.16*size, Y: 0.33 * size}, {X: left + 0.32*size, Y: -body.depth},
			{X: left + 0.56*size, Y: top}, {X: b.width, Y: top},
		})
	case tex.Accent:
		return s.accented(n, f)
	case tex.Grid: // a label has one line
		for i, row := range n.Rows {
			for j, cell := range row {
				if n.Text != "aligned" && i+j > 0 {
					b.append(s.word([]string{"; ", ", "}[min(j, 1)], f), 0)
				}
				b.append(s.formula(cell, f), 0)
			}
		}
	}
	return b
}

func (s scribe) accented(n tex.Node, f font.Font) box {
	b := s.formula(n.Body, f)
	top, slant := b.height, 0.08*f.Size
	if len(n.Body) == 1 && n.Body[0].Above == nil && n.Body[0].Text != "" && strings.Contains("acegmnopqrsuvwxyzαγεηικμνπρστυφχω", n.Body[0].Text) {
		top = 0.53 * f.Size // a short letter
	}
	switch mark := spacingAccents.Replace(n.Text); {
	case n.Text == tex.Bar:
		b.rules = append(b.rules, []vg.Point{{X: slant, Y: top + 0.13*f.Size}, {X: b.width + slant, Y: top + 0.13*f.Size}})
	case mark == n.Text:
		arrow := s.word("→", smaller(f))
		b.put(arrow, (b.width-arrow.width)/2+slant, top)
	default:
		accent := s.word(mark, f)
		b.put(accent, (b.width-accent.width)/2+slant, top-0.53*f.Size)
	}
	b.height = max(b.height, top+0.2*f.Size)
	return b
}
