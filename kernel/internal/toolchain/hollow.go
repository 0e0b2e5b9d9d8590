package toolchain

import (
	"context"
	"debug/elf"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hasse-nt/hasse/kernel/internal/goobject"
)

// canHollow reports whether archives can be hollowed for the worker's platform.
func (t *tools) canHollow() bool { return t.os == "linux" && goobject.JumpSources[t.arch] != "" }

// hollower returns a function that prepares an archive of the worker for linking plugins.
func (t *tools) hollower(ctx context.Context, worker string) (func([]byte) ([]byte, error), error) {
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
		return nil, fmt.Errorf("%w: the worker lacks %s", goobject.ErrFormat, goobject.Anchor)
	}
	distances := map[string]int32{}
	for _, s := range symbols {
		if s.Section != elf.SHN_UNDEF && elf.ST_TYPE(s.Info) == elf.STT_FUNC {
			distances[s.Name] = int32(s.Value - symbols[anchor].Value)
		}
	}

	dir := t.janitor.Dir
	if err := os.WriteFile(filepath.Join(dir, "jump.s"), []byte(goobject.JumpSources[t.arch]), 0o600); err != nil {
		return nil, err
	}
	if _, err := t.tool(ctx, dir, "asm", "-p", "jump", "-dynlink", "-o", "jump.o", "jump.s"); err != nil {
		return nil, err
	}
	object, err := os.ReadFile(filepath.Join(dir, "jump.o"))
	if err != nil {
		return nil, err
	}
	jump, err := goobject.NewJump(object)
	if err != nil {
		return nil, err
	}
	return func(archive []byte) ([]byte, error) { return jump.Hollow(archive, distances) }, nil
}
