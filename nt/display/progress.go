package display

import (
	"fmt"
	"iter"
	"sync/atomic"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A Progress is a bar for a loop of the user's own. It appears only if the
// work takes a while, and leaves nothing in the saved notebook. Outside a
// notebook it shows nothing. It is safe for concurrent use.
type Progress struct {
	bar   task.Bar
	total int
	count atomic.Int64
	ended atomic.Bool
}

// NewProgress starts a bar for total steps, or for an unknown number if total
// is 0. The caller ends it with [Progress.Done].
func NewProgress(label string, total int) *Progress {
	p := &Progress{bar: new(task.Task).Start(label), total: total}
	p.Add(0)
	return p
}

// Add records n more steps.
func (p *Progress) Add(n int) {
	count, fraction := p.count.Add(int64(n)), -1.0
	if p.total > 0 {
		fraction = float64(count) / float64(p.total)
	}
	if !p.ended.Load() {
		p.bar.Set(fraction)
	}
}

// Done removes the bar.
func (p *Progress) Done() {
	if !p.ended.Swap(true) {
		p.bar.Done()
	}
}

// String says how many steps are done.
func (p *Progress) String() string {
	if p.total > 0 {
		return fmt.Sprintf("%d of %d steps", p.count.Load(), p.total)
	}
	return fmt.Sprintf("%d steps", p.count.Load())
}

// Range yields 0, 1, …, n−1 under a progress bar:
//
//	for i := range display.Range("curves", 1000) { … }
func Range(label string, n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		p := NewProgress(label, n)
		defer p.Done()
		for i := 0; i < n && yield(i); i++ {
			p.Add(1)
		}
	}
}
