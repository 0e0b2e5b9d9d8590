// Package gonb speaks the display protocol of gonb, another Go kernel: a gob
// stream of records on the named pipe in GONB_PIPE. It holds the records and
// the side of a program that displays; the kernel's side is package gonbpipe.
package gonb

// The environment variables that name the pipes.
const (
	PipeVariable     = "GONB_PIPE"      // from the program to the kernel
	BackPipeVariable = "GONB_PIPE_BACK" // from the kernel to the program
)

// A Record is one thing to display. Gob matches fields by name, so the names are gonb's.
type Record struct {
	Data      map[string]any // a string or []byte for each MIME type
	Metadata  map[string]any
	DisplayID string // the first record with an ID adds an output, and later ones replace it
}
