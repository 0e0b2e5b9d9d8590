package tex

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Kind is what a [Node] draws.
type Kind int

// The kinds, with the fields that each uses.
const (
	Symbol   Kind = iota // Text
	Space                // Width
	Group                // Body
	Fraction             // Body over Second
	Root                 // of Body, with the index Second
	Accent               // Text, a combining character, over Body
	Grid                 // Rows; Text is the environment's name
)

// A List is a formula, from left to right and with its spaces put in.
type List []Node

// A Node is one item of a formula.
type Node struct {
	Kind         Kind
	Text         string
	Italic, Bold bool
	Width        float64 // in ems
	Body, Second List
	Rows         [][]List
	Above, Below List // the exponent and the index
	class        class
}

const maxDepth = 50

// Parse reads a formula without its dollar signs. It never fails: a command that it does not know
// stands as it was written, so that the reader sees it.
func Parse(source string) List {
	p := parser{rest: source}
	var all List
	for p.rest != "" {
		all = append(all, p.list()...)
		if stray := p.token(); stray != "" {
			all = append(all, Node{Kind: Space, Width: 0.5})
		}
	}
	return all
}

type parser struct {
	rest   string
	font   string // the command that set it, or "" for that of variables
	script bool
	depth  int
}

// peek returns the next character or command, past any spaces.
func (p *parser) peek() string {
	p.rest = strings.TrimLeft(p.rest, " \t\r\n")
	return firstToken(p.rest)
}

func firstToken(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	if len(s) < 2 || s[0] != '\\' {
		return s[:size]
	}
	if letters := len(s[1:]) - len(strings.TrimLeft(s[1:], latin)); letters > 0 {
		return s[:1+letters]
	}
	_, size = utf8.DecodeRuneInString(s[1:])
	return s[:1+size]
}

func (p *parser) token() string {
	t := p.peek()
	p.rest = p.rest[len(t):]
	return t
}

// list reads up to the end of a group or a cell.
func (p *parser) list() (nodes List) {
	for {
		switch p.peek() {
		case "", "}", "&", `\\`, `\end`:
			return p.spaced(nodes)
		case "^", "_":
			if len(nodes) == 0 {
				nodes = List{{Kind: Group}}
			}
			last := &nodes[len(nodes)-1]
			if p.token() == "^" {
				last.Above = append(last.Above, p.small()...)
			} else {
				last.Below = append(last.Below, p.small()...)
			}
		default:
			nodes = append(nodes, p.item()...)
		}
	}
}

func (p *parser) small() List {
	defer func(was bool) { p.script = was }(p.script)
	p.script = true
	return p.argument()
}

func (p *parser) argument() List {
	if next := p.peek(); next == "" || next == "}" {
		return nil
	}
	nodes := p.item()
	if len(nodes) == 1 && nodes[0].Kind == Group {
		return nodes[0].Body
	}
	return nodes
}

// verbatim returns the source of the next argument.
func (p *parser) verbatim() string {
	if p.peek() != "{" {
		return p.token()
	}
	end := GroupEnd(p.rest, 0)
	text := strings.TrimSuffix(p.rest[1:end], "}")
	p.rest = p.rest[end:]
	return text
}

// optional returns the source of an argument in square brackets.
func (p *parser) optional() string {
	if text, rest, closed := strings.Cut(p.rest, "]"); strings.HasPrefix(text, "[") && closed {
		p.rest = rest
		return text[1:]
	}
	return ""
}

func (p *parser) item() List {
	t := p.token()
	p.depth++
	defer func() { p.depth-- }()
	switch {
	case p.depth > maxDepth:
		return List{{Text: t}}
	case t == "{":
		body := p.list()
		if p.peek() == "}" {
			p.token()
		}
		return List{{Kind: Group, Body: body}}
	case t == "~":
		return List{{Kind: Space, Width: spaces[" "]}}
	case len(t) > 1 && t[0] == '\\':
		return p.command(t[1:])
	}
	return List{p.character(t)}
}

