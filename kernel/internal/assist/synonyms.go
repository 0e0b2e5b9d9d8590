package assist

import (
	"cmp"
	"go/ast"
	"go/types"
	"slices"
	"strings"
)

// sageNames leads from a name of Sage, folded, to what follows the dot in nt.
var sageNames = map[string][]string{
	"abeliangroup": {"Group"}, "ainvs": {"AInvariants"}, "anlist": {"An"}, "aplist": {"Ap", "An"},
	"baseextend": {"ChangeRing"}, "basefield": {"Field"}, "basering": {"Field", "Ring"},
	"cardinality": {"Order"}, "countpoints": {"Order"}, "rationalpoints": {"Points"},
	"cmdiscriminant": {"FrobeniusPolynomial().Discriminant"}, "frobeniusdiscriminant": {"FrobeniusPolynomial().Discriminant"},
	"coefficients": {"Coeffs", "Poly().Coeffs"}, "finitefield": {"GF"}, "integer": {"Int"}, "inverse": {"Inv"}, "inversemod": {"InvMod"},
	"gens":       {"Generators", "BSD().Generators"},
	"invariants": {"Structure"}, "isordinary": {"IsSupersingular"}, "isqrt": {"IntRoot"}, "sqrt": {"IntRoot", "SqrtMod"},
	"jinvariant": {"J"}, "localdata": {"LocalReduction"}, "lseries": {"L"}, "minpoly": {"MinimalPolynomial"},
	"parent": {"Ring"}, "periodlattice": {"Periods"}, "pointsearch": {"SearchPoints"}, "powermod": {"PowMod"},
	"previousprime": {"PrevPrime"}, "primerange": {"Primes", "PrimesBetween"},
	"ring": {"Field"}, "field": {"Ring"}, "conj": {"Conjugate"}, "issquarefree": {"Moebius"},
	"tamagawanumber": {"LocalReduction(p).Tamagawa"}, "kodairasymbol": {"LocalReduction(p).Kodaira"},
	"hasgoodreduction": {"LocalReduction(p).Type"}, "numberofdivisors": {"Sigma"},
	"coeffs": {"Poly().Coeffs"}, "changering": {"Poly().ChangeRing"}, "list": {"Coeffs", "Poly().Coeffs"},
	"xy": {"X", "Y"}, "coordinates": {"X", "Y"}, "prime": {"Base"}, "ord": {"Valuation"}, "valuation": {"Ord"},
	"sextictwist": {"Twists"}, "quartictwist": {"Twists"}, "saturation": {"BSD(nt.KnownPoints(P)).Generators"},
	"nbits": {"BitLen", "Lift().BitLen"}, "bitlen": {"Lift().BitLen"}, "sign": {"Cmp(0)"},
	"sha": {"BSD().AnalyticSha"}, "torsionpoints": {"Torsion().Points", "Zero().DivisionPoints"}, "torsionsubgroup": {"Torsion"},
}

