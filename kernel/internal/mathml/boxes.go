package mathml

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/colour"
)

// box reads a command that colours, frames or moves something. The node is nil if nothing is drawn.
func (p *parser) box(name string) (n *node, ok bool) {
	switch name {
	case `\textcolor`:
		ink := colour.Ink(p.colour(name))
		return row(p.argument(name)).set("style", ink), true
	case `\colorbox`:
		ground := p.colour(name)
		return row(p.text(p.rawArgument(name), "")).addStyle("padding:.3em").paint(ground), true
	case `\fcolorbox`:
		frame, ground := p.colour(name), p.colour(name)
		return row(p.text(p.rawArgument(name), "")).addStyle("padding:.3em;border:.06em solid " + frame).paint(ground), true
	case `\cellcolor`, `\columncolor`:
		p.cellGround = p.colour(name)
		return nil, true
	case `\rowcolor`:
		p.rowGround = p.colour(name)
		return nil, true
	case `\bbox`:
		options := spell(p.optional())
		return row(p.argument(name)).decorate(options), true
	case `\style`:
		declarations := p.word(name)
		return row(p.argument(name)).decorate(declarations), true
	case `\enclose`:
		notations := p.word(name)
		p.optional()
		n = p.argument(name)
		for notation := range strings.FieldsSeq(strings.ReplaceAll(notations, ",", " ")) {
			n = row(n).set("class", enclosures[notation])
		}
		return n, true
	case `\framebox`, `\mathmakebox`:
		p.optional() // the width
		p.optional() // the alignment
		if name == `\mathmakebox` {
			return p.argument(name), true
		}
		return row(p.text(p.rawArgument(name), "")).set("class", "tex-box"), true
	case `\rule`:
		p.optional()
		return filled(rule(p.length(name), p.length(name), 0)), true
	case `\Rule`:
		return filled(rule(p.length(name), p.length(name), p.length(name))), true
	case `\Space`:
		return rule(p.length(name), p.length(name), p.length(name)), true
	case `\raise`, `\lower`, `\moveleft`, `\moveright`:
		side := map[string]string{`\raise`: "bottom", `\lower`: "top", `\moveleft`: "right", `\moveright`: "left"}[name]
		shift := "position:relative;" + side + ":" + ems(p.length(name))
		return row(p.argument(name)).addStyle(shift), true
	}
	return nil, false
}

var enclosures = map[string]string{
	"box": "tex-box", "roundedbox": "tex-round", "circle": "tex-round", "top": "tex-over", "bottom": "tex-under", "longdiv": "tex-over",
	"actuarial": "tex-over", "updiagonalstrike": "tex-cancel", "updiagonalarrow": "tex-cancel", "downdiagonalstrike": "tex-bcancel",
	"horizontalstrike": "tex-strike",
}

func rule(width, height, depth float64) *node {
	return element("mspace").set("width", ems(width)).set("height", ems(height)).set("depth", ems(depth))
}

func filled(n *node) *node { return row(n).set("class", "tex-rule") }

// extend adds to an attribute that is a list.
func (n *node) extend(key, separator, value string) *node {
	for _, a := range n.attrs {
		if a[0] == key {
			value = a[1] + separator + value
		}
	}
	return n.set(key, value)
}

func (n *node) addStyle(declarations string) *node { return n.extend("style", ";", declarations) }

// paint gives n a background, and text that can be read on it.
func (n *node) paint(ground string) *node {
	return n.addStyle("background:"+ground).extend("class", " ", colour.Ground(ground))
}

var (
	colourPattern = regexp.MustCompile(`^([a-zA-Z]+|#[0-9a-fA-F]{3,8}|(rgb|hsl)a?\([\d\s.,%]*\))$`)
	option        = regexp.MustCompile(`(?:[^,;(]|\([^()]*\))+`)
	// As in the rest of a page, nothing may name a resource or leave its place.
	declarationPattern = regexp.MustCompile(`^(color|background(?:-color)?|(?:border|padding|margin|font)[a-z-]*|opacity)\s*:\s*((?:[-\w\s#%.]|rgba?\([\d\s.,%]*\))+)$`)
)

// decorate applies the options of \bbox: a background, a padding and declarations of CSS.
func (n *node) decorate(options string) *node {
	for _, o := range option.FindAllString(options, -1) {
		o = strings.TrimSpace(o)
		switch m := declarationPattern.FindStringSubmatch(o); {
		case lengthPattern.MatchString(o):
			n.addStyle("padding:" + ems(parseLength(o)))
		case colourPattern.MatchString(o):
			n.paint(o)
		case m == nil:
		case m[1] == "color":
			n.addStyle(colour.Ink(m[2]))
		case strings.HasPrefix(m[1], "background"):
			n.paint(m[2])
		default:
			n.addStyle(o)
		}
	}
	return n
}

// colour reads a colour, by its name or in a model such as [rgb], and returns it as CSS.
func (p *parser) colour(command string) string {
	model, name := spell(p.optional()), p.word(command)
	if defined, ok := p.colours[name]; ok && model == "" {
		return defined
	}
	return modelColour(model, name)
}

func modelColour(model, value string) string {
	switch model {
	case "", "named":
	case "HTML":
		value = "#" + value
	case "gray":
		return modelColour("rgb", value+","+value+","+value)
	case "rgb", "RGB":
		channels := "#"
		for field := range strings.SplitSeq(value, ",") {
			x, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
			if model == "rgb" {
				x *= 255
			}
			if err != nil || !(0 <= x && x <= 255) || strings.Count(value, ",") != 2 {
				fail("%q is not a colour in the model %s", value, model)
			}
			channels += fmt.Sprintf("%02x", int(x))
		}
		return channels
	default:
		fail("%s is not a model of colours: use rgb, RGB, gray or HTML", model)
	}
	// The mixture red!50 of xcolor is taken for its first colour.
	if value, _, _ = strings.Cut(value, "!"); !colourPattern.MatchString(value) {
		fail("%q is not a colour", value)
	}
	return value
}