func (p *parser) character(text string) Node {
	r, _ := utf8.DecodeRuneInString(text)
	n := Node{Text: text, Bold: p.font == "mathbf", Italic: p.font == "" && (r < 0x80 && unicode.IsLetter(r) || 'α' <= r && r <= 'ω')}
	if letters, i := []rune(alphabets[p.font]), strings.Index(latin, text); 0 <= i && i < len(letters) {
		n.Text = string(letters[i])
	}
	switch r {
	case '-':
		n.Text, n.class = "−", binary
	case '+', '*':
		n.class = binary
	case '=', '<', '>', ':':
		n.class = relation
	case '(', '[':
		n.class = opening
	case ',', ';':
		n.class = punctuation
	case '\'':
		n.Text = "′"
	default:
		n.class = symbols().byName[strings.TrimPrefix(symbols().command[r], `\`)].class
	}
	return n
}

func (p *parser) inFont(font string) List {
	defer func(was string) { p.font = was }(p.font)
	p.font = font
	return p.argument()
}

func (p *parser) command(name string) List {
	if s, ok := symbols().byName[name]; ok {
		n := p.character(s.text)
		n.Text, n.class, n.Italic = s.text, s.class, n.Italic && utf8.RuneCountInString(s.text) == 1
		return List{n}
	}
	if width, ok := spaces[name]; ok {
		return List{{Kind: Space, Width: width}}
	}
	if mark, ok := accents[name]; ok {
		return List{{Kind: Accent, Text: mark, Body: p.argument()}}
	}
	switch name {
	case "left", "right", "middle", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl", "biggr":
		if p.peek() == "." {
			p.token()
		}
		return nil
	case "displaystyle", "textstyle", "scriptstyle", "limits", "nolimits", "allowbreak", "hline":
		return nil
	case "phantom", "vphantom", "hphantom":
		p.verbatim()
		return nil
	case "mathrm", "mathsf", "mathtt", "mathbb", "mathcal", "mathfrak", "mathbf":
		return List{{Kind: Group, Body: p.inFont(name)}}
	case "mathscr":
		return List{{Kind: Group, Body: p.inFont("mathcal")}}
	case "mathit", "boldsymbol", "underbrace", "overbrace":
		return List{{Kind: Group, Body: p.inFont("")}}
	case "ZZ", "QQ", "RR", "CC", "NN", "FF": // Sage's
		return Parse(`\mathbb ` + name[:1])
	case "operatorname":
		return List{{Kind: Group, Body: p.inFont("mathrm"), class: operator}}
	case "text", "textrm", "textit", "textbf", "texttt", "mbox":
		return List{{Text: textUnescaper.Replace(p.verbatim()), Italic: name == "textit", Bold: name == "textbf"}}
	case "frac", "dfrac", "tfrac":
		return List{{Kind: Fraction, Body: p.argument(), Second: p.argument()}}
	case "binom":
		return List{{Text: "("}, {Kind: Grid, Rows: [][]List{{p.argument()}, {p.argument()}}}, {Text: ")"}}
	case "sqrt":
		return List{{Kind: Root, Second: Parse(p.optional()), Body: p.argument()}}
	case "pmod":
		return List{{Kind: Space, Width: 0.44}, {Text: "(mod "}, {Kind: Group, Body: p.argument()}, {Text: ")"}}
	case "not":
		return p.negated()
	case "begin":
		return p.environment(p.verbatim())
	}
	unknown := `\` + name
	for strings.HasPrefix(p.rest, "{") {
		unknown += "{" + p.verbatim() + "}"
	}
	return List{{Text: unknown}}
}

var (
	textUnescaper = strings.NewReplacer(`\#`, "#", `\%`, "%", `\$`, "$", `\&`, "&", `\_`, "_", `\{`, "{", `\}`, "}", `\ `, " ", "~", " ")
	negations     = map[string]string{"=": "≠", "≡": "≢", "∈": "∉", "∣": "∤", "|": "∤", "≅": "≇", "⊂": "⊄", "∼": "≁"}
	fences        = map[string][2]string{"pmatrix": {"(", ")"}, "bmatrix": {"[", "]"}, "vmatrix": {"|", "|"}, "cases": {"{", ""}}
)

func (p *parser) negated() List {
	nodes := p.argument()
	if len(nodes) == 1 && negations[nodes[0].Text] != "" {
		return List{{Text: negations[nodes[0].Text], class: relation}}
	}
	return append(List{{Text: `\not`}}, nodes...)
}

func (p *parser) environment(name string) List {
	if p.optional(); name == "array" {
		p.verbatim() // the columns
	}
	grid := Node{Kind: Grid, Text: name, Rows: [][]List{nil}}
	for end := "&"; end == "&" || end == `\\`; {
		row := &grid.Rows[len(grid.Rows)-1]
		*row = append(*row, p.list())
		switch end = p.token(); end {
		case `\\`:
			p.optional()
			grid.Rows = append(grid.Rows, nil)
		case `\end`:
			p.verbatim()
		}
	}
	if fence, ok := fences[name]; ok {
		return List{{Text: fence[0], class: opening}, grid, {Text: fence[1]}}
	}
	return List{grid}
}

// spaced puts in the spaces that the classes of neighbours ask for.
func (p *parser) spaced(nodes List) (all List) {
	before := opening // so that a sign at the start is no operation
	for _, n := range nodes {
		if n.Kind == Space {
			all = append(all, n)
			continue
		}
		if n.class == binary && before != ordinary {
			n.class = ordinary
		}
		width := 0.0
		switch {
		case len(all) == 0:
		case before == operator && n.class == ordinary, before == ordinary && n.class == operator:
			width = spaces[","]
		case p.script && n.Text != "mod" && all[len(all)-1].Text != "mod":
		case (before == relation) != (n.class == relation):
			width = spaces[";"]
		case before == binary || n.class == binary:
			width = spaces[":"]
		case before == punctuation:
			width = spaces[","]
		}
		if width > 0 {
			all = append(all, Node{Kind: Space, Width: width})
		}
		all, before = append(all, n), n.class
	}
	return all
}
