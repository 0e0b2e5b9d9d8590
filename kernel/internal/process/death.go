package process

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"syscall"

	"golang.org/x/sys/unix"

	"github.com/hasse-nt/hasse/kernel/internal/worker/protocol"
)

// A Death is why a worker ended.
type Death struct {
	Reason string
	Frames []protocol.Frame // the cells' own, innermost first
}

var (
	goroutineHeader = regexp.MustCompile(`(?m)^goroutine \d+ .*:$`)
	cellFrame       = regexp.MustCompile(`(?m)^\t(/cell/[^:]*):(\d+)`)
	fatalError      = regexp.MustCompile(`(?m)^fatal error: (.*)`)
)

func explain(state *os.ProcessState, report, shortage string) (d Death) {
	if stacks := goroutineHeader.Split(report, -1); len(stacks) > 1 {
		summary, _, _ := strings.Cut(stacks[0], "\n\n")
		summary, _, _ = strings.Cut(summary, "\n[signal ")
		if message, ok := strings.CutPrefix(summary, "panic: "); ok {
			d.Reason = "a goroutine panicked: " + strings.TrimSuffix(strings.TrimSpace(message), " [recovered, repanicked]")
		} else if match := fatalError.FindStringSubmatch(summary); match != nil {
			d.Reason = strings.TrimPrefix(match[1], "runtime: ")
		} else {
			d.Reason, _, _ = strings.Cut(summary, "\n")
		}
		for _, match := range cellFrame.FindAllStringSubmatch(stacks[1], -1) {
			line, _ := strconv.Atoi(match[2])
			d.Frames = append(d.Frames, protocol.Frame{File: match[1], Line: line})
		}
		return d
	}
	switch status := state.Sys().(syscall.WaitStatus); {
	case !status.Signaled():
		d.Reason = fmt.Sprintf("it exited with status %d, as by os.Exit or log.Fatal", status.ExitStatus())
	case status.Signal() == syscall.SIGKILL && shortage != "":
		d.Reason = "it ran out of memory in code that cannot be stopped: " + shortage
	case status.Signal() == syscall.SIGKILL:
		d.Reason = "it was killed (SIGKILL), perhaps for want of memory"
	default:
		d.Reason = "it was killed by the signal " + unix.SignalName(status.Signal())
	}
	return d
}
