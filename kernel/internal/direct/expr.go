package direct

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"math"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// is reports whether a type is basic, with one of the given properties.
func is(t types.Type, properties types.BasicInfo) bool {
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&properties != 0
}

func hasKind(t types.Type, kind types.BasicKind) bool {
	basic, ok := types.Default(t).Underlying().(*types.Basic)
	return ok && basic.Kind() == kind
}

func (t *translator) plain(e ast.Expr) *op {
	tv := t.Info.Types[e]
	switch {
	case tv.Value != nil:
		return t.constant(tv.Value, types.Default(tv.Type))
	case tv.IsNil():
		return &op{Code: protocol.Nil}
	}
	switch e := e.(type) {
	case *ast.ParenExpr:
		return t.expr(e.X)
	case *ast.CallExpr:
		return t.call(e)
	}
	_, commaOK := tv.Type.(*types.Tuple)
	require(!commaOK)
	switch e := e.(type) {
	case *ast.Ident:
		return t.name(e)
	case *ast.SelectorExpr:
		selection := t.Info.Selections[e]
		if selection == nil {
			return t.name(e.Sel)
		}
		require(selection.Kind() == types.FieldVal)
		o, _ := t.fields(e, selection.Index())
		return o
	case *ast.IndexExpr:
		switch t.Info.TypeOf(e.X).Underlying().(type) {
		case *types.Map:
		case *types.Slice, *types.Array, *types.Basic:
			require(hasKind(t.Info.TypeOf(e.Index), types.Int))
		default:
			require(false)
		}
		return t.risky(e, protocol.Index, t.expr(e.X), t.expr(e.Index))
	case *ast.SliceExpr:
		_, slice := t.Info.TypeOf(e.X).Underlying().(*types.Slice)
		require(!e.Slice3 && (slice || is(t.Info.TypeOf(e.X), types.IsString)))
		return t.risky(e, protocol.Slice, t.expr(e.X), t.bound(e.Low), t.bound(e.High))
	case *ast.StarExpr:
		return t.risky(e, protocol.Deref, t.expr(e.X))
	case *ast.CompositeLit:
		return t.composite(e)
	case *ast.UnaryExpr:
		if e.Op == token.AND {
			return &op{Code: protocol.Address, Args: []*op{t.expr(e.X)}, Type: t.key(tv.Type)}
		}
		require(e.Op == token.SUB && isPlainNumber(tv.Type) || e.Op == token.NOT && types.Default(tv.Type) == types.Typ[types.Bool])
		return &op{Code: protocol.Unary, Token: e.Op, Args: []*op{t.expr(e.X)}}
	case *ast.BinaryExpr:
		return t.binary(e)
	}
	panic(outside{})
}

// risky returns an operation that may panic, or reads memory that calls can reach.
func (t *translator) risky(e ast.Expr, code protocol.Code, args ...*op) *op {
	t.exposed++
	return &op{Code: code, Args: args, At: t.at(rewrite.Anchor(e))}
}

func (t *translator) bound(e ast.Expr) *op {
	if e == nil {
		return &op{Code: protocol.Nil}
	}
	require(hasKind(t.Info.TypeOf(e), types.Int))
	return t.expr(e)
}

func (t *translator) constant(v constant.Value, of types.Type) *op {
	o, exact := &op{Code: protocol.Constant, Type: t.key(of)}, true
	switch {
	case is(of, types.IsString):
		o.Text = constant.StringVal(v)
	case is(of, types.IsBoolean):
		if constant.BoolVal(v) {
			o.Bits = 1
		}
	case is(of, types.IsUnsigned):
		o.Bits, exact = constant.Uint64Val(constant.ToInt(v))
	case is(of, types.IsInteger):
		var n int64
		n, exact = constant.Int64Val(constant.ToInt(v))
		o.Bits, exact = uint64(n), exact && (!hasKind(of, types.Int32) || int64(int32(n)) == n)
	case is(of, types.IsFloat):
		// The checker has rounded a constant of type float32. Constants have no negative zero.
		f, _ := constant.Float64Val(constant.ToFloat(v))
		if exact = !math.IsInf(f, 0); f != 0 {
			o.Bits = math.Float64bits(f)
		}
	default:
		exact = false
	}
	require(exact)
	return o
}

