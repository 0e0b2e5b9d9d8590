package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// A body is the statements of a cell, arranged for checking.
type body struct {
	list   []ast.Stmt
	timed  map[ast.Stmt]bool // the blocks of %timeit
	main   *ast.BlockStmt    // the statements after %%
	last   *ast.ExprStmt     // the final expression
	wanted map[ast.Stmt]bool // the expression statements whose values are used
	unused map[token.Pos]bool
}

// statements checks the cell's statements, adds its variables to the scope and lists
// its steps. It returns the statements in the order in which they run.
func (u *unit) statements() []ast.Stmt {
	b := u.arrange()
	fresh := map[ast.Stmt]bool{}
	var p *Pass
	for again, lowered := true, u.formulas.Len(); again; {
		u.formulas.Undo(lowered) // A name that is declared again may have another type.
		p, again = u.check(u.Cell.StmtFile(u.nest(slices.Clone(b.list), fresh)), options{wanted: b.wanted}), false
		// x, y := … assigns to an x of this cell, as in Go. If that fails, it declares x again.
		for _, s := range b.list {
			if d := definitionOf(s); d != nil && !fresh[s] && !again {
				assigns := slices.ContainsFunc(d.Names, func(id *ast.Ident) bool { return p.Info.Uses[id] != nil })
				if assigns && slices.ContainsFunc(p.errors, func(e types.Error) bool { return s.Pos() <= e.Pos && e.Pos < s.End() && !e.Soft }) {
					fresh[s], again = true, true
				}
			}
		}
	}
	for i, s := range b.list {
		b.list[i] = u.formulas.Current(s)
	}
	u.Statements = p
	u.report(p, func(e types.Error) bool {
		return b.unused[e.Pos] && (strings.HasPrefix(e.Msg, "declared and not used") || strings.HasSuffix(e.Msg, " is not used"))
	})
	u.hoist(p, p.Nodes[0])
	bound := map[ast.Stmt]int{}
	for _, s := range b.list {
		if d := definitionOf(s); d != nil {
			u.define(p, d)
		}
		bound[s] = len(u.bindings)
	}
	if u.problems == nil {
		p.Sites = watch.Find(p.Info, p.Nodes, p.Nodes[0])
		p.Sites.Last = lastOf(b.main)
		u.steps(b, bound)
	}
	return b.list
}

func (u *unit) arrange() *body {
	b := &body{list: u.topLevel(), timed: map[ast.Stmt]bool{}, wanted: map[ast.Stmt]bool{}, unused: map[token.Pos]bool{}}
	mayBeUnused := func(s ast.Stmt, value bool) {
		if d := definitionOf(s); d != nil {
			for _, name := range d.Names {
				b.unused[name.Pos()] = true
			}
		} else if e, ok := s.(*ast.ExprStmt); ok && value {
			b.wanted[s] = true
			for x := e.X; x != nil; {
				b.unused[x.Pos()] = true
				paren, _ := x.(*ast.ParenExpr)
				if x = nil; paren != nil {
					x = paren.X
				}
			}
		}
	}
	for _, command := range u.Cell.Commands {
		if command.Name != "%timeit" {
			continue
		}
		inside := func(s ast.Stmt) bool {
			return command.Start <= u.Cell.Offset(s.Pos()) && u.Cell.Offset(s.Pos()) < command.End
		}
		first := slices.IndexFunc(b.list, inside)
		if first < 0 {
			u.errorf(u.Cell.Pos(command.Start), "%%timeit needs a statement, outside func main")
			continue
		}
		end := first
		for ; end < len(b.list) && inside(b.list[end]); end++ {
			mayBeUnused(b.list[end], true)
		}
		block := blockOf(slices.Clone(b.list[first:end]))
		b.list, b.timed[block] = slices.Replace(b.list, first, end, ast.Stmt(block)), true
	}
	b.list = u.inInitialOrder(b.list)
	for i, s := range b.list {
		final := i == len(b.list)-1 && u.Cell.Main < 0
		if mayBeUnused(s, final); final {
			b.last, _ = s.(*ast.ExprStmt)
		}
	}
	if i := slices.IndexFunc(u.Cell.Stmts, func(s ast.Stmt) bool { return u.Cell.Offset(s.Pos()) > u.Cell.Main }); u.Cell.Main >= 0 && i >= 0 {
		b.main = blockOf(u.Cell.Stmts[i:])
		b.list = append(b.list, b.main)
	}
	return b
}

