package assist

import (
	"fmt"
	"go/ast"
	"go/constant"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/dialect"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// repairOf returns the one change that surely mends an error, if there is one.
func (a Assistant) repairOf(p place, message string) (e edit, ok bool) {
	id, _ := p.node(0).(*ast.Ident)
	undefined := strings.HasPrefix(message, "undefined: ") || strings.Contains(message, " undefined (type ")
	switch {
	case strings.HasPrefix(message, "cannot range over "):
		return p.rangeRepair()
	case id != nil && id.Name == dialect.Unknown:
		return p.typeRepair(id), true
	case id != nil && undefined && p.selector() != nil:
		return a.memberRepair(p, p.selector())
	case id != nil && (undefined || message == "use of package plot without selector"):
		return a.nameRepair(p, id)
	}
	if n, ours := idiomAt(p); n != nil {
		return p.replacing(n, ours, ""), true
	}
	return edit{}, false
}

// replacing returns the edit that puts an expression in the place of a node.
func (p place) replacing(n ast.Node, text, reason string) edit {
	e := edit{start: p.Cell.Offset(n.Pos()), end: p.Cell.Offset(n.End()), text: text, reason: reason}
	before, after := strings.TrimRight(p.Cell.Code[:e.start], " \t"), strings.TrimLeft(p.Cell.Code[e.end:], " \t")
	if operatorBefore.MatchString(before) || operatorAfter.MatchString(after) {
		e.text = asOperand(text)
	}
	return e
}

var (
	operatorBefore = regexp.MustCompile(`[-+*/%]\z`)
	operatorAfter  = regexp.MustCompile(`\A([-+*%.(\[]|/[^/*])`)
)

// nameRepair mends a name that is not defined.
func (a Assistant) nameRepair(p place, id *ast.Ident) (e edit, ok bool) {
	switch parent := p.node(1).(type) {
	case *ast.AssignStmt:
		if parent.Tok == token.ASSIGN && slices.Contains(parent.Lhs, ast.Expr(id)) {
			return a.definitionRepair(p, parent, id)
		}
	case *ast.CallExpr:
		if parent.Fun == id {
			return a.callRepair(p, parent, id.Name, parent.Args)
		}
	}
	if ours := constants[id.Name]; ours != "" {
		return p.replacing(id, ours, libraryReason), true
	}
	// Sage and GP have x from the start.
	if rest := p.Cell.Code[p.Cell.Offset(id.End()):]; id.Name == "x" && strings.HasPrefix(strings.TrimSpace(rest), "**") && p.pass == p.Statements {
		start := strings.LastIndexByte(p.Cell.Code[:p.Cell.Offset(p.outermostStatement().Pos())], '\n') + 1
		return edit{start: start, end: start, text: "x := nt.Polynomial(nt.QQ, \"x\")\n", reason: dialect.PolynomialReason, defines: "x"}, true
	}
	return edit{}, false
}

// outermostStatement returns the statement of the cell's top level that holds the place.
func (p place) outermostStatement() ast.Node {
	for _, n := range p.path[1:] {
		if _, block := n.(*ast.BlockStmt); !block {
			return n
		}
	}
	return p.node(0)
}

func (a Assistant) definitionRepair(p place, s *ast.AssignStmt, id *ast.Ident) (e edit, ok bool) {
	for _, value := range s.Rhs {
		for n := range ast.Preorder(value) {
			if other, ok := n.(*ast.Ident); ok && other.Name == id.Name && p.pass.Info.Uses[other] == nil && !strings.HasSuffix(p.Cell.Code[:p.Cell.Offset(other.Pos())], ".") {
				return edit{}, false // In n = n + 1 the name is not new, but missing.
			}
		}
	}
	at := p.Cell.Offset(s.TokPos)
	e = edit{start: at, end: at + 1, text: ":=", reason: "A new name is defined with :=.", defines: id.Name}
	names := p.Scope.Names()
	for _, obj := range p.locals() {
		names = append(names, obj.Name())
	}
	if alike := nearest(id.Name, names); len(alike) > 0 && len(id.Name) > 2 {
		e.reason = "Did you mean " + strings.Join(alike, " or ") + "? " + e.reason
	}
	return e, true
}

// rangeRepair runs through the list that Sage would, and takes its values, not its indices.
func (p place) rangeRepair() (e edit, ok bool) {
	loop := p.rangeAt()
	if loop == nil || p.listOf(loop.X) == "" {
		return edit{}, false
	}
	e = p.replacing(loop.X, p.listOf(loop.X), "Go ranges over a list.")
	if loop.Key != nil && loop.Value == nil {
		start := p.Cell.Offset(loop.Key.Pos())
		e.start, e.text = start, "_, "+p.Cell.Code[start:e.start]+e.text
	}
	return e, true
}

// typeRepair finds a type that package dialect has left open: that of a list's elements, or of a function's result.
func (p place) typeRepair(id *ast.Ident) edit {
	var values []ast.Expr
	switch holder := p.node(2).(type) {
	case *ast.CompositeLit:
		values = holder.Elts
		if s, ok := p.node(3).(*ast.AssignStmt); ok && values == nil {
			values = p.appendedTo(p.text(s.Lhs[0]), s.End())
		}
	case *ast.ValueSpec:
		values = p.appendedTo(holder.Names[0].Name, holder.End())
	case *ast.FieldList:
		p.pass, values = p.Bodies, returnedBy(p.path[0])
	}
	e := p.replacing(id, "nt.Number", "")
	e.guess = values == nil
	var kinds []string
	constants := true
	for _, value := range values {
		t := p.pass.Info.TypeOf(value)
		if results, ok := t.(*types.Tuple); ok && results.Len() > 0 {
			t = results.At(0).Type()
		}
		if t == nil || strings.Contains(t.String(), "invalid type") {
			e.guess = true
			continue
		}
		// A constant takes the type of the other values.
		if isConstant := p.pass.Info.Types[value].Value != nil; constants && !isConstant {
			kinds, constants = nil, false
		} else if isConstant && !constants {
			continue
		}
		kinds = append(kinds, typeText(types.Default(t)))
	}
	_, isResult := p.node(2).(*ast.FieldList)
	if kinds = slices.Compact(kinds); len(kinds) == 1 && (!isResult || !e.guess || kinds[0] != "int") {
		e.text = kinds[0]
	} else if isResult {
		e.text = "nt.Element"
	}
	return e
}

// appendedTo returns the values that a statement after a position appends to a list, in Go or in Python.
func (p place) appendedTo(list string, after token.Pos) (values []ast.Expr) {
	for _, root := range p.pass.Nodes {
		for n := range ast.Preorder(root) {
			call, ok := n.(*ast.CallExpr)
			if !ok || values != nil || call.Pos() < after || len(call.Args) == 0 {
				continue
			}
			if function := p.text(call.Fun); function == list+".append" {
				values = call.Args
			} else if function == "append" && p.text(call.Args[0]) == list {
				values = call.Args[1:]
			}
		}
	}
	return values
}

func returnedBy(function ast.Node) (values []ast.Expr) {
	for n := range ast.Preorder(function) {
		if s, ok := n.(*ast.ReturnStmt); ok {
			values = append(values, s.Results...)
		}
	}
	return values
}

// memberRepair mends x.name, where x has no such member.
func (a Assistant) memberRepair(p place, s *ast.SelectorExpr) (e edit, ok bool) {
	call, called := p.node(2).(*ast.CallExpr)
	called = called && call.Fun == s
	name, receiver := s.Sel.Name, p.text(s.X)
	if p.pass.Info.TypeOf(s.X) == nil || receiver == "nt" { // a package
		if receiver == "nt" && called {
			return a.callRepair(p, call, name, call.Args)
		}
		return edit{}, false
	}
	member := p.counterpartMember(s.X, name)
	_, isMethod := member.(*types.Func)
	switch {
	case member != nil && isMethod && !called:
		return p.replacing(s.Sel, member.Name()+"()", memberReason), true
	case member != nil && !isMethod && called && len(call.Args) == 0:
		return p.replacing(call, receiver+"."+member.Name(), memberReason), true
	case member != nil:
		return p.replacing(s.Sel, member.Name(), memberReason), true
	case !called:
		return edit{}, false
	case name == "append" && len(call.Args) == 1:
		return p.replacing(call, fmt.Sprintf("%s = append(%[1]s, %s)", receiver, p.text(call.Args[0])), ""), true
	case name == "plot" || name == "show" || p.isNumber(s.X):
		return a.callRepair(p, call, name, append([]ast.Expr{s.X}, call.Args...))
	}
	return edit{}, false
}

// isNumber reports whether x is of a type that the integer functions of nt take.
func (p place) isNumber(x ast.Expr) bool {
	t := p.pass.Info.TypeOf(x)
	if t == nil {
		return false
	}
	basic, ok := t.Underlying().(*types.Basic)
	return ok && basic.Info()&types.IsInteger != 0 || slices.Contains([]string{"*math/big.Int", libraryPath + ".Element"}, scope.Unmark(t.String()))
}

// exactDivisions makes formulas of the quotients that Go would round, and of the remainders of differences, which it would leave negative.
func exactDivisions(program *check.Program) (edits []edit) {
	for _, pass := range []*check.Pass{program.Statements, program.Bodies} {
		p := place{Program: program, pass: pass}
		for _, root := range pass.Nodes {
			ast.Inspect(root, func(n ast.Node) bool {
				e, ok := n.(*ast.BinaryExpr)
				if !ok || !p.differsInGo(e) {
					return true
				}
				edits = append(edits, p.replacing(e.X, "nt.Exact("+p.text(ast.Unparen(e.X))+")", "Between Go's own integers, / rounds and % may be negative."))
				return false
			})
		}
	}
	return edits
}

func (p place) differsInGo(e *ast.BinaryExpr) bool {
	x, y := p.pass.Info.Types[e.X], p.pass.Info.Types[e.Y]
	if result, ok := p.pass.Info.TypeOf(e).(*types.Basic); !ok || result.Info()&types.IsInteger == 0 {
		return false
	}
	if e.Op == token.QUO && x.Value != nil && y.Value != nil && constant.Sign(y.Value) != 0 {
		return constant.ToInt(constant.BinaryOp(x.Value, token.QUO, y.Value)).Kind() != constant.Int
	}
	return e.Op == token.QUO || e.Op == token.REM && strings.Contains(p.text(e.X), "-")
}
