package assist

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
)

// Hint returns advice on one error of a checked cell, or "": the name that was
// probably meant, the method that does an operator's work, or how to write a number.
func (a Assistant) Hint(program *check.Program, fault cell.Error) string {
	p := placeIn(program, fault.Offset())
	switch message := fault.Message; {
	case strings.Contains(message, "but does have"), strings.Contains(message, "but have"):
		return "" // It has a suggestion already.
	case strings.HasPrefix(message, "undefined: "), strings.Contains(message, " undefined (type "), strings.HasPrefix(message, "unknown field "):
		return a.suggest(p)
	case strings.HasPrefix(message, "cannot range over "):
		return rangeHint(p)
	case strings.HasPrefix(message, "invalid map key type nt."):
		return keyAdvice
	case strings.Contains(message, " as int value in ") && strings.HasSuffix(message, "(overflows)"):
		return `Go's integers have 64 bits. Give nt a larger number as a string, such as "2^255 - 19"`
	case strings.Contains(message, "cannot indirect") && strings.HasSuffix(strings.TrimSpace(fault.Source.Code[:fault.Offset()]), "**"):
		return `Go has no power operator. Give nt a string, such as "2^255 - 19", or use the method Pow`
	}
	return cmp.Or(operatorHint(p), idiomHint(p))
}

func (a Assistant) suggest(p place) string {
	id, _ := p.node(0).(*ast.Ident)
	if id == nil {
		return ""
	}
	var names []string
	for _, m := range a.candidates(p) {
		names = append(names, m.Text)
	}
	found, prefix := nearest(id.Name, names), ""
	if s := p.selector(); s != nil {
		if x, ok := s.X.(*ast.Ident); ok {
			prefix = x.Name + "."
		}
		if call := a.asFunction(p, s); call != "" {
			found, prefix = []string{call}, ""
		} else {
			found = memberMeant(id.Name, names, found)
		}
	} else if ours, ok := pariNames[id.Name]; ok {
		found = []string{ours}
	} else if library, err := a.Packages.Import(libraryPath); err == nil && len(id.Name) > 1 {
		// Sage and PARI need no prefix, so a name of nt goes before any mere likeness.
		exported := slices.DeleteFunc(library.Scope().Names(), func(name string) bool { return !token.IsExported(name) })
		same := func(name string) bool { return slices.Equal(fold(name), fold(id.Name)) }
		if i := slices.IndexFunc(exported, same); i >= 0 && !slices.ContainsFunc(found, same) {
			found, prefix = exported[i:i+1], "nt."
		} else if len(found) == 0 {
			found, prefix = nearest(id.Name, exported), "nt."
		}
	}
	var advice []string
	if len(found) > 0 {
		advice = append(advice, "Did you mean "+prefix+strings.Join(found, " or "+prefix)+"?")
	}
	// A short name is more likely a variable whose cell has not run.
	if s, ok := p.node(1).(*ast.SelectorExpr); ok && s.X == id && s.Sel.IsExported() && len(id.Name) > 3 && id.Name == strings.ToLower(id.Name) {
		advice = slices.Insert(advice, 0, "A package outside nt and the standard library needs an import.")
	}
	return strings.Join(advice, " ")
}

// rangeHint names the list that Sage would run through for a value.
func rangeHint(p place) string {
	var x ast.Expr
	for _, root := range p.pass.Nodes {
		for n := range ast.Preorder(root) {
			if loop, ok := n.(*ast.RangeStmt); ok && loop.X.Pos() <= p.pos && p.pos < loop.X.End() {
				x = loop.X
			}
		}
	}
	t := p.pass.Info.TypeOf(x)
	if t == nil {
		return ""
	}
	for _, name := range []string{"Factors", "Points", "Elements", "Coeffs"} {
		if member, ok := types.LookupSelection(t, true, nil, name); ok {
			return "Did you mean " + p.text(x) + "." + name + map[bool]string{true: "()"}[member.Kind() == types.MethodVal] + "?"
		}
	}
	if t.String() == "*math/big.Int" {
		return "Write " + p.text(x) + ".Int64(), if the number is small"
	}
	return ""
}

