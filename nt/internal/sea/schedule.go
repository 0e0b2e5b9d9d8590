package sea

import (
	"context"
	"errors"
	"math"
	"sync"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

var errOutOfPrimes = errors.New("the usable primes ℓ ran out before the trace was determined")

// lookahead is how many jobs for each thread may start beyond an unfinished one.
// Later jobs cost more, and may never be needed.
const lookahead = 3

// A job is a piece of work at one prime.
type job struct {
	prime int
	price float64 // the expected cost of a bit of the trace; see cost.go
	// run gets the latest step at its prime, or nil. It returns a better one,
	// or nil if it has nothing to add. Its task has one thread.
	run func(t *task.Task, last *Step) *Step
}

// A schedule runs jobs on several threads but hands over their results in
// order, so that what is computed from them never depends on timing.
type schedule struct {
	jobs []job
	next int           // the first job whose result has not been handed over
	last map[int]*Step // by prime, among the results handed over
}

func newSchedule(jobs []job) *schedule { return &schedule{jobs: jobs, last: map[int]*Step{}} }

// An outcome is the result of a job, valid once ready is closed.
type outcome struct {
	ready        chan struct{}
	step, latest *Step // latest is step, or failing that what the job was given
	finished     bool
}

func (o *outcome) await(ctx context.Context) {
	select {
	case <-o.ready:
	case <-ctx.Done():
	}
}

// run hands each result to enough, with the index of its job, until that
// returns true. It then cancels the jobs that had started ahead. It returns
// false if the jobs run out first, and can be called again to go on.
func (s *schedule) run(t *task.Task, enough func(i int, step *Step) bool) bool {
	var worker task.Task
	if t != nil {
		worker = *t
	}
	if worker.Context == nil {
		worker.Context = context.Background()
	}
	ctx, cancel := context.WithCancel(worker.Context)
	defer cancel()
	worker.Context, worker.Workers = ctx, 1
	// The stop button must also wake a job that waits for one that never started.
	if button := host.Current().Context; button != nil {
		defer context.AfterFunc(button, cancel)()
	}

	first := s.next
	outcomes, before := s.dependencies()
	var (
		mu      sync.Mutex
		stopped bool
	)
	t.Each(len(outcomes), func(i int) {
		o := &outcomes[i]
		defer func() {
			if p := recover(); p != nil {
				cancel()
				if _, cancelled := p.(host.Stopped); !cancelled {
					panic(p)
				}
			}
		}()
		before[i].await(ctx)
		if behind := i - lookahead*t.Threads(); behind >= 0 {
			outcomes[behind].await(ctx)
		}
		if ctx.Err() != nil {
			return
		}
		o.latest = before[i].latest
		if o.step = s.jobs[first+i].run(&worker, o.latest); o.step != nil {
			o.latest = o.step
		}
		close(o.ready)

		mu.Lock()
		defer mu.Unlock()
		for o.finished = true; !stopped && s.next < len(s.jobs) && outcomes[s.next-first].finished; s.next++ {
			due := &outcomes[s.next-first]
			s.last[s.jobs[s.next].prime] = due.latest
			if stopped = enough(s.next, due.step); stopped {
				cancel()
			}
		}
	})
	t.Check()
	return stopped
}

// dependencies returns an outcome for each job to come, and the outcome at the
// same prime that each must wait for.
func (s *schedule) dependencies() (outcomes []outcome, before []*outcome) {
	closed := make(chan struct{})
	close(closed)
	jobs, latest := s.jobs[s.next:], map[int]*outcome{}
	outcomes, before = make([]outcome, len(jobs)), make([]*outcome, len(jobs))
	for i, j := range jobs {
		if before[i] = latest[j.prime]; before[i] == nil {
			before[i] = &outcome{ready: closed, latest: s.last[j.prime]}
		}
		outcomes[i].ready, latest[j.prime] = make(chan struct{}), &outcomes[i]
	}
	return outcomes, before
}

// share returns t, held to one thread if the count is too short to gain by more.
func (c *curve) share(t *task.Task) *task.Task {
	if c.q.BitLen() <= 24 {
		return t.Inner()
	}
	return t
}

// progress estimates the fraction of the work that is done.
func progress(bits, needed, growth float64) float64 {
	return min(math.Pow(bits/needed, growth), 0.99)
}
