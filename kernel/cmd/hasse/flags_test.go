package main

import (
	"strings"
	"testing"
)

// released lists the commands and flags that a release has had. None is ever removed.
var released = map[string]string{
	"count":     "--group --merge --method --out --shard --slurm --threads",
	"doctor":    "",
	"export":    "--no-code --no-solutions --out --student --to",
	"install":   "--prefix --quick",
	"kernel":    "--sources",
	"lab":       "--dir --yes",
	"run":       "--check --exact --html --no-code --no-solutions --out -p --strict --timeout",
	"uninstall": "--prefix",
	"version":   "",
}

func TestCommandsAndFlagsAreTheReleasedOnes(t *testing.T) {
	term := newTerminal(t)
	if len(commands) != len(released) {
		t.Errorf("there are %d commands, and %d are listed", len(commands), len(released))
	}
	for name, want := range released {
		var got []string
		for line := range strings.Lines(term.run("hasse help "+name, 0)) {
			if strings.HasPrefix(line, "    -") {
				got = append(got, strings.Fields(line)[0])
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("hasse %s has the flags %s, want %s", name, got, want)
		}
	}
}

func TestMistakesInTheCommandLine(t *testing.T) {
	term := newTerminal(t)
	term.run("echo p,a,b > list", 0)
	for line, want := range map[string]string{
		`run a.ipynb --out "$UNSET"`: "for flag --out: the path is empty",
		`uninstall --prefix=`:        "the path is empty",
		`run a.ipynb --timeout 90`:   "with its unit",
		`run a.ipynb -p n`:           "for flag -p: write it as NAME=VALUE",
		`count --grup`:               "not defined: --grup\n",
		`count list --out ./list`:    "names the list itself",
		`count --out list < list`:    "names the list itself",
		`lab .`:                      `unexpected argument "."`,
	} {
		if got := term.run("HOME=$PWD hasse "+line+" 2>&1", 2); !strings.Contains(got, want) {
			t.Errorf("hasse %s says %s", line, got)
		}
	}
}

func TestTildeThatTheShellLeaves(t *testing.T) {
	term := newTerminal(t)
	term.run(`echo '{"p": 5, "a": 1, "b": 1}' | HOME="$PWD/my home" hasse count --out=~/orders`, 0)
	if got := term.read("my home/orders"); !strings.Contains(got, `"order":"9"`) {
		t.Errorf("the file holds %q", got)
	}
}
