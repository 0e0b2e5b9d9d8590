package acceptance

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// A soak runs cells whose every byte of output is known.
type soak struct {
	*testing.T
	kernel *kerneltest.Kernel
	folder string
	cells  int
	total  int // what the kernel's variable of that name must hold
	worker int

	compiled, stops            []time.Duration
	kernelKB, workerKB, diskKB int // the most that was seen
}

// TestSoak runs 1,000 cells, of which 300 are compiled, with 50 interrupts and 10 kills; in CI, a tenth of that.
func TestSoak(t *testing.T) {
	testenv.Extended(t)
	scale := map[bool]int{false: 1, true: 10}[testenv.Level() >= 2]
	s := &soak{T: t, kernel: kerneltest.Start(t)}
	s.folder = s.cell(printFolder, func() {}).Text()
	steps := slices.Concat(
		slices.Repeat([]func(){s.direct}, 64*scale), slices.Repeat([]func(){s.compile}, 30*scale),
		slices.Repeat([]func(){s.interrupt}, 5*scale), slices.Repeat([]func(){s.kill}, scale))
	rand.New(rand.NewPCG(6, 6)).Shuffle(len(steps), func(i, j int) { steps[i], steps[j] = steps[j], steps[i] })
	s.begin()
	for _, step := range steps {
		step()
	}
	s.measure()

	tenth := len(s.compiled) / 10
	first, last := median(s.compiled[:tenth]), median(s.compiled[len(s.compiled)-tenth:])
	t.Logf("%d cells. Compiled: first %v, last %v (%.2f times). Interrupts: median %v, slowest %v. At most: kernel %d MB, worker %d MB, disk %d MB.",
		s.cells, first, last, float64(last)/float64(first), median(s.stops), slices.Max(s.stops), s.kernelKB>>10, s.workerKB>>10, s.diskKB>>10)
}

func median(times []time.Duration) time.Duration {
	return slices.Sorted(slices.Values(times))[len(times)/2].Round(time.Millisecond)
}

// cell runs code, calls onOutput when it first prints, and checks the execution count.
func (s *soak) cell(code string, onOutput func()) client.Result {
	s.cells++
	once := sync.OnceFunc(onOutput)
	call := s.kernel.Submit(wire.ExecuteRequest{Code: code, StoreHistory: true}, client.Hooks{Output: func(out client.Output) {
		if out.Type == "stream" { // and not a progress bar
			go once()
		}
	}})
	result, err := call.Wait(kerneltest.Context(s))
	if err != nil || result.Count != s.cells {
		s.Fatalf("cell %d got the count %d and the error %v:\n%s", s.cells, result.Count, err, code)
	}
	return result
}

func (s *soak) expect(code, want string) {
	if result := s.cell(code, func() {}); result.Status != "ok" || result.Text() != want {
		s.Fatalf("cell %d:\n%s\ngave %.500q, want %.500q", s.cells, code, result.Text(), want)
	}
}

func (s *soak) begin() {
	s.total, s.worker = 0, number(s.cell("total := 0\nnever := make(chan int)\nos.Getpid()", func() {}).Text())
}

func (s *soak) direct() {
	n := s.cells
	s.expect(fmt.Sprintf("fmt.Print(strings.Repeat(\"%dΦ\\n\", %[1]d))\ndisplay.Show(%[1]d)\ntotal", n),
		fmt.Sprintf("%s%d\n%d\n", strings.Repeat(fmt.Sprint(n, "Φ\n"), n), n, s.total))
}

// compile declares names that stay, and uses nt, so that each cell is a plugin of the usual size.
func (s *soak) compile() {
	start, n := time.Now(), s.cells
	s.total += 3 * n
	s.expect(fmt.Sprintf(`type T%d struct{ n int }
		func (t T%[1]d) add() { total += t.n }
		for range 3 { T%[1]d{%[1]d}.add() }
		fmt.Println(nt.EllipticCurve(nt.GF(5), 1, 1).Order(), total)`, n), fmt.Sprintln(9, s.total))
	s.compiled = append(s.compiled, time.Since(start))
}

func (s *soak) interrupt() {
	waits := []string{"for {}", "time.Sleep(time.Hour)", "<-never", `nt.EllipticCurve(nt.GF("2^521 - 1"), 3, 7).Order()`}
	pressed := make(chan time.Time, 1)
	result := s.cell("fmt.Println(\"ready\")\n"+waits[len(s.stops)%len(waits)], func() {
		pressed <- time.Now()
		_ = s.kernel.Interrupt(s.Context())
	})
	s.stops = append(s.stops, time.Since(<-pressed))
	if result.EName != "Interrupted" || !strings.HasPrefix(result.Text(), "ready\n") {
		s.Fatalf("an interrupt gave %s", result.Text())
	}
}

func (s *soak) kill() {
	s.measure()
	result := s.cell("fmt.Println(\"ready\")\ntime.Sleep(time.Hour)", func() { _ = syscall.Kill(s.worker, syscall.SIGKILL) })
	if result.Status != "error" || !strings.HasPrefix(result.Text(), "ready\n") {
		s.Fatalf("a kill gave %s", result.Text())
	}
	s.begin()
}

func (s *soak) measure() {
	resident := func(pid int) int { return number(run(s.T, exec.Command("ps", "-o", "rss=", "-p", strconv.Itoa(pid)))) }
	disk := unlinkedKB(s.worker)
	_ = filepath.Walk(s.folder, func(_ string, info fs.FileInfo, err error) error {
		if err == nil {
			disk += int(info.Size() >> 10)
		}
		return nil
	})
	s.kernelKB, s.workerKB, s.diskKB = max(s.kernelKB, resident(s.kernel.PID())), max(s.workerKB, resident(s.worker)), max(s.diskKB, disk)
}

// unlinkedKB measures the plugins that a process has loaded: they have left the
// build folder, but not the disk. Only Linux tells.
func unlinkedKB(pid int) (size int) {
	mappings, _ := os.ReadFile(fmt.Sprintf("/proc/%d/maps", pid))
	for line := range strings.Lines(string(mappings)) {
		var start, end int
		if _, err := fmt.Sscanf(line, "%x-%x", &start, &end); err == nil && strings.HasSuffix(line, ".so (deleted)\n") {
			size += (end - start) >> 10
		}
	}
	return size
}
