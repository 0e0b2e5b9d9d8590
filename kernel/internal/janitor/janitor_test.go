package janitor

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// TestMain lets the test binary play a kernel whose child holds its standard output open.
func TestMain(m *testing.M) {
	parent := os.Getenv("JANITOR_TEST_PARENT")
	if parent == "" {
		os.Exit(m.Run())
	}
	j, err := New(parent)
	if err != nil {
		panic(err)
	}
	cmd := exec.Command("/bin/sh", "-c", "sleep 1000 & wait")
	cmd.Stdout = os.Stdout
	if err := j.Start(cmd); err != nil {
		panic(err)
	}
	fmt.Println("started")
	time.Sleep(time.Hour)
}

func TestNothingOutlivesAKilledKernel(t *testing.T) {
	parent := filepath.Join(t.TempDir(), "with spaces")
	kernel := exec.Command(os.Args[0])
	kernel.Env = append(os.Environ(), "JANITOR_TEST_PARENT="+parent)
	stdout, _ := kernel.StdoutPipe()
	if err := kernel.Start(); err != nil {
		t.Fatal(err)
	}
	defer func() { _ = kernel.Wait() }()
	if _, err := bufio.NewReader(stdout).ReadString('\n'); err != nil {
		t.Fatal(err)
	}
	if err := kernel.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = stdout.(*os.File).SetDeadline(time.Now().Add(2 * time.Minute))
	if _, err := io.ReadAll(stdout); err != nil {
		t.Fatal("the children live on:", err)
	}
	for start := time.Now(); ; time.Sleep(10 * time.Millisecond) {
		if left, _ := os.ReadDir(parent); len(left) == 0 {
			break
		} else if time.Since(start) > 2*time.Minute {
			t.Fatal("the folder is still there")
		}
	}
}

func TestSweepSparesFoldersInUse(t *testing.T) {
	parent := t.TempDir()
	live, err := New(parent)
	if err != nil {
		t.Fatal(err)
	}
	defer live.Close()
	stale, past := filepath.Join(parent, prefix+"stale"), time.Now().Add(-time.Hour)
	if err := errors.Join(os.Mkdir(stale, 0o700), os.Chtimes(stale, past, past), os.Chtimes(live.Dir, past, past)); err != nil {
		t.Fatal(err)
	}
	sweep(parent)
	if _, err := os.Stat(stale); err == nil {
		t.Error("the stale folder is still there")
	}
	if info, err := os.Stat(live.Dir); err != nil || info.Mode().Perm() != 0o700 {
		t.Errorf("the live folder is gone or not private: %v", err)
	}

	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Millisecond)
	defer cancel()
	if err := live.Run(ctx, exec.Command("sleep", "1000")); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a cancelled command gives %v", err)
	}
}
