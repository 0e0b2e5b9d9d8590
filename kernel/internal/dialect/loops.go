package dialect

import (
	"fmt"
	"slices"
	"strings"
)

const loopReason = "Go's only loop is for, with braces."

// loop returns the head of a loop for "names in list", which has this body.
func (t *translator) loop(clause, body items) string {
	t.because(loopReason)
	in := clause.index("in")
	if in < 1 {
		return "for " + t.trimmed(clause)
	}
	name, list := clause[:in].trimmed(), clause[in+1:]
	used := in > 1 || body.holds(name)
	if len(list) == 1 && list[0].inner.index("..") > 0 {
		bounds := list[0].inner.split("..")
		return t.count(name, bounds[0], "<=", bounds[1], nil)
	}
	if bounds, ok := list.call("range", "srange", "xrange"); ok && len(bounds) > 1 {
		return t.count(name, bounds[0], "<", bounds[1], slices.Concat(bounds[2:]...))
	} else if ok && used {
		return fmt.Sprintf("for %s := range %s", name, t.trimmed(bounds[0]))
	} else if ok {
		return "for range " + t.trimmed(bounds[0])
	}
	if arguments, ok := list.call("enumerate"); ok {
		return fmt.Sprintf("for %s := range %s", name, t.trimmed(arguments[0]))
	}
	if _, ok := list.call("primes"); ok && !t.Known("primes") { // In GP it would be the first n.
		list = items{{kind: word, text: "prime_range"}, list[1]}
	}
	if !used {
		return "for range " + t.trimmed(list)
	}
	return fmt.Sprintf("for _, %s := range %s", name, t.trimmed(list))
}

// count returns the head of a loop over integers, whose stride may be missing.
func (t *translator) count(name string, from items, test string, to, stride items) string {
	if name == "_" {
		name = t.fresh("i")
	}
	advance := name + "++"
	if len(stride) > 0 {
		advance = name + " += " + t.trimmed(stride)
	}
	if stride.at(0).is("-") {
		test = strings.Replace(test, "<", ">", 1)
	}
	return fmt.Sprintf("for %s := %s; %[1]s %[3]s %s; %s", name, t.trimmed(from), test, t.trimmed(to), advance)
}

// gpLoop returns the head of a loop for GP's "name = from, to".
func (t *translator) gpLoop(start, to items, primes bool) (head string, ok bool) {
	if len(start) < 3 || start[0].kind != word || !start[1].is("=") {
		return "", false
	}
	t.because(loopReason)
	if primes {
		return fmt.Sprintf("for _, %s := range nt.PrimesBetween(%s, %s)", start[0].text, t.trimmed(start[2:]), t.trimmed(to)), true
	}
	return t.count(start[0].text, start[2:], "<=", to, nil), true
}

// gpStatement translates GP's loops and its if, which are calls, and reports whether s is one.
func (t *translator) gpStatement(s items) (code string, ok bool) {
	arguments, ok := s.call("for", "forprime", "fordiv", "while", "if")
	body := func(head string, inside items) string {
		lines := linesOf(inside)
		for i := range lines {
			lines[i].indent = ""
		}
		return enclosed(head, strings.TrimSpace(t.block(lines)))
	}
	switch n := len(arguments); {
	case !ok:
	case s[0].is("for", "forprime") && n == 3:
		if head, ok := t.gpLoop(arguments[0], arguments[1], s[0].is("forprime")); ok {
			return body(head, arguments[2]), true
		}
	case s[0].is("fordiv") && n == 3:
		t.because(loopReason)
		return body(fmt.Sprintf("for _, %s := range nt.Divisors(%s)", arguments[1].trimmed(), t.trimmed(arguments[0])), arguments[2]), true
	case s[0].is("while") && n == 2:
		t.because(loopReason)
		return body("for "+t.trimmed(arguments[0]), arguments[1]), true
	case s[0].is("if") && (n == 2 || n == 3):
		t.because("A block stands in braces.")
		if code = body("if "+t.trimmed(arguments[0]), arguments[1]); n == 3 {
			code += body(" else", arguments[2])
		}
		return code, true
	}
	return "", false
}

// isComprehension reports whether x is [f(p) for p in list], GP's [f(p) | p <- list], or [a..b].
func isComprehension(x item) bool {
	python := x.inner.index("for") > 0 && x.inner.index("in") > 0
	gp := x.inner.index("|") > 0 && x.inner.index("<-") > x.inner.index("|")
	return x.is("[") && (python || gp || x.inner.index("..") > 0) || x.is("(") && python
}

