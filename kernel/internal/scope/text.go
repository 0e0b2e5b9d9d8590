package scope

import (
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
)

// A Text is Go code whose names are left open, to be spelled for the type
// checker, for the compiler or for the user.
type Text []Part

// A Part is a stretch of code or one name.
type Part struct {
	Role Role
	Code string // the code, the name as the user wrote it, or a package's path
	Ref  ID
}

// A Role says how a part is used.
type Role int

// The roles. Only Code, Place, Package and Universe have no Ref.
const (
	Code       Role = iota
	Place           // a line directive
	Package         // the name of a package
	Universe        // a predeclared name, which a cell may take for itself
	Self            // the name that the text declares
	Name            // a constant, type, variable, embedded field or function value
	Call            // a function or method that is called
	HeldCall        // the same inside a function literal, which may outlive redefinitions
	Local           // a type declared inside the generic function Ref
	EntryCheck      // where the function Ref looks for an interrupt if it is recursive
)

// Mark is the letter that sets generated names apart from the user's. A
// generated name is the user's, Mark, and then digits and underscores.
const Mark = "ᐧ"

// Must is the function that the checker wraps around a call whose error becomes the cell's.
const Must = "must" + Mark

var suffix = regexp.MustCompile(Mark + `[0-9_]*`)

// Unmark removes the generated suffixes from the names in text.
func Unmark(text string) string { return suffix.ReplaceAllString(text, "") }

// Write appends code.
func (t *Text) Write(code string) {
	if code != "" {
		*t = append(*t, Part{Code: code})
	}
}

// Add appends a name.
func (t *Text) Add(role Role, name string, ref ID) { *t = append(*t, Part{role, name, ref}) }

// Qualified appends a name of another package.
func (t *Text) Qualified(path, name string) {
	t.Add(Package, path, 0)
	t.Write("." + name)
}

// Append appends other texts.
func (t *Text) Append(others ...Text) { *t = append(*t, slices.Concat(others...)...) }

// Refs returns the entities that t mentions.
func (t Text) Refs() []ID {
	var refs []ID
	for _, p := range t {
		if p.Ref != 0 && p.Role != Self && p.Role != Local && p.Role != EntryCheck {
			refs = append(refs, p.Ref)
		}
	}
	return refs
}

// Spell returns the code, with every part but plain code spelled by name.
func (t Text) Spell(name func(Part) string) string {
	var b strings.Builder
	for _, p := range t {
		if p.Role == Code {
			b.WriteString(p.Code)
		} else {
			b.WriteString(name(p))
		}
	}
	return b.String()
}

// Same reports whether two texts are the same code, wherever they were written.
func (t Text) Same(u Text) bool {
	id := func(id ID) string { return fmt.Sprintf("%s%d", Mark, id) }
	return t.Key(id) == u.Key(id)
}

// Key returns a form of the code that depends only on its meaning, given a suffix for the name of each entity.
func (t Text) Key(suffix func(ID) string) string {
	return t.Spell(func(p Part) string {
		switch {
		case p.Role == Place:
			return ""
		case p.Ref != 0:
			return p.Code + suffix(p.Ref)
		case p.Role == Universe && p.Code == "byte":
			return "uint8"
		case p.Role == Universe && p.Code == "rune":
			return "int32"
		}
		return p.Code
	})
}

var majorVersion = regexp.MustCompile(`/v[0-9]+$`)

// String returns the code as a user would write it.
func (t Text) String() string {
	return t.Spell(func(p Part) string {
		switch p.Role {
		case Place, EntryCheck:
			return ""
		case Package:
			return path.Base(majorVersion.ReplaceAllString(p.Code, ""))
		}
		return p.Code
	})
}
