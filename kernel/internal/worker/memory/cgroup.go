package memory

import (
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Slurm, JupyterHub and containers limit memory by control groups. The groups
// form a tree, and the limit of each counts all the processes below it, so every
// group above ours matters: Slurm sets the limit on the job, not on the task.
// A group's usage includes cached files, which Linux drops before it kills.

// A mount shows the part of the tree below root as the directory dir.
type mount struct {
	root, dir string
	version   int
}

var mountEscapes = strings.NewReplacer(`\040`, " ", `\011`, "\t", `\012`, "\n", `\134`, `\`)

// readMounts lists the mounts of groups that can limit memory.
func readMounts(files fs.FS) (mounts []mount) {
	text, _ := fs.ReadFile(files, "proc/self/mountinfo")
	for line := range strings.Lines(string(text)) {
		before, after, _ := strings.Cut(line, " - ")
		place, kind := strings.Fields(before), strings.Fields(after)
		if len(place) < 5 || len(kind) < 2 {
			continue
		}
		m := mount{root: mountEscapes.Replace(place[3]), dir: mountEscapes.Replace(place[4])}
		switch {
		case kind[0] == "cgroup2":
			m.version = 2
		case kind[0] == "cgroup" && namesMemory(kind[len(kind)-1]):
			m.version = 1
		default:
			continue
		}
		mounts = append(mounts, m)
	}
	return mounts
}

func namesMemory(list string) bool { return slices.Contains(strings.Split(list, ","), "memory") }

// cgroups returns the budgets of the groups that hold this process, given the machine's free swap.
func (s *system) cgroups(swap int64) (budgets []budget) {
	text, _ := fs.ReadFile(s.files, "proc/self/cgroup")
	for line := range strings.Lines(string(text)) {
		parts := strings.SplitN(strings.TrimSuffix(line, "\n"), ":", 3)
		if len(parts) < 3 {
			continue
		}
		for _, m := range s.mounts {
			switch dirs := m.ancestry(parts[2]); {
			case m.version == 2 && parts[1] == "":
				budgets = append(budgets, s.version2(dirs, swap)...)
			case m.version == 1 && namesMemory(parts[1]):
				budgets = append(budgets, s.version1(dirs, swap)...)
			}
		}
	}
	return budgets
}

// ancestry returns the directories of a group and of those above it that the mount shows.
func (m mount) ancestry(group string) (dirs []string) {
	steps := func(dir string) []string { return strings.FieldsFunc(dir, func(r rune) bool { return r == '/' }) }
	root, all := steps(m.root), steps(group)
	if len(all) < len(root) || !slices.Equal(all[:len(root)], root) || slices.Contains(all[len(root):], "..") {
		return nil
	}
	for depth := len(all); depth >= len(root); depth-- {
		dir := path.Join(m.dir, path.Join(all[len(root):depth]...))
		dirs = append(dirs, strings.TrimPrefix(dir, "/"))
	}
	return dirs
}

func (s *system) version2(dirs []string, swap int64) (budgets []budget) {
	for _, dir := range dirs {
		swap = min(swap, s.limit(dir, "memory.swap.max")-s.number(dir, "memory.swap.current"))
	}
	for _, dir := range dirs {
		// Above memory.high nothing is killed, but all is slowed to a halt.
		limit := min(s.limit(dir, "memory.max"), s.limit(dir, "memory.high"))
		if limit == unlimited {
			continue
		}
		stat := s.table(path.Join(dir, "memory.stat"))
		used := s.number(dir, "memory.current") - stat["active_file"] - stat["inactive_file"] - stat["slab_reclaimable"] - stat["swapcached"]
		budgets = append(budgets, groupBudget(limit, limit-used+max(swap, 0)))
	}
	return budgets
}

func (s *system) version1(dirs []string, swap int64) (budgets []budget) {
	for i, dir := range dirs {
		limit, withSwap := s.limit(dir, "memory.limit_in_bytes"), s.limit(dir, "memory.memsw.limit_in_bytes")
		// Only the statistics tell of the groups above the mount.
		top := i == len(dirs)-1
		if limit == unlimited && !top {
			continue
		}
		stat := s.table(path.Join(dir, "memory.stat"))
		if above, ok := stat["hierarchical_memory_limit"]; ok && top {
			limit = min(limit, above)
		}
		if limit == unlimited {
			continue
		}
		// Nearly all of the kernel's own part, where it is large, is the cached names of files.
		cached := stat["total_active_file"] + stat["total_inactive_file"] + s.number(dir, "memory.kmem.usage_in_bytes")
		room := min(limit-s.number(dir, "memory.usage_in_bytes")+swap, withSwap-s.number(dir, "memory.memsw.usage_in_bytes"))
		budgets = append(budgets, groupBudget(limit, room+cached))
	}
	return budgets
}

func groupBudget(limit, room int64) budget {
	return budget{owner: "the cgroup of this job or container allows", shared: true, limit: limit, room: room}
}

// number reads a file that holds one, and gives 0 for any other.
func (s *system) number(dir, name string) int64 {
	n, _ := s.read(dir, name)
	return n
}

// limit reads a file that holds a number, or "max", or is missing.
func (s *system) limit(dir, name string) int64 {
	if n, err := s.read(dir, name); err == nil {
		return min(n, unlimited)
	}
	return unlimited
}

func (s *system) read(dir, name string) (int64, error) {
	text, err := fs.ReadFile(s.files, path.Join(dir, name))
	if err != nil {
		return 0, err
	}
	return strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
}
