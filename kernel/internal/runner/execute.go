package runner

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

// execute replaces the notebook's outputs by those of a run in the folder dir.
// It stops at the first cell that fails without the tag raises-exception.
func execute(ctx context.Context, nb *notebook.Notebook, dir string, opts Options) error {
	for _, cell := range nb.Cells {
		if runs(cell) {
			cell.Count, cell.Outputs = 0, nil
		}
	}
	kernel, err := client.Start(ctx, client.Options{Dir: dir})
	if err != nil {
		return err
	}
	defer kernel.Close()
	describeKernel(nb, kernel.Info.Language)

	r := recorder{displays: map[string][]*notebook.Output{}}
	defer func() {
		for _, cell := range nb.Cells {
			cell.Outputs = notebook.JoinStreams(cell.Outputs) // Where a stream was cut depends on timing.
		}
	}()
	for i, cell := range nb.Cells {
		if !runs(cell) || strings.TrimSpace(cell.Source) == "" {
			continue
		}
		result, err := executeCell(ctx, kernel, cell.Text(), opts.Timeout)
		r.record(cell, result)
		if err != nil {
			return fmt.Errorf("%s: %w", nb.Place(i), err)
		}
		if result.Status != "ok" && !cell.HasTag("raises-exception") {
			return fmt.Errorf("%s failed:\n%s", nb.Place(i), indent(describeFailure(result.Failure)))
		}
	}
	return nil
}

func runs(c *notebook.Cell) bool { return c.Type == notebook.Code && !c.HasTag("skip-execution") }

func executeCell(ctx context.Context, kernel *client.Kernel, code string, timeout time.Duration) (client.Result, error) {
	if timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, timeout, fmt.Errorf("it ran for more than %v", timeout))
		defer cancel()
	}
	result, err := kernel.Execute(ctx, code)
	if err == nil && result.Status == "aborted" {
		err = errors.New("the kernel did not run it")
	}
	return result, err
}

// describeKernel fills in the metadata that a front end needs, where it is
// missing. It leaves out Go's version, which differs between machines.
func describeKernel(nb *notebook.Notebook, language wire.LanguageInfo) {
	if nb.Metadata["kernelspec"] == nil {
		nb.Metadata["kernelspec"] = notebook.Object{"name": "hasse", "display_name": "Go (Hasse)", "language": "go"}
	}
	if nb.Metadata["language_info"] == nil {
		nb.Metadata["language_info"] = notebook.Object{
			"name": language.Name, "file_extension": language.FileExtension, "mimetype": language.MIMEType,
			"codemirror_mode": language.CodeMirrorMode, "pygments_lexer": language.PygmentsLexer,
		}
	}
}

// A recorder keeps outputs as a front end does.
type recorder struct {
	displays map[string][]*notebook.Output // by display id, which a later cell may update
}

func (r *recorder) record(cell *notebook.Cell, result client.Result) {
	cell.Count = result.Count
	for _, m := range result.Outputs {
		out := &notebook.Output{Type: m.Type}
		switch m.Type {
		case "clear_output":
			cell.Outputs = nil
			continue
		case notebook.Stream:
			out.Name, out.Text = m.Name, m.Text
		case notebook.Error:
			out.Name, out.Text, out.Traceback = m.EName, m.EValue, m.Traceback
		default:
			out.Data, out.Metadata, out.Count = object(m.Data), object(m.Metadata), result.Count
			for _, shown := range r.displays[m.DisplayID] {
				shown.Data, shown.Metadata = out.Data, out.Metadata
			}
			if m.Type == "update_display_data" {
				continue
			}
			if m.DisplayID != "" {
				r.displays[m.DisplayID] = append(r.displays[m.DisplayID], out)
			}
		}
		cell.Outputs = append(cell.Outputs, out)
	}
	for _, page := range result.Pages {
		cell.Outputs = append(cell.Outputs, &notebook.Output{Type: notebook.Display, Data: object(page)})
	}
}

// object returns a part of a message as a notebook holds it; nil if it is no object.
func object[T client.Data | json.RawMessage](part T) (o notebook.Object) {
	text, _ := json.Marshal(part) // it was read from JSON
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	_ = decoder.Decode(&o)
	return o
}

func describeFailure(f client.Failure) string {
	if len(f.Traceback) == 0 {
		return f.EName + ": " + f.EValue
	}
	return colour.ReplaceAllString(strings.Join(f.Traceback, "\n"), "")
}

func indent(text string) string {
	return "    " + strings.ReplaceAll(strings.TrimRight(text, "\n"), "\n", "\n    ")
}
