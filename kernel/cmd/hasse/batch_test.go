package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
)

// A terminal runs command lines in an empty folder, with hasse on the PATH.
type terminal struct {
	t        *testing.T
	dir, bin string
}

func newTerminal(t *testing.T) terminal {
	term := terminal{t, t.TempDir(), t.TempDir()}
	if err := os.Symlink(kerneltest.Binary(t), filepath.Join(term.bin, "hasse")); err != nil {
		t.Fatal(err)
	}
	return term
}

func (term terminal) command(line string) *exec.Cmd {
	cmd := exec.CommandContext(term.t.Context(), "bash", "-c", line)
	cmd.Dir, cmd.Env = term.dir, append(os.Environ(), "PATH="+term.bin+":"+os.Getenv("PATH"))
	return cmd
}

// run returns the standard output of a line that must end with the given status.
func (term terminal) run(line string, status int) string {
	term.t.Helper()
	var stderr strings.Builder
	cmd := term.command(line)
	cmd.Stderr = &stderr
	out, _ := cmd.Output()
	if got := cmd.ProcessState.ExitCode(); got != status {
		term.t.Fatalf("%s: status %d, want %d\n%s%s", line, got, status, out, &stderr)
	}
	return string(out)
}

func (term terminal) read(name string) string {
	data, _ := os.ReadFile(filepath.Join(term.dir, name))
	return string(data)
}

// TestJobArraySurvivesAKill runs the script of --slurm as Slurm would, and kills one
// task in the middle of its list, which comes through a pipe that stays open.
func TestJobArraySurvivesAKill(t *testing.T) {
	term := newTerminal(t)
	task := func(i int, list string) string {
		return fmt.Sprintf("SLURM_ARRAY_TASK_ID=%d exec bash count.slurm 2 %s results --group", i, list)
	}
	term.run("hasse count --slurm > count.slurm", 0)
	term.run("(echo p,a,b; for i in $(seq 400); do echo 2^31-1,$i,7; done) > curves.csv", 0)
	victim := term.command(task(2, "-"))
	pipe, err := victim.StdinPipe()
	if err != nil || victim.Start() != nil {
		t.Fatal("cannot start the task", err)
	}
	lines := strings.SplitAfter(term.read("curves.csv"), "\n")
	for _, part := range [][2]int{{0, 101}, {101, 201}} {
		fmt.Fprint(pipe, strings.Join(lines[part[0]:part[1]], ""))
		for deadline := time.Now().Add(time.Minute); strings.Count(term.read("results/2.jsonl"), "\n") < part[1]/2; time.Sleep(10 * time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatal("the task writes no results")
			}
		}
	}
	if victim.Process.Kill() != nil || victim.Wait() == nil {
		t.Fatal("the task was not killed")
	}
	term.run(task(1, "curves.csv"), 0)
	if got := term.run("hasse count --merge results/*", 1); got != "" {
		t.Errorf("an unfinished sweep merges to\n%s", got)
	}
	term.run(task(2, "curves.csv"), 0)
	if term.run("hasse count --merge results/*", 0) != term.run("hasse count --group < curves.csv", 0) {
		t.Error("the merged shards differ from one run")
	}
}

func TestRunWithTheRealKernel(t *testing.T) {
	term := newTerminal(t)
	nb := &notebook.Notebook{Cells: []*notebook.Cell{
		{Type: notebook.Code, Source: "p := \"101\"\nvar a *big.Int\nb := nt.Int(2)", Metadata: notebook.Object{"tags": []any{"parameters"}}},
		{Type: notebook.Code, Source: "E := nt.EllipticCurve(nt.GF(p), a, b)\nfmt.Println(\"order\", E.Order())\nE"},
	}}
	if err := nb.Write(filepath.Join(term.dir, "survey.ipynb")); err != nil {
		t.Fatal(err)
	}
	term.run("hasse run survey.ipynb -p 'p=2^3 - 3' -p 'a=5^30 + 1' -p b=1 --out runs --html && hasse run --check runs", 0)
	if page := term.read("runs/survey.html"); !strings.Contains(page, "order 9") || !strings.Contains(page, "<msup><mi>y</mi><mn>2</mn></msup>") {
		t.Errorf("the page lacks the order or the curve:\n%s", term.read("runs/survey.ipynb"))
	}
	if log := term.run("hasse run survey.ipynb -p p=15 -p a=1 --out runs 2>&1", 1); !strings.Contains(log, "cell 3") || !strings.Contains(log, "15 is not a prime power") {
		t.Errorf("a failure is reported as\n%s", log)
	}
}

// Version 0.1.0 wrote testdata/0.1.0 with -p b=1. That file never changes.
func TestNotebookOfTheFirstReleaseKeepsItsTags(t *testing.T) {
	term := newTerminal(t)
	if err := os.CopyFS(term.dir, os.DirFS("testdata/0.1.0")); err != nil {
		t.Fatal(err)
	}
	term.run("hasse run --check tags.ipynb -p b=1 && hasse export tags.ipynb --no-solutions --out site", 0)
	// A cell's code has its word in lower case, and its output in capitals.
	for text, shown := range map[string]bool{
		"order 9": true, "xsolution": false, "XSOLUTION": false, "xcell": false, "XCELL": false,
		"xinput": false, "XINPUT": true, "xoutput": true, "XOUTPUT": false,
	} {
		if strings.Contains(term.read("site/tags.html"), text) != shown {
			t.Errorf("the page shows %q: %v", text, !shown)
		}
	}
}
