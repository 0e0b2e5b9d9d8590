package primecert

import (
	"go/build"
	"strings"
	"testing"
)

func TestCheckerSharesNoCodeWithTheProver(t *testing.T) {
	pkg, err := build.ImportDir(".", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range pkg.Imports {
		if strings.Contains(path, ".") && !strings.HasSuffix(path, "/task") {
			t.Errorf("the checker imports %s", path)
		}
	}
}
