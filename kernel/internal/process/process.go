// Package process is the kernel's end of a worker: it starts one, relays what
// it prints and shows in order, and tells why it died.
package process

import (
	"encoding/gob"
	"errors"
	"io"
	"os"
	"os/exec"
	"sync"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/janitor"
	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// A Listener receives what a worker produces, from several goroutines. While it
// blocks, the worker is held back.
type Listener interface {
	Stream(name, text string)
	Display(host.Display)
	Progress(host.Progress)
	// WantInput says that a cell waits for [Worker.Input]. It must not block.
	WantInput(*Worker)
}

// A Worker is a running worker.
type Worker struct {
	// Finished delivers the outcome of each run, after its output.
	Finished <-chan *protocol.Finished
	// Dead is closed when the process has ended and all its output is relayed.
	Dead <-chan struct{}
	// Death may be read after that.
	Death Death

	janitor  *janitor.Janitor
	cmd      *exec.Cmd
	shortage string // of memory, since the last cell ended

	sending  sync.Mutex
	requests *gob.Encoder
}

// Start starts the worker's program in a directory.
func Start(j *janitor.Janitor, program, dir string, env []string, listener Listener) (*Worker, error) {
	var reads, writes [5]*os.File
	const requests, events, crashes, stdout, stderr = 0, 1, 2, 3, 4
	var err error
	for i := range reads {
		if err == nil {
			reads[i], writes[i], err = os.Pipe()
		}
	}
	ours := []*os.File{writes[requests], reads[events], reads[crashes], reads[stdout], reads[stderr]}
	defer closeAll(reads[requests], writes[events], writes[crashes], writes[stdout], writes[stderr])
	cmd := exec.Command(program)
	cmd.Dir, cmd.Env, cmd.Stdout, cmd.Stderr = dir, env, writes[stdout], writes[stderr]
	cmd.ExtraFiles = []*os.File{
		protocol.RequestFD - 3: reads[requests], protocol.EventFD - 3: writes[events], protocol.CrashFD - 3: writes[crashes],
	}
	if err == nil {
		err = j.Start(cmd)
	}
	if err != nil {
		closeAll(ours...)
		return nil, err
	}

	finished, dead := make(chan *protocol.Finished, 1), make(chan struct{})
	w := &Worker{Finished: finished, Dead: dead, janitor: j, cmd: cmd, requests: gob.NewEncoder(writes[requests])}
	streams := newStreams(reads[stdout], reads[stderr], listener)
	var relaying sync.WaitGroup
	relaying.Go(func() { w.relay(gob.NewDecoder(reads[events]), streams, listener, finished) })
	relaying.Go(func() { followCrash(reads[crashes], streams.keepHolding, w.Kill) })
	go func() {
		_ = j.Wait(cmd) // The process's state tells more.
		relaying.Wait()
		w.Death = explain(cmd.ProcessState, streams.end(), w.shortage)
		closeAll(ours...)
		close(dead)
	}()
	return w, nil
}

func closeAll(files ...*os.File) {
	for _, f := range files {
		f.Close()
	}
}

func (w *Worker) relay(events *gob.Decoder, streams *streams, listener Listener, finished chan<- *protocol.Finished) {
	for {
		var e protocol.Event
		if err := events.Decode(&e); err != nil {
			if !errors.Is(err, io.EOF) && !errors.Is(err, io.ErrUnexpectedEOF) {
				w.Kill() // Some cell has written to the pipe.
			}
			return
		}
		streams.flush()
		switch {
		case e.Display != nil:
			listener.Display(*e.Display)
			w.send(protocol.Request{Shown: true})
		case e.Progress != nil:
			listener.Progress(*e.Progress)
		case e.WantInput:
			listener.WantInput(w)
		case e.Shortage != "":
			w.shortage = e.Shortage
		case e.Finished != nil:
			w.shortage = ""
			finished <- e.Finished
		}
	}
}

func (w *Worker) send(r protocol.Request) {
	w.sending.Lock()
	defer w.sending.Unlock()
	if err := w.requests.Encode(r); err != nil {
		w.Kill()
	}
}

// Run starts a cell. The next may start after its outcome has arrived.
func (w *Worker) Run(r *protocol.Run) { w.send(protocol.Request{Run: r}) }

// Interrupt asks the running cell to stop.
func (w *Worker) Interrupt() { w.send(protocol.Request{Interrupt: true}) }

// Input answers [Listener.WantInput].
func (w *Worker) Input(input protocol.Input) { w.send(protocol.Request{Input: &input}) }

// Kill ends the worker and the processes that it has started.
func (w *Worker) Kill() { w.janitor.Kill(w.cmd) }
