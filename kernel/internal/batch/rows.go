package batch

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hasse-nt/hasse/kernel/internal/textfile"
)

// A field is one of the values that describe a curve.
type field int

const (
	fieldID field = iota
	fieldP
	fieldModulus
	fieldA1
	fieldA2
	fieldA3
	fieldA4
	fieldA6
	fields
	ignored field = -1
)

var fieldNames = [fields]string{"id", "p", "modulus", "a1", "a2", "a3", "a4", "a6"}

// fieldNamed reads a name in any letter case, and with spaces or subscripts.
func fieldNamed(name string) field {
	name = strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '\'' {
			return unicode.ToLower(r)
		}
		return -1
	}, norm.NFKC.String(name))
	switch name {
	case "a":
		return fieldA4
	case "b":
		return fieldA6
	}
	return field(slices.Index(fieldNames[:], name))
}

// A row is one curve of a list, as text.
type row struct {
	line      int
	values    [fields]string
	separator rune     // of its table; 0 in JSON
	others    []string // the names of its fields that are ignored
	err       error
	strict    *row // if it holds a NaN: the bad row that strict JSON makes of it
}

func (r *row) fail(format string, args ...any) {
	if r.err == nil {
		r.err = fmt.Errorf(format, args...)
	}
}

func (r *row) set(f field, value string) {
	switch value = strings.TrimFunc(value, isBlank); {
	case f == ignored || value == "":
	case !utf8.ValidString(value):
		r.fail("%s is %+q, which is not UTF-8: save the file as UTF-8", fieldNames[f], shorten(value))
	case r.values[f] != "" && r.values[f] != value:
		r.fail("%s is given twice, as %s and %s", fieldNames[f], shorten(r.values[f]), shorten(value))
	default:
		r.values[f] = value
	}
}

// isBlank admits the spaces and the invisible marks that come with pasted text.
func isBlank(r rune) bool { return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || r == '\x1a' }

func shorten(value string) string {
	if runes := []rune(value); len(runes) > 40 {
		return string(runes[:24]) + "…" + string(runes[len(runes)-12:])
	}
	return value
}

const (
	maxLine       = 64 << 20
	maxTitleLines = 100
	maxTitle      = 64 << 10 // what is kept of each
)

// readRows calls yield for each row of a list in JSON Lines or CSV, until it
// returns false. A row with no id gets its place in the list, counting from 1.
// The error is for a file that cannot be read on; a bad row carries its own.
func readRows(input io.Reader, yield func(row) bool) error {
	in := newLines(input)
	count := 0
	numbered := func(r row) bool {
		count++
		for reading := &r; reading != nil; reading = reading.strict {
			if reading.values[fieldID] == "" {
				reading.values[fieldID] = strconv.Itoa(count)
			}
		}
		return yield(r)
	}
	var titles []line
	for l, ok := in.next(); ok && len(titles) < maxTitleLines; l, ok = in.next() {
		if err := checkText(l.text); err != nil {
			return err
		}
		if header := parseHeader(l.text); header != nil && !strings.HasPrefix(strings.TrimSpace(l.text), "{") {
			if i := slices.IndexFunc(titles, header.fits); i >= 0 {
				return fmt.Errorf("line %d looks like a curve, but the header is on line %d: put the header first", titles[i].number, l.number)
			}
			readTable(in, header, numbered)
			return in.err()
		}
		if startsJSON.MatchString(l.text) {
			in.putBack(l)
			unclosed := readJSON(in, numbered)
			return cmp.Or(in.err(), unclosed)
		}
		if strings.TrimFunc(l.text, isBlank) != "" {
			titles = append(titles, line{l.number, strings.Clone(l.text[:min(len(l.text), maxTitle)])})
		}
	}
	if err := in.err(); err != nil || titles == nil {
		return err
	}
	return errors.New("found neither JSON Lines nor a CSV header that names p and a coefficient, such as id,p,a,b")
}

// checkText refuses the start of a file that is known not to be text. Such a
// file may still hold the header, and some of the rows, as they are.
func checkText(start string) error {
	if strings.HasPrefix(start, "PK\x03\x04") || strings.HasPrefix(start, "\xd0\xcf\x11\xe0") {
		return errors.New("this is a workbook or an archive: save the list as CSV")
	}
	for magic, tool := range map[string]string{"\x1f\x8b": "zcat", "\xfd7zXZ": "xzcat", "\x28\xb5\x2f\xfd": "zstdcat", "BZh9": "bzcat"} {
		if strings.HasPrefix(start, magic) {
			return fmt.Errorf("the list is compressed: pipe it through %s", tool)
		}
	}
	return nil
}

type line struct {
	number int
	text   string
}

// lines reads lines that end in LF, CRLF or CR, and can take some back.
type lines struct {
	scanner *bufio.Scanner
	read    int
	back    []line
}

func newLines(input io.Reader) *lines {
	scanner := bufio.NewScanner(textfile.NewReader(input))
	scanner.Buffer(make([]byte, 64<<10), maxLine)
	afterCR := false
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		start := 0
		if afterCR && bytes.HasPrefix(data, []byte("\n")) {
			start = 1
		}
		if i := bytes.IndexAny(data[start:], "\r\n"); i >= 0 {
			afterCR = data[start+i] == '\r'
			return start + i + 1, data[start : start+i], nil
		}
		if atEOF && len(data) > start {
			return len(data), data[start:], nil
		}
		return 0, nil, nil
	})
	return &lines{scanner: scanner}
}

func (in *lines) next() (line, bool) {
	if len(in.back) > 0 {
		l := in.back[0]
		in.back = in.back[1:]
		return l, true
	}
	// After a failed read the last line may be cut short, and so be another curve.
	if !in.scanner.Scan() || in.scanner.Err() != nil {
		return line{}, false
	}
	in.read++
	return line{in.read, strings.TrimPrefix(in.scanner.Text(), "\ufeff")}, true // joined files have marks inside
}

func (in *lines) putBack(ls ...line) { in.back = append(ls, in.back...) }

func (in *lines) err() error {
	switch err := in.scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("line %d is longer than %d MB", in.read+1, maxLine>>20)
	case err != nil:
		return fmt.Errorf("line %d: %w", in.read+1, err)
	}
	return nil
}

func isComment(text string) bool {
	return strings.HasPrefix(text, "#") || strings.HasPrefix(text, "//") || strings.HasPrefix(text, "```")
}
