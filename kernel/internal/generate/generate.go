// Package generate writes the Go source of a cell's plugin.
//
// Every plugin is a package main that repeats the declarations it needs, under
// names that change whenever their meaning does. The dynamic linker binds equal
// symbols of data to their first definition, so a type is the same type in all plugins.
package generate

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A Plugin is the source of one cell's code.
type Plugin struct {
	Code    string
	Imports []string
	Entry   string // the function that runs the cell, of type func(support.Cell)
}

// unplaced ends the effect of the line directives before it.
const unplaced = "\n//line /generated:1\n"

// handle is the parameter of the entry function.
const handle = "cell" + scope.Mark

type writer struct {
	*Graph
	serial  int
	code    strings.Builder
	imports map[string]string
}

// Cell returns the plugin for a program. It fills the slots that are stale since
// the plugin with the serial number loaded, and tells the worker of the types in extra.
func Cell(p *check.Program, loaded int, extra []scope.Text) Plugin {
	w := &writer{Graph: NewGraph(p.Scope), serial: p.Cell.Serial, imports: map[string]string{}}
	var start scope.Text
	for _, e := range w.Stale(loaded) {
		if e.Kind == scope.Type {
			name := scope.Part{Role: scope.Name, Code: e.Name, Ref: e.ID}
			extra = append(extra, scope.Text{name}, scope.Text{{Code: "[]"}, name}, scope.Text{{Code: "[]*"}, name})
		}
	}
	for _, t := range extra {
		start.Write(fmt.Sprintf("%s.Type(%q, (*", handle, w.Key(t)))
		start.Append(t)
		start.Write(")(nil))\n")
	}
	body := append(start, w.steps(p)...)
	roots := w.targets(body, true)
	var slots []scope.ID
	for _, e := range w.Stale(loaded) {
		if e.Slotted {
			slots, roots = append(slots, e.ID), append(roots, node{e.ID, bound}, node{e.ID, storage})
		}
	}

	// A variable that only the statements use is local to them, and does not outlive its name.
	nodes, global := w.closure(roots...), map[node]bool{}
	for _, n := range nodes {
		for _, m := range w.needs(n) {
			global[m] = true
		}
		global[n] = global[n] || n.form != storage || w.scope.Get(n.id).Type == nil
	}
	for _, n := range nodes {
		if global[n] {
			w.declare(n)
		}
	}
	entry := fmt.Sprintf("run%s%d", scope.Mark, w.serial)
	w.printf("%sfunc %s(%s %s.Cell) {\n", unplaced, entry, handle, w.importName(rewrite.Support))
	for _, n := range nodes {
		if n.form == storage {
			w.bind(n, global[n])
		}
	}
	for _, id := range slots {
		w.printf("*%s = %s\n", w.name(node{id, storage}), w.value(id))
	}
	w.printf("%s.Begin()\n%s}\n", handle, w.spell(body, node{form: bound}))

	plugin := Plugin{Entry: entry, Imports: slices.Concat(slices.Sorted(maps.Keys(w.imports)), p.Effects)}
	var head strings.Builder
	head.WriteString("package main\n")
	for _, path := range slices.Sorted(maps.Keys(w.imports)) {
		fmt.Fprintf(&head, "import %s %q\n", w.imports[path], path)
	}
	plugin.Code = head.String() + w.code.String()
	return plugin
}

func (w *writer) printf(format string, args ...any) { fmt.Fprintf(&w.code, format, args...) }

func (w *writer) importName(path string) string {
	if w.imports[path] == "" {
		w.imports[path] = fmt.Sprintf("%s%s%d", identifier(path), scope.Mark, len(w.imports))
	}
	return w.imports[path]
}

// identifier keeps the letters of a path's last element, for the compiler's messages.
func identifier(path string) string {
	return strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' {
			return r
		}
		return -1
	}, scope.Text{{Role: scope.Package, Code: path}}.String())
}

// name returns the identifier of a node. No function or variable is exported, or the plugin would list it.
func (w *writer) name(n node) string {
	switch e := w.scope.Get(n.id); {
	case n.form == storage:
		return fmt.Sprintf("v_%s%s%d", e.Name, scope.Mark, e.ID)
	case n.form == bound:
		// The underscore hides a method's copy from reflection.
		return fmt.Sprintf("_%s%s_%d_%d", e.Name, scope.Mark, e.ID, w.serial)
	case e.Kind == scope.Method:
		return e.Name
	case e.Kind == scope.Func:
		return "f_" + e.Name + w.suffix(e.ID)
	default:
		return e.Name + w.suffix(e.ID)
	}
}

// value returns a function's bound copy as a value.
func (w *writer) value(id scope.ID) string {
	e := w.scope.Get(id)
	if e.Kind != scope.Method {
		return w.name(node{id, bound})
	}
	receiver := w.name(node{e.Receiver, declared})
	if strings.HasPrefix(e.Type.String(), "func(*") {
		receiver = "(*" + receiver + ")"
	}
	return receiver + "." + w.name(node{id, bound})
}

// spell writes the text of the node in.
func (w *writer) spell(t scope.Text, in node) string {
	return t.Spell(func(p scope.Part) string {
		switch p.Role {
		case scope.Place, scope.Universe:
			return p.Code
		case scope.Package:
			return w.importName(p.Code)
		case scope.Self:
			if in.form == storage {
				return w.name(in) + "_"
			}
			return w.name(in)
		case scope.Local:
			return p.Code + w.suffix(p.Ref)
		case scope.EntryCheck:
			if w.recurs(w.scope.Get(p.Ref)) {
				return w.importName(rewrite.Support) + ".Check();"
			}
			return ""
		}
		switch n := w.target(p, in.form == bound); {
		case n.form == storage:
			return "(*" + w.name(n) + ")"
		case n.id != p.Ref:
			return p.Code
		default:
			return w.name(n)
		}
	})
}

func (w *writer) declare(n node) {
	switch code := w.spell(w.text(n), n); {
	case n.form != storage:
		w.printf("%s%s\n", unplaced, code)
	case w.scope.Get(n.id).Type != nil:
		w.printf("%svar %s *%s\n", unplaced, w.name(n), code)
	default:
		// This package is never initialised, so the declaration only yields a type.
		w.printf("%s%s\nvar %s = &%[3]s_\n", unplaced, code, w.name(n))
	}
}

// bind points a storage node at the worker's variable.
func (w *writer) bind(n node, global bool) {
	name, t := w.name(n), w.scope.Get(n.id).Type
	if global {
		w.printf("%s.Bind(%d, %q, &%s)\n%[4]s := %[4]s\n", handle, n.id, w.Key(t), name)
	} else {
		w.printf("%s := %s.Var(%d, %q, (*%s)(nil)).(*%[5]s)\n", name, handle, n.id, w.Key(t), w.spell(t, n))
	}
	w.printf("_ = %s\n", name)
}
