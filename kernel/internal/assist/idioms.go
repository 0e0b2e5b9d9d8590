package assist

import (
	"fmt"
	"go/ast"
	"go/types"
)

// idiomAt returns the innermost node around the place that is of the syntax of Sage and PARI, and what
// a cell writes for it: F(2), E(1, 3), f[2], the length of a factorisation, or n.Mod(m) on a *big.Int.
func idiomAt(p place) (found ast.Node, ours string) {
	for _, root := range p.pass.Nodes {
		for n := range ast.Preorder(root) {
			if p.pos < n.Pos() || n.End() <= p.pos {
				continue
			}
			if text := p.idiom(n); text != "" {
				found, ours = n, text
			}
		}
	}
	return found, ours
}

func idiomHint(p place) string {
	if n, ours := idiomAt(p); n != nil {
		return "Write " + ours
	}
	return ""
}

// operators gives the operator that does the work of a method of *big.Int. Its Div and Quo round, so they have none.
var operators = map[string]string{"Add": "+", "Sub": "-", "Mul": "*", "Mod": "%"}

func (p place) idiom(n ast.Node) string {
	switch n := n.(type) {
	case *ast.CallExpr:
		if p.pass.Info.Types[n.Fun].IsType() || len(n.Args) == 0 {
			return ""
		}
		return p.callIdiom(n)
	case *ast.IndexExpr:
		if list := p.libraryMember(n.X, "Factors", "Curves"); list != "" {
			return list + "[" + p.text(n.Index) + "]"
		}
		if method := p.libraryMember(n.X, "Coeff"); method != "" {
			return method + "(" + p.text(n.Index) + ")"
		}
		if coordinate := map[string]string{"0": "X", "1": "Y"}[p.text(n.Index)]; coordinate != "" && p.is(n.X, libraryPath+".Point") {
			return p.text(n.X) + "." + coordinate + "()"
		}
	}
	return ""
}

func (p place) callIdiom(n *ast.CallExpr) string {
	arguments := p.Cell.Text(n.Args[0].Pos(), n.Args[len(n.Args)-1].End())
	if method := p.libraryMember(n.Fun, "Point"); method != "" && len(n.Args) == 1 {
		if arguments == "0" {
			return p.text(n.Fun) + ".Zero()"
		}
		return method + p.fill("($*1)", n.Args)
	}
	if method := p.libraryMember(n.Fun, "Elem", "Point"); method != "" {
		return method + "(" + arguments + ")"
	}
	if id, ok := n.Fun.(*ast.Ident); ok && id.Name == "len" {
		if list := p.libraryMember(n.Args[0], "Factors", "Curves"); list != "" {
			return "len(" + list + ")"
		}
	}
	s, ok := n.Fun.(*ast.SelectorExpr)
	switch {
	case !ok || len(n.Args) != 1 || !p.is(s.X, "*math/big.Int"):
	case operators[s.Sel.Name] != "":
		return fmt.Sprintf("%s %s %s", p.text(s.X), operators[s.Sel.Name], asOperand(arguments))
	case s.Sel.Name == "Div" || s.Sel.Name == "Quo":
		return fmt.Sprintf("nt.Exact(%s).Quo(%s)", p.text(s.X), arguments)
	}
	return ""
}

func (p place) is(x ast.Expr, name string) bool {
	t := p.pass.Info.TypeOf(x)
	return t != nil && t.String() == name
}

// libraryMember spells x.name for the first of the names that x has, if its type is nt's.
func (p place) libraryMember(x ast.Expr, names ...string) string {
	t := p.pass.Info.TypeOf(x)
	if t == nil {
		return ""
	}
	if named := namedOf(t); named == nil || named.Obj().Pkg() == nil || named.Obj().Pkg().Path() != libraryPath {
		return ""
	}
	for _, name := range names {
		if _, ok := types.LookupSelection(t, true, nil, name); ok {
			return p.text(x) + "." + name
		}
	}
	return ""
}

// rangeAt returns the loop that ranges over the expression at the place, or nil.
func (p place) rangeAt() (found *ast.RangeStmt) {
	for _, root := range p.pass.Nodes {
		for n := range ast.Preorder(root) {
			if loop, ok := n.(*ast.RangeStmt); ok && loop.X.Pos() <= p.pos && p.pos < loop.X.End() {
				found = loop
			}
		}
	}
	return found
}

// listOf returns the list that Sage would run through for a value, or "".
func (p place) listOf(x ast.Expr) string {
	t := p.pass.Info.TypeOf(x)
	if t == nil {
		return ""
	}
	for _, name := range []string{"Factors", "Points", "Elements", "Coeffs"} {
		if member, ok := types.LookupSelection(t, true, nil, name); ok {
			return p.text(x) + "." + name + map[bool]string{true: "()"}[member.Kind() == types.MethodVal]
		}
	}
	return ""
}
