package render

import (
	"encoding/base64"
	"fmt"
	"html"
	"reflect"
	"slices"
	"strings"
)

// A slider needs no script. Each parameter is a track of radio buttons, which the arrow
// keys walk along, and a style sheet shows the frame whose place is that of the button
// that is chosen or pointed at. The frames lie on top of each other, so the page keeps its height.
//
// JupyterLab strips the sheet from a notebook that is not trusted, and disables the buttons.
// The inline styles that remain make a strip of all the frames, each under its caption.

// MaxStops is the most values that one parameter of a slider takes.
const MaxStops = 101

// A Slider is a frame for each value of one parameter, or each pair of values of two.
type Slider struct {
	Tracks []Track
	Frames [][]Part // each is some parts, one under another; the last parameter moves fastest
}

// A Track is one parameter of a [Slider].
type Track struct {
	Name   any
	Values []any
	Start  int // the index of the value shown first
}

// Index returns the place of the value that reads as v does, or −1.
func (t Track) Index(v any) int {
	// Long values may read alike beside the track.
	if i := slices.IndexFunc(t.Values, func(w any) bool { return Text(w) == Text(v) }); i >= 0 {
		return i
	}
	return slices.IndexFunc(t.Values, func(w any) bool { return stopText(w) == stopText(v) })
}

// A Part is a value in a frame, as it was when the frame was made.
type Part struct {
	html, text string
	latex, png string // for print
	value      any    // which may have changed, unless it is a plot
}

// NewPart draws v. A picture is an img, which JupyterLab shows even in a notebook that is not trusted.
func NewPart(v any) Part {
	part, value := Part{text: Text(v), value: v}, open(reflect.ValueOf(v))
	alt := `alt="` + html.EscapeString(elide(part.text, maxCellText)) + `">`
	if h, ok := as[svger](value); ok && !hasMarkup(value) {
		if svg, _ := guard("SVG", func() string { return svgOf(value, h) }); svg != "" {
			part.html = `<img src='data:image/svg+xml,` + uriEscaper.Replace(svg) + "' " + alt
			return part
		}
	}
	forms := Display(v).Data
	part.latex, part.png = forms["text/latex"], forms["image/png"]
	switch {
	case forms["text/html"] != "":
		part.html = WithoutStandIns(forms["text/html"])
	case part.latex != "":
		part.html = texEscaper.Replace(part.latex)
	case part.png != "":
		part.html = `<img src="data:image/png;base64,` + part.png + `" ` + alt
	default:
		part.html = `<pre style="margin:0;background:none">` + html.EscapeString(part.text) + "</pre>"
	}
	return part
}

// Fits reports whether a notebook would show so much markup.
func (s *Slider) Fits() bool { return len(s.HTML()) <= maxMarkup }

// SliderCSS returns the style sheet that serves every slider.
func SliderCSS() string { return sliderCSS(MaxStops, MaxStops) }

const sliderLook = `>.hasse-tracks{display:grid!important;grid-template-columns:auto minmax(0,26em);justify-content:start;align-items:center;gap:0 1em;margin:0 0 .4em}
.hasse-reading{display:flex;gap:.3em;align-items:baseline;white-space:nowrap}
.hasse-track{display:flex;background:linear-gradient(#8888,#8888) center/100% 2px no-repeat}
.hasse-track>input{appearance:none;flex:1;min-width:0;height:32px;margin:0;border:0;border-radius:0;outline:0;cursor:pointer;background:linear-gradient(#888,#888) center/1px 8px no-repeat}
.hasse-track>input:is(:checked,:hover){background:radial-gradient(circle closest-side,#2b83d9 85%,#0000) center/16px 16px no-repeat}
.hasse-track>input:checked{min-width:16px}
.hasse-track>input:hover:not(:checked){opacity:.5}
.hasse-track:has(:focus-visible){outline:2px solid #2b83d9;outline-offset:-2px;border-radius:4px}
.hasse-caption{display:none}
.hasse-by0,.hasse-by1{display:grid!important;grid-template-columns:minmax(0,1fr)}
:is(.hasse-by0,.hasse-by1)>*{grid-area:1/1;visibility:hidden}
img{max-width:100%;height:auto}
`

// sliderCSS returns the style sheet for sliders with at most so many values on each track.
func sliderCSS(stops ...int) string {
	var b strings.Builder
	b.WriteString(".hasse-slider:has(input:enabled){\n& " + sliderLook)
	for t, n := range stops {
		show := func(condition string) {
			var selectors []string
			for k := 1; k <= n; k++ {
				selectors = append(selectors, fmt.Sprintf("&:has(.hasse-t%d%s) .hasse-by%[1]d>:nth-child(%[3]d)", t, fmt.Sprintf(condition, k), k))
			}
			b.WriteString(strings.Join(selectors, ",") + "{visibility:inherit}\n")
		}
		// The pointer leads while it is over the track, unless the keyboard was used last.
		show(">:nth-child(%d):checked:is(:focus-visible,:not(:hover)>*)")
		fmt.Fprintf(&b, "&:not(:has(.hasse-t%d>:focus-visible)){", t)
		show(">:nth-child(%d):hover")
		b.WriteString("}\n")
	}
	return b.String() + "}\n"
}

