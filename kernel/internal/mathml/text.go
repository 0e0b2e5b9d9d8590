package mathml

import (
	"maps"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/hasse-nt/hasse/kernel/internal/colour"
)

// textCommands maps the commands that begin text to its class in the style sheet.
var textCommands = map[string]string{
	`\text`: "", `\textrm`: "", `\textnormal`: "", `\textup`: "", `\mbox`: "", `\hbox`: "",
	`\textbf`: "tex-bf", `\textit`: "tex-it", `\emph`: "tex-it", `\textsf`: "tex-sf", `\texttt`: "tex-tt", `\textsc`: "tex-sc",
	`\textsl`: "tex-it",
}

// noBreak is the space of mtext, where a browser trims any other.
const noBreak = "\u00a0"

var textSymbols = sync.OnceValue(func() map[string]string {
	table := maps.Clone(plainTextSymbols)
	for list := strings.Fields(textSigns); len(list) > 0; list = list[2:] {
		table[`\text`+list[0]] = list[1]
	}
	return table
})

var plainTextSymbols = map[string]string{
	" ": noBreak, "~": noBreak, `\ `: noBreak, `\,`: "\u2009", `\;`: noBreak, `\quad`: "\u2003", "{": "", "}": "",
	`\{`: "{", `\}`: "}", `\$`: "$", `\%`: "%", `\&`: "&", `\#`: "#", `\_`: "_", `\S`: "§", "'": "’", "`": "‘",
	`\ldots`: "…", `\dots`: "…", `\ss`: "ß", `\o`: "ø", `\ae`: "æ",
	`\textbackslash`: `\`, `\backslash`: `\`, `\textasciitilde`: "~", `\textasciicircum`: "^", `\textunderscore`: "_",
	`\textless`: "<", `\textgreater`: ">", `\textbar`: "|", `\textendash`: "–", `\textemdash`: "—",
}

var textAccents = map[string]string{
	"\\`": "\u0300", `\'`: "\u0301", `\^`: "\u0302", `\~`: "\u0303", `\"`: "\u0308", `\H`: "\u030b", `\v`: "\u030c", `\c`: "\u0327",
	`\=`: "\u0304", `\u`: "\u0306", `\.`: "\u0307",
}

// textSwitches set the rest of a text in a font.
var textSwitches = map[string]string{`\rm`: "", `\bf`: "tex-bf", `\it`: "tex-it", `\sf`: "tex-sf", `\tt`: "tex-tt"}

var ligatures = strings.NewReplacer("---", "—", "--", "–", "‘‘", "“", "’’", "”")

// text sets tokens as words, in which $ opens a formula again.
func (p *parser) text(tokens []string, class string) *node {
	defer p.descend()()
	outer, inText := p.input, p.inText
	defer func() { p.input, p.inText = outer, inText }()
	p.input, p.font, p.inText = nil, alphabet{}, true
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
		if m, ok := p.macros[t]; ok {
			p.expand(t, m)
		} else if t == "{" {
			flush()
			n.kids = append(n.kids, p.text(p.until("}"), class).kids...)
		} else if s, ok := textSymbols()[t]; ok {
			words.WriteString(s)
		} else if mark, ok := textAccents[t]; ok {
			words.WriteString(strings.TrimPrefix(p.word(t), `\`) + mark) // \i is the i under an accent
		} else if font, ok := textSwitches[t]; ok {
			flush()
			class = font
		} else if end, ok := map[string]string{"$": "$", `\(`: `\)`}[t]; ok {
			flush()
			n.kids = append(n.kids, p.list())
			p.expect(end)
		} else if scope := p.textDeclaration(t); scope != nil {
			flush()
			rest := slices.Clone(p.input)
			slices.Reverse(rest)
			p.input, scope.kids = nil, p.text(rest, class).kids
			n.kids = append(n.kids, scope)
		} else if t == `\textcolor` || t == `\underline` {
			flush()
			n.kids = append(n.kids, p.decoratedText(t, class))
		} else if t == `\\` {
			words.WriteString(noBreak)
		} else if t[0] == '\\' {
			flush()
			p.push(t)
			n.kids = append(n.kids, p.textCommand(t))
		} else {
			words.WriteString(t)
		}
	}
	flush()
	return n
}

// textCommand reads a command of formulas that stands in text.
func (p *parser) textCommand(t string) *node {
	if m, ok := builtinMacros()[t]; ok && len(m.body) == 0 {
		p.expand(p.raw(), m)
		return row()
	}
	return p.argument(t)
}

// textDeclaration is as declaration, for a token that has been taken.
func (p *parser) textDeclaration(t string) *node {
	if _, ok := sizes[t]; !ok && t != `\color` {
		return nil
	}
	p.push(t)
	return p.declaration(t)
}

// decoratedText reads a command whose argument stays text in text.
func (p *parser) decoratedText(t, class string) *node {
	n := row().set("class", decorations[t])
	if t == `\textcolor` {
		n = row().set("style", colour.Ink(p.colour(t)))
	}
	n.kids = p.text(p.rawArgument(t), class).kids
	return n
}
