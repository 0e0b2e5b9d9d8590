package assist

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/types"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Unlike the suggestions in synonyms.go, all that is here means just what it stands for.

const (
	libraryReason = "The library's names start with nt and a capital."
	memberReason  = "Methods are in Go's spelling."
)

// constants gives the counterparts of names that are not called.
var constants = map[string]string{
	"ZZ": "nt.ZZ", "QQ": "nt.QQ", "RR": "nt.RealField(15)", "CC": "nt.ComplexField(15)", "pi": "nt.Pi()", "Pi": "nt.Pi()",
}

// calls gives the counterpart of a function with so many arguments. In it $1 is
// the first argument, and $*1 the same, or its elements if it is written as a list.
var calls = map[string]string{
	"show/1": "display.Show($1)", "pretty_print/1": "display.Show($1)", "plot/1": "plot.Curve($1)", "str/1": "fmt.Sprint($1)",

	"Mod/2": "nt.Zmod($2).Elem($1)", "mod/2": "nt.Zmod($2).Elem($1)", "Integers/1": "nt.Zmod($1)", "IntegerModRing/1": "nt.Zmod($1)",
	"FiniteField/1": "nt.GF($1)", "FiniteField/2": "nt.GF($1, $2)", "Integer/1": "nt.Exact($1)", "ZZ/1": "nt.ZZ.Elem($1)", "QQ/1": "nt.QQ.Elem($1)",
	"polygen/1": `nt.Polynomial($1, "x")`, "polygen/2": "nt.Polynomial($1, $2)", "matrix/1": "nt.Matrix(nt.QQ, $1)", "Matrix/1": "nt.Matrix(nt.QQ, $1)",

	"prime_range/1": "nt.Primes($1 - 1)", "prime_range/2": "nt.PrimesBetween($1, $2 - 1)", "primes/1": "", "primes/2": "",
	"nextprime/1": "nt.NextPrime($1 - 1)", "precprime/1": "nt.PrevPrime($1 + 1)", "previous_prime/1": "nt.PrevPrime($1)",
	"prime_pi/1": "nt.PrimePi($1)", "primepi/1": "nt.PrimePi($1)", "primecert/1": "nt.ProvePrime($1)", "power_mod/3": "nt.PowMod($1, $2, $3)", "pow/3": "nt.PowMod($1, $2, $3)",
	"inverse_mod/2": "nt.InvMod($1, $2)", "legendre_symbol/2": "nt.Legendre($1, $2)", "jacobi_symbol/2": "nt.Jacobi($1, $2)",
	"kronecker_symbol/2": "nt.Kronecker($1, $2)", "isqrt/1": "nt.IntRoot($1, 2)", "sqrtint/1": "nt.IntRoot($1, 2)",
	"sigma/1": "nt.Sigma($1, 1)", "numdiv/1": "nt.Sigma($1, 0)", "number_of_divisors/1": "nt.Sigma($1, 0)", "gcdext/2": "nt.XGCD($1, $2)",
	"crt/2": "nt.CRT($1, $2).Residue", "crt/4": "nt.CRT([]nt.Number{$1, $2}, []nt.Number{$3, $4}).Residue",
	"abs/1": "nt.Exact($1).Abs()", "floor/1": "nt.Exact($1).Floor()", "ceil/1": "nt.Exact($1).Ceil()",
	"binomial/2": "nt.Binomial($1, $2)", "factorial/1": "nt.Factorial($1)",
	"znorder/1": "$1.MultiplicativeOrder()", "znlog/2": "$1.DiscreteLog($2)", "matdet/1": "$1.Det()", "poldegree/1": "$1.Degree()",
	"polcyclo/1": "nt.CyclotomicPolynomial($1)", "polclass/1": "nt.HilbertClassPolynomial($1)", "qfbclassno/1": "nt.ClassNumber($1)",

	"EllipticCurve/1": "nt.EllipticCurve(nt.QQ, $*1)", "EllipticCurve/2": "nt.EllipticCurve($1, $*2)",
	"ellinit/1": "nt.EllipticCurve(nt.QQ, $*1)", "ellinit/2": "nt.EllipticCurve(nt.GF($2), $*1)",
	"ellcard/1": "$1.Order()", "ellsea/1": "$1.Order()", "ellap/1": "$1.TraceOfFrobenius()", "ellap/2": "$1.Ap($2)", "ellgroup/1": "$1.Group()",
	"elltors/1": "$1.Torsion()", "ellglobalred/1": "$1.GlobalReduction()", "ellorder/2": "$2.Order()", "ellheight/2": "$2.Height()",
	"elladd/3": "$2 + $3", "ellsub/3": "$2 - $3", "ellneg/2": "-$2", "ellmul/3": "$3*$2",
}

