package batch

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
)

var (
	// startsJSON also matches a damaged first row, which must not pass for a title.
	startsJSON = regexp.MustCompile(`^[\s\[]*(\{|\[\s*$)|"[pP]"\s*:`)
	// nextObject finds where to go on after a damaged object, whose quotes and brackets cannot be trusted.
	nextObject = regexp.MustCompile(`[},\]][\s\[]*\{`)
)

const maxObjectLines = 1000

// A jsonList is a list of objects: one a line, several a line, or each over several lines, in an array or not.
type jsonList struct {
	in     *lines
	opened int // the line on which the present array began, or 0 outside one
}

// readJSON gives a row for every element, so that a damaged one costs no other.
func readJSON(in *lines, yield func(row) bool) error {
	list := jsonList{in: in}
	for l, ok := in.next(); ok; l, ok = in.next() {
		l.text = strings.TrimFunc(l.text, isBlank)
		if isComment(l.text) {
			continue
		}
		for list.skipPunctuation(&l); l.text != ""; list.skipPunctuation(&l) {
			if !yield(list.element(&l)) {
				return nil
			}
		}
	}
	if list.opened != 0 {
		return fmt.Errorf("the array that begins on line %d has no closing ]: the list may have lost its end", list.opened)
	}
	return nil
}

func (list *jsonList) skipPunctuation(l *line) {
	for ; l.text != "" && strings.Contains(" \t,[]", l.text[:1]); l.text = l.text[1:] {
		switch l.text[0] {
		case '[':
			list.opened = l.number
		case ']':
			list.opened = 0
		}
	}
}

// element takes one row from the start of l, and leaves there what follows it.
func (list *jsonList) element(l *line) row {
	r := row{line: l.number}
	if l.text[0] != '{' {
		r.fail("not a JSON object: %s", shorten(list.skipDamage(l)))
		return r
	}
	rest, err := r.parseObject(l.text)
	if errors.Is(err, errUnfinished) && list.gather(l) {
		r = row{line: r.line}
		rest, err = r.parseObject(l.text)
	}
	if err == nil {
		l.text = rest
		return r
	}
	r.fail("not valid JSON: %w", err)

	if object, rest, state := cutObject(l.text); state == whole {
		lenient := row{line: r.line, strict: &r}
		if _, err := lenient.parseObject(object); err == nil {
			l.text = rest
			return lenient
		}
	}
	list.skipDamage(l)
	return r
}

// skipDamage takes from l what comes before the next element, and returns it.
func (list *jsonList) skipDamage(l *line) (skipped string) {
	end := len(l.text)
	switch {
	case isComment(l.text), strings.HasPrefix(l.text, "/*") && !strings.Contains(l.text, "*/"):
	case l.text[0] == '{':
		if match := nextObject.FindStringIndex(l.text); match != nil {
			end = match[1] - 1
		}
	default:
		ends := "{"
		if list.opened != 0 {
			ends = "{,"
		}
		if i := strings.IndexAny(l.text, ends); i >= 0 {
			end = i
		}
	}
	skipped, l.text = l.text[:end], l.text[end:]
	if strings.HasSuffix(strings.TrimRight(skipped, " ;"), "]") {
		list.opened = 0
	}
	return strings.TrimSpace(skipped)
}

// gather adds to l the further lines of the object that it begins, if that has an end.
func (list *jsonList) gather(l *line) bool {
	// A line that was cut short mostly ends elsewhere, and then the next need not be waited for.
	if !strings.ContainsAny(l.text[len(l.text)-1:], "{[,") {
		return false
	}
	text := l.text
	var taken []line
	for len(taken) < maxObjectLines {
		next, ok := list.in.next()
		if !ok {
			break
		}
		text, taken = text+" "+next.text, append(taken, next)
		if !strings.Contains(next.text, "}") {
			continue
		}
		if _, _, state := cutObject(text); state == whole {
			*l = line{next.number, strings.TrimFunc(text, isBlank)}
			return true
		} else if state == broken {
			break
		}
	}
	list.in.putBack(taken...)
	return false
}

type objectState int

const (
	whole objectState = iota
	unfinished
	broken // another begins where a name belongs
)

// nonFinite are the words that Python and JavaScript write for numbers that JSON does not have.
var nonFinite = []string{"NaN", "Infinity", "-Infinity"}

// cutObject splits text after the object with which it begins, by its brackets alone.
// It puts the words of nonFinite in quotes.
func cutObject(text string) (object, rest string, state objectState) {
	var b strings.Builder
	depth, quoted, last := 0, false, byte(0)
	for i := 0; i < len(text); i++ {
		c, token := text[i], text[i:i+1]
		switch {
		case quoted && c == '\\' && i+1 < len(text):
			token = text[i : i+2]
			i++
		case c == '"':
			quoted = !quoted
		case quoted:
		case c == '{' && depth == 1 && last != ':':
			return "", "", broken
		case c == '{', c == '[':
			depth++
		case c == '}', c == ']':
			depth--
		default:
			for _, word := range nonFinite {
				if strings.HasPrefix(text[i:], word) {
					token = `"` + word + `"`
					i += len(word) - 1
					break
				}
			}
		}
		b.WriteString(token)
		if depth == 0 {
			return b.String(), text[i+1:], whole
		}
		if c > ' ' {
			last = c
		}
	}
	return "", "", unfinished
}

var errUnfinished = errors.New("the line ends inside the object")

// parseObject fills the row from the object with which text begins, and returns
// what follows it. The error is for bad syntax; a bad value is the row's own.
func (r *row) parseObject(text string) (rest string, err error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	_, err = decoder.Token()
	for err == nil && decoder.More() {
		var key json.Token
		var value json.RawMessage // a number keeps all its digits
		if key, err = decoder.Token(); err == nil {
			err = decoder.Decode(&value)
		}
		if name, ok := key.(string); ok && err == nil {
			if f := fieldNamed(name); f == ignored {
				r.others = append(r.others, name)
			} else {
				r.setJSON(f, value)
			}
		}
	}
	if err == nil {
		_, err = decoder.Token()
	}
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return "", errUnfinished
	case err != nil:
		return "", err
	}
	return text[decoder.InputOffset():], nil
}

func (r *row) setJSON(f field, value json.RawMessage) {
	text := string(value)
	switch {
	case text == "null":
		return
	case value[0] == '"' && strings.ToValidUTF8(text, "") == text:
		_ = json.Unmarshal(value, &text) // the decoder has checked it
	case f != fieldID && strings.ContainsRune("[{tf", rune(value[0])):
		r.fail("%s must be a string or a number, not %s", fieldNames[f], shorten(text))
	}
	r.set(f, text)
}
