package plot

import (
	"math"
	"slices"
	"strings"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"

	"github.com/hasse-nt/hasse/internal/tex"
)

// A scribe sets one line of text, with TeX between dollar signs. It is one of gonum's text handlers.
type scribe struct {
	text.Handler
	ownFonts bool // no reader's fonts will supply what ours lack
	pen      *pen // of the canvas that is being drawn on
}

func newScribe(ownFonts bool) scribe {
	return scribe{Handler: gonum.DefaultTextHandler, ownFonts: ownFonts}
}

func (s scribe) style(size vg.Length) text.Style {
	var style text.Style
	s.restyle(&style, size)
	return style
}

func (s scribe) restyle(style *text.Style, size vg.Length) {
	style.Color, style.Handler = inkColour, s
	style.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// shrink makes the type smaller until a text fits its room.
func shrink(style *text.Style, words string, room vg.Length) {
	if width := style.Width(words); width > room {
		style.Font.Size *= room / width
	}
}

// Fonts differ in which raised and lowered characters they have, and 10⁻³ must look
// like one number, so the usual ones are drawn as small ordinary ones.
var (
	ordinary = []rune("0123456789+−()npkr")
	raised   = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵖᵏʳ")
	lowered  = []rune("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙₚₖᵣ")

	oneLine = strings.NewReplacer("\n", " ", "\r", " ", "\t", " ")
)

func inScript(script []rune, s string) string {
	return strings.Map(func(r rune) rune {
		if i := slices.Index(ordinary, r); i >= 0 {
			return script[i]
		}
		return r
	}, strings.ReplaceAll(s, "-", "−"))
}

// set lays out a line.
func (s scribe) set(line string, f font.Font) (b box) {
	for piece, isFormula := range tex.Pieces(oneLine.Replace(line)) {
		if isFormula {
			b.append(s.formula(tex.Parse(piece), f), 0)
		} else {
			b.append(s.plain(piece, f), 0)
		}
	}
	return b
}

func (s scribe) plain(words string, f font.Font) (b box) {
	var run []rune
	rise := vg.Length(0) // as a fraction of the font's size
	flush := func() {
		small := f
		if rise != 0 {
			small.Size *= 0.75
		}
		b.append(s.word(string(run), small), rise*f.Size)
		run = nil
	}
	for _, r := range words {
		next := vg.Length(0)
		if i := slices.Index(raised, r); i >= 0 {
			r, next = ordinary[i], 0.36
		} else if i := slices.Index(lowered, r); i >= 0 {
			r, next = ordinary[i], -0.18
		}
		if next != rise {
			flush()
		}
		run, rise = append(run, r), next
	}
	flush()
	return b
}

// word returns a box with text in one font.
func (s scribe) word(text string, f font.Font) box {
	face := s.Cache().Lookup(f, f.Size)
	if s.ownFonts {
		text = drawable(face, text)
	}
	b := box{width: textWidth(face, text)}
	// SVG drops the spaces around a text.
	if trimmed := strings.Trim(text, " "); trimmed != "" {
		indent := textWidth(face, text[:strings.Index(text, trimmed)])
		b.words, b.height, b.depth = []word{{face, vg.Point{X: indent}, trimmed}}, 0.72*f.Size, 0.2*f.Size
	}
	return b
}

// Lines, Box and Draw implement gonum's text.Handler.

func (scribe) Lines(line string) []string { return []string{line} }

func (s scribe) Box(line string, f font.Font) (width, height, depth vg.Length) {
	b, extents := s.set(line, f), s.Extents(f)
	if b.height+b.depth < 1.5*f.Size { // scripts fit between the lines
		return b.width, extents.Ascent, extents.Descent
	}
	return b.width, max(b.height, extents.Ascent), max(b.depth, extents.Descent)
}

func (s scribe) Draw(c vg.Canvas, line string, style text.Style, at vg.Point) {
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.Rotate(style.Rotation)
	sin, cos := math.Sincos(style.Rotation)
	width, height, depth := s.Box(line, style.Font)
	origin := vg.Point{
		X: at.X*vg.Length(cos) + at.Y*vg.Length(sin) + vg.Length(style.XAlign)*width,
		Y: at.Y*vg.Length(cos) - at.X*vg.Length(sin) + vg.Length(style.YAlign)*(height+depth) + depth,
	}
	b := s.set(line, style.Font)
	for _, w := range b.words {
		c.FillString(w.face, origin.Add(w.at), w.text)
	}
	c.SetLineWidth(style.Font.Size / 15)
	c.SetLineDash(nil, 0)
	s.pen.rule = true
	for _, rule := range b.rules {
		var path vg.Path
		path.Move(origin.Add(rule[0]))
		for _, corner := range rule[1:] {
			path.Line(origin.Add(corner))
		}
		c.Stroke(path)
	}
}

// wrap breaks plain words into lines that fit the room, between words where it can.
func wrap(style text.Style, words string, room vg.Length) (lines []string) {
	for rest := []rune(words); len(rest) > 0; {
		end := len(rest)
		if style.Width(string(rest)) > room {
			for end = 1; style.Width(string(rest[:end+1])) <= room; {
				end++
			}
			for i := end; i > end/2; i-- {
				if rest[i] == ' ' {
					end = i
					break
				}
			}
		}
		lines = append(lines, string(rest[:end]))
		rest = []rune(strings.TrimLeft(string(rest[end:]), " "))
	}
	return lines
}
