package server

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/go-zeromq/zmq4"

	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

func TestCountSilenceAndHistory(t *testing.T) {
	f := start(t, true)
	for _, c := range []struct {
		request wire.ExecuteRequest
		count   int
		output  string
	}{
		{wire.ExecuteRequest{Code: "a", StoreHistory: true}, 1, "a\n"},
		{wire.ExecuteRequest{Code: "unstored"}, 1, "unstored\n"},
		{wire.ExecuteRequest{Code: "quiet", Silent: true, StoreHistory: true}, 1, ""},
		{wire.ExecuteRequest{Code: "fail", Silent: true}, 1, ""},
		{wire.ExecuteRequest{Code: "fail", StoreHistory: true}, 2, "Error: as asked\n"},
		{wire.ExecuteRequest{Code: "a", StoreHistory: true}, 3, "a\n"},
	} {
		if r := must(f.Submit(c.request, client.Hooks{}).Wait(f.ctx)); r.Count != c.count || r.Text() != c.output {
			t.Errorf("%+v: count %d and output %q", c.request, r.Count, r.Text())
		}
	}
	for want, query := range map[string]wire.Object{
		"[[1 2 fail] [1 3 a]]":             {"hist_access_type": "tail", "n": 2},
		"[[1 1 [a a]] [1 2 [fail <nil>]]]": {"hist_access_type": "range", "start": 1, "stop": 3, "output": true},
		"[]":                               {"hist_access_type": "range", "session": -1},
		"[[1 3 a]]":                        {"hist_access_type": "search", "pattern": "?", "unique": true},
		"[[1 2 fail]]":                     {"hist_access_type": "search", "pattern": "f*", "n": nil},
	} {
		var reply struct{ History any }
		if f.request("history_request", query, &reply); fmt.Sprint(reply.History) != want {
			t.Errorf("%v: got %v, want %s", query, reply.History, want)
		}
	}
}

func TestUserExpressions(t *testing.T) {
	f := start(t, false)
	r := must(f.Submit(wire.ExecuteRequest{UserExpressions: map[string]string{"x": "value", "y": "fail"}}, client.Hooks{}).Wait(f.ctx))
	if r.Status != "ok" || len(r.Outputs) > 0 || r.Expressions["x"].Data.Text("text/plain") != "value" || r.Expressions["y"].EValue != "as asked" {
		t.Errorf("got %+v", r)
	}
}

func TestErrorAbortsOnlyTheQueue(t *testing.T) {
	f := start(t, false)
	running := f.block()
	queued := f.Submit(wire.ExecuteRequest{Code: "queued"}, client.Hooks{})
	f.request("kernel_info_request", wire.Object{}, &struct{}{}) // Now the cell is surely in the queue.
	f.interrupt()
	first := must(running.Wait(f.ctx))
	next := must(f.Execute(f.ctx, "next"))
	if second := must(queued.Wait(f.ctx)); first.Status != "error" || second.Status != "aborted" || next.Status != "ok" || next.Count != 1 {
		t.Errorf("got %+v, %+v and %+v", first, second, next)
	}

	f.Submit(wire.ExecuteRequest{Code: "fail", StopOnError: false}, client.Hooks{})
	if r := must(f.Execute(f.ctx, "after")); r.Status != "ok" {
		t.Errorf("without stop_on_error the next cell is %s", r.Status)
	}
}

func TestAnswersWhileACellRuns(t *testing.T) {
	f := start(t, true)
	running := f.block()

	var info wire.KernelInfo
	if f.request("kernel_info_request", wire.Object{}, &info); info.Language.Name != "go" {
		t.Errorf("kernel_info: %+v", info)
	}
	var completion struct {
		Matches []string
		End     int `json:"cursor_end"`
	}
	f.request("complete_request", wire.Object{"code": "ℓ😀Φ.x", "cursor_pos": 3}, &completion)
	if !slices.Equal(completion.Matches, []string{"ℓ😀Φ"}) || completion.End != 3 {
		t.Errorf("positions are not in code points: %+v", completion)
	}
	heart := f.dial(zmq4.NewReq(f.ctx), f.Connection.Heartbeat)
	if err := heart.Send(zmq4.NewMsgString("ping")); err != nil || string(must(heart.Recv()).Bytes()) != "ping" {
		t.Errorf("no heartbeat: %v", err)
	}
	f.interrupt()
	if r := must(running.Wait(f.ctx)); r.EName != "Interrupted" {
		t.Errorf("got %+v", r)
	}
}

