package batch

import (
	"bufio"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/testenv"
)

func results(t *testing.T, lines string) (all []result) {
	t.Helper()
	for line := range strings.Lines(lines) {
		var r result
		if err := json.Unmarshal([]byte(line), &r); err != nil {
			t.Fatal(err)
		}
		all = append(all, r)
	}
	return all
}

func TestAgreesWithGP(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	list, script := "p,modulus,a1,a2,a3,a4,a6\n", ""
	for i := range 120 {
		field := [][2]string{{"2", ""}, {"7", ""}, {"10007", ""}, {"2^61-1", ""}, {"2", "z^17+z^3+1"}, {"3", "z^5+2*z+1"}}[i%6]
		a, over := make([]string, 5), field[0]
		for j := range a {
			if a[j] = fmt.Sprint(random.IntN(2000) - 1000); field[1] != "" {
				a[j] += fmt.Sprintf("+z^%d", random.IntN(17))
			}
		}
		if field[1] != "" {
			script += fmt.Sprintf("z=ffgen(Mod(1,%s)*subst(%s,'z,'t));", field[0], strings.ReplaceAll(field[1], "z", "'z"))
			over = "z"
		}
		list += strings.Join(append(field[:], a...), ",") + "\n"
		script += fmt.Sprintf("E=ellinit([%s],%s);print(if(#E,Str(ellcard(E),\" \",ellap(E),\" \",ellgroup(E)),\"singular\"))\n", strings.Join(a, ","), over)
	}
	want := testenv.GP(t, script)
	got, sum := countText(t, list, Options{Group: true, Threads: 3})
	if sum.Rows != len(want) {
		t.Fatalf("%d rows, and gp has %d", sum.Rows, len(want))
	}
	for i, r := range results(t, got) {
		text := fmt.Sprintf("%s %s [%s]", r.Order, r.Trace, strings.Join(r.Group, ", "))
		if r.ID != fmt.Sprint(i+1) || text != want[i] && (want[i] != "singular" || !strings.Contains(r.Error, "singular")) {
			t.Errorf("row %d is %+v, and gp has %s", i+1, r, want[i])
		}
	}
	if serial, _ := countText(t, list, Options{Group: true, Threads: 1}); serial != got {
		t.Error("the results depend on the number of threads")
	}
}

func TestMethod(t *testing.T) {
	got, _ := countText(t, "p,a,b\n101,1,1\n2^127-1,2,3\n", Options{Method: "Legendre sum"})
	if r := results(t, got); r[0].Method != "legendre-sum" || r[0].Order != "105" || r[1].Error == "" {
		t.Error(got)
	}
	if _, err := Count(t.Context(), strings.NewReader(clean), io.Discard, Options{Method: "guess"}); err == nil || !strings.Contains(err.Error(), "schoof") {
		t.Errorf("an unknown method gives %v", err)
	}
}