// pariNames leads from a function of PARI, or of Sage, to its counterpart.
var pariNames = map[string]string{
	"chinese": "nt.CRT", "coredisc": "nt.FundamentalDiscriminant", "gcdext": "nt.XGCD", "ffgen": "nt.GF(q).Gen()",
	"polclass": "nt.HilbertClassPolynomial", "polmodular": "nt.ModularPolynomial", "precprime": "nt.PrevPrime",
	"qfbclassno": "nt.ClassNumber", "znorder": "nt.MultiplicativeOrder", "znprimroot": "nt.PrimitiveRoot",
	"bestappr": "nt.BestApproximation or nt.RationalReconstruction", "numdiv": "nt.Sigma(n, 0)", "polcyclo": "nt.CyclotomicPolynomial",
	"factormod": "f.FactorOver(nt.GF(p))", "polrootsmod": "f.RootsOver(nt.GF(p))", "ellgenerators": "E.Generators() or E.BSD().Generators",
	"qfbcornacchia": "nt.Cornacchia", "qfbsolve": "f.Solve(n)", "twosquares": "nt.Cornacchia(1, p)",
	"Qfb": "nt.QuadraticForm", "qfbred": "f.Reduce()", "qfbprimeform": "nt.PrimeForm", "quadclassunit": "nt.ClassGroup",
	"quadunit": "nt.FundamentalUnit", "quadregulator": "nt.ClassGroup(D).Regulator()",
	"znlog": "nt.Zmod(n).Elem(a).DiscreteLog(g)", "discretelog": "a.DiscreteLog(g) or Q.DiscreteLog(P)", "fflog": "a.DiscreteLog(g)",
	"Mod": "nt.Zmod(n).Elem(a) or nt.PowMod", "znstar": "nt.Zmod(n).UnitGroup()", "contfrac": "nt.ContinuedFraction",
	"matdet": "M.Det()", "matker": "M.Kernel()", "mathnf": "M.HermiteForm()", "matsnf": "M.SmithForm()", "qflll": "M.LLL()",
	"polroots": "f.ComplexRoots()", "polrootsreal": "f.RealRoots()", "polinterpolate": "nt.Interpolate", "sqrtn": "a.NthRoot(n)",
	"elltwist": "E.Twist(d) or E.QuadraticTwist()",
	"elladd":   "P + Q", "ellan": "E.An(n)", "ellanalyticrank": "E.AnalyticRank()", "ellap": "E.Ap(p) or E.TraceOfFrobenius()",
	"ellcard": "E.Order()", "elldivpol": "E.DivisionPolynomial(n)", "ellfromj": "nt.EllipticCurveFromJ",
	"ellglobalred": "E.GlobalReduction()", "ellgroup": "E.Group()", "ellheight": "P.Height()", "ellinit": "nt.EllipticCurve",
	"ellisogeny": "E.Isogeny(P)", "elllog": "Q.DiscreteLog(P)", "ellmul": "n*P", "ellorder": "P.Order()",
	"ellrank": "E.RankBounds()", "ellsea": "E.Count()", "elltors": "E.Torsion()", "ellweilpairing": "P.WeilPairing(Q, n)",
}

// memberMeant returns the members that a missing one stands for: those that do
// its work in Sage, else the alike ones, else those that begin or end with it.
func memberMeant(name string, members, alike []string) []string {
	typed := string(fold(name))
	found := slices.DeleteFunc(slices.Clone(sageNames[typed]), func(ours string) bool {
		first, _, _ := strings.Cut(ours, "(")
		return !slices.Contains(members, first)
	})
	switch {
	case slices.ContainsFunc(alike, func(m string) bool { return string(fold(m)) == typed }):
		return alike
	case len(found) > 0:
		return found
	case len(alike) > 0 || len(typed) < 3:
		return alike
	}
	first := string(fold(name)[0])
	word := strings.ToUpper(first) + typed[len(first):]
	found = slices.DeleteFunc(slices.Clone(members), func(m string) bool {
		return !strings.HasPrefix(m, word) && !strings.HasSuffix(m, word) || strings.HasSuffix(m, "Steps")
	})
	slices.Sort(found)
	return found[:min(len(found), maxSuggestions)]
}

// asFunction returns nt.Factor(n) for Sage's n.factor() on an integer, the
// counterpart of a function that nt was taken to have, or "".
func (a Assistant) asFunction(p place, s *ast.SelectorExpr) string {
	if x, ok := s.X.(*ast.Ident); ok && x.Name == "nt" {
		return cmp.Or(pariNames[s.Sel.Name], pariNames[string(fold(s.Sel.Name))])
	}
	t := p.pass.Info.TypeOf(s.X)
	if t == nil {
		return ""
	}
	if basic, ok := t.Underlying().(*types.Basic); (!ok || basic.Info()&types.IsInteger == 0) && !p.is(s.X, "*math/big.Int") && !p.is(s.X, libraryPath+".Element") {
		return ""
	}
	library, err := a.Packages.Import(libraryPath)
	if err != nil {
		return ""
	}
	for _, obj := range objectsOf(library.Scope()) {
		if f, ok := obj.(*types.Func); ok && f.Exported() && slices.Equal(fold(f.Name()), fold(s.Sel.Name)) {
			if parameters := f.Signature().Params(); parameters.Len() > 2 || parameters.Len() == 2 && !f.Signature().Variadic() {
				return "nt." + f.Name() + "(" + p.text(s.X) + ", …)"
			}
			return "nt." + f.Name() + "(" + p.text(s.X) + ")"
		}
	}
	return ""
}
