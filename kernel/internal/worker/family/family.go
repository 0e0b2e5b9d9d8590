// Package family lists the processes that cells have started, and their descendants.
package family

import (
	"cmp"
	"slices"
)

// A Process is another member of this process's group.
type Process struct {
	ID, Parent int
	Resident   int64 // in bytes; 0 where it is not known
}

// Memory returns the memory that all of them use.
func Memory() (bytes int64) {
	for _, p := range List() {
		bytes += p.Resident
	}
	return bytes
}

// Largest returns the one that uses the most memory, if there is any.
func Largest() (Process, bool) {
	all := List()
	if len(all) == 0 {
		return Process{}, false
	}
	return slices.MaxFunc(all, func(a, b Process) int { return cmp.Compare(a.Resident, b.Resident) }), true
}
