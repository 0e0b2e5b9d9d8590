package gonbpipe

import (
	"encoding/gob"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/hasse-nt/hasse/internal/gonb"
	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
)

// A transcript is written and read only under the pipe's lock or after Drain.
type transcript struct {
	engine.Output
	lines []string
}

func (t *transcript) Display(d host.Display) { t.lines = append(t.lines, fmt.Sprint(d)) }
func (t *transcript) Stream(_, text string)  { t.lines = append(t.lines, text) }

func (t *transcript) Flush() { t.lines = append(t.lines, "flush") }

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func open(t *testing.T) (*Pipe, *transcript) {
	p, out := must(Open(t.TempDir())), &transcript{}
	t.Cleanup(func() { p.Close() })
	p.Attach(out)
	return p, out
}

// program plays one worker, and returns when the pipe has seen it leave.
func program(p *Pipe, body func(send func(id, mime string, content any))) {
	w := must(os.OpenFile(p.path(gonb.PipeVariable), os.O_WRONLY, 0))
	encoder := gob.NewEncoder(w)
	body(func(id, mime string, content any) {
		must(0, encoder.Encode(gonb.Record{Data: map[string]any{mime: content}, DisplayID: id}))
	})
	w.Close()
	awaitEnd(p)
}

func awaitEnd(p *Pipe) {
	p.Drain()
	for started := true; started; time.Sleep(time.Millisecond) {
		p.in.Lock()
		started = p.in.started
		p.in.Unlock()
	}
}

func TestRecordsBecomeOutput(t *testing.T) {
	p, out := open(t)
	program(p, func(send func(id, mime string, content any)) {
		send("", "image/png", []byte{1, 2, 3})
		send("x", "text/html", "one")
		send("", commType, commValue{Address: "slider", Value: 1})
		send("", subscribeType, commSubscription{Address: "slider"})
	})
	must(0, os.WriteFile(p.path(gonb.PipeVariable), []byte("\x03not gob"), 0))
	awaitEnd(p)
	program(p, func(send func(id, mime string, content any)) { send("x", "text/html", "two") })

	want := []string{"{map[image/png:AQID] 0  false}", "{map[text/html:one] 0 x false}", "gonb's widgets", "The records", "{map[text/html:two] 0 x true}"}
	if !slices.EqualFunc(out.lines, want, strings.HasPrefix) {
		t.Errorf("got %q", out.lines)
	}
}

func TestSyncAndPrompt(t *testing.T) {
	p, _ := open(t)
	program(p, func(send func(id, mime string, content any)) {
		back := must(os.Open(p.path(gonb.BackPipeVariable)))
		defer back.Close()
		send("", commType, commValue{Address: syncAddress, Value: 7})
		var answer commValue
		if err := gob.NewDecoder(back).Decode(&answer); err != nil || answer != (commValue{syncAnswerAddress, 7}) {
			t.Errorf("the answer to a sync is %v, error %v", answer, err)
		}
		send("", inputType, inputRequest{Prompt: "key?", Password: true})
		if got := fmt.Sprint(p.TakePrompt()); got != "key?true true" {
			t.Errorf("the prompt is %q", got)
		}
		if _, _, again := p.TakePrompt(); again {
			t.Error("the prompt was given twice")
		}
	})
}

func TestScriptsOfDomAreSentInTheirOwnCell(t *testing.T) {
	p, out := open(t)
	program(p, func(send func(id, mime string, content any)) {
		back := must(os.Open(p.path(gonb.BackPipeVariable)))
		defer back.Close()
		answers := gob.NewDecoder(back)
		await := func(want commValue) {
			var got commValue
			if err := answers.Decode(&got); err != nil || got != want {
				t.Errorf("got %v and the error %v, want %v", got, err, want)
			}
		}
		script := func(text string) {
			send(scriptsPrefix, "text/html", text)
			send("", commType, commValue{Address: syncAddress, Value: 1})
			await(commValue{syncAnswerAddress, 1})
		}
		script("a")
		script("b")
		p.Attach(out)
		send("", subscribeType, commSubscription{Address: contentPrefix + "x"})
		script("c")
		await(commValue{contentPrefix + "x", ""})
	})
	want := []string{
		"{map[text/html:a] 0 gonb_transient_js_-1 false}", "flush", "{map[text/html:b] 0 gonb_transient_js_-1 true}", "flush",
		"gonb's widgets", "{map[text/html:c] 0 gonb_transient_js_-2 false}", "flush",
	}
	if !slices.EqualFunc(out.lines, want, strings.HasPrefix) {
		t.Errorf("got %q", out.lines)
	}
}

func TestSendReachesThePipe(t *testing.T) {
	p, out := open(t)
	t.Setenv(gonb.PipeVariable, p.path(gonb.PipeVariable))
	d := host.Display{Data: host.Bundle{"image/png": "AQID", "text/plain": strings.Repeat("long ", 1<<16)}, Width: 300, ID: "y"}
	sent := gonb.Send(d)
	if p.Drain(); !sent || !slices.Equal(out.lines, []string{fmt.Sprint(d)}) {
		t.Errorf("sent %v, and %d outputs", sent, len(out.lines))
	}
}
