package server

import (
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/engine"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

func TestAnAbortedCellHasNoCount(t *testing.T) {
	f := start(t, false)
	must(f.Execute(f.ctx, "first"))
	f.block()
	queued := f.Submit(wire.ExecuteRequest{Code: "queued", StoreHistory: true}, client.Hooks{})
	f.request("kernel_info_request", wire.Object{}, &struct{}{}) // Now the cell is surely in the queue.
	f.interrupt()
	if r := must(queued.Wait(f.ctx)); r.Status != "aborted" || r.Count != 0 {
		t.Errorf("got %+v", r)
	}
}

func TestOnlyWhatNotebooksStoreAsJSONIsSentAsJSON(t *testing.T) {
	want := map[string]string{"application/json": `{}`, "application/geo+json": `{}`, "model/gltf+json": `"{}"`}
	for mime, form := range want {
		r := start(t, false).run(func(out engine.Output) { out.Display(host.Display{Data: host.Bundle{mime: "{}"}}) })
		if got := string(r.Outputs[0].Data[mime]); got != form {
			t.Errorf("%s is sent as %s, want %s", mime, got, form)
		}
	}
}
