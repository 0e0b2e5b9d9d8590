// Package janitor sees that no process or folder outlives its kernel, even one that is killed.
//
// A shell reads from a pipe which process groups are running. However the kernel
// ends, the pipe closes, and the shell kills those groups and removes the folder.
package janitor

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"time"
)

const script = `trap '' HUP INT TERM
while read -r line; do groups=$line; done
for group in $groups; do kill -s KILL -- "-$group"; done
rm -rf -- "$1" || { sleep 1; rm -rf -- "$1"; }`

const prefix = "session-"

// A Janitor owns a private folder and the processes that are started through it.
type Janitor struct {
	Dir string

	shell *exec.Cmd
	lock  *os.File // on Dir, which tells others that it is in use

	mu     sync.Mutex
	orders io.WriteCloser
	groups map[int]bool
	closed bool
}

// New makes a folder in parent, and removes any that a power cut has left there.
func New(parent string) (*Janitor, error) {
	if err := os.MkdirAll(parent, 0o700); err != nil {
		return nil, err
	}
	sweep(parent)
	dir, err := os.MkdirTemp(parent, prefix)
	if err != nil {
		return nil, err
	}
	j := &Janitor{Dir: dir, groups: map[int]bool{}, shell: exec.Command("/bin/sh", "-c", script, "hasse-janitor", dir)}
	j.shell.Dir, j.shell.Env = "/", []string{"PATH=/bin:/usr/bin:" + os.Getenv("PATH")}
	j.shell.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if j.lock, err = os.Open(dir); err == nil {
		_ = syscall.Flock(int(j.lock.Fd()), syscall.LOCK_SH) // Where there are no locks, sweep removes nothing.
		if j.orders, err = j.shell.StdinPipe(); err == nil {
			err = j.shell.Start()
		}
	}
	if err != nil {
		j.lock.Close()
		os.Remove(dir)
		return nil, err
	}
	return j, nil
}

func sweep(parent string) {
	entries, _ := os.ReadDir(parent)
	for _, entry := range entries {
		// A folder that has just been made is not locked yet.
		if info, err := entry.Info(); err != nil || !strings.HasPrefix(entry.Name(), prefix) || time.Since(info.ModTime()) < time.Minute {
			continue
		}
		if dir, err := os.Open(filepath.Join(parent, entry.Name())); err == nil {
			if syscall.Flock(int(dir.Fd()), syscall.LOCK_EX|syscall.LOCK_NB) == nil {
				os.RemoveAll(dir.Name())
			}
			dir.Close()
		}
	}
}

// Start starts a command in a process group of its own. The caller must [Janitor.Wait] for it.
func (j *Janitor) Start(cmd *exec.Cmd) error {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.closed {
		return os.ErrClosed
	}
	// In a session of its own, nothing that it starts can wait for the terminal.
	cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true}
	if err := cmd.Start(); err != nil {
		return err
	}
	j.groups[cmd.Process.Pid] = true
	j.tell()
	return nil
}

func (j *Janitor) tell() {
	var line strings.Builder
	for group := range j.groups {
		fmt.Fprint(&line, group, " ")
	}
	fmt.Fprintln(j.orders, line.String())
}

// Kill kills a command's process group, unless it has been waited for.
func (j *Janitor) Kill(cmd *exec.Cmd) {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.groups[cmd.Process.Pid] {
		_ = syscall.Kill(-cmd.Process.Pid, syscall.SIGKILL)
	}
}

// Wait waits for a command, and kills what is left of its group.
func (j *Janitor) Wait(cmd *exec.Cmd) error {
	err := cmd.Wait()
	j.Kill(cmd)
	j.mu.Lock()
	defer j.mu.Unlock()
	delete(j.groups, cmd.Process.Pid)
	j.tell()
	return err
}

// Run runs a command to its end, or until ctx is done.
func (j *Janitor) Run(ctx context.Context, cmd *exec.Cmd) error {
	if err := j.Start(cmd); err != nil {
		return err
	}
	defer context.AfterFunc(ctx, func() { j.Kill(cmd) })()
	if err := j.Wait(cmd); err != nil && ctx.Err() == nil {
		return err
	}
	return ctx.Err()
}

// Close kills the processes and removes the folder.
func (j *Janitor) Close() error {
	j.mu.Lock()
	defer j.mu.Unlock()
	if j.closed {
		return nil
	}
	j.closed = true
	j.orders.Close()
	_ = j.shell.Wait()
	defer j.lock.Close()
	return os.RemoveAll(j.Dir)
}
