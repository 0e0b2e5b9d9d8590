package gonbpipe

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"
	"time"

	"golang.org/x/sys/unix"
)

// A fifo is the reading end of a named pipe. Its reader holds the lock except
// while it waits for bytes, so whoever else has the lock knows that every
// complete record that has left the pipe has been handled.
type fifo struct {
	sync.Mutex
	fd      int
	started bool // a writer has written since the last end of file
	closed  bool
	taken   int // bytes read
}

func openFIFO(path string, mode int) (int, error) {
	if err := unix.Mkfifo(path, 0o600); err != nil {
		return 0, fmt.Errorf("making the pipe %s: %w", path, err)
	}
	fd, err := unix.Open(path, mode|unix.O_NONBLOCK|unix.O_CLOEXEC, 0)
	if err != nil {
		return 0, fmt.Errorf("opening the pipe %s: %w", path, err)
	}
	return fd, nil
}

// Read waits for bytes. It returns io.EOF once when the writers have left, and always after close.
func (f *fifo) Read(b []byte) (int, error) {
	for {
		f.Unlock()
		readable(f.fd, 250*time.Millisecond)
		f.Lock()
		if f.closed {
			return 0, io.EOF
		}
		switch n, err := unix.Read(f.fd, b); {
		case n > 0:
			f.started = true
			f.taken += n
			return n, nil
		case errors.Is(err, unix.EAGAIN), errors.Is(err, unix.EINTR):
		case f.started:
			f.started = false
			return 0, io.EOF
		default: // With no writer, poll may never wait.
			f.Unlock()
			time.Sleep(20 * time.Millisecond)
			f.Lock()
		}
	}
}

// drain waits for the bytes that are in the pipe now. A goroutine may write on, so it need never be empty.
func (f *fifo) drain() {
	f.Lock()
	defer f.Unlock()
	for enough := f.taken + unread(f.fd); !f.closed && f.taken < enough; {
		f.Unlock()
		time.Sleep(200 * time.Microsecond)
		f.Lock()
	}
}

func (f *fifo) close() {
	f.Lock()
	defer f.Unlock()
	f.closed = true
}

func readable(fd int, patience time.Duration) {
	_, _ = unix.Poll([]unix.PollFd{{Fd: int32(fd), Events: unix.POLLIN}}, int(patience.Milliseconds())) // A read follows in any case.
}

func unread(fd int) int {
	request := uint(0x541B) // FIONREAD, which package unix has for neither system
	if runtime.GOOS == "darwin" {
		request = 0x4004667F
	}
	n, err := unix.IoctlGetInt(fd, request)
	if err != nil {
		return 0
	}
	return int(int32(n))
}

func discardUnread(fd int) {
	for buffer := make([]byte, 4096); ; {
		if n, _ := unix.Read(fd, buffer); n <= 0 {
			return
		}
	}
}

// An fdWriter writes to a descriptor that never blocks.
type fdWriter int

func (w fdWriter) Write(b []byte) (int, error) {
	n, err := unix.Write(int(w), b)
	return max(n, 0), err
}
