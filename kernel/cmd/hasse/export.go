package main

import (
	"context"
	"flag"
	"os"

	"github.com/hasse-nt/hasse/kernel/internal/export"
)

func init() {
	register(command{
		name:    "export",
		args:    "PATH… --out DIR [--to go] [--no-code] [--no-solutions] [--student]",
		summary: "write notebooks as HTML from their stored outputs, or as Go programs",
		run:     exportNotebooks,
	})
}

func exportNotebooks(ctx context.Context, args []string) error {
	var opts export.Options
	flags := flag.NewFlagSet("export", flag.ContinueOnError)
	var out string
	pathFlag(flags, &out, "out", "write the pages or programs in `DIR`")
	to := flags.String("to", "html", "write each notebook in this `FORM`: html, or go for a program")
	flags.BoolVar(&opts.Student, "student", false, "leave out the solutions, and write each notebook without them too, with its files")
	pageFlags(flags, &opts)
	paths, err := parseFlags(flags, args)
	switch {
	case err != nil:
		return err
	case len(paths) == 0:
		return usageError("name a notebook or a folder")
	case out == "":
		return usageError("say where the pages go with --out")
	case *to == "go":
		return exportPrograms(ctx, paths, out, opts)
	case *to != "html":
		return usageError("--to takes html or go")
	}
	report, err := export.Stored(paths, out, opts)
	report.Print(os.Stderr)
	return err
}

func pageFlags(flags *flag.FlagSet, opts *export.Options) {
	flags.BoolVar(&opts.NoCode, "no-code", false, "show outputs without their code")
	flags.BoolVar(&opts.NoSolutions, "no-solutions", false, "leave the cells tagged solution out of the pages")
}
