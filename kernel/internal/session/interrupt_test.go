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

func TestInterruptKeepsValues(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	ways := map[string]string{
		"loop":      `for {}`,
		"stubborn":  `for { func() { defer func() { recover() }(); for {} }() }`,
		"counting":  `s := 0; for i := 0; i >= 0; i++ { s += i }; for i := range 1 << 62 { s += i }`,
		"stepless":  `xs, step := []int{1}, 0; for i := 0; i < len(xs); i += step { xs[i]++ }`,
		"rewound":   `xs := []int{1, 2}; for i := 0; i < len(xs); i++ { i = 0 }`,
		"skipping":  `for { continue }`,
		"jump":      `again: goto again`,
		"recursion": `fib(200)`,
		"closure":   `var f func(int) int; f = func(n int) int { if n < 2 { return n }; return f(n-1) + f(n-2) }; f(200)`,
		"sleep":     `time.Sleep(time.Hour)`,
		"receive":   `<-idle`,
		"send":      `idle <- 1`,
		"ranging":   `for range idle {}`,
		"choice":    `select { case <-idle: case <-time.After(time.Hour): }`,
		"forever":   `select {}`,
		"group":     `var wg sync.WaitGroup; for range 3 { wg.Go(func() { for {} }) }; wg.Wait(); kept = 0`,
		"partial":   `c := make(chan int); go func() { defer close(c); for {} }(); for range c {}; kept = 0`,
		"library":   `nt.ModularPolynomial(199)`,
		"parallel":  `for _, l := range []int{193, 197} { go level(l) }; select {}`,
		"input":     `bufio.NewReader(os.Stdin).ReadString('\n'); select {}`,
		"printing":  `for { fmt.Println("begun, and on") }`,
		"showing":   `for { display.Show("begun") }`,
		"child":     `exec.Command("sleep", "1000").Run()`,
	}
	setup := `kept, ticks, idle := 42, new(atomic.Int64), make(chan int)
func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }
func level(l int) { nt.ModularPolynomial(l) }
func begin() { time.AfterFunc(50*time.Millisecond, func() { fmt.Println("begun") }) }
go func() { for range time.Tick(time.Millisecond) { ticks.Add(1) } }()
`
	for name, code := range ways {
		setup += fmt.Sprintf("func %s() { %s }\n", name, code)
	}
	u.want(setup, "")
	stop := func(code string) {
		t.Helper()
		done := u.start(code, &recorder{hang: true}, "begun")
		u.Interrupt()
		if got := <-done; !strings.Contains(got, "Interrupted! ") {
			t.Errorf("%s: got %.500s", code, got)
		}
		u.want("kept", "=> 42")
	}
	for name := range ways {
		stop("begin()\n" + name + "()")
	}
	stop("begin()\ntime.Sleep(time.Hour)")
	stop("!echo begun; sleep 1000")
	stop("begin()\nsteps := 0\nfor { steps++ }")

	// The goroutine of the first cell runs on, and nothing waits to steal a value.
	u.want(`for start := ticks.Load(); ticks.Load() == start; {}
select { case idle <- 1: fmt.Println("stolen"); default: }
steps > 0`, "=> true")

	out := &recorder{}
	done := u.start("var mu sync.Mutex\nmu.Lock()\nbegin()\nmu.Lock()", out, "begun")
	u.Interrupt()
	await(t, "the warning", func() bool { return strings.Contains(out.String(), "Interrupt again to restart the worker") })
	u.Interrupt()
	if got := <-done; !matches(got, "…WorkerDied! The worker died: it was restarted, since the cell did not stop.\nAll values are gone…") {
		t.Error(got)
	}
	u.want("kept", "CompileError! …undefined: kept…")
	u.want("fib(10)", "=> 55")
}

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

func TestInput(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	const ask = "var a, b int\nfmt.Print(\"two numbers? \")\nn, err := fmt.Scan(&a, &b)\nfmt.Println(n, err, a+b)"
	for _, c := range []struct {
		lines []string
		want  string
	}{
		{[]string{"1", "2"}, "two numbers? input\ninput\n2 <nil> 3"},
		{nil, "two numbers? input\n0 EOF 0"},
		{[]string{"3 4"}, "two numbers? input\n2 <nil> 7"},
	} {
		if got := u.record(ask, &recorder{lines: c.lines}); got != c.want {
			t.Errorf("with %q: got %q, want %q", c.lines, got, c.want)
		}
	}
	u.want("time.Sleep(200 * time.Millisecond)", "")
}

func TestOneProgressBarThatLeavesNothing(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	const work = "outer := display.NewProgress(\"<outer>\", 4)\nouter.Add(1)\ninner := display.NewProgress(\"inner\", 0)\ntime.Sleep(time.Hour)"
	u.want("display.NewProgress(\"quick\", 1).Done()", "")
	for before, want := range map[string]string{
		"":                       "display: <outer> 25%\nclear\n…",
		"fmt.Println(\"one\")\n": "one\ndisplay: <outer> 25%\nupdate: \n…",
	} {
		out := &recorder{bars: true}
		done := u.start(before+work, out, "25%")
		u.Interrupt()
		if got := <-done; !matches(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
		if page := out.displays[0].Data["text/html"]; !strings.Contains(page, "&lt;outer&gt;") {
			t.Errorf("the label is not escaped in %s", page)
		}
	}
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

func TestLocalModule(t *testing.T) {
	t.Parallel()
	u, dir := newUser(t, testConfig(t)), filepath.Join(t.TempDir(), "my module")
	write := func(name, text string) {
		if err := os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	const library = "package fields\nimport \"github.com/hasse-nt/hasse/nt\"\nfunc Small() nt.Ring { return nt.Must(nt.GF(%s)) }\n"
	write("go.mod", "module example.com/mine\ngo 1.26\nrequire github.com/hasse-nt/hasse v0.0.0\nreplace github.com/hasse-nt/hasse => /nowhere\n")
	write("fields/fields.go", fmt.Sprintf(library, "wrong"))
	u.want("%env GOPROXY=off\nimport \"example.com/mine/fields\"", `CompileError! In[1]:2:8: cannot import "example.com/mine/fields": …`)
	u.want("%cd "+dir+"\nimport \"example.com/mine/fields\"", "…undefined: wrong…")
	write("fields/fields.go", fmt.Sprintf(library, "7"))
	u.want("import \"example.com/mine/fields\"\nfields.Small().Elem(10)", "=> 3")
	write("fields/fields.go", fmt.Sprintf(library, "0+5"))
	u.want("1", "stderr: note: example.com/mine/fields has changed, but Go cannot load a package twice…%reset…\n=> 1")
	u.want("%reset\n%cd /\n%require '"+dir+"'\nimport \"example.com/mine/fields\"\nfields.Small().Elem(11)", "/\n=> 1")

	// This module is in the module cache, since Hasse is built with it.
	u.want("import \"golang.org/x/mod/semver\"\nsemver.Major(\"v1.2.3\")", "=> v1")
}
