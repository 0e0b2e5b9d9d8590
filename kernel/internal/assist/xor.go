package assist

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/hasse-nt/hasse/kernel/internal/watch"
)

// Nothing but the way it is written tells a power from an XOR. Work on bits shows in
// its literals, operators, types and names; a power in its small numbers, its
// letters, and the arithmetic around it.

var (
	wordStarts    = regexp.MustCompile(`\p{Lu}`)
	bitWords      = regexp.MustCompile(`(?i)mask|_(bit|flag|xor|hash|crc|checksum|parity|gray|nim|seed|toggle)`) // orbit has no bit
	baseNames     = regexp.MustCompile(`^([pqglℓ]|ell|base|prime)$`)
	exponentNames = regexp.MustCompile(`^([defkmnpqrlℓN]|ell|deg|degree|exp|exponent|power)$`)
)

// A caret is x^y as a mathematician reads it: in 3*2^10, Go's operand is 3*2, but the base is 2.
type caret struct {
	*ast.BinaryExpr
	base, exponent ast.Expr
	whole          ast.Expr   // all the arithmetic that it is a part of
	around         []ast.Node // the ancestors of whole
}

func newCaret(xor *ast.BinaryExpr, stack []ast.Node) caret {
	c := caret{BinaryExpr: xor, base: lastFactor(xor.X), exponent: firstFactor(xor.Y), whole: xor, around: stack}
	for isArithmetic(c.around[len(c.around)-1]) {
		c.whole, c.around = c.around[len(c.around)-1].(ast.Expr), c.around[:len(c.around)-1]
	}
	return c
}

// xorWarning objects to ^ where a power is likely to be meant.
func (p place) xorWarning(xor *ast.BinaryExpr, stack []ast.Node) string {
	if xor.Op != token.XOR {
		return ""
	}
	c := newCaret(xor, stack)
	toLibrary := watch.ArgumentOfLibrary(p.pass.Info, stack)
	if !p.isPower(c, toLibrary) {
		return ""
	}
	text := p.text(c.whole)
	if value := p.pass.Info.Types[c.whole].Value; value != nil && !strings.ContainsFunc(text, unicode.IsLetter) {
		return fmt.Sprintf("^ is XOR in Go, so %s is %s. For a power, write %s", text, value, p.withPowers(c.whole))
	}
	return fmt.Sprintf("^ is XOR in Go, so %s holds no power. For one, write %s", text, p.withPowers(c.whole))
}

// withPowers returns the text of some arithmetic with ** for each of its own carets.
func (p place) withPowers(whole ast.Expr) string {
	text := []byte(p.text(whole))
	ast.Inspect(whole, func(n ast.Node) bool {
		if xor, ok := n.(*ast.BinaryExpr); ok && xor.Op == token.XOR {
			text[xor.OpPos-whole.Pos()] = 0
		}
		return isArithmetic(n)
	})
	return strings.ReplaceAll(string(text), "\x00", "**")
}

// xorAssignWarning objects to x ^= 2.
func (p place) xorAssignWarning(s *ast.AssignStmt, stack []ast.Node) string {
	if s.Tok != token.XOR_ASSIGN {
		return ""
	}
	xor := &ast.BinaryExpr{X: s.Lhs[0], OpPos: s.TokPos, Op: token.XOR, Y: s.Rhs[0]}
	if n, _ := decimal(s.Rhs[0]); n != 2 && n != 3 || p.worksOnBits(newCaret(xor, stack)) {
		return ""
	}
	return fmt.Sprintf("^= is XOR in Go, and raises %s to no power. For one, write %[1]s **= %s", p.text(s.Lhs[0]), p.text(s.Rhs[0]))
}

func (p place) isPower(c caret, toLibrary bool) bool {
	const (
		largestBase     = 1000
		largestExponent = 64 // of a power that fits a word
	)
	base, literalBase := decimal(c.base)
	exponent, literalExponent := decimal(c.exponent)
	tight := c.base.End() == c.OpPos && c.OpPos+1 == c.exponent.Pos()
	switch {
	case isBitLiteral(c.base) || isBitLiteral(c.exponent):
		return false
	case (base == 2 || base == 10) && (literalExponent || tight):
		return true
	case p.worksOnBits(c):
		return false
	case toLibrary:
		return true
	case literalBase && literalExponent:
		return base != 0 && base != 1 && exponent != 0 && exponent != 1
	case literalExponent:
		return exponent < 0 || exponent > 1 && !isAllOnes(exponent) && (exponent <= largestExponent || tight)
	case literalBase:
		// Whoever writes h*31 ^ x knows that the product comes first.
		ofProduct := !tight && c.base != c.X && base != 2 && base != 10
		return base < 0 || base > 1 && base <= largestBase && !isAllOnes(base) && !ofProduct
	}
	usualBase, usualExponent := isNamed(c.base, baseNames), isNamed(c.exponent, exponentNames)
	_, computed := c.exponent.(*ast.ParenExpr)
	inFormula := c.whole != c.BinaryExpr || c.base != c.X || c.exponent != c.Y || computed
	return usualBase && usualExponent || tight && (usualBase || usualExponent || inFormula)
}

