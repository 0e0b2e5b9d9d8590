package acceptance

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// running reports whether a process exists and is not a zombie.
func running(pid int) bool {
	state, err := exec.Command("ps", "-o", "stat=", "-p", strconv.Itoa(pid)).Output()
	return err == nil && !strings.HasPrefix(strings.TrimSpace(string(state)), "Z")
}

// printFolder is a cell that prints the session's build folder.
const printFolder = `fmt.Print(filepath.Dir(os.Getenv("GONB_PIPE")))`

func number(text string) int { return must(strconv.Atoi(strings.TrimSpace(text))) }

func TestNothingOutlivesTheFrontEnd(t *testing.T) {
	dir := t.TempDir()
	c, file := must(client.NewConnection(dir, true)), filepath.Join(dir, "connection.json")
	write(t, file, string(must(json.Marshal(c))))
	frontEnd := exec.Command("/bin/sh", "-c", `JPY_PARENT_PID=$$ "$0" kernel "$1" & wait`, kerneltest.Binary(t), file)
	must(0, frontEnd.Start())
	defer func() { _, _ = frontEnd.Process.Kill(), frontEnd.Wait() }()

	ctx := kerneltest.Context(t)
	k := must(client.Connect(ctx, c))
	defer k.Close()
	worker, kernel := number(must(k.Execute(ctx, "os.Getpid()")).Text()), number(must(k.Execute(ctx, "os.Getppid()")).Text())
	folder := must(k.Execute(ctx, printFolder)).Text()
	if mode := must(os.Stat(folder)).Mode(); mode.Perm()&0o077 != 0 {
		t.Errorf("%s is not private: %v", folder, mode)
	}
	must(0, frontEnd.Process.Signal(syscall.SIGKILL))
	eventually(t, "the kernel and its worker end", func() bool { return !running(kernel) && !running(worker) })
	eventually(t, "the build folder is gone", func() bool { _, err := os.Stat(folder); return err != nil })
}

func TestKernelsStartAtOnceOnAnEmptyCache(t *testing.T) {
	testenv.Extended(t)
	opts := client.Options{Argv: []string{kerneltest.Binary(t), "kernel"}, Env: []string{"HASSE_CACHE=" + filepath.Join(t.TempDir(), "a cache")}}
	var wg sync.WaitGroup
	for range 2 {
		wg.Go(func() {
			k := must(client.Start(kerneltest.Context(t), opts))
			defer k.Close()
			checkContains(t, must(k.Execute(kerneltest.Context(t), "func f() int { return 6 * 7 }\nf()")).Text(), "42")
		})
	}
	wg.Wait()
}

func TestEndlessPrintingStopsAndKeepsValues(t *testing.T) {
	k := kerneltest.Start(t)
	k.Run("kept := 7")
	press := sync.OnceFunc(func() { go func() { _ = k.Interrupt(t.Context()) }() })
	seen := 0
	call := k.Submit(wire.ExecuteRequest{Code: `for { fmt.Println(strings.Repeat("x", 999)) }`}, client.Hooks{Output: func(out client.Output) {
		if seen += len(out.Text); seen > 1<<20 { // By now the cell is being held back.
			press()
		}
	}})
	if result := must(call.Wait(kerneltest.Context(t))); result.EName != "Interrupted" || k.Run("kept") != "7\n" {
		t.Errorf("the cell ended with %q: %s", result.EName, result.EValue)
	}
}

// The cell does what gonb's gonbui package does.
func TestCellsDisplayThroughGonbPipe(t *testing.T) {
	result := kerneltest.Start(t).Try(`import "encoding/gob"
		type DisplayData struct { Data map[string]any; DisplayID string }
		pipe := os.OpenFile(os.Getenv("GONB_PIPE"), os.O_WRONLY, 0)
		encoder := gob.NewEncoder(pipe)
		for _, text := range []string{"first", "second"} {
			encoder.Encode(DisplayData{map[string]any{"text/plain": text}, "id"})
		}`)
	if result.Text() != "second\n" || result.Status != "ok" {
		t.Errorf("got %+v", result)
	}
}
