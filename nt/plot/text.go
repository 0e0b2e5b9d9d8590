package plot

import (
	"math"
	"slices"
	"strings"

	gonum "gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

func textStyle(size vg.Length) text.Style {
	var style text.Style
	restyle(&style, size)
	return style
}

func restyle(style *text.Style, size vg.Length) {
	style.Color, style.Handler = inkColour, scriptText{gonum.DefaultTextHandler}
	style.Font = font.Font{Typeface: "Liberation", Variant: "Sans", Size: size}
}

// The font lacks some raised and lowered characters, and 10⁻³ must not lose
// its sign, so all of them are drawn as small ordinary ones.
var (
	ordinary = []rune("0123456789+−()npkr")
	raised   = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿᵖᵏʳ")
	lowered  = []rune("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙₚₖᵣ")

	missingLetters = strings.NewReplacer("𝔽", "F", "ℚ", "Q", "ℤ", "Z", "ℝ", "R", "ℂ", "C", "𝒪", "O", "∗", "*", "\n", " ")
)

func inScript(script []rune, s string) string {
	return strings.Map(func(r rune) rune {
		if i := slices.Index(ordinary, r); i >= 0 {
			return script[i]
		}
		return r
	}, strings.ReplaceAll(s, "-", "−"))
}

// scriptText is a text handler that sets one line with raised and lowered runs.
type scriptText struct{ text.Handler }

type textRun struct {
	text string
	rise vg.Length // as a fraction of the font's size
}

func textRuns(s string) []textRun {
	var runs []textRun
	for _, r := range missingLetters.Replace(s) {
		var rise vg.Length
		if i := slices.Index(raised, r); i >= 0 {
			r, rise = ordinary[i], 0.36
		} else if i := slices.Index(lowered, r); i >= 0 {
			r, rise = ordinary[i], -0.18
		}
		if len(runs) == 0 || runs[len(runs)-1].rise != rise {
			runs = append(runs, textRun{rise: rise})
		}
		runs[len(runs)-1].text += string(r)
	}
	return runs
}

func (h scriptText) face(f font.Font, run textRun) font.Face {
	if run.rise != 0 {
		f.Size *= 0.75
	}
	return h.Cache().Lookup(f, f.Size)
}

func (scriptText) Lines(s string) []string { return []string{s} }

func (h scriptText) Box(s string, f font.Font) (width, height, depth vg.Length) {
	for _, run := range textRuns(s) {
		face := h.face(f, run)
		width += face.Width(run.text)
	}
	extents := h.Extents(f)
	return width, extents.Ascent, extents.Descent
}

func (h scriptText) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	c.Push()
	defer c.Pop()
	c.SetColor(style.Color)
	c.Rotate(style.Rotation)
	sin, cos := math.Sincos(style.Rotation)
	width, height, depth := h.Box(s, style.Font)
	x := at.X*vg.Length(cos) + at.Y*vg.Length(sin) + vg.Length(style.XAlign)*width
	y := at.Y*vg.Length(cos) - at.X*vg.Length(sin) + vg.Length(style.YAlign)*(height+depth) + depth
	for _, run := range textRuns(s) {
		face := h.face(style.Font, run)
		// SVG drops the spaces around a text.
		trimmed := strings.TrimLeft(run.text, " ")
		indent := face.Width(run.text[:len(run.text)-len(trimmed)])
		if trimmed = strings.TrimRight(trimmed, " "); trimmed != "" {
			c.FillString(face, vg.Point{X: x + indent, Y: y + run.rise*style.Font.Size}, trimmed)
		}
		x += face.Width(run.text)
	}
}
