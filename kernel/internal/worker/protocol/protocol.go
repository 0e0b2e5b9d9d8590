// Package protocol defines what the kernel and its worker tell each other, as
// two streams of gobs.
package protocol

import "github.com/hasse-nt/hasse/internal/host"

// The worker's file descriptors for the two streams, and for a copy of the runtime's report of a crash.
const (
	RequestFD = 3
	EventFD   = 4
	CrashFD   = 5
)

// A Request goes from the kernel to the worker. One field is set.
type Request struct {
	Run       *Run
	Interrupt bool
	Shown     bool // the answer to each Display
	Input     *Input
}

// A Run is a cell to run: a plugin, or else the statements of a direct cell.
type Run struct {
	Plugin   string
	Direct   Program
	Commands []Command
	Args     []string // for os.Args
	Drop     []int64  // variables that are no longer needed
}

// A Command is one that acts on the worker's process, or starts another from it.
type Command struct {
	Action Action
	Words  []string
	Text   string
	Dir    string
}

// An Action is the kind of a Command.
type Action int

// The actions.
const (
	Shell     Action = iota + 1 // run Words in Dir, and only mention a failure
	Script                      // run Words with Text as input, and fail if it does
	Env                         // show the variable Words[0] or all, or set it to Words[1]
	ChangeDir                   // to Dir, and show the directory
	Write                       // Text to the file Words[0]
	Append
)

// An Input is a line for standard input, or its end.
type Input struct {
	Line string
	EOF  bool
}

// An Event goes from the worker to the kernel. One field is set. What the
// worker printed before an event is in its pipes by then.
type Event struct {
	Display   *host.Display
	Progress  *host.Progress
	WantInput bool
	Shortage  string // of memory, which explains a death before the next Finished
	Finished  *Finished
}

// Finished is the outcome of a Run.
type Finished struct {
	Began   bool // false if a plugin did not load, or a direct cell needs what the worker lacks
	Defined int  // how many of its variables the cell has defined
	Result  *host.Display
	Fault   Fault
	Message string
	Frames  []Frame // the cells' own, innermost first
	Dir     string  // the working directory
}

// A Fault is why a cell ended early.
type Fault int

// The faults.
const (
	NoFault Fault = iota
	Panicked
	Failed // by an error
	Interrupted
	OutOfMemory
	StackOverflow
)

// A Frame is a position as the compiler records it.
type Frame struct {
	File string
	Line int
}
