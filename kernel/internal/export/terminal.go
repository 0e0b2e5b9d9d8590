package export

import (
	"html"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

var (
	escapeSequence = regexp.MustCompile(`\x1b\[([0-9;:?]*)([@-~])|\x1b\][^\a\x1b]*(?:\a|\x1b\\)|[\x00-\x08\x0b-\x1f]`)
	overwritten    = regexp.MustCompile(`(?m)^.*\r([^\r\n])`)
)

// maxAligned is the longest line of text that is taken for part of a table and
// scrolls. Longer ones, such as big numbers, wrap.
const maxAligned = 110

// terminalHTML shows text as a terminal would, with its colours and with only
// the last state of a line that was rewritten.
func terminalHTML(text, class string) string {
	text = strings.TrimRight(overwritten.ReplaceAllString(text, "$1"), "\r\n")
	if text == "" {
		return ""
	}
	var b strings.Builder
	var pen pen
	start := 0
	for _, m := range escapeSequence.FindAllStringSubmatchIndex(text, -1) {
		b.WriteString(pen.write(text[start:m[0]]))
		if start = m[1]; m[4] >= 0 && text[m[4]] == 'm' {
			pen.set(strings.Split(text[m[2]:m[3]], ";"))
		}
	}
	b.WriteString(pen.write(text[start:]))
	wraps := !strings.Contains(text, "\n")
	for line := range strings.Lines(text) {
		wraps = wraps || utf8.RuneCountInString(line) > maxAligned
	}
	if wraps {
		class = strings.TrimSpace(class + " wrap")
	}
	// A browser drops the first line end of a pre element.
	return `<pre class="` + class + `">` + "\n" + b.String() + "</pre>"
}

// A pen is the state of ANSI's graphic rendition, as far as pages show it.
type pen struct {
	bold   bool
	colour string
}

func (p *pen) set(codes []string) {
	for i := 0; i < len(codes); i++ {
		switch code, _ := strconv.Atoi(codes[i]); { // an empty code means 0
		case code == 0:
			*p = pen{}
		case code == 1, code == 22:
			p.bold = code == 1
		case code == 39:
			p.colour = ""
		case 30 <= code && code <= 37, 90 <= code && code <= 97:
			p.colour = "ansi" + strconv.Itoa(code%10)
		case (code == 38 || code == 48) && i+1 < len(codes):
			i += map[string]int{"5": 2, "2": 4}[codes[i+1]] // a colour by number, which suits only one theme
		}
	}
}

func (p *pen) write(text string) string {
	text = html.EscapeString(text)
	if text != "" && p.bold {
		text = "<b>" + text + "</b>"
	}
	if text != "" && p.colour != "" {
		text = `<span class="` + p.colour + `">` + text + "</span>"
	}
	return text
}
