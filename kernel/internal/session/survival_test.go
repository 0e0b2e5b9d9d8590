package session

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/worker/memory"
)

const memoryCap = 160 << 20

// A pretence is the files of /proc and /sys of a machine with 16 GiB and no other limit.
// Only the worker's own use of memory is real.
type pretence struct {
	*user
	root string
}

func (p pretence) write(name, format string, args ...any) {
	path := filepath.Join(p.root, name)
	if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o700), atomicfile.Write(path, fmt.Appendf(nil, format+"\n", args...), 0o600)); err != nil {
		p.t.Fatal(err)
	}
}

func (p pretence) setAvailable(megabytes int) {
	p.write("proc/meminfo", "MemTotal: %d kB\nMemAvailable: %d kB", 16<<20, megabytes<<10)
}

func onPretendedMachine(t *testing.T) pretence {
	if runtime.GOOS != "linux" {
		t.Skip("there is no /proc to imitate")
	}
	p := pretence{newUser(t, testConfig(t)), t.TempDir()}
	p.setAvailable(16 << 10)
	p.write("proc/self/mountinfo", "1 0 0:1 / /v1 rw - cgroup none rw,memory\n2 0 0:2 / /v2 rw - cgroup2 none rw")
	if err := os.Symlink("/proc/self/status", filepath.Join(p.root, "proc/self/status")); err != nil {
		t.Fatal(err)
	}
	p.want(fmt.Sprintf("%%env %s=%s", memory.RootVariable, p.root), "")
	p.want("%reset", "…")
	return p
}

// hogs want more than memoryCap. Each ends by itself after 320 MiB, so that with
// its garbage it takes little over 1 GiB: a fault in the watch fails the test and not the machine.
const hogs = `import crand "crypto/rand"
kept := 42
var rows [][]byte
const most = 320 << 20
func block() []byte { return bytes.Repeat([]byte{1}, 1<<16) }
func steady() { for len(rows) < most>>16 { rows = append(rows, block()) } }
func growing() { var xs []int; for i := range most / 8 { xs = append(xs, i) }; kept = len(xs) }
func doubling() { s := "ab"; for len(s) < most/2 { s += s }; kept = len(s) }
func building() { var b strings.Builder; for b.Len() < most { b.WriteString("0123456789abcdef0123456789abcdef") }; kept = 0 }
func table() { m := map[int][4]int{}; for i := range most / 64 { m[i] = [4]int{} }; kept = len(m) }
func sieve[N int | uint64](n N) int { xs := make([]bool, n); for i := range xs { xs[i] = true }; return len(xs) }
func parallel() {
	var wg sync.WaitGroup
	var own [3][][]byte
	for i := range own { wg.Go(func() { for range most / 3 >> 16 { own[i] = append(own[i], block()) } }) }
	wg.Wait()
	kept = 0
}
func churn() { for range most >> 16 { rows[0] = block() } }
func fill(n int) int { var xs []int; for i := range n { xs = append(xs, i) }; return len(xs) }
func hint(n int) { _ = make(map[int]int, n) }
type keeper struct{}
func (keeper) Write(b []byte) (int, error) { rows = append(rows, bytes.Clone(b)); return len(b), nil }
func unstoppable() { io.CopyN(keeper{}, crand.Reader, most) }
func later() { go func() { time.Sleep(50 * time.Millisecond); steady() }() }`

func cappedUser(t *testing.T) pretence {
	u := onPretendedMachine(t)
	u.want(fmt.Sprintf("%%env HASSE_MEMORY=%dM", memoryCap>>20), "")
	u.want(hogs, "")
	return u
}

// checkPeak fails if the worker has ever used more than the cap, at which a real limit would have killed it.
func (u *user) checkPeak(what string) {
	u.t.Helper()
	status, err := os.ReadFile(fmt.Sprintf("/proc/%d/status", u.workerID()))
	if err != nil {
		u.t.Fatal(err)
	}
	field := func(name string) int {
		n, _ := strconv.Atoi(string(regexp.MustCompile(name + `:\s*(\d+)`).FindSubmatch(status)[1]))
		return n << 10
	}
	if peak := field("VmHWM") - field("RssFile"); peak > memoryCap {
		u.t.Fatalf("%s: the worker has used %d MiB", what, peak>>20)
	}
}

const outOfMemory = "OutOfMemory! out of memory: %s of the 160 MiB that HASSE_MEMORY allows\nThe variables keep their values…"

