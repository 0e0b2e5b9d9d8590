// Package transport keeps one peer of a ZeroMQ socket from harming the kernel or the other peers.
//
// zmq4 speaks ZMTP on each connection: greeting, handshake and framing. Its own
// listening sockets are not used, because in v0.17 they shake hands inside the
// accept loop with no deadline, panic on a malformed READY command, allocate
// whatever length a peer declares, and write to all peers from one unbounded
// queue. Here every peer has a goroutine, a deadline for its handshake, a limit
// on what it sends and a bounded queue of its own.
package transport

import (
	"errors"
	"fmt"
	"io/fs"
	"net"
	"os"
	"slices"
	"sync"
	"syscall"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	// MaxMessage is the most bytes that a Router accepts in one message.
	MaxMessage = 32 << 20

	maxSmallMessage  = 4 << 10 // a handshake, a subscription or a heartbeat
	maxFrames        = 256     // in one message
	maxUnfinished    = 4 * MaxMessage
	maxQueued        = 64 << 20 // bytes waiting for one peer
	maxPeers         = 256
	handshakeTimeout = 10 * time.Second
	lingerTimeout    = time.Second
)

// A listener accepts the peers of one socket and hands their messages to receive.
type listener struct {
	socket     net.Listener
	kind       zmq4.SocketType
	maxMessage int
	receive    func(from *peer, frames [][]byte) // called on the peer's goroutine

	mu     sync.Mutex
	peers  []*peer // oldest first
	closed bool
}

func (l *listener) listen(network, address string) (err error) {
	if network == "unix" {
		l.socket, err = listenPrivately(address)
	} else {
		l.socket, err = net.Listen(network, address)
	}
	if err != nil {
		return err
	}
	go l.accept()
	return nil
}

// listenPrivately makes a Unix socket that only this user can open.
func listenPrivately(path string) (net.Listener, error) {
	// A kernel that was killed leaves its socket, and its successor gets the same path.
	if info, err := os.Lstat(path); err == nil && info.Mode()&fs.ModeSocket != 0 {
		if c, err := net.Dial("unix", path); err == nil {
			c.Close()
			return nil, fmt.Errorf("the socket %s is in use", path)
		}
		os.Remove(path)
	}
	// The mask is the process's, but a later chmod would leave the socket open for a moment.
	umaskMu.Lock()
	defer umaskMu.Unlock()
	defer syscall.Umask(syscall.Umask(0o077))
	return net.Listen("unix", path)
}

var umaskMu sync.Mutex

func (l *listener) accept() {
	for {
		conn, err := l.socket.Accept()
		if errors.Is(err, net.ErrClosed) {
			return
		}
		if err != nil { // Out of file descriptors, which passes.
			time.Sleep(50 * time.Millisecond)
			continue
		}
		p := newPeer(conn, l)
		if !l.admit(p) {
			conn.Close()
			continue
		}
		go func() {
			defer l.remove(p)
			p.serve()
		}()
	}
}

// admit adds p unless the listener is closed. In a full house p takes the place
// of the oldest peer of the lowest standing. Anyone can subscribe, so if all have
// proved themselves the newest gives way: a crowd neither ousts nor bars a client.
func (l *listener) admit(p *peer) bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.closed {
		return false
	}
	if len(l.peers) >= maxPeers {
		weakest := slices.MinFunc(l.peers, func(a, b *peer) int { return int(a.standing.Load() - b.standing.Load()) })
		if weakest.standing.Load() == proved {
			weakest = l.peers[len(l.peers)-1]
		}
		weakest.drop()
		l.peers = slices.DeleteFunc(l.peers, func(q *peer) bool { return q == weakest })
	}
	l.peers = append(l.peers, p)
	return true
}

func (l *listener) remove(p *peer) {
	p.drop()
	l.mu.Lock()
	defer l.mu.Unlock()
	l.peers = slices.DeleteFunc(l.peers, func(q *peer) bool { return q == p })
}

func (l *listener) snapshot() []*peer {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.Clone(l.peers)
}

// shed drops the peer with the largest unfinished message when all of them together hold too much.
func (l *listener) shed() {
	var total, most int64
	var largest *peer
	for _, p := range l.snapshot() {
		held := p.conn.held.Load()
		total += held
		if held > most {
			most, largest = held, p
		}
	}
	if total > maxUnfinished {
		l.remove(largest)
	}
}

// Addr returns the address on which the socket listens.
func (l *listener) Addr() net.Addr { return l.socket.Addr() }

// Close stops listening, gives the peers a moment to take what is queued for them, and drops them.
func (l *listener) Close() error {
	l.mu.Lock()
	l.closed = true
	l.mu.Unlock()
	err := l.socket.Close()
	deadline := time.Now().Add(lingerTimeout)
	for _, p := range l.snapshot() {
		for p.backlog() > 0 && time.Now().Before(deadline) {
			time.Sleep(time.Millisecond)
		}
		p.drop()
	}
	return err
}
