package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"regexp"
	"strings"
	"text/tabwriter"
)

// oneDash finds a long flag in the messages of package flag, which spells it with one dash.
var oneDash = regexp.MustCompile(`(: |for flag |for )(-\w[\w-]+(:|$))`)

// parseFlags parses flags wherever they stand among args, and returns the other
// arguments and all that follow "--". The set must bear the command's name.
func parseFlags(flags *flag.FlagSet, args []string) (operands []string, err error) {
	flags.SetOutput(io.Discard)
	for len(args) > 0 {
		if err := flags.Parse(args); errors.Is(err, flag.ErrHelp) {
			printHelp(flags)
			return nil, err
		} else if err != nil {
			return nil, usageError(oneDash.ReplaceAllString(err.Error(), "$1-$2"))
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(operands, rest...), nil
		}
		operands, args = append(operands, rest[0]), rest[1:]
	}
	return operands, nil
}

// parseOnlyFlags parses the arguments of a command that takes no operands.
func parseOnlyFlags(flags *flag.FlagSet, args []string) error {
	operands, err := parseFlags(flags, args)
	if err == nil && len(operands) > 0 {
		return usageError(fmt.Sprintf("unexpected argument %q", operands[0]))
	}
	return err
}

func printHelp(flags *flag.FlagSet) {
	c := commands[flags.Name()]
	fmt.Printf("%s\n\n%s\n", c.usage(), c.summary)
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 3, ' ', 0)
	flags.VisitAll(func(f *flag.Flag) {
		value, usage := flag.UnquoteUsage(f)
		fmt.Fprintf(table, "    %s%s %s\t%s\n", "--"[:min(len(f.Name), 2)], f.Name, value, usage)
	})
	table.Flush()
}

// pathFlag defines a flag that names a file or a folder. It refuses an empty
// value, which is a script's unset variable and would otherwise mean the default.
func pathFlag(flags *flag.FlagSet, path *string, name, usage string) {
	flags.Func(name, usage, func(value string) error {
		if value == "" {
			return errors.New("the path is empty")
		}
		// A shell leaves the tilde in --out=~/x.
		if *path = value; strings.HasPrefix(value+"/", "~/") {
			home, err := os.UserHomeDir()
			*path = home + value[1:]
			return err
		}
		return nil
	})
}
