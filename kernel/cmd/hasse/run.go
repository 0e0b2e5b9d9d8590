package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/runner"
)

func init() {
	register(command{
		name:    "run",
		args:    "PATH… [--out DIR] [--html [--no-code] [--no-solutions]] [--check [--exact]] [--strict] [-p NAME=VALUE] [--timeout TIME]",
		summary: "run notebooks, and store or check their outputs",
		run:     runNotebooks,
	})
}

func runNotebooks(ctx context.Context, args []string) error {
	opts := runner.Options{Log: os.Stderr}
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	pathFlag(flags, &opts.Out, "out", "write the results in `DIR` (default: update each notebook in place)")
	flags.BoolVar(&opts.HTML, "html", false, "write HTML pages too")
	flags.BoolVar(&opts.Check, "check", false, "compare the results with the stored ones, and leave the notebooks as they are")
	flags.BoolVar(&opts.Exact, "exact", false, "with --check, fail for a new rendering or warning too")
	flags.BoolVar(&opts.Strict, "strict", false, "fail a notebook in which a cell warns")
	flags.Func("timeout", "fail a cell that runs longer than `TIME`, such as 90s", func(arg string) (err error) {
		if opts.Timeout, err = time.ParseDuration(arg); err != nil || opts.Timeout < 0 {
			return errors.New("write a time with its unit, such as 90s, 5m or 1h30m")
		}
		return nil
	})
	flags.Func("p", "set `NAME=VALUE` after the cell tagged parameters; may be repeated", func(arg string) error {
		name, value, ok := strings.Cut(arg, "=")
		if !ok || name == "" {
			return errors.New("write it as NAME=VALUE")
		}
		opts.Parameters = append(opts.Parameters, runner.Parameter{Name: strings.TrimSpace(name), Value: value})
		return nil
	})
	pageFlags(flags, &opts.Page)
	paths, err := parseFlags(flags, args)
	switch {
	case err != nil:
		return err
	case len(paths) == 0:
		return usageError("name a notebook or a folder")
	case !opts.HTML && (opts.Page.NoCode || opts.Page.NoSolutions):
		return usageError("--no-code and --no-solutions act on pages: add --html")
	case opts.Exact && !opts.Check:
		return usageError("--exact says how to compare: add --check")
	}
	return runner.Run(ctx, paths, opts)
}
