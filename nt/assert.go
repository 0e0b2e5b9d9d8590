package nt

import "github.com/hasse-nt/hasse/nt/internal/task"

// Assert panics, naming the claim, unless it holds. It lets a notebook check what
// its text says.
func Assert(holds bool, claim string) {
	if !holds {
		panic(task.Faultf("%w", falseClaim(claim)))
	}
}

// Require panics, naming the hypothesis, unless it holds. It lets a notebook say what
// its example must satisfy, where [Assert] would call a theorem false.
func Require(holds bool, hypothesis string) {
	if !holds {
		panic(task.Faultf("this example does not meet a hypothesis: %s", hypothesis))
	}
}

type falseClaim string

func (c falseClaim) Error() string { return "this claim is false: " + string(c) }

// FalseClaim tells a slider not to pass the error off as a frame.
func (falseClaim) FalseClaim() {}
