package assist

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/generate"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A change is what one cell has done to the session.
type change struct {
	before, after *scope.Scope
	packages      check.Packages
	serial        int
	notes         []string
}

// Notes says what a cell's redefinitions could not reach, given the session before and after it.
func Notes(before, after *scope.Scope, packages check.Packages, serial int) []string {
	c := &change{before: before, after: after, packages: packages, serial: serial}
	var frozen []string
	for _, e := range after.Changed(before) {
		switch old := before.Get(e.ID); {
		case e.Kind == scope.Import:
		case e.Frozen && !old.Frozen:
			frozen = append(frozen, after.Title(e))
		case before.Visible(old) && !after.Visible(e) && (e.Kind != scope.Method || after.Visible(after.Get(e.Receiver))):
			holders := c.holders(e)
			c.note(holders, "still uses", "still use", "the old "+after.Title(e)+runAgain(holders))
		case e.Kind == scope.Func && e.Generic && e.Revision != old.Revision:
			closures := slices.DeleteFunc(c.holders(e), func(name string) bool {
				holder := after.Lookup(name)
				return holder == nil || holder.Kind != scope.Var
			})
			c.note(closures, "still uses", "still use", "the old "+e.Name+", since it is generic")
		}
	}
	if after.Revision() == serial {
		c.renewals()
	}
	for _, old := range after.Replaced(before) {
		if now := after.Lookup(old.Name); old.Kind == scope.Type && now.Kind == scope.Type {
			// A method that stood beside the type has been taken out of that cell on purpose.
			lost := slices.DeleteFunc(slices.Sorted(maps.Keys(old.Methods)), func(name string) bool {
				return now.Methods[name] != 0 || before.Get(old.Methods[name]).Source == old.Source
			})
			c.note(lost, "is a method", "are methods", "of the old "+old.Name+" only"+runAgain(lost))
		}
	}
	c.note(frozen, "no longer compiles and keeps", "no longer compile and keep", "the old methods and functions")
	return c.notes
}

// note adds a sentence about some names, if there are any. Its verb is one or many.
func (c *change) note(names []string, one, many, rest string) {
	if len(names) == 1 {
		many = one
	}
	if len(names) > 0 {
		c.notes = append(c.notes, fmt.Sprintf("note: %s %s %s", enumerate(names), many, rest))
	}
}

func runAgain(names []string) string {
	if len(names) == 1 {
		return "; run the cell that defines it again"
	}
	return "; run the cells that define them again"
}

// holders returns the visible entities of earlier cells that use old.
func (c *change) holders(old *scope.Entity) (titles []string) {
	for _, e := range c.after.Users(old.ID) {
		if e == old || !c.after.Visible(e) || e.Source.Serial == c.serial {
			continue
		}
		uses := e.Uses()
		if e.Kind == scope.Var {
			uses = append(e.Type.Refs(), e.Closures...)
		}
		if slices.Contains(uses, old.ID) {
			titles = append(titles, c.after.Title(e))
		}
	}
	return titles
}

// renewals names the variables that may know a type as it was. A type whose
// methods change is a new one to the runtime, and so is each type that is built on it.
func (c *change) renewals() {
	before, after := generate.NewGraph(c.before), generate.NewGraph(c.after)
	var causes, others []*scope.Entity
	for _, e := range c.after.All() {
		name := scope.Text{{Role: scope.Name, Ref: e.ID}}
		switch {
		case e.Kind != scope.Type || c.before.Get(e.ID) == nil || before.Key(name) == after.Key(name):
		case e.Revision == c.serial || c.hasNewMethod(e):
			causes = append(causes, e)
		default:
			others = append(others, e)
		}
	}
	for todo := append(causes, others...); len(todo) > 0; {
		cause, family := todo[0], todo[:1:1]
		var rest []*scope.Entity
		for _, e := range todo[1:] {
			if slices.Contains(c.after.Reach([]scope.ID{e.ID}, (*scope.Entity).Needs), cause) {
				family = append(family, e)
			} else {
				rest = append(rest, e)
			}
		}
		c.renewal(family)
		todo = rest
	}
}

func (c *change) hasNewMethod(e *scope.Entity) bool {
	return slices.ContainsFunc(e.MethodIDs(), func(id scope.ID) bool { return c.after.Get(id).Revision == c.serial })
}

// renewal reports on a type, which comes first, and those that are new because of it.
func (c *change) renewal(family []*scope.Entity) {
	objects := check.Package(c.after, c.packages).Scope()
	var names []string
	var renewed []types.Type
	for _, e := range family {
		if c.after.Visible(e) {
			names, renewed = append(names, e.Name), append(renewed, objects.Lookup(e.Name).Type())
		}
	}
	canHold := func(t types.Type) bool {
		i, ok := t.(*types.Interface)
		return ok && slices.ContainsFunc(renewed, func(t types.Type) bool { return !types.IsInterface(t) && hasMethodsOf(t, i) })
	}
	var boxes, closures []string
	for _, name := range c.after.Names() {
		v := c.after.Lookup(name)
		if v.Kind != scope.Var || v.Revision == c.serial || c.before.Get(v.ID) == nil {
			continue
		}
		if check.HasRoom(objects.Lookup(name).Type(), canHold) {
			boxes = append(boxes, name)
		}
		if slices.ContainsFunc(family, func(e *scope.Entity) bool { return slices.Contains(c.before.Get(v.ID).Boxed, e.ID) }) {
			closures = append(closures, name)
		}
	}
	cause, likewise := family[0].Name, ""
	if others := slices.DeleteFunc(names, func(name string) bool { return name == cause }); len(others) > 0 {
		likewise = ". The same goes for " + enumerate(others) + ", built on " + cause
	}
	c.note(boxes, "may hold", "may hold", "values of "+cause+" in interfaces; "+
		"those keep their old methods and count as another type until they are stored again"+likewise)
	c.note(closures, "may hold a function that was", "may hold functions that were", "compiled before the methods of "+cause+" changed, "+
		"for which a new "+cause+" in an interface is another type"+runAgain(closures)+likewise)
}

// hasMethodsOf reports whether t, or a pointer to it, has a method of each name that i has.
func hasMethodsOf(t types.Type, i *types.Interface) bool {
	for m := range i.Methods() {
		if found, _, _ := types.LookupFieldOrMethod(t, true, m.Pkg(), m.Name()); found == nil {
			return false
		}
	}
	return true
}

// enumerate writes names as a phrase, and counts those beyond the first few.
func enumerate(names []string) string {
	const most = 8
	if len(names) == 1 {
		return names[0]
	}
	if n := len(names); n > most+1 {
		names = append(slices.Clone(names[:most]), fmt.Sprintf("%d more", n-most))
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}
