package acceptance

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/hasse-nt/hasse/kernel/internal/client"
	"github.com/hasse-nt/hasse/kernel/internal/kerneltest"
	"github.com/hasse-nt/hasse/kernel/internal/wire"
)

func TestHelpWhileACellBuildsAndRuns(t *testing.T) {
	k, ctx := kerneltest.Start(t), kerneltest.Context(t)
	k.Run("// Φ is the user's own.\nfunc Φ() {}\nE := nt.EllipticCurve(nt.QQ, -5, 13)\nP := E.Point(1, 3)")
	ask := func(kind, code string) string {
		var reply struct {
			Matches []string
			Data    client.Data
		}
		must(0, k.Request(ctx, kind+"_request", wire.Object{"code": code, "cursor_pos": utf8.RuneCountInString(code)}, &reply))
		return strings.Join(reply.Matches, " ") + reply.Data.Text("text/plain")
	}
	printed := make(chan client.Output, 2)
	running := k.Submit(wire.ExecuteRequest{Code: "fmt.Println(list.New().Len())\nfor {}"}, client.Hooks{Output: func(out client.Output) {
		if out.Type == "stream" || out.Type == "error" {
			printed <- out
		}
	}})
	for last := false; !last; {
		last = len(printed) > 0
		checkContains(t, ask("complete", "/* 😀 */ if E.Div"), "DivisionPolynomial")
		checkContains(t, ask("complete", "csv.NewReader(nil).ReadA"), "ReadAll") // No cell has had this package compiled.
		checkContains(t, ask("inspect", "csv.NewReader("), "r io.Reader", "returns a new Reader")
		checkContains(t, ask("inspect", "Φ"), "the user's own")
		time.Sleep(10 * time.Millisecond)
	}
	must(0, k.Interrupt(ctx))
	if result := must(running.Wait(ctx)); result.EName != "Interrupted" {
		t.Errorf("the cell gave %s", result.Text())
	}

	checkContains(t, k.Try("?nt.GF").Pages[0].Text("text/plain"), "func nt.GF(", "Example:")
	checkContains(t, k.Try("E.Ordre()").Text(), "Did you mean E.Order?")
	checkContains(t, k.Try("P * P").Text(), "* is not defined between nt.Point and nt.Point")
	checkContains(t, k.Try("nt.GF(2^255 - 19)").Text(), "^ is XOR", "234")
}