// name translates a variable, or a function of a library.
func (t *translator) name(id *ast.Ident) *op {
	obj := t.Info.ObjectOf(id)
	if e := t.program.Scope.Get(t.Objects[obj]); e != nil {
		if require(e.Kind == scope.Var); e.Shared {
			t.exposed++
		}
		return t.storage(e)
	}
	require(obj != nil && obj.Pkg() != nil && obj.Pkg().Path() != scope.MainPath)
	symbol := &op{Code: protocol.Symbol, Text: obj.Pkg().Path() + "." + obj.Name()}
	t.symbols = append(t.symbols, symbol.Text)
	if _, variable := obj.(*types.Var); !variable {
		return symbol
	}
	if obj.Pkg().Path() != watch.Library {
		t.exposed++
	}
	return &op{Code: protocol.Deref, Args: []*op{symbol}}
}

func (t *translator) storage(e *scope.Entity) *op {
	return &op{Code: protocol.Variable, Int: int64(e.ID), Type: t.textKey(e.Type)}
}

// fields follows a path of fields from the operand of a selector, and returns what it reaches and its type.
func (t *translator) fields(e *ast.SelectorExpr, path []int) (*op, types.Type) {
	o, of := t.expr(e.X), t.Info.TypeOf(e.X)
	for _, i := range path {
		if pointer, ok := of.Underlying().(*types.Pointer); ok {
			o, of = t.risky(e, protocol.Deref, o), pointer.Elem()
		}
		o, of = &op{Code: protocol.Field, Int: int64(i), Args: []*op{o}}, of.Underlying().(*types.Struct).Field(i).Type()
	}
	return o, of
}

func (t *translator) composite(e *ast.CompositeLit) *op {
	of := t.Info.TypeOf(e)
	pointer, elided := of.Underlying().(*types.Pointer)
	if elided {
		of = pointer.Elem()
	}
	o := &op{Code: protocol.Composite, Type: t.key(of)}
	for i, element := range e.Elts {
		pair, keyed := element.(*ast.KeyValueExpr)
		if keyed {
			element = pair.Value
		}
		switch of := of.Underlying().(type) {
		case *types.Struct:
			if keyed {
				i = slices.Index(slices.Collect(of.Fields()), t.Info.Uses[pair.Key.(*ast.Ident)].(*types.Var))
				require(i >= 0) // From Go 1.27 on, it may be a field of an embedded struct.
			}
			require(of.Field(i).Name() != "_")
			o.Args = append(o.Args, &op{Code: protocol.Nil, Int: int64(i)})
		case *types.Map:
			// The compiler stores the constant entries first, and hashing may panic.
			require(t.Info.Types[pair.Key].Value != nil)
			o.Args = append(o.Args, t.expr(pair.Key))
		default:
			require(!keyed)
		}
		o.Args = append(o.Args, t.expr(element))
	}
	if elided {
		return &op{Code: protocol.Address, Args: []*op{o}, Type: t.key(t.Info.TypeOf(e))}
	}
	return o
}

func isPlainNumber(t types.Type) bool {
	return !is(t, types.IsUntyped) && (is(t, types.IsInteger) || hasKind(t, types.Float64))
}

func (t *translator) binary(e *ast.BinaryExpr) *op {
	x, y, result := t.Info.Types[e.X], t.Info.Types[e.Y], t.Info.TypeOf(e)
	if e.Op.Precedence() == token.EQL.Precedence() {
		require(types.Default(result) == types.Typ[types.Bool])
		if y.IsNil() {
			return &op{Code: protocol.IsNil, Token: e.Op, Args: []*op{t.expr(e.X)}}
		}
	}
	require(isPlainNumber(x.Type) || is(x.Type, types.IsString))
	require(types.Identical(x.Type, y.Type) || e.Op == token.SHL || e.Op == token.SHR)
	require(isPlainNumber(types.Default(y.Type)) || is(y.Type, types.IsString))
	left, right := t.expr(e.X), t.expr(e.Y)
	// Some processors round a product and a sum only once.
	require(!is(x.Type, types.IsFloat) || e.Op != token.ADD && e.Op != token.SUB || !multiplies(left) && !multiplies(right))
	o := &op{Code: protocol.Binary, Args: []*op{left, right}}
	if y.Value == nil && is(x.Type, types.IsInteger) && (e.Op == token.QUO || e.Op == token.REM || e.Op == token.SHL || e.Op == token.SHR) {
		o = t.risky(e, protocol.Binary, left, right)
	}
	o.Token = e.Op
	return o
}

func multiplies(o *op) bool {
	return o.Code == protocol.Binary && (o.Token == token.MUL || o.Token == token.QUO) || o.Code == protocol.Unary && multiplies(o.Args[0])
}
