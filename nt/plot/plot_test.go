package plot

import (
	"bytes"
	"context"
	"encoding/xml"
	"errors"
	"fmt"
	"image/png"
	"io"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/nt"
)

// texts parses an SVG, and returns its text.
func texts(t *testing.T, svg string) []string {
	t.Helper()
	var found []string
	for d := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := d.Token()
		if errors.Is(err, io.EOF) {
			return found
		} else if err != nil || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
			t.Fatalf("bad SVG (%v): %.2000s", err, svg)
		}
		if text, ok := token.(xml.CharData); ok {
			found = append(found, string(text))
		}
	}
}

func rationalCurve(a ...nt.Number) *nt.Curve { return nt.Must(nt.EllipticCurve(nt.QQ, a...)) }

func TestEveryPictureIsSmallAndRepeatable(t *testing.T) {
	E, K := rationalCurve(-5, 13), nt.Must(nt.GF(97))
	P, Q := nt.Must(E.Point(-3, 1)), nt.Must(E.Point(1, 3))
	R := nt.Must(P.ChangeRing(K))
	node := nt.Must(nt.PlaneCubic(nt.QQ, "y^2 = x^3 + x^2"))
	for i, draw := range []func() (*Plot, error){
		func() (*Plot, error) { return Chord(P, Q) },
		func() (*Plot, error) { return Chord(P, P) },
		func() (*Plot, error) { return Chord(P, P.Neg()) },
		func() (*Plot, error) { return Chord(R, R) },
		func() (*Plot, error) { return Curve(nt.Must(nt.EllipticCurveFromJ(nt.Must(nt.GF(16)), 1))) },
		func() (*Plot, error) { return Cubic(node, node.PointsAtInfinity()[0], nt.Must(node.Point(3, 6))) },
		func() (*Plot, error) { return Traces(K) },
		func() (*Plot, error) { return SatoTate(E, 2000) },
		func() (*Plot, error) { return IsogenyGraph(nt.Must(E.IsogenyClass())) },
		func() (*Plot, error) { return IsogenyGraph(nt.Must(R.Curve().IsogenyGraph(2))) },
		func() (*Plot, error) { return IsogenyGraph(nt.Must(R.Curve().IsogenyGraph([]int{2, 3, 5}))) },
	} {
		first, second := render.Display(nt.Must(draw())), nt.Must(draw())
		svg := first.Data["image/svg+xml"]
		texts(t, svg)
		if size := len(svg) + len(first.Data["image/png"]); svg != second.responsiveSVG() || size > 60_000 || first.Width == 0 {
			t.Errorf("picture %d has %d bytes and width %d, or differs when drawn again: %s", i, size, first.Width, first.Data["text/plain"])
		}
	}
}

func TestBarsHaveATickEach(t *testing.T) {
	labels := slices.DeleteFunc(texts(t, nt.Must(Bars([]int{3, 5, 7, 11}, []int{2, 1, 0, 1})).SVG()), func(s string) bool {
		return strings.Trim(s, "0123456789.") != "" || s == ""
	})
	if got := strings.Join(labels, " "); got != "3 5 7 11 0 1 2" {
		t.Errorf("the ticks are %s", got)
	}
	if crowded := texts(t, nt.Must(Bars(nil, make([]int, 100))).SVG()); slices.Contains(crowded, "37") {
		t.Errorf("the ticks of 100 bars are %q", crowded)
	}
}

func TestCensusCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, draw := range []func(nt.Ring, ...nt.Option) (*Plot, error){Traces, HasseInterval} {
		if _, err := draw(nt.Must(nt.GF(1009)), nt.Context(ctx)); !errors.Is(err, context.Canceled) {
			t.Errorf("got the error %v", err)
		}
	}
}

func TestRealLocusLiesOnTheCurve(t *testing.T) {
	for components, a := range map[int][5]float64{1: {1, -1, 1, 4, 6}, 2: {0, 0, 1, -1, 0}} {
		c := newRealCurve(a[0], a[1], a[2], a[3], a[4])
		for _, pt := range c.locus(c.roots()).points {
			if x, y := pt.x, pt.y; !finite(x) {
				components--
			} else if math.Abs(y*y+a[0]*x*y+a[2]*y-((x+a[1])*x+a[3])*x-a[4]) > 1e-9 {
				t.Fatalf("%v is not on %v", pt, a)
			}
		}
		if components != 1 {
			t.Errorf("%v has the wrong number of components", a)
		}
	}
}

