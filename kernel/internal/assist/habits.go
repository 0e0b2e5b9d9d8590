package assist

import (
	"fmt"
	"go/ast"
	"go/parser"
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

// Habits warns of Sage that is also valid Go, with another meaning: n//2, and 'x' for a string.
func Habits(program *check.Program) (warnings cell.Errors) {
	c := program.Cell
	for _, pass := range []*check.Pass{program.Statements, program.Bodies} {
		for _, root := range pass.Nodes {
			for n := range ast.Preorder(root) {
				if literal := characterForLibrary(pass.Info, n); literal != nil {
					warnings = append(warnings, c.Errorf(c.Offset(literal.Pos()), "%s is the number %s in Go. A string stands in double quotes: write %q",
						literal.Value, pass.Info.Types[literal].Value, strings.Trim(literal.Value, "'"))...)
				}
			}
		}
	}
	for _, group := range slices.Concat(c.DeclFile(nil).Comments, c.StmtFile(nil).Comments) {
		for _, comment := range group.List {
			if at := c.Offset(comment.Pos()); readsAsDivision(program, at, comment.Text) {
				warnings = append(warnings, c.Errorf(at, "// starts a comment in Go. For the quotient that rounds, write nt.Exact(a).Quo(b)")...)
			}
		}
	}
	slices.SortStableFunc(warnings, func(a, b cell.Error) int { return a.Offset() - b.Offset() })
	return slices.CompactFunc(warnings, func(a, b cell.Error) bool { return a.Line == b.Line })
}

// characterForLibrary returns the character literal that n passes to nt as a number, or nil.
func characterForLibrary(info *types.Info, n ast.Node) *ast.BasicLit {
	call, ok := n.(*ast.CallExpr)
	if !ok {
		return nil
	}
	// The methods of an element may well do arithmetic on the letters of a cipher.
	callee, _ := typeutil.Callee(info, call).(*types.Func)
	if !watch.InLibrary(callee) || callee.Pkg().Path() != libraryPath || callee.Signature().Recv() != nil || callee.Name() == "Exact" {
		return nil
	}
	for _, arg := range call.Args {
		if literal, ok := arg.(*ast.BasicLit); ok && literal.Kind == token.CHAR {
			return literal
		}
	}
	return nil
}

var operandEnd = regexp.MustCompile(`[\pL\pN_)\]]\z`)

// readsAsDivision reports whether a comment touches operands on both sides, which gofmt
// never leaves. With spaces, as in f(1) // 2, it is Go's way to note a result.
func readsAsDivision(program *check.Program, offset int, comment string) bool {
	divisor, ok := strings.CutPrefix(comment, "//")
	if !ok || !operandEnd.MatchString(program.Cell.Code[max(offset-4, 0):offset]) || strings.HasPrefix(divisor, " ") {
		return false
	}
	e, err := parser.ParseExpr(divisor)
	if err != nil {
		return false
	}
	name, bare := e.(*ast.Ident)
	return !bare || program.Scope.Lookup(name.Name) != nil || len(name.Name) == 1
}

// StringHint returns advice on an error of nt in the call at a position, if that has a string which
// names the user's variables, as "y^2 = x^3 + a*x + b" may; or "".
func (a Assistant) StringHint(at cell.Position, message string) string {
	c, err := cell.Parse(&cell.Source{Code: at.Source.Code, Serial: draftSerial})
	if err != nil {
		return ""
	}
	program, _ := check.Cell(a.Scope, a.Packages, c) // The session has moved on since it was checked.
	p := placeIn(program, at.Offset())
	call, ok := p.node(2).(*ast.CallExpr)
	if !ok || p.selector() != call.Fun {
		return ""
	}
	if callee, _ := typeutil.Callee(p.pass.Info, call).(*types.Func); !watch.InLibrary(callee) {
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
