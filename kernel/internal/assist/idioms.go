package assist

import (
	"fmt"
	"go/ast"
	"go/types"
	"slices"
)

// idiomHint answers the syntax of Sage and PARI that Go lacks: f(2), f[2], the
// length of a factorisation, and n.Mod(m) on a *big.Int.
func idiomHint(p place) (hint string) {
	for _, root := range p.pass.Nodes {
		for n := range ast.Preorder(root) {
			if p.pos < n.Pos() || n.End() <= p.pos {
				continue
			}
			if ours := p.idiom(n); ours != "" {
				hint = "Write " + ours
			}
		}
	}
	return hint
}

func (p place) idiom(n ast.Node) string {
	switch n := n.(type) {
	case *ast.CallExpr:
		if p.pass.Info.Types[n.Fun].IsType() || len(n.Args) == 0 {
			return ""
		}
		arguments := p.Cell.Text(n.Args[0].Pos(), n.Args[len(n.Args)-1].End())
		if method := p.libraryMember(n.Fun, "Elem", "Point"); method != "" {
			return method + "(" + arguments + ")"
		}
		if id, ok := n.Fun.(*ast.Ident); ok && id.Name == "len" {
			if list := p.libraryMember(n.Args[0], "Factors", "Curves"); list != "" {
				return "len(" + list + ")"
			}
		}
		if s, ok := n.Fun.(*ast.SelectorExpr); ok && len(n.Args) == 1 && p.is(s.X, "*math/big.Int") &&
			slices.Contains([]string{"Add", "Sub", "Mul", "Div", "Quo", "Mod"}, s.Sel.Name) {
			if s.Sel.Name == "Div" || s.Sel.Name == "Quo" { // Those of math/big round.
				return fmt.Sprintf("nt.Exact(%s).Quo(%s)", p.text(s.X), arguments)
			}
			if _, operation := n.Args[0].(*ast.BinaryExpr); operation {
				arguments = "(" + arguments + ")"
			}
			return p.text(s.X) + map[string]string{"Add": " + ", "Sub": " - ", "Mul": " * ", "Mod": " % "}[s.Sel.Name] + arguments
		}
	case *ast.IndexExpr:
		if list := p.libraryMember(n.X, "Factors", "Curves"); list != "" {
			return list + "[" + p.text(n.Index) + "]"
		}
		if method := p.libraryMember(n.X, "Coeff"); method != "" {
			return method + "(" + p.text(n.Index) + ")"
		}
		if p.is(n.X, libraryPath+".Point") {
			return fmt.Sprintf("%s.X() or %[1]s.Y()", p.text(n.X))
		}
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
