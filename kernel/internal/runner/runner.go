// Package runner runs notebooks through a kernel, as a Jupyter client, and
// stores their outputs or compares them with the stored ones.
package runner

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/export"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/kernel/internal/paths"
)

// Options say how to run notebooks and where the results go.
type Options struct {
	Out        string         // the folder for the results; if empty, each notebook is updated in place
	HTML       bool           // write pages as well
	Page       export.Options // with NoSolutions, Out gets the student's notebooks in place of the whole ones
	Check      bool           // fail if a result differs from the stored one, and never update in place
	Exact      bool           // with Check: fail for a new rendering or warning too
	Strict     bool           // fail if a cell warns
	Parameters []Parameter
	Timeout    time.Duration // for each cell; 0 means none
	Log        io.Writer     // gets a line for each notebook, and each failure and warning in full
}

// Run runs the notebooks at the given paths, each in a new kernel that works in
// the notebook's folder. It goes on after one fails, and then returns an error.
// A notebook that fails is written, as far as it ran, only to a folder of results.
func Run(ctx context.Context, roots []string, opts Options) error {
	if opts.Log == nil {
		opts.Log = io.Discard
	}
	files, err := notebook.Find(roots, opts.Out)
	if err != nil {
		return err
	}
	if opts.Out != "" {
		if err := paths.CheckWritable(opts.Out); err != nil {
			return err
		}
	}
	inPlace := func(f notebook.File) bool { return opts.Out == "" || paths.Same(f.Target(opts.Out, ".ipynb"), f.Path) }
	opts.Page.Student = opts.HTML && opts.Page.NoSolutions && !slices.ContainsFunc(files, inPlace)
	var docs []export.Document
	failed := 0
	for _, file := range files {
		start := time.Now()
		nb, err := runFile(ctx, file, opts)
		if ctx.Err() != nil {
			return fmt.Errorf("stopped in %s, which is unchanged", file.Path)
		}
		if nb != nil {
			docs = append(docs, export.Document{File: file, Notebook: nb})
		}
		if err != nil {
			failed++
			fmt.Fprintf(opts.Log, "FAIL  %v\n", err)
		} else {
			fmt.Fprintf(opts.Log, "ok    %s (%.1f s)\n", file.Path, time.Since(start).Seconds())
		}
	}
	if opts.HTML {
		report, err := export.Write(roots, docs, opts.Out, opts.Page)
		if err != nil {
			return err
		}
		report.Print(opts.Log)
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d notebooks failed", failed, len(files))
	}
	return nil
}

// runFile returns the notebook with its new outputs, if these are worth showing,
// and why it failed, if it did.
func runFile(ctx context.Context, file notebook.File, opts Options) (*notebook.Notebook, error) {
	before, err := os.Stat(file.Path)
	if err != nil {
		return nil, err
	}
	nb, err := notebook.Read(file.Path)
	if err != nil {
		return nil, err
	}
	target := file.Target(opts.Out, ".ipynb")
	inPlace := opts.Out == "" || paths.Same(target, file.Path)
	if language := nb.Language(); language != "" && language != "go" {
		return nil, fmt.Errorf("%s: its cells are in %s, and Hasse runs Go", file.Path, language)
	}
	if len(opts.Parameters) > 0 && inPlace && !opts.Check {
		return nil, fmt.Errorf("%s: a run with parameters would replace the notebook: give another folder with --out", file.Path)
	}
	if inPlace && !opts.Check {
		if err := checkReplaceable(file.Path, before); err != nil {
			return nil, fmt.Errorf("%s: %w: give a folder for the results with --out", file.Path, err)
		}
	}
	if !opts.HTML { // or else the export reports them
		reportNearMisses(opts.Log, file.Path, nb)
	}
	notes, err := inject(nb, opts.Parameters)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file.Path, err)
	}
	for _, note := range notes {
		fmt.Fprintf(opts.Log, "note  %s: %s\n", file.Path, note)
	}

	stored := make([][]*notebook.Output, len(nb.Cells))
	for i, cell := range nb.Cells {
		stored[i] = cell.Outputs
	}
	failure := execute(ctx, nb, filepath.Dir(file.Path), opts)
	warnings := reportRemarks(opts.Log, file.Path, nb)
	if failure != nil {
		failure = fmt.Errorf("%s: %w", file.Path, failure)
		if inPlace || ctx.Err() != nil {
			return nil, failure
		}
	} else if opts.Check {
		failure = check(file.Path, nb, stored, opts)
	}
	if failure == nil && opts.Strict && warnings > 0 {
		failure = fmt.Errorf("%s: --strict allows no warning, and it has %d", file.Path, warnings)
	}
	for i, cell := range nb.Cells {
		keepPictures(stored[i], cell.Outputs)
	}

	switch {
	case opts.Page.Student: // the export writes it
		return nb, failure
	case !inPlace:
		err = os.MkdirAll(filepath.Dir(target), 0o755)
	case opts.Check:
		return nb, failure
	case failure != nil:
		return nil, failure
	default:
		target = file.Path
		if now, statErr := os.Stat(target); statErr != nil || !now.ModTime().Equal(before.ModTime()) {
			err = fmt.Errorf("%s was changed while it ran, so its outputs are not stored", target)
		}
	}
	if err == nil {
		err = nb.Write(target)
	}
	return nb, errors.Join(failure, err)
}

// checkReplaceable finds before a long run that its outputs could not be stored.
// A rename would replace even a read-only file.
func checkReplaceable(path string, info fs.FileInfo) error {
	if info.Mode().Perm()&0o222 == 0 {
		return errors.New("it is read-only")
	}
	target, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	return paths.CheckWritable(filepath.Dir(target))
}
