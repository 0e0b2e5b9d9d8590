package formula

import (
	"go/ast"
	"go/token"
	"go/types"
)

// This file walks declarations and statements. It tells each expression what its
// place wants, and gives each new name the type that it will have.

var intType = types.Typ[types.Int]

func (l *lowering) declaration(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		var signature types.Type
		if f := l.Info.Defs[decl.Name]; f != nil {
			signature = f.Type()
		}
		l.function(decl.Type, signature, decl.Body)
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.TypeSpec:
				l.typeExpr(spec.Type)
			case *ast.ValueSpec:
				l.valueSpec(spec, decl.Tok == token.CONST)
			}
		}
	}
}

func (l *lowering) function(head *ast.FuncType, t types.Type, body *ast.BlockStmt) {
	l.typeExpr(head)
	if body == nil || l.SkipBodies {
		return
	}
	outer := l.results
	l.results = nil
	if signature, ok := t.(*types.Signature); ok {
		l.results = signature.Results()
	}
	l.statements(body.List)
	l.results = outer
}

// typeExpr lowers the lengths of the arrays in a type.
func (l *lowering) typeExpr(e ast.Expr) {
	if e == nil {
		return
	}
	ast.Inspect(e, func(n ast.Node) bool {
		array, ok := n.(*ast.ArrayType)
		if ok {
			l.expr(&array.Len, place{constant: true})
			l.typeExpr(array.Elt)
		}
		return !ok
	})
}

func (l *lowering) valueSpec(spec *ast.ValueSpec, constant bool) {
	l.typeExpr(spec.Type)
	at := place{constant: constant}
	if spec.Type != nil {
		at.t = valid(l.Info.TypeOf(spec.Type))
	}
	for i, v := range l.values(spec.Values, len(spec.Names), func(int) place { return at }) {
		switch name := l.Info.Defs[spec.Names[i]]; {
		case constant && v.stale && v.exact == nil:
			l.retype(name, value{stale: true}) // Its value is for go/types to find.
		case constant && v.stale && at.t != nil:
			l.retype(name, value{t: at.t, exact: v.exact, stale: true})
		case constant && v.stale:
			l.retype(name, v)
		case !constant && spec.Type == nil:
			l.define(name, v)
		}
	}
}

// values lowers the right side of an assignment to n names, and returns what each receives.
func (l *lowering) values(list []ast.Expr, n int, at func(i int) place) []value {
	values := make([]value, n)
	if len(list) == 1 && n > 1 {
		v := l.expr(&list[0], place{})
		if results, ok := v.t.(*types.Tuple); ok && results.Len() == n {
			for i := range values {
				values[i] = value{t: valid(results.At(i).Type()), stale: v.stale}
			}
			return values
		}
		for i := range values {
			values[i].stale = v.stale
		}
		if _, call := ast.Unparen(list[0]).(*ast.CallExpr); !call && n == 2 {
			values[0].t, values[1].t = v.t, types.Typ[types.Bool]
		}
		return values
	}
	for i := range list {
		if len(list) == n {
			values[i] = single(l.expr(&list[i], at(i)))
		} else {
			l.expr(&list[i], place{})
		}
	}
	return values
}

// define notes the type of a new variable, if go/types has another.
func (l *lowering) define(name types.Object, v value) {
	if v.t == types.Typ[types.UntypedNil] {
		v.t = nil
	}
	if v.stale {
		l.retype(name, value{t: types.Default(v.t), stale: true})
	}
}

func (l *lowering) retype(name types.Object, v value) {
	if name != nil {
		l.retyped[name] = v
	}
}

func (l *lowering) defined(e ast.Expr) types.Object {
	id, _ := e.(*ast.Ident)
	return l.Info.Defs[id]
}

func (l *lowering) statements(list []ast.Stmt) {
	for i := range list {
		l.statement(&list[i])
	}
}

