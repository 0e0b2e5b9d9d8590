package memory

import (
	"math"
	"runtime"
	"runtime/metrics"
	"slices"
	"strings"
)

// A heap is what Go's runtime says of its memory, in bytes. It takes microseconds to read.
type heap struct {
	held      int64 // whether or not it has been written to
	released  int64 // given back to the system
	allocated int64 // ever
	stacks    int64
}

// A meter reads the heap without allocating, so it never waits for the collector.
type meter []metrics.Sample

func newMeter() meter {
	return meter{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
		{Name: "/gc/heap/allocs:bytes"}, {Name: "/memory/classes/heap/stacks:bytes"},
	}
}

func (samples meter) read() heap {
	metrics.Read(samples)
	value := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return heap{held: value(0) - value(1), released: value(1), allocated: value(2), stacks: value(3)}
}

// A full slice moves to a larger block in one step, which nothing can interrupt,
// and for that moment needs both. So the cell must stop a step earlier. The memory
// profile has every large block, by size and call stack, up to the last collection.

// NextGrowth returns the size of the next block of the largest slice or string
// that grows by a steady factor, among those of at most recent bytes. It is 0 if there is none.
func NextGrowth(recent int64) (next int64) {
	n, _ := runtime.MemProfile(nil, true)
	records := make([]runtime.MemProfileRecord, n+100)
	n, ok := runtime.MemProfile(records, true)
	if !ok {
		return 0
	}
	records = slices.DeleteFunc(records[:n], func(r runtime.MemProfileRecord) bool { return blockSize(&r) < megabyte || !grows(r.Stack()) })
	sizes := map[[32]uintptr][]int64{}
	for _, r := range records {
		sizes[r.Stack0] = append(sizes[r.Stack0], blockSize(&r))
	}
	for _, r := range records {
		if r.InUseObjects() > 0 && blockSize(&r) <= recent {
			next = max(next, nextTerm(sizes[r.Stack0], blockSize(&r)))
		}
	}
	return next
}

func blockSize(r *runtime.MemProfileRecord) int64 { return r.AllocBytes / max(r.AllocObjects, 1) }

// grows reports whether a call stack allocates for append or for a sum of strings.
func grows(stack []uintptr) bool {
	frames := runtime.CallersFrames(stack)
	for more := true; more; {
		var f runtime.Frame
		f, more = frames.Next()
		if strings.HasPrefix(f.Function, "runtime.growslice") || strings.HasPrefix(f.Function, "runtime.concatstring") {
			return true
		}
	}
	return false
}

// steepest is the largest factor of growth that is foreseen.
const steepest = 4

// nextTerm continues a geometric progression of three of the sizes that ends in last, or returns 0.
func nextTerm(sizes []int64, last int64) int64 {
	least := math.Inf(1)
	for _, before := range sizes {
		ratio := float64(last) / float64(before)
		third := func(first int64) bool { return math.Abs(float64(first)*ratio/float64(before)-1) < 0.03 }
		if 1.2 <= ratio && ratio <= steepest*1.03 && slices.ContainsFunc(sizes, third) {
			least = min(least, ratio)
		}
	}
	if math.IsInf(least, 1) {
		return 0
	}
	return int64(float64(last) * least)
}
