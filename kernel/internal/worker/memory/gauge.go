package memory

import (
	"fmt"
	"io/fs"
	"runtime"
	"runtime/debug"
	"strings"
	"time"
)

const (
	// stale is the age at which the limits are read again, though the heap has not grown.
	stale = 40 * time.Millisecond
	// growthTime is how long a heap that has grown is expected to go on.
	growthTime = 3 * time.Second
	// trifle is what any cell may take, so that one can always look at a variable or free it.
	trifle = 4 * megabyte
)

// A Gauge judges what has been taken since [Gauge.Restart], of the last two reserves. Memory
// is short when less than the reserve is left and the cell has taken more than is left. So a
// cell is not blamed for what others hold or take, and the one after a shortage can still work.
// A Gauge is not safe for concurrent use.
type Gauge struct {
	// Pause keeps the cell from taking more while memory is measured and garbage is collected.
	Pause func() (resume func())
	// Children returns the memory of the processes that cells have started.
	Children func() int64

	system  system
	setting string
	meter   meter
	resume  func() // not nil while the cell is paused

	heap     heap // at the last look
	budget   budget
	resident int64
	children int64     // 0 while there is much room
	measured time.Time // when those were read
	heldThen int64

	leastHeld, leastResident, leastChildren int64 // the cell answers for what is above these
	mostAddresses                           int64 // that have been free since the restart

	grown     time.Time // when the heap last grew
	burst     int64     // the most that was allocated between two looks, until growth has been ruled out
	foreseeAt time.Time // no search for growth comes before it
	goal      int64     // the collector's limit, as last set here
}

// A Shortage says that memory is about to run out.
type Shortage struct {
	Cause    string
	Dire     bool // half of the reserve has been written to
	Children bool // they have taken more than this process has
}

// NewGauge returns a gauge that finds /proc and /sys under root.
func NewGauge(root fs.FS) *Gauge {
	g := &Gauge{system: system{files: root, mounts: readMounts(root)}, meter: newMeter(), goal: noGoal}
	g.Restart()
	return g
}

// Set takes the value of [Variable]. It complains of a bad one once.
func (g *Gauge) Set(setting string) (err error) {
	setting = strings.TrimSpace(setting)
	if setting == g.setting {
		return nil
	}
	g.setting, g.system.cap, g.measured = setting, 0, time.Time{}
	if g.off() {
		g.aim(noGoal)
	} else if setting != "" {
		g.system.cap, err = parseCap(setting)
	}
	return err
}

func (g *Gauge) off() bool { return strings.EqualFold(g.setting, "off") }

// Restart begins a new account.
func (g *Gauge) Restart() {
	g.heap = g.meter.read()
	g.leastHeld, g.leastResident, g.leastChildren = g.heap.held, unlimited, unlimited
	g.mostAddresses, g.burst, g.foreseeAt = 0, 0, time.Time{}
}

// A Trend is how the heap has changed between two looks.
type Trend struct {
	Held, Stacks int64 // in bytes
	Steep        bool  // a few growing steps like this one would take all that is left
}

// Look is called every few milliseconds. It returns a shortage, or nil.
func (g *Gauge) Look() (Trend, *Shortage) {
	before := g.heap
	g.heap = g.meter.read()
	trend := Trend{Held: g.heap.held - before.held, Stacks: g.heap.stacks - before.stacks}
	if g.off() {
		return trend, nil
	}
	g.burst = max(g.burst, g.heap.allocated-before.allocated)
	defer g.release()
	if trend.Held > 0 {
		g.grown = time.Now()
	}
	// Measuring allocates, and so may wait for the collector while the cell takes more.
	if time.Since(g.grown) < growthTime && !g.roomy(g.heap, steepest*g.burst) {
		g.hold()
	}
	if !g.plenty(g.heap, steepest*g.burst) {
		g.measure()
	}
	trend.Steep = trend.Held > megabyte && trend.Held > (g.budget.free()-g.budget.reserve())/64
	if shortage := g.confirm(); shortage != nil {
		return trend, shortage
	}
	return trend, g.foresee()
}

// hold pauses the cell until release.
func (g *Gauge) hold() {
	if g.resume == nil {
		g.resume = g.Pause()
	}
}

func (g *Gauge) release() {
	if g.resume != nil {
		g.resume()
		g.resume = nil
	}
}

// confirm returns a shortage if memory is short, and not just for garbage.
func (g *Gauge) confirm() *Shortage {
	if !g.short(0, 1) {
		return nil
	}
	g.hold()
	g.collect()
	// Without the margin, a cell near the limit would do little but collect.
	if !g.short(0, 2.0/3) {
		return nil
	}
	return g.shortage("only %s is left", size(g.budget.free()))
}

