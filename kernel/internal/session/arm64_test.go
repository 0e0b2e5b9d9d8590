package session

import (
	"os"
	"os/exec"
	"runtime"
	"testing"

	"github.com/hasse-nt/hasse/internal/testenv"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
)

// emulation returns nil, unless HASSE_TEST_ARM64 asks for workers on that processor. The paths are Debian's.
func emulation(t testing.TB) *toolchain.Emulation {
	if os.Getenv("HASSE_TEST_ARM64") == "" {
		return nil
	}
	return arm64(t)
}

func arm64(t testing.TB) *toolchain.Emulation {
	return &toolchain.Emulation{
		Arch:     "arm64",
		CC:       testenv.Tool(t, "aarch64-linux-gnu-gcc"),
		Emulator: []string{testenv.Tool(t, "qemu-aarch64"), "-L", "/usr/aarch64-linux-gnu"},
	}
}

// The worker and all plugins are built for linux/arm64, and run under qemu-user. The kernel's side stays native.
func TestOnARM64(t *testing.T) {
	testenv.Long(t)
	if runtime.GOOS != "linux" || runtime.GOARCH == "arm64" {
		t.Skip("the other tests have run on this platform, or qemu-user does not")
	}
	config := testConfig(t)
	config.Emulation = arm64(t)
	newUser(t, config).want("for range 1 { fmt.Print(runtime.GOARCH) }", "arm64")

	tests := exec.CommandContext(t.Context(), os.Args[0])
	tests.Env = append(os.Environ(), "HASSE_TEST=extended", "HASSE_TEST_ARM64=1")
	if out, err := tests.CombinedOutput(); err != nil {
		t.Errorf("%v\n%s", err, out)
	}
}
