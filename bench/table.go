package main

import (
	"fmt"
	"regexp"
	"time"
)

// A table prints one suite's results as Markdown, a row at a time.
type table struct {
	filter  *regexp.Regexp
	started bool
}

// wants reports whether the row with this name should be measured.
func (t *table) wants(work string) bool { return t.filter.MatchString(work) }

// compare prints a row. The target is the speed aimed at, as a multiple of the
// peer's; 0 means none.
func (t *table) compare(work string, ours time.Duration, peer string, theirs time.Duration, target float64) {
	speed, goal := float64(theirs)/float64(ours), ""
	if target > 0 {
		goal = fmt.Sprintf("%.3g×", target)
		if speed < target {
			goal += " (missed)"
		}
	}
	t.row(work, short(ours), peer+" "+short(theirs), fmt.Sprintf("%.2f×", speed), goal)
}

// figure prints a row that has no peer.
func (t *table) figure(work, value, target string) { t.row(work, value, "", "", target) }

func (t *table) row(work, ours, peer, speed, target string) {
	if !t.started {
		t.started = true
		fmt.Println("| work | Hasse | peer | speed | target |\n|---|---|---|---|---|")
	}
	fmt.Printf("| %s | %s | %s | %s | %s |\n", work, ours, peer, speed, target)
}

// short writes a duration to three figures.
func short(d time.Duration) string {
	switch {
	case d >= 999500*time.Microsecond:
		return fmt.Sprintf("%.3g s", d.Seconds())
	case d >= 999500*time.Nanosecond:
		return fmt.Sprintf("%.3g ms", d.Seconds()*1e3)
	}
	return fmt.Sprintf("%.3g µs", d.Seconds()*1e6)
}