// methods gives the members that may do the work of one of Sage or PARI. The first that a value has does.
var methods = map[string][]string{
	"cardinality": {"Order"}, "count_points": {"Order"}, "j_invariant": {"J"}, "ainvs": {"AInvariants"}, "rational_points": {"Points"},
	"random_element": {"RandomPoint"}, "torsion_subgroup": {"Torsion"}, "abelian_group": {"Group"}, "gens": {"Generators"},
	"base_field": {"Field"}, "base_ring": {"Field"}, "base_extend": {"ChangeRing"}, "parent": {"Ring"}, "inverse": {"Inv"},
	"determinant": {"Det"}, "charpoly": {"CharacteristicPolynomial"}, "minpoly": {"MinimalPolynomial"}, "disc": {"Discriminant"},
	"leading_coefficient": {"LeadingCoeff"}, "nbits": {"BitLen"},
}

// counterpartMember returns the member of x that is name in Go's spelling, or that does its work; or nil.
func (p place) counterpartMember(x ast.Expr, name string) types.Object {
	// The methods of math/big take their operands as arguments, and the rest are no counterparts.
	if p.is(x, "*math/big.Int") && name != "nbits" {
		return nil
	}
	all := membersOf(p.pass.Info, x)
	for _, ours := range append([]string{name}, methods[name]...) {
		if i := slices.IndexFunc(all, func(m types.Object) bool { return slices.Equal(fold(m.Name()), fold(ours)) }); i >= 0 {
			return all[i]
		}
	}
	return nil
}

// inLibrary returns nt.Name if that is name in Go's spelling and the session has no such name, and else name.
func (a Assistant) inLibrary(name string) string {
	library, err := a.Packages.Import(libraryPath)
	if err != nil || a.Scope.Lookup(name) != nil {
		return name
	}
	for _, obj := range objectsOf(library.Scope()) {
		if obj.Exported() && slices.Equal(fold(obj.Name()), fold(name)) {
			return "nt." + obj.Name()
		}
	}
	return name
}

// callRepair replaces a call of a function that does not exist by its counterpart:
// one in the table, a method of its first argument, or a function of nt.
func (a Assistant) callRepair(p place, call *ast.CallExpr, name string, args []ast.Expr) (e edit, ok bool) {
	var list []string
	for i := range args {
		list = append(list, fmt.Sprint("$", i+1))
	}
	ours, listed := calls[fmt.Sprint(name, "/", len(args))]
	waits := false
	if len(args) > 0 && !listed {
		t := p.pass.Info.TypeOf(args[0])
		waits = t == nil || t == types.Typ[types.Invalid]
		if method, ok := p.counterpartMember(args[0], name).(*types.Func); ok && (!p.isNumber(args[0]) || a.inLibrary(name) == name) {
			ours, listed = "$1."+method.Name()+"("+strings.Join(list[1:], ", ")+")", true
		}
	}
	if function := a.inLibrary(name); !listed && function != name {
		ours = function + "(" + strings.Join(list, ", ") + ")"
	}
	if ours == "" {
		return edit{}, false
	}
	reason := ""
	if strings.HasPrefix(ours, a.inLibrary(name)+"(") {
		reason = libraryReason
	}
	e = p.replacing(call, p.fill(ours, args), reason)
	e.guess = waits
	return e, true
}

var parameter = regexp.MustCompile(`([({]|, )?\$(\*?)(\d+)`)

// fill puts arguments into a counterpart, in parentheses unless they stand between separators.
func (p place) fill(counterpart string, args []ast.Expr) string {
	var b strings.Builder
	copied := 0
	for _, m := range parameter.FindAllStringSubmatchIndex(counterpart, -1) {
		n, _ := strconv.Atoi(counterpart[m[6]:m[7]])
		text, rest := p.text(args[n-1]), counterpart[m[1]:]
		opens := m[2] >= 0
		if list, ok := args[n-1].(*ast.CompositeLit); ok && m[5] > m[4] {
			text = p.Cell.Text(list.Lbrace+1, list.Rbrace)
		} else if !opens || !strings.ContainsAny(rest[:1], ",)} ") {
			text = asOperand(text)
		}
		b.WriteString(counterpart[copied:m[4]-1] + text)
		copied = m[1]
	}
	return b.String() + counterpart[copied:]
}

// asOperand returns an expression in parentheses, if it has an operator outside any.
func asOperand(text string) string {
	switch e, _ := parser.ParseExpr(text); e.(type) {
	case *ast.BinaryExpr, *ast.UnaryExpr, *ast.StarExpr:
		return "(" + text + ")"
	}
	return text
}
