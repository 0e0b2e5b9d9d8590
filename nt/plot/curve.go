package plot

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strings"

	"github.com/hasse-nt/hasse/nt"
	"github.com/hasse-nt/hasse/nt/internal/task"
)

// maxFieldSize bounds the fields whose points are drawn; more would fill the page.
const maxFieldSize = 20_000

// A scene is a curve's picture, with the way to place its points.
type scene struct {
	*Plot
	coordinate func(nt.Element) float64
}

// Curve draws the real points of a curve over Q, or all affine points of a
// curve over a field of up to 20,000 elements, and marks the points given.
// In GF(pⁿ), an element stands at its place in [nt.Ring.Elements].
func Curve(E *nt.Curve, marked ...nt.Point) (p *Plot, err error) {
	defer task.Catch(&err)
	s := newScene(E, marked)
	for _, P := range marked {
		s.mark(P, shortName(P.String(), len(marked)), 1)
	}
	return s.Plot, nil
}

// Chord draws the sum of two points: the line through P and Q, or the tangent
// if they are equal, its third point −(P + Q), and the reflection of that. Over
// a finite field the line is a set of grey dots.
func Chord(P, Q nt.Point) (p *Plot, err error) {
	defer task.Catch(&err)
	sum := P.Add(Q)
	if P.IsZero() || Q.IsZero() {
		return nil, errors.New("a chord needs two affine points: adding the point at infinity changes nothing")
	}
	E := P.Curve()
	s := newScene(E, []nt.Point{P, Q, sum})
	names := []string{"P", "Q", "−(P + Q)", "P + Q"}
	if P.Equal(Q) {
		names = []string{"P", "", "−2P", "2P"}
	}
	if sum.IsZero() {
		s.note = "The line is vertical, so its third point and the sum are at infinity."
		s.layers = append(s.layers, s.vertical(P))
	} else {
		s.layers = append(s.layers, s.secant(E, P, Q, sum.Neg()),
			layer{kind: line, points: []xy{s.place(sum.Neg()), s.place(sum)}, colour: ink, dashed: true, thin: true})
	}
	points := []nt.Point{P, Q, sum.Neg(), sum}
	for i, R := range points {
		// Points that coincide share one label.
		if first := slices.IndexFunc(points, R.Equal); first < i && names[i] != "" {
			names[first], names[i] = names[first]+" = "+names[i], ""
		}
	}
	for i, R := range points {
		s.mark(R, names[i], 1+i/3)
	}
	return s.Plot, nil
}

func newScene(E *nt.Curve, show []nt.Point) scene {
	for _, P := range show {
		if !P.Curve().Equal(E) {
			panic(task.Faultf("mixed curves: %v is a point of %v, not of %v", P, P.Curve(), E))
		}
	}
	var s scene
	switch K := E.Field(); {
	case K.IsFinite():
		s = finiteScene(E)
	case K.Equal(nt.QQ):
		s = realScene(E, show)
	default:
		panic(task.Faultf("only a curve over QQ or a finite field can be drawn, not one over %v", K))
	}
	s.title, s.x.label, s.y.label = equationTitle(E), "x", "y"
	return s
}

func realScene(E *nt.Curve, show []nt.Point) scene {
	coordinate := func(a nt.Element) float64 {
		v := a.Float64()
		if math.Abs(v) > 1e100 {
			panic(task.Faultf("a number above 10^100 is too large to draw"))
		}
		return v
	}
	c := newRealCurve(coordinate(E.A1()), coordinate(E.A2()), coordinate(E.A3()), coordinate(E.A4()), coordinate(E.A6()))
	roots := c.roots()
	if len(roots) == 0 {
		panic(task.Faultf("the shape of %v is finer than a picture's precision", E))
	}
	var xs []float64
	for _, P := range show {
		if !P.IsZero() {
			xs = append(xs, coordinate(P.X()))
		}
	}
	locus := c.locus(roots, xs...)
	// An unseen point makes room on the left for labels.
	margin := layer{kind: dots, points: []xy{c.at(roots[0], 0)}}
	margin.points[0].x -= 0.1 * (locus.points[len(locus.points)-1].x - roots[0])
	return scene{Plot: newPlot(locus, margin).Size(520, 420), coordinate: coordinate}
}

