package generate

import (
	"fmt"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// A form is one of the ways in which an entity appears in a plugin.
type form int

const (
	// declared is a type, a constant, or a function or method that values may
	// hold. It calls other functions through their slots. Its symbol, and its
	// code, are the same in all plugins.
	declared form = iota
	// bound is a plugin's private copy of a function. It calls other such copies
	// directly, and the compiler inlines and analyses them as in any program.
	bound
	// storage is a pointer to a variable, or to a slot, which holds the newest bound copy.
	storage
)

type node struct {
	id   scope.ID
	form form
}

// A Graph knows what each entity of a scope needs in a plugin, and what it is called there.
type Graph struct {
	scope    *scope.Scope
	edges    map[node][]node
	versions map[node]int
}

// NewGraph returns the graph of a scope, which must not change afterwards.
func NewGraph(s *scope.Scope) *Graph {
	return &Graph{scope: s, edges: map[node][]node{}, versions: map[node]int{}}
}

// text returns the code that stands for a node.
func (g *Graph) text(n node) scope.Text {
	switch e := g.scope.Get(n.id); {
	case n.form == declared && e.Stub != nil:
		return e.Stub
	case n.form == storage && e.Type != nil:
		return e.Type
	case e.Body != nil:
		return e.Body
	default:
		return e.Head
	}
}

// target returns the node that a part means. Early says whether its code is a bound copy.
func (g *Graph) target(p scope.Part, early bool) node {
	e := g.scope.Get(p.Ref)
	live, direct := e.Slotted && !e.Frozen, early && p.Role == scope.Call
	switch {
	case e.Kind == scope.Var:
		return node{e.ID, storage}
	case e.Kind == scope.Method && p.Role == scope.Name:
		return node{e.ID, storage}
	case e.Kind == scope.Method && live && g.scope.Get(e.Receiver).Methods[e.Name] != e.ID, live && direct:
		return node{e.ID, bound}
	case e.Kind == scope.Method:
		return node{e.Receiver, declared}
	case e.Slotted && (e.Frozen || p.Role != scope.Name):
		return node{e.ID, storage}
	}
	return node{e.ID, declared}
}

func (g *Graph) targets(t scope.Text, early bool) (nodes []node) {
	for _, p := range t {
		if p.Role == scope.Name || p.Role == scope.Call || p.Role == scope.HeldCall {
			nodes = append(nodes, g.target(p, early))
		}
	}
	return nodes
}

func (g *Graph) needs(n node) []node {
	nodes, known := g.edges[n]
	if !known {
		nodes = g.targets(g.text(n), n.form == bound)
		for _, method := range g.scope.Get(n.id).MethodIDs() {
			nodes = append(nodes, node{method, declared})
		}
		g.edges[n] = nodes
	}
	return nodes
}

// closure returns roots and all that they need.
func (g *Graph) closure(roots ...node) (nodes []node) {
	seen := map[node]bool{}
	for todo := slices.Clone(roots); len(todo) > 0; todo = todo[1:] {
		if n := todo[0]; !seen[n] {
			seen[n] = true
			nodes, todo = append(nodes, n), append(todo, g.needs(n)...)
		}
	}
	return nodes
}

// version returns the latest revision of anything that a node needs. It is part
// of the node's symbol, so equal symbols mean equal code. A type that gains a
// method thus becomes a new type to the runtime, with the same layout in memory.
func (g *Graph) version(n node) int {
	v, known := g.versions[n]
	if !known {
		for _, m := range g.closure(n) {
			e := g.scope.Get(m.id)
			if replaceable := m.form == storage || m.form == declared && e.Stub != nil; !replaceable || e.Frozen && e.Kind == scope.Func {
				v = max(v, e.Revision)
			}
		}
		g.versions[n] = v
	}
	return v
}

func (g *Graph) suffix(id scope.ID) string {
	return fmt.Sprintf("%s%d_%d", scope.Mark, id, g.version(node{id, declared}))
}

// Key returns the name under which the worker knows a type.
func (g *Graph) Key(t scope.Text) string { return t.Key(g.suffix) }

// Stale returns the functions whose slots must be filled, and the types that
// are new to the worker, if its last plugin had this serial number.
func (g *Graph) Stale(serial int) (stale []*scope.Entity) {
	if g.scope.Revision() <= serial {
		return nil
	}
	for _, e := range g.scope.All() {
		if e.Slotted && !e.Frozen && g.version(node{e.ID, bound}) > serial ||
			e.Kind == scope.Type && !e.Generic && g.scope.Visible(e) && g.version(node{e.ID, declared}) > serial {
			stale = append(stale, e)
		}
	}
	return stale
}

// recurs reports whether a function may call itself, as far as can be told.
func (g *Graph) recurs(e *scope.Entity) bool {
	calls := func(e *scope.Entity) []scope.ID {
		return slices.DeleteFunc(e.Body.Refs(), func(id scope.ID) bool { return g.scope.Get(id).Kind == scope.Var })
	}
	return e.Dynamic || slices.Contains(g.scope.Reach(calls(e), calls), e)
}