func (f *fixture) dial(socket zmq4.Socket, port int) zmq4.Socket {
	_, address := f.Connection.Address(port)
	if err := socket.Dial(f.Connection.Transport + "://" + address); err != nil {
		f.Fatal(err)
	}
	f.Cleanup(func() { socket.Close() })
	return socket
}

func TestBadRequestsGetAnError(t *testing.T) {
	f := start(t, false)
	for msgType, want := range map[string]string{
		"execute_request": "BadRequest", "complete_request": "BadRequest", "history_request": "BadRequest", "debug_request": "BadRequest",
	} {
		var reply client.Failure
		if f.request(msgType, wire.Object{"code": 3}, &reply); reply.EName != want {
			t.Errorf("%s: got %+v", msgType, reply)
		}
	}
	var reply client.Failure
	if f.request("inspect_request", wire.Object{}, &reply); reply.EName != "InternalError" {
		t.Errorf("a panic in the engine gave %+v", reply)
	}
}

func TestOnlyAuthenticMessagesRunOnce(t *testing.T) {
	for _, tcp := range []bool{true, false} {
		f := start(t, tcp)
		shell := f.dial(zmq4.NewDealer(f.ctx), f.Connection.Shell)
		cell := func(key, code string) [][]byte {
			_, frames := must(wire.NewCodec(wire.Connection{Key: key})).Encode(nil, "execute_request", nil, wire.ExecuteRequest{Code: code})
			return frames
		}
		key := f.Connection.Key
		once := cell(key, "once")
		for _, frames := range [][][]byte{cell("wrong", "forged"), cell("", "unsigned"), cell(key, "cut")[:4], {nil}, once, once, cell(key, "last")} {
			if err := shell.Send(zmq4.NewMsgFrom(frames...)); err != nil {
				t.Fatal(err)
			}
		}
		must(shell.Recv())
		must(shell.Recv())
		f.script.mu.Lock()
		if !slices.Equal(f.script.ran, []string{"once", "last"}) {
			t.Errorf("ran %q", f.script.ran)
		}
		f.script.mu.Unlock()
	}
}

func TestInput(t *testing.T) {
	f := start(t, false)
	ask := func(ctx context.Context, out engine.Output) {
		line, err := out.Input(ctx, "name?", true)
		out.Stream("stdout", fmt.Sprint(line, err))
	}
	for want, answer := range map[string]func(string, bool) string{
		"name? true<nil>":  func(prompt string, password bool) string { return fmt.Sprint(prompt, " ", password) },
		"EOF":              func(string, bool) string { return "\x04" },
		errNoInput.Error(): nil,
		"context canceled": func(string, bool) string { _ = f.Interrupt(f.ctx); <-f.ctx.Done(); return "" },
	} {
		if got := must(f.submit(client.Hooks{Input: answer}, ask).Wait(f.ctx)).Text(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestShutdownWhileACellRuns(t *testing.T) {
	f := start(t, false)
	f.block()
	control := f.dial(zmq4.NewDealer(f.ctx), f.Connection.Control)
	codec := must(wire.NewCodec(f.Connection))
	_, frames := codec.Encode(nil, "shutdown_request", nil, wire.Object{"restart": true})
	if err := control.Send(zmq4.NewMsgFrom(frames...)); err != nil {
		t.Fatal(err)
	}
	reply := must(codec.Decode(must(control.Recv()).Frames))
	if err := <-f.served; err != nil || !f.script.closed || string(reply.Content) != `{"restart":true,"status":"ok"}` {
		t.Errorf("error %v, engine closed %v, reply %s", err, f.script.closed, reply.Content)
	}
	// A restart listens on the same addresses.
	must(Listen(Config{Connection: f.Connection})).closeSockets()
}

func TestDeferredReportsAndRetries(t *testing.T) {
	release := make(chan error)
	d := Deferred(func(context.Context) (engine.Engine, error) { return &script{}, <-release })
	results := make(chan *engine.Failure)
	execute := func(step func()) *engine.Failure {
		go func() { results <- d.Execute(t.Context(), engine.Cell{Code: "fail"}, nil) }()
		for {
			select {
			case failure := <-results:
				return failure
			default:
				step()
			}
		}
	}
	offer := func(err error) func() {
		return func() {
			select {
			case release <- err:
			default:
			}
		}
	}
	if got := execute(d.Interrupt); got.Name != "Interrupted" {
		t.Errorf("while starting: %+v", got)
	}
	if got := execute(offer(errors.New("no compiler"))); !strings.Contains(got.Traceback[0], "no compiler") {
		t.Errorf("after a failed start: %+v", got)
	}
	if got := execute(offer(nil)); got.Message != "as asked" {
		t.Errorf("after a good start: %+v", got)
	}
}
