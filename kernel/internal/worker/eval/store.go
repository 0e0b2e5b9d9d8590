// Package eval holds a session's values, and runs direct cells on them by reflection.
package eval

import (
	"reflect"
	"slices"
	"unsafe"

	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// A Store is the variables of a session, and the types and symbols that direct cells may name.
// One cell uses it at a time.
type Store struct {
	symbols   map[string]any
	types     map[string]reflect.Type
	variables map[int64]unsafe.Pointer
}

// NewStore returns a store with a library's functions, pointers to its variables, and nil pointers to its types.
func NewStore(symbols, types map[string]any) *Store {
	s := &Store{symbols: symbols, types: map[string]reflect.Type{}, variables: map[int64]unsafe.Pointer{}}
	symbols["print"], symbols["println"] = support.Print, support.Println
	for key, pointer := range types {
		s.Type(key, pointer)
	}
	return s
}

// Type makes known the type that pointer points to, and pointer's own.
func (s *Store) Type(key string, pointer any) {
	t := reflect.TypeOf(pointer)
	s.types[key], s.types["*"+key] = t.Elem(), t
}

// Var returns a pointer, of the same type as pointer, to a variable.
func (s *Store) Var(id int64, key string, pointer any) any {
	s.Type(key, pointer)
	return s.variable(id, s.types[key]).Addr().Convert(reflect.TypeOf(pointer)).Interface()
}

// Bind stores a pointer to a variable in *target.
func (s *Store) Bind(id int64, key string, target any) {
	pointer := reflect.ValueOf(target).Elem()
	// Goroutines of earlier cells may be reading it.
	if v := reflect.ValueOf(s.Var(id, key, pointer.Interface())); !pointer.Equal(v) {
		pointer.Set(v)
	}
}

// variable returns a variable as a value of type t. Its type may have been
// another, with the same layout, when it was made.
func (s *Store) variable(id int64, t reflect.Type) reflect.Value {
	if s.variables[id] == nil {
		support.Fit(int(t.Size()), 1)
		s.variables[id] = reflect.New(t).UnsafePointer()
	}
	return reflect.NewAt(t, s.variables[id]).Elem()
}

// Drop forgets variables.
func (s *Store) Drop(ids []int64) {
	for _, id := range ids {
		delete(s.variables, id)
	}
}

// CanRun reports whether the store has all that a program names.
func (s *Store) CanRun(p protocol.Program) bool {
	return !slices.ContainsFunc(p.Types, func(key string) bool { return s.types[key] == nil }) &&
		!slices.ContainsFunc(p.Symbols, func(name string) bool { return s.symbols[name] == nil })
}
