package notebook

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/kernel/internal/textfile"
)

// Read reads the notebook at path. An error names the place of the damage.
func Read(path string) (*Notebook, error) { return read(path, new(reader)) }

// Salvage is like Read, but passes over damaged outputs and returns their faults.
// It is for showing a notebook: written back, it would lack them.
func Salvage(path string) (*Notebook, []error, error) {
	r := &reader{lenient: true}
	nb, err := read(path, r)
	return nb, r.skipped, err
}

func read(path string, r *reader) (*Notebook, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	nb, err := r.notebook(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return nb, nil
}

// Parse reads a notebook in any Unicode encoding. A field that the format does
// not allow where it stands moves to the nearest metadata, so that it is kept
// and the notebook is valid when written.
func Parse(data []byte) (*Notebook, error) { return new(reader).notebook(data) }

func (r *reader) notebook(data []byte) (*Notebook, error) {
	top, err := parseJSON(data)
	if err != nil && r.lenient {
		if mended, stillErr := parseJSON(withoutNaN(data)); stillErr == nil {
			top, err = mended, nil
		}
	}
	if err != nil {
		return nil, err
	}
	if top["nbformat"] == nil {
		return nil, errors.New(`not a notebook: it has no "nbformat" field`)
	}
	major, minor := r.number(top, "nbformat"), r.number(top, "nbformat_minor")
	switch {
	case r.err != nil:
		return nil, r.err
	case major < 4:
		return nil, fmt.Errorf("notebook format %d is too old: convert it with `jupyter nbconvert --to notebook`", major)
	case major > 4:
		return nil, fmt.Errorf("notebook format %d is newer than format 4, which Hasse reads", major)
	case top["cells"] == nil:
		return nil, errors.New(`not a notebook: it has no "cells" field`)
	}
	r.later = minor > currentMinor
	nb := &Notebook{minor: minor, Metadata: r.object(top, "metadata")}
	for i, v := range r.list(top, "cells") {
		nb.Cells = append(nb.Cells, r.cell(v, fmt.Sprintf("cell %d", i+1)))
	}
	nb.extra = r.rest(top, nb.Metadata)
	if r.err != nil {
		return nil, r.err
	}
	return nb, nil
}

var stringOrNaN = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// withoutNaN puts null for the numbers that Python writes and JSON lacks.
func withoutNaN(data []byte) []byte {
	return stringOrNaN.ReplaceAllFunc(data, func(token []byte) []byte {
		if token[0] == '"' {
			return token
		}
		return []byte("null")
	})
}

func parseJSON(data []byte) (Object, error) {
	data, err := io.ReadAll(textfile.NewReader(bytes.NewReader(data)))
	if err != nil {
		return nil, err
	}
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		if r == utf8.RuneError && size == 1 {
			return nil, fmt.Errorf("%s: the byte 0x%02X is not UTF-8: save the file as UTF-8", position(data, i), data[i])
		}
		i += size
	}
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	var top Object
	var syntax *json.SyntaxError
	switch err := decoder.Decode(&top); {
	case errors.Is(err, io.EOF):
		return nil, errors.New("the file is empty")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("%s: the file ends in the middle of the notebook", position(data, len(data)))
	case errors.As(err, &syntax):
		at := max(int(syntax.Offset)-1, 0)
		if bytes.HasPrefix(data[at:], []byte("<<<<<<<")) {
			return nil, fmt.Errorf("%s: a merge conflict is not resolved", position(data, at))
		}
		return nil, fmt.Errorf("%s: not valid JSON: %w", position(data, at), err)
	case err != nil:
		return nil, errors.New("not a notebook: the file is not a JSON object")
	}
	if rest := bytes.TrimLeft(data[decoder.InputOffset():], " \t\r\n\x1a"); len(rest) > 0 {
		return nil, fmt.Errorf("%s: text follows the end of the notebook", position(data, len(data)-len(rest)))
	}
	return top, nil
}

func position(data []byte, offset int) string {
	before := data[:offset]
	line := before[bytes.LastIndexByte(before, '\n')+1:]
	return fmt.Sprintf("line %d, column %d", bytes.Count(before, []byte("\n"))+1, utf8.RuneCount(line)+1)
}

// A reader takes fields out of JSON objects and keeps the first fault.
type reader struct {
	later bool // the format is of a later minor version, which may have more fields
	place string
	err   error

	lenient bool // a damaged output is no fault of the notebook
	skipped []error
}

func (r *reader) fail(format string, args ...any) {
	if r.err == nil {
		r.err = errors.New(r.place + fmt.Sprintf(format, args...))
	}
}

// enter starts on the object v at the given place; the caller defers leave.
func (r *reader) enter(v any, place string) (o Object, leave func()) {
	outer := r.place
	r.place += place + ": "
	o, ok := v.(map[string]any)
	if !ok {
		r.fail("must be a JSON object")
	}
	return o, func() { r.place = outer }
}

