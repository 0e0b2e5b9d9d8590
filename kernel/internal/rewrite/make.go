package rewrite

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/types"
	"runtime"

	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// make writes a call of make with a size, so that it first asks whether there is
// room. One step can take all memory, and the loop that fills it is never interrupted.
func (w *Writer) make(e *ast.CallExpr) {
	w.Place(Anchor(e))
	count := e.Args[len(e.Args)-1]
	for _, arg := range e.Args[:len(e.Args)-1] {
		w.visit(arg)
	}
	size := elementSize(w.Info.TypeOf(e.Args[0]))
	if size == 0 || isBelow(w.Info.Types[count].Value, support.Large/size) {
		w.visit(count)
		return
	}
	w.copyTo(count.Pos())
	w.Support("Fit")
	w.Place(Anchor(e))
	w.Write("(")
	w.wrap("Int", count, count.Pos())
	w.Write(fmt.Sprintf(", %d)", size))
}

func isBelow(v constant.Value, bound int64) bool {
	if v == nil {
		return false
	}
	n, exact := constant.Int64Val(constant.ToInt(v))
	return exact && n < bound
}

// elementSize returns a lower bound for the bytes that make takes for each element of t.
func elementSize(t types.Type) int64 {
	switch t := t.Underlying().(type) {
	case *types.Slice:
		return leastSize(t.Elem())
	case *types.Chan:
		return leastSize(t.Elem())
	case *types.Map:
		const inline = 128 // A larger key or value is allocated when it is stored.
		return 1 + min(leastSize(t.Key()), inline) + min(leastSize(t.Elem()), inline)
	}
	return 1
}

// leastSize is the size of t without padding. Unlike [types.Sizes] it admits type parameters, as one byte.
func leastSize(t types.Type) (size int64) {
	if _, parameter := types.Unalias(t).(*types.TypeParam); parameter {
		return 1
	}
	switch t := t.Underlying().(type) {
	case *types.Array:
		return max(t.Len()*leastSize(t.Elem()), 0)
	case *types.Struct:
		for field := range t.Fields() {
			size += leastSize(field.Type())
		}
		return size
	default:
		return types.SizesFor("gc", runtime.GOARCH).Sizeof(t)
	}
}
