package transport

import (
	"bytes"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	maxTopics    = 64      // of one subscriber
	maxEarly     = 1 << 20 // bytes kept for the first subscriber
	comfortable  = 4 << 20 // bytes of backlog that hold nobody back
	stallTimeout = 2 * time.Second
)

// A Publisher is a PUB socket with a queue for each subscriber. What is
// published before anyone subscribes goes to the first subscriber, so a client
// loses no output by sending a request before its subscription has arrived.
type Publisher struct {
	listener

	order     sync.Mutex // gives all subscribers one order of messages
	early     [][][]byte
	earlySize int
	joined    bool
}

// ListenPublisher listens on a network ("tcp" or "unix") and address.
func ListenPublisher(network, address string) (*Publisher, error) {
	pub := &Publisher{listener: listener{kind: zmq4.Pub, maxMessage: maxSmallMessage}}
	pub.receive = pub.subscribe
	if err := pub.listen(network, address); err != nil {
		return nil, err
	}
	return pub, nil
}

// subscribe handles a subscription: the byte 1, or 0 to cancel, and a prefix of topics.
func (pub *Publisher) subscribe(from *peer, frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 || frames[0][0] > 1 {
		return
	}
	pub.order.Lock()
	defer pub.order.Unlock()
	from.setTopic(string(frames[0][1:]), frames[0][0] == 1)
	from.standing.Store(proved)
	for _, frames := range pub.early {
		if from.wants(frames[0]) {
			from.send(frames)
		}
	}
	pub.early, pub.joined = nil, true
}

// Send queues a message, whose first frame is its topic, for every subscriber. It never waits.
func (pub *Publisher) Send(frames [][]byte) {
	pub.order.Lock()
	defer pub.order.Unlock()
	if !pub.joined && pub.earlySize < maxEarly {
		pub.early = append(pub.early, frames)
		pub.earlySize += size(frames)
	}
	for _, p := range pub.snapshot() {
		if p.wants(frames[0]) {
			p.send(frames)
		}
	}
}

// Congested reports whether a sender should wait: some subscriber is reading,
// and all that are reading are far behind. One that has stopped never counts.
func (pub *Publisher) Congested() bool {
	congested := false
	for _, p := range pub.snapshot() {
		if !p.subscribed() {
			continue
		}
		if p.backlog() < comfortable {
			return false
		}
		congested = congested || time.Since(time.Unix(0, p.conn.progress.Load())) < stallTimeout
	}
	return congested
}

func (p *peer) setTopic(prefix string, on bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case !on:
		delete(p.topics, prefix)
	case p.dropped || len(p.topics) >= maxTopics:
	case p.topics == nil:
		p.topics = map[string]bool{prefix: true}
	default:
		p.topics[prefix] = true
	}
}

func (p *peer) subscribed() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	return len(p.topics) > 0
}

func (p *peer) wants(topic []byte) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	for prefix := range p.topics {
		if bytes.HasPrefix(topic, []byte(prefix)) {
			return true
		}
	}
	return false
}
