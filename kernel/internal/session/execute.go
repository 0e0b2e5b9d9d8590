package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/direct"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/generate"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// patience is how long a cell has to stop before a second press kills the worker.
const patience = time.Second

// An execution is one cell on its way through the session.
type execution struct {
	*Session
	ctx   context.Context // ends at the first press of the stop button
	stop  context.CancelFunc
	again chan struct{}   // receives the second
	quit  <-chan struct{} // the caller has given up
	out   engine.Output
	cell  *cell.Cell

	pressed  atomic.Bool
	commands []protocol.Command // one for each of the cell's
	args     []string
	after    []func() // commands that wait for the statements
}

// Execute runs a cell, and returns after all its output has gone to out.
func (s *Session) Execute(ctx context.Context, c engine.Cell, out engine.Output) *engine.Failure {
	s.mu.Lock()
	defer s.mu.Unlock()
	x := &execution{Session: s, again: make(chan struct{}, 1), quit: ctx.Done(), out: out}
	x.ctx, x.stop = context.WithCancel(ctx)
	defer x.stop()
	defer context.AfterFunc(s.life, x.stop)()
	s.running.Store(x)
	defer s.running.Store(nil)

	if failure := x.ready(); failure != nil {
		return failure
	}
	if failure, asked := s.help(c.Code, x.out); asked {
		return failure
	}
	s.listener.attach(x.ctx, x.out)
	s.serial++
	source := &cell.Source{Code: c.Code, Count: c.Count, Serial: s.serial}
	s.sources[source.Serial] = source
	var err error
	if x.cell, err = cell.Parse(source); err != nil {
		return x.refusal(nil, err)
	}
	if x.cell.Has("%go") {
		return x.showGo()
	}
	if failure := x.runCommands(); failure != nil {
		return failure
	}
	failure := x.runGo()
	for _, command := range x.after {
		if failure == nil {
			command()
		}
	}
	return failure
}

// Interrupt is one press of the stop button.
func (s *Session) Interrupt() {
	x := s.running.Load()
	if x == nil {
		return
	}
	if x.stop(); x.pressed.Swap(true) {
		select {
		case x.again <- struct{}{}:
		default:
		}
	}
}

// ready waits for a live worker.
func (x *execution) ready() *engine.Failure {
	if x.worker != nil {
		select {
		case <-x.worker.Dead:
			report := x.obituary("The worker died after the last cell", x.worker.Death)
			x.out.Stream("stderr", strings.Join(report.Traceback, "\n")+"\n")
		default:
			return nil
		}
	}
	if x.starting == nil {
		x.start()
	}
	up := x.starting
	for ticker := time.Tick(300 * time.Millisecond); x.worker == nil; {
		select {
		case <-x.ctx.Done():
			return interruption(nil)
		case <-ticker:
			if p := up.progress.Load(); p != nil {
				x.out.Progress(drawBar(*p))
			}
		case <-up.done:
			if x.starting = nil; up.err != nil {
				return plainFailure("SetupError", "cannot start the worker: "+up.err.Error())
			}
			x.worker, x.importer = up.worker, up.importer
			if why := x.workspace.Load().Substitution; why != "" && x.serial == 0 {
				x.out.Stream("stderr", "note: "+why+"\n")
			}
		}
	}
	x.out.Progress(nil)
	return nil
}

// runGo checks and runs the cell's Go code.
func (x *execution) runGo() *engine.Failure {
	workspace, before := x.workspace.Load(), x.scope.Load()
	workspace.Follow(x.dir, x.env)
	x.warnStuck(workspace.Edited())
	x.importer.Context = x.ctx
	done := x.busy("Compiling imports")
	program, err := check.Cell(before, x.importer, x.cell)
	if done(); err != nil {
		return x.refusal(program, err)
	}
	for _, warning := range x.warnings(program) {
		x.out.Stream("stderr", fmt.Sprintf("%s: warning: %s\n", warning.Position, warning.Message))
	}

	outcome, failure := x.runProgram(program)
	if failure != nil {
		return failure
	}
	if outcome.Began {
		after, dropped := program.After(outcome.Defined)
		x.commit(after, dropped)
		x.note(before, after)
	}
	if outcome.Result != nil {
		x.out.Result(*outcome.Result)
	}
	return x.fault(outcome)
}

