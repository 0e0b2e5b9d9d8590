package session

import (
	"go/types"
	"sync"
	"time"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/assist"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// helpPatience is how long help waits for the workspace of a kernel that has just started.
const helpPatience = 2 * time.Second

// assistant is the state of completion and help. It has importers of its own,
// since a running cell may be using the session's.
type assistant struct {
	mu          sync.Mutex
	quick, deep *assist.Sketcher
	manual      *assist.Manual
}

// consult calls ask with an assistant for this moment, unless the worker is still being built.
func (s *Session) consult(deep bool, ask func(assist.Assistant)) {
	for start := time.Now(); s.workspace.Load() == nil; time.Sleep(5 * time.Millisecond) {
		if time.Since(start) > helpPatience {
			return
		}
	}
	a, w := &s.assist, s.workspace.Load()
	a.mu.Lock()
	defer a.mu.Unlock()
	if a.manual == nil {
		compiled := w.Importer()
		a.quick = &assist.Sketcher{Compiled: compiled, Dir: w.SourceDir}
		a.deep = &assist.Sketcher{Compiled: compiled, Dir: w.SourceDir, Deep: true}
		a.manual = assist.NewManual(w.SourceDir)
	}
	var importer types.Importer = a.quick
	if deep {
		importer = a.deep
	}
	ask(assist.Assistant{Scope: s.scope.Load(), Packages: assist.Packages{Importer: importer, Paths: w.Implicit()}, Manual: a.manual})
}

// Complete proposes names at a byte offset of code.
func (s *Session) Complete(code string, offset int) engine.Completion {
	c := engine.Completion{Start: offset, End: offset}
	s.consult(false, func(a assist.Assistant) { c = a.Complete(code, offset) })
	return c
}

// Inspect describes the name at a byte offset of code.
func (s *Session) Inspect(code string, offset int) (help host.Bundle) {
	s.consult(true, func(a assist.Assistant) { help = a.Inspect(code, offset) })
	return help
}

// help answers a cell that asks for help, such as ?nt.GF, and reports whether the cell was one.
func (s *Session) help(code string, out engine.Output) (failure *engine.Failure, asked bool) {
	name, asked := assist.Query(code)
	if asked {
		s.consult(true, func(a assist.Assistant) {
			if page, err := a.Explain(name); err != nil {
				failure = plainFailure("NameError", err.Error())
			} else {
				out.Page(page)
			}
		})
	}
	return failure, asked
}

// hint returns advice on a compile error, or "". The program is nil after a syntax error.
func (s *Session) hint(program *check.Program, fault cell.Error) string {
	if program == nil {
		return ""
	}
	packages := assist.Packages{Importer: s.importer, Paths: s.workspace.Load().Implicit()}
	return assist.Assistant{Scope: s.scope.Load(), Packages: packages}.Hint(program, fault)
}

// warnings returns what looks wrong in a cell that compiles.
func (s *Session) warnings(program *check.Program) []cell.Error { return assist.Warnings(program) }

// note says what the cell's change of the session could not reach.
func (x *execution) note(before, after *scope.Scope) {
	for _, note := range assist.Notes(before, after, x.importer, x.cell.Serial) {
		x.out.Stream("stderr", note+"\n")
	}
}
