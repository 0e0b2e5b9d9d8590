// Package scope remembers what cells have declared, as Go text.
//
// No cell imports another. Each is checked, and compiled, as a package main of
// its own that repeats the declarations it needs. Lower-case names therefore
// mean the same in every cell, and a Scope can be immutable.
package scope

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
)

// An ID names an entity for as long as the session lasts. It is never 0.
type ID int64

// NewID returns the nth ID of the run with this serial number.
func NewID(serial, n int) ID { return ID(serial)*1e6 + ID(n) }

// A Kind is what sort of thing an entity is.
type Kind int

// The kinds of entity.
const (
	Import Kind = iota
	Const
	Type
	Func
	Method
	Var
)

// An Entity is one declared thing. It is not changed once it is in a Scope.
type Entity struct {
	ID   ID
	Kind Kind
	Name string // for an import with a dot, the dot and the path
	Doc  string
	Path string // of an import

	// Type is the type of a variable or a typed constant, the type of a function
	// (a method's receiver comes first), or what follows the name of a type.
	// Equal texts mean identical types.
	Type Text
	// Head declares the entity to the type checker.
	Head Text
	// Body is a whole function or method. For a variable whose type Go cannot
	// spell, it is a declaration that gives Self that type, and Type is empty.
	Body Text
	// Stub is a method that passes its calls on to its slot.
	Stub Text
	// Closures holds what the function literals in a variable's initialiser use.
	Closures []ID

	Methods  map[string]ID // of a type
	Receiver ID            // of a method

	Generic bool // or, of a type, only a constraint: no value has just this type
	Slotted bool // a function or method that redefinition can replace in running code
	Frozen  bool // a function whose body no longer compiles, and lives on in its slot
	Dynamic bool // a function that calls function values or interface methods
	Shared  bool // a variable that a call could change

	Revision   int // the serial number of the run that last changed its code
	Source     *cell.Source
	Start, End int // byte offsets in Source
}

// A Scope is the entities of a session at one moment, and the names that reach
// them. An entity whose name has been taken is hidden: it stays while others
// use it. The zero Scope is empty. A Scope is changed only between
// [Scope.Clone] and being shared.
type Scope struct {
	entities map[ID]*Entity
	names    map[string]ID
}

// Clone returns a copy to change.
func (s *Scope) Clone() *Scope {
	c := &Scope{entities: map[ID]*Entity{}, names: map[string]ID{}}
	maps.Copy(c.entities, s.entities)
	maps.Copy(c.names, s.names)
	return c
}

// Get returns an entity, or nil.
func (s *Scope) Get(id ID) *Entity { return s.entities[id] }

// Lookup returns the entity that a name means, or nil.
func (s *Scope) Lookup(name string) *Entity { return s.entities[s.names[name]] }

// Visible reports whether a name means e.
func (s *Scope) Visible(e *Entity) bool {
	if e.Kind == Method {
		receiver := s.Get(e.Receiver)
		return s.Visible(receiver) && receiver.Methods[e.Name] == e.ID
	}
	return s.names[e.Name] == e.ID
}

// All returns every entity, hidden or not, oldest first.
func (s *Scope) All() []*Entity {
	return slices.SortedFunc(maps.Values(s.entities), older)
}

// Names returns the names in order.
func (s *Scope) Names() []string { return slices.Sorted(maps.Keys(s.names)) }

// Title returns what users call e, such as f or Point.Add.
func (s *Scope) Title(e *Entity) string {
	if e.Kind == Method {
		return s.Get(e.Receiver).Name + "." + e.Name
	}
	return e.Name
}

// Put adds an entity, or replaces the one with its ID, without naming it.
func (s *Scope) Put(e *Entity) { s.entities[e.ID] = e }

// Edit replaces an entity by a copy, and returns the copy to be changed.
func (s *Scope) Edit(id ID) *Entity {
	e := *s.entities[id]
	e.Methods = maps.Clone(e.Methods)
	s.entities[id] = &e
	return &e
}

// Bind makes an entity's name mean it.
func (s *Scope) Bind(id ID) { s.names[s.entities[id].Name] = id }

// Hide makes a name mean nothing.
func (s *Scope) Hide(name string) { delete(s.names, name) }

// Reach returns the entities that roots lead to by next, roots included, oldest first.
func (s *Scope) Reach(roots []ID, next func(*Entity) []ID) []*Entity {
	seen := Scope{entities: map[ID]*Entity{}}
	for todo := slices.Clone(roots); len(todo) > 0; {
		id := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if e := s.entities[id]; e != nil && seen.entities[id] == nil {
			seen.entities[id] = e
			todo = append(todo, next(e)...)
		}
	}
	return seen.All()
}

// Uses returns the entities that e's own code mentions.
func (e *Entity) Uses() []ID { return slices.Concat(e.Head.Refs(), e.Body.Refs(), e.Closures) }

// MethodIDs returns the methods of a type in the order of their names.
func (e *Entity) MethodIDs() []ID {
	var ids []ID
	for _, name := range slices.Sorted(maps.Keys(e.Methods)) {
		ids = append(ids, e.Methods[name])
	}
	return ids
}

// Prune drops the entities that no name leads to, and returns the variables among them.
func (s *Scope) Prune() (variables []ID) {
	kept := map[ID]*Entity{}
	for _, e := range s.Reach(slices.Collect(maps.Values(s.names)), (*Entity).needs) {
		kept[e.ID] = e
	}
	for id, e := range s.entities {
		if kept[id] == nil && e.Kind == Var {
			variables = append(variables, id)
		}
	}
	s.entities = kept
	return variables
}

// Find returns the newest entity that matches, hidden or not, or nil.
func (s *Scope) Find(matches func(*Entity) bool) (found *Entity) {
	for _, e := range s.entities {
		if matches(e) && (found == nil || e.ID > found.ID) {
			found = e
		}
	}
	return found
}

// WithoutValues returns the scope without its variables and all that depends on them.
func (s *Scope) WithoutValues() *Scope {
	kept := s.Clone()
	for name, id := range s.names {
		if slices.ContainsFunc(s.Reach([]ID{id}, (*Entity).needs), func(e *Entity) bool { return e.Kind == Var || e.Frozen }) {
			kept.Hide(name)
		}
	}
	kept.Prune()
	return kept
}

func (e *Entity) needs() []ID { return append(e.Uses(), e.MethodIDs()...) }

// DotImports returns the imports whose names need no package's before them.
func (s *Scope) DotImports() (imports []*Entity) {
	for name, id := range s.names {
		if name[0] == '.' {
			imports = append(imports, s.entities[id])
		}
	}
	slices.SortFunc(imports, older)
	return imports
}

func older(a, b *Entity) int { return cmp.Compare(a.ID, b.ID) }
