package assist

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"
)

// printWarning objects to print where it would run numbers together: it is not Python's or PARI's.
func (p place) printWarning(call *ast.CallExpr, stack []ast.Node) string {
	if !p.printsNoText(call) {
		return ""
	}
	repeated := slices.ContainsFunc(stack, func(n ast.Node) bool {
		_, loop := n.(*ast.ForStmt)
		_, overRange := n.(*ast.RangeStmt)
		return loop || overRange
	})
	for n := range ast.Preorder(stack[0]) {
		other, ok := n.(*ast.CallExpr)
		if ok && p.isPrint(other) && !p.printsNoText(other) {
			return "" // It may write the spaces.
		}
		repeated = repeated || ok && p.isPrint(other) && other.Pos() > call.Pos()
	}
	if !repeated && len(call.Args) == 1 {
		return ""
	}
	return "print adds no space or line end in Go, so the values run together. Write fmt.Println"
}

func (p place) isPrint(call *ast.CallExpr) bool {
	return typeutil.Callee(p.pass.Info, call) == types.Universe.Lookup("print")
}

func (p place) printsNoText(call *ast.CallExpr) bool {
	return p.isPrint(call) && len(call.Args) > 0 && !slices.ContainsFunc(call.Args, func(arg ast.Expr) bool {
		basic, ok := p.pass.Info.TypeOf(arg).Underlying().(*types.Basic)
		return ok && basic.Info()&types.IsString != 0
	})
}

var (
	printFunction = regexp.MustCompile(`^fmt\.(P|Sp|Fp)rint(f|ln)?$`)
	directive     = regexp.MustCompile(`%[-+# \d.]*.`)
)

// addressWarning objects to an argument of which fmt would print an address in place of a value.
func (p place) addressWarning(call *ast.CallExpr) (ast.Expr, string) {
	args, verbs := p.printed(call)
	for i, arg := range args {
		t, verb := p.pass.Info.TypeOf(arg), verbs[i]
		if t == nil || strings.ContainsAny(verb, "Tp") || verb == "%#v" {
			continue
		}
		if _, function := types.Unalias(t).(*types.Signature); function {
			return arg, fmt.Sprintf("%s is a function, so fmt prints its address. To call it, write %[1]s(…)", p.text(arg))
		}
		switch field, found := unprintable(t, verb[len(verb)-1], "", map[types.Type]bool{}); {
		case found && field != "":
			return arg, fmt.Sprintf("fmt cannot call the methods of the lower-case field %s, so it prints an address there. "+
				"Give the field a capital letter, or write display.Show(%s)", field, p.text(arg))
		case found:
			return arg, fmt.Sprintf("%s does not suit %s, so fmt prints an address. Write %%v", verb, p.text(arg))
		}
	}
	return nil, ""
}

// printed returns the values that a call of fmt prints, each with its directive, if these are known.
func (p place) printed(call *ast.CallExpr) (args []ast.Expr, verbs []string) {
	callee, ok := typeutil.Callee(p.pass.Info, call).(*types.Func)
	if !ok || !printFunction.MatchString(callee.FullName()) || call.Ellipsis.IsValid() {
		return nil, nil
	}
	first := callee.Signature().Params().Len() - 1
	if len(call.Args) <= first {
		return nil, nil
	}
	args = call.Args[first:]
	if !strings.HasSuffix(callee.Name(), "f") {
		return args, slices.Repeat([]string{"%v"}, len(args))
	}
	format := p.pass.Info.Types[call.Args[first-1]].Value
	if format == nil {
		return nil, nil
	}
	verbs = slices.DeleteFunc(directive.FindAllString(constant.StringVal(format), -1), func(verb string) bool { return strings.HasSuffix(verb, "%") })
	if len(verbs) != len(args) || strings.ContainsAny(strings.Join(verbs, ""), "[*") {
		return nil, nil
	}
	return args, verbs
}

// unprintable follows fmt through a type. It reports whether fmt comes to a value of nt or
// math/big whose methods it does not call, and names the lower-case field that hides it, if any.
func unprintable(t types.Type, verb byte, hiddenBy string, path map[types.Type]bool) (field string, found bool) {
	if path[t] {
		return "", false
	}
	path[t] = true
	defer delete(path, t)
	has := func(method string) bool { return types.NewMethodSet(t).Lookup(nil, method) != nil }
	if hiddenBy == "" && (has("Format") || strings.IndexByte("vsqxX", verb) >= 0 && (has("String") || has("Error"))) {
		return "", false
	}
	if has("String") && isMathematical(t) {
		return hiddenBy, true
	}
	switch t := t.Underlying().(type) {
	case *types.Pointer:
		if len(path) == 1 {
			return unprintable(t.Elem(), verb, hiddenBy, path)
		}
	case *types.Struct:
		for f := range t.Fields() {
			inner := hiddenBy
			if inner == "" && !f.Exported() && !f.Embedded() {
				inner = f.Name()
			}
			if field, found = unprintable(f.Type(), verb, inner, path); found {
				return field, true
			}
		}
	case *types.Map:
		if field, found = unprintable(t.Key(), verb, hiddenBy, path); found {
			return field, true
		}
		return unprintable(t.Elem(), verb, hiddenBy, path)
	case *types.Slice:
		return unprintable(t.Elem(), verb, hiddenBy, path)
	case *types.Array:
		return unprintable(t.Elem(), verb, hiddenBy, path)
	}
	return "", false
}

// isMathematical reports whether t is a struct of nt or math/big, or a pointer to one.
func isMathematical(t types.Type) bool {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	named, ok := types.Unalias(t).(*types.Named)
	if !ok || named.Obj().Pkg() == nil {
		return false
	}
	_, record := named.Underlying().(*types.Struct)
	return record && (named.Obj().Pkg().Path() == libraryPath || named.Obj().Pkg().Path() == "math/big")
}
