package plot

import (
	"bytes"
	"context"
	"errors"
	"image/color"
	"image/png"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hasse-nt/hasse/internal/host"
	"github.com/hasse-nt/hasse/internal/render"
	"github.com/hasse-nt/hasse/nt"
)

// written returns what a line of text becomes, with a bar between its words.
func written(line string, ownFonts bool) string {
	s := newScribe(ownFonts)
	var words []string
	for _, w := range s.set(line, s.style(12).Font).words {
		words = append(words, w.text)
	}
	return strings.Join(words, "|")
}

func TestTextKeepsEveryCharacter(t *testing.T) {
	for line, want := range map[string]string{
		`of $\pi(x)^{2}$`:         "of|π|(|x|)|2",
		`$\frac{\ell}{\sqrt 2}$`:  "ℓ|2",
		`$\mathbb{F}_p \unknown$`: `𝔽|p|\unknown`,
		"$5 or $10, or $ 1 $":     "$5 or $10, or $ 1 $",
		`\$1 and $x$`:             "$|1 and|x",
		"∈ ≅ 𝒪 Ш ℚ ⊗ ↦ xᵢ 漢":      "∈ ≅ 𝒪 Ш ℚ ⊗ ↦ xᵢ [U+6F22]",
	} {
		if got := written(line, true); got != want {
			t.Errorf("%s: got %s, want %s", line, got, want)
		}
	}
	svg := new(Plot).Title("a 𝒪 漢").SVG()
	if words := texts(t, svg); !slices.Contains(words, "a") || !slices.Contains(words, "漢") || !strings.Contains(svg, `<path aria-label="𝒪"`) {
		t.Errorf("got %s", svg)
	}
}

// A recorder is a device that keeps the dots, and the extent of the level text.
type recorder struct {
	dots   []xy
	words  string
	across span
}

func (*recorder) stroke([]xy, pen)                       {}
func (*recorder) fill([]xy, color.NRGBA)                 {}
func (r *recorder) disc(at xy, _ float64, _ color.NRGBA) { r.dots = append(r.dots, at) }
func (r *recorder) text(w word, at xy, with pen) {
	if r.words += w.text; with.angle == 0 {
		r.across = r.across.cover(at.x).cover(at.x + float64(textWidth(w.face, w.text)))
	}
}

func record(p *Plot) *recorder {
	r := &recorder{across: emptySpan}
	p.draw(r, newScribe(true))
	return r
}

func TestLongTextStaysInThePicture(t *testing.T) {
	long := strings.Repeat("word ", 30)
	p := nt.Must(Line(nil, []int{1, 2})).Title(long).Legend(long).Labels(long, "y").Text(1, 2, long)
	p.note = long + strings.Repeat("9", 200)
	if r := record(p); r.across.lo < 0 || r.across.hi > 600 || strings.Count(r.words, "9") < 200 {
		t.Errorf("the text runs from %g to %g", r.across.lo, r.across.hi)
	}
}

func TestCloseNumbersStayApart(t *testing.T) {
	for _, base := range []string{"2^127", "-2^127", "2^2000", "10^15"} {
		near := func(offsets ...int64) (values []*big.Int) {
			for _, k := range offsets {
				values = append(values, new(big.Int).Add(nt.Must(nt.Int(base)), big.NewInt(k)))
			}
			return values
		}
		together := nt.Must(Scatter([]int{0, 1, 2}, near(3, 1, 9)))
		apart := nt.Must(Scatter([]int{0}, near(3))).Add(nt.Must(Scatter([]int{1, 2}, near(1, 9))))
		for _, p := range []*Plot{together, apart} {
			r := record(p)
			if len(r.dots) != 3 || math.Abs((r.dots[2].y-r.dots[1].y)/(r.dots[0].y-r.dots[1].y)-4) > 1e-6 || !strings.Contains(r.words, near(1)[0].String()) {
				t.Errorf("near %s the dots are %v, under %.100s", base, r.dots, r.words)
			}
		}
		counts := nt.Must(Histogram(near(0, 1, 9, 10, 10), 2)).layers[0].points
		if counts[0].y != 2 || counts[1].y != 3 {
			t.Errorf("near %s the bins are %v", base, counts)
		}
	}
	if r := record(nt.Must(Scatter(nil, []*big.Int{big.NewInt(1), nt.Must(nt.Int("2^2000"))}))); !strings.Contains(r.words, "cannot be shown: 1") {
		t.Errorf("a huge value is lost under %s", r.words)
	}
}