func (x *execution) commit(s *scope.Scope, dropped []scope.ID) {
	x.scope.Store(s)
	for _, id := range dropped {
		x.dropped = append(x.dropped, int64(id))
	}
}

func (x *execution) warnStuck(packages []string) {
	if len(packages) == 0 {
		return
	}
	subject := packages[0] + " has"
	if len(packages) > 1 {
		subject = fmt.Sprintf("%s and %d more have", packages[0], len(packages)-1)
	}
	x.out.Stream("stderr", "note: "+subject+" changed, but Go cannot load a package twice. The old code stays in use until you run %reset.\n")
}

// busy shows the bar if what follows takes long, until the result is called.
func (x *execution) busy(label string) (done func()) {
	shown := make(chan struct{})
	timer := time.AfterFunc(3*time.Second, func() {
		x.out.Progress(drawBar(host.Progress{Label: label, Fraction: -1}))
		close(shown)
	})
	return func() {
		if !timer.Stop() {
			<-shown
			x.out.Progress(nil)
		}
	}
}

// runProgram runs a cell directly if it can, and else builds it.
func (x *execution) runProgram(program *check.Program) (*protocol.Finished, *engine.Failure) {
	operations, named := direct.Translate(program, x.loaded)
	_, flagged := x.workspace.Load().Flags()
	if operations != nil && (!x.compileAll && !flagged || len(operations.Statements) == 0) {
		if outcome, failure := x.run(&protocol.Run{Direct: *operations}); failure != nil || outcome.Began {
			return outcome, failure
		}
	}
	file, err := x.build(program, named)
	if err != nil {
		return nil, x.refusal(program, err)
	}
	outcome, failure := x.run(&protocol.Run{Plugin: file})
	if failure == nil && outcome.Began {
		x.loaded = x.cell.Serial
	}
	return outcome, failure
}

// build builds a cell's plugin. Earlier functions that no longer compile, because
// the methods of a type have changed, are frozen as they are.
func (x *execution) build(program *check.Program, named []scope.Text) (string, error) {
	for {
		built, err := x.workspace.Load().Build(x.ctx, generate.Cell(program, x.loaded, named))
		said, ok := errors.AsType[*toolchain.Error](err)
		if !ok || said.Tool != "compile" {
			x.showRemarks(built.Remarks)
			return built.File, err
		}
		problems := x.compilerErrors(said.Output)
		broken := slices.DeleteFunc(program.Scope.All(), func(e *scope.Entity) bool {
			return !e.Slotted || e.Frozen || x.loaded == 0 || e.Source == x.cell.Source || !slices.ContainsFunc(problems, func(p cell.Error) bool {
				return p.Source == e.Source && e.Start <= p.Offset() && p.Offset() < e.End
			})
		})
		if len(broken) == 0 {
			return "", problems
		}
		for _, e := range broken {
			frozen := program.Scope.Edit(e.ID)
			frozen.Frozen, frozen.Revision = true, x.cell.Serial
		}
	}
}

// run has the worker run something, and waits. A failure means that nothing ran or that the worker is gone.
func (x *execution) run(r *protocol.Run) (*protocol.Finished, *engine.Failure) {
	if x.ctx.Err() != nil {
		return nil, interruption(nil)
	}
	worker := x.worker
	r.Commands, r.Args, r.Drop, x.dropped = x.commands, x.args, x.dropped, nil
	worker.Run(r)
	defer x.listener.drain()

	var overdue <-chan time.Time
	var again <-chan struct{}
	for stopped, quit, killed := x.ctx.Done(), x.quit, false; ; {
		select {
		case outcome := <-worker.Finished:
			if outcome.Dir != "" {
				x.dir = outcome.Dir
			}
			x.out.Progress(nil)
			return outcome, nil
		case <-worker.Dead:
			if killed {
				worker.Death.Reason = "it was restarted, since the cell did not stop"
			}
			return nil, x.obituary("The worker died", worker.Death)
		case <-stopped:
			worker.Interrupt()
			stopped, overdue = nil, time.After(patience)
		case <-overdue:
			again = x.again
			x.out.Stream("stderr", "The cell is in code that cannot be stopped. Interrupt again to restart the worker, which loses all values.\n")
		case <-again:
			worker.Kill()
			killed = true
		case <-quit:
			worker.Kill()
			quit, killed = nil, true
		}
	}
}
