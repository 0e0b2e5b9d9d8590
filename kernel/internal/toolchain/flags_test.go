package toolchain

import (
	"fmt"
	"strings"
	"testing"
)

func TestParseFlags(t *testing.T) {
	for words, want := range map[string]string{
		"":                            "[]  [] <nil>",
		"-gcflags|-N -l|--tags=a b":   "[-N -l] a,b [] <nil>",
		"-gcflags=all=-d=checkptr|-x": "[-d=checkptr]  [] <nil>",
		"-gcflags=-d=checkptr":        "[-d=checkptr]  [] <nil>",
		"-gcflags=math/big=-l|-race":  "[]  [-gcflags -race] <nil>",
		"-p|4|-mod=mod":               "[]  [] <nil>",
		"-tags":                       "[]  [] -tags needs a value",
		"race":                        "[]  [] race is not a flag of go build",
	} {
		f, ignored, err := parseFlags(strings.Split(words, "|"))
		if got := fmt.Sprintf("%v %v %v %v", f.compiler, f.tags, ignored, err); got != want {
			t.Errorf("%q gives %q, not %q", words, got, want)
		}
	}
}

func TestOnlySettingsForThisMachineAreKept(t *testing.T) {
	for system, want := range map[string]string{"linux": "-L/opt/lib ", "windows": "-O2 -g"} {
		values := map[string]string{"GOOS": system, "GOARCH": "amd64", "CGO_LDFLAGS": "-static -L/opt/lib"}
		if retarget(values, "linux", "amd64"); values["GOOS"] != "linux" || values["CGO_LDFLAGS"] != want {
			t.Errorf("settings for %s become %v", system, values)
		}
	}
}

func TestCrossCompilerIsNotTaken(t *testing.T) {
	t.Setenv("CC", "x86_64-w64-mingw32-gcc")
	t.Setenv("GOOS", "windows")
	if cc, err := FindCC(); err != nil || strings.Contains(cc, "mingw") {
		t.Errorf("got %q, %v", cc, err)
	}
}
