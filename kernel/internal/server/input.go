package server

import (
	"context"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// stdinPatience is how long a client's stdin socket may lag behind its shell socket.
const stdinPatience = 5 * time.Second

var errNoInput = errors.New("this front end cannot ask for input")

// A prompt matches the answers on the stdin channel to the one open question.
type prompt struct {
	turn chan struct{} // held by the asker

	mu       sync.Mutex
	question string // the identifier of the input_request
	asked    string // the identity of the client that was asked
	reply    chan string
}

func (p *prompt) open(question string, asked []byte) <-chan string {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.question, p.asked, p.reply = question, string(asked), make(chan string, 1)
	return p.reply
}

// answer takes a message from the stdin channel. jupyter_client gives its answers no parent.
func (p *prompt) answer(m *wire.Message) {
	var content struct{ Value string }
	if m.Header.Type != "input_reply" || m.Decode(&content) != nil {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	if string(m.Route[0]) == p.asked && (m.ParentID == "" || m.ParentID == p.question) {
		select {
		case p.reply <- content.Value:
		default:
		}
	}
}

// Input asks the client that sent the cell for a line. It returns io.EOF if the user types Ctrl-D.
func (o *output) Input(ctx context.Context, text string, password bool) (string, error) {
	if !o.allowStdin {
		return "", errNoInput
	}
	s := o.server
	select {
	case s.prompt.turn <- struct{}{}:
		defer func() { <-s.prompt.turn }()
	case <-ctx.Done():
		return "", ctx.Err()
	}
	o.mu.Lock()
	o.makeRoom()
	o.redrawWindows()
	o.send()
	o.shown.abandon() // The front end adds the question and its answer itself.
	o.mu.Unlock()

	route := o.request.Route
	id, frames := s.codec.Encode(route, "input_request", o.request.Message, wire.Object{"prompt": text, "password": password})
	reply := s.prompt.open(id, route[0])
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		if o.over() || ctx.Err() != nil || time.Since(start) > stdinPatience {
			return "", errNoInput
		}
		if s.stdin.Send(frames) {
			break
		}
	}
	select {
	case line := <-reply:
		if line == "\x04" {
			return "", io.EOF
		}
		return line, nil
	case <-o.finished:
		return "", errNoInput
	case <-ctx.Done():
		return "", ctx.Err()
	}
}

func (o *output) over() bool {
	select {
	case <-o.finished:
		return true
	default:
		return false
	}
}
