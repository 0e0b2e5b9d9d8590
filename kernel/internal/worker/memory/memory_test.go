package memory

import (
	"fmt"
	"regexp"
	"runtime"
	"runtime/debug"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"
)

// machine returns the files of a machine with 16 GiB, half of it available. In the others, a number stands for so many MiB.
func machine(swap int, files map[string]string) fstest.MapFS {
	root := fstest.MapFS{
		"proc/meminfo":     {Data: fmt.Appendf(nil, "MemTotal: %d kB\nMemAvailable:  %d kB\nSwapTotal: %d kB\nSwapFree: %[3]d kB\n", 16<<20, 8<<20, swap<<10)},
		"proc/self/status": {Data: []byte("Name:\tworker\nRssAnon:\t  102400 kB\n")},
	}
	for name, text := range files {
		if !strings.HasPrefix(name, "proc/") {
			text = number.ReplaceAllStringFunc(text, func(digits string) string {
				n, _ := strconv.Atoi(digits)
				return strconv.Itoa(n << 20)
			})
		}
		root[name] = &fstest.MapFile{Data: []byte(text + "\n")}
	}
	return root
}

var number = regexp.MustCompile(`\b\d{1,6}\b`)

func TestTightestLimitIsFound(t *testing.T) {
	const (
		group, mounts = "proc/self/cgroup", "proc/self/mountinfo"
		mount2        = "22 1 8:1 / / rw - ext4 /dev/sda1 rw\n30 22 0:26 / /cg rw shared:4 - cgroup2 cgroup2 rw,nsdelegate"
		none1         = "9223372036854771712"
	)
	mount1 := func(root string) string {
		return "31 22 0:27 / /cpu rw - cgroup cgroup rw,cpu\n32 22 0:28 " + root + ` /c\040g rw - cgroup cgroup rw,memory`
	}
	for _, c := range []struct {
		name              string
		swap, limit, room int
		files             map[string]string
	}{
		{"no groups", 0, 16384, 8192, nil},
		{"swap", 1000, 17384, 9192, nil},
		{"the cache of ZFS", 0, 16384, 12288, map[string]string{
			"proc/spl/kstat/zfs/arcstats": "9 1 0x01 147 39984 1 2\nname  type data\nc_min  4  1073741824\nsize  4  5368709120",
		}},
		{"pages both in memory and in swap", 0, 16384, 8292, map[string]string{
			"proc/meminfo": "MemTotal: 16777216 kB\nMemAvailable: 8388608 kB\nSwapCached: 102400 kB",
		}},
		{"no limit", 0, 16384, 8192, map[string]string{group: "0::/a", mounts: mount2, "cg/a/memory.max": "max", "cg/a/memory.current": "5"}},
		{"a limit above the machine's", 0, 16384, 8192, map[string]string{group: "0::/a", mounts: mount2, "cg/a/memory.max": "99999"}},
		{"a container, with cached files", 0, 2048, 1148, map[string]string{
			group: "0::/", mounts: mount2, "cg/memory.max": "2048", "cg/memory.current": "2000",
			"cg/memory.stat": "anon 700\nfile 1200\nshmem 200\nactive_file 400\ninactive_file 600\nslab_reclaimable 100",
		}},
		{"a job whose other tasks fill it", 0, 4096, 96, map[string]string{
			group: "0::/job/step/task", mounts: mount2, "cg/job/memory.max": "4096", "cg/job/memory.current": "4000",
			"cg/job/step/memory.max": "max", "cg/job/step/task/memory.max": "1024", "cg/job/step/task/memory.current": "100",
		}},
		{"memory.high", 0, 500, 400, map[string]string{group: "0::/a", mounts: mount2, "cg/a/memory.max": "900", "cg/a/memory.high": "500", "cg/a/memory.current": "100"}},
		{"swap that a parent limits", 1000, 500, 430, map[string]string{
			group: "0::/a/b", mounts: mount2, "cg/a/b/memory.max": "500", "cg/a/b/memory.current": "100", "cg/a/memory.swap.max": "50", "cg/a/memory.swap.current": "20",
		}},
		{"a group's pages both in memory and in swap", 1000, 500, 460, map[string]string{
			group: "0::/", mounts: mount2, "cg/memory.max": "500", "cg/memory.current": "100",
			"cg/memory.swap.max": "50", "cg/memory.swap.current": "20", "cg/memory.stat": "swapcached 30",
		}},
		{"version 1, with cached names of files", 0, 500, 400, map[string]string{
			group: "4:memory:/", mounts: mount1("/"), "c g/memory.limit_in_bytes": "500", "c g/memory.usage_in_bytes": "490", "c g/memory.kmem.usage_in_bytes": "390",
		}},
		{"a group outside the mount", 0, 16384, 8192, map[string]string{group: "0::/../other", mounts: mount2, "cg/memory.max": "10", "other/memory.max": "10"}},
		{"version 1 beside 2", 0, 1000, 500, map[string]string{
			group: "4:memory:/slurm/job:7/task\n1:cpu:/else\n0::/", mounts: mount2 + "\n" + mount1("/"),
			"c g/slurm/job:7/task/memory.limit_in_bytes": none1, "c g/memory.limit_in_bytes": none1, "c g/memory.stat": "hierarchical_memory_limit " + none1,
			"c g/else/memory.limit_in_bytes": "1", "c g/slurm/job:7/memory.limit_in_bytes": "1000", "c g/slurm/job:7/memory.usage_in_bytes": "800",
			"c g/slurm/job:7/memory.stat": "inactive_file 1\ntotal_inactive_file 200\ntotal_active_file 100",
		}},
		{"version 1 with swap", 1000, 500, 450, map[string]string{
			group: "4:memory:/docker/x", mounts: mount1("/docker/x"), "c g/memory.limit_in_bytes": "500", "c g/memory.usage_in_bytes": "100",
			"c g/memory.memsw.limit_in_bytes": "600", "c g/memory.memsw.usage_in_bytes": "150",
		}},
		{"version 1, limited above the mount", 0, 700, 600, map[string]string{
			group: "4:memory:/pod/x", mounts: mount1("/pod/x"), "c g/memory.limit_in_bytes": none1, "c g/memory.usage_in_bytes": "100",
			"c g/memory.stat": "hierarchical_memory_limit 700",
		}},
	} {
		b, _ := NewGauge(machine(c.swap, c.files)).system.measure(heap{held: 130 << 20})
		if b.limit != int64(c.limit)<<20 || b.room != int64(c.room)<<20 || b.promised != 30<<20 {
			t.Errorf("%s: %d MiB left of %d, with %d promised; want %d of %d", c.name, b.room>>20, b.limit>>20, b.promised>>20, c.room, c.limit)
		}
	}
}

