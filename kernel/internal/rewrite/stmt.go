package rewrite

import (
	"go/ast"
	"go/token"
	"go/types"
)

func (w *Writer) stmt(s ast.Stmt) {
	switch s.(type) {
	case *ast.BlockStmt, *ast.EmptyStmt, *ast.CaseClause, *ast.CommClause:
	default:
		w.placeAt(s.Pos(), s.Pos())
	}
	switch s := s.(type) {
	case *ast.AssignStmt:
		for _, e := range s.Lhs {
			w.visit(e)
		}
		w.placeAt(s.TokPos, Anchor(s.Lhs[0]))
		w.children(s, s.TokPos)
	case *ast.DeclStmt:
		if decl := s.Decl.(*ast.GenDecl); decl.Tok == token.TYPE && w.hoisted(decl) {
			w.cursor = s.End()
		} else {
			w.children(s, 0)
		}
	case *ast.ForStmt:
		w.loop(s, s.Body, nil)
	case *ast.RangeStmt:
		var channel ast.Expr
		if _, ok := w.Info.TypeOf(s.X).Underlying().(*types.Chan); ok {
			channel = s.X
		}
		w.loop(s, s.Body, channel)
	case *ast.BranchStmt:
		if s.Tok == token.GOTO {
			w.Write("{")
			w.Support("Check();")
			w.copyTo(s.End())
			w.Write("}")
		}
	case *ast.GoStmt:
		w.call(s.Call, !w.guardLiterals(s.Call.Fun))
	case *ast.SendStmt:
		w.wrap("To", s.Chan, s.Arrow)
		w.Write(".Send")
		w.Place(s.Arrow)
		w.Write("(")
		w.Node(s.Value)
		w.Write(")")
	case *ast.SelectStmt:
		w.choice(s)
	default:
		w.children(s, 0)
	}
}

// hoisted reports whether the checker has moved a declaration of types to the top level.
func (w *Writer) hoisted(decl *ast.GenDecl) bool {
	return len(decl.Specs) > 0 && w.Objects[w.Info.Defs[decl.Specs[0].(*ast.TypeSpec).Name]] != 0
}

func (w *Writer) loop(s ast.Stmt, body *ast.BlockStmt, channel ast.Expr) {
	defer func(hot bool) { w.hot = hot }(w.hot)
	w.hot = true
	ast.Inspect(s, func(child ast.Node) bool {
		switch {
		case child == nil || child == s:
		case child == body:
			w.copyTo(body.Lbrace + 1)
			if channel == nil && !w.brief(s, body) {
				w.Support("Check")
				w.Place(s.Pos())
				w.Write("();")
			}
			w.visit(body)
		case child == channel:
			w.wrap("Range", channel, s.Pos())
		default:
			w.visit(child)
		}
		return child == s
	})
}

// brief reports whether a loop only passes once over memory, and so ends soon
// without looking for an interrupt. These are the loops that a check would slow most.
func (w *Writer) brief(s ast.Stmt, body *ast.BlockStmt) bool {
	var counter types.Object
	switch s := s.(type) {
	case *ast.RangeStmt:
		switch w.Info.TypeOf(s.X).Underlying().(type) {
		case *types.Slice, *types.Array, *types.Pointer:
		default:
			if !w.isLength(s.X) {
				return false
			}
		}
	case *ast.ForStmt:
		post, _ := s.Post.(*ast.IncDecStmt)
		cond, _ := s.Cond.(*ast.BinaryExpr)
		if post == nil || cond == nil || post.Tok != token.INC || cond.Op != token.LSS || !w.isLength(cond.Y) {
			return false
		}
		if counter = w.variable(post.X); counter == nil || counter != w.variable(cond.X) {
			return false
		}
	}
	brief := true
	changes := func(e ast.Expr) {
		if counter != nil && w.variable(e) == counter {
			brief = false
		}
	}
	ast.Inspect(body, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.ForStmt, *ast.RangeStmt:
			brief = false
		case *ast.CallExpr:
			brief = brief && w.isCheap(n)
		case *ast.IncDecStmt:
			changes(n.X)
		case *ast.AssignStmt:
			for _, e := range n.Lhs {
				changes(e)
				brief = brief && !isString(w.Info.TypeOf(e))
			}
		case *ast.StarExpr:
			brief = brief && counter == nil
		}
		return brief
	})
	return brief
}

func isString(t types.Type) bool {
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsString != 0
}

func (w *Writer) variable(e ast.Expr) types.Object {
	id, _ := ast.Unparen(e).(*ast.Ident)
	return w.Info.Uses[id]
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

// choice writes a select statement, with one more case if it can block.
func (w *Writer) choice(s *ast.SelectStmt) {
	blocks := true
	for _, clause := range s.Body.List {
		blocks = blocks && clause.(*ast.CommClause).Comm != nil
	}
	if w.copyTo(s.Body.Lbrace + 1); blocks {
		w.Write("case <-")
		w.Support("Stopping(): ")
		w.Support("Stop(); select {};")
	}
	for _, stmt := range s.Body.List {
		clause := stmt.(*ast.CommClause)
		var receive ast.Expr
		switch comm := clause.Comm.(type) {
		case *ast.SendStmt:
			w.children(comm, 0)
		case *ast.ExprStmt:
			receive = comm.X
		case *ast.AssignStmt:
			for _, e := range comm.Lhs {
				w.visit(e)
			}
			receive = comm.Rhs[0]
		}
		if receive != nil {
			w.children(ast.Unparen(receive), 0)
		}
		// A goroutine that was stopped may have closed the channel with its work undone.
		if w.copyTo(clause.Colon + 1); blocks {
			w.Support("Check();")
		}
		w.children(clause, clause.Colon)
	}
}
