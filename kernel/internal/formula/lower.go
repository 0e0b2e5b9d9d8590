package formula

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"math/big"
	"regexp"
)

// Packages gives the packages that generated code uses, and tells those of the standard library.
type Packages interface {
	types.Importer
	// Implicit returns the path of the package that a name means without an import, or "".
	Implicit(name string) string
}

// A Pass is one run of go/types that has found errors.
type Pass struct {
	File     *ast.File
	Package  *types.Package
	Info     *types.Info // which gains the types that Lower works out
	Errors   []types.Error
	Importer Packages
	Wanted   map[ast.Stmt]bool // the expression statements whose values are used

	SkipBodies bool // those of functions were not checked
	// Last says that no more types will become known. A formula that waits for one then
	// becomes invalid, and the error that is left is the one in its operand.
	Last bool
}

// A lowering is one walk through a file.
type lowering struct {
	*Set
	Pass
	faults   []types.Error
	tooLarge map[token.Pos]bool     // where Go has refused a constant for its size
	retyped  map[types.Object]value // the names of which go/types has a wrong type, or none
	results  *types.Tuple           // of the function being walked
}

// A value is what is known of an expression.
type value struct {
	t     types.Type // nil if it is not known yet
	exact *big.Rat   // of an integer constant
	stale bool       // go/types has not seen the expression with this type
}

// A place is where an expression stands.
type place struct {
	t        types.Type // that Go wants there, or nil
	constant bool
}

var overflow = regexp.MustCompile(`\(overflows\)$| overflows \S+$|constant (\w+ )*overflow$|^excessively long constant|invalid shift count`)

// Lower replaces the formulas whose operands' types can be known. It reports whether
// it changed the file, and returns the errors of those formulas that have no meaning.
func (s *Set) Lower(p Pass) (changed bool, faults []types.Error) {
	l := &lowering{Set: s, Pass: p, tooLarge: map[token.Pos]bool{}, retyped: map[types.Object]value{}}
	for _, e := range p.Errors {
		l.tooLarge[e.Pos] = l.tooLarge[e.Pos] || overflow.MatchString(e.Msg)
	}
	before := s.Len()
	for _, decl := range p.File.Decls {
		l.declaration(decl)
	}
	return s.Len() > before, l.faults
}

// expr lowers the expression in a slot, and all that is inside it.
func (l *lowering) expr(slot *ast.Expr, at place) value {
	if *slot == nil {
		return value{}
	}
	tree := l.read(slot, true)
	asGo := l.goType(tree)
	if !l.isFormula(tree, asGo, at) {
		return l.plain(tree, *slot, asGo)
	}
	b, result := l.build(tree, at)
	if b == nil {
		return value{stale: true}
	}
	root := spanning(result.expr, (*slot).Pos(), (*slot).End())
	l.replace(slot, root)
	l.add(root, b.operands)
	return result.value
}

// one is expr where Go wants a single value.
func (l *lowering) one(slot *ast.Expr, want types.Type) value {
	return single(l.expr(slot, place{t: want}))
}

// single gives the T of (T, error), as the checker will.
func single(v value) value {
	results, ok := v.t.(*types.Tuple)
	if !ok {
		return v
	}
	if results.Len() == 2 && types.Identical(results.At(1).Type(), types.Universe.Lookup("error").Type()) {
		return value{t: valid(results.At(0).Type()), stale: true}
	}
	return value{stale: true}
}

func valid(t types.Type) types.Type {
	if t == nil || t.Underlying() == types.Typ[types.Invalid] {
		return nil
	}
	return t
}

// plain returns the value of a tree that is left to Go.
func (l *lowering) plain(tree *node, e ast.Expr, asGo types.Type) value {
	if leaf := tree.bare(); leaf.isLeaf() {
		return leaf.value
	}
	return l.known(e, tree.has(func(n *node) bool { return n.stale }), asGo)
}

// known returns the type that go/types has for e, unless one of its parts is stale. Else it records t.
func (l *lowering) known(e ast.Expr, stale bool, t types.Type) value {
	if seen := valid(l.Info.Types[e].Type); seen != nil && !stale {
		return value{t: seen}
	}
	if t = valid(t); t == nil {
		delete(l.Info.Types, e)
	} else {
		l.Info.Types[e] = types.TypeAndValue{Type: t}
	}
	return value{t: t, stale: true}
}

// isFormula reports whether Go refuses a tree, or its place does, for a reason that formulas remove.
func (l *lowering) isFormula(tree *node, asGo types.Type, at place) bool {
	switch {
	case tree.has(func(n *node) bool { return n.op == power || l.isTooLarge(n) }):
		return true
	case asGo == nil:
		return !tree.bare().isLeaf() && tree.has(func(n *node) bool { return n.isLeaf() && l.callsForFormula(n.t) })
	}
	if tree.isConstant() && has(asGo, types.IsUntyped) && has(asGo, types.IsFloat) {
		asGo = types.Typ[types.UntypedInt] // 1e6
	}
	return at.t != nil && l.needsConversion(single(value{t: asGo}).t, at.t)
}

func (l *lowering) isTooLarge(n *node) bool {
	return (l.tooLarge[n.from] || l.tooLarge[n.at]) && n.isConstant()
}

// A fault is the panic that ends the building of a formula.
type fault struct {
	at      token.Pos
	message string
}

func failf(at token.Pos, format string, args ...any) {
	panic(fault{at, fmt.Sprintf(format, args...)})
}

// build returns the code for a formula at a place. The builder is nil if the formula must wait, or is left to Go's own error.
func (l *lowering) build(tree *node, at place) (*builder, term) {
	if tree.has(func(n *node) bool { return n.isLeaf() && single(n.value).t == nil }) {
		if !l.Last {
			return nil, term{}
		}
		l.faults = append(l.faults, types.Error{Pos: tree.from, Msg: Untyped, Soft: true})
		return l.invalid(tree)
	}
	var result term
	b := l.newBuilder(at)
	failure := catch(func() { result = b.whole(tree, at) })
	switch {
	case failure == nil:
		return b, result
	case isGoNumber(at.t) && tree.isConstant() && !tree.has(func(n *node) bool { return n.op == power }):
		return nil, term{} // as for var b byte = 300
	}
	l.faults = append(l.faults, types.Error{Pos: failure.at, Msg: failure.message})
	return l.invalid(tree)
}

func catch(work func()) (failure *fault) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case fault:
			failure = &p
		default:
			panic(p)
		}
	}()
	work()
	return nil
}

// invalid returns a call of [Invalid] on a tree's operands.
func (l *lowering) invalid(tree *node) (*builder, term) {
	b := l.newBuilder(place{})
	var operands []ast.Expr
	for leaf := range tree.leaves() {
		if leaf.exact == nil {
			operands = append(operands, b.operand(*leaf.slot))
		}
	}
	return b, term{expr: call(b.name(Invalid, tree.from), tree.from, operands...), value: value{stale: true}}
}
