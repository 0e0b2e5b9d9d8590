package check

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// bodies checks the cell's functions and methods, and gives their entities code.
func (u *unit) bodies() {
	o := options{omit: map[scope.ID]bool{}}
	var decls []ast.Decl
	for _, decl := range u.Cell.Decls {
		if decl, ok := decl.(*ast.FuncDecl); ok {
			decls = append(decls, decl)
			o.omit[u.functions[decl]] = true
		}
	}
	if decls == nil {
		u.Bodies = &Pass{}
		return
	}
	p := u.check(u.Cell.DeclFile(decls), o)
	u.Bodies = p
	if u.report(p, nil); u.problems != nil {
		return
	}
	main := u.main()
	p.Sites = watch.Find(p.Info, p.Nodes, main)
	if main != nil {
		p.Sites.Last = lastOf(main.Body)
	}
	for decl, id := range u.functions {
		p.Objects[p.Info.Defs[decl.Name]] = id
	}
	for _, decl := range decls {
		u.body(p, decl.(*ast.FuncDecl))
	}
}

func (u *unit) body(p *Pass, decl *ast.FuncDecl) {
	e := u.Scope.Edit(u.functions[decl])
	if !e.Generic {
		u.hoist(p, decl.Body)
	}
	w := u.writer(p)
	w.Function(decl, e.ID)
	e.Body, e.Dynamic = w.Text, w.Dynamic
	u.share(w)
	// A new revision of what has no slot makes new types of those that use it.
	if old := u.before.Get(e.ID); old != nil && !e.Slotted && old.Body.Same(e.Body) {
		e.Revision = old.Revision
	}
}

func (u *unit) writer(p *Pass) *rewrite.Writer {
	return &rewrite.Writer{Cell: u.Cell, Package: p.Package, Info: p.Info, Objects: p.Objects, Sites: p.Sites, Formulas: p.Formulas}
}

// share marks the variables that w has found within reach of calls.
func (u *unit) share(w *rewrite.Writer) {
	for _, id := range w.Shared {
		if e := u.Scope.Get(id); e != nil && e.Kind == scope.Var && !e.Shared {
			u.Scope.Edit(id).Shared = true
		}
	}
}

func callsRecover(decl *ast.FuncDecl) (calls bool) {
	ast.Inspect(decl, func(n ast.Node) bool {
		if id, ok := n.(*ast.Ident); ok && id.Name == "recover" {
			calls = true
		}
		_, literal := n.(*ast.FuncLit)
		return !literal
	})
	return calls
}

// stub completes the start of a method's declaration with a body that calls its slot.
func stub(p scope.Printer, signature *types.Signature, method *scope.Entity) scope.Text {
	p.Text = slices.Clone(p.Text)
	name := func(i int) string { return fmt.Sprintf("a%s%d", scope.Mark, i) }
	p.Signature(signature, nil, name)
	if p.Write(" { "); signature.Results().Len() > 0 {
		p.Write("return ")
	}
	p.Add(scope.Name, method.Name, method.ID)
	p.Write("(receiver" + scope.Mark)
	for i := range signature.Params().Len() {
		p.Write(", " + name(i))
	}
	if signature.Variadic() {
		p.Write("...")
	}
	p.Write(") }")
	return p.Text
}
