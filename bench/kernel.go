package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

func init() { suites["kernel"] = kernelSuite }

// Users wait by the clock, so all but the speed of functions is wall time. Each
// figure is the median of rounds in which Hasse and its peer take turns.
type kernelBench struct {
	*table
	*frontEnd
	module string // a plain Go module that requires this one
}

func kernelSuite(t *table) error {
	dir, err := os.MkdirTemp("", "hasse-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b := kernelBench{table: t, module: filepath.Join(dir, "plain")}
	if err := b.makeModule(); err != nil {
		return err
	}
	if b.frontEnd, err = startFrontEnd(dir); err != nil {
		return err
	}
	defer b.close()
	b.ask("hasse", "start", "")
	b.ask("hasse", "execute", "1") // On a cold cache this builds the worker.
	b.ask("python3", "start", "")
	b.starting()
	b.directCells()
	b.manyNames()
	b.completion()
	b.compiledCells()
	b.functions()
	b.formulas()
	return b.err
}

// duel prints a row from the medians of rounds, after one more that is not counted.
func (b kernelBench) duel(work, peer string, target float64, rounds int, round func() (ours, theirs time.Duration)) {
	if !b.wants(work) {
		return
	}
	round()
	ours, theirs := make([]time.Duration, rounds), make([]time.Duration, rounds)
	for i := range rounds {
		ours[i], theirs[i] = round()
	}
	slices.Sort(ours)
	slices.Sort(theirs)
	if b.err == nil {
		b.compare(work, ours[rounds/2], peer, theirs[rounds/2], target)
	}
}

func (b kernelBench) agree(ours, theirs string) {
	if b.err == nil && (ours == "" || ours != theirs) {
		b.err = fmt.Errorf("the kernel gave %q and its peer %q", ours, theirs)
	}
}

func (b kernelBench) starting() {
	b.duel("start, until kernel_info (limit 1 s)", "ipykernel", 0, 5, func() (ours, theirs time.Duration) {
		ours, _ = b.ask("hasse", "start", "")
		b.ask("hasse", "execute", "1") // Let it finish before the peer starts.
		theirs, _ = b.ask("python3", "start", "")
		return ours, theirs
	})
}

func (b kernelBench) directCells() {
	b.ask("hasse", "execute", "x := 6\nv := []int{1, 2, 3}\nE := nt.EllipticCurve(nt.GF(101), 1, 1)")
	b.ask("python3", "execute", "x = 6\nv = [1, 2, 3]")
	// Python has no curves, so there it only shows a value.
	for _, c := range []struct{ work, hasse, python string }{
		{"assign and show", "y := v[1]\ny", "y = v[1]\ny"},
		{"print", `fmt.Println("x is", x)`, `print("x is", x)`},
		{"call nt", "E.Order()", "105"},
	} {
		b.duel("direct cell: "+c.work+" (limit 10 ms)", "ipykernel", 1, 201, func() (time.Duration, time.Duration) {
			ours, got := b.ask("hasse", "execute", c.hasse)
			theirs, want := b.ask("python3", "execute", c.python)
			b.agree(got, want)
			return ours, theirs
		})
	}
}

func (b kernelBench) completion() {
	b.ask("python3", "execute", "import os")
	b.duel("complete a package's members (limit 50 ms)", "ipykernel", 0, 51, func() (time.Duration, time.Duration) {
		ours, got := b.ask("hasse", "complete", "for i := range 3 {\n\tE := nt.")
		theirs, _ := b.ask("python3", "complete", "for i in range(3):\n\tE = os.")
		b.agree(fmt.Sprint(strings.Contains(got, "EllipticCurve")), "true")
		return ours, theirs
	})
	// It is among the largest packages, and no cell has compiled it.
	b.duel("a kernel's first completion, in net/http (limit 50 ms)", "ipykernel", 0, 5, func() (time.Duration, time.Duration) {
		first := func(kernel, setup, code string) (time.Duration, string) {
			b.ask(kernel, "start", "")
			b.ask(kernel, "execute", setup)
			return b.ask(kernel, "complete", code)
		}
		ours, got := first("hasse", "1", "http.")
		theirs, _ := first("python3", "import http.client", "http.client.")
		b.agree(fmt.Sprint(strings.Contains(got, "ListenAndServe")), "true")
		return ours, theirs
	})
}

func (b kernelBench) compiledCells() {
	for _, c := range []struct {
		work              string
		share             float64 // of the peer's time that is aimed at
		imports, function string
	}{
		{"plain Go", 1 / 1.5, `"fmt"`, "func f() (s int) {\n\tfor i := range 1000 {\n\t\ts += i ^ %d\n\t}\n\treturn s\n}"},
		{"a loop over nt values", 0.35, `"fmt"; "github.com/hasse-nt/hasse/nt"`,
			"func f() (s int64) {\n\tfor range 3 {\n\t\ts += nt.Must(nt.EllipticCurve(nt.Must(nt.GF(101)), 1, 1)).Order().Int64() + %d\n\t}\n\treturn s\n}"},
	} {
		b.duel("compiled cell: "+c.work, "go build and run", 1/c.share, 9, func() (time.Duration, time.Duration) {
			function := fmt.Sprintf(c.function, rand.Int32()) // New code, which no cache holds.
			ours, got := b.ask("hasse", "execute", function+"\nfmt.Println(f())")
			start := time.Now()
			b.build(c.imports, function, "fmt.Println(f())")
			want := b.command("./program")
			b.agree(got, want)
			return ours, time.Since(start)
		})
	}
}

// timed prints the processor time of a function work, and its value.
const timed = `var before, after syscall.Rusage
	syscall.Getrusage(syscall.RUSAGE_SELF, &before)
	value := work()
	syscall.Getrusage(syscall.RUSAGE_SELF, &after)
	fmt.Println(after.Utime.Nano()+after.Stime.Nano()-before.Utime.Nano()-before.Stime.Nano(), value)`

// functions has a cell take the processor time of a function of an earlier one.
func (b kernelBench) functions() {
	for _, c := range []struct{ work, code string }{
		{"tight loops", `func work() (n int) {
			composite := make([]bool, 1<<16)
			for range 1000 {
				clear(composite)
				for i := 2; i < len(composite); i++ {
					if !composite[i] {
						n++
						for j := i * i; j < len(composite); j += i { composite[j] = true }
					}
				}
			}
			return n
		}`},
		{"small calls", `func gcd(a, b int) int { for b != 0 { a, b = b, a%b }; return a }
			func square(x int) int { return x * x }
			func work() (n int) {
				for a := range 2000 { for b := range 2000 { n += square(gcd(a, b)) } }
				return n
			}`},
		{"recursion", `func fib(n int) int { if n < 2 { return n }; return fib(n-1) + fib(n-2) }
			func work() int { return fib(38) }`},
	} {
		work := "function of a cell: " + c.work
		if !b.wants(work) {
			continue
		}
		b.ask("hasse", "execute", c.code)
		b.build(`"fmt"; "syscall"`, c.code, timed)
		b.duel(work, "plain binary", 1/1.3, 7, func() (ours, theirs time.Duration) {
			var got, want string
			_, text := b.ask("hasse", "execute", timed)
			_, _ = fmt.Sscan(text, &ours, &got) // agree notices a failure.
			_, _ = fmt.Sscan(b.command("./program"), &theirs, &want)
			b.agree(got, want)
			return ours, theirs
		})
	}
}

func (b kernelBench) makeModule() error {
	root, err := os.Getwd()
	if err != nil {
		return err
	}
	if err := os.Mkdir(b.module, 0o700); err != nil {
		return err
	}
	work := fmt.Appendf(nil, "go 1.26.0\nuse .\nuse %q\n", root)
	if err := os.WriteFile(filepath.Join(b.module, "go.work"), work, 0o600); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(b.module, "go.mod"), []byte("module plain\ngo 1.26.0\n"), 0o600)
}

func (b kernelBench) build(imports, declarations, body string) {
	code := fmt.Appendf(nil, "package main\nimport (%s)\n%s\nfunc main() {\n%s\n}\n", imports, declarations, body)
	if b.err == nil {
		b.err = os.WriteFile(filepath.Join(b.module, "main.go"), code, 0o600)
	}
	b.command("go", "build", "-o", "program")
}

func (b kernelBench) command(name string, args ...string) string {
	cmd := exec.Command(name, args...)
	cmd.Dir = b.module
	out, err := cmd.CombinedOutput()
	if b.err == nil && err != nil {
		b.err = fmt.Errorf("%s: %w\n%s", name, err, out)
	}
	return string(out)
}
