package standalone

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A translation is one cell on its way into a program.
type translation struct {
	*program
	checked *check.Program
	part    *part
	pieces  []*piece // what has been made of the cell's own text
}

// A writer copies pieces of one pass over a cell, without the liberties and with their names left open.
type writer struct {
	scope.Text
	*translation
	pass     *check.Pass
	locals   map[string]bool // the names that the pass declares inside functions
	assigned map[*ast.Ident]bool
	early    map[ast.Node]string // the variables that hold operands of formulas
	cursor   token.Pos
}

func (t *translation) writer(pass *check.Pass) *writer {
	w := &writer{translation: t, pass: pass, locals: map[string]bool{}, assigned: map[*ast.Ident]bool{}, early: map[ast.Node]string{}}
	if pass.Info == nil {
		return w
	}
	for s := range maps.Values(pass.Info.Scopes) {
		for _, name := range s.Names() {
			obj := s.Lookup(name)
			if _, isPackage := obj.(*types.PkgName); !isPackage && t.checked.Cell.Holds(obj.Pos()) && w.entityOf(obj) == 0 {
				w.locals[name] = true
			}
		}
	}
	return w
}

// take returns what has been written, and starts afresh.
func (w *writer) take() (text scope.Text) {
	text, w.Text = w.Text, nil
	return text
}

// node writes a declaration, statement or expression.
func (w *writer) node(n ast.Node) {
	w.cursor = n.Pos()
	w.visit(n)
	w.copyTo(n.End())
}

func (w *writer) list(list []ast.Expr) {
	for i, e := range list {
		if i > 0 {
			w.Write(", ")
		}
		w.node(e)
	}
}

// call writes a call of a package's function.
func (w *writer) call(path, name string, arguments func()) {
	w.qualified(path, name)
	w.Write("(")
	arguments()
	w.Write(")")
}

// wrap writes e, in its place, as the argument of a package's function.
func (w *writer) wrap(path, name string, e ast.Expr) {
	w.copyTo(e.Pos())
	w.call(path, name, func() { w.node(e) })
}

// qualified writes a name of another package, or of the program's copy of it.
func (w *writer) qualified(path, name string) {
	if isCopied(path) {
		w.Add(scope.Name, name, w.copyOf(path, name))
		return
	}
	w.uses(path)
	w.Qualified(path, name)
}

// uses notes that the pass needs a package.
func (w *writer) uses(path string) {
	i := w.imported(path)
	i.shadowed = i.shadowed || w.locals[i.name]
}

func (w *writer) copyTo(pos token.Pos) {
	if pos > w.cursor {
		w.Write(w.checked.Cell.Text(w.cursor, pos))
		w.cursor = pos
	}
}

// replace copies up to n and skips it.
func (w *writer) replace(n ast.Node) {
	w.copyTo(n.Pos())
	w.cursor = n.End()
}

func (w *writer) visit(root ast.Node) {
	ast.Inspect(root, func(n ast.Node) bool {
		if w.formula(n) {
			return false
		}
		switch n := n.(type) {
		case *ast.Ident:
			w.name(n, n)
		case *ast.SelectorExpr:
			if x, ok := n.X.(*ast.Ident); ok && isA[*types.PkgName](w.pass.Info.Uses[x]) {
				w.name(n.Sel, n)
				return false
			}
		case *ast.CallExpr:
			return !w.specialCall(n)
		case *ast.ExprStmt:
			if n == w.pass.Sites.Last && w.pass.Sites.Errors[n] {
				w.wrap(helpersPath, "Succeeded", n.X)
				return false
			}
		case *ast.AssignStmt:
			if n.Tok == token.ASSIGN {
				w.assigning(n.Lhs...)
			}
		case *ast.RangeStmt:
			w.assigning(n.Key, n.Value)
		}
		return true
	})
}

func isA[T any](v any) bool {
	_, ok := v.(T)
	return ok
}

// assigning notes places that Go does not count as uses of a variable.
func (w *writer) assigning(places ...ast.Expr) {
	for _, place := range places {
		if id, ok := ast.Unparen(place).(*ast.Ident); ok {
			w.assigned[id] = true
		}
	}
}

