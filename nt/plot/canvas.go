package plot

import (
	"image"
	"image/color"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"github.com/hasse-nt/hasse/nt/internal/task"
)

// A device is a kind of picture. Places are in CSS pixels, from the top left corner.
type device interface {
	stroke(points []xy, with pen)
	fill(corners []xy, colour color.NRGBA)
	disc(centre xy, radius float64, colour color.NRGBA)
	text(w word, at xy, with pen)
}

// A pen is the state of a canvas.
type pen struct {
	colour color.NRGBA
	width  float64
	dashes []vg.Length // none, or the dash and the gap
	angle  float64
	rule   bool // its lines belong to a formula
}

// A shapeStyle is how a line or a polygon looks. Vector pictures state it only when it changes.
type shapeStyle struct {
	colour      color.NRGBA
	width       float64 // 0 for a fill
	dash, space float64
	round       bool // the ends
	rule        bool
}

func (p pen) style() shapeStyle {
	style := shapeStyle{colour: p.colour, width: p.width, rule: p.rule}
	if len(p.dashes) == 2 {
		style.dash, style.space = float64(p.dashes[0]), float64(p.dashes[1])
	}
	return style
}

// discStyle makes a disc of a stroke that has no length.
func discStyle(radius float64, colour color.NRGBA) shapeStyle {
	return shapeStyle{colour: colour, width: 2 * radius, round: true}
}

// A canvas hands what gonum draws to a device. It knows what this package's plots need:
// lines, polygons, discs, and text that may be turned.
type canvas struct {
	device
	height float64
	pen    pen
	saved  []pen
	shapes int
}

func (c *canvas) SetLineWidth(w vg.Length)                    { c.pen.width = float64(w) }
func (c *canvas) SetLineDash(dashes []vg.Length, _ vg.Length) { c.pen.dashes = dashes }
func (c *canvas) Rotate(angle float64)                        { c.pen.angle += angle }
func (c *canvas) Push()                                       { c.saved = append(c.saved, c.pen) }
func (c *canvas) Pop()                                        { c.pen, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

func (c *canvas) SetColor(colour color.Color) {
	c.pen.colour = color.NRGBAModel.Convert(colour).(color.NRGBA)
}

const notDrawn = "a plot uses no translation, scaling or image"

func (c *canvas) Translate(vg.Point)                  { panic(notDrawn) }
func (c *canvas) Scale(_, _ float64)                  { panic(notDrawn) }
func (c *canvas) DrawImage(vg.Rectangle, image.Image) { panic(notDrawn) }

func (c *canvas) Stroke(path vg.Path) {
	poll(16*c.shapes + 15)
	c.shapes++
	if c.pen.width > 0 && c.pen.colour.A > 0 {
		c.stroke(c.corners(path), c.pen)
	}
}

func (c *canvas) Fill(path vg.Path) {
	poll(c.shapes)
	c.shapes++
	for _, part := range path {
		if part.Type == vg.ArcComp {
			c.disc(c.place(part.Pos), float64(part.Radius), c.pen.colour)
			return
		}
	}
	c.fill(c.corners(path), c.pen.colour)
}

func (c *canvas) FillString(face font.Face, at vg.Point, text string) {
	c.text(word{face: face, text: text}, c.place(at), c.pen)
}

func (c *canvas) corners(path vg.Path) []xy {
	points := make([]xy, 0, len(path))
	for _, part := range path {
		if part.Type != vg.CloseComp {
			points = append(points, c.place(part.Pos))
		}
	}
	return points
}

func (c *canvas) place(p vg.Point) xy {
	sin, cos := math.Sincos(c.pen.angle)
	x, y := float64(p.X), float64(p.Y)
	return xy{x*cos - y*sin, c.height - (x*sin + y*cos)}
}

// poll lets the stop button end a long loop, of which i counts the rounds.
func poll(i int) {
	if i%4096 == 4095 {
		task.Poll()
	}
}
