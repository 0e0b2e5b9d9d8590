package nt

import "github.com/hasse-nt/hasse/nt/internal/task"

// Assert panics, naming the claim, unless it holds. It lets a notebook check what
// its text says.
func Assert(holds bool, claim string) {
	if !holds {
		panic(task.Faultf("this claim is false: %s", claim))
	}
}
