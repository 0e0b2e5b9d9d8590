// Package depend finds the cells of a notebook that depend on some others, such
// as its solutions, without running or type-checking any.
//
// A cell depends on a marked one if it reads a name that a marked or dependent
// cell has declared or may have changed. Reading a function reads what its body
// does, and changing a value changes those that share its memory. Where syntax
// does not settle the matter, the cell is taken to depend: an output that is left
// out costs little, and an answer that is handed out cannot be called back.
package depend

import (
	"maps"
	"slices"
	"strings"
)

// A Cell is a code cell that has run.
type Cell struct {
	Code       string
	Count      int // its execution count, or 0
	Marked     bool
	Unfinished bool // it failed or did not run, so a name that it declares may have kept its old value
}

// A Need says that a cell takes something from a marked cell.
type Need struct {
	Source int    // the index of the marked cell
	Name   string // what it takes, directly or not; "" if that has no name
}

// A Result holds what [Trace] has found.
type Result struct {
	Needs    map[int]Need     // by the index of each dependent cell
	Exports  map[int][]string // the names of each marked cell that others use
	Written  []string         // patterns of the files that marked and dependent cells write
	Shuffled bool             // the outputs are not those of one run from top to bottom
}

// These stand for state that has no name in Go.
const (
	world    = "(files)"    // the files and the environment
	anything = "(anything)" // read by a cell that may see every name; changed by one that may touch any
	argument = "(argument)" // what a function was given
	displays = "(displays)" // outputs that a later cell may update
)

type set map[string]bool

func (s set) add(other set) { maps.Copy(s, other) }

// Trace follows the marked cells' effects through the others. Code in another
// language than Go is not read, and all after a marked cell depends on it.
func Trace(cells []Cell, isGo bool) Result {
	r := Result{Needs: map[int]Need{}, Exports: map[int][]string{}, Shuffled: shuffled(cells)}
	s, marks := session{}, map[string]Need{}
	// After runs in any order, a cell may have seen what any other did. Then no
	// mark is ever lifted, and the cells are read again until there is no new one.
	// So they are after a run in a kernel that had been used, but there a declaration lifts a mark.
	for known := -1; known < len(marks)+len(r.Needs); {
		known = len(marks) + len(r.Needs)
		for i, c := range cells {
			r.follow(i, c, s.effectsOf(c.Code, isGo), marks)
		}
		if !r.Shuffled && !resumed(cells) {
			break
		}
	}
	for i, c := range cells {
		if need, ok := marks[displays]; ok && !c.Marked && makesDisplay.MatchString(c.Code) {
			r.Needs[i] = Need{Source: need.Source}
		}
	}
	return r
}

// follow carries the marks, which are on names, past cell i.
func (r *Result) follow(i int, c Cell, e *effects, marks map[string]Need) {
	need, depends := Need{Source: i}, c.Marked
	for _, name := range slices.Sorted(maps.Keys(marks)) {
		mark := marks[name]
		if c.Marked || name == displays || name != anything && !e.reads[name] && !e.reads[anything] {
			continue
		}
		if mark.Name != "" && e.reads[mark.Name] && !slices.Contains(r.Exports[mark.Source], mark.Name) {
			r.Exports[mark.Source] = append(r.Exports[mark.Source], mark.Name)
		}
		if !depends || need.Name == "" {
			need, depends = mark, true
		}
	}
	if !depends {
		if !r.Shuffled && !c.Unfinished && !e.discards {
			maps.DeleteFunc(marks, func(name string, _ Need) bool { return e.defines[name] })
		}
		return
	}
	if !c.Marked {
		r.Needs[i] = need
	}
	r.Written = append(r.Written, e.written...)
	for _, names := range []set{e.defines, e.assigns, e.changes} {
		for name := range names {
			if c.Marked {
				need.Name = ""
				if !strings.HasPrefix(name, "(") {
					need.Name = name
				}
			}
			marks[name] = need
		}
	}
}

// resumed reports whether the kernel had run something before the first cell, as on a second Run All.
func resumed(cells []Cell) bool {
	first := slices.IndexFunc(cells, func(c Cell) bool { return c.Count > 0 })
	return first >= 0 && cells[first].Count > 1
}

// shuffled reports whether the execution counts show that some cell ran twice or out of turn.
func shuffled(cells []Cell) bool {
	last := 0
	for _, c := range cells {
		if c.Count == 0 {
			continue
		}
		if last > 0 && c.Count != last+1 {
			return true
		}
		last = c.Count
	}
	return false
}
