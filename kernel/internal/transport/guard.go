package transport

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"net"
	"sync/atomic"
	"time"
)

// The layout of ZMTP 3 (ZeroMQ RFC 23): a greeting of fixed size, then frames,
// each a byte of flags, a length of one or eight bytes, and a body.
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	flagCommand  = 4
)

const chunkSize = 64 << 10

var errTooLarge = errors.New("the message is too large")

// A guardedConn is the connection as zmq4 sees it. Reading yields a frame only
// when its length is allowed and all its bytes have come, so a declared length
// costs no memory. One goroutine reads, and one at a time writes.
type guardedConn struct {
	net.Conn
	in       *bufio.Reader
	out      *bufio.Writer // nil until the handshake is over
	limit    int           // on the bytes of one message
	grew     func()        // called as a large message arrives
	command  func([]byte)  // called with each command after the handshake
	greeted  bool
	frames   int          // in the message being read
	pending  bytes.Buffer // checked, and not yet taken by zmq4
	held     atomic.Int64 // bytes of the message being read
	progress atomic.Int64 // when the peer last took bytes, in Unix nanoseconds
}

// Read yields checked bytes.
func (c *guardedConn) Read(b []byte) (int, error) {
	for c.pending.Len() == 0 {
		if err := c.fill(); err != nil {
			c.pending.Reset()
			return 0, err
		}
	}
	n, err := c.pending.Read(b)
	if c.pending.Len() == 0 && c.pending.Cap() > chunkSize {
		c.pending = bytes.Buffer{}
	}
	return n, err
}

func (c *guardedConn) fill() error {
	if !c.greeted {
		c.greeted = true
		return c.take(greetingSize)
	}
	if err := c.take(2); err != nil {
		return err
	}
	flags, size := c.pending.Bytes()[0], uint64(c.pending.Bytes()[1])
	if flags&flagLong != 0 {
		if err := c.take(7); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(c.pending.Bytes()[1:])
	}
	frames, held := c.frames, c.held.Load()
	if c.frames++; c.frames > maxFrames || size > uint64(int64(c.limit)-held) {
		return errTooLarge
	}
	for left := int64(size); left > 0; left -= chunkSize {
		n := min(left, chunkSize)
		if err := c.take(n); err != nil {
			return err
		}
		if c.held.Add(n) > chunkSize {
			c.grew()
		}
	}
	// zmq4 would answer a PING from this goroutine, in the middle of whatever
	// another is writing, so it sees no command after the handshake.
	if flags&flagCommand != 0 && c.out != nil {
		c.command(c.pending.Bytes()[c.pending.Len()-int(size):])
		c.pending.Reset()
		// A command may come between two frames of a message, which zmq4 still holds.
		c.frames = frames
		c.held.Store(held)
	} else if flags&flagMore == 0 {
		c.frames = 0
		c.held.Store(0)
	}
	return nil
}

func (c *guardedConn) take(n int64) error {
	_, err := io.CopyN(&c.pending, c.in, n)
	return err
}

// Write gathers zmq4's many small writes, once the handshake is over.
func (c *guardedConn) Write(b []byte) (int, error) {
	if c.out == nil {
		return c.Conn.Write(b)
	}
	return c.out.Write(b)
}

// A progressWriter writes to the peer in pieces and notes the time of each.
type progressWriter struct{ c *guardedConn }

func (w progressWriter) Write(b []byte) (written int, err error) {
	for written < len(b) && err == nil {
		var n int
		n, err = w.c.Conn.Write(b[written:min(len(b), written+chunkSize)])
		written += n
		w.c.progress.Store(time.Now().UnixNano())
	}
	return written, err
}
