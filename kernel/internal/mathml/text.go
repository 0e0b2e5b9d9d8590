package mathml

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// textCommands maps the commands that begin text to its class in the style sheet.
var textCommands = map[string]string{
	`\text`: "", `\textrm`: "", `\textnormal`: "", `\textup`: "", `\mbox`: "", `\hbox`: "",
	`\textbf`: "tex-bf", `\textit`: "tex-it", `\emph`: "tex-it", `\textsf`: "tex-sf", `\texttt`: "tex-tt", `\textsc`: "tex-sc",
}

// noBreak is the space of mtext, where a browser trims any other.
const noBreak = "\u00a0"

var textSymbols = map[string]string{
	" ": noBreak, "~": noBreak, `\ `: noBreak, `\,`: "\u2009", `\;`: noBreak, `\quad`: "\u2003", "{": "", "}": "",
	`\{`: "{", `\}`: "}", `\$`: "$", `\%`: "%", `\&`: "&", `\#`: "#", `\_`: "_", `\S`: "§", "'": "’", "`": "‘",
	`\ldots`: "…", `\dots`: "…", `\ss`: "ß", `\o`: "ø", `\ae`: "æ",
	`\textbackslash`: `\`, `\backslash`: `\`, `\textasciitilde`: "~", `\textasciicircum`: "^", `\textunderscore`: "_",
	`\textless`: "<", `\textgreater`: ">", `\textbar`: "|", `\textendash`: "–", `\textemdash`: "—",
}

var textAccents = map[string]string{
	"\\`": "\u0300", `\'`: "\u0301", `\^`: "\u0302", `\~`: "\u0303", `\"`: "\u0308", `\H`: "\u030b", `\v`: "\u030c", `\c`: "\u0327",
}

var ligatures = strings.NewReplacer("---", "—", "--", "–", "‘‘", "“", "’’", "”")

// text sets tokens as words, in which $ opens a formula again.
func (p *parser) text(tokens []string, class string) *node {
	defer p.descend()()
	outer := p.input
	defer func() { p.input = outer }()
	p.input, p.font = nil, alphabet{}
	p.push(tokens...)

	n := row()
	var words strings.Builder
	flush := func() {
		if words.Len() > 0 {
			piece := leaf("mtext", norm.NFC.String(ligatures.Replace(words.String())))
			if class != "" {
				piece.set("class", class)
			}
			n.kids = append(n.kids, piece)
			words.Reset()
		}
	}
	for t := p.raw(); t != ""; t = p.raw() {
		if s, ok := textSymbols[t]; ok {
			words.WriteString(s)
		} else if mark, ok := textAccents[t]; ok {
			words.WriteString(p.word(t) + mark)
		} else if m, ok := p.macros[t]; ok {
			p.expand(t, m)
		} else if t == "$" {
			flush()
			n.kids = append(n.kids, p.list())
			p.expect("$")
		} else if t[0] == '\\' {
			flush()
			p.push(t)
			n.kids = append(n.kids, p.argument(t))
		} else {
			words.WriteString(t)
		}
	}
	flush()
	return n
}