func (l *lowering) statement(slot *ast.Stmt) {
	if f := l.At(*slot); f != nil {
		l.revisit(f)
		return
	}
	switch s := (*slot).(type) {
	case *ast.DeclStmt:
		l.declaration(s.Decl)
	case *ast.LabeledStmt:
		l.statement(&s.Stmt)
	case *ast.BlockStmt:
		l.statements(s.List)
	case *ast.ExprStmt:
		l.expressionStatement(s)
	case *ast.AssignStmt:
		l.assignment(slot, s)
	case *ast.IncDecStmt:
		l.increment(slot, s)
	case *ast.SendStmt:
		l.one(&s.Value, elementOf(l.one(&s.Chan, nil).t))
	case *ast.GoStmt:
		l.call(nil, s.Call)
	case *ast.DeferStmt:
		l.call(nil, s.Call)
	case *ast.ReturnStmt:
		l.values(s.Results, l.results.Len(), func(i int) place { return place{t: valid(l.results.At(i).Type())} })
	case *ast.IfStmt:
		l.statement(&s.Init)
		l.one(&s.Cond, nil)
		l.statements(s.Body.List)
		l.statement(&s.Else)
	case *ast.ForStmt:
		l.statement(&s.Init)
		l.one(&s.Cond, nil)
		l.statement(&s.Post)
		l.statements(s.Body.List)
	case *ast.RangeStmt:
		l.rangeStatement(s)
	case *ast.SwitchStmt:
		l.switchStatement(s)
	case *ast.TypeSwitchStmt:
		l.statement(&s.Init)
		l.statement(&s.Assign)
		l.statements(s.Body.List)
	case *ast.CaseClause:
		l.statements(s.Body)
	case *ast.SelectStmt:
		l.statements(s.Body.List)
	case *ast.CommClause:
		l.statement(&s.Comm)
		l.statements(s.Body)
	}
}

// expressionStatement refuses a formula whose value goes nowhere, as Go does a + b.
func (l *lowering) expressionStatement(s *ast.ExprStmt) {
	before := s.X
	_, isCall := ast.Unparen(before).(*ast.CallExpr)
	if v := l.expr(&s.X, place{}); s.X != before && v.t != nil && !isCall && !l.Wanted[s] {
		l.faults = append(l.faults, types.Error{Pos: before.Pos(), Msg: "the value of " + l.text(before.Pos(), before.End()) + " is never used"})
	}
}

func (l *lowering) assignment(slot *ast.Stmt, s *ast.AssignStmt) {
	switch s.Tok {
	case token.DEFINE:
		// Nothing converts here: a name that cannot take its value may be declared again.
		for i, v := range l.values(s.Rhs, len(s.Lhs), func(int) place { return place{} }) {
			l.define(l.defined(s.Lhs[i]), v)
		}
	case token.ASSIGN:
		targets := make([]place, len(s.Lhs))
		for i := range s.Lhs {
			targets[i].t = l.one(&s.Lhs[i], nil).t
		}
		l.values(s.Rhs, len(s.Lhs), func(i int) place { return targets[i] })
	default:
		if len(s.Lhs) == 1 && len(s.Rhs) == 1 {
			l.compound(slot, s)
		}
	}
}

func (l *lowering) rangeStatement(s *ast.RangeStmt) {
	over := l.one(&s.X, intType)
	var key, element types.Type
	switch t := arrayOf(over.t).(type) {
	case *types.Slice, *types.Array:
		key, element = intType, elementOf(t)
	case *types.Map:
		key, element = t.Key(), t.Elem()
	case *types.Chan:
		key = t.Elem()
	case *types.Basic:
		if key = over.t; has(t, types.IsString) {
			key, element = intType, types.Typ[types.Rune]
		}
	}
	if s.Tok == token.DEFINE {
		l.define(l.defined(s.Key), value{t: valid(key), stale: over.stale})
		l.define(l.defined(s.Value), value{t: valid(element), stale: over.stale})
	} else {
		l.one(&s.Key, nil)
		l.one(&s.Value, nil)
	}
	l.statements(s.Body.List)
}

// switchStatement compares an exact tag with cases that are Go integers as an int.
func (l *lowering) switchStatement(s *ast.SwitchStmt) {
	l.statement(&s.Init)
	var cases []*ast.Expr
	for _, clause := range s.Body.List {
		if clause, ok := clause.(*ast.CaseClause); ok {
			for i := range clause.List {
				cases = append(cases, &clause.List[i])
			}
		}
	}
	tag := l.one(&s.Tag, nil).t
	if l.needsConversion(tag, intType) {
		tag = nil
		for _, slot := range cases {
			if l.kindOf(l.one(slot, nil).t) == goInteger && tag == nil {
				tag = l.one(&s.Tag, intType).t
			}
		}
	}
	if !isGoNumber(tag) {
		tag = nil
	}
	for _, slot := range cases {
		l.one(slot, types.Default(tag))
	}
	l.statements(s.Body.List)
}