func TestPictureContents(t *testing.T) {
	E := nt.Must(nt.EllipticCurve(nt.Must(nt.GF(27)), 1, "z", 0, 0, 1))
	if dots := len(nt.Must(Curve(E)).layers[0].points); int64(dots+1) != E.Order().Int64() {
		t.Errorf("%d dots for %v points", dots, E.Order())
	}
	// Waterhouse: over GF(32) no curve has the trace ±2, ±4, ±6 or ±10.
	layers := nt.Must(HasseInterval(nt.Must(nt.GF(32)))).layers
	if got := fmt.Sprint(layers[len(layers)-1].points); got != "[{23 0} {27 0} {29 0} {31 0} {35 0} {37 0} {39 0} {43 0}]" {
		t.Errorf("the missing orders are %s", got)
	}
	area, bars := 0.0, nt.Must(Traces(nt.Must(nt.GF(1009)))).layers[0].points
	for _, bar := range bars {
		area += bar.y * (bars[1].x - bars[0].x)
	}
	if math.Abs(area-1) > 1e-9 {
		t.Errorf("the histogram has area %g", area)
	}
	// L(E, 1) for the curve of conductor 11, as gp's lfun gives it.
	if got := nt.Must(LFunction(rationalCurve(0, -1, 1, -10, -20), 0.5, 1.5)).layers[0].points[60]; math.Abs(got.y-0.2538418609) > 1e-7 {
		t.Errorf("the graph passes through %v", got)
	}
	circle := nt.Must(Implicit(func(x, y float64) float64 { return x*x + y*y - 1 }, -2, 2, -2, 2)).layers[0].points
	if i := slices.IndexFunc(circle, func(p xy) bool { return !(math.Abs(math.Hypot(p.x, p.y)-1) < 1e-3) }); i != len(circle)-1 || circle[0] != circle[i-1] {
		t.Errorf("the circle breaks at point %d of %d", i, len(circle))
	}
}

func TestVolcanoesGiveEachCurveItsOwnPlace(t *testing.T) {
	K := nt.Must(nt.GF(61))
	for _, j := range K.Elements() {
		for _, E := range nt.Must(nt.EllipticCurveFromJ(K, j)).Twists() {
			for _, l := range []int{2, 3} {
				G, places := nt.Must(E.IsogenyGraph(l)), map[xy]bool{}
				for _, layer := range nt.Must(IsogenyGraph(G)).layers {
					if layer.kind == words {
						places[layer.points[0]] = finite(layer.points[0].x)
					}
				}
				if len(places) != len(G.Curves) || slices.Contains(slices.Collect(maps.Values(places)), false) {
					t.Errorf("%v, ℓ = %d: %d curves stand at %v", E, l, len(G.Curves), places)
				}
			}
		}
	}
}

func TestAwkwardDataStillDraws(t *testing.T) {
	source, noise := rand.New(rand.NewPCG(1, 1)), make([]float64, 40_000)
	for i := range noise {
		noise[i] = source.NormFloat64()
	}
	for i, ys := range [][]float64{
		{}, {0}, {5, 5}, {math.NaN()}, {1, math.Inf(1), -1}, {1e-300, 1e300}, {-1e308, 1e308}, {1e17, 1e17 + 16}, {5e-324, 0}, noise,
	} {
		for _, kind := range []func(xs, ys any) (*Plot, error){Line, Scatter, Bars} {
			p := nt.Must(kind(nil, ys))
			variants := []*Plot{p, p.LogX().LogY(), p.YRange(1, 1+1e-15).XRange(-1e300, 1e300), p.LogY().YRange(-1, 1).Size(1, 1).Legend(strings.Repeat("m", 99))}
			if len(ys) > 100 {
				variants = variants[:1]
			}
			for _, p := range variants {
				svg := p.SVG()
				if texts(t, svg); len(svg) > 1<<20 {
					t.Errorf("data %d takes %d bytes", i, len(svg))
				}
			}
		}
	}
	if svg := nt.Must(Scatter([]int{0, 1, 2}, []int{1, 2, 3})).LogX().SVG(); !strings.Contains(svg, "cannot show: 1") {
		t.Error("a point is dropped in silence")
	}
}

