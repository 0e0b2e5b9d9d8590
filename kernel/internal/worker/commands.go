package worker

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

// Commands run here, so that they share the working directory, the environment and the order of output with Go code.

func (r *run) Command(index int) {
	var err error
	switch c := r.request.Commands[index]; c.Action {
	case protocol.Shell, protocol.Script:
		err = execute(c)
	case protocol.Env:
		err = environment(c.Words)
	case protocol.ChangeDir:
		err = changeDir(c.Dir)
	case protocol.Write, protocol.Append:
		err = writeFile(c)
	}
	if err != nil {
		panic(support.Failure{Err: err})
	}
}

func execute(c protocol.Command) error {
	cmd := exec.CommandContext(support.Context{}, c.Words[0], c.Words[1:]...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = c.Dir, os.Stdout, os.Stderr
	if c.Action == protocol.Script {
		cmd.Stdin = strings.NewReader(c.Text)
	}
	// The process group has had SIGINT by then.
	cmd.Cancel, cmd.WaitDelay = func() error { return nil }, 300*time.Millisecond
	err := cmd.Run()
	support.Check()
	if _, exited := errors.AsType[*exec.ExitError](err); exited && c.Action == protocol.Shell {
		fmt.Fprintln(os.Stderr, err)
		return nil
	}
	if err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		return fmt.Errorf("%s: %w", c.Words[0], err)
	}
	return nil
}

func environment(words []string) error {
	switch len(words) {
	case 0:
		fmt.Println(strings.Join(slices.Sorted(slices.Values(os.Environ())), "\n"))
	case 1:
		value, ok := os.LookupEnv(words[0])
		if !ok {
			return fmt.Errorf("%s is not set", words[0])
		}
		fmt.Println(value)
	default:
		return os.Setenv(words[0], words[1])
	}
	return nil
}

func changeDir(dir string) error {
	if dir != "" {
		if err := os.Chdir(os.ExpandEnv(dir)); err != nil {
			return err
		}
	}
	dir, err := os.Getwd()
	if err == nil {
		fmt.Println(dir)
	}
	return err
}

func writeFile(c protocol.Command) error {
	name, text, verb := os.ExpandEnv(c.Words[0]), []byte(c.Text), "Wrote"
	if c.Action == protocol.Append {
		old, err := os.ReadFile(name)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		text, verb = append(old, text...), "Appended to"
	}
	err := atomicfile.Write(name, text, 0o644)
	if err == nil {
		fmt.Println(verb, name)
	}
	return err
}
