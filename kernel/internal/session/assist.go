package session

import (
	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// assistant is the state of completion and help.
type assistant struct{}

// Complete proposes names at a byte offset of code.
func (s *Session) Complete(_ string, offset int) engine.Completion {
	return engine.Completion{Start: offset, End: offset}
}

// Inspect describes the name at a byte offset of code.
func (s *Session) Inspect(string, int) host.Bundle { return nil }

// help answers a cell that asks for help, such as ?nt.GF, and reports whether the cell was one.
func (s *Session) help(string, engine.Output) (*engine.Failure, bool) { return nil, false }

// hint returns advice on a compile error, or "". The program is nil after a syntax error.
func (s *Session) hint(*check.Program, cell.Error) string { return "" }

// warnings returns what looks wrong in a cell that compiles.
func (s *Session) warnings(*check.Program) []cell.Error { return nil }
