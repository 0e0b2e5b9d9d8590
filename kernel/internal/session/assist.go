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
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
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

// adviser returns an assistant for the cell that is running.
func (s *Session) adviser() assist.Assistant {
	return assist.Assistant{Scope: s.scope.Load(), Packages: assist.Packages{Importer: s.importer, Paths: s.workspace.Load().Implicit()}}
}

// hints returns advice on each error of the cell, or "" for it, and advice on all together.
// The program is nil after a syntax error.
func (x *execution) hints(program *check.Program, problems cell.Errors) (each []string, all string) {
	each = make([]string, len(problems))
	if problems[0].Source != x.cell.Source {
		return each, ""
	}
	x.importer.Context = x.ctx
	a := x.adviser()
	rewriting := a.Rewrite(problems)
	if rewriting.Compiles || program == nil {
		return each, rewriting.Hint
	}
	for i, p := range problems[:min(len(problems), mostErrors)] {
		if p.Source == x.cell.Source {
			each[i] = a.Hint(program, p)
		}
	}
	// A draft that still has errors is of use only where nothing else is.
	if each[0] != "" {
		return each, ""
	}
	return each, rewriting.Hint
}

// failureHint returns advice on an error at run time, or "".
func (x *execution) failureHint(outcome *protocol.Finished) string {
	if outcome.Fault != protocol.Failed || len(outcome.Frames) == 0 {
		return ""
	}
	if at, ok := x.position(outcome.Frames[0]); ok {
		return x.adviser().FailureHint(at, outcome.Message)
	}
	return ""
}

// warnings returns what looks wrong in a cell that compiles.
func (s *Session) warnings(program *check.Program) []cell.Error {
	return append(assist.Warnings(program), assist.Habits(program)...)
}

// note says what the cell's change of the session could not reach.
func (x *execution) note(before, after *scope.Scope) {
	for _, note := range assist.Notes(before, after, x.importer, x.cell.Serial) {
		x.out.Stream("stderr", note+"\n")
	}
}
