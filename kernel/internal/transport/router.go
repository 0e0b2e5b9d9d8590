package transport

import (
	"slices"

	"github.com/go-zeromq/zmq4"
)

// A Router is a ROUTER socket: it receives from many peers and sends to one, by its identity.
type Router struct{ listener }

// ListenRouter listens on a network ("tcp" or "unix") and address. It calls
// receive with each message, its sender's identity in front, on a goroutine
// for each peer; receive reports whether the message was authentic.
func ListenRouter(network, address string, receive func(frames [][]byte) bool) (*Router, error) {
	r := &Router{listener{kind: zmq4.Router, maxMessage: MaxMessage}}
	r.receive = func(from *peer, frames [][]byte) {
		if receive(slices.Insert(frames, 0, []byte(from.identity))) {
			from.standing.Store(proved)
		}
	}
	if err := r.listen(network, address); err != nil {
		return nil, err
	}
	return r, nil
}

// Send queues a message for the peer whose identity is the first frame, and
// reports whether there is one. It never waits.
func (r *Router) Send(frames [][]byte) bool {
	// A client that connects again may leave its old connection half open, and
	// a stranger may claim its identity: every claimant gets a copy, as every
	// subscriber gets the output.
	found := false
	for _, p := range r.snapshot() {
		if p.standing.Load() != silent && p.identity == string(frames[0]) {
			p.send(frames[1:])
			found = true
		}
	}
	return found
}

// An Echo is a REP socket that sends every message back, for heartbeats.
type Echo struct{ listener }

// ListenEcho listens on a network ("tcp" or "unix") and address.
func ListenEcho(network, address string) (*Echo, error) {
	e := &Echo{listener{kind: zmq4.Rep, maxMessage: maxSmallMessage}}
	e.receive = func(from *peer, frames [][]byte) {
		from.standing.Store(proved)
		from.send(frames)
	}
	if err := e.listen(network, address); err != nil {
		return nil, err
	}
	return e, nil
}
