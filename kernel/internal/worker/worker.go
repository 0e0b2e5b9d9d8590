// Package worker is the process that holds a session's values and runs its
// cells, so that a crash of the user's code leaves the kernel standing.
package worker

import (
	"encoding/gob"
	"os"
	"os/signal"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"syscall"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/kernel/internal/worker/eval"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
	"github.com/hasse-nt/hasse/kernel/internal/worker/support"
)

type worker struct {
	store    *eval.Store
	stdin    *stdin
	progress progress
	flags    flags
	watch    *watch
	current  atomic.Pointer[run] // the latest cell

	sending sync.Mutex
	events  *gob.Encoder
	showing sync.Mutex
	shown   chan struct{}
}

// Main serves the kernel until it goes away. The arguments are those of [eval.NewStore].
func Main(symbols, types map[string]any) {
	syscall.CloseOnExec(protocol.RequestFD)
	syscall.CloseOnExec(protocol.EventFD)
	crashes := os.NewFile(protocol.CrashFD, "crashes")
	_ = debug.SetCrashOutput(crashes, debug.CrashOptions{}) // Without it a crash is only slower to report.
	crashes.Close()
	// The stop button signals the whole process group, for the sake of child processes.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)

	symbols["time.Sleep"], symbols["time.AfterFunc"] = support.Sleep, support.AfterFunc
	symbols["context.AfterFunc"] = support.AfterContext
	w := &worker{
		store: eval.NewStore(symbols, types), stdin: newStdin(),
		events: gob.NewEncoder(os.NewFile(protocol.EventFD, "events")), shown: make(chan struct{}, 1),
	}
	support.ParseFlags, support.Panicked = w.flags.parse, w.panicked
	support.Text = render.Plain
	w.watch = newWatch(w)
	support.Reserve, support.Inspector = w.watch.reserve, w.watch.inspect
	go w.watch.patrol()
	host.Attach(host.Host{Context: support.Context{}, Display: w.display, Progress: w.progress.report})

	requests := gob.NewDecoder(os.NewFile(protocol.RequestFD, "requests"))
	for {
		var r protocol.Request
		if requests.Decode(&r) != nil {
			os.Exit(0)
		}
		switch {
		case r.Run != nil:
			w.start(r.Run)
		case r.Interrupt && w.current.Load() != nil:
			w.current.Load().stop(nil)
		case r.Shown:
			w.shown <- struct{}{}
		case r.Input != nil:
			w.stdin.answer(*r.Input)
		}
	}
}

func (w *worker) send(e protocol.Event) {
	w.sending.Lock()
	defer w.sending.Unlock()
	if w.events.Encode(e) != nil {
		os.Exit(0)
	}
}

// display waits for the kernel, so that nothing that is printed next can overtake it.
func (w *worker) display(d host.Display) {
	w.showing.Lock()
	defer w.showing.Unlock()
	w.send(protocol.Event{Display: &d})
	<-w.shown
}
