package batch

import (
	"errors"
	"regexp"
	"slices"
	"strings"
)

// A header says how to read the lines of a table.
type header struct {
	separator rune
	columns   []field
	others    []string // the names of the columns that are ignored
}

// parseHeader returns nil unless the line names p and a coefficient.
func parseHeader(text string) *header {
	for _, separator := range ",;\t| " {
		names, err := split(text, separator)
		h := &header{separator: separator}
		for _, name := range names {
			f := fieldNamed(name)
			if h.columns = append(h.columns, f); f == ignored {
				h.others = append(h.others, name)
			}
		}
		// Between spaces, only known names tell a header from a title such as "Curves with a prime p".
		if err == nil && slices.Contains(h.columns, fieldP) && slices.Max(h.columns) >= fieldA1 &&
			(separator != ' ' || h.others == nil) && !strings.Contains(text, `":`) {
			return h
		}
	}
	return nil
}

// maxQuotedLines bounds a quoted value, so that a stray quote costs one row.
const maxQuotedLines = 100

// rule matches the line under the header of a table in Markdown, or from a database's shell.
var rule = regexp.MustCompile(`^[\s|+:]*-[-\s|+:]*-[\s|+:]*$`)

var (
	startsNumber = regexp.MustCompile(`^['="(+]*\p{Nd}`)
	// A spreadsheet writes #N/A for a formula that has failed, and ### for a number too wide for its column.
	startsWithFailure = regexp.MustCompile(`^(` + sheetFailure + `)\s*[,;\t|]+\s*-?\d`)
)

// fits reports whether a line could be a row of the table.
func (h *header) fits(l line) bool {
	values, err := split(l.text, h.separator)
	r := h.row(l.number, values, err)
	return r.err == nil && !isComment(l.text) && len(values) == len(h.columns) &&
		startsNumber.MatchString(r.values[fieldP]) && slices.ContainsFunc(r.values[fieldA1:], isInteger)
}

func isInteger(text string) bool { return isDigits(strings.TrimPrefix(text, "-")) }

func readTable(in *lines, h *header, yield func(row) bool) {
	for l, ok := in.next(); ok; l, ok = in.next() {
		values, err := split(l.text, h.separator)
		var more []line
		for text := l.text; errors.Is(err, errOpenQuote) && len(more) < maxQuotedLines; {
			next, ok := in.next()
			if !ok {
				break
			}
			text, more = text+"\n"+next.text, append(more, next)
			values, err = split(text, h.separator)
		}
		if err != nil && more != nil {
			in.putBack(more...)
			err = errOpenQuote
		}

		r := h.row(l.number, values, err)
		// An id may begin with #, and a comment may hold a separator and a digit.
		if !startsNumber.MatchString(r.values[fieldP]) || r.err != nil && strings.HasPrefix(l.text, "# ") {
			// Joined files repeat their header.
			if again := parseHeader(l.text); again != nil {
				h = again
				continue
			}
			if isComment(l.text) && !startsWithFailure.MatchString(l.text) || rule.MatchString(l.text) || err == nil && strings.TrimFunc(strings.Join(values, ""), isBlank) == "" {
				continue
			}
		}
		if !yield(r) {
			return
		}
	}
}

func (h *header) row(number int, values []string, err error) row {
	r := row{line: number, separator: h.separator, others: h.others, err: err}
	for i, value := range values {
		if i < len(h.columns) {
			r.set(h.columns[i], value)
		} else if strings.TrimFunc(value, isBlank) != "" {
			r.fail("the row has %d values and the header %d names: put a value that holds %q in quotes", len(values), len(h.columns), h.separator)
		}
	}
	// A value that is left out may have moved the others, and 0 would be a guess.
	if len(values) < len(h.columns) && slices.Max(h.columns[len(values):]) > fieldID {
		r.fail("the row has %d values and the header %d names: keep the %q of an empty value", len(values), len(h.columns), h.separator)
	}
	return r
}

var (
	errOpenQuote  = errors.New("a quote is not closed")
	errAfterQuote = errors.New("text follows a closing quote")
)

// split cuts a record of RFC 4180 into its values. Unlike encoding/csv it admits
// spaces around quotes, and takes runs of spaces as one separator.
func split(text string, separator rune) (values []string, err error) {
	if separator == ' ' {
		text = strings.TrimSpace(text)
	}
	for more := true; more; {
		var value string
		text = strings.TrimLeft(text, " ")
		if !strings.HasPrefix(text, `"`) {
			value, text, more = strings.Cut(text, string(separator))
			values = append(values, value)
			continue
		}
		for strings.HasPrefix(text, `"`) {
			part, rest, closed := strings.Cut(text[1:], `"`)
			if !closed {
				return values, errOpenQuote
			}
			if value, text = value+part, rest; strings.HasPrefix(text, `"`) {
				value += `"`
			}
		}
		var between string
		if between, text, more = strings.Cut(text, string(separator)); strings.TrimFunc(between, isBlank) != "" {
			return values, errAfterQuote
		}
		values = append(values, value)
	}
	return values, nil
}
