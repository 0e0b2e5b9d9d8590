package display_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/display"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

func ExampleSlider() {
	squares, _ := display.Slider("n", display.Between(1, 3), func(n int) int { return n * n })
	display.Show(squares)
	// Output:
	// n = 1: 1
	// n = 2: 4
	// n = 3: 9
}

func ExampleSliders() {
	quotients, _ := display.Sliders("a", []int{6, 7}, "b", []int{0, 2}, func(a, b int) (int, error) {
		if b == 0 {
			return 0, errors.New("no quotient")
		}
		return a / b, nil
	})
	display.Show(quotients)
	// Output:
	// a = 6, b = 0: no quotient
	// a = 6, b = 2: 3
	// a = 7, b = 0: no quotient
	// a = 7, b = 2: 3
}

func TestFramesKeepWhatTheyWereGiven(t *testing.T) {
	var seen []int
	frames := task.Must(display.Slider("k", []int{1, 2, 3}, func(k float64) *[]int {
		if seen = append(seen, int(k)); k == 2 {
			panic(task.Faultf("singular"))
		}
		return &seen
	}))
	if got := frames.String(); got != "k = 1: &[1]\nk = 2: singular\nk = 3: &[1 2 3]" {
		t.Errorf("got\n%s", got)
	}
}

func TestSliderMarkup(t *testing.T) {
	frames := task.Must(display.Slider(`<b>"`, []string{"$x$", "<i>"}, func(s string) string { return s }))
	markup := task.Must(frames.StartAt("<i>")).HTML()
	if strings.Contains(markup, "<b>") || strings.Contains(markup, "<i>") || strings.Contains(markup, "<script") {
		t.Errorf("text became markup: %s", markup)
	}
	if strings.Count(markup, `type="radio"`) != 2 || !strings.Contains(markup, `aria-label="&lt;i&gt;" checked>`) {
		t.Errorf("the second button is not chosen: %s", markup)
	}
	if !strings.Contains(frames.HTML(), `aria-label="$x$" checked>`) {
		t.Error("StartAt changed the frames that it was called on")
	}
}

func TestSliderRefusals(t *testing.T) {
	same := func(n int) int { return n }
	failure := func(_ *display.Frames, err error) string { return fmt.Sprint(err) }
	good := task.Must(display.Slider("n", []int{1}, same))
	for want, got := range map[string]string{
		"must be a slice":          failure(display.Slider("n", 5, same)),
		"1 to 101 values of n":     failure(display.Slider("n", display.Between(2, 1), same)),
		"not 102":                  failure(display.Slider("n", display.Between(0, 101), same)),
		"is given the float64 0.5": failure(display.Slider("n", []float64{0.5}, same)),
		"is given the <nil>":       failure(display.Slider("n", []any{nil}, same)),
		"its parameter, not <nil>": failure(display.Slider("n", []int{1}, nil)),
		"its two parameters":       failure(display.Sliders("m", []int{1}, "n", []int{1}, same)),
		"must return":              failure(display.Slider("n", []int{1}, func(int) error { return nil })),
		"at most 400 frames":       failure(display.Sliders("m", display.Between(0, 20), "n", display.Between(0, 20), func(m, n int) int { return m })),
		"for n = 1, no":            failure(display.Slider("n", []int{1}, func(int) (int, error) { return 0, errors.New("no") })),
		"for n = 2, this claim is false": failure(display.Slider("n", []int{1, 2}, func(n int) int {
			nt.Assert(n == 1, "n is 1")
			return n
		})),
		"cannot hold a slider":      failure(display.Slider("n", []int{1}, func(int) any { return good })),
		"8 MB":                      failure(display.Slider("n", []int{1, 2}, func(int) display.HTML { return display.HTML(strings.Repeat("x", 5<<20)) })),
		"not among the values of n": failure(good.StartAt(2)),
		"for each parameter":        failure(good.StartAt()),
	} {
		if !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSliderStops(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	host.Attach(host.Host{Context: ctx})
	defer host.Attach(host.Host{})
	calls := 0
	_, err := display.Slider("n", display.Between(1, 9), func(n int) int {
		calls++
		stop()
		task.Poll()
		return n
	})
	if calls != 1 || !errors.Is(err, context.Canceled) {
		t.Errorf("after %d calls the error is %v", calls, err)
	}
}

func TestStartAtTellsLongValuesApart(t *testing.T) {
	zeros := strings.Repeat("0", 30)
	values := []string{zeros + "1" + zeros, zeros + "2" + zeros}
	frames := nt.Must(display.Slider("n", values, func(n string) string { return "digit " + n[30:31] }))
	if got := render.Display(nt.Must(frames.StartAt(values[1]))).Data["text/latex"]; !strings.Contains(got, "digit 2") {
		t.Errorf("the slider starts at %s", got)
	}
}
