package plot

import (
	"bytes"
	"image"
	"image/color"
	"image/png"
	"math"
	"slices"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/vector"
)

const (
	pngScale  = 2 // pixels to a CSS pixel
	opacities = 7
)

// PNG returns the plot as a PNG image with a clear background, at twice its
// size on the page. A character that its fonts lack is written as its number: [U+6F22].
func (p *Plot) PNG() []byte {
	width, height := p.size()
	d := newRaster(pngScale*width, pngScale*height)
	p.draw(d, newScribe(true))
	var buf bytes.Buffer
	encoder := png.Encoder{CompressionLevel: png.BestCompression}
	if d.work > 1e6 {
		encoder.CompressionLevel = png.DefaultCompression // the best is slow on noise
	}
	_ = encoder.Encode(&buf, d.image()) // a Buffer cannot fail
	return buf.Bytes()
}

// A raster gives each pixel one of the plots' colours and an opacity. With a few steps of
// that, the file is several times smaller than in full colour.
//
// A shape is first marked in cover, and then painted. So a line is as dark where it crosses
// itself as elsewhere, and costs only the pixels along it.
type raster struct {
	width, height int
	hue           []uint8 // 0 for ink, and else 1 + the index in the palette
	opacity       []float32
	cover         []float32
	covered       []int32 // where cover is not 0
	work          int     // pixels looked at
}

func newRaster(width, height int) *raster {
	n := width * height
	return &raster{width: width, height: height, hue: make([]uint8, n), opacity: make([]float32, n), cover: make([]float32, n)}
}

func (r *raster) mark(x, y int, cover float32) {
	if i := y*r.width + x; cover > r.cover[i] {
		if r.cover[i] == 0 {
			r.covered = append(r.covered, int32(i))
		}
		r.cover[i] = min(cover, 1)
	}
}

func (r *raster) paint(colour color.NRGBA) {
	alpha := float32(colour.A) / 0xff
	colour.A = 0xff
	hue := uint8(1 + slices.Index(palette, colour))
	for _, i := range r.covered {
		over := r.cover[i] * alpha
		under := r.opacity[i] * (1 - over)
		if over >= under {
			r.hue[i] = hue
		}
		r.opacity[i], r.cover[i] = over+under, 0
	}
	r.covered = r.covered[:0]
}

// markSegment marks the pixels within radius of a segment, all in CSS pixels.
func (r *raster) markSegment(a, b xy, radius float64) {
	ax, ay, dx, dy := pngScale*a.x, pngScale*a.y, pngScale*(b.x-a.x), pngScale*(b.y-a.y)
	reach, inverse := pngScale*radius+0.5, 1/max(dx*dx+dy*dy, 1e-12)
	unit := func(t float64) float64 { return min(max(t, 0), 1) }
	for y := max(int(min(ay, ay+dy)-reach), 0); y <= min(int(max(ay, ay+dy)+reach), r.height-1); y++ {
		// Only the part of the segment from s to t comes near this row.
		v, s, t := float64(y)+0.5-ay, 0.0, 1.0
		if dy != 0 {
			s, t = unit((v-reach)/dy), unit((v+reach)/dy)
		}
		first, last := max(int(ax+min(s*dx, t*dx)-reach), 0), min(int(ax+max(s*dx, t*dx)+reach), r.width-1)
		r.work += last - first
		for x := first; x <= last; x++ {
			if r.cover[y*r.width+x] < 1 {
				u := float64(x) + 0.5 - ax
				along := unit((u*dx + v*dy) * inverse)
				r.mark(x, y, float32(reach-math.Sqrt((u-along*dx)*(u-along*dx)+(v-along*dy)*(v-along*dy))))
			}
		}
	}
}

