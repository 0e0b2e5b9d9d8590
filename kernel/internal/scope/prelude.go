package scope

import (
	"fmt"
	"strings"
)

// A Prelude declares entities to the type checker. Visible ones have their own
// names, and functions have no bodies.
type Prelude struct {
	Code     string
	Entities map[string]ID     // by their names in Code
	Packages map[string]string // paths, by their names in Code
}

// Predeclared names, in a prelude, a package that has each predeclared type with an X before its name.
const Predeclared = "predeclared" + Mark

// Prelude declares roots and all that their types mention, except for what
// omit accepts. It avoids the predeclared names that are taken.
func (s *Scope) Prelude(roots []ID, omit func(*Entity) bool, taken func(name string) bool) Prelude {
	p := Prelude{Entities: map[string]ID{}, Packages: map[string]string{}}
	aliases := map[string]string{}
	spell := func(part Part) string {
		switch part.Role {
		case Place, EntryCheck:
			return ""
		case Package:
			if aliases[part.Code] == "" {
				aliases[part.Code] = fmt.Sprintf("package%s%d", Mark, len(aliases))
				p.Packages[aliases[part.Code]] = part.Code
			}
			return aliases[part.Code]
		case Universe:
			if taken(part.Code) {
				return Predeclared + ".X" + part.Code
			}
			return part.Code
		}
		return s.checkerName(s.Get(part.Ref))
	}
	var b strings.Builder
	b.WriteString("package p\n")
	for _, e := range s.Reach(roots, func(e *Entity) []ID { return append(e.Head.Refs(), e.MethodIDs()...) }) {
		if e.Kind == Import || omit(e) || e.Kind == Method && s.Get(e.Receiver).Methods[e.Name] != e.ID {
			continue
		}
		if e.Kind != Method {
			p.Entities[s.checkerName(e)] = e.ID
		}
		b.WriteString(e.Head.Spell(spell))
		b.WriteString("\n")
	}
	p.Code = b.String()
	return p
}

func (s *Scope) checkerName(e *Entity) string {
	if e.Kind == Method || s.Visible(e) {
		return e.Name
	}
	return fmt.Sprintf("%s%s%d", e.Name, Mark, e.ID)
}