func TestAncestry(t *testing.T) {
	for _, c := range [][3]string{
		{"/", "/", "cg"}, {"/", "", "cg"}, {"/", "//a/", "cg/a cg"}, {"/", "/a/b", "cg/a/b cg/a cg"},
		{"/a", "/a", "cg"}, {"/a", "/a/b", "cg/b cg"}, {"/a", "/ab", ""}, {"/a", "/", ""}, {"/", "/../a", ""}, {"/..", "/", ""},
	} {
		if got := strings.Join(mount{root: c[0], dir: "/cg"}.ancestry(c[1]), " "); got != c[2] {
			t.Errorf("the group %q under %s gives %q", c[1], c[0], got)
		}
	}
}

func TestAddressLimit(t *testing.T) {
	for soft, want := range map[string]int64{"unlimited": 8 << 30, "3221225472": 1 << 30} {
		b, _ := NewGauge(machine(0, map[string]string{
			"proc/self/status": "VmSize:\t 2097152 kB",
			"proc/self/limits": "Max locked memory  8388608  8388608  bytes\nMax address space  " + soft + "  unlimited  bytes",
		})).system.measure(heap{})
		if b.room != want {
			t.Errorf("a limit of %s leaves %d bytes", soft, b.room)
		}
	}
}

func TestOnlyWhatHasGrownIsBlamed(t *testing.T) {
	files := map[string]string{"proc/self/cgroup": "0::/", "proc/self/mountinfo": "1 1 0:1 / /cg rw - cgroup2 none rw", "cg/memory.max": "1024", "cg/memory.current": "1004"}
	g, look := gaugeOn(t, machine(0, files))
	children, paused := int64(500<<20), false
	g.Children = func() int64 { return children }
	g.Pause = func() func() {
		if paused {
			t.Fatal("paused twice")
		}
		paused = true
		return func() { paused = false }
	}
	if s := look(); s != nil {
		t.Errorf("others have filled the group, and the cell is blamed: %v", s)
	}
	runtime.KeepAlive(make([]byte, 30<<20))
	if s := look(); s != nil {
		t.Errorf("garbage is taken for a shortage: %v", s)
	}
	block := make([]byte, 30<<20)
	const want = "only 20 MiB is left of the 1 GiB that the cgroup of this job or container allows"
	if s := look(); s == nil || *s != (Shortage{Cause: want, Dire: true}) {
		t.Errorf("after 30 MiB: %v", s)
	}
	g.Restart()
	if s := look(); s != nil || g.Ask(5<<20) != nil || g.Ask(15<<20) == nil {
		t.Errorf("the next cell may not take half of the rest: %v", s)
	}
	children += 30 << 20
	if s := look(); s == nil || !s.Children {
		t.Errorf("after a child's 30 MiB: %v", s)
	}
	runtime.KeepAlive(block)
}

