package session

import (
	"strings"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

func (x *execution) showTable(rows [][]any, note any, headers ...any) {
	t := &render.Table{Headers: headers, Note: note, Len: len(rows), MaxRows: len(rows), Row: func(i int) []any { return rows[i] }}
	x.out.Display(host.Display{Data: host.Bundle{"text/plain": t.Text(), "text/html": t.HTML()}})
}

func (x *execution) showHelp() {
	var rows [][]any
	for _, u := range cell.Commands {
		rows = append(rows, []any{strings.TrimSpace(u.Name + " " + u.Args), u.Summary})
	}
	rows = append(rows, []any{"?NAME", "show the documentation of a name, such as ?nt.GF"})
	x.showTable(rows, "Cells are Go. Names persist, nt, display, plot and the standard library need no import, and a final expression is displayed.",
		"command", "what it does")
}

func (x *execution) showNames() {
	kinds := map[scope.Kind]string{scope.Import: "import", scope.Const: "const", scope.Type: "type", scope.Func: "func", scope.Method: "method", scope.Var: "var"}
	s := x.scope.Load()
	var rows [][]any
	for _, name := range s.Names() {
		e := s.Lookup(name)
		for _, id := range append([]scope.ID{e.ID}, e.MethodIDs()...) {
			e := s.Get(id)
			rows = append(rows, []any{s.Title(e), kinds[e.Kind], e.Path + strings.TrimSpace(e.Type.String()), e.Source.Name()})
		}
	}
	if rows == nil {
		x.out.Stream("stdout", "Nothing is defined.\n")
		return
	}
	x.showTable(rows, nil, "name", "kind", "definition", "cell")
}