// foresee returns a shortage if a growing slice has no room for its next step.
func (g *Gauge) foresee() *Shortage {
	fits := func(block int64) bool { return g.budget.free()-block >= g.budget.reserve()/4 }
	if g.burst < trifle || fits(steepest*g.burst) {
		g.burst = 0
		return nil
	}
	start := time.Now()
	if start.Before(g.foreseeAt) {
		return nil
	}
	g.hold()
	runtime.GC()
	next := NextGrowth(g.burst)
	g.burst = 0
	if next == 0 {
		g.foreseeAt = time.Now().Add(4 * time.Since(start))
		return nil
	}
	// The first collection may have met the slice as it moved, and kept both blocks.
	g.collect()
	if fits(next) {
		return nil
	}
	return g.shortage("a growing slice or string would next need %s, and %s is left", size(next), size(g.budget.free()))
}

// Ask returns a shortage if there is no room for a block of so many bytes.
func (g *Gauge) Ask(bytes int64) *Shortage {
	bytes = min(bytes, unlimited)
	if g.off() || g.plenty(g.meter.read(), bytes) {
		return nil
	}
	defer g.release()
	g.measure()
	if !g.short(bytes, 1) {
		return nil
	}
	if bytes < g.budget.free()+g.heldThen+g.budget.reusable {
		g.hold()
		g.collect()
		if bytes <= g.budget.reusable || !g.short(bytes, 1) {
			return nil
		}
	}
	return g.shortage("the cell asks for %s, and %s can be spared", size(bytes), size(g.spare()))
}

// Tidy gives garbage back to the system if the compiler may need the room.
func (g *Gauge) Tidy() {
	if free := g.budget.free(); !g.off() && free < 2*g.budget.reserve() && free < g.heldThen {
		g.collect()
	}
}

// plenty reports whether the last reading is recent, and leaves no doubt that there is room for more.
func (g *Gauge) plenty(now heap, more int64) bool {
	return time.Since(g.measured) < stale && g.roomy(now, more)
}

func (g *Gauge) roomy(now heap, more int64) bool {
	return now.held-g.heldThen+more < (g.budget.free()-g.budget.reserve())/8
}

func (g *Gauge) collect() {
	debug.FreeOSMemory()
	g.measure()
}

func (g *Gauge) measure() {
	h := g.meter.read()
	g.budget, g.resident = g.system.measure(h)
	g.measured, g.heldThen = time.Now(), h.held
	blame := g.mostBlame()
	g.leastHeld = min(max(g.leastHeld, h.held-blame), h.held)
	g.leastResident = min(max(g.leastResident, g.resident-blame), g.resident)
	g.children = 0
	if g.budget.shared && g.budget.room < 6*g.budget.reserve() {
		g.children = g.Children()
		g.leastChildren = min(max(g.leastChildren, g.children-blame), g.children)
	}
	// The collector is to work harder before garbage alone can look like a shortage.
	g.aim(max(h.held+g.budget.reusable+g.budget.free()-g.floor()*5/4, g.leastHeld+trifle))
}

// mostBlame returns the most that the cell can answer for. What it took while there was plenty is
// no cause of a later shortage, and neither is the use of addresses that the heap had before.
func (g *Gauge) mostBlame() int64 {
	blame := max(2*g.budget.reserve()-g.budget.free(), 0)
	if !g.budget.virtual {
		return blame
	}
	g.mostAddresses = max(g.mostAddresses, g.budget.room)
	return min(blame, g.mostAddresses-g.budget.room)
}

const noGoal = 1<<63 - 1

// aim sets the collector's limit, unless the user has set one.
func (g *Gauge) aim(goal int64) {
	if debug.SetMemoryLimit(-1) == g.goal {
		g.goal = goal
		debug.SetMemoryLimit(goal)
	}
}

// floor is the room at which this cell is stopped.
func (g *Gauge) floor() int64 {
	return max(min(g.budget.reserve(), (g.budget.free()+g.heldThen-g.leastHeld)/2), 0)
}

func (g *Gauge) spare() int64 { return g.budget.free() - g.floor() }

// short reports whether memory would be short after so many more bytes, if only a share of the room counted.
func (g *Gauge) short(more int64, share float64) bool {
	reserve := g.budget.reserve()
	free, room := int64(share*float64(g.budget.free()-more)), int64(share*float64(g.budget.room))
	if free < reserve && g.heldThen+more-g.leastHeld > max(free, trifle) {
		return true
	}
	// A cell may also write to what an earlier one has allocated, or leave the work to C or to a child.
	return room < reserve && g.written()+g.takenByChildren() > max(room, trifle)
}

func (g *Gauge) written() int64 { return max(g.resident-g.leastResident, 0) }

func (g *Gauge) takenByChildren() int64 { return max(g.children-g.leastChildren, 0) }

func (g *Gauge) shortage(format string, args ...any) *Shortage {
	return &Shortage{
		Cause:    fmt.Sprintf(format, args...) + fmt.Sprintf(" of the %s that %s", size(g.budget.limit), g.budget.owner),
		Dire:     g.budget.room < g.budget.reserve()/2,
		Children: g.takenByChildren() > max(g.written(), g.heldThen-g.leastHeld),
	}
}
