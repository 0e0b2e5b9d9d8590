package dialect

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A line is the items up to a newline outside brackets.
type line struct {
	indent  string
	code    items // its first has no space
	comment items
	end     string
}

func linesOf(list items) (lines []line) {
	for len(list) > 0 {
		n := slices.IndexFunc(list, func(x item) bool { return x.kind == newline })
		l := line{code: list}
		if list = nil; n >= 0 {
			l.code, l.end, list = l.code[:n], l.code[n:n+1].String(), l.code[n+1:]
		}
		if last := len(l.code) - 1; l.code.at(last).kind == remark {
			l.code, l.comment = l.code[:last], l.code[last:]
		}
		if len(l.code) > 0 {
			l.code = slices.Clone(l.code)
			l.indent, l.code[0].space = l.code[0].space, ""
		}
		lines = append(lines, l)
	}
	return lines
}

// block translates lines, among which indentation may make blocks.
func (t *translator) block(lines []line) (code string) {
	for len(lines) > 0 {
		l, colon := lines[0], lines[0].code.index(":")
		if colon < 0 || !l.code[0].is("def", "for", "while", "if", "elif", "else") {
			code += l.indent + t.before(l.indent, func() string { return t.statements(l.code, l.indent) }) + t.expression(l.comment) + l.end
			lines = lines[1:]
			continue
		}
		end := 1
		for i := 1; i < len(lines) && (len(lines[i].code) == 0 || len(lines[i].indent) > len(l.indent)); i++ {
			if len(lines[i].code) > 0 {
				end = i + 1
			}
		}
		body := lines[1:end]
		if rest := l.code[colon+1:]; len(rest) > 0 {
			body = linesOf(rest)
			body[0].indent = l.indent + step
		}
		if l.code[0].is("elif", "else") {
			code = strings.TrimRight(code, " \t\r\n") + " "
		} else {
			code += l.indent
		}
		code += t.before(l.indent, func() string { return t.head(l.code[:colon], body) }) + " {" + t.expression(l.comment) + "\n"
		code += strings.TrimRight(t.block(body), "\n") + "\n" + l.indent + "}" + lines[end-1].end
		lines = lines[end:]
	}
	return code
}

// step is the indentation of the blocks that are made here.
const step = "    "

// before returns some code after the statements that it needs. Its lines but the first are indented.
func (t *translator) before(indent string, translate func() string) string {
	outer := t.hoisted
	t.hoisted = nil
	code := translate()
	needed := strings.Join(append(t.hoisted, ""), "\n")
	t.hoisted = outer
	if code == "" {
		needed = strings.TrimSuffix(needed, "\n")
	}
	return strings.ReplaceAll(needed, "\n", "\n"+indent) + code
}

func enclosed(head, body string) string {
	return head + " {\n" + step + strings.ReplaceAll(body, "\n", "\n"+step) + "\n}"
}

// head translates what stands before the colon of a block.
func (t *translator) head(code items, body []line) string {
	var inside items
	for _, l := range body {
		inside = append(inside, l.code...)
	}
	switch {
	case code[0].is("def") && len(code) == 3:
		returns := slices.ContainsFunc(body, func(l line) bool { return l.code[:max(len(l.code)-1, 0)].index("return") >= 0 })
		return t.function(code[1].text, code[2].inner, returns)
	case code[0].is("for"):
		return t.loop(code[1:], inside)
	}
	t.because("A block stands in braces.")
	keyword := map[string]string{"while": "for", "if": "if", "elif": "else if", "else": "else"}[code[0].text]
	return strings.TrimSpace(keyword + " " + t.trimmed(code[1:]))
}

// function returns the head of one. The names of its parameters are all that tells their types.
func (t *translator) function(name string, parameters items, returns bool) string {
	t.because("A function is declared with func and its types, which are guessed here.")
	var list []string
	for _, parameter := range parameters.split(",") {
		if len(parameter) == 0 {
			continue
		}
		name, typ := parameter[0].text, "nt.Element"
		switch strings.TrimRight(name, "0123456789") {
		case "E":
			typ = "*nt.Curve"
		case "P", "Q":
			typ = "nt.Point"
		case "F", "K", "R":
			typ = "nt.Ring"
		}
		list = append(list, name+" "+typ)
	}
	head := "func " + name + "(" + strings.Join(list, ", ") + ")"
	if returns {
		head += " " + Unknown
	}
	return head
}

// statements translates a line without its comment.
func (t *translator) statements(code items, indent string) string {
	if code.at(0).is("for", "if", "switch", "while") && code.at(len(code)-1).is("{") {
		return t.goBlock(code)
	}
	var list []string
	for _, s := range code.split(";") {
		if ours, ok := t.statement(s); ok {
			list = append(list, s.at(0).space+strings.ReplaceAll(ours, "\n", "\n"+indent))
		} else {
			list = append(list, t.expression(s))
		}
	}
	return strings.Join(list, ";")
}

// goBlock translates a statement with braces, whose head may still be Python's.
func (t *translator) goBlock(code items) string {
	last := len(code) - 1
	switch {
	case code[0].is("while"):
		t.because(loopReason)
		return "for" + t.expression(code[1:])
	case code[0].is("for") && code.index("in") > 0 && code.index(":=") < 0:
		return t.loop(code[1:last], code[last].inner) + t.expression(code[last:])
	case code[0].is("for") && code.at(last-2).is("range") && code[last-1].inner.index("..") > 0:
		return t.loop(slices.Concat(items{code[last-4], {kind: word, text: "in"}}, code[last-1:last]), code[last].inner) + t.expression(code[last:])
	}
	return t.expression(code)
}

