package ffpoly

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/nt/internal/limb"
)

// In a plugin the linker takes R15 whenever a global is touched. Registers above
// Y15, which the generator could pick, need AVX-512 and would fault with AVX2 alone.
func TestAssemblyKeepsToItsRegisters(t *testing.T) {
	forbidden := regexp.MustCompile(`(?m)R15|^\t.*\(SB\)|\b[XY](1[6-9]|[23]\d)\b`)
	needsAVX512 := regexp.MustCompile(`(?m)^// func \w+(AVX2|ADX)\(.*\n// Requires: .*AVX512.*`)
	for _, pkg := range []string{"limb", "ntt"} {
		text, err := os.ReadFile(filepath.Join("..", pkg, "kernels_amd64.s"))
		if err != nil {
			t.Fatal(err)
		}
		for _, pattern := range []*regexp.Regexp{forbidden, needsAVX512} {
			if found := pattern.Find(text); found != nil {
				t.Errorf("the assembly of %s has %q", pkg, found)
			}
		}
	}
}

// TestEveryPathInAPlugin compares each path, chosen by HASSE_CPU in a plugin, with a program built without assembly.
func TestEveryPathInAPlugin(t *testing.T) {
	testenv.Extended(t)
	if len(limb.Paths()) == 1 {
		t.Skip("there is no assembly to test")
	}
	run := func(path string, command ...string) string {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Env = append(os.Environ(), "HASSE_CPU="+path)
		out, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%v: %v\n%s", command, err, out)
		}
		return string(out)
	}
	host, plugin := filepath.Join(t.TempDir(), "host"), filepath.Join(t.TempDir(), "plugin.so")
	run("", "go", "build", "-o", host, "./testdata/host")
	run("", "go", "build", "-buildmode=plugin", "-o", plugin, "./testdata/plugin")
	plain := run("ifma", "go", "run", "-tags=purego", "./testdata/plugin")
	for _, path := range limb.Paths() {
		want := path.String() + strings.TrimPrefix(plain, "generic")
		if got := run(path.String(), host, plugin); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