// HTML returns the tracks, the frames and their style sheet.
func (s *Slider) HTML() string {
	if len(s.Tracks) == 0 {
		return ""
	}
	var b strings.Builder
	// The form keeps these buttons apart from those of other sliders.
	b.WriteString(`<div class="hasse-slider"><div class="hasse-tracks" style="display:none">` +
		`<form style="display:contents" autocomplete="off">` + "\n")
	var stops []int
	for t, track := range s.Tracks {
		track.write(&b, t)
		stops = append(stops, len(track.Values))
	}
	b.WriteString(`</form></div><div style="overflow-x:auto">`)
	const strip = `<div class="hasse-by%d" style="display:flex;flex-shrink:0;gap:2em">`
	fmt.Fprintf(&b, strip, 0)
	row := stops[len(stops)-1]
	for i, frame := range s.Frames {
		if len(stops) == 2 && i%row == 0 {
			fmt.Fprintf(&b, strip, 1)
		}
		b.WriteString("\n" + `<div style="flex-shrink:0"><div class="hasse-caption">` + textHTML(s.Caption(i)) + "</div>")
		for _, part := range frame {
			b.WriteString("<div>" + part.html + "</div>")
		}
		b.WriteString("</div>")
		if len(stops) == 2 && i%row == row-1 {
			b.WriteString("</div>")
		}
	}
	return b.String() + "</div></div>\n<style>" + sliderCSS(stops...) + "</style></div>"
}

func (t Track) write(b *strings.Builder, index int) {
	fmt.Fprintf(b, `<div class="hasse-reading"><span>%s =</span><span class="hasse-by%d">`, InlineHTML(t.Name), index)
	for _, v := range t.Values {
		b.WriteString("<span>" + textHTML(stopText(v)) + "</span>")
	}
	// Where scripts run, the end of a drag counts as a click.
	fmt.Fprintf(b, `</span></div><div class="hasse-track hasse-t%d" role="radiogroup" aria-label="%s" onmouseup="event.target.focus();event.target.click()">`,
		index, html.EscapeString(InlineText(t.Name)))
	for k, v := range t.Values {
		checked := ""
		if k == t.Start {
			checked = " checked"
		}
		// The data attribute asks JupyterLab to leave the arrow keys to the button.
		fmt.Fprintf(b, `<input type="radio" name="t%d" data-lm-suppress-shortcuts aria-label="%s"%s>`, index, html.EscapeString(stopText(v)), checked)
	}
	b.WriteString("</div>\n")
}

// stopText writes a value of a parameter, short enough to stand beside its track.
func stopText(v any) string {
	if f, ok := v.(float64); ok {
		return fmt.Sprintf("%.12g", f) // 0.1·3 reads 0.3
	}
	return elide(InlineText(v), 24)
}

// values returns those of the parameters in frame i.
func (s *Slider) values(i int) []any {
	values := make([]any, len(s.Tracks))
	for t, track := range slices.Backward(s.Tracks) {
		values[t], i = track.Values[i%len(track.Values)], i/len(track.Values)
	}
	return values
}

// Caption says for which values frame i stands: "a = 1, b = 2".
func (s *Slider) Caption(i int) string {
	var parts []string
	for t, v := range s.values(i) {
		parts = append(parts, InlineText(s.Tracks[t].Name)+" = "+stopText(v))
	}
	return strings.Join(parts, ", ")
}

// Text returns every frame after its caption.
func (s *Slider) Text() string {
	var lines []string
	for i, frame := range s.Frames {
		var texts []string
		for _, part := range frame {
			texts = append(texts, part.text)
		}
		text, gap := strings.Join(texts, "\n"), " "
		if strings.Contains(text, "\n") {
			gap = "\n"
		}
		lines = append(lines, s.Caption(i)+":"+gap+text)
	}
	return strings.Join(lines, "\n")
}

// uriEscaper makes an SVG a data URI in single quotes, a quarter shorter than in base64.
var uriEscaper = strings.NewReplacer("%", "%25", "#", "%23", "&", "%26", "'", "%27", "<", "%3C", ">", "%3E", "\n", "%0A", "\t", "%09")

// addPrinted adds the frame that is shown first, for nbconvert.
func (s *Slider) addPrinted(b *bundler) {
	first := 0
	for _, track := range s.Tracks {
		first = first*len(track.Values) + track.Start
	}
	caption, source := s.Caption(first), nbconvert.paragraph(s.Caption(first)+":")
	for _, part := range s.Frames[first] {
		if part.latex != "" {
			source += `\noindent ` + part.latex + `\par` + "\n"
		} else {
			source += nbconvert.write(Sentence{part.text}, Shown)
		}
		if !strings.HasPrefix(part.html, "<img") && !strings.Contains(part.text, "\n") {
			caption += "; " + part.text
		}
	}
	// nbconvert takes one form, so a picture must carry the rest as its caption.
	for _, part := range s.Frames[first] {
		if pdf := Library.Printed(part.value, caption); pdf != nil {
			b.data["application/pdf"] = base64.StdEncoding.EncodeToString(pdf)
			return
		}
		if part.png != "" {
			b.data["image/png"] = part.png
			return
		}
	}
	b.data["text/latex"] = source
}

// table gives each frame a row.
func (s *Slider) table() *Table {
	t := &Table{Len: len(s.Frames)}
	for _, track := range s.Tracks {
		t.Headers = append(t.Headers, track.Name)
	}
	t.Row = func(i int) []any {
		row := s.values(i)
		for _, part := range s.Frames[i] {
			row = append(row, part.value)
		}
		return row
	}
	return t
}