// specialCall writes a call if it means more in a cell than in Go, and reports whether it does.
func (w *writer) specialCall(e *ast.CallExpr) bool {
	if inner := rewrite.Unwrapped(e); inner != nil {
		w.wrap(libraryPath, "Must", inner)
		return true
	}
	builtin, ok := rewrite.Callee(w.pass.Info, e).(*types.Builtin)
	if !ok || !strings.HasPrefix(builtin.Name(), "print") {
		return false
	}
	// Left to themselves, print and println show addresses, and refuse structs.
	if len(e.Args) == 1 && isA[*types.Tuple](w.pass.Info.TypeOf(e.Args[0])) {
		w.replace(e.Fun)
		w.Write("print")
		w.wrap("fmt", "S"+builtin.Name(), e.Args[0])
		return true
	}
	for _, arg := range e.Args {
		if basic, ok := w.pass.Info.TypeOf(arg).Underlying().(*types.Basic); ok && basic.Info()&types.IsConstType != 0 {
			w.visit(arg)
		} else {
			w.wrap("fmt", "Sprint", arg)
		}
	}
	return true
}

// name writes id in place of the node at, which is id or a qualified form of it.
func (w *writer) name(id *ast.Ident, at ast.Node) {
	obj := w.pass.Info.Uses[id]
	role := scope.Name
	if obj == nil {
		obj, role = w.pass.Info.Defs[id], scope.Self
	}
	if obj == nil || id.Name == "_" {
		return
	}
	if field, ok := obj.(*types.Var); ok && field.Embedded() {
		// The field is called as its type is.
		if obj = embeddedType(field); obj == nil || w.entityOf(obj) == 0 {
			return
		}
	}
	if f, ok := obj.(*types.Func); ok {
		obj = f.Origin()
	}
	if ref, pkg := w.entityOf(obj), obj.Pkg(); ref != 0 {
		w.replace(at)
		w.Add(role, id.Name, w.mention(ref))
		if w.pass == w.checked.Statements && role == scope.Name && !w.assigned[id] {
			w.part.read[ref] = true
		}
	} else if pkg != nil && pkg.Path() != scope.MainPath && pkg.Scope().Lookup(id.Name) == obj {
		w.replace(at)
		w.qualified(pkg.Path(), id.Name)
	}
}

func embeddedType(field *types.Var) types.Object {
	t := field.Origin().Type()
	if pointer, ok := t.(*types.Pointer); ok {
		t = pointer.Elem()
	}
	if named, ok := t.(interface{ Obj() *types.TypeName }); ok {
		return named.Obj()
	}
	return nil
}

// entityOf returns the entity of the session that an object is, or 0.
func (w *writer) entityOf(obj types.Object) scope.ID {
	atTop := obj.Parent() == w.pass.Package.Scope()
	if isA[*types.TypeName](obj) && !atTop {
		return 0 // The checker makes entities of the types in functions, but they can stay there.
	}
	if id := w.pass.Objects[obj]; id != 0 || !atTop || w.pass != w.checked.Declarations {
		return id
	}
	// The first pass comes before the cell's constants, functions and variables are entities.
	for _, e := range slices.Backward(w.checked.Scope.Named(obj.Name())) {
		if e.Source == w.checked.Cell.Source && e.Kind != scope.Method && (e.Kind == scope.Const) == isA[*types.Const](obj) {
			return e.ID
		}
	}
	return 0
}

// mention makes sure that the program knows an entity as it now is, and all that its type names.
func (t *translation) mention(id scope.ID) scope.ID {
	e, known := t.checked.Scope.Get(id), t.things[id]
	if known != nil {
		known.Shared = known.Shared || e.Shared
		return id
	}
	t.things[id] = &thing{Entity: *e}
	t.written[e.Name] = true
	for _, ref := range e.Type.Refs() {
		t.mention(ref)
	}
	return id
}

// declare records that the cell declares an entity, and reports whether it is the first to.
func (t *translation) declare(id scope.ID) (first bool) {
	it := t.things[t.mention(id)]
	if first = it.cell == 0; first {
		it.cell = t.part.number
	}
	return first
}
