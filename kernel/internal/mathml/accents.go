package mathml

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// An accent is a mark over or under its argument.
type accent struct {
	mark  string
	wide  bool
	under bool
	brace bool // its scripts go above and below
}

var accents = map[string]accent{
	`\hat`: {mark: "ˆ"}, `\tilde`: {mark: "˜"}, `\bar`: {mark: "ˉ"}, `\check`: {mark: "ˇ"}, `\breve`: {mark: "˘"},
	`\dot`: {mark: "˙"}, `\ddot`: {mark: "¨"}, `\acute`: {mark: "ˊ"}, `\grave`: {mark: "ˋ"}, `\mathring`: {mark: "˚"},
	`\vec`:                 {mark: "\u20d7"},
	`\widehat`:             {mark: "\u0302", wide: true},
	`\widetilde`:           {mark: "˜", wide: true},
	`\widecheck`:           {mark: "\u030c", wide: true},
	`\overrightarrow`:      {mark: "\u20d7", wide: true},
	`\overleftarrow`:       {mark: "\u20d6", wide: true},
	`\overleftrightarrow`:  {mark: "\u20e1", wide: true},
	`\underrightarrow`:     {mark: "→", wide: true, under: true},
	`\underleftarrow`:      {mark: "←", wide: true, under: true},
	`\underleftrightarrow`: {mark: "↔", wide: true, under: true},
	`\overparen`:           {mark: "⏜", wide: true},
	`\underparen`:          {mark: "⏝", wide: true, under: true},
	`\overbracket`:         {mark: "⎴", wide: true, brace: true},
	`\underbracket`:        {mark: "⎵", wide: true, brace: true, under: true},
	`\overbrace`:           {mark: "⏞", wide: true, brace: true},
	`\underbrace`:          {mark: "⏟", wide: true, brace: true, under: true},
}

func (a accent) on(base *node) *node {
	mark := leaf("mo", a.mark).set("stretchy", "false")
	// The next size of hat or tilde is too wide for one letter.
	if a.wide && (a.brace || a.under || len(base.kids) != 1 || utf8.RuneCountInString(base.kids[0].text) != 1) {
		mark.set("stretchy", "true")
	}
	if !a.under && !a.brace {
		mark.set("class", "tex-accent"+slant(base))
	}
	n := element("mover", base, mark).set("accent", "true")
	if a.under {
		n = element("munder", base, mark).set("accentunder", "true")
	}
	if a.brace {
		n.class, n.limits = op, above
	}
	return n
}

// slant returns the class that moves an accent to the top of an italic letter.
func slant(base *node) string {
	if len(base.kids) != 1 || base.kids[0].tag != "mi" || base.kids[0].attrs != nil {
		return ""
	}
	switch r, _ := utf8.DecodeRuneInString(base.kids[0].text); {
	case 'A' <= r && r <= 'Z', strings.ContainsRune("dfijltβδθϕψℓ", r):
		return " tex-tall"
	case unicode.IsLower(r):
		return " tex-short"
	}
	return ""
}

// negate strikes a relation through, with one character where Unicode has it.
func negate(argument *node) *node {
	if len(argument.kids) != 1 || argument.kids[0].text == "" {
		return argument.set("class", "tex-cancel")
	}
	n := argument.kids[0]
	text := n.text
	if text == "|" {
		text, n.class = "∣", rel
	}
	if composed := norm.NFC.String(text + "\u0338"); composed != text+"\u0338" {
		n.text = composed
		return n
	}
	return row(n).set("class", "tex-cancel").as(n.class)
}
