// Package scope remembers what cells have declared, as Go text.
//
// No cell imports another. Each is checked, and compiled, as a package main of
// its own that repeats the declarations it needs. Lower-case names therefore
// mean the same in every cell, and a Scope can be immutable.
package scope

import (
	"iter"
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
	// Closures holds what the function literals that were stored in a variable use.
	Closures []ID
	// Boxed holds the types whose values are put into interfaces, or looked for in
	// them, by a function's code, or by the function values that a variable may hold.
	Boxed []ID
	// BoxedByClosures is the part of a function's Boxed that is in the function values it makes.
	BoxedByClosures []ID

	Methods  map[string]ID // of a type
	Receiver ID            // of a method

	Generic bool // or, of a type, only a constraint: no value has just this type
	Slotted bool // a function or method that redefinition can replace in running code
	Frozen  bool // a function whose body no longer compiles, and lives on in its slot
	Dynamic bool // a function that calls function values or interface methods
	Shared  bool // a variable that a call could change

	HoldsFunctions bool // a variable with room for a function value

	Revision   int // the serial number of the run that last changed its code, or gave a variable a whole new value
	Source     *cell.Source
	Start, End int // byte offsets in Source
}

// A Scope is the entities of a session at one moment, and the names that reach
// them. An entity whose name has been taken is hidden: it stays while others
// use it. The zero Scope is empty. A Scope is changed only between
// [Scope.Clone] and being shared. Only what lists all of it takes longer as it grows.
type Scope struct {
	contents
	namesakes index[string]       // the entities, by their Name
	dots      *trie[string, bool] // the names that imports with a dot have had

	// These are as of the last call of Prune.
	pruned   contents
	users    index[ID] // the entities, by what they need
	revision int
}

type contents struct {
	entities *trie[ID, *Entity]
	names    *trie[string, ID]
}

// Clone returns a copy to change.
func (s *Scope) Clone() *Scope { return new(*s) }

// Get returns an entity, or nil.
func (s *Scope) Get(id ID) *Entity { return s.entities.get(id) }

// Lookup returns the entity that a name means, or nil.
func (s *Scope) Lookup(name string) *Entity { return s.Get(s.names.get(name)) }

// Visible reports whether a name means e.
func (s *Scope) Visible(e *Entity) bool {
	if e.Kind == Method {
		receiver := s.Get(e.Receiver)
		return s.Visible(receiver) && receiver.Methods[e.Name] == e.ID
	}
	return s.names.get(e.Name) == e.ID
}

// All returns every entity, hidden or not, oldest first.
func (s *Scope) All() []*Entity { return s.sorted(s.entities.keys()) }

// Named returns the entities that were declared with a name, hidden or not, oldest first.
func (s *Scope) Named(name string) []*Entity { return s.sorted(s.namesakes.members(name)) }

// sorted returns those of some entities that exist, once each and oldest first.
func (s *Scope) sorted(ids iter.Seq[ID]) (entities []*Entity) {
	for _, id := range slices.Compact(slices.Sorted(ids)) {
		if e := s.Get(id); e != nil {
			entities = append(entities, e)
		}
	}
	return entities
}

// Names returns the names in order.
func (s *Scope) Names() []string { return slices.Sorted(s.names.keys()) }

// Title returns what users call e, such as f or Point.Add.
func (s *Scope) Title(e *Entity) string {
	if e.Kind == Method {
		return s.Get(e.Receiver).Name + "." + e.Name
	}
	return e.Name
}

// Put adds an entity, or replaces the one with its ID, without naming it.
func (s *Scope) Put(e *Entity) {
	s.entities = s.entities.with(e.ID, e)
	s.namesakes.set(e.Name, e.ID, true)
}

// Edit replaces an entity by a copy, and returns the copy to be changed.
func (s *Scope) Edit(id ID) *Entity {
	e := *s.Get(id)
	e.Methods = maps.Clone(e.Methods)
	s.Put(&e)
	return &e
}

// Bind makes an entity's name mean it.
func (s *Scope) Bind(id ID) {
	name := s.Get(id).Name
	s.names = s.names.with(name, id)
	s.dots = s.dots.with(name, name[0] == '.')
}

// Hide makes a name mean nothing.
func (s *Scope) Hide(name string) { s.names = s.names.with(name, 0) }

// Reach returns the entities that roots lead to by next, roots included, oldest first.
func (s *Scope) Reach(roots []ID, next func(*Entity) []ID) []*Entity {
	seen := map[ID]bool{}
	for todo := slices.Clone(roots); len(todo) > 0; todo = todo[1:] {
		if e := s.Get(todo[0]); e != nil && !seen[e.ID] {
			seen[e.ID] = true
			todo = append(todo, next(e)...)
		}
	}
	return s.sorted(maps.Keys(seen))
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

// Needs returns the entities that must stay for as long as e does.
func (e *Entity) Needs() []ID { return append(e.Uses(), e.MethodIDs()...) }

// DotImports returns the imports whose names need no package's before them.
func (s *Scope) DotImports() []*Entity {
	var ids []ID
	for name := range s.dots.keys() {
		ids = append(ids, s.names.get(name))
	}
	return s.sorted(slices.Values(ids))
}
