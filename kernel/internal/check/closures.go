package check

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A function value keeps the code that it was made with, so a later cell may have
// to name the variables that hold one. They are found a statement at a time: all
// function values that a statement can reach may end up in all that it can write to.

// followClosures records what the function values in the session's variables depend on.
func (u *unit) followClosures(statements []ast.Stmt) {
	for decl, id := range u.functions {
		e := u.Scope.Edit(id)
		e.Boxed, e.BoxedByClosures = set(u.Bodies.boxed(decl)), set(u.Bodies.boxedByClosures(decl))
	}
	for _, decl := range u.Bodies.Nodes {
		u.store(u.Bodies, decl)
	}
	for _, s := range statements {
		u.store(u.Statements, s)
	}
}

// store updates the variables that a statement or a function writes to.
func (u *unit) store(p *Pass, root ast.Node) {
	replaced, holders := p.replaced(root), u.holders(p, root)
	var closures, boxed []scope.ID
	for _, literal := range literals(root) {
		closures = append(closures, p.mentions(literal)...)
	}
	if len(holders) > 0 {
		boxed = u.reachable(p, root, replaced)
	}
	occurrences := map[scope.ID]int{}
	for _, id := range p.mentions(root) {
		occurrences[id]++
	}
	for _, name := range replaced {
		if id := p.entity(name); id != 0 {
			e := u.Scope.Edit(id)
			e.Closures, e.Boxed = set(closures), nil
			// After xs = append(xs, x), the old values are still there.
			if occurrences[id] == 1 {
				e.Revision = u.Cell.Serial
			}
		}
	}
	for _, id := range holders {
		e := u.Scope.Edit(id)
		e.Closures, e.Boxed = set(e.Closures, closures), set(e.Boxed, boxed)
	}
}

// replaced returns the names to which a top-level statement gives whole new values.
func (p *Pass) replaced(root ast.Node) (names []*ast.Ident) {
	s, _ := root.(ast.Stmt)
	if d := definitionOf(s); d != nil {
		return d.Names
	}
	if assign, ok := s.(*ast.AssignStmt); ok && assign.Tok == token.ASSIGN {
		for _, target := range assign.Lhs {
			if name, ok := target.(*ast.Ident); ok {
				names = append(names, name)
			}
		}
	}
	return names
}

// holders returns the session's variables in which root may store a function value.
func (u *unit) holders(p *Pass, root ast.Node) (ids []scope.ID) {
	write := func(target ast.Node) { ids = append(ids, p.mentions(target)...) }
	for n := range ast.Preorder(root) {
		switch n := n.(type) {
		case *ast.ValueSpec:
			for _, name := range n.Names {
				write(name)
			}
		case *ast.AssignStmt:
			for _, target := range n.Lhs {
				write(target)
			}
		case *ast.SendStmt:
			write(n.Chan)
		case *ast.CallExpr:
			if slices.ContainsFunc(n.Args, p.isFunction) {
				ids = append(ids, u.withinReach(p, n)...)
			}
		}
	}
	return slices.DeleteFunc(set(ids), func(id scope.ID) bool {
		e := u.Scope.Get(id)
		return e == nil || !e.HoldsFunctions
	})
}

// withinReach returns what a call may write to: its receiver, its arguments
// other than functions, and all that the function itself knows.
func (u *unit) withinReach(p *Pass, call *ast.CallExpr) (ids []scope.ID) {
	if method, ok := call.Fun.(*ast.SelectorExpr); ok {
		ids = p.mentions(method.X)
	}
	for _, arg := range call.Args {
		if !p.isFunction(arg) {
			ids = append(ids, p.mentions(arg)...)
		}
	}
	for _, e := range u.Scope.Reach(p.mentions(call.Fun), (*scope.Entity).Uses) {
		ids = append(ids, e.Uses()...)
	}
	return ids
}

func bodyRefs(e *scope.Entity) []scope.ID { return e.Body.Refs() }

// reachable returns the types that are boxed by the function values which root makes or reads.
func (u *unit) reachable(p *Pass, root ast.Node, unread []*ast.Ident) []scope.ID {
	boxed := p.boxedByClosures(root)
	called := map[ast.Expr]bool{}
	var mentioned []scope.ID
	for n := range ast.Preorder(root) {
		switch n := n.(type) {
		case *ast.CallExpr:
			called[ast.Unparen(n.Fun)] = true
		case *ast.Ident:
			e := u.Scope.Get(p.entity(n))
			if e == nil || slices.Contains(unread, n) {
				continue
			}
			mentioned = append(mentioned, e.ID)
			// A call, and a method's value, go through a slot to the newest code.
			if e.Kind == scope.Var || e.Kind == scope.Func && !called[n] {
				boxed = append(boxed, e.Boxed...)
			}
		}
	}
	for _, e := range u.Scope.Reach(mentioned, bodyRefs) {
		boxed = append(boxed, e.BoxedByClosures...)
		if e.Generic {
			boxed = append(boxed, e.Boxed...)
		}
		for _, part := range e.Body {
			if part.Role == scope.Name {
				boxed = append(boxed, u.Scope.Get(part.Ref).Boxed...)
			}
		}
	}
	return boxed
}

// boxedByClosures is [Pass.boxed] for the function values that root makes.
func (p *Pass) boxedByClosures(root ast.Node) []scope.ID {
	ids := p.typeArguments(root)
	for _, literal := range literals(root) {
		ids = append(ids, p.boxed(literal)...)
	}
	return ids
}

// literals returns the outermost function literals in root.
func literals(root ast.Node) (found []*ast.FuncLit) {
	ast.Inspect(root, func(n ast.Node) bool {
		literal, ok := n.(*ast.FuncLit)
		if ok {
			found = append(found, literal)
		}
		return !ok
	})
	return found
}

// entity returns the entity that a name means, or 0.
func (p *Pass) entity(name *ast.Ident) scope.ID {
	if f, ok := p.Info.ObjectOf(name).(*types.Func); ok {
		return p.Objects[f.Origin()]
	}
	return p.Objects[p.Info.ObjectOf(name)]
}

// mentions returns the entities that root names.
func (p *Pass) mentions(root ast.Node) (ids []scope.ID) {
	for n := range ast.Preorder(root) {
		if name, ok := n.(*ast.Ident); ok && p.entity(name) != 0 {
			ids = append(ids, p.entity(name))
		}
	}
	return ids
}

func (p *Pass) isFunction(e ast.Expr) bool { return isSignature(p.Info.TypeOf(e).Underlying()) }

func isSignature(t types.Type) bool {
	_, ok := t.(*types.Signature)
	return ok
}

// set returns the union of lists, in order.
func set(lists ...[]scope.ID) []scope.ID {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}
