package nt

import "github.com/hasse-nt/hasse/nt/internal/task"

// Assert panics, naming the claim, unless it holds. It lets a notebook check what
// its text says.
func Assert(holds bool, claim string) {
	if !holds {
		panic(task.Faultf("%w", falseClaim(claim)))
	}
}

type falseClaim string

func (c falseClaim) Error() string { return "this claim is false: " + string(c) }

// FalseClaim tells a slider not to pass the error off as a frame.
func (falseClaim) FalseClaim() {}
