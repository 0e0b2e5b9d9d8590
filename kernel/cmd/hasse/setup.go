package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"golang.org/x/term"

	_ "github.com/hasse-nt/hasse" // Fills bundle.Files.
	"github.com/hasse-nt/hasse/internal/bundle"
	"github.com/hasse-nt/hasse/kernel/internal/setup"
	"github.com/hasse-nt/hasse/kernel/internal/sources"
)

func init() {
	register(command{name: "install", args: "[--prefix DIR] [--quick]", summary: "install this command and register the kernel", run: installHasse})
	register(command{name: "uninstall", args: "[--prefix DIR]", summary: "remove Hasse, and keep your notebooks", run: uninstallHasse})
	register(command{name: "doctor", summary: "check the installation and explain its faults", run: examine})
	register(command{name: "version", summary: "print the version", run: printVersion})
}

func installHasse(ctx context.Context, args []string) error {
	opts := setup.InstallOptions{Log: os.Stdout, Terminal: term.IsTerminal(int(os.Stdout.Fd()))}
	flags := flag.NewFlagSet("install", flag.ContinueOnError)
	pathFlag(flags, &opts.Prefix, "prefix", "install in `DIR`/bin and DIR/share (default: for this user)")
	flags.BoolVar(&opts.Quick, "quick", false, "do not compile the library or run the tour now")
	if err := parseOnlyFlags(flags, args); err != nil {
		return err
	}
	outliveReader()
	return setup.Install(ctx, opts)
}

func uninstallHasse(_ context.Context, args []string) error {
	flags := flag.NewFlagSet("uninstall", flag.ContinueOnError)
	var prefix string
	pathFlag(flags, &prefix, "prefix", "remove the installation in `DIR` (default: this command's own, or else this user's)")
	if err := parseOnlyFlags(flags, args); err != nil {
		return err
	}
	in, err := setup.Installed()
	if prefix != "" {
		if prefix, err = filepath.Abs(prefix); err == nil {
			in, err = setup.Prefix(prefix).Installation()
		}
	}
	if errors.Is(err, setup.ErrNotInstalled) {
		return errors.New("there is no installation to remove")
	} else if err != nil {
		return err
	}
	outliveReader()
	return setup.Uninstall(in, os.Stdout)
}

func examine(ctx context.Context, args []string) error {
	if err := parseOnlyFlags(flag.NewFlagSet("doctor", flag.ContinueOnError), args); err != nil {
		return err
	}
	if err := printVersion(ctx, nil); err != nil {
		return err
	}
	if !setup.Doctor(ctx, os.Stdout) {
		return errReported
	}
	return nil
}

func printVersion(_ context.Context, args []string) error {
	if err := parseOnlyFlags(flag.NewFlagSet("version", flag.ContinueOnError), args); err != nil {
		return err
	}
	tree, err := sources.Read(bundle.Files)
	if err != nil {
		return err
	}
	fmt.Printf("hasse %s (sources %s, %s, %s/%s)\n", bundle.Version, tree.ID(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
	return nil
}
