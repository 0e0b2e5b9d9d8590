package main

import (
	"fmt"
	"slices"
	"time"
)

// manyNames times one direct cell in a new session, and again when cells have defined thousands of names.
func (b kernelBench) manyNames() {
	const (
		work  = "direct cell beside 3000 names"
		names = 3000
	)
	if !b.wants(work) {
		return
	}
	median := func() time.Duration {
		times := make([]time.Duration, 201)
		for i := range times {
			var got string
			times[i], got = b.ask("hasse", "execute", "y := v[1]\ny")
			b.agree(got, "2")
		}
		slices.Sort(times)
		return times[len(times)/2]
	}
	b.ask("hasse", "start", "")
	b.ask("hasse", "execute", "v := []int{1, 2, 3}")
	median() // The first cells warm the caches.
	few := median()
	for i := range names {
		b.ask("hasse", "execute", fmt.Sprintf("x%d := %[1]d", i))
	}
	many := median()
	if b.err == nil {
		b.compare(work, many, "beside 2 names", few, 0.9)
	}
	b.ask("hasse", "start", "")
}
