package task

import (
	"sync"
	"sync/atomic"
)

// Each calls work(i) for 0 ≤ i < n, starting them in order on up to
// t.Threads() goroutines. After a panic no more calls start, and the first
// panic is raised again in the caller once the others have returned.
func (t *Task) Each(n int, work func(i int)) {
	threads := min(t.Threads(), n)
	if threads <= 1 {
		for i := range n {
			t.Check()
			work(i)
		}
		return
	}
	var (
		next    atomic.Int64
		failure atomic.Pointer[any]
		group   sync.WaitGroup
	)
	for range threads {
		group.Go(func() {
			defer func() {
				if p := recover(); p != nil {
					failure.CompareAndSwap(nil, &p)
				}
			}()
			for i := int(next.Add(1) - 1); i < n && failure.Load() == nil; i = int(next.Add(1) - 1) {
				t.Check()
				work(i)
			}
		})
	}
	group.Wait()
	if p := failure.Load(); p != nil {
		panic(*p)
	}
}
