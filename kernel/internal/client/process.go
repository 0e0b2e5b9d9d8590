package client

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

const (
	shutdownPatience = 20 * time.Second
	maxSocketPath    = 103 // macOS's limit, the lower one
	maxLog           = 16 << 10
)

// Options say how to start a kernel. The zero value starts this program's own.
type Options struct {
	// Argv is the kernel's command, to which the connection file's path is added.
	// The default is this executable with the argument "kernel".
	Argv []string
	Dir  string   // the kernel's working directory
	Env  []string // added to our environment, as NAME=VALUE
	TCP  bool     // listen on loopback instead of private Unix sockets
}

// Start starts a kernel and waits until it answers. The context bounds only
// that wait. The kernel lives until Close, or until this process ends.
func Start(ctx context.Context, opts Options) (*Kernel, error) {
	dir, err := os.MkdirTemp("", "hasse-client-")
	if err != nil {
		return nil, err
	}
	p := &process{dir: dir, exited: make(chan struct{})}
	c, err := NewConnection(dir, opts.TCP)
	if err == nil {
		err = p.start(c, opts)
	}
	if err != nil {
		os.RemoveAll(dir)
		return nil, fmt.Errorf("starting the kernel: %w", err)
	}

	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	go func() {
		<-p.exited
		cancel(p.obituary())
	}()
	k, err := Connect(ctx, c)
	if err != nil {
		_ = p.cmd.Process.Signal(syscall.SIGTERM)
		if died := p.stop(); died != nil && p.cmd.ProcessState.Exited() {
			return nil, died // Its last words say more than our failure to connect.
		}
		return nil, err
	}
	k.process = p
	return k, nil
}

// NewConnection chooses a key and five addresses: Unix sockets in dir, or ports
// on loopback if tcp is set or dir is too long a path for a socket.
func NewConnection(dir string, tcp bool) (wire.Connection, error) {
	c := wire.Connection{Transport: "ipc", IP: filepath.Join(dir, "s"), Key: rand.Text(), SignatureScheme: "hmac-sha256"}
	if tcp || len(c.IP+"-1") > maxSocketPath {
		c.Transport, c.IP = "tcp", "127.0.0.1"
	}
	for i, port := range []*int{&c.Shell, &c.Control, &c.Stdin, &c.IOPub, &c.Heartbeat} {
		*port = i + 1
		if c.Transport == "tcp" {
			l, err := net.Listen("tcp", "127.0.0.1:0")
			if err != nil {
				return wire.Connection{}, err
			}
			defer l.Close()
			*port = l.Addr().(*net.TCPAddr).Port
		}
	}
	return c, nil
}

// PID returns the process identifier of a kernel that Start started.
func (k *Kernel) PID() int { return k.process.cmd.Process.Pid }

// A process is a kernel that we started.
type process struct {
	cmd    *exec.Cmd
	dir    string
	log    tail
	exited chan struct{}
}

func (p *process) start(c wire.Connection, opts Options) error {
	file := filepath.Join(p.dir, "connection.json")
	data, err := json.Marshal(c)
	if err != nil {
		return err
	}
	if err := os.WriteFile(file, data, 0o600); err != nil {
		return err
	}
	if len(opts.Argv) == 0 {
		self, err := os.Executable()
		if err != nil {
			return err
		}
		opts.Argv = []string{self, "kernel"}
	}
	p.cmd = exec.Command(opts.Argv[0], slices.Concat(opts.Argv[1:], []string{file})...)
	p.cmd.Dir = opts.Dir
	p.cmd.Env = slices.Concat(p.cmd.Environ(), opts.Env, []string{"JPY_PARENT_PID=" + strconv.Itoa(os.Getpid())})
	p.cmd.Stdout, p.cmd.Stderr = &p.log, &p.log
	p.cmd.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // Ctrl-C at the terminal is for us alone.
	p.cmd.WaitDelay = time.Second
	if err := p.cmd.Start(); err != nil {
		return err
	}
	go func() {
		_ = p.cmd.Wait() // ProcessState has the outcome.
		close(p.exited)
	}()
	return nil
}

// stop waits for a kernel that was asked to end, and kills it if it does not.
func (p *process) stop() error {
	defer os.RemoveAll(p.dir)
	select {
	case <-p.exited:
	case <-time.After(shutdownPatience):
		_ = p.cmd.Process.Kill()
		<-p.exited
		return errors.New("the kernel did not shut down and was killed")
	}
	if !p.cmd.ProcessState.Success() {
		return p.obituary()
	}
	return nil
}

func (p *process) obituary() error {
	return errors.New(strings.TrimSpace(fmt.Sprintf("the kernel has ended (%v)\n%s", p.cmd.ProcessState, p.log.String())))
}

// A tail keeps the end of what is written to it.
type tail struct {
	mu   sync.Mutex
	data []byte
}

func (t *tail) Write(b []byte) (int, error) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.data = append(t.data, b...)
	t.data = t.data[max(0, len(t.data)-maxLog):]
	return len(b), nil
}

func (t *tail) String() string {
	t.mu.Lock()
	defer t.mu.Unlock()
	return string(t.data)
}
