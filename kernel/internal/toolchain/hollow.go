package toolchain

import (
	"context"
	"debug/elf"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/goobject"
)

// hollower returns a function that prepares an archive of the worker for linking
// plugins, or nil on a platform or version of Go on which that has not been tried.
func (t *tools) hollower(ctx context.Context, worker string) (func([]byte) ([]byte, error), error) {
	if runtime.GOOS != "linux" || runtime.GOARCH != "amd64" || !strings.Contains(t.settings, "GOVERSION=go1.26") {
		return nil, nil
	}
	program, err := elf.Open(worker)
	if err != nil {
		return nil, err
	}
	defer program.Close()
	symbols, err := program.DynamicSymbols()
	if err != nil {
		return nil, err
	}
	anchor := slices.IndexFunc(symbols, func(s elf.Symbol) bool { return s.Name == goobject.Anchor })
	if anchor < 0 {
		return nil, nil
	}
	distances := map[string]int32{}
	for _, s := range symbols {
		if s.Section != elf.SHN_UNDEF && elf.ST_TYPE(s.Info) == elf.STT_FUNC {
			distances[s.Name] = int32(s.Value - symbols[anchor].Value)
		}
	}

	dir := t.janitor.Dir
	if err := os.WriteFile(filepath.Join(dir, "jump.s"), []byte(goobject.JumpSource), 0o600); err != nil {
		return nil, err
	}
	if err := t.tool(ctx, dir, "asm", "-p", "jump", "-dynlink", "-o", "jump.o", "jump.s"); err != nil {
		return nil, err
	}
	object, err := os.ReadFile(filepath.Join(dir, "jump.o"))
	if err != nil {
		return nil, err
	}
	jump, err := goobject.NewJump(object)
	if err != nil {
		return nil, nil // Cells link without it, only slower.
	}
	return func(archive []byte) ([]byte, error) { return jump.Hollow(archive, distances) }, nil
}
