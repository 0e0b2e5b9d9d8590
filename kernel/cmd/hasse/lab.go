package main

import (
	"bufio"
	"context"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"

	"golang.org/x/term"

	"github.com/hasse-nt/hasse/internal/bundle"
	"github.com/hasse-nt/hasse/kernel/internal/lab"
	"github.com/hasse-nt/hasse/kernel/internal/setup"
)

func init() {
	register(command{
		name:    "lab",
		args:    "[--dir DIR] [--yes] [-- JUPYTER_OPTION…]",
		summary: "start JupyterLab on your own copy of the notebooks",
		run:     startLab,
	})
}

func startLab(ctx context.Context, args []string) error {
	flags := flag.NewFlagSet("lab", flag.ContinueOnError)
	var dir string
	pathFlag(flags, &dir, "dir", "keep your copy in `DIR` (default: ~/hasse-notebooks)")
	yes := flags.Bool("yes", false, "if Jupyter is missing, install JupyterLab without asking")
	// Jupyter starts in another folder, so a path such as "." would not mean what it says.
	var options []string
	if i := slices.Index(args, "--"); i >= 0 {
		args, options = args[:i], args[i+1:]
	}
	if err := parseOnlyFlags(flags, args); err != nil {
		return err
	}
	in, err := setup.Installed()
	if err != nil {
		return err
	}
	if dir == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return err
		}
		dir = filepath.Join(home, "hasse-notebooks")
	}
	if err := refreshNotebooks(dir); err != nil {
		return err
	}
	frontEnd, err := findOrInstallJupyter(ctx, *yes)
	if err != nil {
		return err
	}
	path := slices.Insert(filepath.SplitList(os.Getenv("JUPYTER_PATH")), 0, in.JupyterData)
	os.Setenv("JUPYTER_PATH", strings.Join(path, string(filepath.ListSeparator)))
	if err := os.Chdir(dir); err != nil {
		return err
	}
	return fmt.Errorf("starting %s: %w", frontEnd[0], syscall.Exec(frontEnd[0], append(frontEnd, options...), os.Environ()))
}

func refreshNotebooks(dir string) error {
	notebooks, err := fs.Sub(bundle.Files, "notebooks")
	if err != nil {
		return err
	}
	outdated, err := lab.CopyNotebooks(dir, notebooks)
	if err != nil {
		return err
	}
	fmt.Printf("Your notebooks are in %s. Start with %s.\n", dir, setup.Tour)
	for _, name := range outdated {
		fmt.Printf("Kept your %s. To get this version's too, rename yours and start again.\n", name)
	}
	return nil
}

func findOrInstallJupyter(ctx context.Context, yes bool) ([]string, error) {
	environment, err := setup.LabEnvironment()
	if err != nil {
		return nil, err
	}
	frontEnd, broken := lab.Find(ctx, environment)
	for _, err := range broken {
		fmt.Printf("%v.\n", err)
	}
	if frontEnd != nil || ctx.Err() != nil {
		return frontEnd, ctx.Err()
	}
	if broken == nil {
		fmt.Println("Neither JupyterLab nor Jupyter Notebook is installed.")
	}
	if !yes && !confirm(ctx, "Install JupyterLab in a private virtual environment, "+environment+"?") {
		fmt.Printf("This command installs it. Then run \"hasse lab\" again.\n\n    %s\n", lab.InstallCommand(environment))
		return nil, errReported
	}
	fmt.Println("Installing JupyterLab…")
	if err := lab.Install(ctx, environment, os.Stderr); err != nil {
		return nil, err
	}
	return []string{filepath.Join(environment, "bin", "jupyter-lab")}, nil
}

// confirm asks a question, if there is a terminal to ask.
func confirm(ctx context.Context, question string) bool {
	if !term.IsTerminal(int(os.Stdin.Fd())) {
		return false
	}
	fmt.Print(question, " [Y/n] ")
	answer := make(chan bool, 1)
	go func() {
		line, err := bufio.NewReader(os.Stdin).ReadString('\n')
		answer <- err == nil && slices.Contains([]string{"", "y", "yes"}, strings.ToLower(strings.TrimSpace(line)))
	}()
	select {
	case agreed := <-answer:
		return agreed
	case <-ctx.Done():
		fmt.Println()
		return false
	}
}
