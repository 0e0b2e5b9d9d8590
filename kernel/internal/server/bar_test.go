package server

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// saved returns the outputs that a notebook would hold after these messages, each as its text.
func saved(messages []client.Output) (outputs []string) {
	var ids []string
	for _, m := range messages {
		switch content := m.Text + m.Data.Text("text/plain"); m.Type {
		case "clear_output":
			outputs, ids = nil, nil
		case "update_display_data":
			outputs[slices.Index(ids, m.DisplayID)] = content
		default:
			outputs, ids = append(outputs, content), append(ids, m.DisplayID)
		}
	}
	return outputs
}

func TestProgressBarLeavesNothing(t *testing.T) {
	f := start(t, false)
	steps := map[rune]func(*output){
		'b': func(o *output) { o.Progress(host.Bundle{"text/plain": "bar"}) },
		'-': func(o *output) { o.Progress(nil) },
		'p': func(o *output) { o.Stream("stdout", "p") },
		'P': func(o *output) {
			o.Stream("stdout", strings.Repeat(strings.Repeat("p", 1023)+"\n", transcriptText/1024)+"p")
		},
		'd': func(o *output) { o.Display(host.Display{ID: "x", Data: text("d").Data}) },
		'u': func(o *output) { o.Display(host.Display{ID: "x", Data: text("u").Data, Update: true}) },
		's': func(o *output) {
			o.Display(host.Display{Data: host.Bundle{"text/plain": "s", "text/html": "<SCRIPT>"}})
		},
		'r': func(o *output) { o.Result(text("r")) },
		'?': func(o *output) { _, _ = o.Input(f.ctx, "", false) },
		'!': func(o *output) { o.interrupted.Store(true); o.flush(); o.messages.tokens = -20 },
	}
	for _, c := range []struct {
		client, steps string
		saved         string // the end of it
		bars, prints  int    // how many were sent
	}{
		{"console", "bb", "", 1, 0},
		{"console", "bpr", "p|r", 1, 1},
		{"console", "pb-r", "p||r", 1, 1},
		{"batch", "b-bp", "p", 2, 1},
		{"batch", "pb-pr", "pp|r", 0, 2},
		{"notebook", "b-pr", "p|r", 1, 1},
		{"notebook", "pb", "p", 1, 2},
		{"notebook", "pb-pbr", "pp|r", 1, 4},
		{"notebook", "dpb-u", "u|p", 1, 2},
		{"notebook", "pb!r", "p|r", 1, 2},
		{"notebook", "sb-r", "s||r", 1, 0},
		{"notebook", "?pb-r", "p||r", 1, 1},
		{"notebook", "Pb-r", "p||r", 1, transcriptText + 1},
	} {
		var hooks client.Hooks
		if c.client != "batch" {
			hooks.Input = func(string, bool) string { return "" }
		}
		result := must(f.submit(hooks, func(_ context.Context, out engine.Output) {
			o := out.(*output)
			if c.client == "notebook" {
				o.request.CellID = "cell"
			}
			for _, step := range c.steps {
				steps[step](o)
			}
		}).Wait(f.ctx))
		bars, prints := 0, 0
		for _, m := range result.Outputs {
			if prints += len(m.Text); m.Type == "display_data" && m.Data.Text("text/plain") == "bar" {
				bars++
			}
		}
		got := strings.ReplaceAll(strings.Join(saved(result.Outputs), "|"), "p|p", "pp")
		if got = got[max(0, len(got)-4):]; got != c.saved || bars != c.bars || prints != c.prints {
			t.Errorf("%s, %s: saved %q after %d bars and %d bytes, want %q, %d and %d", c.client, c.steps, got, bars, prints, c.saved, c.bars, c.prints)
		}
	}
}

func TestUnchangedBarIsRenewed(t *testing.T) {
	f, drawn := start(t, false), make(chan string, 100)
	hooks := client.Hooks{Input: func(string, bool) string { return "" }, Output: func(m client.Output) { drawn <- m.Data.Text("text/html") }}
	must(f.submit(hooks, func(ctx context.Context, out engine.Output) {
		out.Progress(host.Bundle{"text/html": "<b>50%</b>"})
		for range 2 {
			select {
			case page := <-drawn:
				if !strings.HasPrefix(page, `<div class="hasse-progress `) || !strings.HasSuffix(page, "</style><b>50%</b></div>") {
					t.Errorf("the bar is %s", page)
				}
			case <-ctx.Done():
			}
		}
	}).Wait(f.ctx))
}
