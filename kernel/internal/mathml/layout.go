package mathml

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A class is the role of an atom, which decides the space around it.
type class int

const (
	ord class = iota
	op
	bin
	rel
	opening
	closing
	punct
	inner
	glue // explicit space, which is no atom
)

// A style is one of TeX's four sizes.
type style int

const (
	displayStyle style = iota + 1
	textStyle
	scriptStyle
	tinyStyle
)

// TeX's three spaces, in ems.
const thin, medium, thick = 3.0 / 18, 4.0 / 18, 5.0 / 18

func ems(length float64) string {
	if length == 0 {
		return "0"
	}
	return strconv.FormatFloat(math.Round(length*100)/100, 'f', -1, 64) + "em"
}

func space(width float64) *node {
	if width < 0 {
		return element("mspace").set("style", "margin-left:"+ems(width)).as(glue)
	}
	return element("mspace").set("width", ems(width)).as(glue)
}

// gap returns the space between two neighbouring atoms.
func gap(left, right class, s style) float64 {
	switch {
	case left == op && (right == ord || right == op), right == op && (left == ord || left == closing || left == inner):
		return thin
	case s >= scriptStyle, left == opening:
		return 0
	case left == punct:
		return thin
	case left == bin, right == bin:
		return medium
	case right == closing, left == rel && (right == rel || right == punct):
		return 0
	case left == rel, right == rel:
		return thick
	case left == inner, right == inner:
		return thin
	}
	return 0
}

// layout places limits and spaces in the tree, which is set in style s.
func (n *node) layout(s style) {
	if n.style != 0 {
		s = n.style
	}
	if n.tag == "math" && s == displayStyle { // inside a link
		n.set("displaystyle", "true")
	}
	if n.tag == "mo" {
		n.set("lspace", "0").set("rspace", "0")
	}
	if n.limits == above || n.limits == aboveInDisplay && s == displayStyle {
		if tag, ok := map[string]string{"msub": "munder", "msup": "mover", "msubsup": "munderover"}[n.tag]; ok {
			n.tag = tag
		}
	}
	for i, kid := range n.kids {
		switch {
		case n.tag == "mfrac":
			kid.layout(min(s+1, tinyStyle))
		case i > 0 && (n.hasScripts() || n.tag == "mroot"):
			kid.layout(max(min(s+1, tinyStyle), scriptStyle))
		default:
			kid.layout(s)
		}
	}
	if n.tag == "mrow" || n.tag == "mstyle" || n.tag == "mtd" {
		n.spaceAtoms(s)
	}
}

func (n *node) hasScripts() bool {
	return strings.HasPrefix(n.tag, "msu") || n.tag == "mover" || strings.HasPrefix(n.tag, "munder")
}

func (n *node) spaceAtoms(s style) {
	// A binary operator without two operands is a sign.
	last := &node{class: opening}
	for _, atom := range n.kids {
		if atom.class == glue {
			continue
		}
		if atom.class == bin && last.class != ord && last.class != closing && last.class != inner {
			atom.class = ord
		}
		if last.class == bin && (atom.class == rel || atom.class == closing || atom.class == punct) {
			last.class = ord
		}
		last = atom
	}
	if last.class == bin {
		last.class = ord
	}

	var spaced []*node
	last = &node{class: opening}
	for _, atom := range n.kids {
		if atom.class != glue {
			switch width := gap(last.class, atom.class, s); {
			case width == 0:
			case last.tag == "mo":
				last.set("rspace", ems(width))
			case atom.tag == "mo":
				atom.set("lspace", ems(width))
			default:
				spaced = append(spaced, space(width))
			}
			last = atom
		}
		spaced = append(spaced, atom)
	}
	n.kids = spaced
}

// width estimates the width of the node in ems.
func (n *node) width() float64 {
	width := 0.5 * float64(utf8.RuneCountInString(n.text))
	switch {
	case n.text == "⋅":
		return 0.75
	case n.tag == "mo" && (n.class == bin || n.class == rel || n.class == op):
		return 1.25
	case n.tag == "mspace" && len(n.attrs) > 0 && n.attrs[0][0] == "width":
		width, _ = strconv.ParseFloat(strings.TrimSuffix(n.attrs[0][1], "em"), 64) // written by ems
	case n.tag == "mtable":
		return n.tableWidth()
	case n.tag == "mfrac":
		return max(n.kids[0].width(), n.kids[1].width()) + 0.2
	case n.hasScripts():
		for _, script := range n.kids[1:] {
			width = max(width, 0.7*script.width())
		}
		if strings.HasPrefix(n.tag, "msu") {
			return n.kids[0].width() + width
		}
		return max(n.kids[0].width(), width)
	}
	for _, kid := range n.kids {
		width += kid.width()
	}
	return width
}

func (n *node) tableWidth() (width float64) {
	var columns []float64
	for _, tr := range n.kids {
		for i, td := range tr.kids {
			if i == len(columns) {
				columns = append(columns, 0)
			}
			columns[i] = max(columns[i], td.width())
		}
	}
	for _, column := range columns {
		width += column + 0.5
	}
	return width
}

// pieceWidth is the width in ems from which a piece of a formula may end.
const pieceWidth = 5

// pieces cuts a formula where TeX could break the line: after an operator or a
// wide space. Browsers never break inside a math element, but do between two.
// It cuts inside brackets only when they hold much, and never before a small factor.
func pieces(atoms []*node) [][]*node {
	var all [][]*node
	start, depth, width := 0, 0, 0.0
	for i, atom := range atoms {
		width += atom.width()
		switch atom.class {
		case opening:
			depth++
		case closing:
			depth = max(depth-1, 0)
		}
		breaks := atom.class == bin || atom.class == rel || atom.class == punct || atom.class == glue && atom.width() >= 1
		if !breaks || i+1 == len(atoms) || atoms[i+1].class == rel || atom.text == "⋅" && atoms[i+1].width() < 2 {
			continue
		}
		if depth == 0 && width >= pieceWidth || width >= 2.5*pieceWidth {
			all, start, width = append(all, atoms[start:i+1]), i+1, 0
		}
	}
	return append(all, atoms[start:])
}

// rejoin undoes the lines into which a long sum was broken for a front end that
// cannot wrap it, so that it wraps to the reader's page instead. Such a sum is a
// table of one column whose later rows all begin with a sign.
func rejoin(root *node) *node {
	if len(root.kids) != 1 || root.kids[0].tag != "mtable" || len(root.kids[0].kids) < 2 {
		return root
	}
	sum := row()
	for i, tr := range root.kids[0].kids {
		cells := tr.kids
		if len(cells) == 2 && len(cells[0].kids) == 0 { // a row of aligned that begins with &
			cells = cells[1:]
		}
		if len(cells) != 1 || !slices.Equal(cells[0].attrs, [][2]string{{"class", "l"}}) {
			return root
		}
		atoms := cells[0].kids
		for len(atoms) > 0 && (atoms[0].class == glue || atoms[0].tag == "mrow" && len(atoms[0].kids) == 0) {
			atoms = atoms[1:]
		}
		// Without a left operand the sign may be that of a new number in a column.
		if i > 0 && (len(atoms) == 0 || len(atoms) == len(cells[0].kids) || atoms[0].class != bin) {
			return root
		}
		sum.kids = append(sum.kids, atoms...)
	}
	return sum
}
