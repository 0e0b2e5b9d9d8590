package session

import (
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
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

// BenchmarkFirstCompletion completes in a package that no cell has compiled.
func BenchmarkFirstCompletion(b *testing.B) {
	u := newUser(b, testConfig(b))
	for _, name := range []string{"http", "tls", "syscall", "types", "nt"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				u.assist = assistant{}
				if len(u.Complete(name+".", len(name)+1).Matches) == 0 {
					b.Fatal("nothing is proposed")
				}
			}
		})
	}
}

// BenchmarkDependentFormulas checks and runs a direct cell of 200 lines, each of which needs the one before.
func BenchmarkDependentFormulas(b *testing.B) {
	u, code := newUser(b, testConfig(b)), "x0 := nt.GF(1000003).Elem(2)\n"
	for k := range 200 {
		code += fmt.Sprintf("x%d := (3*x%d**2 + 1) / 2\n", k+1, k)
	}
	for b.Loop() {
		u.want(code, "")
	}
}
