package standalone

import (
	"context"
	"errors"
	"fmt"
	"go/version"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"strings"

	"golang.org/x/mod/modfile"
	modpath "golang.org/x/mod/module"

	"github.com/hasse-nt/hasse/internal/atomicfile"
	"github.com/hasse-nt/hasse/internal/goenv"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
	"github.com/hasse-nt/hasse/kernel/internal/toolchain"
)

// An Export writes notebooks as programs, each in a folder of its own with a go.mod.
type Export struct {
	Toolchain toolchain.Config
	Out       string
	Select    func(*notebook.Notebook) *notebook.Notebook // unless nil, what is to be written of a notebook
	Log       io.Writer                                   // gets a line for each program, note and failure
}

// Run writes the notebooks at the given paths. It goes on after one fails, and then returns an error.
func (x Export) Run(ctx context.Context, roots []string) error {
	files, err := notebook.Find(roots, x.Out)
	if err != nil {
		return err
	}
	if err := paths.CheckWritable(x.Out); err != nil {
		return err
	}
	failed := 0
	for _, file := range files {
		err := x.write(ctx, file)
		if ctx.Err() != nil {
			return fmt.Errorf("stopped in %s", file.Path)
		}
		if err != nil {
			failed++
			fmt.Fprintf(x.Log, "FAIL  %v\n", err)
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d notebooks failed", failed, len(files))
	}
	return nil
}

func (x Export) write(ctx context.Context, file notebook.File) error {
	nb, err := notebook.Read(file.Path)
	if err != nil {
		return err
	}
	if x.Select != nil {
		nb = x.Select(nb)
	}
	// Each notebook has a workspace of its own, as each has a kernel, since it may require modules.
	janitor, err := x.Toolchain.Janitor()
	if err != nil {
		return err
	}
	defer janitor.Close()
	workspace, err := toolchain.Open(ctx, x.Toolchain, janitor, nil)
	if err != nil {
		return err
	}
	defer workspace.Close()
	folder, err := filepath.Abs(filepath.Dir(file.Path))
	if err != nil {
		return err
	}
	workspace.Follow(folder, nil)
	importer := workspace.Importer()
	importer.Context = ctx

	source, notes, err := Notebook(nb, Packages{importer, workspace.SourceDir}, Options{
		Name: filepath.Base(file.Path),
		Require: func(what string) error {
			_, err := workspace.Require(ctx, paths.ExpandHome(what))
			return err
		},
	})
	if err != nil {
		return fmt.Errorf("%s: %w", file.Path, err)
	}
	for _, note := range notes {
		fmt.Fprintf(x.Log, "note  %s, %s\n", file.Path, note)
	}
	dir := file.Target(x.Out, "")
	if err := writeModule(dir, source, workspace.ModuleDir(), workspace.SourceDir(module+"/")); err != nil {
		return err
	}
	fmt.Fprintln(x.Log, "wrote", filepath.Join(dir, "main.go"))
	return nil
}

// writeModule writes a program into dir, with the requirements of the go.mod in
// another folder. It takes Hasse from the folder of its sources.
func writeModule(dir, source, requirements, sources string) error {
	main, mod := filepath.Join(dir, "main.go"), filepath.Join(dir, "go.mod")
	if isForeign(main) {
		return fmt.Errorf("%s is kept, since Hasse did not write it: remove it, or choose another folder", main)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	if !isForeign(mod) {
		text, err := modFile(filepath.Base(dir), requirements, sources)
		if err != nil {
			return err
		}
		sums, err := os.ReadFile(filepath.Join(requirements, "go.sum"))
		if err != nil {
			return err
		}
		if err := errors.Join(atomicfile.Write(filepath.Join(dir, "go.sum"), sums, 0o644), atomicfile.Write(mod, text, 0o644)); err != nil {
			return err
		}
	}
	return atomicfile.Write(main, []byte(source), 0o644)
}

// isForeign reports whether a file is there that does not begin with our mark.
func isForeign(file string) bool {
	text, err := os.ReadFile(file)
	return !errors.Is(err, fs.ErrNotExist) && !strings.HasPrefix(string(text), "// "+mark)
}

func modFile(name, requirements, sources string) ([]byte, error) {
	text, err := os.ReadFile(filepath.Join(requirements, "go.mod"))
	if err != nil {
		return nil, err
	}
	file, err := modfile.Parse("go.mod", text, nil)
	if err != nil {
		return nil, err
	}
	// The last element names the command that go build makes.
	own := path.Join("notebook", name)
	if modpath.CheckImportPath(own) != nil {
		own = "notebook"
	}
	err = errors.Join(file.AddModuleStmt(own), file.AddRequire(module, "v0.0.0"), file.AddReplace(module, "", sources, ""))
	if language := goenv.CellLanguage(runtime.Version()); version.Compare(language, "go"+file.Go.Version) > 0 {
		err = errors.Join(err, file.AddGoStmt(strings.TrimPrefix(language, "go")))
	}
	file.SortBlocks()
	file.Cleanup()
	return append([]byte(comment(mark+".")+"\n"), modfile.Format(file.Syntax)...), err
}
