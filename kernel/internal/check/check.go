// Package check type-checks a cell against the session and works out what it declares.
//
// It takes three steps, each with go/types: the declarations without their
// bodies, then the statements, and last the bodies, which may use the variables
// that the statements define.
package check

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/formula"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// Packages gives the checker the packages that cells may import.
type Packages = formula.Packages

// A Pass is what go/types found in some of a cell's syntax trees.
type Pass struct {
	Nodes    []ast.Node
	Package  *types.Package // holds only those names of the session that the cell mentions
	Info     *types.Info
	Objects  scope.Objects
	Formulas *formula.Set // of the whole cell
	Sites    watch.Sites  // of statements and bodies that have no errors

	errors []types.Error
}

// A Program is a checked cell.
type Program struct {
	Cell *cell.Cell
	// The passes hold what could be found even if the cell has errors.
	Declarations, Statements, Bodies *Pass

	// Scope is the session as it will be if the cell runs to its end.
	Scope *scope.Scope
	Steps []Step
	// Effects lists the packages that are imported for their side effects.
	Effects []string

	before   *scope.Scope
	declared *scope.Scope // Scope without the names of the cell's variables
	bindings []scope.ID   // the variables, in the order of their definitions
}

// A unit is the state of the check of one cell.
type unit struct {
	*Program
	packages  Packages
	mentioned map[string]bool   // every identifier of the cell
	implicit  map[string]string // the packages used without an import
	functions map[*ast.FuncDecl]scope.ID
	formulas  *formula.Set
	problems  cell.Errors
	lastID    int
}

// Cell checks a cell. The program is never nil, but may run only if the error,
// which is of type [cell.Errors], is nil. The cell's trees are changed.
func Cell(s *scope.Scope, packages Packages, c *cell.Cell) (*Program, error) {
	u := &unit{
		Program:  &Program{Cell: c, before: s, Scope: s.Clone()},
		problems: slices.Clone(c.Errors), formulas: formula.NewSet(c),
		packages: packages, mentioned: map[string]bool{}, implicit: map[string]string{}, functions: map[*ast.FuncDecl]scope.ID{},
	}
	for _, file := range []*ast.File{c.DeclFile(c.Decls), c.StmtFile(c.Stmts)} {
		for n := range ast.Preorder(file) {
			if id, ok := n.(*ast.Ident); ok {
				u.mentioned[id.Name] = true
			}
		}
	}
	u.imports()
	u.declarations()
	u.declared = u.Scope.Clone()
	statements := u.statements()
	u.bodies()
	if u.problems == nil {
		u.followClosures(statements)
		return u.Program, nil
	}
	slices.SortStableFunc(u.problems, func(a, b cell.Error) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return u.Program, slices.CompactFunc(u.problems, func(a, b cell.Error) bool { return a.Position == b.Position })
}

// Package returns every name of the session as an object of one package.
func Package(s *scope.Scope, packages Packages) *types.Package {
	empty, _ := cell.Parse(&cell.Source{})
	u := &unit{Program: &Program{Cell: empty, Scope: s}, packages: packages, mentioned: map[string]bool{}, formulas: formula.NewSet(empty)}
	for _, name := range s.Names() {
		u.mentioned[name] = true
	}
	return u.check(empty.DeclFile(nil), options{}).Package
}

// At returns the pass that covers a byte offset of the cell, and the offset's position in its trees.
func (p *Program) At(offset int) (*Pass, token.Pos) {
	pos := p.Cell.Pos(offset)
	for _, pass := range []*Pass{p.Bodies, p.Declarations} {
		if slices.ContainsFunc(pass.Nodes, func(n ast.Node) bool { return n.Pos() <= pos && pos <= n.End() }) {
			return pass, pos
		}
	}
	return p.Statements, pos
}

// After returns the session once the cell has defined its first n variables,
// and the variables that nothing can reach any more.
func (p *Program) After(n int) (s *scope.Scope, dropped []scope.ID) {
	s = p.Scope.Clone()
	for _, id := range p.bindings[n:] {
		name := s.Get(id).Name
		s.Hide(name)
		if earlier := p.declared.Lookup(name); earlier != nil {
			s.Bind(earlier.ID)
		}
	}
	for _, id := range p.bindings[:n] {
		s.Bind(id)
	}
	return s, s.Prune()
}

func (u *unit) newID() scope.ID {
	u.lastID++
	return scope.NewID(u.Cell.Serial, u.lastID)
}

// entity starts an entity that the node declares.
func (u *unit) entity(kind scope.Kind, name string, n ast.Node, doc ...*ast.CommentGroup) *scope.Entity {
	return &scope.Entity{
		Kind: kind, Name: name, Doc: cmp.Or(doc...).Text(),
		Revision: u.Cell.Serial, Source: u.Cell.Source, Start: u.Cell.Offset(n.Pos()), End: u.Cell.Offset(n.End()),
	}
}

// twin returns the entity, hidden or not, that e redefines without changing its type.
func (u *unit) twin(e *scope.Entity) *scope.Entity {
	same := func(old *scope.Entity) bool {
		return old != nil && old.Kind == e.Kind && old.Name == e.Name && old.Type != nil && old.Type.Same(e.Type)
	}
	if old := u.before.Lookup(e.Name); same(old) {
		return old
	}
	for _, old := range slices.Backward(u.Scope.Named(e.Name)) {
		if same(old) {
			return old
		}
	}
	return nil
}

func (u *unit) errorf(pos token.Pos, format string, args ...any) {
	u.problems = append(u.problems, u.Cell.Errorf(u.Cell.Offset(pos), format, args...)...)
}