func TestResultsStream(t *testing.T) {
	input, typed := io.Pipe()
	printed, output := io.Pipe()
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() {
		_, err := Count(ctx, input, output, Options{})
		stopped <- err
	}()
	lines := bufio.NewReader(printed)
	for _, text := range []string{"p,a,b\n101,1,1\n", "101,1,1\r"} {
		fmt.Fprint(typed, text)
		if line, _ := lines.ReadString('\n'); !strings.Contains(line, `"105"`) {
			t.Errorf("got %s", line)
		}
	}
	cancel()
	if err := <-stopped; !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// sweepList has n curves without ids, of which the first is singular.
func sweepList(n int) string {
	list := "p,a,b\n"
	for i := range n {
		list += fmt.Sprintf("1009,%d,%d\n", i, i)
	}
	return list
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

func toFile(t *testing.T, list, path string, opts Options) (Summary, error) {
	return CountToFile(t.Context(), strings.NewReader(list), path, opts)
}

func TestResumeAfterAnyCut(t *testing.T) {
	path, opts := filepath.Join(t.TempDir(), "new folder", "out"), Options{Shard: Shard{1, 2}}
	want, wantSum := countText(t, sweepList(12), opts)
	for _, checkpointed := range []int{0, 5, 6, 12} {
		os.Remove(path)
		if _, err := toFile(t, sweepList(checkpointed), path, opts); err != nil {
			t.Fatal(err)
		}
		state := read(t, path+checkpointSuffix)
		for cut := len(want); cut >= 0; cut -= 29 {
			write(t, path, want[:cut])
			write(t, path+checkpointSuffix, state)
			if sum, err := toFile(t, sweepList(12), path, opts); err != nil || sum != wantSum || read(t, path) != want {
				t.Fatalf("%d rows checkpointed, cut at %d: %v %v\n%s", checkpointed, cut, sum, err, read(t, path))
			}
		}
	}

	// What is done is not counted again.
	marked := strings.Replace(want, `"method":"`, `"method":"earlier `, 1)
	write(t, path, marked)
	if _, err := toFile(t, sweepList(12), path, opts); err != nil || read(t, path) != marked {
		t.Error(err, read(t, path))
	}
}

func TestResumeRefusesOtherWork(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	if _, err := toFile(t, sweepList(6), path, Options{}); err != nil {
		t.Fatal(err)
	}
	whole, other := read(t, path), strings.Replace(sweepList(9), "3,3", "3,4", 1)
	refused := func(content, list string, opts Options, want string) {
		t.Helper()
		write(t, path, content)
		if _, err := toFile(t, list, path, opts); err == nil || !strings.Contains(err.Error(), want) || read(t, path) != content {
			t.Errorf("got %v, want %s and the file unchanged", err, want)
		}
	}
	refused(whole, other, Options{}, "another list")
	refused(whole[:100], other, Options{}, "another list")
	refused(whole, sweepList(4), Options{}, "another list")
	refused(whole, sweepList(6), Options{Group: true}, "was begun with --shard 1/1")
	refused("my notes\n", sweepList(6), Options{}, "line 1: this is not a result")
	write(t, path+checkpointSuffix, `{"version": 2, "shard": "1/1"}`)
	refused(whole, sweepList(6), Options{}, "has format 2, which needs a later version")
	write(t, path+checkpointSuffix, `{}`)
	refused(whole, sweepList(6), Options{}, "is damaged")
	os.Remove(path + checkpointSuffix)
	refused(whole, sweepList(6), Options{}, "not from hasse count --out")
}

func TestARunningSweepHoldsItsFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out")
	input, typed := io.Pipe()
	ctx, cancel := context.WithCancel(t.Context())
	stopped := make(chan error)
	go func() {
		_, err := CountToFile(ctx, input, path, Options{})
		stopped <- err
	}()
	fmt.Fprint(typed, sweepList(3))
	for strings.Count(read(t, path), "\n") < 3 {
		time.Sleep(10 * time.Millisecond)
	}
	if _, err := toFile(t, sweepList(3), path, Options{}); err == nil || !strings.Contains(err.Error(), "another run") {
		t.Errorf("a second run gives %v", err)
	}
	cancel()
	if err := <-stopped; !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	if _, err := Merge([]string{path}, io.Discard); err == nil || !strings.Contains(err.Error(), "not finished") {
		t.Errorf("merging a stopped run gives %v", err)
	}
}

func TestMerge(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, rows := range []int{3, 40} {
		for i := 1; i <= 11; i++ {
			if _, err := toFile(t, sweepList(rows), fmt.Sprint("s", i), Options{Shard: Shard{i, 11}}); err != nil {
				t.Fatal(err)
			}
		}
		paths, _ := filepath.Glob("s*")
		var got strings.Builder
		sum, err := Merge(paths, &got)
		if want, wantSum := countText(t, sweepList(rows), Options{}); err != nil || sum != wantSum || got.String() != want {
			t.Errorf("%v %v\n%s", sum, err, &got)
		}
	}
	if _, err := toFile(t, sweepList(41), "other", Options{Shard: Shard{2, 11}}); err != nil {
		t.Fatal(err)
	}
	write(t, "s11", "")
	for paths, want := range map[string]string{
		"s1 s3": "shard 2/11 is missing", "s1 s1": "both shard 1", "s1 other": "differ in their list", "r/*": "no such file",
		"s1 s2 s3 s4 s5 s6 s7 s8 s9 s10 s11": "s11, line 1: the file has lost its end",
	} {
		var got strings.Builder
		if _, err := Merge(strings.Fields(paths), &got); err == nil || !strings.Contains(err.Error(), want) || got.Len() > 0 {
			t.Errorf("%s: got %v, want %s", paths, err, want)
		}
	}
}

// Version 0.1.0 wrote testdata/0.1.0, and was killed in shard 2. Those files never change.
func TestSweepOfTheFirstReleaseGoesOn(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("testdata/0.1.0")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	if _, err := toFile(t, read(t, "curves.csv"), "2.jsonl", Options{Shard: Shard{2, 2}, Method: "mestre", Group: true}); err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	if _, err := Merge([]string{"1.jsonl", "2.jsonl"}, &got); err != nil || got.String() != read(t, "merged.jsonl") {
		t.Errorf("%v\n%s", err, &got)
	}

	// To that version a NaN made a bad row, wherever it stood.
	before := read(t, "nan-results.jsonl")
	sum, err := toFile(t, read(t, "nan.jsonl")+`{"rank": NaN, "p": 101, "a": 1, "b": 1}`, "nan-results.jsonl", Options{})
	if added, kept := strings.CutPrefix(read(t, "nan-results.jsonl"), before); err != nil || !kept || !strings.HasPrefix(added, `{"id":"6","order":"105"`) {
		t.Errorf("%v and %v after\n%s", sum, err, added)
	}
}

func TestProgress(t *testing.T) {
	var terminal strings.Builder
	m := newMeter(Options{Progress: &terminal, Shard: Shard{1, 2}}, nil, 10)
	m.start = m.start.Add(-time.Hour)
	m.rowsRead.Store(200)
	m.readAll.Store(true)
	m.show(Summary{Rows: 40, Failed: 1})
	if got := terminal.String(); !strings.HasPrefix(got, "\r40 of 100 curves, 1 bad, 1h0m") || !strings.Contains(got, ", 2h0m") {
		t.Errorf("got %q", got)
	}
}
