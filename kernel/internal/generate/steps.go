package generate

import (
	"fmt"
	"strings"

	"github.com/hasse-nt/hasse/kernel/internal/check"
	"github.com/hasse-nt/hasse/kernel/internal/rewrite"
	"github.com/hasse-nt/hasse/kernel/internal/scope"
)

// steps returns the statements of the entry function.
func (w *writer) steps(p *check.Program) (t scope.Text) {
	call := func(method string, args scope.Text) {
		t.Write(handle + "." + method + "(")
		t.Append(args)
		t.Write(")")
	}
	literal := func(format string, args ...any) scope.Text { return scope.Text{{Code: fmt.Sprintf(format, args...)}} }
	for _, step := range p.Steps {
		switch step.Action {
		case check.Run:
			t.Append(step.Text)
		case check.Show:
			call("Result", step.Text)
		case check.ShowNumber:
			call("NumberResult", literal("%q", step.Text))
		case check.Repeat:
			t.Write(fmt.Sprintf("%s.Repeat(func(n%s int) { for range n%[2]s { ", handle, scope.Mark))
			t.Qualified(rewrite.Support, "Check()\n")
			t.Append(step.Text)
			t.Write("}})")
		case check.Call:
			t.Add(scope.HeldCall, "", step.Func)
			t.Write("()")
		case check.Command:
			call("Command", literal("%d", step.Command))
		case check.StartClock:
			call("StartClock", nil)
		case check.StopClock:
			call("StopClock", nil)
		case check.ParseFlags:
			t.Qualified(rewrite.Support, "ParseFlags()")
		case check.Test:
			t.Append(w.tests(step.Tests))
		}
		t.Write(unplaced)
		call("Done", literal("%d", step.Defined))
		t.Write("\n")
	}
	return t
}

func (w *writer) tests(functions []scope.ID) (t scope.Text) {
	t.Write(handle + ".Test(")
	t.Qualified(rewrite.Tester, "New(")
	// Only the go command refuses an internal package, and it is not asked.
	t.Qualified("testing/internal/testdeps", "TestDeps{}, ")
	t.Qualified("testing", "MainStart)")
	for _, id := range functions {
		name, kind := w.scope.Get(id).Name, "Benchmark"
		if strings.HasPrefix(name, "Test") {
			kind = "Test"
		}
		t.Write(fmt.Sprintf(".%s(%q, ", kind, name))
		t.Add(scope.HeldCall, name, id)
		t.Write(")")
	}
	t.Write(".Run)")
	return t
}
