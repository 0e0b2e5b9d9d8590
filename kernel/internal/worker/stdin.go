package worker

import (
	"bytes"
	"os"
	"sync"
	"sync/atomic"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// stdin makes standard input a pipe, and notices when a cell waits on it. An
// os.File lets one reader in at a time, so a second that is kept out has found one.
type stdin struct {
	file syscall.RawConn

	mu      sync.Mutex
	feed    *os.File     // the other end of the pipe, or nil after the end of input
	probe   atomic.Int32 // the state of the second reader
	waiting int          // for how many looks it has been kept out
}

const (
	noProbe = iota
	probeStarted
	probeKnocking
)

func newStdin() *stdin {
	file, _ := os.Stdin.SyscallConn() // It fails only for a nil file.
	return &stdin{file: file}
}

// reopen gives a cell a new pipe if input has ended.
func (s *stdin) reopen() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.waiting = 0; s.feed != nil {
		return
	}
	if r, w, err := os.Pipe(); err == nil {
		defer r.Close()
		// Fd makes the pipe blocking, as os.Stdin expects.
		if unix.Dup2(int(r.Fd()), 0) == nil {
			s.feed = w
		}
	}
}

// wanted is called at intervals, and reports once for each read that finds nothing.
func (s *stdin) wanted() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.probe.CompareAndSwap(noProbe, probeStarted) {
		s.waiting = 0
		go s.enter()
		return false
	}
	const sure = 2
	if s.probe.Load() != probeKnocking || s.waiting >= sure || s.feed == nil {
		return false
	}
	if ready, _ := unix.Poll([]unix.PollFd{{Fd: 0, Events: unix.POLLIN}}, 0); ready != 0 {
		return false
	}
	if s.waiting++; s.waiting == sure && !keptOut() {
		s.waiting = 0
	}
	return s.waiting == sure
}

func (s *stdin) enter() {
	s.probe.Store(probeKnocking)
	defer s.probe.Store(noProbe)
	_ = s.file.Read(func(uintptr) bool { return true })
}

// keptOut tells a probe that waits for the file from one that waits for a
// processor. It stops the world for long if there are many goroutines, so it comes last.
func keptOut() bool {
	stacks, whole := allStacks()
	for stack := range bytes.SplitSeq(stacks, []byte("\n\n")) {
		if bytes.Contains(stack, []byte("worker.(*stdin).enter")) {
			return bytes.Contains(stack, []byte("[semacquire"))
		}
	}
	return !whole
}

func (s *stdin) answer(input protocol.Input) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch feed := s.feed; {
	case feed == nil:
	case input.EOF:
		feed.Close()
		s.feed = nil
	default:
		// A long line fills the pipe.
		go func() {
			_, _ = feed.WriteString(input.Line + "\n")
			s.mu.Lock()
			defer s.mu.Unlock()
			s.waiting = 0
		}()
	}
}