// methodsFor names the methods that may do an operator's work.
var methodsFor = map[token.Token][]string{
	token.ADD: {"Add"}, token.SUB: {"Sub"}, token.MUL: {"Mul"}, token.QUO: {"Div", "Quo"}, token.REM: {"Mod", "Rem"}, token.XOR: {"Pow"},
	token.EQL: {"Equal", "Cmp"}, token.NEQ: {"Equal", "Cmp"}, token.LSS: {"Cmp"}, token.LEQ: {"Cmp"}, token.GTR: {"Cmp"}, token.GEQ: {"Cmp"},
}

// operatorHint looks for the innermost operation around the place that has a method instead.
func operatorHint(p place) (hint string) {
	for _, root := range p.pass.Nodes {
		for n := range ast.Preorder(root) {
			if p.pos < n.Pos() || n.End() <= p.pos {
				continue
			}
			call := ""
			switch n := n.(type) {
			case *ast.BinaryExpr:
				if p.pass.Info.TypeOf(n) == nil {
					call = p.asCall(n.X, n.Op, n.Y)
				}
			case *ast.AssignStmt:
				if token.ADD_ASSIGN <= n.Tok && n.Tok <= token.XOR_ASSIGN {
					if call = p.asCall(n.Lhs[0], n.Tok-token.ADD_ASSIGN+token.ADD, n.Rhs[0]); call != "" {
						call = p.text(n.Lhs[0]) + " = " + call
					}
				}
			case *ast.UnaryExpr:
				if n.Op == token.SUB {
					call = p.call(n.X, "Neg", nil)
				}
			}
			if call != "" {
				hint = "Go's operators work only on its built-in types. Write " + call
			}
		}
	}
	return hint
}

// asCall returns x op y as a call of a method, or "".
func (p place) asCall(x ast.Expr, op token.Token, y ast.Expr) string {
	if p.pass.Info.Types[x].IsNil() || p.pass.Info.Types[y].IsNil() {
		return ""
	}
	for _, method := range methodsFor[op] {
		call := p.call(x, method, y)
		if call == "" && (op == token.ADD || op == token.MUL) { // 2*P is P.Mul(2).
			call = p.call(y, method, x)
		}
		switch {
		case call == "":
		case method == "Cmp":
			return fmt.Sprintf("%s %s 0", call, op)
		case op == token.NEQ:
			return "!" + call
		default:
			return call
		}
	}
	return ""
}

// call spells x.method(y), where y may be nil, or returns "" if x is a number or has no such method.
func (p place) call(x ast.Expr, method string, y ast.Expr) string {
	t := p.pass.Info.TypeOf(x)
	if t == nil {
		return ""
	}
	if _, builtIn := t.Underlying().(*types.Basic); builtIn {
		return ""
	}
	selection, ok := types.LookupSelection(t, true, nil, method)
	if !ok || selection.Kind() != types.MethodVal {
		return ""
	}
	receiver, arguments := p.text(x), []string{}
	if y != nil {
		arguments = append(arguments, p.text(ast.Unparen(y)))
	}
	// In math/big the receiver takes the result, and the operands are its own kind.
	if named := namedOf(t); named != nil && named.Obj().Pkg() != nil && named.Obj().Pkg().Path() == "math/big" {
		if y != nil && p.is(y, libraryPath+".Element") {
			return fmt.Sprintf("nt.ZZ.Elem(%s).%s(%s)", receiver, method, arguments[0])
		}
		if number, ok := p.pass.Info.TypeOf(y).(*types.Basic); ok && number.Info()&types.IsInteger != 0 && named.Obj().Name() == "Int" {
			arguments[0] = map[bool]string{true: "big.NewInt(" + arguments[0] + ")", false: "big.NewInt(int64(" + arguments[0] + "))"}[p.pass.Info.Types[y].Value != nil]
		}
		if method != "Cmp" {
			receiver, arguments = "new("+typeText(named)+")", slices.Insert(arguments, 0, receiver)
		}
	}
	return fmt.Sprintf("%s.%s(%s)", receiver, method, strings.Join(arguments, ", "))
}

func (p place) text(n ast.Node) string { return p.Cell.Text(n.Pos(), n.End()) }
