package toolchain

import (
	"context"
	"errors"
	"fmt"
	"go/version"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/internal/goenv"
	"github.com/hasse-nt/hasse/kernel/internal/goobject"
)

// testedReleases lists the releases of Go under which all of a session's tests pass, newest first.
var testedReleases = []string{"go1.27.3", "go1.26.8"}

// An unfitError says that a Go compiles the library, but cannot make a worker that passes the self-test.
type unfitError struct{ error }

func (e unfitError) Unwrap() error { return e.error }

// blameGo marks an error as Go's, if a tool has refused its input and not merely been kept from its work.
func blameGo(err error) error {
	if _, refused := errors.AsType[*Error](err); refused || errors.Is(err, goobject.ErrFormat) {
		return unfitError{err}
	}
	return err
}

// openFitKit gives the workspace a kit that has passed the self-test: one from the user's Go, or else from a tested release.
func (w *Workspace) openFitKit(ctx context.Context, progress Progress) error {
	own := w.tools
	key, err := own.key(w.modFile())
	if err != nil {
		return err
	}
	// A verdict is stored only once another Go has done better, so the fault was not the machine's.
	// It may be this kernel's, whose type checker reads no newer Go than built it.
	verdict := filepath.Join(w.kits, key+"-"+goenv.Language(runtime.Version())+".unfit")
	reason, err := os.ReadFile(verdict)
	if err != nil {
		w.kit, err = own.openKit(ctx, w.kits, w.modFile(), progress)
		if _, unfit := errors.AsType[unfitError](err); !unfit || ctx.Err() != nil {
			return err
		}
		reason = []byte(err.Error())
	}
	fault := fmt.Sprintf("%s cannot run Hasse's cells correctly on this machine (%s)", own.version, reason)

	release, readable := substitute(own.version, runtime.Version())
	if !readable {
		return fmt.Errorf("%s.\nTo use a release that Hasse has been tested with, run\n\n    go env -w GOTOOLCHAIN=%s", fault, release)
	}
	w.tools, err = own.ofRelease(ctx, release)
	if err != nil {
		return fmt.Errorf("%s.\nHasse would use %s in its place, which is not here (%w). To download it, run\n\n    GOTOOLCHAIN=%[2]s go version", fault, release, err)
	}
	w.kit, err = w.tools.openKit(ctx, w.kits, w.modFile(), progress)
	if err != nil {
		return fmt.Errorf("%s, and neither can %s: %w", fault, release, err)
	}
	w.Substitution = fmt.Sprintf("%s. Cells are compiled with %s instead.", fault, release)
	_ = atomicfile.Write(verdict, reason, 0o600) // Without it the next start is only slower.
	return nil
}

// substitute returns a tested release other than an unfit one, and whether a
// kernel can use it as it is. Its type checker reads nothing newer than the Go that built it.
func substitute(unfit, kernel string) (release string, readable bool) {
	newest := goenv.Language(kernel)
	for _, tested := range testedReleases {
		if tested == unfit {
			continue
		}
		if newest == "" || version.Compare(version.Lang(tested), newest) <= 0 {
			return tested, true
		}
		release = tested
	}
	return release, false
}

// ofRelease returns the tools of another release. The go command downloads it, unless the user has forbidden that.
func (t *tools) ofRelease(ctx context.Context, release string) (*tools, error) {
	env := []string{"GOTOOLCHAIN=" + release}
	if t.switching == "local" || strings.HasSuffix(t.switching, "path") {
		env = append(env, "GOPROXY=off")
	}
	return findTools(ctx, t.config, t.janitor, env...)
}
