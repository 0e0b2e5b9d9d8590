package main

import (
	"context"
	"errors"
	"flag"
	"os"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/runner"
)

func init() {
	register(command{
		name:    "run",
		args:    "PATH… [--out DIR] [--html] [--check] [-p NAME=VALUE]",
		summary: "run notebooks, and store or check their outputs",
		run:     runNotebooks,
	})
}

func runNotebooks(ctx context.Context, args []string) error {
	opts := runner.Options{Log: os.Stderr}
	flags := flag.NewFlagSet("run", flag.ContinueOnError)
	flags.StringVar(&opts.Out, "out", "", "write the results in this `folder` (default: update each notebook in place)")
	flags.BoolVar(&opts.HTML, "html", false, "write HTML pages too")
	flags.BoolVar(&opts.Check, "check", false, "compare the outputs with the stored ones, and leave the notebooks as they are")
	flags.DurationVar(&opts.Timeout, "timeout", 0, "fail a cell that runs longer than this, such as 90s")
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
	}
	return runner.Run(ctx, paths, opts)
}
