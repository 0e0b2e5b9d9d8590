package check

import (
	"cmp"
	"go/ast"
	"go/token"
	"go/types"
	"iter"
	"maps"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// specs yields the specifications of one kind, each with the comment of its group.
func specs[S ast.Spec](decls []ast.Decl) iter.Seq2[S, *ast.CommentGroup] {
	return func(yield func(S, *ast.CommentGroup) bool) {
		for _, decl := range decls {
			if group, ok := decl.(*ast.GenDecl); ok {
				for _, spec := range group.Specs {
					if spec, ok := spec.(S); ok && !yield(spec, group.Doc) {
						return
					}
				}
			}
		}
	}
}

// declarations checks the cell's constants, types and signatures, and adds them to the scope.
func (u *unit) declarations() {
	o := options{signature: true, omit: map[scope.ID]bool{}, own: map[string]bool{}}
	var decls []ast.Decl
	for _, decl := range u.Cell.Decls {
		switch decl := decl.(type) {
		case *ast.FuncDecl:
			decls = append(decls, decl)
			if decl.Recv == nil {
				o.own[decl.Name.Name] = true
			} else if receiver := u.Scope.Lookup(cell.ReceiverName(decl)); receiver != nil {
				o.omit[receiver.Methods[decl.Name.Name]] = true
			}
		case *ast.GenDecl:
			if decl.Tok != token.IMPORT {
				decls = append(decls, decl)
			}
		}
	}
	if decls == nil {
		u.Declarations = &Pass{}
		return
	}
	variables := u.measuredVariables(decls)
	for spec := range specs[*ast.TypeSpec](decls) {
		o.own[spec.Name.Name] = true
	}
	for spec := range specs[*ast.ValueSpec](decls) {
		for _, name := range spec.Names {
			o.own[name.Name] = true
		}
	}
	for name := range o.own {
		u.Scope.Hide(name)
	}

	// The statements declare the variables for good.
	kept := u.Scope
	u.Scope = kept.Clone()
	for spec := range specs[*ast.ValueSpec](variables) {
		for _, name := range spec.Names {
			u.Scope.Hide(name.Name)
		}
	}
	p := u.check(u.Cell.DeclFile(append(variables, decls...)), o)
	p.Nodes = p.Nodes[len(variables):]
	u.Scope, u.Declarations = kept, p
	u.report(p, nil)

	u.types(p, decls)
	u.constants(p, decls)
	u.signatures(p, decls)
}

// measuredVariables returns, as declarations, the cell's variables that a
// constant or an array's length mentions, as in const n = len(table).
func (u *unit) measuredVariables(decls []ast.Decl) (variables []ast.Decl) {
	measured := map[string]bool{}
	note := func(e ast.Expr) {
		for id := range freeNames(e) {
			measured[id] = true
		}
	}
	for n := range ast.Preorder(u.Cell.DeclFile(decls)) {
		if array, ok := n.(*ast.ArrayType); ok && array.Len != nil {
			note(array.Len)
		}
	}
	for spec := range specs[*ast.ValueSpec](decls) {
		for _, value := range spec.Values {
			note(value)
		}
	}
	for _, s := range u.topLevel() {
		if d := definitionOf(s); d != nil {
			for _, name := range d.Names {
				if measured[name.Name] {
					variables = append(variables, &ast.GenDecl{Tok: token.VAR, TokPos: s.Pos(), Specs: []ast.Spec{d}})
					delete(measured, name.Name)
					break
				}
			}
		}
	}
	return variables
}

// typeText returns what follows the name in the declaration of a type.
func typeText(p *Pass, spec *ast.TypeSpec) scope.Text {
	printer := scope.Printer{Objects: p.Objects}
	if generic, ok := p.Info.Defs[spec.Name].Type().(interface{ TypeParams() *types.TypeParamList }); ok && spec.TypeParams != nil {
		printer.TypeParams(generic.TypeParams())
	}
	if printer.Write(" "); spec.Assign.IsValid() {
		printer.Write("= ")
	}
	printer.Type(p.Info.TypeOf(spec.Type))
	return printer.Text
}

func (u *unit) typeEntity(p *Pass, spec *ast.TypeSpec, doc *ast.CommentGroup) *scope.Entity {
	e := u.entity(scope.Type, spec.Name.Name, spec, spec.Doc, doc)
	e.ID, e.Type, e.Generic, e.Methods = p.Objects[p.Info.Defs[spec.Name]], typeText(p, spec), spec.TypeParams != nil, map[string]scope.ID{}
	if i, ok := p.Info.Defs[spec.Name].Type().Underlying().(*types.Interface); ok && !i.IsMethodSet() {
		e.Generic = true
	}
	e.Head.Write("type ")
	e.Head.Add(scope.Self, e.Name, e.ID)
	e.Head.Append(e.Type)
	return e
}

// types adds the cell's types. One that is declared just as it was stays the same
// type, with its methods, so running a cell again does not strand the values it made.
func (u *unit) types(p *Pass, decls []ast.Decl) {
	same := map[*ast.TypeSpec]*scope.Entity{}
	for spec := range specs[*ast.TypeSpec](decls) {
		if obj := p.Info.Defs[spec.Name]; obj != nil {
			p.Objects[obj] = u.newID()
			if old := u.before.Lookup(spec.Name.Name); old != nil && old.Kind == scope.Type {
				same[spec], p.Objects[obj] = old, old.ID
			}
		}
	}
	// Types may mention each other, so all are taken to be the same until they are shown to differ.
	for n := -1; n != len(same); {
		n = len(same)
		for spec := range specs[*ast.TypeSpec](decls) {
			if old := same[spec]; old != nil && !typeText(p, spec).Same(old.Type) {
				delete(same, spec)
				p.Objects[p.Info.Defs[spec.Name]] = u.newID()
			}
		}
	}
	for spec, doc := range specs[*ast.TypeSpec](decls) {
		if p.Info.Defs[spec.Name] == nil || spec.Name.Name == "_" {
			continue
		}
		e := u.typeEntity(p, spec, doc)
		if old := same[spec]; old != nil {
			e.Revision, e.Methods = old.Revision, maps.Clone(old.Methods)
		}
		u.Scope.Put(e)
		u.Scope.Bind(e.ID)
	}
}

// hoist makes entities of the types that are declared inside n. A function is
// compiled many times over, and each copy must mean the same types.
func (u *unit) hoist(p *Pass, n ast.Node) {
	var local []*ast.TypeSpec
	for n := range ast.Preorder(n) {
		if spec, ok := n.(*ast.TypeSpec); ok && p.Info.Defs[spec.Name] != nil {
			p.Objects[p.Info.Defs[spec.Name]] = u.newID()
			local = append(local, spec)
		}
	}
	for _, spec := range local {
		u.Scope.Put(u.typeEntity(p, spec, nil))
	}
}

func (u *unit) constants(p *Pass, decls []ast.Decl) {
	for spec, doc := range specs[*ast.ValueSpec](decls) {
		for _, name := range spec.Names {
			c, ok := p.Info.Defs[name].(*types.Const)
			if !ok || name.Name == "_" {
				continue
			}
			e := u.entity(scope.Const, name.Name, spec, spec.Doc, spec.Comment, doc)
			printer := scope.Printer{Objects: p.Objects}
			printer.Constant(c)
			e.Type, e.ID = printer.Text, u.newID()
			if old := u.twin(e); old != nil {
				e.ID, e.Revision = old.ID, old.Revision
			}
			e.Head.Write("const ")
			e.Head.Add(scope.Self, e.Name, e.ID)
			e.Head.Append(e.Type)
			u.Scope.Put(e)
			u.Scope.Bind(e.ID)
		}
	}
}

// signatures adds the cell's functions and methods, as yet without bodies.
func (u *unit) signatures(p *Pass, decls []ast.Decl) {
	for _, decl := range decls {
		if decl, ok := decl.(*ast.FuncDecl); ok {
			if decl.Body == nil {
				u.errorf(decl.Name.Pos(), "missing function body")
			}
			if f, ok := p.Info.Defs[decl.Name].(*types.Func); ok && f.Type() != nil {
				u.signature(p, decl, f.Signature())
			}
		}
	}
	for _, e := range u.Scope.Changed(u.before) {
		if !maps.Equal(e.Methods, u.before.Get(e.ID).Methods) {
			u.Scope.Edit(e.ID).Revision = u.Cell.Serial
		}
	}
}

func (u *unit) signature(p *Pass, decl *ast.FuncDecl, signature *types.Signature) {
	e := u.entity(scope.Func, decl.Name.Name, decl, decl.Doc)
	e.Generic = signature.TypeParams().Len()+signature.RecvTypeParams().Len() > 0
	var receiver types.Type
	if decl.Recv != nil {
		if signature.Recv() == nil {
			return
		}
		receiver = signature.Recv().Type()
		base := types.Unalias(receiver)
		if pointer, ok := base.(*types.Pointer); ok {
			base = types.Unalias(pointer.Elem())
		}
		named, ok := base.(*types.Named)
		if !ok || u.Scope.Get(p.Objects[named.Obj()]) == nil {
			return
		}
		e.Kind, e.Receiver = scope.Method, p.Objects[named.Obj()]
	}
	// A stub between defer and the method would keep its recover from working.
	e.Slotted = !e.Generic && (receiver == nil || !callsRecover(decl))

	shape := scope.Printer{Objects: p.Objects}
	shape.Write("func")
	shape.TypeParams(signature.TypeParams())
	shape.Signature(signature, receiver, nil)
	e.Type, e.ID = shape.Text, u.newID()
	named := e.Name != "_" && (e.Name != "init" || receiver != nil)
	if old := u.twin(e); named && old != nil && old.Slotted == e.Slotted {
		e.ID = old.ID
	}

	head := scope.Printer{Objects: p.Objects}
	if head.Write("func "); receiver != nil {
		head.Write("(receiver" + scope.Mark + " ")
		head.Type(receiver)
		head.Write(") ")
	}
	head.Add(scope.Self, e.Name, e.ID)
	head.TypeParams(signature.TypeParams())
	if receiver != nil && e.Slotted {
		e.Stub = stub(head, signature, e)
	}
	head.Signature(signature, nil, func(i int) string { return cmp.Or(signature.Params().At(i).Name(), "_") })
	e.Head = head.Text

	u.functions[decl] = e.ID
	u.Scope.Put(e)
	if named && receiver != nil {
		u.Scope.Edit(e.Receiver).Methods[e.Name] = e.ID
	} else if named {
		u.Scope.Bind(e.ID)
	}
}
