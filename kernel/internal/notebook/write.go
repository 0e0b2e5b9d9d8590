package notebook

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/internal/atomicfile"
)

// currentMinor is the minor version of the format that brought cell ids.
const currentMinor = 5

// Write stores the notebook at path, atomically.
func (nb *Notebook) Write(path string) error {
	data, err := nb.Bytes()
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return atomicfile.Write(path, data, 0o644)
}

// Bytes returns the notebook as Jupyter writes it: UTF-8, sorted keys, an
// indent of one space, and text as lists of lines. Equal notebooks give equal bytes.
func (nb *Notebook) Bytes() ([]byte, error) {
	cells := []Object{}
	for i, id := range nb.ids() {
		cells = append(cells, nb.Cells[i].encode(id))
	}
	metadata := without(nb.Metadata, "orig_nbformat", "orig_nbformat_minor", "signature")
	top := Object{"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": max(nb.minor, currentMinor)}
	maps.Copy(top, nb.extra)

	var buf bytes.Buffer
	encoder := json.NewEncoder(&buf)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(top)
	return []byte(unescapeSeparators.Replace(buf.String())), err
}

// Go escapes two characters that Python writes as they are. The first pair passes over escaped backslashes.
var unescapeSeparators = strings.NewReplacer(`\\`, `\\`, `\u2028`, "\u2028", `\u2029`, "\u2029")

var validID = regexp.MustCompile(`^[a-zA-Z0-9_-]{1,64}$`)

// ids returns a distinct, valid id for each cell. A new one comes from the
// cell's source, so that it is the same in every run.
func (nb *Notebook) ids() []string {
	ids := make([]string, len(nb.Cells))
	taken := map[string]bool{}
	for i, c := range nb.Cells {
		if validID.MatchString(c.ID) && !taken[c.ID] {
			ids[i], taken[c.ID] = c.ID, true
		}
	}
	for i, c := range nb.Cells {
		for seed := c.Text(); ids[i] == ""; seed += fmt.Sprint(i) {
			if id := fmt.Sprintf("%.4x", sha256.Sum256([]byte(seed))); !taken[id] {
				ids[i], taken[id] = id, true
			}
		}
	}
	return ids
}

func (c *Cell) encode(id string) Object {
	o := Object{"cell_type": c.Type, "id": id, "metadata": without(c.Metadata, "trusted"), "source": splitLines(c.Source)}
	if c.Type == Code {
		outputs := []Object{}
		for _, out := range c.Outputs {
			outputs = append(outputs, out.encode())
		}
		o["execution_count"], o["outputs"] = count(c.Count), outputs
	} else if c.Attachments != nil {
		files := Object{}
		for name, data := range c.Attachments {
			files[name] = encodeBundle(data)
		}
		o["attachments"] = files
	}
	maps.Copy(o, c.extra)
	return o
}

func (out *Output) encode() Object {
	o := Object{"output_type": out.Type}
	switch out.Type {
	case Stream:
		o["name"], o["text"] = out.Name, splitLines(out.Text)
	case Error:
		o["ename"], o["evalue"], o["traceback"] = out.Name, out.Text, append([]string{}, out.Traceback...)
	case Result:
		o["execution_count"] = count(out.Count)
		fallthrough
	case Display:
		o["data"], o["metadata"] = encodeBundle(out.Data), orEmpty(out.Metadata)
	}
	maps.Copy(o, out.extra)
	return o
}

func encodeBundle(data Object) Object {
	o := Object{}
	for mime, v := range data {
		o[mime] = v
		if text, ok := v.(string); ok && (strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" || mime == "application/javascript") {
			o[mime] = splitLines(text)
		}
	}
	return o
}

// splitLines cuts text after each line end that Python's str.splitlines knows.
func splitLines(text string) []string {
	lines := []string{}
	for text != "" {
		end := len(text)
		if i := strings.IndexAny(text, "\n\r\v\f\x1c\x1d\x1e\u0085\u2028\u2029"); i >= 0 {
			_, size := utf8.DecodeRuneInString(text[i:])
			if end = i + size; strings.HasPrefix(text[i:], "\r\n") {
				end++
			}
		}
		lines, text = append(lines, text[:end]), text[end:]
	}
	return lines
}

// without returns a copy of metadata that lacks the keys. It serves for those
// that the format calls transient, and never stores.
func without(metadata Object, keys ...string) Object {
	kept := maps.Clone(orEmpty(metadata))
	for _, key := range keys {
		delete(kept, key)
	}
	return kept
}

func count(n int) *int {
	if n == 0 {
		return nil
	}
	return &n
}

func orEmpty(o Object) Object {
	if o == nil {
		return Object{}
	}
	return o
}
