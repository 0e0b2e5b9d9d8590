package toolchain

import (
	"context"
	"embed"
	"errors"
	"fmt"
	"go/parser"
	"go/token"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/generate"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain/selftest"
)

const (
	selfTestPackage = module + "/kernel/internal/toolchain/selftest"
	// selfTestLimit is for a worker that hangs. It needs a tenth of a second.
	selfTestLimit = 3 * time.Minute
)

//go:embed selftest/probes
var probeFiles embed.FS

// probes returns the cells of the self-test, in their order.
func probes() (plugins []generate.Plugin, err error) {
	common, err := probeFiles.ReadFile("selftest/probes/common.go")
	if err != nil {
		return nil, err
	}
	_, declarations, _ := strings.Cut(string(common), "package main\n")
	for i, name := range []string{"first", "later", "later", "tests"} {
		code, err := probeFiles.ReadFile("selftest/probes/" + name + ".go")
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, code, parser.ImportsOnly)
		if err != nil {
			return nil, err
		}
		p := generate.Plugin{Entry: fmt.Sprint("probe", i)}
		p.Code = strings.Replace(string(code), "func probe(", "func "+p.Entry+"(", 1) + declarations
		for _, spec := range file.Imports {
			p.Imports = append(p.Imports, strings.Trim(spec.Path.Value, `"`))
		}
		plugins = append(plugins, p)
	}
	return plugins, nil
}

// selfTest builds the probes with a kit, and has its worker run them.
func (t *tools) selfTest(ctx context.Context, k *kit, modFile string) error {
	plugins, err := probes()
	if err != nil {
		return err
	}
	args := []string{"-export", "-deps", "-modfile=" + modFile}
	for _, p := range plugins {
		args = append(args, p.Imports...)
	}
	packages, err := t.list(ctx, nil, nil, args...)
	err = errors.Join(err, firstError(packages))
	if err != nil {
		return err
	}
	archives := archivesOf(packages)
	maps.Copy(archives, k.located())

	dir, err := os.MkdirTemp(t.janitor.Dir, "self-test-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	args = []string{selftest.Flag}
	for _, p := range plugins {
		built, err := t.buildPlugin(ctx, filepath.Join(dir, p.Entry), p.Entry, p, k, archives, nil)
		if err != nil {
			return err
		}
		args = append(args, built.File)
	}
	limited, cancel := context.WithTimeout(ctx, selfTestLimit)
	defer cancel()
	out, err := t.run(limited, dir, nil, nil, k.worker(), args...)
	if err == nil && strings.HasSuffix(string(out), selftest.Passed+"\n") {
		return nil
	}
	lines := strings.Split(string(out), "\n")
	if i := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, selftest.Failed) }); i >= 0 {
		return &Error{"self-test", lines[i]}
	}
	return &Error{"self-test", fmt.Sprintf("the worker did not finish: %.500v", err)}
}
