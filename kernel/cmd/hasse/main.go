// Command hasse is the Jupyter kernel for number theory in Go, and the tools
// that go with it. Run "hasse help" for the list.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"os/signal"
	"slices"
	"strings"
	"syscall"
	"text/tabwriter"
)

// A command is one subcommand. Each has a file of its own, which registers it.
type command struct {
	name    string
	args    string // as shown after the name in the usage line
	summary string
	// run's context ends on SIGINT, SIGTERM or SIGHUP.
	run func(ctx context.Context, args []string) error
	// ownsInterrupt leaves SIGINT to the command.
	ownsInterrupt bool
}

var commands = map[string]command{}

func register(c command) { commands[c.name] = c }

// errReported makes the exit status 1 for a command that has said why already.
var errReported = errors.New("failed")

// A usageError is a mistake in the command line. The exit status is 2.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() { os.Exit(dispatch(os.Args[1:])) }

func dispatch(args []string) (status int) {
	if len(args) == 0 {
		listCommands(os.Stderr)
		return 2
	}
	switch args[0] {
	case "help", "-h", "-help", "--help":
		if len(args) == 1 || args[1] == "help" {
			listCommands(os.Stdout)
			return 0
		}
		args = []string{args[1], "--help"}
	case "--version":
		args = []string{"version"}
	}
	c, ok := commands[args[0]]
	if !ok {
		fmt.Fprintf(os.Stderr, "hasse: there is no command %q\n\n", args[0])
		listCommands(os.Stderr)
		return 2
	}

	signals := []os.Signal{syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // Under nohup it stays ignored.
		signals = append(signals, syscall.SIGHUP)
	}
	if !c.ownsInterrupt {
		signals = append(signals, os.Interrupt)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	defer stop()
	context.AfterFunc(ctx, stop) // A second signal ends us at once.

	var misuse usageError
	switch err := c.run(ctx, args[1:]); {
	case err == nil, errors.Is(err, flag.ErrHelp):
		return 0
	case errors.As(err, &misuse):
		fmt.Fprintf(os.Stderr, "hasse %s: %v\n%s\n", c.name, err, c.usage())
		return 2
	case !errors.Is(err, errReported):
		fmt.Fprintf(os.Stderr, "hasse %s: %v\n", c.name, err)
	}
	return 1
}

// outliveReader lets a command finish when nobody reads its output any more, as after "| head".
func outliveReader() { signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) }

func (c command) usage() string { return strings.TrimSpace("usage: hasse " + c.name + " " + c.args) }

func listCommands(w io.Writer) {
	fmt.Fprint(w, "Hasse is a Jupyter kernel for number theory in Go.\n\n")
	table := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	for _, name := range slices.Sorted(maps.Keys(commands)) {
		fmt.Fprintf(table, "    hasse %s\t%s\n", name, commands[name].summary)
	}
	table.Flush()
	fmt.Fprint(w, "\n\"hasse help COMMAND\" shows a command's arguments.\n")
}
