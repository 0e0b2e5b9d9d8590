package family

import (
	"bytes"
	"fmt"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// List returns the other processes of the group that this one leads.
func List() (members []Process) {
	self := os.Getpid()
	entries, _ := os.ReadDir("/proc")
	for _, entry := range entries {
		id, err := strconv.Atoi(entry.Name())
		if err != nil || id == self {
			continue
		}
		if group, err := unix.Getpgid(id); err != nil || group != self {
			continue
		}
		var total, resident, shared int64 // pages
		text, _ := os.ReadFile("/proc/" + entry.Name() + "/statm")
		_, _ = fmt.Sscan(string(text), &total, &resident, &shared) // A process that has just ended uses nothing.
		// The line is "ID (NAME) STATE PARENT …", and the name may hold anything.
		var state string
		var parent int
		text, _ = os.ReadFile("/proc/" + entry.Name() + "/stat")
		_, _ = fmt.Sscan(string(text[bytes.LastIndexByte(text, ')')+1:]), &state, &parent)
		members = append(members, Process{ID: id, Parent: parent, Resident: (resident - shared) * int64(os.Getpagesize())})
	}
	return members
}