func TestMemoryIsNeverExhausted(t *testing.T) {
	t.Parallel()
	u := cappedUser(t)
	for _, c := range [][2]string{
		{"growing()", "…"},
		{"doubling()", "…"},
		{"sieve(most)", "the cell asks for 320 MiB, and … can be spared"},
		{"sieve(uint64(1 << 50))", "the cell asks for 1024 TiB…"}, // which make itself would refuse
		{"hint(1e7)", "the cell asks for 162 MiB…"},
		{"var huge [most]byte", "the cell asks for 320 MiB…"},
	} {
		u.want(c[0], fmt.Sprintf(outOfMemory, c[1]))
		u.checkPeak(c[0])
	}
	u.want("steady()", fmt.Sprintf(outOfMemory, "only … is left")+"in steady…")
	u.checkPeak("steady")
	leastRows, mostOfRoom := 1000, 70<<20
	if emulation(t) != nil { // the emulator's own memory counts against the cap
		leastRows, mostOfRoom = 500, 40<<20
	}
	u.want(fmt.Sprintf("kept == 42 && len(rows) > %d", leastRows), "=> true")

	// Garbage is no shortage, even now; and what is freed can be used again.
	u.want("churn()", "")
	u.want("rows = nil", "")
	for range 2 {
		u.want(fmt.Sprintf("sieve(%d)", mostOfRoom), fmt.Sprint("=> ", mostOfRoom))
	}
	u.want("fill(3e6)", "=> 3000000")
	u.checkPeak("the end")

	u.want("%env HASSE_MEMORY=off", "")
	u.want("sieve(200 << 20)", "=> 209715200")
	u.want("%env HASSE_MEMORY=lots", "stderr: note: HASSE_MEMORY is \"lots\", which is ignored…")

	// In these others have left 20 MiB.
	const cause = "OutOfMemory! out of memory: only … MiB is left of the %s\n…in steady…"
	u.setAvailable(20)
	u.want("steady()", fmt.Sprintf(cause, "16 GiB that the machine has"))
	u.setAvailable(16 << 10)
	for _, files := range [][3]string{
		{"4:memory:/job/task", "v1/job/memory.limit_in_bytes", "v1/job/memory.usage_in_bytes"},
		{"0::/job/task", "v2/job/memory.max", "v2/job/memory.current"},
	} {
		u.want("rows = nil\ndebug.FreeOSMemory()", "")
		u.write("proc/self/cgroup", "%s", files[0])
		u.write(files[1], "%d", 2048<<20)
		u.write(files[2], "%d", 2028<<20)
		u.want("steady()", fmt.Sprintf(cause, "2 GiB that the cgroup of this job or container allows"))
	}
	u.want("kept", "=> 42")
}

func TestMemoryHogsOfEveryKind(t *testing.T) {
	testenv.Extended(t)
	t.Parallel()
	u := cappedUser(t)
	for _, code := range []string{"building()", "table()", "parallel()"} {
		u.want(code, fmt.Sprintf(outOfMemory, "…"))
		u.checkPeak(code)
	}
	last := &recorder{}
	<-u.start("later()", last, "")
	await(t, "the note", func() bool { return strings.Contains(last.String(), "The goroutines of all cells are stopped") })
	u.checkPeak("later")
	u.want("rows = nil\nkept", "=> 42")
	u.want("unstoppable()", "…WorkerDied! The worker died: it ran out of memory in code that cannot be stopped: only … HASSE_MEMORY allows.…")
}

func TestStackOverflowKeepsTheVariables(t *testing.T) {
	t.Parallel()
	u := onPretendedMachine(t)
	u.want(`kept, unwound := 42, false
func down(n int) int { if n == 0 { return 0 }; return 1 + down(n-1) }
type loud struct{}
func (l loud) String() string { return fmt.Sprint(l) }
func guarded() { defer func() { unwound = down(3) == 3 }(); down(-1) }
func apart() { c := make(chan int); go func() { c <- down(-1) }(); <-c }
debug.SetMaxStack(128 << 20);`, "")
	const overflow = "StackOverflow! stack overflow: the calls in progress fill 128 MiB\nThe variables keep their values…"
	for code, function := range map[string]string{"guarded()": "down", "apart()": "down", "loud{}.String()": "String"} {
		if got := u.run(code); !matches(got, overflow+function+"…") || len(got) > 1000 {
			t.Errorf("%s: got %.2000s", code, got)
		}
	}
	u.want("unwound && kept == 42", "=> true")
	u.want("down(2_000_000)", "=> 2000000")

	u.want("%env HASSE_MEMORY=150M\ndown(-1)", "StackOverflow! stack overflow: the calls in progress fill … and there is no memory for more: …")

	// A library's own recursion has no checks.
	got := u.run("%env HASSE_MEMORY=off\ncycle := map[int]any{}\ncycle[0] = cycle\nfmt.Sprint(cycle)")
	if !matches(got, "WorkerDied! The worker died: stack overflow.\n…") || len(got) > 1000 {
		t.Errorf("got %.2000s", got)
	}
}

func TestInterruptReachesChildrenThatStartLate(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	log := filepath.Join(t.TempDir(), "log")
	u.want(fmt.Sprintf(`func sh(script string) { c := exec.Command("sh", "-c", script, %q); c.Stdout = os.Stdout; c.Run() }
func three() {
	defer sh("sleep 0.3 && echo deferred >> $0")
	sh("trap 'echo signal >> $0' INT; echo begun; for i in 1 2 3 4 5; do sleep 0.1; done")
	sh("exec sleep 1000")
	sh("sleep 1000; sleep 1000")
	for {}
}`, log), "")
	done := u.start("three()", &recorder{}, "begun")
	u.Interrupt()
	if got := <-done; !strings.Contains(got, "Interrupted! ") {
		t.Errorf("got %s", got)
	}
	if got, _ := os.ReadFile(log); string(got) != "signal\ndeferred\n" {
		t.Errorf("the children wrote %q", got)
	}

	// This cell ends as soon as it has started its child.
	done = u.start(`stray := exec.Command("sleep", "1000")
func late() { sh("echo begun; exec sleep 1000"); stray.Start() }
late()`, &recorder{}, "begun")
	u.Interrupt()
	<-done
	u.want("fmt.Print(stray.Wait())", "signal: interrupt")
}