func (r *reader) cell(v any, place string) *Cell {
	o, leave := r.enter(v, place)
	defer leave()
	c := &Cell{Type: r.text(o, "cell_type"), ID: r.text(o, "id"), Metadata: r.object(o, "metadata")}
	known := c.Type == Code || c.Type == Markdown || c.Type == Raw
	if !known && !r.later {
		r.fail(`"cell_type" is %q, not code, markdown or raw`, c.Type)
	}
	if _, ok := o["source"]; !ok && known {
		r.fail(`it has no "source" field`)
	}
	c.Source = r.text(o, "source")
	r.tags(c.Metadata)
	if c.Type == Code {
		c.Count = r.number(o, "execution_count")
		for i, v := range r.list(o, "outputs") {
			sound := r.err == nil
			out := r.output(v, fmt.Sprintf("output %d", i+1))
			if r.lenient && sound && r.err != nil {
				r.skipped, r.err = append(r.skipped, r.err), nil
				continue
			}
			c.Outputs = append(c.Outputs, out)
		}
		c.Outputs = withoutBars(c.Outputs)
	} else if o["attachments"] != nil {
		files := r.object(o, "attachments")
		c.Attachments = map[string]Object{}
		for _, name := range slices.Sorted(maps.Keys(files)) {
			c.Attachments[name] = r.bundle(files, name)
		}
	}
	c.extra = r.rest(o, c.Metadata)
	return c
}

// tags mends what the format forbids: it splits a tag at its commas, and drops empty and repeated ones.
func (r *reader) tags(metadata Object) {
	if _, ok := metadata["tags"]; !ok {
		return
	}
	tags := []any{}
	for _, list := range r.lines(metadata, "tags") {
		for tag := range strings.SplitSeq(list, ",") {
			if tag != list {
				tag = strings.TrimSpace(tag)
			}
			if tag != "" && !slices.Contains(tags, any(tag)) {
				tags = append(tags, tag)
			}
		}
	}
	metadata["tags"] = tags
}

func (r *reader) output(v any, place string) *Output {
	o, leave := r.enter(v, place)
	defer leave()
	out := &Output{Type: r.text(o, "output_type")}
	if out.Type == "" {
		out.Type = typeByFields(o)
	}
	switch out.Type {
	case Stream:
		out.Name, out.Text = cmp.Or(r.text(o, "name"), "stdout"), r.text(o, "text")
	case Error:
		out.Name, out.Text, out.Traceback = r.text(o, "ename"), r.text(o, "evalue"), r.lines(o, "traceback")
	case Result, Display:
		out.Count, out.Data, out.Metadata = r.number(o, "execution_count"), r.bundle(o, "data"), r.object(o, "metadata")
	default:
		if !r.later {
			r.fail(`"output_type" is %q, which the format does not have`, out.Type)
		}
	}
	out.extra = r.rest(o, out.Metadata)
	return out
}

// typeByFields returns the type of an output that does not say it, as some front ends save them.
func typeByFields(o Object) string {
	switch {
	case o["ename"] != nil || o["traceback"] != nil:
		return Error
	case o["data"] == nil && o["text"] != nil:
		return Stream
	case o["execution_count"] != nil:
		return Result
	}
	return Display
}

// rest deals with the fields of o that nobody took.
func (r *reader) rest(o, metadata Object) Object {
	if r.later {
		return o
	}
	for key, v := range o {
		if list, ok := v.([]any); v == nil || ok && len(list) == 0 || metadata == nil {
			continue
		}
		for metadata[key] != nil {
			key += "_"
		}
		metadata[key] = v
	}
	return nil
}

// take removes a field and returns it. An absent or null field gives the zero T.
func take[T any](r *reader, o Object, key, want string) T {
	v := o[key]
	delete(o, key)
	t, ok := v.(T)
	if !ok && v != nil {
		r.fail("%q must be %s", key, want)
	}
	return t
}

func (r *reader) list(o Object, key string) []any { return take[[]any](r, o, key, "a list") }

func (r *reader) object(o Object, key string) Object {
	if m := take[map[string]any](r, o, key, "an object"); m != nil {
		return m
	}
	return Object{}
}

func (r *reader) number(o Object, key string) int {
	if o[key] == nil {
		delete(o, key)
		return 0
	}
	text, quoted := o[key].(string)
	if quoted {
		o[key] = json.Number(text)
	}
	f, err := take[json.Number](r, o, key, "a whole number").Float64()
	if err != nil || f < 0 || f != float64(int32(f)) {
		r.fail("%q must be a whole number", key)
	}
	return int(f)
}

func (r *reader) lines(o Object, key string) []string {
	const want = "a string or a list of strings"
	if s, ok := o[key].(string); ok {
		delete(o, key)
		return []string{s}
	}
	var lines []string
	for _, v := range take[[]any](r, o, key, want) {
		line, ok := v.(string)
		if !ok {
			r.fail("%q must be %s", key, want)
		}
		lines = append(lines, line)
	}
	return lines
}

func (r *reader) text(o Object, key string) string { return strings.Join(r.lines(o, key), "") }

func (r *reader) bundle(o Object, key string) Object {
	data := r.object(o, key)
	for _, mime := range slices.Sorted(maps.Keys(data)) {
		if !isJSON(mime) {
			text := r.text(data, mime)
			data[mime] = text
		}
	}
	return data
}
