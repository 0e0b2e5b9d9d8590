// Package engine is the contract between the Jupyter server, which knows
// nothing of Go, and the session, which knows nothing of sockets.
package engine

import (
	"context"

	"github.com/hasse-nt/hasse/internal/host"
)

// An Engine runs cells. Execute is called for one cell at a time; the other
// methods may be called while it runs.
type Engine interface {
	// Execute runs a cell and returns after all its output has gone to out.
	// The result is nil if the cell succeeded.
	Execute(ctx context.Context, cell Cell, out Output) *Failure
	// Interrupt is one press of the stop button.
	Interrupt()
	// IsComplete says whether code can run as it is, and how to indent its next line.
	IsComplete(code string) (status Completeness, indent string)
	// Complete proposes names at a byte offset of code.
	Complete(code string, offset int) Completion
	// Inspect describes the name at a byte offset of code; nil means nothing is known.
	Inspect(code string, offset int) host.Bundle
	// Close ends every process and removes every file of the session.
	Close() error
}

// A Cell is code to run.
type Cell struct {
	Code  string
	Count int // the execution count, which names the cell in errors
}

// Output receives what a cell produces. It is safe for concurrent use and stays
// valid after the cell ends, for goroutines that outlive it. A method may block
// to hold back a cell that prints faster than the front end reads.
type Output interface {
	Stream(name, text string) // name is "stdout" or "stderr"
	Display(host.Display)
	Result(host.Display) // the value of the final expression
	// Progress draws the cell's one progress bar, or with nil removes it. The end of the cell removes it too.
	Progress(host.Bundle)
	Page(host.Bundle) // help, as asked for by ?name
	// Input asks the user for a line. It fails if the front end cannot ask.
	Input(ctx context.Context, prompt string, password bool) (string, error)
}

// A Flusher is an [Output] that holds messages back, and drops an update when the next overtakes it.
type Flusher interface {
	// Flush returns when all that came before has been sent.
	Flush()
}

// A Failure is why a cell did not succeed.
type Failure struct {
	Name      string // the kind, such as "CompileError"
	Message   string
	Traceback []string // the lines that the front end shows
}

// Completeness is a status of Jupyter's is_complete_reply.
type Completeness string

// The values of Completeness.
const (
	Complete   Completeness = "complete"
	Incomplete Completeness = "incomplete"
	Invalid    Completeness = "invalid"
)

// A Completion lists what may replace the bytes of the code from Start to End.
type Completion struct {
	Start, End int
	Matches    []Match
}

// A Match is one proposal.
type Match struct {
	Text      string
	Kind      string // "function", "module", "instance", "class", "property", "keyword" or "magic"
	Signature string
}
