package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"golang.org/x/term"

	"github.com/hasse-nt/hasse/internal/bundle"
	"github.com/hasse-nt/hasse/kernel/internal/batch"
)

func init() {
	register(command{
		name:    "count",
		args:    "[FILE] [--method M] [--threads N] [--group] [--shard I/N] [--out FILE]\n       hasse count --merge FILE…\n       hasse count --slurm",
		summary: "count the points of each curve in a CSV or JSON Lines list",
		run:     countCurves,
	})
}

func countCurves(ctx context.Context, args []string) error {
	opts := batch.Options{Ignored: func(names []string) { fmt.Fprintf(os.Stderr, "note  these fields are ignored: %q\n", names) }}
	flags := flag.NewFlagSet("count", flag.ContinueOnError)
	flags.StringVar(&opts.Method, "method", "", "count by the method `M`: "+strings.Join(batch.Methods(), ", ")+" (default: the best for each curve)")
	flags.IntVar(&opts.Threads, "threads", 0, "use at most `N` threads (default: one for each core)")
	flags.BoolVar(&opts.Group, "group", false, "give the structure of the group too")
	flags.Func("shard", "with `I/N`, count only every Nth curve, from the Ith on", opts.Shard.Set)
	var out string
	pathFlag(flags, &out, "out", "write to `FILE`, and go on where an earlier run stopped")
	merge := flags.Bool("merge", false, "print the results of all shards in the order of the list")
	slurm := flags.Bool("slurm", false, "print a script that counts a list as a Slurm job array")
	paths, err := parseFlags(flags, args)
	switch {
	case err != nil:
		return err
	case *slurm && flags.NFlag()+len(paths) > 1:
		return usageError("--slurm takes nothing else: the script gets the list and the flags")
	case *slurm:
		return printSlurmScript()
	case *merge && flags.NFlag() > 1:
		return usageError("--merge takes no other flag")
	case *merge:
		return reportRows(batch.Merge(paths, os.Stdout))
	case len(paths) > 1:
		return usageError("name one list of curves")
	case opts.Threads < 0:
		return usageError("--threads must be positive")
	}

	input := os.Stdin
	if len(paths) == 1 && paths[0] != "-" {
		if input, err = os.Open(paths[0]); err != nil {
			return err
		}
		defer input.Close()
	} else if term.IsTerminal(int(input.Fd())) {
		fmt.Fprintln(os.Stderr, `Type curves such as {"p": 101, "a": 2, "b": 3}, one a line, and Ctrl-D to end.`)
	}
	list, _ := input.Stat()
	if results, err := os.Stat(out); err == nil && os.SameFile(list, results) {
		return usageError("--out names the list itself")
	}
	if term.IsTerminal(int(os.Stderr.Fd())) && (out != "" || !term.IsTerminal(int(os.Stdout.Fd()))) {
		opts.Progress = os.Stderr
	}
	if out == "" {
		return reportRows(batch.Count(ctx, input, os.Stdout, opts))
	}
	sum, err := batch.CountToFile(ctx, input, out, opts)
	if errors.Is(err, context.Canceled) {
		return fmt.Errorf("stopped after %d rows: the same command goes on from there", sum.Rows)
	}
	return reportRows(sum, err)
}

func printSlurmScript() error {
	script, err := fs.ReadFile(bundle.Files, "docs/count.slurm")
	if err == nil {
		_, err = os.Stdout.Write(script)
	}
	return err
}

func reportRows(sum batch.Summary, err error) error {
	switch {
	case errors.Is(err, context.Canceled):
		return fmt.Errorf("stopped after %d rows", sum.Rows)
	case err == nil && sum.Failed > 0:
		return fmt.Errorf("%d of %d rows could not be counted: see the lines with \"error\"", sum.Failed, sum.Rows)
	case err == nil && sum.Rows == 0:
		fmt.Fprintln(os.Stderr, "hasse count: there were no curves to count")
	}
	return err
}
