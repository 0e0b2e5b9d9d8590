package server

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

func TestOutputKeepsItsOrder(t *testing.T) {
	r := start(t, false).run(func(out engine.Output) {
		out.Progress(host.Bundle{"text/plain": "gone"})
		out.Stream("stdout", "ℓ"[:1])
		out.Display(host.Display{Data: host.Bundle{"text/plain": "old", "image/png": "AA=="}, ID: "x", Width: 300})
		out.Stream("stdout", "ℓ"[1:])
		out.Stream("stderr", "!")
		out.Display(host.Display{Data: host.Bundle{"text/plain": "new"}, ID: "x", Update: true})
		out.Result(host.Display{Data: host.Bundle{"text/plain": "value", "application/json": `{"a":1}`}})
		out.Page(host.Bundle{"text/plain": "help"})
	})
	if got, want := r.Text(), "new\nℓ!value\n"; got != want {
		t.Fatalf("got %q, want %q", got, want)
	}
	if got := string(r.Outputs[2].Metadata); got != `{"image/png":{"width":300}}` {
		t.Errorf("metadata %s", got)
	}
	if got := string(r.Outputs[len(r.Outputs)-1].Data["application/json"]); got != `{"a":1}` {
		t.Errorf("JSON was sent as %s", got)
	}
	if len(r.Pages) != 1 || r.Pages[0].Text("text/plain") != "help" {
		t.Errorf("pages %v", r.Pages)
	}
}

func TestStreamsAreBatchedWholeAndSlowEnough(t *testing.T) {
	const lines = 100_000
	var want strings.Builder
	began := time.Now()
	r := start(t, false).run(func(out engine.Output) {
		for i := range lines {
			line := fmt.Sprintln("Φ", i)
			want.WriteString(line)
			out.Stream("stdout", line)
			out.Stream("stderr", line)
		}
	})
	got := map[string]string{}
	for _, out := range r.Outputs {
		got[out.Name] += out.Text
	}
	if got["stdout"] != want.String() || got["stderr"] != want.String() {
		t.Error("output was lost or reordered")
	}
	if len(r.Outputs) > lines/10 {
		t.Errorf("%d messages", len(r.Outputs))
	}
	// Load can only make this pass more easily.
	if allowed := streamBurst + 2*batchBytes + streamRate*time.Since(began).Seconds(); float64(2*want.Len()) > allowed {
		t.Errorf("sent %d bytes where %.0f were allowed", 2*want.Len(), allowed)
	}
}

func TestEndlessPrintingCanBeInterrupted(t *testing.T) {
	f := start(t, false)
	printing := make(chan struct{})
	heard := sync.OnceFunc(func() { close(printing) })
	call := f.submit(client.Hooks{Output: func(client.Output) { heard() }}, func(ctx context.Context, out engine.Output) {
		for huge := strings.Repeat("x", maxStreamBytes/2); ctx.Err() == nil; {
			out.Stream("stdout", huge)
		}
	})
	<-printing
	f.interrupt()
	if got := must(call.Wait(f.ctx)).Text(); !strings.HasSuffix(got, "after the interrupt is not shown.]\n") {
		t.Errorf("the output ends %q", got[len(got)-80:])
	}
}

func TestOutputHasAnEnd(t *testing.T) {
	r := start(t, false).run(func(out engine.Output) {
		o := out.(*output)
		o.streamed, o.displayed = maxStreamBytes-2, maxDisplayBytes
		for _, s := range []string{"a", "b", "Q", "Q"} {
			out.Stream("stdout", s)
		}
		out.Display(text("Q"))
		out.Result(text("value"))
	})
	if got := r.Text(); !strings.HasPrefix(got, "ab\n[This cell has printed 16 MiB.") || strings.Contains(got, "Q") ||
		strings.Count(got, "not shown") != 2 || !strings.HasSuffix(got, "value\n") {
		t.Errorf("got %q", got)
	}
}

func TestFlushKeepsEveryUpdate(t *testing.T) {
	r := start(t, false).run(func(out engine.Output) {
		for i := range 10 {
			out.Display(host.Display{Data: text("script").Data, ID: "x", Update: i > 0})
			out.(engine.Flusher).Flush()
			out.Display(host.Display{Data: text("").Data, ID: "x", Update: true})
		}
	})
	scripts := slices.DeleteFunc(r.Outputs, func(m client.Output) bool { return m.Data.Text("text/plain") != "script" })
	if len(scripts) != 10 {
		t.Errorf("%d of 10 scripts have arrived", len(scripts))
	}
}

func TestNotebookGetsTheHeadAndTheEnd(t *testing.T) {
	f := start(t, false)
	inNotebook := func(cell func(engine.Output)) []string {
		return saved(f.run(func(out engine.Output) {
			out.(*output).request.CellID = "cell"
			cell(out)
		}).Outputs)
	}
	numbers := func(from, to int) string {
		var b strings.Builder
		for i := from; i < to; i++ {
			fmt.Fprintln(&b, "Φ", i)
		}
		return b.String()
	}
	const total = 300_000
	wide := strings.Repeat("x", headBytes/1024-1) + "\n"
	note := func(n int, unit string) string {
		return fmt.Sprintf("[%d %s are not shown, to keep the notebook responsive. To see all, write to a file or use hasse run.]\n", n, unit)
	}
	for _, c := range []struct{ printed, want string }{
		{numbers(0, headLines), numbers(0, headLines)},
		{numbers(0, headLines+windowLines), strings.TrimSpace(numbers(0, headLines+windowLines))},
		{numbers(0, total), numbers(0, headLines) + note(total-headLines-windowLines, "lines") + strings.TrimSpace(numbers(total-windowLines, total))},
		{strings.Repeat(wide, 1024+windowBytes/1024), strings.TrimSpace(strings.Repeat(wide, 1024+windowBytes/1024))},
		{strings.Repeat("Φ", headWidth), strings.Repeat("Φ", headWidth/2) + note(headWidth-windowBytes, "bytes") + strings.Repeat("Φ", windowBytes/2)},
		{numbers(0, headLines) + "1%\r2%\r\n3%\r4%\r", numbers(0, headLines) + "2%\n4%"},
	} {
		got := strings.Join(inNotebook(func(out engine.Output) {
			for piece := range slices.Chunk([]byte(c.printed), 1001) {
				out.Stream("stdout", string(piece))
			}
			out.Stream("stderr", "|warning")
		}), "")
		if got != c.want+"|warning" {
			t.Errorf("after %d bytes the notebook holds %d, which end %q", len(c.printed), len(got), got[max(len(got)-500, 0):])
		}
	}

	got := inNotebook(func(out engine.Output) {
		out.(*output).displays = notebookDisplays - 1
		for range 3 {
			out.Display(text("d"))
		}
		out.Result(text("r"))
	})
	if len(got) != 3 || !strings.Contains(got[1], "has shown 2000 displays") || got[2] != "r" {
		t.Errorf("got %q", got)
	}
}