// statement translates one that Go has no form for, and reports whether it is one.
func (t *translator) statement(s items) (code string, ok bool) {
	switch {
	case len(s) == 0:
		return "", false
	case s.at(1).is(".") && s.at(2).is("<"):
		return t.generators(s)
	case s[0].is("from") && s.index("import") > 0:
		t.because("The packages nt, display and plot need no import.")
		return "", true
	case s[0].is("assert") && len(s) > 1 && s[1].space != "":
		t.because("An assertion is a call.")
		condition := s[1:].split(",")[0]
		return fmt.Sprintf("nt.Assert(%s, %q)", t.trimmed(condition), condition.trimmed()), true
	case len(s) > 3 && s[0].kind == word && !s[0].isKeyword() && s[1].is("(") && s[2].is("="):
		head := t.function(s[0].text, s[1].inner, true)
		return enclosed(head, t.before("", func() string { return "return " + t.trimmed(s[3:]) })), true
	case len(s) == 3 && s[0].kind == word && s[1].is("=", ":=") && isComprehension(s[2]):
		t.collect(s[0].text, s[2].inner)
		return "", true
	}
	if code, ok := t.polynomialRing(s); ok {
		return code, true
	}
	if !t.GoLike && t.braces == 0 && s.index(",") > 0 && s.index("=", "+=") < 0 && !s[0].isKeyword() {
		t.because("Several values are printed by a call.")
		return "fmt.Println(" + t.trimmed(s) + ")", true
	}
	if m := symbols.FindStringSubmatch(s.trimmed()); m != nil {
		return t.polynomials("nt.QQ", strings.Fields(strings.ReplaceAll(m[1], ",", " "))), true
	}
	return t.gpStatement(s)
}

var (
	symbols   = regexp.MustCompile(`^(?:[\w, ]+=\s*)?var\(['"](\w[\w, ]*)['"]\)$`)
	generated = regexp.MustCompile(`^(\w+)\.<(\w[\w, ]*)>\s*:?=\s*(.+)$`)
)

// generators translates Sage's R.<x> = ….
func (t *translator) generators(s items) (code string, ok bool) {
	m := generated.FindStringSubmatch(s.trimmed())
	if m == nil {
		return "", false
	}
	ring, names, value := m[1], strings.Fields(strings.ReplaceAll(m[2], ",", " ")), s[s.index("=", ":=", ">=")+1:]
	if arguments, ok := value.call("PolynomialRing"); ok {
		return t.polynomials(t.trimmed(arguments[0]), names), true
	}
	if last := len(value) - 1; last > 0 && value[last].is("[") && value[last].inner.index("[") < 0 {
		return t.polynomials(t.trimmed(value[:last]), names), true
	}
	t.because("A generator is a variable like any other.")
	if arguments, ok := value.call("PowerSeriesRing"); ok {
		return fmt.Sprintf(`%s := nt.PowerSeries(%s, "%[1]s + O(%[1]s^20)")`, names[0], t.trimmed(arguments[0])), true
	}
	made := t.trimmed(value)
	if arguments, ok := value.call("GF", "FiniteField"); ok {
		modulus := strconv.Quote(names[0])
		if len(arguments) > 1 && arguments[1].at(0).is("modulus") && len(arguments[1]) > 2 {
			// The variable of the modulus names the generator.
			modulus = strconv.Quote(regexp.MustCompile(`\bx\b`).ReplaceAllString(arguments[1][2:].trimmed(), names[0]))
		}
		made = fmt.Sprintf("nt.GF(%s, %s)", t.trimmed(arguments[0]), modulus)
	}
	return fmt.Sprintf("%s := %s\n%s := %[1]s.Gen()", ring, made, names[0]), true
}

// polynomialRing translates R = PolynomialRing(F, 'x'), and drops the x = R.gen() that may follow it.
func (t *translator) polynomialRing(s items) (code string, ok bool) {
	name, value := "", s
	if s.at(1).is("=") {
		name, value = s[0].text, s[2:]
	}
	if t.ring != "" && name == t.variable && value.trimmed() == t.ring+".gen()" {
		return "", true
	}
	arguments, ok := value.call("PolynomialRing")
	if !ok || t.Known("PolynomialRing") {
		return "", false
	}
	names := []string{"x"}
	if last := arguments[len(arguments)-1]; len(arguments) > 1 && last.at(len(last)-1).kind == text {
		names = anyWord.FindAllString(last[len(last)-1].text, -1)
	}
	if names == nil {
		return "", false
	}
	t.ring, t.variable = name, names[0]
	return t.polynomials(t.trimmed(arguments[0]), names), true
}

// polynomials declares each name as a polynomial over a ring.
func (t *translator) polynomials(ring string, names []string) string {
	t.because(PolynomialReason)
	if len(names) == 1 {
		return fmt.Sprintf("%s := nt.Polynomial(%s, %[1]q)", names[0], ring)
	}
	lines := make([]string, len(names))
	for i, name := range names {
		lines[i] = fmt.Sprintf(`%s := nt.MultiPolynomial(%s, %[1]q, "%[3]s")`, name, ring, strings.Join(names, `", "`))
	}
	return strings.Join(lines, "\n")
}

// PolynomialReason explains the declaration of a polynomial's variable.
const PolynomialReason = "The variable of a polynomial is itself one, over a ring of your choice."
