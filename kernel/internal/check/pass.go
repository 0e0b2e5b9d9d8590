package check

import (
	"errors"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"

	"github.com/hasse-nt/hasse/internal/goenv"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/formula"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// options says how to check one file.
type options struct {
	omit      map[scope.ID]bool // entities that the file declares itself
	own       map[string]bool   // names that it declares
	signature bool              // skip function bodies
	wanted    map[ast.Stmt]bool // expression statements whose values are used
}

// check runs go/types on a file of the cell, beside the session's declarations
// that it needs. It runs again for as long as that turns up packages to import,
// formulas or calls to unwrap, since each hides the types of what follows from it.
func (u *unit) check(file *ast.File, o options) *Pass {
	var roots []scope.ID
	for name := range u.mentioned {
		if e := u.Scope.Lookup(name); e != nil {
			roots = append(roots, e.ID)
		}
	}
	taken := func(name string) bool { return o.own[name] || u.Scope.Lookup(name) != nil }
	prelude := u.Scope.Prelude(roots, func(e *scope.Entity) bool { return o.omit[e.ID] }, taken)
	// Only a cell that has errors already can have added text that does not parse.
	preludeFile, _ := parser.ParseFile(u.Cell.Fset, "", prelude.Code, parser.SkipObjectResolution)
	if !o.signature {
		u.importUsual(file)
	}
	var faults []types.Error
	for {
		p := &Pass{Formulas: u.formulas, Package: types.NewPackage(scope.MainPath, file.Name.Name), Objects: scope.Objects{}, Info: &types.Info{
			Types: map[ast.Expr]types.TypeAndValue{}, Defs: map[*ast.Ident]types.Object{}, Uses: map[*ast.Ident]types.Object{},
			Selections: map[*ast.SelectorExpr]*types.Selection{}, Scopes: map[ast.Node]*types.Scope{},
			Instances: map[*ast.Ident]types.Instance{},
		}}
		u.predeclare(p.Package, prelude, taken)
		config := types.Config{GoVersion: goenv.CellLanguage(runtime.Version()), Importer: u.packages, IgnoreFuncBodies: o.signature, Error: func(err error) {
			if e, _ := errors.AsType[types.Error](err); !strings.HasSuffix(e.Msg, "imported and not used") && !strings.HasSuffix(e.Msg, "function body") {
				p.errors = append(p.errors, e)
			}
		}}
		_ = types.NewChecker(&config, u.Cell.Fset, p.Package, p.Info).Files([]*ast.File{preludeFile, u.withDotImports(file)})
		changed, found := u.adapt(file, p, o)
		if faults = append(faults, found...); changed {
			continue
		}
		p.errors = append(faults, p.errors...)
		p.Package.SetName("main")
		for _, decl := range file.Decls {
			p.Nodes = append(p.Nodes, decl)
		}
		for name, id := range prelude.Entities {
			if obj := p.Package.Scope().Lookup(name); obj != nil {
				u.identify(p, obj, id)
			}
		}
		return p
	}
}

// adapt changes a file to what Go accepts, as far as a pass has found the types for that.
// It reports whether it did anything, and returns the errors of formulas.
func (u *unit) adapt(file *ast.File, p *Pass, o options) (changed bool, faults []types.Error) {
	refused := slices.ContainsFunc(p.errors, func(e types.Error) bool { return !e.Soft && !strings.HasSuffix(e.Msg, " is not used") })
	if u.importImplicitly(file, p) {
		unwrapCalls(file, p.Info, o.wanted)
		return true, nil
	}
	if !refused && !u.formulas.Waits() {
		return unwrapCalls(file, p.Info, o.wanted), nil
	}
	pass := formula.Pass{File: file, Package: p.Package, Info: p.Info, Errors: p.errors, Importer: u.packages, Wanted: o.wanted, SkipBodies: o.signature}
	changed, faults = u.formulas.Lower(pass)
	if unwrapCalls(file, p.Info, o.wanted) || changed {
		return true, faults
	}
	pass.Last = true
	return u.formulas.Lower(pass)
}

// identify records that obj is an entity, and likewise its methods.
func (u *unit) identify(p *Pass, obj types.Object, id scope.ID) {
	p.Objects[obj] = id
	if named, ok := obj.Type().(*types.Named); ok && named.Obj() == obj {
		for method := range named.Methods() {
			if m := u.Scope.Get(id).Methods[method.Name()]; m != 0 {
				p.Objects[method] = m
			}
		}
	}
}

// predeclare puts into pkg the names that have no declaration: packages, and the checker's own.
func (u *unit) predeclare(pkg *types.Package, prelude scope.Prelude, taken func(string) bool) {
	names := pkg.Scope()
	declare := func(name, path string) {
		if imported, err := u.packages.Import(path); err == nil {
			names.Insert(types.NewPkgName(token.NoPos, pkg, name, imported))
		}
	}
	for name, path := range prelude.Packages {
		declare(name, path)
	}
	for name, path := range u.implicit {
		if path != "" && !taken(name) {
			declare(name, path)
		}
	}
	for name, path := range u.formulas.Packages {
		declare(name, path)
	}
	for name := range u.mentioned {
		if e := u.Scope.Lookup(name); e != nil && e.Kind == scope.Import {
			declare(name, e.Path)
		}
	}
	names.Insert(types.NewPkgName(token.NoPos, pkg, scope.Predeclared, predeclared))
	names.Insert(mustFunction(pkg))
	names.Insert(types.NewVar(token.NoPos, pkg, formula.Invalid, types.Typ[types.Invalid]))
}

var predeclared = func() *types.Package {
	pkg := types.NewPackage(scope.Predeclared, scope.Predeclared)
	for _, name := range types.Universe.Names() {
		if t, ok := types.Universe.Lookup(name).(*types.TypeName); ok {
			pkg.Scope().Insert(types.NewTypeName(token.NoPos, pkg, "X"+name, t.Type()))
		}
	}
	return pkg
}()

// withDotImports returns a file with the session's dot imports before its own declarations.
func (u *unit) withDotImports(file *ast.File) *ast.File {
	imports := &ast.GenDecl{Tok: token.IMPORT}
	for _, e := range u.Scope.DotImports() {
		imports.Specs = append(imports.Specs, &ast.ImportSpec{Name: ast.NewIdent("."), Path: &ast.BasicLit{Kind: token.STRING, Value: strconv.Quote(e.Path)}})
	}
	if imports.Specs == nil {
		return file
	}
	with := *file
	with.Decls = append([]ast.Decl{imports}, file.Decls...)
	return &with
}

// imports records the cell's import declarations.
func (u *unit) imports() {
	for spec := range specs[*ast.ImportSpec](u.Cell.Decls) {
		path := strings.Trim(spec.Path.Value, "\"`")
		if private(path) {
			u.errorf(spec.Path.Pos(), "use of internal package %s not allowed", path)
			continue
		}
		imported, err := u.packages.Import(path)
		if err != nil {
			u.errorf(spec.Path.Pos(), "cannot import %q: %v", path, err)
			continue
		}
		e := u.entity(scope.Import, imported.Name(), spec)
		e.ID, e.Path = u.newID(), path
		if spec.Name != nil {
			e.Name = spec.Name.Name
		}
		switch e.Name {
		case "_":
			u.Effects = append(u.Effects, path)
			continue
		case ".":
			e.Name += path
		}
		u.Scope.Put(e)
		u.Scope.Bind(e.ID)
	}
}

// private reports whether a package is internal to the standard library or to Hasse.
func private(path string) bool {
	first, _, _ := strings.Cut(path, "/")
	standard := !strings.Contains(first, ".")
	return strings.Contains("/"+path+"/", "/internal/") && (standard || strings.HasPrefix(path, "github.com/hasse-nt/hasse/"))
}

// importUsual saves most cells a pass. These packages are compiled already, so a wrong guess costs nothing.
func (u *unit) importUsual(file *ast.File) {
	for n := range ast.Preorder(file) {
		if selector, ok := n.(*ast.SelectorExpr); ok {
			if id, ok := selector.X.(*ast.Ident); ok && slices.Contains([]string{"nt", "display", "plot", "fmt"}, id.Name) {
				u.implicit[id.Name] = u.packages.Implicit(id.Name)
			}
		}
	}
}

// importImplicitly looks for undefined names that mean packages, and reports whether it found any.
func (u *unit) importImplicitly(file *ast.File, p *Pass) (found bool) {
	undefined := map[token.Pos]bool{}
	for _, e := range p.errors {
		undefined[e.Pos] = undefined[e.Pos] || strings.HasPrefix(e.Msg, "undefined: ")
	}
	for n := range ast.Preorder(file) {
		selector, ok := n.(*ast.SelectorExpr)
		if !ok {
			continue
		}
		if id, ok := selector.X.(*ast.Ident); ok && p.Info.Uses[id] == nil && u.implicit[id.Name] == "" {
			// go/types reports no more errors like those it has had, so any name that it left open counts.
			if path := u.packages.Implicit(id.Name); path != "" && (undefined[id.Pos()] || id.Obj == nil && len(p.errors) > 0) { //nolint:staticcheck // Obj tells locals, and needs no types.
				if _, err := u.packages.Import(path); err != nil {
					u.errorf(id.Pos(), "cannot import %q: %v", path, err)
				}
				u.implicit[id.Name], found = path, true
			}
		}
	}
	return found
}

// report adds a pass's errors to the cell's, but for those that ignore accepts.
func (u *unit) report(p *Pass, ignore func(types.Error) bool) {
	var elsewhere string
	hard := slices.ContainsFunc(p.errors, func(e types.Error) bool { return !e.Soft && u.Cell.Holds(e.Pos) && (ignore == nil || !ignore(e)) })
	for _, e := range p.errors {
		switch {
		case hard && strings.HasPrefix(e.Msg, "declared and not used"):
		case (hard || u.problems != nil) && e.Msg == formula.Untyped:
		case strings.HasPrefix(e.Msg, "\t"), ignore != nil && ignore(e):
		case u.Cell.Holds(e.Pos):
			u.errorf(e.Pos, "%s", u.plain(u.formulas.Plain(e.Msg, e.Pos)))
		default:
			elsewhere = e.Msg
		}
	}
	if elsewhere != "" && u.problems == nil {
		u.problems = cell.Errors{{Position: u.Cell.At(0), Message: "this cell conflicts with an earlier one: " + u.plain(elsewhere)}}
	}
}

var (
	hiddenName = regexp.MustCompile(`([\pL\pN_]+)` + scope.Mark + `[0-9]+`)
	treePlace  = regexp.MustCompile(` at (In\[\d+\])?:?\d+:\d+`)
)

// plain removes from a message of go/types what the user did not write.
func (u *unit) plain(message string) string {
	const open = scope.Must + "("
	for start := strings.Index(message, open); start >= 0; start = strings.Index(message, open) {
		end := start + len(open)
		for depth := 1; end < len(message); end++ {
			if depth += map[byte]int{'(': 1, ')': -1}[message[end]]; depth == 0 {
				break
			}
		}
		message = message[:start] + message[start+len(open):end] + message[min(end+1, len(message)):]
	}
	message = hiddenName.ReplaceAllString(treePlace.ReplaceAllString(message, ""), "old $1")
	return scope.Unmark(message)
}
