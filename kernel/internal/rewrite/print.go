package rewrite

import (
	"go/ast"
	"go/types"
)

// print writes a call of the built-in print or println, so that it shows values
// and no addresses. The call itself stays where it can: a function in its place
// would read a bool or a byte before the calls among its arguments, not after.
func (w *Writer) print(e *ast.CallExpr) {
	for _, arg := range e.Args {
		t := w.Info.TypeOf(arg).Underlying()
		if basic, ok := t.(*types.Basic); ok && basic.Info()&types.IsConstType != 0 {
			w.visit(arg)
			continue
		}
		w.Dynamic = true // A String method may print its own receiver.
		if _, several := t.(*types.Tuple); several && Callee(w.Info, e).Name() == "println" {
			w.wrap("Spaced", arg, Anchor(e))
		} else {
			w.wrap("Joined", arg, Anchor(e))
		}
	}
}