func finiteScene(E *nt.Curve) scene {
	K := E.Field()
	if K.Order().Cmp(big.NewInt(maxFieldSize)) > 0 {
		panic(task.Faultf("%v has too many elements to draw: the limit is %d", K, maxFieldSize))
	}
	elements, index := K.Elements(), map[string]float64{}
	for i, a := range elements {
		index[a.String()] = float64(i)
	}
	q := float64(len(elements))
	s := scene{coordinate: func(a nt.Element) float64 { return index[a.String()] }}
	all := layer{kind: dots, radius: radiusFor(2 * len(elements))}
	for _, x := range elements {
		if P, err := E.LiftX(x); err == nil {
			all.points = append(all.points, s.place(P))
			if !P.Equal(P.Neg()) {
				all.points = append(all.points, s.place(P.Neg()))
			}
		}
	}
	margin := max(0.5, 0.05*q)
	s.Plot = newPlot(all).XRange(-margin, q-1+margin).YRange(-margin, q-1+margin).Size(460, 480)
	s.x.integer, s.y.integer = true, true
	s.note = fmt.Sprintf("Points: %d, with the one at infinity.", len(all.points)+1)
	return s
}

func (s scene) place(P nt.Point) xy { return xy{s.coordinate(P.X()), s.coordinate(P.Y())} }

func (s scene) mark(P nt.Point, name string, colour int) {
	if !P.IsZero() {
		s.layers, s.colours = append(s.layers, markLayers(s.place(P), name, colour)...), max(s.colours, colour+1)
	}
}

func markLayers(at xy, name string, colour int) []layer {
	layers := []layer{{kind: dots, points: []xy{at}, radius: 4.5, colour: colour}}
	if name != "" {
		layers = append(layers, layer{kind: words, points: []xy{at}, text: prettify(name), avoids: true, colour: colour})
	}
	return layers
}

// shortName drops a label that is long, or one of many.
func shortName(name string, count int) string {
	if len(name) > 20 || count > 16 {
		return ""
	}
	return name
}

func (s scene) vertical(P nt.Point) layer {
	_, ys, _ := s.extent()
	x, reach := s.coordinate(P.X()), ys.hi-ys.lo+1
	return layer{kind: line, points: []xy{{x, ys.lo - reach}, {x, ys.hi + reach}}, colour: 1, guide: true}
}

// secant draws the line that is not vertical and meets E in P, Q and R.
func (s scene) secant(E *nt.Curve, P, Q, R nt.Point) layer {
	if P.Equal(Q) {
		Q = R
	}
	var slope nt.Element
	if x, y := P.X(), P.Y(); P.Equal(Q) {
		f := E.Equation()
		slope = f.Derivative("x").Eval(x, y).Div(f.Derivative("y").Eval(x, y)).Neg()
	} else {
		slope = Q.Y().Sub(y).Div(Q.X().Sub(x))
	}
	if K := E.Field(); K.IsFinite() {
		l := layer{kind: dots, colour: ink, radius: 1.5}
		for _, x := range K.Elements() {
			l.points = append(l.points, xy{s.coordinate(x), s.coordinate(x.Sub(P.X()).Mul(slope).Add(P.Y()))})
		}
		return l
	}
	xs, _, _ := s.extent()
	at, reach := s.place(P), 2*(xs.hi-xs.lo)
	rise := reach * slope.Float64()
	return layer{kind: line, points: []xy{{at.x - reach, at.y - rise}, {at.x + reach, at.y + rise}}, colour: 1, guide: true}
}

// equationTitle writes E as it is printed, or nothing if that is too long.
func equationTitle(E *nt.Curve) string {
	title := prettify(strings.TrimSuffix(E.String(), " over QQ"))
	if len([]rune(title)) > 70 {
		return ""
	}
	return title
}

// prettify raises the exponents in nt's plain text and drops its asterisks.
func prettify(s string) string {
	parts := strings.Split(strings.NewReplacer("*", "", "-", "−").Replace(s), "^")
	for i, part := range parts[1:] {
		rest := strings.TrimLeft(part, "0123456789")
		parts[i+1] = inScript(raised, part[:len(part)-len(rest)]) + rest
	}
	return strings.Join(parts, "")
}
