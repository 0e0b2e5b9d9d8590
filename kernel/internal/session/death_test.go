package session

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

func TestDeaths(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	const gone = "\nAll values are gone: …"
	u.want("x := 1\nfmt.Print(\"last words\")\nos.Exit(3)", "last wordsWorkerDied! The worker died: it exited with status 3…"+gone)
	u.want("x", "CompileError! …undefined: x…")
	u.want("!kill -KILL $PPID", "WorkerDied! The worker died: it was killed (SIGKILL)…"+gone)
	// The runtime starts this goroutine, so nothing guards it.
	u.want("type mine struct{ n int }\nruntime.AddCleanup(new([64]int), func(int) {\n\tvar v any = mine{}\n\t_ = v.(int)\n}, 0)\nruntime.GC()\nselect {}",
		"WorkerDied! The worker died: a goroutine panicked: interface conversion: interface {} is main.mine, not int.\n  at In[4]:4:8\n…"+gone)
	// So small a stack is full before anything has looked at it.
	u.want("debug.SetMaxStack(1 << 20)\nfunc down(n int) int { return 1 + down(n+1) }\ndown(0)",
		"WorkerDied! The worker died: stack overflow.\n  at In[5]:2:…, in down…"+gone)

	u.want("x := 1", "")
	if err := syscall.Kill(u.workerID(), syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	<-u.worker.Dead
	u.want("1 + 1", "stderr: The worker died after the last cell: it was killed…"+gone+"\n=> 2")
}

func TestFailedGoroutinesKeepTheVariables(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	u.want("kept := 1\nvar wg sync.WaitGroup\nfor _, q := range []int{7, 15} {\n\twg.Go(func() { _ = nt.GF(q) })\n}\nwg.Wait()\nfmt.Println(\"half done\")",
		"Error! error: in a goroutine: 15 is not a prime power: 3 · 5\n  at In[1]:4:…")
	u.want("func divide(n int) { _ = kept / n }\ngo divide(0)\nfor {}",
		"Panic! panic: in a goroutine: runtime error: integer divide by zero\n  at In[2]:1:…, in divide…")

	// A later cell that waits for the goroutine does not wait for ever.
	u.want("in, out := make(chan int), make(chan int)\ngo func() { out <- 1 / <-in }()", "")
	u.want("in <- 0\n<-out", "Panic! panic: in a goroutine: runtime error: integer divide by zero\n  at In[3]:2:…")
	u.want("go func() {\n\tdefer func() { out <- len(recover().(string)) }()\n\tpanic(\"own\")\n}()\nkept + <-out", "=> 4")

	gate, last := filepath.Join(t.TempDir(), "gate"), &recorder{}
	<-u.start(fmt.Sprintf("go func() {\n\tfor _, err := os.Stat(%q); err != nil; _, err = os.Stat(%[1]q) { time.Sleep(time.Millisecond) }\n\tpanic(\"late\")\n}()", gate), last, "")
	if err := os.WriteFile(gate, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	await(t, "the note", func() bool {
		return strings.Contains(last.String(), "Failed after the cell's end, in a goroutine: late")
	})
	u.want("kept", "=> 1")
}

func (u *user) workerID() int {
	u.t.Helper()
	id, err := strconv.Atoi(strings.TrimPrefix(u.run("os.Getpid()"), "=> "))
	if err != nil {
		u.t.Fatal(err)
	}
	return id
}

func TestCloseLeavesNothing(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	worker := u.workerID()
	done := u.start("!echo begun; sleep 1000", &recorder{}, "begun")
	if err := u.Close(); err != nil {
		t.Fatal(err)
	}
	<-done
	await(t, "the worker's end", func() bool { return syscall.Kill(worker, 0) != nil })
	if _, err := os.Stat(u.janitor.Dir); err == nil {
		t.Error("the folder is still there")
	}
	if u.Execute(t.Context(), engine.Cell{Code: "1"}, &recorder{}) == nil {
		t.Error("a closed session ran a cell")
	}
}

// These goroutines start through reflection, whose frames the collector reads by a table that the runtime fills in.
func TestCollectorSeesGoroutinesArguments(t *testing.T) {
	t.Parallel()
	newUser(t, testConfig(t)).want(`debug.SetGCPercent(10)
func pass(to, from chan int) { to <- 1 + <-from }
func chain(n int) int {
	first := make(chan int)
	last := first
	for range n {
		next := make(chan int)
		go pass(last, next)
		last = next
	}
	last <- 0
	return <-first
}
chain(3000) + chain(3000) + chain(3000)`, "=> 9000")
}
