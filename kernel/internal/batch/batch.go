// Package batch counts the points of each curve in a list, in order and in
// bounded memory, and lets a sweep be split, killed, resumed and merged.
package batch

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"
)

// Options say how to count.
type Options struct {
	Method   string // as [Methods] names it; empty picks the best for each curve
	Group    bool   // give the structure of the group too
	Threads  int    // 0 means every core
	Shard    Shard
	Progress io.Writer // a terminal, or nil

	// Ignored, if set, is told the names of fields that are not ours as they first
	// appear. One may be a misspelt coefficient, which then counts as 0.
	Ignored func(names []string)
}

// A Shard is one of Count parts of a list: the rows Index, Index + Count and so
// on, counting from 1. The zero value is the whole list.
type Shard struct {
	Index int `json:"index"`
	Count int `json:"count"`
}

// Set reads a shard written as I/N.
func (s *Shard) Set(text string) error {
	index, count, _ := strings.Cut(text, "/")
	i, errI := strconv.Atoi(index)
	n, errN := strconv.Atoi(count)
	if errI != nil || errN != nil || i < 1 || i > n {
		return errors.New("write it as I/N with I from 1 to N")
	}
	*s = Shard{i, n}
	return nil
}

func (s Shard) String() string { return fmt.Sprintf("%d/%d", s.Index, s.Count) }

func (s Shard) holds(place int) bool { return (place-1)%s.Count == s.Index-1 }

// rowsAmong returns how many of the first n rows of a list are the shard's.
func (s Shard) rowsAmong(n int) int { return (n + s.Count - s.Index) / s.Count }

// A Summary counts the lines of a result, with those that an earlier run wrote.
type Summary struct{ Rows, Failed int }

func (s *Summary) add(failed bool) {
	if s.Rows++; failed {
		s.Failed++
	}
}

// A result is one line of output.
type result struct {
	ID     string   `json:"id"`
	Order  string   `json:"order,omitempty"`
	Trace  string   `json:"trace,omitempty"`
	Method string   `json:"method,omitempty"`
	Group  []string `json:"group,omitzero"`
	Error  string   `json:"error,omitempty"`
}

// A position is a point in a list: how many rows precede it, and a digest of them.
type position struct {
	rows   int
	digest digest
	strict digest // as version 0.1.0 has it, to which a row with a NaN was a bad one
}

type digest [sha256.Size]byte

func (d digest) with(r *row) digest {
	return sha256.Sum256(fmt.Appendf(d[:], "%s\x00%t", strings.Join(r.values[:], "\x00"), r.err == nil))
}

func (p *position) pass(r row) {
	p.rows++
	p.digest, p.strict = p.digest.with(&r), p.strict.with(cmp.Or(r.strict, &r))
}

// matches reports whether a checkpoint's digest is that of this position.
func (p position) matches(text string) bool {
	return text == p.String() || text == fmt.Sprintf("%x", p.strict)
}

func (p position) String() string { return fmt.Sprintf("%x", p.digest) }

// A job is one row on its way through a worker.
type job struct {
	row
	after  position
	line   []byte
	failed bool
	done   chan struct{}
}

// window is how many rows may wait behind a slow one.
const window = 4096

// A sweep is one run over a list.
type sweep struct {
	Options
	out     *output
	pending chan *job // in the order of the list
	work    chan *job

	unfinished atomic.Int64  // jobs that were read and are not done
	sized      chan struct{} // closed once there is a job for each thread, or will be no more
	end        position      // these two are set before pending closes
	readErr    error

	others []string // the names that Ignored has been told
}

// Count reads a list of curves from input and writes a line for each to w.
// A bad row gets an error line and is no error here.
func Count(ctx context.Context, input io.Reader, w io.Writer, opts Options) (Summary, error) {
	return run(ctx, input, newOutput(w), opts.complete())
}

func (o Options) complete() Options {
	o.Threads = min(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), window)
	o.Shard = cmp.Or(o.Shard, Shard{1, 1})
	return o
}