// gaugeOn returns a gauge with no cell to pause, and a look that always reads the files.
func gaugeOn(t *testing.T, files fstest.MapFS) (g *Gauge, look func() *Shortage) {
	debug.FreeOSMemory()
	g = NewGauge(files)
	g.Children = func() int64 { return 0 }
	g.Pause = func() func() { return func() {} }
	t.Cleanup(func() { g.aim(noGoal) })
	return g, func() *Shortage {
		g.measure()
		_, shortage := g.Look()
		return shortage
	}
}

func TestSteadyCellOutlastsAnotherProcess(t *testing.T) {
	files := machine(0, map[string]string{"proc/self/cgroup": "0::/", "proc/self/mountinfo": "1 1 0:1 / /cg rw - cgroup2 none rw", "cg/memory.max": "512"})
	leave := func(megabytes int) {
		files["cg/memory.current"] = &fstest.MapFile{Data: fmt.Append(nil, (512-megabytes)<<20)}
	}
	delete(files, "proc/self/status") // All of the heap then counts as written to.
	leave(300)
	_, look := gaugeOn(t, files)
	look()
	first := make([]byte, 40<<20)
	leave(260)
	look()
	leave(20)
	if s := look(); s != nil {
		t.Errorf("another process has filled the group, and the cell is stopped: %v", s)
	}

	// The reserve is 64 MiB, and a cell that itself takes the rest is stopped as soon as it enters it.
	leave(130)
	look()
	second := make([]byte, 60<<20)
	leave(70)
	if s := look(); s != nil {
		t.Errorf("above the reserve: %v", s)
	}
	third := make([]byte, 10<<20)
	leave(60)
	if look() == nil {
		t.Error("the cell goes on into the reserve")
	}
	runtime.KeepAlive([][]byte{first, second, third})
}

func TestAddressesAreUsedAgain(t *testing.T) {
	files := machine(0, map[string]string{"proc/self/limits": "Max address space  1073741824  unlimited  bytes"})
	leave := func(megabytes int) {
		files["proc/self/status"].Data = fmt.Appendf(nil, "VmSize: %d kB", (1024-megabytes)<<10)
	}
	leave(30)
	_, look := gaugeOn(t, files)
	look()
	first := make([]byte, 40<<20)
	if s := look(); s != nil {
		t.Errorf("the cell has taken no new address, and is stopped: %v", s)
	}
	second := make([]byte, 20<<20)
	leave(10)
	if look() == nil {
		t.Error("the cell has taken most of the addresses, and goes on")
	}
	runtime.KeepAlive([][]byte{first, second})
}

func TestGrowthIsForeseen(t *testing.T) {
	var fixed []byte
	for _, n := range []int{16 << 20, 32 << 20, 64 << 20} {
		fixed = make([]byte, n)
	}
	var xs []int64
	for cap(xs) < 4<<20 {
		xs = append(xs, 0)
	}
	runtime.GC()
	got := NextGrowth(1 << 40)
	if want := int64(8 * cap(append(xs[:cap(xs)], 0))); got < want-want/100 || got > want+want/100 {
		t.Errorf("foresaw %d bytes, and append took %d", got, want)
	}
	runtime.KeepAlive(fixed)
}

func TestSetting(t *testing.T) {
	for text, want := range map[string]int64{"500M": 500 << 20, "1.5g": 3 << 29, "2 GiB": 2 << 30, "1TB": 1 << 40, "500": 0, "-1G": 0, "1,5G": 0} {
		if got, err := parseCap(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%s gives %d, %v", text, got, err)
		}
	}
}
