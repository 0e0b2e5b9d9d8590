package runner

import (
	"cmp"
	"errors"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// A Parameter is a new value for a name in the cell tagged parameters. The value
// becomes a literal, never code.
type Parameter struct{ Name, Value string }

const injectedTag = "injected-parameters"

// inject puts a cell that sets the parameters after the cell tagged parameters,
// in place of one from an earlier run, as papermill does.
func inject(nb *notebook.Notebook, parameters []Parameter) error {
	if len(parameters) == 0 {
		return nil
	}
	nb.Cells = slices.DeleteFunc(nb.Cells, func(c *notebook.Cell) bool { return c.HasTag(injectedTag) })
	at := slices.IndexFunc(nb.Cells, func(c *notebook.Cell) bool { return c.Type == notebook.Code && c.HasTag("parameters") })
	if at < 0 {
		return errors.New("no code cell is tagged parameters")
	}
	declared := declarations(nb.Cells[at].Text())
	lines := []string{"// Parameters"}
	for _, p := range parameters {
		d, ok := declared[p.Name]
		if !ok {
			names := cmp.Or(strings.Join(slices.Sorted(maps.Keys(declared)), ", "), "no name")
			return fmt.Errorf("there is no parameter %s: %s declares %s", p.Name, nb.Place(at), names)
		}
		value, err := d.literal(p)
		if err != nil {
			return err
		}
		lines = append(lines, d.prefix+" = "+value)
	}
	injected := &notebook.Cell{Type: notebook.Code, Source: strings.Join(lines, "\n"), Metadata: notebook.Object{"tags": []any{injectedTag}}}
	nb.Cells = slices.Insert(nb.Cells, at+1, injected)
	return nil
}

// A declaration is what the parameters cell says of one name.
type declaration struct {
	prefix string // what stands before = when it gets a new value
	kind   string // "string", "bool", "int", "float" or "big"; "" if the source does not show it
}

func declarations(source string) map[string]declaration {
	declared := map[string]declaration{}
	// A cell that does not parse fails when it runs, with a better message.
	parsed, _ := cell.Parse(&cell.Source{Code: source})
	add := func(name *ast.Ident, typ ast.Expr, values []ast.Expr, i int, constant bool) {
		d := declaration{prefix: name.Name, kind: kindOf(typ)}
		if d.kind == "" && i < len(values) {
			d.kind = kindOf(values[i])
		}
		if constant {
			d.prefix = "const " + d.prefix
		}
		if id, ok := typ.(*ast.Ident); ok && constant {
			d.prefix += " " + id.Name
		}
		declared[name.Name] = d
	}
	decls := parsed.Decls
	for _, statement := range parsed.Stmts {
		switch s := statement.(type) {
		case *ast.AssignStmt:
			for i, left := range s.Lhs {
				if name, ok := left.(*ast.Ident); ok && s.Tok == token.DEFINE {
					add(name, nil, s.Rhs, i, false)
				}
			}
		case *ast.DeclStmt:
			decls = append(decls, s.Decl)
		}
	}
	for _, decl := range decls {
		if group, ok := decl.(*ast.GenDecl); ok {
			for _, spec := range group.Specs {
				if v, ok := spec.(*ast.ValueSpec); ok {
					for i, name := range v.Names {
						add(name, v.Type, v.Values, i, group.Tok == token.CONST)
					}
				}
			}
		}
	}
	return declared
}

var basicType = regexp.MustCompile(`^u?(int|float|string|bool)\d*$`)

// kindOf returns the kind of a type or of a default value.
func kindOf(e ast.Expr) string {
	switch e := e.(type) {
	case *ast.BasicLit:
		return map[token.Token]string{token.INT: "int", token.FLOAT: "float", token.STRING: "string"}[e.Kind]
	case *ast.UnaryExpr:
		return kindOf(e.X)
	case *ast.StarExpr:
		return kindOf(e.X)
	case *ast.SelectorExpr:
		if slices.Contains([]string{"nt.Int", "big.Int", "big.NewInt"}, types.ExprString(e)) {
			return "big"
		}
	case *ast.CallExpr:
		return kindOf(e.Fun)
	case *ast.Ident:
		if e.Name == "true" || e.Name == "false" {
			return "bool"
		}
		if m := basicType.FindStringSubmatch(e.Name); m != nil {
			return m[1]
		}
	}
	return ""
}

var (
	integer      = regexp.MustCompile(`^[-+]?(\d+(_\d+)*|0[xX][0-9a-fA-F]+)$`)
	float        = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	leadingZeros = regexp.MustCompile(`^([-+]?)0[0_]*(\d)`) // which Go would read as octal
)

func (d declaration) literal(p Parameter) (string, error) {
	value := strings.TrimSpace(p.Value)
	isBool := strings.EqualFold(value, "true") || strings.EqualFold(value, "false")
	switch {
	case d.kind == "string":
	case d.kind == "big":
		return "nt.Int(" + strconv.Quote(p.Value) + ")", nil
	case isBool && (d.kind == "" || d.kind == "bool"):
		return strings.ToLower(value), nil
	case d.kind == "bool":
		return "", fmt.Errorf("the parameter %s is true or false, not %q", p.Name, p.Value)
	case integer.MatchString(value), float.MatchString(value):
		value = leadingZeros.ReplaceAllString(value, "$1$2")
		if d.kind == "float" && strings.HasPrefix(d.prefix, "const ") && !strings.ContainsAny(value, ".eExX") {
			value += ".0" // a constant takes its kind from its value
		}
		return value, nil
	case d.kind != "":
		return "", fmt.Errorf("the parameter %s is a Go number, and %q is not: give it a string as its default to pass such values to nt", p.Name, p.Value)
	}
	return strconv.Quote(p.Value), nil
}
