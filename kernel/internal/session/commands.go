package session

import (
	"errors"
	"fmt"
	"os/exec"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/standalone"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// gonbOnly lists the commands of gonb that Hasse lacks, with what to do instead.
var gonbOnly = map[string]string{
	"%autoget":       "modules are always fetched when they are imported",
	"%noautoget":     "set %env GOPROXY=off to keep modules from being fetched",
	"%with_inputs":   "shell commands get no input; Go code can read os.Stdin",
	"%with_password": "shell commands get no input; Go code can read os.Stdin",
	"%capture":       "write the file from Go, or redirect a shell command",
	"%track":         "changes to local modules are noticed without it",
	"%untrack":       "changes to local modules are noticed without it",
	"%goworkfix":     "use %require DIR",
	"%reset go.mod":  "%require MODULE@VERSION changes a requirement",
	"%wasm":          "cells do not run in the browser",
	"%widgets":       "there are no widgets",
	"%widgets_hb":    "there are no widgets",
	"%version":       "run !hasse version",
}

// A command is one of a cell's, ready to run.
type command struct {
	remote protocol.Command       // for the worker
	local  func() *engine.Failure // for the session
}

// runCommands runs the commands that come before the Go code, and prepares the others.
// None runs unless all are well formed.
func (x *execution) runCommands() *engine.Failure {
	prepared := make([]command, len(x.cell.Commands))
	for i, c := range x.cell.Commands {
		var err error
		if prepared[i], err = x.prepare(c); err != nil {
			return x.commandFailure(c, err)
		}
		x.commands = append(x.commands, prepared[i].remote)
	}
	for i, c := range x.cell.Commands {
		if prepared[i].remote.Action != 0 && !check.InOrder(x.cell, c) {
			outcome, failure := x.run(&protocol.Run{Direct: protocol.Program{Statements: []*protocol.Op{{Code: protocol.RunCommand, Int: int64(i)}}}})
			if failure == nil && outcome.Fault == protocol.Failed {
				failure = x.commandFailure(c, errors.New(outcome.Message))
			} else if failure == nil {
				failure = x.fault(outcome)
			}
			if failure != nil {
				return failure
			}
		}
		if local := prepared[i].local; local != nil {
			if failure := local(); failure != nil {
				return failure
			}
		}
	}
	return nil
}

func (x *execution) commandFailure(c cell.Command, err error) *engine.Failure {
	if x.ctx.Err() != nil {
		return interruption(nil)
	}
	p := x.cell.At(c.Start)
	f := plainFailure("CommandError", fmt.Sprintf("%s: %v", p, err))
	f.Traceback = append(f.Traceback, quote(p)[0])
	return f
}

func (x *execution) prepare(c cell.Command) (command, error) {
	switch c.Name {
	case "%time", "%timeit":
		return command{}, nil
	case "!":
		return command{remote: protocol.Command{Action: protocol.Shell, Words: []string{shell(), "-c", c.Args}}}, nil
	case "!*":
		workspace := x.workspace.Load()
		return command{
			remote: protocol.Command{Action: protocol.Shell, Words: []string{shell(), "-c", c.Args}, Dir: workspace.ModuleDir()},
			local:  x.changeModules(c, func() ([]string, error) { return workspace.Reconsider(x.ctx) }),
		}, nil
	case "%env":
		return x.prepareEnv(c)
	case "%cd":
		if _, err := c.Words(); err != nil {
			c.Args = `"` + c.Args + `"`
		}
	}
	words, err := c.Words()
	if err != nil {
		return command{}, err
	}
	local := func(f func()) (command, error) {
		return command{local: func() *engine.Failure { f(); return nil }}, nil
	}
	switch n := len(words); {
	case c.Name == "%help":
		return local(x.showHelp)
	case c.Name == "%who":
		return local(func() { x.after = append(x.after, x.showNames) })
	case c.Name == "%args" || c.Name == "%test" || c.Name == "%main" && n > 0:
		return local(func() { x.args = words })
	case c.Name == "%main":
		return command{}, nil
	case c.Name == "%exec" && n > 0:
		return local(func() { x.args = words[1:] })
	case c.Name == "%direct" && n == 0:
		return local(func() { x.out.Stream("stdout", map[bool]string{false: "on\n", true: "off\n"}[x.compileAll]) })
	case c.Name == "%direct" && (c.Args == "on" || c.Args == "off"):
		return local(func() { x.compileAll = c.Args == "off" })
	case c.Name == "%reset" && (n == 0 || c.Args == "-f"):
		return command{local: x.reset}, nil
	case c.Name == "%rm" && n > 0:
		return command{local: func() *engine.Failure { return x.remove(c, words) }}, nil
	case c.Name == "%require" && n == 1:
		return command{local: x.changeModules(c, func() ([]string, error) { return x.workspace.Load().Require(x.ctx, paths.ExpandHome(words[0])) })}, nil
	case c.Name == "%goflags":
		return command{local: x.goFlags(c, words)}, nil
	case c.Name == "%cd":
		return command{remote: protocol.Command{Action: protocol.ChangeDir, Dir: paths.ExpandHome(strings.Join(words, " "))}}, nil
	case c.Name == "%%bash" || c.Name == "%%sh" || c.Name == "%%script" && n > 0:
		if c.Name != "%%script" {
			// As an argument, the script is safe from commands in it that read their input.
			return command{remote: protocol.Command{Action: protocol.Script, Words: append([]string{c.Name[2:], "-c", c.Body, c.Name[2:]}, words...)}}, nil
		}
		return command{remote: protocol.Command{Action: protocol.Script, Words: words, Text: c.Body}}, nil
	case c.Name == "%%writefile" && (n == 1 && words[0] != "-a" || n == 2 && words[0] == "-a"):
		write := protocol.Command{Action: protocol.Write, Words: []string{paths.ExpandHome(words[n-1])}, Text: c.Body}
		if n == 2 {
			write.Action = protocol.Append
		}
		if c.Body != "" && !strings.HasSuffix(c.Body, "\n") {
			write.Text += "\n"
		}
		return command{remote: write}, nil
	}
	return command{}, misuse(c)
}

func misuse(c cell.Command) error {
	if form := c.Name + " " + c.Args; gonbOnly[form] != "" {
		c.Name = form
	}
	if i := slices.IndexFunc(cell.Commands, func(u cell.Usage) bool { return u.Name == c.Name }); i >= 0 {
		return fmt.Errorf("usage: %s", strings.TrimSpace(c.Name+" "+cell.Commands[i].Args))
	}
	if c.Name == "%%script" {
		return errors.New("usage: %%script COMMAND")
	}
	if instead, ok := gonbOnly[c.Name]; ok {
		return fmt.Errorf("%s is a command of gonb that Hasse does not have: %s", c.Name, instead)
	}
	return fmt.Errorf("there is no command %s; %%help lists the commands", c.Name)
}

func shell() string {
	if path, err := exec.LookPath("bash"); err == nil {
		return path
	}
	return "/bin/sh"
}

// prepareEnv takes NAME=VALUE, as IPython writes it, and NAME VALUE, as gonb does.
func (x *execution) prepareEnv(c cell.Command) (command, error) {
	i := strings.IndexAny(c.Args, "= \t")
	if i < 0 {
		return command{remote: protocol.Command{Action: protocol.Env, Words: strings.Fields(c.Args)}}, nil
	}
	name, value := c.Args[:i], strings.TrimSpace(strings.TrimPrefix(strings.TrimSpace(c.Args[i:]), "="))
	if words, err := (cell.Command{Args: value}).Words(); err == nil && len(words) == 1 && strings.ContainsAny(value[:1], `"'`) {
		value = words[0]
	}
	if name == "" || strings.ContainsRune(c.Args, 0) {
		return command{}, misuse(c)
	}
	return command{
		remote: protocol.Command{Action: protocol.Env, Words: []string{name, value}},
		local: func() *engine.Failure {
			x.env = append(x.env, name+"="+value)
			return nil
		},
	}, nil
}

func (x *execution) changeModules(c cell.Command, change func() (stuck []string, err error)) func() *engine.Failure {
	return func() *engine.Failure {
		x.workspace.Load().Follow(x.dir, x.env)
		done := x.busy("Fetching modules")
		stuck, err := change()
		if done(); err != nil {
			return x.commandFailure(c, err)
		}
		x.warnStuck(stuck)
		return nil
	}
}

func (x *execution) reset() *engine.Failure {
	x.worker.Kill()
	<-x.worker.Dead
	x.scope.Store(&scope.Scope{})
	x.sources = map[int]*cell.Source{x.cell.Serial: x.cell.Source}
	x.start()
	return x.ready()
}

func (x *execution) remove(c cell.Command, names []string) *engine.Failure {
	before := x.scope.Load()
	s := before.Clone()
	if err := s.Forget(names, x.cell.Serial); err != nil {
		return x.commandFailure(c, err)
	}
	x.commit(s, s.Prune())
	x.note(before, s)
	return nil
}

// showGo answers %go: it prints the cell as plain Go, and runs nothing of it.
func (x *execution) showGo() *engine.Failure {
	workspace := x.workspace.Load()
	workspace.Follow(x.dir, x.env)
	x.importer.Context = x.ctx
	defer x.busy("Compiling imports")()
	program, err := check.Cell(x.scope.Load(), x.importer, x.cell)
	if err != nil {
		return x.refusal(program, err)
	}
	text, err := standalone.Cell(program, standalone.Packages{Packages: x.importer, SourceDir: workspace.SourceDir})
	if err != nil {
		return plainFailure("CommandError", "%go: "+err.Error())
	}
	x.out.Stream("stdout", text)
	return nil
}