// worksOnBits reports whether anything in or around the arithmetic says that XOR is meant.
func (p place) worksOnBits(c caret) bool {
	switch t := types.Unalias(p.pass.Info.TypeOf(c.X)).(type) {
	case *types.Basic:
		if slices.Contains([]string{"byte", "rune", "uint8", "uint16", "uint32", "uintptr"}, t.Name()) {
			return true
		}
	case *types.Named:
		// A type of flags. One that stands for numbers has arithmetic done on it.
		if c.whole == c.BinaryExpr && c.base == c.X && c.OpPos != c.X.End() {
			return true
		}
	}
	parts := []ast.Node{c.whole}
	for _, n := range c.around {
		if f, ok := n.(*ast.FuncDecl); ok {
			parts = append(parts, f.Name)
		}
	}
	switch user := c.around[len(c.around)-1].(type) {
	case *ast.AssignStmt:
		parts = append(parts, user.Lhs[0])
	case *ast.ValueSpec:
		parts = append(parts, user.Names[0])
	case *ast.CallExpr:
		parts = append(parts, user.Fun)
	}
	return slices.ContainsFunc(parts, func(part ast.Node) bool {
		return slices.ContainsFunc(slices.Collect(ast.Preorder(part)), speaksOfBits)
	})
}

func speaksOfBits(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.Ident:
		return bitWords.MatchString("_"+wordStarts.ReplaceAllString(n.Name, "_$0")) || bitWords.MatchString("_"+n.Name)
	case *ast.UnaryExpr:
		return n.Op == token.XOR
	case *ast.BinaryExpr:
		return slices.Contains([]token.Token{token.AND, token.OR, token.AND_NOT, token.SHL, token.SHR}, n.Op)
	}
	return isBitLiteral(n)
}

// isBitLiteral reports whether n is a character, or a number in base 2, 8 or 16.
func isBitLiteral(n ast.Node) bool {
	literal, ok := n.(*ast.BasicLit)
	return ok && (literal.Kind == token.CHAR || literal.Kind == token.INT && literal.Value[0] == '0' && literal.Value != "0")
}

// isAllOnes reports whether n is a mask of a byte or more, such as 255.
func isAllOnes(n int64) bool { return n >= 255 && n&(n+1) == 0 }

func isNamed(e ast.Expr, pattern *regexp.Regexp) bool {
	name, ok := e.(*ast.Ident)
	return ok && pattern.MatchString(name.Name)
}

// decimal returns the value of an integer literal, which may have a sign and parentheses.
func decimal(e ast.Expr) (n int64, ok bool) {
	switch e := ast.Unparen(e).(type) {
	case *ast.UnaryExpr:
		n, ok = decimal(e.X)
		return -n, ok && e.Op == token.SUB
	case *ast.BasicLit:
		// A number that is too large comes back as the largest.
		n, _ = strconv.ParseInt(e.Value, 0, 64)
		return n, e.Kind == token.INT
	}
	return 0, false
}

func lastFactor(e ast.Expr) ast.Expr {
	switch e := e.(type) {
	case *ast.BinaryExpr:
		return lastFactor(e.Y)
	case *ast.UnaryExpr:
		if e.Op == token.SUB {
			return lastFactor(e.X)
		}
	}
	return e
}

func firstFactor(e ast.Expr) ast.Expr {
	if product, ok := e.(*ast.BinaryExpr); ok {
		return firstFactor(product.X)
	}
	return e
}

// isArithmetic reports whether n makes a number of numbers, which a comparison does not.
func isArithmetic(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		return n.Op.Precedence() > token.EQL.Precedence()
	case *ast.UnaryExpr, *ast.ParenExpr:
		return true
	}
	return false
}
