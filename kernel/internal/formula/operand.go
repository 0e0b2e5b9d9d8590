package formula

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math/big"
	"slices"
	"strings"
)

// This file finds the type of an expression that is no operation. It takes that of
// go/types where it can. What it cannot work out stays unknown until the next pass.

// operand lowers what is inside the expression in a slot.
func (l *lowering) operand(slot *ast.Expr) value {
	switch e := (*slot).(type) {
	case *ast.ParenExpr:
		if f := l.At(e); f != nil {
			return l.known(e, l.revisit(f), nil)
		}
		return l.expr(&e.X, place{})
	case *ast.BasicLit:
		return literal(e)
	case *ast.Ident:
		return l.named(e, e)
	case *ast.SelectorExpr:
		return l.selector(e)
	case *ast.CallExpr:
		return l.call(slot, e)
	case *ast.IndexExpr:
		return l.index(e)
	case *ast.SliceExpr:
		x := l.one(&e.X, nil)
		for _, bound := range []*ast.Expr{&e.Low, &e.High, &e.Max} {
			l.one(bound, intType)
		}
		if array, ok := arrayOf(x.t).(*types.Array); ok {
			return l.known(e, x.stale, types.NewSlice(array.Elem()))
		}
		return l.known(e, x.stale, x.t)
	case *ast.StarExpr:
		x := l.one(&e.X, nil)
		if pointer, ok := underlying(x.t).(*types.Pointer); ok && !l.Info.Types[e.X].IsType() {
			return l.known(e, x.stale, pointer.Elem())
		}
		return l.known(e, x.stale, nil)
	case *ast.UnaryExpr:
		return l.unary(e)
	case *ast.BinaryExpr: // && or ||
		x, y := l.one(&e.X, nil), l.one(&e.Y, nil)
		if x.t == nil || y.t == nil {
			return l.known(e, true, nil)
		}
		return l.known(e, x.stale || y.stale, matched(x.t, y.t))
	case *ast.TypeAssertExpr:
		l.one(&e.X, nil)
		l.typeExpr(e.Type)
	case *ast.CompositeLit:
		l.composite(e)
	case *ast.FuncLit:
		l.function(e.Type, l.Info.TypeOf(e), e.Body)
	default:
		l.typeExpr(e)
	}
	return l.known(*slot, false, nil)
}

// revisit looks into the operands of a formula of an earlier pass, and reports whether one is stale.
func (l *lowering) revisit(f *Formula) (stale bool) {
	for _, operand := range f.Operands {
		stale = l.one(&operand.X, nil).stale || stale
	}
	return stale
}

// literal reads a number itself, since go/types refuses one of over 512 bits.
func literal(e *ast.BasicLit) value {
	untyped := map[token.Token]types.BasicKind{
		token.INT: types.UntypedInt, token.CHAR: types.UntypedRune, token.FLOAT: types.UntypedFloat,
		token.IMAG: types.UntypedComplex, token.STRING: types.UntypedString,
	}
	v := value{t: types.Typ[untyped[e.Kind]]}
	switch e.Kind {
	case token.INT, token.CHAR:
		v.exact = integerOf(constant.MakeFromLiteral(e.Value, e.Kind, 0))
	case token.FLOAT:
		// 1e30 is an integer, as it is in an argument of nt.
		if r, ok := new(big.Rat).SetString(strings.ReplaceAll(e.Value, "_", "")); ok && r.IsInt() {
			v.exact = r
		}
	}
	return v
}

// integerOf returns a constant if it is an integer that go/constant has not rounded, or else nil.
func integerOf(c constant.Value) *big.Rat {
	switch v := constant.Val(c).(type) {
	case int64:
		return big.NewRat(v, 1)
	case *big.Int:
		return new(big.Rat).SetInt(v)
	case *big.Rat:
		if v.IsInt() {
			return v
		}
	}
	return nil
}

// named returns the value of e, which is the name id or a qualified form of it.
func (l *lowering) named(e ast.Expr, id *ast.Ident) value {
	obj := l.Info.Uses[id]
	if v, ok := l.retyped[obj]; ok {
		l.known(e, true, v.t)
		return v
	}
	switch obj := obj.(type) {
	case *types.Const:
		// go/types records the type that the constant's place gives it, and a formula is another place.
		v := value{t: valid(obj.Type())}
		if (has(v.t, types.IsUntyped) || l.kindOf(v.t) == goInteger) && obj != types.Universe.Lookup("iota") {
			v.exact = integerOf(obj.Val())
		}
		return v
	case *types.Nil:
		return value{t: obj.Type()}
	case *types.Var:
		return value{t: valid(obj.Type())}
	}
	return l.known(e, false, nil)
}

