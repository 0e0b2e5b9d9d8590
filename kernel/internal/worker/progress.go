package worker

import (
	"sync"
	"time"

	"github.com/hasse-nt/hasse/internal/host"
)

const (
	progressDelay  = 500 * time.Millisecond // quicker work shows no bar
	progressPeriod = 150 * time.Millisecond
)

// progress collects the reports of all long work, and picks the outermost for the one bar.
type progress struct {
	mu     sync.Mutex
	active map[uint64]*work
	shown  host.Progress
	drawn  time.Time
}

type work struct {
	host.Progress
	start time.Time
}

func (p *progress) report(state host.Progress) {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch w := p.active[state.ID]; {
	case state.Done:
		delete(p.active, state.ID)
	case w != nil:
		w.Progress = state
	case p.active != nil:
		p.active[state.ID] = &work{state, time.Now()}
	default:
		p.active = map[uint64]*work{state.ID: {state, time.Now()}}
	}
}

// sample returns what the bar should show, if that has changed.
func (p *progress) sample() (state host.Progress, changed bool) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if time.Since(p.drawn) < progressPeriod {
		return state, false
	}
	for _, w := range p.active {
		if time.Since(w.start) >= progressDelay && (state.ID == 0 || w.ID < state.ID) {
			state = w.Progress
		}
	}
	if state == p.shown {
		return state, false
	}
	p.shown, p.drawn = state, time.Now()
	state.Done = state.ID == 0
	return state, true
}

// reset forgets work that a cell has left unfinished.
func (p *progress) reset() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.active, p.shown = nil, host.Progress{}
}
