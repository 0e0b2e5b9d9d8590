package cell

import (
	"go/token"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// IsComplete says whether code can run as it is, and if more must follow, how to indent it.
func IsComplete(code string) (engine.Completeness, string) {
	l := scan(code)
	if n := len(l.commands); n > 0 {
		last := l.commands[n-1]
		// A console has no other way to end a script than an empty line.
		if last.takesBody() && !strings.HasSuffix(code, "\n\n") || strings.HasSuffix(code[last.Start:], `\`) {
			return engine.Incomplete, ""
		}
	}
	if _, err := Parse(&Source{Code: code}); err == nil {
		return engine.Complete, ""
	}
	switch last := l.last(); {
	case l.stray >= 0:
		return engine.Invalid, ""
	case l.cutShort:
		return engine.Incomplete, ""
	case len(l.open) > 0:
		return engine.Incomplete, strings.Repeat("\t", len(l.open))
	case last.IsOperator() && !endsStatement(last):
		return engine.Incomplete, "\t"
	}
	return engine.Invalid, ""
}

func endsStatement(t token.Token) bool {
	switch t {
	case token.RPAREN, token.RBRACK, token.RBRACE, token.INC, token.DEC, token.SEMICOLON:
		return true
	}
	return false
}
