package runner

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
)

// Parameters are set before there is a kernel, so the types of their defaults are read from the text.

// A category is what the text tells of a value's type.
type category int

const (
	unknown category = iota
	text
	boolean
	goInteger
	goFloat
	bigInt
	exact  // an nt.Element of Z or Q
	inRing // a value of nt in a ring that only a run can tell
)

// A declaration is what the parameters cell says of one name.
type declaration struct {
	prefix   string // what stands before = when it gets a new value
	kind     category
	constant bool
	word     bool     // it is sure to be an integer of at most 64 bits
	value    ast.Expr // nil unless it has one of its own
	holder   ast.Node // the statement or declaration
}

// defaults are the names that a cell declares.
type defaults struct {
	*cell.Cell
	kinds      map[string]category // of these and of earlier cells' names
	declared   map[string]declaration
	used       map[string]bool // the names that the cell does more than declare
	hasFormula bool
}

// readDefaults reads a cell, and adds its names to the kinds of those before it.
func readDefaults(source string, kinds map[string]category) *defaults {
	// A cell that does not parse fails when it runs, with a better message.
	parsed, _ := cell.Parse(&cell.Source{Code: source})
	ds := &defaults{Cell: parsed, kinds: kinds, declared: map[string]declaration{}, used: map[string]bool{}}
	var nodes []ast.Node
	for _, decl := range parsed.Decls {
		nodes = append(nodes, decl)
	}
	for _, s := range parsed.Stmts {
		nodes = append(nodes, s)
	}
	declaring := map[*ast.Ident]bool{}
	for _, n := range nodes {
		group, _ := n.(*ast.GenDecl)
		for _, spec := range specsOf(n) {
			for i, name := range spec.Names {
				ds.add(n, spec, i, group != nil)
				declaring[name] = true
			}
		}
		for inner := range ast.Preorder(n) {
			if id, ok := inner.(*ast.Ident); ok && !declaring[id] {
				ds.used[id.Name] = true
			}
		}
	}
	return ds
}

// specsOf returns the names and values that a statement or declaration defines.
func specsOf(n ast.Node) (specs []*ast.ValueSpec) {
	switch n := n.(type) {
	case *ast.AssignStmt:
		spec := &ast.ValueSpec{Values: n.Rhs}
		for _, left := range n.Lhs {
			name, ok := left.(*ast.Ident)
			if !ok || n.Tok != token.DEFINE {
				return nil
			}
			spec.Names = append(spec.Names, name)
		}
		return append(specs, spec)
	case *ast.DeclStmt:
		return specsOf(n.Decl)
	case *ast.GenDecl:
		for _, spec := range n.Specs {
			if v, ok := spec.(*ast.ValueSpec); ok {
				specs = append(specs, v)
			}
		}
	}
	return specs
}

func (ds *defaults) add(holder ast.Node, spec *ast.ValueSpec, i int, isConstant bool) {
	name := spec.Names[i].Name
	d := declaration{prefix: name, constant: isConstant, holder: holder}
	own := unknown
	if i < len(spec.Values) {
		own = ds.kindOf(spec.Values[i])
	}
	if len(spec.Values) == len(spec.Names) {
		d.value = spec.Values[i]
	}
	if d.value != nil && spec.Type == nil && !isConstant && overflows(d.value) {
		own = exact
	}
	d.kind = cmp.Or(kindOfType(spec.Type), own)
	switch isElement := spec.Type != nil && types.ExprString(spec.Type) == "nt.Element"; {
	case isElement && (d.value == nil || own == goInteger || own == exact):
		d.kind = exact
	case isElement:
		d.kind = inRing
	case isConstant && d.kind == exact:
		d.kind = goInteger
	}
	// A constant's name may make 1<<n a formula.
	d.word = d.kind == goInteger && !isConstant && (spec.Type != nil || !ds.mentionsConstant(d.value))
	ds.hasFormula = ds.hasFormula || d.value != nil && isFormula(d.value, own)
	if isConstant {
		d.prefix = "const " + d.prefix
	}
	if id, ok := spec.Type.(*ast.Ident); ok && isConstant {
		d.prefix += " " + id.Name
	}
	ds.declared[name], ds.kinds[name] = d, d.kind
}

func (ds *defaults) mentionsConstant(e ast.Expr) bool {
	_, isOperation := e.(*ast.BinaryExpr)
	return isOperation && slices.ContainsFunc(namesIn(e), func(name string) bool {
		d, own := ds.declared[name]
		return d.constant || !own
	})
}

// isFormula reports whether a default is sure not to be plain Go.
func isFormula(e ast.Expr, own category) bool {
	for n := range ast.Preorder(e) {
		if operation, ok := n.(*ast.BinaryExpr); ok && isPower(operation) {
			return true
		}
	}
	_, isOperation := ast.Unparen(e).(*ast.BinaryExpr)
	return own == exact || own == inRing && isOperation
}

func isPower(e *ast.BinaryExpr) bool {
	star, ok := e.Y.(*ast.StarExpr)
	return ok && e.Op == token.MUL && star.Star == e.OpPos+1
}

var basicType = regexp.MustCompile(`^u?(int|float|string|bool)\d*$`)

