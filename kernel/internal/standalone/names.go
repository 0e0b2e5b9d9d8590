package standalone

import (
	"cmp"
	"fmt"
	"go/types"
	"maps"
	"path"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// An imported is a package that the program may need.
type imported struct {
	name, spelling string
	shadowed       bool // some function that uses it has a variable of its name
	used, effect   bool
}

func (p *program) imported(importPath string) *imported {
	if p.imports[importPath] == nil {
		name := path.Base(importPath)
		if pkg, err := p.packages.Import(importPath); err == nil {
			name = pkg.Name()
		}
		p.imports[importPath] = &imported{name: name}
	}
	return p.imports[importPath]
}

// unwritten returns name, or the like of it, which nothing else in the program is called.
func (p *program) unwritten(name string) string {
	for p.written[name] {
		name += "_"
	}
	return name
}

// invented is like unwritten, and keeps the name for the caller.
func (p *program) invented(name string) string {
	name = p.unwritten(name)
	p.written[name] = true
	return name
}

// chooseNames spells the packages and all but the local variables. What cannot have its own name
// gets that and the number of its cell, which no cell has written and so no block can hide.
func (p *program) chooseNames(main scope.ID) {
	taken := map[string]bool{"main": true, "init": true}
	for _, name := range types.Universe.Names() {
		taken[name] = true
	}
	for _, t := range p.things {
		for _, part := range t.Type {
			if part.Role == scope.Package {
				p.imported(part.Code)
			}
		}
	}
	// Of the methods that have shared a name, the last keeps it, and so satisfies interfaces.
	ids := slices.SortedFunc(maps.Keys(p.things), func(a, b scope.ID) int { return cmp.Compare(uint64(a), uint64(b)) })
	for _, id := range slices.Backward(ids) {
		if t := p.things[id]; t.Kind == scope.Method && id > 0 {
			title := fmt.Sprint(t.Receiver, ".", t.Name)
			t.spelling = p.ownName(t, taken[title])
			taken[title] = true
		}
	}
	// The user's names go before those of packages, and those before ours.
	for _, id := range ids {
		if t := p.things[id]; t.Kind != scope.Method && id > 0 && !t.local {
			t.spelling = p.ownName(t, taken[t.Name])
			taken[t.Name] = true
		}
	}
	for _, importPath := range slices.Sorted(maps.Keys(p.imports)) {
		i := p.imports[importPath]
		if i.spelling = i.name; i.shadowed || taken[i.name] {
			i.spelling = p.invented(i.name + "pkg")
		}
		taken[i.spelling], p.written[i.spelling] = true, true
	}
	for _, id := range slices.Backward(ids) {
		if t := p.things[id]; id == main {
			t.spelling = "main"
		} else if id < 0 && !t.local {
			t.spelling = p.invented(t.Name)
		}
	}
}

func (p *program) ownName(t *thing, taken bool) string {
	if !taken {
		return t.Name
	}
	if t.cell == 0 {
		return p.invented(t.Name + "_old")
	}
	return p.invented(fmt.Sprintf("%s_%d", t.Name, t.cell))
}

// localNames spells the variables of a cell's function. Each may hide whatever that function does not mention.
func (p *program) localNames(part *part) map[scope.ID]string {
	taken := map[string]bool{}
	var locals []*thing
	for _, s := range part.body {
		for _, name := range s.text {
			if t := p.things[name.Ref]; name.Role == scope.Package {
				taken[p.imported(name.Code).spelling] = true
			} else if t != nil && t.local {
				locals = append(locals, t)
			} else if t != nil && t.Kind != scope.Method {
				taken[t.spelling] = true
			}
		}
	}
	names := map[scope.ID]string{}
	for _, t := range locals {
		if names[t.ID] != "" {
			continue
		}
		name := t.Name
		if t.ID < 0 {
			name = p.unwritten(name)
		}
		for n := 2; taken[name] || types.Universe.Lookup(name) != nil; n++ {
			name = p.unwritten(fmt.Sprintf("%s_%d", t.Name, n))
		}
		names[t.ID], taken[name] = name, true
	}
	return names
}

// spell closes the names of a text.
func (p *program) spell(text scope.Text, locals map[scope.ID]string) string {
	return text.Spell(func(part scope.Part) string {
		switch part.Role {
		case scope.Package:
			i := p.imported(part.Code)
			i.used = true
			return cmp.Or(i.spelling, i.name)
		case scope.Universe:
			return part.Code
		}
		return cmp.Or(locals[part.Ref], p.things[part.Ref].spelling)
	})
}