func noise(n int, seed uint64) []float64 {
	random, values := rand.New(rand.NewPCG(seed, 0)), make([]float64, n)
	for i := range values {
		values[i] = random.Float64()
	}
	return values
}

func TestTangleIsSmallAndSolid(t *testing.T) {
	p := nt.Must(Line(noise(120_000, 1), noise(120_000, 2)))
	if size := len(p.SVG()); size > 400_000 {
		t.Errorf("the SVG has %d bytes", size)
	}
	picture := nt.Must(png.Decode(bytes.NewReader(p.PNG())))
	for y := 100; y < 600; y++ {
		for x := 200; x < 1000; x++ {
			if _, _, _, alpha := picture.At(x, y).RGBA(); alpha < 0x8000 {
				t.Fatalf("there is a hole at (%d, %d)", x, y)
			}
		}
	}
}

func TestDrawingStops(t *testing.T) {
	p := nt.Must(Line(nil, noise(10_000, 1)))
	ctx, stop := context.WithCancel(t.Context())
	stop()
	host.Attach(host.Host{Context: ctx})
	defer host.Attach(host.Host{})
	path := filepath.Join(t.TempDir(), "a.png")
	if err := p.Save(path); !errors.Is(err, context.Canceled) {
		t.Errorf("Save gives %v", err)
	}
	if _, err := os.Stat(path); err == nil {
		t.Error("a stopped Save left a file")
	}
}

func TestEdgesAvoidVertices(t *testing.T) {
	// In a tight grid every long line is blocked, and no parabola is free.
	for _, side := range []int{3, 15, 30} {
		var at []xy
		for i := range side * side {
			at = append(at, xy{float64(i % side), float64(i / side)})
		}
		d, random := newDiagram(at), rand.New(rand.NewPCG(1, 1))
		for degree := range 40 {
			l := link{random.IntN(len(at)), random.IntN(len(at)), degree}
			d.addLine(l)
			line := slices.DeleteFunc(slices.Clone(d.edges[degree]), func(at xy) bool { return !finite(at.x) })
			if len(line) < 2 {
				t.Fatalf("the line %v is not drawn", l)
			}
			for v, centre := range d.at {
				for i := 1; i < len(line) && v != l.a && v != l.b; i++ {
					if distanceToSegment(centre, line[i-1], line[i]) < max(d.radius, 3.5) {
						t.Fatalf("in a grid of %d, the line %v runs through vertex %d", side, l, v)
					}
				}
			}
		}
	}
}

func TestNotebookHasAPhoneLayoutAndAPDF(t *testing.T) {
	p := nt.Must(Line(nil, []int{1, 4, 9})).Title("squares")
	forms := render.Display(p).Data
	if svg := forms["image/svg+xml"]; strings.Count(strings.Join(texts(t, svg), " "), "squares") != 3 || !strings.Contains(svg, "@media (max-width:480px)") {
		t.Errorf("got %s", svg)
	}
	if strings.Contains(p.SVG(), "@media") {
		t.Error("the SVG for a file has two layouts")
	}
	if pdf := p.PDF(); forms["application/pdf"] == "" || !bytes.HasPrefix(pdf, []byte("%PDF-")) || !bytes.Equal(pdf, p.PDF()) || len(pdf) > 8000 {
		t.Errorf("the PDF is missing, varies, or has %d bytes", len(pdf))
	}
}

func TestFramesShareTheirAxes(t *testing.T) {
	dots := func(ys ...int) any { return nt.Must(Scatter(nil, ys)) }
	height := func(frame any) float64 { return record(frame.(*Plot)).dots[1].y }
	if frames := steady([]any{dots(0, 2), "text", dots(0, 2, 3)}); frames[1] != nil || height(frames[0]) != height(frames[2]) {
		t.Error("one value is at two heights")
	}
	if frames := steady([]any{dots(0, 2), dots(0, 2), dots(0, 2, 1000)}); height(frames[0]) != height(dots(0, 2)) {
		t.Error("an outlier has flattened the other frames")
	}
}
