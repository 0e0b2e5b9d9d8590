package worker

import (
	"bytes"
	"os"
	"runtime"
	"sync"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// stdin makes standard input a pipe, and notices when a cell waits on it. An
// os.File lets one reader in at a time, so a second that is kept out has found one.
type stdin struct {
	file syscall.RawConn

	mu      sync.Mutex
	feed    *os.File      // the other end of the pipe, or nil after the end of input
	probe   chan struct{} // closed when the second reader has got in
	waiting int           // for how many looks it has been kept out
}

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
	select {
	case <-s.probe:
		s.probe = nil
	default:
	}
	if s.probe == nil {
		s.probe, s.waiting = make(chan struct{}), 0
		go s.enter(s.probe)
		return false
	}
	const sure = 2
	if s.waiting >= sure || s.feed == nil || !keptOut() {
		return false
	}
	if ready, _ := unix.Poll([]unix.PollFd{{Fd: 0, Events: unix.POLLIN}}, 0); ready != 0 {
		return false
	}
	s.waiting++
	return s.waiting == sure
}

func (s *stdin) enter(done chan struct{}) {
	defer close(done)
	_ = s.file.Read(func(uintptr) bool { return true })
}

// keptOut tells a probe that waits for the file from one that waits for a processor.
func keptOut() bool {
	stacks := make([]byte, 1<<20)
	n := runtime.Stack(stacks, true)
	for stack := range bytes.SplitSeq(stacks[:n], []byte("\n\n")) {
		if bytes.Contains(stack, []byte("worker.(*stdin).enter")) {
			return bytes.Contains(stack, []byte("[semacquire"))
		}
	}
	return n == len(stacks)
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
