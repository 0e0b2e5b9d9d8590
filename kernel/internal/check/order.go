package check

import (
	"cmp"
	"go/ast"
	"go/token"
	"iter"
	"slices"
)

// topLevel returns the statements that are not the body of func main, with
// each group of variables split into its lines.
func (u *unit) topLevel() (list []ast.Stmt) {
	for _, s := range u.Cell.Stmts {
		if u.Cell.Main >= 0 && u.Cell.Offset(s.Pos()) > u.Cell.Main {
			break
		}
		group := varGroup(s)
		if group == nil || !group.Lparen.IsValid() {
			list = append(list, s)
			continue
		}
		for _, spec := range group.Specs {
			list = append(list, &ast.DeclStmt{Decl: &ast.GenDecl{Tok: token.VAR, TokPos: spec.Pos(), Specs: []ast.Spec{spec}}})
		}
	}
	return list
}

func varGroup(s ast.Stmt) *ast.GenDecl {
	if decl, ok := s.(*ast.DeclStmt); ok {
		if group, ok := decl.Decl.(*ast.GenDecl); ok && group.Tok == token.VAR {
			return group
		}
	}
	return nil
}

// definitionOf returns the names and values of a statement of topLevel that defines variables, or nil.
func definitionOf(s ast.Stmt) *ast.ValueSpec {
	if group := varGroup(s); group != nil && len(group.Specs) == 1 {
		spec := *group.Specs[0].(*ast.ValueSpec)
		spec.Doc = cmp.Or(spec.Doc, group.Doc)
		return &spec
	}
	assign, ok := s.(*ast.AssignStmt)
	if !ok || assign.Tok != token.DEFINE {
		return nil
	}
	spec := &ast.ValueSpec{Values: assign.Rhs}
	for _, e := range assign.Lhs {
		name, ok := e.(*ast.Ident)
		if !ok {
			return nil
		}
		spec.Names = append(spec.Names, name)
	}
	return spec
}

// freeNames yields the names in n that are not its own variables or fields.
// The name of a field or method after a dot is yielded with the dot.
func freeNames(n ast.Node) iter.Seq[string] {
	return func(yield func(string) bool) {
		more := true
		ast.PreorderStack(n, nil, func(child ast.Node, stack []ast.Node) bool {
			id, ok := child.(*ast.Ident)
			if !ok || !more {
				return more
			}
			if len(stack) > 0 {
				if selector, ok := stack[len(stack)-1].(*ast.SelectorExpr); ok && selector.Sel == id {
					more = yield("." + id.Name)
					return more
				}
			}
			if obj := id.Obj; obj == nil || obj.Pos() < n.Pos() || obj.Pos() >= n.End() { //nolint:staticcheck // Types are not known yet.
				more = yield(id.Name)
			}
			return more
		})
	}
}

// inInitialOrder orders each run of var declarations as Go orders a package's:
// again and again, the first that waits for no other.
func (u *unit) inInitialOrder(list []ast.Stmt) (ordered []ast.Stmt) {
	functions := map[string][]ast.Node{}
	for _, decl := range u.Cell.Decls {
		if f, ok := decl.(*ast.FuncDecl); ok && f.Recv != nil {
			functions["."+f.Name.Name] = append(functions["."+f.Name.Name], f)
		} else if ok {
			functions[f.Name.Name] = append(functions[f.Name.Name], f)
		}
	}
	var collect func(n ast.Node, names map[string]bool)
	collect = func(n ast.Node, names map[string]bool) {
		for name := range freeNames(n) {
			if !names[name] {
				names[name] = true
				for _, f := range functions[name] {
					collect(f, names)
				}
			}
		}
	}

	defined := map[string]bool{"_": true}
	for len(list) > 0 {
		n := slices.IndexFunc(list, func(s ast.Stmt) bool { return varGroup(s) == nil || definitionOf(s) == nil })
		if n < 0 {
			n = len(list)
		}
		run, needs := slices.Clone(list[:max(n, 1)]), map[ast.Stmt]map[string]bool{}
		list = list[len(run):]
		for _, s := range run[:n] {
			needs[s] = map[string]bool{}
			for _, value := range definitionOf(s).Values {
				collect(value, needs[s])
			}
		}
		for len(run) > 0 {
			ready := slices.IndexFunc(run, func(s ast.Stmt) bool {
				return !slices.ContainsFunc(run, func(other ast.Stmt) bool {
					return other != s && slices.ContainsFunc(definitionOf(other).Names, func(id *ast.Ident) bool {
						return needs[s][id.Name] && !defined[id.Name]
					})
				})
			})
			ready = max(ready, 0)
			if d := definitionOf(run[ready]); d != nil {
				for _, id := range d.Names {
					defined[id.Name] = true
				}
			}
			ordered = append(ordered, run[ready])
			run = slices.Delete(run, ready, ready+1)
		}
	}
	return ordered
}
