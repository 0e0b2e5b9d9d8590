package session

import (
	"os"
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
	u.want("type mine struct{ n int }\ngo func() {\n\tvar v any = mine{}\n\t_ = v.(int)\n}()\nselect {}",
		"WorkerDied! The worker died: a goroutine panicked: interface conversion: interface {} is main.mine, not int.\n  at In[4]:4:8\n…"+gone)
	u.want("debug.SetMaxStack(1 << 20)\nfunc down(n int) int { return 1 + down(n+1) }\ndown(0)",
		"WorkerDied! The worker died: stack overflow.\n  at In[5]:2:…, in down…"+gone)

	u.want("x := 1", "")
	if err := syscall.Kill(u.workerID(), syscall.SIGKILL); err != nil {
		t.Fatal(err)
	}
	<-u.worker.Dead
	u.want("1 + 1", "stderr: The worker died after the last cell: it was killed…"+gone+"\n=> 2")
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
