package acceptance

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
)

// A shell runs commands as a user with a home of their own. Only files last from one to the next.
type shell struct {
	t         *testing.T
	home, dir string
	env       []string
	functions string              // defined before each command
	user      *syscall.Credential // nil for ourselves
	bin       string              // on the PATH, for stand-ins
}

// newShell has an empty home and hasse on its PATH. It shares the tests' caches, which saves compiling the library.
func newShell(t *testing.T) *shell {
	home, bin := must(filepath.EvalSymlinks(t.TempDir())), t.TempDir()
	must(0, os.Symlink(kerneltest.Binary(t), filepath.Join(bin, "hasse")))
	return &shell{t: t, home: home, dir: home, bin: bin, env: append(privateEnv(t), "PATH="+bin+":"+os.Getenv("PATH"), "HASSE_CACHE="+testenv.Cache(t))}
}

// in returns the shell in a folder of its home.
func (sh shell) in(folder string) *shell {
	sh.dir = filepath.Join(sh.home, folder)
	return &sh
}

// with returns the shell with more variables, given as NAME=VALUE.
func (sh shell) with(env ...string) *shell {
	sh.env = slices.Concat(sh.env, env)
	return &sh
}

// downloading matches what the go command says the first time that it needs a module.
var downloading = regexp.MustCompile(`(?m)^go: downloading .*\n`)

// try returns what a terminal would show, with the home that the manual's user has.
func (sh *shell) try(script string) (string, error) {
	cmd := exec.CommandContext(sh.t.Context(), "bash", "-ec", sh.functions+"\n"+script)
	cmd.Dir, cmd.Env, cmd.SysProcAttr = sh.dir, append([]string{"HOME=" + sh.home}, sh.env...), &syscall.SysProcAttr{Credential: sh.user}
	out, err := cmd.CombinedOutput()
	return strings.ReplaceAll(downloading.ReplaceAllString(string(out), ""), sh.home, "/home/ada"), err
}

// run runs commands that must all succeed.
func (sh *shell) run(script string) string {
	sh.t.Helper()
	out, err := sh.try(script)
	if err != nil {
		sh.t.Fatalf("%s\n%v\n%s", script, err, out)
	}
	return out
}

// complaint matches the last words of a command that fails.
var complaint = regexp.MustCompile(`(?m)^hasse \w+: .*\n\z`)

// runBlock runs an example. A command in a console block must fail just if the page ends its output with a complaint.
func (sh *shell) runBlock(place string, b block) (output string) {
	sh.t.Helper()
	if b.language == "sh" {
		return sh.run("# " + place + "\n" + b.code)
	}
	for _, step := range regexp.MustCompile(`(?m)^\$ `).Split(b.code, -1)[1:] {
		command, shown, _ := strings.Cut(step, "\n")
		got, err := sh.try(command)
		if (err != nil) != complaint.MatchString(shown) || !agrees(got, shown) {
			sh.t.Fatalf("%s: %s\ngives the error %v and\n%s\nbut the page has\n%s", place, command, err, got, shown)
		}
		output += got
	}
	return output
}

// agrees reports whether output is as shown. There … stands for part of a line or, alone, for any lines.
func agrees(output, shown string) bool {
	pattern := ""
	for line := range strings.Lines(shown) {
		if line == "…\n" {
			pattern += `(.*\n)*`
		} else {
			pattern += strings.ReplaceAll(regexp.QuoteMeta(line), "…", ".*")
		}
	}
	return regexp.MustCompile(`\A` + pattern + `\n*\z`).MatchString(output)
}

func TestShownOutputIsCompared(t *testing.T) {
	for shown, want := range map[string]bool{
		"a.1\nb\nc\n": true, "a…\n…\n": true, "…\nb\n…\nc\n": true,
		"": false, "a.1\nb\n": false, "b\nc\n": false, "a…\nc\n": false, "..1\n…\n": false,
	} {
		if agrees("a.1\nb\nc\n", shown) != want {
			t.Errorf("%q agrees: %v", shown, !want)
		}
	}
}
