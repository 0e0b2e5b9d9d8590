package session

import (
	"strings"
	"testing"
)

func TestInput(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	const ask = "var a, b int\nfmt.Print(\"two numbers? \")\nn, err := fmt.Scan(&a, &b)\nfmt.Println(n, err, a+b)"
	for _, c := range []struct {
		lines []string
		want  string
	}{
		{[]string{"1", "2"}, "two numbers? input\ninput\n2 <nil> 3"},
		{nil, "two numbers? input\n0 EOF 0"},
		{[]string{"3 4"}, "two numbers? input\n2 <nil> 7"},
	} {
		if got := u.record(ask, &recorder{lines: c.lines}); got != c.want {
			t.Errorf("with %q: got %q, want %q", c.lines, got, c.want)
		}
	}
	u.want("time.Sleep(200 * time.Millisecond)", "")
}

func TestTheOutermostWorkHasTheBar(t *testing.T) {
	t.Parallel()
	u := newUser(t, testConfig(t))
	const work = "outer := display.NewProgress(\"<outer>\", 4)\nouter.Add(1)\ninner := display.NewProgress(\"inner\", 0)\ntime.Sleep(time.Hour)"
	u.want("display.NewProgress(\"quick\", 1).Done()", "")
	out := &recorder{bars: true}
	done := u.start(work, out, "25%")
	u.Interrupt()
	if got := <-done; !matches(got, "display: <outer> 25%\nInterrupted…") {
		t.Errorf("got %q", got)
	}
	if page := out.displays[0].Data["text/html"]; !strings.Contains(page, "&lt;outer&gt;") {
		t.Errorf("the label is not escaped in %s", page)
	}
}
