package server

import (
	"fmt"
	"runtime/debug"
	"strings"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// handle queues a cell, and answers any other request at once, also while a cell runs.
func (s *Server) handle(r request) {
	switch r.Header.Type {
	case "execute_request":
		s.queue.push(r)
	case "shutdown_request":
		select {
		case s.shutdown <- r:
		default:
		}
	case "kernel_info_request":
		s.answer(r, s.kernelInfo)
	case "complete_request":
		s.answer(r, s.complete)
	case "inspect_request":
		s.answer(r, s.inspect)
	case "is_complete_request":
		s.answer(r, s.isComplete)
	case "history_request":
		s.answer(r, s.history.search)
	case "comm_info_request":
		s.answer(r, func(*wire.Message) (any, error) { return wire.Object{"status": "ok", "comms": wire.Object{}}, nil })
	case "interrupt_request":
		s.answer(r, func(*wire.Message) (any, error) {
			s.Interrupt()
			return wire.Object{"status": "ok"}, nil
		})
	case "comm_open":
		s.refuseComm(r)
	case "comm_msg", "comm_close":
		s.begin(r)
		s.end(r, nil)
	default:
		// Our own iopub messages bear a good signature and anyone may send
		// them back, so what is not a request must cause no further message.
		if strings.HasSuffix(r.Header.Type, "_request") && r.Header.Type != "input_request" {
			s.answer(r, func(*wire.Message) (any, error) {
				return nil, fmt.Errorf("this kernel does not support %s", r.Header.Type)
			})
		}
	}
}

func (s *Server) answer(r request, respond func(*wire.Message) (any, error)) {
	s.begin(r)
	var content any
	var err error
	if failure := s.protect(func() { content, err = respond(r.Message) }); failure != nil {
		content = errorContent(failure)
	} else if err != nil {
		content = errorContent(badRequest(err))
	}
	s.end(r, content)
}

func (s *Server) begin(r request) {
	s.status.Lock()
	defer s.status.Unlock()
	s.publishStatus(r.Message, "busy")
}

// end sends the reply, unless it is nil, and the idle message.
func (s *Server) end(r request, reply any) {
	s.status.Lock()
	defer s.status.Unlock()
	if reply != nil {
		s.reply(r, reply)
	}
	s.publishStatus(r.Message, "idle")
	if s.running != nil && s.running.request.Message == r.Message {
		s.running = nil
	}
	// Front ends show the last status that they heard, whatever its parent.
	if s.running != nil {
		s.publishStatus(s.running.request.Message, "busy")
	}
}

// protect turns a panic of our own code into a failure, so that it costs one request and not the user's values.
func (s *Server) protect(f func()) (failure *engine.Failure) {
	defer func() {
		if r := recover(); r != nil {
			s.complain("internal error: %v\n%s", r, debug.Stack())
			failure = &engine.Failure{Name: "InternalError", Message: fmt.Sprintf("a fault in Hasse itself: %v", r)}
		}
	}()
	f()
	return nil
}

func badRequest(err error) *engine.Failure {
	return &engine.Failure{Name: "BadRequest", Message: err.Error()}
}

func errorContent(f *engine.Failure) wire.Object {
	traceback := f.Traceback
	if len(traceback) == 0 { // Front ends show nothing else.
		traceback = []string{f.Name + ": " + f.Message}
	}
	return wire.Object{"status": "error", "ename": f.Name, "evalue": f.Message, "traceback": traceback}
}

// refuseComm closes a comm at once, as the protocol asks when its target is unknown.
func (s *Server) refuseComm(r request) {
	var content struct {
		ID string `json:"comm_id"`
	}
	s.begin(r)
	if r.Decode(&content) == nil {
		s.publish(r.Message, "comm_close", wire.Object{"comm_id": content.ID, "data": wire.Object{}})
	}
	s.end(r, nil)
}

func (s *Server) kernelInfo(*wire.Message) (any, error) {
	return wire.KernelInfo{
		Status:                "ok",
		ProtocolVersion:       wire.ProtocolVersion,
		Implementation:        "hasse",
		ImplementationVersion: s.Version,
		Banner:                "Hasse " + s.Version + ": number theory in Go. Type %help for the commands.",
		Language: wire.LanguageInfo{
			Name: "go", Version: s.GoVersion, MIMEType: "text/x-go", FileExtension: ".go",
			PygmentsLexer: "go", CodeMirrorMode: "go",
		},
	}, nil
}

// A cursor is the content of the requests that point into code.
type cursor struct {
	Code     string `json:"code"`
	Position int    `json:"cursor_pos"` // in code points
}

func (c cursor) offset() int {
	n := 0
	for offset := range c.Code {
		if n >= c.Position {
			return offset
		}
		n++
	}
	return len(c.Code)
}

func (s *Server) complete(m *wire.Message) (any, error) {
	var at cursor
	if err := m.Decode(&at); err != nil {
		return nil, err
	}
	c := s.Engine.Complete(at.Code, at.offset())
	if len(c.Matches) == 0 {
		c.Start, c.End = at.offset(), at.offset()
	}
	start, end := utf8.RuneCountInString(at.Code[:c.Start]), utf8.RuneCountInString(at.Code[:c.End])
	texts, kinds := make([]string, len(c.Matches)), make([]wire.Object, len(c.Matches))
	for i, match := range c.Matches {
		texts[i] = match.Text
		kinds[i] = wire.Object{"text": match.Text, "type": match.Kind, "signature": match.Signature, "start": start, "end": end}
	}
	return wire.Object{
		"status": "ok", "matches": texts, "cursor_start": start, "cursor_end": end,
		"metadata": wire.Object{"_jupyter_types_experimental": kinds},
	}, nil
}

func (s *Server) inspect(m *wire.Message) (any, error) {
	var at cursor
	if err := m.Decode(&at); err != nil {
		return nil, err
	}
	help := s.Engine.Inspect(at.Code, at.offset())
	return wire.Object{"status": "ok", "found": len(help) > 0, "data": mimeData(help), "metadata": wire.Object{}}, nil
}

func (s *Server) isComplete(m *wire.Message) (any, error) {
	var at cursor
	if err := m.Decode(&at); err != nil {
		return nil, err
	}
	status, indent := s.Engine.IsComplete(at.Code)
	if status == engine.Incomplete {
		return wire.Object{"status": status, "indent": indent}, nil
	}
	return wire.Object{"status": status}, nil
}
