package check

import (
	"go/ast"
	"go/types"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A type that gains a method is a new type to the runtime, with the same layout.
// Old code goes on working with it, except where a value meets an interface: only
// there does code depend on which type it is. This file finds those places.

// boxed returns the session's types whose values the code in root puts into
// interfaces or looks for in them.
func (p *Pass) boxed(root ast.Node) (ids []scope.ID) {
	add := func(t types.Type) {
		text, _ := p.Objects.TypeText(t)
		ids = append(ids, text.Refs()...)
	}
	ast.PreorderStack(root, nil, func(n ast.Node, stack []ast.Node) bool {
		e, ok := n.(ast.Expr)
		if !ok || len(stack) == 0 {
			return true
		}
		switch operand := p.Info.Types[e]; {
		case operand.IsType() && isAsserted(stack):
			add(operand.Type)
		case operand.IsValue():
			for _, t := range components(operand.Type) {
				if !types.IsInterface(t) && slices.ContainsFunc(p.destinations(e, stack), func(to types.Type) bool { return boxes(to, t) }) {
					add(t)
				}
			}
		}
		return true
	})
	return append(ids, p.typeArguments(root)...)
}

func boxes(to, from types.Type) bool {
	return to != nil && types.IsInterface(to) && types.AssignableTo(from, to)
}

// isAsserted reports whether a type with these ancestors is that of an assertion or of a type switch's case.
func isAsserted(stack []ast.Node) bool {
	for _, n := range slices.Backward(stack) {
		switch n.(type) {
		case *ast.ParenExpr:
			continue
		case *ast.TypeAssertExpr, *ast.CaseClause:
			return true
		}
		break
	}
	return false
}

// typeArguments returns the types that root gives to the session's generic code, which may box them.
func (p *Pass) typeArguments(root ast.Node) []scope.ID {
	printer := scope.Printer{Objects: p.Objects}
	for n := range ast.Preorder(root) {
		if id, ok := n.(*ast.Ident); ok && p.entity(id) != 0 {
			printer.TypeArgs(p.Info.Instances[id].TypeArgs)
		}
	}
	return printer.Refs()
}

// destinations returns the types to which the node around e may convert it. Some may be nil.
func (p *Pass) destinations(e ast.Expr, stack []ast.Node) (to []types.Type) {
	switch parent := stack[len(stack)-1].(type) {
	case *ast.AssignStmt:
		for _, target := range parent.Lhs {
			to = append(to, p.Info.TypeOf(target))
		}
	case *ast.ValueSpec:
		to = append(to, p.Info.TypeOf(parent.Type))
	case *ast.BinaryExpr:
		to = append(to, p.Info.TypeOf(parent.X), p.Info.TypeOf(parent.Y))
	case *ast.CaseClause:
		if choice, ok := stack[len(stack)-3].(*ast.SwitchStmt); ok {
			to = append(to, p.Info.TypeOf(choice.Tag))
		}
	case *ast.SendStmt:
		to = parts(p.Info.TypeOf(parent.Chan))
	case *ast.IndexExpr:
		to = parts(p.Info.TypeOf(parent.X))
	case *ast.KeyValueExpr:
		to = p.destinations(parent, stack[:len(stack)-1])
	case *ast.CompositeLit:
		literal := p.Info.TypeOf(parent)
		if elided, ok := literal.Underlying().(*types.Pointer); ok {
			literal = elided.Elem()
		}
		to = parts(literal)
	case *ast.CallExpr:
		if e != parent.Fun {
			to = p.parameters(parent)
		}
	case *ast.ReturnStmt:
		to = p.results(stack)
	}
	return to
}

// parameters returns the types of a call's parameters, or that of a conversion.
func (p *Pass) parameters(call *ast.CallExpr) []types.Type {
	fun := p.Info.Types[call.Fun]
	signature, ok := fun.Type.Underlying().(*types.Signature)
	if !ok {
		return []types.Type{fun.Type}
	}
	list := components(signature.Params())
	if signature.Variadic() {
		list = append(list, parts(list[len(list)-1])...)
	}
	return list
}

// results returns the types that the innermost function on the stack returns.
func (p *Pass) results(stack []ast.Node) []types.Type {
	for _, n := range slices.Backward(stack) {
		switch function := n.(type) {
		case *ast.FuncLit:
			return components(p.Info.TypeOf(function).(*types.Signature).Results())
		case *ast.FuncDecl:
			return components(p.Info.TypeOf(function.Name).(*types.Signature).Results())
		}
	}
	return nil
}

// components returns the types in a tuple, or else t alone.
func components(t types.Type) (list []types.Type) {
	tuple, ok := t.(*types.Tuple)
	if !ok {
		return []types.Type{t}
	}
	for v := range tuple.Variables() {
		list = append(list, v.Type())
	}
	return list
}

// parts returns the types of the keys, elements or fields of t.
func parts(t types.Type) (list []types.Type) {
	switch t := t.Underlying().(type) {
	case *types.Map:
		list = append(list, t.Key(), t.Elem())
	case interface{ Elem() types.Type }:
		list = append(list, t.Elem())
	case *types.Struct:
		for field := range t.Fields() {
			list = append(list, field.Type())
		}
	}
	return list
}

// HasRoom reports whether a value of type t is, or may lead to, one whose underlying
// type is wanted. Libraries' types are taken to hold only what they were made to hold.
func HasRoom(t types.Type, wanted func(types.Type) bool) bool {
	seen := map[types.Type]bool{}
	for todo := []types.Type{t}; len(todo) > 0; todo = todo[1:] {
		t := types.Unalias(todo[0])
		if seen[t] {
			continue
		}
		if wanted(t.Underlying()) {
			return true
		}
		seen[t] = true
		if named, ok := t.(*types.Named); ok && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() != scope.MainPath {
			todo = slices.AppendSeq(todo, named.TypeArgs().Types())
		} else {
			todo = append(todo, parts(t)...)
		}
	}
	return false
}