func (r *raster) stroke(points []xy, with pen) {
	travelled := 0.0
	for i := 1; i < len(points); i++ {
		poll(16*i + 15)
		a, b := points[i-1], points[i]
		if len(with.dashes) != 2 {
			r.markSegment(a, b, with.width/2)
			continue
		}
		// The round ends make up a part of each dash.
		dash, period, length := float64(with.dashes[0])-with.width, float64(with.dashes[0]+with.dashes[1]), distance(a, b)
		for start := -math.Mod(travelled, period); start < length; start += period {
			if from, to := max(start, 0), min(start+dash, length); from < to {
				r.markSegment(between(a, b, from/length), between(a, b, to/length), with.width/2)
			}
		}
		travelled += length
	}
	r.paint(with.colour)
}

func between(a, b xy, t float64) xy { return xy{a.x + t*(b.x-a.x), a.y + t*(b.y-a.y)} }

func (r *raster) disc(centre xy, radius float64, colour color.NRGBA) {
	r.markSegment(centre, centre, radius)
	r.paint(colour)
}

func (r *raster) fill(corners []xy, colour color.NRGBA) {
	r.markOutline(corners, func(z *vector.Rasterizer, place func(xy) (float32, float32)) {
		z.MoveTo(place(corners[0]))
		for _, corner := range corners[1:] {
			z.LineTo(place(corner))
		}
	})
	r.paint(colour)
}

func (r *raster) text(w word, at xy, with pen) {
	sin, cos := math.Sincos(with.angle)
	scale := float64(w.face.Font.Size) / em
	glyphs, starts := typeset(w.face, w.text)
	for i, g := range glyphs {
		outline := g.outline()
		var points []xy // two for each segment
		for _, segment := range outline {
			for k := range 2 {
				if segment.Op != sfnt.SegmentOpQuadTo {
					k = 0
				}
				x, y := scale*float64(int(segment.Args[k].X)+starts[i]), scale*float64(segment.Args[k].Y)
				points = append(points, xy{at.x + x*cos + y*sin, at.y - x*sin + y*cos})
			}
		}
		r.markOutline(points, func(z *vector.Rasterizer, place func(xy) (float32, float32)) {
			for k, segment := range outline {
				x, y := place(points[2*k])
				if u, v := place(points[2*k+1]); segment.Op == sfnt.SegmentOpMoveTo {
					z.MoveTo(x, y)
				} else {
					z.QuadTo(x, y, u, v)
				}
			}
		})
	}
	r.paint(with.colour)
}

// markOutline marks the inside of what trace draws, which stays within the hull of the points.
func (r *raster) markOutline(points []xy, trace func(z *vector.Rasterizer, place func(xy) (float32, float32))) {
	if len(points) == 0 {
		return
	}
	xs, ys := emptySpan, emptySpan
	for _, at := range points {
		xs, ys = xs.cover(pngScale*at.x), ys.cover(pngScale*at.y)
	}
	frame := image.Rect(int(math.Floor(xs.lo)), int(math.Floor(ys.lo)), int(xs.hi)+2, int(ys.hi)+2)
	z, mask := vector.NewRasterizer(frame.Dx(), frame.Dy()), image.NewAlpha(frame)
	trace(z, func(at xy) (x, y float32) {
		return float32(pngScale*at.x - float64(frame.Min.X)), float32(pngScale*at.y - float64(frame.Min.Y))
	})
	z.ClosePath()
	z.Draw(mask, frame, image.Opaque, image.Point{})
	frame = frame.Intersect(image.Rect(0, 0, r.width, r.height))
	for y := frame.Min.Y; y < frame.Max.Y; y++ {
		for x := frame.Min.X; x < frame.Max.X; x++ {
			r.mark(x, y, float32(mask.AlphaAt(x, y).A)/0xff)
		}
	}
}

func (r *raster) image() *image.Paletted {
	shades := color.Palette{color.NRGBA{}}
	for _, hue := range append([]color.NRGBA{inkColour}, palette...) {
		for level := 1; level <= opacities; level++ {
			hue.A = uint8(level * 0xff / opacities)
			shades = append(shades, hue)
		}
	}
	out := image.NewPaletted(image.Rect(0, 0, r.width, r.height), shades)
	for i, opacity := range r.opacity {
		if level := uint8(opacity*opacities + 0.5); level > 0 {
			out.Pix[i] = r.hue[i]*opacities + level
		}
	}
	return out
}
