package dialect

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

func (t *translator) trimmed(list items) string { return strings.TrimSpace(t.expression(list)) }

// expression translates items that hold no statement, but in braces.
func (t *translator) expression(list items) string {
	var out items
	for i := 0; i < len(list); i++ {
		x, last := list[i], out.at(len(out)-1)
		switch {
		case x.kind == word && list.at(i+1).is("(") && !last.is(".") && !t.Known(x.text):
			if name := t.aggregate(x.text, list[i+1]); name != "" {
				x.kind, x.text = done, name
				i++
			} else {
				x.text = t.word(x, last)
			}
		case x.kind == group:
			x = t.brackets(x, last, list.at(i+1))
		case x.kind == word:
			x.text = t.word(x, last)
		case x.kind == text:
			x.text = t.quoted(x)
		case x.kind == number:
			x.text = t.number(x)
		case x.kind == remark && strings.ContainsAny(x.text[:1], `#\`):
			t.because("A comment starts with //.")
			x.text = "//" + strings.TrimLeft(x.text, `#\`)
		case x.is("^") && last.isOperand() && t.isPower(list, i):
			t.also("A power is written **.")
			x.text = "**"
		}
		out = append(out, x)
	}
	return t.operators(out).String()
}

// isPower reports whether a ^ is unlikely to be XOR. Among Go, that takes an error on its line and a number beside it.
func (t *translator) isPower(list items, i int) bool {
	hexadecimal := slices.ContainsFunc(list, func(x item) bool { return strings.HasPrefix(x.text, "0x") })
	if hexadecimal || list.holds("&", "<<", ">>", "&^") {
		return false
	}
	isNumber := func(x item) bool { return x.kind == number && x.text != "1" }
	return !t.GoLike || t.Faulty(list[i].line) && (isNumber(list.at(i-1)) || isNumber(list.at(i+1)))
}

var words = map[string]string{"True": "true", "False": "false", "None": "nil"}

// untranslated says what to write for the words of Python that need more than a new spelling.
var untranslated = map[string]string{
	"lambda": "A function is written as in func(x nt.Element) nt.Element { return x**2 }.",
	"if":     "Go's if is a statement, and has no value.",
	"in":     "Look in a list with slices.Contains, or slices.ContainsFunc.",
}

func (t *translator) word(x, last item) string {
	switch {
	case t.Known(x.text) || last.is("."):
	case untranslated[x.text] != "" && !t.GoLike && t.braces == 0 && last.isOperand() != x.is("lambda"):
		t.because(untranslated[x.text])
	case words[x.text] != "":
		t.because("Go spells " + x.text + " as " + words[x.text] + ".")
		return words[x.text]
	case x.is("print") && !t.GoLike:
		return "fmt.Println"
	}
	return x.text
}

func (t *translator) quoted(x item) string {
	if strings.HasPrefix(x.text, `"""`) {
		t.because("A string of several lines stands in backquotes.")
		return "`" + strings.Trim(x.text, `"`) + "`"
	}
	if x.text[0] != '\'' {
		return x.text
	}
	const reason = "A string stands in double quotes."
	if character, err := strconv.Unquote(x.text); err != nil || utf8.RuneCountInString(character) != 1 {
		t.because(reason)
	} else if !t.GoLike {
		t.also(reason)
	} else {
		return x.text
	}
	return `"` + strings.NewReplacer(`\\`, `\\`, `\'`, `'`, `\"`, `\"`, `"`, `\"`).Replace(x.text[1:len(x.text)-1]) + `"`
}

var coefficient = regexp.MustCompile(`^(\d+)([a-df-zA-DF-Z]\d*)$`)

// number translates 2x.
func (t *translator) number(x item) string {
	m := coefficient.FindStringSubmatch(x.text)
	if m == nil || m[1] == "0" || m[2] == "i" {
		return x.text
	}
	t.because("A product needs its *.")
	return m[1] + "*" + m[2]
}

// brackets translates a group, which may be a list.
func (t *translator) brackets(x, last, next item) item {
	result := item{kind: done, space: x.space, line: x.line}
	isType := len(x.inner) <= 1 && (next.kind == word && !next.isKeyword() || next.is("[", "*", "func", "chan", "struct", "interface"))
	switch {
	case x.is("{"):
		t.braces++
		x.inner = items{{kind: done, text: t.block(linesOf(x.inner))}}
		t.braces--
		return x
	case isComprehension(x):
		result.text = t.fresh("list")
		t.collect(result.text, x.inner)
		if x.is("(") && last.isOperand() {
			result.text = "(" + result.text + ")"
		}
		return result
	case x.is("[") && !last.isOperand() && !isType:
		t.because("A list is written with its type, in braces.")
		result.text = t.list(x.inner)
		return result
	}
	x.inner = items{{kind: done, text: t.expression(t.withoutKeywords(x.inner))}}
	return x
}

// list returns a slice, or for GP's [1, 2; 3, 4] a slice of rows.
func (t *translator) list(inner items) string {
	rows := inner.split(";")
	if len(rows) == 1 {
		return "[]" + Unknown + "{" + t.trimmed(inner) + "}"
	}
	var list []string
	for _, row := range rows {
		list = append(list, "{"+t.trimmed(row)+"}")
	}
	return "nt.Matrix(nt.QQ, [][]nt.Number{" + strings.Join(list, ", ") + "})"
}

// withoutKeywords drops the names of those arguments of Sage that nt takes in the same place.
func (t *translator) withoutKeywords(arguments items) items {
	for i, x := range arguments {
		if arguments.at(i-1).is(",") && x.is("name", "names", "modulus") && arguments.at(i+1).is("=") && i+2 < len(arguments) {
			t.because("Arguments have no names.")
			arguments = slices.Concat(arguments[:i], arguments[i+2:])
			arguments[i].space = x.space
			return t.withoutKeywords(arguments)
		}
	}
	return arguments
}

// operators translates those that Go lacks, among operands that are Go already.
func (t *translator) operators(list items) items {
	for i := 0; i < len(list); i++ {
		x, last := list[i], list.at(i-1)
		from, to, code := i, i+1, ""
		switch {
		case x.is("and", "or") && last.isOperand():
			t.because(logicReason)
			list[i].kind, list[i].text = sign, map[string]string{"and": "&&", "or": "||"}[x.text]
			continue
		case x.is("//", `\`) && last.isOperand():
			t.because("The quotient that rounds is the method Quo.")
			from, to = productStart(list, i), powerEnd(list, i+1)
			code = "nt.Exact(" + list[from:i].trimmed() + ").Quo(" + list[i+1:to].trimmed() + ")"
		case x.is("//=") && i == 1:
			t.because("The quotient that rounds is the method Quo.")
			to = len(list)
			code = "= nt.Exact(" + last.text + ").Quo(" + t.operators(list[i+1:]).trimmed() + ")"
		case x.is("#") && list.at(i+1).isOperand():
			t.because("The length of a list is len.")
			to = operandEnd(list, i+1)
			code = "len(" + list[i+1:to].trimmed() + ")"
		case x.is("!") && last.kind == number && x.space == "":
			t.because("A string for nt may hold a factorial.")
			from, code = i-1, `nt.Exact("`+last.text+`!")`
		case x.is("not") && !last.isOperand() && list.at(i+1).space != "" && !list.at(i+1).is(":=", "="):
			t.because(logicReason)
			for to < len(list) && !list[to].is("and", "or", "&&", "||", ",", "{") {
				to++
			}
			negated := t.operators(slices.Clone(list[i+1 : to]))
			if code = "!(" + negated.trimmed() + ")"; operandEnd(negated, 0) == len(negated) {
				code = "!" + negated.trimmed()
			}
			if i == 0 && to == len(list) && t.startsLine(x) {
				code = "(" + code + ")" // It would be a shell command.
			}
		default:
			continue
		}
		list, i = slices.Replace(list, from, to, item{kind: done, space: list[from].space, text: code}), from
	}
	return list
}

const logicReason = "Go's and, or and not are &&, || and !."

func (t *translator) startsLine(x item) bool {
	lines := strings.Split(t.Cell.Code, "\n")
	return 0 < x.line && x.line <= len(lines) && strings.HasPrefix(strings.TrimSpace(lines[x.line-1]), x.text)
}

// operandEnd returns where an operand ends, with its calls, indices and members.
func operandEnd(list items, start int) int {
	end := min(start+1, len(list))
	for {
		switch {
		case list.at(end).is("(", "["):
			end++
		case list.at(end).is(".") && list.at(end+1).kind == word:
			end += 2
		default:
			return end
		}
	}
}

// powerEnd returns where an operand ends, with its sign and its exponent.
func powerEnd(list items, start int) int {
	for list.at(start).is("-", "+") {
		start++
	}
	end := operandEnd(list, start)
	if list.at(end).is("**", "^") {
		return powerEnd(list, end+1)
	}
	return end
}

// productStart returns where the product starts that ends before an index, with its sign.
func productStart(list items, end int) int {
	start := end
	for {
		x := list.at(start - 1)
		negates := x.is("-") && !list.at(start-2).isOperand()
		if !x.isOperand() && !x.is("*", "/", "%", "**", "^", ".") && !negates {
			return start
		}
		start--
	}
}
