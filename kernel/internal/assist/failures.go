package assist

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// FailureHint returns advice on an error that a run has met at a position, or "".
func (a Assistant) FailureHint(at cell.Position, message string) string {
	c, err := cell.Parse(&cell.Source{Code: at.Source.Code, Serial: draftSerial})
	if err != nil {
		return ""
	}
	program, _ := check.Cell(a.Scope, a.Packages, c) // The session has moved on since it was checked.
	p := placeIn(program, at.Offset())
	return cmp.Or(p.stringHint(message), p.accumulatorHint(message))
}

var notAnInt = regexp.MustCompile(`is not an integer$|does not fit an int$|not in ZZ or QQ`)

// accumulatorHint answers sum := 0; sum += x, where the sum is no int.
func (p place) accumulatorHint(message string) (hint string) {
	if !notAnInt.MatchString(message) {
		return ""
	}
	for _, root := range p.pass.Nodes {
		for n := range ast.Preorder(root) {
			s, ok := n.(*ast.AssignStmt)
			if !ok || s.Tok != token.ASSIGN || len(s.Lhs) != 1 || p.pos < s.Pos() || s.End() <= p.pos {
				continue
			}
			name, ok := s.Lhs[0].(*ast.Ident)
			if !ok || !p.is(name, "int") || !p.convertsHere(s.Rhs[0]) {
				continue
			}
			start := "0"
			if operator := p.Cell.Code[p.Cell.Offset(p.pos)]; operator == '*' || operator == '/' && p.pos == s.TokPos {
				start = "1"
			}
			hint = fmt.Sprintf("%s is one of Go's integers. To hold any number, it must start as an element, such as %[1]s := nt.Exact(%s)", name.Name, start)
		}
	}
	return hint
}

// convertsHere reports whether e is a formula whose last step, at the place, is the conversion to an int.
func (p place) convertsHere(e ast.Expr) bool {
	call, ok := ast.Unparen(e).(*ast.CallExpr)
	if !ok {
		return false
	}
	s, ok := call.Fun.(*ast.SelectorExpr)
	return ok && p.pass.Formulas.Generated(s.Sel) && s.Sel.Name == "Int" && s.Sel.Pos() == p.pos
}

// stringHint answers an error of nt in a call with a string that names the user's variables, as "y^2 = x^3 + a*x + b" may.
func (p place) stringHint(message string) string {
	call, ok := p.node(2).(*ast.CallExpr)
	if !ok || p.selector() != call.Fun {
		return ""
	}
	// The words of a claim are not read as mathematics.
	if callee, _ := typeutil.Callee(p.pass.Info, call).(*types.Func); !watch.InLibrary(callee) || callee.Name() == "Assert" || callee.Name() == "Require" {
		return ""
	}
	for _, arg := range call.Args {
		literal, ok := arg.(*ast.BasicLit)
		if !ok || literal.Kind != token.STRING {
			continue
		}
		text := literal.Value[1 : len(literal.Value)-1]
		names := p.variablesIn(text)
		if slices.ContainsFunc(names, func(name string) bool { return slices.Contains(nameInText.FindAllString(message, -1), name) }) {
			ours := p.Cell.Text(call.Pos(), literal.Pos()) + withValues(p.selector().Sel.Name, text, names) + p.Cell.Text(literal.End(), call.End())
			return fmt.Sprintf("A string does not see your variables (%s). Write %s", strings.Join(names, ", "), ours)
		}
	}
	return ""
}

var nameInText = regexp.MustCompile(`\pL[\pL\pN_]*`)

// variablesIn returns the names in a text that hold numbers at the place. Those that
// are likely to be indeterminates are left out, unless the text has no others.
func (p place) variablesIn(text string) (names []string) {
	locals := p.locals()
	for _, name := range nameInText.FindAllString(text, -1) {
		typ := ""
		if i := slices.IndexFunc(locals, func(obj types.Object) bool { return obj.Name() == name }); i >= 0 {
			typ = typeText(locals[i].Type())
		} else if e := p.Scope.Lookup(name); e != nil {
			typ = e.Type.String()
		}
		if numberType.MatchString(typ) && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	if others := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return strings.Contains("x y X Y Z", name) }); len(others) > 0 {
		return others
	}
	return names
}

var (
	// An untyped constant has its value in place of a type.
	numberType       = regexp.MustCompile(`^( ?(untyped )?u?int\d*\b.*| = -?\d+|string|\*big\.(Int|Rat)|nt\.(Element|Number)|any)$`)
	shortWeierstrass = regexp.MustCompile(`^y\^2=x\^3([-+][\pL\pN_]+)\*x([-+][\pL\pN_]+)$`)
	juxtaposed       = regexp.MustCompile(`[\pN)]\s*[\pL(]|[!=]`)
)

// withValues returns the arguments that stand for a text with the values of some names in it.
func withValues(function, text string, names []string) string {
	isOurs := func(name string) bool { return slices.Contains(names, name) }
	plain := strings.NewReplacer(" ", "", "**", "^").Replace(text)
	if m := shortWeierstrass.FindStringSubmatch(plain); m != nil && function == "EllipticCurve" {
		return strings.TrimPrefix(m[1], "+") + ", " + strings.TrimPrefix(m[2], "+")
	}
	// Without a power, Go's own integers would overflow or round.
	closed := !slices.ContainsFunc(nameInText.FindAllString(text, -1), func(name string) bool { return !isOurs(name) })
	if closed && !juxtaposed.MatchString(text) && (strings.Contains(plain, "^") || isOurs(plain)) {
		return strings.ReplaceAll(text, "^", "**")
	}
	var values []string
	format := nameInText.ReplaceAllStringFunc(strings.ReplaceAll(text, "%", "%%"), func(name string) string {
		if !isOurs(name) {
			return name
		}
		values = append(values, name)
		return "(%v)"
	})
	return fmt.Sprintf("fmt.Sprintf(%q, %s)", format, strings.Join(values, ", "))
}
