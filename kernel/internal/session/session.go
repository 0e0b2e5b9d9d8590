// Package session runs the cells of one kernel. It takes each through parsing,
// checking and building to the worker, and keeps what they declare.
package session

import (
	"context"
	"errors"
	"os"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/janitor"
	"github.com/hasse-nt/hasse/kernel/internal/process"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
)

// A Config says how to run cells.
type Config struct {
	Sources  string // a copy of this module that builds offline
	CacheDir string // "" means hasse in the user's cache directory
	// CompileAll turns direct cells off, as HASSE_DIRECT=off in the environment also does.
	CompileAll bool
	// Emulation is nil but in the tests of another processor.
	Emulation *toolchain.Emulation
	// OpenSide, unless nil, makes a side channel in a private directory.
	OpenSide func(dir string) (Side, error)
}

// A Side is a way for cells to reach the front end beside the worker's own.
type Side interface {
	Env() []string        // what the worker needs in its environment
	Attach(engine.Output) // names the output of the cell that starts
	Drain()               // returns when all that was sent has gone to the output
	// TakePrompt returns what to show with the next request for input, if anything.
	TakePrompt() (prompt string, password, ok bool)
	Close() error
}

// A Session implements [engine.Engine].
type Session struct {
	config   Config
	janitor  *janitor.Janitor
	life     context.Context
	end      context.CancelFunc
	listener *listener
	assist   assistant

	// Help reads these while a cell runs.
	scope     atomic.Pointer[scope.Scope]
	workspace atomic.Pointer[toolchain.Workspace]
	running   atomic.Pointer[execution]

	mu         sync.Mutex // held while a cell runs, and guards the rest
	starting   *startup
	worker     *process.Worker
	importer   *toolchain.Importer
	sources    map[int]*cell.Source // by serial number, for tracebacks
	serial     int
	loaded     int     // the serial number of the worker's last plugin
	dropped    []int64 // variables that the worker may let go
	dir        string
	env        []string // set by %env
	compileAll bool
}

var _ engine.Engine = (*Session)(nil)

// New returns a session at once, and starts its worker in the background. If that fails, cells say why.
func New(config Config) (*Session, error) {
	j, err := config.toolchain().Janitor()
	if err != nil {
		return nil, err
	}
	s := &Session{
		config: config, janitor: j, listener: &listener{}, sources: map[int]*cell.Source{},
		compileAll: config.CompileAll || os.Getenv("HASSE_DIRECT") == "off",
	}
	if config.OpenSide != nil {
		if s.listener.side, err = config.OpenSide(j.Dir); err != nil {
			return nil, errors.Join(err, j.Close())
		}
	}
	s.life, s.end = context.WithCancel(context.Background())
	s.dir, _ = os.Getwd()
	s.scope.Store(&scope.Scope{})
	s.start()
	return s, nil
}

func (c Config) toolchain() toolchain.Config {
	return toolchain.Config{Sources: c.Sources, CacheDir: c.CacheDir, Emulation: c.Emulation}
}

// IsComplete says whether code can run as it is, and how to indent its next line.
func (s *Session) IsComplete(code string) (engine.Completeness, string) { return cell.IsComplete(code) }

// Close ends the worker and any build, and removes the session's folder.
func (s *Session) Close() error {
	if s.life.Err() != nil {
		return nil
	}
	s.end()
	var err error
	if side := s.listener.side; side != nil {
		err = side.Close()
	}
	err = errors.Join(err, s.janitor.Close())
	if w := s.workspace.Load(); w != nil {
		err = errors.Join(err, w.Close())
	}
	return err
}

// A startup is the making of a worker, which may take a build.
type startup struct {
	done     chan struct{}
	progress atomic.Pointer[host.Progress]

	worker   *process.Worker
	importer *toolchain.Importer
	err      error
}

// start begins to make a worker.
func (s *Session) start() {
	up, dir, env := &startup{done: make(chan struct{}), importer: s.importer}, s.dir, slices.Clone(s.env)
	s.starting, s.worker, s.loaded, s.dropped = up, nil, 0, nil
	go func() {
		defer close(up.done)
		up.err = s.launch(up, dir, env)
	}()
}

func (s *Session) launch(up *startup, dir string, env []string) (err error) {
	progress := func(done, total int) {
		up.progress.Store(&host.Progress{ID: 1, Label: "Building the worker, once for this version of Go", Fraction: float64(done) / float64(total)})
	}
	w := s.workspace.Load()
	if w != nil {
		err = w.Restart(s.life, progress)
	} else if w, err = toolchain.Open(s.life, s.config.toolchain(), s.janitor, progress); err == nil {
		s.workspace.Store(w)
	}
	if err != nil {
		return err
	}
	if _, err := os.Stat(dir); err != nil {
		dir = ""
	}
	// Shell commands find the go command too.
	env = append([]string{"PATH=" + os.Getenv("PATH") + ":" + w.GoDir(), "PWD=" + dir}, env...)
	if side := s.listener.side; side != nil {
		env = append(env, side.Env()...)
	}
	if up.worker, err = process.Start(s.janitor, w.Worker(), dir, append(os.Environ(), env...), s.listener); err != nil {
		return err
	}
	if up.importer == nil {
		up.importer = w.Importer()
		for _, name := range []string{"fmt", "nt"} {
			_, _ = up.importer.Import(up.importer.Implicit(name)) // Only to save the first cell the wait.
		}
	}
	return nil
}

// lose starts a new worker after the death of one. What needs no variable is only text, and stays.
func (s *Session) lose() {
	s.scope.Store(s.scope.Load().WithoutValues())
	s.start()
}
