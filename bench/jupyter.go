package main

import (
	"cmp"
	_ "embed"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"time"
)

//go:embed jupyter.py
var jupyterScript string

// A frontEnd is a Python process that times requests to kernels. After a
// failure it does nothing more, and err says why.
type frontEnd struct {
	cmd      *exec.Cmd
	requests io.WriteCloser
	answers  *json.Decoder
	err      error
}

// startFrontEnd installs Hasse under prefix, and starts a front end that finds it there.
func startFrontEnd(prefix string) (*frontEnd, error) {
	if out, err := exec.Command("go", "run", "./install", "--prefix", prefix, "--quick").CombinedOutput(); err != nil {
		return nil, fmt.Errorf("installing: %w\n%s", err, out)
	}
	f := &frontEnd{cmd: exec.Command(cmp.Or(os.Getenv("JUPYTER_PYTHON"), "/usr/bin/python3"), "-c", jupyterScript)}
	f.cmd.Dir, f.cmd.Stderr = prefix, os.Stderr
	f.cmd.Env = append(f.cmd.Environ(), "JUPYTER_PATH="+filepath.Join(prefix, "share", "jupyter"), "PYDEVD_DISABLE_FILE_VALIDATION=1")
	answers, err := f.cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if f.requests, err = f.cmd.StdinPipe(); err != nil {
		return nil, err
	}
	f.answers = json.NewDecoder(answers)
	return f, f.cmd.Start()
}

// ask has a kernel "start" afresh, or "execute" or "complete" some code.
func (f *frontEnd) ask(kernel, operation, code string) (took time.Duration, text string) {
	var answer struct {
		Took time.Duration
		Text string
	}
	if f.err == nil {
		f.err = json.NewEncoder(f.requests).Encode(map[string]string{"Kernel": kernel, "Operation": operation, "Code": code})
	}
	if f.err == nil && f.answers.Decode(&answer) != nil {
		f.err = fmt.Errorf("%s did not %s (this needs jupyter_client and ipykernel in JUPYTER_PYTHON)", kernel, operation)
	}
	return answer.Took, answer.Text
}

func (f *frontEnd) close() {
	f.requests.Close()
	_ = f.cmd.Wait() // A failure is in f.err already.
}
