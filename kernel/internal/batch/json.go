package batch

import (
	"encoding/json"
	"errors"
	"io"
	"regexp"
	"strings"
)

// startsJSON also matches a damaged first row, which must not pass for a title.
var startsJSON = regexp.MustCompile(`^[\s\[]*(\{|\[\s*$)|"p"\s*:`)

const maxObjectLines = 1000

// readJSON reads an object a line. It also takes an array of objects, and
// objects that are indented over several lines.
func readJSON(in *lines, yield func(row) bool) {
	for l, ok := in.next(); ok; l, ok = in.next() {
		text := strings.TrimFunc(l.text, isBlank)
		if isComment(text) {
			continue
		}
		if strings.TrimLeft(text, "[ ") == "{" {
			text = gatherObject(in)
		}
		for {
			if text = strings.TrimLeft(text, " \t,[]"); text == "" {
				break
			}
			r := row{line: l.number}
			if text = r.parseObject(text); !yield(r) {
				return
			}
		}
	}
}

// gatherObject returns the text of an object whose first line, "{", has been read.
func gatherObject(in *lines) string {
	text := "{"
	var taken []line
	for l, ok := in.next(); ok; l, ok = in.next() {
		text, taken = text+l.text, append(taken, l)
		if !strings.Contains(l.text, "}") && len(taken) < maxObjectLines {
			continue
		}
		decoder := json.NewDecoder(strings.NewReader(text))
		err := decoder.Decode(new(json.RawMessage))
		if end := int(decoder.InputOffset()); err == nil {
			in.putBack(line{l.number, text[end:]})
			return text[:end]
		} else if !errors.Is(err, io.ErrUnexpectedEOF) || len(taken) >= maxObjectLines {
			break
		}
	}
	in.putBack(taken...)
	return "{"
}

// parseObject fills the row from the object with which text begins, and returns
// what follows it.
func (r *row) parseObject(text string) (rest string) {
	decoder := json.NewDecoder(strings.NewReader(text))
	if text[0] != '{' {
		r.fail("not a JSON object: %s", shorten(text))
		return ""
	}
	_, err := decoder.Token()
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
		r.fail("not valid JSON: the line ends inside the object")
	case err != nil:
		r.fail("not valid JSON: %w", err)
	default:
		return text[decoder.InputOffset():]
	}
	return ""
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
