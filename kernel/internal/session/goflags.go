package session

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/cell"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// goFlags returns the work of %goflags.
func (x *execution) goFlags(c cell.Command, words []string) func() *engine.Failure {
	if len(words) == 0 {
		return func() *engine.Failure {
			current, _ := x.workspace.Load().Flags()
			x.out.Stream("stdout", fmt.Sprintf("%%goflags=%q\n", current))
			return nil
		}
	}
	return x.changeModules(c, func() ([]string, error) {
		ignored, stuck, err := x.workspace.Load().SetFlags(x.ctx, words)
		if len(ignored) > 0 {
			x.out.Stream("stderr", "note: cells are built without "+strings.Join(ignored, " and ")+", since they run inside one worker. Only -gcflags and -tags have an effect.\n")
		}
		return stuck, err
	})
}

// showRemarks shows what the compiler has said about this cell's code, at the request of -gcflags.
func (x *execution) showRemarks(remarks string) {
	seen := map[string]bool{} // A function is compiled in two forms.
	for _, match := range compilerLine.FindAllStringSubmatch(remarks, -1) {
		if serial, _, ok := cell.ParseFile(match[1]); !ok || serial != x.cell.Serial || strings.Contains(match[3], "support.") {
			continue
		}
		remark := x.compilerErrors(match[0])[0]
		if line := fmt.Sprintf("%s: %s\n", remark.Position, remark.Message); !seen[line] {
			seen[line] = true
			x.out.Stream("stderr", line)
		}
	}
}
