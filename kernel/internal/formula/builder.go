package formula

import (
	"go/ast"
	"go/token"
	"go/types"
	"math/big"
	"path"

	"github.com/hasse-nt/hasse/internal/operands"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// A builder writes the code of one formula. It panics with a fault.
type builder struct {
	*lowering
	operands []*ast.ParenExpr
	toFloat  bool // the formula's place wants a float
}

// A term is generated code and what is known of its value.
type term struct {
	expr ast.Expr
	value
	kind kind
	name string // in the table of package operands

	integral    bool // it is known to be an integer
	addressable bool
}

func (l *lowering) newBuilder(at place) *builder {
	return &builder{lowering: l, toFloat: isGoNumber(at.t) && has(at.t, types.IsFloat)}
}

func (b *builder) termOf(e ast.Expr, v value) term {
	v.stale = true
	kind := b.kindOf(v.t)
	return term{expr: e, value: v, kind: kind, name: b.tableName(v.t), integral: kind == goInteger || isBig(v.t, "Int")}
}

// operand returns the user's expression as a part of the formula.
func (b *builder) operand(e ast.Expr) *ast.ParenExpr {
	b.operands = append(b.operands, b.mark(e))
	return b.operands[len(b.operands)-1]
}

func (b *builder) leaf(n *node) term {
	if n.exact != nil {
		return b.integer(n.exact.Num(), n.from)
	}
	x := b.termOf(b.operand(*n.slot), single(n.value))
	x.addressable = n.stale || b.Info.Types[*n.slot].Addressable()
	if x.kind == anyValue {
		return b.element(x, n.from)
	}
	if x.name == "Isomorphism" {
		return b.apply(x, "Isogeny", n.from)
	}
	return x
}

// integer returns a constant: a literal if it is an int, and else an Element that is read from its digits.
func (b *builder) integer(n *big.Int, at token.Pos) term {
	x := b.termOf(number(n, at), value{t: types.Typ[types.UntypedInt]})
	if !n.IsInt64() {
		x = b.element(term{expr: &ast.BasicLit{ValuePos: at, Kind: token.STRING, Value: `"` + n.String() + `"`}, name: operands.Rational, integral: true}, at)
	}
	x.exact = new(big.Rat).SetInt(n)
	return x
}

func number(n *big.Int, at token.Pos) ast.Expr {
	digits := &ast.BasicLit{ValuePos: at, Kind: token.INT, Value: new(big.Int).Abs(n).String()}
	if n.Sign() < 0 {
		return &ast.UnaryExpr{OpPos: at, Op: token.SUB, X: digits}
	}
	return digits
}

func (b *builder) small(n int64, at token.Pos) term { return b.integer(big.NewInt(n), at) }

// element returns a number as an Element.
func (b *builder) element(x term, at token.Pos) term {
	if libraryName(x.t) == "Element" {
		return x
	}
	lifted := b.function(watch.Library, "Exact", at, x.expr)
	lifted.exact, lifted.integral = x.exact, x.integral
	if x.name == operands.Rational {
		lifted.name = x.name
	}
	return lifted
}

func (b *builder) name(name string, at token.Pos) *ast.Ident {
	id := &ast.Ident{NamePos: at, Name: name}
	b.generated[id] = true
	return id
}

func (b *builder) selected(x ast.Expr, name string, at token.Pos) ast.Expr {
	return &ast.SelectorExpr{X: x, Sel: b.name(name, at)}
}

// function returns a call of a function of a package.
func (b *builder) function(pkgPath, name string, at token.Pos, args ...ast.Expr) term {
	pkg, err := b.Importer.Import(pkgPath)
	if err != nil {
		failf(at, "a formula needs the package %s: %v", pkgPath, err)
	}
	f, ok := pkg.Scope().Lookup(name).(*types.Func)
	if !ok {
		failf(at, "a formula needs %s.%s, which is missing", pkgPath, name)
	}
	qualifier := path.Base(pkgPath) + scope.Mark
	b.Packages[qualifier] = pkgPath
	return b.called(b.selected(b.name(qualifier, at), name, at), f.Signature(), at, args)
}

// helper returns a call of a function of package exact.
func (b *builder) helper(name string, at token.Pos, args ...ast.Expr) term {
	return b.function(watch.Exact, name, at, args...)
}

// apply returns a call of a method that x is known to have.
func (b *builder) apply(x term, name string, at token.Pos, args ...ast.Expr) term {
	method := b.method(x.t, true, name)
	if method == nil {
		failf(at, "%s has no method %s", typeName(x.t), name)
	}
	return b.called(b.selected(x.expr, name, at), method.Signature(), at, args)
}

// called returns a call with one value. An error that comes with it becomes the cell's.
func (b *builder) called(fun ast.Expr, signature *types.Signature, at token.Pos, args []ast.Expr) term {
	e := call(fun, at, args...)
	if signature.Results().Len() > 1 {
		e = call(b.name(scope.Must, at), at, e)
	}
	return b.termOf(e, value{t: resultOf(signature)})
}

// native returns one of Go's own operations.
func (b *builder) native(op token.Token, at token.Pos, x, y term) term {
	t := matched(x.t, y.t)
	if isComparison(op) {
		t = types.Typ[types.Bool]
	}
	return b.termOf(&ast.BinaryExpr{X: grouped(x.expr), OpPos: at, Op: op, Y: grouped(y.expr)}, value{t: t})
}

func (b *builder) signed(op token.Token, at token.Pos, x term) term {
	return b.termOf(&ast.UnaryExpr{OpPos: at, Op: op, X: grouped(x.expr)}, value{t: x.t})
}

func grouped(e ast.Expr) ast.Expr {
	switch e.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr:
		return spanning(e, e.Pos(), e.End())
	}
	return e
}

// as returns Go's conversion of x to one of its own types.
func (b *builder) as(t *types.Basic, at token.Pos, x term) term {
	if types.Identical(x.t, t) {
		return x
	}
	return b.termOf(call(b.name(types.Typ[t.Kind()].Name(), at), at, x.expr), value{t: t})
}
