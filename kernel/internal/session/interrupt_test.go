package session

import (
	"fmt"
	"strings"
	"testing"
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
		"timer":     `var wg sync.WaitGroup; wg.Add(1); time.AfterFunc(0, func() { defer wg.Done(); idle <- 1 }); wg.Wait()`,
		"deadline":  `ctx, cancel := context.WithTimeout(context.Background(), time.Millisecond); defer cancel(); context.AfterFunc(ctx, func() { idle <- 2 }); select {}`,
		"library":   `nt.ModularPolynomial(199)`,
		"parallel":  `for _, l := range []int{193, 197} { go level(l); go generic(l) }; var wg sync.WaitGroup; wg.Go(library); wg.Wait()`,
		"input":     `bufio.NewReader(os.Stdin).ReadString('\n'); select {}`,
		"printing":  `for { fmt.Println("begun, and on") }`,
		"showing":   `for { display.Show("begun") }`,
		"child":     `exec.Command("sleep", "1000").Run()`,
	}
	setup := `kept, ticks, idle := 42, new(atomic.Int64), make(chan int)
func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }
func generic[T any](l T) { nt.ModularPolynomial(191) }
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
	for name, code := range ways {
		if strings.Contains(code, "begun") {
			stop(name + "()")
		} else {
			stop("begin()\n" + name + "()")
		}
	}
	stop("begin()\ntime.Sleep(time.Hour)")
	stop("!echo begun; sleep 1000")
	stop("func TestSpin(t *testing.T) { t.Run(\"part\", func(*testing.T) { begin(); for {} }) }\n%test")
	stop("begin()\nsteps := 0\nfor { steps++ }")

	// The goroutine of the first cell runs on, and nothing waits to steal a value.
	u.want(`for start := ticks.Load(); ticks.Load() == start; {}
select { case idle <- 1: fmt.Println("stolen"); case <-idle: fmt.Println("still offered"); default: }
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
