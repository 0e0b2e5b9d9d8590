package depend

import (
	"go/ast"
	"go/token"
	"slices"
)

// A walker reads code in the order of its execution, and records its effects.
type walker struct {
	session
	*effects
	scopes        []map[string]*value // the local ones, innermost last
	inFunction    bool
	starts, waits bool // for a goroutine
}

func (w *walker) enter() (leave func()) {
	w.scopes = append(w.scopes, map[string]*value{})
	return func() { w.scopes = w.scopes[:len(w.scopes)-1] }
}

func (w *walker) local(name string) *value {
	for _, scope := range slices.Backward(w.scopes) {
		if v := scope[name]; v != nil {
			return v
		}
	}
	return nil
}

func (w *walker) define(name string, v *value) {
	switch {
	case name == "_":
	case len(w.scopes) > 0:
		w.scopes[len(w.scopes)-1][name] = v
	default:
		if w.session[name] != nil {
			w.includeCalled(w.effects, w.reads) // what has been called so far saw the old value
		}
		for _, other := range w.session {
			delete(other.shares, name)
		}
		w.session[name], w.defines[name] = v, true
	}
}

// function returns a function as a value. Its effects count for whoever reads that.
func (w *walker) function(receiver *ast.FieldList, typ *ast.FuncType, body *ast.BlockStmt) *value {
	inner := &walker{session: w.session, effects: newEffects(), scopes: slices.Clone(w.scopes), inFunction: true}
	inner.enter()
	v := newValue()
	for _, fields := range []*ast.FieldList{typ.TypeParams, receiver, typ.Params, typ.Results} {
		if fields == nil {
			continue
		}
		for _, field := range fields.List {
			declared := inner.value(field.Type)
			if fields == typ.Results {
				_, closure := field.Type.(*ast.FuncType)
				v.stateful = v.stateful || closure || declared.stateful
			}
			for _, name := range field.Names {
				inner.define(name.Name, &value{shares: set{argument: true}, from: set{}, texts: []string{argument}})
			}
		}
	}
	if body != nil {
		inner.statement(body)
	}
	if inner.starts && !inner.waits {
		inner.changes[anything] = true
	}
	v.code = []*effects{inner.effects}
	return v
}

func (w *walker) statement(s ast.Stmt) {
	switch s := s.(type) {
	case nil:
	case *ast.DeclStmt:
		w.declare(s.Decl)
	case *ast.AssignStmt:
		for i, v := range w.values(s.Rhs, len(s.Lhs)) {
			if s.Tok != token.ASSIGN && s.Tok != token.DEFINE {
				v.absorb(w.operate(w.value(s.Lhs[i]).absorb(v)))
			}
			w.assign(s.Lhs[i], s.Tok, v)
		}
	case *ast.IncDecStmt:
		w.assign(s.X, s.Tok, w.operate(w.value(s.X)))
	case *ast.SendStmt:
		w.store(w.value(s.Chan), w.value(s.Value))
	case *ast.RangeStmt:
		elements := w.value(s.X)
		defer w.enter()()
		for _, variable := range []ast.Expr{s.Key, s.Value} {
			if variable != nil {
				w.assign(variable, s.Tok, newValue().absorb(elements))
			}
		}
		w.statement(s.Body)
	case *ast.BlockStmt, *ast.IfStmt, *ast.ForStmt, *ast.SwitchStmt, *ast.TypeSwitchStmt, *ast.CaseClause, *ast.CommClause:
		defer w.enter()()
		w.children(s)
	case *ast.GoStmt:
		w.starts = true
		w.children(s)
	default:
		w.children(s)
	}
}

// children reads what stands directly in n, and returns a value that holds all of it.
func (w *walker) children(n ast.Node) *value {
	all := newValue()
	ast.Inspect(n, func(child ast.Node) bool {
		if child == n {
			return true
		}
		switch child := child.(type) {
		case ast.Stmt:
			w.statement(child)
		case ast.Expr:
			all.absorb(w.value(child))
		case *ast.Field:
			all.absorb(w.value(child.Type))
		default:
			return true
		}
		return false
	})
	return all
}

func (w *walker) assign(target ast.Expr, tok token.Token, v *value) {
	name, isName := ast.Unparen(target).(*ast.Ident)
	switch {
	case !isName:
		w.store(w.value(target), v)
	case tok == token.DEFINE:
		w.define(name.Name, v)
	case name.Name == "_":
	case w.local(name.Name) != nil:
		w.local(name.Name).absorb(v)
	default:
		w.value(name) // it must have been declared
		w.assigns[name.Name] = true
		if old := w.session[name.Name]; old != nil {
			old.absorb(v)
		}
	}
}

// store records that v is put somewhere inside a container.
func (w *walker) store(container, v *value) {
	w.changes.add(container.shares)
	for name := range container.shares {
		if holder := w.session[name]; holder != nil {
			holder.absorb(v)
		}
	}
}

// values returns the count values of the right side of an assignment.
func (w *walker) values(list []ast.Expr, count int) []*value {
	var values []*value
	for _, e := range list {
		values = append(values, w.value(e))
	}
	for len(values) < count {
		values = append(values, newValue())
		if len(list) > 0 {
			values[len(values)-1].absorb(values[0])
		}
	}
	return values[:count]
}

// value reads an expression. The result is the caller's to keep.
func (w *walker) value(e ast.Expr) *value {
	switch e := e.(type) {
	case nil:
		return newValue()
	case *ast.Ident:
		return w.name(e.Name)
	case *ast.BasicLit:
		return &value{shares: set{}, from: set{}, texts: patterns(e)}
	case *ast.FuncLit:
		v := w.function(nil, e.Type, e.Body)
		w.include(v.code[0])
		return v
	case *ast.SelectorExpr:
		if pkg, ok := w.packageOf(e); ok {
			return w.member(pkg, e.Sel.Name)
		}
		return w.value(e.X)
	case *ast.IndexExpr:
		w.value(e.Index)
		return w.value(e.X)
	case *ast.BinaryExpr:
		v := w.operate(w.children(e))
		v.texts = append(v.texts, patterns(e)...)
		return v
	case *ast.UnaryExpr:
		v := w.value(e.X)
		switch e.Op {
		case token.SUB:
			return w.operate(v)
		case token.ARROW:
			w.changes.add(v.shares)
			w.waits = true
		case token.AND: // to read a pointer is to read its variable
			pointee := newEffects()
			pointee.reads.add(v.shares)
			v.code, v.stateful = append(v.code, pointee), true
		}
		return v
	case *ast.CallExpr:
		return w.call(e)
	}
	return w.children(e)
}

func (w *walker) name(name string) *value {
	if v := w.local(name); v != nil {
		return newValue().absorb(v)
	}
	w.read(name)
	v := newValue()
	if known := w.session[name]; known != nil {
		v.texts, v.stateful = slices.Clone(known.texts), known.stateful
		if !known.isCode {
			v.shares[name] = true
		}
	} else if w.inFunction && !predeclared(name) {
		v.shares[name] = true // a variable that the cell declares after its functions
	}
	v.from[name] = true
	return v
}
