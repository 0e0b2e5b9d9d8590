package check

import (
	"fmt"
	"go/types"
	"maps"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// Notes says what a cell's redefinitions could not reach, given the session before and after it.
func Notes(before, after *scope.Scope, packages Packages, serial int) (notes []string) {
	note := func(holders []string, one, many, rest string) {
		if n := len(holders); n == 1 {
			notes = append(notes, fmt.Sprintf("note: %s %s %s", holders[0], one, rest))
		} else if n > 1 {
			notes = append(notes, fmt.Sprintf("note: %s %s %s", enumerate(holders), many, rest))
		}
	}
	var frozen []string
	for _, e := range after.All() {
		switch old := before.Get(e.ID); {
		case old == nil || e.Kind == scope.Import:
		case e.Frozen && !old.Frozen:
			frozen = append(frozen, after.Title(e))
		case before.Visible(old) && !after.Visible(e) && (e.Kind != scope.Method || after.Visible(after.Get(e.Receiver))):
			note(holders(after, e, serial), "still uses", "still use", "the old "+after.Title(e)+"; run the cells that define them again")
		case e.Kind == scope.Func && e.Generic && e.Revision != old.Revision:
			closures := slices.DeleteFunc(holders(after, e, serial), func(name string) bool {
				holder := after.Lookup(name)
				return holder == nil || holder.Kind != scope.Var
			})
			note(closures, "still uses", "still use", "the old "+e.Name+", since it is generic")
		case e.Kind == scope.Type && after.Visible(e) && methodsChanged(before, after, old, e):
			note(boxes(after, packages, e, serial), "may hold", "may hold",
				"values of "+e.Name+" in interfaces; those keep their old methods and count as another type until they are stored again")
		}
	}
	for _, old := range before.All() {
		if now := after.Lookup(old.Name); old.Kind == scope.Type && before.Visible(old) && now != nil && now.Kind == scope.Type && now.ID != old.ID {
			lost := slices.DeleteFunc(slices.Sorted(maps.Keys(old.Methods)), func(name string) bool {
				return now.Methods[name] != 0 || before.Get(old.Methods[name]).Source == old.Source
			})
			note(lost, "is a method", "are methods", "of the old "+old.Name+" only; run the cells that define them again")
		}
	}
	note(frozen, "no longer compiles and keeps", "no longer compile and keep", "the old methods and functions")
	for i, text := range notes {
		if strings.Contains(text, " still uses ") || strings.Contains(text, " is a method ") {
			notes[i] = strings.Replace(text, "the cells that define them", "the cell that defines it", 1)
		}
	}
	return notes
}

func methodsChanged(before, after *scope.Scope, old, now *scope.Entity) bool {
	return !maps.EqualFunc(old.Methods, now.Methods, func(a, b scope.ID) bool {
		return a == b && (after.Get(b).Slotted || before.Get(a).Revision == after.Get(b).Revision)
	})
}

// holders returns the visible entities of earlier cells that use old.
func holders(s *scope.Scope, old *scope.Entity, serial int) (titles []string) {
	for _, e := range s.All() {
		if e == old || !s.Visible(e) || e.Source.Serial == serial {
			continue
		}
		uses := e.Uses()
		if e.Kind == scope.Var {
			uses = append(e.Type.Refs(), e.Closures...)
		}
		if slices.Contains(uses, old.ID) {
			titles = append(titles, s.Title(e))
		}
	}
	return titles
}

// boxes returns the variables of earlier cells that have room for a value of the type e inside an interface.
func boxes(s *scope.Scope, packages Packages, e *scope.Entity, serial int) (names []string) {
	objects := Package(s, packages).Scope()
	pointer := types.NewPointer(objects.Lookup(e.Name).Type())
	var holds func(t types.Type, seen map[types.Type]bool) bool
	holds = func(t types.Type, seen map[types.Type]bool) bool {
		if seen[t] {
			return false
		}
		seen[t] = true
		if i, ok := t.Underlying().(*types.Interface); ok {
			for m := range i.Methods() {
				if found, _, _ := types.LookupFieldOrMethod(pointer, false, m.Pkg(), m.Name()); found == nil {
					return false
				}
			}
			return true
		}
		// Libraries' types are taken to hold only what they were made to hold.
		if named, ok := types.Unalias(t).(*types.Named); ok && named.Obj().Pkg().Path() != scope.MainPath {
			return false
		}
		switch t := t.Underlying().(type) {
		case *types.Map:
			return holds(t.Key(), seen) || holds(t.Elem(), seen)
		case interface{ Elem() types.Type }:
			return holds(t.Elem(), seen)
		case *types.Struct:
			return slices.ContainsFunc(slices.Collect(t.Fields()), func(f *types.Var) bool { return holds(f.Type(), seen) })
		}
		return false
	}
	for _, name := range s.Names() {
		if v := s.Lookup(name); v.Kind == scope.Var && v.Source.Serial != serial && holds(objects.Lookup(name).Type(), map[types.Type]bool{}) {
			names = append(names, name)
		}
	}
	return names
}

// enumerate writes two or more names as a phrase, and counts those beyond the first few.
func enumerate(names []string) string {
	const most = 8
	if n := len(names); n > most+1 {
		names = append(slices.Clone(names[:most]), fmt.Sprintf("%d more", n-most))
	}
	return strings.Join(names[:len(names)-1], ", ") + " and " + names[len(names)-1]
}
