package process

import (
	"os"
	"regexp"
	"sync"
	"syscall"
	"time"
)

const (
	// pipeSize is at least what a pipe holds, so that one read takes all that was written before it.
	pipeSize = 1 << 20
	// holdTime is how long text that looks like a crash waits to prove one.
	holdTime = 5 * time.Second
)

// crashStart matches how the runtime begins its last words.
var crashStart = regexp.MustCompile(`(?m)^(panic: |fatal error: |runtime: goroutine stack exceeds|runtime: out of memory|SIG[A-Z]+: |unexpected fault address)`)

// streams relays standard output and standard error. It holds back the report
// of a crash, which is full of generated names.
type streams struct {
	listener       Listener
	stdout, stderr syscall.RawConn

	mu     sync.Mutex
	buffer []byte
	held   []byte
	timer  *time.Timer
	dying  bool // what is held is known to be the worker's crash
}

func newStreams(stdout, stderr *os.File, listener Listener) *streams {
	s := &streams{listener: listener, buffer: make([]byte, pipeSize)}
	s.stdout, _ = stdout.SyscallConn() // It fails only for a nil file.
	s.stderr, _ = stderr.SyscallConn()
	go s.follow(s.stdout)
	go s.follow(s.stderr)
	return s
}

func (s *streams) follow(pipe syscall.RawConn) {
	for open := true; open; {
		// Read waits for more whenever the function returns false.
		err := pipe.Read(func(uintptr) bool {
			s.mu.Lock()
			defer s.mu.Unlock()
			if pipe == s.stderr {
				s.take(s.stdout) // A complaint mostly follows what was printed.
			}
			n := s.take(pipe)
			open = n != 0
			return n >= 0
		})
		open = open && err == nil
	}
}

// take relays what is in a pipe. It returns how much that was: 0 at the end, and -1 if there is nothing yet.
func (s *streams) take(pipe syscall.RawConn) (n int) {
	_ = pipe.Control(func(fd uintptr) {
		for err := error(syscall.EINTR); err == syscall.EINTR; { //nolint:errorlint // System calls wrap nothing.
			n, err = syscall.Read(int(fd), s.buffer)
		}
	})
	if n <= 0 {
		return n
	}
	text := s.buffer[:n]
	if pipe == s.stdout {
		s.listener.Stream("stdout", string(text))
		return n
	}
	start := len(text)
	if s.held != nil {
		start = 0
	} else if match := crashStart.FindIndex(text); match != nil {
		start = match[0]
		s.timer = time.AfterFunc(holdTime, s.flush)
	}
	if start > 0 {
		s.listener.Stream("stderr", string(text[:start]))
	}
	if len(s.held) < pipeSize {
		s.held = append(s.held, text[start:]...)
	}
	if len(s.held) >= pipeSize && !goroutineHeader.Match(s.held) {
		s.release()
	}
	return n
}

func (s *streams) release() {
	if s.held != nil {
		s.timer.Stop()
		s.listener.Stream("stderr", string(s.held))
		s.held = nil
	}
}

// keepHolding says that the worker has begun to crash, however long its report takes.
func (s *streams) keepHolding() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.dying = true
}

// flush relays all that the worker has printed, but for its crash.
func (s *streams) flush() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.take(s.stdout)
	s.take(s.stderr)
	if !s.dying {
		s.release()
	}
}

// end relays the last output of a dead worker, and returns the report of its crash, if any.
func (s *streams) end() string {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.take(s.stdout)
	if s.take(s.stderr); !goroutineHeader.Match(s.held) {
		s.release()
	}
	report := string(s.held)
	s.held = nil
	return report
}
