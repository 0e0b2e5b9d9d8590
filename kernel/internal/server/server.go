// Package server is the kernel's side of Jupyter's protocol: it turns requests
// on the five channels into calls of an engine, and the engine's output into messages.
package server

import (
	"context"
	"fmt"
	"io"
	"log"
	"sync"
	"sync/atomic"

	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/transport"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// maxComplaints bounds the log, which anyone who can connect could otherwise fill.
const maxComplaints = 20

// Config is what a server needs.
type Config struct {
	Connection wire.Connection
	Engine     engine.Engine
	Version    string      // of Hasse
	GoVersion  string      // of the language, such as "1.26"
	Log        *log.Logger // hears of refused messages
}

// A Server serves one engine to any number of clients.
type Server struct {
	Config
	codec                 *wire.Codec
	shell, control, stdin *transport.Router
	iopub                 *transport.Publisher
	sockets               []io.Closer

	serving    chan struct{} // closed when requests may be handled
	shutdown   chan request
	queue      queue
	history    history
	prompt     prompt
	complaints atomic.Int64

	status  sync.Mutex // orders the busy and idle messages, and guards running
	running *output    // of the cell that runs now, or nil
}

// A request is a message together with the socket on which to answer it.
type request struct {
	*wire.Message
	socket *transport.Router
}

// Listen opens the five sockets. Requests wait until Serve is called.
func Listen(cfg Config) (*Server, error) {
	codec, err := wire.NewCodec(cfg.Connection)
	if err != nil {
		return nil, err
	}
	s := &Server{Config: cfg, codec: codec, serving: make(chan struct{}), shutdown: make(chan request, 1)}
	s.queue.arrived = make(chan struct{}, 1)
	s.prompt.turn = make(chan struct{}, 1)

	c := cfg.Connection
	router := func(handle func(*wire.Message)) func(string, string) (*transport.Router, error) {
		return func(network, address string) (*transport.Router, error) {
			return transport.ListenRouter(network, address, func(frames [][]byte) bool { return s.receive(frames, handle) })
		}
	}
	s.iopub = open(s, &err, "iopub", c.IOPub, transport.ListenPublisher)
	open(s, &err, "heartbeat", c.Heartbeat, transport.ListenEcho)
	s.stdin = open(s, &err, "stdin", c.Stdin, router(s.prompt.answer))
	s.control = open(s, &err, "control", c.Control, router(func(m *wire.Message) { s.handle(request{m, s.control}) }))
	s.shell = open(s, &err, "shell", c.Shell, router(func(m *wire.Message) { s.handle(request{m, s.shell}) }))
	if err != nil {
		s.closeSockets()
		return nil, err
	}
	return s, nil
}

// open listens on one port unless *failed is set, and sets it on failure.
func open[S io.Closer](s *Server, failed *error, channel string, port int, listen func(network, address string) (S, error)) (socket S) {
	if *failed != nil {
		return socket
	}
	socket, err := listen(s.Connection.Address(port))
	if err != nil {
		*failed = fmt.Errorf("opening the %s channel: %w", channel, err)
		return socket
	}
	s.sockets = append(s.sockets, socket)
	return socket
}

// Serve answers requests until ctx ends or a client asks for a shutdown. Then
// it closes the engine and the sockets. A restart is the client's to do: it
// starts a new kernel on the same ports.
func (s *Server) Serve(ctx context.Context) error {
	defer s.closeSockets()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.publishStatus(nil, "starting")
	close(s.serving)
	go s.executeQueue(ctx)

	select {
	case <-ctx.Done():
		return s.Engine.Close()
	case r := <-s.shutdown:
		var content struct{ Restart bool }
		_ = r.Decode(&content) // A shutdown is never refused.
		s.publishStatus(r.Message, "busy")
		cancel()
		err := s.Engine.Close()
		reply := wire.Object{"status": "ok", "restart": content.Restart}
		s.reply(r, reply)
		s.publish(r.Message, "shutdown_reply", reply)
		s.publishStatus(r.Message, "idle")
		return err
	}
}

// Interrupt is one press of the stop button. It does nothing unless a cell runs.
func (s *Server) Interrupt() {
	s.status.Lock()
	out := s.running
	s.status.Unlock()
	if out != nil {
		out.interrupted.Store(true)
		s.Engine.Interrupt()
	}
}

func (s *Server) closeSockets() {
	var wg sync.WaitGroup
	for _, socket := range s.sockets {
		wg.Go(func() { socket.Close() })
	}
	wg.Wait()
}

func (s *Server) receive(frames [][]byte, handle func(*wire.Message)) (authentic bool) {
	m, err := s.codec.Decode(frames)
	if err != nil {
		s.complain("refused a message: %v", err)
		return false
	}
	<-s.serving
	handle(m)
	return true
}

func (s *Server) complain(format string, args ...any) {
	switch n := s.complaints.Add(1); {
	case n < maxComplaints:
		s.Log.Printf(format, args...)
	case n == maxComplaints:
		s.Log.Print("further faults will not be logged")
	}
}

func (s *Server) reply(r request, content any) {
	kind := r.Header.Type[:len(r.Header.Type)-len("request")] + "reply"
	_, frames := s.codec.Encode(r.Route, kind, r.Message, content)
	r.socket.Send(frames)
}

// publish sends a message on iopub and returns its size.
func (s *Server) publish(parent *wire.Message, kind string, content any) (size int) {
	_, frames := s.codec.Encode([][]byte{[]byte(kind)}, kind, parent, content)
	s.iopub.Send(frames)
	for _, f := range frames {
		size += len(f)
	}
	return size
}

func (s *Server) publishStatus(parent *wire.Message, state string) {
	s.publish(parent, "status", wire.Object{"execution_state": state})
}
