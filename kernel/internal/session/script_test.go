package session

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
)

// A script in testdata is a list of cells. Each begins with a line "-- cell", or
// "-- direct" if it must need no build, and "-- shows" begins its output.
type scriptCell struct {
	code, shows string
	direct      bool
}

func readScript(t *testing.T, file string) (cells []scriptCell) {
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for _, section := range strings.Split("\n"+string(data), "\n-- ")[1:] {
		heading, text, _ := strings.Cut(section, "\n")
		if kind, _, _ := strings.Cut(heading, ":"); kind == "shows" {
			cells[len(cells)-1].shows = strings.TrimSpace(text)
		} else {
			cells = append(cells, scriptCell{code: strings.TrimSpace(text), direct: kind == "direct"})
		}
	}
	return cells
}

func (u *user) play(cells []scriptCell) {
	for _, c := range cells {
		loaded := u.loaded
		if u.want(c.code, c.shows); c.direct && !u.compileAll && u.loaded > loaded {
			u.t.Errorf("In[%d] was built:\n%s", u.count, c.code)
		}
	}
}

func eachScript(t *testing.T, pattern string, compileAll bool) {
	files, _ := filepath.Glob(filepath.Join("testdata", pattern))
	if len(files) == 0 {
		t.Fatal("no scripts")
	}
	for _, file := range files {
		t.Run(strings.TrimSuffix(filepath.Base(file), ".txt"), func(t *testing.T) {
			t.Parallel()
			config := testConfig(t)
			config.CompileAll = compileAll
			u := newUser(t, config)
			u.dir = t.TempDir()
			u.run("%cd " + u.dir)
			u.count = 0
			u.play(readScript(t, file))
		})
	}
}

func TestScripts(t *testing.T) { eachScript(t, "*.txt", false) }

// The corpus of direct cells must show just the same when every cell is compiled.
func TestDirectCellsAgreeWithTheCompiler(t *testing.T) {
	testenv.Extended(t)
	eachScript(t, "direct*.txt", true)
}
