package main

import (
	"context"
	"fmt"
	"os"

	"github.com/hasse-nt/hasse/kernel/internal/export"
	"github.com/hasse-nt/hasse/kernel/internal/setup"
	"github.com/hasse-nt/hasse/kernel/internal/standalone"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
)

// exportPrograms is hasse export --to go.
func exportPrograms(ctx context.Context, paths []string, out string, opts export.Options) error {
	if opts != (export.Options{NoSolutions: opts.NoSolutions}) {
		return usageError("of the flags for pages, a Go program takes only --no-solutions")
	}
	env, err := setup.Survey(ctx, "")
	if err != nil {
		return err
	}
	if env.Outdated() {
		return fmt.Errorf("this command cannot read what %s compiles: install Hasse again with that release of Go", env.GoVersion)
	}
	if err := env.SeedModules(ctx); err != nil {
		return err
	}
	x := standalone.Export{Toolchain: toolchain.Config{Sources: env.Go.Dir, CacheDir: env.CacheDir}, Out: out, Log: os.Stderr}
	if opts.NoSolutions {
		x.Select = export.WithoutSolutions
	}
	return x.Run(ctx, paths)
}
