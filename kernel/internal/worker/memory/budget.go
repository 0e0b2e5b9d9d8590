// Package memory tells how much memory this process may still take, and whether
// a cell is about to take too much.
package memory

import (
	"cmp"
	"fmt"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	// Variable names the setting that caps the worker's memory, or turns the watch off.
	Variable = "HASSE_MEMORY"
	// RootVariable names a directory that stands for / in tests, so that they can invent a machine.
	RootVariable = "HASSE_TEST_ROOT"
)

const (
	megabyte  = 1 << 20
	gigabyte  = 1 << 30
	unlimited = math.MaxInt64 / 4 // leaves room for sums
)

// A budget is one limit on memory.
type budget struct {
	owner    string // who sets it
	shared   bool   // with other processes
	virtual  bool   // it counts addresses, not pages
	limit    int64
	room     int64 // what is left of it
	promised int64 // the part of the room that is allocated but not yet written to
	reusable int64 // what the heap can take again at no cost in room
}

// reserve is the room that a cell must leave: it takes a moment to stop, and the next needs a compiler.
func (b budget) reserve() int64 { return min(max(b.limit/8, 64*megabyte), gigabyte, b.limit/2) }

func (b budget) free() int64 { return b.room - b.promised }

// A system reads the limits from the files of Linux. Where there are none, it knows only the size of the machine.
type system struct {
	files  fs.FS // the root directory
	cap    int64 // from [Variable], or 0
	mounts []mount
}

// measure returns the budget with the least room, and this process's own memory in use.
func (s *system) measure(h heap) (tightest budget, resident int64) {
	machine, status := s.table("proc/meminfo"), s.table("proc/self/status")
	resident = cmp.Or(status["RssAnon"]+status["VmSwap"], h.held)

	all := s.cgroups(machine["SwapFree"])
	if available, ok := machine["MemAvailable"]; ok {
		// A page that has come back from swap may still be there too, and is then counted twice.
		room := available + machine["SwapFree"] + machine["SwapCached"] + s.zfsCache()
		all = append(all, budget{owner: "the machine has", shared: true, limit: machine["MemTotal"] + machine["SwapTotal"], room: room})
	} else {
		all = append(all, budget{owner: "the machine has", shared: true, limit: machineSize(), room: machineSize() - resident})
	}
	if s.cap > 0 {
		all = append(all, budget{owner: Variable + " allows", limit: s.cap, room: s.cap - resident})
	}
	for i := range all {
		all[i].promised = max(h.held-resident, 0)
	}

	// The heap never gives addresses back.
	if limit := s.addressLimit(); limit > 0 {
		all = append(all, budget{owner: "ulimit -v allows", virtual: true, limit: limit, room: limit - status["VmSize"], reusable: h.released})
	}
	return slices.MinFunc(all, func(a, b budget) int { return cmp.Compare(a.free(), b.free()) }), resident
}

// zfsCache returns what ZFS gives up when asked. Its cache can fill the machine, and Linux does not count it as available.
func (s *system) zfsCache() int64 {
	cache := s.table("proc/spl/kstat/zfs/arcstats")
	return max(cache["size"]-cache["c_min"], 0)
}

var addressLine = regexp.MustCompile(`(?m)^Max address space +(\d{1,18}) `)

// addressLimit returns the soft limit on the address space, or 0 if there is none.
func (s *system) addressLimit() int64 {
	text, _ := fs.ReadFile(s.files, "proc/self/limits")
	match := addressLine.FindSubmatch(text)
	if match == nil {
		return 0
	}
	limit, _ := strconv.ParseInt(string(match[1]), 10, 64) // The pattern admits only numbers.
	return limit
}

// table reads lines such as "MemTotal: 512 kB", "anon 4096" and "size 4 4096" by their last number, in bytes. A missing file is empty.
func (s *system) table(name string) map[string]int64 {
	text, _ := fs.ReadFile(s.files, name)
	table := map[string]int64{}
	for line := range strings.Lines(string(text)) {
		line, inKilobytes := strings.CutSuffix(strings.TrimSpace(line), " kB")
		words := strings.Fields(line)
		if len(words) < 2 {
			continue
		}
		n, err := strconv.ParseInt(words[len(words)-1], 10, 64)
		if err != nil {
			continue
		}
		if inKilobytes {
			n <<= 10
		}
		table[strings.TrimSuffix(words[0], ":")] = n
	}
	return table
}

var sizeForm = regexp.MustCompile(`^(?i)(\d+(?:\.\d+)?) *([MGT])(?:i?B)?$`)

// parseCap reads a value of [Variable] such as 1.5G, in powers of 1024 as Slurm and JupyterHub do.
func parseCap(text string) (int64, error) {
	parts := sizeForm.FindStringSubmatch(text)
	if parts == nil {
		return 0, fmt.Errorf("%s is %q, which is ignored: write a size such as 500M or 4G, or off", Variable, text)
	}
	n, _ := strconv.ParseFloat(parts[1], 64) // The pattern admits only numbers.
	unit := megabyte << (10 * strings.Index("MGT", strings.ToUpper(parts[2])))
	return int64(min(n*float64(unit), unlimited)), nil
}

// size writes a number of bytes for people.
func size(bytes int64) string {
	n := float64(max(bytes, 0)) / megabyte
	for _, unit := range []string{"MiB", "GiB"} {
		if n < 999.5 {
			return fmt.Sprintf("%.3g %s", math.Round(100*n)/100, unit)
		}
		n /= 1024
	}
	return strings.TrimSuffix(fmt.Sprintf("%.1f", n), ".0") + " TiB"
}
