package runner

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/nt"
)

// A Parameter is a new value for a name in the cell tagged parameters. The value
// becomes a literal, never code.
type Parameter struct{ Name, Value string }

const injectedTag = "injected-parameters"

// inject puts a cell that sets the parameters after the cell tagged parameters, in place of
// one from an earlier run, as papermill does. Its notes name the defaults that go stale.
func inject(nb *notebook.Notebook, parameters []Parameter) (notes []string, err error) {
	if len(parameters) == 0 {
		return nil, nil
	}
	nb.Cells = slices.DeleteFunc(nb.Cells, func(c *notebook.Cell) bool { return c.HasTag(injectedTag) })
	at := slices.IndexFunc(nb.Cells, func(c *notebook.Cell) bool { return c.Type == notebook.Code && c.HasTag("parameters") })
	if at < 0 {
		return nil, errors.New("no code cell is tagged parameters")
	}
	var defaults *defaults
	kinds := map[string]category{}
	for i, c := range nb.Cells[:at+1] {
		if runs(c) || i == at {
			defaults = readDefaults(c.Text(), kinds)
		}
	}
	var lines []string
	values := map[string]string{}
	for _, p := range parameters {
		d, ok := defaults.declared[p.Name]
		if !ok {
			names := cmp.Or(strings.Join(slices.Sorted(maps.Keys(defaults.declared)), ", "), "no name")
			return nil, fmt.Errorf("there is no parameter %s: %s declares %s", p.Name, nb.Place(at), names)
		}
		if values[p.Name], err = d.literal(p); err != nil {
			return nil, err
		}
		lines = append(lines, d.prefix+" = "+values[p.Name])
	}
	// No notebook of 0.1.0 has a formula, and in those a default never followed another.
	source, again := strings.Join(lines, "\n"), false
	if defaults.hasFormula && slices.ContainsFunc(parameters, func(p Parameter) bool { return defaults.used[p.Name] }) {
		if whole, ok := defaults.with(values); ok {
			source, again = whole, true
		}
	}
	if !again {
		notes = defaults.stale(values)
	}
	injected := &notebook.Cell{Type: notebook.Code, Source: "// Parameters\n" + source, Metadata: notebook.Object{"tags": []any{injectedTag}}}
	nb.Cells = slices.Insert(nb.Cells, at+1, injected)
	return notes, nil
}

var (
	integer      = regexp.MustCompile(`^[-+]?(\d+(_\d+)*|0[xX][0-9a-fA-F]+)$`)
	float        = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	leadingZeros = regexp.MustCompile(`^([-+]?)0[0_]*(\d)`) // which Go would read as octal
)

func (d declaration) literal(p Parameter) (string, error) {
	value, quoted := strings.TrimSpace(p.Value), strconv.Quote(p.Value)
	isBool := strings.EqualFold(value, "true") || strings.EqualFold(value, "false")
	switch {
	case d.kind == text:
	case d.kind == bigInt:
		return "nt.Int(" + quoted + ")", nil
	case d.kind == exact:
		if _, err := nt.QQ.Elem(value); err != nil {
			return "", fmt.Errorf("the parameter %s is an integer or a fraction: %w", p.Name, err)
		}
		return "nt.Exact(" + quoted + ")", nil
	case d.kind == inRing:
		return p.Name + ".Mul(0).Add(" + quoted + ")", nil // The default's ring reads it.
	case isBool && (d.kind == unknown || d.kind == boolean):
		return strings.ToLower(value), nil
	case d.kind == boolean:
		return "", fmt.Errorf("the parameter %s is true or false, not %q", p.Name, p.Value)
	case integer.MatchString(value), float.MatchString(value):
		return d.number(p.Name, leadingZeros.ReplaceAllString(value, "$1$2"))
	case d.kind == goInteger:
		n, err := nt.Int(value)
		if err != nil {
			return "", fmt.Errorf("the parameter %s is an integer: %w", p.Name, err)
		}
		return d.number(p.Name, n.String())
	case d.kind == goFloat:
		q, err := nt.QQ.Elem(value)
		if err != nil {
			return "", fmt.Errorf("the parameter %s is a number: %w", p.Name, err)
		}
		f, _ := q.Rat().Float64()
		if math.IsInf(f, 0) {
			return "", fmt.Errorf("the parameter %s is a float64, and %s does not fit one", p.Name, value)
		}
		return d.number(p.Name, strconv.FormatFloat(f, 'g', -1, 64))
	}
	return quoted, nil
}

// number returns a literal of Go as the value of a parameter.
func (d declaration) number(name, literal string) (string, error) {
	if n, err := nt.Int(literal); err == nil && d.word && n.BitLen() > 64 {
		return "", fmt.Errorf("the parameter %s is one of Go's integers, which have 64 bits: for larger ones, write its default as nt.Exact(…)", name)
	}
	if d.kind == goFloat && d.constant && !strings.ContainsAny(literal, ".eExX") {
		literal += ".0" // A constant takes its kind from its value.
	}
	return literal, nil
}
