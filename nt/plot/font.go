package plot

import (
	"fmt"
	"strings"
	"sync"

	"codeberg.org/go-fonts/dejavu/dejavumathtexgyre"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Text is set in Liberation Sans, which has Latin, Greek and Cyrillic letters. What it
// lacks comes from DejaVu Math.

// em is the size at which fonts are read, so that their measures are whole numbers.
const em = 2048

var mathFont = sync.OnceValue(func() *sfnt.Font {
	f, err := sfnt.Parse(dejavumathtexgyre.TTF)
	if err != nil {
		panic(err)
	}
	return f
})

// A glyph is the shape of a character. Its index is 0 if no font has one.
type glyph struct {
	font  *sfnt.Font
	index sfnt.GlyphIndex
	char  rune
}

func glyphOf(first *sfnt.Font, char rune) glyph {
	if index, _ := first.GlyphIndex(nil, char); index != 0 {
		return glyph{first, index, char}
	}
	index, _ := mathFont().GlyphIndex(nil, char) // an error gives 0 too
	return glyph{mathFont(), index, char}
}

func (g glyph) advance() int {
	if g.index == 0 {
		return em // as an ideograph has, in the font of an SVG's reader
	}
	advance, _ := g.font.GlyphAdvance(nil, g.index, em, xfont.HintingNone) // the index is the font's own
	return int(advance)
}

// outline has y running down.
func (g glyph) outline() sfnt.Segments {
	segments, _ := g.font.LoadGlyph(nil, g.index, em, nil) // the index is the font's own
	return segments
}

// typeset returns the glyphs of a text and where each starts, in units of the em. The last start is the width.
func typeset(face font.Face, text string) (glyphs []glyph, starts []int) {
	x := fixed.Int26_6(0)
	for _, char := range text {
		g := glyphOf(face.Face, char)
		if n := len(glyphs); n > 0 && glyphs[n-1].font == g.font {
			kern, _ := g.font.Kern(nil, glyphs[n-1].index, g.index, em, xfont.HintingNone) // most pairs have none
			x += kern
		}
		glyphs, starts = append(glyphs, g), append(starts, int(x))
		x += fixed.Int26_6(g.advance())
	}
	return glyphs, append(starts, int(x))
}

func textWidth(face font.Face, text string) vg.Length {
	_, starts := typeset(face, text)
	return vg.Length(starts[len(starts)-1]) * face.Font.Size / em
}

// drawable replaces each character that the fonts lack by its plain form, or else by its number.
func drawable(face font.Face, text string) string {
	lacks := func(char rune) bool { return glyphOf(face.Face, char).index == 0 }
	var b strings.Builder
	for _, char := range norm.NFC.String(text) {
		switch plain := norm.NFKC.String(string(char)); {
		case !lacks(char):
			b.WriteRune(char)
		case !strings.ContainsFunc(plain, lacks):
			b.WriteString(plain)
		default:
			fmt.Fprintf(&b, "[%U]", char)
		}
	}
	return b.String()
}
