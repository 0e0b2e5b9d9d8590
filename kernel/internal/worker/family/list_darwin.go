package family

import (
	"os"

	"golang.org/x/sys/unix"
)

// List returns the other processes of the group that this one leads.
func List() (members []Process) {
	self := os.Getpid()
	all, _ := unix.SysctlKinfoProcSlice("kern.proc.pgrp", self)
	for _, p := range all {
		if id := int(p.Proc.P_pid); id != self {
			members = append(members, Process{ID: id, Parent: int(p.Eproc.Ppid)})
		}
	}
	return members
}
