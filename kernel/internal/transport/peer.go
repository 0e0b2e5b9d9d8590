package transport

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"fmt"
	"net"
	"sync"
	"sync/atomic"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// The standing of a peer, which decides who gives way when there are too many.
const (
	silent  = iota // has not finished its handshake
	greeted        // speaks ZMTP
	proved         // has sent a signed message, a subscription or a heartbeat
)

// A peer is one connection to a listener.
type peer struct {
	owner    *listener
	conn     *guardedConn
	standing atomic.Int32
	identity string // set before standing leaves silent

	mu      sync.Mutex
	wake    sync.Cond
	queue   []zmq4.Msg
	queued  int // bytes in queue or being written
	topics  map[string]bool
	dropped bool
}

func newPeer(conn net.Conn, owner *listener) *peer {
	p := &peer{owner: owner}
	p.wake.L = &p.mu
	p.conn = &guardedConn{Conn: conn, in: bufio.NewReader(conn), limit: maxSmallMessage, grew: owner.shed, command: p.command}
	return p
}

// serve reads from the peer until it leaves or breaks a rule.
func (p *peer) serve() {
	zmtp, err := p.handshake()
	if err != nil {
		return
	}
	p.conn.limit = p.owner.maxMessage
	p.conn.out = bufio.NewWriterSize(progressWriter{p.conn}, chunkSize)
	if p.identity = zmtp.Peer.Meta["Identity"]; p.identity == "" {
		p.identity = rand.Text()
	}
	p.standing.Store(greeted)
	go p.write(zmtp)
	for {
		msg, err := zmtp.RecvMsg()
		if err != nil {
			return
		}
		p.owner.receive(p, msg.Frames)
	}
}

func (p *peer) handshake() (zmtp *zmq4.Conn, err error) {
	defer func() {
		if r := recover(); r != nil { // zmq4 trusts the lengths and the socket type in READY.
			err = fmt.Errorf("malformed handshake: %v", r)
		}
	}()
	if err := p.conn.SetDeadline(time.Now().Add(handshakeTimeout)); err != nil {
		return nil, err
	}
	if zmtp, err = zmq4.Open(p.conn, null.Security(), p.owner.kind, nil, true, nil); err != nil {
		return nil, err
	}
	return zmtp, p.conn.SetDeadline(time.Time{})
}

// command answers a PING, whose context follows its name and two bytes of time to live (RFC 37).
// A peer that has bytes still to read needs no further sign of life, and gets none.
func (p *peer) command(body []byte) {
	const maxContext = 16
	if rest, ok := bytes.CutPrefix(body, []byte("\x04PING")); ok && len(rest) >= 2 && len(rest) <= 2+maxContext && p.backlog() == 0 {
		p.enqueue(zmq4.Msg{Type: zmq4.CmdMsg, Frames: [][]byte{bytes.Clone(rest[2:])}})
	}
}

// send queues a message and never waits.
func (p *peer) send(frames [][]byte) { p.enqueue(zmq4.NewMsgFrom(frames...)) }

// enqueue drops a peer that has fallen too far behind; ZeroMQ clients connect again by themselves.
func (p *peer) enqueue(msg zmq4.Msg) {
	p.mu.Lock()
	// What a peer may be sent is in proportion to what it may send, a subscriber apart.
	limit := maxQueued
	if p.owner.kind != zmq4.Pub {
		limit = 2 * p.owner.maxMessage
	}
	full := p.queued > limit
	if !full && !p.dropped {
		if p.queued == 0 {
			p.conn.progress.Store(time.Now().UnixNano())
		}
		p.queue = append(p.queue, msg)
		p.queued += size(msg.Frames)
		p.wake.Signal()
	}
	p.mu.Unlock()
	if full {
		p.drop()
	}
}

func (p *peer) write(zmtp *zmq4.Conn) {
	defer p.drop()
	for written := 0; ; {
		batch := p.next(written)
		if batch == nil {
			return
		}
		written = 0
		for _, msg := range batch {
			var err error
			if msg.Type == zmq4.CmdMsg {
				err = zmtp.SendCmd(zmq4.CmdPong, msg.Frames[0])
			} else {
				err = zmtp.SendMsg(msg)
			}
			if err != nil {
				return
			}
			written += size(msg.Frames)
		}
		if p.conn.out.Flush() != nil {
			return
		}
	}
}

// next accounts for the bytes written, and waits for more messages. It returns nil when the peer is dropped.
func (p *peer) next(written int) []zmq4.Msg {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.queued -= written
	for len(p.queue) == 0 && !p.dropped {
		p.wake.Wait()
	}
	batch := p.queue
	p.queue = nil
	return batch
}

func (p *peer) backlog() int {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.dropped {
		return 0
	}
	return p.queued
}

func (p *peer) drop() {
	p.mu.Lock()
	p.dropped, p.queue, p.topics = true, nil, nil
	p.wake.Signal()
	p.mu.Unlock()
	p.conn.Close()
}

// size is the memory that frames take, so that empty ones count too.
func size(frames [][]byte) int {
	n := 0
	for _, f := range frames {
		n += 32 + len(f)
	}
	return n
}
