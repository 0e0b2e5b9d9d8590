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
	if w.formula(s) {
		return
	}
	switch s := s.(type) {
	case *ast.AssignStmt:
		for _, e := range s.Lhs {
			w.visit(e)
		}
		w.placeAt(s.TokPos, Anchor(s.Lhs[0]))
		w.children(s, s.TokPos)
	case *ast.ExprStmt:
		if w.Sites.Errors[s] {
			w.ignoring(s)
		} else {
			w.visit(s.X)
		}
	case *ast.DeclStmt:
		if decl := s.Decl.(*ast.GenDecl); decl.Tok == token.TYPE && w.hoisted(decl) {
			w.cursor = s.End()
		} else if decl.Tok == token.CONST && shifting(decl) {
			w.values(decl)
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
		w.call(s.Call, true)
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
