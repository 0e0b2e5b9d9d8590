package count

import (
	"fmt"
	"strings"
)

// A Method is a way to count points.
type Method int

// The methods. Auto picks one of the others.
const (
	Auto Method = iota
	AllPairs
	LegendreSum
	SquareTable
	MestreLinear
	Mestre
	Schoof
	SchoofElkies
	SEA
	Satoh
	CanonicalLift
	CM
	Supersingular
	Subfield
	methodCount
)

var methodNames = [methodCount]struct{ name, title string }{
	{"auto", "the best method"},
	{"all-pairs", "trying all pairs (x, y)"},
	{"legendre-sum", "a sum of Legendre symbols"},
	{"square-table", "a table of squares"},
	{"mestre-linear", "Mestre's method with linear search"},
	{"mestre", "Mestre's method with baby steps and giant steps"},
	{"schoof", "Schoof's algorithm"},
	{"schoof-elkies", "the Schoof–Elkies algorithm"},
	{"sea", "the Schoof–Elkies–Atkin algorithm"},
	{"satoh", "Satoh's algorithm"},
	{"canonical-lift", "the canonical lift"},
	{"cm", "complex multiplication"},
	{"supersingular", "the method for supersingular curves"},
	{"subfield", "descent to a subfield"},
}

// Methods returns every method but Auto.
func Methods() []Method {
	var all []Method
	for m := AllPairs; m < methodCount; m++ {
		all = append(all, m)
	}
	return all
}

func (m Method) valid() bool { return Auto <= m && m < methodCount }

// String returns the name that Parse reads.
func (m Method) String() string {
	if !m.valid() {
		return fmt.Sprintf("Method(%d)", int(m))
	}
	return methodNames[m].name
}

// Title names the method in a sentence.
func (m Method) Title() string {
	if !m.valid() {
		return m.String()
	}
	return methodNames[m].title
}

// Parse returns the method with the given name. It ignores letter case, spaces,
// hyphens and underscores.
func Parse(name string) (Method, error) {
	plain := strings.NewReplacer(" ", "", "-", "", "–", "", "_", "")
	var names []string
	for m, known := range methodNames {
		if strings.EqualFold(plain.Replace(name), plain.Replace(known.name)) {
			return Method(m), nil
		}
		names = append(names, known.name)
	}
	return Auto, fmt.Errorf("no method of counting points is called %q: there are %s", name, strings.Join(names, ", "))
}
