package matrix

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/nt/internal/expr"
	"github.com/hasse-nt/hasse/nt/internal/format"
	"github.com/hasse-nt/hasse/nt/internal/linalg"
	"github.com/hasse-nt/hasse/nt/internal/ring"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// String writes a on one line, as gp does: [1, 2; 3, 4].
func (a Matrix) String() string { return a.Text(ring.Elem.String) }

// Text is String, with a given form of the entries.
func (a Matrix) Text(entry func(ring.Elem) string) string {
	if len(a.entries) == 0 {
		return fmt.Sprintf("matrix(%d, %d)", a.rows, a.columns)
	}
	var b strings.Builder
	before := "["
	for i := range a.rows {
		task.Poll()
		for j := range a.columns {
			b.WriteString(before)
			b.WriteString(entry(a.At(i, j)))
			before = ", "
		}
		before = "; "
	}
	return b.String() + "]"
}

// LaTeX typesets a, and abridges it if it would not fit a notebook.
func (a Matrix) LaTeX() string {
	return format.Matrix(a.rows, a.columns, func(i, j int) format.Sum { return a.At(i, j).Terms() })
}

var emptyMatrix = regexp.MustCompile(`^matrix\(\s*(\d{1,9})\s*,\s*(\d{1,9})\s*\)$`)

// IsText reports whether the text is meant as a matrix, where a number might also stand.
func IsText(text string) bool {
	return strings.ContainsAny(text, "[;") || strings.Contains(text, "Mat(") || strings.Contains(text, "matrix(")
}

// Split returns the texts of the entries of a matrix, and the number of its columns. It takes
//
//	[1, 2; 3, 4]       also inside gp's Mat(…), and a column as [1, 2]~
//	[[1, 2], [3, 4]]   or with the rows in round brackets
//	[1 2] [3 4]        as Sage and gp display them, or inside brackets as Go and fplll do
//	1 2 ⏎ 3 4          a row on each line, also inside one pair of brackets
func Split(text string) (rows [][]string, columns int, err error) {
	rest := strings.TrimSpace(text)
	if size := emptyMatrix.FindStringSubmatch(rest); size != nil {
		n, _ := strconv.Atoi(size[1])
		columns, _ = strconv.Atoi(size[2])
		CheckSize(n, columns, 0)
		return slices.Repeat([][]string{slices.Repeat([]string{"0"}, columns*min(n, 1))}, n), columns, nil
	}
	if inside, ok := strings.CutPrefix(rest, "Mat("); ok && strings.HasSuffix(inside, ")") {
		rest = inside[:len(inside)-1]
	}
	rest, transposed := strings.CutSuffix(rest, "~")
	lines, ok := splitRows(rest)
	if !ok {
		return nil, 0, expr.Unreadable(text, errors.New("a matrix is written [1, 2; 3, 4] or [[1, 2], [3, 4]]"))
	}
	for _, line := range lines {
		entries := splitOutside(line, ",")
		if !strings.Contains(line, ",") {
			entries = splitAtSpaces(line)
		}
		if len(rows) > 0 && len(entries) != columns {
			return nil, 0, Ragged(len(rows), len(entries), columns)
		}
		rows, columns = append(rows, entries), len(entries)
	}
	if transposed {
		return linalg.Transpose(rows), len(rows), nil
	}
	return rows, columns, nil
}

// Ragged is the error for a row whose length is not that of the first.
func Ragged(row, length, columns int) error {
	return fmt.Errorf("the rows differ in length: row 0 has %d entries, and row %d has %d", columns, row, length)
}

// splitRows returns the text of each row, without its brackets.
func splitRows(text string) (rows []string, ok bool) {
	rows, ok = bracketed(text, '[')
	if ok && len(rows) > 1 {
		return rows, true
	}
	if !ok {
		return splitLines(text)
	}
	inside := strings.TrimSpace(rows[0])
	if inside == "" || inside == ";" {
		return nil, true
	}
	if rows, ok := bracketed(inside, '['); ok {
		return rows, true
	}
	if rows, ok := bracketed(inside, '('); ok && strings.Contains(rows[0], ",") {
		return rows, true
	}
	if !strings.ContainsAny(inside, ",;") {
		return splitLines(inside)
	}
	return splitOutside(inside, ";"), !strings.ContainsAny(inside, "[]")
}

// splitLines is splitRows for a text with no square brackets, in which a line also ends a row.
func splitLines(text string) (rows []string, ok bool) {
	rows = slices.DeleteFunc(splitOutside(text, ";\n"), func(line string) bool { return strings.TrimSpace(line) == "" })
	return rows, len(rows) > 0 && !strings.ContainsAny(text, "[]")
}

// bracketed returns the insides of groups that open with the given bracket, if
// the text has some and otherwise only spaces and commas.
func bracketed(text string, open rune) (groups []string, ok bool) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case depth == 0 && c == open:
			depth, start = 1, i+1
		case depth == 0 && !strings.ContainsRune(", \t\r\n", c):
			return nil, false
		case c == '[' || c == '(':
			depth++
		case c == ']' || c == ')':
			depth--
			if depth == 0 {
				groups = append(groups, text[start:i])
			}
		}
	}
	return groups, depth == 0 && len(groups) > 0
}

// splitOutside cuts the text at each separator that is in no round brackets.
func splitOutside(text, separators string) (parts []string) {
	depth, start := 0, 0
	for i, c := range text {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case depth == 0 && strings.ContainsRune(separators, c):
			parts, start = append(parts, text[start:i]), i+utf8.RuneLen(c)
		}
	}
	return append(parts, text[start:])
}

// splitAtSpaces cuts a row at the spaces that no operator spans: "1 -2" has two entries, and "1 - 2" one.
func splitAtSpaces(row string) (entries []string) {
	const binary, signs = "*/^·×±", "+-−"
	start, end, open := 0, 0, false
	for _, word := range splitOutside(row, " \t\r\n") {
		from := end
		end += len(word) + 1
		if word == "" {
			continue
		}
		first, size := utf8.DecodeRuneInString(word)
		if len(entries) == 0 || !open && !strings.ContainsRune(binary, first) && (size < len(word) || !strings.ContainsRune(signs, first)) {
			entries, start = append(entries, ""), from
		}
		last, _ := utf8.DecodeLastRuneInString(word)
		entries[len(entries)-1], open = row[start:end-1], strings.ContainsRune(binary+signs, last)
	}
	return entries
}
