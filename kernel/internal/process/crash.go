package process

import (
	"bufio"
	"io"
	"strings"
)

// enoughLines of a traceback tell where a stack has overflowed.
const enoughLines = 80

// followCrash reads the copy of a crash report that only the worker's own runtime
// writes. It calls begun at its start. After a stack overflow it calls enough
// once the innermost calls are out, since the runtime takes seconds to count the rest.
func followCrash(report io.Reader, begun, enough func()) {
	in := bufio.NewReader(report)
	if _, err := in.Peek(1); err != nil {
		return
	}
	begun()
	overflow, traced := false, 0
	for {
		line, err := in.ReadString('\n')
		switch {
		case err != nil:
			return
		case traced == 0 && strings.HasPrefix(line, "runtime.newstack("):
			overflow = true
		case traced > 0 || goroutineHeader.MatchString(line):
			traced++
		}
		if overflow && traced == enoughLines {
			enough()
		}
	}
}
