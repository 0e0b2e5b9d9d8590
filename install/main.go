// Install builds the hasse command from this checkout and has it install itself.
//
//	go run ./install [--prefix DIR]
//
// The flags are those of "hasse install".
package main

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"slices"

	"github.com/hasse-nt/hasse/internal/goenv"
)

func main() {
	err := install(os.Args[1:])
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		os.Exit(max(1, exit.ExitCode())) // It has said why.
	} else if err != nil {
		fmt.Fprintln(os.Stderr, "install:", err)
		os.Exit(1)
	}
}

func install(args []string) error {
	// Ctrl-C reaches the child too; we stay to remove the directory.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	dir, err := os.MkdirTemp("", "hasse-install-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	fmt.Println("Building the hasse command…")
	binary := filepath.Join(dir, "bin", "hasse")
	build := exec.Command("go", "build", "-trimpath", "-o", binary, "github.com/hasse-nt/hasse/kernel/cmd/hasse")
	// Without cgo it builds where the C compiler is missing, and can say what to install.
	build.Env = slices.Concat(os.Environ(), goenv.Native(), []string{"CGO_ENABLED=0"})
	if err := run(build); err != nil {
		return err
	}
	// These may be set only to get this program past "go env -w", and no kernel will see them.
	os.Unsetenv("GOOS")
	os.Unsetenv("GOARCH")
	return run(exec.Command(binary, append([]string{"install"}, args...)...))
}

func run(cmd *exec.Cmd) error {
	cmd.Stdout, cmd.Stderr = os.Stdout, os.Stderr
	return cmd.Run()
}
