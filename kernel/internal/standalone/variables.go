package standalone

import (
	"go/ast"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A definition is a statement that defines variables of the session. It stays as it
// is if they are local to the cell, and else becomes an assignment.
type definition struct {
	variables  []scope.ID
	short      bool       // it has :=, which may assign to some of them
	assignment scope.Text // nil if it has no values
	uses       []scope.ID // what its values mention
}

// definition returns what a statement of the cell's top level defines, or nil.
func (w *writer) definition(s ast.Stmt) *definition {
	spec := specOf(s)
	d := &definition{short: isA[*ast.AssignStmt](s)}
	names := make([]ast.Expr, len(spec.Names))
	for i, name := range spec.Names {
		if id := w.pass.Objects[w.pass.Info.ObjectOf(name)]; id != 0 {
			w.declare(id)
			d.variables = append(d.variables, id)
		}
		names[i] = name
	}
	if d.variables == nil {
		return nil
	}
	w.assigning(names...)
	if len(spec.Values) > 0 {
		w.list(spec.Values)
		values := w.take()
		w.list(names)
		d.uses, d.assignment = values.Refs(), slices.Concat(w.take(), code(" = "), values)
	}
	return d
}

// defined returns the variables that a cell defines, in order and once each.
func (part *part) defined() (ids []scope.ID) {
	for _, s := range part.body {
		if s.definition != nil {
			ids = append(ids, s.definition.variables...)
		}
	}
	seen := map[scope.ID]bool{}
	return slices.DeleteFunc(ids, func(id scope.ID) bool {
		defer func() { seen[id] = true }()
		return seen[id]
	})
}

// mentions returns all that a cell's code declares or uses.
func (part *part) mentions() (ids []scope.ID) {
	for _, d := range part.decls {
		ids = append(ids, refs(d.text)...)
	}
	for _, s := range part.body {
		ids = append(ids, refs(s.text)...)
	}
	return ids
}

// refs returns all that a text declares or uses.
func refs(text scope.Text) (ids []scope.ID) {
	for _, part := range text {
		if part.Ref != 0 {
			ids = append(ids, part.Ref)
		}
	}
	return ids
}

// findLocals marks the variables whose values never pass from a cell to a function or to another cell.
func (p *program) findLocals() {
	global := map[scope.ID]bool{}
	var together [][]scope.ID // the variables of each definition, which are all local or none
	for _, part := range p.parts {
		for _, d := range part.decls {
			for _, id := range refs(d.text) {
				global[id] = true
			}
		}
		own := map[scope.ID]bool{}
		for _, s := range part.body {
			d := s.definition
			if d == nil {
				d = &definition{uses: refs(s.text)}
			}
			for _, id := range d.uses {
				global[id] = global[id] || !own[id]
			}
			// Unlike :=, var cannot assign to some variables and declare others.
			again := slices.ContainsFunc(d.variables, func(id scope.ID) bool { return own[id] })
			for _, id := range d.variables {
				// A pointer or a closure from an earlier cell sees the new value.
				watched := p.things[id].Shared && p.things[id].cell != part.number
				global[id] = global[id] || watched || again && !own[id] && !d.short
				own[id] = true
			}
			together = append(together, d.variables)
		}
	}
	for spreading := true; spreading; {
		spreading = false
		for _, ids := range together {
			if slices.ContainsFunc(ids, func(id scope.ID) bool { return global[id] }) {
				for _, id := range ids {
					spreading = spreading || !global[id]
					global[id] = true
				}
			}
		}
	}
	for _, id := range slices.Concat(together...) {
		p.things[id].local = !global[id]
	}
}

// settleDefinitions turns into assignments those of a cell's definitions that declare no local variable.
func (p *program) settleDefinitions(part *part) {
	own := map[scope.ID]bool{}
	for _, s := range part.body {
		d := s.definition
		if d == nil {
			continue
		}
		novel := slices.DeleteFunc(slices.Clone(d.variables), func(id scope.ID) bool { return own[id] })
		switch {
		case len(novel) > 0 && p.things[novel[0]].local:
			p.useUnread(part, s, novel)
		case d.assignment != nil:
			s.text = d.assignment
		default:
			s.text = nil
			for _, id := range d.variables {
				if v := p.things[id]; own[id] || v.cell != part.number {
					s.text.Append(ref(id), code(" = *new("), v.Type, code("); "))
				}
			}
		}
		for _, id := range novel {
			own[id] = true
		}
	}
}

// useUnread follows a definition with a use of each variable that nothing reads, as Go demands inside a function.
func (p *program) useUnread(part *part, s *statement, variables []scope.ID) {
	for _, id := range variables {
		if !part.read[id] {
			s.text.Append(code(s.after+"\n_ = "), ref(id))
			s.after = ""
		}
	}
}
