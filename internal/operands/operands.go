// Package operands says which types of nt combine, and what comes of it. The
// operators of cells, and the advice in errors, go by this table.
//
// The methods of nt go by the conversions of nt/convert.go, and a test there holds the two together.
// Only types are at issue: whether the rings of two values meet is known when they run.
package operands

import "slices"

// Rational stands for every integer and fraction: Go's, those of math/big, and an
// Element that is known to lie in Z or Q. Any other type goes by its name in nt.
const Rational = "Rational"

// below lists the types that convert to a type, and so may be the arguments of its arithmetic.
var below = map[string][]string{
	Rational:       {Rational, "Element"},
	"Real":         {"Real", Rational},
	"Complex":      {"Complex", "Real", Rational},
	"Element":      {"Element", "Complex", "Real", Rational},
	"Mat":          {"Mat", "Element", "Complex", "Real", Rational},
	"Poly":         {"Poly", "Element", "Complex", "Real", Rational},
	"Series":       {"Series", "RatFunc", "Poly", "Element", "Complex", "Real", Rational},
	"RatFunc":      {"RatFunc", "Poly", "Element", Rational},
	"MultiPoly":    {"MultiPoly", "Poly", "Element", Rational},
	"Function":     {"Function", "MultiPoly", "RatFunc", "Poly", "Element", Rational},
	"Differential": {"Function", "MultiPoly", "RatFunc", "Poly", "Element", Rational},
}

// Takes reports whether a method of receiver, such as Mul, accepts an argument
// where it asks for a Number. A type outside the table, such as Point, takes multipliers.
func Takes(receiver, argument string) bool {
	if list, ok := below[receiver]; ok {
		return slices.Contains(list, argument)
	}
	return argument == Rational || argument == "Element"
}

// IsNumber reports whether the values of a type are numbers, which commute with all else.
func IsNumber(name string) bool { return Takes("Element", name) }

// IsRing reports whether the values of a type can be added and multiplied among themselves.
func IsRing(name string) bool { return slices.Contains(below[name], name) }

// Result returns the type of a product of values of two types, in either order, or "" if there is none.
func Result(a, b string) string {
	switch {
	case a == Rational && b == "Element":
		return b
	case Takes(a, b):
		return a
	case Takes(b, a):
		return b
	}
	return ""
}
