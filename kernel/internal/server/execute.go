package server

import (
	"context"
	"maps"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// A cell can fail within a millisecond, while the rest of a "run all" is still
// on its way. Its reply waits until no cell has come for abortQuiet, so that
// those are aborted too, and none is that was sent in answer to the reply.
const (
	abortQuiet    = 50 * time.Millisecond
	abortQuietMax = 2 * time.Second
)

// A queue holds the cells that wait to run.
type queue struct {
	mu      sync.Mutex
	waiting []request
	arrived chan struct{}
}

func (q *queue) push(r request) {
	q.mu.Lock()
	q.waiting = append(q.waiting, r)
	q.mu.Unlock()
	select {
	case q.arrived <- struct{}{}:
	default:
	}
}

// pop waits for a cell, and reports false when ctx has ended.
func (q *queue) pop(ctx context.Context) (request, bool) {
	for ctx.Err() == nil {
		q.mu.Lock()
		if len(q.waiting) > 0 {
			r := q.waiting[0]
			q.waiting = slices.Delete(q.waiting, 0, 1)
			q.mu.Unlock()
			return r, true
		}
		q.mu.Unlock()
		select {
		case <-q.arrived:
		case <-ctx.Done():
		}
	}
	return request{}, false
}

// drain removes the cells that wait and those that follow closely.
func (q *queue) drain() []request {
	limit := time.After(abortQuietMax)
	for quiet := false; !quiet; {
		select {
		case <-q.arrived:
		case <-time.After(abortQuiet):
			quiet = true
		case <-limit:
			quiet = true
		}
	}
	q.mu.Lock()
	defer q.mu.Unlock()
	waiting := q.waiting
	q.waiting = nil
	return waiting
}

func (s *Server) executeQueue(ctx context.Context) {
	for {
		r, ok := s.queue.pop(ctx)
		if !ok {
			return
		}
		reply, abort := s.execute(ctx, r)
		var aborted []request
		if abort {
			aborted = s.queue.drain()
		}
		reply["execution_count"] = s.history.count()
		s.end(r, reply)
		for _, r := range aborted {
			s.begin(r)
			// No count, as in ipykernel: JupyterLab would show it beside a cell that did not run.
			s.end(r, wire.Object{"status": "aborted"})
		}
	}
}

// execute runs one cell and publishes all its output. It returns the reply, and whether the cells behind it must not run.
func (s *Server) execute(ctx context.Context, r request) (reply wire.Object, abort bool) {
	content := wire.ExecuteRequest{StoreHistory: true, StopOnError: true}
	if err := r.Decode(&content); err != nil {
		s.begin(r)
		return errorContent(badRequest(err)), false
	}
	stored := content.StoreHistory && !content.Silent
	if stored {
		s.history.add(content.Code)
	}
	cell := engine.Cell{Code: content.Code, Count: s.history.count()}
	out := newOutput(s, r, content, cell.Count)
	s.status.Lock()
	s.running = out
	s.publishStatus(r.Message, "busy")
	s.status.Unlock()
	if !content.Silent {
		s.publish(r.Message, "execute_input", wire.Object{"code": cell.Code, "execution_count": cell.Count})
	}

	failure := s.run(ctx, cell, out)
	result, pages := out.finish()
	if stored {
		s.history.setOutput(result["text/plain"])
	}
	if failure != nil {
		if !content.Silent {
			broadcast := errorContent(failure)
			delete(broadcast, "status")
			s.publish(r.Message, "error", broadcast)
		}
		return errorContent(failure), content.StopOnError && !content.Silent
	}
	return wire.Object{"status": "ok", "payload": pages, "user_expressions": s.evaluate(ctx, r, content.UserExpressions)}, false
}

func (s *Server) run(ctx context.Context, cell engine.Cell, out *output) (failure *engine.Failure) {
	if strings.TrimSpace(cell.Code) == "" {
		return nil
	}
	if fault := s.protect(func() { failure = s.Engine.Execute(ctx, cell, out) }); fault != nil {
		return fault
	}
	return failure
}

// evaluate runs each of a request's user_expressions as a silent cell.
func (s *Server) evaluate(ctx context.Context, r request, expressions map[string]string) wire.Object {
	values := wire.Object{}
	for _, name := range slices.Sorted(maps.Keys(expressions)) {
		cell := engine.Cell{Code: expressions[name], Count: s.history.count()}
		out := newOutput(s, r, wire.ExecuteRequest{Silent: true}, cell.Count)
		failure := s.run(ctx, cell, out)
		if result, _ := out.finish(); failure == nil {
			values[name] = wire.Object{"status": "ok", "data": mimeData(result), "metadata": wire.Object{}}
		} else {
			values[name] = errorContent(failure)
		}
	}
	return values
}
