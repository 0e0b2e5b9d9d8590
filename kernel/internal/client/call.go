package client

import (
	"context"
	"slices"
	"sync"

	"github.com/go-zeromq/zmq4"

	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// Hooks hear of a cell while it runs. Either may be nil.
type Hooks struct {
	Output func(Output)                              // called for each output, in order
	Input  func(prompt string, password bool) string // answers the cell's questions
}

// A Call is a request that was sent.
type Call struct {
	kernel *Kernel
	id     string
	hooks  Hooks
	done   chan struct{} // closed when both the reply and the idle message have come

	mu      sync.Mutex
	reply   *wire.Message
	idle    bool
	outputs []Output
}

// Execute runs a cell and waits for its reply and all its output. A cell that
// fails is no error here: see Result.Status. When ctx ends first, Execute
// returns its error with the output so far, and the cell runs on.
func (k *Kernel) Execute(ctx context.Context, code string) (Result, error) {
	return k.Submit(wire.ExecuteRequest{Code: code, StoreHistory: true}, Hooks{}).Wait(ctx)
}

// Submit sends a cell and does not wait for it.
func (k *Kernel) Submit(r wire.ExecuteRequest, hooks Hooks) *Call {
	r.AllowStdin = hooks.Input != nil
	if r.UserExpressions == nil {
		r.UserExpressions = map[string]string{}
	}
	return k.send(k.shell, "execute_request", r, hooks)
}

func (k *Kernel) send(socket zmq4.Socket, msgType string, content any, hooks Hooks) *Call {
	id, frames := k.codec.Encode(nil, msgType, nil, content)
	call := &Call{kernel: k, id: id, hooks: hooks, done: make(chan struct{})}
	k.mu.Lock()
	k.pending[id] = call
	k.mu.Unlock()
	k.write(socket, frames)
	return call
}

func (k *Kernel) write(socket zmq4.Socket, frames [][]byte) {
	if socket.SendMulti(zmq4.NewMsgFrom(frames...)) != nil {
		k.disconnect(ErrDisconnected)
	}
}

// Wait waits for the cell as Execute does. It may be called again.
func (c *Call) Wait(ctx context.Context) (Result, error) {
	var result Result
	reply, err := c.await(ctx)
	if err == nil {
		result, err = parseResult(reply)
	}
	c.mu.Lock()
	defer c.mu.Unlock()
	result.Outputs = slices.Clone(c.outputs)
	return result, err
}

func (c *Call) await(ctx context.Context) (*wire.Message, error) {
	select {
	case <-c.done:
	case <-ctx.Done():
		return nil, context.Cause(ctx)
	case <-c.kernel.alive.Done():
	}
	select {
	case <-c.done:
		return c.reply, nil
	default:
		return nil, c.kernel.lost()
	}
}

func (c *Call) replied(m *wire.Message) { c.update(func() { c.reply = m }) }

func (c *Call) broadcast(m *wire.Message) {
	var status struct {
		State string `json:"execution_state"`
	}
	if m.Header.Type == "status" && m.Decode(&status) == nil && status.State == "idle" {
		c.update(func() { c.idle = true })
	} else if out, ok := parseOutput(m); ok {
		c.update(func() {
			if !c.idle { // What a goroutine prints later would make the result depend on timing.
				c.outputs = append(c.outputs, out)
			}
		})
		if c.hooks.Output != nil {
			c.hooks.Output(out)
		}
	}
}

// update applies a change unless the call is complete, and ends the call if it then is.
func (c *Call) update(change func()) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.idle && c.reply != nil {
		return
	}
	if change(); c.idle && c.reply != nil {
		c.kernel.mu.Lock()
		delete(c.kernel.pending, c.id)
		c.kernel.mu.Unlock()
		close(c.done)
	}
}

func (c *Call) ask(m *wire.Message) {
	var question struct {
		Prompt   string
		Password bool
	}
	if c.hooks.Input == nil || m.Decode(&question) != nil {
		return
	}
	_, frames := c.kernel.codec.Encode(nil, "input_reply", m, wire.Object{"value": c.hooks.Input(question.Prompt, question.Password)})
	c.kernel.write(c.kernel.stdin, frames)
}
