package modpoly

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

const (
	// Levels up to quickLevel take too little time to be worth a file.
	quickLevel = 101
	// memoryBudget bounds the bytes of the polynomials kept in memory.
	memoryBudget = 96 << 20
)

// cachePath returns the file for a polynomial, or "" if there is no place for one.
func cachePath(kind Kind, l int) string {
	dir := os.Getenv("HASSE_CACHE")
	if dir == "" {
		base, err := os.UserCacheDir()
		if err != nil {
			return ""
		}
		dir = filepath.Join(base, "hasse")
	}
	return filepath.Join(dir, fmt.Sprintf("modpoly-v%d", formatVersion), fmt.Sprintf("%v-%d", kind, l))
}

// cached returns a polynomial from its file, or computes it and writes the
// file. The cache only ever saves time: a damaged file is replaced, a failure
// to write is ignored, and processes that write at once write the same bytes.
func cached(kind Kind, l int, compute func() *Poly) *Poly {
	path := cachePath(kind, l)
	if l <= quickLevel || path == "" {
		return compute()
	}
	if data, err := os.ReadFile(path); err == nil {
		if p, ok := decode(data); ok && p.Kind == kind && p.Level == l {
			return p
		}
	}
	p := compute()
	if os.MkdirAll(filepath.Dir(path), 0o700) == nil {
		_ = atomicfile.Write(path, encode(p), 0o644)
	}
	return p
}

// A slot is the place in memory of one polynomial.
type slot struct {
	kind  Kind
	level int
	turn  chan struct{} // full while a goroutine reads or fills poly
	poly  *Poly
	bytes int // guarded by memory
}

var memory struct {
	sync.Mutex
	slots []*slot // the most recently used last
}

// remember returns a polynomial from memory, or loads it. Goroutines that want
// the same one wait for each other, and can be cancelled while they wait.
func remember(t *task.Task, kind Kind, l int, load func() *Poly) *Poly {
	s := findSlot(kind, l)
	for waiting := true; waiting; {
		select {
		case s.turn <- struct{}{}:
			waiting = false
		case <-time.After(20 * time.Millisecond):
			t.Check()
		}
	}
	defer func() { <-s.turn }()
	if s.poly == nil {
		s.poly = load()
		account(s)
	}
	return s.poly
}

func findSlot(kind Kind, l int) *slot {
	memory.Lock()
	defer memory.Unlock()
	var s *slot
	if i := slices.IndexFunc(memory.slots, func(s *slot) bool { return s.kind == kind && s.level == l }); i >= 0 {
		s = memory.slots[i]
		memory.slots = slices.Delete(memory.slots, i, i+1)
	} else {
		s = &slot{kind: kind, level: l, turn: make(chan struct{}, 1)}
	}
	memory.slots = append(memory.slots, s)
	return s
}

// account records the size of a slot just filled, and forgets the least
// recently used polynomials that do not fit beside it.
func account(s *slot) {
	bytes := 0
	for _, c := range slices.Concat(s.poly.Rows...) {
		bytes += 40 + c.BitLen()/8
	}
	memory.Lock()
	defer memory.Unlock()
	s.bytes = bytes
	total := 0
	for _, other := range memory.slots {
		total += other.bytes
	}
	memory.slots = slices.DeleteFunc(memory.slots, func(old *slot) bool {
		if total <= memoryBudget || old == s || old.bytes == 0 {
			return false
		}
		total -= old.bytes
		return true
	})
}