func blockOf(list []ast.Stmt) *ast.BlockStmt {
	return &ast.BlockStmt{Lbrace: list[0].Pos(), List: list, Rbrace: list[len(list)-1].End() - 1}
}

// nest opens a block wherever a statement declares a name again, or is in fresh.
// What is valid Go needs none, and keeps its meaning.
func (u *unit) nest(list []ast.Stmt, fresh map[ast.Stmt]bool) []ast.Stmt {
	declared := map[string]bool{}
	for i, s := range list {
		d := definitionOf(s)
		if d == nil {
			continue
		}
		old := slices.ContainsFunc(d.Names, func(id *ast.Ident) bool { return declared[id.Name] })
		novel := slices.ContainsFunc(d.Names, func(id *ast.Ident) bool { return !declared[id.Name] && id.Name != "_" })
		if old && (fresh[s] || !novel || varGroup(s) != nil) {
			rest := &ast.BlockStmt{Lbrace: s.Pos(), List: u.nest(list[i:], fresh), Rbrace: u.Cell.Pos(len(u.Cell.Code) + 1)}
			return append(slices.Clone(list[:i]), rest)
		}
		for _, id := range d.Names {
			declared[id.Name] = id.Name != "_"
		}
	}
	return list
}

// define adds the variables of one definition. One that had the same name and
// type before keeps its storage, which is how the change reaches earlier functions.
func (u *unit) define(p *Pass, d *ast.ValueSpec) {
	if d.Doc != nil && slices.ContainsFunc(d.Doc.List, func(c *ast.Comment) bool { return strings.HasPrefix(c.Text, "//go:embed ") }) {
		u.errorf(d.Pos(), "go:embed does not work in a cell: use os.ReadFile")
	}
	for i, name := range d.Names {
		obj, ok := p.Info.Defs[name].(*types.Var)
		if !ok || name.Name == "_" {
			continue
		}
		if name.Name == "init" {
			u.errorf(name.Pos(), "cannot declare init - must be func")
			continue
		}
		e := u.entity(scope.Var, name.Name, name, d.Doc)
		e.ID, e.HoldsFunctions = u.newID(), HasRoom(obj.Type(), isSignature)
		e.Head.Write("var ")
		if text, ok := p.Objects.TypeText(obj.Type()); ok {
			e.Type = text
			if old := u.twin(e); old != nil {
				e.ID, e.Shared, e.Boxed = old.ID, u.Scope.Get(old.ID).Shared, old.Boxed
			}
			e.Head.Add(scope.Self, e.Name, e.ID)
			e.Head.Write(" ")
			e.Head.Append(text)
		} else if u.problems == nil && len(d.Values) > 0 {
			u.witness(p, d, i, e)
		} else {
			continue
		}
		p.Objects[obj] = e.ID
		u.Scope.Put(e)
		u.Scope.Bind(e.ID)
		u.bindings = append(u.bindings, e.ID)
	}
}

// witness declares the ith variable of d by its initialiser, because its type
// has no name that a cell may write. The copy is compiled but never run.
func (u *unit) witness(p *Pass, d *ast.ValueSpec, i int, e *scope.Entity) {
	w := u.writer(p)
	w.Text = e.Head
	if len(d.Values) == len(d.Names) {
		w.Add(scope.Self, e.Name, e.ID)
		w.Write(" = ")
		w.Node(d.Values[i])
	} else {
		w.Write(strings.Repeat("_, ", i))
		w.Add(scope.Self, e.Name, e.ID)
		w.Write(strings.Repeat(", _", len(d.Names)-1-i) + " = ")
		w.Node(d.Values[0])
	}
	e.Head, e.Body = w.Text, w.Text
}