func run(ctx context.Context, input io.Reader, out *output, opts Options) (Summary, error) {
	counter, err := newCounter(opts)
	if err != nil {
		return Summary{}, err
	}
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &sweep{Options: opts, out: out, pending: make(chan *job, window), work: make(chan *job, window), sized: make(chan struct{})}
	meter := newMeter(opts, input, out.summary().Rows)
	defer meter.clear()
	go s.read(ctx, input, meter)
	for range s.Threads {
		go s.serve(ctx, counter)
	}
	err = s.write(ctx, meter)
	return out.summary(), cmp.Or(err, out.save())
}

func (s *sweep) read(ctx context.Context, input io.Reader, meter *meter) {
	sized, queued := false, 0
	var at position
	var mismatch error
	err := readRows(meter.watch(input), func(r row) bool {
		at.pass(r)
		s.noteIgnored(r)
		meter.rowsRead.Store(int64(at.rows))
		var kept bool
		if kept, mismatch = s.out.earlier.holds(r, at, s.Shard); kept || mismatch != nil || !s.Shard.holds(at.rows) {
			return mismatch == nil && ctx.Err() == nil
		}
		j := &job{row: r, after: at, done: make(chan struct{})}
		s.unfinished.Add(1)
		for _, queue := range []chan *job{s.pending, s.work} {
			select {
			case queue <- j:
			case <-ctx.Done():
				return false
			}
		}
		if queued++; queued == s.Threads {
			sized = true
			close(s.sized)
		}
		return true
	})
	if !sized {
		close(s.sized)
	}
	meter.readAll.Store(true)
	s.end, s.readErr = at, cmp.Or(err, mismatch, ctx.Err(), s.out.earlier.reached(at))
	close(s.pending)
	close(s.work)
}

func (s *sweep) noteIgnored(r row) {
	const most = 20
	told := len(s.others)
	for _, name := range r.others {
		if name = shorten(strings.TrimFunc(name, isBlank)); name != "" && len(s.others) < most && !slices.Contains(s.others, name) {
			s.others = append(s.others, name)
		}
	}
	if len(s.others) > told && s.Ignored != nil {
		s.Ignored(s.others[told:])
	}
}

// serve counts rows. Each gets one thread, unless there are fewer rows than threads.
func (s *sweep) serve(ctx context.Context, c counter) {
	select {
	case <-s.sized:
	case <-time.After(50 * time.Millisecond): // someone is typing
	}
	for j := range s.work {
		res, err := result{}, j.err
		if err == nil && ctx.Err() == nil {
			res, err = c.count(ctx, &j.row, max(s.Threads/int(s.unfinished.Load()), 1))
		}
		if ctx.Err() != nil {
			return // a row that was stopped is not a bad row
		}
		if j.failed = err != nil; j.failed {
			res = result{Error: fmt.Sprintf("line %d: %v", j.row.line, err)}
		}
		res.ID = j.values[fieldID]
		var buf bytes.Buffer
		encoder := json.NewEncoder(&buf)
		encoder.SetEscapeHTML(false)
		_ = encoder.Encode(res) // strings always encode
		j.line = buf.Bytes()
		s.unfinished.Add(-1)
		close(j.done)
	}
}

// write takes the jobs in order. Lines go out within a tick of being ready.
func (s *sweep) write(ctx context.Context, meter *meter) error {
	ticker := time.NewTicker(50 * time.Millisecond)
	defer ticker.Stop()
	var current *job
	for {
		pending, done := s.pending, chan struct{}(nil)
		if current != nil {
			pending, done = nil, current.done
		}
		select {
		case current = <-pending:
			if current == nil && s.readErr == nil {
				s.out.finish(s.end)
			}
			if current == nil {
				return s.readErr
			}
		case <-done:
			if err := s.out.add(current); err != nil {
				return err
			}
			current = nil
		case <-ticker.C:
			if err := s.out.tick(); err != nil {
				return err
			}
			meter.show(s.out.summary())
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