// collect hoists the statements that make a list from a comprehension.
func (t *translator) collect(name string, comprehension items) {
	t.because("A list is built by a loop.")
	loop := t.each(comprehension, func(value string) string { return fmt.Sprintf("%s = append(%[1]s, %s)", name, value) })
	t.hoisted = append(t.hoisted, fmt.Sprintf("var %s []%s", name, Unknown), loop)
}

// each returns the loops of a comprehension around a statement for each value.
func (t *translator) each(comprehension items, use func(value string) string) string {
	keyword := func(text string) items { return items{{kind: word, space: " ", text: text}} }
	switch bar := comprehension.index("|"); {
	case comprehension.index("for") > 0:
	case bar > 0 && comprehension.at(bar+2).is("<-"):
		clauses := comprehension[bar+3:].split(",")
		comprehension = slices.Concat(comprehension[:bar], keyword("for"), comprehension[bar+1:bar+2], keyword("in"), clauses[0])
		if len(clauses) > 1 {
			comprehension = slices.Concat(comprehension, keyword("if"), clauses[1])
		}
	default:
		i := keyword(t.fresh("i"))
		comprehension = slices.Concat(i, keyword("for"), i, keyword("in"), items{{kind: group, text: "[", inner: comprehension, closer: "]"}})
	}
	first := comprehension.index("for")
	value := comprehension[:first]
	var nest func(clauses items) string
	nest = func(clauses items) string {
		return t.before("", func() string {
			if len(clauses) == 0 {
				return use(t.trimmed(value))
			}
			end := 1 + clauses[1:].index("for", "if")
			if end == 0 {
				end = len(clauses)
			}
			if clauses[0].is("if") {
				return enclosed("if "+t.trimmed(clauses[1:end]), nest(clauses[end:]))
			}
			return enclosed(t.loop(clauses[1:end], slices.Concat(value, clauses[end:])), nest(clauses[end:]))
		})
	}
	return nest(comprehension[first:])
}

// aggregate hoists the loop for a sum, a product, a list of a range or GP's vector, and returns the variable that then holds it, or "".
func (t *translator) aggregate(function string, call item) (name string) {
	arguments := call.inner.split(",")
	if function == "vector" && len(arguments) == 3 && len(arguments[1]) == 1 {
		name = t.fresh("list")
		bounds := slices.Concat(items{{kind: number, text: "1"}, {kind: sign, text: ".."}}, arguments[0])
		t.collect(name, slices.Concat(arguments[2], items{{kind: word, text: "for"}, arguments[1][0], {kind: word, text: "in"}, {kind: group, text: "[", inner: bounds}}))
		return name
	}
	// These run through all of one argument.
	everyOf := func(list items) items {
		each := item{kind: word, text: t.fresh("term")}
		return slices.Concat(items{each, {kind: word, text: "for"}, each, {kind: word, text: "in"}}, list)
	}
	if _, ok := call.inner.call("range"); ok && function == "list" {
		name = t.fresh("numbers")
		t.collect(name, everyOf(call.inner))
		return name
	}
	start, operator := "0", " += "
	if function == "prod" {
		start, operator = "1", " *= "
	} else if function != "sum" {
		return ""
	}
	if len(call.inner) == 1 && isComprehension(call.inner[0]) {
		call = call.inner[0]
	}
	gp := len(arguments) == 3 && len(arguments[0]) > 2 && arguments[0][0].kind == word && arguments[0][1].is("=")
	if !gp && !isComprehension(call) {
		if t.GoLike || len(arguments) > 1 || len(call.inner) == 0 {
			return ""
		}
		call.inner = everyOf(call.inner)
	}
	t.because("A sum or a product is made by a loop.")
	name = t.fresh(map[string]string{"sum": "total", "prod": "product"}[function])
	add := func(value string) string { return name + operator + value }
	var loop string
	if gp {
		head, _ := t.gpLoop(arguments[0], arguments[1], false)
		loop = enclosed(head, t.before("", func() string { return add(t.trimmed(arguments[2])) }))
	} else {
		loop = t.each(call.inner, add)
	}
	t.hoisted = append(t.hoisted, name+" := nt.Exact("+start+")", loop)
	return name
}
