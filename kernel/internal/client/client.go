// Package client starts a kernel and talks to it over ZeroMQ, as a Jupyter front end does.
package client

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"log"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"

	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// ErrDisconnected says that the kernel has closed its sockets.
var ErrDisconnected = errors.New("the connection to the kernel was lost")

// A Kernel is a connection to a running kernel. It is safe for concurrent use.
type Kernel struct {
	Info       wire.KernelInfo
	Connection wire.Connection

	codec                        *wire.Codec
	shell, control, stdin, iopub zmq4.Socket
	process                      *process // nil if another started the kernel
	alive                        context.Context
	disconnect                   context.CancelCauseFunc

	mu      sync.Mutex
	pending map[string]*Call // by the identifier of the request
}

// Connect connects to a kernel that listens, or soon will, and waits until it answers.
func Connect(ctx context.Context, c wire.Connection) (*Kernel, error) {
	codec, err := wire.NewCodec(c)
	if err != nil {
		return nil, err
	}
	k := &Kernel{Connection: c, codec: codec, pending: map[string]*Call{}}
	k.alive, k.disconnect = context.WithCancelCause(context.Background())
	// The kernel finds our stdin socket by the identity of our shell socket.
	options := []zmq4.Option{
		zmq4.WithID(zmq4.SocketIdentity(rand.Text())), zmq4.WithDialerMaxRetries(0),
		zmq4.WithLogger(log.New(io.Discard, "", 0)),
	}
	sockets := context.Background() // They end with Close.
	k.shell, k.control, k.stdin = zmq4.NewDealer(sockets, options...), zmq4.NewDealer(sockets, options...), zmq4.NewDealer(sockets, options...)
	k.iopub = zmq4.NewSub(sockets, options...)
	if err := k.greet(ctx); err != nil {
		k.closeSockets()
		return nil, err
	}
	return k, nil
}

func (k *Kernel) greet(ctx context.Context) error {
	c := k.Connection
	if err := k.iopub.SetOption(zmq4.OptionSubscribe, ""); err != nil {
		return err
	}
	for socket, port := range map[zmq4.Socket]int{k.shell: c.Shell, k.control: c.Control, k.stdin: c.Stdin, k.iopub: c.IOPub} {
		if err := dial(ctx, socket, c, port); err != nil {
			return err
		}
		go k.listen(socket)
	}
	// Until the subscription has arrived, a request's idle message can be lost.
	for patience := 200 * time.Millisecond; ; patience *= 2 {
		attempt, cancel := context.WithTimeout(ctx, patience)
		err := k.Request(attempt, "kernel_info_request", wire.Object{}, &k.Info)
		cancel()
		if ctx.Err() != nil || !errors.Is(err, context.DeadlineExceeded) {
			return err
		}
	}
}

func dial(ctx context.Context, socket zmq4.Socket, c wire.Connection, port int) error {
	_, address := c.Address(port)
	for {
		err := socket.Dial(c.Transport + "://" + address)
		if refusal := (*net.OpError)(nil); !errors.As(err, &refusal) || refusal.Op != "dial" {
			return err
		}
		select {
		case <-ctx.Done():
			return fmt.Errorf("connecting to the kernel: %w", context.Cause(ctx))
		case <-time.After(2 * time.Millisecond):
		}
	}
}

// listen hands each message of one socket to the call that caused it.
func (k *Kernel) listen(socket zmq4.Socket) {
	for {
		msg, err := socket.Recv()
		if err != nil {
			k.disconnect(ErrDisconnected)
			return
		}
		m, err := k.codec.Decode(msg.Frames)
		if err != nil {
			continue
		}
		k.mu.Lock()
		call := k.pending[m.ParentID]
		k.mu.Unlock()
		switch {
		case call == nil:
		case socket == k.iopub:
			call.broadcast(m)
		case socket == k.stdin:
			go call.ask(m)
		default:
			call.replied(m)
		}
	}
}

// Request sends a request other than a cell, such as "complete_request", and
// decodes the reply's content into reply.
func (k *Kernel) Request(ctx context.Context, msgType string, content, reply any) error {
	socket := k.shell
	if msgType == "interrupt_request" || msgType == "shutdown_request" {
		socket = k.control
	}
	m, err := k.send(socket, msgType, content, Hooks{}).await(ctx)
	if err != nil {
		return err
	}
	return m.Decode(reply)
}

// Interrupt presses the stop button once.
func (k *Kernel) Interrupt(ctx context.Context) error {
	return k.Request(ctx, "interrupt_request", wire.Object{}, &struct{}{})
}

// Close disconnects. If Start started the kernel, Close also shuts it down and waits for it to end.
func (k *Kernel) Close() error {
	defer k.closeSockets()
	if k.process == nil {
		return nil
	}
	k.send(k.control, "shutdown_request", wire.Object{"restart": false}, Hooks{})
	return k.process.stop()
}

func (k *Kernel) closeSockets() {
	k.disconnect(ErrDisconnected)
	for _, socket := range []zmq4.Socket{k.shell, k.control, k.stdin, k.iopub} {
		socket.Close()
	}
}

// lost explains why the connection ended.
func (k *Kernel) lost() error {
	if k.process != nil {
		select {
		case <-k.process.exited:
			return k.process.obituary()
		case <-time.After(2 * time.Second):
		}
	}
	return context.Cause(k.alive)
}
