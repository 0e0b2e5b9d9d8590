package rewrite

import (
	"go/ast"
	"go/types"
	"slices"
)

// Word is the package that does a formula's arithmetic on Go's integers. By hand
// one writes a.Add(2*i + 1), and the exact form should cost hardly more.
const Word = "github.com/hasse-nt/hasse/kernel/internal/worker/word"

// isWord reports whether generated code is a signed integer of Go, or an Element that sums, products,
// powers and remainders have made of those.
func (w *Writer) isWord(e ast.Expr) bool {
	if basic, ok := w.Info.TypeOf(e).(*types.Basic); ok {
		return basic.Info()&types.IsInteger != 0 && basic.Info()&types.IsUnsigned == 0
	}
	return w.isOnWords(e, "Exact", "Add", "Sub", "Mul", "Neg", "Pow", "Mod")
}

// isOnWords reports whether e is a generated call of nt, with one of some names, that works on words alone.
func (w *Writer) isOnWords(e ast.Expr, names ...string) bool {
	call, ok := e.(*ast.CallExpr)
	if !ok {
		return false
	}
	callee, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || !slices.Contains(names, callee.Sel.Name) || slices.ContainsFunc(call.Args, func(arg ast.Expr) bool { return !w.isWord(arg) }) {
		return false
	}
	return callee.Sel.Name == "Exact" || w.isWord(callee.X)
}

// onWords writes a generated call that works on words alone, and reports whether it is one.
// If it is an argument of nt, it may stay an int.
func (w *Writer) onWords(e ast.Expr, isArgument bool) bool {
	ending := ".Element()"
	if isArgument {
		ending = ".Number()"
	}
	switch {
	case w.isOnWords(e, "Int", "Cmp", "Equal"):
		ending = ""
	case !w.isOnWords(e, "Add", "Sub", "Mul", "Neg", "Pow", "Mod"):
		return false
	}
	w.wordCall(e.(*ast.CallExpr))
	w.Write(ending)
	return true
}

func (w *Writer) word(e ast.Expr) {
	if _, isInteger := w.Info.TypeOf(e).(*types.Basic); !isInteger {
		w.wordCall(e.(*ast.CallExpr))
		return
	}
	w.Qualified(Word, "Of(")
	w.generated(e)
	w.Write(")")
}

func (w *Writer) wordCall(e *ast.CallExpr) {
	callee := e.Fun.(*ast.SelectorExpr)
	if callee.Sel.Name == "Exact" {
		w.word(e.Args[0])
		return
	}
	w.word(callee.X)
	w.Write("." + callee.Sel.Name)
	w.Place(Anchor(e))
	w.Write("(")
	for _, arg := range e.Args {
		w.word(arg)
	}
	w.Write(")")
}
