package session

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

var (
	// These programs look at their own process or code, which a cell does not have to itself.
	introspective = regexp.MustCompile(`"runtime|"os/exec"|"C"|//go:(build|linkname|embed|debug)|//line|/\*line|AllocsPerRun|os\.Exit\((0|ecode)\)`)
	mainFunction  = regexp.MustCompile(`(?m)^func\s+main\(\)`)
)

// The programs with which Go tests its own compiler panic if they go wrong. Each
// is declared in one cell and called from a second, which is built apart.
func TestGoDistribution(t *testing.T) {
	testenv.Long(t)
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	var files []string
	for _, dir := range []string{".", "typeparam", "interface", "chan", "ken"} {
		matches, _ := filepath.Glob(filepath.Join(strings.TrimSpace(string(root)), "test", dir, "*.go"))
		files = append(files, matches...)
	}
	if files == nil {
		t.Skip("this installation of Go has no test directory")
	}
	config := testConfig(t)
	config.CompileAll = true
	u := newUser(t, config)
	for _, file := range files {
		code, err := os.ReadFile(file)
		if err != nil || !strings.HasPrefix(string(code), "// run\n") || introspective.Match(code) {
			continue
		}
		t.Run(filepath.Base(filepath.Dir(file))+"-"+filepath.Base(file), func(t *testing.T) {
			u.run("%reset")
			want, _ := os.ReadFile(strings.TrimSuffix(file, ".go") + ".out")
			got := u.run(mainFunction.ReplaceAllString(string(code), "func program()"))
			got += "\n" + u.run("for range 1 { program() }")
			// Standard output and standard error are not in order with each other.
			if strip := strings.NewReplacer("stderr: ", "", "\n", "", " ", ""); len(strip.Replace(got)) != len(strip.Replace(string(want))) {
				t.Errorf("got:\n%.600s\nwant:\n%.200s", got, want)
			}
		})
	}
}
