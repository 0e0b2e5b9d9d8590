package rewrite

import (
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"slices"
)

// loop writes a loop that looks for an interrupt. If it ranges over a channel, that is given.
func (w *Writer) loop(s ast.Stmt, body *ast.BlockStmt, channel ast.Expr) {
	defer func(hot bool) { w.hot = hot }(w.hot)
	w.hot = true
	ast.Inspect(s, func(child ast.Node) bool {
		switch {
		case child == nil || child == s:
		case child == body && channel == nil:
			// At the start of the body, a check makes the compiler test bounds again that the condition has tested.
			if w.copyTo(body.Lbrace + 1); continues(body) {
				w.check(s, body)
			}
			w.visit(body)
			if w.copyTo(body.Rbrace); !continues(body) {
				w.check(s, body)
			}
		case child == channel:
			w.wrap("Range", channel, s.Pos())
		default:
			w.visit(child)
		}
		return child == s
	})
}

func continues(body *ast.BlockStmt) bool {
	for n := range ast.Preorder(body) {
		if branch, ok := n.(*ast.BranchStmt); ok && branch.Tok == token.CONTINUE {
			return true
		}
	}
	return false
}

func (w *Writer) check(s ast.Stmt, body *ast.BlockStmt) {
	if when := w.whenToCheck(s, body); when != never {
		w.Write(";if " + when + " {")
		w.Support("Check")
		w.Place(s.Pos())
		w.Write("()};")
	}
}

const (
	always = "0 == 0"
	never  = ""
	seldom = "&1023 == 0"
)

// whenToCheck returns the condition on which a pass of a loop looks for an
// interrupt. That takes two loads, which matters only in the tightest loops. Of
// these, one that passes once over memory ends soon anyway, and one that counts
// can look now and then.
func (w *Writer) whenToCheck(s ast.Stmt, body *ast.BlockStmt) string {
	switch s := s.(type) {
	case *ast.RangeStmt:
		if !w.isTight(body) {
			break
		}
		switch w.Info.TypeOf(s.X).Underlying().(type) {
		case *types.Slice, *types.Array, *types.Pointer:
			return never
		case *types.Basic:
			if w.isLength(s.X) {
				return never
			}
			if counter := w.localInt(s.Key); counter != "" && !isString(w.Info.TypeOf(s.X)) && w.isTight(body, counter) {
				return counter + seldom
			}
		}
	case *ast.ForStmt:
		overMemory := func(counter string) bool {
			cond, ok := s.Cond.(*ast.BinaryExpr)
			return ok && cond.Op == token.LSS && w.localInt(cond.X) == counter && w.isLength(cond.Y)
		}
		switch post := s.Post.(type) {
		case *ast.IncDecStmt:
			counter := w.localInt(post.X)
			if counter == "" || !w.isTight(body, counter) || s.Cond != nil && !w.isTight(s.Cond) {
				break
			}
			if post.Tok == token.INC && overMemory(counter) {
				return never
			}
			return counter + seldom
		case *ast.AssignStmt:
			counter, step := w.localInt(post.Lhs[0]), w.localInt(post.Rhs[0])
			if post.Tok != token.ADD_ASSIGN || counter == "" || !overMemory(counter) || !w.isTight(body, counter, step) || !w.isTight(s.Cond) {
				break
			}
			if v := w.Info.Types[post.Rhs[0]].Value; v != nil && constant.Sign(v) > 0 {
				return never
			}
			if step != "" {
				return step + " <= 0"
			}
		}
	}
	return always
}

// localInt returns the name of e if it is a local variable of a wide integer type, or else "".
func (w *Writer) localInt(e ast.Expr) string {
	id, _ := e.(*ast.Ident)
	v, ok := w.Info.ObjectOf(id).(*types.Var)
	if !ok || w.Objects[v] != 0 || v.Name() == "_" || v.Kind() == types.PackageVar {
		return ""
	}
	switch v.Type() {
	case types.Typ[types.Int], types.Typ[types.Int64], types.Typ[types.Uint], types.Typ[types.Uint64]:
		return v.Name()
	}
	return ""
}

// isTight reports whether n takes a few instructions, and leaves the named variables alone.
func (w *Writer) isTight(n ast.Node, variables ...string) bool {
	tight := true
	changes := func(e ast.Expr) {
		switch e := ast.Unparen(e).(type) {
		case *ast.Ident:
			tight = tight && !slices.Contains(variables, e.Name)
		case *ast.StarExpr:
			tight = tight && variables == nil
		}
	}
	ast.Inspect(n, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ForStmt, *ast.RangeStmt, *ast.DeclStmt:
			tight = false
		case *ast.CallExpr:
			tight = tight && w.isCheap(n)
		case *ast.IncDecStmt:
			changes(n.X)
		case *ast.AssignStmt:
			for _, e := range n.Lhs {
				changes(e)
				tight = tight && !isString(w.Info.TypeOf(e))
			}
		}
		return tight
	})
	return tight
}

func isString(t types.Type) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

func (w *Writer) isLength(e ast.Expr) bool {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	return ok && Callee(w.Info, call) == types.Universe.Lookup("len")
}

// isCheap reports whether a call takes a few instructions whatever its arguments.
func (w *Writer) isCheap(call *ast.CallExpr) bool {
	switch callee := Callee(w.Info, call).(type) {
	case *types.Builtin:
		return callee.Name() == "len" || callee.Name() == "cap" || callee.Name() == "min" || callee.Name() == "max"
	case *types.TypeName:
		basic, ok := callee.Type().Underlying().(*types.Basic)
		return ok && basic.Info()&types.IsNumeric != 0
	case *types.Func:
		return callee.Pkg() != nil && callee.Pkg().Path() == "math/bits"
	}
	return false
}