func TestTextStaysText(t *testing.T) {
	const hostile = `</text><script>"&$`
	p := new(Plot).Title(hostile + "\x00")
	if found := texts(t, p.Labels(hostile, "10⁻⁹").SVG()); !slices.Contains(found, hostile) || !slices.Contains(found, "−9") {
		t.Errorf("the texts are %q", found)
	}
}

func TestPlotsAreImmutable(t *testing.T) {
	p := nt.Must(Line([]*big.Int{big.NewInt(1), big.NewInt(2)}, []any{big.NewRat(1, 2), nt.Must(nt.QQ.Elem("3/2"))}))
	before := p.SVG()
	both := p.Legend("a").Dashed().Add(p).Text(1, 1, "b").LogY()
	if p.SVG() != before || both.layers[1].colour != 1 || p.layers[0].points[1] != (xy{2, 1.5}) {
		t.Errorf("the plot is now %+v", p)
	}
}

func TestSave(t *testing.T) {
	path := filepath.Join(t.TempDir(), "a.PNG")
	if err := nt.Must(Function(math.Sin, 0, 7)).Size(300, 200).Save(path); err != nil {
		t.Fatal(err)
	}
	img := nt.Must(png.Decode(bytes.NewReader(nt.Must(os.ReadFile(path)))))
	if _, _, _, alpha := img.At(0, 0).RGBA(); img.Bounds().Dx() != 600 || alpha != 0 {
		t.Errorf("the image has bounds %v and opacity %d", img.Bounds(), alpha)
	}
}

func TestRefusals(t *testing.T) {
	errorOf := func(_ *Plot, err error) error { return err }
	E, big := rationalCurve(-5, 13), nt.Must(nt.GF(1000003))
	for cause, err := range map[string]error{
		"2 x values but 1":       errorOf(Line([]int{1, 2}, []int{1})),
		"slice of numbers":       errorOf(Scatter(1, 2)),
		"index 1 is not a real":  errorOf(Bars(nil, []any{1, "x"})),
		"from 1 to 1000 bins":    errorOf(Histogram([]int{1}, 0)),
		"must be finite":         errorOf(Histogram([]float64{1, math.NaN()}, 3)),
		"rising order":           errorOf(Function(math.Sin, 1, 1)),
		"between −2 and 2":       errorOf(Semicircle([]int{3})),
		"two affine points":      errorOf(Chord(E.Zero(), E.Zero())),
		"mixed curves":           errorOf(Curve(E, rationalCurve(1, 1).Zero())),
		"too many elements":      errorOf(Curve(nt.Must(E.ChangeRing(big)))),
		"too large to draw":      errorOf(Curve(rationalCurve("10^400", 1))),
		"up to 200000 elements":  errorOf(HasseInterval(big)),
		"no curves":              errorOf(IsogenyGraph(nt.IsogenyGraph{})),
		"must end in .pdf, .svg": new(Plot).Save("a.eps"),
	} {
		if err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got the error %v, want one with %q", err, cause)
		}
	}
}

func ExampleChord() {
	E := nt.Must(nt.EllipticCurve(nt.QQ, -5, 13))
	fmt.Println(nt.Must(Chord(nt.Must(E.Point(-3, 1)), nt.Must(E.Point(1, 3)))))
	// Output: plot: y² = x³ − 5x + 13
}

func ExampleLine() {
	q := []int{101, 1009, 10007}
	work := nt.Must(Line(q, []int{14, 24, 41})).Marked().Legend("measured")
	guess := nt.Must(Function(func(q float64) float64 { return 4 * math.Pow(q, 0.25) }, 101, 10007)).Dashed()
	fmt.Println(work.Add(guess).LogX().LogY().Labels("q", "additions"))
	// Output: plot of additions against q
}