func (l *lowering) selector(e *ast.SelectorExpr) value {
	if id, ok := e.X.(*ast.Ident); ok {
		if _, qualified := l.Info.Uses[id].(*types.PkgName); qualified {
			return l.named(e, e.Sel)
		}
	}
	x := l.one(&e.X, nil)
	if !x.stale {
		return l.known(e, false, nil)
	}
	delete(l.Info.Uses, e.Sel)
	if x.t != nil {
		if member, _, _ := types.LookupFieldOrMethod(x.t, true, l.Package, e.Sel.Name); member != nil {
			l.Info.Uses[e.Sel] = member
			return l.known(e, true, member.Type())
		}
	}
	return l.known(e, true, nil)
}

// arrayOf returns the underlying type, and for a pointer to an array that of the array.
func arrayOf(t types.Type) types.Type {
	if pointer, ok := underlying(t).(*types.Pointer); ok {
		if array, ok := pointer.Elem().Underlying().(*types.Array); ok {
			return array
		}
	}
	return underlying(t)
}

// elementOf returns the type of what an array, a slice, a map or a channel holds, or nil.
func elementOf(t types.Type) types.Type {
	switch container := arrayOf(t).(type) {
	case *types.Pointer:
	case interface{ Elem() types.Type }:
		return valid(container.Elem())
	}
	return nil
}

// keyOf returns the type to which a key converts when it is looked up. A new pointer would match no key.
func keyOf(m *types.Map) types.Type {
	if _, pointer := m.Key().Underlying().(*types.Pointer); pointer {
		return nil
	}
	return valid(m.Key())
}

func (l *lowering) index(e *ast.IndexExpr) value {
	x := l.one(&e.X, nil)
	if _, function := underlying(x.t).(*types.Signature); function || l.Info.Types[e.X].IsType() {
		l.typeExpr(e.Index)
		return l.known(e, x.stale, nil)
	}
	var key types.Type
	switch t := arrayOf(x.t).(type) {
	case *types.Map:
		key = keyOf(t)
	case *types.Slice, *types.Array, *types.Basic:
		key = intType
	}
	l.one(&e.Index, key)
	if has(x.t, types.IsString) {
		return l.known(e, x.stale, types.Typ[types.Byte])
	}
	return l.known(e, x.stale, elementOf(x.t))
}

func (l *lowering) unary(e *ast.UnaryExpr) value {
	x := l.one(&e.X, nil)
	switch {
	case x.t == nil:
		return l.known(e, x.stale, nil)
	case e.Op == token.AND:
		return l.known(e, x.stale, types.NewPointer(x.t))
	case e.Op == token.ARROW:
		return l.known(e, x.stale, elementOf(x.t))
	}
	return l.known(e, x.stale, x.t)
}

func (l *lowering) composite(e *ast.CompositeLit) {
	l.typeExpr(e.Type)
	t := underlying(l.Info.TypeOf(e))
	if pointer, elided := t.(*types.Pointer); elided {
		t = pointer.Elem().Underlying()
	}
	for i := range e.Elts {
		slot, want := &e.Elts[i], elementOf(t)
		pair, keyed := e.Elts[i].(*ast.KeyValueExpr)
		if keyed {
			slot = &pair.Value
		}
		switch t := t.(type) {
		case *types.Struct:
			fields := slices.Collect(t.Fields())
			if keyed {
				name, _ := pair.Key.(*ast.Ident)
				i = slices.IndexFunc(fields, func(f *types.Var) bool { return name != nil && f.Name() == name.Name })
			}
			if 0 <= i && i < len(fields) {
				want = valid(fields[i].Type())
			}
		case *types.Map:
			if keyed {
				l.one(&pair.Key, valid(t.Key()))
			}
		case *types.Slice, *types.Array:
			if keyed {
				l.expr(&pair.Key, place{constant: true})
			}
		}
		l.one(slot, want)
	}
}