// kindOfType returns the kind of a type, or of what a function makes.
func kindOfType(e ast.Expr) category {
	if e == nil {
		return unknown
	}
	name := types.ExprString(e)
	if m := basicType.FindStringSubmatch(name); m != nil {
		return map[string]category{"int": goInteger, "float": goFloat, "string": text, "bool": boolean}[m[1]]
	}
	if strings.HasSuffix(name, ".Elem") {
		return inRing
	}
	return map[string]category{"nt.Int": bigInt, "*big.Int": bigInt, "big.NewInt": bigInt, "nt.Exact": exact}[name]
}

// kindOf returns the kind of a default value.
func (ds *defaults) kindOf(e ast.Expr) category {
	switch e := ast.Unparen(e).(type) {
	case *ast.BasicLit:
		return map[token.Token]category{token.INT: goInteger, token.FLOAT: goFloat, token.STRING: text}[e.Kind]
	case *ast.Ident:
		if e.Name == "true" || e.Name == "false" {
			return boolean
		}
		return ds.kinds[e.Name]
	case *ast.UnaryExpr:
		return ds.kindOf(e.X)
	case *ast.StarExpr:
		return ds.kindOf(e.X)
	case *ast.CallExpr:
		return kindOfType(e.Fun)
	case *ast.BinaryExpr:
		if isPower(e) && isWholeFloat(e.X) {
			return kindOfOperation(e, goInteger, ds.kindOf(e.Y))
		}
		return kindOfOperation(e, ds.kindOf(e.X), ds.kindOf(e.Y))
	}
	return unknown
}

// isWholeFloat reports whether e is a literal such as 10.0, which a formula takes for an integer.
func isWholeFloat(e ast.Expr) bool {
	literal, ok := e.(*ast.BasicLit)
	return ok && constant.ToInt(constant.MakeFromLiteral(literal.Value, literal.Kind, 0)).Kind() == constant.Int
}

// overflows reports whether e is made of literals, and is too large for an int.
func overflows(e ast.Expr) bool {
	value, err := types.Eval(token.NewFileSet(), nil, token.NoPos, types.ExprString(e))
	if err != nil || value.Type != types.Typ[types.UntypedInt] {
		return false
	}
	_, fits := constant.Int64Val(value.Value)
	return !fits
}

func kindOfOperation(e *ast.BinaryExpr, x, y category) category {
	either := func(kinds ...category) bool { return slices.Contains(kinds, x) || slices.Contains(kinds, y) }
	switch {
	case e.Op.Precedence() <= token.EQL.Precedence():
		return boolean
	case isPower(e) || either(bigInt, exact, inRing):
		if either(goFloat) {
			return unknown
		} else if either(unknown, inRing) {
			return inRing
		}
		return exact
	case either(unknown):
		return unknown
	}
	return max(x, y) // An integer constant takes the type of a float.
}

func namesIn(n ast.Node) (names []string) {
	for inner := range ast.Preorder(n) {
		if id, ok := inner.(*ast.Ident); ok {
			names = append(names, id.Name)
		}
	}
	return names
}

// with returns the whole cell with new values, so that the defaults that are computed from them
// are computed again. It fails if a value can be neither replaced nor followed by an assignment.
func (ds *defaults) with(values map[string]string) (source string, ok bool) {
	type edit struct {
		start, end int
		text       string
	}
	var edits []edit
	for _, name := range slices.Sorted(maps.Keys(values)) {
		d, value := ds.declared[name], values[name]
		old := d.value
		if call, ok := old.(*ast.CallExpr); ok && len(call.Args) == 1 && basicType.MatchString(types.ExprString(call.Fun)) {
			old = call.Args[0] // The conversion keeps the type.
		}
		_, isLiteral := old.(*ast.BasicLit)
		if d.kind == goFloat && !strings.ContainsAny(value, ".eExX") {
			value += ".0"
		}
		switch {
		case old != nil && (d.constant || d.kind == exact || isLiteral):
			edits = append(edits, edit{ds.Offset(old.Pos()), ds.Offset(old.End()), value})
		case d.constant, len(specsOf(d.holder)) > 1:
			return "", false
		default:
			end := ds.Offset(d.holder.End())
			edits = append(edits, edit{end, end, "; " + name + " = " + value})
		}
	}
	slices.SortStableFunc(edits, func(a, b edit) int { return b.start - a.start })
	source = ds.Code
	for _, e := range edits {
		source = source[:e.start] + e.text + source[e.end:]
	}
	return source, true
}

// stale returns a note on each default that is computed from one that gets a new value, and does not itself.
func (ds *defaults) stale(values map[string]string) (notes []string) {
	for _, name := range slices.Sorted(maps.Keys(ds.declared)) {
		d := ds.declared[name]
		if d.value == nil || values[name] != "" {
			continue
		}
		sources := namesIn(d.value)
		if i := slices.IndexFunc(sources, func(source string) bool { return values[source] != "" }); i >= 0 {
			notes = append(notes, fmt.Sprintf("%s keeps the value that the default of %s gave it: set it too, or compute it in a later cell", name, sources[i]))
		}
	}
	return notes
}
