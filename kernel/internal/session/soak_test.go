package session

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
	"syscall"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// The time and memory that the last of many compiled cells takes, with no kill to clear the worker.
func BenchmarkManyCompiledCells(b *testing.B) {
	for b.Loop() {
		u := newUser(b, testConfig(b))
		u.want("E := nt.EllipticCurve(nt.GF(101), 1, 1)", "")
		var times []time.Duration
		for i := range 300 {
			start := time.Now()
			u.want(fmt.Sprintf("func f%d() int64 { return E.Order().Int64() + %[1]d }\nf%[1]d()", i), fmt.Sprint("=> ", 105+i))
			times = append(times, time.Since(start))
		}
		median := func(list []time.Duration) float64 { return slices.Sorted(slices.Values(list))[len(list)/2].Seconds() }
		b.ReportMetric(median(times[:20]), "s/first")
		b.ReportMetric(median(times[280:]), "s/last")
		b.ReportMetric(residentMB(b, u.workerID()), "MB/worker")
		b.ReportMetric(residentMB(b, os.Getpid()), "MB/kernel")
		b.ReportMetric(diskMB(u.janitor.Dir), "MB/folder")
	}
}

func residentMB(t testing.TB, process int) float64 {
	out, err := exec.Command(testenv.Tool(t, "ps"), "-o", "rss=", "-p", strconv.Itoa(process)).Output()
	kilobytes, _ := strconv.ParseFloat(strings.TrimSpace(string(out)), 64)
	if err != nil {
		t.Fatal(err)
	}
	return kilobytes / 1024
}

func diskMB(dir string) (size float64) {
	_ = filepath.WalkDir(dir, func(_ string, d fs.DirEntry, _ error) error {
		if info, err := d.Info(); err == nil {
			size += float64(info.Size()) / (1 << 20)
		}
		return nil
	})
	return size
}

// A seeded mix of cells, interrupts and kills must lose no output and no value.
func TestSoak(t *testing.T) {
	testenv.Extended(t)
	scale := map[int]int{1: 1, 2: 10}[testenv.Level()]
	plan := slices.Concat(
		slices.Repeat([]string{"direct"}, 64*scale), slices.Repeat([]string{"compiled"}, 30*scale),
		slices.Repeat([]string{"interrupt"}, 5*scale), slices.Repeat([]string{"kill"}, scale))
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(plan), func(i, j int) { plan[i], plan[j] = plan[j], plan[i] })
	u, total := newUser(t, testConfig(t)), 0
	u.want("total := 0", "")
	for i, kind := range plan {
		switch kind {
		case "direct":
			total += i
			u.want(fmt.Sprintf("total = total + %d\nfmt.Println(%[1]d)\ndisplay.Show(total)\ntotal", i), fmt.Sprintf("%d\ndisplay: %d\n=> %[2]d", i, total))
		case "compiled":
			total += 2 * i
			u.want(fmt.Sprintf("type T%d struct{ n int }\nfunc (t T%[1]d) add() { total += t.n }\nfor range 2 { T%[1]d{%[1]d}.add() }\ntotal", i), fmt.Sprint("=> ", total))
		case "interrupt":
			done := u.start("fmt.Println(\"begun\")\ntime.Sleep(time.Hour)", &recorder{}, "begun")
			u.Interrupt()
			if got := <-done; !matches(got, "begun\n…Interrupted! …") {
				t.Errorf("cell %d: %s", i, got)
			}
		case "kill":
			worker := u.workerID()
			done := u.start("fmt.Println(\"begun\")\ntime.Sleep(time.Hour)", &recorder{}, "begun")
			if err := syscall.Kill(worker, syscall.SIGKILL); err != nil {
				t.Fatal(err)
			}
			if got := <-done; !matches(got, "begun\nWorkerDied! …") {
				t.Errorf("cell %d: %s", i, got)
			}
			u.want(fmt.Sprint("total := ", total), "")
		}
	}
}
