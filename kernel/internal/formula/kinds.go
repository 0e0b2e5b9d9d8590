package formula

import (
	"go/types"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/internal/operands"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// A kind is the part that a type can take in a formula.
type kind int

const (
	noOperand kind = iota
	goInteger
	goFloat // or complex
	bigNumber
	anyValue    // which must hold a number
	withMethods // a type of nt, or a user's
)

var operatorMethods = []string{"Add", "Sub", "Mul", "Div", "Mod", "Neg", "Pow", "Equal", "Cmp"}

func (l *lowering) kindOf(t types.Type) kind {
	switch {
	case t == nil:
		return noOperand
	case isBig(t, "Int") || isBig(t, "Rat"):
		return bigNumber
	case libraryName(t) == "Isomorphism", l.hasOperators(t):
		return withMethods
	case has(t, types.IsInteger):
		return goInteger
	case has(t, types.IsFloat|types.IsComplex):
		return goFloat
	case isAny(t):
		return anyValue
	}
	return noOperand
}

func (l *lowering) hasOperators(t types.Type) bool {
	if _, basic := t.(*types.Basic); basic {
		return false
	}
	return slices.ContainsFunc(operatorMethods, func(name string) bool { return l.method(t, true, name) != nil })
}

// callsForFormula reports whether an operand of a type makes a formula of what Go refuses.
func (l *lowering) callsForFormula(t types.Type) bool {
	t = single(value{t: t}).t
	if alias, ok := t.(*types.Alias); ok && inLibrary(alias.Obj()) {
		return true // nt.Number
	}
	k := l.kindOf(t)
	return k == bigNumber || k == withMethods
}

// method returns a method that has a value, or nil. Those of the standard library
// do not count: Add may change its receiver there, as it does for an atomic.Int64.
func (l *lowering) method(t types.Type, addressable bool, name string) *types.Func {
	found, _, _ := types.LookupFieldOrMethod(t, addressable, nil, name)
	f, ok := found.(*types.Func)
	if !ok || resultOf(f.Signature()) == nil || l.isStandard(f.Pkg()) {
		return nil
	}
	return f
}

// resultOf returns the one value of a function, which may come with an error, or nil.
func resultOf(signature *types.Signature) types.Type {
	if signature.Results().Len() == 1 {
		return valid(signature.Results().At(0).Type())
	}
	return single(value{t: signature.Results()}).t
}

func (l *lowering) isStandard(pkg *types.Package) bool {
	return pkg == nil || !strings.Contains(pkg.Path(), ".") && l.Importer.Implicit(pkg.Name()) == pkg.Path()
}

func inLibrary(obj types.Object) bool { return obj.Pkg() != nil && obj.Pkg().Path() == watch.Library }

// libraryName returns the name of a type of nt, or "".
func libraryName(t types.Type) string {
	if named, ok := types.Unalias(t).(*types.Named); ok && inLibrary(named.Obj()) {
		return named.Obj().Name()
	}
	return ""
}

// tableName returns what package operands calls a type, or "".
func (l *lowering) tableName(t types.Type) string {
	if k := l.kindOf(t); k == goInteger || k == bigNumber {
		return operands.Rational
	}
	return libraryName(t)
}

// isBig reports whether t is a pointer to a type of math/big.
func isBig(t types.Type, name string) bool {
	pointer, ok := types.Unalias(t).(*types.Pointer)
	if !ok {
		return false
	}
	named, ok := types.Unalias(pointer.Elem()).(*types.Named)
	return ok && named.Obj().Name() == name && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "math/big"
}

func underlying(t types.Type) types.Type {
	if t == nil {
		return nil
	}
	return t.Underlying()
}

func isAny(t types.Type) bool {
	_, parameter := types.Unalias(t).(*types.TypeParam)
	i, ok := underlying(t).(*types.Interface)
	return ok && !parameter && i.Empty()
}

// isBasic reports whether Go has arithmetic for a type.
func isBasic(t types.Type) bool { return has(t, types.IsNumeric|types.IsString) }

// isGoNumber reports whether t is one of Go's predeclared numbers.
func isGoNumber(t types.Type) bool {
	_, basic := types.Unalias(t).(*types.Basic)
	return basic && has(t, types.IsNumeric)
}

// has reports whether a type has one of some properties. A type parameter has them if all that it stands for do.
func has(t types.Type, properties types.BasicInfo) bool {
	if _, parameter := types.Unalias(t).(*types.TypeParam); !parameter {
		basic, ok := underlying(t).(*types.Basic)
		return ok && basic.Info()&properties != 0
	}
	var terms []*types.Term
	for _, basic := range types.Typ[types.Bool : types.String+1] {
		if basic.Info()&properties != 0 {
			terms = append(terms, types.NewTerm(true, basic))
		}
	}
	return terms != nil && types.Satisfies(t, types.NewInterfaceType(nil, []types.Type{types.NewUnion(terms)}).Complete())
}

// typeName names a type for an error.
func typeName(t types.Type) string {
	return types.TypeString(types.Default(t), func(p *types.Package) string {
		if p.Path() == scope.MainPath {
			return ""
		}
		return p.Name()
	})
}
