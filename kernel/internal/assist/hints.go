package assist

import (
	"go/ast"
	"go/token"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
)

// Hint returns advice on one error of a checked cell, or "": the name that was
// probably meant, or how Go writes an idiom of Sage or PARI.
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
	}
	return idiomHint(p)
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
	if loop := p.rangeAt(); loop != nil && p.listOf(loop.X) != "" {
		return "Did you mean " + p.listOf(loop.X) + "?"
	}
	return ""
}

func (p place) text(n ast.Node) string { return p.Cell.Text(n.Pos(), n.End()) }
