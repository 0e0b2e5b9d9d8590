package runner

import (
	"encoding/base64"
	"math"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/kernel/internal/notebook"
	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/plot"
)

func shown(data notebook.Object) []*notebook.Output {
	return []*notebook.Output{{Type: notebook.Display, Data: data}}
}

func TestDifference(t *testing.T) {
	stream := func(name, text string) *notebook.Output {
		return &notebook.Output{Type: notebook.Stream, Name: name, Text: text}
	}
	plain := func(text string) []*notebook.Output { return shown(notebook.Object{"text/plain": text}) }
	svg := func(x, label string) []*notebook.Output {
		return shown(notebook.Object{"image/svg+xml": `<svg><text x="` + x + `">` + label + `</text></svg>`})
	}
	digits := strings.Repeat("1234567890", 30)
	for _, c := range []struct {
		stored, fresh []*notebook.Output
		want          string
	}{
		{
			[]*notebook.Output{stream("stdout", "a"), stream("stderr", "e"), stream("stdout", "b")},
			[]*notebook.Output{stream("stderr", "e"), stream("stdout", "ab")}, "",
		},
		{plain("a\nb\nc"), plain("a\nnew\nb"), "+ new\n- c"},
		{plain("a"), plain("a "), `- "a\n"` + "\n" + `+ "a \n"`},
		{plain(digits + "1"), plain(digits + "2"), "- …890" + digits[:30] + "1\n+ …890" + digits[:30] + "2"},
		{plain("0.1"), plain("0.2"), "- 0.1\n+ 0.2"},
		{plain("a"), []*notebook.Output{stream("stdout", "a\n")}, "- (display_data text/plain)\n+ (stream stdout)"},
		{shown(notebook.Object{"text/html": "a"}), shown(notebook.Object{"text/html": "b"}), "as text/html:\n- a\n+ b"},
		{svg("12", "1.5"), svg("11.9", "1.5"), ""},
		{svg("12", "1.5"), svg("13", "1.5"), "the picture changed"},
		{svg("12", "1.5"), svg("12", "1.6"), "the picture changed"},
	} {
		if got, _, _ := strings.Cut(difference(c.stored, c.fresh), ":\n- <svg"); got != c.want {
			t.Errorf("got\n%s\nwant\n%s", got, c.want)
		}
	}
}

// drawing plots a curve with every value moved by a relative error, and one by a step.
func drawing(relative, step float64) []*notebook.Output {
	var x, y []float64
	for i := range 300 {
		x, y = append(x, float64(i)/30), append(y, math.Sin(float64(i)/30)*(1+relative*float64(i%3-1)))
	}
	y[100] += step
	p := nt.Must(plot.Line(x, y))
	return shown(notebook.Object{"image/svg+xml": p.SVG(), "image/png": base64.StdEncoding.EncodeToString(p.PNG())})
}

func TestPicturesMayDifferByRounding(t *testing.T) {
	stored, rounded := drawing(0, 0), drawing(1e-6, 0)
	if stored[0].Data["image/png"] == rounded[0].Data["image/png"] {
		t.Fatal("the error is too small to change the picture")
	}
	if got := difference(stored, rounded); got != "" {
		t.Errorf("rounding counts as a change: %s", got)
	}
	if keepPictures(stored, rounded); stored[0].Data["image/png"] != rounded[0].Data["image/png"] {
		t.Error("the stored picture is not kept")
	}
	if got := difference(stored, drawing(0, 0.03)); !strings.Contains(got, "the picture changed") {
		t.Errorf("a moved point gives %q", got)
	}
}
